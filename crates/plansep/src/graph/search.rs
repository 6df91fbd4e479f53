//! Plain searches.

use crate::ids::NONE;
use crate::{Dart, Graph, Vertex};

/// The plain breadth-first search. A new run costs only what it and the last one reach.
pub struct BreadthFirst {
    /// By vertex; `NONE` unless the latest run reached it.
    depth: Vec<u32>,
    reached: Vec<Vertex>,
}

impl BreadthFirst {
    /// For graphs of so many vertices.
    pub fn new(vertices: usize) -> Self {
        Self { depth: vec![NONE; vertices], reached: Vec::new() }
    }

    /// Searches from distinct `roots`. A dart to a vertex not yet reached is offered to `follow`, with its tail,
    /// and joins the tree if that agrees.
    pub fn run(&mut self, graph: &Graph, roots: &[Vertex], mut follow: impl FnMut(Vertex, Dart) -> bool) {
        let Self { depth, reached } = self;
        for v in reached.drain(..) {
            depth[v] = NONE;
        }
        for &root in roots {
            depth[root] = 0;
            reached.push(root);
        }
        let mut next = 0;
        while let Some(&u) = reached.get(next) {
            crate::cancel::checkpoint();
            for dart in graph.darts(u) {
                let v = graph.head(dart);
                if depth[v] == NONE && follow(u, dart) {
                    depth[v] = depth[u] + 1;
                    reached.push(v);
                }
            }
            next += 1;
        }
    }

    /// Nearest first, beginning with the roots.
    pub fn reached(&self) -> &[Vertex] {
        &self.reached
    }

    /// Of a vertex that was reached.
    #[inline]
    pub fn depth(&self, v: Vertex) -> u32 {
        self.depth[v]
    }

    /// Of a run that had a root.
    pub fn deepest(&self) -> Vertex {
        self.reached[self.reached.len() - 1]
    }
}

impl Graph {
    /// What `start` reaches along `open` darts, sorted.
    pub(crate) fn reachable(&self, start: Vertex, open: impl Fn(Dart) -> bool) -> Vec<Vertex> {
        let mut search = BreadthFirst::new(self.vertex_count());
        search.run(self, &[start], |_, dart| open(dart));
        self.vertices().filter(|&v| search.depth[v] != NONE).collect()
    }

    /// A depth-first forest, from `root` and then from each least vertex not yet met: the vertices in
    /// preorder, and their parents. A root is its own parent.
    pub(crate) fn depth_first(&self, root: Option<Vertex>) -> (Vec<Vertex>, Vec<Vertex>) {
        let mut order = Vec::with_capacity(self.vertex_count());
        let mut parent = vec![Vertex::NONE; self.vertex_count()];
        let mut next_dart = self.first.clone();
        for start in root.into_iter().chain(self.vertices()) {
            if parent[start] != Vertex::NONE {
                continue;
            }
            parent[start] = start;
            order.push(start);
            let mut v = start;
            loop {
                crate::cancel::checkpoint();
                if next_dart[v] < self.first[v.index() + 1] {
                    let next = self.head[next_dart[v] as usize];
                    next_dart[v] += 1;
                    if parent[next] == Vertex::NONE {
                        parent[next] = v;
                        order.push(next);
                        v = next;
                    }
                } else if v == start {
                    break;
                } else {
                    v = parent[v];
                }
            }
        }
        (order, parent)
    }
}
