//! What makes one cut better than another.

use std::f32::consts::SQRT_2;

use crate::Aim;

/// What a cut within the limits is judged by.
#[derive(Clone, Copy, PartialEq)]
enum Objective {
    /// The least cost; of equals, the best balance.
    Cheapest,
    /// The cost squared, over a merit that is 1 for equal sides. Dissection can trade balance for cost.
    Ratio(Aim),
}

/// The limits on the sides' loads, and the objective.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// For the lighter side and for the heavier.
    limits: [u64; 2],
    /// The load of the whole graph.
    total: u64,
    objective: Objective,
    /// One over the load of equal sides.
    scale: f32,
}

/// Less is better, and any cut within the limits beats any beyond them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rating {
    /// The load beyond the limits.
    excess: u64,
    /// The cost, or the bits of a ratio: those of positive floats are ordered as the numbers are.
    score: u32,
    heavier_side: u64,
}

impl Rating {
    pub const WORST: Self = Self { excess: u64::MAX, score: u32::MAX, heavier_side: u64::MAX };

    #[inline]
    pub fn keeps_limits(self) -> bool {
        self.excess == 0
    }
}

impl Goal {
    /// The cheapest cut within `limits`, which may be taken by either side.
    pub fn cheapest(total: u64, [one, other]: [u64; 2]) -> Self {
        let scale = 2.0 / (total as f32 + 2.0);
        Self { limits: [one.min(other), one.max(other)], total, objective: Objective::Cheapest, scale }
    }

    /// The cut of a piece in nested dissection, with no side over `share` of the load.
    pub fn for_dissection(total: u64, share: f32, aim: Aim) -> Self {
        let limit = (total as f32 * share) as u64;
        Self { objective: Objective::Ratio(aim), ..Self::cheapest(total, [limit; 2]) }
    }

    /// The same limits, for a graph that has lost some load to the separator.
    pub fn with_total(self, total: u64) -> Self {
        Self { objective: self.objective, ..Self::cheapest(total, self.limits) }
    }

    /// The same goal, with the limits raised until each exceeds an even split of the spare load by `play`.
    pub fn with_play(self, play: u64) -> Self {
        let missing = play.saturating_sub(self.spare() / 2);
        Self { limits: self.limits.map(|limit| limit.saturating_add(missing)), ..self }
    }

    /// The same goal, with only this share of the spare load.
    pub fn tightened(self, share: f32) -> Self {
        let lost = (self.spare() as f32 * (1.0 - share) / 2.0) as u64;
        Self { limits: self.limits.map(|limit| limit - lost.min(self.spare() / 2)), ..self }
    }

    pub fn total(self) -> u64 {
        self.total
    }

    /// The limit of each side of a cut with these `loads`.
    #[inline]
    pub fn limits_for(self, loads: [u64; 2]) -> [u64; 2] {
        if loads[0] <= loads[1] { self.limits } else { [self.limits[1], self.limits[0]] }
    }

    /// By how much the limits together exceed the load.
    pub fn spare(self) -> u64 {
        self.limits[0].saturating_sub(self.least_side())
    }

    /// What the lighter side and the separator must hold together.
    pub fn least_side(self) -> u64 {
        self.total.saturating_sub(self.limits[1])
    }

    #[inline]
    pub fn rate(self, cost: u32, [a, b]: [u64; 2]) -> Rating {
        let (lighter, heavier) = (a.min(b), a.max(b));
        let excess = lighter.saturating_sub(self.limits[0]) + heavier.saturating_sub(self.limits[1]);
        let score = match self.objective {
            Objective::Cheapest => cost,
            Objective::Ratio(aim) => {
                let shares = [lighter, heavier].map(|load| (load as f32 + 1.0) * self.scale);
                ((cost as f32).powi(2) / merit(aim, shares)).to_bits()
            }
        };
        Rating { excess, score, heavier_side: heavier }
    }

    /// The greatest cost at which a cut can still beat `rating`.
    #[inline]
    pub fn dearest(self, rating: Rating) -> u32 {
        match self.objective {
            _ if !rating.keeps_limits() => u32::MAX,
            Objective::Cheapest => rating.score,
            Objective::Ratio(_) => f32::from_bits(rating.score).sqrt() as u32,
        }
    }
}

/// What a split is worth to a dissection. The sides are given as multiples of half the load, so 1 and 1 are worth 1.
#[inline]
fn merit(aim: Aim, [lighter, heavier]: [f32; 2]) -> f32 {
    match aim {
        // The product to the power 1.25, which gave the least fill on meshes.
        Aim::Fill => {
            let product = lighter * heavier;
            let fourth_root = product.sqrt().sqrt();
            product * fourth_root
        }
        // Cuts shrink with the root of the heavier side, and the height is their sum.
        Aim::Height => {
            let gain = (SQRT_2 - heavier.max(1.0).sqrt()) / (SQRT_2 - 1.0);
            gain * gain
        }
    }
}
