//! Plain searches.

use crate::{Dart, Graph, Vertex};

impl Graph {
    /// What `start` reaches along `open` darts, sorted.
    pub(crate) fn reachable(&self, start: Vertex, open: impl Fn(Dart) -> bool) -> Vec<Vertex> {
        let (mut seen, mut stack) = (vec![false; self.vertex_count()], vec![start]);
        seen[start] = true;
        while let Some(v) = stack.pop() {
            for dart in self.darts(v) {
                if !seen[self.head(dart)] && open(dart) {
                    seen[self.head(dart)] = true;
                    stack.push(self.head(dart));
                }
            }
        }
        self.vertices().filter(|&v| seen[v]).collect()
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
