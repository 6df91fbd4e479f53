//! The two diagonals of each quadrilateral element.
//!
//! ```text
//!   b-----c-----o     The ends of the diagonal a c have just b and d in common. Those of b d have a and c,
//!   | \ / | \ / |     and one more for each of those that lies in only three elements. The ends of a side
//!   | / \ | / \ |     have four neighbours in common, or on the boundary two that are the ends of such a side.
//!   a-----d-----o
//! ```

use crate::Vertex;
use crate::graph::{Lists, Rows};
use crate::tuning::SURFACE_EDGES;

/// A vertex of greater degree does not look for diagonals, which bounds the work.
const MAX_DEGREE: usize = 64;

/// The graph without what look like diagonals, if it could be a mesh with some.
pub(crate) fn without_diagonals(graph: Rows) -> Option<Lists> {
    let n = graph.vertex_count();
    if graph.edge_count() > SURFACE_EDGES * n {
        return None;
    }
    let mut found = Diagonals { graph, is_diagonal: vec![false; graph.head.len()], count: 0 };
    // These look like a side on the boundary and the side opposite, so the surer cells go first.
    let mut doubtful = Vec::new();
    // For each neighbour of the present vertex, the bit of its place in that one's list.
    let mut bit_of = vec![0u64; n];
    for a in graph.vertices().filter(|&a| graph.degree(a) <= MAX_DEGREE) {
        crate::cancel::checkpoint();
        let around = graph.neighbours(a);
        around.iter().zip(0..).for_each(|(&v, place)| bit_of[v] = 1 << place);
        for (&c, dart) in around.iter().zip(graph.span(a)) {
            if c < a || found.is_diagonal[dart] || graph.degree(c) > MAX_DEGREE {
                continue;
            }
            let common = graph.neighbours(c).iter().fold(0, |all, &w| all | bit_of[w]);
            if common.count_ones() == 2 {
                let [b, d] = [common.trailing_zeros(), common.ilog2()].map(|place| around[place as usize]);
                match found.shared(b, d) {
                    Some(..=3) => found.add([a, b, c, d]),
                    Some(4) => doubtful.push([a, b, c, d]),
                    _ => {}
                }
            }
        }
        around.iter().for_each(|&v| bit_of[v] = 0);
    }
    doubtful.into_iter().for_each(|cell| found.add(cell));
    (found.count > 0 && graph.edge_count() - found.count <= 3 * n).then(|| found.sides())
}

struct Diagonals<'a> {
    graph: Rows<'a>,
    /// By dart.
    is_diagonal: Vec<bool>,
    count: usize,
}

impl Diagonals<'_> {
    /// How many neighbours `u` and `v` have in common, if they are neighbours of small degree.
    fn shared(&self, u: Vertex, v: Vertex) -> Option<usize> {
        let (one, other) = (self.graph.neighbours(u), self.graph.neighbours(v));
        let count = || one.iter().map(|w| other.iter().filter(|&x| x == w).count()).sum();
        (one.len().max(other.len()) <= MAX_DEGREE && one.contains(&v)).then(count)
    }

    /// Takes the diagonals of a cell, unless one of its six edges is a diagonal already.
    fn add(&mut self, [a, b, c, d]: [Vertex; 4]) {
        let graph = self.graph;
        let dart = |[u, v]: [Vertex; 2]| {
            graph.span(u).find(|&dart| graph.head[dart] == v).expect("they are neighbours")
        };
        let diagonals = [[a, c], [b, d], [c, a], [d, b]].map(dart);
        let sides = [[a, b], [a, d], [c, b], [c, d]].map(dart);
        if diagonals.iter().chain(&sides).all(|&dart| !self.is_diagonal[dart]) {
            diagonals.iter().for_each(|&dart| self.is_diagonal[dart] = true);
            self.count += 2;
        }
    }

    fn sides(&self) -> Lists {
        let graph = self.graph;
        let mut first = Vec::with_capacity(graph.first.len());
        let (mut head, mut len) = (vec![Vertex(0); graph.head.len() - 2 * self.count + 1], 0);
        for v in graph.vertices() {
            first.push(len as u32);
            for dart in graph.span(v) {
                head[len] = graph.head[dart];
                len += usize::from(!self.is_diagonal[dart]);
            }
        }
        first.push(len as u32);
        head.pop();
        Lists { first, head }
    }
}
