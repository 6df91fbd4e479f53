//! `plansep info`.

use crate::input::{Files, GraphArgs, WeightSource};
use crate::output::failure::Failure;
use crate::output::json;
use crate::output::report::Report;
use crate::run::{Phase, Run};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    graph: GraphArgs,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    run.uses.weights = WeightSource::Graph;
    run.each_graph(&args.graph, &Files::default(), |run, input| {
        let graph = &input.graph;
        run.enter(Phase::Embed);
        let planar = plansep::is_planar(graph);
        run.enter(Phase::Compute);
        let components = graph.components().count;
        let mut report = Report::new(graph.vertex_count(), graph.edge_count());
        report.set("components", components).set("planar", planar);
        report.say(format!(", {components} component{}", if components == 1 { "" } else { "s" }));
        report.say(if planar { ", planar" } else { ", not planar" });
        if let Some(weights) = &input.weights {
            let total = weights.unscale(weights.scaled.total());
            report.set("total_weight", json::exact(total)).say(format!(", total weight {total}"));
            report.say(args.graph.weights_origin());
        }
        report.set("format", run.format).say(format!("; {} format", run.format));
        for (key, present) in [("lengths", input.has_lengths), ("coordinates", input.coordinates.is_some())] {
            report.set(key, present).say(if present { format!(", with {key}") } else { String::new() });
        }
        Ok(report)
    })
}
