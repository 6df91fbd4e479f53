//! GML: nested lists of keys and values, as in `graph [ node [ id 0 ] edge [ source 0 target 1 ] ]`.

use super::{Declared, Kind, Lines, MAX_DEPTH, Text, required};
use crate::error::Fault;
use crate::{Input, ReadOptions};

/// Brackets, quoted strings and words.
struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    /// Empty at the end of the text. A string that is never closed is its lone quote.
    fn next(&mut self) -> &'a str {
        let mut rest = self.text[self.at..].trim_ascii_start();
        while rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, next)| next).trim_ascii_start();
        }
        let length = match rest.as_bytes() {
            [b'[' | b']', ..] => 1,
            [b'"', inner @ ..] => memchr::memchr(b'"', inner).map_or(1, |end| end + 2),
            _ => rest.find(|c: char| c.is_ascii_whitespace() || "[]\"".contains(c)).unwrap_or(rest.len()),
        };
        self.at = self.text.len() - rest.len() + length;
        &rest[..length]
    }
}

pub(crate) fn marked(text: &str) -> bool {
    let mut tokens = Tokens { text, at: 0 };
    for _ in 0..4 {
        match (tokens.next(), tokens.next()) {
            ("graph", "[") => return true,
            ("Creator" | "Version", _) => {}
            _ => break,
        }
    }
    false
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let (mut tokens, mut lines, mut graph) =
        (Tokens { text, at: 0 }, Lines::new(text), Declared::new(text, options));
    let (mut open, mut attributes) = (Vec::<&str>::new(), Vec::<(Text, Text)>::new());
    let (mut graphs, mut directed, mut record_line) = (0, false, 1);
    loop {
        let key = tokens.next();
        let line = lines.at(tokens.at);
        match (key, &open[..]) {
            ("", []) => break,
            ("", [.., list]) => {
                return Err(Fault::expected(
                    line,
                    &format!("\"]\" to close the list {}", crate::error::quoted(list)),
                    "",
                ));
            }
            ("]", [_, ..]) => {
                let field = |name| required(record_line, &attributes, name).cloned();
                match open[..] {
                    ["graph", "node"] => graph.vertex(record_line, field("id")?, &attributes)?,
                    ["graph", "edge"] => {
                        graph.edge(record_line, [field("source")?, field("target")?], Kind::Edge, &attributes)
                    }
                    _ => {}
                }
                open.pop();
                continue;
            }
            _ if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                return Err(Fault::expected(line, "a GML key", key));
            }
            _ => {}
        }
        match (&open[..], tokens.next()) {
            (_, found @ ("" | "]" | "\"")) => {
                return Err(Fault::expected(
                    line,
                    &format!("a value for {}", crate::error::quoted(key)),
                    found,
                ));
            }
            (_, "[") if open.len() == MAX_DEPTH => {
                return Err(Fault::at(line, format!("lists nest deeper than the limit of {MAX_DEPTH}")));
            }
            (outer, "[") => {
                graphs += usize::from(key == "graph" && outer.is_empty());
                if graphs > 1 {
                    return Err(Fault::at(line, "expected one graph, found a second"));
                } else if outer.len() == 1 {
                    (record_line, _) = (line, attributes.clear());
                }
                open.push(key);
            }
            (["graph"], value) if key == "directed" => directed = value.trim_matches('"') == "1",
            (["graph", _], value) => attributes.push((key.into(), unquoted(value))),
            (["graph", "node", "graphics"], value) if matches!(key, "x" | "y") => {
                attributes.push((key.into(), unquoted(value)))
            }
            _ => {}
        }
    }
    if graphs == 0 {
        return Err(Fault::new("expected a GML list \"graph [ ... ]\", found none"));
    }
    // The flag may follow the edges.
    graph.records.iter_mut().filter(|_| directed).for_each(|record| record.kind = Kind::Arc);
    graph.finish()
}

/// A stray `&` stays as it is.
fn unquoted(value: &str) -> Text<'_> {
    let inner = value.trim_matches('"');
    quick_xml::escape::unescape(inner).unwrap_or(inner.into())
}
