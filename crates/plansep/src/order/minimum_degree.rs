//! Approximate minimum degree, by Amestoy, Davis and Duff. It beats dissection on strips, and on networks that have
//! no small separators or are held together by hubs.

use super::Piece;
use crate::Vertex;
use crate::graph::Rows;
use crate::route::{Log, Step};
use crate::tuning::{HUB_DARTS, MINIMUM_DEGREE_BUDGET, THIN};

/// Whether it has a chance against the dissection into these `pieces`.
pub(super) fn may_win(graph: Rows, pieces: &[Piece]) -> bool {
    let separators = pieces.iter().filter(|piece| piece.own != piece.positions);
    let Some(widest) = separators.map(|piece| piece.own.len()).max() else { return false };
    // A solid's separator has about n^(2/3) vertices.
    let is_expander = (widest as f64).powi(4) > (graph.vertex_count() as f64).powi(3);
    let hub_degree = graph.hub_degree();
    let degrees = graph.vertices().map(|v| graph.degree(v));
    let at_hubs: usize = degrees.filter(|&degree| degree > hub_degree).sum();
    widest <= THIN || is_expander || at_hubs as f32 > HUB_DARTS * graph.head.len() as f32
}

/// The vertices in the order that the `amd` crate finds.
pub(super) fn order(graph: Rows, log: &Log) -> Option<Vec<Vertex>> {
    let n = graph.vertex_count();
    let mut heads: Vec<u32> = graph.head.iter().map(|v| v.0).collect();
    graph.vertices().for_each(|v| heads[graph.span(v)].sort_unstable());
    let most = affordable_degree(graph);
    let degrees = graph.vertices().map(|v| graph.degree(v));
    log.note(
        Step::MinimumDegree,
        degrees.filter(|&degree| degree <= most).map(|degree| degree * degree).sum(),
    );
    let dense = (most as f64 + 0.5) / (n as f64).sqrt();
    let control = amd::Control { dense, ..amd::Control::default() };
    let (vertex_at, ..) = amd::order(n as u32, graph.first, &heads, &control).ok()?;
    Some(vertex_at.into_iter().map(Vertex).collect())
}

/// A row is read again for each neighbour that is eliminated, so it takes the square of its degree. Rows above this
/// degree would break the budget, and go last unseen.
fn affordable_degree(graph: Rows) -> usize {
    let mut degrees: Vec<usize> = graph.vertices().map(|v| graph.degree(v)).collect();
    degrees.sort_unstable();
    let mut left = graph.head.len() * (MINIMUM_DEGREE_BUDGET + 2 * graph.mean_degree());
    let is_paid = |alike: &&[usize]| {
        let work = alike[0].pow(2).saturating_mul(alike.len());
        left.checked_sub(work).map(|rest| left = rest).is_some()
    };
    degrees.chunk_by(usize::eq).take_while(is_paid).last().map_or(0, |alike| alike[0])
}
