//! Bit strings, and codes that spend on a number no more bits than it needs.
//!
//! A [`Wire`] number takes a whole word. That suits a lone message, but not a long list of small numbers.

use plansep_congest::{Decoder, Encoder, Wire};
use smallvec::SmallVec;

const LIMB: usize = u64::BITS as usize;

/// A string of bits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bits {
    limbs: SmallVec<[u64; 2]>,
    len: usize,
}

/// The bits that `value` needs; none for 0.
pub(crate) fn width(value: u128) -> usize {
    (u128::BITS - value.leading_zeros()) as usize
}

/// Maps 0, -1, 1, -2, … to 0, 1, 2, 3, …
pub(crate) fn unsigned(value: i128) -> u128 {
    ((value << 1) ^ (value >> 127)) as u128
}

/// Undoes [`unsigned`].
pub(crate) fn signed(code: u128) -> i128 {
    (code >> 1) as i128 ^ -((code & 1) as i128)
}

impl Bits {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn reader(&self) -> Reader<'_> {
        self.reader_at(0)
    }

    pub fn reader_at(&self, at: usize) -> Reader<'_> {
        Reader { bits: self, at }
    }

    /// `value` fits in `count` bits, and those in a limb.
    fn push_limb(&mut self, value: u64, count: usize) {
        let used = self.len % LIMB;
        if used > 0 {
            self.limbs[self.len / LIMB] |= value << used;
        }
        self.len += count;
        if self.len > self.limbs.len() * LIMB {
            self.limbs.push(value >> ((LIMB - used) % LIMB));
        }
    }

    pub fn push_flag(&mut self, flag: bool) {
        self.push_limb(flag.into(), 1);
    }

    /// Writes a `value` that fits in `count` bits.
    pub fn push_fixed(&mut self, value: u128, count: usize) {
        self.push_limb(value as u64, count.min(LIMB));
        if count > LIMB {
            self.push_limb((value >> LIMB) as u64, count - LIMB);
        }
    }

    /// Elias's gamma code of `count` + 1: one bit for 0, and two more for each doubling.
    pub fn push_count(&mut self, count: usize) {
        let value = count as u64 + 1;
        let digits = value.ilog2() as usize;
        self.push_limb(1 << digits, digits + 1);
        self.push_limb(value - (1 << digits), digits);
    }

    /// Writes numbers in the width of the largest. The reader must know how many there are.
    pub fn push_column(&mut self, values: impl Iterator<Item = u128> + Clone) {
        let count = width(values.clone().max().unwrap_or(0));
        self.push_count(count);
        for value in values {
            self.push_fixed(value, count);
        }
    }

    pub fn append(&mut self, other: &Self) {
        other.reader().copy_to(self, other.len);
    }

    fn encode_bare(&self, out: &mut Encoder) {
        for (index, &limb) in self.limbs.iter().enumerate() {
            out.bits(limb, LIMB.min(self.len - index * LIMB) as u32);
        }
    }

    fn decode_bare(input: &mut Decoder, len: usize) -> Self {
        let limbs = (0..len).step_by(LIMB).map(|start| input.bits(LIMB.min(len - start) as u32));
        Self { limbs: limbs.collect(), len }
    }
}

impl Wire for Bits {
    fn encode(&self, out: &mut Encoder) {
        self.len.encode(out);
        self.encode_bare(out);
    }

    fn decode(input: &mut Decoder) -> Self {
        let len = u32::decode(input);
        Self::decode_bare(input, len as usize)
    }
}

/// A string that is short enough for one byte to give its length.
#[derive(Clone)]
pub(crate) struct ShortBits(pub Bits);

impl ShortBits {
    pub const LONGEST: usize = u8::MAX as usize;
    pub const HEADER: usize = u8::BITS as usize;
}

impl Wire for ShortBits {
    fn encode(&self, out: &mut Encoder) {
        (self.0.len as u8).encode(out);
        self.0.encode_bare(out);
    }

    fn decode(input: &mut Decoder) -> Self {
        let len = u8::decode(input);
        Self(Bits::decode_bare(input, len.into()))
    }
}

/// Reads what the `push` methods of [`Bits`] wrote.
#[derive(Clone)]
pub(crate) struct Reader<'a> {
    bits: &'a Bits,
    at: usize,
}

impl Reader<'_> {
    pub fn position(&self) -> usize {
        self.at
    }

    pub fn remaining(&self) -> usize {
        self.bits.len - self.at
    }

    /// The next 64 bits, with zeros beyond the end.
    fn peek(&self) -> u64 {
        let limb = |index: usize| u128::from(self.bits.limbs.get(index).copied().unwrap_or(0));
        let (index, shift) = (self.at / LIMB, self.at % LIMB);
        ((limb(index) | limb(index + 1) << LIMB) >> shift) as u64
    }

    fn limb(&mut self, count: usize) -> u64 {
        let value = self.peek() & u64::MAX.unbounded_shr((LIMB - count) as u32);
        self.at += count;
        value
    }

    pub fn flag(&mut self) -> bool {
        self.limb(1) == 1
    }

    pub fn fixed(&mut self, count: usize) -> u128 {
        let low = u128::from(self.limb(count.min(LIMB)));
        if count <= LIMB { low } else { low | u128::from(self.limb(count - LIMB)) << LIMB }
    }

    /// Whether the string holds the whole of the next count.
    pub fn has_count(&self) -> bool {
        2 * (self.peek().trailing_zeros() as usize) < self.remaining()
    }

    pub fn count(&mut self) -> usize {
        let digits = self.peek().trailing_zeros() as usize;
        self.at += digits + 1;
        (self.limb(digits) + (1 << digits) - 1) as usize
    }

    pub fn column(&mut self, len: usize) -> Vec<u128> {
        let count = self.count();
        (0..len).map(|_| self.fixed(count)).collect()
    }

    /// Moves the next `count` bits to the end of `out`.
    pub fn copy_to(&mut self, out: &mut Bits, mut count: usize) {
        while count > 0 {
            let step = count.min(LIMB);
            out.push_limb(self.limb(step), step);
            count -= step;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn numbers_survive_at_any_offset(offset in 0..128usize, count in 0..1usize << 40, values: Vec<i128>, shift in 0..128u32) {
            let values: Vec<i128> = values.iter().map(|value| value >> shift).collect();
            let (mut inner, mut bits) = (Bits::default(), Bits::default());
            inner.push_count(count);
            inner.push_column(values.iter().copied().map(unsigned));
            bits.push_fixed(0, offset);
            bits.append(&inner);
            let mut reader = bits.reader_at(offset);
            prop_assert!(reader.has_count());
            prop_assert_eq!(reader.count(), count);
            prop_assert_eq!(reader.column(values.len()).into_iter().map(signed).collect::<Vec<_>>(), values);
            prop_assert!(reader.remaining() == 0 && !reader.has_count());
        }
    }
}
