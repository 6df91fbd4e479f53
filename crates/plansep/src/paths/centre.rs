//! A breadth-first tree from near the centre of a component, in a few searches.

use crate::graph::BreadthFirst;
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
    search: BreadthFirst,
    /// By vertex: its greatest depth in any search, which its eccentricity cannot be below.
    bound: Vec<Option<u32>>,
    /// Those of the latest search.
    darts: Vec<Dart>,
}

impl<'a> CentralTrees<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let n = graph.vertex_count();
        Self { graph, search: BreadthFirst::new(n), bound: vec![None; n], darts: Vec::new() }
    }

    pub fn has_reached(&self, v: Vertex) -> bool {
        self.bound[v].is_some()
    }

    /// The tree of the component of `start`. It is no higher than the tree from `start`.
    pub fn grow(&mut self, start: Vertex) -> CentralTree<'_> {
        let (mut root, mut height) = (start, self.search_from(start));
        for _ in 0..PAIRS {
            self.search_from(self.search.deepest());
            self.search_from(self.search.deepest());
            let centre =
                self.search.reached().iter().copied().min_by_key(|&v| self.bound[v]).unwrap_or(start);
            let least_height = self.bound[centre].unwrap_or(0);
            let centre_height = self.search_from(centre);
            if centre_height < height {
                (root, height) = (centre, centre_height);
            }
            // No root could give a tree that is a fifth lower.
            if 4 * u64::from(height) <= 5 * u64::from(least_height) {
                break;
            }
        }
        if self.search.reached()[0] != root {
            self.search_from(root);
        }
        CentralTree { root, height: height as usize, darts: &self.darts }
    }

    /// Returns the tree's height.
    fn search_from(&mut self, root: Vertex) -> u32 {
        self.darts.clear();
        self.search.run(self.graph, &[root], |_, dart| {
            self.darts.push(dart);
            true
        });
        for &v in self.search.reached() {
            self.bound[v] = self.bound[v].max(Some(self.search.depth(v)));
        }
        self.search.depth(self.search.deepest())
    }
}
