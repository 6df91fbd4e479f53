//! A candidate separator, and what makes one better than another.

use crate::separator::in_separator;
use crate::{Side, Vertex, Weights};

/// A separator with two sides.
#[derive(Clone)]
pub(super) struct Cut {
    pub sides: Vec<Side>,
    pub separator: Vec<Vertex>,
    pub weights: [u64; 2],
}

impl Cut {
    pub fn new(sides: Vec<Side>, weights: &Weights) -> Self {
        Self {
            separator: in_separator(&sides),
            weights: [Side::First, Side::Second].map(|side| weights.sum_where(&sides, side)),
            sides,
        }
    }

    pub fn swap_sides(&mut self) {
        self.weights.reverse();
        let swapped = [Side::Second, Side::First, Side::Separator, Side::Third];
        self.sides.iter_mut().for_each(|side| *side = swapped[*side as usize]);
    }
}

/// Lower is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    /// The separator's size, or what stands for it: its weight, or its ratio to the sides.
    pub size: u64,
    pub heavier_side: u64,
}

/// The cost of a cut that breaks the limits.
pub(super) const UNFIT: Cost = Cost { size: u64::MAX, heavier_side: u64::MAX };

/// The fewest vertices within the limits; of equals, the best balanced.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    /// The most that the lighter and the heavier side may weigh.
    pub limits: [u64; 2],
    pub total: u64,
    /// Whether the limits must hold even if a side takes the whole separator.
    pub counts_separator: bool,
    /// Whether to minimise size / √(one side × the other) instead, which finds a bottleneck.
    pub by_ratio: bool,
}

impl Goal {
    #[inline]
    pub fn cost(&self, size: usize, [a, b]: [u64; 2]) -> Cost {
        let [lighter, heavier] = if self.counts_separator {
            [self.total - a.max(b), self.total - a.min(b)]
        } else {
            [a.min(b), a.max(b)]
        };
        if lighter > self.limits[0] || heavier > self.limits[1] {
            UNFIT
        } else if self.by_ratio {
            let ratio = (size as f64).powi(2) / ((a as f64 + 1.0) * (b as f64 + 1.0));
            // The bits of positive floats are ordered as the numbers are.
            Cost { size: ratio.to_bits(), heavier_side: heavier }
        } else {
            Cost { size: size as u64, heavier_side: heavier }
        }
    }

    pub fn cost_of(&self, cut: &Cut) -> Cost {
        self.cost(cut.separator.len(), cut.weights)
    }
}

/// Whether a separator of `size` is far smaller than a mesh of `n` vertices would need, as in road networks.
pub(super) fn is_narrow(size: usize, n: usize) -> bool {
    4 * size < n.isqrt()
}
