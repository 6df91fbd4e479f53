//! Time and peak memory a vertex, as graphs grow.

use anyhow::Result;
use plansep::generate::Family;
use plansep::{SeparateOptions, Weights};

use crate::corpus::{family, generated};
use crate::measure::{in_own_process, peak_over, timed};
use crate::orderer::{Orderer, SavedMatrix};
use crate::separate::size_if_valid;
use crate::table::Table;

#[derive(clap::Args)]
pub struct Arguments {
    /// The families to generate.
    #[arg(long, value_delimiter = ',', default_value = "grid,path,star,fan", value_parser = family)]
    family: Vec<Family>,
    /// Their numbers of vertices.
    #[arg(long, value_delimiter = ',', default_value = "100000,1000000,10000000")]
    size: Vec<usize>,
    /// The families to order.
    #[arg(long, value_delimiter = ',', default_value = "grid,delaunay", value_parser = family)]
    order_family: Vec<Family>,
    /// Their numbers of vertices.
    #[arg(long, value_delimiter = ',', default_value = "1000000,3000000,10000000")]
    order_size: Vec<usize>,
}

#[derive(clap::Args)]
pub struct Case {
    #[arg(value_parser = family)]
    family: Family,
    size: usize,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    separators(arguments)?;
    println!();
    orders(arguments)
}

fn orders(arguments: &Arguments) -> Result<()> {
    println!(
        "One run of `order`, from sorted CSR arrays. The peak is the whole process's, input included.\n"
    );
    let table = Table::start(&[
        "family",
        "vertices",
        "1 thread ns/vertex",
        "peak bytes/vertex",
        "2 threads ns/vertex",
        "peak bytes/vertex",
    ]);
    for &family in &arguments.order_family {
        for &size in &arguments.order_size {
            let graph = generated(family, size)?;
            let (n, matrix) = (graph.vertex_count(), SavedMatrix::new(&graph)?);
            drop(graph);
            let mut cells = vec![family.name().to_owned(), n.to_string()];
            for orderer in [Orderer::OneThread, Orderer::TwoThreads] {
                let outcome = matrix.order(orderer, 1)?;
                let totals = [outcome.seconds * 1e9, outcome.peak_bytes];
                cells.extend(totals.map(|total| format!("{:.0}", total / n.max(1) as f64)));
            }
            table.row(&cells);
        }
    }
    Ok(())
}

fn separators(arguments: &Arguments) -> Result<()> {
    let threads = rayon::current_num_threads();
    println!(
        "Threads: {threads}. One run of `embed` and `small`. The peak is the whole process's, input included.\n"
    );
    let table = Table::start(&[
        "family",
        "vertices",
        "separator",
        "embed ns/vertex",
        "small ns/vertex",
        "peak bytes/vertex",
    ]);
    for family in &arguments.family {
        for size in &arguments.size {
            table.row(&in_own_process(&["growth-case", family.name(), &size.to_string()])?);
        }
    }
    Ok(())
}

/// Prints the cells of one row.
pub fn run_case(case: &Case) -> Result<()> {
    let graph = generated(case.family, case.size)?;
    let (embedding, embed_time) = timed(|| plansep::embed(&graph));
    let (n, embedding, options) = (graph.vertex_count(), embedding?, SeparateOptions::default());
    let (separator, small_time) = timed(|| plansep::separate(&embedding, &Weights::unit(n), &options));
    let size = size_if_valid(&graph, &separator?, &options)?;
    let [embed, small] = [embed_time, small_time].map(|seconds| seconds * 1e9 / n.max(1) as f64);
    let peak = peak_over(n.max(1));
    println!("{} {n} {size} {embed:.0} {small:.0} {peak}", case.family.name());
    Ok(())
}
