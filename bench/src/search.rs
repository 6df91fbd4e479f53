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

/// A lower bound from four sweeps, each of which starts where the one before ended.
pub fn diameter(graph: &Graph) -> u64 {
    let sweep = |&(start, _): &(Vertex, u64)| breadth_first(graph, start).pop();
    std::iter::successors(Some((Vertex::new(0), 0)), sweep).nth(4).map_or(0, |(_, distance)| distance)
}
