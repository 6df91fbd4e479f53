//! `plansep order`.

use std::path::PathBuf;

use plansep::{Fill, OrderOptions, TreeDecomposition};
use plansep_io::Input;
use plansep_io::internal::write;
use plansep_plot::Subject;

use super::EffortFlag;
use super::embed::{note_not_planar, refuse};
use crate::failure::Failure;
use crate::input::{Files, GraphArgs};
use crate::plot::{PlotArgs, Sheet};
use crate::progress::{self, Gauge};
use crate::report::Report;
use crate::run::{Phase, Run};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    graph: GraphArgs,
    /// Write each vertex's position, from 0, as ndmetis writes its .iperm file; for a .csv file, beside its name
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the order's tree decomposition in PACE format, with vertices counted from 1
    #[arg(long, value_name = "FILE")]
    td: Option<PathBuf>,
    #[command(flatten)]
    plot: PlotArgs,
    /// How long to search for each separator
    #[arg(long, default_value = "default")]
    effort: EffortFlag,
    /// Refuse a graph that is not planar
    #[arg(long)]
    strict: bool,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    let written @ [output, td, _] = [args.output.as_deref(), args.td.as_deref(), args.plot.path()];
    run.each_graph(&args.graph, &Files { read: &[], written: &written }, |run, input| {
        let Input { graph, names, coordinates, .. } = input;
        let mut report = Report::new(graph.vertex_count(), graph.edge_count());
        run.enter(Phase::Embed);
        if args.strict && !plansep::is_planar(&graph) {
            refuse(run, &graph, &names, &mut report);
            return Ok(report);
        }

        run.enter(Phase::Compute);
        let mut options = OrderOptions::default();
        options.effort = args.effort.into();
        progress::show("ordering", Gauge::Count(options.progress.get_or_insert_default().clone(), graph.vertex_count()));
        let dissection = plansep::order(&graph, &options);
        let Fill { nonzeros, operations, height, width, .. } = Fill::of(&graph, &dissection.order)?;
        if !dissection.is_planar {
            note_not_planar(run, &graph, width / 2);
        }
        report.set("planar", dissection.is_planar).set("nonzeros", nonzeros);
        report.set("operations", serde_json::Number::from_u128(operations)).set("height", height).set("width", width);
        report.say(format!("\n{nonzeros} nonzeros, {operations} operations, elimination tree of height {height}, width {width}"));

        let decomposition = td.map(|_| TreeDecomposition::of(&graph, &dissection.order)).transpose()?;
        match output {
            Some(path) if write::is_csv(path) => run.write(output, |out| write::named_positions(out, &dissection.order, &names))?,
            _ => run.write(output, |out| write::positions(out, &dissection.order))?,
        }
        if let Some(decomposition) = &decomposition {
            run.write(td, |out| write::tree_decomposition(out, decomposition, graph.vertex_count()))?;
        }
        let sheet = Sheet {
            graph: &graph,
            subject: Subject::Order(&dissection),
            names: &names,
            coordinates: coordinates.as_deref(),
            weight_places: 0,
            figures: &[("Nonzeros", nonzeros.to_string()), ("Height", height.to_string()), ("Width", width.to_string())],
            distributed: None,
        };
        args.plot.write(run, &sheet)?;
        Ok(report)
    })
}
