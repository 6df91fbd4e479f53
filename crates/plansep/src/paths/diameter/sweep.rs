//! One search for shortest paths, along the arcs or against them.

use crate::graph::BreadthFirst;
use crate::paths::Digraph;
use crate::paths::shortest::Dijkstra;
use crate::{Dart, Vertex};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

/// The distances of the latest search. A new one costs only what it and the last one reach.
pub(super) struct Sweep<'a> {
    digraph: &'a Digraph,
    direction: Direction,
    method: Method,
}

enum Method {
    /// All arcs have this `length`.
    BreadthFirst {
        search: BreadthFirst,
        length: i64,
    },
    Dijkstra {
        search: Dijkstra,
        distance: Vec<i64>,
        reached: Vec<Vertex>,
    },
}

impl<'a> Sweep<'a> {
    pub fn new(digraph: &'a Digraph, direction: Direction) -> Self {
        let n = digraph.graph().vertex_count();
        let mut lengths =
            digraph.graph().vertices().flat_map(|v| digraph.leaving(v)).map(|(_, length)| length);
        let first = lengths.next().unwrap_or(0);
        let method = if lengths.all(|length| length == first) {
            Method::BreadthFirst { search: BreadthFirst::new(n), length: first }
        } else {
            Method::Dijkstra { search: Dijkstra::new(n), distance: vec![0; n], reached: Vec::new() }
        };
        Self { digraph, direction, method }
    }

    /// Searches from `start` through the vertices that are `allowed`.
    pub fn run(&mut self, start: Vertex, allowed: impl Fn(Vertex) -> bool) {
        let Self { digraph, direction, method } = self;
        let graph = digraph.graph();
        let length_along = |dart: Dart| {
            let arc = if *direction == Direction::Forward { dart } else { graph.twin(dart) };
            digraph.length(arc).filter(|_| allowed(graph.head(dart)))
        };
        match method {
            Method::BreadthFirst { search, .. } => {
                search.run(graph, &[start], |_, dart| length_along(dart).is_some())
            }
            Method::Dijkstra { search, distance, reached } => {
                reached.clear();
                search.start(start);
                while let Some((u, so_far)) = search.settle() {
                    distance[u] = so_far;
                    reached.push(u);
                    for dart in graph.darts(u) {
                        if let Some(length) = length_along(dart) {
                            search.offer(u, graph.head(dart), so_far + length);
                        }
                    }
                }
            }
        }
    }

    /// Of a vertex that was reached.
    #[inline]
    pub fn distance(&self, v: Vertex) -> i64 {
        match &self.method {
            Method::BreadthFirst { search, length } => i64::from(search.depth(v)) * length,
            Method::Dijkstra { distance, .. } => distance[v],
        }
    }

    /// Nearest first. It begins with the start.
    pub fn reached(&self) -> &[Vertex] {
        match &self.method {
            Method::BreadthFirst { search, .. } => search.reached(),
            Method::Dijkstra { reached, .. } => reached,
        }
    }

    pub fn farthest(&self) -> Vertex {
        self.reached()[self.reached().len() - 1]
    }
}
