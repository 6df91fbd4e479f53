//! The rows of a CSV file, with comments between them and Python's tuples and dicts within.

use std::io::{Cursor, SeekFrom};

use super::{Row, Step, Table};
use crate::error::Fault;
use crate::scanner::Scanner;

/// Rows up to this width need no memory of their own.
const NARROW: usize = 8;

pub(super) fn visit(table: &Table, delimiter: u8, mut visit: impl FnMut(Row) -> Step) -> Result<(), Fault> {
    let text = table.text;
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(Cursor::new(text));
    let (mut record, mut at, mut line) = (csv::StringRecord::new(), 0, 1);
    loop {
        // The reader never sees a comment, in which a quote would open a field.
        let mut scanner = Scanner::resume(text, (at, line));
        if !table.find_row(&mut scanner) {
            return Ok(());
        }
        let (start, first_line) = scanner.place();
        if !text.as_bytes()[at..start].trim_ascii().is_empty()
            || text[at..start].contains([' ', '\t']) && first_line > line
        {
            at = text[..start].rfind('\n').map_or(0, |end| end + 1);
            let mut position = csv::Position::new();
            position.set_byte(at as u64);
            reader.seek_raw(SeekFrom::Start(at as u64), position).map_err(Fault::new)?;
        }
        if !reader.read_record(&mut record).map_err(Fault::new)? {
            return Ok(());
        }
        at = (reader.position().byte() as usize).max(start);
        let source = &text[start..at];
        line = first_line + usize::from(source.ends_with('\n'));
        if memchr::memchr3(b'\n', b'(', b'{', record.as_slice().as_bytes()).is_none() {
            if show(first_line, record.iter(), None, &mut visit)?.is_break() {
                return Ok(());
            }
            continue;
        }
        line = first_line + source.matches('\n').count();
        check_line_breaks(&record, source, delimiter, first_line)?;
        let mut fields = rejoined(&record, source, delimiter);
        let dict = if fields.len() > 2 { fields.pop_if(|last| is_dict(last)) } else { None };
        if show(first_line, fields.iter().map(String::as_str), dict.as_deref(), &mut visit)?.is_break() {
            return Ok(());
        }
    }
}

#[inline]
fn show<'a>(
    line: usize,
    cells: impl Iterator<Item = &'a str>,
    dict: Option<&str>,
    visit: &mut impl FnMut(Row) -> Step,
) -> Step {
    let (mut narrow, mut wide, mut count) = ([""; NARROW], Vec::new(), 0);
    for cell in cells.map(trimmed) {
        match narrow.get_mut(count) {
            Some(slot) => *slot = cell,
            None if wide.is_empty() => wide.extend(narrow.into_iter().chain([cell])),
            None => wide.push(cell),
        }
        count += 1;
    }
    let all = if count <= NARROW { &narrow[..count] } else { &wide };
    match all.iter().rposition(|cell| !cell.is_empty()) {
        Some(last) => visit(Row { line, fields: &all[..=last], cells: count, dict }),
        None => Ok(std::ops::ControlFlow::Continue(())),
    }
}

/// The CSV reader leaves the quotes on a field that begins with a blank.
#[inline]
fn trimmed(field: &str) -> &str {
    let text = field.trim_ascii();
    let inner = text.strip_prefix('"').and_then(|inner| inner.strip_suffix('"'));
    inner.filter(|_| !field.starts_with('"')).unwrap_or(text)
}

/// The CSV reader lets a stray quote swallow the rows up to the next one, or to the end.
fn check_line_breaks(
    record: &csv::StringRecord,
    mut source: &str,
    delimiter: u8,
    line: usize,
) -> Result<(), Fault> {
    for field in record.iter().filter(|field| field.contains('\n')) {
        let spelled = format!("\"{}\"", field.replace('"', "\"\""));
        let ends_there =
            |rest: &&str| rest.bytes().next().is_none_or(|next| [delimiter, b'\r', b'\n'].contains(&next));
        let rest = source.split_once(&spelled).map(|(_, rest)| rest).filter(ends_there);
        source =
            rest.ok_or_else(|| Fault::expected(line, "a closing quote at the end of the field", field))?;
    }
    Ok(())
}

/// The fields, with each tuple and dict in one piece although it holds the delimiter.
fn rejoined(record: &csv::StringRecord, source: &str, delimiter: u8) -> Vec<String> {
    let mut fields: Vec<String> = Vec::new();
    let is_quoted = source.contains("\"(") || source.contains("\"{");
    let mut depth = 0;
    for cell in record {
        match fields.last_mut() {
            Some(open) if depth > 0 => {
                open.push(delimiter.into());
                open.push_str(cell);
            }
            _ => fields.push(cell.to_owned()),
        }
        if depth > 0 || !is_quoted && cell.trim_ascii_start().starts_with(['(', '{']) {
            let opened = depth + cell.matches(['(', '{']).count();
            depth = opened.saturating_sub(cell.matches([')', '}']).count());
        }
    }
    match fields.last() {
        Some(last) if depth > 0 && !is_dict(last) => record.iter().map(str::to_owned).collect(),
        _ => fields,
    }
}

fn is_dict(field: &str) -> bool {
    let inner = field.trim_ascii().strip_prefix('{').and_then(|inner| inner.strip_suffix('}'));
    inner.is_some_and(|inner| inner.is_empty() || inner.starts_with(['\'', '"']))
}
