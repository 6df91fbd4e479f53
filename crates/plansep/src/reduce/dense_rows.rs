//! Rows that couple most unknowns, such as constraints. They would be in every separator, and slow every search.

use super::{Dropped, Reduction};
use crate::Vertex;
use crate::graph::Weighted;
use crate::route::Step;

/// A dense row has over so many times √n entries, as minimum degree codes have it. It also has over so many times
/// the mean, or every row of a wide band would be dense.
const DENSE: usize = 10;

/// Sets aside the dense rows, and after them the distinct vertices that must come `last`. `None` if there are neither.
pub(crate) fn of(graph: Weighted, last: &[Vertex]) -> Option<Reduction> {
    let (rows, n) = (graph.rows, graph.vertex_count());
    let most = (DENSE * DENSE * n).isqrt().max(DENSE * rows.head.len() / n.max(1));
    let has_dense_row =
        rows.first.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0) as usize > most;
    if !has_dense_row && last.is_empty() {
        return None;
    }
    let mut is_last = vec![false; n];
    last.iter().for_each(|&v| is_last[v] = true);
    let (mut late, kept): (Vec<_>, Vec<_>) =
        rows.vertices().filter(|&v| !is_last[v]).partition(|&v| rows.degree(v) > most);
    late.sort_by_key(|&v| rows.degree(v));
    let step = if late.is_empty() { Step::LastVertices } else { Step::DenseRows };
    late.extend(last);
    Some(Reduction { step, smaller: graph.induced(&kept), kept, dropped: Dropped::Late(late) })
}
