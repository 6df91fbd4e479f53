//! Every application, on both engines, against the oracle.

use std::panic::{AssertUnwindSafe, catch_unwind};

use plansep::generate::{Family, generate};
use plansep::paths::{self, Digraph, Parallel, Route, ShortestPaths};
use plansep::{Embedding, Vertex};
use plansep_network::{Engine, Error, Outcome, ProtocolChoice};

use crate::inputs::{Random, embedded, from_edges};
use crate::oracle::{Matrix, ancestors, check_decomposition, check_dfs};

/// Graphs of 1, 2 and 3 vertices, then each family at three random sizes.
pub fn graphs(random: &mut Random, most: usize) -> Vec<Embedding> {
    let triangle = [[0, 1], [1, 2], [2, 0]];
    let mut graphs = [(1, 0), (2, 1), (3, 2), (3, 3)].map(|(n, m)| from_edges(n, &triangle[..m])).to_vec();
    for &family in Family::ALL {
        for limit in [8, most / 2, most] {
            graphs.push(generate(family, 4 + random.below(limit), random.below(99) as u64).unwrap().graph);
        }
    }
    let connected = graphs.iter().filter(|graph| graph.components().count == 1);
    connected.map(|graph| random.scrambled(graph)).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// Lengths from 0 up, on edges that count both ways.
    Undirected,
    /// Negative arcs and one-way arcs, but no negative cycle.
    Shifted,
    /// As `Shifted`, and most cycles have length zero.
    Flat,
    /// As `Shifted`, with lengths of 45 bits.
    Huge,
    Acyclic,
    /// As `Shifted`, with one arc or loop lowered, which tends to make a cycle negative.
    Lowered,
    /// As `Undirected`, lowered likewise.
    LoweredEdge,
}

const KINDS: [Kind; 7] = [
    Kind::Undirected,
    Kind::Shifted,
    Kind::Flat,
    Kind::Huge,
    Kind::Acyclic,
    Kind::Lowered,
    Kind::LoweredEdge,
];

pub struct Case<'a> {
    pub embedding: &'a Embedding,
    pub digraph: Digraph,
    pub matrix: Matrix,
    pub source: Vertex,
}

fn arcs(embedding: &Embedding, kind: Kind, directed: bool, random: &mut Random) -> Vec<([Vertex; 2], i64)> {
    let graph = embedding.graph();
    let height: Vec<_> =
        graph.vertices().map(|_| if directed { random.below(40) as i64 } else { 0 }).collect();
    let (one_way, mut arcs) = (random.below(5), Vec::new());
    for [u, v] in graph.edges() {
        let is_forward =
            if kind == Kind::Acyclic { (height[u], u) < (height[v], v) } else { random.below(2) == 0 };
        let [u, v] = if is_forward { [u, v] } else { [v, u] };
        let back = (kind != Kind::Acyclic && random.below(4) >= one_way).then_some([v, u]);
        let parallel = (random.below(9) == 0).then_some([u, v]);
        for [u, v] in [[u, v]].into_iter().chain(back).chain(parallel) {
            let own = if kind == Kind::Flat { random.below(5) / 4 } else { random.below(20) } as i64;
            arcs.push(([u, v], (own + height[u] - height[v]) << if kind == Kind::Huge { 40 } else { 0 }));
        }
    }
    if random.below(6) == 0 || arcs.is_empty() {
        arcs.push(([Vertex::new(0); 2], 1));
    }
    if matches!(kind, Kind::Lowered | Kind::LoweredEdge) {
        let chosen = random.below(arcs.len());
        arcs[chosen].1 -= random.below(80) as i64;
    }
    arcs
}

