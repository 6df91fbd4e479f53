//! Node programs for the CONGEST model of [`plansep_congest`]. docs/protocols.md maps them to the paper.
//!
//! This crate cannot name a graph: a program has its own node, its own input and its messages.
//!
//! Protocols compose by calling each other, without barriers. Every step knows how many messages
//! each port owes it, and leaves later ones unread; so all vertices must call the same steps in the
//! same order, even those with nothing to contribute, which may have to relay.

mod augment;
pub mod boruvka;
pub mod decomposition;
pub mod dfs;
mod dual;
pub mod exchange;
pub mod faces;
pub mod flows;
pub mod gather;
mod labelling;
pub mod paths;
mod plane;
pub mod separator;
pub mod shortcuts;
pub mod sums;
#[cfg(test)]
mod tests;
pub mod tree;

/// One entry per port or so, kept inside the node's future at the usual degrees.
type Few<T> = smallvec::SmallVec<[T; 4]>;

/// The lesser of two offers, either of which may be missing.
fn least<T: Ord>(a: Option<T>, b: Option<T>) -> Option<T> {
    a.into_iter().chain(b).min()
}
