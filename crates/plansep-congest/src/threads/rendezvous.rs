//! Where the threads of one process swap envelopes and agree on the next round.
//!
//! The last thread to finish a round opens the next, and calls only the threads that have work in it. A
//! thread that is alone in having work therefore never waits.

use std::{
    mem::{swap, take},
    sync::{
        Mutex, MutexGuard, OnceLock, PoisonError,
        atomic::{AtomicU64, Ordering},
    },
    thread::{self, Thread},
    time::{Duration, Instant},
};

use crate::{
    NEVER,
    accounts::progress::{Progress, Summary},
    shard::outbox::Envelope,
    shard::{Shard, Visit},
};

/// The bounds on how long a thread spins before it sleeps.
const MIN_SPIN: Duration = Duration::from_micros(2);
const MAX_SPIN: Duration = Duration::from_micros(200);

/// Aligned so that a spinning thread has its cache lines to itself.
#[derive(Default)]
#[repr(align(128))]
struct Waiter {
    /// The latest round that the thread is called to, or `NEVER` to stop. It only rises.
    call: AtomicU64,
    thread: OnceLock<Thread>,
}

impl Waiter {
    fn call(&self, round: u64) {
        self.call.fetch_max(round, Ordering::SeqCst);
        if let Some(thread) = self.thread.get() {
            thread.unpark();
        }
    }

    /// Spins for as long as that has lately paid off, then sleeps. When threads outnumber cores it does
    /// not pay off, and the core goes to a thread that has work.
    fn wait(&self, done: u64, spin: &mut Duration) -> u64 {
        let called = || Some(self.call.load(Ordering::SeqCst)).filter(|&round| round > done);
        let mut start = None;
        loop {
            for _ in 0..32 {
                if let Some(round) = called() {
                    *spin = (*spin + MIN_SPIN).min(MAX_SPIN);
                    return round;
                }
                std::hint::spin_loop();
            }
            if start.get_or_insert_with(Instant::now).elapsed() > *spin {
                break;
            }
        }
        *spin = (*spin * 3 / 4).max(MIN_SPIN);
        loop {
            match called() {
                Some(round) => return round,
                None => thread::park(),
            }
        }
    }
}

struct RoundState<'a, 'b> {
    progress: Progress<'a, 'b>,
    /// The threads that have yet to finish this round.
    running: usize,
    due: Vec<u64>,
    has_mail: Vec<bool>,
    /// Batches by receiver and sender: those sent in this round, and those to be read in it.
    sent: Vec<Vec<Vec<Envelope>>>,
    arrived: Vec<Vec<Vec<Envelope>>>,
}

pub(crate) struct Rendezvous<'a, 'b> {
    waiters: Vec<Waiter>,
    table: Mutex<RoundState<'a, 'b>>,
}

/// Stops every thread when dropped, so that a panic in one leaves none waiting.
pub(crate) struct Stopper<'a>(&'a [Waiter]);

impl Drop for Stopper<'_> {
    fn drop(&mut self) {
        self.0.iter().for_each(|waiter| waiter.call(NEVER));
    }
}

impl<'a, 'b> Rendezvous<'a, 'b> {
    pub(crate) fn new(shards: usize, progress: Progress<'a, 'b>) -> Self {
        let batches = || (0..shards).map(|_| (0..shards).map(|_| Vec::new()).collect()).collect();
        let table = RoundState {
            progress,
            running: shards,
            due: vec![1; shards],
            has_mail: vec![false; shards],
            sent: batches(),
            arrived: batches(),
        };
        Self { waiters: (0..shards).map(|_| Waiter::default()).collect(), table: Mutex::new(table) }
    }

    pub(crate) fn stopper(&self) -> Stopper<'_> {
        Stopper(&self.waiters)
    }

    fn table(&self) -> MutexGuard<'_, RoundState<'a, 'b>> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs the shard numbered `me` on this thread until the run ends.
    pub(crate) fn drive(&self, me: usize, shard: &mut Shard, programs: &mut dyn Visit) {
        let waiter = &self.waiters[me];
        waiter.thread.get_or_init(thread::current);
        let (mut round, mut spin) = (1, MAX_SPIN);
        loop {
            let summary = shard.run_round(round, programs);
            self.hand_in(me, summary, &mut shard.outgoing);
            round = waiter.wait(round, &mut spin);
            if round == NEVER {
                return;
            }
            for (batch, incoming) in self.table().arrived[me].iter_mut().zip(&mut shard.incoming) {
                if !batch.is_empty() {
                    swap(batch, incoming);
                }
            }
        }
    }

    fn hand_in(&self, me: usize, summary: Summary, outgoing: &mut [Vec<Envelope>]) {
        let table = &mut *self.table();
        for (to, batch) in outgoing.iter_mut().enumerate().filter(|(_, batch)| !batch.is_empty()) {
            swap(batch, &mut table.sent[to][me]);
            table.has_mail[to] = true;
        }
        table.due[me] = summary.due;
        table.progress.add(summary);
        table.running -= 1;
        if table.running > 0 {
            return;
        }
        swap(&mut table.sent, &mut table.arrived);
        for (due, has_mail) in table.due.iter_mut().zip(&mut table.has_mail) {
            if take(has_mail) {
                *due = table.progress.round() + 1;
            }
        }
        let next = table.due.iter().copied().min().unwrap_or(NEVER);
        if !table.progress.advance(next) {
            return drop(self.stopper());
        }
        for (waiter, _) in self.waiters.iter().zip(&table.due).filter(|(_, due)| **due == next) {
            table.running += 1;
            waiter.call(next);
        }
    }

    pub(crate) fn into_progress(self) -> Progress<'a, 'b> {
        self.table.into_inner().unwrap_or_else(PoisonError::into_inner).progress
    }
}
