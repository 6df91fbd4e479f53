//! A caller's neighbour lists, checked and borrowed.

use std::borrow::Cow;

use super::{Rows, check_lists};
use crate::{Error, Graph, Vertex};

/// Neighbour lists in compressed rows, as METIS takes them. It is the fastest way from arrays to a separator or an
/// order: unlike a [`Graph`], it does not copy them or pair their darts.
///
/// ```
/// use plansep::{Adjacency, OrderOptions, SeparateOptions, Vertex, Weights};
///
/// let (offsets, neighbours) = ([0, 1, 3, 4], [1, 0, 2, 1].map(Vertex::new));
/// let path = Adjacency::new(&offsets, &neighbours)?;
/// let separator = plansep::separate(&path, &Weights::unit(3), &SeparateOptions::default())?;
/// assert_eq!(separator.vertices, [Vertex::new(1)]);
/// let found = plansep::find_order(&path, &OrderOptions::default())?;
/// assert_eq!(found.order.vertices_by_position().len(), 3);
/// # Ok::<(), plansep::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Adjacency<'a> {
    offsets: Cow<'a, [u32]>,
    neighbours: Cow<'a, [Vertex]>,
}

impl<'a> Adjacency<'a> {
    /// The graph that [`Graph::from_adjacency`] makes of these lists, with the same errors and the same answers.
    ///
    /// The lists are borrowed if each is sorted, none has a loop or a repeat, and each edge stands at both its ends.
    /// Others are copied and mended. Takes O(n + m) time.
    pub fn new(offsets: &'a [u32], neighbours: &'a [Vertex]) -> Result<Self, Error> {
        check_lists(offsets, neighbours)?;
        if (Rows { first: offsets, head: neighbours }).is_sorted_and_simple() {
            return Ok(Self { offsets: offsets.into(), neighbours: neighbours.into() });
        }
        let (Graph { first, head, .. }, _) = Graph::from_adjacency(offsets.to_vec(), neighbours.to_vec())?;
        Ok(Self { offsets: first.into(), neighbours: head.into() })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.rows().vertex_count()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.rows().edge_count()
    }

    /// The neighbours of `v`. Mending keeps the order of those that stay. Panics if there is no such vertex.
    pub fn neighbours(&self, v: Vertex) -> &[Vertex] {
        self.rows().neighbours(v)
    }

    /// A copy with its darts paired, which every other algorithm needs.
    pub fn to_graph(&self) -> Graph {
        self.rows().to_graph()
    }

    pub(crate) fn rows(&self) -> Rows<'_> {
        Rows { first: &self.offsets, head: &self.neighbours }
    }
}

/// Takes no time.
impl<'a> From<&'a Graph> for Adjacency<'a> {
    fn from(graph: &'a Graph) -> Self {
        Self { offsets: Cow::Borrowed(&graph.first), neighbours: Cow::Borrowed(&graph.head) }
    }
}
