//! The radial graph, in which a cycle may jump across faces.

use crate::embedding::Faces;
use crate::ids::NONE;
use crate::{Dart, Graph, Vertex};

/// The graph's vertices, then a *hub* inside every face longer than a triangle, joined to each of
/// the face's corners. Of the graph's edges only those of triangles remain: any other is no shorter
/// than the way through a hub.
///
/// ```text
///     o-----o          o     o
///     |     | \         \   /| \
///     |     |  o   =>    hub |  o
///     |     | /         /   \| /
///     o-----o          o     o
/// ```
///
/// Its cycles cross no edge of the graph, so their real vertices separate the graph. Each of its
/// faces is a triangle, or two hubs and the ends of a dropped edge. It may have parallel edges.
pub(super) struct Radial {
    pub graph: Graph,
    pub first_hub: Vertex,
}

impl Radial {
    /// Takes O(m) time. `graph` is connected and embedded.
    pub fn of(graph: &Graph) -> Self {
        let n = graph.vertex_count();
        let faces = Faces::of(graph);
        let is_triangle = |dart: Dart| faces.boundary(faces.left_of(dart)).len() == 3;

        // Each dart becomes its corner's spoke, if it has one, and then itself, if it stays.
        let mut place = Vec::with_capacity(graph.dart_count() + 1);
        let mut kind = vec![0u8; graph.dart_count()];
        let mut len = 0u32;
        for dart in (0..graph.dart_count() as u32).map(Dart) {
            let (spoke, stays) = (!is_triangle(dart), is_triangle(dart) | is_triangle(graph.twin(dart)));
            kind[dart] = u8::from(spoke) | u8::from(stays) << 1;
            place.push(len);
            len += u32::from(spoke) + u32::from(stays);
        }
        place.push(len);
        let spokes = kind.iter().map(|&kind| usize::from(kind & 1)).sum::<usize>();
        let mut first: Vec<u32> = graph.first.iter().map(|&dart| place[dart as usize]).collect();
        let mut head = vec![Vertex(NONE); len as usize + spokes];
        let mut twin = vec![Dart(NONE); len as usize + spokes];
        for dart in (0..graph.dart_count() as u32).map(Dart).filter(|&dart| kind[dart] & 2 != 0) {
            let own = place[dart.index() + 1] as usize - 1;
            (head[own], twin[own]) = (graph.head(dart), Dart(place[graph.twin(dart).index() + 1] - 1));
        }
        for boundary in faces.iter().map(|face| faces.boundary(face)).filter(|boundary| boundary.len() != 3) {
            let hub = Vertex(first.len() as u32 - 1);
            // A face lies left of its darts, so its walk runs anticlockwise round the hub.
            for &dart in boundary.iter().rev() {
                let (inward, outward) = (Dart(place[dart]), Dart(len));
                (head[inward], twin[inward]) = (hub, outward);
                (head[outward], twin[outward]) = (graph.tail(dart), inward);
                len += 1;
            }
            first.push(len);
        }
        Self { graph: Graph { first, head, twin }, first_hub: Vertex(n as u32) }
    }

    /// The hubs of the `count` longest faces, longest first.
    pub fn largest_hubs(&self, count: usize) -> Vec<Vertex> {
        let mut hubs: Vec<Vertex> = self.graph.vertices().skip(self.first_hub.index()).collect();
        let key = |&hub: &Vertex| (std::cmp::Reverse(self.graph.degree(hub)), hub);
        if hubs.len() > count {
            hubs.select_nth_unstable_by_key(count, key);
            hubs.truncate(count);
        }
        hubs.sort_unstable_by_key(key);
        hubs
    }
}
