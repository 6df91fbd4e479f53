//! Shortest paths in a small digraph that one vertex holds.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::length::{self, Length};

/// A path of the network between two terminals, or one dart.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Arc {
    pub from: usize,
    pub to: usize,
    pub length: Length,
    /// The port by which the path leaves its first vertex, if routes are wanted.
    pub first_step: Option<u32>,
    /// The part that reported it.
    pub part: u32,
    /// Its place in that part's report.
    pub index: u32,
}

/// A length for each terminal that a path reaches.
pub(crate) type Row = Vec<Option<Length>>;

pub(crate) struct Digraph {
    /// Sorted by tail.
    arcs: Vec<Arc>,
    /// By terminal, and once more at the end: where its arcs begin.
    starts: Vec<usize>,
    /// Unless there is a negative cycle, no arc is shorter than the rise in potential along it.
    potential: Vec<Length>,
    negative_cycle: Option<Vec<Arc>>,
    is_reversed: bool,
}

/// A forest of shortest paths.
pub(crate) struct Search {
    pub distance: Row,
    /// By terminal: the index of the last arc on the path to it.
    parent: Vec<Option<usize>>,
    /// The terminals reached, each after its parent.
    order: Vec<usize>,
}

impl Digraph {
    pub fn new(size: usize, arcs: Vec<Arc>) -> Self {
        let mut this = Self::with_potential(vec![0; size], arcs);
        this.negative_cycle = this.lower_potential();
        this
    }

    fn with_potential(potential: Vec<Length>, mut arcs: Vec<Arc>) -> Self {
        arcs.sort_by_key(|arc| arc.from);
        let starts = (0..=potential.len()).map(|tail| arcs.partition_point(|arc| arc.from < tail)).collect();
        Self { arcs, starts, potential, negative_cycle: None, is_reversed: false }
    }

    pub fn reversed(&self) -> Self {
        let arcs = self.arcs.iter().map(|&arc| Arc { from: arc.to, to: arc.from, ..arc }).collect();
        let potential = self.potential.iter().map(|height| -height).collect();
        Self { is_reversed: !self.is_reversed, ..Self::with_potential(potential, arcs) }
    }

    pub fn size(&self) -> usize {
        self.potential.len()
    }

    pub fn arcs(&self) -> &[Arc] {
        &self.arcs
    }

    pub fn leaving(&self, tail: usize) -> &[Arc] {
        &self.arcs[self.starts[tail]..self.starts[tail + 1]]
    }

    pub fn potential(&self) -> &[Length] {
        &self.potential
    }

    /// A simple one, in order. A digraph that has one cannot be searched.
    pub fn negative_cycle(&self) -> Option<&[Arc]> {
        self.negative_cycle.as_deref()
    }

    /// Bellman and Ford's passes, until nothing falls or the parents close a cycle, which is then negative.
    fn lower_potential(&mut self) -> Option<Vec<Arc>> {
        let mut parent = vec![None; self.size()];
        loop {
            let mut has_fallen = false;
            for (index, arc) in self.arcs.iter().enumerate() {
                let offer = self.potential[arc.from] + arc.length;
                if offer < self.potential[arc.to] {
                    self.potential[arc.to] = offer;
                    parent[arc.to] = Some(index);
                    has_fallen = true;
                }
            }
            if !has_fallen {
                return None;
            }
            if let Some(cycle) = self.cycle_of_parents(&parent) {
                return Some(cycle);
            }
        }
    }

    fn cycle_of_parents(&self, parent: &[Option<usize>]) -> Option<Vec<Arc>> {
        let mut visited_from = vec![None; self.size()];
        for start in 0..self.size() {
            let mut at = start;
            while let (None, Some(arc)) = (visited_from[at], parent[at]) {
                visited_from[at] = Some(start);
                at = self.arcs[arc].from;
            }
            if visited_from[at] == Some(start) {
                return Some(self.arcs_back(parent, at));
            }
        }
        None
    }

    /// The arcs that lead to `end` by the parents: from a root, or round from `end` itself.
    fn arcs_back(&self, parent: &[Option<usize>], end: usize) -> Vec<Arc> {
        let (mut arcs, mut at) = (Vec::new(), end);
        while let Some(index) = parent[at] {
            arcs.push(self.arcs[index]);
            at = self.arcs[index].from;
            if at == end {
                break;
            }
        }
        arcs.reverse();
        arcs
    }

