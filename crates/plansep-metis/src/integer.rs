//! The two widths of an index. SuiteSparse's calls have 64 bits even where the others have 32.

use plansep::Vertex;

pub(crate) trait Integer: Copy + Default + Ord + Into<i64> + TryFrom<u64> + 'static {
    /// The same memory as offsets, if it has their width. A negative value reads as 2³¹ or more.
    fn as_offsets(_: &[Self]) -> Option<&[u32]> {
        None
    }

    /// The same memory as vertices, if it has their width. A negative value reads as one that no graph has.
    fn as_vertices(_: &[Self]) -> Option<&[Vertex]> {
        None
    }

    /// `number`, which is known to fit.
    fn small(number: u32) -> Self;
}

impl Integer for i32 {
    fn as_offsets(values: &[Self]) -> Option<&[u32]> {
        // SAFETY: both types have the same size and alignment, and any bits are a `u32`.
        Some(unsafe { std::slice::from_raw_parts(values.as_ptr().cast(), values.len()) })
    }

    fn as_vertices(values: &[Self]) -> Option<&[Vertex]> {
        // SAFETY: a `Vertex` is a transparent wrapper of any `u32`.
        Some(unsafe { std::slice::from_raw_parts(values.as_ptr().cast(), values.len()) })
    }

    fn small(number: u32) -> Self {
        number as Self
    }
}

impl Integer for i64 {
    fn small(number: u32) -> Self {
        number.into()
    }
}

/// `value` in the type that holds an index of either width.
pub(crate) fn wide(value: impl Integer) -> i64 {
    value.into()
}
