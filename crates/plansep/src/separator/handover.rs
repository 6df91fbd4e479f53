//! What `plansep-network` needs to prepare a run and to assemble its answer. No part of the stable API.

use super::{ClosingEdge, Method, PartSeparator, SeparateOptions, Separator, Side, SpanningTree, TreeChoice};
use super::{check, forest, parts};
use crate::paths::Digraph;
use crate::{Error, Graph, Vertex, Weights};

/// Makes the checks of the local engine, and returns each vertex's parent unless the tree is breadth first.
pub fn checked_tree(
    graph: &Graph,
    weights: &Weights,
    parts: Option<&[u64]>,
    options: &SeparateOptions,
) -> Result<Option<Vec<Vertex>>, Error> {
    check(graph, weights, options)?;
    parts.map_or(Ok(()), |parts| Error::check_length("part numbers", graph.vertex_count(), parts.len()))?;
    match parts {
        _ if options.tree == TreeChoice::Bfs => Ok(None),
        None => forest::parents(graph, &options.tree, options.root).map(Some),
        Some(parts) => parts::forest_within(graph, parts, options).map(Some),
    }
}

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

/// The graph without its edges between parts.
pub fn within_parts(graph: &Graph, parts: &[u64]) -> Graph {
    graph.with_darts(|dart| parts[graph.tail(dart)] == parts[graph.head(dart)])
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
