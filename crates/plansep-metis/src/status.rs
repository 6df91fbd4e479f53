//! How a call ends, as METIS's status codes. A panic becomes one without a word on standard error.

use std::cell::Cell;
use std::collections::TryReserveError;
use std::ffi::c_int;
use std::num::TryFromIntError;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use plansep::Partition;

/// How a call ended.
pub(crate) type Outcome = Result<Answer, Failure>;

/// What a call wrote to its outputs, in brief.
pub(crate) enum Answer {
    Done,
    Order { vertices: usize },
    Separator { vertices: usize, weight: u64 },
    Graph { vertices: usize, edges: usize },
    Parts { vertices: usize, parts: usize, cut: u64, imbalance: f64, disconnected: usize },
}

impl Answer {
    pub(crate) fn parts(found: &Partition) -> Self {
        Self::Parts {
            vertices: found.part.len(),
            parts: found.part_weights.len(),
            cut: found.cut,
            imbalance: found.imbalance,
            disconnected: found.disconnected_parts,
        }
    }
}

/// Why a call has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// The arguments are wrong for METIS too, and could crash it.
    Input,
    /// plansep does not do what this names, but METIS may.
    Unserved(&'static str),
    /// The system refused memory or a thread.
    Memory,
    Panic,
}

impl Failure {
    pub(crate) const TOO_LARGE: Self = Self::Unserved("sizes or weights beyond plansep's limits");
}

impl From<plansep::Error> for Failure {
    fn from(_: plansep::Error) -> Self {
        Self::Input
    }
}

impl From<TryFromIntError> for Failure {
    fn from(_: TryFromIntError) -> Self {
        Self::Input
    }
}

impl From<TryReserveError> for Failure {
    fn from(_: TryReserveError) -> Self {
        Self::Memory
    }
}

thread_local! {
    /// Whether this thread is working for a call.
    static IS_QUIET: Cell<bool> = const { Cell::new(false) };
}

/// METIS's number for the outcome.
pub(crate) fn code(outcome: &Outcome) -> c_int {
    match outcome {
        Ok(_) => 1,
        Err(Failure::Input | Failure::Unserved(_)) => -2,
        Err(Failure::Memory) => -3,
        Err(Failure::Panic) => -4,
    }
}

/// The outcome of `call`, even if it panics.
pub(crate) fn guarded(call: impl FnOnce() -> Outcome) -> Outcome {
    // Nothing that a broken call has touched is used again.
    panic::catch_unwind(AssertUnwindSafe(|| quietly(call))).unwrap_or(Err(Failure::Panic))
}

/// Runs `work`, and prints nothing if it panics.
pub(crate) fn quietly<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_QUIET.set(self.0);
        }
    }

    // The static library may share its hook with other Rust code in the program, whose panics must still show.
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |details| {
            if !IS_QUIET.get() {
                previous(details);
            }
        }));
    });
    let _restore = Restore(IS_QUIET.replace(true));
    work()
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;
    use crate::threads::in_own_pool;

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(code(&guarded(|| panic!("inside, on the caller"))), -4);
        assert_eq!(code(&guarded(|| in_own_pool(|| panic!("inside, on a worker")))), -4);
        assert_eq!(code(&guarded(|| Ok(Answer::Done))), 1);
        assert!(panic::catch_unwind(|| panic!("outside a call")).is_err());
    }

    #[test]
    fn only_panics_outside_a_call_are_printed() {
        let mut other_test = Command::new(std::env::current_exe().unwrap());
        let output = other_test.args(["a_panic_becomes_a_status", "--nocapture"]).output().unwrap();
        let printed = String::from_utf8(output.stderr).unwrap();
        assert!(printed.contains("outside a call") && !printed.contains("inside"), "{printed}");
    }
}
