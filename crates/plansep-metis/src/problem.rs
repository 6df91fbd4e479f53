//! METIS's arrays, checked and copied into plansep's types.

use plansep::{Graph, Vertex, Weights};

use crate::Index;
use crate::status::Failure;

/// Offsets that rise from `base`, which is 0 or 1.
pub(crate) struct Offsets {
    base: Index,
    from_zero: Vec<u32>,
}

impl Offsets {
    /// The first offset tells the numbering. The option for it cannot, as its slot depends on METIS's version.
    pub(crate) fn new(xadj: &[Index]) -> Result<Self, Failure> {
        let (Some(&base @ (0 | 1)), true) = (xadj.first(), xadj.is_sorted()) else {
            return Err(Failure::Input);
        };
        let offsets = Self { base, from_zero: converted(xadj, |offset| u32::try_from(offset - base).ok())? };
        if offsets.entry_count() / 2 > Graph::MAX_EDGES {
            return Err(Failure::Input);
        }
        Ok(offsets)
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.from_zero.last().map_or(0, |&end| end as usize)
    }
}

/// A graph's lists, counted from 0. [`Graph::from_adjacency`] finds a neighbour that is too great.
pub(crate) struct Problem {
    /// What the caller counts from.
    pub(crate) base: Index,
    pub(crate) offsets: Vec<u32>,
    pub(crate) neighbours: Vec<Vertex>,
    pub(crate) weights: Weights,
}

impl Problem {
    pub(crate) fn new(offsets: Offsets, adjncy: &[Index], vwgt: Option<&[Index]>) -> Result<Self, Failure> {
        let Offsets { base, from_zero: offsets } = offsets;
        let vertex = |entry: Index| u32::try_from(entry.checked_sub(base)?).ok().map(Vertex::new);
        let neighbours = converted(adjncy, vertex)?;
        let weights = match vwgt {
            Some(vwgt) if vwgt.iter().any(|&weight| weight != 1) => {
                Weights::new(converted(vwgt, |weight| u64::try_from(weight).ok())?)?
            }
            _ => Weights::unit(offsets.len() - 1),
        };
        Ok(Self { base, offsets, neighbours, weights })
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }
}

/// All of `values`, if `convert` accepts each.
fn converted<T: Default>(values: &[Index], convert: impl Fn(Index) -> Option<T>) -> Result<Vec<T>, Failure> {
    // Two passes without an early exit, because the compiler vectorises those.
    if !values.iter().fold(true, |all, &value| all & convert(value).is_some()) {
        return Err(Failure::Input);
    }
    let mut copy = Vec::new();
    copy.try_reserve_exact(values.len())?;
    copy.extend(values.iter().map(|&value| convert(value).unwrap_or_default()));
    Ok(copy)
}
