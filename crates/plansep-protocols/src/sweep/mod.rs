//! Shortest paths over the decomposition, among vertices or among faces.
//!
//! Every edge belongs to one leaf. The *boundary* of a bag is the vertices, or faces, that have an edge which
//! belongs to it and one which does not. There are Õ(D) of those, and every path into the bag passes one.
//!
//! ```text
//!        sweep up                       sweep down
//!     ▲  summary of the bag             │  values on its boundary
//!  ┌──┴──────────────────┐           ┌──▼──────────────────┐
//!  │ union of two parts  │           │ search in the union │     at the bag's leader
//!  └──▲───────────────▲──┘           └──┬───────────────┬──┘
//!     │ summaries     │                 ▼ values        ▼
//! ```
//!
//! A *summary* is a digraph on the boundary with the distances that the bag has. It takes Õ(D²) bits, or Õ(D)
//! where only reachability is wanted. Only leaders compute; the other vertices pass bits on.

mod cycles;
pub(crate) mod digraph;
pub(crate) mod length;
mod reach;
mod runs;
pub(crate) mod summary;
mod union;

use std::collections::BTreeMap;

use plansep_congest::{Node, Port};

use crate::decomposition::{Ascent, Bag, BagName, Decomposition, share_pairs};
use crate::packing::Bits;
use crate::streams::Parcels;
pub(crate) use cycles::{Cycles, Darts};
use digraph::{Arc, Row};
use length::Length;
use summary::Summary;
pub(crate) use union::Union;

/// The level of a terminal that is to stay on the boundary of every bag, even the root.
pub(crate) const PINNED: u32 = 0;

/// What summaries must preserve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    /// All lengths are 0.
    Reach,
    Distances,
    /// Distances, and the first step of each path.
    Routes,
}

/// What a vertex holds after a sweep up.
pub(crate) struct Sweep<'a> {
    pub decomposition: &'a Decomposition,
    pub measure: Measure,
    pub ascent: Ascent,
    /// By port, as seen from this end: terminal 0 is this vertex, or the face left of its dart.
    pub edges: Vec<Summary>,
    pub led: BTreeMap<BagName, Led>,
}

/// A bag, at its leader.
pub(crate) struct Led {
    /// Its parts' summaries, as they came.
    pub parcels: Parcels,
    pub union: Union,
    /// The arcs of its own summary, unless only reachability is wanted.
    reported: Vec<Arc>,
}

impl<'a> Sweep<'a> {
    pub async fn up(
        node: &Node,
        decomposition: &'a Decomposition,
        measure: Measure,
        edges: Vec<Summary>,
    ) -> Self {
        node.phase("sweep up");
        let mut led = BTreeMap::new();
        let mut merge = |bag: &Bag, parcels: Parcels| {
            let union = Union::decode(bag, measure, &parcels);
            let (bits, reported) = if bag.name == BagName::ROOT {
                Default::default()
            } else if measure == Measure::Reach {
                (reach::encode(union.boundary(), &union.digraph), Vec::new())
            } else {
                let summary = union.summary();
                (summary.encode(), summary.arcs)
            };
            led.insert(bag.name, Led { parcels, union, reported });
            bits
        };
        let ascent = decomposition.ascend(node, &|port: Port| edges[port].encode(), &mut merge).await;
        Self { decomposition, measure, ascent, edges, led }
    }

    /// Gives every terminal a value. The root's leader has them `at_root`, and each other leader can `extend`
    /// those of its boundary to its union. Returns by port the values of the edge's two terminals.
    pub async fn down(
        &self,
        node: &Node,
        at_root: &dyn Fn(&Union) -> Row,
        extend: &dyn Fn(&Union, Row) -> Row,
    ) -> Vec<[Option<Length>; 2]> {
        node.phase("sweep down");
        let mut split = |bag: &Bag, boundary: &Bits| {
            let union = &self.led[&bag.name].union;
            let values = if bag.name == BagName::ROOT {
                at_root(union)
            } else {
                extend(union, length::read_row(&mut boundary.reader(), union.boundary().len()))
            };
            let share = |part: &Vec<usize>| {
                let mut out = Bits::default();
                length::write_row(&mut out, &Vec::from_iter(part.iter().map(|&at| values[at])));
                out
            };
            union.parts.iter().map(share).collect()
        };
        let owned = self.decomposition.descend(node, &self.ascent, &mut split).await;
        let pair = |bits: Option<Bits>| length::read_row(&mut bits?.reader(), 2).try_into().ok();
        share_pairs(node, owned.into_iter().map(pair).collect()).await
    }

    /// As [`down`](Self::down), where the values are distances.
    pub async fn distances(&self, node: &Node, at_root: &dyn Fn(&Union) -> Row) -> Vec<[Option<Length>; 2]> {
        self.down(node, at_root, &|union, boundary| union.digraph.search(boundary).distance).await
    }
}
