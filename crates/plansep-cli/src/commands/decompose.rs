//! `plansep decompose`.

use std::path::PathBuf;

use plansep::paths;
use plansep_io::unstable::write;
use plansep_plot::Subject;

use crate::application::{Application, Needs};
use crate::output::failure::Failure;
use crate::plot::PlotArgs;
use crate::run::Run;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Write the bags as JSON, each with its id, parent, edges and separator
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    plot: PlotArgs,
    #[command(flatten)]
    application: Application,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    args.application.each_drawn_graph(
        run,
        Needs::Embedding,
        args.output.as_deref(),
        &args.plot,
        |job, problem| {
            let found = job.solve(
                problem,
                |_| Ok(paths::decompose(problem.embedding())),
                |engine, net| engine.decompose(net),
            )?;
            let Some(found) = found else { return Ok(()) };
            let (bags, depth) = (found.bags.len(), found.depth);
            let largest = found.bags.iter().map(|bag| bag.separator.len()).max().unwrap_or(0);
            job.report.set("bags", bags).set("depth", depth).set("max_separator", largest);
            job.report.say(format!("\nbags: {bags}, depth {depth}, largest separator {largest}"));
            let figures = [("Bags", bags), ("Depth", depth), ("Largest separator", largest)];
            job.draw(
                problem,
                Subject::Decomposition(&found),
                &figures.map(|(label, n)| (label, n.to_string())),
            )?;
            job.write(|out, names| write::decomposition(out, &found, names))
        },
    )
}
