//! `separate`, of a graph or of its parts.

use numpy::{PyArrayMethods, PyReadonlyArray1};
use plansep::{
    Balance, Error, Minimise, PartSeparator, Separable, SeparateOptions, Separator, TreeChoice, Vertex,
    Weights,
};
use plansep_network::unstable::method_named;
use plansep_network::{Engine, Outcome, Routing};
use pyo3::prelude::*;

use crate::arrays::{Array, Indices, Numbers, numbers};
use crate::engine::{EngineChoice, Solved};
use crate::graph::Graph;
use crate::order::effort_named;
use crate::picture::{Figure, Shown};
use crate::refusal::Refusal;
use crate::settings::routing_named;

/// Python has checked the names.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Request<'py> {
    method: String,
    balance: (u64, u64),
    effort: String,
    minimise: String,
    routing: String,
    depth_first: bool,
    tree: Option<Indices<'py>>,
    root: Option<u32>,
    seed: u64,
    weights: Option<PyReadonlyArray1<'py, u64>>,
    parts: Option<PyReadonlyArray1<'py, u64>>,
}

struct Problem {
    graph: Graph,
    weights: Weights,
    parts: Option<Vec<u64>>,
    options: SeparateOptions,
    routing: Routing,
}

impl Request<'_> {
    fn problem(self, py: Python, graph: Graph) -> PyResult<Problem> {
        let refuse = |error: Error| Refusal::from(error).into_error(py);
        let mut options = SeparateOptions::default();
        options.method = method_named(&self.method).unwrap_or_default();
        options.balance = Balance::new(self.balance.0, self.balance.1).map_err(refuse)?;
        options.effort = effort_named(&self.effort);
        options.minimise = if self.minimise == "weight" { Minimise::Weight } else { Minimise::Vertices };
        options.root = self.root.map(Vertex::new);
        options.seed = self.seed;
        options.tree = match self.tree {
            Some(ends) => TreeChoice::Edges(ends.pairs()?),
            None if self.depth_first => TreeChoice::Dfs,
            None => TreeChoice::Bfs,
        };
        let routing = routing_named(&self.routing);
        let weights = match self.weights {
            Some(weights) => Weights::new(weights.to_vec()?).map_err(refuse)?,
            None => Weights::unit(graph.adjacency().vertex_count()),
        };
        let parts = self.parts.map(|parts| parts.to_vec()).transpose()?;
        Ok(Problem { graph, weights, parts, options, routing })
    }
}

impl Problem {
    fn locally(&self) -> Result<Shown, Error> {
        match self.graph.embedding() {
            Ok(embedding) => self.on(embedding),
            // Splitting into parts needs paired darts.
            Err(_) if self.parts.is_some() => self.on(self.graph.lists()),
            Err(_) => self.on(&*self.graph.adjacency()),
        }
    }

    fn on(&self, graph: &impl Separable) -> Result<Shown, Error> {
        let Self { weights, options, .. } = self;
        match &self.parts {
            None => plansep::separate(graph, weights, options).map(Shown::Separator),
            Some(parts) => plansep::separate_parts(graph, weights, parts, options).map(Shown::Parts),
        }
    }

    fn distributed(&self, engine: &mut Engine) -> Result<Outcome<Shown>, plansep_network::Error> {
        let (net, Self { weights, options, routing, .. }) = (self.graph.embedding()?, self);
        Ok(match &self.parts {
            None => engine.separate(net, weights, options, *routing)?.map(Shown::Separator),
            Some(parts) => engine.separate_parts(net, weights, parts, options, *routing)?.map(Shown::Parts),
        })
    }
}

/// The separator of the graph or of a part, in the graph's vertex numbers.
#[derive(IntoPyObject)]
struct Piece {
    /// Its number, vertices and edges.
    part: Option<(u64, usize, usize)>,
    separator: Numbers,
    total_weight: u64,
    side_weights: Vec<u64>,
    /// The ends, whether it is virtual, and what it comes after.
    closing_edge: Option<(Numbers, bool, Numbers)>,
    /// The root, the depth, and the edges with the parent first.
    tree: Option<(u32, usize, Array<u32>)>,
    too_heavy: Option<u32>,
    route: Vec<&'static str>,
}

impl Piece {
    /// Also enters the piece's vertices in `sides`.
    fn new(separator: &Separator, part: Option<&PartSeparator>, sides: &mut [u8]) -> Self {
        let global = |v: Vertex| part.map_or(v, |part| part.members[v]);
        let list = |local: &[Vertex]| numbers(&local.iter().copied().map(global).collect::<Vec<_>>());
        let vertices = || (0..).map(Vertex::new);
        vertices().zip(&separator.sides).for_each(|(v, &side)| sides[global(v)] = side as u8);
        let tree = separator.tree.as_ref().map(|tree| {
            let mut ends = Vec::with_capacity(2 * tree.parent.len());
            for (v, &parent) in vertices().zip(&tree.parent).filter(|(v, parent)| v != *parent) {
                ends.extend([global(parent).number(), global(v).number()]);
            }
            (global(tree.root).number(), tree.depth, Array(ends))
        });
        Self {
            part: part.map(|part| (part.part, part.members.len(), part.edge_count)),
            separator: list(&separator.vertices),
            total_weight: separator.total_weight,
            side_weights: separator.side_weights.clone(),
            closing_edge: separator.closing_edge.map(|e| (list(&e.ends), e.is_virtual, list(&e.after))),
            tree,
            too_heavy: separator.too_heavy.map(|v| global(v).number()),
            route: separator.route.steps().collect(),
        }
    }
}

#[derive(IntoPyObject)]
pub(crate) struct Answer {
    pieces: Vec<Piece>,
    sides: Array<u8>,
    figure: Figure,
}

#[pyfunction]
pub(crate) fn separate(py: Python, graph: &Graph, request: Request, engine: EngineChoice) -> Solved<Answer> {
    let present = |shown: Shown, problem: &Problem, replay| {
        let mut sides = vec![0; problem.graph.adjacency().vertex_count()];
        let pieces = match &shown {
            Shown::Separator(separator) => vec![Piece::new(separator, None, &mut sides)],
            Shown::Parts(parts) => {
                parts.iter().map(|p| Piece::new(&p.separator, Some(p), &mut sides)).collect()
            }
            _ => Vec::new(),
        };
        Answer { pieces, sides: Array(sides), figure: Figure::new(&problem.graph, shown, replay) }
    };
    let problem = request.problem(py, graph.clone())?;
    engine.solve(py, problem, Problem::locally, |engine, problem| problem.distributed(engine), present)
}
