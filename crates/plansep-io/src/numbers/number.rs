//! A number as its author wrote it.

use crate::Decimal;

/// No number is spelled longer, and the bound keeps a repeated default cheap.
const MAX_SPELLING: usize = 1000;
/// Beyond any `f64`, so that greater powers of ten can stand for infinity.
const MAX_EXPONENT: i32 = 400;
/// What data frames, databases and R write for a value that is missing.
const MISSING: &[&str] = &["", "nan", "-nan", "na", "n/a", "#n/a", "<na>", "null", "none", "\\n"];

/// `digits × 10^exponent`, with a sign. It holds any 19 digits, and enough of the rest to round correctly.
///
/// Equal numbers are held alike. The order serves for sorting them together, and is not that of their values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number {
    /// The exponent is as near to zero as these allow.
    digits: u64,
    exponent: i32,
    negative: bool,
    tail: Tail,
}

/// The digits that did not fit, as a fraction of the last one that did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Tail {
    Zero,
    UnderHalf,
    HalfOrMore,
}

impl Number {
    /// Greater than anything that can be held.
    pub const INFINITY: Self = Self { exponent: MAX_EXPONENT, ..Self::whole(1) };

    /// A whole number without a sign.
    pub const fn whole(digits: u64) -> Self {
        Self { digits, exponent: 0, negative: false, tail: Tail::Zero }
    }

    /// Reads `12`, `-0.25`, `1.5e-3`, Fortran's `1.5D-03`, or `inf`.
    #[inline]
    pub fn parse(word: &str) -> Option<Self> {
        if word.len() > MAX_SPELLING {
            return None;
        }
        word.parse().map(Self::whole).ok().or_else(|| Self::parse_decimal(word))
    }

    fn parse_decimal(word: &str) -> Option<Self> {
        let negative = word.starts_with('-');
        let word = word.strip_prefix(['+', '-']).unwrap_or(word);
        if word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity") {
            return Some(Self { negative, ..Self::INFINITY });
        }
        let (mantissa, power) = word.split_once(['e', 'E', 'd', 'D']).unwrap_or((word, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let (mut digits, mut dropped, mut tail) = (0u64, 0, Tail::Zero);
        for letter in whole.bytes().chain(fraction.bytes()) {
            let digit = char::from(letter).to_digit(10)?;
            let longer = digits.checked_mul(10).and_then(|tens| tens.checked_add(digit.into()));
            match longer {
                Some(longer) if dropped == 0 => {
                    digits = longer;
                    continue;
                }
                _ if dropped == 0 && digit >= 5 => tail = Tail::HalfOrMore,
                _ if digit > 0 && tail == Tail::Zero => tail = Tail::UnderHalf,
                _ => {}
            }
            dropped += 1;
        }
        let mut exponent = i64::from(power.parse::<i32>().ok()?) + dropped - fraction.len() as i64;
        if digits == 0 {
            return Some(Self::whole(0));
        }
        while exponent < 0 && tail == Tail::Zero && digits % 10 == 0 {
            digits /= 10;
            exponent += 1;
        }
        while (1..MAX_EXPONENT.into()).contains(&exponent) && tail == Tail::Zero && digits <= u64::MAX / 10 {
            digits *= 10;
            exponent -= 1;
        }
        let exponent = exponent.clamp(i32::MIN.into(), MAX_EXPONENT.into()) as i32;
        Some(Self { digits, exponent, negative, tail })
    }

    /// A cell of a table, or an attribute: `None` if it stands for no value, or else what it should have
    /// been. A decimal comma counts as a point, unless it could set off thousands.
    #[inline]
    pub fn of_cell(word: &str) -> Result<Option<Self>, &'static str> {
        Self::parse(word).map_or_else(|| Self::of_odd_cell(word), |number| Ok(Some(number)))
    }

