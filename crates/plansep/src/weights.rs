//! Vertex weights, and the share of them that a side may hold.

use crate::{Error, Vertex};

/// Non-negative integer vertex weights whose sum fits 64 bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights {
    /// `None` stands for all ones, and spares the kernels a cache miss per vertex.
    pub(crate) values: Option<Vec<u64>>,
    count: usize,
    total: u64,
}

impl Weights {
    /// Weight 1 for each of `n` vertices.
    pub fn unit(n: usize) -> Self {
        Self { values: None, count: n, total: n as u64 }
    }

    /// One weight a vertex. Fails if their sum overflows.
    pub fn new(values: Vec<u64>) -> Result<Self, Error> {
        let total = values.iter().try_fold(0u64, |sum, &weight| sum.checked_add(weight));
        Ok(Self {
            total: total.ok_or(Error::Overflow("weights"))?,
            count: values.len(),
            values: Some(values),
        })
    }

    /// The weight of `v`.
    #[inline]
    pub fn of(&self, v: Vertex) -> u64 {
        self.values.as_ref().map_or(1, |values| values[v])
    }

    /// The sum of all weights.
    #[inline]
    pub fn total(&self) -> u64 {
        self.total
    }

    /// The number of vertices.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The weight of the vertices whose label is `wanted`.
    pub(crate) fn sum_where<T: PartialEq + Copy>(&self, labels: &[T], wanted: T) -> u64 {
        match &self.values {
            None => labels.iter().map(|&label| u32::from(label == wanted)).sum::<u32>().into(),
            Some(values) => {
                labels.iter().zip(values).map(|(&label, &weight)| weight * u64::from(label == wanted)).sum()
            }
        }
    }

    /// Weights in about the same ratios, whose sum fits 31 bits. Only zeros become zero. `None` if they are all equal.
    pub(crate) fn as_costs(&self) -> Option<Vec<u32>> {
        let values =
            self.values.as_ref().filter(|values| values.iter().any(|&weight| weight != values[0]))?;
        let unit = (self.total >> 30) + 1;
        Some(values.iter().map(|weight| weight.div_ceil(unit) as u32).collect())
    }

    /// The weights of distinct `vertices`, in that order.
    pub(crate) fn select(&self, vertices: &[Vertex]) -> Self {
        match self.values {
            None => Self::unit(vertices.len()),
            Some(_) => Self::part_of_a_total(vertices.iter().map(|&v| self.of(v)).collect()),
        }
    }

    /// The same weights where `keep` holds, and 0 elsewhere.
    pub(crate) fn masked(&self, keep: impl Fn(Vertex) -> bool) -> Self {
        Self::part_of_a_total(
            (0..self.count as u32).map(Vertex).map(|v| self.of(v) * u64::from(keep(v))).collect(),
        )
    }

    /// Weights that sum to no more than others did.
    pub(crate) fn part_of_a_total(values: Vec<u64>) -> Self {
        Self { total: values.iter().sum(), count: values.len(), values: Some(values) }
    }
}

/// The exact fraction of the total weight that a side may hold, from 1/2 to 1. The default is 2/3.
#[derive(Clone, Copy, Debug)]
pub struct Balance {
    numerator: u64,
    denominator: u64,
}

impl Balance {
    pub(crate) const HALF: Self = Self { numerator: 1, denominator: 2 };
    pub(crate) const TWO_THIRDS: Self = Self { numerator: 2, denominator: 3 };
    pub(crate) const THREE_QUARTERS: Self = Self { numerator: 3, denominator: 4 };

    /// The fraction `numerator / denominator`.
    pub fn new(numerator: u64, denominator: u64) -> Result<Self, Error> {
        let in_range = denominator > 0 && numerator <= denominator && numerator >= denominator - numerator;
        if in_range { Ok(Self { numerator, denominator }) } else { Err(Error::BadBalance) }
    }

    /// The greatest weight that a side may have.
    pub fn limit(self, total: u64) -> u64 {
        (u128::from(total) * u128::from(self.numerator) / u128::from(self.denominator)) as u64
    }
}

/// Compares the fractions, so 4/6 equals 2/3.
impl PartialEq for Balance {
    fn eq(&self, other: &Self) -> bool {
        let cross = |a: &Self, b: &Self| u128::from(a.numerator) * u128::from(b.denominator);
        cross(self, other) == cross(other, self)
    }
}

impl Eq for Balance {}

impl Default for Balance {
    fn default() -> Self {
        Self::TWO_THIRDS
    }
}
