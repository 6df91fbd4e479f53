//! Paths, labels and cycles against Floyd-Warshall and the definitions.

use std::collections::{BTreeMap, BTreeSet};

use plansep::generate::Family;
use plansep::paths::{self, Digraph, Hub, LabelKind, Labels, Parallel};
use plansep::{Components, Error, Graph, Vertex};

use crate::inputs::{Edges, Random, edges, for_random, graph, member, vertex};

pub type Matrix = Vec<Vec<Option<i128>>>;

pub fn digraph(n: usize, arcs: &[([usize; 2], i64)], directed: bool) -> Digraph {
    let (ends, lengths): (Edges, Vec<i64>) = arcs.iter().copied().unzip();
    let named: Vec<_> = ends.iter().map(|arc| arc.map(vertex)).collect();
    Digraph::new(graph(n, &ends), &named, Some(&lengths), directed, Parallel::Shortest).unwrap()
}

/// A random graph, and the least length of each arc by the definition.
pub struct Case {
    pub digraph: Digraph,
    pub arcs: Matrix,
}

impl Case {
    /// Often disconnected or not planar, with parallels, loops, zeros, and negative or huge lengths.
    pub fn new(random: &mut Random, size: usize, negative_cycles: bool) -> Self {
        let planar = random.planar(size);
        let (n, mut ends) = (planar.vertex_count(), edges(&planar));
        let extra = random.pick(&[0, 0, 3, 4 * n]).min(n * n);
        ends.extend((0..extra).map(|_| [random.below(n), random.below(n)]));
        let (directed, two_way) = (random.below(3) > 0, random.pick(&[0, 0, 30, 100]));
        let (least, spread) = random.pick(&[(0, 1), (1, 1), (0, 3), (1, 40), (100, 9)]);
        let hills = if directed { random.pick(&[1, 60]) } else { 1 };
        let height: Vec<i64> = (0..n).map(|_| random.below(hills) as i64).collect();
        let mut arcs = Vec::new();
        for [u, v] in ends {
            let [u, v] = random.pick(&[[u, v], [v, u]]);
            for [u, v] in [[u, v], [v, u]].into_iter().take(1 + usize::from(random.below(100) < two_way)) {
                let dip = if negative_cycles && random.below(n) < 2 { random.below(200) as i64 } else { 0 };
                arcs.push(([u, v], least + random.below(spread) as i64 + height[u] - height[v] - dip));
            }
        }
        let total: i64 = arcs.iter().map(|arc| arc.1.abs()).sum();
        let scale = random.pick(&[1, 1, Digraph::MAX_TOTAL / total.max(1)]);
        arcs.iter_mut().for_each(|arc| arc.1 *= scale);

        let mut matrix = vec![vec![None; n]; n];
        for &([u, v], length) in arcs.iter().filter(|([u, v], length)| u != v || *length < 0) {
            for [u, v] in [[u, v], [v, u]].into_iter().take(if directed { 1 } else { 2 }) {
                matrix[u][v] = lesser(matrix[u][v], Some(length.into()));
            }
        }
        Self { digraph: digraph(n, &arcs, directed), arcs: matrix }
    }

    fn weight(&self, cycle: &[Vertex]) -> i128 {
        assert_eq!(cycle.iter().collect::<BTreeSet<_>>().len(), cycle.len());
        let steps = cycle.iter().zip(cycle.iter().cycle().skip(1));
        steps.map(|(u, v)| self.arcs[u.index()][v.index()].unwrap()).sum()
    }
}

fn lesser(a: Option<i128>, b: Option<i128>) -> Option<i128> {
    a.into_iter().chain(b).min()
}

fn sum(a: Option<i128>, b: Option<i128>) -> Option<i128> {
    Some(a? + b?)
}

/// The distances, unless there is a negative cycle, and the weight of a lightest cycle of three or more
/// vertices if the arcs are symmetric: that is its greatest vertex k, two edges, and a path below k.
pub fn floyd_warshall(arcs: &Matrix) -> Option<(Matrix, Option<i128>)> {
    let (n, mut distance, mut girth) = (arcs.len(), arcs.clone(), None);
    (0..n).for_each(|v| distance[v][v] = lesser(distance[v][v], Some(0)));
    for k in 0..n {
        for (i, j) in (0..k).flat_map(|i| (0..i).map(move |j| (i, j))) {
            girth = lesser(girth, sum(distance[i][j], sum(arcs[j][k], arcs[k][i])));
        }
        if distance[k][k] < Some(0) {
            return None;
        }
        for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
            distance[i][j] = lesser(distance[i][j], sum(distance[i][k], distance[k][j]));
        }
    }
    Some((distance, girth))
}

