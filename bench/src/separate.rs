//! Separators beside `METIS_ComputeVertexSeparator`, all from the same arrays.

use anyhow::{Context, Result, ensure};
use plansep::{Balance, Effort, Graph, Method, SeparateOptions, Separator, Weights};

use crate::csr::Csr;
use crate::measure::{PATIENCE, best_in_time, on_threads};
use crate::metis::Metis;
use crate::suite::Suite;
use crate::table::{Comparison, Figure, Group};

/// The most that METIS leaves on a side by default, as a fraction.
pub const METIS_BALANCE: (u64, u64) = (3, 5);

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    suite: Suite,
    /// Times are the least of this many runs, or of fewer where they are long.
    #[arg(long, default_value_t = 20)]
    runs: usize,
}

/// How one search did on one graph.
struct Score {
    size: usize,
    seconds: f64,
}

struct Row {
    vertices: usize,
    metis: Score,
    one_thread: Score,
    two_threads: Score,
    fast: Score,
    best: Score,
    /// Only a planar graph has one.
    path: Option<Score>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let groups = arguments.suite.measure(|graph| Row::measure(graph, arguments.runs))?;
    println!(
        "From sorted CSR arrays to the sides, with any embedding. Times are the least of up to {} runs, repeated for \
        {PATIENCE:?}. ÷ is our size over METIS's, × is its time over ours. Means are geometric.\n",
        arguments.runs
    );
    let titles = ["graph", "vertices", "METIS size", "METIS ms", "size ÷", "1 thread ×", "2 threads ×"];
    Comparison::print("The default effort, with sides of at most 3/5:", &titles, &groups, Row::by_default);
    let titles = ["graph", "fast ÷", "fast ×", "best ÷", "best ×"];
    Comparison::print("The other efforts, on one thread:", &titles, &groups, Row::other_efforts);

    let paths = groups.map(|Group { name, rows }| {
        let rows =
            rows.into_iter().filter_map(|(name, row)| Some((name, row.against_metis(row.path.as_ref()?))));
        Group { name, rows: rows.collect() }
    });
    if paths.iter().any(|group| !group.rows.is_empty()) {
        let caption = "The method `path`, with sides of at most 2/3, on one thread:";
        Comparison::print(caption, &["graph", "size ÷", "×"], &paths, |figures| figures.to_vec());
    }
    Ok(())
}

impl Row {
    fn measure(graph: &Graph, runs: usize) -> Result<Self> {
        let (csr, weights) = (Csr::of(graph)?, Weights::unit(graph.vertex_count()));
        let balance = Balance::new(METIS_BALANCE.0, METIS_BALANCE.1)?;
        let mut metis = Metis::new(&csr);
        let (sides, seconds) = best_in_time(runs, || metis.separate())?;
        let size = checked_size(graph, &sides, balance).context("METIS's answer")?;

        let score = |threads, options: &SeparateOptions| {
            let separate = || plansep::separate(&csr.adjacency()?, &weights, options);
            let (separator, seconds) = on_threads(threads, || Ok(best_in_time(runs, separate)?))?;
            anyhow::Ok(Score { size: size_if_valid(graph, &separator, options)?, seconds })
        };
        let small = |threads, effort| {
            let mut options = SeparateOptions::default();
            options.balance = balance;
            options.effort = effort;
            score(threads, &options)
        };
        let mut by_path = SeparateOptions::default();
        by_path.method = Method::Path;
        Ok(Self {
            vertices: graph.vertex_count(),
            metis: Score { size, seconds },
            one_thread: small(1, Effort::Default)?,
            two_threads: small(2, Effort::Default)?,
            fast: small(1, Effort::Fast)?,
            best: small(1, Effort::Best)?,
            path: plansep::is_planar(graph).then(|| score(1, &by_path)).transpose()?,
        })
    }

    fn speedup(&self, score: &Score) -> Figure {
        Figure::Speedup(self.metis.seconds / score.seconds)
    }

    fn against_metis(&self, score: &Score) -> [Figure; 2] {
        [Figure::share(score.size as f64, self.metis.size as f64), self.speedup(score)]
    }

    fn by_default(&self) -> Vec<Figure> {
        let mut figures = vec![Figure::Count(self.vertices), Figure::Count(self.metis.size)];
        figures.push(Figure::Seconds(self.metis.seconds));
        figures.extend(self.against_metis(&self.one_thread));
        figures.push(self.speedup(&self.two_threads));
        figures
    }

    fn other_efforts(&self) -> Vec<Figure> {
        [self.against_metis(&self.fast), self.against_metis(&self.best)].concat()
    }
}

/// The size of our separator, checked against `graph`.
pub fn size_if_valid(graph: &Graph, separator: &Separator, options: &SeparateOptions) -> Result<usize> {
    let sides: Vec<_> = separator.sides.iter().map(|&side| side as i32).collect();
    checked_size(graph, &sides, options.balance).with_context(|| format!("{options:?}"))
}

/// The number of vertices labelled 2, if they separate sides 0 and 1 within the balance.
fn checked_size(graph: &Graph, sides: &[i32], balance: Balance) -> Result<usize> {
    Ok(checked_weight(graph, &Weights::unit(graph.vertex_count()), sides, balance)? as usize)
}

/// The weight of the vertices labelled 2, if they separate sides 0 and 1 within the balance.
pub fn checked_weight(graph: &Graph, weights: &Weights, sides: &[i32], balance: Balance) -> Result<u64> {
    let weight_of =
        |label| graph.vertices().filter(|&v| sides[v] == label).map(|v| weights.of(v)).sum::<u64>();
    let [first, second, separator] = [0, 1, 2].map(weight_of);
    ensure!(first + second + separator == weights.total(), "a vertex has no side");
    ensure!(graph.edges().all(|[u, v]| sides[u] + sides[v] != 1), "an edge joins the two sides");
    let limit = balance.limit(weights.total());
    ensure!(first.max(second) <= limit, "sides of {first} and {second} exceed {limit}");
    Ok(separator)
}

#[cfg(test)]
mod tests {
    use plansep::generate::{Family, generate};

    use super::*;

    #[test]
    fn the_check_accepts_metis_and_refuses_wrong_answers() {
        let grid = generate(Family::Grid, 400, 0).unwrap().graph;
        let sides = Metis::new(&Csr::of(&grid).unwrap()).separate().unwrap();
        assert!((10..=30).contains(&checked_size(&grid, &sides, Balance::default()).unwrap()));

        let path = generate(Family::Path, 5, 0).unwrap().graph;
        assert_eq!(checked_size(&path, &[0, 0, 2, 1, 1], Balance::default()).unwrap(), 1);
        assert!(checked_size(&path, &[0, 0, 1, 1, 2], Balance::default()).is_err());
        assert!(checked_size(&path, &[0, 0, 0, 0, 2], Balance::default()).is_err());
    }
}
