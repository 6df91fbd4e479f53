//! The exact diameter beside NetworkX, igraph and NetworKit.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use plansep::generate::Family;
use plansep::paths::{self, Digraph};

use crate::corpus::generated;
use crate::measure::timed;
use crate::paths::{Lengths, with_lengths};
use crate::table::Table;

const PEER: &str = include_str!("../peers/diameter.py");
const PEERS: [&str; 3] = ["networkx", "igraph", "networkit"];
const GENERATED_SIZE: usize = 10_000;

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    #[command(flatten)]
    roads: crate::paths::Arguments,
    /// Stops a peer after so many seconds.
    #[arg(long, default_value_t = 30)]
    patience: u32,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (new_york, folder) = (arguments.roads.road("NY")?, tempfile::tempdir()?);
    let cases = [
        ("NY, Unit", with_lengths(&new_york, Lengths::Unit)?),
        ("NY, Random", with_lengths(&new_york, Lengths::Random)?),
        ("FLA, Unit", Digraph::unit(arguments.roads.road("FLA")?)),
        ("delaunay", Digraph::unit(generated(Family::Delaunay, GENERATED_SIZE)?)),
        ("cycle", Digraph::unit(generated(Family::Cycle, GENERATED_SIZE)?)),
    ];
    let table = Table::start(&[
        "graph",
        "vertices",
        "diameter",
        "plansep s",
        "NetworkX s",
        "igraph s",
        "NetworKit s",
    ]);
    for (name, digraph) in cases {
        let (found, seconds) = timed(|| paths::diameter(&digraph));
        let length = found?.context("no vertex")?.length;
        let file = folder.path().join("edges");
        std::fs::write(&file, edge_rows(&digraph))?;
        let vertices = digraph.graph().vertex_count();
        let mut cells =
            vec![name.to_owned(), vertices.to_string(), length.to_string(), format!("{seconds:.3}")];
        for peer in PEERS {
            cells.push(time_peer(peer, &file, arguments.patience, length)?);
        }
        table.row(&cells);
    }
    Ok(())
}

/// Each edge as three 64-bit numbers: its ends and its length.
fn edge_rows(digraph: &Digraph) -> Vec<u8> {
    let (graph, mut bytes) = (digraph.graph(), Vec::new());
    for u in graph.vertices() {
        for dart in graph.darts(u).filter(|&dart| u < graph.head(dart)) {
            let row =
                [u.number().into(), graph.head(dart).number().into(), digraph.length(dart).unwrap_or(1)];
            bytes.extend(row.into_iter().flat_map(i64::to_ne_bytes));
        }
    }
    bytes
}

fn time_peer(peer: &str, file: &Path, patience: u32, expected: i64) -> Result<String> {
    let mut command = Command::new("python3");
    command.args(["-c", PEER, peer, &patience.to_string()]).arg(file).stderr(Stdio::inherit());
    let output = command.output().context("cannot run python3")?;
    // Its alarm ends it, and so leaves no exit code.
    if output.status.code().is_none() {
        return Ok(format!("> {patience}"));
    }
    ensure!(output.status.success(), "{peer} failed");
    let printed = String::from_utf8(output.stdout)?;
    let Some((length, seconds)) = printed.trim().split_once(' ') else { return Ok("-".to_owned()) };
    ensure!(length.parse::<i64>()? == expected, "{peer} finds {length}, not {expected}");
    Ok(format!("{:.3}", seconds.parse::<f64>()?))
}
