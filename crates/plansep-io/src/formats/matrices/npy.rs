//! NumPy's `.npy` arrays of plain numbers.
//!
//! Read here because `npyz` and `ndarray-npy` give the header to a recursive parser of Python literals.

use crate::numbers::Number;

const MAGIC: &[u8] = b"\x93NUMPY";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Boolean,
    Signed,
    Unsigned,
    Float,
    Complex,
    Text,
}

pub(super) struct Array {
    pub(super) kind: Kind,
    pub(super) shape: Vec<usize>,
    /// The bytes of an item.
    size: usize,
    big_endian: bool,
    /// Whether the first index runs fastest.
    is_fortran: bool,
    data: Vec<u8>,
}

impl Array {
    /// The array in a file, or what is wrong with it.
    pub(super) fn parse(mut bytes: Vec<u8>) -> Result<Self, &'static str> {
        let (header, data) = split(&bytes).ok_or("is no NumPy array")?;
        let start = bytes.len() - data.len();
        let damaged = "has a damaged header";
        let descr = entry(header, "'descr'", ['\'', '\'']).ok_or(damaged)?;
        let (kind, size) = item(descr).ok_or("holds neither integers nor floats of 32 or 64 bits")?;
        let lengths = entry(header, "'shape'", ['(', ')']).ok_or(damaged)?.split(',');
        // Python 2 wrote long integers with an L.
        let lengths =
            lengths.map(|length| length.trim_matches([' ', 'L'])).filter(|length| !length.is_empty());
        let shape: Vec<usize> = lengths.map(str::parse).collect::<Result<_, _>>().map_err(|_| damaged)?;
        if shape.iter().try_fold(size, |product, &length| product.checked_mul(length)) != Some(data.len()) {
            return Err("does not have the size that its header claims");
        }
        let big_endian = descr.starts_with('>');
        let is_fortran = header.contains("True");
        bytes.drain(..start);
        Ok(Self { kind, shape, size, big_endian, is_fortran, data: bytes })
    }

    pub(super) fn len(&self) -> usize {
        self.data.len() / self.size
    }

    /// Where the item with these indices is.
    pub(super) fn place(&self, indices: &[usize]) -> usize {
        let axes = indices.iter().zip(&self.shape);
        let step = |place, (index, length): (&usize, &usize)| place * length + index;
        if self.is_fortran { axes.rfold(0, step) } else { axes.fold(0, step) }
    }

    /// The letters of a string of ASCII, however wide each is stored.
    pub(super) fn text(&self) -> String {
        self.data.iter().filter(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect()
    }

    fn item(&self, at: usize) -> &[u8] {
        &self.data[at * self.size..][..self.size]
    }

    fn bits(&self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) }
    }

    /// An item of an array of integers.
    pub(super) fn integer(&self, at: usize) -> i64 {
        let (bits, unused) = (self.bits(self.item(at)), 64 - 8 * self.size);
        if self.kind == Kind::Signed { (bits << unused) as i64 >> unused } else { bits as i64 }
    }

    /// `None` for NaN, and for what is no real number.
    pub(super) fn number(&self, at: usize) -> Option<Number> {
        let bits = self.bits(self.item(at));
        match self.kind {
            Kind::Signed => Some(self.integer(at).into()),
            Kind::Unsigned | Kind::Boolean => Some(Number::whole(bits)),
            Kind::Float if self.size == 4 => Number::of_float(f32::from_bits(bits as u32)),
            Kind::Float => Number::of_float(f64::from_bits(bits)),
            Kind::Complex | Kind::Text => None,
        }
    }

    pub(super) fn is_zero(&self, at: usize) -> bool {
        let is_signed_zero = |float: &[u8]| self.bits(float) << (65 - 8 * float.len()) == 0;
        match self.kind {
            Kind::Float => is_signed_zero(self.item(at)),
            Kind::Complex => self.item(at).chunks(self.size / 2).all(is_signed_zero),
            _ => self.item(at).iter().all(|&byte| byte == 0),
        }
    }
}

/// The header and the data.
fn split(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match *bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    Some((str::from_utf8(header).ok()?, data))
}

/// What stands between two marks after `key` in the header's dictionary.
fn entry<'a>(header: &'a str, key: &str, [open, close]: [char; 2]) -> Option<&'a str> {
    let value = header.split_once(key)?.1.trim_start_matches([':', ' ']);
    Some(value.strip_prefix(open)?.split_once(close)?.0)
}

/// The kind and the bytes of a type such as `<f8`.
fn item(descr: &str) -> Option<(Kind, usize)> {
    let (letter, count) = descr.trim_start_matches(['<', '>', '|', '=']).split_at_checked(1)?;
    Some(match (letter, usize::from(count.parse::<u8>().ok()?)) {
        ("b", 1) => (Kind::Boolean, 1),
        ("i", size @ (1 | 2 | 4 | 8)) => (Kind::Signed, size),
        ("u", size @ (1 | 2 | 4 | 8)) => (Kind::Unsigned, size),
        ("f", size @ (4 | 8)) => (Kind::Float, size),
        ("c", size @ (8 | 16)) => (Kind::Complex, size),
        ("S", letters @ 1..) => (Kind::Text, letters),
        ("U", letters @ 1..) => (Kind::Text, 4 * letters),
        _ => return None,
    })
}
