//! The radial graph, in which a cycle may jump across faces.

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
    pub is_embedded: bool,
}

impl Radial {
    /// Takes O(m) time. `graph` is connected and embedded.
    pub fn of(graph: &Graph) -> Self {
        let darts = graph.dart_count();
        // Walking a face backwards runs clockwise round its hub.
        let before = graph.previous_on_faces();
        let in_triangle: Vec<bool> =
            (0..).zip(&before).map(|(dart, &one)| before[before[one]] == Dart(dart)).collect();

        // Each dart becomes its corner's spoke, if it has one, and then itself, if it stays.
        let mut place = Vec::with_capacity(darts + 1);
        let (mut len, mut spokes) = (0u32, 0);
        place.extend(in_triangle.iter().zip(&graph.twin).map(|(&own, &twin)| {
            spokes += usize::from(!own);
            let next = len + 1 + u32::from(!own & in_triangle[twin]);
            std::mem::replace(&mut len, next)
        }));
        place.push(len);
        let mut first = Vec::with_capacity(graph.first.len() + spokes / 4 + 1);
        first.extend(graph.first.iter().map(|&dart| place[dart as usize]));
        // A dropped edge's slot is its spoke's, which the walk below overwrites.
        let (mut head, mut twin) =
            (vec![Vertex(0); len as usize + spokes], vec![Dart(0); len as usize + spokes]);
        if spokes < darts {
            for ((&end, &other_end), &back) in place[1..].iter().zip(&graph.head).zip(&graph.twin) {
                (head[end as usize - 1], twin[end as usize - 1]) =
                    (other_end, Dart(place[back.index() + 1] - 1));
            }
        }
        let mut done = in_triangle;
        for start in 0..darts {
            if done[start] {
                continue;
            }
            let (hub, mut dart) = (Vertex(first.len() as u32 - 1), Dart(start as u32));
            while !std::mem::replace(&mut done[dart], true) {
                crate::cancel::checkpoint();
                let (inward, outward) = (Dart(place[dart]), Dart(len));
                dart = before[dart];
                (head[inward], twin[inward]) = (hub, outward);
                (head[outward], twin[outward]) = (graph.head(dart), inward);
                len += 1;
            }
            first.push(len);
        }
        Self {
            graph: Graph { first, head, twin },
            first_hub: Vertex(graph.vertex_count() as u32),
            is_embedded: true,
        }
    }

    /// Embeds a connected graph first. One that is not planar has no hubs, and its cycles do not separate.
    pub fn of_any(graph: Graph) -> Self {
        match crate::embed(&graph) {
            Ok(embedding) => Self::of(&embedding.graph),
            Err(_) => Self { first_hub: Vertex(graph.vertex_count() as u32), graph, is_embedded: false },
        }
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
