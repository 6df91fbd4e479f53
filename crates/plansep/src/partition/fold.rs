//! Folds hanging trees and the vertices of chains into their neighbours, while those stay light. That is most of a road
//! network, and a good cut seldom passes there.

use super::bounds::Bounds;
use crate::Vertex;
use crate::cut::multilevel::{Clustering, Coarse, Level};
use crate::tuning::partition::{FOLDED_SHARE, LEAST_LEAVES};

/// `None` if the graph has few leaves.
pub(super) fn folded(level: Level, bounds: &Bounds) -> Option<Coarse> {
    let (graph, rows) = (level.graph, level.graph.rows);
    let mut leaves: Vec<Vertex> = rows.vertices().filter(|&v| rows.degree(v) == 1).collect();
    if (leaves.len() as f64) <= LEAST_LEAVES * graph.vertex_count() as f64 {
        return None;
    }
    let mut folding = Folding {
        level,
        heaviest: (FOLDED_SHARE * bounds.imbalance.min(1.0) * bounds.least_target()) as u64,
        loads: rows.vertices().map(|v| graph.load(v)).collect(),
        host: vec![Vertex::NONE; graph.vertex_count()],
        folded: Vec::new(),
    };
    let mut degrees: Vec<u32> = rows.vertices().map(|v| rows.degree(v) as u32).collect();
    let mut next = 0;
    while let Some(&leaf) = leaves.get(next) {
        next += 1;
        if let Some(host) = folding.fold(leaf) {
            degrees[host] -= 1;
            leaves.extend((degrees[host] == 1).then_some(host));
        }
    }
    rows.vertices().filter(|&v| degrees[v] == 2).for_each(|v| _ = folding.fold(v));

    let Folding { host, folded, .. } = folding;
    let (mut of, mut count) = (vec![Vertex(0); host.len()], 0);
    for v in rows.vertices().filter(|&v| host[v] == Vertex::NONE) {
        of[v] = Vertex(count as u32);
        count += 1;
    }
    folded.iter().rev().for_each(|&v| of[v] = of[host[v]]);
    (count >= bounds.count() && !folded.is_empty()).then(|| Coarse::of(level, Clustering { of, count }))
}

struct Folding<'a> {
    level: Level<'a>,
    heaviest: u64,
    /// By vertex, with all that has been folded into it.
    loads: Vec<u64>,
    host: Vec<Vertex>,
    /// In the order in which they went.
    folded: Vec<Vertex>,
}

impl Folding<'_> {
    /// Folds `v` along its heaviest edge, or into its lightest neighbour, and returns that.
    fn fold(&mut self, v: Vertex) -> Option<Vertex> {
        let rows = self.level.graph.rows;
        let live = rows.span(v).filter(|&dart| self.host[rows.head[dart]] == Vertex::NONE);
        let key =
            |&dart: &usize| (std::cmp::Reverse(self.level.edge_weight(dart)), self.loads[rows.head[dart]]);
        let host = rows.head[live.min_by_key(key)?];
        if self.host[v] != Vertex::NONE || self.loads[host] + self.loads[v] > self.heaviest {
            return None;
        }
        self.loads[host] += self.loads[v];
        self.host[v] = host;
        self.folded.push(v);
        Some(host)
    }
}
