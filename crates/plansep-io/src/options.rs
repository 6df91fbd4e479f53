//! The options of reading, and what messages call them.

use std::path::PathBuf;

use crate::Format;

/// The options of [`read`](crate::read). Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, where content and name should not decide.
    pub format: Option<Format>,
    /// The vertex attribute that holds the weights; in METIS, the number of the weight, from 1.
    pub weight_attribute: Option<String>,
    /// Whether to leave the vertex weights unread.
    pub skip_weights: bool,
    /// The vertex attribute that holds the names, in place of the format's own identifiers.
    pub name_attribute: Option<String>,
    /// The attribute, column name or column number (from 1) of the lengths or capacities.
    pub length: Option<String>,
    /// The same for the capacities alone. It comes before `length`.
    pub capacity: Option<String>,
    /// The same for [`EdgeValues::Weights`]. In a format whose edges have one number without a name, that is `weight`.
    pub edge_weights: Option<String>,
    /// The columns of a table that hold the two ends, each by name or by number from 1.
    pub columns: Option<[String; 2]>,
    /// The ASCII character between the fields of a table. A space stands for any run of blanks.
    pub delimiter: Option<u8>,
    /// Whether a table has a header.
    pub header: Option<bool>,
    /// Whether each edge record counts from its first end to its second only.
    pub directed: bool,
    /// Whether to fill [`Input::arcs`](crate::Input::arcs). Otherwise lengths are not looked at.
    pub keep_arcs: bool,
    /// Whether to fill [`Input::stiffness`](crate::Input::stiffness). A mesh is then refused if its elements
    /// couple more than five million pairs of corners, beyond 32 for each corner.
    pub keep_stiffness: bool,
    /// Whether the vertices are to be a mesh's elements, which are neighbours across a side or a facet. Any other file
    /// is then refused.
    pub cells: bool,
    /// Which numbers the arcs carry.
    pub edge_values: EdgeValues,
    /// Whether to refuse numbers whose exact sum does not fit, rather than round them.
    pub exact: bool,
    /// Where the file is, for formats that have a second file beside it.
    pub(crate) path: Option<PathBuf>,
    pub(crate) spelling: Spelling,
}

/// What the numbers on the edges are wanted for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdgeValues {
    /// Paths: every edge needs a finite one.
    #[default]
    Lengths,
    /// Flows: the attribute `capacity` comes first, and an edge may be unlimited.
    Capacities,
    /// Nothing: only the directions count.
    Unused,
    /// Partitions: what an edge costs to cut. A METIS file's own are kept even without
    /// [`keep_arcs`](ReadOptions::keep_arcs), as that format has them for this purpose.
    Weights,
}

/// In whose terms messages name an option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spelling {
    /// The command's.
    #[default]
    Flags,
    /// Python's.
    Keywords,
}

impl Spelling {
    /// The default options, with messages in this spelling.
    pub fn options(self) -> ReadOptions {
        ReadOptions { spelling: self, ..ReadOptions::default() }
    }
}

/// An option that a message may name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    Format,
    WeightAttribute,
    NameAttribute,
    Length,
    Capacity,
    EdgeWeights,
    Cells,
    Columns,
    Delimiter,
    Header,
    Directed,
    Exact,
    Coordinates,
}

impl ReadOptions {
    /// Asks for what the edges cost to cut: the `attribute`, or without one only a METIS file's own weights.
    pub fn want_edge_weights(&mut self, attribute: Option<String>) {
        self.edge_values = EdgeValues::Weights;
        self.keep_arcs = attribute.is_some();
        self.edge_weights = attribute;
    }

    pub(crate) fn spell(&self, setting: Setting) -> &'static str {
        let (flag, keyword) = match setting {
            Setting::Format => ("--format", "File(format=)"),
            Setting::WeightAttribute => ("--weight-attribute", "weights="),
            Setting::NameAttribute => ("--name-attribute", "File(name_attribute=)"),
            Setting::Length => ("--length", "length="),
            Setting::Capacity => ("--capacity", "capacity="),
            Setting::EdgeWeights => ("--edge-weights", "edge_weights="),
            Setting::Cells => ("--cells", "cells=True"),
            Setting::Columns => ("--columns", "File(columns=)"),
            Setting::Delimiter => ("--delimiter", "File(delimiter=)"),
            Setting::Header => ("--header", "File(header=)"),
            Setting::Directed => ("--directed", "directed=True"),
            Setting::Exact => ("--exact", "exact=True"),
            Setting::Coordinates => ("--coordinates", "File(coordinates=)"),
        };
        if self.spelling == Spelling::Flags { flag } else { keyword }
    }

    /// The edge attribute that was asked for, and by which option.
    pub(crate) fn edge_attribute(&self) -> Option<(Setting, &str)> {
        if self.edge_values == EdgeValues::Weights {
            return self.edge_weights.as_deref().map(|name| (Setting::EdgeWeights, name));
        }
        let capacity = self.capacity.as_deref().filter(|_| self.edge_values == EdgeValues::Capacities);
        let length = self.length.as_deref().map(|name| (Setting::Length, name));
        capacity.map(|name| (Setting::Capacity, name)).or(length)
    }
}

/// The [delimiter](ReadOptions::delimiter) that a user means by `name`.
pub fn delimiter_named(name: &str) -> Result<u8, &'static str> {
    match name.as_bytes() {
        b"tab" | b"\\t" | b"\t" => Ok(b'\t'),
        b"space" | b" " => Ok(b' '),
        &[mark] if mark.is_ascii_graphic() && mark != b'"' => Ok(mark),
        _ => Err("expected one ASCII character other than a double quote, or tab, or space"),
    }
}