fn check_paths(case: &Case, distance: &Matrix, source: usize) {
    let found = paths::sssp(&case.digraph, vertex(source)).unwrap();
    for (v, &known) in distance[source].iter().enumerate() {
        assert_eq!(found.distance[v].map(i128::from), known);
        assert_eq!(found.parent[v].is_some(), known.is_some() && v != source);
        if let Some(u) = found.parent[v].map(Vertex::index) {
            assert_eq!(sum(distance[source][u], case.arcs[u][v]), known);
            let climb = std::iter::successors(Some(vertex(v)), |&at| found.parent[at]);
            assert_eq!(climb.take(distance.len() + 1).last(), Some(vertex(source)));
        }
    }
    let reached: Vec<_> =
        (0..distance.len()).filter(|&v| distance[source][v].is_some()).map(vertex).collect();
    assert_eq!(paths::reach(&case.digraph, vertex(source)).unwrap(), reached);
}

#[test]
fn everything_agrees_with_floyd_warshall() {
    for_random(500, 90, |size, random| {
        let negative_cycles = random.below(4) == 0;
        let case = Case::new(random, size, negative_cycles);
        let (digraph, n) = (&case.digraph, case.arcs.len());
        let Some((distance, undirected_girth)) = floyd_warshall(&case.arcs) else {
            let sssp = paths::sssp(digraph, vertex(random.below(n)));
            for error in [sssp.err(), paths::distance_labels(digraph).err(), paths::girth(digraph).err()] {
                let Some(Error::NegativeCycle(cycle)) = error else { panic!("{error:?}") };
                assert!(case.weight(&cycle) < 0);
            }
            return assert!(paths::reach_labels(digraph).is_ok());
        };
        (0..n.min(3)).for_each(|_| check_paths(&case, &distance, random.below(n)));

        let (labels, reach) =
            (paths::distance_labels(digraph).unwrap(), paths::reach_labels(digraph).unwrap());
        let (components, mut directed_girth) = (paths::scc(digraph), None);
        for (u, v) in (0..n).flat_map(|u| (0..n).map(move |v| (u, v))) {
            assert_eq!(labels.distance(vertex(u), vertex(v)).map(i128::from), distance[u][v]);
            assert_eq!(reach.reaches(vertex(u), vertex(v)), distance[u][v].is_some());
            assert_eq!(components.of[u] == components.of[v], distance[u][v].and(distance[v][u]).is_some());
            directed_girth = lesser(directed_girth, sum(case.arcs[u][v], distance[v][u]));
        }
        let copy = digraph.graph().vertices().map(|v| labels.hubs(v).collect());
        assert_eq!(Labels::from_hubs(LabelKind::Distance, copy).unwrap(), labels);

        let (known, fewest) = if digraph.is_directed() { (directed_girth, 2) } else { (undirected_girth, 3) };
        let cycle = paths::girth(digraph).unwrap();
        assert_eq!(cycle.as_ref().map(|cycle| cycle.weight.into()), known);
        assert_eq!(cycle.as_ref().map(|cycle| case.weight(&cycle.vertices)), known);
        assert!(cycle.is_none_or(|cycle| cycle.vertices.len() >= fewest));
    });
}

/// Rings of heavy arcs, joined by light ones that run inwards and outwards by turns. Every cycle goes
/// round, so searches in vertex order are long, and the separator order takes over.
#[test]
fn girth_where_all_cycles_are_long() {
    for_random(20, 8, |size, random| {
        let (rings, length) = (20 + size, 24);
        let (n, mut arcs) = (rings * length, Vec::new());
        for v in 0..n {
            arcs.push(([v, v - v % length + (v + 1) % length], 1000 + random.below(1000) as i64));
            arcs.extend((v + length < n).then(|| ([[v, v + length], [v + length, v]][v % 2], 1)));
        }
        let digraph = digraph(n, &arcs, true);
        let closing = arcs.iter().filter(|([u, v], _)| u % length > v % length);
        let through = |&([u, v], length): &([usize; 2], i64)| {
            length + paths::sssp(&digraph, vertex(v)).unwrap().distance[u].unwrap()
        };
        assert_eq!(paths::girth(&digraph).unwrap().map(|cycle| cycle.weight), closing.map(through).min());
    });
}

