//! Maximum flow in an embedded network, by shortest paths in its dual.
//!
//! Send a value λ along any one path from source to sink, regardless of capacity. A circulation can mend
//! that exactly if the residual dual has no negative cycle, and feasible potentials of the faces are such a
//! circulation (Johnson and Venkatesan). A negative cycle is a cut below λ, and so the next value to try.
//!
//! Only arcs across the path are negative. So a *round* relaxes those, and runs Dijkstra's search from
//! the faces that fell. All potentials start at 0, and faces farther than λ from the path are never met.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::capacity;
use super::dual::Dual;
use crate::paths::Digraph;
use crate::{Dart, Face, Graph, Vertex};

/// The value, and the flow by dart.
pub(super) fn flow(network: &Digraph, source: Vertex, sink: Vertex) -> (i64, Vec<i64>) {
    let graph = network.graph();
    let (mut dual, mut flows) = (Dual::new(network), vec![0; graph.dart_count()]);
    let Some(path) =
        along_a_face(graph, &mut dual, source, sink).or_else(|| shortest_path(graph, source, sink))
    else {
        return (0, flows);
    };
    let mut crossing = vec![0i8; graph.dart_count()];
    path.iter().for_each(|&dart| (crossing[dart], crossing[graph.twin(dart)]) = (1, -1));
    let out: i64 = graph.darts(source).map(|dart| capacity(network, dart)).sum();
    let value = out.min(graph.darts(sink).map(|dart| capacity(network, graph.twin(dart))).sum());

    let sides = |&dart: &Dart| [dart, graph.twin(dart)].map(|side| dual.face(side));
    let path: Vec<(Dart, [Face; 2])> = path.iter().copied().zip(path.iter().map(sides)).collect();
    let mut search = Search {
        network,
        dual,
        path,
        crossing,
        across: Vec::new(),
        value,
        queue: BinaryHeap::new(),
        visited: Vec::new(),
        walks: 0,
    };
    search.start();
    while search.relax_path() {
        crate::cancel::checkpoint();
        match search.least_cut() {
            Some(cut) => {
                search.value = cut;
                search.start();
            }
            None => search.spread(),
        }
    }

    let Search { dual, path, value, .. } = search;
    for arc in &dual.arcs {
        let from = dual.known_face(arc.dart).map_or(0, |face| dual.nodes[face].potential);
        let flow = dual.nodes[arc.to].potential - from;
        (flows[arc.dart], flows[graph.twin(arc.dart)]) = (flow, -flow);
    }
    for (dart, _) in path {
        flows[dart] += value;
        flows[graph.twin(dart)] -= value;
    }
    (value, flows)
}

struct Search<'a> {
    network: &'a Digraph,
    dual: Dual<'a>,
    /// Each dart of the path, with the faces left and right of it.
    path: Vec<(Dart, [Face; 2])>,
    /// By dart: 1 on the path, and −1 against it.
    crossing: Vec<i8>,
    /// The dual's arcs across the path.
    across: Vec<usize>,
    value: i64,
    queue: BinaryHeap<Reverse<(i64, Face)>>,
    /// By face: the last walk along the parents that met it.
    visited: Vec<u64>,
    walks: u64,
}

