//! Lengths that break ties by the number of arcs.
//!
//! With them no cycle has length 0. So shortest paths are simple, and the tight arcs form no circle.

use crate::packing::{Bits, Reader, signed, unsigned};

/// A path's weight in the high bits, and its number of arcs in the low ones. Sums and comparisons are plain.
pub(crate) type Length = i128;

const HOP_BITS: u32 = 32;

pub(crate) fn from_weight(weight: i128) -> Length {
    weight << HOP_BITS
}

/// The length of one arc.
pub(crate) fn of_arc(weight: impl Into<i128>) -> Length {
    from_weight(weight.into()) + 1
}

pub(crate) fn weight(length: Length) -> i128 {
    length >> HOP_BITS
}

pub(crate) fn hops(length: Length) -> u32 {
    length as u32
}

pub(crate) fn write(out: &mut Bits, lengths: impl Iterator<Item = Length> + Clone) {
    out.push_column(lengths.clone().map(|length| unsigned(weight(length))));
    out.push_column(lengths.map(|length| hops(length).into()));
}

pub(crate) fn read(input: &mut Reader, count: usize) -> Vec<Length> {
    let (weights, hops) = (input.column(count), input.column(count));
    weights.into_iter().zip(hops).map(|(weight, hops)| from_weight(signed(weight)) + hops as Length).collect()
}

/// As [`write`], where some are missing.
pub(crate) fn write_row(out: &mut Bits, row: &[Option<Length>]) {
    for entry in row {
        out.push_flag(entry.is_some());
    }
    write(out, row.iter().flatten().copied());
}

pub(crate) fn read_row(input: &mut Reader, count: usize) -> Vec<Option<Length>> {
    let present: Vec<bool> = (0..count).map(|_| input.flag()).collect();
    let mut lengths = read(input, present.iter().filter(|&&is_there| is_there).count()).into_iter();
    present.into_iter().map(|is_there| if is_there { lengths.next() } else { None }).collect()
}
