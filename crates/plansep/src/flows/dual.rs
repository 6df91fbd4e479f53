//! The dual of an embedded network, built only as far as a search goes.

use std::ops::Range;

use super::capacity;
use crate::paths::Digraph;
use crate::{Dart, Face};

/// From the face left of `dart` to the face on its right.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub length: i64,
    pub to: Face,
    pub dart: Dart,
}

#[derive(Clone)]
pub(super) struct Node {
    pub potential: i64,
    /// The dart across which the potential was last lowered.
    pub parent: Dart,
    start: Dart,
    /// Empty until they are asked for.
    arcs: Range<u32>,
}

pub(super) struct Dual<'a> {
    network: &'a Digraph,
    /// By dart: one more than the face on its left, or 0. Untouched pages of it cost nothing.
    left_of: Vec<u32>,
    pub nodes: Vec<Node>,
    pub arcs: Vec<Arc>,
}

impl<'a> Dual<'a> {
    pub fn new(network: &'a Digraph) -> Self {
        let graph = network.graph();
        let faces = graph.edge_count().saturating_sub(graph.vertex_count()) + 2;
        Self {
            network,
            left_of: vec![0; graph.dart_count()],
            nodes: Vec::with_capacity(faces),
            arcs: Vec::with_capacity(graph.dart_count()),
        }
    }

    /// The face left of `dart`, if it has been met.
    #[inline]
    pub fn known_face(&self, dart: Dart) -> Option<Face> {
        self.left_of[dart].checked_sub(1).map(Face)
    }

    #[inline]
    pub fn face(&mut self, start: Dart) -> Face {
        self.known_face(start).unwrap_or_else(|| {
            self.nodes.push(Node { potential: 0, parent: Dart::NONE, start, arcs: 0..0 });
            self.network
                .graph()
                .face_walk(start)
                .for_each(|dart| self.left_of[dart] = self.nodes.len() as u32);
            Face(self.nodes.len() as u32 - 1)
        })
    }

    /// The indices of the arcs that leave `face`. A new arc's length is its dart's capacity.
    #[inline]
    pub fn arcs_of(&mut self, face: Face) -> Range<usize> {
        if self.nodes[face].arcs.is_empty() {
            let (graph, first) = (self.network.graph(), self.arcs.len() as u32);
            for dart in graph.face_walk(self.nodes[face].start) {
                let to = self.face(graph.twin(dart));
                self.arcs.push(Arc { length: capacity(self.network, dart), to, dart });
            }
            self.nodes[face].arcs = first..self.arcs.len() as u32;
        }
        self.nodes[face].arcs.start as usize..self.nodes[face].arcs.end as usize
    }
}
