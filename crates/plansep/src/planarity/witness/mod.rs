//! A Kuratowski subdivision in O(m log m) time.
//!
//! 1. Add the graph ear by ear, and bisect for the first ear that breaks planarity ([`ears`]).
//! 2. Its ends lie on a cycle of the planar rest. Among that cycle's bridges, find a few that cannot
//!    all be placed inside or outside once the ear is there ([`bridges`]).
//! 3. Those make up a bounded number of long paths. Drop each path that is not needed.

mod bridges;
mod ears;

use super::is_planar;
use crate::{Graph, Vertex};

type Edge = [Vertex; 2];

/// The edges of a subdivision of K5 or K3,3 in `graph`, or `None` if it is planar.
///
/// They are sorted, each with its lesser end first. Takes O(log m) planarity tests, O(m log m) time besides,
/// and O(n + m) space.
///
/// ```
/// use plansep::{Graph, Vertex};
///
/// let edges: Vec<_> = (0..3).flat_map(|u| (3..6).map(move |v| [u, v].map(Vertex::new))).collect();
/// let with_tail = [&edges[..], &[[5, 6].map(Vertex::new)]].concat();
/// assert_eq!(plansep::kuratowski(&Graph::from_edges(7, &with_tail)?.0), Some(edges));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn kuratowski(graph: &Graph) -> Option<Vec<[Vertex; 2]>> {
    let (planar, ear) = ears::first_fatal(graph)?;
    let mut edges = bridges::against(&planar, ear[0][0], ear[ear.len() - 1][1]);
    edges.extend(ear);
    let mut witness = minimal(&subgraph(graph.vertex_count(), &edges));
    witness.iter_mut().for_each(|edge| edge.sort_unstable());
    witness.sort_unstable();
    Some(witness)
}

fn subgraph(n: usize, edges: &[Edge]) -> Graph {
    Graph::from_multi_edges(n, edges.iter().copied())
}

/// A minimal non-planar subgraph, by one small test for each path between branch vertices.
fn minimal(graph: &Graph) -> Vec<Edge> {
    let branches: Vec<Vertex> = graph.vertices().filter(|&v| graph.degree(v) > 2).collect();
    let mut paths: Vec<(Edge, Vec<Edge>)> = Vec::new();
    for (from, &start) in branches.iter().enumerate() {
        for first in graph.darts(start) {
            let onward = |&dart: &_| (graph.degree(graph.head(dart)) == 2).then(|| graph.next_on_face(dart));
            let darts = std::iter::successors(Some(first), onward);
            let path: Vec<Edge> = darts.map(|dart| [graph.tail(dart), graph.head(dart)]).collect();
            if let Ok(to) = branches.binary_search(&path[path.len() - 1][1])
                && from < to
            {
                paths.push(([from, to].map(|end| Vertex(end as u32)), path));
            }
        }
    }
    for tried in (0..paths.len()).rev() {
        crate::cancel::checkpoint();
        let others = paths.iter().enumerate().filter(|&(i, _)| i != tried);
        let skeleton: Vec<Edge> = others.map(|(_, path)| path.0).collect();
        if Graph::from_edges(branches.len(), &skeleton).is_ok_and(|(rest, _)| !is_planar(&rest)) {
            paths.swap_remove(tried);
        }
    }
    paths.into_iter().flat_map(|path| path.1).collect()
}
