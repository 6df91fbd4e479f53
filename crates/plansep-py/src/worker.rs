//! Runs the library off the calling thread, which releases the GIL and listens for Ctrl-C.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyOSError, PyRuntimeError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::refusal::Refusal;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// A pool between two calls, with the process that has its threads.
///
/// rayon's global pool is never used: a forked child would wait for its threads for ever. The lock is
/// held only together with the GIL, so no fork finds it taken.
fn idle(_: Python) -> MutexGuard<'static, Option<(u32, ThreadPool)>> {
    static IDLE: Mutex<Option<(u32, ThreadPool)>> = Mutex::new(None);
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A pool for one call alone, which therefore never queues behind abandoned work.
fn take_pool(py: Python) -> PyResult<ThreadPool> {
    let found = idle(py).take();
    match found {
        Some((process, pool)) if process == std::process::id() => return Ok(pool),
        inherited => std::mem::forget(inherited),
    }
    let pool = ThreadPoolBuilder::new().thread_name(|index| format!("plansep-{index}")).build();
    pool.map_err(|error| PyOSError::new_err(format!("cannot start a thread: {error}")))
}

/// Waits for `work`. If a signal handler raises first, the work is left to finish unobserved.
pub(crate) fn run<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> Result<T, Refusal> + Send + 'static,
) -> PyResult<T> {
    let pool = take_pool(py)?;
    let (sender, mut receiver) = channel();
    pool.spawn(move || _ = sender.send(catch_unwind(AssertUnwindSafe(work))));
    let outcome = loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            ended => break ended,
        }
    };
    *idle(py) = Some((std::process::id(), pool));
    match outcome {
        Ok(Ok(answer)) => answer.map_err(|refusal| refusal.into_error(py)),
        _ => Err(PyRuntimeError::new_err("a bug in plansep: its work ended in a panic")),
    }
}
