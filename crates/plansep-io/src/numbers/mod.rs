//! The rules for numbers, shared by every format, the command and Python: how one is spelled, which
//! attribute is meant, and how many are scaled to integers together.

mod columns;
mod number;
mod scale;

pub use columns::{Chosen, Column, EdgeColumns, is_length_name};
pub use number::Number;
pub use scale::{Quantity, Scaled, scale};