#[test]
fn long_thin_graphs_have_short_labels() {
    let n = 60_000;
    let path = |step| (step..n).map(move |v| [v - step, v]);
    let rungs = (0..n / 2).map(|i| [2 * i, 2 * i + 1]);
    let shapes: [(Edges, Option<i64>); 4] = [
        (path(1).collect(), None),
        (path(1).chain([[n - 1, 0]]).collect(), Some(n as i64)),
        (path(2).chain(rungs).collect(), Some(4)),
        ((1..n).map(|v| [0, v]).chain(path(1)).collect(), Some(3)),
    ];
    for (shape, girth) in shapes {
        let undirected = Digraph::unit(graph(n, &shape));
        assert_eq!(paths::girth(&undirected).unwrap().map(|cycle| cycle.weight), girth);
        let forwards = digraph(n, &shape.iter().map(|&arc| (arc, 1)).collect::<Vec<_>>(), true);
        assert!(paths::reach_labels(&forwards).unwrap().max_entries() <= 64);
        for digraph in [undirected, forwards] {
            let labels = paths::distance_labels(&digraph).unwrap();
            assert!(labels.max_entries() <= 64, "{}", labels.max_entries());
            let found: Vec<_> = (0..n).map(|v| labels.distance(vertex(7), vertex(v))).collect();
            assert_eq!(found, paths::sssp(&digraph, vertex(7)).unwrap().distance);
        }
    }
}

#[test]
fn depth_first_trees_have_no_cross_edges() {
    for_random(200, 80, |size, random| {
        let graph = random.planar(size.max(1));
        let root = vertex(random.below(graph.vertex_count()));
        let tree = paths::dfs(&graph, root).unwrap();
        let above = |v| std::iter::successors(Some(v), |&at| Some(tree.parent[at]).filter(|&up| up != at));
        assert_eq!(tree.parent[root], root);
        assert!(
            graph.vertices().all(|v| tree.parent[v] == v || graph.neighbours(v).contains(&tree.parent[v]))
        );
        assert!(graph.edges().all(|[u, v]| above(u).any(|at| at == v) || above(v).any(|at| at == u)));
        assert_eq!(graph.vertices().map(|v| above(v).count() - 1).max(), Some(tree.depth));
    });
}

/// The most edges from `start` to a vertex of `edges`, which must be connected.
fn eccentricity(edges: &[[Vertex; 2]], start: Vertex) -> usize {
    let (mut reached, mut steps) = (BTreeSet::from([start]), 0);
    while !edges.as_flattened().iter().all(|v| reached.contains(v)) {
        let touched: Vec<_> = edges.iter().filter(|edge| edge.iter().any(|v| reached.contains(v))).collect();
        let before = reached.len();
        reached.extend(touched.into_iter().flatten());
        assert!(reached.len() > before, "a bag is not connected");
        steps += 1;
    }
    steps
}

