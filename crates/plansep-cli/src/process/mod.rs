//! The process itself: its memory, its children and its end.

pub(crate) mod allocator;
pub(crate) mod children;
pub(crate) mod exit;
