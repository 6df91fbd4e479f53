//! `plansep verify`.

use std::path::PathBuf;

use plansep::Side;
use plansep_io::{Input, read_parts, read_sides, read_tree};
use serde_json::Value;

use crate::check::Claim;
use crate::input::fraction::Fraction;
use crate::input::{Files, GraphArgs, WeightSource};
use crate::output::failure::{Failure, Status};
use crate::output::json;
use crate::output::report::Report;
use crate::run::{Phase, Run};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    graph: GraphArgs,
    /// A label for each vertex: 0, 1 or 3 for a side, 2 for the separator
    sides: PathBuf,
    /// The most that a side may hold of the total weight
    #[arg(long, value_name = "B", default_value = "2/3")]
    balance: Fraction,
    /// A weight a line, or `name weight` pairs [default: the graph's own, else 1]
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
    /// Also check that the separator is a path of this spanning tree
    #[arg(long, value_name = "FILE")]
    tree: Option<PathBuf>,
    /// Accept three tree paths that meet; implied by a vertex on side 3
    #[arg(long, requires = "tree")]
    tripod: bool,
    /// A part number a line: check each part by itself
    #[arg(long, value_name = "FILE")]
    parts: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    let read = [Some(&*args.sides), args.weights.as_deref(), args.tree.as_deref(), args.parts.as_deref()];
    run.uses.weights = WeightSource::file_or_graph(args.weights.as_deref());
    run.each_graph(&args.graph, &Files { read: &read, written: &[] }, |run, input| {
        let Input { graph, names, weights, .. } = input;
        let weights = args.graph.weights(args.weights.as_deref(), weights, &names, |note| run.note(note))?;
        let sides = read_sides(&args.sides, &names)?;
        let parts = args.parts.as_ref().map(|file| read_parts(file, &names)).transpose()?;
        let claim = Claim { names: &names, weights: &weights, sides: &sides, parts: parts.as_deref() };
        let forest = args.tree.as_ref().map(|file| {
            let forest = claim.spanning_forest(&graph, read_tree(file, &names)?);
            forest.map_err(|error| Failure::named(error, file.display(), &names))
        });
        let forest = forest.transpose()?;

        run.enter(Phase::Compute);
        let three = args.tripod || sides.contains(&Side::Third);
        let shape = || forest.map_or(Ok(()), |forest| claim.check_shape(&forest, if three { 3 } else { 2 }));
        let verdict = claim.check(&graph, args.balance).and_then(|()| shape());
        let size = sides.iter().filter(|&&side| side == Side::Separator).count();
        let sums = claim.label_weights(graph.vertices());
        let side_weights =
            [0, 1, 3][..2 + usize::from(three)].iter().map(|&side| weights.unscale(sums[side]));
        let mut report = Report::new(graph.vertex_count(), graph.edge_count());
        report.say(args.graph.weights_origin());
        report.set("valid", verdict.is_ok()).set("separator_size", size);
        report.set("total_weight", json::exact(weights.unscale(weights.scaled.total())));
        report.set("side_weights", side_weights.map(json::exact).collect::<Value>());
        match verdict {
            Ok(()) => {
                report.say(format!("\nvalid: a separator of size {size}, no side over {}", args.balance))
            }
            Err(complaint) => report.say(format!("\nnot valid: {complaint}")).fail(Status::Wrong, complaint),
        };
        Ok(report)
    })
}
