//! `plansep reach`.

use std::path::PathBuf;

use plansep::paths;
use plansep_io::unstable::write;

use crate::application::{Application, Needs};
use crate::output::failure::Failure;
use crate::run::Run;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The vertex at which the paths start
    #[arg(long, value_name = "V", allow_negative_numbers = true)]
    source: String,
    /// Write each vertex that is reached
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    application: Application,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    args.application.each_graph(run, Needs::Directions, args.output.as_deref(), |job, problem| {
        let source = job.vertex("--source", &args.source)?;
        let reached = job.solve(
            problem,
            |digraph| paths::reach(digraph, source),
            |engine, net| engine.reach(net, source),
        )?;
        let Some(reached) = reached else { return Ok(()) };
        job.report.set("reached", reached.len()).say(format!(
            "\n{} reaches {} of them",
            args.source,
            reached.len()
        ));
        job.write(|out, names| write::vertices(out, &reached, names))
    })
}
