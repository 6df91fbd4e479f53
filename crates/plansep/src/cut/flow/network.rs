//! What the flows need of a residual network. [`vertices`](super::vertices) and [`edges`](super::edges) are the two kinds.

use crate::Vertex;

/// One of the two ends of a flow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Source = 0,
    Sink = 1,
}

impl End {
    pub const BOTH: [Self; 2] = [Self::Source, Self::Sink];

    #[inline]
    pub fn other(self) -> Self {
        if self == Self::Source { Self::Sink } else { Self::Source }
    }
}

/// A node of a network. A vertex has one or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node(pub u32);

impl Node {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A flow on a graph, which is zero at first.
pub(crate) trait Network {
    fn node_count(&self) -> usize;

    fn vertex(node: Node) -> Vertex;

    /// The node of `v` that a search from `end` meets first.
    fn near(v: Vertex, end: End) -> Node;

    /// The node at which that search has passed through `v`. With only the near one, `v` is in the cut.
    fn far(v: Vertex, end: End) -> Node;

    /// Visits the nodes that a search from `end` can step to from `node`: along arcs with room from the source, and
    /// against them from the sink. It may also visit `node` itself, which spares a branch. Returns the work done.
    fn for_each_step(&self, node: Node, end: End, visit: impl FnMut(Node)) -> usize;

    /// The nodes to which an arc leads that can be full.
    fn limited_steps(&self, node: Node, end: End) -> impl Iterator<Item = Node>;

    /// The nodes to which an arc leads that never is.
    fn unlimited_steps(&self, node: Node, end: End) -> impl Iterator<Item = Node>;

    fn room(&self, tail: Node, head: Node) -> u32;

    /// Returns whether the arc is full then.
    fn push(&mut self, tail: Node, head: Node, amount: u32) -> bool;
}
