//! DIMACS and PACE: `p PROBLEM n m`, then an edge a line.

use plansep::Graph;

use crate::arcs::ArcList;
use crate::error::Fault;
use crate::options::Setting;
use crate::scanner::Scanner;
use crate::{Input, Names, ReadOptions};

pub(crate) const COMMENTS: &[u8] = b"cC#%";
/// Treewidth, and the other challenges with its layout.
pub(super) const PACE: &[&str] = &["tw", "tdp", "td", "tww", "cep", "ds"];
pub(super) const DIMACS: &[&str] = &["sp", "max", "edge", "edges", "col", "aux"];

/// Takes `p` and the problem, if it is one of `problems`.
pub(crate) fn problem(scanner: &mut Scanner, problems: &[&'static str]) -> Option<&'static str> {
    scanner.find_content(COMMENTS);
    let [p, word] = [scanner.word(), scanner.word()];
    problems.iter().copied().find(|name| p.eq_ignore_ascii_case("p") && word.eq_ignore_ascii_case(name))
}

pub(super) fn marked(text: &str, problems: &[&'static str]) -> bool {
    let mut scanner = Scanner::new(text);
    problem(&mut scanner, problems).is_some_and(|name| name == "aux" || scanner.try_integer().is_some())
}

pub(super) fn read(text: &str, problems: &[&'static str], options: &ReadOptions) -> Result<Input, Fault> {
    let mut scanner = Scanner::new(text);
    scanner.find_content(COMMENTS);
    let (line, first) = (scanner.line(), scanner.rest());
    let header =
        || Fault::expected(line, &format!("a header such as \"p {} VERTICES EDGES\"", problems[0]), first);
    let problem = problem(&mut scanner, problems).ok_or_else(header)?;
    let letter = match problem {
        "aux" => {
            let setting = options.spell(Setting::Coordinates);
            return Err(Fault::at(line, format!("this is no graph; give a .co file to {setting}")));
        }
        "sp" | "max" => Some("a"),
        _ => DIMACS.contains(&problem).then_some("e"),
    };
    let directed = letter == Some("a");
    let n = scanner.count("vertices", Graph::MAX_VERTICES)?;
    let m = scanner.count("edges", Graph::MAX_EDGES)?;
    scanner.end_line()?;
    let mut arcs = ArcList::new(options);
    let (mut terminals, mut vertex_lines) = ([None; 2], 0);
    while scanner.find_content(COMMENTS) {
        let line = scanner.line();
        if let Some(letter) = letter {
            let word = scanner.word();
            if problem == "max" && word.eq_ignore_ascii_case("n") {
                let (v, role) = (scanner.vertex(n)?, scanner.word());
                let slot = ["s", "t"].iter().position(|name| role.eq_ignore_ascii_case(name));
                if slot.is_none_or(|slot| terminals[slot].replace(v).is_some()) {
                    return Err(Fault::expected(line, "one source s and one sink t", role));
                }
                scanner.end_line()?;
                continue;
            } else if word.eq_ignore_ascii_case("n") {
                // A weight or a colour in `p edge`, and a source in `p sp`.
                scanner.vertex(n)?;
                vertex_lines += 1;
                scanner.next_line();
                continue;
            } else if !word.eq_ignore_ascii_case(letter) {
                return Err(Fault::expected(line, &format!("a line that begins with {letter}"), word));
            }
        }
        let ends = [scanner.vertex(n)?, scanner.vertex(n)?];
        let length = letter.map(|_| scanner.word()).filter(|word| !word.is_empty());
        if directed && length.is_none() {
            return Err(scanner.unexpected("a length or capacity"));
        }
        arcs.push(line, ends, length);
        scanner.end_line()?;
    }
    let listed = arcs.len();
    super::check_mentioned(line, n, 2 * listed + vertex_lines)?;
    let mut input = arcs.finish(Names::numbered(1, n), directed)?;
    input.terminals = terminals[0].zip(terminals[1]).map(Into::into);
    if vertex_lines > 0 {
        input.notes.push(format!("the values on {vertex_lines} \"n\" lines are left unused"));
    }
    // Lines beyond the count are harmless if they only repeat edges.
    if listed < m || input.graph.edge_count() > m {
        return Err(Fault::at(line, format!("the header claims {m} edges, but the file lists {listed}")));
    }
    Ok(input)
}
