//! The summary of a bag where only reachability is wanted, in Õ(D) bits.
//!
//! It lists the first terminal of each one's strong component, and then which of those reach each other.

use super::digraph::{Arc, Digraph, only};
use super::runs;
use super::summary::{Summary, Terminal, read_terminals, write_terminals};
use crate::packing::{Bits, Reader};

/// The terminals that are first in their components, and their levels.
fn representatives(terminals: &[Terminal], first: &[usize]) -> (Vec<usize>, Vec<u32>) {
    (0..terminals.len()).filter(|&at| first[at] == at).map(|at| (at, terminals[at].level)).unzip()
}

/// `terminals` are the first of the bag's `union`.
pub(super) fn encode(terminals: &[Terminal], union: &Digraph) -> Bits {
    let first = &union.strong_components(&[])[..terminals.len()];
    let (kept, levels) = representatives(terminals, first);
    let rows: Vec<_> = kept.iter().map(|&source| union.search(only(source)).distance).collect();

    let mut out = Bits::default();
    write_terminals(&mut out, terminals);
    out.push_column(first.iter().map(|&at| at as u128));
    runs::write(&mut out, &levels, |from, to| rows[from][kept[to]].is_some());
    out
}

pub(super) fn read(input: &mut Reader) -> Summary {
    let terminals = read_terminals(input);
    let first: Vec<usize> = input.column(terminals.len()).into_iter().map(|at| at as usize).collect();
    let (kept, levels) = representatives(&terminals, &first);

    let arc = |from, to| Arc { from, to, ..Arc::default() };
    let mut arcs = Vec::new();
    for (at, &first) in first.iter().enumerate().filter(|&(at, &first)| at != first) {
        arcs.extend([arc(at, first), arc(first, at)]);
    }
    runs::read(input, &levels, |from, to| arcs.push(arc(kept[from], kept[to])));
    Summary { terminals, arcs }
}
