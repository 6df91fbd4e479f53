//! VTK, Abaqus and Medit, and the rarer forms of Gmsh and OFF.

mod common;

use std::io::Write;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use common::{cause, edges, pairs, read, survives_damage};

/// A square and two triangles on a grid of 3 by 2 points.
const POINTS: [u64; 18] = [0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 1, 1, 0, 2, 1, 0];
const CORNERS: [u64; 10] = [0, 1, 4, 3, 1, 2, 5, 1, 5, 4];
const ENDS: [u64; 3] = [4, 7, 10];
const TYPES: [u64; 3] = [9, 5, 5];
const SIDES: &str = "0-1 1-4 3-4 0-3 1-2 2-5 1-5 4-5";

fn words(values: &[u64]) -> String {
    values.iter().map(|value| format!("{value} ")).collect()
}

fn stored(values: &[u64], size: usize, big_endian: bool) -> Vec<u8> {
    let bytes = |value: &u64| {
        if big_endian {
            value.to_be_bytes()[8 - size..].to_vec()
        } else {
            value.to_le_bytes()[..size].to_vec()
        }
    };
    values.iter().flat_map(bytes).collect()
}

fn legacy(binary: bool, has_offsets: bool) -> Vec<u8> {
    let array = |heading: &str, values: &[u64], size| {
        let data = if binary { stored(values, size, true) } else { words(values).into_bytes() };
        [heading.as_bytes(), b"\n", &data, b"\n"].concat()
    };
    let form = if binary { "BINARY" } else { "ASCII" };
    let mut file = format!("# vtk DataFile Version 5.1\n\n{form}\nDATASET UNSTRUCTURED_GRID\n").into_bytes();
    file.extend(array("FIELD FieldData 1\nCYCLE 1 2 int", &[10, 32], 4));
    file.extend(array("POINTS 6 short", &POINTS, 2));
    file.extend(b"METADATA\nINFORMATION 1\nNAME L2_NORM_RANGE LOCATION vtkDataArray\nDATA 2 0 2.2\n\n");
    if has_offsets {
        file.extend(array("CELLS 4 10\nOFFSETS vtktypeint64", &[0, 4, 7, 10], 8));
        file.extend(array("CONNECTIVITY vtktypeint32", &CORNERS, 4));
    } else {
        file.extend(array("CELLS 3 13", &[4, 0, 1, 4, 3, 3, 1, 2, 5, 3, 1, 5, 4], 4));
    }
    file.extend(array("CELL_TYPES 3", &TYPES, 4));
    file.extend(array("CELL_DATA 3\nSCALARS part int\nLOOKUP_TABLE default", &TYPES, 4));
    file
}

#[test]
fn legacy_vtk_in_every_form() {
    for (binary, has_offsets) in [(false, false), (false, true), (true, false), (true, true)] {
        let file = legacy(binary, has_offsets);
        assert_eq!(edges(&read("a", &file).unwrap()), pairs(SIDES));
        survives_damage("a.vtk", &file);
    }
    let poly = "# vtk DataFile Version 3.0\n# title\nascii\ndataset polydata\npoints 6 float 0 0 0 1 0\n0 2 0 0 0 1 0 \
        1 1 0 2 1 0\nVERTICES 1 2\n1 0\nLINES 1 4\n3 1 0 3\nTRIANGLE_STRIPS 1 5\n4 2 5 1 4\nPOLYGONS 1 3\n2 3 4\n";
    assert_eq!(edges(&read("a", poly).unwrap()), pairs(SIDES));
}

