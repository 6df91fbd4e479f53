//! Lipton and Tarjan's separator: two breadth-first levels, and a cycle in the band between them.

use super::cut::Cut;
use crate::separator::ancestry::Load;
use crate::separator::packing::pack;
use crate::separator::tour::{Sums, Tour};
use crate::separator::tree::Tree;
use crate::{Graph, Side, Vertex, Weights};

/// At most √(8n) vertices that leave at most 2/3 of the weight on each side, in linear time.
/// `graph` is connected and has an edge.
pub(super) fn lipton_tarjan(graph: &Graph, weights: &Weights) -> Cut {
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
    let mut sums = Sums::default();
    let tour = Tour::new(graph, &tree, |v| Load { size: 1, weight: band.of(v) }, &mut sums);
    let in_band = tour.sides(&[tour.balanced_cycle().corners]);
    let piece = |v: Vertex| match in_band[v] {
        _ if level[v] == low || level[v] == high => None,
        _ if level[v] < low => Some(2),
        _ if level[v] > high => Some(3),
        Side::Separator => None,
        side => Some(side as usize),
    };
    let mut pieces = [0; 4];
    graph
        .vertices()
        .filter_map(|v| Some((piece(v)?, v)))
        .for_each(|(piece, v)| pieces[piece] += weights.of(v));
    let side_of = pack(&pieces, 2).0;
    Cut::new(
        graph.vertices().map(|v| piece(v).map_or(Side::Separator, |piece| side_of[piece])).collect(),
        weights,
    )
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
            let embedding = crate::embed(&Graph::from_edges(n as usize, &edges).unwrap().0).unwrap();
            let weights = Weights::new((0..n).map(|v| 3u64.pow(v * v % (skew + 1))).collect()).unwrap();
            let cut = lipton_tarjan(embedding.graph(), &weights);
            assert!(cut.separator.len().pow(2) <= 8 * n as usize);
            assert!(cut.weights.iter().all(|side| 3 * side <= 2 * weights.total()));
            assert!(edges.iter().all(|&[u, v]| cut.sides[u] as u8 + cut.sides[v] as u8 != 1));
        }
    }
}
