//! The steps from a matrix to a graph that is worth dissecting. Each makes a smaller graph, has the next step
//! order that, and puts its own vertices back.

use std::ops::Range;

use super::checkerboard::Checkerboard;
use super::job::{Job, Stretch};
use super::planar;
use super::plane_cuts::plane::Plane;
use super::reduce::Core;
use super::{Aim, EliminationOrder, Fill, OrderOptions, Piece, general, minimum_degree};
use crate::graph::Rows;
use crate::planarity::embed_rows;
use crate::skeleton::{Skeleton, is_dense, without_diagonals};
use crate::weights::if_unlike;
use crate::{Effort, Vertex};

/// Up to this size of separator a graph is a strip, which minimum degree orders better.
const THIN: usize = 16;

/// An order, and its pieces without their parents.
pub(super) struct Ordered {
    pub vertex_at: Vec<Vertex>,
    pub pieces: Vec<Piece>,
    /// Whether the graph is planar, if that came to light.
    pub is_planar: Option<bool>,
}

impl Ordered {
    fn rename(&mut self, names: &[Vertex]) {
        self.vertex_at.iter_mut().for_each(|v| *v = names[*v]);
    }

    /// The order that begins with `eliminated`, and goes on with this one of the others, which have `names`.
    fn after(mut self, mut eliminated: Vec<Vertex>, names: &[Vertex]) -> Self {
        self.move_pieces(|position| position + eliminated.len());
        eliminated.extend(self.vertex_at.iter().map(|&v| names[v]));
        Self { vertex_at: eliminated, ..self }
    }

    /// Moves the bounds of the pieces.
    pub fn move_pieces(&mut self, moved: impl Fn(usize) -> usize) {
        let both = |range: &Range<usize>| moved(range.start)..moved(range.end);
        for piece in &mut self.pieces {
            (piece.positions, piece.own) = (both(&piece.positions), both(&piece.own));
        }
    }
}

fn select(weights: Option<&[u32]>, vertices: &[Vertex]) -> Option<Vec<u32>> {
    weights.map(|weights| vertices.iter().map(|&v| weights[v]).collect())
}

/// Sets aside dense rows and then the vertices that must come last.
pub(super) fn order(graph: Rows, weights: Option<&[u32]>, options: &OrderOptions) -> Ordered {
    let mut last: Vec<_> = graph.vertices().filter(|&v| is_dense(graph, v)).collect();
    if last.is_empty() && options.last.is_empty() {
        return reduced(graph, weights, options);
    }
    let mut is_last = vec![false; graph.vertex_count()];
    options.last.iter().for_each(|&v| is_last[v] = true);
    last.retain(|&v| !std::mem::replace(&mut is_last[v], true));
    last.sort_by_key(|&v| graph.degree(v));
    last.extend(&options.last);
    let kept: Vec<_> = graph.vertices().filter(|&v| !is_last[v]).collect();
    let mut ordered = reduced(graph.induced(&kept).rows(), select(weights, &kept).as_deref(), options);
    ordered.rename(&kept);
    ordered.vertex_at.extend(&last);
    options.advance(last.len());
    let start = ordered.pieces.iter().map(|piece| piece.positions.start).min().unwrap_or(kept.len());
    let n = graph.vertex_count();
    ordered.pieces.push(Piece { positions: start..n, own: kept.len()..n, parent: None });
    ordered.is_planar = ordered.is_planar.filter(|&is_planar| !is_planar);
    ordered
}

/// Eliminates vertices of low degree. That eats chains from their ends, which is bad for the height.
fn reduced(graph: Rows, weights: Option<&[u32]>, options: &OrderOptions) -> Ordered {
    let may_reduce = options.aim == Aim::Fill && if_unlike(weights).is_none();
    let Some(core) = may_reduce.then(|| Core::of(graph)).flatten() else {
        return compared(graph, weights, options);
    };
    let Core { lists, kept, eliminated, keeps_planarity } = core;
    options.advance(eliminated.len());
    let ordered = compared(lists.rows(), None, options).after(eliminated, &kept);
    Ordered { is_planar: ordered.is_planar.filter(|_| keeps_planarity), ..ordered }
}

