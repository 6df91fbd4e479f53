//! The line for each call that `PLANSEP_LOG` asks for.

use std::ffi::c_int;
use std::io::Write;
use std::time::Instant;

use crate::status::{Answer, Failure, Outcome};
use crate::{environment, forward};

/// The line of a call that is under way.
pub(crate) struct Line {
    call: &'static str,
    /// None if nothing is to be printed.
    started: Option<Instant>,
}

impl Line {
    pub(crate) fn start(call: &'static str) -> Self {
        // The calls that METIS makes to itself are not the program's.
        let is_wanted = environment::wants_log() && !forward::is_under_way();
        Self { call, started: is_wanted.then(Instant::now) }
    }

    pub(crate) fn finish(self, outcome: &Outcome) {
        self.print(|| match outcome {
            Ok(answer) => described(answer),
            Err(Failure::Input) => "refused: the arguments are not valid".to_owned(),
            Err(Failure::Unserved(what)) => format!("refused, and not forwarded: {what}"),
            Err(Failure::Memory) => "failed: the system refused memory or a thread".to_owned(),
            Err(Failure::Panic) => "failed: a defect in plansep".to_owned(),
        });
    }

    pub(crate) fn finish_forwarded(self, what: &str, status: c_int) {
        self.print(|| format!("forwarded to the next METIS, which returned {status}: {what}"));
    }

    fn print(self, text: impl FnOnce() -> String) {
        if let Some(started) = self.started {
            let seconds = started.elapsed().as_secs_f64();
            let line = format!("plansep: {}: {} ({seconds:.6} s)\n", self.call, text());
            // One write, so that the lines of several processes do not mix. A closed stream fails no call.
            _ = std::io::stderr().write_all(line.as_bytes());
        }
    }
}

fn described(answer: &Answer) -> String {
    match answer {
        Answer::Done => "done".to_owned(),
        Answer::Order { vertices } => format!("ordered {vertices} vertices"),
        Answer::Separator { vertices, weight } => {
            format!("{vertices} vertices, a separator of weight {weight}")
        }
        Answer::Graph { vertices, edges } => format!("a graph of {vertices} vertices and {edges} edges"),
        Answer::Parts { vertices, parts, cut, imbalance, disconnected } => format!(
            "{vertices} vertices in {parts} parts, cut {cut}, imbalance {imbalance:.4}, {disconnected} disconnected"
        ),
    }
}
