//! The programs of one shard: the only part of a run whose type depends on the protocol.

use std::{
    pin::Pin,
    task::{Context, Poll, Waker},
};

use crate::{
    Id, Node,
    shard::prefetch::{LOOKAHEAD, prefetch},
    shard::{Shard, Visit},
};

/// What every vertex does.
pub struct Job<'a, I, F: Future, R> {
    /// What a vertex is told.
    pub input: &'a (dyn Fn(Id) -> I + Sync),
    /// A plain function, so that it can capture nothing.
    pub program: fn(Node, I) -> F,
    /// What is kept of a vertex's output. It runs where the vertex lives, as soon as its program returns.
    pub keep: &'a (dyn Fn(Id, F::Output) -> R + Sync),
}

/// A shard's running programs, and what is kept of those that have returned.
pub struct Programs<'a, I, F: Future, R> {
    job: &'a Job<'a, I, F, R>,
    running: Vec<Option<Pin<Box<F>>>>,
    kept: Vec<Option<R>>,
}

impl<'a, I, F: Future, R> Programs<'a, I, F, R> {
    /// They start in round 1.
    pub fn new(job: &'a Job<'a, I, F, R>, shard: &Shard) -> Self {
        let slots = || 0..shard.host.lists.ids.len();
        Self { job, running: slots().map(|_| None).collect(), kept: slots().map(|_| None).collect() }
    }

    /// By slot, if all have returned.
    pub fn into_kept(self) -> Vec<R> {
        self.kept.into_iter().map_while(|kept| kept).collect()
    }
}

impl<I, F: Future, R> Visit for Programs<'_, I, F, R> {
    fn visit(&mut self, shard: &Shard, due: &[u32]) {
        let (host, lists, job) = (&shard.host, &shard.host.lists, self.job);
        let mut state = host.state.borrow_mut();
        for (index, slot) in due.iter().map(|&slot| slot as usize).enumerate() {
            if let Some(&later) = due.get(index + 2 * LOOKAHEAD) {
                prefetch(&self.running[later as usize]);
                state.prefetch_vertex(lists, later as usize);
            }
            if let Some(&soon) = due.get(index + LOOKAHEAD) {
                self.running[soon as usize].iter().for_each(|program| prefetch::<F>(program));
                lists.prefetch_list(soon as usize);
            }
            let old_timer = state.begin_visit(slot);
            if old_timer.is_some() {
                drop(state);
                let start = || Box::pin((job.program)(Node::new(host, slot), (job.input)(lists.ids[slot])));
                let program = self.running[slot].get_or_insert_with(start);
                if let Poll::Ready(output) = program.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                    (self.running[slot], self.kept[slot]) = (None, Some((job.keep)(lists.ids[slot], output)));
                    host.state.borrow_mut().finish(lists, slot);
                }
                state = host.state.borrow_mut();
            }
            state.end_visit(lists, slot, old_timer);
        }
    }
}
