//! Rounds and messages of the protocols, beside gathering the graph at one vertex.

use anyhow::{Result, ensure};
use plansep::generate::Family;
use plansep::{Embedding, Method, SeparateOptions, Separator, TreeChoice, Vertex, Weights};
use plansep_network::{Engine, Outcome, Report, Routing};

use crate::corpus::{family, generated};
use crate::measure::{in_own_process, peak_over, timed};
use crate::search::diameter;
use crate::table::Table;

#[derive(clap::Args)]
pub struct Arguments {
    /// The families to generate.
    #[arg(long, value_delimiter = ',', default_value = "grid,delaunay,apollonian,halin", value_parser = family)]
    family: Vec<Family>,
    /// Their numbers of vertices.
    #[arg(long, value_delimiter = ',', default_value = "100,1000,10000")]
    size: Vec<usize>,
    /// The vertices of the grid on which the engines are timed; 0 leaves that out.
    #[arg(long, default_value_t = 1_000_000)]
    timed: usize,
}

#[derive(clap::Args)]
pub struct Case {
    #[arg(value_parser = ["local", "congest"])]
    engine: String,
    size: usize,
}

/// A generated network.
pub struct Subject {
    family: Family,
    pub embedding: Embedding,
    weights: Weights,
    diameter: u64,
}

/// Each family at each size.
pub fn subjects(families: &[Family], sizes: &[usize]) -> Result<Vec<Subject>> {
    let subject = |family, size| {
        ensure!(size >= 2, "ratios to the diameter and the edges need at least 2 vertices");
        let embedding = plansep::embed(&generated(family, size)?)?;
        let (weights, diameter) =
            (Weights::unit(embedding.graph().vertex_count()), diameter(embedding.graph()));
        Ok(Subject { family, embedding, weights, diameter })
    };
    families.iter().flat_map(|&family| sizes.iter().map(move |&size| subject(family, size))).collect()
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let subjects = subjects(&arguments.family, &arguments.size)?;
    println!(
        "D is a lower bound from four sweeps. `msg` is messages an edge; `c, d` is congestion and dilation."
    );
    println!("\nBreadth-first tree, election included.\n");
    let table = start(&[&cost_titles("path"), &cost_titles("gather"), &cost_titles("paper"), &["c, d"]]);
    for subject in &subjects {
        let path = subject.separate(Method::Path, TreeChoice::Bfs, Routing::Tree)?;
        let gather = Engine::congest().separate_by_gathering(&subject.embedding, &subject.weights)?;
        let paper = subject.separate(Method::Paper, TreeChoice::Bfs, Routing::Shortcuts)?;
        let costs = [&path.report, &gather.report, &paper.report].map(|report| subject.cost(report));
        table.row(&[&subject.cells()[..], costs.as_flattened(), &[quality(&paper)]].concat());
    }
    println!("\n`path` on a given depth-first tree, by each routing.\n");
    let table = start(&[&["depth"], &cost_titles("tree"), &cost_titles("shortcuts"), &["c, d"]]);
    for subject in &subjects {
        let tree = subject.separate(Method::Path, TreeChoice::Dfs, Routing::Tree)?;
        let shortcuts = subject.separate(Method::Path, TreeChoice::Dfs, Routing::Shortcuts)?;
        let depth = tree.answer.tree.as_ref().map_or(0, |tree| tree.depth).to_string();
        let costs = [&tree.report, &shortcuts.report].map(|report| subject.cost(report));
        table.row(&[&subject.cells()[..], &[depth], costs.as_flattened(), &[quality(&shortcuts)]].concat());
    }
    if arguments.timed > 0 {
        let threads = rayon::current_num_threads();
        println!(
            "\nThreads: {threads}. One run of `path` on a grid, from a corner. The peak is the whole process's.\n"
        );
        let table =
            Table::start(&["engine", "vertices", "embed ms", "separate ms", "peak MB", "rounds", "messages"]);
        for engine in ["local", "congest"] {
            table.row(&in_own_process(&["congest-case", engine, &arguments.timed.to_string()])?);
        }
    }
    Ok(())
}

/// Prints the cells of one timed row.
pub fn run_case(case: &Case) -> Result<()> {
    let graph = generated(Family::Grid, case.size)?;
    let (embedding, embed_time) = timed(|| plansep::embed(&graph));
    let (embedding, n) = (embedding?, graph.vertex_count());
    drop(graph);
    let (weights, mut options) = (Weights::unit(n), SeparateOptions::default());
    (options.method, options.root) = (Method::Path, Some(Vertex::new(0)));
    let (cost, time) = timed(|| -> Result<String> {
        if case.engine == "local" {
            return Ok(plansep::separate(&embedding, &weights, &options).map(|_| "- -".to_owned())?);
        }
        let report = Engine::congest().separate(&embedding, &weights, &options, Routing::Auto)?.report;
        Ok(format!("{} {}", report.rounds, report.messages))
    });
    let peak = peak_over(1_000_000);
    println!("{} {n} {:.0} {:.0} {peak} {}", case.engine, embed_time * 1e3, time * 1e3, cost?);
    Ok(())
}

pub fn start(titles: &[&[&str]]) -> Table {
    Table::start(&[&["family", "vertices", "D"], &titles.concat()[..]].concat())
}

fn cost_titles(name: &str) -> [&str; 3] {
    [name, "/ D", "msg"]
}

fn quality(outcome: &Outcome<Separator>) -> String {
    outcome
        .shortcuts
        .map_or("-".to_owned(), |quality| format!("{}, {}", quality.congestion, quality.dilation))
}

impl Subject {
    /// The answer counts only if it is the local engine's for the same tree.
    fn separate(&self, method: Method, tree: TreeChoice, routing: Routing) -> Result<Outcome<Separator>> {
        let mut options = SeparateOptions::default();
        (options.method, options.tree) = (method, tree);
        let outcome = Engine::congest().separate(&self.embedding, &self.weights, &options, routing)?;
        if let Some(tree) = &outcome.answer.tree {
            let children = self.embedding.graph().vertices().filter(|&v| v != tree.root);
            options.tree = TreeChoice::Edges(children.map(|v| [v, tree.parent[v]]).collect());
            options.root = Some(tree.root);
        }
        let local = plansep::separate(&self.embedding, &self.weights, &options)?;
        ensure!(outcome.answer == local, "the engines disagree on {}", self.family.name());
        Ok(outcome)
    }

    pub fn cells(&self) -> [String; 3] {
        [self.family.name().to_owned(), self.weights.count().to_string(), self.diameter.to_string()]
    }

    fn cost(&self, report: &Report) -> [String; 3] {
        let per_diameter = report.rounds as f64 / self.diameter as f64;
        let per_edge = report.messages as f64 / self.embedding.graph().edge_count() as f64;
        [report.rounds.to_string(), format!("{per_diameter:.1}"), format!("{per_edge:.0}")]
    }
}
