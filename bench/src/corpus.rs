//! The graphs that the topics measure.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use plansep::Graph;
use plansep::generate::{Family, generate};
use walkdir::WalkDir;

/// The seed of every generated graph.
pub const SEED: u64 = 1;
/// Smaller graphs take too little time to compare.
const LEAST_VERTICES: usize = 1000;
const TRIAL_SIZE: usize = 36;
/// What follows the name of a graph file, before any suffix for compression.
const EXTENSIONS: [&str; 9] = ["graph", "gr", "mtx", "msh", "obj", "ply", "json", "gal", "cedge"];
const GENERATED: [(&str, Family); 2] = [("grid", Family::Grid), ("random-delaunay", Family::Delaunay)];

#[derive(clap::Args)]
pub struct Corpus {
    /// Adds the planar graphs of at least 1000 vertices under this folder.
    #[arg(long, env = "PLANSEP_DATA", value_name = "FOLDER")]
    data: Option<PathBuf>,
    /// Only the graphs whose name contains one of these.
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    only: Vec<String>,
    /// Not the graphs whose name contains one of these.
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    skip: Vec<String>,
    /// Takes the files that are not planar instead, and generates nothing.
    #[arg(long)]
    pub not_planar: bool,
    /// The vertices of the generated graphs, `grid` and `random-delaunay`.
    #[arg(long, default_value_t = 1_000_000, value_name = "N")]
    generated: usize,
}

impl Corpus {
    /// Calls `measure` with each graph and its name, holding one at a time.
    ///
    /// Returns a note on each file that was passed over, to print after the table.
    pub fn for_each(&self, mut measure: impl FnMut(&str, &Graph) -> Result<()>) -> Result<Vec<String>> {
        let mut count = 0;
        let notes = self.for_any(|name, graph| {
            count += 1;
            measure(name, graph)
        })?;
        ensure!(count > 0, "no graph matches. {}", notes.join(" "));
        Ok(notes)
    }

    /// The same, but there need be no graph.
    pub fn for_any(&self, mut measure: impl FnMut(&str, &Graph) -> Result<()>) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        let mut measure =
            |name: &str, graph: &Graph| measure(name, graph).with_context(|| format!("on {name}"));
        for (name, path) in self.files()? {
            match suitable_graph(&path, !self.not_planar) {
                Ok(graph) => measure(&name, &graph)?,
                Err(reason) => notes.push(format!("Left out {name}: {reason}.")),
            }
        }
        for (name, family) in GENERATED.into_iter().filter(|(name, _)| self.wants(name) && !self.not_planar) {
            measure(name, &generated(family, self.generated)?)?;
        }
        Ok(notes)
    }

    fn files(&self) -> Result<Vec<(String, PathBuf)>> {
        let mut files = Vec::new();
        for entry in
            self.data.iter().flat_map(|folder| WalkDir::new(folder).follow_links(true).sort_by_file_name())
        {
            let entry = entry?;
            let file_name = entry.file_name().to_string_lossy();
            let pieces: Vec<_> = file_name.split('.').collect();
            let extension = (1..pieces.len()).rfind(|&i| EXTENSIONS.contains(&pieces[i]));
            let name = extension.map(|i| pieces[..i].join("."));
            if let Some(name) = name.filter(|name| entry.file_type().is_file() && self.wants(name)) {
                files.push((name, entry.into_path()));
            }
        }
        Ok(files)
    }

    pub fn wants(&self, name: &str) -> bool {
        let among = |patterns: &[String]| patterns.iter().any(|pattern| name.contains(pattern));
        (self.only.is_empty() || among(&self.only)) && !among(&self.skip)
    }
}

fn suitable_graph(path: &Path, planar: bool) -> Result<Graph> {
    let graph = read_graph(path)?;
    ensure!(graph.vertex_count() >= LEAST_VERTICES, "under {LEAST_VERTICES} vertices");
    ensure!(plansep::is_planar(&graph) == planar, if planar { "not planar" } else { "planar" });
    Ok(graph)
}

/// Whether to run on tiny graphs, which shows only that a command works. Child processes inherit it.
pub fn is_trial() -> bool {
    std::env::var_os("PLANSEP_BENCH_TRIAL").is_some()
}

/// `size`, or less in a trial.
pub fn sized(size: usize) -> usize {
    if is_trial() { size.min(TRIAL_SIZE) } else { size }
}

pub fn generated(family: Family, size: usize) -> Result<Graph> {
    Ok(generate(family, sized(size), SEED)?.graph)
}

/// The first graph of a file.
pub fn read_graph(path: &Path) -> Result<Graph> {
    Ok(plansep_io::read(path, &Default::default())?.next().context("no graph")??.graph)
}

/// Parses an argument.
pub fn family(name: &str) -> Result<Family> {
    let known = Family::ALL.iter().copied();
    let names = || known.clone().map(Family::name).collect::<Vec<_>>().join(", ");
    known.clone().find(|family| family.name() == name).with_context(|| format!("expected one of {}", names()))
}
