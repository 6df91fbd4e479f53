//! graph6 and sparse6: a graph a line, six bits a letter. Vertices count from 0.

use plansep::{Graph, Vertex};

use super::Stream;
use crate::error::Fault;
use crate::scanner::Scanner;
use crate::{Input, Names};

const MARK: &str = ">>graph6<<";
const SPARSE_MARK: &str = ">>sparse6<<";
const COMMENTS: &[u8] = b"#%";

/// Graphs of 28 and 60 vertices begin like JSON, so a flawless line of theirs counts as a mark.
pub(super) fn marked(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    let is_like_json = scanner.find_content(COMMENTS) && matches!(scanner.peek(), Some(b'[' | b'{'));
    text.trim_ascii_start().starts_with(MARK) || (is_like_json && fits(text))
}

/// A line of an edge list would have a blank, a comma or a semicolon.
pub(super) fn fits(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    scanner.find_content(COMMENTS) && split(scanner.line(), scanner.rest()).is_ok()
}

pub(super) fn marked_sparse(text: &str) -> bool {
    text.trim_ascii_start().starts_with(SPARSE_MARK)
}

pub(super) fn fits_sparse(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    scanner.find_content(COMMENTS) && sparse(scanner.rest()).is_some_and(|code| size(0, code).is_ok())
}

pub(super) fn read(text: String) -> Result<Stream, Fault> {
    let mut scanner = Scanner::new(&text);
    if !scanner.find_content(COMMENTS) {
        return Err(Fault::new("the file is empty but for comments"));
    }
    Ok(Box::new(Lines { next: Some(scanner.place()), text, edges: Vec::new() }))
}

struct Lines {
    text: String,
    next: Option<(usize, usize)>,
    edges: Vec<[Vertex; 2]>,
}

impl Iterator for Lines {
    type Item = Result<Input, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut scanner = Scanner::resume(&self.text, self.next?);
        let input = parse(scanner.line(), scanner.rest(), &mut self.edges);
        scanner.next_line();
        self.next = scanner.find_content(COMMENTS).then(|| scanner.place());
        if self.next.is_none() {
            (self.text, self.edges) = Default::default();
        }
        Some(input)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::from(self.next.is_some()), None)
    }
}

/// The number of vertices, and the letters after it.
fn size(line: usize, code: &str) -> Result<(u128, &[u8]), Fault> {
    if let Some(at) = code.find(|letter| !('?'..='~').contains(&letter)) {
        return Err(Fault::expected(line, "graph6 letters, from ? to ~", &code[at..]));
    }
    let parts = match code.as_bytes() {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        all => all.split_at_checked(1),
    };
    let (size, bits) = parts.ok_or_else(|| Fault::expected(line, "the number of vertices", code))?;
    let n = size.iter().fold(0u128, |n, letter| n << 6 | u128::from(letter - b'?'));
    Ok((n, bits))
}

/// As [`size`], with the right number of letters for a triangle of bits.
fn split(line: usize, code: &str) -> Result<(usize, &[u8]), Fault> {
    let (n, bits) = size(line, code.strip_prefix(MARK).unwrap_or(code))?;
    let needed = (n * n.saturating_sub(1) / 2).div_ceil(6);
    if bits.len() as u128 != needed {
        return Err(Fault::at(
            line,
            format!("{n} vertices need {needed} letters of edges, found {}", bits.len()),
        ));
    }
    Ok((n as usize, bits))
}

/// What follows the colon of a sparse6 line.
fn sparse(code: &str) -> Option<&str> {
    code.strip_prefix(SPARSE_MARK).unwrap_or(code).strip_prefix(':')
}

fn parse_sparse(line: usize, code: &str, edges: &mut Vec<[Vertex; 2]>) -> Result<Input, Fault> {
    let (n, letters) = size(line, code)?;
    let n = usize::try_from(n).unwrap_or(usize::MAX);
    super::check_mentioned(line, n, 2 * letters.len())?;
    let width = usize::BITS - n.saturating_sub(1).leading_zeros();
    let (mut v, mut buffer, mut held) = (0, 0u64, 0);
    for (index, letter) in letters.iter().enumerate() {
        (buffer, held) = (buffer << 6 | u64::from(letter - b'?'), held + 6);
        // A record is a bit that steps to the next vertex, and a vertex to join or to jump to.
        while held > width {
            held -= width + 1;
            let x = (buffer >> held & ((1 << width) - 1)) as usize;
            v += (buffer >> (held + width) & 1) as usize;
            if v.max(x) >= n && index + 1 < letters.len() {
                return Err(Fault::at(line, format!("an edge leads beyond the {n} vertices")));
            } else if x > v {
                v = x;
            } else if v < n {
                edges.push([x, v].map(|end| Vertex::new(end as u32)));
            }
        }
    }
    Ok(Input::new(Graph::from_edges(n, edges)?, Names::numbered(0, n)))
}

fn parse(line: usize, code: &str, edges: &mut Vec<[Vertex; 2]>) -> Result<Input, Fault> {
    edges.clear();
    if let Some(code) = sparse(code) {
        return parse_sparse(line, code, edges);
    }
    let (n, bits) = split(line, code)?;
    // Column `v` of the triangle holds the bits `column..column + v`.
    let (mut v, mut column) = (1, 0);
    for (index, &letter) in bits.iter().enumerate().filter(|&(_, &letter)| letter != b'?') {
        for bit in (0..6).filter(|bit| (letter - b'?') & (32 >> bit) != 0).map(|bit| 6 * index + bit) {
            while bit >= column + v {
                (v, column) = (v + 1, column + v);
            }
            if v >= n {
                return Err(Fault::expected(line, "zero bits after the last edge", &code[code.len() - 1..]));
            }
            edges.push([bit - column, v].map(|end| Vertex::new(end as u32)));
        }
    }
    Ok(Input::new(Graph::from_edges(n, edges)?, Names::numbered(0, n)))
}
