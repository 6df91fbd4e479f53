//! Which of a shard's vertices have something to do, and when.

use std::{cmp::Reverse, collections::BinaryHeap, mem::take};

use crate::NEVER;

/// The slots to visit in the coming round, and the timers for later ones.
pub(crate) struct Agenda {
    /// A bit per slot, a bit per non-zero word of those, and a list of the non-zero words of these.
    slots: Vec<u64>,
    words: Vec<u64>,
    groups: Vec<usize>,
    /// Holds cancelled timers too: an entry counts only if its vertex still names that round.
    timers: BinaryHeap<Reverse<(u64, u32)>>,
}

fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then_some(word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

impl Agenda {
    pub(crate) fn new(slots: usize) -> Self {
        Self {
            slots: vec![0; slots.div_ceil(64)],
            words: vec![0; slots.div_ceil(64 * 64)],
            groups: Vec::new(),
            timers: BinaryHeap::new(),
        }
    }

    #[inline]
    pub(crate) fn mark(&mut self, slot: usize) {
        let (word, group) = (slot / 64, slot / (64 * 64));
        if self.words[group] == 0 {
            self.groups.push(group);
        }
        self.words[group] |= 1 << (word % 64);
        self.slots[word] |= 1 << (slot % 64);
    }

    pub(crate) fn set_timer(&mut self, round: u64, slot: usize) {
        self.timers.push(Reverse((round, slot as u32)));
    }

    /// Moves the slots that are due in `round` to `due`, in rising order.
    pub(crate) fn take_due(&mut self, round: u64, timer_of: impl Fn(usize) -> u64, due: &mut Vec<u32>) {
        while let Some(&Reverse((when, slot))) = self.timers.peek().filter(|first| first.0.0 <= round) {
            self.timers.pop();
            if timer_of(slot as usize) == when {
                self.mark(slot as usize);
            }
        }
        due.clear();
        self.groups.sort_unstable();
        for group in self.groups.drain(..) {
            for word in ones(take(&mut self.words[group])).map(|bit| 64 * group + bit) {
                due.extend(ones(take(&mut self.slots[word])).map(|bit| (64 * word + bit) as u32));
            }
        }
    }

    /// The first round after `round` in which a slot is due.
    pub(crate) fn next_due(&mut self, round: u64, timer_of: impl Fn(usize) -> u64) -> u64 {
        let live = |&Reverse((when, slot)): &Reverse<(u64, u32)>| timer_of(slot as usize) == when;
        // Cancelled timers must not pile up behind a distant one.
        if self.timers.len() > 4 * 64 * self.slots.len() {
            let mut timers = take(&mut self.timers).into_vec();
            timers.retain(live);
            timers.sort_unstable();
            timers.dedup();
            self.timers = timers.into();
        }
        if !self.groups.is_empty() {
            return round + 1;
        }
        while self.timers.peek().is_some_and(|first| !live(first)) {
            self.timers.pop();
        }
        self.first_timer()
    }

    /// No timer is due before this round.
    pub(crate) fn first_timer(&self) -> u64 {
        self.timers.peek().map_or(NEVER, |first| first.0.0)
    }
}
