//! Time and peak memory a vertex, as graphs grow.

use anyhow::Result;
use plansep::SeparateOptions;
use plansep::generate::Family;

use crate::corpus::{family, generated};
use crate::measure::{in_own_process, peak_over, timed};
use crate::table::Table;

#[derive(clap::Args)]
pub struct Arguments {
    /// The families to generate.
    #[arg(long, value_delimiter = ',', default_value = "grid,path,star,fan", value_parser = family)]
    family: Vec<Family>,
    /// Their numbers of vertices.
    #[arg(long, value_delimiter = ',', default_value = "100000,1000000,10000000")]
    size: Vec<usize>,
}

#[derive(clap::Args)]
pub struct Case {
    #[arg(value_parser = family)]
    family: Family,
    size: usize,
}

pub fn run(arguments: &Arguments) -> Result<()> {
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
    let (size, small_time) = crate::separate::measure(&graph, &embedding?, &SeparateOptions::default(), 1)?;
    let n = graph.vertex_count();
    let [embed, small] = [embed_time, small_time].map(|seconds| seconds * 1e9 / n.max(1) as f64);
    let peak = peak_over(n.max(1));
    println!("{} {n} {size} {embed:.0} {small:.0} {peak}", case.family.name());
    Ok(())
}
