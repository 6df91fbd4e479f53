//! Formats that are known but not read. Unrefused, some would pass for edge lists.

use crate::ReadOptions;
use crate::error::Fault;
use crate::options::Setting;
use crate::scanner::Scanner;

/// The name of a text format, and what a file begins with.
const FOREIGN: &[(&str, &[&str])] = &[
    ("XML and HTML", &["<?xml", "<!", "<html"]),
    ("JSON list", &["[{", "[[", "[\n"]),
    ("MFEM mesh", &["MFEM mesh v", "MFEM NC mesh v", "MFEM NURBS mesh v"]),
    ("EPANET and SWMM", &["[TITLE]", "[JUNCTIONS]"]),
];

pub(super) fn refuse_text(text: &str, options: &ReadOptions) -> Result<(), Fault> {
    let mut scanner = Scanner::new(text);
    scanner.find_content(b"c#");
    let starts = [text.trim_ascii_start(), &text[scanner.place().0..]];
    let begins = |mark: &&str| starts.iter().any(|start| start.starts_with(mark));
    match FOREIGN.iter().find(|(_, marks)| marks.iter().any(begins)) {
        None => Ok(()),
        Some((name, _)) => {
            let known = super::Format::ALL.iter().map(|format| format.name).collect::<Vec<_>>().join(", ");
            let setting = options.spell(Setting::Format);
            Err(Fault::new(format!("{name} files are not supported; {setting} takes {known}")))
        }
    }
}

const FROM_LINES: &str = "python -c \"import geopandas, momepy, networkx; networkx.write_edgelist(\
    momepy.gdf_to_nx(geopandas.read_file('in.shp'), length='length'), 'out.edges', data=['length'])\"";
const FROM_POLYGONS: &str =
    "python -c \"import gerrychain; gerrychain.Graph.from_file('in.shp').to_json('out.json')\"";
const FROM_PBF: &str = "osmium tags-filter in.osm.pbf w/highway -o roads.osm && \
    python -c \"import osmnx; osmnx.save_graphml(osmnx.graph_from_xml('roads.osm'), 'out.graphml')\"";
const FROM_EXCEL: &str =
    "python -c \"import pandas; pandas.read_excel('in.xlsx').to_csv('out.csv', index=False)\"";
const FROM_PARQUET: &str =
    "python -c \"import pandas; pandas.read_parquet('in.parquet').to_csv('out.csv', index=False)\"";

/// Where a shapefile's header has the type of its shapes, and the types of lines.
const SHAPE_TYPE: usize = 32;
const LINE_TYPES: [u8; 3] = [3, 13, 23];

/// Refuses a binary format by its first bytes, with a command that converts it.
pub(super) fn refuse_binary(bytes: &[u8], extension: &str) -> Result<(), Fault> {
    let holds = |part: &[u8]| memchr::memmem::find(bytes, part).is_some();
    let (name, command) = match bytes {
        [0, 0, 0x27, 0x0a, ..] if bytes.get(SHAPE_TYPE).is_some_and(|kind| LINE_TYPES.contains(kind)) => {
            ("a shapefile of lines", FROM_LINES)
        }
        [0, 0, 0x27, 0x0a, ..] => ("a shapefile", FROM_POLYGONS),
        [0, 0, _, _, b'\n', 9, rest @ ..] if rest.starts_with(b"OSMHeader") => {
            ("an OpenStreetMap PBF file", FROM_PBF)
        }
        // An edge list may begin with the gene PAR1.
        [b'P', b'A', b'R', b'1', ..] if holds(&[0]) => ("a Parquet file", FROM_PARQUET),
        [b'P', b'K', 3, 4, ..] if extension == "xlsx" || holds(b"xl/workbook") => {
            ("an Excel workbook", FROM_EXCEL)
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] if extension == "xls" => ("an Excel workbook", FROM_EXCEL),
        [b'P', b'K', 3, 4, ..] => ("a zip archive", "unzip in.zip"),
        [1, 0, 0, 0, ..] | [0, 0, 0, 1, ..] if extension == "meshb" => {
            ("a binary Medit mesh", "meshio convert in.meshb out.mesh")
        }
        _ => return Ok(()),
    };
    Err(Fault::new(format!("{name} is not supported; convert it with: {command}")))
}
