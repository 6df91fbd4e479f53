//! The best cut that one breadth-first search of the radial graph shows.

use super::cut::{Cost, Cut, Goal, UNFIT};
use super::radial::Radial;
use crate::separator::ancestry::Load;
use crate::separator::tour::{Cycle, Sums, Tour};
use crate::separator::tree::Tree;
use crate::{Side, Vertex, Weights};

/// The memory of one search, for the next to use.
#[derive(Default)]
pub(super) struct Prober {
    tree: Tree,
    sums: Sums,
}

/// What a search found.
pub(super) struct Probe {
    pub cut: Cut,
    /// The last vertex that the search reached.
    pub farthest: Vertex,
}

impl Prober {
    /// Compares the fundamental cycles and the search's own frontiers. Some frontier always fits
    /// limits that sum to the total weight.
    pub fn probe(&mut self, radial: &Radial, weights: &Weights, goal: Goal, root: Vertex) -> Probe {
        let (graph, first_hub) = (&radial.graph, radial.first_hub);
        self.tree.reset(graph.vertex_count());
        self.tree.grow(graph, root, first_hub, |_, _| true);
        let load = |v: Vertex| {
            let real = v < first_hub;
            Load { size: real.into(), weight: u64::from(real) * weights.of(if real { v } else { Vertex(0) }) }
        };
        let (mut cost, frontier) = best_frontier(&self.tree, load, weights.total(), goal);

        let tour = Tour::new(graph, &self.tree, load, &mut self.sums);
        let mut best: Option<Cycle> = None;
        let lightest = weights.total().saturating_sub(goal.limits[1]).max(weights.total() / 64);
        // A side's weight is known only to within the cycle's own, which counts on small graphs.
        let margin = (2.0 / (first_hub.0 as f64).sqrt() * weights.total() as f64) as u64;
        tour.offer_cycles(lightest.saturating_sub(margin).max(lightest / 2), |cycle| {
            // From hub to hub, the closing edge would cross an edge of the graph.
            let [a, b] = cycle.corners.map(|corner| corner.vertex);
            let offered = goal.cost(cycle.size as usize, cycle.sides);
            if offered < cost && (a == b || a.min(b) < first_hub) {
                (cost, best) = (offered, Some(cycle));
            }
        });

        let visits = self.tree.visits();
        let mut sides = best.map_or_else(
            || {
                let ranks = frontier as u32..visits[frontier].first_child;
                let side = |rank| {
                    if ranks.contains(rank) {
                        Side::Separator
                    } else if *rank < ranks.start {
                        Side::First
                    } else {
                        Side::Second
                    }
                };
                self.tree.rank.iter().map(side).collect()
            },
            |cycle| tour.sides(&cycle.corners),
        );
        sides.truncate(first_hub.index());
        let farthest = visits.iter().rev().map(|visit| visit.vertex).find(|&v| v < first_hub).unwrap_or(root);
        Probe { cut: Cut::new(sides, weights), farthest }
    }
}

/// When the search takes up a vertex, its queue separates the vertices done from those not yet met.
/// Returns the best such cut's cost, and that vertex's rank.
fn best_frontier(tree: &Tree, load: impl Fn(Vertex) -> Load, total: u64, goal: Goal) -> (Cost, usize) {
    let visits = tree.visits();
    let (mut done, mut met, mut met_ranks) = (Load::default(), Load::default(), 0);
    let mut best = (UNFIT, 0);
    for (rank, visit) in visits.iter().enumerate() {
        let own = load(visit.vertex);
        // Far from the limits only the sums are needed, and the loop has no hard branch.
        if done.weight + own.weight >= total.saturating_sub(goal.limits[1]) / 2 {
            if done.weight > goal.limits[1] {
                break;
            }
            if own.size == 1 {
                met = visits[met_ranks..visit.first_child as usize]
                    .iter()
                    .fold(met, |sum, next| sum.plus(load(next.vertex)));
                met_ranks = visit.first_child as usize;
                best = best.min((
                    goal.cost((met.size - done.size) as usize, [done.weight, total - met.weight]),
                    rank,
                ));
            }
        }
        done = done.plus(own);
    }
    best
}
