//! Orders and separators beside METIS's, on matrices that are not the clean planar case.

#[path = "../../../crates/plansep/tests/api/kinds/mod.rs"]
pub mod kinds;

use anyhow::{Context, Result, ensure};
use plansep::{
    Balance, EliminationOrder, Fill, Graph, Minimise, OrderOptions, SeparateOptions, Vertex, Weights,
};

use self::kinds::{GROUPS, KINDS};
use crate::corpus::{SEED, sized};
use crate::csr::Csr;
use crate::measure::{PATIENCE, best_in_time, on_threads};
use crate::metis::Metis;
use crate::separate::{METIS_BALANCE, checked_weight};
use crate::table::{Comparison, Figure, Group};

const TITLES: [&str; 9] = [
    "matrix",
    "vertices",
    "edges",
    "nonzeros ÷",
    "operations ÷",
    "order ×",
    "separator ÷",
    "separator ×",
    "the order's route",
];

#[derive(clap::Args)]
pub struct Arguments {
    /// About how many vertices each matrix has. Those with long rows have fewer.
    #[arg(long, default_value_t = 50_000, value_name = "N", value_parser = clap::value_parser!(u32).range(..=5_000_000))]
    size: u32,
    /// Picks the random matrices.
    #[arg(long, default_value_t = SEED, value_name = "N")]
    seed: u64,
    /// Only the matrices whose name or group contains one of these.
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    only: Vec<String>,
    /// Times are the least of this many runs, or of fewer where they are long.
    #[arg(long, default_value_t = 5)]
    runs: usize,
}

impl Arguments {
    fn wants(&self, name: &str, group: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|part| name.contains(part) || group.contains(part))
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut groups = GROUPS.map(|name| Group { name, rows: Vec::new() });
    for group in &mut groups {
        for (name, _, make) in
            KINDS.iter().filter(|kind| kind.1 == group.name && arguments.wants(kind.0, kind.1))
        {
            eprintln!("Measuring {name}.");
            let (graph, weights) = make(sized(arguments.size as usize), arguments.seed);
            let figures = on_threads(1, || Contest::new(graph, weights, arguments.runs)?.figures());
            group.rows.push((name.to_string(), figures.with_context(|| format!("on {name}"))?));
        }
    }
    ensure!(groups.iter().any(|group| !group.rows.is_empty()), "no matrix matches");
    let caption = format!(
        "From sorted CSR arrays to the answer, on one thread. Separators leave sides of at most 3/5, and count by \
        weight. Times are the least of up to {} runs, repeated for {PATIENCE:?}. ÷ is our figure over METIS's, × is \
        its time over ours. Means are geometric.",
        arguments.runs
    );
    Comparison::print(&caption, &TITLES, &groups, Vec::clone);
    Ok(())
}

/// One matrix, in the arrays of both sides.
struct Contest {
    graph: Graph,
    weights: Weights,
    is_weighted: bool,
    csr: Csr,
    metis: Metis,
    runs: usize,
}

impl Contest {
    fn new(graph: Graph, weights: Option<Vec<u64>>, runs: usize) -> Result<Self> {
        let csr = Csr::of(&graph)?;
        let is_weighted = weights.is_some();
        let (metis, weights) = match weights {
            Some(weights) => (Metis::weighted(&csr, &weights)?, Weights::new(weights)?),
            None => (Metis::new(&csr), Weights::unit(graph.vertex_count())),
        };
        Ok(Self { graph, weights, is_weighted, csr, metis, runs })
    }

    fn figures(mut self) -> Result<Vec<Figure>> {
        let [vertices, edges] = [self.graph.vertex_count(), self.graph.edge_count()].map(Figure::Count);
        let [nonzeros, operations, order_speedup, route] = self.order()?;
        let [weight, separator_speedup] = self.separate()?;
        Ok(vec![vertices, edges, nonzeros, operations, order_speedup, weight, separator_speedup, route])
    }