/// Checks every kind of arcs on every graph, and prints the case that fails.
pub fn for_cases(seed: u64, check: impl Fn(&Case)) {
    let mut random = Random::new(seed);
    for embedding in &graphs(&mut random, 50) {
        let (graph, n) = (embedding.graph(), embedding.graph().vertex_count());
        for kind in KINDS {
            let directed = !matches!(kind, Kind::Undirected | Kind::LoweredEdge);
            let arcs = arcs(embedding, kind, directed, &mut random);
            let mut matrix = Matrix(vec![vec![None; n]; n]);
            for &([u, v], length) in &arcs {
                for [u, v] in [[u, v], if directed { [u, v] } else { [v, u] }] {
                    matrix.0[u][v] = Some(matrix.0[u][v].unwrap_or(length).min(length));
                }
            }
            let (ends, lengths): (Vec<_>, Vec<_>) = arcs.iter().copied().unzip();
            let digraph =
                Digraph::new(graph.clone(), &ends, Some(&lengths), directed, Parallel::Shortest).unwrap();
            let case = Case { embedding, digraph, matrix, source: Vertex::new(random.below(n) as u32) };
            let passed = catch_unwind(AssertUnwindSafe(|| check(&case))).is_ok();
            assert!(passed, "{kind:?} from {:?} on {n} vertices: {arcs:?}", case.source);
        }
    }
}

impl Case<'_> {
    /// Both engines' answers; or none, having checked that each shows a negative cycle.
    pub fn answers<T>(&self, local: Result<T, plansep::Error>, congest: Result<Outcome<T>, Error>) -> Vec<T> {
        let congest = congest.map(|outcome| outcome.answer).map_err(|error| match error {
            Error::NegativeCycle(found) => plansep::Error::NegativeCycle(found.answer),
            Error::Input(error) => error,
            other => panic!("{other}"),
        });
        if self.matrix.distances().is_some() {
            return vec![local.unwrap(), congest.unwrap()];
        }
        for answer in [local, congest] {
            let Err(plansep::Error::NegativeCycle(cycle)) = answer else {
                panic!("a negative cycle was missed")
            };
            assert!(self.matrix.cycle(&cycle) < 0);
        }
        Vec::new()
    }

    pub fn check_tree(&self, tree: &ShortestPaths) {
        let &Self { embedding, ref matrix, source, .. } = self;
        assert_eq!(tree.distance, matrix.distances().unwrap()[source]);
        for v in embedding.graph().vertices() {
            let line = ancestors(v, matrix.0.len(), |u| tree.parent[u]);
            let length = line.windows(2).map(|arc| matrix.0[arc[1]][arc[0]].unwrap()).sum::<i64>();
            assert_eq!((line.last() == Some(&source)).then_some(length), tree.distance[v]);
            assert!(tree.distance[v].is_some() || line == [v]);
        }
    }

    pub fn pairs(&self) -> impl Iterator<Item = (Vertex, Vertex)> {
        let vertices = self.embedding.graph().vertices();
        vertices.clone().flat_map(move |u| vertices.clone().map(move |v| (u, v)))
    }
}

#[test]
fn trees_are_depth_first() {
    let mut random = Random::new(1);
    for embedding in graphs(&mut random, 200) {
        let graph = embedding.graph();
        let root = Vertex::new(random.below(graph.vertex_count()) as u32);
        check_dfs(graph, root, &paths::dfs(graph, root).unwrap());
        check_dfs(graph, root, &Engine::congest().dfs(&embedding, root).unwrap().answer);
    }
}

#[test]
fn bags_meet_only_in_separators() {
    for embedding in graphs(&mut Random::new(2), 200) {
        check_decomposition(embedding.graph(), &paths::decompose(&embedding));
        check_decomposition(embedding.graph(), &Engine::congest().decompose(&embedding).unwrap().answer);
    }
}

#[test]
fn labels_give_every_distance() {
    for_cases(3, |case @ &Case { embedding, ref digraph, ref matrix, .. }| {
        for labels in case
            .answers(paths::distance_labels(digraph), Engine::congest().distance_labels((embedding, digraph)))
        {
            let known = matrix.distances().unwrap();
            case.pairs().for_each(|(u, v)| assert_eq!(labels.distance(u, v), known[u][v]));
        }
    });
}