/// Tries minimum degree too, where it may win.
fn compared(graph: Rows, weights: Option<&[u32]>, options: &OrderOptions) -> Ordered {
    let mut ordered = dissected(graph, weights, options);
    let mut separators = ordered.pieces.iter().filter(|piece| piece.own != piece.positions).peekable();
    let is_cut = separators.peek().is_some();
    let is_thin = separators.all(|piece| piece.own.len() <= THIN);
    let may_win = is_thin || options.effort == Effort::Best;
    if options.aim == Aim::Fill
        && is_cut
        && may_win
        && let Some(greedy) = minimum_degree::of_rows(graph)
    {
        let own = EliminationOrder::trusted(ordered.vertex_at.clone());
        let nonzeros =
            |order| Fill::measure(graph, order, |v| weights.map_or(1, |weights| weights[v])).nonzeros;
        if nonzeros(&greedy) < nonzeros(&own) {
            let all = 0..graph.vertex_count();
            ordered.vertex_at = greedy.vertices_by_position().to_vec();
            ordered.pieces = vec![Piece { positions: all.clone(), own: all, parent: None }];
        }
    }
    ordered
}

/// Dissects the graph as a plane one if it is; or else the mesh that it hides; or else as any graph.
fn dissected(graph: Rows, weights: Option<&[u32]>, options: &OrderOptions) -> Ordered {
    if if_unlike(weights).is_some() {
        return by_skeleton(graph, weights, options);
    }
    if let Some(ordered) = by_checkerboard(graph, options) {
        return ordered;
    }
    match by_plane(graph, options) {
        Some(ordered) => Ordered { is_planar: Some(true), ..ordered },
        None => Ordered { is_planar: Some(false), ..by_skeleton(graph, weights, options) },
    }
}

fn by_checkerboard(graph: Rows, options: &OrderOptions) -> Option<Ordered> {
    let Checkerboard { lists, black, red } = Checkerboard::of(graph)?;
    let ordered = by_quadrilaterals(lists.rows(), options)?;
    options.advance(red.len());
    Some(ordered.after(red, &black))
}

fn by_quadrilaterals(graph: Rows, options: &OrderOptions) -> Option<Ordered> {
    let sides = without_diagonals(graph)?;
    let (embedded, names) = embed_rows(sides.rows())?;
    drop(sides);
    let mut plane = Plane::new(embedded);
    let is_mesh = plane.cross_cells(graph, |v| names.as_ref().map_or(v, |names| names[v]));
    is_mesh.then(|| {
        run(graph, None, options, |job, stretch| planar::dissect(job, &plane, names.as_deref(), stretch))
    })
}

fn by_skeleton(graph: Rows, weights: Option<&[u32]>, options: &OrderOptions) -> Ordered {
    let Some(skeleton) = Skeleton::of(graph, weights) else { return by_cells(graph, weights, options) };
    let (mesh, weights) = (skeleton.lists.rows(), if_unlike(Some(&skeleton.weights)));
    options.advance(graph.vertex_count() - mesh.vertex_count());
    let plane = if weights.is_none() { by_plane(mesh, options) } else { None };
    let mut ordered = plane.unwrap_or_else(|| by_cells(mesh, weights, options));
    let starts;
    (ordered.vertex_at, starts) = skeleton.expand(&ordered.vertex_at);
    ordered.move_pieces(|position| starts[position] as usize);
    ordered
}

/// For a graph that is not planar, or whose weights differ.
fn by_cells(graph: Rows, weights: Option<&[u32]>, options: &OrderOptions) -> Ordered {
    let weights = if_unlike(weights);
    let plane = if weights.is_none() { by_quadrilaterals(graph, options) } else { None };
    plane.unwrap_or_else(|| run(graph, weights, options, general::dissect))
}

/// `None` unless the graph is planar.
fn by_plane(graph: Rows, options: &OrderOptions) -> Option<Ordered> {
    let (embedded, names) = embed_rows(graph)?;
    let plane = Plane::new(embedded);
    let mut ordered =
        run(plane.rows(), None, options, |job, stretch| planar::dissect(job, &plane, None, stretch));
    if let Some(names) = names {
        ordered.rename(&names);
    }
    Some(ordered)
}

fn run(
    graph: Rows,
    weights: Option<&[u32]>,
    options: &OrderOptions,
    dissect: impl FnOnce(&Job, Stretch),
) -> Ordered {
    let job = Job { graph, weights, options, memory: Default::default() };
    let mut vertex_at = vec![Vertex(0); graph.vertex_count()];
    dissect(&job, Stretch { slots: &mut vertex_at, start: 0 });
    Ordered { vertex_at, pieces: job.into_pieces(), is_planar: None }
}
