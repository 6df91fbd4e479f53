//! Gmsh 2 and 4.1, in text and binary. Read here because `mshio` knows only 4.1.

use foldhash::HashMap;
use plansep::Vertex;

use super::Mesh;
use super::cursor::{Cursor, Scalar};
use super::shape::Shape;
use crate::Input;
use crate::error::Fault;
use crate::names::Namer;

const INT: Scalar = Scalar::Signed(4);
const DOUBLE: Scalar = Scalar::Float(8);

/// Each shape with its element types and their numbers of nodes. The corners always come first.
#[rustfmt::skip]
const TYPES: &[(Shape, &[(u64, usize)])] = &[
    (Shape::Triangle, &[
        (2, 3), (9, 6), (20, 9), (21, 10), (22, 12), (23, 15), (24, 15), (25, 21), (42, 28),
        (43, 36), (44, 45), (45, 55), (46, 66), (52, 18), (53, 21), (54, 24), (55, 27), (56, 30),
    ]),
    (Shape::Quadrilateral, &[
        (3, 4), (10, 9), (16, 8), (36, 16), (37, 25), (38, 36), (39, 12), (40, 16), (41, 20), (47, 49),
        (48, 64), (49, 81), (50, 100), (51, 121), (57, 24), (58, 28), (59, 32), (60, 36), (61, 40),
    ]),
    (Shape::Line, &[
        (1, 2), (8, 3), (26, 4), (27, 5), (28, 6),
        (62, 7), (63, 8), (64, 9), (65, 10), (66, 11),
    ]),
    (Shape::Point, &[(15, 1)]),
    (Shape::Tetrahedron, &[
        (4, 4), (11, 10), (29, 20), (30, 35), (31, 56), (32, 22), (33, 28), (71, 84), (72, 120),
        (73, 165), (74, 220), (75, 286), (79, 34), (80, 40), (81, 46), (82, 52), (83, 58), (137, 16),
    ]),
    (Shape::Hexahedron, &[
        (5, 8), (12, 27), (17, 20), (92, 64), (93, 125), (94, 216), (95, 343), (96, 512), (97, 729),
        (98, 1000), (99, 32), (100, 44), (101, 56), (102, 68), (103, 80), (104, 92), (105, 104),
    ]),
    (Shape::Prism, &[
        (6, 6), (13, 18), (18, 15), (90, 40), (91, 75), (106, 126), (107, 196), (108, 288), (109, 405),
        (110, 550), (111, 24), (112, 33), (113, 42), (114, 51), (115, 60), (116, 69), (117, 78),
    ]),
    (Shape::Pyramid, &[
        (7, 5), (14, 14), (19, 13), (118, 30), (119, 55), (120, 91), (121, 140), (122, 204), (123, 285),
        (124, 385), (125, 21), (126, 29), (127, 37), (128, 45), (129, 53), (130, 61), (131, 69),
    ]),
];

pub(crate) fn marked(text: &str) -> bool {
    matches!(&*Cursor::text(text).line(), "$MeshFormat" | "$Comments")
}

pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    let mut cursor = Cursor::binary(bytes, 0);
    bytes.starts_with(b"$") && version(&mut cursor).is_ok_and(|version| version.binary)
}

pub(crate) fn read_text(text: &str) -> Result<Input, Fault> {
    read(Cursor::text(text), text.len())
}

pub(crate) fn read_binary(bytes: &[u8]) -> Result<Input, Fault> {
    read(Cursor::binary(bytes, 0), bytes.len())
}

#[derive(Clone, Copy)]
struct Version {
    has_blocks: bool,
    binary: bool,
    /// The type of counts and tags.
    size: Scalar,
}

