//! Cuts of a planar graph along closed curves, which cross no edge.
//!
//! One breadth-first [`search`] of a [`plane`] graph shows a cycle for each chord, and [`cycles`] rates them all. A
//! dissection runs that on each piece, in place. A single cut runs it from many [`roots`], on a small model made of
//! [`balls`].

pub(super) mod balls;
mod cycles;
mod plane;
pub(super) mod roots;
mod search;

pub(crate) use cycles::{Curve, Cycles};
pub(crate) use plane::{Plane, Stamp};
pub(crate) use search::{Root, Search};

/// What a thread keeps from search to search.
#[derive(Default)]
pub(crate) struct SearchMemory {
    pub search: Search,
    pub cycles: Cycles,
}
