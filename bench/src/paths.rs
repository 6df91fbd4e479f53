//! Distance labels beside Dijkstra's algorithm and METIS's elimination tree, and the time of `girth`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use plansep::paths::{self, Digraph, Parallel};
use plansep::{EliminationOrder, Graph, Vertex};
use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::{Rng, SeedableRng};

use crate::corpus::{SEED, read_graph, sized};
use crate::csr::Csr;
use crate::measure::timed;
use crate::metis::Metis;
use crate::table::Table;

const LABEL_QUERIES: usize = 1_000_000;
const DIJKSTRA_QUERIES: usize = 200;

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder with road/NY.gr.xz and road/FLA.gr.xz.
    #[arg(long, env = "PLANSEP_DATA", value_name = "FOLDER")]
    data: PathBuf,
}

impl Arguments {
    pub fn road(&self, name: &str) -> Result<Graph> {
        read_graph(&self.data.join(format!("road/{name}.gr.xz")))
    }
}

/// The road files have no lengths, so they get these.
#[derive(Clone, Copy, Debug)]
pub enum Lengths {
    Unit,
    /// From 1 to 1000.
    Random,
    /// Likewise for each direction, plus a difference of random heights, which makes many negative.
    Negative,
    /// 1 on a depth-first tree, and over 10⁹ elsewhere, so that the best cycle hardly bounds a search.
    LightTree,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    labels(&arguments.road("NY")?)?;
    println!();
    let (florida, table) =
        (arguments.road("FLA")?, Table::start(&["graph", "vertices", "girth", "its vertices", "s"]));
    for lengths in [Lengths::Unit, Lengths::Random, Lengths::Negative, Lengths::LightTree] {
        girth(&table, &format!("FLA, {lengths:?}"), &with_lengths(&florida, lengths)?)?;
    }
    [100, 200, 400]
        .into_iter()
        .try_for_each(|side| girth(&table, "one-way rings", &rings(sized(side) as u32)?))
}

fn labels(graph: &Graph) -> Result<()> {
    let titles = "lengths,build s,mean hubs,most hubs,METIS depth,query ns,Dijkstra ms,×";
    let table = Table::start(&titles.split(',').collect::<Vec<_>>());
    let order = Metis::new(&Csr::of(graph)?).order()?.into_iter().map(Vertex::new).collect();
    let depth = mean_depth(graph, &EliminationOrder::from_vertices_by_position(order)?);
    let mut random = Pcg64Mcg::seed_from_u64(SEED);
    let mut vertex = || Vertex::new(random.next_u32() % graph.vertex_count() as u32);
    let pairs: Vec<_> = (0..LABEL_QUERIES).map(|_| [vertex(), vertex()]).collect();
    for lengths in [Lengths::Unit, Lengths::Random, Lengths::Negative] {
        let (digraph, heights) = (with_lengths(graph, lengths)?, heights(graph, lengths));
        let (labels, build) = timed(|| paths::distance_labels(&digraph));
        let labels = labels?;
        let (answers, query) =
            timed(|| pairs.iter().map(|&[u, v]| labels.distance(u, v)).collect::<Vec<_>>());
        let few = pairs[..DIJKSTRA_QUERIES].iter();
        let (known, search) =
            timed(|| few.map(|&pair| dijkstra(&digraph, &heights, pair)).collect::<Vec<_>>());
        ensure!(answers.starts_with(&known), "the labels disagree with Dijkstra's algorithm");
        let (query, search) = (query / LABEL_QUERIES as f64, search / DIJKSTRA_QUERIES as f64);
        table.row(&[
            format!("NY, {lengths:?}"),
            format!("{build:.2}"),
            format!("{:.1}", labels.mean_entries()),
            labels.max_entries().to_string(),
            format!("{depth:.1}"),
            format!("{:.0}", query * 1e9),
            format!("{:.1}", search * 1e3),
            format!("{:.0}", search / query),
        ]);
    }
    Ok(())
}

fn girth(table: &Table, name: &str, digraph: &Digraph) -> Result<()> {
    let (cycle, seconds) = timed(|| paths::girth(digraph));
    let (cycle, graph) = (cycle?.context("no cycle")?, digraph.graph());
    let steps = cycle.vertices.iter().zip(cycle.vertices.iter().cycle().skip(1));
    let weight: Option<i64> = steps.map(|(&u, &v)| digraph.length(graph.dart_between(u, v)?)).sum();
    ensure!(weight == Some(cycle.weight), "the cycle does not have its weight");
    table.row(&[
        name.to_owned(),
        graph.vertex_count().to_string(),
        cycle.weight.to_string(),
        cycle.vertices.len().to_string(),
        format!("{seconds:.2}"),
    ]);
    Ok(())
}

