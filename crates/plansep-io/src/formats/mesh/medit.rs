//! Medit's `.mesh`, as Mmg, FreeFEM, TetGen and Gmsh write it. Line ends mean nothing.

use super::Mesh;
use super::cursor::{Cursor, Scalar};
use super::shape::Shape;
use crate::Input;
use crate::error::Fault;

const TEXT: Scalar = Scalar::Unsigned(4);
const MOST_NODES: usize = 27;
const MARK: &str = "MeshVersionFormatted";

/// The keyword of each section of elements, their shape and their number of nodes.
const SECTIONS: &[(&str, Shape, usize)] = &[
    ("edges", Shape::Line, 2),
    ("edgesp2", Shape::Line, 3),
    ("triangles", Shape::Triangle, 3),
    ("trianglesp2", Shape::Triangle, 6),
    ("quadrilaterals", Shape::Quadrilateral, 4),
    ("quadrangles", Shape::Quadrilateral, 4),
    ("quadrilateralsq2", Shape::Quadrilateral, 9),
    ("tetrahedra", Shape::Tetrahedron, 4),
    ("tetrahedrap2", Shape::Tetrahedron, 10),
    ("pyramids", Shape::Pyramid, 5),
    ("pyramidsp2", Shape::Pyramid, 14),
    ("prisms", Shape::Prism, 6),
    ("pentahedra", Shape::Prism, 6),
    ("prismsp2", Shape::Prism, 18),
    ("hexahedra", Shape::Hexahedron, 8),
    ("hexaedra", Shape::Hexahedron, 8),
    ("hexahedraq2", Shape::Hexahedron, 27),
];

pub(crate) fn marked(text: &str) -> bool {
    Cursor::text(text).word().eq_ignore_ascii_case(MARK)
}

pub(crate) fn read(text: &str) -> Result<Input, Fault> {
    let mut cursor = Cursor::text(text);
    cursor.keyword(MARK)?;
    let mut mesh = Mesh::default();
    let mut dimension = 3;
    loop {
        let keyword = cursor.word();
        match &*keyword.to_ascii_lowercase() {
            "" | "end" => return mesh.numbered_from(1),
            "dimension" => {
                let known = |found| matches!(found, 2 | 3).then_some(found as usize);
                dimension = cursor.flow().such_that(TEXT, "the dimension, 2 or 3", known)?;
            }
            "vertices" => points(&mut cursor, dimension, &mut mesh)?,
            name => match SECTIONS.iter().find(|section| section.0 == name) {
                Some(&(_, shape, nodes)) => elements(&mut cursor, shape, nodes, &mut mesh)?,
                None if has_unknown_corners(name) => {
                    return Err(cursor.expected("standard elements of order 1 or 2", &keyword));
                }
                // Other sections, word by word.
                None => {}
            },
        }
    }
}

/// Above order 2, each file has its own order of an element's nodes.
fn has_unknown_corners(name: &str) -> bool {
    let plain = ["p3", "p4", "q3", "q4"].iter().find_map(|order| name.strip_suffix(order));
    matches!(name, "polygons" | "polyhedra") || SECTIONS.iter().any(|section| Some(section.0) == plain)
}

fn points(cursor: &mut Cursor, dimension: usize, mesh: &mut Mesh) -> Result<(), Fault> {
    let count = cursor.flow().whole(TEXT, "the number of vertices")?;
    for done in 0..count {
        cursor.flow().begin_record(done, count, "vertices")?;
        mesh.points.push(cursor.flowing_point(TEXT, dimension)?);
        cursor.flow().real(TEXT, "a vertex's reference")?;
    }
    end_section(cursor)
}

fn elements(cursor: &mut Cursor, shape: Shape, each: usize, mesh: &mut Mesh) -> Result<(), Fault> {
    let count = cursor.flow().whole(TEXT, "the number of elements")?;
    let each = true_size(cursor.flow(), count, each);
    let mut nodes = Vec::new();
    for done in 0..count {
        cursor.flow().begin_record(done, count, "elements")?;
        nodes.clear();
        for _ in 0..each {
            nodes.push(cursor.flow().vertex(TEXT, 1, mesh.points.len() as u64)?);
        }
        cursor.flow().real(TEXT, "an element's reference")?;
        mesh.element(shape, &nodes);
    }
    end_section(cursor)
}

/// The nodes of each of `count` elements. Gmsh lists some of order 2 under the keyword of order 1.
fn true_size(cursor: &Cursor, count: u64, by_keyword: usize) -> usize {
    let first_line = cursor.words_on_line(MOST_NODES + 1);
    if first_line <= by_keyword + 1 {
        return by_keyword;
    }
    let mut ahead = cursor.clone();
    let numbers = std::iter::from_fn(|| ahead.word().parse::<i64>().ok()).count();
    if count.checked_mul(first_line as u64) == Some(numbers as u64) { first_line - 1 } else { by_keyword }
}

fn end_section(cursor: &mut Cursor) -> Result<(), Fault> {
    let next = cursor.flow().clone().word();
    if next.is_empty() || next.starts_with(char::is_alphabetic) {
        return Ok(());
    }
    Err(cursor.expected("a keyword, by the section's count", &next))
}
