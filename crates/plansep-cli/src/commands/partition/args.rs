//! The flags of `plansep partition`.

use std::path::PathBuf;

use plansep::{PartitionOptions, Prefer};

use crate::commands::EffortFlag;
use crate::input::GraphArgs;
use crate::output::failure::Failure;
use crate::plot::PlotArgs;

#[derive(Clone, Copy, clap::ValueEnum)]
enum PreferFlag {
    /// Some parts fall into pieces
    Balanced,
    /// Some parts are too heavy
    Connected,
}

impl From<PreferFlag> for Prefer {
    fn from(flag: PreferFlag) -> Self {
        match flag {
            PreferFlag::Balanced => Self::Balanced,
            PreferFlag::Connected => Self::Connected,
        }
    }
}

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    pub(super) graph: GraphArgs,
    /// How many parts to make
    #[arg(value_name = "K", value_parser = part_count, allow_negative_numbers = true)]
    pub(super) parts: usize,
    /// A part may weigh 1 + E times its share, rounded up; 0 asks for exact sizes
    #[arg(long, value_name = "E", value_parser = tolerance, allow_negative_numbers = true, default_value_t = PartitionOptions::default().imbalance)]
    imbalance: f64,
    /// A positive number a line: the parts' shares, in any unit [default: equal shares]
    #[arg(long, value_name = "FILE")]
    pub(super) targets: Option<PathBuf>,
    /// A weight a line, or `name weight` pairs [default: the graph's own, else 1]
    #[arg(long, value_name = "FILE")]
    pub(super) weights: Option<PathBuf>,
    /// The attribute or column of what an edge costs to cut; a number without a name is `weight` [default: a METIS file's own, else 1]
    #[arg(long, value_name = "NAME", conflicts_with = "cells")]
    pub(super) edge_weights: Option<String>,
    /// What is kept where the parts cannot be both balanced and connected
    #[arg(long, default_value = "balanced")]
    prefer: PreferFlag,
    /// Partition a mesh's elements, which are neighbours across a side or a facet
    #[arg(long)]
    pub(super) cells: bool,
    /// How long to search
    #[arg(long, default_value = "default")]
    effort: EffortFlag,
    /// Another seed gives other parts
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    seed: u64,
    /// Write each vertex's part, from 0, as gpmetis does; for a .csv file, beside its name
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
    #[command(flatten)]
    pub(super) plot: PlotArgs,
}

impl Args {
    /// All that needs no graph.
    pub(super) fn options(&self) -> Result<PartitionOptions, Failure> {
        let mut options = PartitionOptions::default();
        options.imbalance = self.imbalance;
        options.prefer = self.prefer.into();
        options.effort = self.effort.into();
        options.seed = self.seed;
        if let Some(file) = &self.targets {
            options.targets = Some(plansep_io::unstable::read_targets(file, self.parts)?);
        }
        Ok(options)
    }
}

fn part_count(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("expected a number of parts, from 1")
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let tolerance = text.parse().ok().filter(|tolerance| (0.0..f64::INFINITY).contains(tolerance));
    tolerance.ok_or("expected a number from 0, such as 0.03 for 3%")
}
