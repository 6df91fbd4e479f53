//! Maximum flow beside general codes, which run as programs of their own, and the global minimum cut.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use plansep::paths::{Digraph, Parallel};
use plansep::unstable::BreadthFirst;
use plansep::{Graph, Vertex, flows};

use crate::corpus::Corpus;
use crate::measure::{best_of, timed};
use crate::table::{Comparison, Figure};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    corpus: Corpus,
    /// A Python that has the `ortools` package. LEMON's and Boost's headers must be installed too.
    #[arg(long, default_value = "python3")]
    python: PathBuf,
    /// Seconds after which a peer is stopped, and counted with that time.
    #[arg(long, default_value_t = 20)]
    patience: u32,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (folder, peers) = (tempfile::tempdir()?, Path::new(env!("CARGO_MANIFEST_DIR")).join("peers"));
    let [program, file] = ["flows", "instance"].map(|name| folder.path().join(name));
    let built = Command::new("c++")
        .args(["-O3", "-DNDEBUG", "-std=c++17", "-w", "-o"])
        .arg(&program)
        .arg(peers.join("flows.cpp"))
        .arg("-llemon")
        .status()?;
    ensure!(
        built.success(),
        "the peers need LEMON and Boost.Graph (Debian: liblemon-dev, libboost-graph-dev)"
    );
    let commands = [
        [program.clone(), "lemon".into()],
        [program, "boost".into()],
        [arguments.python.clone(), peers.join("flows.py")],
    ];

    let titles = [
        "graph",
        "value",
        "LEMON ms",
        "BK ms",
        "OR-Tools ms",
        "ms",
        "×",
        "embed ms",
        "× with it",
        "mincut ms",
    ];
    let mut table = Comparison::start(&titles);
    let notes = arguments.corpus.for_each(|name, graph| {
        for (case, forced) in [("far", false), ("forced", true)] {
            let (network, [source, sink]) = instance(graph, forced)?;
            write_instance(&file, &network, source, sink)?;
            let (network, embedding) = timed(|| network.embedded());
            let (flow, seconds) = best_of(2, || flows::maximum_flow(&network, source, sink))?;
            let times = commands
                .iter()
                .map(|command| peer(command, &file, flow.value, arguments.patience))
                .collect::<Result<Vec<f64>>>()?;
            let fastest = times.iter().copied().fold(f64::INFINITY, f64::min);
            let mut row = vec![Figure::Count(flow.value as usize)];
            row.extend(times.into_iter().chain([seconds]).map(Figure::Seconds));
            row.extend([
                Figure::Speedup(fastest / seconds),
                Figure::Seconds(embedding),
                Figure::Speedup(fastest / (seconds + embedding)),
            ]);
            row.push(Figure::Seconds(best_of(1, || flows::minimum_cut(&network))?.1));
            table.row(&format!("{name}, {case}"), row);
        }
        Ok(())
    })?;
    table.finish();
    notes.iter().for_each(|note| eprintln!("{note}"));
    Ok(())
}

/// The peer's seconds. Its value must be ours.
fn peer(command: &[PathBuf; 2], file: &Path, value: i64, patience: u32) -> Result<f64> {
    let output = Command::new("timeout").arg((patience + 2).to_string()).args(command).arg(file).output()?;
    if output.status.code() == Some(124) {
        return Ok(patience.into());
    }
    let text = String::from_utf8(output.stdout)?;
    let (theirs, seconds) =
        text.trim().split_once(' ').with_context(|| String::from_utf8_lossy(&output.stderr).into_owned())?;
    ensure!(theirs.parse::<i64>()? == value, "{command:?} finds {theirs}, and we {value}");
    Ok(seconds.parse()?)
}

/// Capacities from 1 to 100 each way. The terminals lie a tenth of the vertices in from the two ends of a
/// long search. To force the cut away, the arcs of the 5% nearest each get 10,000 times as much.
fn instance(graph: &Graph, forced: bool) -> Result<(Digraph, [Vertex; 2])> {
    let mut search = BreadthFirst::new(graph.vertex_count());
    search.run(graph, &[graph.vertices().next().context("no vertex")?], |_, _| true);
    search.run(graph, &[search.deepest()], |_, _| true);
    let reached = search.reached().len();
    let terminals = [1, 9].map(|tenths| search.reached()[reached * tenths / 10]);
    let mut boost = vec![1; graph.vertex_count()];
    for terminal in terminals.into_iter().filter(|_| forced) {
        search.run(graph, &[terminal], |_, _| true);
        for &v in &search.reached()[..reached / 20] {
            boost[v] = 10_000;
        }
    }
    let arcs: Vec<[Vertex; 2]> = graph.edges().flat_map(|[u, v]| [[u, v], [v, u]]).collect();
    let mut state = crate::corpus::SEED;
    let capacity = |&[u, v]: &[Vertex; 2]| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (1 + (state >> 33) as i64 % 100) * i64::min(boost[u], boost[v])
    };
    let capacities: Vec<i64> = arcs.iter().map(capacity).collect();
    Ok((Digraph::new(graph.clone(), &arcs, Some(&capacities), true, Parallel::Sum)?, terminals))
}

fn write_instance(file: &Path, network: &Digraph, source: Vertex, sink: Vertex) -> Result<()> {
    let graph = network.graph();
    let mut numbers = [graph.vertex_count(), graph.edge_count(), source.index(), sink.index()]
        .map(|number| number as i64)
        .to_vec();
    for dart in
        graph.vertices().flat_map(|v| graph.darts(v)).filter(|&dart| graph.tail(dart) < graph.head(dart))
    {
        numbers.extend([graph.tail(dart), graph.head(dart)].map(|v| i64::from(v.number())));
        numbers.extend([dart, graph.twin(dart)].map(|dart| network.length(dart).unwrap_or(0)));
    }
    Ok(std::fs::write(file, numbers.into_iter().flat_map(i64::to_ne_bytes).collect::<Vec<u8>>())?)
}
