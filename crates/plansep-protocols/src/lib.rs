//! Node programs for the CONGEST model of [`plansep_congest`]. docs/protocols.md maps them to the paper.
//!
//! This crate cannot name a graph: a program has its own node, its own input and its messages.
//!
//! Protocols compose by calling each other, without barriers. Every step knows how many messages
//! each port owes it, and leaves later ones unread; so all vertices must call the same steps in the
//! same order, even those with nothing to contribute, which may have to relay.
//!
//! [`embedding`], [`separator`], [`dfs`], [`decomposition`], [`paths`] and [`flows`] hold whole programs, which the crate
//! `plansep-network` runs on a graph; [`textbook`] holds those to compare with. For a protocol of your own
//! there are four building blocks:
//!
//! | Block | Gives |
//! |---|---|
//! | [`exchange()`] | One message each way on chosen edges |
//! | [`tree`] | A leader, a breadth-first tree, and folds over it |
//! | [`shortcuts`] | Part-wise aggregation in Õ(D) rounds on a planar network of diameter D |
//! | [`gather`] | The baseline: solve at a leader |
//!
//! # Example: the size of each part
//!
//! ```
//! use plansep_congest::{Id, Network, Node, Options, run};
//! use plansep_protocols::exchange;
//! use plansep_protocols::shortcuts::Backbone;
//! use plansep_protocols::tree::Tree;
//!
//! /// Each vertex is told the leader of its own part.
//! async fn part_size(node: Node, leader: Id) -> Option<u32> {
//!     let (node, part) = (&node, (leader, 0));
//!     let ports: Vec<_> = node.ports().collect();
//!     let backbone = Backbone::new(node, Tree::elect(node, &ports).await).await;
//!     let theirs = exchange(node, &ports, |_| leader).await;
//!     let inner = node.ports().filter(|&port| theirs[port] == leader);
//!     let edges: Vec<_> = inner.map(|port| (part, port)).collect();
//!     let routes = backbone.route(node, &[part], &edges).await;
//!     routes.aggregate(node, [(part, 1)], |a, b| a + b).await.of(part)
//! }
//!
//! let path = Network::from_lists(&[vec![1], vec![0, 2], vec![1, 3], vec![2, 4], vec![3]])?;
//! let outcome = run(&path, &Options::default(), |id| if id < 2 { 0 } else { 4 }, part_size)?;
//! assert_eq!(outcome.outputs, [2, 2, 3, 3, 3].map(Some));
//! # Ok::<(), plansep_congest::Error>(())
//! ```

// Without the feature, nothing calls what only the other crates need.
#![cfg_attr(not(feature = "unstable"), allow(dead_code))]

mod augment;
mod boruvka;
mod centre;
pub mod decomposition;
pub mod dfs;
mod dual;
pub mod embedding;
mod exchange;
mod faces;
pub mod flows;
pub mod gather;
mod packing;
pub mod paths;
mod plane;
pub mod separator;
pub mod shortcuts;
mod streams;
mod sums;
mod sweep;
#[cfg(test)]
mod tests;
pub mod textbook;
mod token;
mod tour_faces;
pub mod tree;

pub use exchange::exchange;

/// Gathering in which the caller lays out the bits. It is behind the feature `unstable`, and may change.
#[cfg(feature = "unstable")]
pub mod unstable {
    pub use crate::gather::coding::{Code, Reader, Writer};
    pub use crate::gather::leader::{Answer, Leader, Share};
}

/// One entry per port or so, kept inside the node's future at the usual degrees.
type Few<T> = smallvec::SmallVec<[T; 4]>;

/// The lesser of two offers, either of which may be missing.
fn least<T: Ord>(a: Option<T>, b: Option<T>) -> Option<T> {
    a.into_iter().chain(b).min()
}

/// Adds lane by lane.
fn add<T: std::ops::Add<Output = T> + Copy, const K: usize>(a: [T; K], b: [T; K]) -> [T; K] {
    std::array::from_fn(|lane| a[lane] + b[lane])
}

/// Subtracts lane by lane.
fn subtract<T: std::ops::Sub<Output = T> + Copy, const K: usize>(a: [T; K], b: [T; K]) -> [T; K] {
    std::array::from_fn(|lane| a[lane] - b[lane])
}
