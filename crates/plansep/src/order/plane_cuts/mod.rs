//! Finding a cut of one piece of an embedded graph.

pub(super) mod cycles;
pub(super) mod plane;
pub(super) mod score;
pub(super) mod search;

/// The part of a thread's memory that this uses.
#[derive(Default)]
pub(super) struct CutMemory {
    pub search: search::Search,
    pub cycles: cycles::Cycles,
}
