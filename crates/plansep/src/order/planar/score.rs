//! What makes one cut of a plane piece better than another.

/// The most of a piece that a side may hold. More finds natural cuts, and makes a taller tree.
const LIMIT: f32 = 0.85;

/// Judges the cuts of one piece by size² / balance^1.25, where the balance is 1 for equal sides. Less is better.
#[derive(Clone, Copy)]
pub(super) struct Score {
    total: u32,
    limit: u32,
    /// One over the greatest product of the two sides.
    scale: f32,
}

impl Score {
    pub fn for_piece(total: u32) -> Self {
        let half = total as f32 / 2.0 + 1.0;
        Self { total, limit: (total as f32 * LIMIT) as u32, scale: 1.0 / (half * half) }
    }

    /// Infinite beyond the limit.
    #[inline]
    pub fn of(self, size: u32, [a, b]: [u32; 2]) -> f32 {
        if a.max(b) > self.limit {
            return f32::INFINITY;
        }
        let balance = (a + 1) as f32 * (b + 1) as f32 * self.scale;
        size as f32 * size as f32 / (balance * balance.sqrt().sqrt())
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