#[test]
fn each_vtk_cell_gives_its_edges() {
    let cube = "0-1 0-2 1-3 2-3 4-5 4-6 5-7 6-7 0-4 1-5 2-6 3-7";
    let tetrahedron = "0-1 0-2 0-3 1-2 1-3 2-3";
    for (kind, entries, sides) in [
        (8, "0 1 2 3", "0-1 0-2 1-3 2-3"),
        (11, "0 1 2 3 4 5 6 7", cube),
        (12, "0 1 3 2 4 5 7 6", cube),
        (15, "0 1 2 3 4 5 6 7 8 9", "0-1 1-2 2-3 3-4 0-4 5-6 6-7 7-8 8-9 5-9 0-5 1-6 2-7 3-8 4-9"),
        (21, "0 1 2", "0-1"),
        (24, "0 1 2 3 4 5 6 7 8 9", tetrahedron),
        (36, "0 1 2 3 4 5", "0-1 1-2 0-2"),
        (42, "4 3 0 1 2 3 0 1 3 3 0 2 3 3 1 2 3", tetrahedron),
    ] {
        let (points, size) = ("0 ".repeat(30), entries.split(' ').count());
        let file = format!(
            "# vtk DataFile Version 2.0\nt\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 10 int\n{points}\n\
            CELLS 1 {}\n{size} {entries}\nCELL_TYPES 1\n{kind}\n",
            size + 1
        );
        assert_eq!(edges(&read("a", &file).unwrap()), pairs(sides), "type {kind}");
        survives_damage("a.vtk", file.as_bytes());
    }
}

#[derive(Clone, Copy, Debug)]
struct Layout {
    /// `inline`, or the encoding of the appended data.
    place: &'static str,
    compressor: &'static str,
    header_bytes: usize,
    big_endian: bool,
}

impl Layout {
    fn pack(self, block: &[u8]) -> Vec<u8> {
        match self.compressor {
            "vtkLZ4DataCompressor" => lz4_flex::block::compress(block),
            "vtkLZMADataCompressor" => liblzma::encode_all(block, 0).unwrap(),
            _ => {
                let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
                encoder.write_all(block).unwrap();
                encoder.finish().unwrap()
            }
        }
    }

    fn encode(self, values: &[u64]) -> Vec<u8> {
        const BLOCK: usize = 40;
        let mut data = stored(values, 4, self.big_endian);
        let mut sizes = vec![data.len()];
        if !self.compressor.is_empty() {
            let blocks: Vec<_> = data.chunks(BLOCK).map(|block| self.pack(block)).collect();
            sizes = vec![blocks.len(), BLOCK, data.len() % BLOCK];
            sizes.extend(blocks.iter().map(Vec::len));
            data = blocks.concat();
        }
        let sizes: Vec<_> = sizes.into_iter().map(|size| size as u64).collect();
        let parts = [stored(&sizes, self.header_bytes, self.big_endian), data];
        if self.place == "raw" {
            parts.concat()
        } else {
            parts.map(|part| STANDARD.encode(part)).concat().into()
        }
    }

    fn file(self, pieces: usize) -> Vec<u8> {
        let mut appended = Vec::new();
        let mut array = |name: &str, values: &[u64]| {
            let start = format!("<DataArray type='Int32' Name='{name}'");
            if self.place == "inline" {
                let data = String::from_utf8(self.encode(values)).unwrap();
                return format!("{start} format='binary'>\n {data}\n<Key>7</Key>\n</DataArray>");
            }
            let offset = appended.len();
            appended.extend(self.encode(values));
            format!("{start} format='appended' offset='{offset}'/>")
        };
        let points = array("Points", &POINTS);
        let cells = array("connectivity", &CORNERS) + &array("offsets", &ENDS) + &array("types", &TYPES);
        let piece = format!(
            "<Piece NumberOfPoints='6' NumberOfCells='3'><Points>{points}</Points><Cells>{cells}</Cells></Piece>"
        );
        let Self { place, compressor, .. } = self;
        let (order, bits) = (if self.big_endian { "Big" } else { "Little" }, 8 * self.header_bytes);
        let head = format!(
            "<?xml version='1.0'?>\n<VTKFile type='UnstructuredGrid' byte_order='{order}Endian' \
            header_type='UInt{bits}' compressor='{compressor}'><UnstructuredGrid>{}</UnstructuredGrid>",
            piece.repeat(pieces)
        );
        if place == "inline" {
            return (head + "</VTKFile>").into();
        }
        let head = format!("{head}<AppendedData encoding='{place}'>\n_");
        [head.as_bytes(), &appended, b"\n</AppendedData></VTKFile>"].concat()
    }
}

