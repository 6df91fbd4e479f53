//! VTK's XML files `.vtu` and `.vtp`. The points of several pieces are numbered on from piece to piece.

use memchr::memmem;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::arrays::{Array, Compressor, Place, Storage};
use super::cells::{self, Cells, Lists};
use crate::error::{Fault, quoted};
use crate::formats::mesh::Mesh;
use crate::formats::mesh::cursor::Scalar;
use crate::{Input, source};

/// The root element begins within so many bytes.
const HEAD: usize = 4096;

/// The elements of a piece whose arrays are read.
const SECTIONS: [&str; 5] = ["Points", "Cells", "Lines", "Strips", "Polys"];

/// The sections of polygonal data, with the attribute that counts their cells, and the cells' type.
const POLY_SECTIONS: [(&str, &str, u64); 3] = [
    ("Lines", "NumberOfLines", cells::POLY_LINE),
    ("Strips", "NumberOfStrips", cells::STRIP),
    ("Polys", "NumberOfPolys", cells::POLYGON),
];

pub(crate) fn marked(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(HEAD)];
    head.trim_ascii_start().starts_with(b"<") && memmem::find(head, b"<VTKFile").is_some()
}

pub(crate) fn read(bytes: &[u8]) -> Result<Input, Fault> {
    // Raw data is no XML, so the parser gets only what precedes it.
    let (markup, appended) = split_appended(bytes);
    let markup = String::from_utf8_lossy(markup);
    let mut storage = Storage {
        big_endian: false,
        header: Scalar::Unsigned(4),
        compressor: None,
        appended,
        is_raw: false,
        offsets: Vec::new(),
        allowance: source::expansion_limit(bytes.len() as u64),
    };
    let pieces = outline(&markup, &mut storage)?;
    let mut mesh = Mesh { may_have_seams: true, ..Mesh::default() };
    for piece in &pieces {
        piece.add_to(&mut mesh, &mut storage)?;
    }
    mesh.numbered_from(0)
}

/// Appended data begins after an underscore.
fn split_appended(bytes: &[u8]) -> (&[u8], &[u8]) {
    let underscore = |tag| Some(tag + memchr::memchr(b'_', &bytes[tag..])?);
    match memmem::find(bytes, b"<AppendedData").and_then(underscore) {
        Some(at) => (&bytes[..at], &bytes[at + 1..]),
        None => (bytes, &[]),
    }
}

/// An opening tag.
struct Tag {
    name: String,
    line: usize,
    attributes: Vec<(String, String)>,
}

impl Tag {
    fn new(line: usize, start: &BytesStart) -> Result<Self, quick_xml::Error> {
        let mut attributes = Vec::new();
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            attributes.push((attribute.key.as_ref().to_owned(), value.trim().to_owned()));
        }
        Ok(Self { name: start.name().as_ref().to_owned(), line, attributes })
    }

    /// Empty if it is missing.
    fn get(&self, key: &str) -> &str {
        self.attributes.iter().find(|attribute| attribute.0 == key).map_or("", |attribute| &attribute.1)
    }

    fn number(&self, key: &str) -> Result<Option<usize>, Fault> {
        match self.get(key) {
            "" => Ok(None),
            value => value.parse().map(Some).map_err(|_| self.wrong(key, "a whole number")),
        }
    }

    fn wrong(&self, key: &str, what: &str) -> Fault {
        Fault::expected(self.line, &format!("{what} as {key}"), self.get(key))
    }
}

