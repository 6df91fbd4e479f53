//! What the user is told.

pub(crate) mod failure;
pub(crate) mod json;
pub(crate) mod progress;
pub(crate) mod report;
pub(crate) mod terminal;
