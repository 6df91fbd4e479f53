//! The tour kernel as one prefix sum and three aggregations. See docs/tour-kernel.md.
//!
//! A large run spends its time fetching waiting futures, so the arithmetic stands in plain functions, whose
//! variables are not kept across a wait.

use plansep_congest::{Node, wire};

use super::place::{Corner, Place, SEPARATOR};
use super::{Method, Output};
use crate::sums::TreeSums;
use crate::{add, least};

wire! {
    /// The first and last corner under a chord. Of nested ones, the innermost is the greatest.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Region { first: Corner, last: Corner, weight_before: u64 }

    /// A step along a face, over a chord or into a vertex, and the corners on its two sides.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Step { position: u64, before: Corner, after: Corner }

    /// For each of a tripod's three cycles: its size, and the weight of its side that joins two regions.
    #[derive(Clone, Copy)]
    struct Tallies { sizes: [u64; 3], joined: [u64; 3] }
}

impl Tallies {
    fn merge(self, other: Self) -> Self {
        Self { sizes: add(self.sizes, other.sizes), joined: add(self.joined, other.joined) }
    }
}

pub(crate) async fn separate(node: &Node, tree: &impl TreeSums, method: Method, weight: u64) -> Output {
    let place = Place::find(node, tree, weight).await;
    from_place(node, place, method).await
}

/// The three aggregations.
#[expect(clippy::manual_async_fn, reason = "an async fn keeps its arguments twice")]
pub(super) fn from_place(
    node: &Node,
    place: Place<impl TreeSums>,
    method: Method,
) -> impl Future<Output = Output> {
    async move {
        node.phase("heavy chord");
        let region = place.tree.aggregate(node, heavy_region(node, &place), Ord::max).await;
        let region = region.expect("the root offers one");
        // They become three corners of one face, in tour order, with at most half the weight in each gap.
        let mut corners = [region.first, region.last, region.last];

        node.phase("median");
        let step = place.tree.aggregate(node, median_step(node, &place, region), least).await;
        if let Some(Step { before, after, .. }) = step {
            (corners[1], corners[2]) = (before, after);
        }
        if method == Method::Tripod {
            return tripod(node, &place, corners);
        }

        node.phase("choice");
        let tallies = place.tree.aggregate(node, own_tallies(node, &place, corners), Tallies::merge).await;
        place.path_output(node, paths(corners)[best_cycle(tallies, place.total_weight())])
    }
}

/// The innermost own chord over more than half the weight: it opens last. The root offers the whole tour.
fn heavy_region(node: &Node, place: &Place<impl TreeSums>) -> Option<Region> {
    let half = place.total_weight() / 2;
    let own = |position| Corner { position, vertex: node.id() };
    let heavy = place.opening().filter(|&dart| place.twin[dart].prefix - place.prefix(dart) > half);
    let under = |dart: usize| Region {
        first: own(place.position(dart) + 1),
        last: Corner { position: place.twin[dart].position, vertex: place.other_end(node, dart) },
        weight_before: place.prefix(dart),
    };
    let whole = || Region { first: own(0), last: own(place.length()), weight_before: place.weight };
    heavy.map(under).max().or(place.is_root().then(whole))
}

/// The earliest own step that passes half the weight from the region's start, with the corners before and
/// after it. The earliest of all is the one along the face.
fn median_step(
    node: &Node,
    place: &Place<impl TreeSums>,
    Region { first, last, weight_before: start }: Region,
) -> Option<Step> {
    let half = place.total_weight() / 2;
    let own = |position| Corner { position, vertex: node.id() };
    let passes = |position: u64, before: u64, after: u64| {
        (first.position..last.position).contains(&position) && before - start <= half && after - start > half
    };
    let chords = place
        .opening()
        .filter(|&dart| passes(place.position(dart), place.prefix(dart), place.twin[dart].prefix));
    let over = |dart: usize| Step {
        position: place.position(dart),
        before: own(place.position(dart)),
        after: Corner { position: place.twin[dart].position + 1, vertex: place.other_end(node, dart) },
    };
    let entry = place.first_position();
    let enters =
        !place.is_root() && passes(entry - 1, place.first_prefix() - place.weight, place.first_prefix());
    let into_vertex = enters.then(|| Step { position: entry - 1, before: own(entry), after: own(entry) });
    chords.map(over).chain(into_vertex).min()
}

fn paths(corners: [Corner; 3]) -> [[Corner; 2]; 3] {
    [[0, 1], [0, 2], [1, 2]].map(|ends| ends.map(|end| corners[end]))
}

fn tripod(node: &Node, place: &Place<impl TreeSums>, corners: [Corner; 3]) -> Output {
    let passed = corners.iter().filter(|corner| corner.position < place.first_position()).count();
    let on_legs = paths(corners).iter().any(|&ends| place.side(node, ends) == SEPARATOR);
    place.output(if on_legs { SEPARATOR } else { [1, 0, 3, 1][passed] }, &paths(corners))
}

fn own_tallies(node: &Node, place: &Place<impl TreeSums>, corners: [Corner; 3]) -> Tallies {
    let sides = paths(corners).map(|ends| place.side(node, ends));
    let joined = std::array::from_fn(|which| place.weight * u64::from(sides[which] == u8::from(which != 1)));
    Tallies { sizes: sides.map(|side| u64::from(side == SEPARATOR)), joined }
}

/// The shortest of the balanced cycles.
fn best_cycle(Tallies { sizes, joined }: Tallies, total_weight: u64) -> usize {
    let is_unbalanced = |which: usize| 3 * u128::from(joined[which]) > 2 * u128::from(total_weight);
    (0..3).min_by_key(|&which| (is_unbalanced(which), sizes[which], joined[which])).unwrap_or(0)
}
