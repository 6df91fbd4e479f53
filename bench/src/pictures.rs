//! The time and size of a separator's picture.

use anyhow::Result;
use plansep::generate::{Family, generate};
use plansep::{Graph, Weights};
use plansep_plot::{Picture, Subject};

use crate::corpus::{Corpus, SEED, sized};
use crate::measure::timed;
use crate::table::Table;

pub fn run(corpus: &Corpus) -> Result<()> {
    let table = Table::start(&["graph", "vertices", "positions", "SVG s", "MB", "page s", "MB"]);
    corpus.for_each(|name, graph| row(&table, name, graph, None))?;
    let mesh = generate(Family::Delaunay, sized(1_000_000), SEED)?;
    row(&table, "random-delaunay", &mesh.graph, mesh.coordinates.as_deref())
}

fn row(table: &Table, name: &str, graph: &Graph, at: Option<&[[f64; 2]]>) -> Result<()> {
    let separator = plansep::separate(graph, &Weights::unit(graph.vertex_count()), &Default::default())?;
    let picture =
        at.into_iter().fold(Picture::new(graph, Subject::Separator(&separator)), Picture::coordinates);
    let positions = if at.is_some() { "given" } else { "laid out" };
    let mut cells = vec![name.to_owned(), graph.vertex_count().to_string(), positions.to_owned()];
    for write in [Picture::write_svg, Picture::write_html] {
        let mut bytes = Vec::new();
        let (written, seconds) = timed(|| write(&picture, &mut bytes));
        written?;
        cells.extend([format!("{seconds:.1}"), format!("{:.1}", bytes.len() as f64 / 1e6)]);
    }
    table.row(&cells);
    Ok(())
}
