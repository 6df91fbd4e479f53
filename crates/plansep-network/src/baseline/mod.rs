//! The protocols to compare ours with: gathering the graph at a leader, and the textbook's.
//!
//! To gather for a further problem, implement [`Task`], and call `Engine::by_baseline` where the method
//! of `Engine` has checked its input.

mod cycle;
mod records;
mod separate;
mod task;

pub(crate) use records::{Reads, flagged, ports_by_rank, read_neighbour, write_flags, write_neighbour};
pub(crate) use task::Task;
