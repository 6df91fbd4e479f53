//! Whether `#one` begins a comment, or is a name, as hashtags and channels are.

use super::header;
use crate::ReadOptions;
use crate::error::Fault;
use crate::numbers::Number;
use crate::table::{Dialect, Table, is_hash_name};

/// Takes such lines for rows where the table shows that names begin so. If they are skipped although they
/// look like rows, a note says so.
pub(super) fn settle(table: &mut Table, options: &ReadOptions, notes: &mut Vec<String>) -> Result<(), Fault> {
    let text = table.text;
    let mut scanner = table.scanner_at(1);
    Table { has_hash_names: false, ..*table }.find_row(&mut scanner);
    let body = if table.has_hash_names { text } else { &text[scanner.place().0..] };
    if !body.contains('#') {
        return Ok(());
    }
    let sample = table.sample()?;
    let titled = header::titled(&sample, options);
    let ends = titled.map_or([0, 1], |titled| titled.ends);
    let width = titled.map(|titled| &sample[titled.index]).or(sample.last()).map_or(2, |row| row.cells);
    let is_known = |name: &str| sample.iter().any(|row| ends.iter().any(|&end| row.field(end) == name));
    let (mut is_shown, mut skipped) = (false, 0);
    for line in body.lines().filter(|line| line.contains('#')) {
        let fields: Vec<_> = match table.dialect {
            Dialect::Blanks => line.split_ascii_whitespace().collect(),
            Dialect::Delimited(mark) => {
                line.split(char::from(mark)).map(|field| field.trim_matches([' ', '"'])).collect()
            }
        };
        let is_hashed = |column: usize| fields.get(column).is_some_and(|field| is_hash_name(field));
        let is_row = !line.trim_ascii_start().starts_with(['#', '%']);
        let could_be_row = is_hash_name(line.trim_ascii_start()) && fields.len() == width;
        // An edge that was commented out has a plain name after the mark.
        let is_new_word = || Number::parse(&fields[0][1..]).is_none() && !is_known(&fields[0][1..]);
        is_shown |= (is_row || could_be_row) && ends.iter().any(|&end| end > 0 && is_hashed(end))
            || could_be_row && titled.is_some() && table.dialect != Dialect::Blanks && is_new_word();
        skipped += usize::from(could_be_row);
    }
    table.has_hash_names = is_shown;
    if is_shown {
        notes.push("names begin with #, so a comment needs a blank after its #".to_owned());
    } else if skipped > 0 {
        notes.push(format!(
            "lines that begin with # are comments, though {skipped} could be edges; quote such a name"
        ));
    }
    Ok(())
}
