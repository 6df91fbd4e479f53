//! Eliminates the vertices that minimum degree would take first, and leaves a smaller graph.
//!
//! Trees, chains and most of a road network go this way. Each step adds at most one edge, in the place
//! of two that it removes, so the graph only shrinks and a planar one stays planar.

use std::collections::{BTreeSet, VecDeque};

use crate::{Dart, Graph, Vertex};

/// What is left of a graph, with the fill among it.
pub(super) struct Core {
    pub graph: Graph,
    /// The original name of each of its vertices.
    pub kept: Vec<Vertex>,
    /// The others, in the order of their elimination.
    pub eliminated: Vec<Vertex>,
}

/// Between two vertices of greater degree, edges are looked up in a set.
const SHORT_LIST: usize = 64;

impl Core {
    /// Eliminates vertices of degree at most 2 until there are none.
    pub fn of(graph: &Graph) -> Self {
        Shrinking::new(graph).run(2).finish()
    }

    /// Also takes vertices of degree 3 that cost at most one new edge, if that removes a good share, as
    /// in wheels, tubes and stacked triangulations. In a mesh it would only distort the separators.
    pub fn shrink_further(&mut self) -> bool {
        let shrunk = Shrinking::new(&self.graph).run(3);
        let pays = 3 * shrunk.eliminated.len() > self.kept.len();
        if pays {
            let Self { graph, kept, eliminated } = shrunk.finish();
            self.eliminated.extend(eliminated.into_iter().map(|v| self.kept[v]));
            (self.graph, self.kept) = (graph, kept.into_iter().map(|v| self.kept[v]).collect());
        }
        pays
    }
}

/// A graph whose lists lose entries: the live darts of `v` are its first `degree[v]`.
struct Shrinking {
    graph: Graph,
    degree: Vec<u32>,
    is_gone: Vec<bool>,
    between_hubs: BTreeSet<[Vertex; 2]>,
    eliminated: Vec<Vertex>,
}

impl Shrinking {
    fn new(graph: &Graph) -> Self {
        let is_hub = |v: &Vertex| graph.degree(*v) > SHORT_LIST;
        let hub_edges = |u| graph.neighbours(u).iter().copied().filter(is_hub).map(move |v| [u, v]);
        Self {
            graph: graph.clone(),
            degree: graph.vertices().map(|v| graph.degree(v) as u32).collect(),
            is_gone: vec![false; graph.vertex_count()],
            between_hubs: graph
                .vertices()
                .filter(is_hub)
                .flat_map(hub_edges)
                .filter(|[u, v]| u < v)
                .collect(),
            eliminated: Vec::new(),
        }
    }

    fn live(&self, v: Vertex) -> std::ops::Range<usize> {
        self.graph.first[v] as usize..(self.graph.first[v] + self.degree[v]) as usize
    }

    fn hub_pair(&self, u: Vertex, v: Vertex) -> Option<[Vertex; 2]> {
        (self.graph.degree(u).min(self.graph.degree(v)) > SHORT_LIST).then(|| [u.min(v), u.max(v)])
    }

    fn are_adjacent(&self, u: Vertex, v: Vertex) -> bool {
        let (u, v) = if self.degree[u] <= self.degree[v] { (u, v) } else { (v, u) };
        self.hub_pair(u, v).map_or_else(
            || self.graph.head[self.live(u)].contains(&v),
            |pair| self.between_hubs.contains(&pair),
        )
    }

