//! METIS's status codes, and turning a panic into one without a word on standard error.

use std::cell::Cell;
use std::collections::TryReserveError;
use std::ffi::c_int;
use std::num::TryFromIntError;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

const OK: c_int = 1;

/// Why a call has no answer, by METIS's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Input = -2,
    /// The system refused memory or a thread.
    Memory = -3,
    Panic = -4,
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

/// The status of `call`.
pub(crate) fn guarded(call: impl FnOnce() -> Result<(), Failure>) -> c_int {
    // Nothing that a broken call has touched is used again.
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| quietly(call)));
    match outcome.unwrap_or(Err(Failure::Panic)) {
        Ok(()) => OK,
        Err(failure) => failure as c_int,
    }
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
        assert_eq!(guarded(|| panic!("inside, on the caller")), -4);
        assert_eq!(guarded(|| in_own_pool(|| panic!("inside, on a worker"))), -4);
        assert_eq!(guarded(|| Ok(())), 1);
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
