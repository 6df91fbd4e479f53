//! From a matrix to its order: reduce the graph, dissect what is left, and lift that order.

use std::ops::Range;

use super::job::{Job, Settings, Slots};
use super::{Aim, EliminationOrder, Fill, OrderOptions, Piece, general, minimum_degree, planar};
use crate::cut::planar::Plane;
use crate::cut::{Cut, Goal, Moves};
use crate::graph::Weighted;
use crate::reduce::{
    LiftedOrder, Reduction, checkerboard, dense_rows, diagonals, dominated, low_degree, twins,
};
use crate::route::{Log, Step};
use crate::tuning::{Preset, TOLERATED_LOSS};
use crate::{Side, Vertex};

/// An order, and its pieces without their parents.
pub(super) struct Ordered {
    pub vertex_at: Vec<Vertex>,
    pub pieces: Vec<Piece>,
    /// Whether the graph is planar, if that came to light.
    pub is_planar: Option<bool>,
}

/// The best order that the effort's presets find.
pub(super) fn order(graph: Weighted, options: &OrderOptions, log: &Log) -> Ordered {
    let (aim, tunings) = (options.aim, Preset::of(options.effort).orders(options.aim));
    let orders = (1..).zip(tunings).map(|(count, tuning)| {
        // The last takes the longest.
        let progress = options.progress.as_deref().filter(|_| count == tunings.len());
        Pipeline(Settings { aim, tuning, progress, log }).order(graph, &options.last)
    });
    orders.reduce(|best, other| better(graph, aim, best, other)).expect("there is a preset")
}

/// For the fill, the nonzeros and the operations count alike. Of equals, the first wins.
fn better(graph: Weighted, aim: Aim, one: Ordered, other: Ordered) -> Ordered {
    let price = |ordered: &Ordered| {
        let order = EliminationOrder::trusted(ordered.vertex_at.clone());
        let fill = Fill::measure(graph.rows, &order, |v| graph.cost(v));
        match aim {
            Aim::Fill => fill.nonzeros as f64 * (fill.operations + u128::from(fill.nonzeros)) as f64,
            Aim::Height => fill.mean_search_space(),
        }
    };
    if price(&other) < price(&one) { other } else { one }
}

/// Each step orders a graph, by handing the next one a smaller graph if it can.
#[derive(Clone, Copy)]
struct Pipeline<'a>(Settings<'a>);

