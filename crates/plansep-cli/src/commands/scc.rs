//! `plansep scc`.

use std::path::PathBuf;

use plansep::paths;
use plansep_io::unstable::write;

use crate::application::{Application, Needs};
use crate::output::failure::Failure;
use crate::run::Run;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Write each vertex and its component, counted from 0
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    application: Application,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    args.application.each_graph(run, Needs::Directions, args.output.as_deref(), |job, problem| {
        let found = job.solve(problem, |digraph| Ok(paths::scc(digraph)), |engine, net| engine.scc(net))?;
        let Some(found) = found else { return Ok(()) };
        let (count, largest) = (found.count, found.largest().len());
        job.report.set("components", count).set("largest", largest);
        job.report.say(format!("\nstrongly connected components: {count}, the largest of size {largest}"));
        job.write(|out, names| write::components(out, &found, names))
    })
}
