//! OFF: the counts, the points, then the faces. Colours and normals at the end of a line are skipped.

use super::Mesh;
use super::cursor::{Cursor, Scalar};
use crate::Input;
use crate::error::Fault;
use crate::scanner::Scanner;

const TEXT: Scalar = Scalar::Unsigned(4);

/// Takes `OFF` with its prefixes. Some files have the first count right behind it.
fn keyword(text: &str) -> Option<Scanner<'_>> {
    let mut scanner = Scanner::new(text);
    scanner.find_content(b"#");
    let word = scanner.clone().word().trim_end_matches(|c: char| c.is_ascii_digit());
    let upper = word.to_ascii_uppercase();
    let plain = ["ST", "C", "N"].iter().fold(&*upper, |rest, flag| rest.strip_prefix(flag).unwrap_or(rest));
    (plain == "OFF").then(|| Scanner::resume(text, (scanner.place().0 + word.len(), scanner.line())))
}

/// An edge list may begin with a vertex called OFF, so two counts must follow.
pub(crate) fn marked(text: &str) -> bool {
    keyword(text).is_some_and(|mut scanner| {
        scanner.find_content(b"#") && scanner.try_integer().is_some() && scanner.try_integer().is_some()
    })
}

pub(crate) fn read(text: &str) -> Result<Input, Fault> {
    // The keyword is optional.
    let mut scanner = keyword(text).unwrap_or_else(|| Scanner::new(text));
    scanner.find_content(b"#");
    let mut cursor = Cursor::Text(scanner);
    let n = cursor.whole(TEXT, "the number of vertices of an OFF file")?;
    let faces = cursor.whole(TEXT, "the number of faces")?;
    cursor.skip_record();
    let (mut mesh, mut corners) = (Mesh::default(), Vec::new());
    for done in 0..n {
        cursor.begin_record(done, n, "vertices")?;
        mesh.points.push(cursor.point(TEXT)?);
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
    mesh.numbered_from(0)
}
