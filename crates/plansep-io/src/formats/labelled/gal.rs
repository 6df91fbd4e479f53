//! GAL: a header, then for each area `name count` and a line of its neighbours.

use plansep::Graph;

use super::{Declared, Kind};
use crate::error::Fault;
use crate::scanner::Scanner;
use crate::{Input, ReadOptions};

/// The header is `n`, or `0 n` and perhaps the names of the map and of its key.
fn header(scanner: &mut Scanner) -> Result<usize, Fault> {
    scanner.find_content(b"");
    let mut count = scanner.count("areas", Graph::MAX_VERTICES)?;
    if count == 0 && scanner.peek().is_some() {
        count = scanner.count("areas", Graph::MAX_VERTICES)?;
    } else if scanner.peek().is_some() {
        return Err(scanner.unexpected("the end of the GAL header"));
    }
    scanner.next_line();
    Ok(count)
}

pub(crate) fn fits(text: &str) -> bool {
    header(&mut Scanner::new(text)).is_ok_and(|count| count > 1)
        && read(text, &ReadOptions::default()).is_ok()
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let (mut scanner, mut graph) = (Scanner::new(text), Declared::new(text, options));
    let count = header(&mut scanner)?;
    for done in 0..count {
        if !scanner.find_content(b"") {
            return Err(Fault::at(
                scanner.line(),
                format!("the header claims {count} areas, but the file lists {done}"),
            ));
        }
        let name = scanner.word();
        graph.vertex(scanner.line(), name.into(), &[])?;
        let degree = scanner.count("neighbours", count)?;
        scanner.end_line()?;
        if degree > 0 {
            scanner.find_content(b"");
            for _ in 0..degree {
                if scanner.peek().is_none() {
                    return Err(scanner.unexpected(&format!("{degree} neighbours")));
                }
                graph.edge(scanner.line(), [name.into(), scanner.word().into()], Kind::Half, &[]);
            }
            scanner.end_line()?;
        }
    }
    if scanner.find_content(b"") {
        return Err(scanner.unexpected(&format!("the end of the file after {count} areas")));
    }
    graph.finish()
}
