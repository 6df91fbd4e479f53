//! `plansep partition`.

mod args;
mod check;

use std::io::{self, Write};
use std::path::Path;

use plansep::{Adjacency, Graph, Partition, PartitionOptions, Vertex};
use plansep_io::unstable::{NEGATIVE_EDGE_WEIGHT, partition_notes, weights_by_dart, write};
use plansep_io::{Arcs, Decimal, EdgeValues, ExactWeights, Input, Names};
use plansep_plot::Subject;
use serde_json::Value;

pub(crate) use self::args::Args;
use self::check::Request;
use crate::input::{Files, WeightSource};
use crate::output::failure::Failure;
use crate::output::progress::{self, Gauge};
use crate::output::report::Report;
use crate::output::{json, terminal};
use crate::plot::Sheet;
use crate::run::{Phase, Run};

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    let read = [args.weights.as_deref(), args.targets.as_deref()];
    let files = Files { read: &read, written: &[args.output.as_deref(), args.plot.path()] };
    // The targets are read before the graph, and must not take its standard input.
    files.check(&args.graph)?;
    let options = args.options()?;
    run.uses.weights = WeightSource::file_or_graph(args.weights.as_deref());
    run.uses.arcs = Some(EdgeValues::Weights);
    run.uses.edge_weights.clone_from(&args.edge_weights);
    run.uses.cells = args.cells;
    run.each_graph(&args.graph, &files, |run, input| answer(args, options.clone(), run, input))
}

fn answer(
    args: &Args,
    mut options: PartitionOptions,
    run: &mut Run,
    input: Input,
) -> Result<Report, Failure> {
    let Input { graph, names, weights, coordinates, points, arcs, cell_of_element, .. } = input;
    let positions = args.plot.positions(coordinates, points);
    let weights = args.graph.weights(args.weights.as_deref(), weights, &names, |note| run.note(note))?;
    options.edge_weights = edge_weights(run, &graph, arcs.as_ref(), &names)?;

    run.enter(Phase::Compute);
    let (adjacency, n) = (Adjacency::from(&graph), graph.vertex_count());
    progress::show("partitioning", Gauge::Count(options.progress.get_or_insert_default().clone(), n));
    let found = plansep::partition(&adjacency, &weights.scaled, args.parts, &options)
        .map_err(|error| Failure::named(error, run.file(), &names))?;

    run.enter(Phase::Write);
    let request = Request {
        graph: &graph,
        weights: &weights.scaled,
        arcs: arcs.as_ref(),
        parts: args.parts,
        options: &options,
    };
    request.check(&found).map_err(Failure::failed_check)?;
    for note in partition_notes(&adjacency, &found, &weights.scaled, weights.places, options.prefer) {
        run.note(note);
    }
    let cut = Decimal { units: found.cut, places: arcs.as_ref().map_or(0, |arcs| arcs.places) };
    let mut report = Report::new(n, graph.edge_count());
    report.say(origins(args, &options));
    describe(&found, cut, &weights, &mut report);

    if let Some(path) = &args.output {
        run.write(Some(path), |out| write_parts(out, path, &found.part, &names, cell_of_element.as_deref()))?;
    }
    let sheet = Sheet {
        graph: &graph,
        subject: Subject::Partition(&found),
        names: &names,
        positions: &positions,
        weight_places: weights.places,
        figures: &[("Cut", cut.to_string())],
        distributed: None,
    };
    args.plot.write(run, &sheet)?;
    Ok(report)
}

/// By dart, unless each edge costs 1.
fn edge_weights(
    run: &Run,
    graph: &Graph,
    arcs: Option<&Arcs>,
    names: &Names,
) -> Result<Option<Vec<u64>>, Failure> {
    let Some(Arcs { ends, lengths: Some(weights), .. }) = arcs else { return Ok(None) };
    weights_by_dart(graph, ends, weights).map(Some).map_err(|edge| {
        let [u, v] = edge.map(|end| terminal::name(names, end));
        Failure::usage(format!("{}: the edge {u} {v} {NEGATIVE_EDGE_WEIGHT}", run.file()))
    })
}

/// Tells a person what the vertices are, and where the weights came from.
fn origins(args: &Args, options: &PartitionOptions) -> String {
    let cells = if args.cells { " in the graph of the cells" } else { "" };
    let edge_weights = match (&args.edge_weights, &options.edge_weights) {
        (Some(name), _) => format!(", edge weights from {name:?}"),
        (None, Some(_)) => ", the file's own edge weights".to_owned(),
        (None, None) => String::new(),
    };
    format!("{cells}{}{edge_weights}", args.graph.weights_origin())
}

fn describe(found: &Partition, cut: Decimal, weights: &ExactWeights, report: &mut Report) {
    let Partition { part_weights, imbalance, disconnected_parts, .. } = found;
    let (count, total) = (part_weights.len(), weights.unscale(weights.scaled.total()));
    let exact_weights: Value =
        part_weights.iter().map(|&units| json::exact(weights.unscale(units))).collect();
    report.set("cut", json::exact(cut)).set("imbalance", *imbalance).set("balanced", found.is_balanced);
    report.set("total_weight", json::exact(total)).set("part_weights", exact_weights);
    report.set("disconnected_parts", *disconnected_parts);

    let [least, most] = [part_weights.iter().min(), part_weights.iter().max()]
        .map(|units| weights.unscale(units.copied().unwrap_or(0)));
    report.say(format!("\n{count} {}, cut {cut}", if count == 1 { "part" } else { "parts" }));
    report.say(format!("\nparts weigh {least} to {most} of {total}, imbalance {:.2}%", 100.0 * imbalance));
    report.say("\nchecked: no part is empty, ");
    report.say(if found.is_balanced { "none is too heavy, and " } else { "some are too heavy, and " });
    report.say(match disconnected_parts {
        0 => "all are connected".to_owned(),
        1 => "1 is not connected".to_owned(),
        many => format!("{many} are not connected"),
    });
}

/// A line for each vertex, or for each element of a mesh's file, whether or not it is a cell.
fn write_parts(
    out: &mut dyn Write,
    path: &Path,
    part: &[u32],
    names: &Names,
    cell_of_element: Option<&[Vertex]>,
) -> io::Result<()> {
    match cell_of_element {
        Some(cells) => {
            let by_element: Vec<u32> = cells.iter().map(|&cell| part[cell]).collect();
            write_parts(out, path, &by_element, &Names::numbered(1, cells.len()), None)
        }
        None if write::is_csv(path) => write::named_numbers(out, "part", part, names),
        None => write::numbers(out, part),
    }
}
