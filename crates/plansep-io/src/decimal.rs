//! Exact decimal numbers, and weights scaled to integers.

use std::fmt;

use plansep::Weights;

use crate::error::Fault;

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
        if let Ok(units) = word.parse() {
            return Some(Self { units, places: 0 });
        }
        let word = word.strip_prefix('+').unwrap_or(word);
        let (digits, exponent) = word.split_once(['e', 'E']).unwrap_or((word, "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        // Zeros wait until another digit follows, so that trailing ones cannot overflow.
        let (mut units, mut zeros) = (0u64, 0u32);
        for digit in whole.chars().chain(fraction.chars()) {
            match digit.to_digit(10)? {
                0 => zeros = zeros.checked_add(u32::from(units > 0))?,
                digit => {
                    let shift = 10u64.checked_pow(std::mem::take(&mut zeros) + 1)?;
                    units = units.checked_mul(shift)?.checked_add(digit.into())?;
                }
            }
        }
        let power = i64::from(exponent.parse::<i32>().ok()?) + i64::from(zeros) - fraction.len() as i64;
        let size = u32::try_from(power.unsigned_abs()).ok()?;
        match (units, power) {
            (0, _) => Some(Self { units, places: 0 }),
            (_, 0..) => Some(Self { units: units.checked_mul(10u64.checked_pow(size)?)?, places: 0 }),
            _ => (size <= Self::MAX_PLACES).then_some(Self { units, places: size }),
        }
    }

    fn scaled_to(self, places: u32) -> Option<u64> {
        if self.units == 0 {
            Some(0)
        } else {
            self.units.checked_mul(10u64.checked_pow(places - self.places)?)
        }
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
    /// The most decimal places that a weight has.
    pub places: u32,
}

impl ExactWeights {
    /// Weight 1 for each of `n` vertices.
    pub fn unit(n: usize) -> Self {
        Self { scaled: Weights::unit(n), places: 0 }
    }

    /// A scaled weight, or a sum of some, in the user's units.
    pub fn unscale(&self, units: u64) -> Decimal {
        Decimal { units, places: self.places }
    }

    pub(crate) fn new(weights: &[Decimal]) -> Result<Self, Fault> {
        let places = weights.iter().map(|weight| weight.places).max().unwrap_or(0);
        let scaled: Option<Vec<u64>> = weights.iter().map(|weight| weight.scaled_to(places)).collect();
        let scaled = scaled.and_then(|scaled| Weights::new(scaled).ok()).ok_or_else(|| {
            let advice =
                if places > 0 { format!("; round them to under {places} places") } else { String::new() };
            Fault::new(format!("the sum of the weights is too large to hold exactly in 64 bits{advice}"))
        })?;
        Ok(Self { scaled, places })
    }
}

/// A number without a sign, or what it should have been. A decimal comma counts as a point, unless it
/// could set off thousands.
pub(crate) fn parse_number(word: &str) -> Result<Decimal, &'static str> {
    let number = match word.split_once(',') {
        None => Decimal::parse(word),
        Some((whole, fraction)) if fraction.len() == 3 && whole != "0" => {
            return Err("without a comma that may mark thousands");
        }
        Some(_) => Decimal::parse(&word.replace(',', ".")),
    };
    number.ok_or("a number of up to 19 digits")
}

/// A vertex weight.
pub(crate) fn parse_weight(line: usize, word: &str) -> Result<Decimal, Fault> {
    parse_number(word).map_err(|what| Fault::expected(line, &format!("a non-negative weight ({what})"), word))
}

/// An inexact number, which some programs write with a decimal comma.
#[inline]
pub(crate) fn parse_real(word: &str) -> Option<f64> {
    word.parse().or_else(|_| word.replace(',', ".").parse()).ok()
}

/// Also `2.0` and `2.000e+00`, as numeric libraries write integers.
pub(crate) fn whole_number(word: &str) -> Option<u64> {
    Decimal::parse(word).filter(|number| number.places == 0).map(|number| number.units)
}
