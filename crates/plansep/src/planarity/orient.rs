//! The first pass: a depth-first search that directs tree edges down and all others up.

use std::ops::Range;

use crate::graph::Rows;
use crate::ids::NONE;
use crate::prefetch::prefetch;
use crate::{Dart, Graph, Vertex};

/// A directed edge. The later passes read only these, never the graph's scattered lists.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    /// Twice the lowpoint, plus one if the subtree also returns elsewhere below the arc's tail.
    nesting: u32,
    /// The head of a tree arc, as an index into [`Palm::nodes`]; `NONE` for a back arc.
    head: u32,
}

impl Arc {
    /// The least height that the arc returns to: for a back arc, that of its head.
    #[inline]
    pub fn lowpoint(&self) -> u32 {
        self.nesting / 2
    }

    #[inline]
    pub fn is_back(&self) -> bool {
        self.head == NONE
    }
}

/// A vertex of the search forest.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub vertex: Vertex,
    pub first: Dart,
    /// Where its arcs end. They begin where those of the node before it do.
    end: u32,
}

/// The search forest with its back arcs.
pub(super) struct Palm {
    pub arcs: Vec<Arc>,
    /// In postorder, after one that stands for no vertex.
    nodes: Vec<Node>,
    /// An imagined tree arc into each component's root.
    pub roots: Vec<Arc>,
}

impl Palm {
    /// The head of a tree arc.
    #[inline]
    pub fn head(&self, arc: Arc) -> Node {
        self.nodes[arc.head as usize]
    }

    /// The arcs that leave the head of a tree arc, outermost first.
    #[inline]
    pub fn next(&self, arc: Arc) -> Range<u32> {
        self.nodes[arc.head as usize - 1].end..self.head(arc).end
    }
}

struct Frame {
    vertex: Vertex,
    first: Dart,
    darts: Range<u32>,
    /// The two least distinct heights reached from the subtree, capped at the parent's.
    low: [u32; 2],
    /// Where this vertex's arcs begin among the pending ones.
    pending: u32,
}

impl Frame {
    #[inline]
    fn reach(&mut self, [low, second]: [u32; 2]) {
        let other = if low == self.low[0] { NONE } else { low.max(self.low[0]) };
        self.low = [low.min(self.low[0]), other.min(second).min(self.low[1])];
    }
}

/// `scattered` is the same graph with its twins, if prefetching would pay.
pub(super) fn orient(graph: Rows, scattered: Option<&Graph>) -> Palm {
    let mut height = vec![NONE; graph.vertex_count()];
    let mut nodes = Vec::with_capacity(graph.vertex_count() + 1);
    nodes.push(Node { vertex: Vertex::NONE, first: Dart::NONE, end: 0 });
    let mut palm = Palm { arcs: Vec::with_capacity(graph.edge_count()), nodes, roots: Vec::new() };
    let (mut path, mut pending) = (Vec::<Frame>::new(), Vec::<Arc>::new());
    let enter = |vertex: Vertex, parent_height: u32, pending: usize| Frame {
        vertex,
        first: Dart(graph.first[vertex]),
        darts: graph.first[vertex]..graph.first[vertex.index() + 1],
        low: [parent_height; 2],
        pending: pending as u32,
    };
    for root in graph.vertices() {
        if height[root] != NONE {
            continue;
        }
        height[root] = 0;
        let mut top = enter(root, 0, 0);
        loop {
            crate::cancel::checkpoint();
            let here = path.len() as u32;
            if let Some(dart) = top.darts.next() {
                let next = graph.head[dart as usize];
                let there = height[next];
                if there == NONE {
                    height[next] = here + 1;
                    if let Some(graph) = scattered {
                        graph.prefetch_neighbours(next, &height);
                    }
                    path.push(std::mem::replace(&mut top, enter(next, here, pending.len())));
                } else if there + 1 < here {
                    top.reach([there, NONE]);
                    pending.push(Arc { nesting: 2 * there, head: NONE });
                }
                continue;
            }
            let own = &mut pending[top.pending as usize..];
            own.sort_unstable_by_key(|arc| arc.nesting);
            palm.arcs.extend(pending.drain(top.pending as usize..));
            let nesting = 2 * top.low[0] + u32::from(top.low[1] + 1 < here);
            let arc = Arc { nesting, head: palm.nodes.len() as u32 };
            palm.nodes.push(Node { vertex: top.vertex, first: top.first, end: palm.arcs.len() as u32 });
            let Some(mut parent) = path.pop() else {
                palm.roots.push(arc);
                break;
            };
            if scattered.is_some()
                && let Some([far, .., near]) = path.last_chunk::<8>()
            {
                prefetch(graph.head, far.darts.start as usize);
                near.darts
                    .clone()
                    .take(4)
                    .for_each(|dart| prefetch(&height, graph.head[dart as usize].index()));
            }
            parent.reach(top.low);
            pending.push(arc);
            top = parent;
        }
    }
    palm
}
