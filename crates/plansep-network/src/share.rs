//! The part of a graph that one process of a cluster holds.

use plansep::Vertex;
use plansep_congest::unstable::Placement;

/// The clockwise lists of one process's vertices, in a graph that is connected and planar in that order.
///
/// `ShareBuilder` makes one.
#[derive(Debug)]
pub struct Share {
    pub(crate) placement: Placement,
    pub(crate) process: usize,
    /// By slot: where its neighbours begin in `heads`.
    pub(crate) offsets: Vec<u32>,
    pub(crate) heads: Vec<Vertex>,
    /// Of the whole graph.
    pub(crate) dart_count: usize,
}

impl Share {
    /// The slot of `v`, if this process holds it.
    #[inline]
    pub(crate) fn slot(&self, v: Vertex) -> Option<usize> {
        let home = self.placement.home(v.number());
        (home.shard as usize == self.process).then_some(home.slot as usize)
    }

    #[inline]
    pub(crate) fn darts(&self, slot: usize) -> std::ops::Range<usize> {
        self.offsets[slot] as usize..self.offsets[slot + 1] as usize
    }

    #[inline]
    pub(crate) fn neighbours(&self, v: Vertex) -> &[Vertex] {
        &self.heads[self.darts(self.slot(v).expect("a process runs only its own vertices"))]
    }
}
