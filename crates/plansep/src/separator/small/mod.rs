//! Small separators: cycles of the radial graph from several roots, refined by minimum cuts.

mod cut;
mod levels;
mod probe;
mod radial;
mod refine;

use rayon::prelude::*;

use crate::{Effort, Graph, Side, Vertex, Weights};
use cut::{Cut, Goal};
use probe::Prober;
use radial::Radial;
use refine::Band;

/// A small separator of a connected embedded graph whose sides keep `limits`, which sum to at least
/// the total weight less one.
pub(super) fn separate(graph: &Graph, weights: &Weights, limits: [u64; 2], effort: Effort) -> Vec<Side> {
    let n = graph.vertex_count();
    if let Some(side) = (0..2).find(|&side| weights.total() <= limits[side]) {
        return vec![[Side::First, Side::Second][side]; n];
    }
    if n == 1 {
        return vec![Side::Separator];
    }
    let goal = Goal { limits: [limits[0].min(limits[1]), limits[0].max(limits[1])] };
    let mut best = search(graph, weights, goal, effort);
    if best.separator.len().pow(2) > 8 * n {
        best = std::cmp::min_by_key(best, levels::lipton_tarjan(graph, weights), |cut| goal.cost_of(cut));
    }
    if best.weights[0] > limits[0] || best.weights[1] > limits[1] {
        best.swap_sides();
    }
    best.sides
}

fn search(graph: &Graph, weights: &Weights, goal: Goal, effort: Effort) -> Cut {
    let radial = Radial::of(graph);
    let waves = match effort {
        Effort::Fast => 1,
        Effort::Default => 2,
        Effort::Best => 16,
    };
    let mut workers: [(Prober, Band); 2] = Default::default();
    let mut roots = radial.largest_hubs(1);
    roots.extend([Vertex(0), Vertex(graph.vertex_count() as u32 / 2)]);
    let mut found: Option<Cut> = None;
    for wave in 1.. {
        let probes = workers.par_iter_mut().zip(&roots).map(|((prober, band), &root)| {
            let mut probe = prober.probe(&radial, weights, goal, root);
            let reach = 8 * probe.cut.separator.len();
            band.refine(graph, weights, goal, &mut probe.cut, reach, 2);
            probe
        });
        let probes: Vec<_> = probes.collect();
        let far = probes[1].farthest;
        found = found
            .into_iter()
            .chain(probes.into_iter().map(|probe| probe.cut))
            .min_by_key(|cut| goal.cost_of(cut));
        let separator = found.as_ref().map_or(&[][..], |cut| &cut.separator);
        if wave == waves || separator.len() <= 1 {
            break;
        }
        roots = vec![separator[wave * 7919 % separator.len()], far];
    }
    found.expect("every wave yields a cut")
}
