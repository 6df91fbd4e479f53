//! `plansep order`.

use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};
use plansep::{Aim, Fill, OrderOptions, TreeDecomposition, Weights};
use plansep_io::unstable::{NOT_WHOLE, Unknowns, read_vertices, write};
use plansep_io::{ExactWeights, Input, Names};
use plansep_plot::{FactorPattern, Subject};

use super::EffortFlag;
use crate::input::{Files, GraphArgs, WeightSource};
use crate::output::failure::Failure;
use crate::output::progress::{self, Gauge};
use crate::output::report::Report;
use crate::output::terminal;
use crate::planarity::{note_not_planar, refuse};
use crate::plot::{self, PlotArgs, Sheet};
use crate::run::{Phase, Run};

#[derive(Clone, Copy, clap::ValueEnum)]
enum AimFlag {
    /// Few nonzeros in the Cholesky factor
    Fill,
    /// A low elimination tree, for contraction hierarchies and parallel solvers
    Height,
}

impl From<AimFlag> for Aim {
    fn from(flag: AimFlag) -> Self {
        match flag {
            AimFlag::Fill => Self::Fill,
            AimFlag::Height => Self::Height,
        }
    }
}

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
    /// Draw the nonzeros of the Cholesky factor, before and after reordering
    #[arg(long, value_name = "FILE.svg", value_parser = PathBufValueParser::new().try_map(plot::svg_named))]
    pattern: Option<PathBuf>,
    /// How long to search for each separator
    #[arg(long, default_value = "default")]
    effort: EffortFlag,
    /// What the order is to be good for
    #[arg(long, default_value = "fill")]
    aim: AimFlag,
    /// A name a line: the vertices that come last, in that order
    #[arg(long, value_name = "FILE")]
    last: Option<PathBuf>,
    /// Each vertex's number of unknowns: one a line, or `name weight` pairs [default: --weight-attribute, else 1]
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
    /// Refuse a graph that is not planar
    #[arg(long)]
    strict: bool,
}

impl Args {
    /// Unlike `separate`, an order uses a file's own weights only when asked to.
    fn weight_source(&self) -> WeightSource {
        if self.weights.is_none() && !self.graph.has_weight_attribute() {
            return WeightSource::Unused;
        }
        WeightSource::file_or_graph(self.weights.as_deref())
    }

    fn unknowns(&self, run: &Run, own: Option<ExactWeights>, names: &Names) -> Result<Weights, Failure> {
        let given = self.graph.weights(self.weights.as_deref(), own, names, |note| run.note(note))?;
        let unknowns = Unknowns::new(&given.scaled, given.places).map_err(|v| {
            let file = self
                .weights
                .as_ref()
                .map_or_else(|| run.file().to_owned(), |file| file.display().to_string());
            Failure::usage(format!("{file}: vertex {} {NOT_WHOLE}", terminal::name(names, v)))
        })?;
        unknowns.note.iter().for_each(|note| run.note(note));
        Ok(unknowns.weights)
    }

    fn options(&self, run: &Run, own: Option<ExactWeights>, names: &Names) -> Result<OrderOptions, Failure> {
        let mut options = OrderOptions::default();
        options.effort = self.effort.into();
        options.aim = self.aim.into();
        if self.weight_source() != WeightSource::Unused {
            options.weights = Some(self.unknowns(run, own, names)?);
        }
        if let Some(file) = &self.last {
            options.last = read_vertices(file, names)?;
        }
        Ok(options)
    }
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    let read = [args.weights.as_deref(), args.last.as_deref()];
    let written = [args.output.as_deref(), args.td.as_deref(), args.plot.path(), args.pattern.as_deref()];
    run.uses.weights = args.weight_source();
    run.uses.stiffness = true;
    run.each_graph(&args.graph, &Files { read: &read, written: &written }, |run, input| {
        answer(args, run, input)
    })
}

fn answer(args: &Args, run: &mut Run, input: Input) -> Result<Report, Failure> {
    let Input { mut graph, mut stiffness, names, weights, coordinates, points, .. } = input;
    let positions = args.plot.positions(coordinates, points);
    let n = graph.vertex_count();
    let mut report = Report::new(n, graph.edge_count());
    let mut options = args.options(run, weights, &names)?;
    run.enter(Phase::Embed);
    // The order can tell only whether the matrix is planar.
    let known_planar = (args.strict || stiffness.is_some()).then(|| plansep::is_planar(&graph));
    if args.strict && known_planar == Some(false) {
        refuse(run, &graph, &names, &mut report);
        return Ok(report);
    }

    run.enter(Phase::Compute);
    progress::show("ordering", Gauge::Count(options.progress.get_or_insert_default().clone(), n));
    let dissection =
        plansep::unstable::order_in_less_memory(stiffness.as_mut().unwrap_or(&mut graph), &options)?;
    let (matrix, order) = (stiffness.as_ref().unwrap_or(&graph), &dissection.order);
    let (fill, unknowns) = match &options.weights {
        None => (Fill::of(matrix, order)?, n),
        Some(weights) => {
            let fill = Fill::of_weighted(matrix, order, weights)?;
            let unknowns = graph.vertices().map(|v| weights.of(v).max(1) as usize).sum();
            report
                .set("unknowns", unknowns)
                .say(format!(", {unknowns} unknowns{}", args.graph.weights_origin()));
            (fill, unknowns)
        }
    };
    let is_planar = known_planar.unwrap_or(dissection.is_planar);
    if !is_planar {
        let width_in_vertices = fill.width * n / unknowns;
        note_not_planar(run, &graph, width_in_vertices / 2);
    }
    report.set("planar", is_planar);
    describe(&fill, &mut report);
    report.route(dissection.route.steps());

    let decomposition = args.td.as_ref().map(|_| TreeDecomposition::of(matrix, order)).transpose()?;
    match args.output.as_deref() {
        Some(path) if write::is_csv(path) => run.write(Some(path), |out| {
            write::named_numbers(out, "position", order.positions_by_vertex(), &names)
        })?,
        output => run.write(output, |out| write::positions(out, order))?,
    }
    if let Some(decomposition) = &decomposition {
        run.write(args.td.as_deref(), |out| write::tree_decomposition(out, decomposition, n))?;
    }
    let sheet = Sheet {
        graph: &graph,
        subject: Subject::Order(&dissection),
        names: &names,
        positions: &positions,
        weight_places: 0,
        figures: &[
            ("Nonzeros", fill.nonzeros.to_string()),
            ("Height", fill.height.to_string()),
            ("Width", fill.width.to_string()),
        ],
        distributed: None,
    };
    args.plot.write(run, &sheet)?;
    let pattern = FactorPattern::new(matrix, order).title(plot::title(run));
    run.write(args.pattern.as_deref(), |out| pattern.write_svg(out))?;
    Ok(report)
}

fn describe(fill: &Fill, report: &mut Report) {
    let Fill { nonzeros, operations, height, width, .. } = *fill;
    let search_space = fill.mean_search_space();
    report.set("nonzeros", nonzeros).set("operations", serde_json::Number::from_u128(operations));
    report.set("height", height).set("width", width).set("mean_search_space", search_space);
    report.say(format!("\n{nonzeros} nonzeros, {operations} operations"));
    report.say(format!(", elimination tree of height {height}, width {width}"));
    report.say(format!("\na contraction hierarchy would search {search_space:.1} arcs on average"));
}
