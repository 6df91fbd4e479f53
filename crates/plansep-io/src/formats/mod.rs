//! What a format is. [`table`] lists them, and [`recognise`] picks one for a file.

pub(crate) mod dimacs;
pub(crate) mod edge_list;
mod foreign;
mod graph6;
mod labelled;
mod matrices;
mod matrix_market;
pub(crate) mod mesh;
pub(crate) mod metis;
mod planar_code;
mod recognise;
mod table;
mod tntp;

use std::fmt;

use crate::error::Fault;
use crate::options::Setting;
use crate::{Input, ReadOptions};
pub(crate) use recognise::open;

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
    Names,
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
    /// The name that selects it.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The format with that name or extension.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        Self::ALL.iter().copied().find(|format| format.name == name || format.extensions.contains(&&*name))
    }

    pub(crate) fn check(self, options: &ReadOptions) -> Result<(), Fault> {
        // Whether the edges have a number without a name shows only when they are read.
        let names_edge_weights = options.edge_weights.as_deref().is_some_and(|name| name != "weight");
        let choices = [
            (
                Choice::Weight,
                options.weight_attribute.is_some(),
                "vertex attributes",
                Setting::WeightAttribute,
            ),
            (Choice::Names, options.name_attribute.is_some(), "vertex attributes", Setting::NameAttribute),
            (Choice::Length, options.length.is_some(), "edge attributes", Setting::Length),
            (Choice::Length, options.capacity.is_some(), "edge attributes", Setting::Capacity),
            (Choice::Length, names_edge_weights, "edge attributes", Setting::EdgeWeights),
            (Choice::Columns, options.columns.is_some(), "columns", Setting::Columns),
            (Choice::Columns, options.delimiter.is_some(), "columns", Setting::Delimiter),
            (Choice::Columns, options.header.is_some(), "columns", Setting::Header),
            (Choice::Directed, options.directed, "directions", Setting::Directed),
        ];
        match choices.into_iter().find(|(choice, given, ..)| *given && !self.takes.contains(choice)) {
            Some((.., what, setting)) => Err(Fault::new(format!(
                "the {} format has no {what} for {}",
                self.name,
                options.spell(setting)
            ))),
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
