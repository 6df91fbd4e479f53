//! The choice between our protocols and the baselines.

use std::fmt;

/// Which protocol an [`Engine`](crate::Engine) runs. All give the same answer where only one is right, and
/// refuse the same inputs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProtocolChoice {
    /// Those that are built on separators, whose rounds follow the diameter.
    #[default]
    Separator,
    /// A well-placed leader collects the graph, runs the local algorithm, and hands each vertex its share of
    /// the answer. It takes O(D + n) rounds if the shares are short. [`Routing`](crate::Routing) has no effect.
    Gather,
    /// Bellman-Ford for `sssp`, a flood for `reach` and a token for `dfs`. Any other method fails with
    /// [`Error::NoSuchProtocol`](crate::Error::NoSuchProtocol).
    Textbook,
}

impl ProtocolChoice {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Separator, Self::Gather, Self::Textbook];

    /// What the command and the Python package call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Separator => "separator",
            Self::Gather => "gather",
            Self::Textbook => "textbook",
        }
    }

    /// The protocol of that [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|protocol| protocol.name() == name)
    }
}

impl fmt::Display for ProtocolChoice {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}
