//! Fields that blanks set apart, and the quoting that lets any name be one.
//!
//! Within double quotes, `""` is a quote and `\u{a}` the character with that hexadecimal number. Any other
//! backslash stands for itself.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::Name;
use crate::error::Fault;
use crate::scanner::Scanner;
use crate::source::is_cleaned;

const ESCAPE: &str = "\\u{";

/// The fields of one line. It keeps its memory for the next.
#[derive(Default)]
pub(crate) struct Fields<'a> {
    /// Those that hold an escape still have their quotes.
    raw: Vec<&'a str>,
    /// So many fields at the start of a line may begin with `#`.
    pub(crate) hash_names: usize,
}

impl<'a> Fields<'a> {
    /// Splits the rest of a line. Quotes and tuples hold together; a comment or a Python dict ends it.
    /// Returns the number of fields.
    pub(crate) fn split(&mut self, scanner: &mut Scanner<'a>) -> Result<usize, Fault> {
        self.raw.clear();
        while let Some(byte) = scanner.peek() {
            let field = match byte {
                b'#' if self.raw.len() < self.hash_names => Some(scanner.word()),
                b'#' | b'{' => break,
                b'"' => scanner.quoted().map(|field| match inside(field) {
                    inner if inner.contains('"') || inner.contains(ESCAPE) => field,
                    inner => inner,
                }),
                b'(' => scanner.bracketed(),
                _ => Some(scanner.word()),
            };
            self.raw
                .push(field.ok_or_else(|| scanner.unexpected("a quote or bracket that closes on its line"))?);
        }
        Ok(self.raw.len())
    }

    /// Shows `visit` what the fields stand for.
    #[inline]
    pub(crate) fn with<T>(&self, visit: impl FnOnce(&[&str]) -> T) -> T {
        if !self.raw.iter().any(|field| field.starts_with('"')) {
            return visit(&self.raw);
        }
        let plain: Vec<Cow<str>> = self.raw.iter().map(|field| unescaped(field)).collect();
        visit(&plain.iter().map(AsRef::as_ref).collect::<Vec<_>>())
    }
}

fn inside(quoted: &str) -> &str {
    &quoted[1..quoted.len() - 1]
}

fn unescaped(field: &str) -> Cow<'_, str> {
    if !field.starts_with('"') {
        return field.into();
    }
    let inner = inside(field).replace("\"\"", "\"");
    let mut pieces = inner.split(ESCAPE);
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let escaped = piece
            .split_once('}')
            .and_then(|(digits, rest)| Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest)));
        match escaped {
            Some((letter, rest)) => text.extend(std::iter::once(letter).chain(rest.chars())),
            None => text.extend([ESCAPE, piece]),
        }
    }
    text.into()
}

/// A name, quoted where it would not be read back as one field, or would be taken for `-`, no vertex.
pub(crate) fn name_field(out: &mut dyn Write, name: Name) -> io::Result<()> {
    let text = match name {
        Name::Integer(number) => return out.write_all(itoa::Buffer::new().format(number).as_bytes()),
        Name::Text(text) => text,
    };
    let is_fragile = |letter: char| (letter.is_control() && letter != '\t') || is_cleaned(letter);
    if !matches!(&*text, "" | "-")
        && !text.contains(|letter| is_fragile(letter) || " \t,;#%{(\"".contains(letter))
    {
        return out.write_all(text.as_bytes());
    }
    let mut field = String::with_capacity(text.len());
    for (at, letter) in text.char_indices() {
        match letter {
            '"' => field.push_str("\"\""),
            _ if is_fragile(letter) || text[at..].starts_with(ESCAPE) => {
                field.extend(letter.escape_unicode())
            }
            _ => field.push(letter),
        }
    }
    write!(out, "\"{field}\"")
}
