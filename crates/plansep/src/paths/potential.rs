//! Makes all lengths non-negative, or finds a negative cycle.

use std::collections::VecDeque;

use super::Digraph;
use crate::{Error, Vertex};

/// A height for each vertex, such that no arc is shorter than the rise along it.
///
/// Subtracting the rise keeps shortest paths shortest, and the weight of every cycle. A path's reduced
/// length is at most twice [`Digraph::MAX_TOTAL`].
pub(super) struct Potential(Vec<i64>);

impl Potential {
    /// Takes O(m) time if no length is negative, and at worst O(nm) otherwise.
    pub fn of(digraph: &Digraph) -> Result<Self, Error> {
        if let Some(v) = digraph.negative_loop() {
            return Err(Error::NegativeCycle(vec![v]));
        }
        let negative_arc = |u| digraph.leaving(u).find(|&(_, length)| length < 0).map(|(v, _)| vec![u, v]);
        match digraph.graph().vertices().find_map(negative_arc) {
            None => Ok(Self(Vec::new())),
            Some(edge) if !digraph.is_directed() => Err(Error::NegativeCycle(edge)),
            Some(_) => bellman_ford(digraph).map(Self),
        }
    }

    /// The reduced length of a path from `u` to `v` is its length less this.
    #[inline]
    pub fn rise(&self, u: Vertex, v: Vertex) -> i64 {
        if self.0.is_empty() { 0 } else { self.0[v] - self.0[u] }
    }
}

/// Distances from an added root with an arc of length 0 to every vertex, with Tarjan's subtree
/// disassembly: when a vertex improves, its descendants leave the tree until the news reaches them. That
/// saves their useless scans, and shows a negative cycle as soon as it closes.
fn bellman_ford(digraph: &Digraph) -> Result<Vec<i64>, Error> {
    const OUTSIDE: u32 = 0;
    let n = digraph.graph().vertex_count();
    let root = Vertex(n as u32);
    // The tree is a ring in preorder, so a subtree is the run of deeper vertices after its top.
    let mut next: Vec<Vertex> = (1..=root.0).chain([0]).map(Vertex).collect();
    let mut previous: Vec<Vertex> = [root.0].into_iter().chain(0..root.0).map(Vertex).collect();
    let (mut depth, mut parent, mut distance) = (vec![1; n + 1], vec![root; n], vec![0; n]);
    depth[root] = 0;
    let (mut queue, mut queued) = (digraph.graph().vertices().collect::<VecDeque<_>>(), vec![true; n]);
    while let Some(u) = queue.pop_front() {
        crate::cancel::checkpoint();
        queued[u] = false;
        if depth[u] == OUTSIDE {
            continue;
        }
        for (v, length) in digraph.leaving(u) {
            if distance[u] + length >= distance[v] {
                continue;
            }
            if depth[v] != OUTSIDE {
                let mut after = next[v];
                while depth[after] > depth[v] {
                    if after == u {
                        let mut cycle: Vec<_> =
                            std::iter::successors(Some(u), |&at| (at != v).then(|| parent[at])).collect();
                        cycle.reverse();
                        return Err(Error::NegativeCycle(cycle));
                    }
                    depth[after] = OUTSIDE;
                    after = next[after];
                }
                let before = previous[v];
                (next[before], previous[after]) = (after, before);
            }
            (distance[v], parent[v], depth[v]) = (distance[u] + length, u, depth[u] + 1);
            let after = std::mem::replace(&mut next[u], v);
            (previous[v], next[v], previous[after]) = (u, after, v);
            if !std::mem::replace(&mut queued[v], true) {
                queue.push_back(v);
            }
        }
    }
    Ok(distance)
}
