//! Files that go with a graph: weights, parts, sides, trees, positions and hosts.

use std::path::Path;

use plansep::{Side, Vertex};

use crate::decimal::parse_weight;
use crate::error::{Fault, quoted};
use crate::formats::dimacs;
use crate::formats::edge_list::Layout;
use crate::scanner::Scanner;
use crate::table::{MAX_HEADINGS, Row, Table};
use crate::{Decimal, ExactWeights, Names, ReadError, source};

const NAME_COLUMNS: &[&str] = &["vertex", "node", "name", "id"];

/// Reads a weight a line, or `name weight` pairs in any order.
pub fn read_weights(path: &Path, names: &Names) -> Result<ExactWeights, ReadError> {
    with_text(path, |text| ExactWeights::new(&per_vertex(text, names, "weight", parse_weight)?))
}

/// Reads a part number a line, or `name part` pairs in any order.
pub fn read_parts(path: &Path, names: &Names) -> Result<Vec<u64>, ReadError> {
    let part =
        |line, word: &str| whole_number(word).ok_or_else(|| Fault::expected(line, "a part number", word));
    with_text(path, |text| per_vertex(text, names, "part", part))
}

/// Reads sides in any of the forms that [`write::sides`](crate::write::sides) gives them.
pub fn read_sides(path: &Path, names: &Names) -> Result<Vec<Side>, ReadError> {
    const WHAT: &str = "a side (0, 1 or 3) or 2 for the separator";
    let side =
        |label: u64| [Side::First, Side::Second, Side::Separator, Side::Third].get(label as usize).copied();
    with_text(path, |text| {
        if !text.trim_ascii_start().starts_with('{') {
            let parse = |line, word: &str| {
                whole_number(word).and_then(side).ok_or_else(|| Fault::expected(line, WHAT, word))
            };
            return per_vertex(text, names, "side", parse);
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
    })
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
        let layout = Layout::of(&table.sample()?, &Default::default(), &mut Vec::new())?;
        let (find, find_in_whole) = (names.finder(), names.whole().map(|whole| whole.0.finder()));
        let left_out =
            |name: &str| find(name).is_none() && find_in_whole.as_ref().is_some_and(|f| f(name).is_some());
        let mut edges = Vec::new();
        table.rows(layout.first_line, |line, fields| {
            let [u, v] = layout.pick(line, fields)?;
            if !(left_out(u) && left_out(v)) {
                edges.push([vertex(&find, line, u)?, vertex(&find, line, v)?]);
            }
            Ok(())
        })?;
        Ok(edges)
    })
}

/// Reads `x y` a line, `name x y` in any order, or a DIMACS `.co` file.
pub fn read_coordinates(path: &Path, names: &Names) -> Result<Vec<[f64; 2]>, ReadError> {
    let number = |line, word: &str| {
        let value = word.replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite());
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

fn with_text<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T, Fault>) -> Result<T, ReadError> {
    source::load(path)
        .and_then(source::decompress)
        .and_then(|bytes| source::decode(bytes, &mut Vec::new()))
        .and_then(|text| parse(&text))
        .map_err(|fault| fault.in_file(&source::label(path)))
}

/// Also `2.0` and `2.000e+00`, as numeric libraries write integers.
fn whole_number(word: &str) -> Option<u64> {
    Decimal::parse(word).filter(|number| number.places == 0).map(|number| number.units)
}

/// Spreadsheets and data frames may have turned the name `7` into `7.0`.
pub(crate) fn vertex(
    find: impl Fn(&str) -> Option<Vertex>,
    line: usize,
    name: &str,
) -> Result<Vertex, Fault> {
    let respelled = || find(&whole_number(name).filter(|_| name.contains(['.', 'E']))?.to_string());
    find(name).or_else(respelled).ok_or_else(|| Fault::expected(line, "a vertex of the graph", name))
}

