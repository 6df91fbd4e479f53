//! Rooted trees of an embedded graph, laid out so that sums over them are linear scans.

use crate::ids::NONE;
use crate::{Dart, Graph, Vertex};

/// A vertex in its place in the tree.
#[derive(Clone, Copy, Default)]
pub(super) struct Visit {
    pub vertex: Vertex,
    /// The dart to the parent. At a root: its last dart, so that its first comes next.
    pub up: Dart,
    /// The parent's rank. A root is its own parent.
    pub parent: u32,
    /// The number of visits made before this one looked for children: the first child's rank.
    pub first_child: u32,
}

/// A forest in which parents precede their children, and siblings are consecutive and run clockwise
/// from their parent's `up`. A vertex's *rank* is its index in that order.
#[derive(Default)]
pub(super) struct Tree {
    /// One longer than the vertex count, so that the search can write before it decides.
    slots: Vec<Visit>,
    len: usize,
    pub rank: Vec<u32>,
}

impl Tree {
    /// Empties the forest, and keeps its memory.
    pub fn reset(&mut self, vertex_count: usize) {
        self.slots.resize(self.slots.len().max(vertex_count + 1), Visit::default());
        self.rank.clear();
        self.rank.resize(vertex_count, NONE);
        self.len = 0;
    }

    /// A breadth-first tree over the darts, given by tail and head, that `follow` allows.
    pub fn breadth_first(graph: &Graph, root: Vertex, follow: impl Fn(Vertex, Vertex) -> bool) -> Self {
        let mut tree = Self::default();
        tree.reset(graph.vertex_count());
        tree.grow(graph, root, Vertex::NONE, follow);
        tree
    }

    #[inline]
    pub fn visits(&self) -> &[Visit] {
        &self.slots[..self.len]
    }

    /// Adds the breadth-first tree of `root`. Vertices from `first_free` on add nothing to a
    /// distance, and no two of them may be neighbours.
    #[inline]
    pub fn grow(
        &mut self,
        graph: &Graph,
        root: Vertex,
        first_free: Vertex,
        follow: impl Fn(Vertex, Vertex) -> bool,
    ) {
        let (slots, rank) = (&mut self.slots[..], &mut self.rank[..]);
        let start = self.len;
        let last = Dart(graph.first[root.index() + 1].wrapping_sub(1));
        slots[start] = Visit { vertex: root, up: last, parent: start as u32, first_child: 0 };
        rank[root] = start as u32;

        let (large, scattered) = (graph.dart_count() > 1 << 17, start == 0 && graph.is_scattered());
        let (mut at, mut len) = (start, start + 1);
        while at < len {
            crate::cancel::checkpoint();
            if large {
                let ahead = |steps: usize| slots[..len].get(at + steps).map(|visit| visit.vertex);
                graph.prefetch_scan(ahead, scattered.then_some(&*rank));
            }
            if at == start || slots[at].vertex < first_free {
                let found = len..expand(graph, slots, rank, at, len, &follow);
                len = found.end;
                // At once, so that what lies behind a free vertex joins the next level.
                for child in found.filter(|_| first_free != Vertex::NONE) {
                    if slots[child].vertex >= first_free {
                        len = expand(graph, slots, rank, child, len, &follow);
                    }
                }
            }
            at += 1;
        }
        self.len = len;
    }

    /// The ranks from `rank` up to its root.
    pub fn ancestors(&self, rank: u32) -> impl Iterator<Item = u32> + '_ {
        std::iter::successors(Some(rank), |&rank| {
            Some(self.slots[rank as usize].parent).filter(|&up| up != rank)
        })
    }

    /// Each vertex's parent, where the forest spans the graph.
    pub fn parents(&self) -> Vec<Vertex> {
        let mut parent = vec![Vertex::NONE; self.rank.len()];
        self.visits()
            .iter()
            .for_each(|visit| parent[visit.vertex] = self.slots[visit.parent as usize].vertex);
        parent
    }
}

/// Appends the new neighbours of `slots[at]` from `len` on, and returns the new length.
#[inline(always)]
fn expand(
    graph: &Graph,
    slots: &mut [Visit],
    rank: &mut [u32],
    at: usize,
    mut len: usize,
    follow: impl Fn(Vertex, Vertex) -> bool,
) -> usize {
    let Visit { vertex, up, parent, .. } = slots[at];
    slots[at].first_child = len as u32;
    let darts = graph.first[vertex] as usize..graph.first[vertex.index() + 1] as usize;
    let mut slot = (up.0 as usize).wrapping_sub(darts.start);
    let (heads, twins) = (&graph.head[darts.clone()], &graph.twin[darts]);
    for _ in usize::from(parent as usize != at)..heads.len() {
        slot = std::hint::select_unpredictable(slot + 1 == heads.len(), 0, slot + 1);
        let next = heads[slot];
        if rank[next] == NONE && follow(vertex, next) {
            slots[len] = Visit { vertex: next, up: twins[slot], parent: at as u32, first_child: 0 };
            rank[next] = len as u32;
            len += 1;
        }
    }
    len
}
