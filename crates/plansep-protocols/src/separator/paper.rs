//! The paper's Algorithm 1, with the choices of docs/paper.md. Over shortcuts this is its Theorem 1.
//!
//! All parts go through every step together, whether they need it or not.

use plansep_congest::{Id, Node, wire};
use plansep_sampling::{Class, Trials};

use super::place::{Corner, Place, SEPARATOR};
use super::weighing::{Sampled, Transferred, Weighing};
use super::{Method, Output};
use crate::augment::biconnect;
use crate::dual::{Cotree, FaceId, Prefix, Sums, between};
use crate::faces::FaceFolds;
use crate::sums::TreeSums;

wire! {
    /// What all vertices of a part learn first.
    #[derive(Clone, Copy)]
    struct Facts { root: Option<Id>, has_too_heavy_vertex: bool }

    /// What a face learns of its children.
    #[derive(Clone, Copy)]
    struct Children { any: bool, any_heavy: bool }

    /// A balanced or critical face. The greatest wins.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Candidate { is_balanced: bool, face: FaceId, has_child: bool }

    /// Offers for the closing edge u–v. Of those for u, the one of least rank wins.
    #[derive(Clone, Copy, Default)]
    struct Offers { ranked_u: Option<(u64, Corner)>, v: Option<Corner> }
}

impl Facts {
    fn merge(self, other: Self) -> Self {
        let has_too_heavy_vertex = self.has_too_heavy_vertex || other.has_too_heavy_vertex;
        Self { root: self.root.or(other.root), has_too_heavy_vertex }
    }
}

impl Children {
    fn merge(self, other: Self) -> Self {
        Self { any: self.any || other.any, any_heavy: self.any_heavy || other.any_heavy }
    }
}

impl Offers {
    fn merge(self, other: Self) -> Self {
        Self { ranked_u: crate::least(self.ranked_u, other.ranked_u), v: self.v.or(other.v) }
    }
}

/// What a vertex knows before any subtree is weighed.
struct Search<'a, T: TreeSums> {
    node: &'a Node,
    place: &'a Place<'a, T>,
    cotree: Cotree<'a, T>,
    root: Id,
}

/// `method` is [`Method::Paper`], or [`Method::Sampled`] with its `seed`.
pub(super) async fn separate(node: &Node, tree: &impl TreeSums, method: Method, seed: u64) -> Output {
    let place = Place::find(node, tree, node.weight()).await;
    let total = place.total_weight();
    let too_heavy = 12 * u128::from(node.weight()) > u128::from(total.max(node.weight()));
    let own = Facts { root: tree.parent().is_none().then_some(node.id()), has_too_heavy_vertex: too_heavy };
    let facts = tree.aggregate(node, own, Facts::merge).await;
    let positions: Vec<u64> = (0..tree.ports().len()).map(|dart| place.position(dart)).collect();

    node.phase("biconnectivity");
    let plane = biconnect(node, tree, &positions).await;

    // Step 1.
    node.phase("cotree");
    let cotree = Cotree::new(node, tree, &plane, &positions, place.length()).await;
    let search = Search { node, place: &place, cotree, root: facts.root.expect("a tree has a root") };

    if method == Method::Sampled {
        // Its many lanes would swell the future of every other method.
        return place.path_output(node, Box::pin(search.draw_until_balanced(seed)).await);
    }
    let weighing = Transferred::new(&search.cotree.darts, node.weight(), total, !facts.has_too_heavy_vertex);
    let ends = search.closing_edge(&weighing).await.expect("exact weights always give one");
    Output { too_heavy, ..place.path_output(node, ends) }
}

