//! What makes one cut of a plane piece better than another.

use std::f32::consts::SQRT_2;

use crate::Aim;

/// The most of a piece that a side may hold. More finds natural cuts, and makes a taller tree.
const LIMIT: f32 = 0.85;

/// Judges the cuts of one piece by their size squared, times a penalty that is 1 for equal sides. Less is better.
#[derive(Clone, Copy)]
pub(in crate::order) struct Score {
    aim: Aim,
    total: u32,
    limit: u32,
    /// One over the size of equal sides.
    scale: f32,
}

impl Score {
    pub fn for_piece(total: usize, aim: Aim) -> Self {
        Self {
            aim,
            total: total as u32,
            limit: (total as f32 * LIMIT) as u32,
            scale: 2.0 / (total + 2) as f32,
        }
    }

    /// Infinite beyond the limit.
    #[inline]
    pub fn of(self, size: u32, [a, b]: [u32; 2]) -> f32 {
        if a.max(b) > self.limit {
            return f32::INFINITY;
        }
        let [a, b] = [a, b].map(|side| (side + 1) as f32 * self.scale);
        let merit = match self.aim {
            Aim::Fill => a * b * (a * b).sqrt().sqrt(),
            // Cuts shrink with the root of the larger side, and the height is their sum.
            Aim::Height => {
                let gain = (SQRT_2 - a.max(b).max(1.0).sqrt()) / (SQRT_2 - 1.0);
                gain * gain
            }
        };
        size as f32 * size as f32 / merit
    }

    /// The greatest size at which a cut can still beat `score`.
    pub fn longest(self, score: f32) -> u32 {
        (score.sqrt() as u32).min(self.total)
    }

    /// What the lighter side and the separator must hold together.
    pub fn least_side(self) -> u32 {
        self.total - self.limit
    }
}
