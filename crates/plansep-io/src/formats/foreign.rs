//! Formats that are known but not read. Unrefused, some would pass for edge lists.

use crate::error::Fault;
use crate::scanner::Scanner;

/// The name, the extensions, and what a file begins with.
const FOREIGN: &[(&str, &[&str], &[&str])] = &[
    ("XML and HTML", &[], &["<?xml", "<!", "<html"]),
    ("DOT", &["dot", "gv"], &["graph {", "digraph ", "strict graph"]),
    ("Pajek", &[], &["*Vertices", "*vertices"]),
    ("JSON list", &[], &["[{", "[[", "[\n"]),
];

pub(super) fn refuse(text: &str, extension: &str) -> Result<(), Fault> {
    let mut scanner = Scanner::new(text);
    scanner.find_content(b"c#");
    let starts = [text.trim_ascii_start(), &text[scanner.place().0..]];
    let begins = |mark: &&str| starts.iter().any(|start| start.starts_with(mark));
    match FOREIGN
        .iter()
        .find(|(_, extensions, marks)| extensions.contains(&extension) || marks.iter().any(begins))
    {
        None => Ok(()),
        Some((name, ..)) => {
            let known = super::Format::ALL.iter().map(|format| format.name).collect::<Vec<_>>().join(", ");
            Err(Fault::new(format!("{name} files are not supported; --format takes {known}")))
        }
    }
}
