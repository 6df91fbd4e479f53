//! The table of formats, and how a file's format is told. A new format is a module and a row.

pub(crate) mod edge_list;
mod foreign;
mod graph6;
mod metis;
mod pace;

use std::fmt;

use crate::Input;
use crate::error::Fault;

/// A file's graphs. The lower bound of `size_hint` is positive exactly while more follow.
pub(crate) type Stream = Box<dyn Iterator<Item = Result<Input, Fault>> + Send>;

/// A graph file format.
#[derive(Clone, Copy)]
pub struct Format {
    name: &'static str,
    extensions: &'static [&'static str],
    /// Whether the text bears a mark that outweighs the file's name.
    marked: fn(&str) -> bool,
    /// Whether the text fits, where neither a mark nor the name tells. The first row that fits wins.
    fits: fn(&str) -> bool,
    read: fn(String) -> Result<Stream, Fault>,
}

impl Format {
    /// Every format that can be read.
    pub const ALL: &[Self] = &[
        Self {
            name: "metis",
            extensions: &["graph", "metis", "chaco"],
            marked: |_| false,
            fits: metis::fits,
            read: |text| metis::read(&text).map(one),
        },
        Self {
            name: "pace",
            extensions: &["gr"],
            marked: pace::marked,
            fits: |_| false,
            read: |text| pace::read(&text).map(one),
        },
        Self {
            name: "graph6",
            extensions: &["g6", "graph6"],
            marked: graph6::marked,
            fits: graph6::fits,
            read: graph6::read,
        },
        Self {
            name: "edge-list",
            extensions: &["edges", "edgelist", "el", "csv", "tsv"],
            marked: |_| false,
            fits: |_| true,
            read: |text| edge_list::read(&text).map(one),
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

    fn recognise(text: &str, extension: &str) -> Result<Self, Fault> {
        let first = |test: &dyn Fn(&Self) -> bool| Self::ALL.iter().copied().find(test);
        if let Some(format) = first(&|format| (format.marked)(text)) {
            return Ok(format);
        }
        foreign::refuse(text, extension)?;
        first(&|format| format.extensions.contains(&extension))
            .or_else(|| first(&|format| (format.fits)(text)))
            .ok_or_else(|| Fault::new("the format is not recognised; name it with --format"))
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

pub(crate) fn open(text: String, extension: &str, format: Option<Format>) -> Result<(Format, Stream), Fault> {
    if text.trim_ascii_start().is_empty() {
        return Err(Fault::new("the file is empty"));
    }
    let format = format.map_or_else(|| Format::recognise(&text, extension), Ok)?;
    Ok((format, (format.read)(text)?))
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
