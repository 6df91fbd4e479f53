//! Runs the node programs of [`plansep_congest`] across processes, on timely dataflow.
//!
//! Every process [joins](Cluster::join) the cluster and makes the same calls. Outputs, report, trace and
//! errors equal those of [`plansep_congest::run`], whose shards and accounts do the work here too.
//!
//! Peers prove that they know a shared key. Traffic is neither encrypted nor signed after that. A peer
//! that is missing, dead or silent fails every other with an [`Error::Peer`] that names it.
//!
//! ```
//! use std::net::TcpListener;
//!
//! use plansep_cluster::{Cluster, JoinOptions};
//! use plansep_congest::{Network, Node, Options};
//!
//! async fn sum_of_neighbours(node: Node, (): ()) -> u32 {
//!     node.ports().for_each(|port| node.send(port, &node.id()));
//!     let (mut inbox, mut sum) = (node.inbox(), 0);
//!     for _ in node.ports() {
//!         sum += inbox.next::<u32>(|_| true).await.1;
//!     }
//!     sum
//! }
//!
//! // Threads stand in for two machines.
//! let listeners = [TcpListener::bind("127.0.0.1:0")?, TcpListener::bind("127.0.0.1:0")?];
//! let hosts = [listeners[0].local_addr()?.to_string(), listeners[1].local_addr()?.to_string()];
//! let member = move |index, listener| {
//!     let mut cluster = Cluster::join_on(listener, &hosts, index, &JoinOptions::new("a secret"))?;
//!     let path = Network::from_lists(&[vec![1], vec![0, 2], vec![1]])?;
//!     cluster.run(&path, &Options::default(), |_| (), sum_of_neighbours, None)
//! };
//! let ([first, second], other) = (listeners, member.clone());
//! let follower = std::thread::spawn(move || other(1, second));
//! assert_eq!(member(0, first)?.unwrap().outputs, [1, 2, 1]);
//! assert!(follower.join().unwrap()?.is_none());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod accounts;
mod cluster;
mod collective;
mod error;
mod exchange;
mod handshake;
mod join;
mod links;
mod peers;
mod run;
mod transport;
mod worker;

pub use cluster::Cluster;
pub use error::Error;
pub use join::JoinOptions;

/// What plansep's own crates need. It is behind the feature `unstable`, and may change.
#[cfg(feature = "unstable")]
pub mod unstable {
    pub use crate::collective::{Collective, Digest};
    pub use crate::run::run_job;
}
