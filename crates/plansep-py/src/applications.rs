//! The applications, each on either engine.

use std::sync::Arc;

use numpy::{PyArrayMethods, PyReadonlyArray1};
use plansep::flows::{self, MaximumFlow, MinimumCut};
use plansep::paths::{self, Cycle, Decomposition, DfsTree, Diameter, Digraph, Parallel, ShortestPaths};
use plansep::{Components, Error, Vertex};
use plansep_network::{Engine, Net, Outcome};
use pyo3::prelude::*;

use crate::arrays::{Array, Indices, Numbers, numbers, parents};
use crate::engine::{EngineChoice, Solved};
use crate::graph::{Graph, Rows, rows};
use crate::labels::Labels;
use crate::picture::{Figure, Shown};
use crate::worker;

/// The ends, the lengths, and whether the arcs are directed.
type Arcs<'py> = (Indices<'py>, Option<PyReadonlyArray1<'py, i64>>, bool);

/// A graph with its arcs. For the distributed engine, the graph must be embedded.
#[pyclass(frozen, module = "plansep._native")]
pub(crate) struct Problem {
    graph: Graph,
    digraph: Arc<Digraph>,
    engine: EngineChoice,
}

impl Problem {
    fn solve<T, U: Send + 'static>(
        &self,
        py: Python,
        local: impl FnOnce(&Digraph) -> Result<T, Error> + Send + 'static,
        protocol: impl FnOnce(&mut Engine, Net) -> Result<Outcome<T>, plansep_network::Error> + Send + 'static,
        present: impl FnOnce(T, &Digraph) -> U + Send + 'static,
    ) -> Solved<U> {
        self.engine.solve(
            py,
            (self.graph.clone(), self.digraph.clone()),
            |(_, digraph)| local(digraph),
            |engine, (graph, digraph)| protocol(engine, (graph.embedding()?, &**digraph).into()),
            |answer, (_, digraph), _| present(answer, digraph),
        )
    }
}

#[derive(IntoPyObject)]
struct Bags {
    depth: usize,
    parents: Vec<Option<usize>>,
    ends: Rows,
    separators: Rows,
    figure: Figure,
}

#[derive(IntoPyObject)]
struct Flow {
    value: i64,
    source_side: Numbers,
    /// Those of every arc; of an undirected edge once, along its flow.
    ends: Numbers,
    amounts: Array<i64>,
}

impl Flow {
    fn new(flow: MaximumFlow, network: &Digraph) -> Self {
        let (graph, mut ends, mut amounts) = (network.graph(), Vec::new(), Vec::new());
        for (tail, dart) in graph.vertices().flat_map(|v| graph.darts(v).map(move |dart| (v, dart))) {
            let (head, amount) = (graph.head(dart), flow.flows[dart]);
            if network.length(dart).is_some() && (network.is_directed() || (amount, head) > (0, tail)) {
                ends.extend([tail, head]);
                amounts.push(amount.max(0));
            }
        }
        let source_side = numbers(&flow.source_side);
        Self { value: flow.value, source_side, ends: numbers(&ends), amounts: Array(amounts) }
    }
}

#[pymethods]
impl Problem {
    #[new]
    fn new(
        py: Python,
        graph: &Graph,
        arcs: Option<Arcs>,
        summed: bool,
        engine: EngineChoice,
    ) -> PyResult<Self> {
        let copy = |(ends, lengths, directed): Arcs| -> PyResult<_> {
            Ok((ends.pairs()?, lengths.map(|lengths| lengths.to_vec()).transpose()?, directed))
        };
        let (graph, arcs) = (graph.clone(), arcs.map(copy).transpose()?);
        let parallel = if summed { Parallel::Sum } else { Parallel::Shortest };
        worker::run(py, move || {
            let lists = graph.lists().clone();
            let digraph = match arcs {
                Some((ends, lengths, directed)) => {
                    Digraph::new(lists, &ends, lengths.as_deref(), directed, parallel)?
                }
                None => Digraph::unit(lists),
            };
            Ok(Self { graph, digraph: Arc::new(digraph), engine })
        })
    }

