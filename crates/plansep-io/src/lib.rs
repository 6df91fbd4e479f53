//! Graph files for [`plansep`]: one reader for every format, the side files, and the writers.
//!
//! ```
//! use plansep::{SeparateOptions, Weights};
//!
//! let text = b"mill inn\ninn ford\ninn quay\n".to_vec();
//! let input = plansep_io::read_bytes("roads.txt", text, &Default::default())?.next().unwrap()?;
//! let separator = plansep::separate(&input.graph, &Weights::unit(4), &SeparateOptions::default())?;
//! assert_eq!(input.names.of(separator.vertices[0]).to_string(), "inn");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Without the feature, nothing calls what only the other crates need.
#![cfg_attr(not(feature = "unstable"), allow(dead_code, unused_imports))]

mod answers;
mod arcs;
mod decimal;
mod drawing;
mod error;
mod fields;
mod formats;
mod input;
pub mod labels;
mod names;
mod numbers;
mod options;
mod output;
mod pairs;
mod partitions;
mod rows;
mod scanner;
mod side_files;
mod source;
mod table;
mod unknowns;
mod writers;

pub use arcs::Arcs;
pub use decimal::{Decimal, ExactWeights, Length};
pub use error::ReadError;
pub use formats::Format;
pub use input::{Graphs, Input, read, read_bytes};
pub use names::{Name, Names};
pub use options::{EdgeValues, ReadOptions};
pub use rows::MetisRows;
pub use side_files::{read_coordinates, read_parts, read_sides, read_tree, read_weights};

/// Writers of the files that other programs take. Give each a buffered sink.
pub mod write {
    pub use crate::writers::{coordinates, metis, positions, tree, tree_decomposition};
}

/// What only the `plansep` command and the Python package need. It is behind the feature `unstable`, and may change.
#[cfg(feature = "unstable")]
pub mod unstable {
    pub use crate::arcs::Records;
    pub use crate::decimal::{checked_weight, exact_weights, rounding_note};
    pub use crate::error::{Fault, WriteError};
    pub use crate::formats::mesh::cells::Cells;
    pub use crate::formats::mesh::faces::{cells_of_faces, graph_of_faces};
    pub use crate::formats::mesh::stiffness::{STIFFNESS_NOTE, stiffness_of_faces};
    pub use crate::names::all_labels;
    pub use crate::numbers::{Chosen, Column, EdgeColumns, Number, Quantity, Scaled, scale};
    pub use crate::options::{Spelling, delimiter_named};
    pub use crate::output::{Outputs, discard_staged, is_standard_output};
    pub use crate::pairs::{MAX_PAIR_LINE, pair_parser};
    pub use crate::partitions::{NEGATIVE_EDGE_WEIGHT, partition_notes, weights_by_dart};
    pub use crate::side_files::{read_hosts, read_targets, read_vertices, read_weights_with};
    pub use crate::source::{is_read_once, supply};
    pub use crate::table::titles::{end_columns, likely_end_columns};
    pub use crate::unknowns::{NOT_WHOLE, Unknowns};

    /// Every writer.
    pub mod write {
        pub use crate::answers::*;
        pub use crate::writers::*;
    }

    /// The bytes of a file, or of standard input for `-`.
    pub fn load(path: &std::path::Path) -> Result<Vec<u8>, crate::ReadError> {
        crate::source::load(path).map_err(|fault| fault.in_file(&crate::source::label(path)))
    }
}
