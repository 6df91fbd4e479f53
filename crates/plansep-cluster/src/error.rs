//! Why a cluster does not form, or a run on it ends early.

/// Why a cluster does not form, or a run on it ends early.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// This process was given hosts or options that cannot work.
    #[error("{0}")]
    Setup(String),
    /// A peer is missing, dead, silent or has given up. The text names it. The cluster is of no more use.
    #[error("{0}")]
    Peer(String),
    /// A peer has another version, job or graph. The text names it.
    #[error("{0}")]
    Disagreement(String),
    /// The system refused a port, a thread or random numbers.
    #[error("{0}")]
    System(String),
    /// What the engine within one process would have said.
    #[error(transparent)]
    Run(#[from] plansep_congest::Error),
}

impl Error {
    pub(crate) fn no_thread(cause: std::io::Error) -> Self {
        Self::System(format!("cannot start a thread: {cause}"))
    }
}
