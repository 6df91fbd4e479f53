//! A breadth-first tree from near the centre of a component, in a few searches.

use crate::ids::NONE;
use crate::{Dart, Graph, Vertex};

/// One pair of far vertices finds the centre of a tree, and a second that of a grid.
const PAIRS: usize = 2;

pub(super) struct CentralTree<'a> {
    pub root: Vertex,
    pub height: usize,
    /// From each parent to its child.
    pub darts: &'a [Dart],
}

pub(super) struct CentralTrees<'a> {
    graph: &'a Graph,
    /// By vertex: its depth in the latest search that reached it.
    depth: Vec<u32>,
    /// By vertex: its greatest depth in any search, which its eccentricity cannot be below.
    bound: Vec<u32>,
    /// The vertices and the darts of the latest search, in order.
    reached: Vec<Vertex>,
    darts: Vec<Dart>,
}

impl<'a> CentralTrees<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let n = graph.vertex_count();
        Self { graph, depth: vec![NONE; n], bound: vec![0; n], reached: Vec::new(), darts: Vec::new() }
    }

    pub fn has_reached(&self, v: Vertex) -> bool {
        self.depth[v] != NONE
    }

    /// The tree of the component of `start`. It is no higher than the tree from `start`.
    pub fn grow(&mut self, start: Vertex) -> CentralTree<'_> {
        self.reached.clear();
        let mut deepest = self.search(start);
        let (mut root, mut height) = (start, self.depth[deepest]);
        for _ in 0..PAIRS {
            let opposite = self.search(deepest);
            self.search(opposite);
            let centre = self.reached.iter().copied().min_by_key(|&v| self.bound[v]).unwrap_or(start);
            let least_height = self.bound[centre];
            deepest = self.search(centre);
            if self.depth[deepest] < height {
                (root, height) = (centre, self.depth[deepest]);
            }
            // No root could give a tree that is a fifth lower.
            if 4 * u64::from(height) <= 5 * u64::from(least_height) {
                break;
            }
        }
        if self.reached[0] != root {
            self.search(root);
        }
        CentralTree { root, height: height as usize, darts: &self.darts }
    }

    /// Returns a deepest vertex.
    fn search(&mut self, root: Vertex) -> Vertex {
        for v in self.reached.drain(..) {
            self.depth[v] = NONE;
        }
        self.darts.clear();
        self.reached.push(root);
        self.depth[root] = 0;
        let mut next = 0;
        while let Some(&u) = self.reached.get(next) {
            crate::cancel::checkpoint();
            self.bound[u] = self.bound[u].max(self.depth[u]);
            for dart in self.graph.darts(u) {
                let v = self.graph.head(dart);
                if self.depth[v] == NONE {
                    self.depth[v] = self.depth[u] + 1;
                    self.reached.push(v);
                    self.darts.push(dart);
                }
            }
            next += 1;
        }
        self.reached[next - 1]
    }
}
