//! The second pass: puts every arc left or right of the tree, so that no two back arcs cross.

use std::ops::Range;

use super::orient::{Arc, Palm};
use crate::ids::NONE;

/// Back arcs that must share a side, chained through `Sides::follows` from `high` to `low`.
#[derive(Clone, Copy)]
struct Interval {
    low: u32,
    high: u32,
}

impl Interval {
    const EMPTY: Self = Self { low: NONE, high: NONE };

    #[inline]
    fn is_empty(self) -> bool {
        self.high == NONE
    }
}

/// Two intervals that must take opposite sides: left, then right.
type Conflict = [Interval; 2];

/// Each arc's side, relative to another arc's.
pub(super) struct Sides {
    follows: Vec<u32>,
    flipped: Vec<bool>,
}

impl Sides {
    /// Whether each arc is on the left.
    pub fn resolve(mut self) -> Vec<bool> {
        let mut chain = Vec::new();
        for start in 0..self.follows.len() {
            let mut arc = start;
            while self.follows[arc] != NONE {
                chain.push(arc);
                arc = std::mem::replace(&mut self.follows[arc], NONE) as usize;
            }
            while let Some(follower) = chain.pop() {
                self.flipped[follower] ^= self.flipped[arc];
                arc = follower;
            }
        }
        self.flipped
    }
}

struct Frame {
    /// The tree arc into this vertex.
    entry: u32,
    remaining: Range<u32>,
    /// The height of the conflict stack on entry.
    floor: u32,
    /// The back arc that returns lowest from the subtree, once there is one.
    lowest: u32,
}

struct Search<'a> {
    arcs: &'a [Arc],
    sides: Sides,
    conflicts: Vec<Conflict>,
}

/// `None` if the constraints contradict each other, so that the graph is not planar.
pub(super) fn choose(palm: &Palm) -> Option<Sides> {
    let arcs = &palm.arcs[..];
    let sides = Sides { follows: vec![NONE; arcs.len()], flipped: vec![false; arcs.len()] };
    let mut search = Search { arcs, sides, conflicts: Vec::new() };
    let mut path = Vec::new();
    for &root in &palm.roots {
        let mut top = Frame { entry: NONE, remaining: palm.next(root), floor: 0, lowest: NONE };
        loop {
            crate::cancel::checkpoint();
            let floor = search.conflicts.len() as u32;
            let (arc, floor, lowest) = if let Some(arc) = top.remaining.next() {
                if !arcs[arc as usize].is_back() {
                    let child =
                        Frame { entry: arc, remaining: palm.next(arcs[arc as usize]), floor, lowest: NONE };
                    path.push(std::mem::replace(&mut top, child));
                    continue;
                }
                search.conflicts.push([Interval::EMPTY, Interval { low: arc, high: arc }]);
                (arc, floor, arc)
            } else {
                let Some(parent) = path.pop() else { break };
                let done = std::mem::replace(&mut top, parent);
                if !search.leave(done.entry, path.len() as u32) {
                    continue;
                }
                (done.entry, done.floor, done.lowest)
            };
            if top.lowest == NONE {
                top.lowest = lowest;
            } else {
                search.constrain(arc, floor as usize, top.lowest)?;
            }
        }
    }
    Some(search.sides)
}

impl Search<'_> {
    #[inline]
    fn lowpoint(&self, arc: u32) -> u32 {
        self.arcs[arc as usize].lowpoint()
    }

    #[inline]
    fn append(&mut self, interval: &mut Interval, lower: Interval) {
        if interval.is_empty() {
            *interval = lower;
        } else if !lower.is_empty() {
            self.sides.follows[interval.low as usize] = lower.high;
            interval.low = lower.low;
        }
    }

    /// Sets the returns of `arc`, which lie above `floor`, against those of its earlier siblings.
    #[inline]
    fn constrain(&mut self, arc: u32, floor: usize, lowest: u32) -> Option<()> {
        let [mut left, mut right] = [Interval::EMPTY; 2];
        while self.conflicts.len() > floor {
            let own = match self.conflicts.pop()? {
                [none, own] | [own, none] if none.is_empty() => own,
                _ => return None,
            };
            if self.lowpoint(own.low) > self.lowpoint(lowest) {
                self.append(&mut right, own);
            } else {
                self.sides.follows[own.low as usize] = lowest;
            }
        }
        let lowpoint = self.lowpoint(arc);
        while let Some(&[a, b]) = self.conflicts.last() {
            let clashes =
                |interval: Interval| !interval.is_empty() && self.lowpoint(interval.high) > lowpoint;
            let (opposite, alongside) = match (clashes(a), clashes(b)) {
                (false, false) => break,
                (true, true) => return None,
                (true, false) => (a, b),
                (false, true) => (b, a),
            };
            self.conflicts.pop();
            self.append(&mut right, alongside);
            self.append(&mut left, opposite);
        }
        if !(left.is_empty() && right.is_empty()) {
            self.conflicts.push([left, right]);
        }
        Some(())
    }

    /// Backs out of tree arc `arc` to its tail at `height`, and retires the back arcs that end
    /// there. Returns whether any of the subtree's go on.
    #[inline]
    fn leave(&mut self, arc: u32, height: u32) -> bool {
        while let Some(mut pair) = self.conflicts.pop() {
            if pair.iter().all(|side| side.is_empty() || self.lowpoint(side.low) == height) {
                if !pair[0].is_empty() {
                    self.sides.flipped[pair[0].low as usize] = true;
                }
                continue;
            }
            for side in 0..2 {
                let Interval { low, mut high } = pair[side];
                while high != NONE && self.lowpoint(high) == height {
                    high = self.sides.follows[high as usize];
                }
                pair[side].high = high;
                if high == NONE && low != NONE {
                    self.sides.follows[low as usize] = pair[1 - side].low;
                    self.sides.flipped[low as usize] = true;
                    pair[side].low = NONE;
                }
            }
            self.conflicts.push(pair);
            let goes_on = self.lowpoint(arc) < height;
            if goes_on {
                let [left, right] = pair.map(|side| side.high);
                let left_is_higher =
                    left != NONE && (right == NONE || self.lowpoint(left) > self.lowpoint(right));
                self.sides.follows[arc as usize] = if left_is_higher { left } else { right };
            }
            return goes_on;
        }
        false
    }
}
