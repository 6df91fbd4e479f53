//! Where the ends and the values stand in a table.

use super::header::{self, is_number};
use crate::ReadOptions;
use crate::decimal::whole_number;
use crate::error::{Fault, quoted};
use crate::numbers::{Column, EdgeColumns, Number, is_length_name};
use crate::options::Setting;
use crate::table::{Merit, Row, SampleRow, titles};

/// From so many rows on, a first column that counts them is no accident.
const LONG_COUNT: usize = 9;

pub(crate) struct Layout {
    pub(crate) first_line: usize,
    pub(crate) ends: [usize; 2],
    /// Those of the header, a column each.
    titles: Vec<String>,
    /// For each column of the sample, whether it has words and no number.
    is_text: Vec<bool>,
    /// That of the first edge, unless a header vouches for the table.
    width: Option<Width>,
}

#[derive(Clone, Copy)]
struct Width {
    fields: usize,
    /// With the empty ones at the end.
    cells: usize,
}

/// How much these rows look like an edge list.
pub(super) fn merit(sample: &[SampleRow]) -> Merit {
    if header::titled(sample, &ReadOptions::default()).is_some() {
        Merit::Headed
    } else if shared_names(sample, [0, 1]) > 0 || shared_names(sample, [1, 2]) > 0 {
        Merit::Plausible
    } else {
        Merit::None
    }
}

/// How many rows have a name in one column that another row has in the other, as the ends of edges do.
fn shared_names(rows: &[SampleRow], [one, other]: [usize; 2]) -> usize {
    let is_shared = |row: &&SampleRow| {
        let name = row.field(one);
        !name.is_empty() && rows.iter().any(|second| second.line != row.line && second.field(other) == name)
    };
    rows.iter().filter(is_shared).count()
}

fn is_text(rows: &[SampleRow], column: usize) -> bool {
    let mut fields = rows.iter().map(|row| row.field(column));
    fields.clone().any(|field| field.contains(char::is_alphabetic) && Number::of_cell(field).is_err())
        && !fields.any(is_number)
}

/// Whether the first column counts the rows.
fn counts_rows(rows: &[SampleRow]) -> bool {
    let first = rows.first().and_then(|row| whole_number(row.field(0))).filter(|&first| first <= 1);
    first.is_some_and(|first| {
        rows.iter().zip(first..).all(|(row, count)| whole_number(row.field(0)) == Some(count))
    })
}

impl Layout {
    /// Two names a line, and no heading.
    pub(crate) const PAIRS: Self = Self {
        first_line: 1,
        ends: [0, 1],
        titles: Vec::new(),
        is_text: Vec::new(),
        width: Some(Width { fields: 2, cells: 2 }),
    };