/// The pieces with their arrays, none of which is decoded yet.
fn outline<'a>(markup: &'a str, storage: &mut Storage) -> Result<Vec<Piece<'a>>, Fault> {
    let mut reader = Reader::from_str(markup);
    reader.config_mut().expand_empty_elements = true;
    let mut pieces = Vec::<Piece>::new();
    let mut open = Vec::<String>::new();
    let mut line = 1;
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let source = markup.get(start..reader.buffer_position() as usize).unwrap_or_default();
        let malformed = |error: quick_xml::Error| {
            Fault::at(line, format!("expected well-formed XML: {}", quoted(&error.to_string())))
        };
        // An array of a piece lies in VTKFile, the data set, Piece and a section.
        match (event.map_err(malformed)?, &open[..]) {
            (Event::Start(start), parents) => {
                let tag = Tag::new(line, &start).map_err(malformed)?;
                let name = tag.name.clone();
                if name == "DataArray" {
                    storage.offsets.extend(tag.number("offset")?);
                }
                match (&*name, parents, pieces.last_mut()) {
                    (_, [], _) => describe(&tag, storage)?,
                    ("Piece", [_, _], _) => pieces.push(Piece { tag, arrays: Vec::new() }),
                    ("DataArray", [_, _, _, section], Some(piece)) => {
                        piece.arrays.push(array(&tag, section)?)
                    }
                    ("AppendedData", ..) => {
                        storage.is_raw = tag.get("encoding") == "raw";
                        break;
                    }
                    _ => {}
                }
                open.push(name);
            }
            (Event::Text(_), [_, _, _, _, name])
                if name == "DataArray" && !source.trim_ascii().is_empty() =>
            {
                if let Some(array) = pieces.last_mut().and_then(|piece| piece.arrays.last_mut()) {
                    (array.content, array.line) = (source, line);
                }
            }
            (Event::End(_), _) => drop(open.pop()),
            (Event::Eof, []) => break,
            (Event::Eof, [.., name]) => {
                return Err(Fault::at(
                    line,
                    format!("the file ends before the element {} does", quoted(name)),
                ));
            }
            _ => {}
        }
        line += memchr::memchr_iter(b'\n', source.as_bytes()).count();
    }
    if pieces.is_empty() {
        return Err(Fault::new("expected a VTK element <Piece>, found none"));
    }
    storage.offsets.sort_unstable();
    Ok(pieces)
}

/// Takes from the root element how arrays are stored.
fn describe(root: &Tag, storage: &mut Storage) -> Result<(), Fault> {
    if !matches!(root.get("type"), "UnstructuredGrid" | "PolyData") {
        let what = "UnstructuredGrid or PolyData (ParaView's filter Append Datasets converts others)";
        return Err(root.wrong("type", what));
    }
    storage.big_endian = root.get("byte_order") == "BigEndian";
    storage.header = match root.get("header_type") {
        "" | "UInt32" | "Int32" => Scalar::Unsigned(4),
        "UInt64" | "Int64" => Scalar::Unsigned(8),
        _ => return Err(root.wrong("header_type", "UInt32 or UInt64")),
    };
    storage.compressor = match root.get("compressor") {
        "" => None,
        "vtkZLibDataCompressor" => Some(Compressor::Zlib),
        "vtkLZMADataCompressor" => Some(Compressor::Lzma),
        "vtkLZ4DataCompressor" => Some(Compressor::Lz4),
        _ => return Err(root.wrong("compressor", "VTK's zlib, LZMA or LZ4")),
    };
    Ok(())
}

fn array<'a>(tag: &Tag, section: &str) -> Result<Array<'a>, Fault> {
    let place = match (&*tag.get("format").to_ascii_lowercase(), tag.number("offset")?) {
        ("appended" | "", Some(offset)) => Place::Appended { offset },
        ("ascii" | "", _) => Place::Text,
        ("binary", _) => Place::Base64,
        _ => return Err(tag.wrong("format", "ascii, binary, or appended with an offset")),
    };
    Ok(Array {
        section: SECTIONS.into_iter().find(|&known| known == section).unwrap_or_default(),
        name: tag.get("Name").to_owned(),
        kind: tag.get("type").to_owned(),
        components: tag.number("NumberOfComponents")?,
        place,
        content: "",
        line: tag.line,
    })
}

struct Piece<'a> {
    tag: Tag,
    arrays: Vec<Array<'a>>,
}

