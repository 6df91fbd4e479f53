//! Elimination orders beside METIS's and approximate minimum degree, all from the same arrays.

use std::path::{Path, PathBuf};

use anyhow::Result;
use faer::sparse::linalg::SupernodalThreshold;
use plansep::{Fill, Graph};

use crate::cholesky::factorize;
use crate::measure::PATIENCE;
use crate::orderer::{Orderer, SavedMatrix};
use crate::plot::{self, Line, Panel};
use crate::suite::Suite;
use crate::table::{Comparison, Figure, Group};

const KIB: f64 = 1024.0;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    suite: Suite,
    /// Times are the least of this many runs, or of fewer where they are long.
    #[arg(long, default_value_t = 5)]
    runs: usize,
    /// Also time faer's numeric factorization under each order.
    #[arg(long)]
    factor: bool,
    /// Draws every graph's speed and nonzeros into this SVG file.
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

/// How one orderer did on one graph.
struct Score {
    seconds: f64,
    peak_bytes: f64,
    fill: Fill,
    factor_seconds: Option<f64>,
}

struct Row {
    vertices: usize,
    metis: Score,
    amd: Score,
    one_thread: Score,
    two_threads: Score,
    for_height: Score,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let groups = arguments.suite.measure(|graph| Row::measure(graph, arguments))?;
    println!(
        "From sorted CSR arrays to the permutation, each in its own process. Times are the least of up to {} runs, \
        repeated for {PATIENCE:?}. ÷ is a figure over METIS's, × is METIS's time over another. Means are geometric.\n",
        arguments.runs
    );
    let titles = ["graph", "vertices", "METIS ms", "1 thread ×", "2 threads ×", "AMD ×"];
    Comparison::print("Speed, with the embedding:", &titles, &groups, Row::speed);
    let titles =
        ["graph", "METIS nonzeros", "nonzeros ÷", "operations ÷", "AMD nonzeros ÷", "AMD operations ÷"];
    Comparison::print("Fill:", &titles, &groups, Row::fill);
    let titles = ["graph", "METIS KiB", "1 thread ÷", "2 threads ÷", "AMD ÷"];
    Comparison::print("Peak memory of the process, with the arrays:", &titles, &groups, Row::memory);
    let titles =
        ["graph", "METIS arcs", "arcs ÷", "height ÷", "aim: arcs ÷", "aim: height ÷", "aim: 1 thread ×"];
    let caption = "Mean search space and height, by default and with the aim `height`:";
    Comparison::print(caption, &titles, &groups, Row::search_space);
    if arguments.factor {
        let titles = ["graph", "METIS ms", "plansep ×", "AMD ×"];
        Comparison::print("faer's numeric factorization, on one thread:", &titles, &groups, Row::factor);
    }
    arguments.plot.as_deref().map_or(Ok(()), |file| draw(file, &groups))
}

fn draw(file: &Path, groups: &[Group<Row>]) -> Result<()> {
    let panel = |title: &str, figure: fn(&Score, &Score) -> f64| {
        let line = |name: &str, colour, score: fn(&Row) -> &Score| {
            let rows = groups.iter().flat_map(|group| &group.rows);
            let points = rows.map(|(_, row)| (row.vertices as f64, figure(score(row), &row.metis))).collect();
            Line { name: name.to_owned(), colour, is_joined: false, points }
        };
        let lines = vec![
            line("plansep", plot::BLUE, |row| &row.one_thread),
            line("AMD", plot::ORANGE, |row| &row.amd),
        ];
        Panel { title: title.to_owned(), lines }
    };
    let panels = [
        panel("speed, × METIS's", |own, metis| metis.seconds / own.seconds),
        panel("nonzeros, % of METIS's", |own, metis| {
            100.0 * own.fill.nonzeros as f64 / metis.fill.nonzeros as f64
        }),
    ];
    plot::draw(file, &panels, panels.len())
}

impl Row {
    fn measure(graph: &Graph, arguments: &Arguments) -> Result<Self> {
        let matrix = SavedMatrix::new(graph)?;
        let score = |orderer| -> Result<Score> {
            let outcome = matrix.order(orderer, arguments.runs)?;
            let mut factor_seconds = None;
            if arguments.factor && matches!(orderer, Orderer::Metis | Orderer::Amd | Orderer::OneThread) {
                // Twice, or the first orderer would pay for warming up.
                let once = || factorize(graph, &outcome.order, SupernodalThreshold::AUTO);
                let first = once()?.1;
                factor_seconds = Some(first.min(once()?.1));
            }
            let fill = Fill::of(graph, &outcome.order)?;
            Ok(Score { seconds: outcome.seconds, peak_bytes: outcome.peak_bytes, fill, factor_seconds })
        };
        Ok(Self {
            vertices: graph.vertex_count(),
            metis: score(Orderer::Metis)?,
            amd: score(Orderer::Amd)?,
            one_thread: score(Orderer::OneThread)?,
            two_threads: score(Orderer::TwoThreads)?,
            for_height: score(Orderer::ForHeight)?,
        })
    }

    fn speedup(&self, score: &Score) -> Figure {
        Figure::Speedup(self.metis.seconds / score.seconds)
    }

    fn share(&self, score: &Score, figure: fn(&Score) -> f64) -> Figure {
        Figure::share(figure(score), figure(&self.metis))
    }

    fn speed(&self) -> Vec<Figure> {
        let mut figures = vec![Figure::Count(self.vertices), Figure::Seconds(self.metis.seconds)];
        figures.extend([&self.one_thread, &self.two_threads, &self.amd].map(|score| self.speedup(score)));
        figures
    }

    fn fill(&self) -> Vec<Figure> {
        let mut figures = vec![Figure::Count(self.metis.fill.nonzeros as usize)];
        for score in [&self.one_thread, &self.amd] {
            figures.push(self.share(score, |score| score.fill.nonzeros as f64));
            figures.push(self.share(score, |score| score.fill.operations as f64));
        }
        figures
    }

    fn memory(&self) -> Vec<Figure> {
        let mut figures = vec![Figure::Count((self.metis.peak_bytes / KIB) as usize)];
        for score in [&self.one_thread, &self.two_threads, &self.amd] {
            figures.push(Figure::Share(score.peak_bytes / self.metis.peak_bytes));
        }
        figures
    }

    fn search_space(&self) -> Vec<Figure> {
        let mut figures = vec![Figure::Count(self.metis.fill.mean_search_space().round() as usize)];
        for score in [&self.one_thread, &self.for_height] {
            figures.push(self.share(score, |score| score.fill.mean_search_space()));
            figures.push(self.share(score, |score| score.fill.height as f64));
        }
        figures.push(self.speedup(&self.for_height));
        figures
    }

    fn factor(&self) -> Vec<Figure> {
        let [metis, ours, amd] =
            [&self.metis, &self.one_thread, &self.amd].map(|score| score.factor_seconds.unwrap_or(f64::NAN));
        vec![Figure::Seconds(metis), Figure::Speedup(metis / ours), Figure::Speedup(metis / amd)]
    }
}
