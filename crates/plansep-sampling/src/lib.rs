//! Tells light sets of vertices from heavy ones by sampling, after Ghaffari and Parter.
//!
//! A trial samples each unit of weight at some rate 2⁻ⁱ, and *marks* the vertices that hold a sampled unit.
//! The number of trials in which a set has a mark grows with its weight, and counts no vertex twice.
//!
//! The local engine and the node programs share this crate, so that they draw alike. It uses only integers,
//! so every machine does too.
//!
//! ```
//! use plansep_sampling::{Class, Trials};
//!
//! let trials = Trials::new(7, 0, 1000);
//! let class = |vertices: std::ops::Range<u64>| {
//!     let marks = vertices.fold(0, |marks, vertex| marks | trials.marks(vertex, 1));
//!     trials.class(marks.count_ones())
//! };
//! assert_eq!((class(0..50), class(0..1000)), (Class::Light, Class::Heavy));
//! ```

use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::{Rng, SeedableRng};

/// The number of trials in a draw.
pub const TRIALS: usize = 64;
/// Only the rates near 1 / total are tried. Any other marks a third and two thirds of the total alike.
const RATES: usize = 4;
const TRIALS_PER_RATE: usize = TRIALS / RATES;

/// Probabilities are in fixed point, with this many bits after it.
const PRECISION: u32 = 63;
const ONE: u128 = 1 << PRECISION;

/// How a weight compares with the total.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Too little for one side of a separator.
    Light,
    /// Neither light nor heavy.
    Balanced,
    /// Too much for one side.
    Heavy,
}

impl Class {
    /// The class of a known weight: light below a quarter of the total, and heavy above three quarters.
    pub fn exactly(weight: u64, total: u64) -> Self {
        let (weight, total) = (u128::from(weight), u128::from(total));
        Self::within(4 * weight, total, 3 * total)
    }

    fn within(value: u128, least: u128, most: u128) -> Self {
        if value < least {
            Self::Light
        } else if value > most {
            Self::Heavy
        } else {
            Self::Balanced
        }
    }
}

/// One draw of [`TRIALS`] independent trials.
#[derive(Clone, Copy, Debug)]
pub struct Trials {
    key: u64,
    /// The i of each rate 2⁻ⁱ.
    exponents: [u32; RATES],
    /// The fewest and the most marked trials of a balanced set, in fixed point.
    least: u128,
    most: u128,
}

impl Trials {
    /// The draw of this number from `seed`, for vertices that weigh `total` together.
    pub fn new(seed: u64, draw: u64, total: u64) -> Self {
        let total = total.max(1);
        let exponents = std::array::from_fn(|rate| (total.ilog2() + 1).saturating_sub(rate as u32));
        let expected = |weight: u64| {
            let chances = exponents.iter().map(|&exponent| chance(weight, exponent));
            TRIALS_PER_RATE as u128 * chances.sum::<u128>()
        };
        let just_above = |weight: u64| expected(weight).midpoint(expected(weight + 1));
        let (heaviest_light, heaviest_balanced) = ((total - 1) / 3, total - total.div_ceil(3));
        Self {
            key: mixed(mixed(seed) ^ draw),
            exponents,
            least: just_above(heaviest_light),
            most: just_above(heaviest_balanced),
        }
    }

    /// A bit for each trial that marks a vertex. `name` tells it from the other vertices that have weight.
    pub fn marks(&self, name: u64, weight: u64) -> u64 {
        let mut coins = Pcg64Mcg::seed_from_u64(self.key ^ name);
        let mut marks = 0;
        for exponent in self.exponents {
            let chance = chance(weight, exponent);
            for _ in 0..TRIALS_PER_RATE {
                let coin = u128::from(coins.next_u64() >> (u64::BITS - PRECISION));
                marks = marks << 1 | u64::from(coin < chance);
            }
        }
        marks
    }

    /// The likely class of a set that has a mark in so many trials. The limits are a third and two thirds of
    /// the total, which leaves the estimate room to err before a side exceeds three quarters.
    pub fn class(&self, marked_trials: u32) -> Class {
        Class::within(u128::from(marked_trials) * ONE, self.least, self.most)
    }
}

fn mixed(value: u64) -> u64 {
    Pcg64Mcg::seed_from_u64(value).next_u64()
}

/// The probability that the rate 2^-`exponent` samples one of `weight` units: 1 − (1 − rate)^weight.
fn chance(mut weight: u64, exponent: u32) -> u128 {
    let (mut all_missed, mut power) = (ONE, ONE - (ONE >> exponent));
    while weight > 0 {
        if weight % 2 == 1 {
            all_missed = (all_missed * power) >> PRECISION;
        }
        power = (power * power) >> PRECISION;
        weight /= 2;
    }
    ONE - all_missed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn chances_agree_with_floating_point() {
        for exponent in 1..=PRECISION {
            let rate = 0.5f64.powi(exponent as i32);
            for weight in [1, 3, (1 << exponent) / 3, 1 << exponent, u64::MAX] {
                let expected = -(weight as f64 * (-rate).ln_1p()).exp_m1();
                let found = chance(weight, exponent) as f64 / ONE as f64;
                assert!((found - expected).abs() < 1e-6, "{weight} at 2^-{exponent}: {found}");
            }
        }
    }

    #[test]
    fn most_draws_class_a_set_rightly_at_any_scale() {
        for unit in [1, 1000, 1 << 40, u64::MAX / 100] {
            for (percent, class) in
                [(0, Class::Light), (20, Class::Light), (48, Class::Balanced), (95, Class::Heavy)]
            {
                let right = (0..100).filter(|&draw| {
                    let trials = Trials::new(unit, draw, 100 * unit);
                    let marks = (0..percent).fold(0, |marks, name| marks | trials.marks(name, unit));
                    trials.class(marks.count_ones()) == class
                });
                assert!(right.count() >= 80, "{percent} vertices of weight {unit}");
            }
        }
    }
}