fn version(cursor: &mut Cursor) -> Result<Version, Fault> {
    let is_format = |line: &str| ["$Comments", "$MeshFormat"].contains(&line).then(|| line == "$MeshFormat");
    while !cursor.parse_line("\"$MeshFormat\"", is_format)? {
        skip_section(cursor, "Comments")?;
    }
    cursor.parse_line("Gmsh version 2.2 or 4.1, a file type and a data size", |line| {
        let mut words = line.split_ascii_whitespace();
        let (number, binary) = (words.next()?.replace(',', "."), words.next()? == "1");
        let (has_blocks, size) = match (number.parse::<f64>().ok()?, words.next()?) {
            (2.0..3.0, _) => (false, INT),
            (4.1, "4") => (true, Scalar::Unsigned(4)),
            (4.1, "8") => (true, Scalar::Unsigned(8)),
            _ => return None,
        };
        Some(Version { has_blocks, binary, size })
    })
}

fn skip_section(cursor: &mut Cursor, name: &str) -> Result<(), Fault> {
    while !cursor.at_end() {
        if cursor.line().rsplit_once("$End").is_some_and(|(_, end)| end == name) {
            return Ok(());
        }
    }
    Err(cursor.expected(crate::error::quoted(&format!("$End{name}")), ""))
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    version: Version,
    mesh: Mesh,
    namer: Namer,
    by_tag: HashMap<u64, Vertex>,
    nodes: Vec<Vertex>,
}

fn read(mut cursor: Cursor, size: usize) -> Result<Input, Fault> {
    let version = version(&mut cursor)?;
    if version.binary != cursor.is_binary() {
        return Err(Fault::new("the header and the data disagree on whether the file is text or binary"));
    }
    if version.binary {
        let order = |one| [1, 1 << 24].contains(&one).then_some(one != 1);
        let big_endian = cursor.such_that(INT, "the number 1 in either byte order", order)?;
        cursor.set_big_endian(big_endian);
    }
    skip_section(&mut cursor, "MeshFormat")?;
    let (mesh, by_tag, nodes) = Default::default();
    let mut reader = Reader { cursor, version, mesh, namer: Namer::for_file_size(size), by_tag, nodes };
    while !reader.cursor.at_end() {
        let section = |line: &str| line.strip_prefix('$').map(str::to_owned);
        let name = reader.cursor.parse_line("a section such as \"$Nodes\"", section)?;
        match (&*name, version.has_blocks) {
            ("Nodes", false) => reader.node_list(false)?,
            ("ParametricNodes", false) => reader.node_list(true)?,
            ("Nodes", true) => reader.blocks("nodes", Reader::node_block)?,
            ("Elements", false) => reader.element_list()?,
            ("Elements", true) => reader.blocks("elements", Reader::element_block)?,
            _ => {
                skip_section(&mut reader.cursor, &name)?;
                continue;
            }
        }
        let end = format!("$End{name}");
        let what = format!("{end:?}, by the section's count");
        reader.cursor.parse_line(what, |line| (line == end).then_some(()))?;
    }
    reader.mesh.finish(reader.namer.finish())
}

