//! A look at a few vertices, which spares most graphs a search for twins and for corners.

use crate::Vertex;
use crate::cut::golden;
use crate::graph::Rows;

const SAMPLES: usize = 96;

/// Whether over `share` of the sampled vertices have a neighbour that has all their other neighbours, and whose degree
/// `fits` theirs. Also true where finding out would take as long as the search itself.
pub(super) fn often_covered(graph: Rows, share: f32, fits: fn(&usize, &usize) -> bool) -> bool {
    let (mut is_near, mut covered, mut work) = (vec![false; graph.vertex_count()], 0, 0);
    for step in 0..SAMPLES.min(graph.vertex_count()) {
        let v = Vertex(golden(step, graph.vertex_count()) as u32);
        let around = graph.neighbours(v);
        around.iter().for_each(|&u| is_near[u] = true);
        let mut fitting = around.iter().filter(|&&u| fits(&graph.degree(u), &around.len()));
        covered += usize::from(fitting.any(|&u| {
            work += graph.degree(u);
            graph.neighbours(u).iter().filter(|&&w| is_near[w]).count() + 1 == around.len()
        }));
        around.iter().for_each(|&u| is_near[u] = false);
        if work > graph.head.len() / 4 {
            return true;
        }
    }
    covered as f32 > share * SAMPLES as f32
}
