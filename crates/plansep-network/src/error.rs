//! What can go wrong, as values.

use plansep::Vertex;

use crate::{Outcome, ProtocolChoice};

/// Why a run was refused or ended early. Vertices in the messages count from 0.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input that the local engine refuses too.
    #[error(transparent)]
    Input(#[from] plansep::Error),
    /// A method for which there is no protocol.
    #[error("the method {0:?} runs on the local engine only")]
    LocalOnly(plansep::Method),
    /// A baseline that does not exist for the method that was called.
    #[error("there is no {0} protocol for this job")]
    NoSuchProtocol(ProtocolChoice),
    /// No message can pass between two components.
    #[error("the network is not connected: it has {components} components")]
    #[non_exhaustive]
    Disconnected {
        /// How many there are.
        components: usize,
        /// Two vertices with no path between them.
        apart: [Vertex; 2],
    },
    /// A part whose own edges do not connect it.
    #[error("part {part} is not connected")]
    #[non_exhaustive]
    PartDisconnected {
        /// The least number of such a part.
        part: u64,
        /// Two of its vertices with no path between them inside it.
        apart: [Vertex; 2],
    },
    /// A digraph whose graph is not the embedding's, with the same order of neighbours.
    #[error("the digraph must be built on the embedding's graph")]
    OtherGraph,
    /// The vertices found a cycle of negative length: its vertices in order, and what the run cost.
    /// A negative loop needs no run, and is an [`Input`](Self::Input) error.
    #[error("the graph has a negative cycle of {} arcs", .0.answer.len())]
    NegativeCycle(Box<Outcome<Vec<Vertex>>>),
    /// The vertices found that the network has no planar embedding: what that run cost.
    #[error("the network is not planar")]
    NotPlanar(Box<Outcome<()>>),
    /// The lists given to a `ShareBuilder` do not embed a connected simple graph.
    #[error("{0}")]
    NotEmbedded(&'static str),
    /// An input that is checked against the whole graph was given with a [`Share`](crate::Share).
    #[error("{0} can be given only with the whole graph")]
    NeedsWholeGraph(&'static str),
    /// A share was given to another engine than that of its cluster, or the placement has changed since.
    #[error("a share runs only on the cluster and placement that it was made for")]
    OtherCluster,
    /// No failure: this process has done its part, and process 0 has the outcome.
    #[error("the outcome is at process 0")]
    Elsewhere,
    /// The cluster has lost a peer, or its processes disagree.
    #[error(transparent)]
    #[cfg(feature = "timely")]
    Cluster(plansep_cluster::Error),
    /// [`Watch::cancel`](crate::Watch::cancel) was called.
    #[error("the run was cancelled")]
    Cancelled,
    /// The receiver of the trace failed.
    #[error("cannot write the trace: {0}")]
    Trace(std::io::Error),
    /// The system refused something that the engine needs.
    #[error("cannot start a thread: {0}")]
    Thread(std::io::Error),
    /// A protocol broke a rule of the model, or stalled.
    #[error(transparent)]
    Protocol(plansep_congest::Error),
    /// What the vertices hold at the end does not fit together.
    #[error("the vertices' outputs disagree: {0}")]
    Inconsistent(&'static str),
}

impl From<plansep_congest::Error> for Error {
    fn from(error: plansep_congest::Error) -> Self {
        match error {
            plansep_congest::Error::Trace(cause) => Self::Trace(cause),
            plansep_congest::Error::Thread(cause) => Self::Thread(cause),
            plansep_congest::Error::Cancelled => Self::Cancelled,
            other => Self::Protocol(other),
        }
    }
}

#[cfg(feature = "timely")]
impl From<plansep_cluster::Error> for Error {
    fn from(error: plansep_cluster::Error) -> Self {
        match error {
            plansep_cluster::Error::Run(cause) => cause.into(),
            other => Self::Cluster(other),
        }
    }
}
