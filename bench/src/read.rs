//! The speed and memory of the readers, at two sizes.

#[path = "../../crates/plansep-io/tests/samples/mod.rs"]
mod samples;

use std::path::PathBuf;

use anyhow::Result;
use plansep_io::Format;

use crate::corpus::{read_graph, sized};
use crate::measure::{best_of, in_own_process, peak_over};
use crate::table::Table;

#[derive(clap::Args)]
pub struct Case {
    file: PathBuf,
    edges: usize,
}

pub fn run() -> Result<()> {
    let table = Table::start(&["format", "MB", "ms", "MB/s", "peak MB"]);
    let folder = tempfile::tempdir()?;
    for name in Format::ALL.iter().map(|format| format.name()) {
        // Without an extension, a format that bears no mark is parsed twice: once to recognise it.
        let file = folder.path().join(format!("sample.{name}"));
        let sizes = match name {
            // The file grows with the square of the vertices.
            "graph6" => [6_000, 19_000],
            "planar-code" => [6_000, 60_000],
            _ => [50_000, 500_000],
        };
        for n in sizes.map(sized) {
            let strip: Vec<_> = (2..n).map(|v| [v - 2, v - 1, v]).collect();
            let Some(bytes) = samples::sample(name, n, &strip) else { continue };
            std::fs::write(&file, bytes)?;
            let cells = in_own_process(&["read-case", &file.to_string_lossy(), &(2 * n - 3).to_string()])?;
            table.row(&[vec![name.to_owned()], cells].concat());
        }
    }
    Ok(())
}

/// Prints the figures of one row: from the path to the finished graph.
pub fn run_case(case: &Case) -> Result<()> {
    let (edges, seconds) = best_of(3, || read_graph(&case.file).map(|graph| graph.edge_count()))?;
    anyhow::ensure!(edges == case.edges, "read {edges} edges of {}", case.edges);
    let size = case.file.metadata()?.len() as f64 / 1e6;
    let peak = peak_over(1_000_000);
    println!("{size:.2} {:.1} {:.0} {peak}", seconds * 1e3, size / seconds);
    Ok(())
}
