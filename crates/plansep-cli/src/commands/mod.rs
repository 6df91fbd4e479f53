//! A file for each command. Each translates flags into a library call, and its answer into a report.

pub(crate) mod embed;
pub(crate) mod generate;
pub(crate) mod info;
pub(crate) mod separate;
pub(crate) mod verify;
