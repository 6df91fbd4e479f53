//! A balance as the user typed it.

use std::fmt;
use std::str::FromStr;

use plansep_io::Decimal;

/// An exact share of the total weight, above 0 and at most 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fraction {
    pub(crate) numerator: u64,
    pub(crate) denominator: u64,
}

impl Fraction {
    pub(crate) const fn new(numerator: u64, denominator: u64) -> Self {
        Self { numerator, denominator }
    }

    /// Whether `weight` is at most this share of `total`.
    pub(crate) fn allows(self, weight: u64, total: u64) -> bool {
        u128::from(weight) * u128::from(self.denominator) <= u128::from(total) * u128::from(self.numerator)
    }
}

impl FromStr for Fraction {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let exact = || match text.split_once('/') {
            Some((above, below)) => Some(Self::new(above.trim().parse().ok()?, below.trim().parse().ok()?)),
            None => Decimal::parse(text).and_then(|d| Some(Self::new(d.units, 10u64.checked_pow(d.places)?))),
        };
        let share = exact().filter(|share| (1..=share.denominator).contains(&share.numerator));
        share.ok_or("expected a decimal or a fraction above 0 and at most 1, such as 0.6 or 2/3")
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator.ilog10() {
            places if 10u64.pow(places) == self.denominator => {
                Decimal { units: self.numerator, places }.fmt(out)
            }
            _ => write!(out, "{}/{}", self.numerator, self.denominator),
        }
    }
}