#[test]
fn the_decomposition_keeps_its_invariants() {
    for_random(150, 250, |size, random| {
        let embedding = random.embedding(size);
        let (graph, found) = (embedding.graph(), paths::decompose(&embedding));
        let vertices = |edges: &[[Vertex; 2]]| edges.iter().flatten().copied().collect::<BTreeSet<_>>();
        let (mut levels, mut uses) = (Vec::<(usize, usize)>::new(), BTreeMap::new());
        for (index, bag) in found.bags.iter().enumerate() {
            let start = bag.edges.first().map_or_else(|| bag.separator[0], |edge| edge[0]);
            let radius = eccentricity(&bag.edges, start);
            let (level, height) = bag.parent.map_or((0, radius), |up| (levels[up].0 + 1, levels[up].1));
            levels.push((level, height));
            assert!(radius <= (level + 1) * (2 * height + 1));
            bag.edges.iter().for_each(|edge| *uses.entry((level, *edge)).or_insert(0) += 1);
            let separator: BTreeSet<_> = bag.separator.iter().copied().collect();
            match found.bags.iter().filter(|child| child.parent == Some(index)).collect::<Vec<_>>()[..] {
                [] if bag.edges.is_empty() => assert_eq!(graph.degree(start), 0),
                [] => assert!(bag.edges.len() <= 8.max(2 * height) && separator == vertices(&bag.edges)),
                [a, b] => {
                    assert!(
                        a.edges.iter().chain(&b.edges).collect::<BTreeSet<_>>().into_iter().eq(&bag.edges)
                    );
                    assert_eq!(separator, &vertices(&a.edges) & &vertices(&b.edges));
                    assert!(separator.len() <= 2 * height + 1);
                }
                _ => panic!("a bag has no children or two"),
            }
        }
        assert!(uses.values().all(|&count| count <= 2));
        let top: BTreeSet<_> = uses.keys().filter(|key| key.0 == 0).map(|key| key.1).collect();
        assert_eq!(top, graph.edges().collect());
        assert_eq!(found.bags.iter().filter(|bag| bag.parent.is_none()).count(), embedding.component_count());
        assert_eq!(found.depth, levels.iter().map(|level| level.0).max().unwrap_or(0));
        assert!(found.depth as f64 <= (graph.dart_count().max(1) as f64).log(4.0 / 3.0));
    });
}

#[test]
fn parallel_arcs_merge_and_bad_input_is_refused() {
    let [a, b, c] = [0, 1, 2].map(vertex);
    let edge = || graph(3, &[[0, 1]]);
    let lengths = |directed, parallel| {
        let digraph = Digraph::new(edge(), &[[a, b], [a, b], [b, a]], Some(&[5, 3, 4]), directed, parallel);
        [(a, b), (b, a)].map(|(u, v)| digraph.as_ref().unwrap().length(edge().dart_between(u, v).unwrap()))
    };
    assert_eq!(lengths(true, Parallel::Shortest), [Some(3), Some(4)]);
    assert_eq!(lengths(true, Parallel::Sum), [Some(8), Some(4)]);
    assert_eq!(lengths(false, Parallel::Sum), [Some(12), Some(12)]);

    let refusal =
        |arc, lengths: &[i64]| Digraph::new(edge(), &[arc], Some(lengths), true, Parallel::Sum).err();
    assert_eq!(refusal([a, c], &[1]), Some(Error::NoSuchEdge(a, c)));
    assert_eq!(refusal([a, vertex(3)], &[1]), Some(Error::NoSuchVertex(vertex(3))));
    assert_eq!(refusal([a, b], &[i64::MIN]), Some(Error::Overflow("lengths")));
    assert!(matches!(refusal([a, b], &[]), Some(Error::WrongLength { .. })));
    let small = Digraph::unit(member(Family::Grid, 4));
    let stranger = Some(Error::NoSuchVertex(vertex(99)));
    assert_eq!(paths::sssp(&small, vertex(99)).err(), stranger);
    assert_eq!(paths::reach(&small, vertex(99)).err(), stranger);
    assert_eq!(paths::dfs(small.graph(), vertex(99)).err(), stranger);

    let collected = |hub| Labels::from_hubs(LabelKind::Distance, [vec![hub]].into_iter()).err();
    assert_eq!(collected(Hub::new(vertex(99), Some(0), None)), stranger);
    assert_eq!(collected(Hub::new(a, None, Some(i64::MAX))), Some(Error::Overflow("lengths")));
    assert_eq!(Components::from_labels(&[u32::MAX, 4, u32::MAX, 0]).of, [0, 1, 0, 2]);
}

#[test]
fn labels_that_would_not_fit_are_refused() {
    let (n, random) = (40_000, &mut Random::new(1));
    let tangle: Graph = graph(n, &(0..6 * n).map(|_| [random.below(n), random.below(n)]).collect::<Vec<_>>());
    let refusal = paths::distance_labels(&Digraph::unit(tangle)).err();
    assert!(matches!(refusal, Some(Error::TooLarge { limit: Labels::MAX_HUBS, .. })), "{refusal:?}");
}