    /// Dijkstra's search along the arcs that it may `use_arc`, from terminals that `begin` at these distances.
    pub fn search_along(&self, mut begin: Row, use_arc: impl Fn(&Arc) -> bool) -> Search {
        begin.resize(self.size(), None);
        let mut search = Search { distance: begin, parent: vec![None; self.size()], order: Vec::new() };
        let entry = |at: usize, distance: Length| Reverse((distance - self.potential[at], at));
        let seeds = search.distance.iter().enumerate();
        let mut queue: BinaryHeap<_> = seeds.filter_map(|(at, &seed)| Some(entry(at, seed?))).collect();
        while let Some(Reverse((reduced, at))) = queue.pop() {
            let distance = reduced + self.potential[at];
            if search.distance[at] != Some(distance) {
                continue;
            }
            search.order.push(at);
            for (index, arc) in (self.starts[at]..).zip(self.leaving(at)) {
                let offer = distance + arc.length;
                if search.distance[arc.to].is_none_or(|known| offer < known) && use_arc(arc) {
                    search.distance[arc.to] = Some(offer);
                    search.parent[arc.to] = Some(index);
                    queue.push(entry(arc.to, offer));
                }
            }
        }
        search
    }

    pub fn search(&self, begin: Row) -> Search {
        self.search_along(begin, |_| true)
    }

    pub fn path(&self, search: &Search, to: usize) -> Vec<Arc> {
        self.arcs_back(&search.parent, to)
    }

    /// Extends the first steps of the paths that a search began with to all its paths. In a reversed
    /// digraph they are still those of the paths as the network has them.
    pub fn first_steps(&self, search: &Search, mut steps: Vec<Option<u32>>) -> Vec<Option<u32>> {
        steps.resize(self.size(), None);
        for arc in search.order.iter().filter_map(|&at| Some(&self.arcs[search.parent[at]?])) {
            steps[arc.to] =
                if self.is_reversed { arc.first_step } else { steps[arc.from].or(arc.first_step) };
        }
        steps
    }

    /// Arcs that have the same distances among the terminals `kept`, which they number in that order. A pair
    /// gets no arc if a shortest path between them passes a third.
    pub fn shortcuts(&self, kept: &[usize], use_arc: impl Fn(&Arc) -> bool) -> Vec<Arc> {
        let mut is_kept = vec![false; self.size()];
        for &at in kept {
            is_kept[at] = true;
        }
        let mut shortcuts = Vec::new();
        for (from, &source) in kept.iter().enumerate() {
            let search = self.search_along(only(source), &use_arc);
            let is_implied = self.passes_through(&search, |at| is_kept[at] && at != source, &use_arc);
            let steps = self.first_steps(&search, Vec::new());
            for (to, &end) in kept.iter().enumerate().filter(|&(_, &end)| end != source && !is_implied[end]) {
                let arc = |length| Arc { from, to, length, first_step: steps[end], ..Arc::default() };
                shortcuts.extend(search.distance[end].map(arc));
            }
        }
        shortcuts
    }

    /// By terminal: whether some shortest path to it has a marked terminal before its end.
    fn passes_through(
        &self,
        search: &Search,
        is_marked: impl Fn(usize) -> bool,
        use_arc: impl Fn(&Arc) -> bool,
    ) -> Vec<bool> {
        let mut order = search.order.clone();
        order.sort_by_key(|&at| search.distance[at].map(length::hops));
        let mut passes = vec![false; self.size()];
        for at in order {
            if passes[at] || is_marked(at) {
                for arc in self.leaving(at).iter().filter(|arc| use_arc(arc)) {
                    let offer = search.distance[at].map(|distance| distance + arc.length);
                    passes[arc.to] |= offer == search.distance[arc.to];
                }
            }
        }
        passes
    }

    /// By terminal: the first terminal of its strong component, once the `extra` arcs are added.
    pub fn strong_components(&self, extra: &[(usize, usize)]) -> Vec<usize> {
        let mut graph = DiGraph::<(), ()>::with_capacity(self.size(), self.arcs.len() + extra.len());
        let nodes: Vec<NodeIndex> = (0..self.size()).map(|_| graph.add_node(())).collect();
        for (from, to) in self.arcs.iter().map(|arc| (arc.from, arc.to)).chain(extra.iter().copied()) {
            graph.add_edge(nodes[from], nodes[to], ());
        }
        let mut first = vec![0; self.size()];
        for mut component in kosaraju_scc(&graph) {
            component.sort_unstable();
            for member in &component {
                first[member.index()] = component[0].index();
            }
        }
        first
    }
}

/// The beginning of a search from one terminal.
pub(crate) fn only(source: usize) -> Row {
    let mut row = vec![None; source];
    row.push(Some(0));
    row
}
