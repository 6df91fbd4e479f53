//! What `paper` promises beyond balance: its choices are fixed, so that every engine can agree.

use plansep::generate::Family;
use plansep::{Graph, Method, TreeChoice, Vertex, embed};

use crate::check;
use crate::inputs::{edges, for_random, member, method, vertex};

#[test]
fn where_a_neighbour_list_starts_does_not_matter() {
    for_random(1500, 60, |size, random| {
        let embedding = random.embedding(size);
        let (graph, n) = (embedding.graph(), embedding.graph().vertex_count());
        let (weights, mut options) = (random.weights(n), random.options(graph, Method::Paper));
        options.tree = TreeChoice::Edges(random.forest(n, edges(graph)));

        let (mut offsets, mut neighbours) = (vec![0], Vec::new());
        for around in graph.vertices().map(|v| graph.neighbours(v)) {
            let (front, back) = around.split_at(random.below(around.len() + 1));
            neighbours.extend(back.iter().chain(front));
            offsets.push(neighbours.len() as u32);
        }
        let turned = embed(&Graph::from_adjacency(offsets, neighbours).unwrap().0).unwrap();
        let [before, after] = [&embedding, &turned].map(|each| check::separator(each, &weights, &options));
        assert_eq!((before.vertices, before.closing_edge), (after.vertices, after.closing_edge));
    });
}

/// A cycle whose tree is the path 0, 1, …, 19.
///
/// Every vertex gives its weight to the face of the dart 0 → 1. That face is the cotree's only
/// leaf, so it is critical, and its parent edge is the answer.
#[test]
fn a_critical_leaf_returns_its_parent_edge() {
    let mut options = method(Method::Paper);
    options.tree = TreeChoice::Edges((1..20).map(|v| [vertex(v - 1), vertex(v)]).collect());
    let found = check::separator(&embed(&member(Family::Cycle, 20)).unwrap(), &[1; 20], &options);
    let closing = found.closing_edge.unwrap();
    assert_eq!((closing.ends.map(Vertex::index), closing.is_virtual), ([0, 19], false));
}

#[test]
fn the_heaviest_vertex_is_named_above_a_twelfth() {
    let embedding = embed(&member(Family::Wheel, 23)).unwrap();
    for (weight, named) in [(2, None), (3, Some(vertex(5)))] {
        let mut weights = [1; 23];
        weights[5] = weight;
        assert_eq!(check::separator(&embedding, &weights, &method(Method::Paper)).too_heavy, named);
        assert_eq!(check::separator(&embedding, &weights, &method(Method::Path)).too_heavy, None);
    }
}

#[test]
fn the_path_is_the_one_that_the_rules_name() {
    for_random(3000, 40, |size, random| {
        let embedding = random.embedding(size + 3);
        let (graph, weights) = (embedding.graph(), random.weights(embedding.graph().vertex_count()));
        let found = check::separator(&embedding, &weights, &random.options(graph, Method::Paper));
        if embedding.component_count() == 1 && found.total_weight > 0 {
            let parent: Vec<_> = found.tree.unwrap().parent.into_iter().map(Vertex::index).collect();
            let ends = found.closing_edge.unwrap().ends.map(Vertex::index);
            assert_eq!(ends, check::paper_ends(&check::lists(graph), &parent, &weights));
        }
    });
}

#[test]
fn the_seed_decides_the_sampled_path() {
    let embedding = embed(&member(Family::Wheel, 400)).unwrap();
    let weights = vec![1; embedding.graph().vertex_count()];
    let paths = [0, 1, 2, 3, 4, 5, 0].map(|seed| {
        let mut options = method(Method::Sampled);
        options.seed = seed;
        check::separator(&embedding, &weights, &options).vertices
    });
    assert_eq!(paths[0], paths[6]);
    assert!(paths.iter().any(|path| *path != paths[0]));
}
