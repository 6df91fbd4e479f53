//! The graphs that the topics measure.

use anyhow::Result;
use plansep::Graph;
use plansep::generate::{Family, generate};

/// The seed of every generated graph.
pub const SEED: u64 = 1;

#[derive(clap::Args)]
pub struct Corpus {
    /// Only the graphs whose name contains one of these.
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    only: Vec<String>,
    /// Not the graphs whose name contains one of these.
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    skip: Vec<String>,
    /// The vertices of the generated grid and Delaunay graph.
    #[arg(long, default_value_t = 1_000_000, value_name = "N")]
    generated: usize,
}

impl Corpus {
    /// Calls `measure` with each graph and its name, holding one at a time.
    pub fn for_each(&self, mut measure: impl FnMut(&str, &Graph) -> Result<()>) -> Result<()> {
        for family in [Family::Grid, Family::Delaunay] {
            let name = format!("random-{}", family.name());
            let name = if family == Family::Grid { family.name() } else { &name };
            if self.wants(name) {
                measure(name, &generate(family, self.generated, SEED)?.graph)?;
            }
        }
        Ok(())
    }

    fn wants(&self, name: &str) -> bool {
        let among = |patterns: &[String]| patterns.iter().any(|pattern| name.contains(pattern));
        (self.only.is_empty() || among(&self.only)) && !among(&self.skip)
    }
}
