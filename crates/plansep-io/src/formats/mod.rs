//! The table of formats, and how a file's format is told. A new format is a module and a row.

pub(crate) mod dimacs;
pub(crate) mod edge_list;
mod foreign;
mod graph6;
mod labelled;
mod matrix_market;
mod mesh;
pub(crate) mod metis;
mod planar_code;

use std::fmt;

use crate::error::Fault;
use crate::{Input, ReadOptions, source};

/// A file's graphs. The lower bound of `size_hint` is positive exactly while more follow.
pub(crate) type Stream = Box<dyn Iterator<Item = Result<Input, Fault>> + Send>;

/// A graph file format.
#[derive(Clone, Copy)]
pub struct Format {
    name: &'static str,
    extensions: &'static [&'static str],
    /// The options that it can honour. Any other is an error.
    takes: &'static [Choice],
    reader: Reader,
}

/// An option that only some formats can honour.
#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Weight,
    Length,
    Columns,
    Directed,
}

#[derive(Clone, Copy)]
enum Reader {
    Text {
        /// Whether the text bears a mark that outweighs the file's name.
        marked: fn(&str) -> bool,
        /// Whether the text fits, where neither a mark nor the name tells. The first row that fits wins.
        fits: fn(&str) -> bool,
        read: fn(String, &ReadOptions) -> Result<Stream, Fault>,
    },
    /// Sees the unpacked bytes before any decoding.
    Binary { marked: fn(&[u8]) -> bool, read: fn(Vec<u8>, &ReadOptions) -> Result<Stream, Fault> },
    /// Has a text and a binary form.
    Either {
        marked: fn(&str) -> bool,
        is_binary: fn(&[u8]) -> bool,
        text: fn(&str) -> Result<Input, Fault>,
        binary: fn(&[u8]) -> Result<Input, Fault>,
    },
}

impl Format {
    /// Every format that can be read.
    pub const ALL: &[Self] = &[
        Self {
            name: "metis",
            extensions: &["graph", "metis", "chaco"],
            takes: &[Choice::Weight],
            reader: Reader::Text {
                marked: |_| false,
                fits: metis::fits,
                read: |text, options| metis::read(&text, options).map(one),
            },
        },
        Self {
            name: "pace",
            extensions: &["gr"],
            takes: &[Choice::Directed],
            reader: Reader::Text {
                marked: |text| dimacs::marked(text, dimacs::PACE),
                fits: |_| false,
                read: |text, options| dimacs::read(&text, dimacs::PACE, options).map(one),
            },
        },
        Self {
            name: "dimacs",
            extensions: &["col", "max", "co", "dimacs"],
            takes: &[Choice::Directed],
            reader: Reader::Text {
                marked: |text| dimacs::marked(text, dimacs::DIMACS),
                fits: |_| false,
                read: |text, options| dimacs::read(&text, dimacs::DIMACS, options).map(one),
            },
        },
        Self {
            name: "matrix-market",
            extensions: &["mtx"],
            takes: &[],
            reader: Reader::Text {
                marked: matrix_market::marked,
                fits: |_| false,
                read: |text, options| matrix_market::read(&text, options).map(one),
            },
        },
        Self {
            name: "sparse6",
            extensions: &["s6"],
            takes: &[],
            reader: Reader::Text {
                marked: graph6::marked_sparse,
                fits: graph6::fits_sparse,
                read: |text, _| graph6::read(text),
            },
        },
        Self {
            name: "planar-code",
            extensions: &["pc", "plc", "planar_code"],
            takes: &[],
            reader: Reader::Binary { marked: planar_code::marked, read: |bytes, _| planar_code::read(bytes) },
        },
        Self {
            name: "graph6",
            extensions: &["g6", "graph6"],
            takes: &[],
            reader: Reader::Text {
                marked: graph6::marked,
                fits: graph6::fits,
                read: |text, _| graph6::read(text),
            },
        },
        Self {
            name: "graphml",
            extensions: &["graphml"],
            takes: &[Choice::Weight, Choice::Length, Choice::Directed],
            reader: Reader::Text {
                marked: labelled::graphml::marked,
                fits: |_| false,
                read: |text, options| labelled::graphml::read(&text, options).map(one),
            },
        },
        Self {
            name: "gml",
            extensions: &["gml"],
            takes: &[Choice::Weight, Choice::Length, Choice::Directed],
            reader: Reader::Text {
                marked: labelled::gml::marked,
                fits: |_| false,
                read: |text, options| labelled::gml::read(&text, options).map(one),
            },
        },
        Self {
            name: "json",
            extensions: &["json"],
            takes: &[Choice::Weight, Choice::Length, Choice::Directed],
            reader: Reader::Text {
                marked: labelled::json::marked,
                fits: |_| false,
                read: |text, options| labelled::json::read(&text, options).map(one),
            },
        },
        Self {
            name: "gal",
            extensions: &["gal"],
            takes: &[Choice::Directed],
            reader: Reader::Text {
                marked: |_| false,
                fits: labelled::gal::fits,
                read: |text, options| labelled::gal::read(&text, options).map(one),
            },
        },
        Self {
            name: "obj",
            extensions: &["obj"],
            takes: &[],
            reader: Reader::Text {
                marked: mesh::obj::fits,
                fits: |_| false,
                read: |text, _| mesh::obj::read(&text).map(one),
            },
        },
        Self {
            name: "off",
            extensions: &["off"],
            takes: &[],
            reader: Reader::Text {
                marked: mesh::off::marked,
                fits: |_| false,
                read: |text, _| mesh::off::read(&text).map(one),
            },
        },
        Self {
            name: "ply",
            extensions: &["ply"],
            takes: &[],
            reader: Reader::Either {
                marked: mesh::ply::marked,
                is_binary: mesh::ply::is_binary,
                text: mesh::ply::read_text,
                binary: mesh::ply::read_binary,
            },
        },
        Self {
            name: "stl",
            extensions: &["stl"],
            takes: &[],
            reader: Reader::Either {
                marked: mesh::stl::marked,
                is_binary: mesh::stl::is_binary,
                text: mesh::stl::read_text,
                binary: mesh::stl::read_binary,
            },
        },
        Self {
            name: "gmsh",
            extensions: &["msh"],
            takes: &[],
            reader: Reader::Either {
                marked: mesh::gmsh::marked,
                is_binary: mesh::gmsh::is_binary,
                text: mesh::gmsh::read_text,
                binary: mesh::gmsh::read_binary,
            },
        },
        Self {
            name: "triangle",
            extensions: &["ele", "node"],
            takes: &[],
            reader: Reader::Text {
                marked: |_| false,
                fits: |_| false,
                read: |text, options| mesh::triangle::read(&text, options.path.as_deref()).map(one),
            },
        },
        Self {
            name: "edge-list",
            extensions: &["edges", "edgelist", "el", "csv", "tsv", "cedge"],
            takes: &[Choice::Length, Choice::Columns, Choice::Directed],
            reader: Reader::Text {
                marked: |_| false,
                fits: |_| true,
                read: |text, options| edge_list::read(&text, options).map(one),
            },
        },
    ];

