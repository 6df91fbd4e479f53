//! PACE: `p tw n m`, then an edge a line.

use plansep::Graph;

use crate::error::Fault;
use crate::scanner::Scanner;
use crate::{Input, Names};

const COMMENTS: &[u8] = b"cC#%";

/// Takes `p` and the problem: treewidth, or another challenge with the same layout.
fn problem_line(scanner: &mut Scanner) -> bool {
    scanner.find_content(COMMENTS);
    let problems = ["tw", "tdp", "td", "tww", "cep", "ds"];
    scanner.word().eq_ignore_ascii_case("p") && problems.contains(&&*scanner.word().to_ascii_lowercase())
}

pub(super) fn marked(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    problem_line(&mut scanner) && scanner.try_integer().is_some()
}

pub(super) fn read(text: &str) -> Result<Input, Fault> {
    let mut scanner = Scanner::new(text);
    scanner.find_content(COMMENTS);
    let (line, first) = (scanner.line(), scanner.rest());
    if !problem_line(&mut scanner) {
        return Err(Fault::expected(line, "the PACE header \"p tw VERTICES EDGES\"", first));
    }
    let n = scanner.count("vertices", Graph::MAX_VERTICES)?;
    let m = scanner.count("edges", Graph::MAX_EDGES)?;
    scanner.end_line()?;
    let mut edges = Vec::with_capacity(m.min(text.len() / 4));
    while scanner.find_content(COMMENTS) {
        edges.push([scanner.vertex(n)?, scanner.vertex(n)?]);
        scanner.end_line()?;
    }
    let miscounted =
        || Fault::at(line, format!("the header claims {m} edges, but the file lists {}", edges.len()));
    if edges.len() < m {
        return Err(miscounted());
    }
    super::check_mentioned(line, n, 2 * edges.len())?;
    let input = Input::new(Graph::from_edges(n, &edges)?, Names::numbered(1, n));
    // Lines beyond the count are harmless if they only repeat edges.
    if input.graph.edge_count() > m { Err(miscounted()) } else { Ok(input) }
}
