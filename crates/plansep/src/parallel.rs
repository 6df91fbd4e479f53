//! Work is shared out only where it is large, so a small call never starts a thread.

use rayon::prelude::*;

/// Work on fewer vertices stays on the calling thread. Less balances the load better, and costs more hand-overs.
pub const LEAST_SHARED: usize = 20_000;

/// Maps `items` in order, in parallel if they concern so many `vertices`.
pub(crate) fn map<T: Send, R: Send>(
    vertices: usize,
    items: Vec<T>,
    map: impl Fn(T) -> R + Send + Sync,
) -> Vec<R> {
    if vertices < LEAST_SHARED || items.len() == 1 {
        items.into_iter().map(map).collect()
    } else {
        items.into_par_iter().map(map).collect()
    }
}

/// Working memory that tasks borrow in turn, so that it is faulted in once.
#[derive(Default)]
pub(crate) struct Spares<T>(std::sync::Mutex<Vec<T>>);

impl<T: Default> Spares<T> {
    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let mut spare = self.0.lock().ok().and_then(|mut idle| idle.pop()).unwrap_or_default();
        let result = work(&mut spare);
        if let Ok(mut idle) = self.0.lock() {
            idle.push(spare);
        }
        result
    }
}

impl<T> Spares<T> {
    pub fn into_all(self) -> Vec<T> {
        self.0.into_inner().unwrap_or_default()
    }
}