fn heights(graph: &Graph, lengths: Lengths) -> Vec<i64> {
    let mut random = Pcg64Mcg::seed_from_u64(SEED + 1);
    let bound = if matches!(lengths, Lengths::Negative) { 2000 } else { 1 };
    graph.vertices().map(|_| (random.next_u32() % bound).into()).collect()
}

pub fn with_lengths(graph: &Graph, lengths: Lengths) -> Result<Digraph> {
    let directed = matches!(lengths, Lengths::Negative);
    let mut arcs: Vec<_> = graph.edges().collect();
    arcs.extend(graph.edges().filter(|_| directed).map(|[u, v]| [v, u]));
    let (heights, parent) = (heights(graph, lengths), paths::dfs(graph, Vertex::new(0))?.parent);
    let mut random = Pcg64Mcg::seed_from_u64(SEED + 2);
    let length = |&[u, v]: &[Vertex; 2]| match (lengths, i64::from(1 + random.next_u32() % 1000)) {
        (Lengths::Unit, _) => 1,
        (Lengths::LightTree, _) if parent[u] == v || parent[v] == u => 1,
        (Lengths::LightTree, drawn) => 1_000_000_000 + drawn,
        (_, drawn) => drawn + heights[v] - heights[u],
    };
    let lengths: Vec<_> = arcs.iter().map(length).collect();
    Ok(Digraph::new(graph.clone(), &arcs, Some(&lengths), directed, Parallel::Shortest)?)
}

/// Concentric one-way rings, with free arcs inwards and outwards by turns. Every cycle goes all the way
/// round, and a search covers nearly the whole graph before it closes one.
fn rings(side: u32) -> Result<Digraph> {
    let around = (0..side * side).map(|v| ([v, v - v % side + (v + 1) % side], 1));
    let across = (side..side * side).map(|v| (if v % 2 == 0 { [v, v - side] } else { [v - side, v] }, 0));
    let (arcs, lengths): (Vec<_>, Vec<_>) =
        around.chain(across).map(|(arc, length)| (arc.map(Vertex::new), length)).unzip();
    let (graph, _) = Graph::from_edges((side * side) as usize, &arcs)?;
    Ok(Digraph::new(graph, &arcs, Some(&lengths), true, Parallel::Shortest)?)
}

/// With a binary heap, stopping at the target. It is given the heights that make all lengths positive.
fn dijkstra(digraph: &Digraph, heights: &[i64], [source, target]: [Vertex; 2]) -> Option<i64> {
    let graph = digraph.graph();
    let mut best = vec![i64::MAX; graph.vertex_count()];
    best[source] = -heights[source];
    let mut heap = BinaryHeap::from([Reverse((best[source], source))]);
    while let Some(Reverse((key, u))) = heap.pop() {
        if u == target {
            return Some(key + heights[u]);
        } else if key > best[u] {
            continue;
        }
        for (v, length) in graph.darts(u).filter_map(|dart| Some((graph.head(dart), digraph.length(dart)?))) {
            let onwards = key + heights[u] + length - heights[v];
            if onwards < best[v] {
                best[v] = onwards;
                heap.push(Reverse((onwards, v)));
            }
        }
    }
    None
}

/// The mean number of vertices on a root path of the elimination tree.
fn mean_depth(graph: &Graph, order: &EliminationOrder) -> f64 {
    // The depths add up to the sizes of the subtrees, and those are the components as vertices join in order.
    let n = graph.vertex_count();
    let (mut towards_top, mut size): (Vec<_>, _) = ((0..n).collect(), vec![1usize; n]);
    for top in 0..n {
        for mut at in graph.neighbours(order.vertex_at(top)).iter().map(|&u| order.position_of(u)) {
            while at < top {
                let next = std::mem::replace(&mut towards_top[at], top);
                size[top] += if next == at { size[at] } else { 0 };
                at = if next == at { top } else { next };
            }
        }
    }
    size.iter().sum::<usize>() as f64 / n as f64
}
