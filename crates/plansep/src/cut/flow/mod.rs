//! Flows through vertices: better cuts, and disjoint paths.
//!
//! [`network`] holds a flow, [`maximum`] makes it a maximum, and [`growth`] adds terminals until a minimum cut of a
//! [`band`] is balanced.

mod band;
mod growth;
mod maximum;
mod network;
#[cfg(test)]
mod tests;

use super::{Cut, Goal, Rating};
use crate::graph::{Rows, Weighted};
use crate::route::{Log, Step};
use crate::tuning::{FLOW_BUDGET, Flows};
use crate::{Side, Vertex};
use band::Band;
use growth::Growth;
use maximum::Flow;
use network::{End, Network};

/// Moves `cut` to the best one found in a band round it, and goes on from there while that is cheaper. The last
/// move is given up as soon as it cannot beat a `rival`.
pub(crate) fn refine(graph: Weighted, goal: Goal, cut: &mut Cut, flows: Flows, rival: Rating, log: &Log) {
    for moves_left in (0..flows.moves).rev() {
        let cost = cut.cost;
        let band = Band::around(graph, goal, cut, flows.reach(cut.separator.len(), graph.vertex_count()));
        let darts = band.graph.lists.head.len();
        let mut growth = Growth::new(&band, goal, goal.limits_for(cut.loads));
        let to_beat = cut.rating(goal).min(if moves_left == 0 { rival } else { Rating::WORST });
        let found = growth.best_cut(to_beat, FLOW_BUDGET * (darts + band.names.len()));
        log.note(Step::Flows, darts + growth.work());
        let Some(sides) = found else { break };
        band.names.iter().zip(sides).for_each(|(&v, side)| cut.shift(graph, v, side));
        cut.separator = band.names.iter().copied().filter(|&v| cut.sides[v] == Side::Separator).collect();
        debug_assert!(cut.is_sound(graph));
        if cut.cost >= cost {
            break;
        }
    }
}

/// Up to `wanted` paths from `sources` to `sinks` that share no vertex. Fewer only if there are no more.
pub(crate) fn disjoint_paths(
    graph: Rows,
    sources: &[Vertex],
    sinks: &[Vertex],
    wanted: u32,
) -> Vec<Vec<Vertex>> {
    let mut flow = Flow::between(Network::new(graph, |_| 1), [sources, sinks]);
    flow.maximise(End::Source, wanted - 1, usize::MAX);
    let path = |&start: &Vertex| std::iter::successors(Some(start), |&v| flow.network.successor(v)).collect();
    sources.iter().filter(|&&v| flow.network.is_used(v)).map(path).collect()
}
