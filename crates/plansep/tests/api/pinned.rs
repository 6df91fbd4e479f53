//! Fill and separator sizes on graphs large enough to take every path, so that a loss of quality fails a test.
//! Where an answer gets better, lower its figure.

use plansep::generate::Family;
use plansep::{Aim, Fill, Graph, OrderOptions, SeparateOptions, Weights};

use crate::inputs::{Random, edges, graph, member};
use crate::stiffness::{Cells, assembled, quadratic, squares, vector};

/// By how many percent a figure may be missed. Fill varies little with the ties of a search, and one cut more.
const FILL_MARGIN: u64 = 2;
const SIZE_MARGIN: usize = 8;

fn check(name: &str, graph: &Graph, nonzeros: u64, size: usize) {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let weights = Weights::unit(graph.vertex_count());
        pool.install(|| {
            let order = plansep::order(graph, &OrderOptions::default()).order;
            (order, plansep::separate(graph, &weights, &SeparateOptions::default()).unwrap())
        })
    };
    let (order, cut) = on(3);
    let found = (Fill::of(graph, &order).unwrap().nonzeros, cut.vertices.len());
    assert!(
        100 * found.0 <= (100 + FILL_MARGIN) * nonzeros && 100 * found.1 <= (100 + SIZE_MARGIN) * size,
        "{name}: {found:?}"
    );
    assert!((order, cut) == on(1), "{name} depends on the threads");
}

fn triangles(size: usize) -> Cells {
    let embedding = plansep::embed(&member(Family::Delaunay, size)).unwrap();
    let faces = embedding.faces();
    let corners =
        |face| faces.boundary(face).iter().map(|&dart| embedding.graph().tail(dart).index()).collect();
    faces.iter().map(corners).filter(|cell: &Vec<_>| cell.len() == 3).collect()
}

#[test]
fn a_scattered_mesh() {
    let mesh = member(Family::Delaunay, 90_000);
    check("mesh", &Random::new(1).scrambled(mesh.vertex_count(), &edges(&mesh)), 1_920_551, 224);
}

#[test]
fn a_grid() {
    check("grid", &member(Family::Grid, 300 * 300), 1_955_801, 300);
}

#[test]
fn streets() {
    let (mesh, mut random) = (member(Family::Delaunay, 120_000), Random::new(2));
    let kept: Vec<_> = edges(&mesh).into_iter().filter(|_| random.below(100) < 45).collect();
    check("streets", &graph(mesh.vertex_count(), &kept), 374_303, 59);
}

#[test]
fn quadratic_vector_elements() {
    check("vector", &assembled(&vector(&quadratic(&triangles(5000)), 2)), 1_817_997, 218);
}

#[test]
fn quadrilaterals_with_a_dense_row() {
    let n = 210 * 210;
    let cells = squares(210).into_iter().chain((0..n).map(|v| vec![v, n]));
    check("quadrilaterals", &assembled(&cells.collect()), 1_678_528, 211);
}

#[test]
fn a_mesh_with_bridges() {
    let (mesh, mut random) = (member(Family::Delaunay, 30_000), Random::new(3));
    let mut all = edges(&mesh);
    for _ in 0..300 {
        let start = plansep::Vertex::new(random.below(mesh.vertex_count()) as u32);
        let end = (0..6).fold(start, |v, _| random.pick(mesh.neighbours(v)));
        all.push([start.index(), end.index()]);
    }
    check("bridges", &graph(mesh.vertex_count(), &all), 605_016, 132);
}

#[test]
fn a_solid() {
    let (side, layer) = (22, squares(22));
    let brick = |cell: &Vec<usize>, level: usize| {
        [level, level + 1]
            .iter()
            .flat_map(|level| cell.iter().map(move |v| v + level * side * side))
            .collect()
    };
    let bricks = (0..side - 1).flat_map(|level| layer.iter().map(move |cell| brick(cell, level)));
    check("solid", &assembled(&bricks.collect()), 1_932_947, 555);
}

#[test]
fn chains_get_a_logarithmic_height_on_request() {
    let mut options = OrderOptions::default();
    options.aim = Aim::Height;
    for (family, height) in [(Family::Path, 30), (Family::Ladder, 52)] {
        let chain = member(family, 50_000);
        assert!(Fill::of(&chain, &plansep::order(&chain, &options).order).unwrap().height <= height);
    }
}
