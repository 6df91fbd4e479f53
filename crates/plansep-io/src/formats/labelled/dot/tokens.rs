//! The tokens of DOT.

use crate::error::Fault;
use crate::formats::labelled::Text;

#[derive(Clone, PartialEq)]
pub(super) enum Token<'a> {
    /// A name, a keyword or a number.
    Word(&'a str),
    /// A string in quotes or angle brackets, which is never a keyword.
    Quoted(Text<'a>),
    /// Punctuation, `--` or `->`.
    Mark(&'a str),
    End,
}

/// A text with its next token.
pub(super) struct Tokens<'a> {
    pub(super) next: Token<'a>,
    /// The line on which `next` begins.
    pub(super) line: usize,
    /// What follows `next`.
    pub(super) rest: &'a str,
    rest_line: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, Fault> {
        let mut tokens = Self { next: Token::End, line: 1, rest: text, rest_line: 1 };
        tokens.advance()?;
        Ok(tokens)
    }

    /// Takes the next token if it is this mark or keyword.
    pub(super) fn accept(&mut self, wanted: &str) -> Result<bool, Fault> {
        let found = self.is(wanted);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub(super) fn is(&self, wanted: &str) -> bool {
        matches!(self.next, Token::Word(text) | Token::Mark(text) if text.eq_ignore_ascii_case(wanted))
    }

    pub(super) fn expect(&mut self, wanted: &str) -> Result<(), Fault> {
        if self.accept(wanted)? { Ok(()) } else { Err(self.unexpected(&format!("{wanted:?}"))) }
    }

    /// Takes a word or a string.
    pub(super) fn id(&mut self, what: &str) -> Result<Text<'a>, Fault> {
        let id = match &mut self.next {
            Token::Word(word) => Text::from(*word),
            Token::Quoted(text) => std::mem::take(text),
            Token::Mark(_) | Token::End => return Err(self.unexpected(what)),
        };
        self.advance()?;
        Ok(id)
    }

    pub(super) fn unexpected(&self, what: &str) -> Fault {
        let found = match &self.next {
            Token::Word(text) | Token::Mark(text) => *text,
            Token::Quoted(text) => text,
            Token::End => "",
        };
        Fault::expected(self.line, what, found)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.rest_line += taken.bytes().filter(|&byte| byte == b'\n').count();
        taken
    }

    fn unclosed(&self, thing: &str) -> Fault {
        Fault::at(self.rest_line, format!("the file ends before this {thing} does"))
    }

    fn skip_blanks(&mut self) -> Result<(), Fault> {
        loop {
            let length = match self.rest.as_bytes() {
                [..=b' ', ..] => 1,
                [b'#', ..] | [b'/', b'/', ..] => self.rest.find('\n').unwrap_or(self.rest.len()),
                [b'/', b'*', ..] => self.rest[2..].find("*/").ok_or_else(|| self.unclosed("comment"))? + 4,
                _ => return Ok(()),
            };
            self.take(length);
        }
    }

    fn advance(&mut self) -> Result<(), Fault> {
        self.skip_blanks()?;
        self.line = self.rest_line;
        self.next = match self.rest.as_bytes() {
            [] => Token::End,
            [b'"', ..] => Token::Quoted(self.joined_strings()?),
            [b'<', ..] => Token::Quoted(self.html()?.into()),
            [b'-', b'-' | b'>', ..] => Token::Mark(self.take(2)),
            [b'-', b'0'..=b'9' | b'.', ..] => Token::Word(self.word()),
            [byte, ..] if is_in_word(*byte) => Token::Word(self.word()),
            _ => Token::Mark(self.take(1)),
        };
        Ok(())
    }

    /// DOT has no exponents, but programs write `1e-05` all the same.
    fn word(&mut self) -> &'a str {
        let bytes = self.rest.as_bytes();
        let is_number = matches!(bytes[0], b'0'..=b'9' | b'.' | b'-');
        let is_exponent = |at: usize| matches!(bytes[at - 1..], [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]);
        let goes_on = |at: usize| is_in_word(bytes[at]) || (is_number && is_exponent(at));
        self.take((1..bytes.len()).find(|&at| !goes_on(at)).unwrap_or(bytes.len()))
    }

    fn html(&mut self) -> Result<&'a str, Fault> {
        let mut depth = 0usize;
        let end = self.rest.bytes().position(|byte| {
            depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| self.unclosed("HTML string"))?;
        Ok(&self.take(end + 1)[1..end])
    }

    /// Strings with `+` between them are one.
    fn joined_strings(&mut self) -> Result<Text<'a>, Fault> {
        let mut text = self.string()?;
        self.skip_blanks()?;
        while self.rest.starts_with('+') {
            self.take(1);
            self.skip_blanks()?;
            if !self.rest.starts_with('"') {
                return Err(Fault::at(self.rest_line, "expected a string in double quotes after \"+\""));
            }
            text.to_mut().push_str(&self.string()?);
            self.skip_blanks()?;
        }
        Ok(text)
    }

    /// A backslash escapes a quote or a line's end. Any other stays.
    fn string(&mut self) -> Result<Text<'a>, Fault> {
        let mut is_escaped = true;
        let end = self.rest.bytes().position(|byte| {
            let ends = byte == b'"' && !is_escaped;
            is_escaped = byte == b'\\' && !is_escaped;
            ends
        });
        let end = end.ok_or_else(|| self.unclosed("string"))?;
        let inside = &self.take(end + 1)[1..end];
        if !inside.contains('\\') {
            return Ok(inside.into());
        }
        let unescaped = |part: &str| part.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "");
        Ok(inside.split("\\\\").map(unescaped).collect::<Vec<_>>().join("\\\\").into())
    }
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 0x80..)
}
