//! Step 1: the cotree, whose nodes are the faces and whose edges cross the edges outside the tree.

use crate::{Dart, Face, Faces, Graph, Vertex};

/// The cotree of a biconnected embedded graph, rooted at the face of greatest ID.
pub(super) struct Cotree<'a> {
    pub(super) graph: &'a Graph,
    pub(super) faces: Faces,
    /// The tail and the head of each face's least dart.
    id: Vec<[Vertex; 2]>,
    /// Each face's dart on its parent edge; for the root, its least dart.
    anchor: Vec<Dart>,
    /// The faces, each after its parent.
    order: Vec<Face>,
}

impl<'a> Cotree<'a> {
    /// `in_tree` tells by its ends whether an edge belongs to the spanning tree.
    pub(super) fn new(graph: &'a Graph, in_tree: impl Fn(Vertex, Vertex) -> bool) -> Self {
        let faces = Faces::of(graph);
        let ends = |dart| [graph.tail(dart), graph.head(dart)];
        let least_dart = |face| {
            let darts = faces.boundary(face).iter().copied();
            darts.min_by_key(|&dart| ends(dart)).expect("a face has a boundary")
        };
        let mut anchor: Vec<Dart> = faces.iter().map(least_dart).collect();
        let id: Vec<_> = anchor.iter().map(|&dart| ends(dart)).collect();
        let root = faces.iter().max_by_key(|&face| id[face]).expect("the graph has an edge");

        let mut order = Vec::with_capacity(faces.count());
        order.push(root);
        for next in 0..faces.count() {
            let face = order[next];
            for &dart in faces.boundary(face) {
                let leads_up = face != root && dart == anchor[face];
                if !leads_up && !in_tree(graph.tail(dart), graph.head(dart)) {
                    let child = faces.left_of(graph.twin(dart));
                    anchor[child] = graph.twin(dart);
                    order.push(child);
                }
            }
        }
        Self { graph, faces, id, anchor, order }
    }

    pub(super) fn id(&self, face: Face) -> [Vertex; 2] {
        self.id[face]
    }

    pub(super) fn anchor(&self, face: Face) -> Dart {
        self.anchor[face]
    }

    pub(super) fn root(&self) -> Face {
        self.order[0]
    }

    /// The face to the right of `dart`, if that is its parent edge. Two faces can share several
    /// edges, so it takes a dart to name a cotree edge.
    pub(super) fn child_across(&self, dart: Dart) -> Option<Face> {
        let back = self.graph.twin(dart);
        Some(self.faces.left_of(back)).filter(|&face| face != self.root() && self.anchor[face] == back)
    }

    pub(super) fn children(&self, face: Face) -> impl Iterator<Item = Face> {
        self.faces.boundary(face).iter().filter_map(|&dart| self.child_across(dart))
    }

    /// For each face, the fold of `value` over the corners of its subtree. A fold starts from 0.
    pub(super) fn fold_subtrees(
        &self,
        value: impl Fn(Dart) -> u64,
        join: impl Fn(u64, u64) -> u64,
    ) -> Vec<u64> {
        let own = |face| self.faces.boundary(face).iter().map(|&dart| value(dart)).fold(0, &join);
        let mut values: Vec<u64> = self.faces.iter().map(own).collect();
        for &face in self.order[1..].iter().rev() {
            let parent = self.faces.left_of(self.graph.twin(self.anchor[face]));
            values[parent] = join(values[parent], values[face]);
        }
        values
    }

    /// Step 4a: the corners, in the parent, at the head and the tail of a face's anchor.
    pub(super) fn parent_edge_corners(&self, face: Face) -> [Dart; 2] {
        let dart = self.graph.twin(self.anchor[face]);
        [dart, self.graph.next_on_face(dart)]
    }
}
