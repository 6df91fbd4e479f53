//! The left-right planarity test of de Fraysseix and Rosenstiehl, in three iterative passes:
//! [`orient`] runs the depth-first search, [`sides`] decides, and [`rotate`] writes the embedding.

mod clockwise;
mod orient;
mod rotate;
mod sides;
mod witness;

pub use witness::kuratowski;

use crate::graph::Rows;
use crate::{Embedding, Error, Graph, Vertex};

/// Finds a planar embedding, or fails with [`Error::NotPlanar`].
///
/// The graph may be disconnected. If its neighbour lists are an embedding already, they are kept as they
/// are; otherwise the left-right test of de Fraysseix and Rosenstiehl runs. Takes O(n) space, and O(n) time
/// but for sorting each vertex's own edges.
///
/// ```
/// use plansep::{Graph, Vertex};
///
/// let k4 = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]].map(|edge| edge.map(Vertex::new));
/// let embedding = plansep::embed(&Graph::from_edges(4, &k4)?.0)?;
/// assert_eq!(embedding.face_count(), 4);
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn embed(graph: &Graph) -> Result<Embedding, Error> {
    if graph.rows().is_too_dense() {
        return Err(Error::NotPlanar);
    }
    if let Some(component_count) = clockwise::components_if_embedded(graph) {
        return Ok(Embedding { graph: graph.clone(), component_count });
    }
    let palm = palm(graph);
    let is_left = sides::choose(&palm).ok_or(Error::NotPlanar)?.resolve();
    Ok(Embedding {
        graph: rotate::rotate(graph.first.clone(), &palm, &is_left),
        component_count: palm.roots.len(),
    })
}

/// Whether the neighbour lists, read as clockwise, are a planar embedding. Takes O(n) space and near-linear
/// time.
///
/// ```
/// use plansep::{Graph, Vertex};
///
/// let edges = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]].map(|edge| edge.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(4, &edges)?;
/// assert!(!plansep::is_embedded(&graph));
/// assert!(plansep::is_embedded(plansep::embed(&graph)?.graph()));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn is_embedded(graph: &Graph) -> bool {
    !graph.rows().is_too_dense() && clockwise::components_if_embedded(graph).is_some()
}

/// Tests planarity without building the embedding, within the bounds of [`embed`].
///
/// ```
/// use plansep::{Graph, Vertex};
///
/// let edges: Vec<_> = (0..3).flat_map(|u| (3..6).map(move |v| [u, v].map(Vertex::new))).collect();
/// assert!(!plansep::is_planar(&Graph::from_edges(6, &edges)?.0));
/// assert!(plansep::is_planar(&Graph::from_edges(6, &edges[1..])?.0));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn is_planar(graph: &Graph) -> bool {
    !graph.rows().is_too_dense() && sides::choose(&palm(graph)).is_some()
}

/// An embedded copy of a planar graph. A large one is numbered anew, and the old name of
/// each vertex comes with it.
pub(crate) fn embed_rows(graph: Rows) -> Option<(Graph, Option<Vec<Vertex>>)> {
    if graph.is_too_dense() {
        return None;
    }
    let (palm, first, names) = if let Some((lists, names)) = graph.localised() {
        (orient::orient(lists.rows(), None), lists.first, Some(names))
    } else {
        (orient::orient(graph, None), graph.first.to_vec(), None)
    };
    let is_left = sides::choose(&palm)?.resolve();
    Some((rotate::rotate(first, &palm, &is_left), names))
}

fn palm(graph: &Graph) -> orient::Palm {
    orient::orient(graph.rows(), graph.is_scattered().then_some(graph))
}
