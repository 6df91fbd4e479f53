//! A file for each command. Each translates flags into a library call, and its answer into a report.

pub(crate) mod embed;
pub(crate) mod generate;
pub(crate) mod info;
pub(crate) mod order;
pub(crate) mod separate;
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
