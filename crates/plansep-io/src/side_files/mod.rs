//! Files that go with a graph: weights, parts, sides, trees, lists of vertices, positions and hosts.

mod coordinates;
mod values;
mod vertices;

use std::path::Path;

use plansep::{Side, Vertex};

use crate::decimal::{parse_real, parse_weight, rounding_note, whole_number};
use crate::error::{Fault, quoted};
use crate::formats::edge_list::Layout;
use crate::table::Table;
use crate::writers::{SIDES_HEADER, name_cell};
use crate::{ExactWeights, Names, ReadError, ReadOptions, source};
pub use coordinates::read_coordinates;
use values::per_vertex;
pub use vertices::read_vertices;

/// Reads a weight a line, or `name weight` pairs in any order.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("weights.txt");
/// std::fs::write(&path, "2 0.5\n1 3\n")?;
/// let weights = plansep_io::read_weights(&path, &plansep_io::Names::numbered(1, 2))?;
/// assert_eq!(weights.unscale(weights.scaled.total()).to_string(), "3.5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_weights(path: &Path, names: &Names) -> Result<ExactWeights, ReadError> {
    read_weights_with(path, names, &ReadOptions::default(), &mut Vec::new())
}

/// As [`read_weights`], with the column and the exactness that the options ask for.
pub fn read_weights_with(
    path: &Path,
    names: &Names,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<ExactWeights, ReadError> {
    with_text(path, |text| {
        let weights = crate::decimal::exact_weights(
            &per_vertex(text, names, "weight", options, parse_weight)?,
            options,
        )?;
        notes.extend(rounding_note(&weights, options));
        Ok(weights)
    })
}

/// Reads a part number a line, or `name part` pairs in any order.
pub fn read_parts(path: &Path, names: &Names) -> Result<Vec<u64>, ReadError> {
    let part =
        |line, word: &str| whole_number(word).ok_or_else(|| Fault::expected(line, "a part number", word));
    with_text(path, |text| per_vertex(text, names, "part", &ReadOptions::default(), part))
}

/// Reads the shares of so many `parts`: a positive number a line, in any unit.
pub fn read_targets(path: &Path, parts: usize) -> Result<Vec<f64>, ReadError> {
    with_text(path, |text| {
        let mut targets = Vec::new();
        Table::new(text).rows(1, |row| {
            let is_share = |share: &f64| row.fields.len() == 1 && *share > 0.0 && share.is_finite();
            let share = parse_real(row.field(0)).filter(is_share);
            targets.push(share.ok_or_else(|| row.unexpected("a part's share, as one positive number"))?);
            Ok(())
        })?;
        match targets.len() {
            found if found == parts => Ok(targets),
            found => Err(Fault::new(format!("expected a share for each of {parts} parts, found {found}"))),
        }
    })
}

/// Reads sides in any form that `plansep separate -o` writes: a label a line, CSV or JSON.
pub fn read_sides(path: &Path, names: &Names) -> Result<Vec<Side>, ReadError> {
    let sides = source::load_unpacked(path).and_then(|bytes| match sides_as_written(&bytes, names) {
        Some(sides) => Ok(sides),
        None => parse_sides(&source::decode(bytes, &mut Vec::new())?, names),
    });
    sides.map_err(|fault| fault.in_file(&source::label(path)))
}

fn side(label: u64) -> Option<Side> {
    [Side::First, Side::Second, Side::Separator, Side::Third].into_iter().find(|&side| side as u64 == label)
}

/// The sides of a CSV file that is just as we write it. Its cells hold the names exactly, with the line
/// breaks and outer blanks that a table would lose.
fn sides_as_written(bytes: &[u8], names: &Names) -> Option<Vec<Side>> {
    let (mut rest, mut cell) = (bytes.strip_prefix(SIDES_HEADER)?, Vec::new());
    let row = |v| {
        cell.clear();
        name_cell(&mut cell, names.of(Vertex::new(v))).ok()?;
        let [b',', label, b'\n', later @ ..] = rest.strip_prefix(&cell[..])? else { return None };
        rest = later;
        side(label.wrapping_sub(b'0').into())
    };
    let sides = (0..names.count() as u32).map(row).collect::<Option<_>>()?;
    rest.is_empty().then_some(sides)
}

fn parse_sides(text: &str, names: &Names) -> Result<Vec<Side>, Fault> {
    const WHAT: &str = "a side (0, 1 or 3) or 2 for the separator";
    if !text.trim_ascii_start().starts_with('{') {
        let parse = |line, word: &str| {
            whole_number(word).and_then(side).ok_or_else(|| Fault::expected(line, WHAT, word))
        };
        return per_vertex(text, names, "side", &ReadOptions::default(), parse);
    }
    let object: serde_json::Value = serde_json::from_str(text).map_err(Fault::new)?;
    let labels = object["sides"].as_array().filter(|labels| labels.len() == names.count());
    let labels =
        labels.ok_or_else(|| Fault::new(format!("expected {} labels in \"sides\"", names.count())))?;
    let parse = |label: &serde_json::Value| {
        let wrong = || Fault::new(format!("expected {WHAT}, found {}", quoted(&label.to_string())));
        label.as_u64().and_then(side).ok_or_else(wrong)
    };
    labels.iter().map(parse).collect()
}

/// Reads a `host:port` a line. Blank lines and what follows a `#` are skipped.
pub fn read_hosts(path: &Path) -> Result<Vec<String>, ReadError> {
    let host = |(line, text): (usize, &str)| {
        let is_name = |host: &str| {
            !host.is_empty() && host.chars().all(|c| c.is_alphanumeric() || "-._:[]%".contains(c))
        };
        match text.rsplit_once(':') {
            Some((host, port)) if is_name(host) && port.parse::<u16>().is_ok_and(|port| port > 0) => {
                Ok(text.to_owned())
            }
            _ => Err(Fault::expected(line, "host:port, with a port from 1 to 65535", text)),
        }
    };
    with_text(path, |text| {
        let entries =
            text.lines().map(|line| line.split('#').next().unwrap_or_default().trim().trim_matches('"'));
        (1..).zip(entries).filter(|entry| !entry.1.is_empty()).map(host).collect()
    })
}

/// Reads an edge a line. Whether the edges form a tree is for the caller to check.
pub fn read_tree(path: &Path, names: &Names) -> Result<Vec<[Vertex; 2]>, ReadError> {
    with_text(path, |text| {
        let table = Table::new(text);
        let (find, find_in_whole) = (names.finder(), names.whole().map(|whole| whole.0.finder()));
        // A file that begins with an edge has no heading, even if its vertices are called `from` and `to`.
        let sample = table.sample()?;
        let begins_with_edge = sample
            .first()
            .is_some_and(|row| row.fields.len() == 2 && row.fields.iter().all(|name| find(name).is_some()));
        let layout = if begins_with_edge {
            Layout::PAIRS
        } else {
            Layout::of(&sample, &Default::default(), &mut Vec::new())?
        };
        let left_out =
            |name: &str| find(name).is_none() && find_in_whole.as_ref().is_some_and(|f| f(name).is_some());
        let mut edges = Vec::new();
        table.rows(layout.first_line, |row| {
            let [u, v] = match *row.fields {
                // Unlike an edge list, it may name a vertex whose name is empty.
                [u, v] if begins_with_edge => [u, v],
                _ => layout.pick(row)?,
            };
            if !(left_out(u) && left_out(v)) {
                edges.push([vertex(&find, row.line, u)?, vertex(&find, row.line, v)?]);
            }
            Ok(())
        })?;
        Ok(edges)
    })
}

fn with_text<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T, Fault>) -> Result<T, ReadError> {
    source::load_text(path).and_then(|text| parse(&text)).map_err(|fault| fault.in_file(&source::label(path)))
}

pub(crate) fn vertex(
    find: impl Fn(&str) -> Option<Vertex>,
    line: usize,
    name: &str,
) -> Result<Vertex, Fault> {
    find(name).ok_or_else(|| Fault::expected(line, "a vertex of the graph", name))
}
