//! graph6: a graph a line, as six bits a letter of the upper triangle. Vertices count from 0.

use plansep::{Graph, Vertex};

use super::Stream;
use crate::error::Fault;
use crate::scanner::Scanner;
use crate::{Input, Names};

const MARK: &str = ">>graph6<<";
const COMMENTS: &[u8] = b"#%";

pub(super) fn marked(text: &str) -> bool {
    text.trim_ascii_start().starts_with(MARK)
}

/// A line of an edge list would have a blank, a comma or a semicolon.
pub(super) fn fits(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    scanner.find_content(COMMENTS) && split(scanner.line(), scanner.rest()).is_ok()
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

/// The number of vertices, and the right number of letters for them.
fn split(line: usize, code: &str) -> Result<(usize, &[u8]), Fault> {
    let code = code.strip_prefix(MARK).unwrap_or(code);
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
    let needed = (n * n.saturating_sub(1) / 2).div_ceil(6);
    if bits.len() as u128 != needed {
        return Err(Fault::at(
            line,
            format!("{n} vertices need {needed} letters of edges, found {}", bits.len()),
        ));
    }
    Ok((n as usize, bits))
}

fn parse(line: usize, code: &str, edges: &mut Vec<[Vertex; 2]>) -> Result<Input, Fault> {
    let (n, bits) = split(line, code)?;
    edges.clear();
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