    /// Lower degrees go first, so that a dead end is peeled from its tip without fill.
    fn run(mut self, max_degree: u32) -> Self {
        let mut waiting: [VecDeque<Vertex>; 3] = Default::default();
        let enqueue = |waiting: &mut [VecDeque<Vertex>; 3], v: Vertex, degree: u32| {
            if degree <= max_degree {
                waiting[degree.max(1) as usize - 1].push_back(v);
            }
        };
        self.graph.vertices().for_each(|v| enqueue(&mut waiting, v, self.degree[v]));
        while let Some(v) = waiting.iter_mut().find_map(VecDeque::pop_front) {
            crate::cancel::checkpoint();
            let darts = self.live(v);
            if self.is_gone[v] {
                continue;
            }
            let pairs = [[0, 1], [0, 2], [1, 2]].into_iter().filter(|pair| pair[1] < darts.len());
            let pairs = pairs.map(|pair| pair.map(|slot| darts.start + slot));
            let mut missing =
                pairs.filter(|&[a, b]| !self.are_adjacent(self.graph.head[a], self.graph.head[b]));
            let (joined, None) = (missing.next(), missing.next()) else { continue };
            self.is_gone[v] = true;
            self.eliminated.push(v);
            for dart in darts {
                let (u, back) = (self.graph.head[dart], self.graph.twin[dart]);
                match joined.filter(|pair| pair.contains(&dart)) {
                    Some([a, b]) => {
                        let other = a + b - dart;
                        (self.graph.head[back], self.graph.twin[back]) =
                            (self.graph.head[other], self.graph.twin[other]);
                        self.between_hubs.extend(self.hub_pair(u, self.graph.head[other]));
                    }
                    None => self.remove(u, back),
                }
                // Its degree has fallen, or it has a new neighbour that may suit it better.
                if joined.is_none_or(|pair| !pair.contains(&dart)) || self.degree[u] == 3 {
                    enqueue(&mut waiting, u, self.degree[u]);
                }
            }
        }
        self
    }

    /// Fills the gap at `dart` with the last live dart of `u`.
    fn remove(&mut self, u: Vertex, dart: Dart) {
        let last = self.live(u).end - 1;
        self.degree[u] -= 1;
        let twin = self.graph.twin[last];
        (self.graph.head[dart], self.graph.twin[dart]) = (self.graph.head[last], twin);
        self.graph.twin[twin] = dart;
    }

    fn finish(self) -> Core {
        let mut kept: Vec<Vertex> = self.graph.vertices().filter(|&v| !self.is_gone[v]).collect();
        if self.graph.is_scattered() {
            kept = self.in_search_order(&kept);
        }
        let (mut new_vertex, mut shift) = (vec![Vertex(0); self.degree.len()], vec![0u32; self.degree.len()]);
        let mut first = vec![0u32];
        for (&v, i) in kept.iter().zip(0..) {
            (new_vertex[v], shift[v]) = (Vertex(i), first[i as usize].wrapping_sub(self.graph.first[v]));
            first.push(first[i as usize] + self.degree[v]);
        }
        let darts = first[kept.len()] as usize;
        let (mut head, mut twin) = (Vec::with_capacity(darts), Vec::with_capacity(darts));
        for (at, &v) in kept.iter().enumerate() {
            self.graph.prefetch_scan(|steps| kept.get(at + steps).copied(), Some(&new_vertex));
            for dart in self.live(v) {
                let u = self.graph.head[dart];
                head.push(new_vertex[u]);
                twin.push(Dart(self.graph.twin[dart].0.wrapping_add(shift[u])));
            }
        }
        Core { graph: Graph { first, head, twin }, kept, eliminated: self.eliminated }
    }

    /// Breadth-first numbers keep neighbours near each other in memory, for every level of the dissection.
    fn in_search_order(&self, kept: &[Vertex]) -> Vec<Vertex> {
        let (mut order, mut seen) = (Vec::with_capacity(kept.len()), self.is_gone.clone());
        let mut next = 0;
        for &start in kept {
            order.extend(Some(start).filter(|&v| !std::mem::replace(&mut seen[v], true)));
            while let Some(&v) = order.get(next) {
                self.graph.prefetch_scan(|steps| order.get(next + steps).copied(), Some(&seen));
                order.extend(
                    self.graph.head[self.live(v)].iter().filter(|&&u| !std::mem::replace(&mut seen[u], true)),
                );
                next += 1;
            }
        }
        order
    }
}
