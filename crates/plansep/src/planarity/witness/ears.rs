//! Finds the first ear of a chain decomposition that makes the graph non-planar.

use super::{Edge, is_planar, subgraph};
use crate::{Graph, Vertex};

/// A planar subgraph, and a path between two vertices of one of its blocks that it cannot take.
pub(super) fn first_fatal(graph: &Graph) -> Option<(Graph, Vec<Edge>)> {
    if is_planar(graph) {
        return None;
    }
    let (order, parent) = graph.depth_first(None);
    let mut rank = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&v, i)| rank[v] = i);

    // Each back edge, taken from its upper end, starts an ear that climbs to the earlier ears. An
    // ear that closes on itself starts a new block, and so is never the fatal one.
    let (mut edges, mut ends) = (Vec::<Edge>::new(), vec![0]);
    let mut reached = vec![false; order.len()];
    for &top in &order {
        reached[top] = true;
        for &bottom in graph.neighbours(top).iter().filter(|&&v| rank[v] > rank[top] && parent[v] != top) {
            edges.push([top, bottom]);
            let mut v = bottom;
            while !std::mem::replace(&mut reached[v], true) {
                crate::cancel::checkpoint();
                edges.push([v, parent[v]]);
                v = parent[v];
            }
            ends.push(edges.len());
        }
    }

    // In search order, the repeated tests stay in the cache.
    let renamed: Vec<Edge> = edges.iter().map(|edge| edge.map(|v| Vertex(rank[v]))).collect();
    let fatal = ends
        .partition_point(|&end| end <= 3 * order.len() && is_planar(&subgraph(order.len(), &renamed[..end])));
    Some((subgraph(order.len(), &edges[..ends[fatal - 1]]), edges[ends[fatal - 1]..ends[fatal]].to_vec()))
}
