//! Legacy VTK of versions 1 to 5.1. Binary data is big-endian, and begins on the line after its keyword.

use super::cells::{self, Cells, Lists};
use crate::Input;
use crate::error::Fault;
use crate::formats::mesh::Mesh;
use crate::formats::mesh::cursor::{Cursor, Scalar};
use crate::scanner::Scanner;

const MARK: &[u8] = b"# vtk DataFile";
const INT: Scalar = Scalar::Signed(4);

pub(crate) fn marked(text: &str) -> bool {
    after_title(text.as_bytes()).is_some()
}

pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    after_title(bytes).is_some_and(|at| Cursor::binary(bytes, at).keyword("BINARY").is_ok())
}

/// Where the third line begins. The second is a title, which may be blank.
fn after_title(bytes: &[u8]) -> Option<usize> {
    let rest = bytes.trim_ascii_start();
    rest.get(..MARK.len()).filter(|start| start.eq_ignore_ascii_case(MARK))?;
    let end = memchr::memchr_iter(b'\n', rest).nth(1).map_or(rest.len(), |end| end + 1);
    Some(bytes.len() - rest.len() + end)
}

fn body(bytes: &[u8]) -> Result<usize, Fault> {
    after_title(bytes).ok_or_else(|| Fault::at(1, "expected \"# vtk DataFile Version\""))
}

pub(crate) fn read_text(text: &str) -> Result<Input, Fault> {
    let at = body(text.as_bytes())?;
    let line = 1 + text[..at].matches('\n').count();
    let mut cursor = Cursor::Text(Scanner::resume(text, (at, line)));
    cursor.keyword("ASCII")?;
    read(cursor)
}

pub(crate) fn read_binary(bytes: &[u8]) -> Result<Input, Fault> {
    let mut cursor = Cursor::binary(bytes, body(bytes)?);
    cursor.set_big_endian(true);
    cursor.keyword("BINARY")?;
    read(cursor)
}

fn read(mut cursor: Cursor) -> Result<Input, Fault> {
    cursor.keyword("DATASET")?;
    let is_read = |kind: &str| ["UNSTRUCTURED_GRID", "POLYDATA"].contains(&&*kind.to_ascii_uppercase());
    let what = "UNSTRUCTURED_GRID or POLYDATA (ParaView's filter Append Datasets converts other grids)";
    cursor.parse_word(what, |kind| is_read(kind).then_some(()))?;
    let mut mesh = Mesh { may_have_seams: true, ..Mesh::default() };
    loop {
        let keyword = cursor.word();
        match &*keyword.to_ascii_uppercase() {
            "" | "POINT_DATA" | "CELL_DATA" => return mesh.numbered_from(0),
            "FIELD" => skip_field(&mut cursor)?,
            "POINTS" => points(&mut cursor, &mut mesh)?,
            "CELLS" => typed_cells(&mut cursor, &mut mesh)?,
            "VERTICES" => cells_of_type(&mut cursor, cells::POLY_VERTEX, &mut mesh)?,
            "LINES" => cells_of_type(&mut cursor, cells::POLY_LINE, &mut mesh)?,
            "POLYGONS" => cells_of_type(&mut cursor, cells::POLYGON, &mut mesh)?,
            "TRIANGLE_STRIPS" => cells_of_type(&mut cursor, cells::STRIP, &mut mesh)?,
            _ => return Err(cursor.expected("a keyword such as POINTS or CELLS, by the counts", &keyword)),
        }
    }
}

fn count(cursor: &mut Cursor, things: &str) -> Result<u64, Fault> {
    cursor.parse_word(format_args!("the number of {things}"), |word| word.parse().ok())
}

/// Takes the type that ends an array's heading.
fn array_type(cursor: &mut Cursor) -> Result<Scalar, Fault> {
    let scalar = cursor.parse_word("a type such as float or int", super::scalar)?;
    cursor.begin_data();
    Ok(scalar)
}

/// Any array may be followed by remarks, which end at a blank line.
fn skip_metadata(cursor: &mut Cursor) {
    let mut ahead = cursor.clone();
    if ahead.word().eq_ignore_ascii_case("METADATA") {
        ahead.skip_paragraph();
        *cursor = ahead;
    }
}