impl Piece<'_> {
    fn count(&self, key: &str) -> Result<u64, Fault> {
        Ok(self.tag.number(key)?.unwrap_or(0) as u64)
    }

    /// The array of the points may have any name.
    fn array(&self, section: &str, name: &str) -> Result<&Array<'_>, Fault> {
        let is_named = |array: &Array| section == "Points" || array.name.eq_ignore_ascii_case(name);
        let found = self.arrays.iter().find(|array| array.section == section && is_named(array));
        found.ok_or_else(|| Fault::at(self.tag.line, format!("the piece has no {name} in <{section}>")))
    }

    fn add_to(&self, mesh: &mut Mesh, storage: &mut Storage) -> Result<(), Fault> {
        let first = mesh.points.len();
        self.add_points(mesh, storage)?;
        let mut cells = Cells::new(mesh, first);
        for (section, key, kind) in POLY_SECTIONS {
            let lists = self.lists(storage, section, ["offsets", "connectivity"], self.count(key)?)?;
            lists.iter().try_for_each(|points| cells.add(kind, points))?;
        }
        self.add_typed_cells(&mut cells, storage)
    }

    fn add_points(&self, mesh: &mut Mesh, storage: &mut Storage) -> Result<(), Fault> {
        let count = self.count("NumberOfPoints")?;
        if count == 0 {
            return Ok(());
        }
        let array = self.array("Points", "array")?;
        let axes = array.components.unwrap_or(3).clamp(2, 3);
        storage.read(array, |cursor, scalar| {
            for done in 0..count {
                cursor.flow().begin_record(done, count, "points")?;
                mesh.points.push(cursor.flowing_point(scalar, axes)?);
            }
            Ok(())
        })
    }

    fn lists(
        &self,
        storage: &mut Storage,
        section: &str,
        [ends, entries]: [&str; 2],
        count: u64,
    ) -> Result<Lists, Fault> {
        let mut lists = Lists::default();
        if count > 0 {
            storage
                .read(self.array(section, ends)?, |cursor, scalar| lists.read_ends(cursor, scalar, count))?;
            storage
                .read(self.array(section, entries)?, |cursor, scalar| lists.read_entries(cursor, scalar))?;
        }
        Ok(lists)
    }

    fn add_typed_cells(&self, cells: &mut Cells, storage: &mut Storage) -> Result<(), Fault> {
        let count = self.count("NumberOfCells")?;
        if count == 0 {
            return Ok(());
        }
        let lists = self.lists(storage, "Cells", ["offsets", "connectivity"], count)?;
        let kinds: Vec<_> = storage.read(self.array("Cells", "types")?, |cursor, scalar| {
            (0..count).map(|_| cursor.flow().whole(scalar, "a cell's type")).collect()
        })?;
        let has_polyhedra = kinds.contains(&cells::POLYHEDRON);
        let faces = if has_polyhedra { self.faces(storage, count)? } else { Lists::default() };
        for (cell, (&kind, points)) in kinds.iter().zip(lists.iter()).enumerate() {
            cells.add(kind, faces.get(cell).filter(|_| kind == cells::POLYHEDRON).unwrap_or(points))?;
        }
        Ok(())
    }

    /// The faces of each of `count` cells, as [`Cells::add`] takes them.
    fn faces(&self, storage: &mut Storage, count: u64) -> Result<Lists, Fault> {
        let Ok(offsets) = self.array("Cells", "faceoffsets") else {
            return self.faces_by_number(storage, count);
        };
        let mut faces = Lists::default();
        storage.read(offsets, |cursor, scalar| {
            for _ in 0..count {
                // Other cells have the offset -1.
                let end = cursor.flow().real(scalar, "an offset")? as usize;
                faces.ends.push(end.max(faces.claimed()));
            }
            Ok(())
        })?;
        storage.read(self.array("Cells", "faces")?, |cursor, scalar| faces.read_entries(cursor, scalar))?;
        Ok(faces)
    }

    /// From version 2.3 on, the faces are listed once, and cells refer to them.
    fn faces_by_number(&self, storage: &mut Storage, count: u64) -> Result<Lists, Fault> {
        let numbers = self.lists(storage, "Cells", ["polyhedron_offsets", "polyhedron_to_faces"], count)?;
        let listed = numbers.entries.iter().max().map_or(0, |&last| u64::from(last) + 1);
        let polygons = self.lists(storage, "Cells", ["face_offsets", "face_connectivity"], listed)?;
        let mut uses = vec![0; polygons.ends.len()];
        let mut faces = Lists::default();
        for cell in numbers.iter() {
            faces.entries.push(cell.len() as u32);
            for &number in cell {
                uses[number as usize] += 1;
                if uses[number as usize] > 2 {
                    return Err(Fault::at(
                        self.tag.line,
                        format!("face {number} bounds more than two cells"),
                    ));
                }
                let polygon = polygons.get(number as usize).unwrap_or_default();
                faces.entries.push(polygon.len() as u32);
                faces.entries.extend(polygon);
            }
            faces.ends.push(faces.entries.len());
        }
        Ok(faces)
    }
}
