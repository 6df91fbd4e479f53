//! The generated families.

use plansep::generate::{Family, MAX_SIZE, generate};
use plansep::{Error, Vertex};

use crate::check;
use crate::inputs::{edges, member};

#[test]
fn every_family_is_connected_planar_and_of_the_size_asked_for() {
    for &family in Family::ALL {
        for size in (0..40).chain([1000usize]) {
            let graph = generate(family, size, size as u64).unwrap().graph;
            let slack = if family == Family::Grid { size.isqrt() / 2 } else { 0 };
            assert!(graph.vertex_count().abs_diff(size) <= slack, "{family:?} {size}");
            let lists = check::lists(&graph);
            assert!(lists.iter().all(|list| list.is_sorted_by(|a, b| a < b)), "{family:?} {size}");
            assert_eq!(check::component_count(&lists), size.min(1), "{family:?} {size}");
            assert!(check::planarity(&graph), "{family:?} {size}");
        }
    }
}

#[test]
fn the_shapes_have_their_edge_counts() {
    use Family::{Apollonian, Cycle, Fan, Grid, Halin, Ladder, Path, Star, Tree, Tube, TwoHubs, Wheel};
    let counts = [Apollonian, Cycle, Fan, Grid, Halin, Ladder, Path, Star, Tree, Tube, TwoHubs, Wheel]
        .map(|family| member(family, 100).edge_count());
    assert_eq!(counts, [294, 100, 197, 180, 150, 148, 99, 99, 99, 294, 196, 198]);
}

#[test]
fn drawings_have_no_crossings() {
    for (&family, size) in Family::ALL.iter().flat_map(|family| [3, 4, 5, 60].map(|size| (family, size))) {
        let generated = generate(family, size, 1).unwrap();
        let Some(at) = generated.coordinates else { continue };
        assert_eq!(at.len(), generated.graph.vertex_count());
        let turn = |[a, b]: [usize; 2], c: usize| {
            (at[b][0] - at[a][0]) * (at[c][1] - at[a][1]) - (at[b][1] - at[a][1]) * (at[c][0] - at[a][0])
        };
        let straddles = |line, [c, d]: [usize; 2]| turn(line, c) * turn(line, d) < 0.0;
        let edges = edges(&generated.graph);
        for &e in &edges {
            assert!(!edges.iter().any(|&f| straddles(e, f) && straddles(f, e)), "{family:?} {size}");
        }
    }
}

/// Users name a graph by family, size and seed, so these fingerprints must never change.
#[test]
fn a_seed_names_one_graph_for_good() {
    let fingerprint = |family, seed| {
        let graph = generate(family, 500, seed).unwrap().graph;
        graph
            .edges()
            .flatten()
            .map(Vertex::number)
            .fold(0u32, |hash, v| hash.wrapping_mul(31).wrapping_add(v))
    };
    let random = [Family::Delaunay, Family::Apollonian, Family::Tree, Family::Cactus, Family::Streets];
    assert_eq!(
        random.map(|family| fingerprint(family, 1)),
        [3704337653, 1446549177, 766602055, 2609771800, 3427827909]
    );
    assert!(random.iter().all(|&family| fingerprint(family, 1) != fingerprint(family, 2)));
}

#[test]
fn too_large_a_size_is_refused() {
    for size in [MAX_SIZE + 1, usize::MAX] {
        assert!(matches!(generate(Family::Grid, size, 0), Err(Error::TooLarge { .. })));
    }
}
