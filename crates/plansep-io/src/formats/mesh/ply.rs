//! PLY, in text and both byte orders.
//!
//! Read here because the `ply-rs` family builds a map for each element, and a wrong index can be
//! found only after its parser has forgotten the place.

use super::Mesh;
use super::cursor::{Cursor, Scalar};
use crate::Input;
use crate::error::Fault;

/// What a property means for the graph.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Axis(usize),
    Corners,
    Strips,
    End,
    Unused,
}

struct Property {
    /// For a list: the type of its length.
    length: Option<Scalar>,
    value: Scalar,
    role: Role,
}

struct Element {
    name: String,
    count: u64,
    properties: Vec<Property>,
}

pub(crate) fn marked(text: &str) -> bool {
    Cursor::text(text).line().eq_ignore_ascii_case("ply")
}

pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    let mut cursor = Cursor::binary(bytes, 0);
    let is_ply = bytes.get(..3).is_some_and(|start| start.eq_ignore_ascii_case(b"ply"));
    is_ply && header(&mut cursor).map_or_else(|_| bytes.contains(&0) && bytes[3] != 0, |header| header.0)
}

pub(crate) fn read_text(text: &str) -> Result<Input, Fault> {
    read(Cursor::text(text))
}

pub(crate) fn read_binary(bytes: &[u8]) -> Result<Input, Fault> {
    read(Cursor::binary(bytes, 0))
}

fn scalar(name: &str) -> Option<Scalar> {
    Some(match name {
        "char" | "int8" => Scalar::Signed(1),
        "uchar" | "uint8" => Scalar::Unsigned(1),
        "short" | "int16" => Scalar::Signed(2),
        "ushort" | "uint16" => Scalar::Unsigned(2),
        "int" | "int32" => Scalar::Signed(4),
        "uint" | "uint32" => Scalar::Unsigned(4),
        "int64" => Scalar::Signed(8),
        "uint64" => Scalar::Unsigned(8),
        "float" | "float32" => Scalar::Float(4),
        "double" | "float64" => Scalar::Float(8),
        _ => return None,
    })
}

fn property(element: &str, words: &[&str]) -> Option<Property> {
    let (length, value, name) = match *words {
        ["list", length, value, name] => (Some(scalar(length)?), value, name),
        [value, name] => (None, value, name),
        _ => return None,
    };
    let role = match (element, name, length.is_some()) {
        ("vertex", "x", false) => Role::Axis(0),
        ("vertex", "y", false) => Role::Axis(1),
        ("vertex", "z", false) => Role::Axis(2),
        ("face", "vertex_indices" | "vertex_index", true) => Role::Corners,
        ("tristrips", "vertex_indices" | "vertex_index", true) => Role::Strips,
        ("edge", "vertex1" | "vertex2", false) => Role::End,
        _ => Role::Unused,
    };
    Some(Property { length, value: scalar(value)?, role })
}

/// Whether the body is binary, and its elements.
fn header(cursor: &mut Cursor) -> Result<(bool, Vec<Element>), Fault> {
    cursor.parse_line("\"ply\"", |line| line.eq_ignore_ascii_case("ply").then_some(()))?;
    let (mut binary, mut big_endian, mut ended) = (false, false, false);
    let mut elements = Vec::<Element>::new();
    while !ended {
        cursor.parse_line("a PLY format, element or property, or \"end_header\"", |line| {
            match line.to_ascii_lowercase().split_ascii_whitespace().collect::<Vec<_>>()[..] {
                ["comment" | "obj_info", ..] | ["format", "ascii", ..] => {}
                ["format", "binary_little_endian", ..] => binary = true,
                ["format", "binary_big_endian", ..] => (binary, big_endian) = (true, true),
                ["element", name, count] => {
                    let (name, count) = (name.to_owned(), count.parse().ok()?);
                    elements.push(Element { name, count, properties: Vec::new() });
                }
                ["property", ref words @ ..] => {
                    let element = elements.last_mut()?;
                    element.properties.push(property(&element.name, words)?);
                }
                ["end_header"] => ended = true,
                _ => return None,
            }
            Some(())
        })?;
    }
    cursor.set_big_endian(big_endian);
    // An element without properties takes no room, so nothing would end a loop over its count.
    elements.retain(|element| !element.properties.is_empty());
    Ok((binary, elements))
}

fn read(mut cursor: Cursor) -> Result<Input, Fault> {
    let (binary, elements) = header(&mut cursor)?;
    if binary != cursor.is_binary() {
        return Err(Fault::new("the header and the data disagree on whether the file is text or binary"));
    }
    let n = elements.iter().find(|element| element.name == "vertex").map_or(0, |element| element.count);
    let (mut mesh, mut corners) = (Mesh::default(), Vec::new());
    for Element { name, count, properties } in &elements {
        let things = format!("{} elements", crate::error::quoted(name));
        for done in 0..*count {
            cursor.begin_record(done, *count, &things)?;
            let mut point = [0.0; 3];
            corners.clear();
            for &Property { length, value, role } in properties {
                for _ in 0..length.map_or(Ok(1), |length| cursor.whole(length, "the length of a list"))? {
                    match role {
                        Role::Axis(axis) => point[axis] = cursor.real(value, "a coordinate")?,
                        Role::Corners | Role::End => corners.push(cursor.vertex(value, 0, n)?),
                        Role::Strips if cursor.clone().real(value, "a vertex")? != -1.0 => {
                            corners.push(cursor.vertex(value, 0, n)?);
                            if let [.., u, v, w] = corners[..] {
                                mesh.strip_triangle(u, v, w);
                            }
                        }
                        Role::Strips => corners.clear(),
                        Role::Unused => {}
                    }
                    if role == Role::Unused || (role == Role::Strips && corners.is_empty()) {
                        cursor.real(value, "a number")?;
                    }
                }
            }
            match &**name {
                "vertex" => mesh.points.push(point),
                "face" | "edge" => mesh.face(&corners),
                _ => {}
            }
            cursor.end_record()?;
        }
    }
    cursor.end_file()?;
    let is_placed = elements.iter().flat_map(|element| &element.properties).any(|p| p.role == Role::Axis(0));
    mesh.may_have_seams = is_placed;
    let mut input = mesh.numbered_from(0)?;
    if !is_placed {
        input.forget_positions();
    }
    Ok(input)
}
