//! Separators for nested dissection, which trade size against balance and must be cheap.

use super::cut::Goal;
use super::probe::Prober;
use super::radial::Radial;
use super::refine::Band;
use super::search::{Plan, search};
use crate::{Effort, Graph, Side, Vertex, Weights};

/// Above this size, searching a model of clusters is cheaper than one probe of the piece itself.
const MODELLED: usize = 30_000;
/// Below this size, a minimum cut seldom improves a cycle.
const REFINED: usize = 1000;

/// Keeps its memory from piece to piece.
#[derive(Default)]
pub(crate) struct Bisector {
    prober: Prober,
    band: Band,
}

impl Bisector {
    /// Cuts a connected piece of several vertices, which is `share` of the graph that is being ordered.
    /// No side keeps over three quarters.
    pub fn bisect(&mut self, graph: &Graph, embedded: bool, effort: Effort, share: f64) -> Vec<Side> {
        let n = graph.vertex_count();
        let (weights, limit) = (Weights::unit(n), (3 * n / 4) as u64);
        let goal = Goal { limits: [limit; 2], total: n as u64, thick: false, by_ratio: true };
        // The first cuts decide most of the operations, and there are few of them.
        let is_early = share > 0.2;
        if !embedded || n > MODELLED {
            let effort = if effort == Effort::Default && !is_early { Effort::Fast } else { effort };
            return search(graph, embedded, &weights, goal, Plan::new(n, embedded, effort)).sides;
        }
        let roots = match effort {
            Effort::Fast => 1,
            Effort::Default if !is_early => 1 + usize::from(share > 0.03),
            Effort::Default | Effort::Best => 6,
        };
        let radial = Radial::of(graph);
        let root = radial.largest_hubs(1).pop().unwrap_or(Vertex(0));
        let mut best = self.prober.probe(&radial, &weights, goal, root);
        for step in 1..roots {
            let root = best.root_on_cut(step).filter(|_| step != 2).unwrap_or(best.farthest);
            best = std::cmp::min_by_key(best, self.prober.probe(&radial, &weights, goal, root), |probe| {
                goal.cost_of(&probe.cut)
            });
        }
        if effort == Effort::Best || (effort == Effort::Default && n > REFINED) {
            let reach = 6 * best.cut.separator.len();
            self.band.refine(graph, &weights, goal, &mut best.cut, reach, 1);
        }
        best.cut.sides
    }
}
