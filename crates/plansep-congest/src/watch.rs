//! Following a run, and stopping it, from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

/// A handle on a run. Clones refer to the same one.
#[derive(Clone, Debug, Default)]
pub struct Watch(Arc<(AtomicU64, AtomicBool)>);

impl Watch {
    /// The last round that has ended. On a cluster it rises in steps, and only at process 0.
    pub fn round(&self) -> u64 {
        self.0.0.load(Ordering::Relaxed)
    }

    /// Makes the run end with [`Error::Cancelled`](crate::Error::Cancelled) after the round under way.
    pub fn cancel(&self) {
        self.0.1.store(true, Ordering::Relaxed);
    }

    /// Records the end of `round`, and says whether to go on.
    pub(crate) fn pass(&self, round: u64) -> bool {
        self.0.0.store(round, Ordering::Relaxed);
        !self.0.1.load(Ordering::Relaxed)
    }
}