#[test]
fn vtu_in_every_layout() {
    for place in ["inline", "raw", "base64"] {
        for compressor in ["", "vtkZLibDataCompressor", "vtkLZMADataCompressor", "vtkLZ4DataCompressor"] {
            for (header_bytes, big_endian) in [(4, false), (4, true), (8, false), (8, true)] {
                let layout = Layout { place, compressor, header_bytes, big_endian };
                assert_eq!(edges(&read("a", layout.file(1)).unwrap()), pairs(SIDES), "{layout:?}");
                if place == "raw" && header_bytes == 8 && !big_endian {
                    survives_damage("a.vtu", &layout.file(1));
                }
            }
        }
    }
}

#[test]
fn pieces_are_numbered_on_and_their_seams_noted() {
    let layout = Layout { place: "raw", compressor: "", header_bytes: 4, big_endian: false };
    let input = read("a", layout.file(2)).unwrap();
    assert_eq!(edges(&input), pairs(&format!("{SIDES} 6-7 7-10 9-10 6-9 7-8 8-11 7-11 10-11")));
    assert!(input.notes[0].contains("2 pieces at seams"), "{:?}", input.notes);
}

#[test]
fn a_packed_array_may_not_claim_more_than_the_limit() {
    let layout =
        Layout { place: "raw", compressor: "vtkLZ4DataCompressor", header_bytes: 8, big_endian: false };
    let mut file = layout.file(1);
    let sizes = file.windows(2).position(|pair| pair == b"\n_").unwrap() + 2;
    file[sizes + 8..sizes + 16].copy_from_slice(&(1u64 << 40).to_le_bytes());
    assert!(cause("a", file).contains("expands beyond"));
}

#[test]
fn polyhedra_in_both_xml_forms() {
    let array =
        |(name, data): &(&str, &str)| format!("<DataArray type='Int64' Name='{name}'>{data}</DataArray>");
    let cells = [("connectivity", "3 4 0 1 2 3"), ("offsets", "2 6"), ("types", "3 42")];
    let inline = [("faces", "4 3 0 1 2 3 0 1 3 3 0 2 3 3 1 2 3"), ("faceoffsets", "-1 17")];
    let by_number = [
        ("face_connectivity", "0 1 2 0 1 3 0 2 3 1 2 3"),
        ("face_offsets", "3 6 9 12"),
        ("polyhedron_to_faces", "0 1 2 3"),
        ("polyhedron_offsets", "0 4"),
    ];
    for faces in [&inline[..], &by_number] {
        let file = format!(
            "<VTKFile type='UnstructuredGrid'><UnstructuredGrid><Piece NumberOfPoints='5' NumberOfCells='2'>\
            <Points>{}</Points><Cells>{}</Cells></Piece></UnstructuredGrid></VTKFile>",
            array(&("", &words(&POINTS[..15]))),
            cells.iter().chain(faces).map(array).collect::<String>()
        );
        assert_eq!(edges(&read("a", &file).unwrap()), pairs("0-1 0-2 0-3 1-2 1-3 2-3 3-4"));
        survives_damage("a.vtu", file.as_bytes());
    }
}

const PART: &str = "*Heading\n a bar, *with* a title\n** remark\n*Part, name=Bar\n*Node, nset=all\n\
    10, 0., 0.\n20, 1.D0,\n** remark\n30, 2., 0.\n*Element, elset=e,\n type=T2D3\n1, 10,\n 20, 30,\n\
    *Nset, nset=n, generate\n1, 9, 1\n*End Part\n*Assembly, name=A\n";

