//! Twins: neighbours that have the same other neighbours. Each class of them is one *node*.

use crate::Vertex;
use crate::graph::{Lists, Rows};
use crate::ids::NONE;

pub(super) struct Twins {
    /// The vertices of each node.
    members: Lists,
}

impl Twins {
    /// Takes O(n + m) time, unless many neighbourhoods have the same sum.
    pub fn of(graph: Rows) -> Self {
        let n = graph.vertex_count();
        // The square keeps the symmetric neighbourhoods of a grid apart.
        let term = |v: &Vertex| v.0.wrapping_mul(v.0 | 1);
        let key = |v: Vertex| graph.neighbours(v).iter().map(term).fold(term(&v), u32::wrapping_add);
        let keys: Vec<u32> = graph.vertices().map(key).collect();
        let mut members = Lists { first: Vec::with_capacity(n + 1), head: Vec::with_capacity(n) };
        let (mut is_taken, mut near) = (vec![false; n], vec![NONE; n]);
        for u in graph.vertices() {
            if is_taken[u] {
                continue;
            }
            crate::cancel::checkpoint();
            members.first.push(members.head.len() as u32);
            members.head.push(u);
            for &v in graph.neighbours(u) {
                if keys[v] != keys[u] || is_taken[v] || graph.degree(v) != graph.degree(u) {
                    continue;
                }
                if near[u] != u.0 {
                    graph.neighbours(u).iter().chain([&u]).for_each(|&w| near[w] = u.0);
                }
                if graph.neighbours(v).iter().fold(true, |all, &w| all & (near[w] == u.0)) {
                    is_taken[v] = true;
                    members.head.push(v);
                }
            }
        }
        members.first.push(n as u32);
        Self { members }
    }

    pub fn vertex_count(&self) -> usize {
        self.members.head.len()
    }

    pub fn node_count(&self) -> usize {
        self.members.rows().vertex_count()
    }

    #[inline]
    pub fn members(&self, node: Vertex) -> &[Vertex] {
        self.members.rows().neighbours(node)
    }

    /// The graph of the nodes, unless there are no twins.
    pub fn merged(&self, graph: Rows) -> Option<Lists> {
        (self.node_count() < graph.vertex_count()).then(|| {
            let leaders: Vec<_> = self.members.rows().vertices().map(|node| self.members(node)[0]).collect();
            graph.induced(&leaders)
        })
    }
}
