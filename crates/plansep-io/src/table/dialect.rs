//! What sets a table's fields apart.

use super::{MAX_HEADINGS, SampleRow, Table};
use crate::ReadOptions;
use crate::numbers::Number;
use crate::options::Setting;

/// The dialect is told from so many bytes, so that a wrong one cannot read far.
const HEAD_BYTES: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dialect {
    /// Runs of blanks and tabs.
    Blanks,
    /// CSV, with this delimiter.
    Delimited(u8),
}

impl Dialect {
    /// Of two that fit equally, the earlier is less often found within a name.
    const ALL: [Self; 5] = [
        Self::Delimited(b'\t'),
        Self::Delimited(b';'),
        Self::Delimited(b','),
        Self::Blanks,
        Self::Delimited(b'|'),
    ];

    fn name(self) -> String {
        match self {
            Self::Blanks => "space".to_owned(),
            Self::Delimited(b'\t') => "tab".to_owned(),
            Self::Delimited(mark) => format!("'{}'", char::from(mark)),
        }
    }
}

/// How much the rows of a dialect look like what the caller expects.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Merit {
    None,
    /// The values make sense.
    Plausible,
    /// A header names the columns.
    Headed,
}

/// How well a dialect cuts the first rows. The fields are compared in turn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    is_headed: bool,
    /// Whether all rows, but for headings, have several fields.
    splits_all: bool,
    merit: Merit,
    /// Whether those have equally many.
    is_regular: bool,
}

impl<'a> Table<'a> {
    /// A table whose rows can be judged by their shape alone.
    pub(crate) fn new(text: &'a str) -> Self {
        Self::judged(text, &ReadOptions::default(), |_| Merit::None, &mut Vec::new())
    }

    /// The table in the dialect that the options give, or else in the one that fits best.
    pub(crate) fn judged(
        text: &'a str,
        options: &ReadOptions,
        merit: impl Fn(&[SampleRow]) -> Merit,
        notes: &mut Vec<String>,
    ) -> Self {
        let mut table = Self { text, dialect: Dialect::Blanks, has_hash_names: false };
        // If all lines look like comments, they may be rows.
        table.has_hash_names = !table.find_row(&mut table.scanner_at(1));
        if let Some(mark) = options.delimiter {
            table.dialect = if mark == b' ' { Dialect::Blanks } else { Dialect::Delimited(mark) };
            return table;
        }
        let head = table.head();
        let fit = |dialect| Some((Table { text: head, dialect, ..table }.fit(&merit)?, dialect));
        let mut fits: Vec<_> = Dialect::ALL.into_iter().filter_map(fit).collect();
        // Tabs are blanks too. Where both cut alike, blanks are the faster to read.
        let is_tabbed =
            fits.iter().any(|&(fit, dialect)| dialect == Dialect::Delimited(b'\t') && fit.splits_all);
        let loser = if is_tabbed && !table.has_only_numbers(head) {
            Dialect::Blanks
        } else {
            Dialect::Delimited(b'\t')
        };
        if is_tabbed {
            fits.retain(|&(_, dialect)| dialect != loser);
        }
        fits.sort_by_key(|&(fit, _)| std::cmp::Reverse(fit));
        if let [(best, dialect), (rival, other), ..] = fits[..]
            && best == rival
            && best.splits_all
            && !is_tabbed
        {
            let (setting, dialect, other) = (options.spell(Setting::Delimiter), dialect.name(), other.name());
            notes.push(format!(
                "the delimiter is taken to be {dialect}, but {other} fits too; {setting} settles it"
            ));
        }
        table.dialect = fits.first().map_or(Dialect::Blanks, |&(_, dialect)| dialect);
        table
    }

    /// Whole lines from the first row on.
    fn head(&self) -> &'a str {
        let mut scanner = self.scanner_at(1);
        self.find_row(&mut scanner);
        let start = self.text[..scanner.place().0].rfind('\n').map_or(0, |end| end + 1);
        let rest = &self.text[start..];
        let later = rest.as_bytes().get(HEAD_BYTES..).and_then(|later| memchr::memchr(b'\n', later));
        later.map_or(rest, |end| &rest[..HEAD_BYTES + end])
    }

    fn has_only_numbers(&self, head: &str) -> bool {
        let rows = Table { text: head, dialect: Dialect::Delimited(b'\t'), ..*self }.first_rows();
        rows.iter().all(|row| {
            row.cells == row.fields.len()
                && row.fields.iter().all(|field| field.split(' ').all(|word| Number::parse(word).is_some()))
        })
    }

    /// `None` unless most rows have several fields.
    fn fit(&self, merit: impl Fn(&[SampleRow]) -> Merit) -> Option<Fit> {
        if let Dialect::Delimited(mark) = self.dialect
            && !self.text.lines().any(|line| stands_free(mark, line))
        {
            return None;
        }
        let rows = self.first_rows();
        let is_split = |row: &&SampleRow| row.cells > 1;
        let titles = rows.iter().take(MAX_HEADINGS).take_while(|row| !is_split(row)).count();
        let split = rows.iter().filter(is_split).count();
        let splits_all = split > 0 && titles + split == rows.len();
        let merit = merit(&rows);
        if 2 * split <= rows.len() && merit != Merit::Headed || self.cuts_numbers(&rows[titles..]) {
            return None;
        }
        let body = &rows[titles.max(MAX_HEADINGS.min(rows.len() / 4))..];
        let is_regular = body.iter().all(|row| row.cells == body[0].cells);
        Some(Fit { is_headed: merit == Merit::Headed, splits_all, merit, is_regular })
    }

    /// Whether the delimiter is only ever a decimal comma, as in `a b 1,5`, or part of names like `0,1 0,2`.
    fn cuts_numbers(&self, rows: &[SampleRow]) -> bool {
        let is_digits = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
        let is_cut_number = |pair: &[String]| {
            let before = pair[0].rsplit([' ', '\t', ';']).next().unwrap_or_default();
            let after = pair[1].split([' ', '\t', ';']).next().unwrap_or_default();
            is_digits(before.trim_start_matches('-')) && is_digits(after)
        };
        let has_other_delimiter =
            |row: &SampleRow| row.fields.iter().any(|field| field.contains([' ', '\t', ';']));
        let mut split = rows.iter().filter(|row| row.cells > 1);
        self.dialect == Dialect::Delimited(b',')
            && split.all(|row| has_other_delimiter(row) && row.fields.windows(2).all(is_cut_number))
    }
}

/// Whether `mark` stands in `line` outside quotes, brackets and a closing comment.
fn stands_free(mark: u8, line: &str) -> bool {
    if !line.as_bytes().contains(&mark) {
        return false;
    }
    let (mut in_quotes, mut depth) = (false, 0usize);
    line.split(" # ").next().unwrap_or(line).bytes().any(|byte| {
        match byte {
            b'"' => in_quotes = !in_quotes,
            b'(' | b'{' if !in_quotes => depth += 1,
            b')' | b'}' if !in_quotes => depth = depth.saturating_sub(1),
            _ => {}
        }
        byte == mark && !in_quotes && depth == 0
    })
}
