//! What each part should weigh, and what it may.

use super::PartitionOptions;
use crate::Error;

/// Shares and tolerances are decimals that floats hold only nearly, and those from C have just 24 bits.
const ROUNDING: f64 = 1e-7;

pub(super) struct Bounds {
    pub total: u64,
    /// By part: its exact share of the total, and that rounded up.
    pub targets: Vec<f64>,
    shares: Vec<u64>,
    pub limits: Vec<u64>,
    pub imbalance: f64,
}

impl Bounds {
    pub fn new(total: u64, count: usize, options: &PartitionOptions) -> Result<Self, Error> {
        let imbalance = options.imbalance;
        if !(imbalance >= 0.0 && imbalance.is_finite()) {
            return Err(Error::BadImbalance);
        }
        let (targets, shares) = match &options.targets {
            None => (vec![total as f64 / count as f64; count], vec![total.div_ceil(count as u64); count]),
            Some(given) => shared_out(total, count, given)?,
        };
        let limit =
            |&share: &u64| share.saturating_add((share as f64 * imbalance + ROUNDING) as u64).min(total);
        Ok(Self { total, targets, limits: shares.iter().map(limit).collect(), shares, imbalance })
    }

    pub fn count(&self) -> usize {
        self.limits.len()
    }

    pub fn least_target(&self) -> f64 {
        self.targets.iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// By what share of its own the fullest part is too heavy.
    pub fn imbalance(&self, weights: &[u64]) -> f64 {
        let excess =
            |(&weight, &share): (&u64, &u64)| weight.saturating_sub(share) as f64 / share.max(1) as f64;
        weights.iter().zip(&self.shares).map(excess).fold(0.0, f64::max)
    }
}

/// The total in the `given` proportions: exactly, and in whole numbers that sum to at least the total.
fn shared_out(total: u64, count: usize, given: &[f64]) -> Result<(Vec<f64>, Vec<u64>), Error> {
    Error::check_length("targets", count, given.len())?;
    if let Some(part) = given.iter().position(|&share| !(share > 0.0 && share.is_finite())) {
        return Err(Error::BadTarget(part));
    }
    let greatest = given.iter().copied().fold(0.0, f64::max);
    let sum: f64 = given.iter().map(|share| share / greatest).sum();
    let targets: Vec<f64> = given.iter().map(|share| share / greatest / sum * total as f64).collect();
    let mut shares: Vec<u64> =
        targets.iter().map(|target| (target * (1.0 - ROUNDING)).ceil() as u64).collect();
    let missing = shares.iter().fold(total, |left, &share| left.saturating_sub(share));
    shares.iter_mut().for_each(|share| *share = share.saturating_add(missing.div_ceil(count as u64)));
    Ok((targets, shares))
}
