//! Planar embeddings, their faces and their duals.

use crate::ids::NONE;
use crate::{Dart, Face, Graph, Vertex};

/// A graph whose neighbour lists run clockwise in a drawing without crossings.
///
/// Only [`embed`](crate::embed) makes one, so holding one proves planarity. The *corner* of a dart
/// is the angle just before it; it belongs to the face on the dart's left.
///
/// ```text
///      previous
///         ^
///         |  corner of d     face of d
///         |
///         u ------- d -------> v
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding {
    pub(crate) graph: Graph,
    pub(crate) component_count: usize,
}

impl Embedding {
    /// The graph, with every neighbour list clockwise.
    #[inline]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The number of connected components.
    pub fn component_count(&self) -> usize {
        self.component_count
    }

    /// The number of regions of the drawing, in which the components share one outer face.
    pub fn face_count(&self) -> usize {
        self.graph.edge_count() + self.component_count + 1 - self.graph.vertex_count()
    }

    /// The next dart clockwise at the tail of `dart`.
    #[inline]
    pub fn next_clockwise(&self, dart: Dart) -> Dart {
        self.graph.next_at(self.graph.tail(dart), dart)
    }

    /// Walks once round the face to the left of `start`, beginning with `start`.
    ///
    /// A bridge appears twice, once per direction. Takes O(face length) time and O(1) space.
    pub fn face(&self, start: Dart) -> impl Iterator<Item = Dart> + '_ {
        self.graph.face_walk(start)
    }

    /// Numbers the faces, in O(m) time.
    pub fn faces(&self) -> Faces {
        Faces::of(&self.graph)
    }
}

/// The face boundaries of an embedding, numbered by their least dart.
///
/// Each component has its own outer boundary, and an isolated vertex has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Faces {
    pub(crate) left_of: Vec<Face>,
    /// The boundary of `f` is `darts[first[f]..first[f + 1]]`.
    pub(crate) first: Vec<u32>,
    pub(crate) darts: Vec<Dart>,
}

impl Faces {
    pub(crate) fn of(graph: &Graph) -> Self {
        let mut left_of = vec![Face(NONE); graph.dart_count()];
        let (mut first, mut darts) = (vec![0], Vec::with_capacity(graph.dart_count()));
        for start in (0..graph.dart_count() as u32).map(Dart) {
            if left_of[start].0 == NONE {
                for dart in graph.face_walk(start) {
                    left_of[dart] = Face(first.len() as u32 - 1);
                    darts.push(dart);
                }
                first.push(darts.len() as u32);
            }
        }
        Self { left_of, first, darts }
    }

    /// The number of boundaries.
    pub fn count(&self) -> usize {
        self.first.len() - 1
    }

    /// All faces, in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Face> + ExactSizeIterator + Clone + use<> {
        (0..self.count() as u32).map(Face)
    }

    /// The face to the left of `dart`.
    #[inline]
    pub fn left_of(&self, dart: Dart) -> Face {
        self.left_of[dart]
    }

    /// The darts round `face`, in walking order.
    #[inline]
    pub fn boundary(&self, face: Face) -> &[Dart] {
        &self.darts[self.first[face] as usize..self.first[face.index() + 1] as usize]
    }

    /// The dual multigraph of the embedding that gave these faces: for each edge `[u, v]` with
    /// `u < v`, the faces to its left and right. A bridge gives a loop.
    pub fn dual_edges<'a>(
        &'a self,
        embedding: &'a Embedding,
    ) -> impl Iterator<Item = ([Vertex; 2], [Face; 2])> + 'a {
        let graph = embedding.graph();
        graph.vertices().flat_map(move |u| {
            let forward = graph.darts(u).filter(move |&dart| u < graph.head(dart));
            forward
                .map(move |dart| ([u, graph.head(dart)], [dart, graph.twin(dart)].map(|d| self.left_of[d])))
        })
    }
}