    /// The name that selects it.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The format with that name or extension.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        Self::ALL.iter().copied().find(|format| format.name == name || format.extensions.contains(&&*name))
    }

    fn first(test: impl Fn(&Self) -> bool) -> Option<Self> {
        Self::ALL.iter().copied().find(test)
    }

    /// The format of a text that bears no mark.
    fn guess(text: &str, extension: &str) -> Result<Self, Fault> {
        foreign::refuse(text, extension)?;
        Self::first(|format| format.extensions.contains(&extension))
            .or_else(|| {
                Self::first(|format| matches!(format.reader, Reader::Text { fits, .. } if fits(text)))
            })
            .ok_or_else(|| Fault::new("the format is not recognised; name it with --format"))
    }

    fn check(self, options: &ReadOptions) -> Result<(), Fault> {
        let choices = [
            (Choice::Weight, options.weight_attribute.is_some(), "vertex attributes for --weight-attribute"),
            (Choice::Length, options.length.is_some(), "edge attributes for --length"),
            (Choice::Columns, options.columns.is_some(), "columns for --columns"),
            (Choice::Directed, options.directed, "directions for --directed"),
        ];
        match choices.iter().find(|(choice, given, _)| *given && !self.takes.contains(choice)) {
            Some((.., what)) => Err(Fault::new(format!("the {} format has no {what}", self.name))),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

fn one(input: Input) -> Stream {
    Box::new(std::iter::once(Ok(input)))
}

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
    let known = options.format.or_else(|| {
        Format::first(|format| matches!(format.reader, Reader::Binary { marked, .. } | Reader::Either { is_binary: marked, .. } if marked(&bytes)))
    });
    // Where the name suggests a binary format, only a text format's mark overrules it.
    let likely = known.or_else(|| Format::first(|format| format.extensions.contains(&extension)));
    let marked_text = |text: &str| {
        Format::first(
            |format| matches!(format.reader, Reader::Text { marked, .. } | Reader::Either { marked, .. } if marked(text)),
        )
    };
    if let Some(format @ Format { reader: Reader::Binary { read, .. }, .. }) = likely
        && (known.is_some() || str::from_utf8(&bytes).ok().and_then(marked_text).is_none())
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
    let text = source::decode(bytes, notes)?;
    if text.trim_ascii_start().is_empty() {
        return Err(empty());
    }
    let format = known.or_else(|| marked_text(&text)).map_or_else(|| Format::guess(&text, extension), Ok)?;
    format.check(options)?;
    let stream = match format.reader {
        Reader::Text { read, .. } => read(text, options),
        Reader::Either { text: read, .. } => read(&text).map(one),
        Reader::Binary { read, .. } => read(text.into_bytes(), options),
    };
    Ok((format, stream?))
}

/// Refuses a header whose vertices the file does not mention, before they take memory.
fn check_mentioned(line: usize, claimed: usize, mentioned: usize) -> Result<(), Fault> {
    const UNMENTIONED: usize = 2_000_000;
    if claimed > mentioned + UNMENTIONED {
        let cause =
            format!("the header claims {claimed} vertices, but the file mentions {mentioned} at most");
        return Err(Fault::at(line, format!("{cause}; the limit is {UNMENTIONED} more")));
    }
    Ok(())
}