/// The columns of the names and of the values, where a header tells them.
fn named_columns(header: &Row, what: &str) -> Result<Option<[usize; 2]>, Fault> {
    let column = |title: &str| header.fields.iter().position(|field| field.eq_ignore_ascii_case(title));
    let Some(name) = NAME_COLUMNS.iter().copied().find_map(column) else { return Ok(None) };
    match (column(what), header.fields.len()) {
        (Some(value), _) => Ok(Some([name, value])),
        (None, 2) => Ok(Some([name, 1 - name])),
        _ => Err(Fault::expected(header.line, &format!("a column called {what}"), &header.fields.join(" "))),
    }
}

/// A value for each vertex. For a subgraph, the file may describe the whole graph instead.
fn per_vertex<T: Copy>(
    text: &str,
    names: &Names,
    what: &str,
    parse: impl Fn(usize, &str) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    let table = Table::new(text);
    column(&table, names, what, &parse).or_else(|fault| {
        let (whole, kept) = names.whole().ok_or(fault)?;
        let values = column(&table, whole, what, &parse)?;
        Ok(kept.iter().map(|v| values[v.index()]).collect())
    })
}

fn column<T: Copy>(
    table: &Table,
    names: &Names,
    what: &str,
    parse: impl Fn(usize, &str) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    let (sample, n) = (table.sample()?, names.count());
    let find = names.finder();
    let by_name = 2 * sample.iter().filter(|row| row.fields.len() > 1).count() > sample.len();
    // Skipping a true row by mistake is safe: its vertex is then missed.
    let is_heading = |row: &&Row| match &row.fields[..] {
        [value] if !by_name => value.starts_with(char::is_alphabetic),
        [name, value] if by_name => value.starts_with(char::is_alphabetic) && find(name).is_none(),
        fields => {
            fields.iter().all(|field| find(field).is_none())
                && fields.iter().any(|field| field.starts_with(char::is_alphabetic))
        }
    };
    let headings = || sample.iter().take(MAX_HEADINGS).take_while(is_heading);
    let header = headings().find(|row| matches!(named_columns(row, what), Ok(Some(_))));
    let heading = header.or_else(|| headings().last());
    let columns = heading.map_or(Ok(None), |header| named_columns(header, what))?;
    let mut values = vec![None; n];
    let mut rows = 0;
    table.rows(heading.map_or(1, |row| row.line + 1), |line, fields| {
        let (name, value) = match (columns, fields) {
            (Some([name, value]), _) => {
                (Some(*fields.get(name).unwrap_or(&"")), *fields.get(value).unwrap_or(&""))
            }
            (None, &[value]) if !by_name => (None, value),
            (None, &[name, value]) if by_name => (Some(name), value),
            _ => {
                let form = if by_name { format!("a vertex and its {what}") } else { format!("one {what}") };
                return Err(Fault::expected(line, &form, &fields.join(" ")));
            }
        };
        let index = name.map_or(Ok(rows), |name| vertex(&find, line, name).map(Vertex::index))?;
        let slot = values.get_mut(index);
        let slot =
            slot.ok_or_else(|| Fault::at(line, format!("more {what}s than the graph's {n} vertices")))?;
        if slot.replace(parse(line, value)?).is_some() {
            return Err(Fault::at(
                line,
                format!("vertex {} has a {what} already", quoted(name.unwrap_or_default())),
            ));
        }
        rows += 1;
        Ok(())
    })?;
    let Some(missing) = values.iter().position(Option::is_none) else {
        return Ok(values.into_iter().flatten().collect());
    };
    let name = quoted(&names.of(Vertex::new(missing as u32)).to_string());
    let skipped = heading.map_or_else(String::new, |row| {
        format!(" (line {}, {}, is taken as a heading)", row.line, quoted(&row.fields.join(" ")))
    });
    Err(Fault::new(format!("expected {n} {what}s, found {rows}; vertex {name} has none{skipped}")))
}
