//! Lipton and Tarjan's separator: two breadth-first levels, and a cycle in the band between them.

use super::ancestry::Load;
use super::tour::Tour;
use super::tree::Tree;
use crate::graph::Rows;
use crate::{Graph, Side, Vertex, Weights};

/// At most √(8n) vertices that leave no component over 2/3 of the weight, in linear time. `None` unless the graph is
/// planar.
pub(super) fn separator(graph: Rows, weights: &Weights) -> Option<Vec<Vertex>> {
    if graph.is_too_dense() {
        return None;
    }
    let components = graph.components();
    let loads = components.weights(|v| weights.of(v));
    let heaviest = (0..components.count).max_by_key(|&component| loads[component])?;
    let members = components.members(heaviest as u32);
    if members.len() == 1 {
        return Some(members);
    }
    let embedding = crate::embed(&Graph::from_lists(graph.induced(&members))).ok()?;
    Some(of_connected(embedding.graph(), &weights.select(&members)).into_iter().map(|v| members[v]).collect())
}

/// `graph` is embedded, and has an edge.
fn of_connected(graph: &Graph, weights: &Weights) -> Vec<Vertex> {
    let tree = Tree::breadth_first(graph, Vertex(0), |_, _| true);
    // Levels count from 1, with an empty one at each end.
    let mut level = vec![0usize; graph.vertex_count()];
    let mut levels = vec![Load::default()];
    for visit in tree.visits() {
        let own = level[tree.visits()[visit.parent as usize].vertex] + 1;
        level[visit.vertex] = own;
        levels.resize(own + 1, Load::default());
        levels[own] = levels[own].plus(Load { size: 1, weight: weights.of(visit.vertex) });
    }
    levels.push(Load::default());

    let mut below = 0;
    let passes_half = |&at: &usize| {
        below += levels[at].weight;
        below >= weights.total() - below
    };
    let median = (1..levels.len()).find(passes_half).unwrap_or(1);
    // A level costs its size, and two cycle vertices for each level left between it and the median.
    let cost = |&at: &usize| levels[at].size as usize + 2 * at.abs_diff(median);
    let low = (0..=median).min_by_key(cost).unwrap_or(0);
    let high = (median + 1..levels.len()).min_by_key(cost).unwrap_or(median + 1);

    // With no weight outside the band, the cycle balances the band; its other vertices are not needed.
    let band = weights.masked(|v| low < level[v] && level[v] < high);
    let mut sums = super::tour::Sums::default();
    let tour = Tour::new(graph, &tree, |v| Load { size: 1, weight: band.of(v) }, &mut sums);
    let sides = tour.sides(&[tour.balanced_cycle().corners]);
    let is_cut = |&v: &Vertex| match level[v] {
        at if at == low || at == high => true,
        at => low < at && at < high && sides[v] == Side::Separator,
    };
    graph.vertices().filter(is_cut).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The search rarely falls back on this construction, so it is checked by itself.
    #[test]
    fn keeps_size_and_balance_on_grids() {
        for (rows, columns, skew) in
            [(1, 2, 0), (1, 50, 3), (2, 40, 0), (30, 30, 0), (30, 30, 11), (9, 100, 19)]
        {
            let n = rows * columns;
            let steps = (0..n)
                .flat_map(|v| [(v % columns + 1 < columns, v, v + 1), (v + columns < n, v, v + columns)]);
            let edges: Vec<_> = steps.filter(|step| step.0).map(|(_, u, v)| [Vertex(u), Vertex(v)]).collect();
            let graph = Graph::from_edges(n as usize + 2, &edges).unwrap().0;
            let weights = Weights::new((0..n + 2).map(|v| 3u64.pow(v * v % (skew + 1))).collect()).unwrap();
            let cut = separator(graph.rows(), &weights).unwrap();
            assert!(cut.len().pow(2) <= 8 * n as usize);
            let rest: Vec<_> = graph.vertices().filter(|v| !cut.contains(v)).collect();
            let left = graph.induced(&rest).unwrap().components().weights(|v| weights.of(rest[v]));
            assert!(left.iter().all(|weight| 3 * weight <= 2 * weights.total()));
        }
    }
}
