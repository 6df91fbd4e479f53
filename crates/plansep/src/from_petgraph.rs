//! Conversion from the graphs of petgraph 0.8, behind the feature `petgraph`.
//!
//! Both functions take anything with petgraph's `visit` traits: a reference to a `Graph`, a `StableGraph`
//! or a `GraphMap`, or a filtered or reversed view of one. [`Nodes`] takes the answers back to node IDs.
//!
//! ```
//! use petgraph::graphmap::UnGraphMap;
//! use plansep::{SeparateOptions, Weights, from_petgraph};
//!
//! let roads = UnGraphMap::<_, ()>::from_edges([("mill", "inn"), ("inn", "ford"), ("inn", "quay")]);
//! let (graph, nodes) = from_petgraph::graph(&roads)?;
//! let separator = plansep::separate(&graph, &Weights::unit(4), &SeparateOptions::default())?;
//! let places: Vec<_> = separator.vertices.iter().map(|&v| nodes.node(v)).collect();
//! assert_eq!(places, ["inn"]);
//! # Ok::<(), plansep::Error>(())
//! ```
//!
//! # Later versions of petgraph
//!
//! This module and its feature mean petgraph 0.8 for good. A later version, say 0.9, gets a feature
//! `petgraph-0_9` and a module `from_petgraph_0_9` beside them, so a program can use either or both.
//! petgraph appears only in the bounds of the two functions; what they return is free of it.

use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use crate::paths::{Digraph, Parallel};
use crate::{Error, Graph, Vertex};

/// The node ID of each vertex. Vertices are numbered in the order of the IDs, so those of a
/// `petgraph::Graph` keep their indices, and the holes of a `StableGraph` close up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nodes<N>(Vec<N>);

impl<N: Copy + Ord> Nodes<N> {
    /// The node that became `v`.
    ///
    /// # Panics
    ///
    /// If `v` is no vertex of the converted graph.
    pub fn node(&self, v: Vertex) -> N {
        self.0[v]
    }

    /// The vertex that `node` became, if the graph had it. Takes O(log n) time.
    pub fn vertex(&self, node: N) -> Option<Vertex> {
        self.0.binary_search(&node).ok().map(|at| Vertex(at as u32))
    }

    /// All nodes, by vertex: the order of [`Weights`](crate::Weights) and of every answer.
    pub fn as_slice(&self) -> &[N] {
        &self.0
    }
}

/// The simple undirected graph of `source`: directions and loops are dropped, and parallel edges merged.
///
/// Fails beyond [`Graph::MAX_VERTICES`] or [`Graph::MAX_EDGES`]. Takes O(n + m) time and space, but for
/// sorting the IDs.
pub fn graph<G>(source: G) -> Result<(Graph, Nodes<G::NodeId>), Error>
where
    G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
    G::NodeId: Ord,
{
    let nodes = sorted_nodes(source)?;
    Ok((Graph::from_edges(nodes.len(), &edges(source, &nodes))?.0, Nodes(nodes)))
}

/// The same graph with a `length` or capacity on each edge, for [`paths`](crate::paths) and
/// [`flows`](crate::flows). It is directed if `source` is.
///
/// Every edge of `edge_references` counts, and those between the same nodes merge as `parallel` says.
/// An undirected `Csr` lists each edge twice, so [`Parallel::Sum`] doubles its capacities. Fails as
/// [`graph`] and [`Digraph::new`] do, and has the bounds of the former.
///
/// ```
/// use petgraph::graph::{DiGraph, NodeIndex};
/// use plansep::from_petgraph;
/// use plansep::paths::{self, Parallel};
///
/// let roads = DiGraph::<(), i64>::from_edges([(0, 1, 4), (1, 2, 3), (0, 2, 9)]);
/// let (digraph, nodes) = from_petgraph::digraph(&roads, Parallel::Shortest, |edge| *edge.weight())?;
/// let [from, to] = [0, 2].map(|node| nodes.vertex(NodeIndex::new(node)).unwrap());
/// assert_eq!(paths::sssp(&digraph, from)?.distance[to], Some(7));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn digraph<G>(
    source: G,
    parallel: Parallel,
    length: impl FnMut(G::EdgeRef) -> i64,
) -> Result<(Digraph, Nodes<G::NodeId>), Error>
where
    G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable + GraphProp,
    G::NodeId: Ord,
{
    let nodes = sorted_nodes(source)?;
    let arcs = edges(source, &nodes);
    let lengths: Vec<i64> = source.edge_references().map(length).collect();
    let (graph, _) = Graph::from_edges(nodes.len(), &arcs)?;
    Ok((Digraph::new(graph, &arcs, Some(&lengths), source.is_directed(), parallel)?, Nodes(nodes)))
}

fn sorted_nodes<G: IntoNodeIdentifiers<NodeId: Ord>>(source: G) -> Result<Vec<G::NodeId>, Error> {
    let mut nodes: Vec<_> = source.node_identifiers().collect();
    Error::check_limit("vertices", nodes.len(), Graph::MAX_VERTICES)?;
    nodes.sort_unstable();
    Ok(nodes)
}

fn edges<G: IntoEdgeReferences + NodeIndexable>(source: G, nodes: &[G::NodeId]) -> Vec<[Vertex; 2]> {
    let mut vertex_at = vec![Vertex::NONE; source.node_bound()];
    nodes.iter().zip(0..).for_each(|(&node, v)| vertex_at[source.to_index(node)] = Vertex(v));
    let vertex = |node| vertex_at[source.to_index(node)];
    source.edge_references().map(|edge| [edge.source(), edge.target()].map(vertex)).collect()
}
