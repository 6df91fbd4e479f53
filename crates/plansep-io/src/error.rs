//! Why a file could not be read or written.

use std::path::PathBuf;

/// A file that cannot be read, with the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}{}: {cause}", line.map(|line| format!(", line {line}")).unwrap_or_default())]
#[non_exhaustive]
pub struct ReadError {
    /// The file's name as the user gave it.
    pub file: String,
    /// The line, counted from 1, where one is to blame.
    pub line: Option<usize>,
    /// What was found, and what was expected.
    pub cause: String,
}

/// A file that cannot be written.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", path.display())]
#[non_exhaustive]
pub struct WriteError {
    /// The file's name as the user gave it.
    pub path: PathBuf,
    /// What went wrong.
    pub cause: std::io::Error,
}

/// A [`ReadError`] that does not know its file yet.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The line, where one is to blame.
    pub line: Option<usize>,
    /// What was found, and what was expected.
    pub cause: String,
}

impl Fault {
    #[cold]
    pub(crate) fn new(cause: impl ToString) -> Self {
        Self { line: None, cause: cause.to_string() }
    }

    #[cold]
    pub(crate) fn at(line: usize, cause: impl ToString) -> Self {
        Self { line: Some(line), cause: cause.to_string() }
    }

    #[cold]
    pub(crate) fn expected(line: usize, what: &str, found: &str) -> Self {
        let found = if found.is_empty() { "nothing".to_owned() } else { quoted(found) };
        Self::at(line, format!("expected {what}, found {found}"))
    }

    pub(crate) fn in_file(self, file: &str) -> ReadError {
        ReadError { file: file.to_owned(), line: self.line, cause: self.cause }
    }
}

impl From<plansep::Error> for Fault {
    fn from(error: plansep::Error) -> Self {
        Self::new(error)
    }
}

/// Text from a file, made short and harmless to a terminal.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// Names from a file, each [`quoted`].
pub(crate) fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    const SHOWN: usize = 120;
    let shown: Vec<_> = names.take(SHOWN).map(quoted).collect();
    if shown.is_empty() { "none".to_owned() } else { shown.join(", ") }
}