impl Reader<'_> {
    fn new_tag(&mut self) -> Result<(), Fault> {
        self.cursor.such_that(self.version.size, "a new node tag", |tag| {
            self.by_tag.insert(tag, self.namer.integer(tag as i64)).is_none().then_some(())
        })
    }

    fn element_type(&mut self) -> Result<(Shape, usize), Fault> {
        self.cursor.such_that(INT, "the type of a Lagrange element", |number| {
            TYPES.iter().find_map(|&(shape, types)| Some((shape, types.iter().find(|t| t.0 == number)?.1)))
        })
    }

    /// Reads the nodes that end an element's record.
    fn element(&mut self, (shape, nodes): (Shape, usize)) -> Result<(), Fault> {
        self.nodes.clear();
        for _ in 0..nodes {
            let find = |tag| self.by_tag.get(&tag).copied();
            self.nodes.push(self.cursor.such_that(self.version.size, "the tag of a listed node", find)?);
        }
        self.mesh.element(shape, &self.nodes);
        self.cursor.end_record()
    }

    fn node_list(&mut self, is_parametric: bool) -> Result<(), Fault> {
        let count = self.cursor.parse_line("the number of nodes", |line| line.parse().ok())?;
        for done in 0..count {
            self.cursor.begin_record(done, count, "nodes")?;
            self.new_tag()?;
            self.mesh.points.push(self.cursor.point(DOUBLE)?);
            if is_parametric {
                // Only nodes on curves and surfaces have parameters.
                let dimension = self.entity()?;
                self.skip_parameters(if dimension < 3 { dimension } else { 0 })?;
            }
            self.cursor.end_record()?;
        }
        Ok(())
    }

    /// Reads the dimension and the tag of an entity, and returns the dimension.
    fn entity(&mut self) -> Result<u64, Fault> {
        let dimension = self.cursor.such_that(INT, "a dimension from 0 to 3", |d| (d < 4).then_some(d))?;
        self.cursor.real(INT, "the tag of an entity")?;
        Ok(dimension)
    }

    fn skip_parameters(&mut self, count: u64) -> Result<(), Fault> {
        (0..count).try_for_each(|_| self.cursor.real(DOUBLE, "a parameter").map(drop))
    }

    fn element_list(&mut self) -> Result<(), Fault> {
        let count = self.cursor.parse_line("the number of elements", |line| line.parse().ok())?;
        let (binary, mut done) = (self.version.binary, 0);
        while done < count {
            self.cursor.begin_record(done, count, "elements")?;
            // Binary files give one type for a run of elements, before their numbers.
            if !binary {
                self.cursor.whole(INT, format_args!("element {} of {count}", done + 1))?;
            }
            let kind = self.element_type()?;
            let fits = |run| (run <= count - done).then_some(run);
            let run = if binary { self.cursor.such_that(INT, "the length of a run", fits)? } else { 1 };
            let tags = self.cursor.whole(INT, "the number of tags")? + u64::from(binary);
            for _ in 0..run {
                (0..tags).try_for_each(|_| self.cursor.real(INT, "a tag").map(drop))?;
                self.element(kind)?;
            }
            done += run;
        }
        Ok(())
    }

    /// Reads a section of version 4.1. `block` is given its entity's dimension, and returns its size.
    fn blocks(&mut self, things: &str, block: fn(&mut Self, u64) -> Result<u64, Fault>) -> Result<(), Fault> {
        let (size, header) = (self.version.size, self.cursor.clone());
        let blocks = self.cursor.whole(size, "the number of blocks")?;
        let claimed = self.cursor.whole(size, format_args!("the number of {things}"))?;
        self.cursor.real(size, "the least tag")?;
        self.cursor.real(size, "the greatest tag")?;
        self.cursor.end_record()?;
        let mut found = 0;
        for done in 0..blocks {
            self.cursor.begin_record(done, blocks, "blocks")?;
            let dimension = self.entity()?;
            found += block(self, dimension)?;
        }
        if found != claimed {
            return Err(header.expected(format_args!("the section's {found} {things}"), &claimed.to_string()));
        }
        Ok(())
    }

    fn node_block(&mut self, dimension: u64) -> Result<u64, Fault> {
        let parameters =
            dimension * self.cursor.such_that(INT, "0 or 1", |flag| (flag < 2).then_some(flag))?;
        let count = self.cursor.whole(self.version.size, "the number of nodes")?;
        self.cursor.end_record()?;
        for _ in 0..count {
            self.new_tag()?;
            self.cursor.end_record()?;
        }
        for _ in 0..count {
            self.mesh.points.push(self.cursor.point(DOUBLE)?);
            self.skip_parameters(parameters)?;
            self.cursor.end_record()?;
        }
        Ok(count)
    }

    fn element_block(&mut self, _: u64) -> Result<u64, Fault> {
        let kind = self.element_type()?;
        let count = self.cursor.whole(self.version.size, "the number of elements")?;
        self.cursor.end_record()?;
        for done in 0..count {
            self.cursor.whole(self.version.size, format_args!("element {} of {count}", done + 1))?;
            self.element(kind)?;
        }
        Ok(count)
    }
}
