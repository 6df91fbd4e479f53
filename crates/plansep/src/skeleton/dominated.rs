//! A vertex *dominates* a neighbour all of whose other neighbours are its own too.

use crate::Vertex;
use crate::graph::{Lists, Rows};
use crate::ids::NONE;

/// A vertex of greater degree is never tested for being dominated, which bounds the work by so much an edge.
const MAX_DEGREE: usize = 128;

/// Elements of higher order have over half their nodes dominated. Fewer are the rim of a linear mesh, or
/// chance, and are better eliminated early than with their dominators.
const LEAST_SHARE: f32 = 0.45;

pub(super) struct Dominated {
    dominators: Lists,
}

impl Dominated {
    /// `graph` has no twins, so a dominator has the greater degree. If few vertices have one, none is listed.
    pub fn of(graph: Rows) -> Self {
        let n = graph.vertex_count();
        // One bit of 64 for each vertex of a neighbourhood rules out most pairs at once.
        let bit = |v: &Vertex| 1u64 << (v.0.wrapping_mul(0x9E37_79B9) >> 26);
        let signature = |v: Vertex| graph.neighbours(v).iter().fold(bit(&v), |all, u| all | bit(u));
        let signatures: Vec<u64> = graph.vertices().map(signature).collect();
        let (mut pairs, mut near) = (Vec::new(), vec![NONE; n]);
        let mut first = vec![0u32; n + 1];
        for u in graph.vertices() {
            crate::cancel::checkpoint();
            for &v in graph.neighbours(u) {
                if signatures[v] & !signatures[u] != 0 || graph.degree(v) >= graph.degree(u).min(MAX_DEGREE) {
                    continue;
                }
                if near[u] != u.0 || near[v] != u.0 {
                    graph.neighbours(u).iter().chain([&u]).for_each(|&w| near[w] = u.0);
                }
                if graph.neighbours(v).iter().fold(true, |all, &w| all & (near[w] == u.0)) {
                    pairs.push([v, u]);
                    first[v] += 1;
                }
            }
        }
        if first.iter().filter(|&&count| count > 0).count() < (LEAST_SHARE * n as f32) as usize {
            pairs.clear();
            first.fill(0);
        }
        (1..=n).for_each(|v| first[v] += first[v - 1]);
        let mut head = vec![Vertex(0); pairs.len()];
        for [v, u] in pairs {
            first[v] -= 1;
            head[first[v] as usize] = u;
        }
        Self { dominators: Lists { first, head } }
    }

    /// If there are any, one of them has none itself.
    #[inline]
    pub fn dominators(&self, v: Vertex) -> &[Vertex] {
        self.dominators.rows().neighbours(v)
    }
}
