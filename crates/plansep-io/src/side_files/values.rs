//! Tables that give each vertex its values, in order or by name.

use plansep::Vertex;

use super::vertex;
use crate::error::{Fault, listed, quoted};
use crate::numbers::Number;
use crate::options::Setting;
use crate::table::{MAX_HEADINGS, Row, SampleRow, Table, titles};
use crate::{Names, ReadOptions};

/// Where a table has the names and the values.
pub(super) struct Columns {
    /// The last row above the data.
    pub(super) heading: Option<(usize, String)>,
    /// `None` if the rows follow the vertex order.
    pub(super) name: Option<usize>,
    pub(super) values: Vec<usize>,
    /// The number of fields in each row, unless a header vouches for the table.
    pub(super) width: Option<usize>,
}

impl Columns {
    pub(super) fn under(header: &SampleRow, name: Option<usize>, values: Vec<usize>) -> Self {
        Self { heading: Some((header.line, header.fields.join(" "))), name, values, width: None }
    }

    /// So many values a row, after a name if most rows have room for one.
    pub(super) fn by_place(sample: &[SampleRow], heading: Option<&SampleRow>, count: usize) -> Self {
        let has_names = 2 * sample.iter().filter(|row| row.fields.len() > count).count() > sample.len();
        let first = usize::from(has_names);
        Self {
            heading: heading.map(|row| (row.line, row.fields.join(" "))),
            name: has_names.then_some(0),
            values: (first..first + count).collect(),
            width: Some(first + count),
        }
    }
}

/// The column of the names, among those that are `free`: the likeliest title above vertices of the graph.
pub(super) fn name_column(
    header: &SampleRow,
    data: &[SampleRow],
    free: &[usize],
    names: &Names,
) -> Option<usize> {
    let find = names.whole().map_or(names, |whole| &whole.0).finder();
    let holds_vertices = |column: usize| {
        let found: Option<foldhash::HashSet<_>> = data.iter().map(|row| find(row.field(column))).collect();
        found.is_some_and(|distinct| distinct.len() == data.len())
    };
    let merit = |&column: &usize| {
        let title = header.field(column);
        let rank = titles::vertex_key_rank(title).unwrap_or(usize::MAX);
        (!holds_vertices(column), rank, titles::is_edge_key(title))
    };
    free.iter().copied().min_by_key(merit)
}

/// One value for each vertex, from the column called `what`, or the one that the options name.
pub(super) fn per_vertex<T: Copy>(
    text: &str,
    names: &Names,
    what: &str,
    options: &ReadOptions,
    parse: impl Fn(usize, &str) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    let table = Table::new(text);
    let columns = value_columns(&table.sample()?, names, what, options)?;
    gather(&table, &columns, names, what, |row| parse(row.line, row.field(columns.values[0])))
}

fn value_columns(
    sample: &[SampleRow],
    names: &Names,
    what: &str,
    options: &ReadOptions,
) -> Result<Columns, Fault> {
    let find = names.whole().map_or(names, |whole| &whole.0).finder();
    let is_word = |field: &String| field.starts_with(char::is_alphabetic) && Number::parse(field).is_none();
    // Skipping a true row by mistake is safe: its vertex is then missed.
    let is_heading = |row: &&SampleRow| match &row.fields[..] {
        [value] => is_word(value),
        [name, value] => is_word(value) && find(name).is_none(),
        fields => fields.iter().all(|field| find(field).is_none()) && fields.iter().any(is_word),
    };
    let headings: Vec<_> = sample.iter().take(MAX_HEADINGS).take_while(is_heading).collect();
    let asked = options.weight_attribute.as_deref();
    let titled =
        |title: &str| headings.iter().enumerate().find_map(|(index, row)| Some((index, row.column(title)?)));
    let by_number = || Some((headings.len().checked_sub(1)?, asked?.parse::<usize>().ok()?.checked_sub(1)?));
    let is_narrow = sample[headings.len()..].iter().all(|row| row.fields.len() <= 2);
    let holds_only_names =
        |header: &SampleRow| header.fields.len() == 1 && titles::vertex_key_rank(header.field(0)).is_some();
    let (index, value) = match (titled(asked.unwrap_or(what)).or_else(by_number), headings.last()) {
        (Some(found), _) if headings[found.0].fields.len() > 1 => found,
        (_, Some(header))
            if is_narrow
                && header.fields.len() == 2
                && titles::vertex_key_rank(header.field(1)).is_some() =>
        {
            (headings.len() - 1, usize::from(titles::vertex_key_rank(header.field(0)).is_some()))
        }
        (_, Some(header)) if !is_narrow || holds_only_names(header) => {
            let advice = match (what, asked) {
                ("weight", None) => {
                    format!(" (or name one with {})", options.spell(Setting::WeightAttribute))
                }
                _ => String::new(),
            };
            let (title, found) =
                (quoted(asked.unwrap_or(what)), listed(header.fields.iter().map(String::as_str)));
            return Err(Fault::at(
                header.line,
                format!("expected a column called {title}{advice}, found {found}"),
            ));
        }
        (_, heading) => return Ok(Columns::by_place(&sample[headings.len()..], heading.copied(), 1)),
    };
    let (header, data) = (headings[index], &sample[index + 1..]);
    if data.iter().all(|row| row.cells == 1) {
        return Ok(Columns::by_place(data, Some(header), 1));
    }
    let free: Vec<_> = (0..header.fields.len()).filter(|&column| column != value).collect();
    let name = options.name_attribute.as_deref().and_then(|title| header.column(title));
    Ok(Columns::under(header, name.or_else(|| name_column(header, data, &free, names)), vec![value]))
}

/// What `parse` makes of each vertex's row. For a subgraph, the file may describe the whole graph instead.
pub(super) fn gather<T: Copy>(
    table: &Table,
    columns: &Columns,
    names: &Names,
    what: &str,
    parse: impl Fn(Row) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    gather_all(table, columns, names, what, &parse).or_else(|fault| {
        let (whole, kept) = names.whole().ok_or(fault)?;
        let values = gather_all(table, columns, whole, what, &parse)?;
        Ok(kept.iter().map(|v| values[v.index()]).collect())
    })
}

fn gather_all<T: Copy>(
    table: &Table,
    columns: &Columns,
    names: &Names,
    what: &str,
    parse: impl Fn(Row) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    let (find, n) = (names.finder(), names.count());
    let (mut values, mut rows) = (vec![None; n], 0);
    table.rows(columns.heading.as_ref().map_or(1, |(line, _)| line + 1), |row| {
        if columns.width.is_some_and(|width| width != row.fields.len()) {
            let form = if columns.name.is_some() { "a vertex and its" } else { "one" };
            return Err(row.unexpected(&format!("{form} {what}")));
        }
        let name = columns.name.map(|column| row.field(column));
        let index = name.map_or(Ok(rows), |name| vertex(&find, row.line, name).map(Vertex::index))?;
        let too_many = || Fault::at(row.line, format!("more {what}s than the graph's {n} vertices"));
        if values.get_mut(index).ok_or_else(too_many)?.replace(parse(row)?).is_some() {
            return Err(Fault::at(
                row.line,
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
    let skipped = columns.heading.as_ref().map_or_else(String::new, |(line, text)| {
        format!(" (line {line}, {}, is taken as a heading)", quoted(text))
    });
    Err(Fault::new(format!("expected {n} {what}s, found {rows}; vertex {name} has none{skipped}")))
}
