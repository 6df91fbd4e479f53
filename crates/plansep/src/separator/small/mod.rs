//! Small separators: cycles of the radial graph from several roots, refined by minimum cuts.

mod by_flows;
mod clusters;
mod combine;
mod cut;
mod levels;
mod probe;
mod radial;
mod refine;
mod search;

use crate::{Effort, Graph, Side, Weights};
pub(crate) use probe::golden;
use cut::Goal;

/// A small separator of a connected graph whose sides keep `limits`, which sum to at least
/// the total weight less one.
pub(super) fn separate(
    graph: &Graph,
    embedded: bool,
    weights: &Weights,
    limits: [u64; 2],
    effort: Effort,
) -> Vec<Side> {
    let n = graph.vertex_count();
    if let Some(side) = (0..2).find(|&side| weights.total() <= limits[side]) {
        return vec![[Side::First, Side::Second][side]; n];
    }
    if n == 1 {
        return vec![Side::Separator];
    }
    let goal = Goal {
        limits: [limits[0].min(limits[1]), limits[0].max(limits[1])],
        total: weights.total(),
        thick: false,
        by_ratio: false,
    };
    let mut best = search::search(graph, embedded, weights, goal, search::Plan::new(n, embedded, effort));
    if embedded && best.separator.len().pow(2) > 8 * n {
        best = std::cmp::min_by_key(best, levels::lipton_tarjan(graph, weights), |cut| goal.cost_of(cut));
    }
    if best.weights[0] > limits[0] || best.weights[1] > limits[1] {
        best.swap_sides();
    }
    best.sides
}
