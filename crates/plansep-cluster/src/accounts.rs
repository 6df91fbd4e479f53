//! The dataflow that brings every shard's summaries to shard 0, which adds them up in order of round.
//!
//! Summaries go in bundles and nobody waits for them, so they add no crossing of the network to a round.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use plansep_congest::unstable::{NEVER, Progress, Summary, from_words, to_words};
use timely::dataflow::operators::{Exchange, Inspect, Probe};
use timely::dataflow::{InputHandleVec, ProbeHandle, Scope};

use crate::exchange::Time;

/// The rounds between bundles, which bounds how much of a trace waits in memory.
const BUNDLE_ROUNDS: u64 = 256;

pub(crate) struct Accounts {
    input: Option<InputHandleVec<Time, Vec<u64>>>,
    unsent: Vec<(u64, Summary)>,
    arrived: Rc<RefCell<Vec<Vec<u64>>>>,
    probe: ProbeHandle<Time>,
    unbooked: BTreeMap<u64, Vec<Summary>>,
}

impl Accounts {
    pub(crate) fn build(scope: Scope<'_, Time>) -> Self {
        let (mut input, probe, arrived) =
            (InputHandleVec::new(), ProbeHandle::new(), Rc::new(RefCell::new(Vec::new())));
        let sink = Rc::clone(&arrived);
        let bundles = input.to_stream(scope).exchange(|_| 0);
        bundles.inspect(move |words: &Vec<u64>| sink.borrow_mut().push(words.clone())).probe_with(&probe);
        Self { input: Some(input), unsent: Vec::new(), arrived, probe, unbooked: BTreeMap::new() }
    }

    pub(crate) fn add(&mut self, round: u64, summary: Summary) {
        self.unsent.push((round, summary));
    }

    /// This shard will run no round before `round`.
    pub(crate) fn pass(&mut self, round: u64) {
        let is_due = |input: &&mut InputHandleVec<_, _>| {
            round == NEVER || Time::from(round) >= input.time() + Time::from(BUNDLE_ROUNDS)
        };
        let Some(input) = self.input.as_mut().filter(is_due) else { return };
        input.send(to_words(&self.unsent));
        self.unsent.clear();
        input.advance_to(round.into());
        self.input.take_if(|_| round == NEVER);
    }

    /// Books the rounds that all have passed, and says whether the run goes on. `None` if a bundle is damaged.
    pub(crate) fn book(&mut self, progress: &mut Progress) -> Option<bool> {
        for words in self.arrived.borrow_mut().drain(..) {
            for (round, summary) in from_words::<Vec<(u64, Summary)>>(&words)? {
                self.unbooked.entry(round).or_default().push(summary);
            }
        }
        let is_complete = |round: u64| !self.probe.less_equal(&round.into());
        while let Some(entry) = self.unbooked.first_entry().filter(|entry| is_complete(*entry.key())) {
            let (round, summaries) = entry.remove_entry();
            if round != progress.round() && !progress.advance(round) {
                return Some(false);
            }
            summaries.into_iter().for_each(|summary| progress.add(summary));
        }
        Some(true)
    }
}
