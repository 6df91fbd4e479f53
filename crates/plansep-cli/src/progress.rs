//! A progress bar, on a terminal only, for work that takes over a second.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// Runs `work`, which counts up to `total` on the counter that it is given.
pub(crate) fn watch<T>(
    shown: bool,
    what: &'static str,
    total: usize,
    work: impl FnOnce(Arc<AtomicUsize>) -> T,
) -> T {
    let done = Arc::new(AtomicUsize::new(0));
    if !shown {
        return work(done);
    }
    let (running, finished) = channel::<()>();
    let watched = Arc::clone(&done);
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (mut bar, mut pause) = (None, Duration::from_secs(1));
            while finished.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%")
                    .unwrap_or_else(|_| ProgressStyle::default_bar());
                let bar = bar.get_or_insert_with(|| {
                    ProgressBar::new(total as u64).with_style(style).with_message(what)
                });
                bar.set_position(watched.load(Ordering::Relaxed) as u64);
                pause = Duration::from_millis(100);
            }
            bar.iter().for_each(ProgressBar::finish_and_clear);
        });
        let _running = running;
        work(done)
    })
}