impl Search<'_> {
    /// Begins afresh with the present value. The search itself never takes a negative arc.
    fn start(&mut self) {
        if self.across.is_empty() {
            let mut faces: Vec<Face> = self.path.iter().flat_map(|step| step.1).collect();
            faces.sort_unstable();
            faces.dedup();
            for face in faces {
                self.across.extend(
                    self.dual.arcs_of(face).filter(|&arc| self.crossing[self.dual.arcs[arc].dart] != 0),
                );
            }
        }
        for &arc in &self.across {
            let arc = &mut self.dual.arcs[arc];
            arc.length =
                (capacity(self.network, arc.dart) - i64::from(self.crossing[arc.dart]) * self.value).max(0);
        }
        self.dual.nodes.iter_mut().for_each(|node| (node.potential, node.parent) = (0, Dart::NONE));
        self.queue.clear();
    }

    #[inline]
    fn lower(&mut self, face: Face, potential: i64, dart: Dart) {
        let node = &mut self.dual.nodes[face];
        if potential < node.potential {
            (node.potential, node.parent) = (potential, dart);
            self.queue.push(Reverse((potential, face)));
        }
    }

    /// Relaxes the arcs that may be negative, and says whether any face fell.
    fn relax_path(&mut self) -> bool {
        for step in 0..self.path.len() {
            let (dart, [left, right]) = self.path[step];
            self.lower(
                right,
                self.dual.nodes[left].potential.saturating_add(capacity(self.network, dart) - self.value),
                dart,
            );
        }
        !self.queue.is_empty()
    }

    fn spread(&mut self) {
        while let Some(Reverse((potential, face))) = self.queue.pop() {
            crate::cancel::checkpoint();
            if potential == self.dual.nodes[face].potential {
                for arc in self.dual.arcs_of(face) {
                    let arc = self.dual.arcs[arc];
                    self.lower(arc.to, potential + arc.length, arc.dart);
                }
            }
        }
    }

    /// The least capacity of a cycle among the parents. Any such cycle is simple and negative, so it
    /// winds once round the source: it is a cut below the value.
    fn least_cut(&mut self) -> Option<i64> {
        self.visited.resize(self.dual.nodes.len(), 0);
        let up = |face: Face| {
            Some(self.dual.nodes[face].parent)
                .filter(|&dart| dart != Dart::NONE)
                .and_then(|dart| self.dual.known_face(dart))
        };
        let (before, mut least) = (self.walks, None::<i64>);
        for &(_, [_, start]) in &self.path {
            self.walks += 1;
            let mut at = Some(start);
            while let Some(face) = at.filter(|&face| self.visited[face] <= before) {
                (self.visited[face], at) = (self.walks, up(face));
            }
            if let Some(face) = at.filter(|&face| self.visited[face] == self.walks) {
                let cycle = std::iter::successors(Some(face), |&on| up(on).filter(|&next| next != face));
                let cut = cycle.map(|on| capacity(self.network, self.dual.nodes[on].parent)).sum();
                least = Some(least.map_or(cut, |old| old.min(cut)));
            }
        }
        least
    }
}

/// A path round a face that has both ends, if there is one. Every cut then passes that face, and the
/// first search finds the least (Hassin).
fn along_a_face(graph: &Graph, dual: &mut Dual, source: Vertex, sink: Vertex) -> Option<Vec<Dart>> {
    graph.darts(source).for_each(|dart| _ = dual.face(dart));
    let shared = graph.darts(sink).find(|&dart| dual.known_face(dart).is_some())?;
    let walk = graph.face_walk(shared).skip_while(|&dart| graph.tail(dart) != source);
    // The walk may return to a vertex; the loop between is left out.
    let (mut path, mut on_path) = (Vec::<Dart>::new(), vec![false; graph.vertex_count()]);
    for dart in walk.take_while(|&dart| graph.tail(dart) != sink) {
        on_path[graph.tail(dart)] = true;
        path.push(dart);
        while on_path[graph.head(dart)] {
            on_path[graph.tail(path.pop()?)] = false;
        }
    }
    Some(path)
}

/// A path of fewest edges, by searching from both ends.
fn shortest_path(graph: &Graph, source: Vertex, sink: Vertex) -> Option<Vec<Dart>> {
    // By vertex: which end has reached it, from 1; and the dart that it came by.
    let (mut reached, mut came_by) = (vec![0u8; graph.vertex_count()], vec![0u32; graph.vertex_count()]);
    (reached[source], reached[sink]) = (1, 2);
    let (mut fronts, mut next) = ([vec![source], vec![sink]], Vec::new());
    while fronts.iter().all(|front| !front.is_empty()) {
        let end = usize::from(fronts[1].len() < fronts[0].len());
        for dart in fronts[end].drain(..).flat_map(|v| graph.darts(v)) {
            let v = graph.head(dart);
            if reached[v] == 0 {
                (reached[v], came_by[v]) = (end as u8 + 1, dart.0);
                next.push(v);
            } else if reached[v] != end as u8 + 1 {
                let back = |&dart: &Dart| {
                    Some(graph.tail(dart)).filter(|&v| v != source && v != sink).map(|v| Dart(came_by[v]))
                };
                let middle = if end == 0 { dart } else { graph.twin(dart) };
                let to_sink = std::iter::successors(Some(graph.twin(middle)), back)
                    .skip(1)
                    .map(|dart| graph.twin(dart));
                return Some(std::iter::successors(Some(middle), back).chain(to_sink).collect());
            }
        }
        std::mem::swap(&mut fronts[end], &mut next);
    }
    None
}
