//! Dinitz's algorithm, from a growing set of sources. It searches from the sink, and touches only what
//! lies nearer than the sources.

use super::capacity;
use crate::ids::NONE;
use crate::paths::Digraph;
use crate::{Dart, Graph, Vertex};

pub(super) struct Residual<'a> {
    network: &'a Digraph,
    graph: &'a Graph,
    /// By dart: how much more can come in against it.
    room: Vec<i64>,
    is_source: Vec<bool>,
    /// The distance to the sink, and the next dart to try; set for `searched` only.
    level: Vec<u32>,
    cursor: Vec<u32>,
    searched: Vec<Vertex>,
    path: Vec<Dart>,
}

impl<'a> Residual<'a> {
    pub fn new(network: &'a Digraph, reversed: bool) -> Self {
        let (graph, n) = (network.graph(), network.graph().vertex_count());
        let darts = (0..graph.dart_count() as u32).map(Dart);
        let room =
            darts.map(|dart| capacity(network, if reversed { dart } else { graph.twin(dart) })).collect();
        Self {
            network,
            graph,
            room,
            is_source: vec![false; n],
            level: vec![NONE; n],
            cursor: vec![0; n],
            searched: Vec::new(),
            path: Vec::new(),
        }
    }

    pub fn add_source(&mut self, v: Vertex) {
        self.is_source[v] = true;
    }

    /// After a `send` that fell short: the sink's side of a minimum cut.
    pub fn last_searched(&self) -> &[Vertex] {
        &self.searched
    }

    /// By dart, where the arcs are not reversed.
    pub fn into_flows(self) -> Vec<i64> {
        (0..self.room.len() as u32)
            .map(Dart)
            .map(|dart| capacity(self.network, dart) - self.room[self.graph.twin(dart)])
            .collect()
    }

    /// Sends as much as possible to `sink`, up to `limit`.
    pub fn send(&mut self, sink: Vertex, limit: i64) -> i64 {
        let mut sent = 0;
        while sent < limit && self.search(sink) {
            sent += self.block(sink, limit - sent);
        }
        sent
    }

    /// Levels up to the nearest source, if one can be reached.
    fn search(&mut self, sink: Vertex) -> bool {
        crate::cancel::checkpoint();
        self.searched.drain(..).for_each(|v| self.level[v] = NONE);
        self.searched.push(sink);
        (self.level[sink], self.cursor[sink]) = (0, self.graph.first[sink]);
        let mut next = 0;
        while let Some(&v) = self.searched.get(next).filter(|&&v| !self.is_source[v]) {
            for dart in self.graph.darts(v) {
                let u = self.graph.head(dart);
                if self.level[u] == NONE && self.room[dart] > 0 {
                    (self.level[u], self.cursor[u]) = (self.level[v] + 1, self.graph.first[u]);
                    self.searched.push(u);
                }
            }
            next += 1;
        }
        next < self.searched.len()
    }

    /// A blocking flow along the levels, by an explicit path from the sink.
    fn block(&mut self, sink: Vertex, limit: i64) -> i64 {
        let (graph, mut sent) = (self.graph, 0);
        self.path.clear();
        while sent < limit {
            crate::cancel::checkpoint();
            let v = self.path.last().map_or(sink, |&dart| graph.head(dart));
            let dart = Dart(self.cursor[v]);
            if self.is_source[v] {
                let amount = self.path.iter().fold(limit - sent, |least, &dart| least.min(self.room[dart]));
                for &dart in &self.path {
                    self.room[dart] -= amount;
                    self.room[graph.twin(dart)] += amount;
                }
                sent += amount;
                self.path.truncate(self.path.iter().position(|&dart| self.room[dart] == 0).unwrap_or(0));
            } else if dart.0 == graph.first[v.index() + 1] {
                let Some(dead_end) = self.path.pop() else { break };
                self.cursor[graph.tail(dead_end)] += 1;
            } else if self.room[dart] > 0 && self.level[graph.head(dart)] == self.level[v] + 1 {
                self.path.push(dart);
            } else {
                self.cursor[v] += 1;
            }
        }
        sent
    }
}
