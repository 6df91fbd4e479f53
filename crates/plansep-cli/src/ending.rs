//! The end of the process, from whichever thread: one message, no child and no temporary file left.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use crate::failure::Status;
use crate::{children, progress};

/// Unlike `eprintln!`, survives a closed standard error.
pub(crate) fn to_standard_error(text: impl Display) {
    // In one write, so that the lines of several processes do not mix.
    progress::aside(|| _ = io::stderr().write_all(format!("{text}\n").as_bytes()));
}

/// Takes the sole right to end the process. A second caller waits here until the first has done so.
pub(crate) fn claim() {
    static ENDING: Mutex<()> = Mutex::new(());
    std::mem::forget(ENDING.lock().unwrap_or_else(PoisonError::into_inner));
}

pub(crate) fn clean_up() {
    progress::stop();
    plansep_io::internal::discard_staged();
    children::dismiss();
}

/// Ends the process while the main thread is busy.
pub(crate) fn abort(status: Status, message: &str) -> ! {
    claim();
    to_standard_error(format_args!("error: {message}"));
    clean_up();
    std::process::exit(status as i32)
}

/// Cleans up on Ctrl-C or a request to terminate, and then dies of it as a shell expects.
pub(crate) fn watch_signals() {
    #[cfg(unix)]
    if let Ok(mut signals) =
        signal_hook::iterator::Signals::new([signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM])
    {
        _ = std::thread::Builder::new().spawn(move || {
            if let Some(signal) = signals.forever().next() {
                claim();
                clean_up();
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
}