#[test]
fn abaqus_instances_are_copies_of_their_parts() {
    let instance = |name| format!("*Instance, name={name}, part=BAR\n0., 1., 0.\n*End Instance\n");
    let alone = format!("{PART}{}*Node\n10, 5., 5.\n*End Assembly\n*Node Output\nU,\n", instance("L"));
    assert_eq!(edges(&read("a", alone).unwrap()), pairs("10-30"));
    let joined = format!("{PART}{}{}*Element, type=CONN2D2\n1, L.30, R.10\n", instance("L"), instance("R"));
    let input = read("a", &joined).unwrap();
    assert_eq!(edges(&input), pairs("L.10-L.30 R.10-R.30 L.30-R.10"));
    assert!(input.coordinates.is_none());
    survives_damage("a.inp", joined.as_bytes());
}

#[test]
fn abaqus_types_tell_their_shapes() {
    let nodes: String = (1..=27).map(|v| format!("{v}, {v}, 0, 0\n")).collect();
    for (kind, count, size) in [
        ("CPS4R", 4, (4, 4)),
        ("c3d4", 4, (4, 6)),
        ("C3D10MH", 10, (4, 6)),
        ("C3D20R", 20, (8, 12)),
        ("C3D6", 18, (6, 9)),
        ("SC8R", 8, (8, 12)),
        ("S8R5", 8, (4, 4)),
        ("STRI65", 6, (3, 3)),
        ("B31", 3, (2, 1)),
        ("SPRINGA", 2, (2, 1)),
    ] {
        let list: String = (1..=count).map(|v| format!(",{}{v}", if v == 16 { "\n" } else { "" })).collect();
        let graph =
            read("a.inp", format!("title\n*NODE\n{nodes}*ELEMENT,TYPE={kind}\n1{list}\n")).unwrap().graph;
        assert_eq!((graph.vertex_count(), graph.edge_count()), size, "{kind}");
    }
}

#[test]
fn medit_skips_other_sections_and_takes_gmshs_long_records() {
    let start = "# by hand\nMeshVersionFormatted 1\nDimension\n2\nGeometry\n\"a.geo\"\nVertices\n6\n\
        0 0 1 1 0 1\n2 0 1\n0 1 1\n1 1 1\n2 1 1\nCorners 2 1 3\nEdges 2\n2 3 0 3 6 0\n";
    for quadrilateral in ["1 2 5 4 7", "1 2 5 4 3 3 3 3 3 7"] {
        let input = read("a", format!("{start}Quadrilaterals\n1\n{quadrilateral}\nEnd\n")).unwrap();
        assert_eq!(edges(&input), pairs("1-2 2-5 4-5 1-4 2-3 3-6"));
    }
}

#[test]
fn gmsh_parametric_nodes_and_high_orders() {
    let head = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n";
    let nodes = "1 0 0 0 0 1\n2 1 0 0 1 1 0.5\n3 0 1 0 2 1 0.5 0.5\n4 1 1 0 3 1\n";
    let file = format!(
        "{head}$ParametricNodes\n4\n{nodes}$EndParametricNodes\n$Elements\n1\n1 3 0 1 2 4 3\n$EndElements\n"
    );
    assert_eq!(edges(&read("a", file).unwrap()), pairs("1-2 2-4 3-4 1-3"));
    // A full hexahedron of order 5 has 6³ nodes, and a prism 21 × 6. The others have only those of their edges.
    for (kind, count, sides) in
        [(94, 216, 12), (99, 8 + 2 * 12, 12), (106, 126, 9), (111, 6 + 2 * 9, 9), (137, 4 + 2 * 6, 6)]
    {
        let nodes: String = (1..=count).map(|v| format!("{v} {v} 0 0\n")).collect();
        let tags = words(&(1..=count).collect::<Vec<_>>());
        let file = format!(
            "{head}$Nodes\n{count}\n{nodes}$EndNodes\n$Elements\n1\n1 {kind} 0 {tags}\n$EndElements\n"
        );
        assert_eq!(read("a", file).unwrap().graph.edge_count(), sides, "type {kind}");
    }
}

