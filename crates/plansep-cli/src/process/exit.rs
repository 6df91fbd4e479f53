//! The end of the process, from whichever thread: one message, no child and no temporary file left.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::output::failure::Status;
use crate::output::progress;
use crate::output::terminal;
use crate::process::children;

/// Unlike `eprintln!`, survives a closed standard error.
pub(crate) fn to_standard_error(text: impl Display) {
    // In one write, so that the lines of several processes do not mix.
    progress::aside(|| _ = io::stderr().write_all(terminal::harmless(&format!("{text}\n")).as_bytes()));
}

static CLAIMED: AtomicBool = AtomicBool::new(false);

/// Takes the sole right to end the process. A second caller waits here until the first has done so.
pub(crate) fn claim() {
    while CLAIMED.swap(true, Ordering::SeqCst) {
        std::thread::park();
    }
}

pub(crate) fn clean_up() {
    static CLEANED: Once = Once::new();
    CLEANED.call_once(|| {
        progress::stop();
        plansep_io::unstable::discard_staged();
        children::stop();
    });
}

/// Ends the process while the main thread is busy.
pub(crate) fn abort(status: Status, message: &str) -> ! {
    claim();
    to_standard_error(format_args!("error: {message}"));
    clean_up();
    std::process::exit(status as i32)
}

/// Cleans up on Ctrl-C or a request to terminate, and then dies of it as a shell expects.
#[cfg(unix)]
pub(crate) fn watch_signals() {
    use signal_hook::consts::{SIGINT, SIGTERM};

    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
    _ = std::thread::Builder::new().spawn(move || {
        // Ctrl-C reaches the children too. Left to their parent, they do not look like lost peers.
        if let Some(signal) =
            signals.forever().find(|&signal| signal != SIGINT || children::index().is_none())
        {
            // This does not wait for a thread that is ending the process, which may be waiting for a peer.
            CLAIMED.store(true, Ordering::SeqCst);
            clean_up();
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}
