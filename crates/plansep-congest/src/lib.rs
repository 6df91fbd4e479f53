//! An engine for the CONGEST model: one `async` program per vertex, and counted messages.
//!
//! - A [`Node`] knows its ID, its weight, its ports in clockwise order and its neighbours' IDs. It is not
//!   told the size, diameter or total weight of the network, and no barrier tells it that others are done.
//! - Rounds count from 1. What is sent in round `r` can be read in round `r + 1`.
//! - Messages are encoded to bits ([`Wire`]). An edge carries 8 words a round in each direction. A word is
//!   the bits of the largest of n, 2m and the total weight, and at least 8.
//! - A run ends when every program has returned and every message has been read. A protocol that breaks a
//!   rule, or stalls, ends in an [`Error`] that names the round, the vertex and the phase.
//!
//! Only nodes with awaited mail or a due timer are polled, so a run costs its messages and not
//! n × rounds. Outputs, [`Report`], trace and errors are the same on any number of threads.
//!
//! # Example: distances by flooding
//!
//! ```
//! use plansep_congest::{Network, Node, Options, run};
//!
//! async fn flood(node: Node, is_source: bool) -> u32 {
//!     node.phase("flood");
//!     let mut inbox = node.inbox();
//!     let distance = if is_source { 0 } else { inbox.next::<u32>(|_| true).await.1 + 1 };
//!     for port in node.ports() {
//!         node.send(port, &distance);
//!     }
//!     // Every neighbour speaks once, and all mail must be read.
//!     for _ in usize::from(!is_source)..node.degree() {
//!         inbox.next::<u32>(|_| true).await;
//!     }
//!     distance
//! }
//!
//! let path = Network::from_lists(&[vec![1], vec![0, 2], vec![1]])?;
//! let outcome = run(&path, &Options::default(), |id| id == 0, flood)?;
//! assert_eq!(outcome.outputs, [0, 1, 2]);
//! assert_eq!((outcome.report.rounds, outcome.report.messages), (4, 4));
//! # Ok::<(), plansep_congest::Error>(())
//! ```

// Without the feature, nothing calls what only the engine across processes needs.
#![cfg_attr(not(feature = "unstable"), allow(dead_code))]

mod accounts;
mod error;
mod message;
mod network;
mod node;
mod options;
mod programs;
mod shard;
mod threads;
#[cfg(feature = "unstable")]
pub mod unstable;
mod watch;

pub use accounts::report::{Outcome, Phase, Report, Trace, Transmission};
pub use error::{Error, Site};
pub use message::bits::{Decoder, Encoder};
pub use message::wire::Wire;
pub use network::Network;
pub use node::{Inbox, Node};
pub use options::Options;
pub use threads::{run, run_traced};
pub use watch::Watch;

/// A vertex's number.
pub type Id = u32;

/// An index into a vertex's clockwise list of neighbours.
pub type Port = usize;

/// The end of a linked list.
const NONE: u32 = u32::MAX;

/// The round that never comes.
const NEVER: u64 = u64::MAX;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/engine.md")]
struct Manual;
