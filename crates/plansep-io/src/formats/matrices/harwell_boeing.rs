//! Harwell-Boeing and Rutherford-Boeing: a header, then where each column begins, the rows, and the values.

use plansep::{Graph, Vertex};

use super::fortran::{Cards, Layout};
use crate::arcs::ArcList;
use crate::error::Fault;
use crate::scanner::Scanner;
use crate::{Input, Names, ReadOptions};

const TYPE_LINE: usize = 3;
/// The four lines of a header have 80 columns each. This leaves room for blanks behind them.
const HEADER_BYTES: usize = 1024;

/// The three letters of a type such as `RSA`.
#[derive(Clone, Copy)]
struct Kind {
    field: u8,
    symmetry: u8,
    is_assembled: bool,
}

impl Kind {
    fn parse(word: &str) -> Option<Self> {
        let [field, symmetry, form] =
            <[u8; 3]>::try_from(word.as_bytes()).ok()?.map(|b| b.to_ascii_uppercase());
        let is_known = b"RCPIQ".contains(&field) && b"SUHZR".contains(&symmetry) && b"AE".contains(&form);
        is_known.then_some(Self { field, symmetry, is_assembled: form == b'A' })
    }
}

struct Header {
    kind: Kind,
    n: usize,
    entries: usize,
    pointers: Layout,
    rows: Layout,
    values: Option<Layout>,
}

pub(crate) fn marked(text: &str) -> bool {
    let mut lines = text[..text.floor_char_boundary(HEADER_BYTES)].lines().skip(TYPE_LINE - 1);
    let kind = lines.next().and_then(|line| Kind::parse(Scanner::new(line).word()));
    kind.is_some()
        && lines.next().is_some_and(|line| formats(line).take(2).filter_map(Layout::parse).count() == 2)
}

/// The parts of a line that stand in brackets.
fn formats(line: &str) -> impl Iterator<Item = &str> {
    let mut scanner = Scanner::new(line);
    std::iter::from_fn(move || scanner.peek().filter(|&byte| byte == b'(').and_then(|_| scanner.bracketed()))
}

fn header(cards: &mut Cards) -> Result<Header, Fault> {
    cards.next();
    let counts = cards.next();
    let line_counts: Option<Vec<u64>> =
        counts.split_ascii_whitespace().map(|word| word.parse().ok()).collect();
    let Some([_, _, _, later @ ..]) = line_counts.as_deref() else {
        return Err(Fault::expected(cards.line, "the line counts of a Harwell-Boeing file", counts.trim()));
    };
    let has_lines = |section: usize| later.get(section).is_some_and(|&count| count > 0);
    let (has_values, has_right_sides) = (has_lines(0), has_lines(1));

    let mut scanner = Scanner::resume(cards.next(), (0, TYPE_LINE));
    let word = scanner.word();
    let kind =
        Kind::parse(word).ok_or_else(|| Fault::expected(TYPE_LINE, "a matrix type such as RSA", word))?;
    if !kind.is_assembled {
        let cause = format!("the type {word} lists finite elements; assemble them, to a type that ends in A");
        return Err(Fault::at(TYPE_LINE, cause));
    }
    let n = scanner.count("rows", Graph::MAX_VERTICES)?;
    let columns = scanner.count("columns", Graph::MAX_VERTICES)?;
    if n != columns {
        return Err(Fault::at(TYPE_LINE, format!("expected a square matrix, found {n} by {columns}")));
    }
    let entries = scanner.count("entries", 2 * Graph::MAX_EDGES)?;

    let mut formats = formats(cards.next());
    let mut layout = || {
        let format = formats.next().unwrap_or_default();
        Layout::parse(format)
            .ok_or_else(|| Fault::expected(cards.line, "a Fortran format such as (16I5)", format))
    };
    let (pointers, rows) = (layout()?, layout()?);
    let values = (has_values && b"RCI".contains(&kind.field)).then(layout).transpose()?;
    if has_right_sides {
        cards.next();
    }
    Ok(Header { kind, n, entries, pointers, rows, values })
}

/// Where each column begins, and where the last ends, counted from 0.
fn starts(cards: &mut Cards, header: &Header) -> Result<Vec<usize>, Fault> {
    let mut starts = Vec::new();
    cards.fields(header.pointers, header.n + 1, "column pointers", |line, field| {
        let least =
            if starts.len() == header.n { header.entries } else { starts.last().copied().unwrap_or(0) };
        let most = if starts.is_empty() { 0 } else { header.entries };
        let pointer = field.parse::<usize>().ok().filter(|pointer| (least + 1..=most + 1).contains(pointer));
        let what = || format!("a column pointer from {} to {}", least + 1, most + 1);
        starts.push(pointer.ok_or_else(|| Fault::expected(line, &what(), field))? - 1);
        Ok(())
    })?;
    Ok(starts)
}

/// The row and the column of each entry.
fn positions(cards: &mut Cards, header: &Header) -> Result<Vec<[Vertex; 2]>, Fault> {
    let starts = starts(cards, header)?;
    let mut positions = Vec::new();
    let mut column = 0;
    cards.fields(header.rows, header.entries, "row numbers", |line, field| {
        while starts[column + 1] <= positions.len() {
            column += 1;
        }
        let mut scanner = Scanner::resume(field, (0, line));
        positions.push([scanner.vertex(header.n)?, Vertex::new(column as u32)]);
        scanner.end_line()
    })?;
    Ok(positions)
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let mut cards = Cards::new(text);
    let header = header(&mut cards)?;
    let (is_complex, is_skew) = (header.kind.field == b'C', header.kind.symmetry == b'Z');
    let wants_values = options.quantity().is_some();
    if wants_values && (is_complex || is_skew) {
        return Err(Fault::at(TYPE_LINE, "a complex or skew-symmetric matrix gives no lengths"));
    }
    let positions = positions(&mut cards, &header)?;
    let mut arcs = ArcList::new(options);
    let mut add = |line, [row, column]: [Vertex; 2], value: Option<&str>| {
        if row != column {
            arcs.push(line, [row, column], value);
        }
    };
    if let Some(layout) = header.values {
        let parts = 1 + usize::from(is_complex);
        let mut done = 0;
        cards.fields(layout, parts * header.entries, "values", |line, field| {
            if done % parts == 0 {
                let value = if wants_values { layout.real(field) } else { field.into() };
                add(line, positions[done / parts], Some(&value));
            }
            done += 1;
            Ok(())
        })?;
    } else {
        positions.iter().for_each(|&ends| add(TYPE_LINE, ends, None));
    }
    arcs.finish_matrix(Names::numbered(1, header.n), b"UR".contains(&header.kind.symmetry))
}
