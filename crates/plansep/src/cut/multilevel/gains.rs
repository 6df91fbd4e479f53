//! The queue of a search by single moves.

use crate::Vertex;
use crate::ids::NONE;

/// Gains beyond the range of the buckets share the first or the last.
const BUCKETS: usize = 128;
/// Most gains are negative.
const BUCKET_OF_ZERO: i32 = 96;
/// Gains are rounded until their mean size spans at most so many buckets.
const MEAN_SPAN: u64 = 16;

/// Vertices by rounded gain, and of equals the latest first, which keeps a run of moves in one place. A vertex may
/// stand several times, so the caller tells which entry is current.
pub(super) struct Gains {
    /// By bucket: its latest entry.
    latest: [u32; BUCKETS],
    /// A bit for each bucket that has entries.
    filled: u128,
    entries: Vec<Entry>,
    /// A bucket ignores so many low bits of a gain.
    shift: u32,
}

#[derive(Clone, Copy)]
struct Entry {
    vertex: Vertex,
    gain: i32,
    earlier: u32,
}

impl Default for Gains {
    fn default() -> Self {
        Self { latest: [NONE; BUCKETS], filled: 0, entries: Vec::new(), shift: 0 }
    }
}

impl Gains {
    /// Replaces all entries, and scales the buckets to the new ones.
    pub fn refill(&mut self, entries: impl Iterator<Item = (Vertex, i32)>) {
        let mut listed = std::mem::take(&mut self.entries);
        listed.clear();
        listed.extend(entries.map(|(vertex, gain)| Entry { vertex, gain, earlier: NONE }));
        let sum: u64 = listed.iter().map(|entry| u64::from(entry.gain.unsigned_abs())).sum();
        self.shift = (sum / (listed.len() as u64 + 1) / MEAN_SPAN).checked_ilog2().map_or(0, |bits| bits + 1);
        (self.latest, self.filled) = ([NONE; BUCKETS], 0);
        listed.iter_mut().zip(0..).for_each(|(entry, at)| entry.earlier = self.link(entry.gain, at));
        self.entries = listed;
    }

    #[inline]
    pub fn push(&mut self, vertex: Vertex, gain: i32) {
        let earlier = self.link(gain, self.entries.len() as u32);
        self.entries.push(Entry { vertex, gain, earlier });
    }

    /// Makes an entry the latest of its bucket, and returns the one before.
    #[inline]
    fn link(&mut self, gain: i32, entry: u32) -> u32 {
        let bucket =
            ((gain >> self.shift).saturating_add(BUCKET_OF_ZERO)).clamp(0, BUCKETS as i32 - 1) as usize;
        self.filled |= 1 << bucket;
        std::mem::replace(&mut self.latest[bucket], entry)
    }

    /// The best entry that `is_current`. Those above it are dropped.
    #[inline]
    pub fn best(&mut self, is_current: impl Fn(Vertex, i32) -> bool) -> Option<(Vertex, i32)> {
        loop {
            let bucket = self.filled.checked_ilog2()? as usize;
            while let Some(&Entry { vertex, gain, earlier }) = self.entries.get(self.latest[bucket] as usize)
            {
                if is_current(vertex, gain) {
                    return Some((vertex, gain));
                }
                self.latest[bucket] = earlier;
            }
            self.filled &= !(1 << bucket);
        }
    }
}
