//! The directed global minimum cut: the lightest dual cycle that is not the two darts of one edge.

use plansep_congest::{Node, wire};

use super::{Capacities, Output, Role, dual, maximum_flow};
use crate::decomposition::Decomposition;
use crate::exchange::receive;
use crate::least;
use crate::sweep::{Cycles, Darts, Measure, Sweep, length};
use crate::tree::Tree;

wire! {
    /// What a vertex has learnt of a cut.
    #[derive(Clone, Copy, Debug, Default)]
    #[non_exhaustive]
    pub struct Cut {
        /// The capacity that leaves the set.
        pub value: u64,
        /// Whether this vertex is in the set.
        pub is_inside: bool,
    }
}

/// The least capacity that leaves a proper, non-empty set of vertices, and such a set. The network has at
/// least two vertices.
pub async fn global_cut(node: Node, capacities: Capacities) -> Cut {
    let decomposition = Decomposition::build(&node).await;
    let dual = dual::edges(&node, &decomposition, &capacities).await;
    let sweep = Sweep::up(&node, &decomposition, Measure::Distances, dual).await;
    let Some((length, darts)) = sweep.lightest_cycle(&node, Cycles::NoReturn).await else {
        return Cut::default();
    };
    Cut {
        value: length::weight(length) as u64,
        is_inside: is_inside(&node, &decomposition.backbone, &darts).await,
    }
}

/// As [`global_cut`], and then a flow that fills the cut. The set is the source's side of that flow.
pub async fn minimum_cut(node: Node, capacities: Capacities) -> Output {
    let decomposition = Decomposition::build(&node).await;
    let dual = dual::edges(&node, &decomposition, &capacities).await;
    let sweep = Sweep::up(&node, &decomposition, Measure::Distances, dual).await;
    let Some((_, darts)) = sweep.lightest_cycle(&node, Cycles::NoReturn).await else {
        return Output::default();
    };
    let own = darts.iter().position(|&[leaves, _]| leaves).map(|port| [node.id(), node.neighbour(port)]);
    let role = match decomposition.backbone.aggregate(&node, own, least).await {
        Some([tail, _]) if tail == node.id() => Role::Source,
        Some([_, head]) if head == node.id() => Role::Sink,
        _ => Role::Inner,
    };
    maximum_flow::flow(&node, &decomposition, sweep.edges, &capacities, role).await
}

/// Whether this vertex is on the side that the `darts` of a cut leave. Sides change with each cut edge on the
/// way down the tree.
async fn is_inside(node: &Node, tree: &Tree, darts: &Darts) -> bool {
    let is_off_root_side = match tree.parent() {
        Some(parent) => receive(node, parent).await,
        None => false,
    };
    for &child in tree.children() {
        node.post(child, &(is_off_root_side ^ darts[child].contains(&true)));
    }
    let is_tail = darts.iter().any(|&[leaves, _]| leaves);
    let tails_side = tree.aggregate(node, is_tail.then_some(is_off_root_side), least).await;
    tails_side == Some(is_off_root_side)
}