    /// Finds the headings, if there are any, and the ends from the first rows.
    pub(crate) fn of(
        sample: &[SampleRow],
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, Fault> {
        let titled = header::titled(sample, options);
        let count = titled.map_or_else(|| header::untitled_count(sample, options), |titled| titled.index + 1);
        let (headings, data) = sample.split_at(count.min(sample.len()));
        let columns = data.iter().map(|row| row.fields.len()).max().unwrap_or(2);
        let width = data.first().map(|row| Width { fields: row.fields.len(), cells: row.cells });
        // R gives the column of its row names no title.
        let lacks_a_title =
            |row: &SampleRow| data.iter().all(|edge| edge.cells == row.cells + 1) && counts_rows(data);
        let fits = |row: &&SampleRow| {
            width.is_none_or(|width| (width.fields..=width.cells).contains(&row.fields.len()))
        };
        let header = headings.last().filter(|row| titled.is_some() || fits(row));
        let shift = usize::from(header.is_some_and(lacks_a_title));
        let mut layout = Self {
            first_line: headings.last().map_or(1, |row| row.line + 1),
            ends: titled.map_or([0, 1], |titled| titled.ends.map(|end| end + shift)),
            titles: header
                .map_or_else(Vec::new, |row| [vec![String::new(); shift], row.fields.clone()].concat()),
            is_text: (0..columns).map(|column| is_text(data, column)).collect(),
            width: width.filter(|_| titled.is_none()),
        };
        if let Some(names) = &options.columns {
            layout.ends = layout.asked_ends(names, header.or(sample.first()), options)?;
        } else if titled.is_none() {
            layout.guess_ends(header, data, options, notes)?;
        }
        let is_sure = options.header.is_some()
            || titled.is_some() && data.iter().all(|row| is_number(row.field(layout.ends[0])));
        let advice =
            if is_sure { String::new() } else { format!("; {} settles it", options.spell(Setting::Header)) };
        for row in headings {
            notes.push(format!(
                "line {} is taken as a heading: {}{advice}",
                row.line,
                quoted(&row.fields.join(" "))
            ));
        }
        if let (None, 0, Some(row)) = (options.header, count, sample.first())
            && titles::end_columns(&row.fields).is_some()
        {
            let setting = options.spell(Setting::Header);
            notes.push(format!(
                "line {} is taken as an edge, as other rows have such names; {setting} settles it",
                row.line
            ));
        }
        Ok(layout)
    }

    /// A column by its title, or else by its number from 1.
    fn column_named(&self, name: &str) -> Option<usize> {
        let titled = |same: fn(&str, &str) -> bool| self.titles.iter().position(|title| same(title, name));
        titled(str::eq)
            .or_else(|| titled(str::eq_ignore_ascii_case))
            .or_else(|| name.parse::<usize>().ok()?.checked_sub(1))
    }

    fn asked_ends(
        &self,
        names: &[String; 2],
        row: Option<&SampleRow>,
        options: &ReadOptions,
    ) -> Result<[usize; 2], Fault> {
        let setting = options.spell(Setting::Columns);
        let find = |name: &str| {
            let what = format!("a column {} for {setting}", quoted(name));
            self.column_named(name)
                .ok_or_else(|| row.map_or_else(|| Fault::expected(1, &what, ""), |row| row.unexpected(&what)))
        };
        let ends = [find(&names[0])?, find(&names[1])?];
        if ends[0] == ends[1] {
            return Err(Fault::new(format!("{setting} names one column twice")));
        }
        Ok(ends)
    }

    /// The ends are the first two columns, or those after one that numbers the edges.
    fn guess_ends(
        &mut self,
        header: Option<&SampleRow>,
        data: &[SampleRow],
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<(), Fault> {
        let setting = options.spell(Setting::Columns);
        let [leading, following] = [[0, 1], [1, 2]].map(|columns| shared_names(data, columns));
        let is_name = |field: &str| !field.is_empty() && (whole_number(field).is_some() || !is_number(field));
        let has_room = !data.is_empty() && data.iter().all(|row| is_name(row.field(2)));
        let looks_keyed = leading == 0 && following > 0;
        let is_keyed = has_room
            && match header {
                Some(row) if is_length_name(row.field(2)) => false,
                Some(row) if row.field(0).eq_ignore_ascii_case("id") => {
                    following > 0 && counts_rows(data) || looks_keyed
                }
                Some(row) if titles::is_edge_key(row.field(0)) => true,
                _ if !counts_rows(data) => false,
                _ => {
                    let is_path = data.windows(2).all(|pair| pair[0].field(1) == pair[1].field(0));
                    let is_long = self.is_text.len() == 4 && data.len() >= LONG_COUNT && !is_path;
                    is_long || looks_keyed && 3 * following >= data.len()
                }
            };
        if is_keyed {
            self.ends = [1, 2];
            notes.push(format!("the first column numbers the rows, so the next two are taken as the ends; {setting} settles it"));
        } else if has_room && looks_keyed {
            notes.push(format!("the first two columns are taken as the ends, but the second and third share names; {setting} settles it"));
        }
        // Taking a length or half a header for a vertex would go unnoticed.
        let suspect = match (header, data) {
            (None, [first, later @ ..]) if options.header.is_none() && !header::is_edge_of(first, later) => {
                Some(first)
            }
            _ => header,
        };
        let is_title = |title: &str| match header {
            Some(_) => titles::is_end(title) || is_length_name(title),
            None => {
                ["source", "target"].iter().any(|end| title.eq_ignore_ascii_case(end))
                    || is_length_name(title)
            }
        };
        match suspect.filter(|row| self.ends.iter().any(|&end| is_title(row.field(end)))) {
            Some(row) => Err(row.unexpected(&format!(
                "a header with both ends, such as source and target (or name them with {setting})"
            ))),
            None => Ok(()),
        }
    }

    /// Makes the columns beside the ends known, and returns each with its place in a row, by rising place.
    pub(super) fn value_columns(
        &self,
        known: &mut EdgeColumns,
        options: &ReadOptions,
    ) -> Vec<(usize, Column)> {
        let title = |at: usize| self.titles.get(at).map_or("", |title| title);
        let asked = options.edge_attribute().and_then(|(_, name)| self.column_named(name));
        let count = if self.titles.is_empty() { self.is_text.len() } else { self.titles.len() };
        let first_after_ends = self.ends[0].max(self.ends[1]) + 1;
        let mut columns: Vec<_> = asked.map(|at| (at, known.asked_column(title(at)))).into_iter().collect();
        for at in (0..count).filter(|&at| !self.ends.contains(&at) && Some(at) != asked) {
            match options.edge_attribute() {
                _ if !self.titles.is_empty() => columns.push((at, known.column(title(at)))),
                None if at == first_after_ends && !self.is_text[at] => {
                    columns.push((at, known.untitled_column()))
                }
                None if at > first_after_ends => columns.push((at, known.column(&(at + 1).to_string()))),
                _ => {}
            }
        }
        columns.sort_by_key(|&(at, _)| at);
        columns
    }

    /// Rows of unequal length are more likely adjacency lists than edges.
    #[inline]
    pub(super) fn has_width(&self, fields: usize, cells: usize) -> bool {
        self.width.is_none_or(|width| width.fields == fields || width.cells == cells)
    }

    /// Whether these ends are the header's, as where files were joined.
    #[inline]
    pub(super) fn is_header_again(&self, names: [&str; 2]) -> bool {
        self.width.is_none()
            && self
                .ends
                .iter()
                .zip(names)
                .all(|(&end, name)| self.titles.get(end).is_some_and(|title| title == name))
    }

    /// The two names in a row.
    #[inline]
    pub(crate) fn pick<'a>(&self, row: Row<'a>) -> Result<[&'a str; 2], Fault> {
        let ends = self.ends.map(|column| row.field(column));
        match self.width {
            _ if ends.iter().any(|name| name.is_empty()) => Err(row.unexpected("the two ends of an edge")),
            Some(width) if !self.has_width(row.fields.len(), row.cells) => {
                Err(row.unexpected(&format!("{} columns, as in the first edge", width.fields)))
            }
            _ => Ok(ends),
        }
    }
}
