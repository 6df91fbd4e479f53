//! The three exported functions. None reads its options, whose slots differ between METIS's versions.

use std::ffi::c_int;

use crate::pointers::{Output, read_problem};
use crate::status::guarded;
use crate::{Index, solve};

/// The length of METIS's array of options.
const OPTION_COUNT: usize = 40;
/// An option that is left to the library.
const DEFAULT_OPTION: Index = -1;

/// Writes an order with little fill: the vertices by position to `perm`, and the positions by vertex to `iperm`.
///
/// # Safety
///
/// Each pointer is null or valid: `nvtxs` for one entry n, `xadj` for n + 1, `adjncy` for as many as `xadj`
/// spans, and `vwgt`, `perm` and `iperm` for n. No other thread writes to them during the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn METIS_NodeND(
    nvtxs: *const Index,
    xadj: *const Index,
    adjncy: *const Index,
    vwgt: *const Index,
    _options: *const Index,
    perm: *mut Index,
    iperm: *mut Index,
) -> c_int {
    guarded(|| {
        // SAFETY: the caller vouches for these four.
        let problem = unsafe { read_problem(nvtxs, xadj, adjncy, vwgt) }?;
        let (n, base) = (problem.vertex_count(), problem.base);
        // SAFETY: the caller gives each room for n entries.
        let (perm, iperm) = unsafe { (Output::new(perm, n)?, Output::new(iperm, n)?) };
        let order = solve::order(problem)?;
        perm.fill(order.vertices_by_position().iter().map(|v| v.number() as Index + base));
        iperm.fill(order.positions_by_vertex().iter().map(|&position| position as Index + base));
        Ok(())
    })
}

/// Writes each vertex's side to `part`, as 0, 1, or 2 for the separator, and the separator's weight to `sepsize`.
///
/// # Safety
///
/// As for [`METIS_NodeND`], with `sepsize` valid for one entry and `part` for n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn METIS_ComputeVertexSeparator(
    nvtxs: *const Index,
    xadj: *const Index,
    adjncy: *const Index,
    vwgt: *const Index,
    _options: *const Index,
    sepsize: *mut Index,
    part: *mut Index,
) -> c_int {
    guarded(|| {
        // SAFETY: the caller vouches for these four.
        let problem = unsafe { read_problem(nvtxs, xadj, adjncy, vwgt) }?;
        // SAFETY: the caller gives them room for one entry and for n.
        let (sepsize, part) =
            unsafe { (Output::new(sepsize, 1)?, Output::new(part, problem.vertex_count())?) };
        let separator = solve::separate(problem)?;
        let weight = separator.total_weight - separator.side_weights.iter().sum::<u64>();
        sepsize.fill([Index::try_from(weight)?]);
        part.fill(separator.sides.iter().map(|&side| side as Index));
        Ok(())
    })
}

/// Marks every option as left to the library, in the way that METIS's other calls understand.
///
/// # Safety
///
/// `options` is null or valid for 40 entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn METIS_SetDefaultOptions(options: *mut Index) -> c_int {
    guarded(|| {
        // SAFETY: the caller gives it room for all options.
        let options = unsafe { Output::new(options, OPTION_COUNT) }?;
        options.fill([DEFAULT_OPTION; OPTION_COUNT]);
        Ok(())
    })
}
