//! Graph files for [`plansep`]: one reader for every format, the side files, and the writers.
//!
//! ```
//! use plansep::{SeparateOptions, Weights};
//!
//! let text = b"mill inn\ninn ford\ninn quay\n".to_vec();
//! let input = plansep_io::read_bytes("roads.txt", text, &Default::default())?.next().unwrap()?;
//! let separator = plansep::separate(&input.graph, &Weights::unit(4), &SeparateOptions::default())?;
//! let mut out = Vec::new();
//! plansep_io::write::vertices(&mut out, &separator.vertices, &input.names)?;
//! assert_eq!(out, b"inn\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
mod output;
mod pairs;
mod rows;
mod scanner;
mod side_files;
mod source;
mod table;
pub mod write;

pub use arcs::Arcs;
pub use decimal::{Decimal, ExactWeights, Length};
pub use error::{ReadError, WriteError};
pub use formats::Format;
pub use input::{Graphs, Input, ReadOptions, read, read_bytes};
pub use names::{Name, Names};
pub use output::{Outputs, is_standard_output};
pub use pairs::{MAX_PAIR_LINE, pair_parser};
pub use rows::MetisRows;
pub use side_files::{read_coordinates, read_hosts, read_parts, read_sides, read_tree, read_weights};

/// What the `plansep` command needs to run as several processes. No part of the stable API.
#[doc(hidden)]
pub mod internal {
    pub use crate::output::discard_staged;
    pub use crate::source::{is_read_once, supply};

    /// The bytes of a file, or of standard input for `-`.
    pub fn load(path: &std::path::Path) -> Result<Vec<u8>, crate::ReadError> {
        crate::source::load(path).map_err(|fault| fault.in_file(&crate::source::label(path)))
    }
}
