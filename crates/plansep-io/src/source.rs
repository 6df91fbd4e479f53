//! From a path to clean text: reading, decompressing and decoding, for every kind of file.

use std::io::{self, BufRead, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::Fault;

/// The most that is taken from a pipe or a device, whose size is unknown and may be endless.
const STREAM_LIMIT: u64 = 4 << 30;
/// A compressed file may expand to this many bytes, plus `EXPANSION` times its size.
const FREE_BYTES: u64 = 256 << 20;
const EXPANSION: u64 = 100;

/// What compressors add to a name.
pub(crate) const COMPRESSED: [&str; 4] = [".gz", ".bz2", ".xz", ".zst"];

/// What messages call the file.
pub(crate) fn label(path: &Path) -> String {
    if path == "-" { "standard input".to_owned() } else { path.display().to_string() }
}

/// The lower-case extension, looking past that of a compressor.
pub(crate) fn extension(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let plain = COMPRESSED.iter().find_map(|end| name.strip_suffix(end));
    Path::new(plain.unwrap_or(&name)).extension().map_or_else(String::new, |end| end.display().to_string())
}

/// The contents of pipes that have been read already, perhaps by another process.
static SUPPLIED: Mutex<Vec<(PathBuf, Vec<u8>)>> = Mutex::new(Vec::new());

/// Makes the next reading of `path` give `bytes`.
pub fn supply(path: &Path, bytes: Vec<u8>) {
    SUPPLIED.lock().unwrap_or_else(PoisonError::into_inner).push((path.to_owned(), bytes));
}

/// Whether `path` is a pipe or a descriptor, which another process cannot read as well.
pub fn is_read_once(path: &Path) -> bool {
    let is_own = ["/dev/fd", "/dev/stdin", "/proc/self"].iter().any(|place| path.starts_with(place));
    path == "-" || is_own || path.metadata().is_ok_and(|found| !found.is_file())
}

/// The bytes of a file, or of standard input for `-`.
pub(crate) fn load(path: &Path) -> Result<Vec<u8>, Fault> {
    let supplied =
        SUPPLIED.lock().unwrap_or_else(PoisonError::into_inner).extract_if(.., |pipe| pipe.0 == path).next();
    if let Some((_, bytes)) = supplied {
        return Ok(bytes);
    }
    let bytes = if path == "-" {
        drain(io::stdin().lock())
    } else if path.is_file() {
        std::fs::read(path)
    } else {
        std::fs::File::open(path).and_then(drain)
    };
    bytes.map_err(|error| Fault::new(format!("cannot be read: {error}")))
}

/// The bytes of a file of any compression.
pub(crate) fn load_unpacked(path: &Path) -> Result<Vec<u8>, Fault> {
    load(path).and_then(decompress)
}

/// The text of a file of any compression and encoding.
pub(crate) fn load_text(path: &Path) -> Result<String, Fault> {
    decode(load_unpacked(path)?, &mut Vec::new())
}

fn drain(mut stream: impl Read) -> io::Result<Vec<u8>> {
    const HEAD: usize = 4096;
    let mut bytes = Vec::new();
    stream.by_ref().take(HEAD as u64).read_to_end(&mut bytes)?;
    // A terminal must not be read again after its end, and no format begins with so many zeros.
    if bytes.len() == HEAD && bytes != [0; HEAD] {
        stream.take(STREAM_LIMIT).read_to_end(&mut bytes)?;
    }
    if bytes.len() as u64 > STREAM_LIMIT {
        return Err(io::Error::other("a pipe may carry 4 GiB at most; save it to a file"));
    }
    Ok(bytes)
}

/// A compression.
#[derive(Clone, Copy)]
pub(crate) enum Packing {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

impl Packing {
    /// The one that `bytes` begin with.
    pub(crate) fn of(bytes: &[u8]) -> Option<Self> {
        Some(match bytes {
            [0x1f, 0x8b, ..] => Self::Gzip,
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..] | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..] => {
                Self::Bzip2
            }
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Self::Xz,
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Self::Zstd,
            _ => return None,
        })
    }

    fn name(self) -> &'static str {
        ["gzip", "bzip2", "xz", "zstd"][self as usize]
    }

    pub(crate) fn decoder<'a>(self, packed: impl BufRead + 'a) -> io::Result<Box<dyn Read + 'a>> {
        Ok(match self {
            Self::Gzip => Box::new(flate2::bufread::MultiGzDecoder::new(packed)),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(packed)),
            Self::Xz => Box::new(liblzma::bufread::XzDecoder::new_multi_decoder(packed)),
            Self::Zstd => Box::new(zstd::Decoder::with_buffer(packed)?),
        })
    }
}

pub(crate) fn expansion_limit(packed_bytes: u64) -> u64 {
    FREE_BYTES + EXPANSION * packed_bytes
}

/// Undoes up to two layers of compression; a download sometimes adds the second.
pub(crate) fn decompress(mut bytes: Vec<u8>) -> Result<Vec<u8>, Fault> {
    let limit = expansion_limit(bytes.len() as u64);
    for _ in 0..2 {
        let Some(packing) = Packing::of(&bytes) else { break };
        let (name, decoder) = (packing.name(), packing.decoder(&bytes[..]));
        let mut plain = Vec::new();
        decoder
            .and_then(|decoder| decoder.take(limit + 1).read_to_end(&mut plain))
            .map_err(|error| Fault::new(format!("the {name} data is damaged or cut short: {error}")))?;
        if plain.len() as u64 > limit {
            let cause =
                format!("the {name} data expands beyond {limit} bytes; if that is right, unpack it first");
            return Err(Fault::new(cause));
        }
        bytes = plain;
    }
    Ok(bytes)
}

const INVISIBLE: [char; 2] = ['\u{feff}', '\u{200b}'];
const NO_BREAK_SPACE: char = '\u{a0}';

/// Whether [`decode`] drops or replaces `letter` wherever it stands.
pub(crate) fn is_cleaned(letter: char) -> bool {
    INVISIBLE.contains(&letter) || letter == NO_BREAK_SPACE
}

/// Text in which every line ends with LF or CRLF, and which has no byte-order marks.
pub(crate) fn decode(bytes: Vec<u8>, notes: &mut Vec<String>) -> Result<String, Fault> {
    let wide = match bytes[..] {
        [1..=255, 0, _, 0, ..] if !bytes.starts_with(&[0xff]) => Some(UTF_16LE),
        [0, 1..=255, 0, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(&bytes).map(|found| found.0).filter(|&found| found != encoding_rs::UTF_8),
    };
    let mut text = match wide {
        Some(encoding) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes)
            .ok_or_else(|| Fault::new("the UTF-16 text is damaged or cut short"))?
            .into_owned(),
        None => String::from_utf8(bytes).unwrap_or_else(|error| {
            notes.push("the text is not UTF-8, and was read as Windows-1252".to_owned());
            WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
        }),
    };
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return Err(Fault::new("expected text in UTF-8 or UTF-16, found binary data or an archive"));
    }
    if !text.is_ascii() {
        text = text.replace(INVISIBLE, "").replace(NO_BREAK_SPACE, " ");
    }
    // DOS programs end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    let bytes = text.as_bytes();
    if memchr::memchr_iter(b'\r', bytes).any(|at| bytes.get(at + 1) != Some(&b'\n')) {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(text)
}
