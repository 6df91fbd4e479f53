//! Improves a cut one vertex at a time, after Fiduccia and Mattheyses.
//!
//! A pass moves vertices of the separator to one side, each of which pulls its neighbours on the other side into
//! the separator. It goes on through worse cuts for a while, and then returns to the best that it saw.

use std::collections::BinaryHeap;

use super::{Cut, Goal, Level};
use crate::{Side, Vertex};

const SIDES: [Side; 2] = [Side::First, Side::Second];
/// Passes seldom gain after so many.
const MOST_PASSES: usize = 10;
/// The least and the most moves that a pass makes without a gain. More climbs out of deeper dips.
const PATIENCE: [usize; 2] = [8, 300];
/// A pass gives up sooner once the separator has grown by this factor.
const HOPELESS: f32 = 1.3;

/// Keeps its memory from level to level.
pub(super) struct Refiner {
    /// For a vertex of the separator: the weight of its neighbours on the side that shrinks.
    pull: Vec<u32>,
    /// By gain, and of equals the latest first. An entry whose gain has changed is skipped.
    queue: BinaryHeap<(u64, Vertex)>,
    pushes: u32,
    separator: Vec<Vertex>,
    /// Each vertex that has changed sides in this pass, and where it was.
    changes: Vec<(Vertex, Side)>,
}

impl Refiner {
    pub fn new(vertices: usize) -> Self {
        let (queue, separator, changes) = Default::default();
        Self { pull: vec![0; vertices], queue, pushes: 0, separator, changes }
    }

    /// Passes take turns between the sides, until neither gains.
    pub fn refine(&mut self, level: Level, goal: Goal, cut: &mut Cut) {
        self.separator.clear();
        self.separator.extend(level.rows.vertices().filter(|&v| cut.sides[v] == Side::Separator));
        let mut growing = usize::from(cut.weights[1] < cut.weights[0]);
        for pass in 0..MOST_PASSES {
            crate::cancel::checkpoint();
            if !self.pass(level, goal, cut, growing) && pass > 0 {
                break;
            }
            growing = 1 - growing;
        }
    }

    #[inline]
    fn gain(&self, level: Level, v: Vertex) -> u32 {
        (1u32 << 31).wrapping_add(level.weights[v]).wrapping_sub(self.pull[v])
    }

    #[inline]
    fn enqueue(&mut self, level: Level, v: Vertex) {
        self.pushes = self.pushes.wrapping_add(1);
        self.queue.push((u64::from(self.gain(level, v)) << 32 | u64::from(self.pushes), v));
    }

    /// Returns whether the cut is better.
    fn pass(&mut self, level: Level, goal: Goal, cut: &mut Cut, growing: usize) -> bool {
        let Level { rows, weights } = level;
        let (target, source) = (SIDES[growing], SIDES[1 - growing]);
        let sides = &mut cut.sides[..];
        self.queue.clear();
        self.changes.clear();
        for at in 0..self.separator.len() {
            let v = self.separator[at];
            self.pull[v] =
                rows.neighbours(v).iter().map(|&u| weights[u] * u32::from(sides[u] == source)).sum();
            self.enqueue(level, v);
        }
        let patience = (2 * self.separator.len()).clamp(PATIENCE[0], PATIENCE[1]);
        let (mut now, mut least, mut kept, mut idle) = (cut.weights, goal.cost(cut.weights), 0, 0);
        while let Some((key, v)) = self.queue.pop() {
            if sides[v] != Side::Separator || (key >> 32) as u32 != self.gain(level, v) {
                continue;
            }
            if now[growing] + weights[v] > goal.limits[growing] {
                break;
            }
            sides[v] = target;
            self.changes.push((v, Side::Separator));
            now[growing] += weights[v];
            now[1 - growing] -= self.pull[v];
            now[2] = now[2] + self.pull[v] - weights[v];
            for &u in rows.neighbours(v) {
                if sides[u] != source {
                    continue;
                }
                sides[u] = Side::Separator;
                self.changes.push((u, source));
                let mut pull = 0;
                for &w in rows.neighbours(u) {
                    pull += weights[w] * u32::from(sides[w] == source);
                    if sides[w] == Side::Separator {
                        self.pull[w] -= weights[u];
                        self.enqueue(level, w);
                    }
                }
                self.pull[u] = pull;
                self.enqueue(level, u);
            }
            let cost = goal.cost(now);
            idle += 1;
            if cost < least {
                (least, kept, idle, cut.weights) = (cost, self.changes.len(), 0, now);
            } else if idle > patience
                || idle > patience / 3 && now[2] as f32 > cut.weights[2] as f32 * HOPELESS
            {
                break;
            }
        }
        self.changes.drain(kept..).rev().for_each(|(v, side)| sides[v] = side);
        self.separator.extend(self.changes.iter().filter(|change| change.1 == source).map(|change| change.0));
        self.separator.retain(|&v| sides[v] == Side::Separator);
        kept > 0
    }
}
