//! Recognises neighbour lists that are an embedding already, by Euler's formula.

use crate::{Dart, Graph};

/// The number of components, if the lists read as clockwise are planar.
pub(super) fn components_if_embedded(graph: &Graph) -> Option<usize> {
    let isolated = graph.vertices().filter(|&v| graph.degree(v) == 0).count();
    let (n, m) = (graph.vertex_count() - isolated, graph.edge_count());
    // Any order embeds a forest.
    if m < n {
        let components = graph.components().count;
        if m + components == graph.vertex_count() {
            return Some(components);
        }
    }
    // Planar lists have at least m - n + 2 faces, which bounds the darts that long faces take
    // beyond three each. Most unordered inputs overdraw that early.
    let mut spare = (3 * n).saturating_sub(m);
    let mut before = graph.previous_on_faces();
    let mut faces = 0;
    for start in (0..graph.dart_count() as u32).map(Dart) {
        let mut dart = start;
        if before[start] != Dart::NONE {
            faces += 1;
            spare += 3;
        }
        while before[dart] != Dart::NONE {
            crate::cancel::checkpoint();
            dart = std::mem::replace(&mut before[dart], Dart::NONE);
            spare = spare.checked_sub(1)?;
        }
    }
    if faces + n < m + 2 && m > 0 {
        return None;
    }
    let components = graph.components().count;
    (faces + n == m + 2 * (components - isolated)).then_some(components)
}
