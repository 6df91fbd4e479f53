//! The best cut that one breadth-first search of the radial graph shows.
//!
//! ```text
//!        root                      root
//!        ╱  ╲                     ╱ │ ╲        done
//!       o    o                   ●──●──●       the queue
//!      ╱inside╲                 ╱ ╲   ╱ ╲
//!     o╌╌╌╌╌╌╌╌o               o   o o   o     not yet met
//!  a fundamental cycle            a frontier
//! ```

use super::combine;
use super::cut::{Cost, Cut, Goal, UNFIT, is_narrow};
use super::radial::Radial;
use crate::separator::ancestry::Load;
use crate::separator::tour::{Cycle, Sums, Tour};
use crate::separator::tree::Tree;
use crate::{Side, Vertex, Weights};

/// A cycle must cut off one such part of the total weight: alone, and in a combination.
const LIGHTEST_SIDE: u64 = 64;
const LIGHTEST_PIECE: u64 = 128;

/// The memory of one search, for the next to use.
#[derive(Default)]
pub(super) struct RootSearch {
    tree: Tree,
    sums: Sums,
}

/// What a search found.
pub(super) struct Candidate {
    pub cut: Cut,
    /// The last vertex that the search reached.
    pub farthest: Vertex,
}

impl Candidate {
    /// The `step`-th of some vertices spread over the separator.
    pub fn root_on_cut(&self, step: usize) -> Option<Vertex> {
        self.cut.separator.get(golden(step, self.cut.separator.len())).copied()
    }
}

impl RootSearch {
    /// Compares the fundamental cycles and the search's own frontiers. Some frontier always fits
    /// limits that sum to the total weight.
    pub fn run(&mut self, radial: &Radial, weights: &Weights, goal: Goal, root: Vertex) -> Candidate {
        let (graph, first_hub) = (&radial.graph, radial.first_hub);
        self.tree.reset(graph.vertex_count());
        self.tree.grow(graph, root, first_hub, |_, _| true);
        let load = |v: Vertex| {
            let real = v < first_hub;
            Load { size: real.into(), weight: u64::from(real) * weights.of(if real { v } else { Vertex(0) }) }
        };
        let (cost, frontier) = best_frontier(&self.tree, load, weights.total(), goal);

        let visits = self.tree.visits();
        let by_frontier = || {
            let queue = frontier as u32..visits[frontier].first_child;
            let beyond = |rank: u32| if rank < queue.end { Side::Separator } else { Side::Second };
            let side = |&rank: &u32| if rank < queue.start { Side::First } else { beyond(rank) };
            Cut::new(self.tree.rank[..first_hub.index()].iter().map(side).collect(), weights)
        };
        let tour = radial.is_embedded.then(|| Tour::new(graph, &self.tree, load, &mut self.sums));
        let cut = match tour {
            Some(tour) => best_cycles(&tour, first_hub, weights, goal, cost, by_frontier),
            None => by_frontier(),
        };
        let farthest = visits.iter().rev().map(|visit| visit.vertex).find(|&v| v < first_hub).unwrap_or(root);
        Candidate { cut, farthest }
    }
}

/// The best cut by one cycle or a few, or `otherwise` if none beats its `cost`.
fn best_cycles(
    tour: &Tour<impl Fn(Vertex) -> Load>,
    first_hub: Vertex,
    weights: &Weights,
    goal: Goal,
    mut cost: Cost,
    otherwise: impl FnOnce() -> Cut,
) -> Cut {
    let lightest = goal.total.saturating_sub(goal.limits[1]).max(goal.total / LIGHTEST_SIDE);
    // A side's weight is known only to within the cycle's own, which counts on small graphs.
    let margin = (2.0 / f64::from(first_hub.0).sqrt() * goal.total as f64) as u64;
    // From hub to hub, the closing edge would cross an edge of the graph.
    let separates = |&Cycle { corners: [a, b], .. }: &Cycle| a.vertex.min(b.vertex) < first_hub;
    let mut best = None;
    tour.offer_cycles(lightest.saturating_sub(margin).max(lightest / 2), |cycle| {
        let offered = goal.cost(cycle.size as usize, cycle.sides);
        if offered < cost && separates(&cycle) {
            (cost, best) = (offered, Some(cycle));
        }
    });
    let cut_by = |cycles: &[Cycle]| {
        let mut sides = tour.sides(&cycles.iter().map(|cycle| cycle.corners).collect::<Vec<_>>());
        sides.truncate(first_hub.index());
        Cut::new(sides, weights)
    };
    let cut = best.map_or_else(otherwise, |cycle| cut_by(&[cycle]));
    if !(3..=combine::MAX_SIZE).contains(&cost.size) || !is_narrow(cost.size as usize, first_hub.index()) {
        return cut;
    }
    let mut short = Vec::new();
    tour.offer_cycles(goal.total / LIGHTEST_PIECE, |cycle| {
        if u64::from(cycle.size) < cost.size && separates(&cycle) {
            short.push(cycle);
        }
    });
    let combined = combine::combine(&short, goal, cost).map(|cycles| cut_by(&cycles));
    combined.filter(|combined| goal.cost_of(combined) < cost).unwrap_or(cut)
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
                let cost = goal.cost((met.size - done.size) as usize, [done.weight, total - met.weight]);
                best = best.min((cost, rank));
            }
        }
        done = done.plus(own);
    }
    best
}

/// The `step`-th of a sequence that spreads evenly over `0..range`.
pub(crate) fn golden(step: usize, range: usize) -> usize {
    ((u64::from((step as u32).wrapping_mul(0x9E37_79B9)) * range as u64) >> 32) as usize
}
