//! Rounds and messages of the distributed applications, beside the baselines.

use anyhow::{Result, ensure};
use clap::ValueEnum;
use plansep::generate::Family;
use plansep::paths::{self, Digraph, Labels, Parallel};
use plansep::{Embedding, Graph, Vertex, flows};
use plansep_network::{Engine, Outcome, Report};

use crate::baselines::{SOURCE, Task, by_bellman_ford, sink};
use crate::congest::{Subject, start, subjects};
use crate::corpus::family;

#[derive(clap::Args)]
pub struct Arguments {
    /// The families to generate.
    #[arg(long, value_delimiter = ',', default_value = "halin,grid", value_parser = family)]
    family: Vec<Family>,
    /// Their numbers of vertices.
    #[arg(long, value_delimiter = ',', default_value = "125,500")]
    size: Vec<usize>,
    /// The applications to run; all by default.
    #[arg(long, value_delimiter = ',')]
    task: Vec<Task>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let subjects = subjects(&arguments.family, &arguments.size)?;
    let tasks = if arguments.task.is_empty() { Task::value_variants() } else { &arguments.task };
    println!(
        "D is a lower bound from four sweeps. `msg` is messages an edge; `ratio` is our rounds over gathering's.\n"
    );
    let table = start(&[&["application", "rounds", "msg", "gather", "msg", "ratio"]]);
    for &task in tasks {
        let name = task.to_possible_value().map(|value| value.get_name().to_owned());
        for subject @ Subject { embedding, .. } in &subjects {
            let digraph = scattered(embedding.graph())?;
            let reports = [by_separators(task, embedding, &digraph)?, task.by_gathering(&digraph)?];
            let ratio = format!("{:.1}", reports[0].rounds as f64 / reports[1].rounds as f64);
            table.row(
                &[&subject.cells()[..], name.as_slice(), &costs(&reports, embedding), &[ratio]].concat(),
            );
        }
    }
    if tasks.contains(&Task::Sssp) {
        println!(
            "\n`sssp` beside Bellman-Ford, on winding lengths; and Bellman-Ford on the lengths above.\n"
        );
        let table = start(&[&["sssp", "msg", "B-F winding", "msg", "B-F scattered", "msg"]]);
        for subject @ Subject { embedding, .. } in &subjects {
            let (winding, scattered) = (winding(embedding.graph())?, scattered(embedding.graph())?);
            let mut reports = vec![by_separators(Task::Sssp, embedding, &winding)?];
            for digraph in [winding, scattered] {
                let (distance, report) = by_bellman_ford(&digraph)?;
                ensure!(distance == paths::sssp(&digraph, SOURCE)?.distance, "Bellman-Ford is wrong");
                reports.push(report);
            }
            table.row(&[&subject.cells()[..], &costs(&reports, embedding)].concat());
        }
    }
    Ok(())
}

fn costs(reports: &[Report], embedding: &Embedding) -> Vec<String> {
    let per_edge = |report: &Report| report.messages as f64 / embedding.graph().edge_count() as f64;
    reports
        .iter()
        .flat_map(|report| [report.rounds.to_string(), format!("{:.0}", per_edge(report))])
        .collect()
}

/// An answer that is unique counts only if it is the local engine's.
fn by_separators(task: Task, embedding: &Embedding, digraph: &Digraph) -> Result<Report> {
    fn checked<T>(outcome: Outcome<T>, is_right: impl FnOnce(T) -> bool) -> Result<Report> {
        ensure!(is_right(outcome.answer), "the engines disagree");
        Ok(outcome.report)
    }
    let (mut engine, vertices) = (Engine::congest(), embedding.graph().vertices());
    let (distance, reached) = (paths::sssp(digraph, SOURCE)?.distance, paths::reach(digraph, SOURCE)?);
    match task {
        Task::Dfs => Ok(engine.dfs(embedding, SOURCE)?.report),
        Task::Decompose => Ok(engine.decompose(embedding)?.report),
        Task::ReachLabels => checked(engine.reach_labels((embedding, digraph))?, |labels: Labels| {
            vertices.filter(|&v| labels.reaches(SOURCE, v)).eq(reached)
        }),
        Task::DistanceLabels => checked(engine.distance_labels((embedding, digraph))?, |labels| {
            vertices.map(|v| labels.distance(SOURCE, v)).eq(distance)
        }),
        Task::Reach => checked(engine.reach((embedding, digraph), SOURCE)?, |found| found == reached),
        Task::Scc => checked(engine.scc((embedding, digraph))?, |found| found.of == paths::scc(digraph).of),
        Task::Sssp => checked(engine.sssp((embedding, digraph), SOURCE)?, |tree| tree.distance == distance),
        Task::Maxflow => {
            let value = flows::maximum_flow(digraph, SOURCE, sink(digraph.graph()))?.value;
            checked(engine.maximum_flow((embedding, digraph), SOURCE, sink(digraph.graph()))?, |flow| {
                flow.value == value
            })
        }
        Task::Mincut => {
            let value = flows::minimum_cut(digraph)?.value;
            checked(engine.minimum_cut((embedding, digraph))?, |cut| cut.value == value)
        }
        Task::Girth => {
            let weight = paths::girth(digraph)?.map(|cycle| cycle.weight);
            checked(engine.girth((embedding, digraph))?, |cycle| cycle.map(|cycle| cycle.weight) == weight)
        }
    }
}

/// Lengths from 1 to 100 by a hash of the ends. One edge in five is one-way, away from its lesser end.
fn scattered(graph: &Graph) -> Result<Digraph> {
    with_lengths(graph, |u, v| {
        let mixed = (u64::from(u.number()) << 32 | u64::from(v.number())).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let hash = (mixed ^ mixed >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
        (u < v || hash / 100 % 5 > 0).then_some(1 + (hash % 100) as i64)
    })
}

/// Length 1 along a depth-first tree and n elsewhere, so that shortest paths have many arcs.
fn winding(graph: &Graph) -> Result<Digraph> {
    let parent = paths::dfs(graph, SOURCE)?.parent;
    with_lengths(graph, |u, v| Some(if parent[u] == v || parent[v] == u { 1 } else { parent.len() as i64 }))
}

fn with_lengths(graph: &Graph, length: impl Fn(Vertex, Vertex) -> Option<i64>) -> Result<Digraph> {
    let darts = graph.edges().flat_map(|[u, v]| [[u, v], [v, u]]);
    let (arcs, lengths): (Vec<_>, Vec<_>) = darts.filter_map(|[u, v]| Some(([u, v], length(u, v)?))).unzip();
    Ok(Digraph::new(graph.clone(), &arcs, Some(&lengths), true, Parallel::Shortest)?)
}
