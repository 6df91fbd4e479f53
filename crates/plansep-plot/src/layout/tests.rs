use plansep::generate::{Family, generate};

use super::*;

/// Drawing without crossings is tested on the written file. No input there needs the fallback.
#[test]
fn the_grid_method_turns_no_triangle_over() {
    for (&family, size) in Family::ALL.iter().flat_map(|family| [4, 5, 9, 40, 300].map(|size| (family, size)))
    {
        let graph = generate(family, size, size as u64).unwrap().graph;
        let mesh = triangulate::triangulate(&plansep::embed(&graph).unwrap());
        assert_eq!(mesh.tail.len() / 3, 2 * mesh.out.len() - 4, "{family:?} {size}");
        let (at, clearance) = grid::draw(&mesh);
        let areas = mesh.tail.chunks(3).map(|corners| {
            let [p, q, r] = [0, 1, 2].map(|corner| at[corners[corner] as usize]);
            (q - p).cross(r - p)
        });
        // A map of the sphere that reverses the outer triangle alone is one to one.
        assert_eq!(areas.filter(|&area| area < 1e-9).count(), 1, "{family:?} {size}");
        assert!(clearance > 0.0);
    }
}

#[test]
fn no_family_needs_the_grid_method() {
    for &family in Family::ALL {
        let graph = generate(family, 20_000, 1).unwrap().graph;
        let mesh = triangulate::triangulate(&plansep::embed(&graph).unwrap());
        // With no share of the time, it gets the few sweeps of a huge graph.
        assert!(unfold::draw(mesh, 0.0).is_some(), "{family:?}");
    }
}
