//! plansep behind three of METIS's C calls, to link before METIS or to preload. `include/plansep_metis.h`
//! declares them, and docs/solvers.md shows their use.
//!
//! `calls` and `pointers` are the C boundary. `problem` checks the arrays, and `solve` calls plansep.

#[expect(unsafe_code, reason = "C callers hand over raw pointers")]
mod calls;
mod memory;
#[expect(unsafe_code, reason = "C callers hand over raw pointers")]
mod pointers;
mod problem;
mod solve;
mod status;
mod threads;

pub use calls::{METIS_ComputeVertexSeparator, METIS_NodeND, METIS_SetDefaultOptions};

/// METIS's `idx_t`.
#[cfg(not(feature = "index64"))]
pub type Index = i32;
/// METIS's `idx_t`.
#[cfg(feature = "index64")]
pub type Index = i64;
