//! Sparse matrices by rows or columns. As in Matrix Market, the entries off the diagonal are the edges.

mod fortran;
pub(super) mod harwell_boeing;
mod npy;
pub(super) mod npz;
