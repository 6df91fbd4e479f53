//! A lightest cycle: search from a vertex no further than the best cycle allows, delete it, and repeat.

use super::potential::Potential;
use super::shortest::Dijkstra;
use super::{Digraph, scc};
use crate::{Error, Vertex};

/// The searches may scan each dart this often on average, before a separator order is worth its cost.
const FREE_SCANS: usize = 8;

/// The answer of [`girth`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cycle {
    /// The sum of its lengths.
    pub weight: i64,
    /// Its vertices in order, each once.
    pub vertices: Vec<Vertex>,
}

/// Finds a lightest cycle, if there is any. A negative one is [`Error::NegativeCycle`].
///
/// Two opposite arcs are a cycle in a directed graph; an undirected cycle has at least three vertices.
/// With light cycles about, the time is nearly linear. Otherwise the vertices go in the order of a nested
/// dissection, which confines each search to its piece: O(n^1.5 log n) with separators of O(√n)
/// vertices. Negative lengths add the cost that they have in [`sssp`](super::sssp). The space is O(n + m).
///
/// ```
/// use plansep::paths::{self, Digraph, Parallel};
/// use plansep::{Graph, Vertex};
///
/// let arcs = [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2]].map(|arc| arc.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(4, &arcs)?;
/// let digraph = Digraph::new(graph, &arcs, Some(&[1, 1, 1, 1, 5]), false, Parallel::Shortest)?;
/// let cycle = paths::girth(&digraph)?.unwrap();
/// assert_eq!((cycle.weight, cycle.vertices.len()), (4, 4));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn girth(digraph: &Digraph) -> Result<Option<Cycle>, Error> {
    let graph = digraph.graph();
    let mut hunt = Hunt {
        potential: Potential::of(digraph)?,
        remains: Remains::of(digraph),
        search: Dijkstra::new(graph.vertex_count()),
        best: None,
    };
    if !hunt.through(graph.vertices(), FREE_SCANS * graph.dart_count()) {
        let left: Vec<Vertex> = graph.vertices().filter(|&v| !hunt.remains.is_gone[v]).collect();
        let order = crate::order::shallow(&graph.induced(&left)?);
        hunt.through(order.vertices_by_position().iter().rev().map(|&v| left[v]), usize::MAX);
    }
    Ok(hunt.best)
}

struct Hunt<'a> {
    potential: Potential,
    remains: Remains<'a>,
    search: Dijkstra,
    best: Option<Cycle>,
}

impl Hunt<'_> {
    /// Returns whether the best cycle is now known, which it is unless the scans run out.
    fn through(&mut self, sources: impl Iterator<Item = Vertex>, allowed_scans: usize) -> bool {
        let mut scans = 0;
        for source in sources {
            if self.best.as_ref().is_some_and(|cycle| cycle.weight == 0) {
                break;
            } else if scans > allowed_scans {
                return false;
            } else if !self.remains.is_gone[source] {
                scans += self.search_from(source);
                self.remains.delete(source);
            }
        }
        true
    }

    /// Makes the best cycle at most as heavy as any through `source`. Returns the darts scanned.
    fn search_from(&mut self, source: Vertex) -> usize {
        let Self { potential, remains, search, best } = self;
        let (digraph, directed) = (remains.digraph, remains.digraph.is_directed());
        let mut bound = best.as_ref().map_or(i64::MAX, |cycle| cycle.weight);
        let (mut closing, mut scans) = (None, 0);
        search.start(source);
        // No vertex of an undirected cycle is further away than half its weight.
        let matters = |distance: i64, bound| (if directed { distance } else { 2 * distance }) < bound;
        while let Some((u, distance)) = search.settle().filter(|&(_, distance)| matters(distance, bound)) {
            scans += digraph.graph().degree(u);
            for (v, length) in digraph.leaving(u).filter(|&(v, _)| remains.joins(u, v)) {
                let onwards = distance + length - potential.rise(u, v);
                let closes = if directed { v == source } else { v != search.parent(u) };
                match search.settled_at(v) {
                    Some(back) if closes && onwards + back < bound => {
                        (bound, closing) = (onwards + back, Some([u, v]));
                    }
                    None if matters(onwards, bound) => search.offer(u, v, onwards),
                    _ => {}
                }
            }
        }
        if let Some(ends) = closing {
            // The two tree paths may begin alike. That stem is no part of the cycle.
            let [mut vertices, back] = ends.map(|end| search.path_to(end));
            let shared = vertices.iter().zip(&back).take_while(|(a, b)| a == b).count();
            let stem = search.settled_at(back[shared - 1]).unwrap_or(0);
            vertices.drain(..shared - 1);
            vertices.extend(back[shared..].iter().rev());
            *best = Some(Cycle { weight: bound - 2 * stem, vertices });
        }
        scans
    }
}

/// The vertices and arcs that may still lie on a cycle.
struct Remains<'a> {
    digraph: &'a Digraph,
    component: Vec<u32>,
    is_gone: Vec<bool>,
    /// The remaining arcs that leave each vertex, and that enter it.
    degrees: Vec<[u32; 2]>,
    doomed: Vec<Vertex>,
}

impl<'a> Remains<'a> {
    fn of(digraph: &'a Digraph) -> Self {
        let (graph, component) = (digraph.graph(), scc(digraph).of);
        let mut degrees = vec![[0; 2]; graph.vertex_count()];
        for u in graph.vertices() {
            for (v, _) in digraph.leaving(u).filter(|&(v, _)| component[u] == component[v]) {
                degrees[u][0] += 1;
                degrees[v][1] += 1;
            }
        }
        let is_gone = vec![false; graph.vertex_count()];
        let mut remains = Self { digraph, component, is_gone, degrees, doomed: Vec::new() };
        for v in graph.vertices() {
            if remains.is_dead_end(v) {
                remains.delete(v);
            }
        }
        remains
    }

    #[inline]
    fn joins(&self, u: Vertex, v: Vertex) -> bool {
        !self.is_gone[v] && self.component[u] == self.component[v]
    }

    fn is_dead_end(&self, v: Vertex) -> bool {
        let needed = if self.digraph.is_directed() { 1 } else { 2 };
        self.degrees[v].iter().any(|&degree| degree < needed)
    }

    /// Deletes `v`, and the dead ends that this leaves.
    fn delete(&mut self, v: Vertex) {
        let digraph = self.digraph;
        self.doomed.push(v);
        while let Some(u) = self.doomed.pop() {
            if std::mem::replace(&mut self.is_gone[u], true) {
                continue;
            }
            let heads = digraph.leaving(u).map(|(head, _)| (head, 1));
            for (v, side) in heads.chain(digraph.entering(u).map(|tail| (tail, 0))) {
                if self.joins(u, v) {
                    self.degrees[v][side] -= 1;
                    if self.is_dead_end(v) {
                        self.doomed.push(v);
                    }
                }
            }
        }
    }
}
