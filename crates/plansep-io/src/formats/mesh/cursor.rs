//! Records of numbers, read alike from the text and the binary form of a format.

use std::fmt::Display;

use plansep::Vertex;

use super::Point;
use crate::decimal::parse_real;
use crate::error::{Fault, quoted};
use crate::scanner::Scanner;

/// How a binary file stores a number, with its size in bytes. Text ignores it.
#[derive(Clone, Copy)]
pub(super) enum Scalar {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

/// A place in a file. In text a record is a line, and `#` begins a comment.
#[derive(Clone)]
pub(super) enum Cursor<'a> {
    Text(Scanner<'a>),
    Binary { bytes: &'a [u8], at: usize, big_endian: bool },
}

/// Takes a number, which some programs write with a decimal comma.
pub(super) fn real(scanner: &mut Scanner, what: &str) -> Result<f64, Fault> {
    let word = scanner.word();
    parse_real(word).ok_or_else(|| Fault::expected(scanner.line(), what, word))
}

/// Whether more than a comment is left on the line.
pub(super) fn has_more(scanner: &mut Scanner) -> bool {
    scanner.peek().is_some_and(|byte| byte != b'#')
}

impl<'a> Cursor<'a> {
    pub(super) fn text(text: &'a str) -> Self {
        let mut scanner = Scanner::new(text);
        scanner.find_content(b"#");
        Self::Text(scanner)
    }

    pub(super) fn binary(bytes: &'a [u8], at: usize) -> Self {
        Self::Binary { bytes, at, big_endian: false }
    }

    pub(super) fn set_big_endian(&mut self, big: bool) {
        if let Self::Binary { big_endian, .. } = self {
            *big_endian = big;
        }
    }

    pub(super) fn is_binary(&self) -> bool {
        matches!(self, Self::Binary { .. })
    }

    /// Whether only blanks are left.
    pub(super) fn at_end(&self) -> bool {
        match self {
            Self::Text(scanner) => scanner.at_end(),
            Self::Binary { bytes, at, .. } => bytes[*at..].trim_ascii_start().is_empty(),
        }
    }

    /// Blames `found`, which stands at this place.
    #[cold]
    pub(super) fn expected(&self, what: impl Display, found: &str) -> Fault {
        match self {
            Self::Text(scanner) => Fault::expected(scanner.line(), &what.to_string(), found),
            Self::Binary { at, .. } => {
                let found = if found.is_empty() { "the end of the file".to_owned() } else { quoted(found) };
                Fault::new(format!("at byte {at}: expected {what}, found {found}"))
            }
        }
    }

    /// Takes a line of text, which binary files have too. Empty at the end of the file.
    pub(super) fn line(&mut self) -> std::borrow::Cow<'a, str> {
        match self {
            Self::Text(scanner) => {
                let line = scanner.rest();
                self.skip_record();
                line.into()
            }
            Self::Binary { bytes, at, .. } => {
                let rest = bytes[*at..].trim_ascii_start();
                let length = memchr::memchr(b'\n', rest).map_or(rest.len(), |end| end + 1);
                *at = bytes.len() - rest.len() + length;
                String::from_utf8_lossy(rest[..length].trim_ascii())
            }
        }
    }

    /// Takes a line and parses it, or blames it for not being `what`.
    pub(super) fn parse_line<T>(
        &mut self,
        what: impl Display,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, Fault> {
        let before = self.clone();
        let line = self.line();
        parse(&line).ok_or_else(|| before.expected(what, &line))
    }

    /// Moves past line ends and comments, for formats whose records are not lines.
    #[inline]
    pub(super) fn flow(&mut self) -> &mut Self {
        if let Self::Text(scanner) = self {
            scanner.find_content(b"#");
        }
        self
    }

    /// Takes a word of text from this or a later line. Empty at the end of the file.
    pub(super) fn word(&mut self) -> std::borrow::Cow<'a, str> {
        match self.flow() {
            Self::Text(scanner) => scanner.word().into(),
            Self::Binary { bytes, at, .. } => {
                let rest = bytes[*at..].trim_ascii_start();
                let length = rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len());
                *at = bytes.len() - rest.len() + length;
                String::from_utf8_lossy(&rest[..length])
            }
        }
    }

    /// How many words are left on this line of text, counted up to `most`.
    pub(super) fn words_on_line(&self, most: usize) -> usize {
        let Self::Text(mut scanner) = self.clone() else { return 0 };
        (0..most).take_while(|_| !scanner.word().is_empty()).count()
    }

    /// Takes a word and parses it, or blames it for not being `what`.
    pub(super) fn parse_word<T>(
        &mut self,
        what: impl Display,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, Fault> {
        let word = self.word();
        parse(&word).ok_or_else(|| self.expected(what, &word))
    }

    /// Takes this word, in either case.
    pub(super) fn keyword(&mut self, keyword: &str) -> Result<(), Fault> {
        self.parse_word(format_args!("{keyword:?}"), |word| word.eq_ignore_ascii_case(keyword).then_some(()))
    }

    /// Moves from a heading to its binary data, which begins on the next line.
    pub(super) fn begin_data(&mut self) {
        if let Self::Binary { bytes, at, .. } = self {
            *at = memchr::memchr(b'\n', &bytes[*at..]).map_or(bytes.len(), |end| *at + end + 1);
        }
    }

    /// Fails if any data is left.
    pub(super) fn end_data(&mut self) -> Result<(), Fault> {
        match self {
            Self::Binary { bytes, at, .. } if *at < bytes.len() => {
                Err(Fault::new(format!("the counts ask for {at} bytes, found {}", bytes.len())))
            }
            Self::Text(scanner) if !scanner.at_end() => {
                Err(scanner.unexpected("no more numbers, by the counts"))
            }
            _ => Ok(()),
        }
    }

    /// Takes `count` bytes of a binary file.
    pub(super) fn bytes(&mut self, count: u64) -> Result<&'a [u8], Fault> {
        if let Self::Binary { bytes, at, .. } = self
            && let Some(taken) = usize::try_from(count).ok().and_then(|count| bytes[*at..].get(..count))
        {
            *at += taken.len();
            return Ok(taken);
        }
        Err(self.expected(format_args!("the {count} bytes that the header claims"), ""))
    }

