//! What a caller asks of a partition.
//!
//! METIS 5.2 moved most options one slot on, and a call cannot tell which version its caller was built for. So
//! both slots of an option are read.
//!
//! | Slot | In 5.1 | In 5.2 |
//! |---|---|---|
//! | 8 | `SEED` | `NCUTS` |
//! | 9 | `NO2HOP` | `SEED` |
//! | 11 | `CONTIG` | `MINCONN` |
//! | 12 | `COMPRESS` | `CONTIG` |
//! | 16 | `UFACTOR` | `NSEPS` |
//! | 17 | `NUMBERING` | `UFACTOR` |
//! | 18 | | `NUMBERING` |

use std::ops::RangeInclusive;

use plansep::{PartitionOptions, Prefer};

use crate::integer::wide;
use crate::status::Failure;
use crate::{Index, Real, environment};

/// The length of the array of options.
pub(crate) const COUNT: usize = 40;
/// An option that is left to the library.
pub(crate) const UNSET: i8 = -1;

const PTYPE: usize = 0;
const OBJTYPE: usize = 1;
/// The slots in 5.1 and in 5.2.
const SEED: [usize; 2] = [8, 9];
const CONTIG: [usize; 2] = [11, 12];
const UFACTOR: [usize; 2] = [16, 17];
const NUMBERING_IN_5_2: usize = 18;

const PTYPE_RECURSIVE: i64 = 0;
const OBJTYPE_CUT: i64 = 0;

/// Values outside these ranges are most likely doubles, from a program whose METIS has a `real_t` of 64 bits.
const SUM_OF_TARGETS: RangeInclusive<f64> = 0.99..=1.01;
const UBVEC: RangeInclusive<Real> = 1.0..=1000.0;

/// METIS's two methods. Here they differ only in their default tolerance.
#[derive(Clone, Copy)]
pub(crate) enum Scheme {
    Kway,
    Recursive,
}

/// The array of options, if there is one.
#[derive(Clone, Copy)]
pub(crate) struct Slots<'a>(pub(crate) Option<&'a [Index]>);

impl Slots<'_> {
    fn get(self, slot: usize) -> Option<i64> {
        self.0.map(|slots| wide(slots[slot])).filter(|&value| value != UNSET.into())
    }
}

pub(crate) struct Request {
    pub(crate) parts: usize,
    options: PartitionOptions,
    /// The tolerance if the caller counts from 0, and if from 1. Slot 17 cannot be read without knowing which.
    imbalance_by_base: [f64; 2],
}

impl Request {
    pub(crate) fn new(
        scheme: Option<Scheme>,
        parts: usize,
        tpwgts: Option<&[Real]>,
        ubvec: Option<Real>,
        slots: Slots,
    ) -> Result<Self, Failure> {
        if parts == 0 {
            return Err(Failure::Input);
        }
        if slots.get(OBJTYPE).is_some_and(|objective| objective != OBJTYPE_CUT) {
            return Err(Failure::Unserved("an objective other than the cut"));
        }
        let mut options = PartitionOptions::default();
        options.effort = environment::effort();
        options.targets = tpwgts.map(unequal_targets).transpose()?.flatten();
        // The other version's option in either slot only shifts the seed.
        options.seed = SEED.into_iter().filter_map(|slot| slots.get(slot)).fold(0, u64::wrapping_add_signed);
        if CONTIG.into_iter().any(|slot| slots.get(slot) == Some(1)) {
            options.prefer = Prefer::Connected;
        }
        let is_recursive = slots.get(PTYPE) == Some(PTYPE_RECURSIVE);
        let scheme = scheme.unwrap_or(if is_recursive { Scheme::Recursive } else { Scheme::Kway });
        let imbalance_by_base = match ubvec {
            Some(ratio) => [imbalance_of(ratio)?; 2],
            None => [0, 1].map(|base| thousandths(scheme, slots, base) as f64 / 1000.0),
        };
        Ok(Self { parts, options, imbalance_by_base })
    }

    /// The options for a caller who counts from `base`.
    pub(crate) fn into_options(mut self, base: u32) -> PartitionOptions {
        self.options.imbalance = self.imbalance_by_base[base as usize];
        self.options
    }
}

/// None if they are all the same, as many callers spell out.
fn unequal_targets(tpwgts: &[Real]) -> Result<Option<Vec<f64>>, Failure> {
    let targets = tpwgts.iter().map(|&target| f64::from(target));
    if !targets.clone().all(|target| target > 0.0) {
        return Err(Failure::Unserved("a target that is not positive"));
    }
    if !SUM_OF_TARGETS.contains(&targets.clone().sum()) {
        return Err(Failure::Unserved("targets that do not sum to 1"));
    }
    Ok(tpwgts.iter().any(|&target| target != tpwgts[0]).then(|| targets.collect()))
}

fn imbalance_of(ratio: Real) -> Result<f64, Failure> {
    /// The float nearest to 1.03 is a little less, and would cost a part of 1,000 its last vertex.
    const STEPS: f64 = 1e6;
    if !UBVEC.contains(&ratio) {
        return Err(Failure::Unserved("a ubvec out of range"));
    }
    Ok(((f64::from(ratio) - 1.0) * STEPS).round() / STEPS)
}

/// The tolerance that the options ask for, or else METIS's default.
fn thousandths(scheme: Scheme, slots: Slots, base: i64) -> i64 {
    let [old, new] = UFACTOR.map(|slot| slots.get(slot).filter(|&value| value >= 0));
    // The newer slot is also 5.1's numbering. A caller of 5.2 who counts from 1 says so in the slot after it.
    let counts_from_one_in_5_1 = base == 1 && slots.get(NUMBERING_IN_5_2) != Some(1);
    let new = new.filter(|&value| value > i64::from(counts_from_one_in_5_1));
    new.or(old).unwrap_or(match scheme {
        Scheme::Kway => 30,
        Scheme::Recursive => 1,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tolerance_is_told_from_the_numbering() {
        // Slots 16 to 18, what the caller counts from, and the tolerance.
        let cases = [
            ([-1, -1, -1], 0, 30),
            ([5, 0, -1], 0, 5),
            ([5, 1, -1], 1, 5),
            ([-1, 0, -1], 0, 30),
            ([-1, 1, -1], 1, 30),
            ([0, -1, -1], 0, 0),
            ([-1, 1, -1], 0, 1),
            ([-1, 1, 1], 1, 1),
            ([2, 50, 0], 0, 50),
        ];
        for (given, base, expected) in cases {
            let mut slots = [UNSET.into(); COUNT];
            slots[16..=18].copy_from_slice(&given);
            assert_eq!(
                thousandths(Scheme::Kway, Slots(Some(&slots)), base),
                expected,
                "{given:?} from {base}"
            );
        }
    }
}
