//! What crosses an edge: values, and the bits that they become.

pub(crate) mod bits;
pub(crate) mod wire;
