//! Rows of fields, set apart by blanks, tabs, commas or semicolons: edge lists and side files.

use crate::error::Fault;
use crate::fields::Fields;
use crate::scanner::Scanner;

const COMMENTS: &[u8] = b"#%";
/// How many rows of titles and headers may stand above the data.
pub(crate) const MAX_HEADINGS: usize = 3;
/// How many rows are looked at to tell the layout.
const SAMPLE: usize = 32;

/// A text, and what sets its fields apart.
pub(crate) struct Table<'a> {
    text: &'a str,
    /// `None` for runs of blanks.
    delimiter: Option<u8>,
}

/// A row of the sample.
pub(crate) struct Row {
    pub(crate) line: usize,
    pub(crate) fields: Vec<String>,
}

impl<'a> Table<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let mut scanner = Scanner::new(text);
        let mut lines = Vec::new();
        while lines.len() < SAMPLE && scanner.find_content(COMMENTS) {
            lines.push(outline(scanner.rest()));
            scanner.next_line();
        }
        // Titles may lack the delimiter, so most lines decide.
        let mostly =
            |test: &dyn Fn(&str) -> bool| 2 * lines.iter().filter(|line| test(line)).count() > lines.len();
        let delimiter = if mostly(&|line| line.contains(';')) {
            Some(b';')
        } else if mostly(&|line| line.contains('\t')) {
            lines
                .iter()
                .all(|line| line.contains('\t') || !line.starts_with(char::is_numeric))
                .then_some(b'\t')
        } else {
            mostly(&splits_at_commas).then_some(b',')
        };
        // Tabs between plain numbers are blanks like any other, which is the faster path.
        let numeric = |line: &str| line.bytes().all(|byte| byte.is_ascii_digit() || b" \t.-".contains(&byte));
        Self { text, delimiter: delimiter.filter(|&mark| mark != b'\t' || !mostly(&numeric)) }
    }

    /// A scanner at the start of `line`, if blanks set the fields apart.
    pub(crate) fn blank_separated(&self, line: usize) -> Option<Scanner<'a>> {
        let mut scanner = Scanner::new(self.text);
        (1..line).for_each(|_| scanner.next_line());
        self.delimiter.is_none().then_some(scanner)
    }

    /// The first rows.
    pub(crate) fn sample(&self) -> Result<Vec<Row>, Fault> {
        let mut rows = Vec::new();
        self.visit(1, SAMPLE, |line, fields| {
            rows.push(Row { line, fields: fields.iter().map(|&field| field.to_owned()).collect() });
            Ok(())
        })?;
        Ok(rows)
    }

    /// Visits each row from `first_line` on that is neither blank nor a comment. It has a field or more.
    pub(crate) fn rows(
        &self,
        first_line: usize,
        visit: impl FnMut(usize, &[&str]) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        self.visit(first_line, usize::MAX, visit)
    }

    fn visit(
        &self,
        first_line: usize,
        mut limit: usize,
        mut visit: impl FnMut(usize, &[&str]) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if let Some(mut scanner) = self.blank_separated(first_line) {
            let mut fields = Fields::default();
            while limit > 0 && scanner.find_content(COMMENTS) {
                if fields.split(&mut scanner)? > 0 {
                    fields.with(|fields| visit(scanner.line(), fields))?;
                    limit -= 1;
                }
                scanner.next_line();
            }
            return Ok(());
        }
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(self.delimiter.unwrap_or(b','))
            .has_headers(false)
            .flexible(true)
            .from_reader(self.text.as_bytes());
        let mut record = csv::StringRecord::new();
        let (mut at, mut line) = (0, 1);
        while limit > 0 && reader.read_record(&mut record).map_err(Fault::new)? {
            // The reader's own position lies before the blank lines that it skipped.
            let rest = &self.text.as_bytes()[record.position().map_or(at, |place| place.byte() as usize)..];
            let rest = rest.trim_ascii_start();
            let start = self.text.len() - rest.len();
            line += memchr::memchr_iter(b'\n', &self.text.as_bytes()[at..start]).count();
            at = start;
            let mut fields: Vec<&str> = record.iter().map(trimmed).collect();
            fields.truncate(fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1));
            if line < first_line
                || fields.is_empty()
                || rest.first().is_some_and(|mark| COMMENTS.contains(mark))
            {
                continue;
            }
            if let Some(field) = fields.iter().find(|field| field.contains('\n')) {
                return Err(Fault::expected(line, "a closing quote on the same line", field));
            }
            visit(line, &fields)?;
            limit -= 1;
        }
        Ok(())
    }
}

/// The CSV reader leaves the quotes on a field that begins with a blank.
fn trimmed(field: &str) -> &str {
    let text = field.trim_ascii();
    let inner = text.strip_prefix('"').and_then(|inner| inner.strip_suffix('"'));
    inner.filter(|_| !field.starts_with('"')).unwrap_or(text)
}

/// The start of a line, without what stands in quotes or brackets or in a comment.
fn outline(line: &str) -> String {
    let (mut in_quotes, mut depth) = (false, 0usize);
    let outside = |&letter: &char| {
        match letter {
            '"' => in_quotes = !in_quotes,
            '(' | '{' if !in_quotes => depth += 1,
            ')' | '}' if !in_quotes => depth = depth.saturating_sub(1),
            _ => {}
        }
        !in_quotes && depth == 0
    };
    line.split(" #").next().unwrap_or(line).chars().take(1000).filter(outside).collect()
}

/// False where the only comma is a decimal one, as in `a b 1,5`.
fn splits_at_commas(line: &str) -> bool {
    let decimal = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit() || byte == b',');
    match line.rsplit_once(' ') {
        Some((before, last)) => before.contains(',') || last.contains(',') && !decimal(last),
        None => line.contains(','),
    }
}
