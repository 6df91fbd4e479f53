//! The jobs whose rounds are counted, and their inputs.

use anyhow::Result;
use plansep::paths::{self, Digraph, Parallel};
use plansep::{Graph, Method, TreeChoice, Vertex};
use plansep_network::{Engine, Net, Outcome, ProtocolChoice, Report, Routing};

use crate::congest::Instance;

/// The root or source of every run.
const SOURCE: Vertex = Vertex::new(0);
const GREATEST_LENGTH: u64 = 100;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Job {
    Path,
    Paper,
    Sampled,
    Embed,
    Dfs,
    Decompose,
    Reach,
    Scc,
    Sssp,
    /// `sssp` on lengths under which shortest paths have many arcs.
    SsspWinding,
    Labels,
    Girth,
    Diameter,
    /// To the last vertex.
    Maxflow,
    Mincut,
}

/// What one protocol made of a job.
pub struct Run {
    pub report: Report,
    /// The part of the answer on which all protocols must agree.
    pub unique: Vec<Option<i64>>,
}

impl Job {
    pub fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self).map(|value| value.get_name().to_owned()).unwrap_or_default()
    }

    pub fn is_separator(self) -> bool {
        matches!(self, Self::Path | Self::Paper | Self::Sampled)
    }

    /// Ours first.
    pub fn protocols(self) -> &'static [ProtocolChoice] {
        match self {
            Self::Dfs | Self::Reach | Self::Sssp | Self::SsspWinding => ProtocolChoice::ALL,
            _ => &[ProtocolChoice::Separator, ProtocolChoice::Gather],
        }
    }

    pub fn run(self, instance: &Instance, protocol: ProtocolChoice) -> Result<Run> {
        let (mut engine, graph) = (Engine::congest().with_protocol(protocol), instance.embedding.graph());
        let digraph = self.arcs(graph)?;
        let net = Net::from((&instance.embedding, &digraph));
        let sink = graph.vertices().next_back().unwrap_or(SOURCE);
        let mut separate = |method| -> Result<Run> {
            let outcome = instance.separate(&mut engine, method, TreeChoice::Bfs, Routing::Auto)?;
            Ok(Run::of(outcome, |_| []))
        };
        Ok(match self {
            Self::Path => separate(Method::Path)?,
            Self::Paper => separate(Method::Paper)?,
            Self::Sampled => separate(Method::Sampled)?,
            Self::Embed => {
                let (sorted, _) = Graph::from_edges(graph.vertex_count(), &Vec::from_iter(graph.edges()))?;
                Run::of(engine.embed(&sorted)?, |embedding| [Some(embedding.face_count() as i64)])
            }
            Self::Dfs => Run::of(engine.dfs(net, SOURCE)?, |_| []),
            Self::Decompose => Run::of(engine.decompose(net)?, |_| []),
            Self::Reach => {
                Run::of(engine.reach(net, SOURCE)?, |all| all.into_iter().map(|v| Some(v.number().into())))
            }
            Self::Scc => Run::of(engine.scc(net)?, |found| found.of.into_iter().map(|of| Some(of.into()))),
            Self::Sssp | Self::SsspWinding => Run::of(engine.sssp(net, SOURCE)?, |tree| tree.distance),
            Self::Labels => Run::of(engine.distance_labels(net)?, |labels| {
                graph.vertices().map(move |v| labels.distance(v, sink))
            }),
            Self::Girth => Run::of(engine.girth(net)?, |cycle| [cycle.map(|cycle| cycle.weight)]),
            Self::Diameter => Run::of(engine.diameter(net)?, |found| [found.map(|found| found.length)]),
            Self::Maxflow => Run::of(engine.maximum_flow(net, SOURCE, sink)?, |flow| [Some(flow.value)]),
            Self::Mincut => Run::of(engine.minimum_cut(net)?, |cut| [Some(cut.value)]),
        })
    }

    fn arcs(self, graph: &Graph) -> Result<Digraph> {
        let length = |u, v| 1 + (scrambled(u, v) % GREATEST_LENGTH) as i64;
        match self {
            // One edge in five is one-way, away from its lesser end.
            Self::Reach | Self::Scc | Self::Sssp | Self::Labels | Self::Girth => {
                with_lengths(graph, |u, v| {
                    (u < v || !(scrambled(u, v) / GREATEST_LENGTH).is_multiple_of(5)).then(|| length(u, v))
                })
            }
            Self::Maxflow | Self::Mincut => with_lengths(graph, |u, v| Some(length(u, v))),
            Self::SsspWinding => {
                let parent = paths::dfs(graph, SOURCE)?.parent;
                let long = graph.vertex_count() as i64;
                with_lengths(graph, |u, v| Some(if parent[u] == v || parent[v] == u { 1 } else { long }))
            }
            _ => Ok(Digraph::unit(graph.clone())),
        }
    }
}

impl Run {
    fn of<T, U: IntoIterator<Item = Option<i64>>>(outcome: Outcome<T>, unique: impl FnOnce(T) -> U) -> Self {
        Self { report: outcome.report, unique: unique(outcome.answer).into_iter().collect() }
    }
}

/// A hash of an arc's ends.
fn scrambled(u: Vertex, v: Vertex) -> u64 {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = (u64::from(u.number()) << 32 | u64::from(v.number())).wrapping_mul(ODD);
    (mixed ^ mixed >> 29).wrapping_mul(ODD) >> 32
}

fn with_lengths(graph: &Graph, length: impl Fn(Vertex, Vertex) -> Option<i64>) -> Result<Digraph> {
    let darts = graph.edges().flat_map(|[u, v]| [[u, v], [v, u]]);
    let (arcs, lengths): (Vec<_>, Vec<_>) = darts.filter_map(|[u, v]| Some(([u, v], length(u, v)?))).unzip();
    Ok(Digraph::new(graph.clone(), &arcs, Some(&lengths), true, Parallel::Shortest)?)
}