#[test]
fn off_in_other_dimensions() {
    for (head, points) in [
        ("nOFF\n2\n", "0 0\n1 0\n0 3\n"),
        ("CnOFF 2 ", "0 0 9 9 9 9\n1 0 8 8 8 8\n0 3 7 7 7 7\n"),
        ("NOFF\n", "0 0 5 0 0 1\n1 0 5 0 0 1\n0 3 5 0 0 1\n"),
        ("4OFF\n", "0 0 1 1\n2 0 2 2\n0 9 3 3\n"),
        ("4nOFF\n2\n", "0 0 1\n2 0 2\n0 9 3\n"),
    ] {
        let input = read("a", format!("{head}3 1 0\n{points}3 0 1 2\n")).unwrap();
        assert_eq!(input.coordinates.unwrap(), [[0., 0.], [1., 0.], [0., 3.]], "{head}");
    }
    let input = read("a", "nOFF\n4\n3 1 0\n0 0 0 1\n1 0 0 2\n0 1 0 3\n3 0 1 2\n").unwrap();
    assert_eq!((input.graph.edge_count(), input.coordinates), (3, None));
}

#[test]
fn only_pieces_that_touch_are_seams() {
    let notes = |fourth: &str, face: &str| {
        let obj = format!("v 0 0 0\nv 1 0 0\nv 0 1 0\nv {fourth}\nv 5 0 0\nv 5 1 0\nf 1 2 3\nf {face}\n");
        read("a.obj", obj).unwrap().notes
    };
    assert!(notes("1 -0 0", "4 5 6")[0].contains("seams"));
    assert!(notes("4 0 0", "4 5 6").is_empty());
    assert!(notes("1 0 0", "3 4 5 6").is_empty());
}

#[test]
fn broken_meshes_name_the_cause() {
    let vtk = "# vtk DataFile Version 2.0\nt\nASCII\nDATASET";
    let grid = format!("{vtk} UNSTRUCTURED_GRID\nPOINTS 1 int\n0 0 0\n");
    let deck = "*NODE\n1, 0, 0\n*ELEMENT, TYPE=";
    for (text, says) in [
        (format!("{vtk} STRUCTURED_POINTS\n"), "Append Datasets"),
        (format!("{vtk} POLYDATA\nPOINTS 4000000000 int\n0 0 0\n"), "4000000000 points"),
        (format!("{grid}CELLS 4000000000 9\n1 0\n"), "4000000000 cells"),
        (format!("{grid}CELLS 1 3\n2 0 7\nCELL_TYPES 1\n3\n"), "point 7"),
        (format!("{grid}CELLS 1 3\n2 0 0\nCELL_TYPES 1\n5\n"), "type 5 and 2 points"),
        ("<VTKFile type='PUnstructuredGrid'/>".into(), "PUnstructuredGrid"),
        (format!("{deck}U1\n"), "\"U1\""),
        (format!("{deck}T2D2\n1, 1, 2\n"), "a listed node"),
        (format!("{deck}S4\n1, 1, 1\n2, 1, 1\n"), "4 nodes, found 2"),
        ("*NODE\n1, 0, 0\n1, 1, 0\n".into(), "a new node"),
        ("*NODE\n1, 0, 0\n*NGEN\n1, 9\n".into(), "*NGEN"),
        ("*INCLUDE, INPUT=all.msh\n".into(), "all.msh"),
        ("MeshVersionFormatted 1\nVertices 4000000000\n0 0 0 0\n".into(), "4000000000 vertices"),
        ("MeshVersionFormatted 1\nVertices 1\n0 0 0 0\n1 0 0 0\n".into(), "by the section's count"),
    ] {
        assert!(cause("a", &text).contains(says), "{}", cause("a", &text));
    }
}
