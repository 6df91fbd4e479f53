//! Edge lists: two names a line, and perhaps further columns, which are not used.

use plansep::Graph;

use crate::Input;
use crate::error::{Fault, quoted};
use crate::names::{Namer, plain_integer};
use crate::scanner::Scanner;
use crate::table::{MAX_HEADINGS, Row, Table, split_at_blanks};

/// What headers call the two ends.
const END_COLUMNS: &[[&str; 2]] = &[
    ["source", "target"],
    ["source", "destination"],
    ["origin", "destination"],
    ["from", "to"],
    ["src", "dst"],
    ["tail", "head"],
    ["node1", "node2"],
    ["fromnodeid", "tonodeid"],
];

/// Where the edges stand in the table.
pub(crate) struct Layout {
    pub(crate) first_line: usize,
    pub(crate) ends: [usize; 2],
    /// The number of columns, unless a header vouches for the table.
    width: Option<usize>,
}

impl Layout {
    /// Finds the title and header, if there are any, from the first rows.
    pub(crate) fn of(sample: &[Row], notes: &mut Vec<String>) -> Self {
        let named = sample.iter().take(MAX_HEADINGS).enumerate().find_map(|(index, row)| {
            let column = |name| row.fields.iter().position(|field| field.eq_ignore_ascii_case(name));
            END_COLUMNS.iter().find_map(|&[u, v]| Some((index + 1, [column(u)?, column(v)?])))
        });
        let is_number =
            |row: &Row, column: usize| row.fields.get(column).is_some_and(|f| plain_integer(f).is_some());
        let (headings, mut ends) = named.unwrap_or_else(|| {
            // Words above nothing but numbers are a heading.
            let wordy = sample.iter().take_while(|row| !is_number(row, 0) && !is_number(row, 1)).count();
            let numbers = wordy < sample.len() && sample[wordy..].iter().all(|row| is_number(row, 0));
            (
                if numbers && wordy <= MAX_HEADINGS { wordy } else { usize::from(titles_a_column(sample)) },
                [0, 1],
            )
        });
        let (headings, data) = sample.split_at(headings);
        for row in headings {
            notes.push(format!("line {} is taken as a heading: {}", row.line, quoted(&row.fields.join(" "))));
        }
        let width = data.first().map_or(2, |row| row.fields.len());
        let counts = |(row, index): (&Row, i64)| {
            let start = plain_integer(&data[0].fields[0]).filter(|start| (0..=1).contains(start));
            start.is_some_and(|start| plain_integer(&row.fields[0]) == Some(start + index))
                && is_number(row, 2)
        };
        if named.is_none() && width == 4 && data.len() > 8 && data.iter().zip(0..).all(counts) {
            notes.push("the first column counts the lines, so the next two are taken as the ends".to_owned());
            ends = [1, 2];
        }
        Self {
            first_line: headings.last().map_or(1, |row| row.line + 1),
            ends,
            width: named.is_none().then_some(width),
        }
    }

    /// The two names in a row. Rows of unequal length are more likely adjacency lists than edges.
    pub(crate) fn pick<'a>(&self, line: usize, fields: &[&'a str]) -> Result<[&'a str; 2], Fault> {
        let ends = self.ends.map(|column| fields.get(column).copied().unwrap_or(""));
        if ends.contains(&"") {
            Err(Fault::expected(line, "the two ends of an edge", &fields.join(" ")))
        } else if let Some(width) = self.width.filter(|&width| width != fields.len()) {
            let what = format!("{width} columns, as in the first edge");
            Err(Fault::expected(line, &what, &fields.join(" ")))
        } else {
            Ok(ends)
        }
    }
}

/// Whether the first row has a word where the others have a length or weight.
fn titles_a_column(sample: &[Row]) -> bool {
    let starts =
        |row: &Row, test: fn(char) -> bool| row.fields.get(2).is_some_and(|field| field.starts_with(test));
    matches!(sample, [first, rest @ ..]
        if starts(first, char::is_alphabetic) && !rest.is_empty() && rest.iter().all(|row| starts(row, char::is_numeric)))
}

/// A number that is spelled as it would be printed.
#[inline]
fn plain_number(scanner: &mut Scanner) -> Option<i64> {
    let leading_zero = scanner.peek()? == b'0';
    let start = scanner.place().0;
    let number = i64::try_from(scanner.try_integer()?).ok()?;
    (!leading_zero || scanner.place().0 == start + 1).then_some(number)
}

pub(super) fn read(text: &str) -> Result<Input, Fault> {
    let table = Table::new(text);
    let mut notes = Vec::new();
    let layout = Layout::of(&table.sample()?, &mut notes);
    let mut namer = Namer::for_file_size(text.len());
    let mut edges = Vec::new();
    if let Some(mut scanner) = table.blank_separated(layout.first_line).filter(|_| layout.ends == [0, 1]) {
        // The rows of the table, but with a short cut for those that begin with two plain numbers.
        let mut fields = Vec::new();
        while scanner.find_content(b"#%") {
            let mut ahead = scanner.clone();
            if let (Some(u), Some(v)) = (plain_number(&mut ahead), plain_number(&mut ahead))
                && split_at_blanks(&mut ahead, &mut fields).is_ok()
                && layout.width.is_none_or(|width| width == fields.len() + 2)
            {
                edges.push([namer.integer(u), namer.integer(v)]);
                scanner = ahead;
            } else {
                split_at_blanks(&mut scanner, &mut fields)?;
                edges.push(layout.pick(scanner.line(), &fields)?.map(|name| namer.vertex(name)));
            }
            scanner.next_line();
        }
    } else {
        table.rows(layout.first_line, |line, fields| {
            edges.push(layout.pick(line, fields)?.map(|name| namer.vertex(name)));
            Ok(())
        })?;
    }
    if edges.is_empty() {
        return Err(Fault::new("the file is empty but for comments and headings"));
    }
    if let Some(name) = namer.stray_text() {
        notes.push(format!("most names are integers, but {} is not", quoted(&name.to_string())));
    }
    let names = namer.finish();
    let mut input = Input::new(Graph::from_edges(names.count(), &edges)?, names);
    input.notes.append(&mut notes);
    Ok(input)
}
