//! Elimination orders beside METIS's and approximate minimum degree, each from a file in its own process.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ValueEnum;
use faer::sparse::linalg::SupernodalThreshold;
use plansep::{EliminationOrder, Fill, Vertex, handover};

use crate::corpus::{Corpus, read_graph};
use crate::measure::{best_of, in_own_process, peak_bytes};
use crate::metis::Metis;
use crate::table::{Comparison, Figure};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    corpus: Corpus,
    /// Times are the least of this many runs.
    #[arg(long, default_value_t = 2)]
    runs: usize,
}

#[derive(Clone, Copy, ValueEnum)]
enum Orderer {
    Metis,
    Plansep,
    OneThread,
    Amd,
}

#[derive(clap::Args)]
pub struct Case {
    orderer: Orderer,
    graph: PathBuf,
    order: PathBuf,
}

struct Outcome {
    order: EliminationOrder,
    seconds: f64,
    peak: f64,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let [graph_file, order_file] = ["graph.graph", "order"].map(|name| folder.path().join(name));
    let titles = "graph,vertices,METIS nonzeros,ms,factor ms,nonzeros ÷,operations ÷,height ÷,×,1 thread ×,memory ÷,factor ×,AMD nonzeros ÷,operations ÷,×,factor ×";
    let mut table = Comparison::start(&titles.split(',').collect::<Vec<_>>());
    let notes = arguments.corpus.for_each(|name, graph| {
        let mut text = Vec::new();
        plansep_io::write::metis(&mut text, graph, None)?;
        std::fs::write(&graph_file, text)?;
        let run = |orderer| measure(orderer, &graph_file, &order_file, arguments.runs);
        let judge = |outcome: &Outcome| -> Result<_> {
            Ok((
                Fill::of(graph, &outcome.order)?,
                crate::cholesky::factorize(graph, &outcome.order, SupernodalThreshold::AUTO)?.1,
            ))
        };
        let [metis, ours, alone, amd] = [run("metis")?, run("plansep")?, run("one-thread")?, run("amd")?];
        let [(base, base_factor), (fill, factor), (amd_fill, amd_factor)] =
            [judge(&metis)?, judge(&ours)?, judge(&amd)?];
        let shares = |fill: Fill| {
            [fill.nonzeros as f64 / base.nonzeros as f64, fill.operations as f64 / base.operations as f64]
                .map(Figure::Share)
        };
        let speedup = |outcome: &Outcome| Figure::Speedup(metis.seconds / outcome.seconds);
        let mut row = vec![Figure::Count(graph.vertex_count()), Figure::Count(base.nonzeros as usize)];
        row.extend([metis.seconds, base_factor].map(Figure::Seconds));
        row.extend(shares(fill));
        row.extend([Figure::Share(fill.height as f64 / base.height as f64), speedup(&ours), speedup(&alone)]);
        row.extend([Figure::Share(ours.peak / metis.peak), Figure::Speedup(base_factor / factor)]);
        row.extend(shares(amd_fill));
        row.extend([speedup(&amd), Figure::Speedup(base_factor / amd_factor)]);
        table.row(name, row);
        Ok(())
    })?;
    table.finish();
    notes.iter().for_each(|note| eprintln!("{note}"));
    Ok(())
}

fn measure(orderer: &str, graph: &Path, order: &Path, runs: usize) -> Result<Outcome> {
    let (words, seconds) = best_of(runs, || {
        in_own_process(&["order-case", orderer, &graph.to_string_lossy(), &order.to_string_lossy()])
    })?;
    let vertices = std::fs::read(order)?
        .as_chunks()
        .0
        .iter()
        .map(|&bytes| Vertex::new(u32::from_le_bytes(bytes)))
        .collect();
    Ok(Outcome {
        order: EliminationOrder::from_vertices_by_position(vertices)?,
        seconds,
        peak: words.first().context("no peak")?.parse()?,
    })
}

/// Reads, orders and writes, and prints the peak memory. Only plansep also counts the fill, as its command does.
pub fn run_case(case: &Case) -> Result<()> {
    let work = || -> Result<Vec<u32>> {
        let graph = read_graph(&case.graph)?;
        match case.orderer {
            Orderer::Metis => {
                let mut metis = Metis::new(&graph)?;
                drop(graph);
                metis.order()
            }
            Orderer::Amd => Ok(numbers(&handover::minimum_degree(&graph).context("AMD failed")?)),
            Orderer::Plansep | Orderer::OneThread => {
                let order = plansep::order(&graph, &Default::default()).order;
                std::hint::black_box(Fill::of(&graph, &order)?);
                Ok(numbers(&order))
            }
        }
    };
    let vertices = match case.orderer {
        Orderer::OneThread => rayon::ThreadPoolBuilder::new().num_threads(1).build()?.install(work),
        _ => work(),
    }?;
    std::fs::write(&case.order, vertices.into_iter().flat_map(u32::to_le_bytes).collect::<Vec<_>>())?;
    println!("{}", peak_bytes().map_or(f64::NAN, |bytes| bytes as f64));
    Ok(())
}

fn numbers(order: &EliminationOrder) -> Vec<u32> {
    order.vertices_by_position().iter().map(|v| v.number()).collect()
}
