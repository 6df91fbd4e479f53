//! The cotree: face IDs, its rooting at the face of greatest ID, and its subtree sums.
//!
//! An edge outside the tree is a chord of the tour, and the faces beyond it own exactly the corners
//! between its two darts. So a subtree's sum is a difference of two prefix sums.

use plansep_congest::{Id, Node};

use crate::faces::Faces;
use crate::plane::Plane;
use crate::shortcuts::Backbone;
use crate::sums::TreeSums;

/// A face's least dart, as tail and head.
pub(crate) type FaceId = (Id, Id);

/// What a vertex knows of the faces of a [`Plane`] round it, by own dart.
pub(crate) struct Cotree<'a> {
    plane: &'a Plane,
    pub faces: Faces,
    heads: Vec<Id>,
    pub id: Vec<FaceId>,
    /// The dart of the real graph in whose corner this one's corner lies.
    pub real_corner: Vec<usize>,
}

/// A place on the tour of the plane, and the sum up to and including its corner.
pub(crate) type Mark = (u64, u64);

/// The cotree rooted and summed, by own dart.
pub(crate) struct Subtrees {
    pub own: Vec<Mark>,
    pub twin: Vec<Mark>,
    /// The number of darts and the sum of all values.
    pub total: Mark,
    /// On the dart of a face's parent edge, or the root's least dart: the sum of that face's subtree.
    pub anchors: Vec<Option<u64>>,
    /// On a dart with a child on its other side: the sum of that child's subtree.
    pub across: Vec<Option<u64>>,
}

impl<'a> Cotree<'a> {
    /// Takes Õ(D) rounds.
    pub async fn new(node: &Node, backbone: &Backbone, plane: &'a Plane) -> Self {
        let heads = plane.exchange(node, |_| node.id(), |_, _| ()).await;
        let faces = Faces::of(node, backbone, plane).await;
        let id = faces.aggregate(node, |dart| Some((node.id(), heads[dart])), Ord::min).await;
        let count_real =
            |real: &mut usize, &(_, lane): &_| Some(std::mem::replace(real, *real + usize::from(lane == 0)));
        let real_corner = plane.darts.iter().scan(0, count_real).collect();
        Self { plane, faces, heads, id: id.into_iter().flatten().collect(), real_corner }
    }

    /// Sums `values`, given by corner, over the subtrees. Takes Õ(D) rounds.
    pub async fn subtrees(&self, node: &Node, tree: &impl TreeSums, values: &[u64]) -> Subtrees {
        let darts = 0..self.id.len();
        let mut grouped = vec![[0; 2]; tree.ports().len()];
        for (&real, &value) in self.real_corner.iter().zip(values) {
            grouped[real] = [grouped[real][0] + 1, grouped[real][1] + value];
        }
        let mut prefixes = tree.prefixes(node, |corner| grouped[corner]).await;
        let (total, mut own) = ((prefixes.total[0], prefixes.total[1]), vec![(0, 0); darts.len()]);
        for dart in darts.clone().rev() {
            let [count, sum] = &mut prefixes.at[self.real_corner[dart]];
            own[dart] = (*count - 1, *sum);
            (*count, *sum) = (*count - 1, *sum - values[dart]);
        }
        let twin = self.plane.exchange(node, |dart| own[dart], |_, _| ()).await;
        let least = darts.clone().filter(|&dart| self.id[dart] == (node.id(), self.heads[dart]));
        let root = tree.aggregate(node, least.map(|dart| (self.id[dart], own[dart].0)).max(), Ord::max).await;
        let root = root.map_or(0, |(_, position)| position);

        // The side of a chord that a dart's face is on runs from after its twin up to itself.
        let behind = |from: Mark, to: Mark| {
            let holds_root = cyclic(from.0, root, total.0).wrapping_sub(1) < cyclic(from.0, to.0, total.0);
            (!holds_root).then(|| between(from, to, total.1))
        };
        let is_chord = |dart: usize| self.plane.darts[dart].1 != 0 || !tree.in_tree(self.real_corner[dart]);
        let anchor = |dart: usize| match own[dart].0 == root {
            true => Some(total.1),
            false => behind(twin[dart], own[dart]).filter(|_| is_chord(dart)),
        };
        let anchors = darts.clone().map(anchor).collect();
        let across = darts.map(|dart| behind(own[dart], twin[dart]).filter(|_| is_chord(dart))).collect();
        Subtrees { own, twin, total, anchors, across }
    }
}

/// The steps from one position forwards to another, on a tour of `length`.
pub(crate) fn cyclic(from: u64, to: u64, length: u64) -> u64 {
    (to + length - from) % length
}

/// The sum after one corner, up to and including another.
pub(crate) fn between(from: Mark, to: Mark, total: u64) -> u64 {
    if from.0 <= to.0 { to.1 - from.1 } else { total - from.1 + to.1 }
}
