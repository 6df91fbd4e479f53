//! Exact decimal numbers, and weights scaled to integers.

use std::fmt;

use plansep::Weights;

use crate::ReadOptions;
use crate::error::Fault;
use crate::numbers::{Number, Quantity, Scaled, scale};

/// The non-negative number `units / 10^places`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// The digits, without the point.
    pub units: u64,
    /// How many of them follow the point.
    pub places: u32,
}

impl Decimal {
    pub(crate) const MAX_PLACES: u32 = 400;

    /// Reads `12`, `0.25` or `1.5e-3`, with as few places as it needs. `None` if it does not fit.
    pub fn parse(word: &str) -> Option<Self> {
        Number::parse(word).filter(|_| !word.starts_with('-'))?.exactly()
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = format!("{:0>1$}", self.units, self.places as usize + 1);
        let (whole, fraction) = digits.split_at(digits.len() - self.places as usize);
        match fraction.trim_end_matches('0') {
            "" => out.write_str(whole),
            fraction => write!(out, "{whole}.{fraction}"),
        }
    }
}

/// A length or a sum of lengths, `units / 10^places`, which prints exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    /// The sign and the digits, without the point.
    pub units: i64,
    /// How many digits follow the point.
    pub places: u32,
}

impl fmt::Display for Length {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.units < 0 { "-" } else { "" };
        write!(out, "{sign}{}", Decimal { units: self.units.unsigned_abs(), places: self.places })
    }
}

/// Vertex weights as integers, and the power of ten that they were multiplied by.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExactWeights {
    /// The weights times `10^places`.
    pub scaled: Weights,
    /// The most decimal places that a weight has, after any rounding.
    pub places: u32,
    /// Whether weights were rounded, as their exact sum would not fit.
    pub rounded: bool,
}

impl ExactWeights {
    /// Weight 1 for each of `n` vertices.
    pub fn unit(n: usize) -> Self {
        Self { scaled: Weights::unit(n), places: 0, rounded: false }
    }

    /// A scaled weight, or a sum of some, in the user's units.
    pub fn unscale(&self, units: u64) -> Decimal {
        Decimal { units, places: self.places }
    }
}

/// Scales weights that are not negative.
pub fn exact_weights(weights: &[Number], options: &ReadOptions) -> Result<ExactWeights, Fault> {
    let Scaled { units, places, rounded, .. } = scale(weights, Quantity::Weights, options)?;
    Ok(ExactWeights { scaled: Weights::new(units)?, places, rounded })
}

/// What the user is told, if the weights were rounded.
pub fn rounding_note(weights: &ExactWeights, options: &ReadOptions) -> Option<String> {
    weights.rounded.then(|| Quantity::Weights.rounding_note(weights.places, options))
}

/// The vertex weight in a [cell](Number::of_cell), or else what it should have been.
pub fn checked_weight(cell: Result<Option<Number>, &'static str>) -> Result<Number, &'static str> {
    cell?.filter(|number| !number.is_negative() && !number.is_infinite()).ok_or("a finite number")
}

/// A vertex weight.
pub(crate) fn parse_weight(line: usize, word: &str) -> Result<Number, Fault> {
    checked_weight(Number::of_cell(word))
        .map_err(|what| Fault::expected(line, &format!("a non-negative weight ({what})"), word))
}

/// An inexact number, which some programs write with a decimal comma, and Fortran with a `D` for the `e`.
#[inline]
pub(crate) fn parse_real(word: &str) -> Option<f64> {
    word.parse().or_else(|_| word.replace(',', ".").replace(['D', 'd'], "e").parse()).ok()
}

/// Also `2.0` and `2.000e+00`, as numeric libraries write integers.
pub(crate) fn whole_number(word: &str) -> Option<u64> {
    Decimal::parse(word).filter(|number| number.places == 0).map(|number| number.units)
}