impl Pipeline<'_> {
    /// Sets aside dense rows and the vertices that must come `last`.
    fn order(self, graph: Weighted, last: &[Vertex]) -> Ordered {
        let Some(reduction) = dense_rows::of(graph, last) else { return self.order_sparse(graph) };
        let mut ordered = self.lift(&reduction, self.order_sparse(reduction.smaller.view()));
        let (kept, n) = (reduction.smaller.view().vertex_count(), graph.vertex_count());
        let start = ordered.pieces.iter().map(|piece| piece.positions.start).min().unwrap_or(kept);
        ordered.pieces.push(Piece { positions: start..n, own: kept..n, parent: None });
        ordered
    }

    /// Eliminates vertices of low degree. That eats chains from their ends, which is bad for the height.
    fn order_sparse(self, graph: Weighted) -> Ordered {
        let graph = plain(graph);
        let may_reduce = self.0.aim == Aim::Fill && graph.costs.is_none();
        let Some(low_degree::Core { reduction, keeps_planarity }) =
            may_reduce.then(|| low_degree::of(graph)).flatten()
        else {
            return self.order_core(graph);
        };
        let core = self.order_core(reduction.smaller.view());
        Ordered { is_planar: core.is_planar.filter(|_| keeps_planarity), ..self.lift(&reduction, core) }
    }

    /// Dissects the graph as a plane one if it is; or else merges its twins.
    fn order_core(self, graph: Weighted) -> Ordered {
        if let Some(ordered) = self.by_checkerboard(graph) {
            return ordered;
        }
        if let Some(ordered) = self.by_plane(graph) {
            return Ordered { is_planar: Some(true), ..ordered };
        }
        let ordered = match twins::of(graph, self.0.log) {
            Some(reduction) => {
                let nodes = plain(reduction.smaller.view());
                self.lift(&reduction, self.by_plane(nodes).unwrap_or_else(|| self.order_nodes(nodes)))
            }
            None => self.order_nodes(graph),
        };
        Ordered { is_planar: self.takes_planes(graph).then_some(false), ..ordered }
    }

    /// Dissects the plane mesh that the graph hides; or else takes it as any graph.
    fn order_nodes(self, graph: Weighted) -> Ordered {
        let ordered = match dominated::of(graph, self.0.log) {
            Some(reduction) => self.by_corners(graph, &reduction),
            None => self.by_quadrilaterals(graph),
        };
        ordered.unwrap_or_else(|| self.dissect(graph, general::dissect))
    }

    fn by_corners(self, graph: Weighted, reduction: &Reduction) -> Option<Ordered> {
        // The order may yet be given up.
        let trial = Self(Settings { progress: None, ..self.0 });
        let corners = plain(reduction.smaller.view());
        let ordered = trial.by_plane(corners).or_else(|| trial.by_quadrilaterals(corners))?;
        let lifted = Some(trial.lift(reduction, ordered)).filter(|lifted| self.holds_up(graph, lifted))?;
        self.0.advance(graph.vertex_count());
        Some(lifted)
    }

    /// Whether the first cut of a lifted order is about as cheap as refining it on the true graph makes it.
    /// An order without a cut shows nothing.
    fn holds_up(self, graph: Weighted, Ordered { vertex_at, pieces, .. }: &Ordered) -> bool {
        let Some(top) = pieces.iter().max_by_key(|piece| piece.positions.len()) else { return false };
        let children = pieces.iter().filter(|piece| {
            top.positions.start <= piece.positions.start && piece.positions.end <= top.own.start
        });
        let Some(child) = children.max_by_key(|piece| piece.positions.len()) else { return false };
        let mut sides = vec![Side::Second; graph.vertex_count()];
        vertex_at[child.positions.clone()].iter().for_each(|&v| sides[v] = Side::First);
        vertex_at[top.own.clone()].iter().for_each(|&v| sides[v] = Side::Separator);
        let mut cut = Cut::new(graph, sides);
        let lifted_cost = cut.cost;
        Moves::default().refine(
            graph,
            Goal::for_dissection(graph.total_load(), 1.0, Aim::Fill),
            &mut cut,
            self.0.log,
        );
        lifted_cost as f32 <= TOLERATED_LOSS * cut.cost as f32
    }

    /// Whether the whole graph is dissected in the plane, if it can be. Cycles do not look for cheap vertices.
    fn takes_planes(self, graph: Weighted) -> bool {
        graph.costs.is_none() && self.0.tuning.plane_share >= 1.0
    }

    fn by_checkerboard(self, graph: Weighted) -> Option<Ordered> {
        let reduction = self.takes_planes(graph).then(|| checkerboard::of(graph))??;
        Some(self.lift(&reduction, self.by_quadrilaterals(reduction.smaller.view())?))
    }

    fn by_quadrilaterals(self, graph: Weighted) -> Option<Ordered> {
        let sides = self.takes_planes(graph).then(|| diagonals::without_diagonals(graph.rows))??;
        let mut plane = Plane::of(sides.rows())?;
        drop(sides);
        plane.cross_cells(graph.rows).then(|| {
            self.0.log.note(Step::Quadrilaterals, graph.rows.head.len());
            self.dissect(graph, |job, slots| planar::dissect(job, &plane, slots))
        })
    }

    /// `None` unless the graph is planar, and its costs are alike.
    fn by_plane(self, graph: Weighted) -> Option<Ordered> {
        let mut plane = self.takes_planes(graph).then(|| Plane::of(graph.rows))??;
        // The leaves are faster in the plane's own numbering.
        let names = plane.names.take();
        let dissect = |job: &Job, slots: Slots| planar::dissect(job, &plane, slots);
        let mut ordered = self.dissect(Weighted::unit(plane.rows()), dissect);
        if let Some(names) = names {
            ordered.vertex_at.iter_mut().for_each(|v| *v = names[*v]);
        }
        Some(ordered)
    }

    /// Runs a dissection, and then minimum degree too where that may win.
    fn dissect(self, graph: Weighted, dissect: impl FnOnce(&Job, Slots)) -> Ordered {
        let Settings { aim, tuning, log, .. } = self.0;
        let job = Job { graph, settings: self.0, memory: Default::default() };
        let mut vertex_at = vec![Vertex(0); graph.vertex_count()];
        dissect(&job, Slots { vertices: &mut vertex_at, start: 0 });
        let ordered = Ordered { vertex_at, pieces: job.into_pieces(), is_planar: None };
        let may_win = || tuning.always_compares || minimum_degree::may_win(graph.rows, &ordered.pieces);
        let compares =
            aim == Aim::Fill && ordered.pieces.iter().any(|piece| piece.own != piece.positions) && may_win();
        let Some(vertex_at) = compares.then(|| minimum_degree::order(graph.rows, log)).flatten() else {
            return ordered;
        };
        let all = 0..graph.vertex_count();
        let pieces = vec![Piece { positions: all.clone(), own: all, parent: None }];
        better(graph, aim, ordered, Ordered { vertex_at, pieces, is_planar: None })
    }

    /// The order of the graph that was reduced. It is known not to be planar only if the smaller one is not.
    fn lift(
        self,
        reduction: &Reduction,
        Ordered { vertex_at: smaller, mut pieces, is_planar }: Ordered,
    ) -> Ordered {
        let LiftedOrder { vertex_at, moved } = reduction.lift_order(&smaller);
        self.0.log.note(reduction.step, vertex_at.len());
        self.0.advance(vertex_at.len() - smaller.len());
        let both = |range: &Range<usize>| moved[range.start] as usize..moved[range.end] as usize;
        for piece in &mut pieces {
            (piece.positions, piece.own) = (both(&piece.positions), both(&piece.own));
        }
        Ordered { vertex_at, pieces, is_planar: is_planar.filter(|&is_planar| !is_planar) }
    }
}

/// The graph without its weights, if they are alike.
fn plain(graph: Weighted) -> Weighted {
    if graph.has_alike_costs() { Weighted::unit(graph.rows) } else { graph }
}
