//! Some of a network's vertices, run round by round, with no knowledge of how envelopes travel.
//!
//! A driver runs round 1 on every shard. After each round it moves the envelopes to their shards, adds
//! the [`Summary`] of each to a [`Progress`], and asks that for the next round. A shard may sit out the
//! rounds in which it has no envelopes and is not due. [`Progress::conclude`] ends the run.

use std::{
    cell::{Cell, RefCell},
    pin::Pin,
    rc::Rc,
    task::{Context, Poll, Waker},
};

use crate::{
    Error, NEVER, NONE, Node, Report, Site, Trace, Transmission,
    outbox::{Envelope, Rules},
    prefetch::{LOOKAHEAD, prefetch},
    report::{Claim, Clock, Tally},
    share::{Placement, Share},
    state::{Host, State},
};

pub(crate) struct Shard<F: Future, S> {
    index: usize,
    host: Rc<Host>,
    start: S,
    programs: Vec<Option<Pin<Box<F>>>>,
    outputs: Vec<Option<F::Output>>,
    /// The envelopes for the coming round, by sending shard. The shard fills its own entry.
    pub(crate) incoming: Vec<Vec<Envelope>>,
    /// The last round's envelopes for other shards, by receiving shard. The driver empties these.
    pub(crate) outgoing: Vec<Vec<Envelope>>,
    delivered: Vec<usize>,
    due: Vec<u32>,
}

/// What one shard did in one round.
pub(crate) struct Summary {
    /// The next round in which it has work, if no other shard writes to it.
    pub(crate) due: u64,
    claim: Option<Claim>,
    fault: Option<Error>,
    trace: Vec<Transmission>,
}

/// What is left of a shard after its last round.
pub(crate) struct Remains {
    tally: Tally,
    waiting: usize,
    /// The lowest vertex that is still running or sending, or failing that the lowest, which is idle.
    laggard: Option<(bool, Site)>,
}

impl<F: Future, S: FnMut(Node) -> F> Shard<F, S> {
    /// `start` makes a vertex's program, in round 1.
    pub(crate) fn new(index: usize, share: Share, placement: Placement, rules: Rules, start: S) -> Self {
        let (count, shards) = (share.ids.len(), placement.shards);
        let state = RefCell::new(State::new(&share, placement, rules));
        let batches = || (0..shards).map(|_| Vec::new()).collect();
        Self {
            index,
            host: Rc::new(Host { share, word: rules.word, round: Cell::new(0), state }),
            start,
            programs: (0..count).map(|_| None).collect(),
            outputs: (0..count).map(|_| None).collect(),
            incoming: batches(),
            outgoing: batches(),
            delivered: vec![0; shards],
            due: Vec::new(),
        }
    }

    /// Delivers `incoming`, visits the vertices that have work in order of ID, and fills `outgoing`.
    pub(crate) fn run_round(&mut self, round: u64) -> Summary {
        let (host, share) = (&self.host, &self.host.share);
        host.round.set(round);
        let mut state = host.state.borrow_mut();
        state.wires.round = round;
        state.deliver(share, &mut self.incoming, &mut self.delivered);
        let State { agenda, vertices, .. } = &mut *state;
        agenda.take_due(round, |slot| vertices[slot].timer, &mut self.due);

        for (index, slot) in self.due.iter().map(|&slot| slot as usize).enumerate() {
            if let Some(&later) = self.due.get(index + 2 * LOOKAHEAD) {
                prefetch(&self.programs[later as usize]);
            }
            if let Some(Some(program)) =
                self.due.get(index + LOOKAHEAD).map(|&soon| &self.programs[soon as usize])
            {
                prefetch::<F>(program);
            }
            let old_timer = state.begin_visit(slot);
            if old_timer.is_some() {
                drop(state);
                let program =
                    self.programs[slot].get_or_insert_with(|| Box::pin((self.start)(Node::new(host, slot))));
                if let Poll::Ready(output) = program.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                    (self.programs[slot], self.outputs[slot]) = (None, Some(output));
                    host.state.borrow_mut().finish(share, slot);
                }
                state = host.state.borrow_mut();
            }
            state.end_visit(share, slot, old_timer);
        }

        let State { agenda, vertices, wires, fault, .. } = &mut *state;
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

    /// The outputs by slot, and the counts.
    pub(crate) fn close(self) -> (Vec<Option<F::Output>>, Remains) {
        let state = self.host.state.borrow();
        let busy = state.vertices.iter().position(|vertex| !vertex.finished || vertex.queues != NONE);
        let laggard = (!state.vertices.is_empty())
            .then(|| (busy.is_none(), state.site(&self.host.share, busy.unwrap_or(0))));
        let waiting = state.vertices.iter().filter(|vertex| !vertex.finished).count();
        let tally = state.wires.tally.clone();
        drop(state);
        (self.outputs, Remains { tally, waiting, laggard })
    }
}

/// The course of a whole run, merged from its shards' summaries.
pub(crate) struct Progress<'a, 'b> {
    /// The round under way.
    pub(crate) round: u64,
    limit: u64,
    clock: Clock,
    claim: Option<Claim>,
    fault: Option<Error>,
    transmissions: Vec<Transmission>,
    trace: Option<&'a mut Trace<'b>>,
}

impl<'a, 'b> Progress<'a, 'b> {
    pub(crate) fn new(limit: Option<u64>, trace: Option<&'a mut Trace<'b>>) -> Self {
        Self {
            round: 1,
            // The round after the last must not be mistaken for `NEVER`.
            limit: limit.unwrap_or(NEVER).min(NEVER - 2),
            clock: Clock::default(),
            claim: None,
            fault: None,
            transmissions: Vec::new(),
            trace,
        }
    }

    pub(crate) fn add(&mut self, summary: Summary) {
        self.claim = self.claim.into_iter().chain(summary.claim).min();
        self.transmissions.extend(summary.trace);
        if let Some(fault) = summary.fault {
            fault.record(&mut self.fault);
        }
    }

    /// Closes the round once every summary is in, and says whether to run `next`, the first in which any
    /// shard has work.
    pub(crate) fn advance(&mut self, next: u64) -> bool {
        if let Some(claim) = self.claim.take() {
            self.clock.count(self.round, claim);
        }
        if let Some(trace) = &mut self.trace {
            self.transmissions.sort_by_key(|transmission| transmission.from);
            if let Err(error) = self.transmissions.drain(..).try_for_each(trace) {
                self.fault.get_or_insert(Error::Trace(error));
            }
        }
        self.round = next;
        self.fault.is_none() && next <= self.limit
    }

    pub(crate) fn conclude(self, remains: Vec<Remains>, rules: Rules) -> Result<Report, Error> {
        if let Some(fault) = self.fault {
            return Err(fault);
        }
        let waiting = remains.iter().map(|shard| shard.waiting).sum();
        match remains.iter().filter_map(|shard| shard.laggard).min_by_key(|(idle, at)| (*idle, at.vertex)) {
            Some((_, at)) if self.round != NEVER => {
                Err(Error::RoundLimit { at: Site { round: self.limit, ..at } })
            }
            Some((false, at)) => Err(Error::Stalled { at: Site { round: self.clock.round, ..at }, waiting }),
            _ => {
                let tallies: Vec<_> = remains.into_iter().map(|shard| shard.tally).collect();
                Ok(self.clock.report(&tallies, rules.bandwidth as u64))
            }
        }
    }
}
