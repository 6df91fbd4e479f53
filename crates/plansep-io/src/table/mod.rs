//! Rows of fields: edge lists and side files. [`dialect`] finds what sets the fields apart, and [`titles`]
//! what a header calls the columns.

mod delimited;
mod dialect;
pub(crate) mod titles;

use std::ops::ControlFlow;

use crate::error::Fault;
use crate::fields::Fields;
use crate::scanner::Scanner;
pub(crate) use dialect::{Dialect, Merit};

/// How many rows of titles and headers may stand above the data.
pub(crate) const MAX_HEADINGS: usize = 3;
/// How many rows are looked at to tell the layout.
const SAMPLE: usize = 64;

/// A text, and how it is cut into fields.
#[derive(Clone, Copy)]
pub(crate) struct Table<'a> {
    pub(crate) text: &'a str,
    pub(crate) dialect: Dialect,
    /// Whether `#name` is a field. `# words` is a comment in any case.
    pub(crate) has_hash_names: bool,
}

/// A row that is neither blank nor a comment.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub(crate) line: usize,
    /// One or more, without the empty ones at the end.
    pub(crate) fields: &'a [&'a str],
    /// How many there are with those.
    pub(crate) cells: usize,
    /// The Python dict that NetworkX writes after the ends.
    pub(crate) dict: Option<&'a str>,
}

impl<'a> Row<'a> {
    /// Empty beyond the row's end.
    #[inline]
    pub(crate) fn field(&self, column: usize) -> &'a str {
        self.fields.get(column).copied().unwrap_or_default()
    }

    /// Blames the whole row.
    pub(crate) fn unexpected(&self, what: &str) -> Fault {
        Fault::expected(self.line, what, &self.fields.join(" "))
    }
}

/// One of the first rows, kept to tell the layout.
pub(crate) struct SampleRow {
    pub(crate) line: usize,
    pub(crate) fields: Vec<String>,
    pub(crate) cells: usize,
}

impl SampleRow {
    /// Empty beyond the row's end.
    pub(crate) fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    /// The column with that title, in any case of letters.
    pub(crate) fn column(&self, title: &str) -> Option<usize> {
        let exact = self.fields.iter().position(|field| field == title);
        exact.or_else(|| self.fields.iter().position(|field| field.eq_ignore_ascii_case(title)))
    }

    /// Blames the whole row.
    pub(crate) fn unexpected(&self, what: &str) -> Fault {
        Fault::expected(self.line, what, &self.fields.join(" "))
    }
}

type Step = Result<ControlFlow<()>, Fault>;

impl<'a> Table<'a> {
    /// A scanner at the start of `line`.
    pub(crate) fn scanner_at(&self, line: usize) -> Scanner<'a> {
        let mut scanner = Scanner::new(self.text);
        (1..line).for_each(|_| scanner.next_line());
        scanner
    }

    /// Skips blank lines and comments. False at the text's end.
    #[inline]
    pub(crate) fn find_row(&self, scanner: &mut Scanner) -> bool {
        while scanner.find_content(b"%") {
            if scanner.peek() != Some(b'#') || self.has_hash_names && is_hash_name(scanner.rest()) {
                return true;
            }
            scanner.next_line();
        }
        false
    }

    /// The first rows.
    pub(crate) fn sample(&self) -> Result<Vec<SampleRow>, Fault> {
        let mut rows = Vec::new();
        self.collect_sample(&mut rows)?;
        Ok(rows)
    }

    /// The same, as far as they can be read.
    fn first_rows(&self) -> Vec<SampleRow> {
        let mut rows = Vec::new();
        _ = self.collect_sample(&mut rows);
        rows
    }

    fn collect_sample(&self, rows: &mut Vec<SampleRow>) -> Result<(), Fault> {
        self.visit(1, |row| {
            let fields = row.fields.iter().map(|&field| field.to_owned()).collect();
            rows.push(SampleRow { line: row.line, fields, cells: row.cells });
            Ok(if rows.len() < SAMPLE { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })
    }

    /// Visits each row from `first_line` on.
    pub(crate) fn rows(
        &self,
        first_line: usize,
        mut visit: impl FnMut(Row) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        self.visit(first_line, |row| visit(row).map(ControlFlow::Continue))
    }

    fn visit(&self, first_line: usize, mut visit: impl FnMut(Row) -> Step) -> Result<(), Fault> {
        if let Dialect::Delimited(delimiter) = self.dialect {
            return delimited::visit(self, delimiter, |row| match row.line < first_line {
                true => Ok(ControlFlow::Continue(())),
                false => visit(row),
            });
        }
        let (mut scanner, mut fields) = (self.scanner_at(first_line), Fields::default());
        while self.find_row(&mut scanner) {
            if self
                .blank_separated_row(&mut scanner, &mut fields, &mut visit)?
                .is_some_and(|step| step.is_break())
            {
                break;
            }
            scanner.next_line();
        }
        Ok(())
    }

    /// Shows `visit` the rest of a line whose fields blanks set apart, if it has any.
    #[inline]
    pub(crate) fn blank_separated_row<T>(
        &self,
        scanner: &mut Scanner<'a>,
        fields: &mut Fields<'a>,
        visit: impl FnOnce(Row) -> Result<T, Fault>,
    ) -> Result<Option<T>, Fault> {
        fields.hash_names = if self.has_hash_names { 2 } else { 0 };
        let cells = fields.split(scanner)?;
        let dict = (scanner.peek() == Some(b'{')).then(|| scanner.rest());
        let line = scanner.line();
        match dict {
            Some(dict) if cells == 0 => Err(Fault::expected(line, "a name before the dict", dict)),
            _ if cells == 0 => Ok(None),
            _ => fields.with(|fields| visit(Row { line, fields, cells, dict })).map(Some),
        }
    }
}

/// Whether `text` begins like `#name`, and not like `# remark` or `####`.
pub(crate) fn is_hash_name(text: &str) -> bool {
    matches!(text.as_bytes(), [b'#', next, ..] if *next > b' ' && !b"#,;!".contains(next))
}
