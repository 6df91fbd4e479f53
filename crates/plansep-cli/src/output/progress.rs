//! A line on the terminal that says what is going on, once a run has taken over a second.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use plansep_network::Watch;

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// How far the present activity has come.
pub(crate) enum Gauge {
    Unknown,
    /// So much of a total.
    Count(Arc<AtomicUsize>, usize),
    Rounds(Watch),
}

struct Display {
    what: &'static str,
    gauge: Gauge,
    /// Made only when it is first drawn.
    bar: Option<ProgressBar>,
}

/// `None` unless progress is being shown. There is one terminal, and any thread may need to clear it.
fn display() -> MutexGuard<'static, Option<Display>> {
    static DISPLAY: Mutex<Option<Display>> = Mutex::new(None);
    DISPLAY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Does nothing unless standard error is a terminal.
pub(crate) fn start(what: &'static str) {
    if !io::stderr().is_terminal() {
        return;
    }
    *display() = Some(Display { what, gauge: Gauge::Unknown, bar: None });
    let start = Instant::now();
    _ = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(DELAY);
        while display().as_mut().map(|display| display.draw(start)).is_some() {
            std::thread::sleep(TICK);
        }
    });
}

impl Display {
    fn draw(&mut self, start: Instant) {
        let bar = self.bar.get_or_insert_with(|| ProgressBar::new(1).with_elapsed(start.elapsed()));
        let (mut message, mut template) = (self.what.to_owned(), "{spinner} {msg}, {elapsed}");
        match &self.gauge {
            Gauge::Unknown => {}
            Gauge::Rounds(watch) => message += &format!(", round {}", watch.round()),
            Gauge::Count(done, total) => {
                template = "{spinner} {msg}, {elapsed} {wide_bar} {percent}%";
                bar.update(|state| {
                    state.set_len(*total as u64);
                    state.set_pos(done.load(Ordering::Relaxed) as u64);
                });
            }
        }
        bar.set_style(
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()),
        );
        bar.set_message(message);
        bar.tick();
    }
}

/// Names the activity from now on.
pub(crate) fn show(what: &'static str, gauge: Gauge) {
    if let Some(display) = &mut *display() {
        (display.what, display.gauge) = (what, gauge);
    }
}

/// Clears the line while `print` runs.
pub(crate) fn aside(print: impl FnOnce()) {
    match display().as_ref().and_then(|display| display.bar.as_ref()) {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

/// Clears the line for good.
pub(crate) fn stop() {
    display().take().and_then(|display| display.bar).iter().for_each(ProgressBar::finish_and_clear);
}

/// Leaves the terminal to standard output, if that goes there.
pub(crate) fn give_way() {
    if io::stdout().is_terminal() {
        stop();
    }
}
