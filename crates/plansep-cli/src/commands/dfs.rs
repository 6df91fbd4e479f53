//! `plansep dfs`.

use std::path::PathBuf;

use plansep::paths;
use plansep_io::unstable::write;

use crate::application::{Application, Needs};
use crate::output::failure::Failure;
use crate::run::Run;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The vertex at which the search starts
    #[arg(long, value_name = "V", allow_negative_numbers = true)]
    root: String,
    /// Write each vertex and its parent, with - for a root
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    application: Application,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    args.application.each_graph(run, Needs::Edges, args.output.as_deref(), |job, problem| {
        let root = job.vertex("--root", &args.root)?;
        let tree = job.solve(
            problem,
            |digraph| paths::dfs(digraph.graph(), root),
            |engine, net| engine.dfs(net, root),
        )?;
        let Some(tree) = tree else { return Ok(()) };
        job.report.set("depth", tree.depth).say(format!("\ndepth-first tree of depth {}", tree.depth));
        job.write(|out, names| write::dfs_tree(out, &tree, names))
    })
}
