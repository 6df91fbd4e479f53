//! Lightest cycles, and negative ones as evidence.

use plansep_congest::{Id, Node};

use super::{Lengths, sweep_lengths};
use crate::decomposition::Decomposition;
use crate::least;
use crate::sweep::{Cycles, Darts, Measure, length};
use crate::tree::Tree;

plansep_congest::wire! {
    /// A stretch of a cycle: from `from` along each vertex's `next` until `to`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct Leg {
        /// The same at every vertex.
        pub from: Id,
        /// The same at every vertex.
        pub to: Id,
        /// Whether the cycle takes it backwards. No program here says so.
        pub reversed: bool,
        /// This vertex's successor on the cycle.
        pub next: Option<Id>,
    }
}

/// One vertex's share of a simple cycle. The first leg is the arc that leaves its least vertex, and the second
/// is the rest.
pub type Trail = Vec<Leg>;

pub(super) async fn trail(node: &Node, backbone: &Tree, darts: &Darts) -> Trail {
    let next = darts.iter().position(|&[leaves, _]| leaves).map(|port| node.neighbour(port));
    let first_arc = backbone.aggregate(node, next.map(|next| (node.id(), next)), least).await;
    let leg = |from, to| Leg { from, to, reversed: false, next };
    first_arc.map_or_else(Vec::new, |(tail, head)| vec![leg(tail, head), leg(head, tail)])
}

/// The weight of a lightest cycle and this vertex's share of it, if there is a cycle; or a negative cycle.
///
/// If the flag says that the arcs are directed, two opposite arcs are a cycle. Otherwise each edge has one
/// length both ways, and a cycle has at least three.
pub async fn girth(node: Node, (lengths, directed): (Lengths, bool)) -> Result<Option<(i64, Trail)>, Trail> {
    let decomposition = Decomposition::build(&node).await;
    let sweep = sweep_lengths(&node, &decomposition, Measure::Distances, &lengths, false).await?;
    let cycles = if directed { Cycles::Any } else { Cycles::NoReturn };
    let Some((length, darts)) = sweep.lightest_cycle(&node, cycles).await else { return Ok(None) };
    Ok(Some((length::weight(length) as i64, trail(&node, &decomposition.backbone, &darts).await)))
}
