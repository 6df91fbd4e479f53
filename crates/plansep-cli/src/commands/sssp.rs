//! `plansep sssp`.

use std::path::PathBuf;

use plansep::paths;
use plansep_io::Length;
use plansep_io::unstable::write;

use crate::application::{Application, Needs};
use crate::output::failure::Failure;
use crate::output::json;
use crate::run::Run;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The vertex at which the paths start
    #[arg(long, value_name = "V", allow_negative_numbers = true)]
    source: String,
    /// Write each vertex, its distance and its parent, with inf and -
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    application: Application,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    args.application.each_graph(run, Needs::Lengths, args.output.as_deref(), |job, problem| {
        let (source, places) = (job.vertex("--source", &args.source)?, job.places);
        let tree = job.solve(
            problem,
            |digraph| paths::sssp(digraph, source),
            |engine, net| engine.sssp(net, source),
        )?;
        let Some(tree) = tree else { return Ok(()) };
        let distances = tree.distance.iter().flatten();
        let (reached, farthest) =
            (distances.clone().count(), Length { units: *distances.max().unwrap_or(&0), places });
        job.report.set("reached", reached).set("max_distance", json::exact(farthest));
        job.report
            .say(format!("\n{} reaches {reached} of them, the farthest at distance {farthest}", args.source));
        job.write(|out, names| write::shortest_paths(out, &tree, names, places))
    })
}
