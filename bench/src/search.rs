//! Breadth-first search, for setting up instances.

use plansep::{Graph, Vertex};

/// The vertices that `start` reaches, nearest first, each with its distance.
pub fn breadth_first(graph: &Graph, start: Vertex) -> Vec<(Vertex, u64)> {
    let (mut order, mut seen, mut next) = (vec![(start, 0)], vec![false; graph.vertex_count()], 0);
    seen[start] = true;
    while let Some(&(v, distance)) = order.get(next) {
        let new = graph.neighbours(v).iter().filter(|&&u| !std::mem::replace(&mut seen[u], true));
        order.extend(new.map(|&u| (u, distance + 1)));
        next += 1;
    }
    order
}
