//! Partitions of a graph.

use crate::integer::wide;
use crate::options::{self, Request, Scheme, Slots};
use crate::pointers::{Output, RawLists, optional, single, weighted};
use crate::problem::weights_unless_unit;
use crate::status::{Answer, Failure, Outcome};
use crate::{Index, Real, solve};

/// The arguments that say which parts are wanted.
pub(crate) struct RawRequest {
    /// None where the options name it.
    pub(crate) scheme: Option<Scheme>,
    pub(crate) nparts: *const Index,
    pub(crate) tpwgts: *const Real,
    pub(crate) ubvec: *const Real,
    pub(crate) options: *const Index,
}

impl RawRequest {
    /// # Safety
    ///
    /// Each pointer is null or valid: `nparts` for one entry k, `tpwgts` for k, `ubvec` for one, and `options` for 40.
    pub(super) unsafe fn read(self) -> Result<Request, Failure> {
        // SAFETY: `nparts` has one entry.
        let parts = usize::try_from(unsafe { single(self.nparts) }?)?;
        // SAFETY: these are the lengths that the caller vouches for.
        let (targets, ubvec, slots) = unsafe {
            (optional(self.tpwgts, parts)?, optional(self.ubvec, 1)?, optional(self.options, options::COUNT)?)
        };
        Request::new(self.scheme, parts, targets, ubvec.map(|ubvec| ubvec[0]), Slots(slots))
    }
}

/// Writes each vertex's part to `part`, and the weight of the edges between parts to `edgecut`.
///
/// # Safety
///
/// `graph` and `request` are as their `read` asks. The other pointers are null or valid: `ncon` and `edgecut` for
/// one entry, `vwgt` and `part` for one a vertex, and `adjwgt` for one a neighbour in the lists.
pub(crate) unsafe fn part_graph(
    graph: RawLists<Index>,
    ncon: *const Index,
    vwgt: *const Index,
    adjwgt: *const Index,
    request: RawRequest,
    edgecut: *mut Index,
    part: *mut Index,
) -> Outcome {
    // SAFETY: `ncon` has one entry.
    match wide(unsafe { single(ncon) }?) {
        ..1 => return Err(Failure::Input),
        1 => {}
        _ => return Err(Failure::Unserved("several constraints")),
    }
    // SAFETY: the caller vouches for the request, the graph and its weights.
    let (request, problem) = unsafe { (request.read()?, weighted(graph.read()?, vwgt)?) };
    // SAFETY: `adjwgt` has an entry for each neighbour in the lists.
    let edge_weights = weights_unless_unit(unsafe { optional(adjwgt, problem.lists.entries.len()) }?)?;
    let (vertices, base) = (problem.lists.count(), problem.lists.base);
    // SAFETY: they have one entry and one for each vertex, and `solve` consumes the inputs.
    let (edgecut, part) = unsafe { (Output::new(edgecut, 1)?, Output::new(part, vertices)?) };
    let found = solve::partition(problem, edge_weights, request)?;
    edgecut.fill([Index::try_from(found.cut).map_err(|_| Failure::TOO_LARGE)?]);
    part.fill_from(base, found.part.iter().copied());
    Ok(Answer::parts(&found))
}
