//! Tables that give each vertex one value, in order or by name.

use plansep::Vertex;

use super::vertex;
use crate::Names;
use crate::error::{Fault, quoted};
use crate::table::{MAX_HEADINGS, Row, Table};

pub(super) const NAME_COLUMNS: &[&str] = &["vertex", "node", "name", "id"];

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
pub(super) fn per_vertex<T: Copy>(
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
