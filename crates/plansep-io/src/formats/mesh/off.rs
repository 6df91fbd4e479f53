//! OFF: the counts, the points, then the faces. Colours and normals at the end of a line are skipped.

use super::cursor::{Cursor, Scalar};
use super::{Mesh, Point};
use crate::Input;
use crate::error::Fault;
use crate::scanner::Scanner;

const TEXT: Scalar = Scalar::Unsigned(4);

/// What the prefixes `4` and `n` of the keyword say about the points.
#[derive(Clone, Copy, Default)]
struct Prefixes {
    /// A last coordinate divides the others.
    homogeneous: bool,
    /// The dimension precedes the counts.
    has_dimension: bool,
}

/// Takes `[ST][C][N][4][n]OFF`. Some files have the first count right behind it.
fn keyword(text: &str) -> Option<(Scanner<'_>, Prefixes)> {
    let mut scanner = Scanner::new(text);
    scanner.find_content(b"#");
    let word = scanner.clone().word().trim_end_matches(|c: char| c.is_ascii_digit());
    // Only its case tells the `n` of a dimension from the `N` of normals.
    let before_dimension = word.strip_suffix("nOFF");
    let upper = word.to_ascii_uppercase();
    let flags = before_dimension.or(upper.strip_suffix("OFF"))?;
    let rest = ["ST", "C", "N"].iter().fold(flags, |rest, flag| rest.strip_prefix(flag).unwrap_or(rest));
    let prefixes = Prefixes { homogeneous: rest == "4", has_dimension: before_dimension.is_some() };
    let after = Scanner::resume(text, (scanner.place().0 + word.len(), scanner.line()));
    matches!(rest, "" | "4").then_some((after, prefixes))
}

/// An edge list may begin with a vertex called OFF, so two counts must follow.
pub(crate) fn marked(text: &str) -> bool {
    keyword(text).is_some_and(|(mut scanner, prefixes)| {
        if prefixes.has_dimension && scanner.find_content(b"#") {
            scanner.try_integer();
        }
        scanner.find_content(b"#") && scanner.try_integer().is_some() && scanner.try_integer().is_some()
    })
}

/// The first three of a point's coordinates.
fn point(cursor: &mut Cursor, dimension: u64, homogeneous: bool) -> Result<Point, Fault> {
    let mut point = [0.0; 3];
    for axis in 0..dimension {
        let value = cursor.real(TEXT, "a coordinate")?;
        if axis < 3 {
            point[axis as usize] = value;
        }
    }
    if homogeneous {
        let divisor = cursor.real(TEXT, "a homogeneous coordinate")?;
        point = point.map(|value| value / divisor);
    }
    Ok(point)
}

pub(crate) fn read(text: &str) -> Result<Input, Fault> {
    // The keyword is optional.
    let (scanner, prefixes) = keyword(text).unwrap_or_else(|| (Scanner::new(text), Prefixes::default()));
    let mut cursor = Cursor::Text(scanner);
    let mut dimension = 3;
    if prefixes.has_dimension {
        dimension = cursor.flow().such_that(TEXT, "the dimension", |found| (found > 0).then_some(found))?;
    }
    cursor.flow();
    let n = cursor.whole(TEXT, "the number of vertices of an OFF file")?;
    let faces = cursor.whole(TEXT, "the number of faces")?;
    cursor.skip_record();
    let (mut mesh, mut corners) = (Mesh::default(), Vec::new());
    for done in 0..n {
        cursor.begin_record(done, n, "vertices")?;
        mesh.points.push(point(&mut cursor, dimension, prefixes.homogeneous)?);
        cursor.skip_record();
    }
    for done in 0..faces {
        cursor.begin_record(done, faces, "faces")?;
        corners.clear();
        for _ in 0..cursor.such_that(TEXT, "the number of a face's corners", |k| (k > 0).then_some(k))? {
            corners.push(cursor.vertex(TEXT, 0, n)?);
        }
        mesh.face(&corners);
        cursor.skip_record();
    }
    cursor.end_file()?;
    let is_placed = dimension <= 3;
    mesh.may_have_seams = is_placed;
    let mut input = mesh.numbered_from(0)?;
    if !is_placed {
        input.forget_positions();
    }
    Ok(input)
}