    fn of_odd_cell(word: &str) -> Result<Option<Self>, &'static str> {
        if MISSING.iter().any(|missing| word.eq_ignore_ascii_case(missing)) {
            return Ok(None);
        }
        let parts = if word.len() > MAX_SPELLING { None } else { word.split_once(',') };
        let (whole, fraction) = parts.ok_or("a number")?;
        let number = Self::parse(&format!("{whole}.{fraction}")).ok_or("a number")?;
        if fraction.len() == 3 && whole.trim_start_matches('-') != "0" {
            return Err("without a comma that may mark thousands");
        }
        Ok(Some(number))
    }

    /// The shortest decimal that reads back as `value`. `None` for NaN.
    pub fn of_float(value: impl std::fmt::LowerExp) -> Option<Self> {
        Self::parse(&format!("{value:e}"))
    }

    /// As [`of_float`](Self::of_float), and faster for up to 15 digits.
    pub fn of_double(value: f64) -> Option<Self> {
        Self::of_short(value, f64::DIGITS, |decimal| decimal == value.abs()).or_else(|| Self::of_float(value))
    }

    /// As [`of_float`](Self::of_float), and faster for up to 6 digits.
    pub fn of_single(value: f32) -> Option<Self> {
        let reads_back = |decimal: f64| decimal as f32 == value.abs();
        Self::of_short(value.into(), f32::DIGITS, reads_back).or_else(|| Self::of_float(value))
    }

    /// The decimal whose absolute value `reads_back`, if it has so few digits that no other as short does.
    fn of_short(value: f64, max_digits: u32, reads_back: impl Fn(f64) -> bool) -> Option<Self> {
        /// The greatest power of ten that an `f64` holds exactly.
        const GREATEST_POWER: f64 = 1e22;
        let (size, limit) = (value.abs(), 10u64.pow(max_digits) as f64);
        let (mut power, mut exponent) = (1.0, 0);
        while size * power < limit && power <= GREATEST_POWER {
            let digits = (size * power + 0.5) as u64;
            if reads_back(digits as f64 / power) {
                return Some(Self { digits, exponent, negative: value < 0.0, tail: Tail::Zero });
            }
            power *= 10.0;
            exponent -= 1;
        }
        None
    }

    /// Whether it is below zero.
    pub fn is_negative(self) -> bool {
        self.negative
    }

    /// The number divided by `10^places`.
    pub(crate) fn shifted(self, places: u32) -> Self {
        let mut shifted = Self { exponent: self.exponent.saturating_sub_unsigned(places), ..self };
        while shifted.exponent < 0 && self.tail == Tail::Zero && shifted.digits.is_multiple_of(10) {
            shifted.digits /= 10;
            shifted.exponent += 1;
        }
        shifted
    }

    pub(crate) fn is_infinite(self) -> bool {
        self.exponent == MAX_EXPONENT
    }

    /// The decimal places of the digits that are held.
    #[inline]
    pub(crate) fn places(self) -> u32 {
        self.exponent.min(0).unsigned_abs()
    }

    /// Whether so many decimal places lose nothing.
    #[inline]
    pub(crate) fn is_exact_at(self, places: u32) -> bool {
        self.tail == Tail::Zero && self.places() <= places
    }

    /// The absolute value times `10^places`, with halves rounded up. `None` beyond 64 bits.
    #[inline]
    pub(crate) fn units(self, places: u32) -> Option<u64> {
        let shift = i64::from(self.exponent) + i64::from(places);
        let power = 10u64.checked_pow(shift.unsigned_abs() as u32);
        match shift {
            _ if self.digits == 0 => Some(0),
            0 => self.digits.checked_add((self.tail == Tail::HalfOrMore).into()),
            1.. => self.digits.checked_mul(power.filter(|_| self.tail == Tail::Zero)?),
            _ => Some(power.map_or(0, |power| {
                let rounds_up = self.digits % power >= power / 2;
                self.digits / power + u64::from(rounds_up)
            })),
        }
    }

    /// The same number, if it is not negative and fits without rounding.
    pub(crate) fn exactly(self) -> Option<Decimal> {
        let places = self.places();
        let fits = !self.negative && self.tail == Tail::Zero && places <= Decimal::MAX_PLACES;
        Some(Decimal { units: self.units(places).filter(|_| fits)?, places })
    }
}

impl From<i64> for Number {
    fn from(whole: i64) -> Self {
        Self { negative: whole < 0, ..Self::whole(whole.unsigned_abs()) }
    }
}
