//! Runs the node programs of `plansep-protocols` on a [`plansep`] graph.
//!
//! An [`Engine`] hands each vertex its share of the input, runs one program on each, and reads the
//! answer off what the vertices hold at the end. The input is checked centrally first; the checks
//! tell the vertices nothing, and are not counted. The default feature `timely` adds `Cluster`, on which a
//! process may hold just its [`Share`] of the graph.
//!
//! ```
//! use plansep::{Graph, Method, SeparateOptions, Vertex, Weights};
//! use plansep_network::{Engine, Routing};
//!
//! let ring: Vec<_> = (0..12).map(|i| [Vertex::new(i), Vertex::new((i + 1) % 12)]).collect();
//! let (embedding, weights) = (plansep::embed(&Graph::from_edges(12, &ring)?.0)?, Weights::unit(12));
//! let mut options = SeparateOptions::default();
//! (options.method, options.root) = (Method::Path, Some(Vertex::new(0)));
//!
//! let outcome = Engine::congest().separate(&embedding, &weights, &options, Routing::Auto)?;
//! assert_eq!(outcome.answer, plansep::separate(&embedding, &weights, &options)?);
//! assert!(outcome.report.rounds >= 6);
//! # Ok::<(), plansep_network::Error>(())
//! ```

// Without timely, nothing reads what only a cluster needs.
#![cfg_attr(not(feature = "timely"), allow(dead_code, unused_variables))]

mod applications;
mod assemble;
mod baseline;
mod choice;
#[cfg(feature = "timely")]
mod cluster;
mod cycle;
mod engine;
mod error;
mod net;
mod separate;
#[cfg(feature = "unstable")]
mod settings;
mod share;

pub use choice::ProtocolChoice;
#[cfg(feature = "timely")]
pub use cluster::ShareBuilder;
pub use engine::{Engine, Message, Outcome};
pub use error::Error;
pub use net::Net;
#[cfg(feature = "timely")]
pub use plansep_cluster::{Cluster, Error as ClusterError, JoinOptions};
pub use plansep_congest::{Phase, Report, Watch};
pub use plansep_protocols::separator::{Quality, Routing};
pub use share::Share;

/// What the command and the Python package share. It is behind the feature `unstable`, and may change.
#[cfg(feature = "unstable")]
pub mod unstable {
    #[cfg(feature = "timely")]
    pub use plansep_cluster::unstable::Collective;

    pub use crate::settings::*;
}