    /// The parents and the depth.
    fn dfs(&self, py: Python, root: u32) -> Solved<(Numbers, usize)> {
        let root = Vertex::new(root);
        let present = |tree: DfsTree, digraph: &Digraph| {
            let above = digraph.graph().vertices().map(|v| Some(tree.parent[v]).filter(|&u| u != v));
            (parents(above), tree.depth)
        };
        self.solve(py, move |d| paths::dfs(d.graph(), root), move |e, net| e.dfs(net, root), present)
    }

    fn decompose(&self, py: Python) -> Solved<Bags> {
        let present = |found: Decomposition, graph: &Graph, replay| Bags {
            depth: found.depth,
            parents: found.bags.iter().map(|bag| bag.parent).collect(),
            ends: rows(found.bags.iter().map(|bag| bag.edges.as_flattened().iter().copied())),
            separators: rows(found.bags.iter().map(|bag| bag.separator.iter().copied())),
            figure: Figure::new(graph, Shown::Decomposition(found), replay),
        };
        self.engine.solve(
            py,
            self.graph.clone(),
            |graph| graph.embedding().map(paths::decompose),
            |engine, graph| engine.decompose(graph.embedding()?),
            present,
        )
    }

    fn distance_labels(&self, py: Python) -> Solved<Labels> {
        self.solve(py, paths::distance_labels, |e, net| e.distance_labels(net), |labels, _| labels.into())
    }

    fn reach_labels(&self, py: Python) -> Solved<Labels> {
        self.solve(py, paths::reach_labels, |e, net| e.reach_labels(net), |labels, _| labels.into())
    }

    fn route_labels(&self, py: Python) -> Solved<Labels> {
        self.solve(py, paths::route_labels, |e, net| e.route_labels(net), |labels, _| labels.into())
    }

    /// The length and the ends.
    fn diameter(&self, py: Python) -> Solved<Option<(i64, Numbers)>> {
        let present = |found: Option<Diameter>, _: &Digraph| found.map(|d| (d.length, numbers(&d.ends)));
        self.solve(py, paths::diameter, |e, net| e.diameter(net), present)
    }

    /// The distances, with the greatest `i64` for none, and the parents.
    fn sssp(&self, py: Python, source: u32) -> Solved<(Array<i64>, Numbers)> {
        let source = Vertex::new(source);
        let present = |tree: ShortestPaths, _: &Digraph| {
            (tree.distance.iter().map(|d| d.unwrap_or(i64::MAX)).collect(), parents(tree.parent.into_iter()))
        };
        self.solve(py, move |d| paths::sssp(d, source), move |e, net| e.sssp(net, source), present)
    }

    fn reach(&self, py: Python, source: u32) -> Solved<Numbers> {
        let source = Vertex::new(source);
        self.solve(
            py,
            move |d| paths::reach(d, source),
            move |e, net| e.reach(net, source),
            |all, _| numbers(&all),
        )
    }

    /// Each vertex's component.
    fn scc(&self, py: Python) -> Solved<Numbers> {
        let present = |found: Components, _: &Digraph| found.of.into_iter().map(i64::from).collect();
        self.solve(py, |d| Ok(paths::scc(d)), |e, net| e.scc(net), present)
    }

    fn girth(&self, py: Python) -> Solved<Option<(i64, Numbers)>> {
        let present = |cycle: Option<Cycle>, _: &Digraph| cycle.map(|c| (c.weight, numbers(&c.vertices)));
        self.solve(py, paths::girth, |e, net| e.girth(net), present)
    }

    fn maxflow(&self, py: Python, source: u32, sink: u32) -> Solved<Flow> {
        let (source, sink) = (Vertex::new(source), Vertex::new(sink));
        self.solve(
            py,
            move |network| flows::maximum_flow(network, source, sink),
            move |engine, net| engine.maximum_flow(net, source, sink),
            Flow::new,
        )
    }

    fn mincut(&self, py: Python) -> Solved<(i64, Numbers)> {
        let present = |cut: MinimumCut, _: &Digraph| (cut.value, numbers(&cut.side));
        self.solve(py, flows::minimum_cut, |e, net| e.minimum_cut(net), present)
    }
}
