//! Turns a rough cut into a good one, with no need of an embedding, by minimum cuts through wide bands.

use std::collections::VecDeque;

use super::cut::{Cut, Goal, UNFIT};
use super::refine::Band;
use crate::graph::Rows;
use crate::{Side, Weights};

pub(super) fn improve(band: &mut Band, graph: Rows, weights: &Weights, goal: Goal, cut: &mut Cut) {
    let n = graph.vertex_count();
    let refine = |band: &mut Band, cut: &mut Cut| {
        [4, 12].map(|share| band.refine(graph, weights, goal, cut, n / share, 2))
    };
    let mut loose = cut.clone();
    relax(band, graph, weights, Relaxation { goal, share: 6, reach: n / 3, rounds: 3 }, &mut loose);
    refine(band, &mut loose);
    refine(band, cut);
    if goal.cost_of(&loose) < goal.cost_of(cut) {
        *cut = loose;
    }
}

pub(super) struct Relaxation {
    pub goal: Goal,
    /// On the way, the lighter side may fall to one such share of the total.
    pub share: u64,
    pub reach: usize,
    pub rounds: usize,
}

/// A band that keeps the limits may not hold the bottleneck. This looks for it under loose limits, and
/// then pushes the cut back towards the real ones. The result may be worse, or even unfit. Returns whether
/// it had to be pushed.
pub(super) fn relax(
    band: &mut Band,
    graph: Rows,
    weights: &Weights,
    relaxation: Relaxation,
    cut: &mut Cut,
) -> bool {
    let Relaxation { goal, share, reach, rounds } = relaxation;
    let limits = goal.limits.map(|limit| limit.max(goal.total - goal.total / share));
    band.refine(graph, weights, Goal { limits, by_ratio: true, ..goal }, cut, reach, rounds);
    let is_unfit = goal.cost_of(cut) == UNFIT;
    rebalance(graph, weights, goal, cut);
    is_unfit
}

/// Grows the lighter side breadth first, until the cut keeps the limits or that side is the heavier.
pub(super) fn rebalance(graph: Rows, weights: &Weights, goal: Goal, cut: &mut Cut) {
    let (light, heavy) = if cut.weights[0] <= cut.weights[1] {
        (Side::First, Side::Second)
    } else {
        (Side::Second, Side::First)
    };
    let mut queue = VecDeque::from(std::mem::take(&mut cut.separator));
    while goal.cost(queue.len(), cut.weights) == UNFIT
        && cut.weights[light as usize] <= cut.weights[heavy as usize]
        && let Some(u) = queue.pop_front()
    {
        cut.sides[u] = light;
        cut.weights[light as usize] += weights.of(u);
        for &v in graph.neighbours(u) {
            if cut.sides[v] == heavy {
                cut.sides[v] = Side::Separator;
                cut.weights[heavy as usize] -= weights.of(v);
                queue.push_back(v);
            }
        }
    }
    cut.separator = queue.into();
}
