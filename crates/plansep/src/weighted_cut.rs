//! Minimum vertex cuts by weight, by Dinitz's algorithm. [`vertex_cut`](crate::vertex_cut) is the faster
//! where all weights are 1.

use crate::graph::Rows;
use crate::ids::NONE;
use crate::vertex_cut::Terminal;
use crate::{Side, Vertex};

const UNLIMITED: u64 = u64::MAX / 2;

/// Vertex v is an arc from the node 2v to 2v + 1. The source and the sink come last.
struct Network {
    /// Arc a's reverse is a ^ 1.
    arcs: Vec<Arc>,
    /// Each node's arcs form a linked list.
    last: Vec<u32>,
}

struct Arc {
    head: u32,
    earlier: u32,
    room: u64,
}

/// The lightest sets of vertices that separate the sources from the sinks: the one nearest each.
pub(crate) fn lightest(
    graph: Rows,
    terminals: &[Terminal],
    weight: impl Fn(Vertex) -> u32,
) -> [Vec<Side>; 2] {
    let n = graph.vertex_count() as u32;
    let (source, sink) = (2 * n, 2 * n + 1);
    let mut network = Network { arcs: Vec::new(), last: vec![NONE; sink as usize + 1] };
    for v in graph.vertices() {
        let (entry, exit) = (2 * v.0, 2 * v.0 + 1);
        network.add(entry, exit, weight(v).into());
        graph.neighbours(v).iter().for_each(|u| network.add(exit, 2 * u.0, UNLIMITED));
        if terminals[v].source {
            network.add(source, entry, UNLIMITED);
        }
        if terminals[v].sink {
            network.add(exit, sink, UNLIMITED);
        }
    }
    let to_sink = loop {
        crate::cancel::checkpoint();
        let distance = network.distances(sink, true);
        if distance[source as usize] == NONE {
            break distance;
        }
        network.saturate(source, sink, &distance);
    };
    let from_source = network.distances(source, false);
    let sides = |is_before: &dyn Fn(u32) -> bool| {
        let side = |v: Vertex| match (is_before(2 * v.0), is_before(2 * v.0 + 1)) {
            (_, true) => Side::First,
            (true, false) => Side::Separator,
            (false, false) => Side::Second,
        };
        graph.vertices().map(side).collect()
    };
    [sides(&|node| from_source[node as usize] != NONE), sides(&|node| to_sink[node as usize] == NONE)]
}

impl Network {
    fn add(&mut self, tail: u32, head: u32, room: u64) {
        for (tail, head, room) in [(tail, head, room), (head, tail, 0)] {
            let earlier = std::mem::replace(&mut self.last[tail as usize], self.arcs.len() as u32);
            self.arcs.push(Arc { head, earlier, room });
        }
    }

    /// The fewest arcs with room from `start` to each node, or to `start` if `backwards`.
    fn distances(&self, start: u32, backwards: bool) -> Vec<u32> {
        let (mut distance, mut queue) =
            (vec![NONE; self.last.len()], std::collections::VecDeque::from([start]));
        distance[start as usize] = 0;
        while let Some(node) = queue.pop_front() {
            let mut at = self.last[node as usize];
            while let Some(arc) = self.arcs.get(at as usize) {
                if distance[arc.head as usize] == NONE
                    && self.arcs[at as usize ^ usize::from(backwards)].room > 0
                {
                    distance[arc.head as usize] = distance[node as usize] + 1;
                    queue.push_back(arc.head);
                }
                at = arc.earlier;
            }
        }
        distance
    }

    /// Fills all shortest paths. `distance` is that to the sink.
    fn saturate(&mut self, source: u32, sink: u32, distance: &[u32]) {
        let (mut next_arc, mut path) = (self.last.clone(), Vec::<usize>::new());
        loop {
            let node = path.last().map_or(source, |&arc| self.arcs[arc].head) as usize;
            if node == sink as usize {
                let amount = path.iter().map(|&arc| self.arcs[arc].room).min().unwrap_or(0);
                for &arc in &path {
                    self.arcs[arc].room -= amount;
                    self.arcs[arc ^ 1].room += amount;
                }
                path.truncate(path.iter().take_while(|&&arc| self.arcs[arc].room > 0).count());
            } else if let Some(arc) = self.arcs.get(next_arc[node] as usize) {
                let is_useful = arc.room > 0 && (arc.head == sink || next_arc[arc.head as usize] != NONE);
                if is_useful && distance[arc.head as usize] == distance[node] - 1 {
                    path.push(next_arc[node] as usize);
                } else {
                    next_arc[node] = arc.earlier;
                }
            } else if path.pop().is_none() {
                return;
            }
        }
    }
}
