//! Embeddings and witnesses of larger graphs.

use plansep::Graph;

use crate::check;
use crate::inputs::{Edges, Random, edges, for_random, graph};

#[test]
fn planar_graphs_are_embedded() {
    for_random(600, 300, |size, random| assert!(check::planarity(&random.planar(size))));
}

#[test]
fn an_embedding_is_kept_as_it_is() {
    for_random(200, 100, |size, random| {
        let embedding = random.embedding(size);
        assert_eq!(plansep::embed(embedding.graph()).unwrap(), embedding);
    });
}

fn with_stray_edges(size: usize, random: &mut Random) -> Graph {
    let planar = random.planar(size + 1);
    let (n, mut edges) = (planar.vertex_count(), edges(&planar));
    edges.extend((0..=random.below(6)).map(|_| [random.below(n), random.below(n)]));
    random.scrambled(n, &edges)
}

#[test]
fn nearly_planar_graphs_get_a_proof_either_way() {
    for_random(1500, 80, |size, random| _ = check::planarity(&with_stray_edges(size, random)));
    for_random(30, 10_000, |size, random| _ = check::planarity(&with_stray_edges(size, random)));
}

#[test]
fn random_graphs_get_a_proof_either_way() {
    for_random(1500, 40, |size, random| {
        let n = size + 1;
        let count = n + random.below(3 * n);
        let edges: Edges = (0..count).map(|_| [random.below(n), random.below(n)]).collect();
        check::planarity(&graph(n, &edges));
    });
}

/// A grid whose last row is joined to its first, by `glue` on the columns.
fn band(rows: usize, columns: usize, glue: impl Fn(usize) -> usize) -> Edges {
    let n = rows * columns;
    let across = (1..n).filter(|v| v % columns != 0).map(|v| [v - 1, v]);
    let along = (columns..n).map(|v| [v - columns, v]);
    across.chain(along).chain((0..columns).map(|column| [n - columns + column, glue(column)])).collect()
}

/// The verdict both in the natural order, which makes deep searches, and in a random one.
fn is_planar(n: usize, edges: &Edges) -> bool {
    let planar = check::planarity(&graph(n, edges));
    assert_eq!(check::planarity(&Random::new(1).scrambled(n, edges)), planar);
    planar
}

#[test]
fn a_band_is_planar_unless_it_is_twisted() {
    for (rows, columns) in [(3, 2), (4, 2), (7, 3), (10_000, 2), (4000, 5), (100, 100)] {
        assert!(is_planar(rows * columns, &band(rows, columns, |column| column)));
        assert!(!is_planar(rows * columns, &band(rows, columns, |column| columns - 1 - column)));
    }
}

#[test]
fn a_torus_is_not_planar() {
    for (rows, columns) in [(3, 3), (3, 3000), (3000, 3), (100, 100)] {
        let mut edges = band(rows, columns, |column| column);
        edges.extend((0..rows).map(|row| [row * columns, row * columns + columns - 1]));
        assert!(!is_planar(rows * columns, &edges));
    }
}

#[test]
fn a_subdivided_complete_graph_is_planar_up_to_four_vertices() {
    for (k, steps) in [(4, 1000), (5, 1000), (6, 100), (60, 0), (60, 1)] {
        let (mut n, mut edges) = (k, Edges::new());
        for (u, v) in (0..k).flat_map(|v| (0..v).map(move |u| (u, v))) {
            let route: Vec<_> = [u].into_iter().chain(n..n + steps).chain([v]).collect();
            edges.extend(route.windows(2).map(|step| [step[0], step[1]]));
            n += steps;
        }
        assert_eq!(is_planar(n, &edges), k <= 4);
    }
}
