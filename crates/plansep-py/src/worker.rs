//! Runs the library off the calling thread, which releases the GIL and listens for Ctrl-C.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use plansep::unstable::Flag;
use pyo3::exceptions::{PyOSError, PyRuntimeError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::refusal::Refusal;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// Threads that serve one call at a time, and stop together.
struct Pool {
    threads: ThreadPool,
    stop: Arc<Flag>,
    /// The process that has the threads.
    process: u32,
}

/// A pool between two calls.
///
/// rayon's global pool is never used: a forked child would wait for its threads for ever. The lock is
/// held only together with the GIL, so no fork finds it taken.
fn idle(_: Python) -> MutexGuard<'static, Option<Pool>> {
    static IDLE: Mutex<Option<Pool>> = Mutex::new(None);
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A pool for one call alone, so that stopping it stops no other.
fn take_pool(py: Python) -> PyResult<Pool> {
    let (found, process) = (idle(py).take(), std::process::id());
    match found {
        Some(pool) if pool.process == process => return Ok(pool),
        inherited => std::mem::forget(inherited),
    }
    let stop = Arc::new(Flag::default());
    let carried = stop.clone();
    let threads = ThreadPoolBuilder::new()
        .thread_name(|index| format!("plansep-{index}"))
        .start_handler(move |_| carried.carry())
        .build()
        .map_err(|error| PyOSError::new_err(format!("cannot start a thread: {error}")))?;
    Ok(Pool { threads, stop, process })
}

/// Waits for `work`. If a signal handler raises first, the work stops at its next checkpoint, and its
/// threads end.
pub(crate) fn run<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> Result<T, Refusal> + Send + 'static,
) -> PyResult<T> {
    let pool = take_pool(py)?;
    let (sender, mut receiver) = channel();
    pool.threads.spawn(move || _ = sender.send(catch_unwind(AssertUnwindSafe(work))));
    let outcome = loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
            Err(RecvTimeoutError::Timeout) => py.check_signals().inspect_err(|_| pool.stop.raise())?,
            ended => break ended,
        }
    };
    *idle(py) = Some(pool);
    match outcome {
        Ok(Ok(answer)) => answer.map_err(|refusal| refusal.into_error(py)),
        _ => Err(PyRuntimeError::new_err("a bug in plansep: its work ended in a panic")),
    }
}
