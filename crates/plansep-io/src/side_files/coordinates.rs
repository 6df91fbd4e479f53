//! The positions of the vertices.

use std::path::Path;

use super::values::{NAME_COLUMNS, per_vertex};
use super::with_text;
use crate::decimal::parse_real;
use crate::error::Fault;
use crate::formats::dimacs;
use crate::scanner::Scanner;
use crate::table::{MAX_HEADINGS, Row, Table};
use crate::{Names, ReadError};

/// Reads `x y` a line, `name x y` in any order, or a DIMACS `.co` file.
pub fn read_coordinates(path: &Path, names: &Names) -> Result<Vec<[f64; 2]>, ReadError> {
    let number = |line, word: &str| {
        let value = parse_real(word).filter(|value| value.is_finite());
        value.ok_or_else(|| Fault::expected(line, "a coordinate", word))
    };
    with_text(path, |text| {
        // Each axis becomes a table of its own, line for line.
        let (mut axes, mut lines) = ([String::new(), String::new()], 1);
        let is_dimacs = dimacs::problem(&mut Scanner::new(text), &["aux"]).is_some();
        let mut add = |line: usize, fields: &[&str]| {
            let (name, point) = match *fields {
                ["v", name, x, y] | [name, x, y] => (format!("\"{}\";", name.replace('"', "\"\"")), [x, y]),
                [x, y] if !is_dimacs => (String::new(), [x, y]),
                _ if lines == 1 => return Ok(()),
                _ => return Err(Fault::expected(line, "x and y, perhaps after a vertex", &fields.join(" "))),
            };
            if lines == 1 && point.iter().all(|word| number(line, word).is_err()) {
                return Ok(());
            }
            for (axis, word) in axes.iter_mut().zip(point) {
                *axis +=
                    &format!("{}{name}{}\n", "\n".repeat(line.saturating_sub(lines)), number(line, word)?);
            }
            lines = line + 1;
            Ok(())
        };
        if is_dimacs {
            let mut records = (1..).zip(text.lines()).filter(|record| record.1.trim_start().starts_with('v'));
            records
                .try_for_each(|(line, record)| add(line, &record.split_whitespace().collect::<Vec<_>>()))?;
        } else {
            let table = Table::new(text);
            match table.sample()?.iter().take(MAX_HEADINGS).find_map(coordinate_columns) {
                Some((header, columns)) => table.rows(header + 1, |line, fields| {
                    add(line, &columns.iter().map(|&at| *fields.get(at).unwrap_or(&"")).collect::<Vec<_>>())
                })?,
                None => table.rows(1, add)?,
            }
        }
        let [x, y] = axes.map(|axis| per_vertex(&axis, names, "position", number));
        Ok(x?.into_iter().zip(y?).map(Into::into).collect())
    })
}

/// The line of a header that names both axes, and its columns: the vertex, if any, then x and y.
fn coordinate_columns(row: &Row) -> Option<(usize, Vec<usize>)> {
    let column =
        |titles: &[&str]| row.fields.iter().position(|field| titles.contains(&&*field.to_lowercase()));
    let axes = [column(&["x", "lon", "longitude"])?, column(&["y", "lat", "latitude"])?];
    let name = column(NAME_COLUMNS).or_else(|| (0..row.fields.len()).find(|at| !axes.contains(at)));
    Some((row.line, name.into_iter().chain(axes).collect()))
}
