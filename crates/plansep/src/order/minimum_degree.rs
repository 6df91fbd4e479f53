//! Approximate minimum degree, by Amestoy, Davis and Duff.

use super::EliminationOrder;
use crate::Vertex;
use crate::graph::Rows;

/// The order that the `amd` crate finds.
pub(super) fn of_rows(graph: Rows) -> Option<EliminationOrder> {
    let mut heads: Vec<u32> = graph.head.iter().map(|v| v.0).collect();
    graph.vertices().for_each(|v| heads[graph.span(v)].sort_unstable());
    let (vertex_at, ..) =
        amd::order(graph.vertex_count() as u32, graph.first, &heads, &Default::default()).ok()?;
    Some(EliminationOrder::trusted(vertex_at.into_iter().map(Vertex).collect()))
}
