//! Strings of bits: writing, reading and keeping them. The least significant bit comes first.

/// The limbs of a message that needs no allocation: enough for 8 words of 24 bits.
const INLINE: usize = 3;

/// An encoded message, or a fragment of one.
///
/// Messages are encoded and decoded where they lie: moving one that was just written stalls the processor.
#[derive(Default)]
pub(crate) struct Payload {
    head: [u64; INLINE],
    #[allow(clippy::box_collection, reason = "rare, so it should take one word")]
    tail: Option<Box<Vec<u64>>>,
    len: usize,
}

impl Payload {
    /// The length in bits.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// An encoder that appends.
    #[inline]
    pub(crate) fn encoder(&mut self, word: u32) -> Encoder<'_> {
        Encoder { payload: self, word }
    }

    #[inline]
    pub(crate) fn decoder(&self, word: u32) -> Decoder<'_> {
        Decoder { payload: self, len: self.len, at: 0, word, rejected: false }
    }

    /// Appends `count` bits of `other`, from bit `start` on.
    pub(crate) fn append(&mut self, other: &Self, start: usize, count: usize) {
        let (mut input, mut out) = (Decoder { at: start, ..other.decoder(0) }, self.encoder(0));
        for done in (0..count).step_by(64) {
            let step = (count - done).min(64) as u32;
            out.bits(input.bits(step), step);
        }
    }

    pub(crate) fn limbs(&self) -> impl Iterator<Item = u64> {
        (0..self.len.div_ceil(64)).map(|index| self.limb(index))
    }

    /// Takes the limbs of `len` bits off the front of `words`.
    pub(crate) fn from_limbs(len: usize, words: &mut &[u64]) -> Option<Self> {
        let limbs = words.split_off(..len.div_ceil(64))?;
        let head = std::array::from_fn(|index| limbs.get(index).copied().unwrap_or(0));
        Some(Self { head, tail: (limbs.len() > INLINE).then(|| Box::new(limbs[INLINE..].to_vec())), len })
    }

    #[inline]
    fn limb(&self, index: usize) -> u64 {
        match self.head.get(index) {
            Some(&limb) => limb,
            None => self.tail.as_ref().map_or(0, |tail| tail[index - INLINE]),
        }
    }

    #[inline]
    fn merge(&mut self, index: usize, value: u64) {
        match self.head.get_mut(index) {
            Some(limb) => *limb |= value,
            None => self.merge_into_tail(index - INLINE, value),
        }
    }

    #[cold]
    fn merge_into_tail(&mut self, index: usize, value: u64) {
        let tail = self.tail.get_or_insert_default();
        tail.resize(index + 1, 0);
        tail[index] |= value;
    }
}

/// A mask of the low `count` bits, for `count` in 1..=64.
#[inline]
fn low(count: u32) -> u64 {
    u64::MAX >> (64 - count)
}

/// Where [`Wire::encode`](crate::Wire::encode) writes.
pub struct Encoder<'a> {
    payload: &'a mut Payload,
    word: u32,
}

impl Encoder<'_> {
    /// Writes the low `count` bits of `value`.
    ///
    /// # Panics
    /// If `count` is over 64.
    #[inline(always)]
    pub fn bits(&mut self, value: u64, count: u32) {
        assert!(count <= 64, "at most 64 bits can be written at once");
        if count == 0 {
            return;
        }
        let value = value & low(count);
        let (limb, shift) = (self.payload.len / 64, (self.payload.len % 64) as u32);
        self.payload.len += count as usize;
        self.payload.merge(limb, value << shift);
        if shift + count > 64 {
            self.payload.merge(limb + 1, value >> (64 - shift));
        }
    }

    /// Writes digits of one word, each preceded by a bit that says whether another follows.
    #[inline(always)]
    pub(crate) fn number(&mut self, value: u128) {
        match u64::try_from(value) {
            Ok(value) if self.word < 64 && value >> self.word == 0 => self.bits(value << 1, self.word + 1),
            _ => self.long_number(value),
        }
    }

    fn long_number(&mut self, mut value: u128) {
        loop {
            let rest = value.unbounded_shr(self.word);
            self.bits(u64::from(rest != 0), 1);
            self.bits(value as u64, self.word.min(64));
            self.bits((value >> 64) as u64, self.word.saturating_sub(64));
            if rest == 0 {
                return;
            }
            value = rest;
        }
    }

    /// Writes `item` in at least one bit, so that it is never free and a list's length is bounded by its bits.
    #[inline]
    pub(crate) fn item(&mut self, item: &impl crate::Wire) {
        let start = self.payload.len;
        item.encode(self);
        if self.payload.len == start {
            self.bits(0, 1);
        }
    }
}

/// Where [`Wire::decode`](crate::Wire::decode) reads.
///
/// Reading past the end gives zeros and rejects the message, so `decode` needs no error path.
pub struct Decoder<'a> {
    payload: &'a Payload,
    len: usize,
    at: usize,
    word: u32,
    rejected: bool,
}

impl Decoder<'_> {
    /// Reads `count` bits. More than 64 rejects the message.
    #[inline(always)]
    pub fn bits(&mut self, count: u32) -> u64 {
        if count == 0 {
            return 0;
        }
        if count > 64 || count as usize > self.bits_left() {
            self.reject();
            return 0;
        }
        let (limb, shift) = (self.at / 64, (self.at % 64) as u32);
        self.at += count as usize;
        let mut value = self.payload.limb(limb) >> shift;
        if shift + count > 64 {
            value |= self.payload.limb(limb + 1) << (64 - shift);
        }
        value & low(count)
    }

    #[inline(always)]
    pub(crate) fn bits_left(&self) -> usize {
        self.len - self.at
    }

    /// Declares that the bits are no value of the expected type. The run ends with an error, and no
    /// program sees what `decode` returns.
    #[inline]
    pub fn reject(&mut self) {
        self.rejected = true;
        self.at = self.len;
    }

    #[inline(always)]
    pub(crate) fn number(&mut self) -> u128 {
        if self.word >= 64 {
            return self.more_digits(0, 0);
        }
        let first = self.bits(self.word + 1);
        let digit = u128::from(first >> 1);
        if first & 1 == 0 { digit } else { self.more_digits(digit, self.word) }
    }

    #[inline(never)]
    fn more_digits(&mut self, mut value: u128, mut shift: u32) -> u128 {
        loop {
            let more = self.bits(1) == 1;
            let digit = u128::from(self.bits(self.word.min(64)))
                | u128::from(self.bits(self.word.saturating_sub(64))) << 64;
            if shift >= 128 || digit.leading_zeros() < shift {
                self.reject();
                return 0;
            }
            value |= digit << shift;
            shift += self.word;
            if !more {
                return value;
            }
        }
    }

    /// Reads what [`Encoder::item`] wrote, or `None` if the message is rejected.
    #[inline]
    pub(crate) fn item<M: crate::Wire>(&mut self) -> Option<M> {
        let start = self.at;
        let item = M::decode(self);
        let padded = self.at > start || self.bits(1) == 0;
        (padded && !self.rejected).then_some(item)
    }

    /// The message, if it takes up the bits exactly.
    #[inline]
    pub(crate) fn message<M: crate::Wire>(mut self) -> Option<M> {
        self.item().filter(|_| self.at == self.len)
    }
}
