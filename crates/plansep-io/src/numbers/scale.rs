//! One power of ten that makes integers of many numbers.

use plansep::paths::Digraph;

use super::Number;
use crate::error::Fault;
use crate::options::{EdgeValues, Setting};
use crate::{Decimal, ReadOptions};

/// The least capacity that may be a stand-in for no limit, although it could be held alone.
const LEAST_STAND_IN: u64 = 10u64.pow(15);

/// What numbers measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// Of vertices.
    Weights,
    /// Of edges, for paths.
    Lengths,
    /// Of edges, for flows. Some may be unlimited.
    Capacities,
    /// Of edges, for partitions.
    EdgeWeights,
}

impl Quantity {
    /// The word for many.
    pub fn plural(self) -> &'static str {
        match self {
            Self::Weights => "weights",
            Self::Lengths => "lengths",
            Self::Capacities => "capacities",
            Self::EdgeWeights => "edge weights",
        }
    }

    /// The word for one that an edge or a vertex has.
    pub(crate) fn singular(self) -> &'static str {
        match self {
            Self::Weights | Self::EdgeWeights => "weight",
            Self::Lengths => "length",
            Self::Capacities => "capacity",
        }
    }

    /// The most that the absolute values may add up to.
    fn max_total(self) -> u64 {
        if self == Self::Weights { u64::MAX } else { Digraph::MAX_TOTAL as u64 }
    }

    /// What the user is told when numbers were rounded.
    pub fn rounding_note(self, places: u32, options: &ReadOptions) -> String {
        let (what, exact) = (self.plural(), options.spell(Setting::Exact));
        format!(
            "the {what} are rounded to {places} decimal places, so that their sum fits; {exact} refuses instead"
        )
    }
}

impl ReadOptions {
    /// What the numbers on the edges measure, if they are used.
    #[inline]
    pub(crate) fn quantity(&self) -> Option<Quantity> {
        match self.edge_values {
            EdgeValues::Lengths if self.keep_arcs => Some(Quantity::Lengths),
            EdgeValues::Capacities if self.keep_arcs => Some(Quantity::Capacities),
            EdgeValues::Weights if self.keep_arcs => Some(Quantity::EdgeWeights),
            _ => None,
        }
    }
}

/// Numbers as integers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scaled {
    /// Each absolute value times `10^places`.
    pub units: Vec<u64>,
    /// The most decimal places that a number has, or else that their sum has room for.
    pub places: u32,
    /// Whether a number lost digits.
    pub rounded: bool,
    /// What the unlimited capacities became: one more than the sum of the others.
    pub unlimited: Option<u64>,
}

/// Scales exactly if the sum fits, and else rounds to the finest power of ten at which it does. Whole numbers
/// are never rounded. The result does not depend on the order of the numbers.
pub fn scale(numbers: &[Number], quantity: Quantity, options: &ReadOptions) -> Result<Scaled, Fault> {
    let mut fit = Fit { numbers, quantity, greatest_limited: None };
    if quantity == Quantity::Capacities {
        fit.greatest_limited = Some(quantity.max_total());
        if fit.total(fit.wanted_places()).is_none() {
            fit.set_stand_in_aside();
        }
    }
    let what = quantity.plural();
    let Some((places, total)) = fit.finest() else {
        let cause = format!("the sum of the {what} is too large to hold exactly, even without decimals");
        return Err(Fault::new(format!("{cause}; use a larger unit")));
    };
    let rounded = fit.limited().any(|number| !number.is_exact_at(places));
    if rounded && options.exact {
        let exact = options.spell(Setting::Exact);
        let cause = format!("the sum of the {what} is too large to hold exactly");
        return Err(Fault::new(format!(
            "{cause}; without {exact} they are rounded to {places} decimal places"
        )));
    }
    let unlimited = numbers.iter().any(|&number| fit.is_unlimited(number)).then(|| total + 1);
    let units = |&number: &Number| if fit.is_unlimited(number) { unlimited } else { number.units(places) };
    let units = numbers.iter().map(|number| units(number).expect("the total was taken")).collect();
    Ok(Scaled { units, places, rounded, unlimited })
}

/// The search for the scale.
struct Fit<'a> {
    numbers: &'a [Number],
    quantity: Quantity,
    /// Capacities above it are unlimited.
    greatest_limited: Option<u64>,
}

impl Fit<'_> {
    #[inline]
    fn is_unlimited(&self, number: Number) -> bool {
        let is_over = |greatest| number.units(0).is_none_or(|units| units > greatest);
        self.greatest_limited.is_some_and(is_over) && !number.is_negative()
    }

    fn limited(&self) -> impl Iterator<Item = Number> {
        self.numbers.iter().copied().filter(|&number| !self.is_unlimited(number))
    }

    fn wanted_places(&self) -> u32 {
        self.limited().map(Number::places).max().unwrap_or(0).min(Decimal::MAX_PLACES)
    }

    /// The sum of the limited numbers, if there is room for it and for the unlimited ones.
    fn total(&self, places: u32) -> Option<u64> {
        let (mut total, mut unlimited) = (0u64, self.numbers.len() as u64);
        for number in self.limited() {
            total = total.checked_add(number.units(places)?)?;
            unlimited -= 1;
        }
        let all = u128::from(total) + u128::from(unlimited) * (u128::from(total) + 1);
        (all <= self.quantity.max_total().into()).then_some(total)
    }

    /// Takes the greatest capacity for unlimited, if it is huge and outweighs all lesser ones together.
    fn set_stand_in_aside(&mut self) {
        let wholes = || self.limited().filter_map(|number| number.units(0));
        let greatest = wholes().max().unwrap_or(0);
        let lesser = || wholes().filter(|&units| units < greatest).map(u128::from);
        if greatest >= LEAST_STAND_IN && lesser().next().is_some() && lesser().sum::<u128>() < greatest.into()
        {
            self.greatest_limited = Some(greatest - 1);
        }
    }

    /// The most places at which the sum fits, and that sum.
    fn finest(&self) -> Option<(u32, u64)> {
        let mut too_many = self.wanted_places();
        if let Some(total) = self.total(too_many) {
            return Some((too_many, total));
        }
        let (mut places, mut total) = (0, self.total(0)?);
        while places + 1 < too_many {
            let middle = places.midpoint(too_many);
            match self.total(middle) {
                Some(finer) => (places, total) = (middle, finer),
                None => too_many = middle,
            }
        }
        Some((places, total))
    }
}