    /// The nonzeros, the operations, the speed and the route.
    fn order(&mut self) -> Result<[Figure; 4]> {
        let mut options = OrderOptions::default();
        options.weights = self.is_weighted.then(|| self.weights.clone());
        let (found, seconds) =
            best_in_time(self.runs, || plansep::find_order(&self.csr.adjacency()?, &options))?;
        let (vertex_at, metis_seconds) = best_in_time(self.runs, || self.metis.order())?;
        let metis_order =
            EliminationOrder::from_vertices_by_position(vertex_at.into_iter().map(Vertex::new).collect())?;
        let ours = Fill::of_weighted(&self.graph, &found.order, &self.weights)?;
        let theirs = Fill::of_weighted(&self.graph, &metis_order, &self.weights)?;
        Ok([
            Figure::share(ours.nonzeros as f64, theirs.nonzeros as f64),
            Figure::share(ours.operations as f64, theirs.operations as f64),
            Figure::Speedup(metis_seconds / seconds),
            Figure::Route(found.route),
        ])
    }

    /// The separator's weight, and the speed.
    fn separate(&mut self) -> Result<[Figure; 2]> {
        let mut options = SeparateOptions::default();
        options.balance = Balance::new(METIS_BALANCE.0, METIS_BALANCE.1)?;
        options.minimise = Minimise::Weight;
        let separate = || plansep::separate(&self.csr.adjacency()?, &self.weights, &options);
        let (separator, seconds) = best_in_time(self.runs, separate)?;
        let (metis_sides, metis_seconds) = best_in_time(self.runs, || self.metis.separate())?;
        let sides: Vec<_> = separator.sides.iter().map(|&side| side as i32).collect();
        let ours = checked_weight(&self.graph, &self.weights, &sides, options.balance)?;
        // METIS aims at its balance but does not promise it, so its sides may have any weight.
        let any_balance = Balance::new(1, 1)?;
        let theirs = checked_weight(&self.graph, &self.weights, &metis_sides, any_balance)
            .context("METIS's answer")?;
        Ok([Figure::share(ours as f64, theirs as f64), Figure::Speedup(metis_seconds / seconds)])
    }
}

// The tests of `kinds` are here, so that another crate can include that module without them.
#[cfg(test)]
mod tests {
    use super::*;

    fn made(name: &str, size: usize) -> Graph {
        let (.., make) = KINDS.iter().find(|kind| kind.0 == name).unwrap();
        make(size, SEED).0
    }

    #[test]
    fn every_kind_has_sorted_lists_and_follows_its_seed() {
        for (name, group, make) in KINDS {
            assert!(GROUPS.contains(group), "{name}");
            for size in [0, 36, 1000] {
                let (graph, weights) = make(size, SEED);
                assert!(graph.edge_count() > 0, "{name}");
                assert!(graph.vertices().all(|v| graph.neighbours(v).is_sorted()), "{name}");
                assert!(
                    weights.as_ref().is_none_or(|weights| weights.len() == graph.vertex_count()),
                    "{name}"
                );
                assert!((graph, weights) == make(size, SEED), "{name}");
            }
        }
        let (.., make) = KINDS[0];
        assert!(make(1000, 1) != make(1000, 2));
    }

    #[test]
    fn the_kinds_have_their_shapes() {
        assert!(plansep::is_planar(&made("bipyramids", 2000)));
        assert!(!plansep::is_planar(&made("one hub", 2000)));
        assert_eq!(made("unlike components", 3000).components().count, 3);
        assert_eq!(made("torus", 400).edge_count(), 4 * 400);
        assert_eq!(made("five-tree", 400).edge_count(), 10 + 5 * 395);
        // Where the tetrahedra fit together, each square of the grid has one diagonal, and so has each cube.
        let (sides, squares, cubes) = (3 * 100 * 9, 3 * 10 * 81, 729);
        let edges = made("linear tetrahedra", 1000).edge_count();
        assert_eq!(edges, sides + squares + cubes);
        // A quadratic element has a node on each edge, and the boundary of a cube of side 9 has 19³ − 17³.
        assert_eq!(made("quadratic tetrahedra", 8000).vertex_count(), 19usize.pow(3));
        assert_eq!(made("quadratic, Dirichlet", 7000).vertex_count(), 17usize.pow(3));
    }
}
