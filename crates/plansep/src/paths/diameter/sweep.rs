//! One search for shortest paths, along the arcs or against them.

use crate::Vertex;
use crate::paths::Digraph;
use crate::paths::shortest::Dijkstra;

const UNREACHED: i64 = i64::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

/// The distances of the latest search. A new one costs only what it and the last one reach.
pub(super) struct Sweep<'a> {
    digraph: &'a Digraph,
    direction: Direction,
    distance: Vec<i64>,
    /// Nearest first.
    reached: Vec<Vertex>,
    /// `None` if all arcs have one length, so that a queue will do.
    dijkstra: Option<Dijkstra>,
}

impl<'a> Sweep<'a> {
    pub fn new(digraph: &'a Digraph, direction: Direction) -> Self {
        let n = digraph.graph().vertex_count();
        let mut lengths =
            digraph.graph().vertices().flat_map(|v| digraph.leaving(v)).map(|(_, length)| length);
        let first = lengths.next();
        let dijkstra = lengths.any(|length| Some(length) != first).then(|| Dijkstra::new(n));
        Self { digraph, direction, distance: vec![UNREACHED; n], reached: Vec::new(), dijkstra }
    }

    /// Searches from `start` through the vertices that are `allowed`.
    pub fn run(&mut self, start: Vertex, allowed: impl Fn(Vertex) -> bool) {
        let Self { digraph, direction, distance, reached, dijkstra } = self;
        let (graph, direction) = (digraph.graph(), *direction);
        let arcs = |u| {
            graph.darts(u).filter_map(|dart| {
                let arc = if direction == Direction::Forward { dart } else { graph.twin(dart) };
                Some((graph.head(dart), digraph.length(arc)?)).filter(|&(v, _)| allowed(v))
            })
        };
        for v in reached.drain(..) {
            distance[v] = UNREACHED;
        }

        if let Some(search) = dijkstra {
            search.start(start);
            while let Some((u, so_far)) = search.settle() {
                distance[u] = so_far;
                reached.push(u);
                for (v, length) in arcs(u) {
                    search.offer(u, v, so_far + length);
                }
            }
            return;
        }
        distance[start] = 0;
        reached.push(start);
        let mut next = 0;
        while let Some(&u) = reached.get(next) {
            crate::cancel::checkpoint();
            for (v, length) in arcs(u) {
                if distance[v] == UNREACHED {
                    distance[v] = distance[u] + length;
                    reached.push(v);
                }
            }
            next += 1;
        }
    }

    /// Of a vertex that was reached.
    #[inline]
    pub fn distance(&self, v: Vertex) -> i64 {
        self.distance[v]
    }

    /// Nearest first. It begins with the start.
    pub fn reached(&self) -> &[Vertex] {
        &self.reached
    }

    pub fn farthest(&self) -> Vertex {
        self.reached[self.reached.len() - 1]
    }
}
