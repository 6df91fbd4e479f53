//! Eliminates the vertices that minimum degree would take first, and leaves a smaller graph.
//!
//! Trees, chains and most of a road network go this way. Each step adds at most one edge, in the place
//! of two that it removes, so the graph only shrinks and a planar one stays planar.

use std::collections::{BTreeSet, VecDeque};

use super::Reduction;
use crate::graph::{Lists, Weighted};
use crate::route::Step;
use crate::{Dart, Graph, Vertex};

/// What is left of a graph, with the fill among it.
pub(crate) struct Core {
    pub reduction: Reduction,
    /// Whether it is planar only if the graph is.
    pub keeps_planarity: bool,
}

/// Between two vertices of greater degree, edges are looked up in a set.
const SHORT_LIST: usize = 64;
/// Unless one in so many vertices can go, the leaves take care of them for less.
const WORTHWHILE: usize = 16;

/// Eliminates vertices of degree at most 2 until there are none. `None` if few have a low degree.
///
/// Also takes vertices of degree 3 that cost at most one new edge, if that removes a good share, as in
/// wheels and stacked triangulations. In a mesh it would only distort the separators.
pub(crate) fn of(graph: Weighted) -> Option<Core> {
    let low = graph.rows.vertices().filter(|&v| graph.rows.degree(v) <= 3).count();
    if low == 0 || WORTHWHILE * low < graph.vertex_count() {
        return None;
    }
    let mut shrinking = Shrinking::new(graph.rows.to_graph());
    shrinking.run(2);
    let core = Core { reduction: shrinking.reduction(graph), keeps_planarity: true };
    let (kept, eliminated) = (&core.reduction.kept, shrinking.eliminated.len());
    if WORTHWHILE / 2 * shrinking.cheap_of_degree_three(kept) <= kept.len() {
        return Some(core);
    }
    shrinking.run(3);
    let pays = 3 * (shrinking.eliminated.len() - eliminated) > kept.len();
    Some(if pays { Core { reduction: shrinking.reduction(graph), keeps_planarity: false } } else { core })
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
    fn new(graph: Graph) -> Self {
        let is_hub = |v: &Vertex| graph.degree(*v) > SHORT_LIST;
        let hub_edges = |u| graph.neighbours(u).iter().copied().filter(is_hub).map(move |v| [u, v]);
        Self {
            degree: graph.vertices().map(|v| graph.degree(v) as u32).collect(),
            is_gone: vec![false; graph.vertex_count()],
            between_hubs: graph
                .vertices()
                .filter(is_hub)
                .flat_map(hub_edges)
                .filter(|[u, v]| u < v)
                .collect(),
            eliminated: Vec::new(),
            graph,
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
    fn run(&mut self, max_degree: u32) {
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
    }

    /// Fills the gap at `dart` with the last live dart of `u`.
    fn remove(&mut self, u: Vertex, dart: Dart) {
        let last = self.live(u).end - 1;
        self.degree[u] -= 1;
        let twin = self.graph.twin[last];
        (self.graph.head[dart], self.graph.twin[dart]) = (self.graph.head[last], twin);
        self.graph.twin[twin] = dart;
    }

    /// About how many of `vertices` have three neighbours, between which at most one edge is missing.
    fn cheap_of_degree_three(&self, vertices: &[Vertex]) -> usize {
        let stride = vertices.len() / 1024 + 1;
        let is_cheap = |&&v: &&Vertex| match self.graph.head[self.live(v)] {
            [a, b, c] => {
                [[a, b], [a, c], [b, c]].into_iter().filter(|&[u, w]| self.are_adjacent(u, w)).count() >= 2
            }
            _ => false,
        };
        stride * vertices.iter().step_by(stride).filter(is_cheap).count()
    }

    fn reduction(&self, graph: Weighted) -> Reduction {
        let kept: Vec<Vertex> = self.graph.vertices().filter(|&v| !self.is_gone[v]).collect();
        let mut number = vec![Vertex(0); self.degree.len()];
        kept.iter().zip(0..).for_each(|(&v, i)| number[v] = Vertex(i));
        let darts = kept.iter().map(|&v| self.degree[v] as usize).sum();
        let mut lists = Lists { first: Vec::with_capacity(kept.len() + 1), head: Vec::with_capacity(darts) };
        for &v in &kept {
            lists.first.push(lists.head.len() as u32);
            lists.head.extend(self.graph.head[self.live(v)].iter().map(|&u| number[u]));
        }
        lists.first.push(darts as u32);
        Reduction::eliminating(Step::LowDegrees, graph, lists, kept, self.eliminated.clone())
    }
}
