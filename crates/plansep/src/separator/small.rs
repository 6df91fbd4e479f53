//! The method `small`: reduce the graph, cut what is left, lift the cut, and refine it on the true graph.

use super::{lipton_tarjan, one_component};
use crate::cut::{self, Cut, Disconnected, Goal, Moves, Rating, flow};
use crate::graph::{Rows, Weighted};
use crate::reduce::{Reduction, dense_rows, dominated, twins};
use crate::route::{Log, Step};
use crate::tuning::{AFTER_REDUCTION, Plan, Preset, TOLERATED_LOSS};
use crate::{Method, Minimise, SeparateOptions, Separator, Side, Weights, parallel};

pub(super) fn separate(rows: Rows, weights: &Weights, options: &SeparateOptions) -> Separator {
    let costs = if options.minimise == Minimise::Weight { weights.as_costs() } else { None };
    let graph = Weighted { rows, loads: weights.values.as_deref(), costs: costs.as_deref() };
    let goal = Goal::cheapest(weights.total(), [options.balance.limit(weights.total()); 2]);
    let (log, n) = (Log::default(), rows.vertex_count());
    let plans = Preset::of(options.effort).separator.iter().collect();
    let cuts = parallel::map(n, plans, |plan| Pipeline { plan, log: &log }.cut(graph, goal));
    let mut best = cuts.into_iter().reduce(|best, cut| best.or_better(cut, goal)).expect("there is a plan");
    // This backs the bound on the size. The search seldom needs it.
    if graph.costs.is_none()
        && best.separator.len().pow(2) > 8 * n
        && let Some(bounded) = lipton_tarjan::separator(rows, weights)
    {
        log.note(Step::LiptonTarjan, rows.head.len());
        best = best.or_better(Cut::around(graph, &bounded, goal), goal);
    }
    debug_assert!(best.is_sound(graph) && best.rating(goal).keeps_limits());
    Separator { route: log.into_route(), ..Separator::from_sides(best.sides, weights, Method::Small) }
}

/// Each step cuts a graph, by handing the next one a smaller graph if it can.
#[derive(Clone, Copy)]
struct Pipeline<'a> {
    plan: &'a Plan,
    log: &'a Log,
}

type Next<'a> = fn(Pipeline<'a>, Weighted, Goal) -> Cut;

impl<'a> Pipeline<'a> {
    fn cut(self, graph: Weighted, goal: Goal) -> Cut {
        let Some(reduction) = dense_rows::of(graph, &[]) else { return self.merge_twins(graph, goal) };
        // A dense row may lie within one side after all.
        self.refined(graph, goal, self.through(&reduction, graph, goal, Self::merge_twins))
    }

    /// A graph that may be planar has few twins, and hides no mesh.
    fn merge_twins(self, graph: Weighted, goal: Goal) -> Cut {
        match graph.rows.is_too_dense().then(|| twins::of(graph, self.log)).flatten() {
            Some(reduction) => self.through(&reduction, graph, goal, Self::keep_corners),
            None => self.keep_corners(graph, goal),
        }
    }

    fn keep_corners(self, graph: Weighted, goal: Goal) -> Cut {
        let Some(reduction) = graph.rows.is_too_dense().then(|| dominated::of(graph, self.log)).flatten()
        else {
            return self.split_components(graph, goal);
        };
        let lifted = self.through(&reduction, graph, goal, Self::split_components);
        let lifted_cost = lifted.cost;
        let refined = self.refined(graph, goal, lifted);
        if lifted_cost as f32 <= TOLERATED_LOSS * refined.cost as f32 {
            return refined;
        }
        refined.or_better(self.split_components(graph, goal), goal)
    }

    fn split_components(self, graph: Weighted, goal: Goal) -> Cut {
        self.search(graph, goal).unwrap_or_else(|Disconnected| {
            self.log.note(Step::Components, graph.rows.head.len());
            one_component::cut(graph, goal, |component, goal| {
                self.search(component, goal).expect("it is connected")
            })
        })
    }

    fn search(self, graph: Weighted, goal: Goal) -> Result<Cut, Disconnected> {
        let all = |side| Ok(Cut::new(graph, vec![side; graph.vertex_count()]));
        match graph.vertex_count() {
            _ if goal.least_side() == 0 => all(Side::First),
            1 => all(Side::Separator),
            _ => cut::best(graph, goal, self.plan, self.log),
        }
    }

    /// Has `next` cut the smaller graph, and lifts that cut.
    fn through(self, reduction: &Reduction, graph: Weighted, goal: Goal, next: Next<'a>) -> Cut {
        self.log.note(reduction.step, graph.rows.head.len());
        let smaller = reduction.smaller.view();
        reduction.lift_cut(graph, &next(self, smaller, goal.with_total(smaller.total_load())))
    }

    /// Mends what a reduction that is not exact has lost.
    fn refined(self, graph: Weighted, goal: Goal, mut cut: Cut) -> Cut {
        cut.enforce_limits(graph, goal);
        Moves::default().refine(graph, goal, &mut cut, self.log);
        flow::refine(graph, goal, &mut cut, AFTER_REDUCTION, Rating::WORST, self.log);
        cut
    }
}
