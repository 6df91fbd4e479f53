//! The search for a cut of one connected graph, which separators and orders share.
//!
//! ```text
//!        ┌─ if its model is planar ──▶ planar cycles and a multilevel cut of the model ──▶ lift ─┐
//! graph ─┤                                                                                       ├─▶ flows ──▶ the best
//!        └─ if not, or if costs differ ──▶ multilevel cuts and a frontier of the graph itself ───┘
//! ```

pub(crate) mod flow;
mod goal;
mod model;
pub(crate) mod multilevel;
pub(crate) mod planar;
mod sides;

pub(crate) use goal::{Goal, Rating};
pub(crate) use multilevel::Moves;
pub(crate) use sides::{Cut, SIDES, in_separator};

use crate::graph::Weighted;
use crate::route::Log;
use crate::tuning::{Flows, Plan, Round};
use model::PlanarModel;
use multilevel::{Level, Multilevel};

/// The graph has several components, and a search needs one.
#[derive(Debug)]
pub(crate) struct Disconnected;

/// The best cut found that keeps the limits. The graph has at least two vertices.
pub(crate) fn best(graph: Weighted, goal: Goal, plan: &Plan, log: &Log) -> Result<Cut, Disconnected> {
    let mut contest = Contest { graph, goal, log, best: None, settled_by: None };
    let mean_degree = (graph.rows.head.len() as f32 / graph.vertex_count() as f32).max(1.0);
    let model = PlanarModel::of(graph, plan.model, log)?;
    // Neither balls nor a breadth-first tree follow a thin line of cheap vertices.
    let model_suffices = model.is_some() && graph.has_even_costs();
    if let Some(model) = model {
        on_model(&mut contest, model, plan.planar.of(mean_degree))?;
    }
    if !model_suffices {
        on_graph(&mut contest, plan.general.of(mean_degree))?;
    }
    let best = contest.best.expect("the first round has a candidate");
    debug_assert!(best.is_sound(graph) && best.rating(goal).keeps_limits());
    Ok(best)
}

fn on_model(contest: &mut Contest, mut model: PlanarModel, rounds: &[Round]) -> Result<(), Disconnected> {
    let (goal, log) = (contest.goal, contest.log);
    for round in rounds {
        if let Some(cut) = model.next_cycle(round.roots, goal, log) {
            contest.offer(model.lift(cut), round.each);
        }
        for &descent in round.descents {
            for cut in Multilevel::new(model.level(), goal, log)?.descend(descent) {
                contest.offer(model.lift(cut), round.each);
            }
        }
        contest.refine_best(round.best);
    }
    Ok(())
}

fn on_graph(contest: &mut Contest, rounds: &[Round]) -> Result<(), Disconnected> {
    let edge_weights = multilevel::edge_weights(contest.graph);
    let finest = Level { graph: contest.graph, edge_weights: edge_weights.as_deref() };
    let mut multilevel = Multilevel::new(finest, contest.goal, contest.log)?;
    for round in rounds {
        for &descent in round.descents {
            multilevel.descend(descent).into_iter().for_each(|cut| contest.offer(cut, round.each));
        }
        if let Some(cut) =
            contest.best.as_ref().filter(|_| round.frontier).and_then(|best| multilevel.frontier(best))
        {
            contest.offer(cut, round.each);
        }
        contest.refine_best(round.best);
    }
    Ok(())
}

/// Keeps the best of the candidates, each judged on the true graph.
struct Contest<'a> {
    graph: Weighted<'a>,
    goal: Goal,
    log: &'a Log,
    best: Option<Cut>,
    /// The flows that have refined it last. They need not run again.
    settled_by: Option<Flows>,
}

impl Contest<'_> {
    fn offer(&mut self, mut cut: Cut, flows: Flows) {
        cut.enforce_limits(self.graph, self.goal);
        let rival = self.best.as_ref().map_or(Rating::WORST, |best| best.rating(self.goal));
        flow::refine(self.graph, self.goal, &mut cut, flows, rival, self.log);
        if cut.rating(self.goal) < rival {
            (self.best, self.settled_by) = (Some(cut), None);
        }
    }

    fn refine_best(&mut self, flows: Flows) {
        if let Some(best) = &mut self.best
            && self.settled_by != Some(flows)
        {
            flow::refine(self.graph, self.goal, best, flows, Rating::WORST, self.log);
            self.settled_by = Some(flows);
        }
    }
}

/// The `step`-th of a sequence that spreads evenly over `0..range`, by the golden ratio.
pub(crate) fn golden(step: usize, range: usize) -> usize {
    let fraction = (step as u32).wrapping_mul(0x9E37_79B9);
    ((u64::from(fraction) * range as u64) >> 32) as usize
}
