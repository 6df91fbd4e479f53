//! The cotree: face IDs, its rooting at the face of greatest ID, and its subtree sums.
//!
//! An edge outside the tree is a chord of the tour, and the faces beyond it own exactly the corners
//! between its two darts. So a subtree's sum is a difference of two prefix sums.

use plansep_congest::{Decoder, Encoder, Id, Node, Wire, wire};

use crate::faces::FaceFolds;
use crate::plane::Plane;
use crate::sums::TreeSums;
use crate::{add, subtract};

/// A face's least dart, as tail and head.
pub(crate) type FaceId = (Id, Id);

/// The most darts of an augmented plane in one real corner. Each corner gets as many tour positions.
const DARTS_PER_CORNER: u64 = 9;

/// What a vertex knows of the cotree of a [`Plane`].
pub(crate) struct Cotree<'a, T: TreeSums> {
    pub tree: &'a T,
    pub plane: &'a Plane,
    pub faces: T::Faces<'a>,
    /// In the plane's order.
    pub darts: Vec<Dart>,
    /// The number of positions.
    length: u64,
    /// The position of the root's least dart.
    root: u64,
}

/// An own dart of the plane, with the corner before it.
pub(crate) struct Dart {
    pub face: FaceId,
    /// The real corner in which its corner lies.
    pub real_corner: usize,
    /// Its place on the tour of the plane.
    pub position: u64,
    pub twin_position: u64,
    is_chord: bool,
}

/// A position, and the sums up to and including its corner.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Prefix<const K: usize> {
    pub position: u64,
    sums: [u64; K],
}

impl<const K: usize> Wire for Prefix<K> {
    fn encode(&self, out: &mut Encoder) {
        self.position.encode(out);
        self.sums.encode(out);
    }

    fn decode(input: &mut Decoder) -> Self {
        Self { position: Wire::decode(input), sums: Wire::decode(input) }
    }
}

wire! {
    /// What a dart tells its twin.
    #[derive(Clone, Copy)]
    struct Twin { tail: Id, position: u64 }
}

/// Values of the corners, summed along the tour.
pub(crate) struct Sums<const K: usize> {
    /// By dart.
    pub own: Vec<Prefix<K>>,
    /// By dart: at the anchor of its face, the sum of that face's subtree.
    pub subtree: Vec<Option<[u64; K]>>,
    /// By dart: if a child of its face lies across it, the sum of that child's subtree.
    pub child: Vec<Option<[u64; K]>>,
    pub total: [u64; K],
}

impl<'a, T: TreeSums> Cotree<'a, T> {
    /// `real_positions` place the real corners on a tour of `real_length`. Takes one fold over the faces, and
    /// one over the tree.
    pub async fn new(
        node: &Node,
        tree: &'a T,
        plane: &'a Plane,
        real_positions: &[u64],
        real_length: u64,
    ) -> Self {
        let (mut real_corners, mut positions) = (Vec::new(), Vec::new());
        let (mut corner, mut within) = (0, 0);
        for &(_, lane) in &plane.darts {
            real_corners.push(corner);
            positions.push(DARTS_PER_CORNER * real_positions[corner] + within);
            (corner, within) = if lane == 0 { (corner + 1, 0) } else { (corner, within + 1) };
        }
        let twins =
            plane.exchange(node, |dart| Twin { tail: node.id(), position: positions[dart] }, |_, _| ()).await;
        let faces = tree.faces(node, plane, &positions).await;
        let dart_id = |dart: usize| (node.id(), twins[dart].tail);
        let ids = faces.aggregate(node, |dart| Some(dart_id(dart)), Ord::min).await;

        let (mut darts, mut greatest) = (Vec::new(), None);
        for (dart, face) in ids.into_iter().flatten().enumerate() {
            let (real_corner, position) = (real_corners[dart], positions[dart]);
            let is_chord = plane.darts[dart].1 != 0 || !tree.in_tree(real_corner);
            darts.push(Dart { face, real_corner, position, twin_position: twins[dart].position, is_chord });
            if face == dart_id(dart) {
                greatest = greatest.max(Some((face, position)));
            }
        }
        let root = tree.aggregate(node, greatest, Ord::max).await.map_or(0, |(_, position)| position);
        Self { tree, plane, faces, darts, length: DARTS_PER_CORNER * real_length, root }
    }

    /// Whether `dart` is the root's anchor. Any other face's anchor is its dart on its parent edge.
    pub fn anchors_root(&self, dart: usize) -> bool {
        self.darts[dart].position == self.root
    }

    /// The distance along the tour from one position forwards to another.
    pub fn distance(&self, from: u64, to: u64) -> u64 {
        (to + self.length - from) % self.length
    }

    /// Sums `value(dart)` over the corners of each subtree. Takes one prefix sum.
    pub async fn sums<const K: usize>(&self, node: &Node, value: impl Fn(usize) -> [u64; K]) -> Sums<K> {
        let mut by_real_corner = vec![[0; K]; self.tree.ports().len()];
        for (index, dart) in self.darts.iter().enumerate() {
            by_real_corner[dart.real_corner] = add(by_real_corner[dart.real_corner], value(index));
        }
        let mut prefixes = self.tree.prefixes(node, |corner| by_real_corner[corner]).await;
        let mut own = Vec::new();
        for (index, dart) in self.darts.iter().enumerate().rev() {
            let prefix = &mut prefixes.at[dart.real_corner];
            own.push(Prefix { position: dart.position, sums: *prefix });
            *prefix = subtract(*prefix, value(index));
        }
        own.reverse();
        let of_chord = |dart: usize| self.darts[dart].is_chord.then_some(own[dart].sums);
        let twins = self.plane.exchange(node, of_chord, |_, _| ()).await;

        // A dart's face is on the side of the chord that runs from after its twin up to itself.
        let total = prefixes.total;
        let unless_rooted = |from: Prefix<K>, to: Prefix<K>| {
            let holds_root =
                self.distance(self.root, to.position) < self.distance(from.position, to.position);
            (!holds_root).then(|| between(from, to, total))
        };
        let (mut subtree, mut child) = (Vec::new(), Vec::new());
        for (dart, twin) in twins.into_iter().enumerate() {
            let twin = twin.map(|sums| Prefix { position: self.darts[dart].twin_position, sums });
            let behind = twin.and_then(|twin| unless_rooted(twin, own[dart]));
            subtree.push(if self.anchors_root(dart) { Some(total) } else { behind });
            child.push(twin.and_then(|twin| unless_rooted(own[dart], twin)));
        }
        Sums { own, subtree, child, total }
    }
}

/// The sums after one corner, up to and including another.
pub(crate) fn between<const K: usize>(from: Prefix<K>, to: Prefix<K>, total: [u64; K]) -> [u64; K] {
    if from.position <= to.position {
        subtract(to.sums, from.sums)
    } else {
        add(subtract(total, from.sums), to.sums)
    }
}
