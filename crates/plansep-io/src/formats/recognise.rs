//! How a file's format is told: by the option, a mark, the extension or the content, in that order.

use super::{Format, Reader, Stream, foreign, one};
use crate::error::Fault;
use crate::options::Setting;
use crate::{ReadOptions, source};

/// Edge lists and METIS files are called so too, so the content decides.
const VAGUE_EXTENSIONS: [&str; 3] = ["inp", "mesh", "net"];

pub(crate) fn open(
    bytes: Vec<u8>,
    extension: &str,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<(Format, Stream), Fault> {
    let empty = || Fault::new("the file is empty");
    if bytes.is_empty() {
        return Err(empty());
    }
    let known = options.format.or_else(|| Format::marking_bytes(&bytes));
    // Where the name suggests a binary format, only a text format's mark overrules it.
    let likely = known.or_else(|| Format::of_extension(extension));
    if let Some(format @ Format { reader: Reader::Binary { read, .. }, .. }) = likely
        && (known.is_some() || str::from_utf8(&bytes).ok().and_then(Format::marking_text).is_none())
    {
        format.check(options)?;
        return Ok((format, read(bytes, options)?));
    }
    // No text has three zero bytes in a row, so a damaged binary file still gets its own reader's message.
    if let Some(format @ Format { reader: Reader::Either { is_binary, binary, .. }, .. }) = likely
        && (is_binary(&bytes) || memchr::memmem::find(&bytes, &[0; 3]).is_some())
    {
        format.check(options)?;
        return Ok((format, one(binary(&bytes)?)));
    }
    foreign::refuse_binary(&bytes, extension)?;
    let text = source::decode(bytes, notes)?;
    if text.trim_ascii_start().is_empty() {
        return Err(empty());
    }
    let format = known
        .or_else(|| Format::marking_text(&text))
        .map_or_else(|| Format::guess(&text, extension, options), Ok)?;
    format.check(options)?;
    let stream = match format.reader {
        Reader::Text { read, .. } => read(text, options),
        Reader::Either { text: read, .. } => read(&text).map(one),
        Reader::Binary { read, .. } => read(text.into_bytes(), options),
    };
    Ok((format, stream?))
}

impl Format {
    fn first(test: impl Fn(&Self) -> bool) -> Option<Self> {
        Self::ALL.iter().copied().find(test)
    }

    fn of_extension(extension: &str) -> Option<Self> {
        Self::first(|format| format.extensions.contains(&extension))
    }

    /// The format whose mark the bytes bear.
    fn marking_bytes(bytes: &[u8]) -> Option<Self> {
        Self::first(|format| match format.reader {
            Reader::Binary { marked, .. } | Reader::Either { is_binary: marked, .. } => marked(bytes),
            Reader::Text { .. } => false,
        })
    }

    /// The format whose mark the text bears.
    fn marking_text(text: &str) -> Option<Self> {
        Self::first(|format| match format.reader {
            Reader::Text { marked, .. } | Reader::Either { marked, .. } => marked(text),
            Reader::Binary { .. } => false,
        })
    }

    /// The format of a text that bears no mark.
    fn guess(text: &str, extension: &str, options: &ReadOptions) -> Result<Self, Fault> {
        foreign::refuse_text(text, options)?;
        Self::of_extension(extension)
            .filter(|_| !VAGUE_EXTENSIONS.contains(&extension))
            .or_else(|| {
                Self::first(|format| matches!(format.reader, Reader::Text { fits, .. } if fits(text)))
            })
            .ok_or_else(|| {
                Fault::new(format!(
                    "the format is not recognised; name it with {}",
                    options.spell(Setting::Format)
                ))
            })
    }
}
