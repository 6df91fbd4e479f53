//! Why a run is refused or ends early.

use std::{fmt, io};

use crate::{Id, Port};

/// When and where a protocol failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Site {
    /// The round, counted from 1.
    pub round: u64,
    /// The vertex.
    pub vertex: Id,
    /// The phase that the vertex was in.
    pub phase: &'static str,
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "round {}, vertex {}, phase \"{}\"", self.round, self.vertex, self.phase)
    }
}

/// Why a run is refused or ends early.
///
/// Of several faults in one round, the first at the lowest vertex is reported.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A raw send did not fit into what was left of the edge's bandwidth.
    #[error("{at}: {bits} bits to vertex {to} exceed the bandwidth of {bandwidth_bits} bits a round")]
    #[non_exhaustive]
    OverBandwidth {
        /// The sender.
        at: Site,
        /// The receiver.
        to: Id,
        /// The edge's load in this round, had the message gone out.
        bits: u64,
        /// What the edge carries.
        bandwidth_bits: u64,
    },
    /// Programs are waiting, but no message is in flight and no timer is set.
    #[error("{at}: the protocol has stalled, with no message in flight and {waiting} still waiting")]
    #[non_exhaustive]
    Stalled {
        /// The lowest waiting vertex, and the last round in which anything happened.
        at: Site,
        /// How many programs have not returned.
        waiting: usize,
    },
    /// A program named a port that its vertex does not have.
    #[error("{at}: there is no port {port} at degree {degree}")]
    #[non_exhaustive]
    BadPort {
        /// The program's vertex.
        at: Site,
        /// The port that it named.
        port: Port,
        /// How many ports it has.
        degree: usize,
    },
    /// A message was not exactly one value of the type that its reader asked for.
    #[error("{at}: the {bits} bits from vertex {from} do not decode as {expected}")]
    #[non_exhaustive]
    Undecodable {
        /// The reader.
        at: Site,
        /// The sender.
        from: Id,
        /// The message's length.
        bits: u64,
        /// The name of the type.
        expected: &'static str,
    },
    /// A message reached a vertex whose program had returned.
    #[error("{at}: a message from vertex {from} arrived after the program had returned")]
    #[non_exhaustive]
    AfterEnd {
        /// The receiver, in the round of arrival.
        at: Site,
        /// The sender.
        from: Id,
    },
    /// A program returned with mail in its inbox.
    #[error("{at}: the program returned without reading a message from vertex {from}")]
    #[non_exhaustive]
    Unread {
        /// The receiver.
        at: Site,
        /// The sender of the oldest unread message.
        from: Id,
    },
    /// The run needed more than [`Options::max_rounds`](crate::Options::max_rounds).
    #[error("{at}: the run has not ended within its limit of rounds")]
    #[non_exhaustive]
    RoundLimit {
        /// The limit, and the lowest vertex that was still running or sending.
        at: Site,
    },
    /// The arrays do not describe a simple undirected graph.
    #[error("invalid network: {0}")]
    InvalidNetwork(String),
    /// An option is out of range.
    #[error("invalid options: {0}")]
    InvalidOptions(String),
    /// [`Watch::cancel`](crate::Watch::cancel) was called.
    #[error("the run was cancelled")]
    Cancelled,
    /// The trace hook failed.
    #[error("cannot write the trace: {0}")]
    Trace(#[source] io::Error),
    /// The system refused to start a thread.
    #[error("cannot start a thread: {0}")]
    Thread(#[source] io::Error),
}

impl Error {
    /// When and where the protocol failed, if the fault is the protocol's.
    pub fn site(&self) -> Option<Site> {
        match self {
            Self::OverBandwidth { at, .. }
            | Self::Stalled { at, .. }
            | Self::BadPort { at, .. }
            | Self::Undecodable { at, .. }
            | Self::AfterEnd { at, .. }
            | Self::Unread { at, .. }
            | Self::RoundLimit { at } => Some(*at),
            Self::InvalidNetwork(_)
            | Self::InvalidOptions(_)
            | Self::Cancelled
            | Self::Trace(_)
            | Self::Thread(_) => None,
        }
    }

    /// Keeps whichever fault is to be reported: the one at the lower vertex, or else the earlier.
    #[cold]
    pub(crate) fn record(self, kept: &mut Option<Self>) {
        let vertex = |error: &Self| error.site().map(|at| at.vertex);
        if kept.as_ref().is_none_or(|kept| vertex(&self) < vertex(kept)) {
            *kept = Some(self);
        }
    }
}
