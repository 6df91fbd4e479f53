//! The summaries of a bag's parts, joined at their common terminals.

use super::digraph::{Arc, Digraph};
use super::summary::{Summary, Terminal};
use super::{Measure, reach};
use crate::decomposition::Bag;
use crate::streams::Parcels;

pub(crate) struct Union {
    /// Sorted, so that the bag's boundary comes first.
    pub terminals: Vec<Terminal>,
    /// By part: the indices of its terminals.
    pub parts: Vec<Vec<usize>>,
    pub digraph: Digraph,
    boundary_size: usize,
    /// The indices of the terminals, sorted by name.
    by_name: Vec<usize>,
}

impl Union {
    pub fn decode(bag: &Bag, measure: Measure, parcels: &Parcels) -> Self {
        let read = if measure == Measure::Reach && !bag.is_leaf { reach::read } else { Summary::read };
        let mut input = parcels.bits.reader();
        let summaries: Vec<Summary> = (0..parcels.count).map(|_| read(&mut input)).collect();

        // Parts may differ on a face's level, and the least counts.
        let mut terminals: Vec<Terminal> =
            summaries.iter().flat_map(|part| &part.terminals).copied().collect();
        terminals.sort_unstable_by_key(|terminal| (terminal.name, terminal.level));
        terminals.dedup_by_key(|terminal| terminal.name);
        terminals.sort_unstable();
        let mut by_name: Vec<usize> = (0..terminals.len()).collect();
        by_name.sort_unstable_by_key(|&at| terminals[at].name);

        let (mut parts, mut arcs) = (Vec::new(), Vec::new());
        for (part, summary) in (0..).zip(&summaries) {
            let own: Vec<usize> =
                summary.terminals.iter().map(|it| find(&terminals, &by_name, it.name)).collect();
            for (index, arc) in (0..).zip(&summary.arcs) {
                arcs.push(Arc { from: own[arc.from], to: own[arc.to], part, index, ..*arc });
            }
            parts.push(own);
        }
        let digraph = Digraph::new(terminals.len(), arcs);
        let boundary_size = terminals.partition_point(|terminal| terminal.level <= bag.name.level());
        Self { terminals, parts, digraph, boundary_size, by_name }
    }

    /// The index of one of its terminals.
    pub fn index(&self, name: u64) -> usize {
        find(&self.terminals, &self.by_name, name)
    }

    /// The terminals that the bag shares with the rest of the network, and those that were pinned.
    pub fn boundary(&self) -> &[Terminal] {
        &self.terminals[..self.boundary_size]
    }

    /// The indices of the others. Each vertex or face is inner to one bag only.
    pub fn inner(&self) -> std::ops::Range<usize> {
        self.boundary_size..self.terminals.len()
    }

    /// The bag's own summary. With a negative cycle it has no arcs.
    pub fn summary(&self) -> Summary {
        let boundary: Vec<usize> = (0..self.boundary_size).collect();
        let arcs = match self.digraph.negative_cycle() {
            None => self.digraph.shortcuts(&boundary, |_| true),
            Some(_) => Vec::new(),
        };
        Summary { terminals: self.boundary().to_vec(), arcs }
    }
}

fn find(terminals: &[Terminal], by_name: &[usize], name: u64) -> usize {
    by_name[by_name.partition_point(|&at| terminals[at].name < name)]
}
