//! Route labels beside distance labels: their size, and the time of a route.

use anyhow::{Context, Result, ensure};
use plansep::Vertex;
use plansep::paths::{self, Labels};
use plansep_io::Names;
use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::{Rng, SeedableRng};

use crate::corpus::SEED;
use crate::measure::timed;
use crate::paths::{Arguments, Lengths, with_lengths};
use crate::table::Table;

const ROUTES: usize = 2000;

pub fn run(arguments: &Arguments) -> Result<()> {
    let graph = arguments.road("NY")?;
    let mut random = Pcg64Mcg::seed_from_u64(SEED);
    let mut vertex = || Vertex::new(random.next_u32() % graph.vertex_count() as u32);
    let pairs: Vec<_> = (0..ROUTES).map(|_| [vertex(), vertex()]).collect();
    let table =
        Table::start(&["lengths", "build s", "file MB", "× distance file", "arcs a route", "µs a route"]);
    for lengths in [Lengths::Unit, Lengths::Random, Lengths::Negative] {
        let digraph = with_lengths(&graph, lengths)?;
        let distances = paths::distance_labels(&digraph)?;
        let (labels, build) = timed(|| paths::route_labels(&digraph));
        let labels = labels?;
        let (routes, seconds) = timed(|| pairs.iter().map(|&[u, v]| labels.route(u, v)).collect::<Vec<_>>());
        let mut arcs = 0;
        for (route, &[u, v]) in routes.into_iter().zip(&pairs) {
            let path = route?.context("no route")?.vertices;
            let steps = path.windows(2).map(|arc| digraph.length(graph.dart_between(arc[0], arc[1])?));
            ensure!(steps.sum::<Option<i64>>() == distances.distance(u, v), "a route is not shortest");
            arcs += path.len() - 1;
        }
        let bytes = file_bytes(&labels)?;
        table.row(&[
            format!("NY, {lengths:?}"),
            format!("{build:.2}"),
            format!("{:.0}", bytes / 1e6),
            format!("{:.2}", bytes / file_bytes(&distances)?),
            (arcs / ROUTES).to_string(),
            format!("{:.0}", seconds * 1e6 / ROUTES as f64),
        ]);
    }
    Ok(())
}

fn file_bytes(labels: &Labels) -> Result<f64> {
    let mut bytes = Vec::new();
    plansep_io::labels::write(&mut bytes, labels, &Names::numbered(1, labels.vertex_count()), 0)?;
    Ok(bytes.len() as f64)
}
