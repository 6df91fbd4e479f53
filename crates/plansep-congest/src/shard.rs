//! Some of a network's vertices, run round by round, with no knowledge of how envelopes travel.
//!
//! A driver runs round 1 on every shard. After each round it moves the envelopes to their shards, and adds
//! the [`Summary`] of each to a [`Progress`](crate::progress::Progress). A shard may sit out the rounds in
//! which it has no envelopes and is not due.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use crate::{
    NONE,
    driver::Rows,
    outbox::{Envelope, Rules},
    placement::Placement,
    programs::Visit,
    progress::{Remains, Summary},
    share::Share,
    state::{Host, State},
};

/// The vertices of one thread, but for their programs.
pub struct Shard {
    pub(crate) index: usize,
    pub(crate) host: Rc<Host>,
    /// The envelopes for the coming round, by sending shard. The shard fills its own entry.
    pub(crate) incoming: Vec<Vec<Envelope>>,
    /// The last round's envelopes for other shards, by receiving shard. The driver empties these.
    pub(crate) outgoing: Vec<Vec<Envelope>>,
    delivered: Vec<usize>,
    /// The slots that are visited in this round.
    pub(crate) due: Vec<u32>,
}

impl Shard {
    /// Copies the rows that `placement` gives to the shard numbered `index`.
    pub fn new(index: usize, rows: &impl Rows, placement: &Placement, rules: Rules) -> Self {
        let share = Share::new(rows, placement.vertices_of(index));
        let state = RefCell::new(State::new(&share, placement.clone(), rules));
        let batches = || (0..placement.shards).map(|_| Vec::new()).collect();
        Self {
            index,
            host: Rc::new(Host { share, word: rules.word, round: Cell::new(0), state }),
            incoming: batches(),
            outgoing: batches(),
            delivered: vec![0; placement.shards],
            due: Vec::new(),
        }
    }

    /// Delivers `incoming`, visits the vertices that have work in order of ID, and fills `outgoing`.
    pub fn run_round(&mut self, round: u64, programs: &mut dyn Visit) -> Summary {
        self.host.round.set(round);
        {
            let state = &mut *self.host.state.borrow_mut();
            state.wires.round = round;
            state.deliver(&self.host.share, &mut self.incoming, &mut self.delivered);
            state.agenda.take_due(round, |slot| state.vertices[slot].timer, &mut self.due);
        }
        programs.visit(self);

        let State { agenda, vertices, wires, fault, .. } = &mut *self.host.state.borrow_mut();
        std::mem::swap(&mut wires.outgoing, &mut self.outgoing);
        let own = &mut self.incoming[self.index];
        std::mem::swap(own, &mut self.outgoing[self.index]);
        let due = agenda.next_due(round, |slot| vertices[slot].timer);
        Summary {
            due: if own.is_empty() { due } else { round + 1 },
            claim: wires.claim.take(),
            fault: fault.take(),
            trace: std::mem::take(&mut wires.trace),
        }
    }

    /// The counts, after the last round.
    pub fn remains(&self) -> Remains {
        let state = self.host.state.borrow();
        let busy = state.vertices.iter().position(|vertex| !vertex.finished || vertex.queues != NONE);
        let laggard = (!state.vertices.is_empty())
            .then(|| (busy.is_none(), state.site(&self.host.share, busy.unwrap_or(0))));
        let waiting = state.vertices.iter().filter(|vertex| !vertex.finished).count();
        Remains { tally: state.wires.tally.clone(), waiting, laggard }
    }
}