#[test]
fn shortest_paths_form_a_tree() {
    for_cases(4, |case @ &Case { embedding, ref digraph, source, .. }| {
        for tree in
            case.answers(paths::sssp(digraph, source), Engine::congest().sssp((embedding, digraph), source))
        {
            case.check_tree(&tree);
        }
    });
}

#[test]
fn reachability_ignores_lengths() {
    for_cases(5, |case @ &Case { embedding, ref digraph, ref matrix, source }| {
        let (known, mut engine) = (matrix.reaches(), Engine::congest());
        for labels in
            [paths::reach_labels(digraph).unwrap(), engine.reach_labels((embedding, digraph)).unwrap().answer]
        {
            case.pairs().for_each(|(u, v)| assert_eq!(labels.reaches(u, v), known[u][v]));
        }
        let reached: Vec<_> = embedding.graph().vertices().filter(|&v| known[source][v]).collect();
        assert_eq!(paths::reach(digraph, source).unwrap(), reached);
        assert_eq!(engine.reach((embedding, digraph), source).unwrap().answer, reached);
        let found = engine.scc((embedding, digraph)).unwrap().answer;
        case.pairs().for_each(|(u, v)| assert_eq!(found.of[u] == found.of[v], known[u][v] && known[v][u]));
        assert_eq!(paths::scc(digraph).of, found.of);
    });
}

#[test]
fn cycles_are_lightest() {
    for_cases(6, |case @ &Case { embedding, ref digraph, ref matrix, .. }| {
        for cycle in case.answers(paths::girth(digraph), Engine::congest().girth((embedding, digraph))) {
            assert_eq!(cycle.as_ref().map(|cycle| cycle.weight), matrix.girth(digraph.is_directed()));
            let Some(cycle) = cycle else { continue };
            assert_eq!(matrix.cycle(&cycle.vertices), cycle.weight);
            assert!(cycle.vertices.len() >= if digraph.is_directed() { 2 } else { 3 });
        }
    });
}

#[test]
fn unsuitable_inputs_are_refused() {
    let (grid, mut engine) = (embedded(Family::Grid, 9), Engine::congest());
    let apart = plansep::embed(&from_edges(4, &[[0, 1], [2, 3]])).unwrap();
    let digraph = Digraph::unit(apart.graph().clone());
    assert!(matches!(engine.scc((&grid, &digraph)), Err(Error::OtherGraph)));
    assert!(matches!(engine.scc((&apart, &digraph)), Err(Error::Disconnected { components: 2, .. })));
    assert!(matches!(engine.dfs(&grid, Vertex::new(9)), Err(Error::Input(plansep::Error::NoSuchVertex(_)))));
}

#[test]
fn routes_are_shortest_and_the_diameter_is_longest() {
    for_cases(16, |case @ &Case { embedding, ref digraph, ref matrix, .. }| {
        let (net, known) = ((embedding, digraph), matrix.distances());
        for protocol in [ProtocolChoice::Separator, ProtocolChoice::Gather] {
            let mut engine = Engine::congest().with_protocol(protocol);
            for labels in case.answers(paths::route_labels(digraph), engine.route_labels(net)) {
                for (u, v) in case.pairs() {
                    let walked = |route: Route| {
                        route.vertices.windows(2).map(|arc| matrix.0[arc[0]][arc[1]].unwrap()).sum()
                    };
                    assert_eq!(labels.route(u, v).unwrap().map(walked), known.as_ref().unwrap()[u][v]);
                }
            }
            match engine.diameter(net) {
                Ok(found) => {
                    let (found, known) = (found.answer.unwrap(), known.as_ref().unwrap());
                    assert_eq!(Some(found.length), known.iter().flatten().copied().max().unwrap());
                    assert_eq!(Some(found.length), known[found.ends[0]][found.ends[1]]);
                }
                Err(error) => assert!(
                    matches!(error, Error::Input(local) if paths::diameter(digraph) == Err(local.clone()))
                ),
            }
        }
    });
}
