//! Orders and separators. Neither call reads its options.

use crate::integer::Integer;
use crate::pointers::{Output, RawLists, weighted};
use crate::solve;
use crate::status::{Answer, Failure, Outcome};

/// Writes an order with little fill: the vertices by position to `perm`, and the positions by vertex to `iperm`.
///
/// # Safety
///
/// `graph` is as [`RawLists::read`] asks. The other pointers are null, or have an entry for each vertex.
pub(crate) unsafe fn node_nd<I: Integer>(
    graph: RawLists<I>,
    vwgt: *const I,
    perm: *mut I,
    iperm: *mut I,
) -> Outcome {
    // SAFETY: the caller vouches for the graph and its weights.
    let problem = unsafe { weighted(graph.read()?, vwgt) }?;
    let (vertices, base) = (problem.lists.count(), problem.lists.base);
    // SAFETY: each has an entry for each vertex, and `solve` consumes the inputs.
    let (perm, iperm) = unsafe { (Output::new(perm, vertices)?, Output::new(iperm, vertices)?) };
    let order = solve::order(problem)?;
    perm.fill_from(base, order.vertices_by_position().iter().map(|v| v.number()));
    iperm.fill_from(base, order.positions_by_vertex().iter().copied());
    Ok(Answer::Order { vertices })
}

/// Writes each vertex's side to `part`, as 0, 1, or 2 for the separator, and the separator's weight to `sepsize`.
///
/// # Safety
///
/// As for [`node_nd`], but `sepsize` has one entry.
pub(crate) unsafe fn vertex_separator<I: Integer>(
    graph: RawLists<I>,
    vwgt: *const I,
    sepsize: *mut I,
    part: *mut I,
) -> Outcome {
    // SAFETY: the caller vouches for the graph and its weights.
    let problem = unsafe { weighted(graph.read()?, vwgt) }?;
    let vertices = problem.lists.count();
    // SAFETY: they have one entry and one for each vertex, and `solve` consumes the inputs.
    let (sepsize, part) = unsafe { (Output::new(sepsize, 1)?, Output::new(part, vertices)?) };
    let separator = solve::separate(problem)?;
    let weight = separator.total_weight - separator.side_weights.iter().sum::<u64>();
    sepsize.fill([I::try_from(weight).map_err(|_| Failure::Input)?]);
    part.fill_from(0, separator.sides.iter().map(|&side| side as u32));
    Ok(Answer::Separator { vertices, weight })
}
