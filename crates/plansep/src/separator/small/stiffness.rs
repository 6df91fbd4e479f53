//! Separates a solver's matrix where the mesh in it is separated.

use super::by_flows::rebalance;
use super::cut::{Cut, Goal, UNFIT};
use crate::graph::Rows;
use crate::skeleton::{Skeleton, is_dense};
use crate::{Side, Vertex, Weights};

/// Finds a cut of a smaller graph.
pub(super) type Inner<'a> = &'a dyn Fn(Rows, &Weights, Goal) -> Option<Cut>;

/// Puts the dense rows into the separator, and cuts the rest. `None` if there are none, or no search applies.
pub(super) fn without_dense_rows(graph: Rows, weights: &Weights, goal: Goal, inner: Inner) -> Option<Cut> {
    let kept: Vec<Vertex> = graph.vertices().filter(|&v| !is_dense(graph, v)).collect();
    let dense = graph.vertex_count() - kept.len();
    if dense == 0 || dense * dense > kept.len() {
        return None;
    }
    let loads = weights.select(&kept);
    let found = inner(graph.induced(&kept).rows(), &loads, Goal { total: loads.total(), ..goal })?;
    let mut sides = vec![Side::Separator; graph.vertex_count()];
    kept.into_iter().zip(found.sides).for_each(|(v, side)| sides[v] = side);
    Some(Cut::new(sides, weights))
}

/// `None` unless the graph has nodes beside the corners of its mesh, and the cut of that keeps the limits.
pub(super) fn by_skeleton(graph: Rows, weights: &Weights, goal: Goal, inner: Inner) -> Option<Cut> {
    let skeleton = Skeleton::of(graph, None).filter(|skeleton| skeleton.lists.rows().edge_count() > 0)?;
    let found = inner(skeleton.lists.rows(), &skeleton.loads(weights), goal)?;
    let mut cut = Cut::new(skeleton.lift(&found.sides), weights);
    rebalance(graph, weights, goal, &mut cut);
    (goal.cost_of(&cut) != UNFIT).then_some(cut)
}
