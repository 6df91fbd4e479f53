//! The rounds of the separator protocols at one size, and the engine's time and memory.

use anyhow::{Context, Result, ensure};
use plansep::generate::Family;
use plansep::paths::{self, Digraph};
use plansep::{Embedding, Method, SeparateOptions, Separator, TreeChoice, Vertex, Weights};
use plansep_network::{Engine, Outcome, ProtocolChoice, Routing};

use crate::corpus::{family, generated};
use crate::measure::{in_own_process, peak_over, timed};
use crate::table::Table;

#[derive(clap::Args)]
pub struct Arguments {
    /// The families to generate.
    #[arg(long, value_delimiter = ',', default_value = "grid,delaunay,apollonian,halin", value_parser = family)]
    family: Vec<Family>,
    /// Their number of vertices.
    #[arg(long, default_value_t = 10_000)]
    size: usize,
    /// The vertices of the grid on which the engines are timed; 0 leaves that out.
    #[arg(long, default_value_t = 1_000_000)]
    pub timed: usize,
}

#[derive(clap::Args)]
pub struct Case {
    #[arg(value_parser = ["local", "congest"])]
    engine: String,
    size: usize,
}

/// A generated network.
pub struct Instance {
    pub family: Family,
    pub embedding: Embedding,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let instances = arguments.family.iter().map(|&family| Instance::new(family, arguments.size));
    let instances = instances.collect::<Result<Vec<_>>>()?;
    let ours = |instance: &Instance, method, tree, routing| {
        instance.separate(&mut Engine::congest(), method, tree, routing)
    };

    println!("Rounds for each hop of the diameter D, on a breadth-first tree, election included.\n");
    let table = Table::start(&["family", "D", "path", "paper", "sampled", "paper by shortcuts", "gather"]);
    for instance in &instances {
        let mut gathering = Engine::congest().with_protocol(ProtocolChoice::Gather);
        let outcomes = [
            ours(instance, Method::Path, TreeChoice::Bfs, Routing::Auto)?,
            ours(instance, Method::Paper, TreeChoice::Bfs, Routing::Auto)?,
            ours(instance, Method::Sampled, TreeChoice::Bfs, Routing::Auto)?,
            ours(instance, Method::Paper, TreeChoice::Bfs, Routing::Shortcuts)?,
            instance.separate(&mut gathering, Method::Path, TreeChoice::Bfs, Routing::Auto)?,
        ];
        let diameter = instance.diameter()?;
        let mut cells = vec![instance.family.name().to_owned(), diameter.to_string()];
        cells
            .extend(outcomes.map(|outcome| format!("{:.1}", outcome.report.rounds as f64 / diameter as f64)));
        table.row(&cells);
    }

    println!("\nRounds of `path` on a given depth-first tree, by each routing.\n");
    let table = Table::start(&["family", "depth", "tree", "shortcuts", "auto", "congestion", "dilation"]);
    for instance in &instances {
        let by = |routing| ours(instance, Method::Path, TreeChoice::Dfs, routing);
        let outcomes = [by(Routing::Tree)?, by(Routing::Shortcuts)?, by(Routing::Auto)?];
        let depth = outcomes[0].answer.tree.as_ref().map_or(0, |tree| tree.depth);
        let quality = outcomes[1].shortcuts.unwrap_or_default();
        let mut cells = vec![instance.family.name().to_owned(), depth.to_string()];
        cells.extend(outcomes.map(|outcome| outcome.report.rounds.to_string()));
        cells.extend([quality.congestion.to_string(), quality.dilation.to_string()]);
        table.row(&cells);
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

impl Instance {
    pub fn new(family: Family, size: usize) -> Result<Self> {
        ensure!(size >= 2, "ratios to the diameter and the edges need at least 2 vertices");
        Ok(Self { family, embedding: plansep::embed(&generated(family, size)?)? })
    }

    /// The answer counts only if it is the local engine's for the same tree.
    pub fn separate(
        &self,
        engine: &mut Engine,
        method: Method,
        tree: TreeChoice,
        routing: Routing,
    ) -> Result<Outcome<Separator>> {
        let (weights, mut options) =
            (Weights::unit(self.embedding.graph().vertex_count()), SeparateOptions::default());
        (options.method, options.tree) = (method, tree);
        let outcome = engine.separate(&self.embedding, &weights, &options, routing)?;
        if let Some(tree) = &outcome.answer.tree {
            let children = self.embedding.graph().vertices().filter(|&v| v != tree.root);
            options.tree = TreeChoice::Edges(children.map(|v| [v, tree.parent[v]]).collect());
            options.root = Some(tree.root);
        }
        let local = plansep::separate(&self.embedding, &weights, &options)?;
        ensure!(outcome.answer == local, "the engines disagree on {}", self.family.name());
        Ok(outcome)
    }

    fn diameter(&self) -> Result<i64> {
        Ok(paths::diameter(&Digraph::unit(self.embedding.graph().clone()))?.context("no vertex")?.length)
    }
}