    /// Moves past the next blank line.
    pub(super) fn skip_paragraph(&mut self) {
        match self {
            Self::Text(scanner) => {
                scanner.next_line();
                while scanner.peek().is_some() {
                    scanner.next_line();
                }
            }
            Self::Binary { bytes, at, .. } => {
                *at = memchr::memmem::find(&bytes[*at..], b"\n\n").map_or(bytes.len(), |end| *at + end + 2);
            }
        }
    }

    /// Two or three coordinates, which may lie on several lines.
    pub(super) fn flowing_point(&mut self, scalar: Scalar, axes: usize) -> Result<Point, Fault> {
        let mut point = [0.0; 3];
        for value in &mut point[..axes] {
            *value = self.flow().real(scalar, "a coordinate")?;
        }
        Ok(point)
    }

    /// Any number.
    #[inline]
    pub(super) fn real(&mut self, scalar: Scalar, what: &str) -> Result<f64, Fault> {
        match self {
            Self::Text(scanner) => real(scanner, what),
            Self::Binary { .. } => self.stored(scalar).ok_or_else(|| self.expected(what, "")),
        }
    }

    /// Three coordinates.
    pub(super) fn point(&mut self, scalar: Scalar) -> Result<Point, Fault> {
        let mut coordinate = || self.real(scalar, "a coordinate");
        Ok([coordinate()?, coordinate()?, coordinate()?])
    }

    #[inline]
    fn stored(&mut self, scalar: Scalar) -> Option<f64> {
        let Self::Binary { bytes, at, big_endian } = self else { return None };
        let (Scalar::Signed(size) | Scalar::Unsigned(size) | Scalar::Float(size)) = scalar;
        let field = bytes.get(*at..*at + size)?.iter();
        *at += size;
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if *big_endian { field.fold(0, append) } else { field.rfold(0, append) };
        Some(match scalar {
            Scalar::Signed(_) => ((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size)) as f64,
            Scalar::Unsigned(_) => bits as f64,
            Scalar::Float(4) => f32::from_bits(bits as u32).into(),
            Scalar::Float(_) => f64::from_bits(bits),
        })
    }

    /// A whole number below 2⁵³ that `accept` gives a meaning.
    #[inline]
    pub(super) fn such_that<T>(
        &mut self,
        scalar: Scalar,
        what: impl Display,
        accept: impl FnOnce(u64) -> Option<T>,
    ) -> Result<T, Fault> {
        let whole = |value: f64| (value as u64 as f64 == value).then_some(value as u64);
        let before = self.clone();
        let number = match self {
            Self::Text(scanner) => scanner.try_integer().or_else(|| whole(scanner.word().parse().ok()?)),
            Self::Binary { .. } => self.stored(scalar).and_then(whole),
        };
        number.filter(|&number| number < 1 << 53).and_then(accept).ok_or_else(|| {
            let found = match before.clone() {
                Self::Text(mut scanner) => scanner.word().to_owned(),
                mut binary => binary.stored(scalar).map(|value| value.to_string()).unwrap_or_default(),
            };
            before.expected(what, &found)
        })
    }

    /// A count or a tag. Nothing may be reserved by it, as it may lie.
    pub(super) fn whole(&mut self, scalar: Scalar, what: impl Display) -> Result<u64, Fault> {
        self.such_that(scalar, what, Some)
    }

    /// One of `n` vertices that the file numbers from `first`.
    #[inline]
    pub(super) fn vertex(&mut self, scalar: Scalar, first: u64, n: u64) -> Result<Vertex, Fault> {
        let accept = |number: u64| number.checked_sub(first).filter(|&v| v < n)?.try_into().ok();
        self.such_that(scalar, format_args!("one of {n} vertices, numbered from {first}"), accept)
            .map(Vertex::new)
    }

    /// Fails if the file ends where record `done` of `claimed` should begin.
    #[inline]
    pub(super) fn begin_record(&self, done: u64, claimed: u64, things: &str) -> Result<(), Fault> {
        let ended = match self {
            Self::Text(scanner) => scanner.at_end(),
            Self::Binary { bytes, at, .. } => *at == bytes.len(),
        };
        if ended {
            return Err(self.expected(
                format_args!("{} more of the {claimed} {things} that the header claims", claimed - done),
                "",
            ));
        }
        Ok(())
    }

    /// Moves to the next record, whatever is left of this one's line.
    #[inline]
    pub(super) fn skip_record(&mut self) {
        if let Self::Text(scanner) = self {
            scanner.next_line();
            scanner.find_content(b"#");
        }
    }

    /// Moves to the next record, if nothing is left of this one.
    #[inline]
    pub(super) fn end_record(&mut self) -> Result<(), Fault> {
        if let Self::Text(scanner) = self
            && has_more(scanner)
        {
            return Err(scanner.unexpected("the end of the line"));
        }
        self.skip_record();
        Ok(())
    }

    /// Fails if anything follows the records that the header claims.
    pub(super) fn end_file(&mut self) -> Result<(), Fault> {
        if self.at_end() {
            return Ok(());
        }
        self.parse_line("the end of the file, by the header's counts", |_| None)
    }
}
