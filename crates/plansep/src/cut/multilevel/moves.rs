//! Improves a cut one vertex at a time, after Fiduccia and Mattheyses.
//!
//! A pass moves vertices of the separator to one side, each of which pulls its neighbours on the other side into
//! the separator. It goes on through worse cuts for a while, and then returns to the best that it saw.

use super::gains::Gains;
use crate::cut::{Cut, Goal, SIDES};
use crate::graph::Weighted;
use crate::route::Log;
use crate::tuning::{self, IDLE_WORK, MOST_PASSES};
use crate::{Side, Vertex};

/// Keeps its memory from level to level.
#[derive(Default)]
pub(crate) struct Moves {
    /// For a vertex of the separator: its cost, less that of its neighbours on the side that shrinks.
    gain: Vec<i32>,
    queue: Gains,
    /// Each vertex that has changed sides in this pass, and where it was.
    changes: Vec<(Vertex, Side)>,
    work: usize,
}

impl Moves {
    /// Passes take turns between the sides, until one gains nothing.
    pub fn refine(&mut self, graph: Weighted, goal: Goal, cut: &mut Cut, log: &Log) {
        if self.gain.len() < graph.vertex_count() {
            self.gain = vec![0; graph.vertex_count()];
        }
        let limits = goal.limits_for(cut.loads);
        let room = |side: usize| limits[side].saturating_sub(cut.loads[side]);
        let mut growing = usize::from(room(1) > room(0));
        for pass in 0..MOST_PASSES {
            crate::cancel::checkpoint();
            let has_gained = match graph.costs {
                Some(costs) => self.pass(graph, |v| costs[v] as i32, goal, cut, growing),
                None => self.pass(graph, |_| 1, goal, cut, growing),
            };
            if !has_gained && pass > 0 {
                break;
            }
            growing = 1 - growing;
        }
        log.add_work(std::mem::take(&mut self.work));
        debug_assert!(cut.is_sound(graph));
    }

    /// Returns whether the cut is better.
    fn pass(
        &mut self,
        graph: Weighted,
        cost: impl Fn(Vertex) -> i32,
        goal: Goal,
        cut: &mut Cut,
        growing: usize,
    ) -> bool {
        let Self { gain, queue, changes, work } = self;
        let (rows, shrinking) = (graph.rows, 1 - growing);
        let (target, source) = (SIDES[growing], SIDES[shrinking]);
        let sides = &mut cut.sides[..];
        changes.clear();
        let work_before = *work;
        for &v in &cut.separator {
            let pull: i32 = rows.neighbours(v).iter().map(|&u| cost(u) * i32::from(sides[u] == source)).sum();
            gain[v] = cost(v) - pull;
            *work += rows.degree(v);
        }
        queue.refill(cut.separator.iter().map(|&v| (v, gain[v])));
        let patience = tuning::separator_patience(cut.separator.len());
        let idle_work = (IDLE_WORK * (*work - work_before) as f32) as usize;
        let mut work_at_best = *work;
        let (mut loads, mut separator_cost) = (cut.loads, cut.cost);
        let (mut best, mut kept, mut idle) = (goal.rate(cut.cost, loads), 0, 0);
        while let Some((v, own_gain)) =
            queue.best(|v, listed| sides[v] == Side::Separator && gain[v] == listed)
        {
            loads[growing] += graph.load(v);
            separator_cost = separator_cost.wrapping_add_signed(-own_gain);
            if loads[growing] > goal.limits_for(loads)[growing] {
                break;
            }
            sides[v] = target;
            changes.push((v, Side::Separator));
            *work += rows.degree(v);
            for &u in rows.neighbours(v) {
                if sides[u] != source {
                    continue;
                }
                sides[u] = Side::Separator;
                changes.push((u, source));
                loads[shrinking] -= graph.load(u);
                let mut pull = 0;
                for &w in rows.neighbours(u) {
                    pull += cost(w) * i32::from(sides[w] == source);
                    if sides[w] == Side::Separator {
                        gain[w] += cost(u);
                        queue.push(w, gain[w]);
                    }
                }
                gain[u] = cost(u) - pull;
                queue.push(u, gain[u]);
                *work += rows.degree(u);
            }
            let rating = goal.rate(separator_cost, loads);
            idle += 1;
            if rating < best {
                (best, kept, idle) = (rating, changes.len(), 0);
                work_at_best = *work;
                (cut.loads, cut.cost) = (loads, separator_cost);
            } else if idle > patience || *work - work_at_best > idle_work {
                break;
            }
        }
        changes.drain(kept..).rev().for_each(|(v, side)| sides[v] = side);
        cut.separator.extend(changes.iter().filter(|&&(_, from)| from == source).map(|&(v, _)| v));
        cut.separator.retain(|&v| sides[v] == Side::Separator);
        kept > 0
    }
}
