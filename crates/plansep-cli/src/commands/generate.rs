//! `plansep generate`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use plansep::generate::{Family, generate};
use plansep_io::unstable::write;

use crate::output::failure::Failure;
use crate::output::report::Report;
use crate::run::{Phase, Run};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The kind of planar graph
    #[arg(value_parser = families())]
    family: Family,
    /// About how many vertices it has
    size: usize,
    /// The same seed gives the same graph
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The METIS file to write
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// Write `x y` for each vertex, for a family that has a drawing
    #[arg(long, value_name = "FILE")]
    save_coordinates: Option<PathBuf>,
}

fn families() -> impl TypedValueParser<Value = Family> {
    let named =
        |name: String| Family::ALL.iter().copied().find(|family| family.name() == name).ok_or("unknown");
    PossibleValuesParser::new(Family::ALL.iter().map(|family| family.name())).try_map(named)
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    run.enter(Phase::Compute);
    let name = args.family.name();
    let generated = generate(args.family, args.size, args.seed)?;
    if let Some(path) = &args.save_coordinates {
        let points = generated.coordinates.as_ref();
        let points = points.ok_or_else(|| Failure::usage(format!("the family {name} has no coordinates")))?;
        run.write(Some(path), |out| write::coordinates(out, points))?;
    }
    let graph = &generated.graph;
    run.write(Some(&args.output), |out| write::metis(out, graph, None))?;
    let mut report = Report::new(graph.vertex_count(), graph.edge_count());
    report.set("family", name).set("seed", args.seed).say(format!(", {name}"));
    run.publish(report)
}
