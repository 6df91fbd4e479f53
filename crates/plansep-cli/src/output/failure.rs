//! Exit codes, and the errors that end a run.

use std::io::ErrorKind;

use plansep::Error;
use plansep_io::unstable::WriteError;
use plansep_io::{Names, ReadError};
use plansep_network::ClusterError;

pub(crate) const EXIT_CODES: &str = "Exit codes: 0 done, 1 wrong separator, 2 wrong usage or unreadable input, \
                                     3 unsuitable graph, 4 outside failure.";

/// The exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Done = 0,
    Wrong = 1,
    Usage = 2,
    Unsuitable = 3,
    Outside = 4,
}

/// What ends a run at once.
#[derive(Debug)]
pub(crate) enum Failure {
    Error(Status, String),
    /// Whoever read the output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn usage(message: impl ToString) -> Self {
        Self::Error(Status::Usage, message.to_string())
    }

    /// An answer of our own that the check before the report has found wrong.
    pub(crate) fn failed_check(complaint: String) -> Self {
        Self::Error(Status::Wrong, format!("a bug in plansep: its answer fails the check, as {complaint}"))
    }

    /// A refusal of the library, in the user's names for the vertices.
    pub(crate) fn named(error: Error, file: impl std::fmt::Display, names: &Names) -> Self {
        let name = |v| crate::output::terminal::name(names, v);
        let cause = match error {
            Error::TreeEdgeMissing(u, v) => {
                format!("the tree edge {} {} is not in the graph", name(u), name(v))
            }
            Error::TreeHasCycle(u, v) => format!("the tree edge {} {} closes a cycle", name(u), name(v)),
            Error::TreeNotSpanning(u, v) => {
                format!("the tree does not connect {} to its neighbour {}", name(u), name(v))
            }
            Error::NegativeCapacity(u, v) => {
                format!("the arc {} {} has a negative capacity", name(u), name(v))
            }
            Error::NegativeLength(u, v) => format!("the arc {} {} has a negative length", name(u), name(v)),
            Error::SourceIsSink(v) => format!("the source and the sink are both {}", name(v)),
            other => other.to_string(),
        };
        Self::usage(format!("{file}: {cause}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::usage(error)
    }
}

impl From<ClusterError> for Failure {
    fn from(error: ClusterError) -> Self {
        match error {
            ClusterError::Setup(_) | ClusterError::Disagreement(_) => Self::usage(error),
            _ => Self::Error(Status::Outside, error.to_string()),
        }
    }
}

/// Those that no input explains.
impl From<plansep_network::Error> for Failure {
    fn from(error: plansep_network::Error) -> Self {
        match error {
            plansep_network::Error::Cluster(error) => error.into(),
            plansep_network::Error::Thread(_) => Self::Error(Status::Outside, error.to_string()),
            _ => Self::Error(Status::Wrong, format!("a bug in plansep: {error}")),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::usage(error)
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        use ErrorKind::{BrokenPipe, InvalidInput, IsADirectory, NotADirectory, NotFound};
        match error.cause.kind() {
            BrokenPipe => Self::ClosedPipe,
            NotFound | IsADirectory | NotADirectory | InvalidInput => Self::usage(error),
            _ => Self::Error(Status::Outside, error.to_string()),
        }
    }
}

/// An error on standard output.
impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Error(Status::Outside, format!("cannot write to standard output: {error}")),
        }
    }
}
