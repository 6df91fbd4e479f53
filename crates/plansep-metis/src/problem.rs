//! METIS's arrays, checked and in plansep's types. They are borrowed if they have 32 bits and count from 0.

use std::borrow::Cow;

use plansep::{Graph, Vertex, Weights};

use crate::integer::{Integer, wide};
use crate::status::Failure;

/// A number of vertices, elements or nodes.
pub(crate) fn count(value: impl Integer) -> Result<usize, Failure> {
    let count = usize::try_from(wide(value))?;
    if count > Graph::MAX_VERTICES { Err(Failure::TOO_LARGE) } else { Ok(count) }
}

/// Offsets that rise from `base`, which is 0 or 1.
pub(crate) struct Offsets<'a> {
    base: u32,
    from_zero: Cow<'a, [u32]>,
}

impl<'a> Offsets<'a> {
    /// The first offset tells the numbering. The option for it cannot, as its slot depends on METIS's version.
    pub(crate) fn new<I: Integer>(given: &'a [I]) -> Result<Self, Failure> {
        let (Some(base @ (0 | 1)), true) = (given.first().copied().map(wide), given.is_sorted()) else {
            return Err(Failure::Input);
        };
        let entry_count = wide(given[given.len() - 1]) - base;
        if entry_count / 2 > Graph::MAX_EDGES as i64 {
            return Err(Failure::TOO_LARGE);
        }
        let from_zero = match I::as_offsets(given) {
            Some(in_place) if base == 0 => in_place.into(),
            _ => converted(given, |offset| u32::try_from(offset - base).ok())?.into(),
        };
        Ok(Self { base: base as u32, from_zero })
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.from_zero.last().map_or(0, |&end| end as usize)
    }
}

/// A list for each vertex or element, counted from 0. Whoever reads the entries must check their range.
pub(crate) struct Lists<'a> {
    /// What the caller counts from.
    pub(crate) base: u32,
    pub(crate) offsets: Cow<'a, [u32]>,
    pub(crate) entries: Cow<'a, [Vertex]>,
}

impl<'a> Lists<'a> {
    pub(crate) fn new<I: Integer>(offsets: Offsets<'a>, entries: &'a [I]) -> Result<Self, Failure> {
        let Offsets { base, from_zero: offsets } = offsets;
        let vertex = |entry: i64| u32::try_from(entry.checked_sub(base.into())?).ok().map(Vertex::new);
        let entries = match I::as_vertices(entries) {
            Some(in_place) if base == 0 => in_place.into(),
            _ => converted(entries, vertex)?.into(),
        };
        Ok(Self { base, offsets, entries })
    }

    pub(crate) fn count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(crate) fn of(&self, owner: usize) -> &[Vertex] {
        &self.entries[self.offsets[owner] as usize..self.offsets[owner + 1] as usize]
    }
}

/// A graph with a weight for each vertex.
pub(crate) struct Problem<'a> {
    pub(crate) lists: Lists<'a>,
    pub(crate) weights: Weights,
}

impl<'a> Problem<'a> {
    pub(crate) fn new<I: Integer>(lists: Lists<'a>, vwgt: Option<&[I]>) -> Result<Self, Failure> {
        let weights = match weights_unless_unit(vwgt)? {
            Some(weights) => Weights::new(weights)?,
            None => Weights::unit(lists.count()),
        };
        Ok(Self { lists, weights })
    }
}

/// None if every weight is 1, since plansep is faster without weights.
pub(crate) fn weights_unless_unit<I: Integer>(given: Option<&[I]>) -> Result<Option<Vec<u64>>, Failure> {
    let given = given.filter(|given| !given.iter().fold(true, |all, &weight| all & (wide(weight) == 1)));
    given.map(|given| converted(given, |weight| u64::try_from(weight).ok())).transpose()
}

/// All of `values`, if `convert` accepts each.
fn converted<I: Integer, T: Default>(
    values: &[I],
    convert: impl Fn(i64) -> Option<T>,
) -> Result<Vec<T>, Failure> {
    // Two passes without an early exit, because the compiler vectorises those.
    if !values.iter().fold(true, |all, &value| all & convert(wide(value)).is_some()) {
        return Err(Failure::Input);
    }
    let mut copy = Vec::new();
    copy.try_reserve_exact(values.len())?;
    copy.extend(values.iter().map(|&value| convert(wide(value)).unwrap_or_default()));
    Ok(copy)
}
