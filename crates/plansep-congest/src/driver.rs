//! What plansep's own crates need to run programs by other means. No part of the stable API.

pub use crate::outbox::Rules;
pub use crate::placement::Placement;
pub use crate::programs::{Job, Programs, Visit};
pub use crate::progress::{Progress, Remains, Summary};
pub use crate::relay::{Lookahead, from_words, to_words};
pub use crate::run::run_job;
pub use crate::shard::Shard;

use crate::Id;

/// The round that never comes.
pub const NEVER: u64 = crate::NEVER;

/// As much as a main thread usually has: a program's state passes through the stack once.
pub const STACK_BYTES: usize = 8 << 20;

/// A simple undirected graph, or as much of one as this process runs.
pub trait Rows: Sync {
    /// The vertices of the whole graph.
    fn vertex_count(&self) -> usize;

    /// The darts of the whole graph.
    fn dart_count(&self) -> usize;

    /// The weight of the whole graph.
    fn total_weight(&self) -> u128;

    /// The weight and the neighbours of a vertex that runs here.
    fn row(&self, v: Id) -> (u64, impl Iterator<Item = Id>);
}

/// The bits of the largest of n, 2m and the total weight, and at least 8.
pub(crate) fn word_bits(rows: &impl Rows) -> u32 {
    rows.total_weight().max(rows.vertex_count().max(rows.dart_count()) as u128).max(255).ilog2() + 1
}
