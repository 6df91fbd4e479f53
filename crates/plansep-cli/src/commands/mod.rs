//! A file for each command. Each translates flags into a library call, and its answer into a report.

pub(crate) mod completions;
pub(crate) mod decompose;
pub(crate) mod dfs;
pub(crate) mod diameter;
pub(crate) mod embed;
pub(crate) mod generate;
pub(crate) mod girth;
pub(crate) mod info;
pub(crate) mod labels;
pub(crate) mod maxflow;
pub(crate) mod mincut;
pub(crate) mod order;
pub(crate) mod partition;
pub(crate) mod query;
pub(crate) mod reach;
pub(crate) mod scc;
pub(crate) mod separate;
pub(crate) mod sssp;
pub(crate) mod verify;

#[derive(Clone, Copy, clap::ValueEnum)]
enum EffortFlag {
    Fast,
    Default,
    Best,
}

impl From<EffortFlag> for plansep::Effort {
    fn from(flag: EffortFlag) -> Self {
        match flag {
            EffortFlag::Fast => Self::Fast,
            EffortFlag::Default => Self::Default,
            EffortFlag::Best => Self::Best,
        }
    }
}
