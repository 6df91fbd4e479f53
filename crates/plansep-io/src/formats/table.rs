//! The table of formats. A new format is a module and a row.

use super::{Choice, Format, Reader, one};
use super::{dimacs, edge_list, graph6, labelled, matrices, matrix_market, mesh, metis, planar_code, tntp};

impl Format {
    /// Every format that can be read.
    pub const ALL: &[Self] = &[
        Self {
            name: "metis",
            extensions: &["graph", "metis", "chaco"],
            takes: &[Choice::Weight],
            reader: Reader::Text {
                marked: |_| false,
                fits: metis::fits,
                read: |text, options| metis::read(&text, options).map(one),
            },
        },
        Self {
            name: "pace",
            extensions: &["gr"],
            takes: &[Choice::Directed],
            reader: Reader::Text {
                marked: |text| dimacs::marked(text, dimacs::PACE),
                fits: |_| false,
                read: |text, options| dimacs::read(&text, dimacs::PACE, options).map(one),
            },
        },
        Self {
            name: "dimacs",
            extensions: &["col", "max", "co", "dimacs"],
            takes: &[Choice::Directed],
            reader: Reader::Text {
                marked: |text| dimacs::marked(text, dimacs::DIMACS),
                fits: |_| false,
                read: |text, options| dimacs::read(&text, dimacs::DIMACS, options).map(one),
            },
        },
        Self {
            name: "matrix-market",
            extensions: &["mtx"],
            takes: &[Choice::Directed],
            reader: Reader::Text {
                marked: matrix_market::marked,
                fits: |_| false,
                read: |text, options| matrix_market::read(&text, options).map(one),
            },
        },
        Self {
            name: "harwell-boeing",
            extensions: &[
                "hb", "rb", "rua", "rsa", "rza", "rra", "pua", "psa", "pra", "iua", "isa", "cua", "csa",
                "cha", "rue", "rse", "pse",
            ],
            takes: &[Choice::Directed],
            reader: Reader::Text {
                marked: matrices::harwell_boeing::marked,
                fits: |_| false,
                read: |text, options| matrices::harwell_boeing::read(&text, options).map(one),
            },
        },
        Self {
            name: "npz",
            extensions: &["npz"],
            takes: &[Choice::Directed],
            reader: Reader::Binary {
                marked: matrices::npz::marked,
                read: |bytes, options| matrices::npz::read(&bytes, options).map(one),
            },
        },
        Self {
            name: "sparse6",
            extensions: &["s6"],
            takes: &[],
            reader: Reader::Text {
                marked: graph6::marked_sparse,
                fits: graph6::fits_sparse,
                read: |text, _| graph6::read(text),
            },
        },
        Self {
            name: "planar-code",
            extensions: &["pc", "plc", "planar_code"],
            takes: &[],
            reader: Reader::Binary { marked: planar_code::marked, read: |bytes, _| planar_code::read(bytes) },
        },
        Self {
            name: "graph6",
            extensions: &["g6", "graph6"],
            takes: &[],
            reader: Reader::Text {
                marked: graph6::marked,
                fits: graph6::fits,
                read: |text, _| graph6::read(text),
            },
        },
        Self {
            name: "graphml",
            extensions: &["graphml"],
            takes: &[Choice::Weight, Choice::Names, Choice::Length, Choice::Directed],
            reader: Reader::Text {
                marked: labelled::graphml::marked,
                fits: |_| false,
                read: |text, options| labelled::graphml::read(&text, options).map(one),
            },
        },
        Self {
            name: "gml",
            extensions: &["gml"],
            takes: &[Choice::Weight, Choice::Names, Choice::Length, Choice::Directed],
            reader: Reader::Text {
                marked: labelled::gml::marked,
                fits: |_| false,
                read: |text, options| labelled::gml::read(&text, options).map(one),
            },
        },
        Self {
            name: "json",
            extensions: &["json"],
            takes: &[Choice::Weight, Choice::Names, Choice::Length, Choice::Directed],
            reader: Reader::Text {
                marked: labelled::json::marked,
                fits: |_| false,
                read: |text, options| labelled::json::read(&text, options).map(one),
            },
        },
        Self {
            name: "gal",
            extensions: &["gal"],
            takes: &[Choice::Directed],
            reader: Reader::Text {
                marked: |_| false,
                fits: labelled::gal::fits,
                read: |text, options| labelled::gal::read(&text, options).map(one),
            },
        },
        Self {
            name: "pajek",
            extensions: &["net", "paj", "pajek"],
            takes: &[Choice::Weight, Choice::Names, Choice::Length, Choice::Directed],
            reader: Reader::Text {
                marked: labelled::pajek::marked,
                fits: |_| false,
                read: |text, options| labelled::pajek::read(&text, options).map(one),
            },
        },
        Self {
            name: "dot",
            extensions: &["dot", "gv"],
            takes: &[Choice::Weight, Choice::Names, Choice::Length, Choice::Directed],
            reader: Reader::Text {
                marked: labelled::dot::marked,
                fits: |_| false,
                read: |text, options| labelled::dot::read(&text, options).map(one),
            },
        },
        Self {
            name: "tntp",
            extensions: &["tntp"],
            takes: &[Choice::Length, Choice::Directed],
            reader: Reader::Text {
                marked: tntp::marked,
                fits: |_| false,
                read: |text, options| tntp::read(&text, options).map(one),
            },
        },
        Self {
            name: "obj",
            extensions: &["obj"],
            takes: &[],
            reader: Reader::Text {
                marked: mesh::obj::fits,
                fits: |_| false,
                read: |text, _| mesh::obj::read(&text).map(one),
            },
        },
        Self {
            name: "off",
            extensions: &["off"],
            takes: &[],
            reader: Reader::Text {
                marked: mesh::off::marked,
                fits: |_| false,
                read: |text, _| mesh::off::read(&text).map(one),
            },
        },
        Self {
            name: "ply",
            extensions: &["ply"],
            takes: &[],
            reader: Reader::Either {
                marked: mesh::ply::marked,
                is_binary: mesh::ply::is_binary,
                text: mesh::ply::read_text,
                binary: mesh::ply::read_binary,
            },
        },
        Self {
            name: "stl",
            extensions: &["stl"],
            takes: &[],
            reader: Reader::Either {
                marked: mesh::stl::marked,
                is_binary: mesh::stl::is_binary,
                text: mesh::stl::read_text,
                binary: mesh::stl::read_binary,
            },
        },
        Self {
            name: "gmsh",
            extensions: &["msh"],
            takes: &[],
            reader: Reader::Either {
                marked: mesh::gmsh::marked,
                is_binary: mesh::gmsh::is_binary,
                text: mesh::gmsh::read_text,
                binary: mesh::gmsh::read_binary,
            },
        },
        Self {
            name: "triangle",
            extensions: &["ele", "node"],
            takes: &[],
            reader: Reader::Text {
                marked: |_| false,
                fits: |_| false,
                read: |text, options| mesh::triangle::read(&text, options.path.as_deref()).map(one),
            },
        },
        Self {
            name: "vtk",
            extensions: &["vtk"],
            takes: &[],
            reader: Reader::Either {
                marked: mesh::vtk::legacy::marked,
                is_binary: mesh::vtk::legacy::is_binary,
                text: mesh::vtk::legacy::read_text,
                binary: mesh::vtk::legacy::read_binary,
            },
        },
        Self {
            name: "vtu",
            extensions: &["vtu", "vtp"],
            takes: &[],
            reader: Reader::Either {
                marked: |text| mesh::vtk::xml::marked(text.as_bytes()),
                is_binary: mesh::vtk::xml::marked,
                text: |text| mesh::vtk::xml::read(text.as_bytes()),
                binary: mesh::vtk::xml::read,
            },
        },
        Self {
            name: "abaqus",
            extensions: &["inp"],
            takes: &[],
            reader: Reader::Text {
                marked: mesh::abaqus::marked,
                fits: mesh::abaqus::fits,
                read: |text, _| mesh::abaqus::read(&text).map(one),
            },
        },
        Self {
            name: "medit",
            extensions: &["mesh"],
            takes: &[],
            reader: Reader::Text {
                marked: mesh::medit::marked,
                fits: |_| false,
                read: |text, _| mesh::medit::read(&text).map(one),
            },
        },
        Self {
            name: "edge-list",
            extensions: &["edges", "edgelist", "el", "csv", "tsv", "cedge"],
            takes: &[Choice::Length, Choice::Columns, Choice::Directed],
            reader: Reader::Text {
                marked: |_| false,
                fits: |_| true,
                read: |text, options| edge_list::read(&text, options).map(one),
            },
        },
    ];
}
