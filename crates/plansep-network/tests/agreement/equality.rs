//! For the same embedding, tree and root, every field equals the local engine's.

use plansep::generate::{Family, generate};
use plansep::{Embedding, Graph, Method, SeparateOptions, Separator, TreeChoice, Vertex, Weights};
use plansep_network::{Engine, Routing};

use crate::inputs::{PROTOCOLS, Random, from_edges, options};

/// The vertices break ties between breadth-first trees their own way, so the local engine is given theirs.
fn with_tree(options: &SeparateOptions, edges: impl Iterator<Item = [Vertex; 2]>) -> SeparateOptions {
    let mut options = options.clone();
    if options.tree == TreeChoice::Bfs {
        options.tree = TreeChoice::Edges(edges.collect());
    }
    options
}

fn tree_edges(separator: &Separator) -> impl Iterator<Item = [Vertex; 2]> {
    let parents = (0..).map(Vertex::new).zip(&separator.tree.as_ref().unwrap().parent);
    parents.filter(|&(v, &up)| v != up).map(|(v, &up)| [v, up])
}

/// No edge skips a level of the tree.
fn assert_breadth_first(graph: &Graph, separator: &Separator) {
    let parent = &separator.tree.as_ref().unwrap().parent;
    let level =
        |v| std::iter::successors(Some(v), |&v: &Vertex| Some(parent[v]).filter(|&up| up != v)).count();
    assert!(graph.edges().all(|[u, v]| level(u).abs_diff(level(v)) <= 1), "{graph:?} {parent:?}");
}

fn whole(embedding: &Embedding, (method, routing): (Method, Routing), random: &mut Random) {
    let graph = embedding.graph();
    let (weights, options) = (random.weights(graph.vertex_count()), random.options(graph, None, method));
    let case = || format!("{graph:?}\n{weights:?}\n{options:?} {routing:?}");
    let outcome = Engine::congest().separate(embedding, &weights, &options, routing);
    let found = outcome.unwrap_or_else(|error| panic!("{error}\n{}", case())).answer;
    let mut same = with_tree(&options, tree_edges(&found));
    if options.tree == TreeChoice::Bfs {
        assert_breadth_first(graph, &found);
        same.root = same.root.or(found.tree.as_ref().map(|tree| tree.root));
    }
    assert_eq!(found, plansep::separate(embedding, &weights, &same).unwrap(), "{}", case());
}

fn in_parts(embedding: &Embedding, (method, routing): (Method, Routing), random: &mut Random) {
    let graph = embedding.graph();
    let (weights, parts) = (random.weights(graph.vertex_count()), random.parts(graph));
    let options = random.options(graph, Some(&parts), method);
    let case = || format!("{graph:?}\n{weights:?}\nparts {parts:?}\n{options:?} {routing:?}");
    let outcome = Engine::congest().separate_parts(embedding, &weights, &parts, &options, routing);
    let found = outcome.unwrap_or_else(|error| panic!("{error}\n{}", case())).answer;
    let edges =
        found.iter().flat_map(|part| tree_edges(&part.separator).map(|edge| edge.map(|v| part.members[v])));
    let same = with_tree(&options, edges);
    assert_eq!(found, plansep::separate_parts(embedding, &weights, &parts, &same).unwrap(), "{}", case());
    for part in found.iter().filter(|_| options.tree == TreeChoice::Bfs) {
        assert_breadth_first(&graph.induced(&part.members).unwrap(), &part.separator);
    }
}

type Check = fn(&Embedding, (Method, Routing), &mut Random);

fn on_every_family(check: Check) {
    for (seed, size) in (0..).zip([1, 2, 3, 5, 8, 13, 21, 34, 80]) {
        let random = &mut Random::new(seed);
        for &family in Family::ALL {
            let graph = generate(family, size, seed).unwrap().graph;
            PROTOCOLS.into_iter().for_each(|protocol| check(&random.scrambled(&graph), protocol, random));
        }
    }
}

/// Every connected planar graph, up to isomorphism: the numbers are those of OEIS A003094.
fn on_every_small_graph(check: Check) {
    let (mut classes, random) = (vec![Vec::new()], &mut Random::new(7));
    for (n, expected) in (1..).zip([1, 1, 2, 6, 20, 99]) {
        assert_eq!(classes.len(), expected);
        for graph in classes.iter().map(|edges| from_edges(n as usize, edges)) {
            for &protocol in PROTOCOLS.iter().cycle().take(3 * PROTOCOLS.len()) {
                check(&random.scrambled(&graph), protocol, random);
            }
        }
        if n < 6 {
            classes = grown(&classes, n);
        }
    }
}

/// The connected planar graphs of one more vertex. Each has a vertex whose removal leaves it connected.
fn grown(classes: &[Vec<[u32; 2]>], n: u32) -> Vec<Vec<[u32; 2]>> {
    let orders = (0..=n).fold(vec![Vec::new()], |orders: Vec<Vec<u32>>, v| {
        let insertions = orders.iter().flat_map(|order| (0..=order.len()).map(|at| order.split_at(at)));
        insertions.map(|(before, after)| [before, &[v], after].concat()).collect()
    });
    let canonical = |edges: &Vec<[u32; 2]>| {
        let bits = |[u, v]: [u32; 2]| 1u64 << (8 * u + v) | 1 << (8 * v + u);
        orders
            .iter()
            .map(|order| edges.iter().map(|edge| bits(edge.map(|v| order[v as usize]))).sum::<u64>())
            .min()
    };
    let mut seen = std::collections::BTreeSet::new();
    let extensions = classes.iter().flat_map(|edges| {
        (1..1u32 << n).map(move |row| {
            edges.iter().copied().chain((0..n).filter(|u| row >> u & 1 == 1).map(|u| [u, n])).collect()
        })
    });
    extensions
        .filter(|edges| {
            seen.insert(canonical(edges)) && plansep::is_planar(&from_edges(n as usize + 1, edges))
        })
        .collect()
}

#[test]
fn whole_graphs_of_every_family() {
    on_every_family(whole);
}

#[test]
fn parts_of_every_family() {
    on_every_family(in_parts);
}

#[test]
fn every_small_graph() {
    on_every_small_graph(whole);
}

#[test]
fn parts_of_every_small_graph() {
    on_every_small_graph(in_parts);
}

#[test]
fn the_empty_graph() {
    let (embedding, weights) = (plansep::embed(&from_edges(0, &[])).unwrap(), Weights::unit(0));
    for (method, routing) in PROTOCOLS {
        let (options, mut engine) = (options(method, None), Engine::congest());
        let outcome = engine.separate(&embedding, &weights, &options, routing).unwrap();
        assert_eq!(outcome.answer, plansep::separate(&embedding, &weights, &options).unwrap());
        assert_eq!(outcome.report.messages, 0);
        assert_eq!(engine.separate_parts(&embedding, &weights, &[], &options, routing).unwrap().answer, []);
    }
}
