//! Vertex-disjoint paths and minimum vertex cuts, by push-relabel.
//!
//! Split every vertex into an entry and an exit. Each entry is fed by exactly one exit: its own while
//! the vertex is unused, else its predecessor's. An exit that feeds nothing holds a unit of excess,
//! and passes it on by taking over an entry, as in bipartite matching.

use std::collections::VecDeque;

use crate::Vertex;
use crate::ids::NONE;

/// Whether paths may begin or end at a vertex. Terminals can be cut like any other vertex.
#[derive(Clone, Copy, Default)]
pub(crate) struct Terminal {
    pub source: bool,
    pub sink: bool,
}

/// Feeds a source's entry, and is fed by the last exit of a path.
const OUTSIDE: Vertex = Vertex(NONE - 1);
const FAR: u32 = NONE / 2;

/// A maximum preflow.
pub(crate) struct Flow<'a> {
    first: &'a [u32],
    head: &'a [Vertex],
    terminals: &'a [Terminal],
    /// Entry → the exit that feeds it.
    fed_by: Vec<Vertex>,
    /// Exit → the entry it feeds, or `Vertex::NONE` if it holds excess.
    feeds: Vec<Vertex>,
    /// Entry → a lower bound on its distance from the sinks.
    distance: Vec<u32>,
    /// Exit → whether it reached a sink at the last relabelling.
    drains: Vec<bool>,
}

/// Routes as many vertex-disjoint paths as possible through an undirected graph in compressed rows.
pub(crate) fn maximum<'a>(first: &'a [u32], head: &'a [Vertex], terminals: &'a [Terminal]) -> Flow<'a> {
    let n = terminals.len();
    let own: Vec<Vertex> = (0..n as u32).map(Vertex).collect();
    let mut flow = Flow {
        first,
        head,
        terminals,
        fed_by: own.clone(),
        feeds: own,
        distance: vec![FAR; n],
        drains: vec![false; n],
    };
    let mut active: VecDeque<Vertex> = flow.vertices().filter(|&v| terminals[v].source).collect();
    for &v in &active {
        (flow.fed_by[v], flow.feeds[v]) = (OUTSIDE, Vertex::NONE);
    }
    let mut queue = Vec::with_capacity(n);
    loop {
        crate::cancel::checkpoint();
        flow.relabel(&mut queue);
        active.retain(|&v| flow.drains[v]);
        if active.is_empty() {
            return flow;
        }
        // Excess that is cut off would wander until its labels overflow; relabelling spots it.
        for _ in 0..n / 2 + 1 {
            let Some(exit) = active.pop_front() else { break };
            active.extend(flow.push(exit));
        }
    }
}

impl Flow<'_> {
    fn vertices(&self) -> impl Iterator<Item = Vertex> + use<> {
        (0..self.terminals.len() as u32).map(Vertex)
    }

    #[inline]
    fn neighbours(&self, v: Vertex) -> &[Vertex] {
        &self.head[self.first[v] as usize..self.first[v.index() + 1] as usize]
    }

    /// Moves the excess at `exit` one step, and returns the exit that holds it then.
    #[inline]
    fn push(&mut self, exit: Vertex) -> Option<Vertex> {
        if self.terminals[exit].sink {
            self.feeds[exit] = OUTSIDE;
            return None;
        }
        let key = |v: Vertex| u64::from(self.distance[v]) << 32 | u64::from(v.0);
        let (nearest, second) = self
            .neighbours(exit)
            .iter()
            .fold((key(exit), u64::from(FAR) << 32), |(a, b), &v| (a.min(key(v)), b.min(a.max(key(v)))));
        if (nearest >> 32) as u32 >= FAR {
            return None;
        }
        let entry = Vertex(nearest as u32);
        self.distance[entry] = ((second >> 32) as u32 + 1).min(FAR);
        let displaced = std::mem::replace(&mut self.fed_by[entry], exit);
        (self.feeds[displaced], self.feeds[exit]) = (Vertex::NONE, entry);
        Some(displaced)
    }

    /// Makes the distances exact, by a search backwards from the sinks.
    fn relabel(&mut self, queue: &mut Vec<Vertex>) {
        self.distance.fill(FAR);
        self.drains.fill(false);
        queue.clear();
        let (first, head) = (self.first, self.head);
        let reach = |flow: &mut Self, exit: Vertex, distance: u32, queue: &mut Vec<Vertex>| {
            if !std::mem::replace(&mut flow.drains[exit], true) && flow.feeds[exit] < OUTSIDE {
                flow.distance[flow.feeds[exit]] = distance;
                queue.push(flow.feeds[exit]);
            }
        };
        for exit in self.vertices() {
            if self.terminals[exit].sink {
                reach(self, exit, 0, queue);
            }
        }
        let mut next = 0;
        while let Some(&entry) = queue.get(next) {
            next += 1;
            let distance = self.distance[entry] + 1;
            reach(self, entry, distance, queue);
            for &exit in &head[first[entry] as usize..first[entry.index() + 1] as usize] {
                reach(self, exit, distance, queue);
            }
        }
    }

    /// The paths, each from its sink back to its source.
    pub fn paths(&self) -> impl Iterator<Item = impl Iterator<Item = Vertex>> {
        let back =
            |end| std::iter::successors(Some(end), |&v| Some(self.fed_by[v]).filter(|&u| u != OUTSIDE));
        self.vertices().filter(|&v| self.feeds[v] == OUTSIDE).map(back)
    }

    /// The minimum cut nearest the sinks. For each vertex: 0 before it, 1 beyond it, 2 in it.
    pub fn last_cut(&self) -> Vec<u8> {
        self.vertices()
            .map(|v| if self.distance[v] < FAR { 1 } else { 2 * u8::from(self.drains[v]) })
            .collect()
    }

    /// The minimum cut nearest the sources, in the form of [`last_cut`](Self::last_cut).
    pub fn first_cut(&self) -> Vec<u8> {
        let mut place: Vec<u8> =
            self.terminals.iter().map(|terminal| 1 + u8::from(terminal.source)).collect();
        let mut exits: Vec<Vertex> = self.vertices().filter(|&v| self.feeds[v] == Vertex::NONE).collect();
        let mut next = 0;
        while let Some(&exit) = exits.get(next) {
            next += 1;
            for &entry in self.neighbours(exit).iter().chain([&exit]) {
                if place[entry] == 1 {
                    place[entry] = 2;
                    exits.push(self.fed_by[entry]);
                }
            }
        }
        exits.iter().for_each(|&v| place[v] = 0);
        place
    }
}
