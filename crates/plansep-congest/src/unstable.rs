//! What the engine across processes needs of this one. It is behind the feature `unstable`, and may change.

pub use crate::accounts::progress::{FinalCounts, Progress, Summary};
pub use crate::accounts::report::outcome;
pub use crate::network::{Rows, check_weights};
pub use crate::options::{Rules, thread_count};
pub use crate::programs::{Job, Programs};
pub use crate::shard::placement::Placement;
pub use crate::shard::remote::{Lookahead, from_words, to_words};
pub use crate::shard::{Shard, Visit};
pub use crate::threads::{STACK_BYTES, run_job};

/// The round that never comes.
pub const NEVER: u64 = crate::NEVER;
