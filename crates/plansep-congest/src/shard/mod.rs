//! Some of a network's vertices, run round by round, with no knowledge of how envelopes travel.
//!
//! A driver runs round 1 on every shard. After each round it moves the envelopes to their shards, and adds
//! the [`Summary`] of each to a [`Progress`](crate::accounts::progress::Progress). A shard may sit out the rounds in
//! which it has no envelopes and is not due.

mod agenda;
pub(crate) mod lists;
pub(crate) mod mail;
pub(crate) mod outbox;
pub(crate) mod placement;
pub(crate) mod prefetch;
mod queues;
#[cfg(feature = "unstable")]
pub(crate) mod remote;
pub(crate) mod state;

use std::{
    cell::{Cell, RefCell},
    mem::swap,
    ops::Range,
    rc::Rc,
};

use crate::{
    NONE,
    accounts::progress::{FinalCounts, Summary},
    accounts::report::PhaseVote,
    network::Rows,
    options::Rules,
    shard::lists::Lists,
    shard::outbox::Envelope,
    shard::placement::Placement,
    shard::state::{Host, State},
};

/// Lets a driver be compiled once for all protocols.
pub trait Visit {
    /// Visits the vertices in the slots `due`.
    fn visit(&mut self, shard: &Shard, due: &[u32]);
}

/// The vertices of one thread, but for their programs.
pub struct Shard {
    pub(crate) index: usize,
    pub(crate) host: Rc<Host>,
    /// The envelopes for the coming round, by sending shard. The shard fills its own entry, and one more
    /// at the end if it visits in two stretches.
    pub(crate) incoming: Vec<Vec<Envelope>>,
    /// The last round's envelopes for other shards, by receiving shard. The driver empties these.
    pub(crate) outgoing: Vec<Vec<Envelope>>,
    delivered: Vec<usize>,
    /// The slots that are visited in this round.
    pub(crate) due: Vec<u32>,
    vote: Option<PhaseVote>,
}

impl Shard {
    /// Copies the rows that `placement` gives to the shard numbered `index`.
    pub fn new(index: usize, rows: &impl Rows, placement: &Placement, rules: Rules) -> Self {
        let lists = Lists::new(rows, placement.vertices_of(index));
        let state = RefCell::new(State::new(&lists, placement.clone(), rules));
        let batches = |count| (0..count).map(|_| Vec::new()).collect();
        Self {
            index,
            host: Rc::new(Host { lists, word: rules.word, round: Cell::new(0), state }),
            incoming: batches(placement.shards + 1),
            outgoing: batches(placement.shards),
            delivered: vec![0; placement.shards + 1],
            due: Vec::new(),
            vote: None,
        }
    }

    /// Delivers `incoming`, visits the vertices that have work in order of ID, and fills `outgoing`.
    pub(crate) fn run_round(&mut self, round: u64, programs: &mut dyn Visit) -> Summary {
        self.open_round(round);
        self.visit(0..self.due.len(), self.index, programs);
        self.close_round()
    }

    pub(crate) fn open_round(&mut self, round: u64) {
        self.host.round.set(round);
        let state = &mut *self.host.state.borrow_mut();
        state.wires.round = round;
        state.deliver(&self.host.lists, &mut self.incoming, &mut self.delivered);
        state.agenda.take_due(round, |slot| state.vertices[slot].timer, &mut self.due);
    }

    /// Visits a rising stretch of `due`. Its envelopes for this shard become the batch numbered `batch`.
    pub(crate) fn visit(&mut self, stretch: Range<usize>, batch: usize, programs: &mut dyn Visit) {
        programs.visit(self, &self.due[stretch]);
        let wires = &mut self.host.state.borrow_mut().wires;
        swap(&mut wires.outgoing, &mut self.outgoing);
        swap(&mut self.incoming[batch], &mut self.outgoing[self.index]);
        self.vote = self.vote.into_iter().chain(wires.vote.take()).min();
        wires.tally.end_stretch();
    }

    pub(crate) fn close_round(&mut self) -> Summary {
        let State { agenda, vertices, wires, fault, .. } = &mut *self.host.state.borrow_mut();
        let round = wires.round;
        let due = agenda.next_due(round, |slot| vertices[slot].timer);
        Summary {
            due: if [self.index, self.outgoing.len()].iter().all(|&own| self.incoming[own].is_empty()) {
                due
            } else {
                round + 1
            },
            vote: self.vote.take(),
            fault: fault.take(),
            trace: std::mem::take(&mut wires.trace),
        }
    }

    /// The counts, after the last round.
    pub fn final_counts(&self) -> FinalCounts {
        let state = self.host.state.borrow();
        let busy = state.vertices.iter().position(|vertex| !vertex.finished || vertex.queues != NONE);
        let first_busy = (!state.vertices.is_empty())
            .then(|| (busy.is_none(), state.site(&self.host.lists, busy.unwrap_or(0))));
        let waiting = state.vertices.iter().filter(|vertex| !vertex.finished).count();
        FinalCounts { tally: state.wires.tally.clone(), waiting, first_busy }
    }
}
