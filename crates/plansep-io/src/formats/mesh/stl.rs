//! STL, in text and binary. Corners at exactly the same place are one vertex.
//!
//! Read here because the errors of `stl_io` have no line, and it takes a binary file that begins
//! with `solid` for text.

use foldhash::HashMap;
use plansep::Vertex;

use super::cursor::{Cursor, Scalar};
use super::{Mesh, Point};
use crate::Input;
use crate::error::Fault;
use crate::scanner::Scanner;

const TITLE: usize = 80;
const FLOAT: Scalar = Scalar::Float(4);

#[derive(Default)]
struct Welder {
    mesh: Mesh,
    known: HashMap<[u64; 3], Vertex>,
}

impl Welder {
    fn corner(&mut self, cursor: &mut Cursor) -> Result<Vertex, Fault> {
        let before = cursor.clone();
        let point: Point = cursor.point(FLOAT)?;
        if let Some(value) = point.iter().find(|value| !value.is_finite()) {
            return Err(before.expected("finite coordinates", &value.to_string()));
        }
        // Adding zero turns -0 into 0.
        Ok(*self.known.entry(point.map(|value| (value + 0.0).to_bits())).or_insert_with(|| {
            self.mesh.points.push(point);
            Vertex::new(self.mesh.points.len() as u32 - 1)
        }))
    }
}

pub(crate) fn marked(text: &str) -> bool {
    let mut cursor = Cursor::text(text);
    let mut begins =
        |start: &str| cursor.line().get(..start.len()).is_some_and(|s| s.eq_ignore_ascii_case(start));
    begins("solid") && begins("facet") && begins("outer")
}

/// Whether the size is just what the count of triangles asks for.
pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    let count = bytes.get(TITLE..).and_then(<[u8]>::first_chunk).map(|&count| u32::from_le_bytes(count));
    count.is_some_and(|count| bytes.len() as u64 == 84 + 50 * u64::from(count))
}

pub(crate) fn read_binary(bytes: &[u8]) -> Result<Input, Fault> {
    let mut cursor = Cursor::binary(bytes, TITLE.min(bytes.len()));
    let count = cursor.whole(Scalar::Unsigned(4), "the number of triangles of a binary STL file")?;
    if !is_binary(bytes) {
        let (size, found) = (84 + 50 * count, bytes.len());
        let cause = format!("the header claims {count} triangles, or {size} bytes, but the file has {found}");
        return Err(Fault::new(cause));
    }
    let mut welder = Welder::default();
    for start in (84..bytes.len()).step_by(50) {
        // The normal comes first.
        let mut cursor = Cursor::binary(bytes, start + 12);
        let corners = [welder.corner(&mut cursor)?, welder.corner(&mut cursor)?, welder.corner(&mut cursor)?];
        welder.mesh.face(&corners);
    }
    welder.mesh.numbered_from(0)
}

pub(crate) fn read_text(text: &str) -> Result<Input, Fault> {
    let mut scanner = Scanner::new(text);
    let (mut welder, mut corners) = (Welder::default(), Vec::new());
    let mut allowed: &[&str] = &["solid"];
    loop {
        if !scanner.find_content(b"#") && allowed == ["solid"] {
            return welder.mesh.numbered_from(0);
        }
        let word = scanner.word();
        let Some(&keyword) = allowed.iter().find(|keyword| keyword.eq_ignore_ascii_case(word)) else {
            return Err(Fault::expected(scanner.line(), &format!("\"{}\"", allowed.join("\" or \"")), word));
        };
        allowed = match keyword {
            "solid" | "endfacet" => &["facet", "endsolid"],
            "facet" => &["outer"],
            "outer" => &["vertex"],
            "vertex" => {
                corners.push(welder.corner(&mut Cursor::Text(scanner.clone()))?);
                if corners.len() < 3 { &["vertex"] } else { &["endloop", "vertex"] }
            }
            "endloop" => {
                welder.mesh.face(&corners);
                corners.clear();
                &["endfacet"]
            }
            _ => &["solid"],
        };
        scanner.next_line();
    }
}
