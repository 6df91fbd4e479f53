//! What plansep's own crates need beyond the public API. It is behind the feature `unstable`, and may change.

pub use crate::cancel::{Cancelled, Flag, checkpoint};
pub use crate::graph::BreadthFirst;
pub use crate::order::elimination_parents;
pub use crate::order::order_in_less_memory;
pub use crate::parallel::LEAST_SHARED;
use crate::paths::Digraph;
pub use crate::separator::{Field, SEARCH_METHODS, TREE_METHODS, checked_tree, within_parts};
use crate::{
    ClosingEdge, Error, Method, PartSeparator, SearchRoute, Separator, Side, SpanningTree, Vertex, Weights,
};

/// Fails unless there is a weight for each of so many vertices.
pub fn check_weights(vertices: usize, weights: &Weights) -> Result<(), Error> {
    Error::check_length("weights", vertices, weights.count())
}

/// Whether the weights are an array, and not the implied ones.
pub fn has_values(weights: &Weights) -> bool {
    weights.values.is_some()
}

/// Makes the checks of the local engine on a flow problem. Without `capacities` they are all 1.
pub fn check_flow(
    vertices: usize,
    capacities: Option<&Digraph>,
    terminals: Option<[Vertex; 2]>,
) -> Result<(), Error> {
    crate::flows::check(vertices, capacities.and_then(Digraph::negative_arc), terminals)
}

/// Fails as [`diameter`](crate::paths::diameter) does on a negative length.
pub fn check_not_negative(digraph: &Digraph) -> Result<(), Error> {
    digraph.check_not_negative()
}

/// The weights of distinct `members`, in that order.
pub fn weights_of(weights: &Weights, members: &[Vertex]) -> Weights {
    weights.select(members)
}

/// The separator with these sides, its vertices sorted, and nothing said of a tree.
pub fn separator(sides: Vec<Side>, weights: &Weights, method: Method) -> Separator {
    Separator::from_sides(sides, weights, method)
}

/// A [`ClosingEdge`] of these fields.
pub fn closing_edge(ends: [Vertex; 2], is_virtual: bool, after: [Vertex; 2]) -> ClosingEdge {
    ClosingEdge { ends, is_virtual, after }
}

/// A [`SpanningTree`] of these fields.
pub fn spanning_tree(root: Vertex, depth: usize, parent: Vec<Vertex>) -> SpanningTree {
    SpanningTree { root, depth, parent }
}

/// A [`PartSeparator`] of these fields.
pub fn part(part: u64, members: Vec<Vertex>, edge_count: usize, separator: Separator) -> PartSeparator {
    PartSeparator { part, members, edge_count, separator }
}

/// About how many entries of neighbour lists the steps of a route read. It is the same on any machine.
pub fn work(route: &SearchRoute) -> u64 {
    route.work
}
