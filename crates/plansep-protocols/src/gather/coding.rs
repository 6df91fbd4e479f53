//! The fields of records and answers. Each takes about the bits that its range needs.

use plansep_congest::{Id, wire};

use crate::packing::{Bits, width};

/// What marking the end of a number costs, at the least.
const OVERFLOW_BITS: u64 = 2;

wire! {
    /// How the numbers of one kind are written: in a common width. If a few are far longer than the rest, they
    /// overflow it, so that they do not widen all.
    #[derive(Clone, Copy, Debug)]
    pub struct Code { width: u8, has_sign: bool, may_overflow: bool }

    /// What a [`Code`] depends on.
    #[derive(Clone, Copy, Default)]
    pub(super) struct Sample { count: u64, total_width: u64, greatest_width: u8, has_negative: bool }
}

impl Code {
    /// A short code for these numbers. It need not hold any others.
    pub fn fitting(numbers: impl IntoIterator<Item = i128>) -> Self {
        Sample::of(numbers).code()
    }
}

impl Sample {
    pub fn of(numbers: impl IntoIterator<Item = i128>) -> Self {
        let mut sample = Self::default();
        for number in numbers {
            let own = width(number.unsigned_abs()) as u8;
            sample.merge(Self {
                count: 1,
                total_width: own.into(),
                greatest_width: own,
                has_negative: number < 0,
            });
        }
        sample
    }

    pub fn merge(&mut self, other: Self) {
        self.count += other.count;
        self.total_width += other.total_width;
        self.greatest_width = self.greatest_width.max(other.greatest_width);
        self.has_negative |= other.has_negative;
    }

    pub fn code(self) -> Code {
        let mean_width = self.total_width.div_ceil(self.count.max(1));
        let may_overflow = u64::from(self.greatest_width) > mean_width + OVERFLOW_BITS;
        let width = if may_overflow { mean_width as u8 } else { self.greatest_width };
        Code { width, has_sign: self.has_negative, may_overflow }
    }
}

/// The bits that tell apart the numbers below `bound`.
fn width_below(bound: usize) -> usize {
    width(bound.saturating_sub(1) as u128)
}

/// A record or an answer that is being written.
#[derive(Clone, Debug)]
pub struct Writer {
    pub(super) bits: Bits,
    vertices: usize,
}

impl Writer {
    pub(super) fn new(vertices: usize) -> Self {
        Self { bits: Bits::default(), vertices }
    }

    /// Drops all that was written.
    pub fn clear(&mut self) {
        self.bits = Bits::default();
    }

    /// Takes one bit.
    pub fn flag(&mut self, flag: bool) {
        self.bits.push_flag(flag);
    }

    /// An `index` below a `bound` that the reader knows. Takes ⌈log₂ bound⌉ bits.
    pub fn index(&mut self, index: usize, bound: usize) {
        self.bits.push_fixed(index as u128, width_below(bound));
    }

    /// Takes ⌈log₂ n⌉ bits.
    pub fn id(&mut self, id: Id) {
        self.index(id as usize, self.vertices);
    }

    /// A number that is usually small. Takes one bit for 0, and two more for each doubling.
    pub fn count(&mut self, count: usize) {
        self.bits.push_count(count);
    }

    /// Tells the reader a code.
    pub fn code(&mut self, code: Code) {
        self.count(code.width.into());
        self.flag(code.has_sign);
        self.flag(code.may_overflow);
    }

    /// One of the numbers that `code` was fitted to.
    pub fn number(&mut self, code: Code, number: i128) {
        if code.has_sign {
            self.flag(number < 0);
        }
        let mut count = usize::from(code.width);
        if code.may_overflow {
            let overflow = width(number.unsigned_abs()).saturating_sub(count);
            self.count(overflow);
            count += overflow;
        }
        self.bits.push_fixed(number.unsigned_abs(), count);
    }

    /// Such a number, or none.
    pub fn optional(&mut self, code: Code, number: Option<i64>) {
        self.flag(number.is_some());
        if let Some(number) = number {
            self.number(code, number.into());
        }
    }
}

/// Reads what the methods of the same names of a [`Writer`] wrote. They must be called in the same order.
#[derive(Clone, Debug)]
pub struct Reader {
    bits: Bits,
    position: usize,
    vertices: usize,
}

impl Reader {
    pub(super) fn new(bits: Bits, vertices: usize) -> Self {
        Self { bits, position: 0, vertices }
    }

    fn fixed(&mut self, count: usize) -> u128 {
        let value = self.bits.reader_at(self.position).fixed(count);
        self.position += count;
        value
    }

    /// See [`Writer::flag`].
    pub fn flag(&mut self) -> bool {
        self.fixed(1) == 1
    }

    /// See [`Writer::index`].
    pub fn index(&mut self, bound: usize) -> usize {
        self.fixed(width_below(bound)) as usize
    }

    /// See [`Writer::id`].
    pub fn id(&mut self) -> Id {
        self.index(self.vertices) as Id
    }

    /// See [`Writer::count`].
    pub fn count(&mut self) -> usize {
        let mut reader = self.bits.reader_at(self.position);
        let count = reader.count();
        self.position = reader.position();
        count
    }

    /// See [`Writer::code`].
    pub fn code(&mut self) -> Code {
        Code { width: self.count() as u8, has_sign: self.flag(), may_overflow: self.flag() }
    }

    /// See [`Writer::number`].
    pub fn number(&mut self, code: Code) -> i128 {
        let is_negative = code.has_sign && self.flag();
        let overflow = if code.may_overflow { self.count() } else { 0 };
        let magnitude = self.fixed(usize::from(code.width) + overflow) as i128;
        if is_negative { magnitude.wrapping_neg() } else { magnitude }
    }

    /// See [`Writer::optional`].
    pub fn optional(&mut self, code: Code) -> Option<i64> {
        self.flag().then(|| self.number(code) as i64)
    }
}
