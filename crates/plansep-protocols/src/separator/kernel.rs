//! The tour kernel as one prefix sum and three aggregations. See docs/tour-kernel.md.
//!
//! A large run spends its time fetching waiting futures, so the arithmetic stands in plain functions, whose
//! variables are not kept across a wait.

use plansep_congest::Node;

use super::place::{Corner, Place, SEPARATOR};
use super::{Method, Output};
use crate::sums::TreeSums;
use crate::{add, least};

/// The first and last corner under a chord, and the weight before them.
type Region = (Corner, Corner, u64);

/// For each of a tripod's three cycles: its size, and the weight of its side that joins two regions.
type Tallies = ([u64; 3], [u64; 3]);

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
        let region @ (first, last, _) = region.expect("the root offers one");
        // They become three corners of one face, in tour order, with at most half the weight in each gap.
        let mut corners = [first, last, last];

        node.phase("median");
        let step = place.tree.aggregate(node, median_step(node, &place, region), least).await;
        if let Some((_, before, after)) = step {
            (corners[1], corners[2]) = (before, after);
        }
        if method == Method::Tripod {
            return tripod(node, &place, corners);
        }

        node.phase("choice");
        let both = |a: Tallies, b: Tallies| (add(a.0, b.0), add(a.1, b.1));
        let tallies = place.tree.aggregate(node, own_tallies(node, &place, corners), both).await;
        place.path_output(node, paths(corners)[best_cycle(tallies, place.total_weight())])
    }
}

/// The innermost own chord over more than half the weight: it opens last. The root offers the whole tour.
fn heavy_region(node: &Node, place: &Place<impl TreeSums>) -> Option<Region> {
    let (id, half) = (node.id(), place.total_weight() / 2);
    let heavy = place.opening().filter(|&dart| place.twin[dart][1] - place.prefix(dart) > half);
    let regions = heavy.map(|dart| {
        (
            (place.position(dart) + 1, id),
            (place.twin[dart][0], place.other_end(node, dart)),
            place.prefix(dart),
        )
    });
    regions.max().or(place.is_root().then(|| ((0, id), (place.length(), id), place.weight)))
}

/// The earliest own step that passes half the weight from the region's start, with the corners before and
/// after it. The earliest of all is the one along the face.
fn median_step(
    node: &Node,
    place: &Place<impl TreeSums>,
    (first, last, start): Region,
) -> Option<(u64, Corner, Corner)> {
    let (id, half) = (node.id(), place.total_weight() / 2);
    let passes = |position: u64, before: u64, after: u64| {
        (first.0..last.0).contains(&position) && before - start <= half && after - start > half
    };
    let chords =
        place.opening().filter(|&dart| passes(place.position(dart), place.prefix(dart), place.twin[dart][1]));
    let chords = chords.map(|dart| {
        let position = place.position(dart);
        (position, (position, id), (place.twin[dart][0] + 1, place.other_end(node, dart)))
    });
    let entry = (!place.is_root()).then(|| (place.first_position(), place.first_prefix()));
    let entry = entry.filter(|&(position, prefix)| passes(position - 1, prefix - place.weight, prefix));
    chords.chain(entry.map(|(position, _)| (position - 1, (position, id), (position, id)))).min()
}

fn paths(corners: [Corner; 3]) -> [[Corner; 2]; 3] {
    [[0, 1], [0, 2], [1, 2]].map(|ends| ends.map(|end| corners[end]))
}

fn tripod(node: &Node, place: &Place<impl TreeSums>, corners: [Corner; 3]) -> Output {
    let passed = corners.iter().filter(|corner| corner.0 < place.first_position()).count();
    let on_legs = paths(corners).iter().any(|&ends| place.side(node, ends) == SEPARATOR);
    place.output(if on_legs { SEPARATOR } else { [1, 0, 3, 1][passed] }, &paths(corners))
}

fn own_tallies(node: &Node, place: &Place<impl TreeSums>, corners: [Corner; 3]) -> Tallies {
    let sides = paths(corners).map(|ends| place.side(node, ends));
    let joined = std::array::from_fn(|which| place.weight * u64::from(sides[which] == u8::from(which != 1)));
    (sides.map(|side| u64::from(side == SEPARATOR)), joined)
}

/// The shortest of the balanced cycles.
fn best_cycle((sizes, joined): Tallies, total_weight: u64) -> usize {
    let key = |which: usize| {
        (3 * u128::from(joined[which]) > 2 * u128::from(total_weight), sizes[which], joined[which], which)
    };
    key(0).min(key(1)).min(key(2)).3
}
