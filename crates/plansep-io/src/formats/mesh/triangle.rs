//! Triangle and TetGen: points in a `.node` file, elements in the `.ele` file beside it.

use std::path::{Path, PathBuf};

use super::Mesh;
use super::cursor::{Cursor, Scalar};
use super::shape::Shape;
use crate::error::Fault;
use crate::{Input, source};

const TEXT: Scalar = Scalar::Unsigned(4);

/// Reads the pair of files, of which `text` at `path` is either.
pub(crate) fn read(text: &str, path: Option<&Path>) -> Result<Input, Fault> {
    let path = path.filter(|path| path.is_file()).ok_or_else(|| {
        Fault::new(
            "a Triangle mesh is two files; give the path of the .ele file, with the .node file beside it",
        )
    })?;
    let is_nodes = source::extension(&source::label(path)) == "node";
    let partner = beside(path, if is_nodes { "ele" } else { "node" })?;
    let in_partner = |fault: Fault| Fault::new(fault.in_file(&source::label(&partner)));
    let other = source::load_text(&partner).map_err(in_partner)?;
    if is_nodes {
        elements(&other, nodes(text)?).map_err(in_partner)
    } else {
        elements(text, nodes(&other).map_err(in_partner)?)
    }
}

/// The file with the same stem and that extension, in either case and compressed or not.
fn beside(path: &Path, extension: &str) -> Result<PathBuf, Fault> {
    let outer = path.extension().unwrap_or_default();
    let is_packed = source::COMPRESSED.iter().any(|end| outer.eq_ignore_ascii_case(&end[1..]));
    let plain = if is_packed { path.with_extension("") } else { path.to_owned() };
    let ends = [""].iter().chain(&source::COMPRESSED).map(|end| format!("{extension}{end}"));
    ends.flat_map(|end| [plain.with_extension(&end), plain.with_extension(end.to_uppercase())])
        .find(|partner| partner.is_file())
        .ok_or_else(|| {
            Fault::new(format!("expected {} beside it", plain.with_extension(extension).display()))
        })
}

struct Nodes {
    mesh: Mesh,
    first: u64,
    dimension: u64,
}

fn nodes(text: &str) -> Result<Nodes, Fault> {
    let mut cursor = Cursor::text(text);
    let n = cursor.whole(TEXT, "the number of vertices")?;
    let dimension = cursor.such_that(TEXT, "the dimension, 2 or 3", |d| matches!(d, 2 | 3).then_some(d))?;
    cursor.skip_record();
    let first = cursor.clone().such_that(TEXT, "vertex 0 or 1", |first| (first < 2).then_some(first))?;
    let mut mesh = Mesh::default();
    for done in 0..n {
        cursor.begin_record(done, n, "vertices")?;
        let number = first + done;
        cursor.such_that(TEXT, format_args!("vertex {number}"), |found| (found == number).then_some(()))?;
        let mut point = [0.0; 3];
        for value in &mut point[..dimension as usize] {
            *value = cursor.real(TEXT, "a coordinate")?;
        }
        mesh.points.push(point);
        cursor.skip_record();
    }
    cursor.end_file()?;
    Ok(Nodes { mesh, first, dimension })
}

fn elements(text: &str, Nodes { mut mesh, first, dimension }: Nodes) -> Result<Input, Fault> {
    let mut cursor = Cursor::text(text);
    let count = cursor.whole(TEXT, "the number of elements")?;
    let known = |each| matches!((dimension, each), (_, 3 | 6) | (3, 4 | 10)).then_some(each);
    let each = cursor.such_that(TEXT, "3 or 6 nodes an element, or in space 4 or 10", known)?;
    cursor.skip_record();
    let mut nodes = Vec::new();
    for done in 0..count {
        cursor.begin_record(done, count, "elements")?;
        cursor.whole(TEXT, "the element's number")?;
        nodes.clear();
        for _ in 0..each {
            nodes.push(cursor.vertex(TEXT, first, mesh.points.len() as u64)?);
        }
        mesh.element(if matches!(each, 3 | 6) { Shape::Triangle } else { Shape::Tetrahedron }, &nodes);
        cursor.skip_record();
    }
    cursor.end_file()?;
    mesh.numbered_from(first as u32)
}
