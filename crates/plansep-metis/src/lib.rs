//! plansep behind METIS's C calls, to link in its place, to link before it or to preload.
//! `include/plansep_metis.h` declares them, and docs/solvers.md shows their use.
//!
//! ```text
//! exports ──▶ calls ──▶ problem, options, mesh ──▶ solve ──▶ plansep
//!    │        (pointers)        (checks)          (threads)
//!    └──▶ forward ──▶ the next METIS, for a request that plansep does not serve
//! ```

#[expect(unsafe_code, reason = "C callers hand over raw pointers")]
mod calls;
mod edge_weights;
mod environment;
#[expect(unsafe_code, reason = "C callers hand over raw pointers")]
mod exports;
#[expect(unsafe_code, reason = "only the dynamic linker knows the next METIS")]
mod forward;
#[expect(unsafe_code, reason = "indices of 32 bits are read in place")]
mod integer;
mod log;
mod memory;
mod mesh;
mod options;
#[expect(unsafe_code, reason = "C callers hand over raw pointers")]
mod pointers;
mod problem;
mod solve;
mod status;
mod threads;

/// METIS's `idx_t`.
#[cfg(not(feature = "index64"))]
type Index = i32;
/// METIS's `idx_t`.
#[cfg(feature = "index64")]
type Index = i64;

/// METIS's `real_t`.
type Real = f32;
