//! What `order` and `separate` are measured on: the corpus, finite elements and 3-D grids.

use anyhow::{Context, Result, ensure};
use plansep::Graph;
use plansep::generate::Family;

use crate::corpus::{Corpus, generated};
use crate::stiffness::{Mesh, cube, with_dense_rows};
use crate::table::Group;

const DENSE_ROWS: usize = 3;

/// A finite-element matrix, and how it is made from the graph of a mesh.
struct Elements {
    name: &'static str,
    mesh: Family,
    assemble: fn(&Graph) -> Result<Graph>,
}

const ELEMENTS: [Elements; 4] = [
    Elements {
        name: "quadratic-triangles",
        mesh: Family::Delaunay,
        assemble: |graph| mesh(graph)?.quadratic(),
    },
    Elements { name: "vector-triangles", mesh: Family::Delaunay, assemble: |graph| mesh(graph)?.vector() },
    Elements { name: "quadrilaterals", mesh: Family::Grid, assemble: |graph| mesh(graph)?.linear() },
    Elements { name: "dense-rows", mesh: Family::Grid, assemble: |graph| with_dense_rows(graph, DENSE_ROWS) },
];

fn mesh(graph: &Graph) -> Result<Mesh<'_>> {
    Mesh::of(graph).context("the generated graph is no mesh")
}

#[derive(clap::Args)]
pub struct Suite {
    #[command(flatten)]
    corpus: Corpus,
    /// The corners of the meshes under the finite-element matrices; 0 leaves them out.
    #[arg(long, default_value_t = 50_000, value_name = "N")]
    corners: usize,
    /// The points along an edge of each 3-D grid; 0 leaves them out.
    #[arg(long, value_delimiter = ',', default_value = "20,40", value_name = "N", value_parser = clap::value_parser!(u32).range(..=500))]
    cube: Vec<u32>,
}

impl Suite {
    /// What `measure` finds on each graph, holding one at a time. Progress and notes go to standard error.
    pub fn measure<T>(&self, measure: impl Fn(&Graph) -> Result<T>) -> Result<[Group<T>; 3]> {
        let row = |name: &str, graph: &Graph| -> Result<_> {
            eprintln!("Measuring {name}.");
            Ok((name.to_owned(), measure(graph)?))
        };
        let kind = if self.corpus.not_planar { "not planar" } else { "planar" };
        let [mut corpus, mut elements, mut cubes] =
            [kind, "elements", "3-D"].map(|name| Group { name, rows: Vec::new() });

        let notes = self.corpus.for_any(|name, graph| {
            corpus.rows.push(row(name, graph)?);
            Ok(())
        })?;
        let wants = |name: &str| !self.corpus.not_planar && self.corpus.wants(name);
        for Elements { name, mesh, assemble } in ELEMENTS {
            if self.corners > 0 && wants(name) {
                elements.rows.push(row(name, &assemble(&generated(mesh, self.corners)?)?)?);
            }
        }
        for &side in &self.cube {
            let name = format!("cube-{side}");
            if side > 0 && wants(&name) {
                cubes.rows.push(row(&name, &cube(side)?)?);
            }
        }
        notes.iter().for_each(|note| eprintln!("{note}"));
        let groups = [corpus, elements, cubes];
        ensure!(groups.iter().any(|group| !group.rows.is_empty()), "no graph matches");
        Ok(groups)
    }
}
