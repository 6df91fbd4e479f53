//! Stops the library's work from another thread.
//!
//! The threads of a pool each carry one [`Flag`]. Once it is raised, each unwinds at its next
//! [`checkpoint`], and rayon hands that on to whoever started the work. So no signature knows of it, and a
//! thread without a flag is never stopped.

use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

/// How many raised flags exist. While none does, a checkpoint is one load of this.
static RAISED: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static CARRIED: OnceCell<Arc<Flag>> = const { OnceCell::new() };
}

/// What a stopped thread unwinds with.
pub struct Cancelled;

/// Tells the threads that carry it to stop. It is never lowered.
#[derive(Default)]
pub struct Flag(AtomicBool);

impl Flag {
    /// Puts the calling thread under this flag for good, unless it has one.
    pub fn carry(self: &Arc<Self>) {
        CARRIED.with(|carried| _ = carried.set(self.clone()));
    }

    /// Stops each of those threads at its next checkpoint.
    pub fn raise(&self) {
        if !self.0.swap(true, Relaxed) {
            RAISED.fetch_add(1, Relaxed);
        }
    }
}

impl Drop for Flag {
    fn drop(&mut self) {
        if *self.0.get_mut() {
            RAISED.fetch_sub(1, Relaxed);
        }
    }
}

/// Unwinds with [`Cancelled`] if this thread's flag is raised. Every long loop calls it.
#[inline]
pub fn checkpoint() {
    if RAISED.load(Relaxed) > 0 {
        stop_if_raised();
    }
}

#[cold]
fn stop_if_raised() {
    if CARRIED.with(|carried| carried.get().is_some_and(|flag| flag.0.load(Relaxed))) {
        // Unlike a panic, this prints nothing.
        std::panic::resume_unwind(Box::new(Cancelled));
    }
}
