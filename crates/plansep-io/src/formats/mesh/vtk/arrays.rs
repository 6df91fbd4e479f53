//! The data arrays of VTK's XML files: text, base64 or raw, in place or appended, packed or not.

use std::borrow::Cow;
use std::io::{self, Read};

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use crate::error::{Fault, quoted};
use crate::formats::mesh::cursor::{Cursor, Scalar};
use crate::scanner::Scanner;

/// LZ4 cannot pack more tightly.
const LZ4_RATIO: u64 = 255;

#[derive(Clone, Copy)]
pub(super) enum Compressor {
    Zlib,
    Lzma,
    Lz4,
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Text,
    Base64,
    Appended { offset: usize },
}

pub(super) struct Array<'a> {
    /// The element that it lies in, such as `Cells`. Empty for one that is not read.
    pub(super) section: &'static str,
    pub(super) name: String,
    pub(super) kind: String,
    pub(super) components: Option<usize>,
    pub(super) place: Place,
    pub(super) content: &'a str,
    /// The line on which the content begins.
    pub(super) line: usize,
}

/// How a file stores its arrays.
pub(super) struct Storage<'a> {
    pub(super) big_endian: bool,
    /// The type of the sizes that precede binary data.
    pub(super) header: Scalar,
    pub(super) compressor: Option<Compressor>,
    pub(super) appended: &'a [u8],
    pub(super) is_raw: bool,
    /// Where the appended arrays begin, in rising order.
    pub(super) offsets: Vec<usize>,
    /// How many more bytes may be decoded. Arrays may overlap, so plain ones count too.
    pub(super) allowance: u64,
}

impl<'a> Storage<'a> {
    /// Lets `read` take the numbers of `array`. It must take them all.
    pub(super) fn read<T>(
        &mut self,
        array: &Array,
        read: impl FnOnce(&mut Cursor, Scalar) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let scalar = super::scalar(&array.kind);
        let scalar =
            scalar.ok_or_else(|| Fault::expected(array.line, "a type such as Int32", &array.kind))?;
        let read_all = |mut cursor: Cursor| {
            let result = read(&mut cursor, scalar)?;
            cursor.flow().end_data()?;
            Ok(result)
        };
        let stored = match array.place {
            Place::Text => return read_all(Cursor::Text(Scanner::resume(array.content, (0, array.line)))),
            Place::Base64 => from_base64(array.content.as_bytes()).map(Cow::Owned),
            Place::Appended { offset } => self.appended_at(offset),
        };
        let result = stored.and_then(|stored| {
            let plain = self.unpack(&stored)?;
            read_all(self.cursor(&plain))
        });
        // The place of a fault is one within the decoded array.
        let name = if array.name.is_empty() { array.section } else { &array.name };
        result.map_err(|fault: Fault| {
            Fault::at(array.line, fault.in_file(&format!("the array {}", quoted(name))))
        })
    }

    fn cursor<'b>(&self, bytes: &'b [u8]) -> Cursor<'b> {
        Cursor::Binary { bytes, at: 0, big_endian: self.big_endian }
    }

    fn appended_at(&mut self, offset: usize) -> Result<Cow<'a, [u8]>, Fault> {
        let next = self.offsets.get(self.offsets.partition_point(|&other| other <= offset));
        let end = next.map_or(self.appended.len(), |&next| next.min(self.appended.len()));
        let stored = self.appended.get(offset..end);
        let stored = stored.ok_or_else(|| Fault::new(format!("the offset {offset} lies beyond the data")))?;
        self.spend(stored.len() as u64)?;
        if self.is_raw {
            return Ok(stored.into());
        }
        from_base64(&stored[..memchr::memchr(b'<', stored).unwrap_or(stored.len())]).map(Cow::Owned)
    }

    fn spend(&mut self, bytes: u64) -> Result<(), Fault> {
        let cause = "the data expands beyond the limit; if that is right, save it without compression";
        self.allowance = self.allowance.checked_sub(bytes).ok_or_else(|| Fault::new(cause))?;
        Ok(())
    }

    /// Plain data follows its size. Packed data follows the number and the sizes of its blocks.
    fn unpack<'b>(&mut self, stored: &'b [u8]) -> Result<Cow<'b, [u8]>, Fault> {
        let mut cursor = self.cursor(stored);
        let Some(compressor) = self.compressor else {
            let size = cursor.whole(self.header, "the size of the data")?;
            return cursor.bytes(size).map(Cow::Borrowed);
        };
        let blocks = cursor.whole(self.header, "the number of blocks")?;
        let full = cursor.whole(self.header, "the size of a block")?;
        let last = cursor.whole(self.header, "the size of the last block")?;
        let mut packed_sizes = Vec::new();
        for _ in 0..blocks {
            packed_sizes.push(cursor.whole(self.header, "the packed size of a block")?);
        }
        let size_of = |block| if block + 1 == blocks && last > 0 { last } else { full };
        self.spend((0..blocks).map(size_of).fold(0, u64::saturating_add))?;
        let mut plain = Vec::new();
        for (block, packed_size) in (0..).zip(packed_sizes) {
            unpack_block(compressor, cursor.bytes(packed_size)?, size_of(block), &mut plain)
                .map_err(|error| Fault::new(format!("block {block} is damaged: {error}")))?;
        }
        Ok(plain.into())
    }
}

fn unpack_block(compressor: Compressor, packed: &[u8], size: u64, plain: &mut Vec<u8>) -> io::Result<()> {
    let found = match compressor {
        Compressor::Zlib => flate2::bufread::ZlibDecoder::new(packed).take(size + 1).read_to_end(plain)?,
        Compressor::Lzma => liblzma::bufread::XzDecoder::new(packed).take(size + 1).read_to_end(plain)?,
        Compressor::Lz4 => {
            let start = plain.len();
            plain.resize(start + size.min(LZ4_RATIO * packed.len() as u64) as usize, 0);
            lz4_flex::block::decompress_into(packed, &mut plain[start..]).map_err(io::Error::other)?
        }
    };
    if found as u64 != size {
        return Err(io::Error::other(format!("it does not hold the {size} bytes that the header claims")));
    }
    Ok(())
}

/// Sizes and data may be encoded apart, so padding can stand in the middle.
fn from_base64(text: &[u8]) -> Result<Vec<u8>, Fault> {
    let letters: Vec<_> = text.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect();
    let mut bytes = Vec::new();
    for part in letters.split(|&byte| byte == b'=') {
        STANDARD_NO_PAD
            .decode_vec(part, &mut bytes)
            .map_err(|error| Fault::new(format!("the base64 data is damaged: {error}")))?;
    }
    Ok(bytes)
}
