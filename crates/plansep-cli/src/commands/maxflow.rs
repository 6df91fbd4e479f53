//! `plansep maxflow`.

use std::path::PathBuf;

use plansep::flows;
use plansep_io::Length;
use plansep_io::unstable::write;

use crate::application::{Application, Needs};
use crate::output::failure::Failure;
use crate::output::json;
use crate::run::Run;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Where the flow starts [default: the source of a DIMACS `p max` file]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    source: Option<String>,
    /// Where the flow ends [default: the sink of a DIMACS `p max` file]
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    sink: Option<String>,
    /// Write each arc's tail, head and flow
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    application: Application,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    args.application.each_graph(run, Needs::Flows, args.output.as_deref(), |job, problem| {
        let terminal = |flag: &str, name: &Option<String>, end: usize| match (name, problem.terminals()) {
            (Some(name), _) => job.vertex(flag, name),
            (None, Some(terminals)) => Ok(terminals[end]),
            (None, None) => Err(Failure::usage(format!("{flag} is needed, as the file does not name one"))),
        };
        let (source, sink) = (terminal("--source", &args.source, 0)?, terminal("--sink", &args.sink, 1)?);
        let flow = job.solve(
            problem,
            |network| flows::maximum_flow(network, source, sink),
            |engine, net| engine.maximum_flow(net, source, sink),
        )?;
        let Some(flow) = flow else { return Ok(()) };
        if job.refuses_unlimited(
            flow.value,
            "flow",
            "a path from the source to the sink has no limit on any arc",
        ) {
            return Ok(());
        }
        let value = Length { units: flow.value, places: job.places };
        let side = json::names(&job.names, &flow.source_side);
        job.report.set("value", json::exact(value)).set("source_side", side);
        job.report.say(format!(
            "\nmaximum flow {value}; the source's side of a minimum cut holds {} of the vertices",
            flow.source_side.len()
        ));
        let Some(network) = args.output.as_ref().map(|_| problem.digraph()).transpose()? else {
            return Ok(());
        };
        job.write(|out, names| write::flows(out, &network, &flow, names, value.places))
    })
}
