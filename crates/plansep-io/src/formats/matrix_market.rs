//! Matrix Market: the entries of a square matrix, off its diagonal, are the edges.

use plansep::{Graph, Vertex};

use crate::arcs::ArcList;
use crate::decimal::parse_real;
use crate::error::Fault;
use crate::scanner::Scanner;
use crate::{Input, Names, ReadOptions};

pub(super) fn marked(text: &str) -> bool {
    let word = Scanner::new(text.trim_ascii_start()).word();
    word.starts_with('%') && word.trim_start_matches('%').eq_ignore_ascii_case("MatrixMarket")
}

fn keyword(scanner: &mut Scanner, known: &[&'static str]) -> Result<&'static str, Fault> {
    let word = scanner.word();
    let found = known.iter().copied().find(|name| word.eq_ignore_ascii_case(name));
    found.ok_or_else(|| Fault::expected(scanner.line(), &known.join(" or "), word))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let mut scanner = Scanner::new(text);
    scanner.find_content(b"");
    keyword(&mut scanner, &["%%MatrixMarket", "%MatrixMarket"])?;
    keyword(&mut scanner, &["matrix"])?;
    let dense = keyword(&mut scanner, &["coordinate", "array"])? == "array";
    let field =
        keyword(&mut scanner, &["real", "double", "integer", "unsigned-integer", "complex", "pattern"])?;
    let symmetry = keyword(&mut scanner, &["general", "symmetric", "hermitian", "skew-symmetric"])?;
    let (general, skew) = (symmetry == "general", symmetry == "skew-symmetric");
    if options.quantity().is_some() && (field == "complex" || skew) {
        return Err(Fault::at(scanner.line(), format!("a {field} {symmetry} matrix gives no lengths")));
    }
    let values = usize::from(field != "pattern") + usize::from(field == "complex");
    scanner.next_line();
    scanner.find_content(b"%");
    let line = scanner.line();
    let n = scanner.count("rows", Graph::MAX_VERTICES)?;
    let columns = scanner.count("columns", Graph::MAX_VERTICES)?;
    if n != columns {
        return Err(Fault::at(line, format!("expected a square matrix, found {n} by {columns}")));
    }
    let entries = match (dense, general) {
        (false, _) => scanner.count("entries", 2 * Graph::MAX_EDGES)?,
        (true, true) => n.saturating_mul(n),
        (true, false) => n.saturating_mul(n + 1) / 2 - n * usize::from(skew),
    };
    scanner.end_line()?;

    let top = |column| if general { 0 } else { column + u32::from(skew) };
    let mut cells = (0..n as u32).flat_map(|column| (top(column)..n as u32).map(move |row| [row, column]));
    let (mut arcs, mut listed) = (ArcList::new(options), 0);
    while scanner.find_content(b"%") {
        let ends = if dense {
            cells.next().ok_or_else(|| scanner.unexpected("the end of the matrix"))?.map(Vertex::new)
        } else {
            [scanner.vertex(n)?, scanner.vertex(n)?]
        };
        let (mut length, mut zero) = (None, true);
        for _ in 0..values {
            let word = scanner.word();
            zero &= parse_real(word).ok_or_else(|| Fault::expected(scanner.line(), "a number", word))? == 0.0;
            length = Some(word);
        }
        if ends[0] != ends[1] && !(dense && zero) {
            arcs.push(scanner.line(), ends, length);
        }
        listed += 1;
        scanner.end_line()?;
    }
    if listed != entries {
        return Err(Fault::at(
            line,
            format!("the header claims {entries} entries, but the file lists {listed}"),
        ));
    }
    super::check_mentioned(line, n, 2 * listed)?;
    arcs.finish_matrix(Names::numbered(1, n), general)
}
