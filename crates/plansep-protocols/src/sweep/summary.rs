//! What a part tells the leader of its bag, and how that is written in bits.

use super::digraph::Arc;
use super::length::{self, Length};
use crate::packing::{Bits, Reader};

/// A vertex, or in the dual a face.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Terminal {
    /// It is on the boundary of the bags round the part from this level down.
    pub level: u32,
    /// Sorts the terminals of one level along their separator, where only reachability is wanted.
    pub place: u64,
    pub name: u64,
}

/// A digraph on a part's terminals, with the distances that the part has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Summary {
    pub terminals: Vec<Terminal>,
    /// Sorted by tail.
    pub arcs: Vec<Arc>,
}

impl Summary {
    /// One edge, with an arc each way unless its length is missing.
    pub fn of_edge(ends: [Terminal; 2], lengths: [Option<Length>; 2], ports: Option<[u32; 2]>) -> Self {
        let arc = |from: usize| {
            let to = 1 - from;
            let first_step = ports.map(|ports| ports[from]);
            Some(Arc { from, to, length: lengths[from]?, first_step, ..Arc::default() })
        };
        Self { terminals: ends.to_vec(), arcs: (0..2).filter_map(arc).collect() }
    }

    pub fn encode(&self) -> Bits {
        let mut out = Bits::default();
        write_terminals(&mut out, &self.terminals);
        write_arcs(&mut out, &self.arcs);
        out
    }

    pub fn read(input: &mut Reader) -> Self {
        Self { terminals: read_terminals(input), arcs: read_arcs(input) }
    }
}

pub(super) fn write_terminals(out: &mut Bits, terminals: &[Terminal]) {
    out.push_count(terminals.len());
    out.push_column(terminals.iter().map(|terminal| terminal.level.into()));
    out.push_column(terminals.iter().map(|terminal| terminal.place.into()));
    out.push_column(terminals.iter().map(|terminal| terminal.name.into()));
}

pub(super) fn read_terminals(input: &mut Reader) -> Vec<Terminal> {
    let count = input.count();
    let [levels, places, names] = [(); 3].map(|()| input.column(count));
    let terminal =
        |at: usize| Terminal { level: levels[at] as u32, place: places[at] as u64, name: names[at] as u64 };
    (0..count).map(terminal).collect()
}

/// `arcs` are sorted by tail.
pub(crate) fn write_arcs(out: &mut Bits, arcs: &[Arc]) {
    out.push_count(arcs.len());
    let mut tail = 0;
    for arc in arcs {
        out.push_count(arc.from - tail);
        tail = arc.from;
    }
    out.push_column(arcs.iter().map(|arc| arc.to as u128));
    out.push_column(arcs.iter().map(|arc| arc.first_step.map_or(0, |port| u128::from(port) + 1)));
    length::write(out, arcs.iter().map(|arc| arc.length));
}

pub(crate) fn read_arcs(input: &mut Reader) -> Vec<Arc> {
    let count = input.count();
    let mut arcs = vec![Arc::default(); count];
    let mut tail = 0;
    for arc in &mut arcs {
        tail += input.count();
        arc.from = tail;
    }
    let (heads, steps) = (input.column(count), input.column(count));
    let lengths = length::read(input, count);
    for (at, arc) in arcs.iter_mut().enumerate() {
        arc.to = heads[at] as usize;
        arc.first_step = steps[at].checked_sub(1).map(|port| port as u32);
        arc.length = lengths[at];
    }
    arcs
}
