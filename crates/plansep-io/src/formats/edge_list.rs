//! Edge lists: two names a line, and perhaps further columns, one of which is the length.

use crate::arcs::ArcList;
use crate::error::{Fault, quoted};
use crate::fields::Fields;
use crate::names::{Namer, plain_integer};
use crate::scanner::Scanner;
use crate::table::{MAX_HEADINGS, Row, Table};
use crate::{Input, ReadOptions};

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

/// What headers and NetworkX call a length.
const LENGTHS: &[&str] = &["length", "weight", "capacity", "distance", "cost", "len", "dist"];

fn column(row: &Row, name: &str) -> Option<usize> {
    row.fields.iter().position(|field| field.eq_ignore_ascii_case(name))
}

/// The columns of the two ends, if these titles name them.
pub fn end_columns(titles: &[&str]) -> Option<[usize; 2]> {
    let column = |name| titles.iter().position(|title| title.eq_ignore_ascii_case(name));
    END_COLUMNS.iter().find_map(|&[u, v]| Some([column(u)?, column(v)?]))
}

/// A column by its title, or else by its number from 1.
fn chosen_column(header: Option<&Row>, name: &str) -> Option<usize> {
    header.and_then(|row| column(row, name)).or_else(|| name.parse::<usize>().ok()?.checked_sub(1))
}

/// The value of `key` in the Python dict on a line.
fn dict_value<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let (_, dict) = line.split_once('{')?;
    let mut entries = dict.split([',', '}']).filter_map(|entry| entry.split_once(':'));
    let value = entries.find(|entry| entry.0.trim().trim_matches(['\'', '"']) == key)?.1.trim();
    // NumPy's numbers print as `np.float64(2.5)`.
    Some(value.strip_suffix(')').and_then(|call| call.split_once('(')).map_or(value, |call| call.1))
}

/// Where the edges stand in the table.
pub(crate) struct Layout {
    pub(crate) first_line: usize,
    pub(crate) ends: [usize; 2],
    length: Option<usize>,
    /// The number of columns, unless a header vouches for the table.
    width: Option<usize>,
}

impl Layout {
    /// Two names a line, and no heading.
    pub(crate) const PAIRS: Self = Self { first_line: 1, ends: [0, 1], length: None, width: Some(2) };

    /// Finds the title and header, if there are any, from the first rows.
    pub(crate) fn of(sample: &[Row], options: &ReadOptions, notes: &mut Vec<String>) -> Result<Self, Fault> {
        let chosen = options.columns.as_ref().map(|names| names.each_ref().map(String::as_str));
        let titles: Vec<_> =
            chosen.iter().flatten().copied().filter(|name| name.parse::<usize>().is_err()).collect();
        let named = sample.iter().take(MAX_HEADINGS).enumerate().find_map(|(index, row)| {
            let column = |name| column(row, name);
            if !titles.is_empty() {
                return titles.iter().all(|name| column(name).is_some()).then_some((index + 1, [0, 1]));
            }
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
        let header = headings.last().filter(|row| named.is_some() || row.fields.len() == width);
        if let Some(names) = chosen {
            let (line, found) =
                header.or(sample.first()).map_or((1, String::new()), |row| (row.line, row.fields.join(" ")));
            let find = |name| {
                let missing =
                    || Fault::expected(line, &format!("a column {} for --columns", quoted(name)), &found);
                chosen_column(header, name).ok_or_else(missing)
            };
            ends = [find(names[0])?, find(names[1])?];
            if ends[0] == ends[1] {
                return Err(Fault::new("--columns names one column twice"));
            }
        } else if named.is_none()
            && let Some(row) = header.or(sample.first())
            && END_COLUMNS[..if header.is_some() { END_COLUMNS.len() } else { 1 }]
                .iter()
                .flatten()
                .chain(LENGTHS)
                .any(|name| column(row, name).is_some_and(|at| at < 2))
        {
            let what = "a header with both ends, such as source and target (or name them with --columns)";
            return Err(Fault::expected(row.line, what, &row.fields.join(" ")));
        } else if named.is_none() && width == 4 && data.len() > 8 && data.iter().zip(0..).all(counts) {
            notes.push("the first column counts the lines, so the next two are taken as the ends".to_owned());
            ends = [1, 2];
        }
        let mut others = (0..width).filter(|at| !ends.contains(at));
        let length = match (&options.length, header) {
            (Some(name), _) => chosen_column(header, name),
            (None, Some(row)) => LENGTHS.iter().find_map(|name| column(row, name)),
            (None, None) => others.find(|&at| at > ends[0].max(ends[1])),
        };
        if let (Some(name), None, Some(row)) = (&options.length, length, header) {
            let what = format!("a column {} for --length", quoted(name));
            return Err(Fault::expected(row.line, &what, &row.fields.join(" ")));
        }
        if options.keep_arcs && length.is_none() && width > 2 {
            notes.push("no column is known as a length, so each edge has 1; --length names one".to_owned());
        }
        Ok(Self {
            length,
            first_line: headings.last().map_or(1, |row| row.line + 1),
            ends,
            width: named.is_none().then_some(width),
        })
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

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let table = Table::new(text);
    let mut notes = Vec::new();
    let layout = Layout::of(&table.sample()?, options, &mut notes)?;
    let mut namer = Namer::for_file_size(text.len());
    let mut arcs = ArcList::new(options);
    if let Some(mut scanner) = table.blank_separated(layout.first_line) {
        let plain = layout.ends == [0, 1] && !options.keep_arcs;
        // The rows of the table, but with a short cut for those after the first that begin with two plain numbers.
        let mut fields = Fields::default();
        while scanner.find_content(b"#%") {
            let mut ahead = scanner.clone();
            if plain
                && arcs.len() > 0
                && let (Some(u), Some(v)) = (plain_number(&mut ahead), plain_number(&mut ahead))
                && let Ok(others) = fields.split(&mut ahead)
                && layout.width.is_none_or(|width| width == others + 2)
            {
                arcs.push(scanner.line(), [namer.integer(u), namer.integer(v)], None);
                scanner = ahead;
            } else {
                fields.split(&mut scanner)?;
                fields.with(|fields| {
                    let ends = layout.pick(scanner.line(), fields)?.map(|name| namer.vertex(name));
                    let length = match (layout.length, &options.length) {
                        (Some(at), _) => fields.get(at).copied(),
                        (None, Some(key)) => dict_value(scanner.rest(), key),
                        (None, None) => LENGTHS.iter().find_map(|key| dict_value(scanner.rest(), key)),
                    };
                    arcs.push(scanner.line(), ends, length);
                    Ok::<_, Fault>(())
                })?;
            }
            scanner.next_line();
        }
    } else {
        table.rows(layout.first_line, |line, fields| {
            let ends = layout.pick(line, fields)?.map(|name| namer.vertex(name));
            arcs.push(line, ends, layout.length.and_then(|at| fields.get(at).copied()));
            Ok(())
        })?;
    }
    if arcs.len() == 0 {
        return Err(Fault::new("the file is empty but for comments and headings"));
    }
    if let Some(name) = namer.stray_text() {
        notes.push(format!("most names are integers, but {} is not", quoted(&name.to_string())));
    }
    let mut input = arcs.finish(namer.finish(), false)?;
    input.notes.append(&mut notes);
    Ok(input)
}
