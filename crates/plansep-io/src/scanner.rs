//! Lines, words and integers of a text, without allocation.

use crate::error::Fault;

/// A place in a text. Nothing but [`next_line`](Self::next_line) moves past a line's end.
#[derive(Clone)]
pub(crate) struct Scanner<'a> {
    text: &'a str,
    at: usize,
    line: usize,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self::resume(text, (0, 1))
    }

    /// Continues from an earlier [`place`](Self::place).
    pub(crate) fn resume(text: &'a str, (at, line): (usize, usize)) -> Self {
        Self { text, at, line }
    }

    pub(crate) fn place(&self) -> (usize, usize) {
        (self.at, self.line)
    }

    pub(crate) fn line(&self) -> usize {
        self.line
    }

    pub(crate) fn at_end(&self) -> bool {
        self.at == self.text.len()
    }

    /// Skips blanks, and shows the next byte of this line.
    #[inline]
    pub(crate) fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.at)? {
                b'\n' => return None,
                ..=b' ' => self.at += 1,
                byte => return Some(byte),
            }
        }
    }

    #[inline]
    fn line_end(&self) -> usize {
        match &self.text.as_bytes()[self.at..] {
            [b'\n', ..] => self.at,
            rest => self.at + memchr::memchr(b'\n', rest).unwrap_or(rest.len()),
        }
    }

    #[inline]
    pub(crate) fn next_line(&mut self) {
        plansep::unstable::checkpoint();
        self.at = self.text.len().min(self.line_end() + 1);
        self.line += 1;
    }

    /// Skips blank lines and those that begin with one of `comments`. False at the text's end.
    #[inline]
    pub(crate) fn find_content(&mut self, comments: &[u8]) -> bool {
        while !self.at_end() {
            if self.peek().is_some_and(|byte| comments.iter().all(|&mark| mark != byte)) {
                return true;
            }
            self.next_line();
        }
        false
    }

    /// What is left of this line, trimmed.
    pub(crate) fn rest(&self) -> &'a str {
        self.text[self.at..self.line_end()].trim_ascii()
    }

    /// The next word of this line; empty at its end.
    #[inline]
    pub(crate) fn word(&mut self) -> &'a str {
        self.peek();
        let rest = &self.text.as_bytes()[self.at..];
        self.take(rest.iter().position(|&byte| byte <= b' ').unwrap_or(rest.len()))
    }

    /// From the bracket that was just peeked to its partner, if this line has one.
    pub(crate) fn bracketed(&mut self) -> Option<&'a str> {
        let mut depth = 0usize;
        self.take_through(|byte, _| {
            depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
            depth == 0
        })
    }

    /// From the quote that was just peeked to its partner, if this line has one. A doubled quote is none.
    pub(crate) fn quoted(&mut self) -> Option<&'a str> {
        let mut is_open = false;
        self.take_through(|byte, next| {
            is_open ^= byte == b'"';
            !is_open && next != Some(b'"')
        })
    }

    /// Takes all up to the byte of this line that `is_last` accepts, which also sees the byte after it.
    fn take_through(&mut self, mut is_last: impl FnMut(u8, Option<u8>) -> bool) -> Option<&'a str> {
        let rest = &self.text.as_bytes()[self.at..];
        let mut line = (0..rest.len()).take_while(|&at| rest[at] != b'\n');
        let last = line.find(|&at| is_last(rest[at], rest.get(at + 1).copied()))?;
        Some(self.take(last + 1))
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'a str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    /// Takes the next word if it is a whole number of at most 19 digits.
    #[inline]
    pub(crate) fn try_integer(&mut self) -> Option<u64> {
        self.peek()?;
        let bytes = self.text.as_bytes();
        let (mut end, mut value) = (self.at, 0u64);
        while let Some(digit @ b'0'..=b'9') = bytes.get(end) {
            value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
            end += 1;
        }
        if end - self.at > 19 || bytes.get(end).is_some_and(|&byte| byte > b' ') {
            return None;
        }
        self.at = end;
        Some(value)
    }

    /// A count in a header, which must not be over `limit`.
    pub(crate) fn count(&mut self, things: &str, limit: usize) -> Result<usize, Fault> {
        let mut before = self.clone();
        let count = self.try_integer().filter(|&count| count <= limit as u64).map(|count| count as usize);
        count.ok_or_else(|| before.unexpected(&format!("the number of {things} (at most {limit})")))
    }

    /// One of `n` vertices that the file numbers from 1.
    #[inline]
    pub(crate) fn vertex(&mut self, n: usize) -> Result<plansep::Vertex, Fault> {
        let start = self.at;
        match self.try_integer() {
            Some(number) if number.wrapping_sub(1) < n as u64 => Ok(plansep::Vertex::new(number as u32 - 1)),
            _ => Err(self.not_a_vertex(start, n)),
        }
    }

    #[cold]
    fn not_a_vertex(&mut self, start: usize, n: usize) -> Fault {
        self.at = start;
        self.unexpected(&format!("a vertex from 1 to {n}"))
    }

    /// Moves to the next line, if nothing is left on this one.
    #[inline]
    pub(crate) fn end_line(&mut self) -> Result<(), Fault> {
        if self.peek().is_some() {
            return Err(self.unexpected("the end of the line"));
        }
        self.next_line();
        Ok(())
    }

    /// Blames the next word.
    #[cold]
    pub(crate) fn unexpected(&mut self, what: &str) -> Fault {
        Fault::expected(self.line, what, self.word())
    }
}
