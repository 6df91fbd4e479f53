//! `plansep labels`.

use std::path::PathBuf;

use plansep::paths;

use crate::application::{Application, Needs};
use crate::output::failure::Failure;
use crate::run::Run;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// What two labels tell of their vertices
    #[arg(long, default_value = "distance")]
    kind: Kind,
    /// Write the label file, which is all that `query` needs
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    application: Application,
}

pub(crate) fn run(args: &Args, run: &mut Run) -> Result<(), Failure> {
    args.application.each_graph(run, args.kind.needs(), args.output.as_deref(), |job, problem| {
        let labels = match args.kind {
            Kind::Distance => {
                job.solve(problem, paths::distance_labels, |engine, net| engine.distance_labels(net))?
            }
            Kind::Reach => job.solve(problem, paths::reach_labels, |engine, net| engine.reach_labels(net))?,
            Kind::Route => job.solve(problem, paths::route_labels, |engine, net| engine.route_labels(net))?,
        };
        let Some(labels) = labels else { return Ok(()) };
        let (mean, most, bits) = (labels.mean_entries(), labels.max_entries(), labels.max_bits());
        job.report.set("mean_entries", mean).set("max_entries", most).set("max_bits", bits);
        job.report
            .say(format!("\na label has {mean:.1} hubs on average, and at most {most} hubs and {bits} bits"));
        let places = job.places;
        job.write(|out, names| plansep_io::labels::write(out, &labels, names, places))
    })
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// The exact distance from one to the other
    Distance,
    /// Whether one reaches the other
    Reach,
    /// The distance, and the first step of a shortest path
    Route,
}

impl Kind {
    fn needs(self) -> Needs {
        match self {
            Self::Distance | Self::Route => Needs::Lengths,
            Self::Reach => Needs::Directions,
        }
    }
}
