//! Graph files for [`plansep`]: one reader for every format, the side files, and the writers.
//!
//! ```
//! let graph = plansep_io::read_bytes("roads.txt", b"a b\nb c\n".to_vec(), &Default::default())?;
//! let sizes: Result<Vec<_>, _> = graph.map(|input| input.map(|input| input.graph.edge_count())).collect();
//! assert_eq!(sizes?, [2]);
//! # Ok::<(), plansep_io::ReadError>(())
//! ```

mod answers;
mod arcs;
mod decimal;
mod drawing;
mod error;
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