impl<T: TreeSums> Search<'_, T> {
    /// Steps 2 to 4. Only wrong estimates can make them fail.
    async fn closing_edge<const K: usize>(&self, weighing: &impl Weighing<K>) -> Option<[Corner; 2]> {
        let Self { node, place, cotree, root } = self;

        // Step 2.
        node.phase("face weights");
        let sums = cotree.sums(node, |dart| weighing.given(dart)).await;

        // Step 3.
        node.phase("balanced or critical");
        let chosen = self.balanced_or_critical(weighing, &sums).await;

        // Step 4.
        node.phase("mark");
        let offers = match chosen {
            None => Offers::default(),
            Some((Candidate { is_balanced: false, has_child: true, face }, anchor)) => {
                self.edge_across(weighing, &sums, face, anchor)
            }
            Some((_, anchor)) => self.parent_edge(anchor.position),
        };
        let offers = cotree.tree.aggregate(node, offers, Offers::merge).await;

        if place.total_weight() == 0 || place.length() == 0 {
            return Some([Corner { position: 0, vertex: *root }; 2]);
        }
        let ((_, u), v) = offers.ranked_u.zip(offers.v)?;
        let is_one_edge = place.length() == 2;
        Some(if is_one_edge && u.vertex > v.vertex { [v, u] } else { [u, v] })
    }

    /// A balanced face, or else a critical one, which is heavy and has no heavy child; with its anchor.
    async fn balanced_or_critical<const K: usize>(
        &self,
        weighing: &impl Weighing<K>,
        sums: &Sums<K>,
    ) -> Option<(Candidate, Prefix<K>)> {
        let Self { node, cotree, .. } = self;
        let report = |dart: usize| {
            let child = sums.child[dart].map(|sum| weighing.class(sum));
            Some(Children { any: child.is_some(), any_heavy: child == Some(Class::Heavy) })
        };
        let children = cotree.faces.aggregate(node, report, Children::merge).await;
        let candidate = |dart: usize| {
            let (subtree, children) = (sums.subtree[dart]?, children[dart]?);
            let class = if cotree.anchors_root(dart) { Class::Heavy } else { weighing.class(subtree) };
            let is_balanced = class == Class::Balanced;
            let is_critical = class == Class::Heavy && !children.any_heavy;
            let candidate = Candidate { is_balanced, face: cotree.darts[dart].face, has_child: children.any };
            (is_balanced || is_critical).then_some((candidate, sums.own[dart]))
        };
        let best = (0..cotree.darts.len()).filter_map(candidate).max();
        cotree.tree.aggregate(node, best, Ord::max).await
    }

    /// Step 4a: the corners, in the parent, at the head and the tail of the dart at position `anchor`.
    fn parent_edge(&self, anchor: u64) -> Offers {
        let darts = &self.cotree.darts;
        let at_head = darts.iter().position(|dart| dart.twin_position == anchor);
        let at_tail = darts.iter().position(|dart| dart.position == anchor);
        Offers {
            ranked_u: at_head.map(|dart| (0, self.corner(dart))),
            v: at_tail.map(|dart| self.corner(self.cotree.plane.next(dart))),
        }
    }

    /// Step 4b: an edge across the critical `face`, to its anchor's corner. The triangle behind it holds all
    /// that the tour meets from the one corner to the other.
    fn edge_across<const K: usize>(
        &self,
        weighing: &impl Weighing<K>,
        sums: &Sums<K>,
        face: FaceId,
        anchor: Prefix<K>,
    ) -> Offers {
        let (cotree, end) = (&self.cotree, anchor.position);
        let mut offers = Offers::default();
        for (index, dart) in cotree.darts.iter().enumerate().filter(|(_, dart)| dart.face == face) {
            if dart.position == end {
                offers.v = Some(self.corner(index));
                continue;
            }
            let triangle = crate::add(weighing.given(index), between(sums.own[index], anchor, sums.total));
            let class = weighing.class(triangle);
            let rank = if weighing.is_proper() {
                (class != Class::Heavy).then(|| cotree.distance(end, dart.position))
            } else {
                (class != Class::Light).then(|| cotree.distance(dart.position, end))
            };
            offers.ranked_u = crate::least(offers.ranked_u, rank.map(|rank| (rank, self.corner(index))));
        }
        offers
    }

    /// The real corner that holds the corner of `dart`.
    fn corner(&self, dart: usize) -> Corner {
        Corner { position: self.place.position(self.cotree.darts[dart].real_corner), vertex: self.node.id() }
    }

    /// The first closing edge from estimated weights that passes an exact check.
    async fn draw_until_balanced(&self, seed: u64) -> [Corner; 2] {
        let Self { node, place, cotree, .. } = self;
        // A vertex without an edge gives nothing to any face.
        let name = if place.length() > 0 { place.first_prefix() } else { 0 };
        let (mut found, mut draw) = (None, 0);
        loop {
            let weighing = Sampled::new(Trials::new(seed, draw, place.total_weight()), name, node.weight());
            let ends = self.closing_edge(&weighing).await;

            node.phase("balance check");
            let side = ends.map_or(SEPARATOR, |ends| place.side(node, ends));
            let own = [0, 1].map(|label| if side == label { node.weight() } else { 0 });
            let sides = cotree.tree.aggregate(node, own, crate::add).await;
            if sides.iter().all(|&side| Class::exactly(side, place.total_weight()) != Class::Heavy) {
                found = found.or(ends);
            }
            let repeats = cotree.tree.must_repeat(node, found.is_none()).await;
            if !repeats && let Some(ends) = found {
                return ends;
            }
            draw += 1;
        }
    }
}
