//! A planar stand-in for a graph: its contracted balls, or a small graph itself.
//!
//! Contraction swallows short crossings, so the model of a graph that is not planar may be. Its cuts are true ones
//! all the same, as a cluster goes to one side whole.

use super::multilevel::{Coarse, Level};
use super::planar::balls;
use super::planar::roots::Roots;
use super::{Cut, Disconnected, Goal};
use crate::graph::Weighted;
use crate::route::{Log, Step};
use crate::tuning::{BALL_SIZES, CYCLE_PLAY, LEAST_MODEL, Model, SURFACE_EDGES};

pub(super) struct PlanarModel<'a> {
    graph: Weighted<'a>,
    /// `None` if the graph is its own model.
    balls: Option<Coarse>,
    roots: Roots,
}

impl<'a> PlanarModel<'a> {
    /// `None` unless the model is planar.
    pub fn of(graph: Weighted<'a>, model: Model, log: &Log) -> Result<Option<Self>, Disconnected> {
        let (rows, n) = (graph.rows, graph.vertex_count());
        let ball_size = match model {
            _ if rows.edge_count() > SURFACE_EDGES * n => return Ok(None),
            Model::None => return Ok(None),
            Model::Whole => 0,
            Model::Balls { usual, share } => {
                (n.isqrt() / share).max(usual.min(n / LEAST_MODEL)).min(BALL_SIZES[1])
            }
        };
        log.add_work(rows.head.len());
        if ball_size < BALL_SIZES[0] {
            let is_connected = rows.is_connected();
            let model = || Roots::new(graph).map(|roots| Self { graph, balls: None, roots });
            return is_connected.then(model).ok_or(Disconnected);
        }
        let balls = balls::contract(graph, ball_size).ok_or(Disconnected)?;
        let costs = (!graph.has_alike_costs()).then(|| mean_costs(&balls));
        let Some(roots) = Roots::new(Weighted { costs: costs.as_deref(), ..balls.graph.view() }) else {
            return Ok(None);
        };
        log.note(Step::Clusters, 0);
        Ok(Some(Self { graph, balls: Some(balls), roots }))
    }

    pub fn level(&self) -> Level<'_> {
        self.balls.as_ref().map_or(Level { graph: self.graph, edge_weights: None }, Coarse::level)
    }

    /// The cut of the model along the best cycle from `count` more roots, unless an earlier one was shorter.
    pub fn next_cycle(&mut self, count: usize, goal: Goal, log: &Log) -> Option<Cut> {
        let mean_load = goal.total() / self.level().graph.vertex_count() as u64;
        let cycle =
            self.roots.next_cycle(count, goal.with_play(mean_load.saturating_mul(CYCLE_PLAY)), log)?;
        Some(Cut::around(self.level().graph, &cycle, goal))
    }

    /// The cut of the graph for one of the model.
    pub fn lift(&self, cut: Cut) -> Cut {
        match &self.balls {
            Some(balls) => balls.project_cut(cut),
            None => cut,
        }
    }
}

/// The true separator passes through a ball at about its mean cost, whatever its size.
fn mean_costs(balls: &Coarse) -> Vec<u32> {
    let model = balls.graph.view();
    let mut sizes = vec![0u32; model.vertex_count()];
    balls.of_finer.iter().for_each(|&ball| sizes[ball] += 1);
    // In quarters, or weights of 1 and 2 would all round alike. A ball of one vertex must not overflow the sum.
    let scale = if model.total_cost() < 1 << 28 { 4 } else { 1 };
    model.rows.vertices().map(|ball| (model.cost(ball) * scale).div_ceil(sizes[ball])).collect()
}
