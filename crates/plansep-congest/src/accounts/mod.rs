//! The counting of rounds, messages and bits, whichever engine runs the shards.

#[cfg(feature = "unstable")]
mod encoding;
pub(crate) mod progress;
pub(crate) mod report;
