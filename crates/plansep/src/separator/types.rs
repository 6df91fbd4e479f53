//! What to ask of [`separate`](super::separate), and what it answers.

use crate::{Balance, SearchRoute, Vertex};

/// How to find the separator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The smallest separator found. It has at most √(8n) vertices if the balance is at least 2/3.
    #[default]
    Small,
    /// A path of the tree that leaves at most 2/3 of the weight on each side.
    Path,
    /// A path of the tree by the paper's Algorithm 1, which leaves at most 3/4 on each side.
    Paper,
    /// Up to three tree paths that meet, and leave at most 1/2 on each of three sides.
    Tripod,
    /// As [`Paper`](Self::Paper), but by Ghaffari and Parter's random estimates of the weights, drawn from
    /// [`SeparateOptions::seed`]. An answer that is not balanced is drawn again, so the 3/4 always holds.
    Sampled,
}

/// How long to search for a smaller answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// As little as keeps the guarantee.
    Fast,
    /// A few roots, and refinement.
    #[default]
    Default,
    /// Many roots, and wide refinement.
    Best,
}

/// What [`Method::Small`] keeps small.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Minimise {
    /// The number of the separator's vertices. Weights only bind the sides.
    #[default]
    Vertices,
    /// The separator's weight, as where a vertex stands for several unknowns. The number of its vertices then has
    /// no bound.
    Weight,
}

/// The spanning tree of the tree methods.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeChoice {
    /// Breadth first, so that a path has at most twice the root's eccentricity in edges.
    #[default]
    Bfs,
    /// Depth first.
    Dfs,
    /// These edges, which must span every component. With parts they must span every component of
    /// every part, and edges between parts are ignored.
    Edges(Vec<[Vertex; 2]>),
}

/// The options of [`separate`](super::separate). Start from the default and set fields.
///
/// A method ignores the fields that are not for it. [`check`](Self::check) refuses those instead.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SeparateOptions {
    /// The algorithm.
    pub method: Method,
    /// The most that a side may hold. For [`Method::Small`] only: whatever this says, [`Method::Path`] keeps
    /// to 2/3, [`Method::Paper`] and [`Method::Sampled`] to 3/4 and [`Method::Tripod`] to 1/2.
    pub balance: Balance,
    /// For [`Method::Small`] only.
    pub effort: Effort,
    /// For [`Method::Small`] only.
    pub minimise: Minimise,
    /// For the tree methods only.
    pub tree: TreeChoice,
    /// The tree's root, for the tree methods only. Components and parts that do not hold it are
    /// rooted at their least vertex.
    pub root: Option<Vertex>,
    /// For [`Method::Sampled`] only. The same seed gives the same separator.
    pub seed: u64,
}

/// Where a vertex lies. `side as u8` is its label in a sides file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
pub enum Side {
    /// Side 0. For a path in a connected graph: what the tour meets between the path's ends.
    First = 0,
    /// Side 1.
    Second = 1,
    /// In the separator.
    Separator = 2,
    /// A tripod's third side.
    Third = 3,
}

/// The edge that closes a path of the tree into a cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClosingEdge {
    /// The first and the last vertex of the path.
    pub ends: [Vertex; 2],
    /// Whether it is drawn across a face, instead of being an edge of the graph.
    pub is_virtual: bool,
    /// At `ends[i]` it lies clockwise right after the edge to `after[i]`.
    pub after: [Vertex; 2],
}

/// A rooted spanning tree of every component.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpanningTree {
    /// The root in the heaviest component, which is the one that is separated.
    pub root: Vertex,
    /// The most edges between that root and a vertex.
    pub depth: usize,
    /// Each vertex's parent. A root is its own.
    pub parent: Vec<Vertex>,
}

/// A set of vertices whose removal leaves no edge between two sides.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Separator {
    /// The separator. A path runs from end to end; any other is sorted.
    pub vertices: Vec<Vertex>,
    /// Each vertex's side.
    pub sides: Vec<Side>,
    /// The weights of the first, the second and a tripod's third side.
    pub side_weights: Vec<u64>,
    /// The weight of all vertices, the separator's included.
    pub total_weight: u64,
    /// For a path of at least two vertices, the edge that closes it.
    pub closing_edge: Option<ClosingEdge>,
    /// The tree of a tree method, unless the graph is empty.
    pub tree: Option<SpanningTree>,
    /// With [`Method::Paper`]: the heaviest vertex, if it holds over 1/12 of its component's weight.
    /// The paper then promises nothing, and a replacement rule keeps the balance.
    pub too_heavy: Option<Vertex>,
    /// With [`Method::Small`]: the reductions and searches that ran.
    pub route: SearchRoute,
}

/// One part's share of the answer of [`separate_parts`](super::separate_parts).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PartSeparator {
    /// The part's number.
    pub part: u64,
    /// The part's vertices, in order. In `separator`, vertex `i` stands for `members[i]`.
    pub members: Vec<Vertex>,
    /// The number of edges within the part.
    pub edge_count: usize,
    /// The separator of the part's own subgraph.
    pub separator: Separator,
}
