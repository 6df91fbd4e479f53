//! Simple undirected graphs as flat arrays.

mod adjacency;
mod build;
mod components;
mod induced;
mod joins;
mod pattern;
mod rows;
mod search;
mod weighted;

pub use adjacency::Adjacency;
pub use build::Repairs;
use build::check_lists;
pub use components::Components;
pub(crate) use components::DisjointSets;
pub(crate) use joins::Joins;
pub(crate) use rows::{Lists, Rows};
pub use search::BreadthFirst;
pub(crate) use weighted::{Weighted, WeightedLists};

use crate::{Dart, Vertex};

/// A simple undirected graph whose neighbour lists keep their order.
///
/// Methods that take a vertex or a dart, and return no `Result`, panic if the graph does not have it.
///
/// ```
/// use plansep::{Graph, Vertex};
///
/// let edges = [[0, 1], [1, 2], [2, 1]].map(|edge| edge.map(Vertex::new));
/// let (graph, repairs) = Graph::from_edges(3, &edges)?;
/// assert_eq!((graph.edge_count(), repairs.duplicates), (2, 1));
/// # Ok::<(), plansep::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    /// The darts of `v` are `first[v]..first[v + 1]`.
    pub(crate) first: Vec<u32>,
    pub(crate) head: Vec<Vertex>,
    pub(crate) twin: Vec<Dart>,
}

impl Graph {
    /// The most vertices a graph may have.
    pub const MAX_VERTICES: usize = 500_000_000;
    /// The most edges a graph may have. Four darts an edge, as in the radial graph, still fit 32 bits.
    pub const MAX_EDGES: usize = 1_000_000_000;

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.first.len() - 1
    }

    /// The number of edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.head.len() / 2
    }

    /// The number of darts: two an edge.
    #[inline]
    pub fn dart_count(&self) -> usize {
        self.head.len()
    }

    /// All vertices, in order.
    #[inline]
    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator + Clone + use<> {
        (0..self.vertex_count() as u32).map(Vertex)
    }

    /// Each edge once, lesser end first.
    pub fn edges(&self) -> impl Iterator<Item = [Vertex; 2]> + '_ {
        self.vertices().flat_map(|u| self.neighbours(u).iter().filter(move |&&v| u < v).map(move |&v| [u, v]))
    }

    /// The darts that leave `v`, in the order of [`neighbours`](Self::neighbours).
    #[inline]
    pub fn darts(
        &self,
        v: Vertex,
    ) -> impl DoubleEndedIterator<Item = Dart> + ExactSizeIterator + Clone + use<> {
        (self.first[v]..self.first[v.index() + 1]).map(Dart)
    }

    /// The neighbours of `v`.
    #[inline]
    pub fn neighbours(&self, v: Vertex) -> &[Vertex] {
        &self.head[self.first[v] as usize..self.first[v.index() + 1] as usize]
    }

    /// The number of neighbours of `v`.
    #[inline]
    pub fn degree(&self, v: Vertex) -> usize {
        (self.first[v.index() + 1] - self.first[v]) as usize
    }

    /// Where `dart` ends.
    #[inline]
    pub fn head(&self, dart: Dart) -> Vertex {
        self.head[dart]
    }

    /// Where `dart` begins.
    #[inline]
    pub fn tail(&self, dart: Dart) -> Vertex {
        self.head[self.twin[dart]]
    }

    /// The same edge in the other direction.
    #[inline]
    pub fn twin(&self, dart: Dart) -> Dart {
        self.twin[dart]
    }

    /// The dart from `u` to `v`, in time linear in the lesser degree.
    pub fn dart_between(&self, u: Vertex, v: Vertex) -> Option<Dart> {
        let search = |from, to| self.darts(from).find(|&dart| self.head[dart] == to);
        if self.degree(u) <= self.degree(v) { search(u, v) } else { search(v, u).map(|dart| self.twin[dart]) }
    }

    /// The dart after `dart` in the cyclic order at its tail `v`.
    #[inline]
    pub(crate) fn next_at(&self, v: Vertex, dart: Dart) -> Dart {
        Dart(if dart.0 + 1 == self.first[v.index() + 1] { self.first[v] } else { dart.0 + 1 })
    }

    /// The dart before `dart` in the cyclic order at its tail `v`.
    #[inline]
    pub(crate) fn previous_at(&self, v: Vertex, dart: Dart) -> Dart {
        Dart(if dart.0 == self.first[v] { self.first[v.index() + 1] } else { dart.0 } - 1)
    }

    /// The dart after `dart` on its face, with the neighbour lists read as clockwise.
    #[inline]
    pub(crate) fn next_on_face(&self, dart: Dart) -> Dart {
        self.next_at(self.head[dart], self.twin[dart])
    }

    /// Walks once round the face of `start`, with the neighbour lists read as clockwise.
    #[inline]
    pub(crate) fn face_walk(&self, start: Dart) -> impl Iterator<Item = Dart> + '_ {
        std::iter::successors(Some(start), move |&dart| {
            Some(self.next_on_face(dart)).filter(|&next| next != start)
        })
    }

    /// The dart before each dart on its face. It takes one sequential scan, and makes a step along a
    /// face one cache miss instead of three.
    pub(crate) fn previous_on_faces(&self) -> Vec<Dart> {
        let mut before = Vec::with_capacity(self.dart_count());
        before.extend(self.twin.last().into_iter().chain(&self.twin).take(self.dart_count()));
        for ends in self.first.windows(2).filter(|ends| ends[0] < ends[1]) {
            before[ends[0] as usize] = self.twin[ends[1] as usize - 1];
        }
        before
    }

    /// Rearranges values by the darts of `other`, which has the same edges in other orders.
    pub(crate) fn by_own_darts<T: Copy>(&self, other: &Self, values: &[T]) -> Vec<T> {
        let (mut dart_to, mut own) = (vec![Dart(0); self.vertex_count()], Vec::with_capacity(values.len()));
        for v in self.vertices() {
            other.darts(v).for_each(|dart| dart_to[other.head(dart)] = dart);
            own.extend(self.neighbours(v).iter().map(|&u| values[dart_to[u]]));
        }
        own
    }

    pub(crate) fn check_vertex(&self, v: Vertex) -> Result<(), crate::Error> {
        if v.index() < self.vertex_count() { Ok(()) } else { Err(crate::Error::NoSuchVertex(v)) }
    }
}
