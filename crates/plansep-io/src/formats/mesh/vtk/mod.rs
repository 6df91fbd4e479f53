//! VTK's unstructured grids and polygonal data, in the legacy and the XML form. Points count from 0.
//!
//! Read here because `vtkio` allocates whatever the header of a packed array claims.

mod arrays;
mod cells;
pub(crate) mod legacy;
pub(crate) mod xml;

use super::cursor::Scalar;

/// A type of number by its legacy or its XML name.
fn scalar(name: &str) -> Option<Scalar> {
    let name = name.to_ascii_lowercase();
    Some(match name.trim_start_matches("vtktype") {
        "char" | "signed_char" | "int8" => Scalar::Signed(1),
        "unsigned_char" | "uint8" => Scalar::Unsigned(1),
        "short" | "int16" => Scalar::Signed(2),
        "unsigned_short" | "uint16" => Scalar::Unsigned(2),
        "int" | "int32" | "vtkidtype" => Scalar::Signed(4),
        "unsigned_int" | "uint32" => Scalar::Unsigned(4),
        "long" | "int64" => Scalar::Signed(8),
        "unsigned_long" | "uint64" => Scalar::Unsigned(8),
        "float" | "float32" => Scalar::Float(4),
        "double" | "float64" => Scalar::Float(8),
        _ => return None,
    })
}
