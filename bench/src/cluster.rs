//! The timely engine beside the one within a process, as whole runs of the `plansep` command.

use std::fs::{self, File};
use std::io::BufWriter;
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use plansep::generate::Family;
use serde_json::Value;
use tempfile::TempDir;

use crate::corpus::generated;
use crate::measure::timed;
use crate::table::Table;

#[derive(clap::Args)]
pub struct Arguments {
    /// The command to measure [default: the one beside this program]
    #[arg(long)]
    plansep: Option<PathBuf>,
    /// The vertices of the grid
    #[arg(long, default_value_t = 1_000_000)]
    size: usize,
    /// How often each row runs. The rows take turns, and each reports its median.
    #[arg(long, default_value_t = 5)]
    runs: usize,
}

/// The graph, the engine, its processes, the threads of each, and the placement.
type Case = (&'static str, &'static str, usize, usize, Option<&'static str>);

const CASES: [Case; 11] = [
    ("grid", "congest", 1, 1, None),
    ("grid", "timely", 1, 1, None),
    ("grid", "congest", 1, 2, None),
    ("grid", "timely", 1, 2, None),
    ("grid", "timely", 2, 1, None),
    ("grid", "timely", 4, 1, None),
    ("grid", "timely", 2, 1, Some("chequered")),
    ("path", "congest", 1, 1, None),
    ("path", "timely", 1, 1, None),
    ("path", "timely", 2, 1, None),
    ("path", "timely", 2, 1, Some("alternating")),
];

const PATH_VERTICES: usize = 10_000;

struct Measured {
    seconds: f64,
    peak_kib: u64,
    answer: Value,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let binary = match &arguments.plansep {
        Some(path) => path.canonicalize()?,
        None => std::env::current_exe()?.with_file_name("plansep"),
    };
    ensure!(binary.is_file(), "build the command first: cargo build --release --bin plansep");
    let folder = prepare(arguments.size)?;
    let mut results: Vec<Vec<Measured>> = CASES.iter().map(|_| Vec::new()).collect();
    for graph in ["grid", "path"] {
        // The first run is dropped: a virtual machine is slow to hand out memory that has lain idle.
        measure(&binary, &folder, (graph, "congest", 1, 1, None))?;
        for _ in 0..arguments.runs.max(1) {
            for (case, results) in CASES.iter().zip(&mut results).filter(|(case, _)| case.0 == graph) {
                results.push(measure(&binary, &folder, *case)?);
            }
        }
    }
    let table = Table::start(&[
        "graph",
        "engine",
        "processes",
        "threads",
        "placement",
        "whole s",
        "compute s",
        "peak MB",
    ]);
    for (&(graph, engine, processes, threads, placement), own) in CASES.iter().zip(&results) {
        let reference = &results[CASES.iter().position(|case| case.0 == graph).unwrap_or(0)][0].answer;
        let agrees =
            |run: &Measured| ["separator", "distributed"].iter().all(|key| run.answer[key] == reference[key]);
        ensure!(own.iter().all(agrees), "the engines disagree on the {graph}");
        let median = |figure: fn(&Measured) -> f64| {
            let mut figures: Vec<f64> = own.iter().map(figure).collect();
            figures.sort_by(f64::total_cmp);
            figures[figures.len() / 2]
        };
        let compute = median(|run| run.answer["timings"]["compute"].as_f64().unwrap_or(f64::NAN));
        table.row(&[
            graph.to_owned(),
            engine.to_owned(),
            processes.to_string(),
            threads.to_string(),
            placement.unwrap_or("default").to_owned(),
            format!("{:.2}", median(|run| run.seconds)),
            format!("{compute:.2}"),
            format!("{:.0}", median(|run| run.peak_kib as f64) * 1024e-6),
        ]);
    }
    let mut graphs: Vec<_> =
        CASES.iter().zip(&results).map(|(case, own)| (case.0, &own[0].answer["distributed"])).collect();
    graphs.dedup_by_key(|&mut (graph, _)| graph);
    for (graph, cost) in graphs {
        println!("\nThe {graph} takes {} rounds and {} messages.", cost["rounds"], cost["messages"]);
    }
    Ok(())
}

/// Writes both graphs clockwise, and for each a placement under which every message crosses.
fn prepare(size: usize) -> Result<TempDir> {
    let folder = tempfile::tempdir()?;
    let path = generated(Family::Path, PATH_VERTICES)?;
    let grid = generated(Family::Grid, size)?;
    for (graph, name, placement) in [(grid, "grid", "chequered"), (path, "path", "alternating")] {
        let mut out = BufWriter::new(File::create(folder.path().join(name))?);
        plansep_io::write::metis(&mut out, plansep::embed(&graph)?.graph(), None)?;
        out.into_inner()?;
        let mut colours = vec![0u8; graph.vertex_count()];
        for v in graph.vertices() {
            colours[v.index()] =
                graph.neighbours(v).iter().find(|&&u| u < v).map_or(0, |u| 1 - colours[u.index()]);
        }
        fs::write(
            folder.path().join(placement),
            colours.iter().flat_map(|colour| [b'0' + colour, b'\n']).collect::<Vec<_>>(),
        )?;
    }
    Ok(folder)
}

/// Each process runs under GNU time, which tells its peak memory.
fn measure(
    binary: &Path,
    folder: &TempDir,
    (graph, engine, processes, threads, placement): Case,
) -> Result<Measured> {
    let free = (0..processes).map(|_| TcpListener::bind("127.0.0.1:0")).collect::<Result<Vec<_>, _>>()?;
    let hosts =
        free.into_iter().map(|port| Ok(format!("{}\n", port.local_addr()?))).collect::<Result<String>>()?;
    fs::write(folder.path().join("hosts"), hosts)?;
    let start = |index: usize| {
        let mut command = Command::new("time");
        command.args(["-f", "%M"]).arg(binary).args([
            "separate",
            graph,
            "--root",
            "1",
            "--json",
            "--timings",
            "--quiet",
        ]);
        command.args(["--engine", engine, "--threads", &threads.to_string()]);
        command.args(placement.iter().flat_map(|&file| ["--placement", file]));
        if processes > 1 {
            command
                .args(["--hosts", "hosts", "--process", &index.to_string()])
                .env("PLANSEP_CLUSTER_KEY", "bench");
        }
        command.current_dir(folder).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()
    };
    let (outputs, seconds) = timed(|| {
        let members = (0..processes).map(start).collect::<Result<Vec<_>, _>>()?;
        members.into_iter().map(|member| member.wait_with_output()).collect::<Result<Vec<_>, _>>()
    });
    let outputs = outputs.context("cannot run GNU time")?;
    let mut peak_kib = 0;
    for output in &outputs {
        let said = String::from_utf8_lossy(&output.stderr);
        peak_kib = peak_kib.max(said.trim().parse().with_context(|| said.to_string())?);
    }
    Ok(Measured { seconds, peak_kib, answer: serde_json::from_slice(&outputs[0].stdout)? })
}
