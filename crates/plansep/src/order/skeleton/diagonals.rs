//! The two diagonals of each quadrilateral element.
//!
//! ```text
//!   b-----c-----o     The ends of the diagonal a c have just b and d in common. So have those of b d, or
//!   | \ / | \ / |     one more, if a or c lies in only three elements. The ends of a side have four
//!   | / \ | / \ |     neighbours in common, or on the boundary two that are the ends of such a side.
//!   a-----d-----o
//! ```

use crate::Vertex;
use crate::graph::{Lists, Rows};

/// A mesh of quadrilaterals has at most four edges a vertex.
const EDGES_PER_VERTEX: usize = 4;
/// A vertex of greater degree does not look for diagonals, which bounds the work.
const MAX_DEGREE: usize = 32;

/// The graph without what look like diagonals, if it could be a mesh with some.
pub(crate) fn without_diagonals(graph: Rows) -> Option<Lists> {
    let n = graph.vertex_count();
    if graph.edge_count() > EDGES_PER_VERTEX * n {
        return None;
    }
    let mut is_diagonal = vec![false; graph.head.len()];
    // For each neighbour of the present vertex, the bit of its place in that one's list.
    let mut bit_of = vec![0u32; n];
    let (mut common, mut diagonals) = ([0u32; MAX_DEGREE], 0);
    for a in graph.vertices().filter(|&a| graph.degree(a) <= MAX_DEGREE) {
        crate::cancel::checkpoint();
        let (around, start) = (graph.neighbours(a), graph.first[a] as usize);
        around.iter().zip(0..).for_each(|(&v, place)| bit_of[v] = 1 << place);
        for (common, &v) in common.iter_mut().zip(around) {
            *common = graph.neighbours(v).iter().take(MAX_DEGREE).fold(0, |all, &w| all | bit_of[w]);
        }
        for (place, &c) in around.iter().enumerate() {
            let ends = common[place];
            if c < a || ends.count_ones() != 2 || is_diagonal[start + place] {
                continue;
            }
            let [left, right] = [ends.trailing_zeros(), ends.ilog2()].map(|place| place as usize);
            // Beside a and c, the ends b and d of the other diagonal may share one neighbour.
            let is_cell = common[left] >> right & 1 == 1 && shared(graph, around[left], around[right]) <= 3;
            if is_cell && !is_diagonal[start + left] && !is_diagonal[start + right] {
                let [b, d] = [around[left], around[right]];
                let darts = [[a, c], [c, a], [b, d], [d, b]].map(|[u, v]| dart(graph, u, v));
                if darts.iter().all(|&dart| !is_diagonal[dart]) {
                    darts.iter().for_each(|&dart| is_diagonal[dart] = true);
                    diagonals += 2;
                }
            }
        }
        around.iter().for_each(|&v| bit_of[v] = 0);
    }
    if diagonals == 0 || graph.edge_count() - diagonals > 3 * n {
        return None;
    }
    let mut sides = Lists {
        first: Vec::with_capacity(n + 1),
        head: vec![Vertex(0); graph.head.len() - 2 * diagonals + 1],
    };
    let mut len = 0;
    for v in graph.vertices() {
        sides.first.push(len as u32);
        for dart in graph.span(v) {
            sides.head[len] = graph.head[dart];
            len += usize::from(!is_diagonal[dart]);
        }
    }
    sides.first.push(len as u32);
    sides.head.pop();
    Some(sides)
}

/// The common neighbours of `u` and `v`, or many if either has a great degree.
fn shared(graph: Rows, u: Vertex, v: Vertex) -> usize {
    let (one, other) = (graph.neighbours(u), graph.neighbours(v));
    if one.len().max(other.len()) > MAX_DEGREE {
        return usize::MAX;
    }
    one.iter().map(|w| other.iter().filter(|&x| x == w).count()).sum()
}

fn dart(graph: Rows, u: Vertex, v: Vertex) -> usize {
    graph.first[u] as usize + graph.neighbours(u).iter().position(|&w| w == v).unwrap_or(0)
}
