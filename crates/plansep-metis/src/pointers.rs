//! The caller's arrays. Inputs are copied before any output is written, so the two may overlap.

use plansep::Graph;

use crate::Index;
use crate::problem::{Offsets, Problem};
use crate::status::Failure;

/// Checks and copies a graph. Each array is read only once its length has been checked.
///
/// # Safety
///
/// The pointers are as [`METIS_NodeND`](crate::METIS_NodeND) asks.
pub(crate) unsafe fn read_problem(
    nvtxs: *const Index,
    xadj: *const Index,
    adjncy: *const Index,
    vwgt: *const Index,
) -> Result<Problem, Failure> {
    // SAFETY: `nvtxs` has one entry.
    let n = usize::try_from(unsafe { input(nvtxs, 1) }?[0])?;
    if n > Graph::MAX_VERTICES {
        return Err(Failure::Input);
    }
    // SAFETY: `xadj` has n + 1 entries.
    let offsets = Offsets::new(unsafe { input(xadj, n + 1) }?)?;
    // SAFETY: `adjncy` has as many entries as `xadj` spans.
    let neighbours = unsafe { input(adjncy, offsets.entry_count()) }?;
    // SAFETY: `vwgt` has n entries, unless it is null.
    let weights = if vwgt.is_null() { None } else { Some(unsafe { input(vwgt, n) }?) };
    Problem::new(offsets, neighbours, weights)
}

/// An empty array may be null, as `malloc(0)` and an empty `std::vector` can be.
///
/// # Safety
///
/// `start` is null, or has `length` entries that nothing changes while the slice lives.
unsafe fn input<'a>(start: *const Index, length: usize) -> Result<&'a [Index], Failure> {
    if length == 0 {
        return Ok(&[]);
    }
    check(start)?;
    // SAFETY: it is aligned and not null, and the caller vouches for the rest.
    Ok(unsafe { std::slice::from_raw_parts(start, length) })
}

fn check(start: *const Index) -> Result<(), Failure> {
    if start.is_null() || !start.is_aligned() { Err(Failure::Input) } else { Ok(()) }
}

/// Room for an answer. It is no slice, because C callers need not initialise it.
pub(crate) struct Output {
    start: *mut Index,
    length: usize,
}

impl Output {
    /// # Safety
    ///
    /// `start` is null, or has room for `length` entries while the result lives.
    pub(crate) unsafe fn new(start: *mut Index, length: usize) -> Result<Self, Failure> {
        if length > 0 {
            check(start)?;
        }
        Ok(Self { start, length })
    }

    pub(crate) fn fill(self, values: impl IntoIterator<Item = Index>) {
        for (slot, value) in (0..self.length).zip(values) {
            // SAFETY: the slot is within the room that `new` was promised.
            unsafe { self.start.add(slot).write(value) };
        }
    }
}
