//! Small separators: cycles of the radial graph from several roots, refined by minimum cuts.
//!
//! ```text
//! graph ──clusters──▶ model ──radial──▶ radial graph ──one_root──▶ a cut of the model for each root
//!                                                                        │ search lifts the best few
//! separator ◀──refine: a minimum cut in a band round it ◀── a cut of the graph
//! ```
//!
//! A small graph is its own model. `combine` adds short cycles to one that is too lopsided. `by_flows` stands in for
//! cycles where the model is not planar, and `by_multilevel` for solids and for light separators. `stiffness` finds
//! the mesh in a solver's matrix. `levels` is Lipton and Tarjan's construction, which backs the bound on the size.

mod by_flows;
mod by_multilevel;
mod clusters;
mod combine;
mod cut;
mod levels;
mod one_root;
mod radial;
mod refine;
mod search;
mod stiffness;

use crate::graph::Rows;
use crate::weights::if_unlike;
use crate::{Effort, Graph, Minimise, SeparateOptions, Side, Weights};
use cut::{Cut, Goal};
pub(crate) use one_root::golden;

/// A mesh of quadrilaterals has up to so many edges a vertex. With more, clusters give no planar model.
const SURFACE_EDGES: usize = 4;

/// A small separator whose sides keep `limits`, which sum to at least the total weight less one. `embedded` is
/// the same graph with clockwise lists, if that is at hand. A graph that is not connected may give `None`.
pub(super) fn separate(
    graph: Rows,
    embedded: Option<&Graph>,
    weights: &Weights,
    limits: [u64; 2],
    options: &SeparateOptions,
) -> Option<Vec<Side>> {
    let n = graph.vertex_count();
    if let Some(side) = (0..2).find(|&side| weights.total() <= limits[side]) {
        return Some(vec![[Side::First, Side::Second][side]; n]);
    }
    if n == 1 {
        return Some(vec![Side::Separator]);
    }
    let goal = Goal {
        limits: [limits[0].min(limits[1]), limits[0].max(limits[1])],
        total: weights.total(),
        counts_separator: false,
        by_ratio: false,
    };
    let mut best = best_cut(graph, embedded, weights, goal, options)?;
    if best.weights[0] > limits[0] || best.weights[1] > limits[1] {
        best.swap_sides();
    }
    Some(best.sides)
}

/// Few vertices are light ones too if the weights are alike, so then both searches run.
fn best_cut(
    graph: Rows,
    embedded: Option<&Graph>,
    weights: &Weights,
    goal: Goal,
    options: &SeparateOptions,
) -> Option<Cut> {
    let effort = options.effort;
    let is_weighed = options.minimise == Minimise::Weight && weights.small_and_positive().is_some();
    let light =
        is_weighed.then(|| by_multilevel::separate(graph, weights, goal, effort, Minimise::Weight)).flatten();
    if light.is_some() && !are_alike(weights) {
        return light;
    }
    let short = shortest(graph, embedded, weights, goal, effort);
    short.into_iter().chain(light).min_by_key(|cut| goal.total - cut.weights[0] - cut.weights[1])
}

fn are_alike(weights: &Weights) -> bool {
    if_unlike(weights.small_and_positive().as_deref()).is_none()
}

/// The cut with the fewest vertices.
fn shortest(
    graph: Rows,
    embedded: Option<&Graph>,
    weights: &Weights,
    goal: Goal,
    effort: Effort,
) -> Option<Cut> {
    let searched = |graph: Rows, embedded: Option<&Graph>, weights: &Weights, goal: Goal| {
        let is_solid = graph.edge_count() > SURFACE_EDGES * graph.vertex_count() && are_alike(weights);
        let solid =
            is_solid.then(|| by_multilevel::separate(graph, weights, goal, effort, Minimise::Vertices));
        solid.flatten().or_else(|| search::search(graph, embedded, weights, goal, search::Plan::new(effort)))
    };
    let plain = |graph: Rows, weights: &Weights, goal: Goal| searched(graph, None, weights, goal);
    let of_mesh = |graph: Rows, weights: &Weights, goal: Goal| {
        let lifted = graph.is_too_dense().then(|| stiffness::by_skeleton(graph, weights, goal, &plain));
        lifted.flatten().or_else(|| plain(graph, weights, goal))
    };
    if graph.is_too_dense() {
        return stiffness::without_dense_rows(graph, weights, goal, &of_mesh)
            .or_else(|| of_mesh(graph, weights, goal));
    }
    let best = searched(graph, embedded, weights, goal)?;
    if best.separator.len().pow(2) <= 8 * graph.vertex_count() {
        return Some(best);
    }
    let found = if embedded.is_none() { crate::embed(&graph.to_graph()).ok() } else { None };
    let bounded = embedded
        .or(found.as_ref().map(|found| &found.graph))
        .map(|graph| levels::lipton_tarjan(graph, weights));
    // Far from planar, clusters say little about the graph.
    let by_levels = (bounded.is_none() && are_alike(weights))
        .then(|| by_multilevel::separate(graph, weights, goal, effort, Minimise::Vertices));
    std::iter::once(best).chain(bounded).chain(by_levels.flatten()).min_by_key(|cut| goal.cost_of(cut))
}
