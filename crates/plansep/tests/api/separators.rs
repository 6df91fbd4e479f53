//! Every method on random graphs, trees, weights and options.

use plansep::generate::Family;
use plansep::{Effort, Graph, Method, TreeChoice, Weights, embed, separate, separate_parts};
use rayon::ThreadPoolBuilder;

use crate::check;
use crate::inputs::{METHODS, Random, edges, for_random, member, method, vertex};

fn keeps_its_promises(chosen: Method) {
    for (cases, sizes) in [(1200, 40), (400, 300), (20, 3000)] {
        for_random(cases, sizes, |size, random| {
            let embedding = random.embedding(size);
            let weights = random.weights(embedding.graph().vertex_count());
            check::separator(&embedding, &weights, &random.options(embedding.graph(), chosen));
        });
    }
}

#[test]
fn small_keeps_its_promises() {
    keeps_its_promises(Method::Small);
}

#[test]
fn path_keeps_its_promises() {
    keeps_its_promises(Method::Path);
}

#[test]
fn paper_keeps_its_promises() {
    keeps_its_promises(Method::Paper);
}

#[test]
fn sampled_keeps_its_promises() {
    keeps_its_promises(Method::Sampled);
}

#[test]
fn tripod_keeps_its_promises() {
    keeps_its_promises(Method::Tripod);
}

#[test]
fn small_finds_the_narrow_cut_of_a_thin_graph() {
    use Family::{Cycle, Fan, Ladder, Path, Star, Tree, Tube, TwoHubs, Wheel};
    let known = [(1, &[Path, Star, Tree][..]), (2, &[Cycle, Ladder, Fan, TwoHubs]), (3, &[Tube, Wheel])];
    for (enough, families) in known {
        for &family in families {
            let embedding = embed(&Random::new(1).scrambled(900, &edges(&member(family, 900)))).unwrap();
            let found = check::separator(&embedding, &[1; 900], &method(Method::Small));
            assert!(found.vertices.len() <= enough, "{family:?} got {} vertices", found.vertices.len());
        }
    }
}

#[test]
fn unit_weights_are_weights_of_one() {
    for_random(300, 100, |size, random| {
        let (embedding, chosen) = (random.embedding(size), random.pick(&METHODS));
        let (n, options) = (embedding.graph().vertex_count(), random.options(embedding.graph(), chosen));
        let implicit = separate(&embedding, &Weights::unit(n), &options).unwrap();
        assert_eq!(implicit, check::separator(&embedding, &vec![1; n], &options));
    });
}

#[test]
fn threads_do_not_change_the_answer() {
    let pools = [1, 2, 5].map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let compare = |graph: &Graph, weights: Vec<u64>, options| {
        let weights = Weights::new(weights).unwrap();
        let run =
            || embed(graph).map(|embedding| (separate(&embedding, &weights, &options).unwrap(), embedding));
        let [one, two, five] = pools.each_ref().map(|pool| pool.install(run).unwrap());
        assert!(one == two && one == five);
    };
    for_random(60, 1500, |size, random| {
        let (graph, chosen) = (random.planar(size), random.pick(&METHODS));
        compare(&graph, random.weights(graph.vertex_count()), random.options(&graph, chosen));
    });
    // Large enough for any parallel path that small inputs skip.
    for (family, effort) in [(Family::Delaunay, Effort::Default), (Family::Streets, Effort::Best)] {
        let mut options = method(Method::Small);
        options.effort = effort;
        compare(&member(family, 70_000), vec![1; 70_000], options);
    }
}

/// The subgraph on the sorted `members`, with every neighbour list in its old order.
fn induced(graph: &Graph, members: &[usize]) -> Graph {
    let (mut offsets, mut neighbours) = (vec![0], Vec::new());
    for &v in members {
        let kept = graph.neighbours(vertex(v)).iter().filter_map(|w| members.binary_search(&w.index()).ok());
        neighbours.extend(kept.map(vertex));
        offsets.push(neighbours.len() as u32);
    }
    Graph::from_adjacency(offsets, neighbours).unwrap().0
}

#[test]
fn parts_equal_separate_runs() {
    for_random(400, 150, |size, random| {
        let (embedding, chosen) = (random.embedding(size), random.pick(&METHODS));
        let (graph, n) = (embedding.graph(), embedding.graph().vertex_count());
        // Bands round a vertex, so that some parts are connected and some are not.
        let (width, names) = (1 + random.below(6), [7, 0, u64::MAX, 3]);
        let distances = check::search(&check::lists(graph), 0..n).into_iter().flatten();
        let parts: Vec<u64> = distances.map(|(_, distance)| names[distance / width % names.len()]).collect();

        let (weights, mut options) = (random.weights(n), random.options(graph, chosen));
        if let TreeChoice::Edges(tree) = &mut options.tree {
            let (within, between) = edges(graph).into_iter().partition(|&[u, v]| parts[u] == parts[v]);
            *tree = [random.forest(n, within), random.forest(n, between)].concat();
        }
        let answers =
            separate_parts(&embedding, &Weights::new(weights.clone()).unwrap(), &parts, &options).unwrap();
        let present = check::sorted(names.into_iter().filter(|name| parts.contains(name)));
        assert_eq!(answers.iter().map(|answer| answer.part).collect::<Vec<_>>(), present);

        for answer in answers {
            let members: Vec<_> = (0..n).filter(|&v| parts[v] == answer.part).collect();
            let local = |v: plansep::Vertex| members.binary_search(&v.index()).ok().map(vertex);
            let (alone, mut options) = (embed(&induced(graph, &members)).unwrap(), options.clone());
            options.root = options.root.and_then(local);
            if let TreeChoice::Edges(tree) = &mut options.tree {
                *tree = tree.iter().filter_map(|&[u, v]| Some([local(u)?, local(v)?])).collect();
            }
            let weights: Vec<_> = members.iter().map(|&v| weights[v]).collect();
            assert!(answer.members.iter().map(|v| v.index()).eq(members));
            assert_eq!(answer.edge_count, alone.graph().edge_count());
            assert_eq!(answer.separator, check::separator(&alone, &weights, &options));
        }
    });
}
