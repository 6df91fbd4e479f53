//! The positions of the vertices.

use std::path::Path;

use super::values::{Columns, gather, name_column};
use super::with_text;
use crate::decimal::parse_real;
use crate::error::Fault;
use crate::formats::dimacs;
use crate::scanner::Scanner;
use crate::table::titles::AXES;
use crate::table::{MAX_HEADINGS, Row, SampleRow, Table};
use crate::{Names, ReadError};

/// The titles of a third axis, which is left out.
const HEIGHTS: &[&str] = &["z", "z_coord", "alt", "altitude", "ele", "elevation", "height"];

/// Reads `x y` a line, `name x y` in any order, or a DIMACS `.co` file. A header may pick the columns.
pub fn read_coordinates(path: &Path, names: &Names) -> Result<Vec<[f64; 2]>, ReadError> {
    with_text(path, |text| {
        let is_dimacs = dimacs::problem(&mut Scanner::new(text), &["aux"]).is_some();
        let records = is_dimacs.then(|| dimacs_records(text));
        let table = Table::new(records.as_deref().unwrap_or(text));
        let columns = coordinate_columns(&table.sample()?, names);
        let coordinate = |row: Row, axis: usize| {
            let word = row.field(columns.values[axis]);
            let value = parse_real(word).filter(|value| value.is_finite());
            value.ok_or_else(|| Fault::expected(row.line, "a coordinate", word))
        };
        gather(&table, &columns, names, "position", |row| Ok([coordinate(row, 0)?, coordinate(row, 1)?]))
    })
}

/// What follows the `v` of each record, line for line.
fn dimacs_records(text: &str) -> String {
    text.lines().flat_map(|line| [line.trim_start().strip_prefix('v').unwrap_or_default(), "\n"]).collect()
}

fn coordinate_columns(sample: &[SampleRow], names: &Names) -> Columns {
    let titled = |(index, row): (usize, &SampleRow)| {
        let axis = |axis: usize| AXES.iter().find_map(|titles| row.column(titles[axis]));
        let axes = vec![axis(0)?, axis(1)?];
        let is_height =
            |column: usize| HEIGHTS.iter().any(|title| row.field(column).eq_ignore_ascii_case(title));
        let free: Vec<_> =
            (0..row.fields.len()).filter(|&column| !axes.contains(&column) && !is_height(column)).collect();
        Some(Columns::under(row, name_column(row, &sample[index + 1..], &free, names), axes))
    };
    sample.iter().take(MAX_HEADINGS).enumerate().find_map(titled).unwrap_or_else(|| {
        let is_heading = |row: &&SampleRow| {
            row.fields.len() < 2 || row.fields.iter().rev().take(2).any(|word| parse_real(word).is_none())
        };
        let headings = sample.iter().take(MAX_HEADINGS).take_while(is_heading).count();
        let (headings, data) = sample.split_at(headings);
        let mut columns = Columns::by_place(data, headings.last(), 2);
        if data.first().is_some_and(|row| row.fields.len() == 4 && row.field(0) == "v") {
            columns = Columns { name: Some(1), values: vec![2, 3], width: Some(4), ..columns };
        }
        columns
    })
}
