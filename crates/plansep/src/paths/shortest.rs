//! Shortest paths from one source.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Digraph;
use super::potential::Potential;
use crate::{Error, Vertex};

/// The answer of [`sssp`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ShortestPaths {
    /// The distance to each vertex that the source reaches.
    pub distance: Vec<Option<i64>>,
    /// The vertex before each reached one but the source. They form a tree, even with cycles of length 0.
    pub parent: Vec<Option<Vertex>>,
}

/// Finds the distances from `source`, and a tree of shortest paths.
///
/// Fails if `source` is no vertex. A negative cycle is [`Error::NegativeCycle`], even if `source` does not
/// reach it. Takes O(n + m) space, and the O(n + m log n) time of Dijkstra's algorithm. Negative lengths add
/// a run of Bellman and Ford's, in O(nm) time at worst.
///
/// ```
/// use plansep::paths::{self, Digraph, Parallel};
/// use plansep::{Graph, Vertex};
///
/// let arcs = [[0, 1], [1, 2], [0, 2]].map(|arc| arc.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(3, &arcs)?;
/// let digraph = Digraph::new(graph, &arcs, Some(&[4, -3, 2]), true, Parallel::Shortest)?;
/// let tree = paths::sssp(&digraph, Vertex::new(0))?;
/// assert_eq!(tree.distance, [Some(0), Some(4), Some(1)]);
/// assert_eq!(tree.parent[2], Some(Vertex::new(1)));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn sssp(digraph: &Digraph, source: Vertex) -> Result<ShortestPaths, Error> {
    digraph.graph().check_vertex(source)?;
    let (potential, n) = (Potential::of(digraph)?, digraph.graph().vertex_count());
    let mut paths = ShortestPaths { distance: vec![None; n], parent: vec![None; n] };
    let mut search = Dijkstra::new(n);
    search.start(source);
    while let Some((u, reduced)) = search.settle() {
        paths.distance[u] = Some(reduced + potential.rise(source, u));
        paths.parent[u] = (u != source).then(|| search.parent(u));
        digraph
            .leaving(u)
            .for_each(|(v, length)| search.offer(u, v, reduced + length - potential.rise(u, v)));
    }
    Ok(paths)
}

/// The state of Dijkstra's algorithm. A new start costs only what the last search touched.
pub(super) struct Dijkstra {
    states: Vec<State>,
    touched: Vec<Vertex>,
    heap: BinaryHeap<Reverse<(i64, Vertex)>>,
}

#[derive(Clone, Copy)]
struct State {
    distance: i64,
    parent: Vertex,
    is_settled: bool,
}

const UNSEEN: State = State { distance: i64::MAX, parent: Vertex::NONE, is_settled: false };

impl Dijkstra {
    pub fn new(n: usize) -> Self {
        Self { states: vec![UNSEEN; n], touched: Vec::new(), heap: BinaryHeap::new() }
    }

    pub fn start(&mut self, source: Vertex) {
        self.touched.drain(..).for_each(|v| self.states[v] = UNSEEN);
        self.heap.clear();
        self.offer(source, source, 0);
    }

    /// Notes a path to `v` through `u`, if it is shorter than the best so far.
    #[inline]
    pub fn offer(&mut self, u: Vertex, v: Vertex, distance: i64) {
        let state = &mut self.states[v];
        if distance < state.distance {
            if state.parent == Vertex::NONE {
                self.touched.push(v);
            }
            (state.distance, state.parent) = (distance, u);
            self.heap.push(Reverse((distance, v)));
        }
    }

    /// The nearest vertex that is not yet settled, and its distance.
    #[inline]
    pub fn settle(&mut self) -> Option<(Vertex, i64)> {
        crate::cancel::checkpoint();
        loop {
            let Reverse((distance, v)) = self.heap.pop()?;
            if !std::mem::replace(&mut self.states[v].is_settled, true) {
                return Some((v, distance));
            }
        }
    }

    #[inline]
    pub fn settled_at(&self, v: Vertex) -> Option<i64> {
        self.states[v].is_settled.then_some(self.states[v].distance)
    }

    /// The source is its own.
    #[inline]
    pub fn parent(&self, v: Vertex) -> Vertex {
        self.states[v].parent
    }

    /// The tree path from the source to `v`.
    pub fn path_to(&self, v: Vertex) -> Vec<Vertex> {
        let mut path: Vec<_> =
            std::iter::successors(Some(v), |&at| Some(self.parent(at)).filter(|&up| up != at)).collect();
        path.reverse();
        path
    }
}
