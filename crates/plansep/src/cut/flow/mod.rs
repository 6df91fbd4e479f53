//! Flows through vertices or edges: better cuts, and disjoint paths.
//!
//! [`network`] holds a flow, [`maximum`] makes it a maximum, and [`growth`] adds terminals until a minimum cut of a
//! [`band`] is balanced.

mod band;
mod edges;
mod growth;
mod maximum;
mod network;
#[cfg(test)]
mod tests;
mod vertices;

use super::{Cut, Goal, Rating};
use crate::graph::{Rows, Weighted};
use crate::route::{Log, Step};
use crate::tuning::Flows;
use crate::{Side, Vertex};
pub(crate) use band::Band;
use edges::EdgeNetwork;
use growth::Growth;
pub(crate) use growth::Judge;
use maximum::Flow;
use network::End;
use vertices::VertexNetwork;

impl Judge for Goal {
    type Rating = Rating;

    fn total(&self) -> u64 {
        Goal::total(*self)
    }

    #[inline]
    fn rate(&self, cost: u32, loads: [u64; 2]) -> Rating {
        Goal::rate(*self, cost, loads)
    }

    fn dearest(&self, rating: Rating) -> u32 {
        Goal::dearest(*self, rating)
    }
}

/// The sides of the band's vertices in the best edge cut that beats `to_beat`. `limits` are those of the two sides.
pub(crate) fn best_edge_cut<J: Judge>(
    band: &Band,
    edge_weights: &[u32],
    judge: &J,
    limits: [u64; 2],
    to_beat: J::Rating,
) -> Option<Vec<Side>> {
    let network = EdgeNetwork::new(band.graph.lists.rows(), edge_weights);
    Growth::new(band, network, judge, limits).best_cut(to_beat, band.budget())
}

/// Moves `cut` to the best one found in a band round it, and goes on from there while that is cheaper. The last
/// move is given up as soon as it cannot beat a `rival`.
pub(crate) fn refine(graph: Weighted, goal: Goal, cut: &mut Cut, flows: Flows, rival: Rating, log: &Log) {
    for moves_left in (0..flows.moves).rev() {
        let cost = cut.cost;
        let band = Band::around(graph, goal, cut, flows.reach(cut.separator.len(), graph.vertex_count()));
        let darts = band.graph.lists.head.len();
        let network = VertexNetwork::new(band.graph.lists.rows(), |v| band.graph.view().cost(v));
        let mut growth = Growth::new(&band, network, &goal, goal.limits_for(cut.loads));
        let to_beat = cut.rating(goal).min(if moves_left == 0 { rival } else { Rating::WORST });
        let found = growth.best_cut(to_beat, band.budget());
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
    let mut flow = Flow::between(VertexNetwork::new(graph, |_| 1), [sources, sinks]);
    flow.maximise(End::Source, wanted - 1, usize::MAX);
    let path = |&start: &Vertex| std::iter::successors(Some(start), |&v| flow.network.successor(v)).collect();
    sources.iter().filter(|&&v| flow.network.is_used(v)).map(path).collect()
}
