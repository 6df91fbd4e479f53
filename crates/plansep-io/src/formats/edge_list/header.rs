//! Which of a table's first rows are headings.

use crate::ReadOptions;
use crate::numbers::Number;
use crate::table::{MAX_HEADINGS, SampleRow, titles};

/// A header that names the ends.
#[derive(Clone, Copy)]
pub(super) struct Titled {
    /// Its place in the sample.
    pub(super) index: usize,
    pub(super) ends: [usize; 2],
}

/// The row that has the titles which the options give, or else usual ones.
pub(super) fn titled(sample: &[SampleRow], options: &ReadOptions) -> Option<Titled> {
    if options.header == Some(false) {
        return None;
    }
    let asked: Vec<_> =
        options.columns.iter().flatten().filter(|name| name.parse::<usize>().is_err()).collect();
    sample.iter().take(MAX_HEADINGS).enumerate().find_map(|(index, row)| {
        if !asked.is_empty() {
            return asked
                .iter()
                .all(|name| row.column(name).is_some())
                .then_some(Titled { index, ends: [0, 1] });
        }
        let ends = titles::end_columns(&row.fields)?;
        (options.header.is_some() || !is_edge(sample, index, ends)).then_some(Titled { index, ends })
    })
}

/// Whether a row that reads like a header is an edge like the others, as `v1 v2` is above `v2 v3`.
pub(super) fn is_edge(sample: &[SampleRow], index: usize, ends: [usize; 2]) -> bool {
    let (row, later) = (&sample[index], &sample[index + 1..]);
    let titles = ends.map(|end| row.field(end));
    let stem = |name: &'_ str| name.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_owned();
    let others = later.iter().filter(|other| other.fields != row.fields);
    let mut names = others.flat_map(|other| ends.map(|end| other.field(end)));
    !has_word_above_numbers(row, later)
        && names.any(|name| titles.iter().any(|title| stem(title) == stem(name)))
}

pub(super) fn is_number(field: &str) -> bool {
    matches!(Number::of_cell(field), Ok(Some(_)))
}

/// Whether the row has a word in a column where all others have numbers, or nothing.
fn has_word_above_numbers(row: &SampleRow, later: &[SampleRow]) -> bool {
    let is_word = |field: &str| Number::of_cell(field).is_err() && field.starts_with(char::is_alphabetic);
    (0..row.fields.len()).filter(|&column| is_word(row.field(column))).any(|column| {
        let mut fields = later.iter().map(|other| other.field(column));
        fields.clone().any(is_number) && fields.all(|field| Number::of_cell(field).is_ok())
    })
}

/// How many rows are headings, if none names the ends.
pub(super) fn untitled_count(sample: &[SampleRow], options: &ReadOptions) -> usize {
    let Some((first, later)) = sample.split_first() else { return 0 };
    let has_no_number = |row: &&SampleRow| !is_number(row.field(0)) && !is_number(row.field(1));
    let wordy = sample.iter().take_while(has_no_number).count();
    let is_above_numbers = (1..sample.len()).contains(&wordy)
        && wordy <= MAX_HEADINGS
        && sample[wordy..].iter().all(|row| is_number(row.field(0)));
    // pandas numbers the columns of a frame that has no titles, and leaves the corner empty.
    let has_index = first.field(0).is_empty() && first.fields.len() > 2;
    let titles_a_value =
        || !is_number(first.field(0)) && has_word_above_numbers(first, later) && !is_edge_of(first, later);
    match options.header {
        Some(false) => 0,
        _ if is_above_numbers => wordy,
        Some(true) => {
            let width = sample.last().map_or(0, |row| row.cells);
            sample.iter().take(MAX_HEADINGS).position(|row| row.cells == width).unwrap_or(0) + 1
        }
        None => usize::from(has_index || titles_a_value()),
    }
}

/// Whether one of the row's first two names is an end of a later row.
pub(super) fn is_edge_of(row: &SampleRow, later: &[SampleRow]) -> bool {
    let is_end = |name: &str| later.iter().any(|other| other.field(0) == name || other.field(1) == name);
    is_end(row.field(0)) || is_end(row.field(1))
}