fn points(cursor: &mut Cursor, mesh: &mut Mesh) -> Result<(), Fault> {
    let claimed = count(cursor, "points")?;
    let scalar = array_type(cursor)?;
    for done in 0..claimed {
        cursor.flow().begin_record(done, claimed, "points")?;
        mesh.points.push(cursor.flowing_point(scalar, 3)?);
    }
    skip_metadata(cursor);
    Ok(())
}

fn lists(cursor: &mut Cursor) -> Result<Lists, Fault> {
    let claimed = count(cursor, "cells")?;
    let size = count(cursor, "entries of the cells")?;
    let heading = cursor.clone();
    let mut lists = Lists::default();
    let found = if cursor.clone().word().eq_ignore_ascii_case("OFFSETS") {
        // From version 5 on. The count is that of the offsets, of which the first is 0.
        cursor.word();
        let scalar = array_type(cursor)?;
        if claimed > 0 {
            cursor.flow().such_that(scalar, "the offset 0", |first| (first == 0).then_some(()))?;
            lists.read_ends(cursor, scalar, claimed - 1)?;
        }
        skip_metadata(cursor);
        cursor.keyword("CONNECTIVITY")?;
        let scalar = array_type(cursor)?;
        lists.read_entries(cursor, scalar)?;
        lists.entries.len()
    } else {
        cursor.begin_data();
        for done in 0..claimed {
            cursor.flow().begin_record(done, claimed, "cells")?;
            let length = cursor.whole(INT, "the number of a cell's points")?;
            lists.ends.push(lists.claimed().saturating_add(length as usize));
            lists.read_entries(cursor, INT)?;
        }
        lists.entries.len() + lists.ends.len()
    };
    // Scripts often get the size wrong in text, where nothing depends on it.
    if cursor.is_binary() && found as u64 != size {
        return Err(heading.expected(format_args!("the cells' {found} entries"), &size.to_string()));
    }
    skip_metadata(cursor);
    Ok(lists)
}

fn cells_of_type(cursor: &mut Cursor, kind: u64, mesh: &mut Mesh) -> Result<(), Fault> {
    let mut cells = Cells::new(mesh, 0);
    lists(cursor)?.iter().try_for_each(|points| cells.add(kind, points))
}

fn typed_cells(cursor: &mut Cursor, mesh: &mut Mesh) -> Result<(), Fault> {
    let lists = lists(cursor)?;
    cursor.keyword("CELL_TYPES")?;
    let count = lists.ends.len();
    let matches = |word: &str| (word.parse() == Ok(count)).then_some(());
    cursor.parse_word(format_args!("a type for each of the {count} cells"), matches)?;
    cursor.begin_data();
    let mut cells = Cells::new(mesh, 0);
    for points in lists.iter() {
        cells.add(cursor.flow().whole(INT, "a cell's type")?, points)?;
    }
    skip_metadata(cursor);
    Ok(())
}

/// Skips arrays about the whole mesh, such as the time of a simulation.
fn skip_field(cursor: &mut Cursor) -> Result<(), Fault> {
    cursor.word();
    for _ in 0..count(cursor, "arrays")? {
        if cursor.word() == "NULL_ARRAY" {
            continue;
        }
        let values = count(cursor, "components")?.saturating_mul(count(cursor, "tuples")?);
        if cursor.clone().word().to_ascii_lowercase().ends_with("string") {
            cursor.word();
            cursor.begin_data();
            (0..values).try_for_each(|done| skip_string(cursor, done, values))?;
        } else {
            let scalar = array_type(cursor)?;
            (0..values).try_for_each(|_| cursor.flow().real(scalar, "a number of a field").map(drop))?;
        }
        skip_metadata(cursor);
    }
    Ok(())
}

fn skip_string(cursor: &mut Cursor, done: u64, claimed: u64) -> Result<(), Fault> {
    cursor.begin_record(done, claimed, "strings")?;
    if let Cursor::Text(scanner) = cursor {
        // A string has a line to itself, even an empty one.
        scanner.next_line();
        return Ok(());
    }
    // The first two bits tell whether the length takes 8, 4, 2 or 1 bytes.
    let mut byte = || cursor.whole(Scalar::Unsigned(1), "the rest of a string");
    let first = byte()?;
    let mut length = first & 0x3f;
    for _ in 1..8 >> (first >> 6) {
        length = length << 8 | byte()?;
    }
    (0..length).try_for_each(|_| byte().map(drop))
}
