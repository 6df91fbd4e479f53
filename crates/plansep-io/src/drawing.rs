//! From coordinates to an embedding.

use std::cmp::Ordering;

use plansep::{Graph, Vertex};

use crate::Input;

impl Input {
    /// Attaches a place for each vertex, in vertex order.
    ///
    /// Unless the neighbour lists are an embedding already, they are sorted clockwise by angle, so
    /// that [`plansep::embed`] skips its test. If that gives no embedding, as edges cross, the
    /// lists stay as they were. Takes linear time but for sorting each list.
    ///
    /// # Panics
    ///
    /// If there is not exactly one place for each vertex.
    pub fn set_coordinates(&mut self, coordinates: Vec<[f64; 2]>) {
        assert_eq!(coordinates.len(), self.graph.vertex_count(), "one place for each vertex");
        if !plansep::is_embedded(&self.graph)
            && let Some(sorted) = sorted_by_angle(&self.graph, &coordinates).filter(plansep::is_embedded)
        {
            self.graph = sorted;
        }
        (self.coordinates, self.points) = (Some(coordinates), None);
    }
}

fn sorted_by_angle(graph: &Graph, at: &[[f64; 2]]) -> Option<Graph> {
    // The orientation test is exact only while its products neither overflow nor underflow.
    if !at.as_flattened().iter().all(|&value| value == 0.0 || (1e-100..1e100).contains(&value.abs())) {
        return None;
    }
    let (mut offsets, mut neighbours) = (vec![0], Vec::<Vertex>::with_capacity(graph.dart_count()));
    for v in graph.vertices() {
        let start = neighbours.len();
        neighbours.extend_from_slice(graph.neighbours(v));
        neighbours[start..]
            .sort_unstable_by(|p, q| clockwise(at[v.index()], at[p.index()], at[q.index()]).then(p.cmp(q)));
        offsets.push(neighbours.len() as u32);
    }
    Graph::from_adjacency(offsets, neighbours).ok().map(|built| built.0)
}

/// The clockwise order of directions from `centre`, beginning straight up.
fn clockwise(centre: [f64; 2], p: [f64; 2], q: [f64; 2]) -> Ordering {
    // Right of the centre, on it, or left of it; each half spans less than a straight angle.
    let half = |point: [f64; 2]| centre.partial_cmp(&point);
    let coord = |[x, y]: [f64; 2]| robust::Coord { x, y };
    let turn = || robust::orient2d(coord(centre), coord(p), coord(q)).partial_cmp(&0.0);
    half(p).cmp(&half(q)).then_with(|| turn().unwrap_or(Ordering::Equal))
}
