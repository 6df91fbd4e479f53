//! The tour kernel as one prefix sum and three aggregations. See docs/tour-kernel.md.

use plansep_congest::Node;

use super::place::{Corner, Place, SEPARATOR};
use super::{Method, Output};
use crate::sums::TreeSums;
use crate::{add, least};

#[expect(clippy::manual_async_fn, reason = "an async fn keeps its arguments twice")]
pub(crate) fn separate(
    node: &Node,
    tree: &impl TreeSums,
    method: Method,
    weight: u64,
) -> impl Future<Output = Output> {
    async move {
        let place = Place::find(node, tree, weight).await;
        let corners = tripod(node, tree, &place).await;
        let paths = || [[0, 1], [0, 2], [1, 2]].map(|ends| ends.map(|end| corners[end]));
        if method == Method::Tripod {
            let passed = corners.iter().filter(|corner| corner.0 < place.first_position()).count();
            let on_legs = paths().iter().any(|&ends| place.side(node, ends) == SEPARATOR);
            return place.output(if on_legs { SEPARATOR } else { [1, 0, 3, 1][passed] }, &paths());
        }

        // For each cycle: its size, and the weight of its side that joins two of the tripod's regions.
        node.phase("choice");
        let sides = paths().map(|ends| place.side(node, ends));
        let sizes = sides.map(|side| u64::from(side == SEPARATOR));
        let joined =
            std::array::from_fn(|which| place.weight * u64::from(sides[which] == u8::from(which != 1)));
        let (sizes, joined): ([u64; 3], [u64; 3]) =
            tree.aggregate(node, (sizes, joined), |a, b| (add(a.0, b.0), add(a.1, b.1))).await;
        let key = |which: usize| {
            (
                3 * u128::from(joined[which]) > 2 * u128::from(place.total_weight()),
                sizes[which],
                joined[which],
                which,
            )
        };
        place.path_output(node, paths()[key(0).min(key(1)).min(key(2)).3])
    }
}

/// Three corners of one face, in tour order, with at most half the weight in each gap.
#[expect(clippy::manual_async_fn, reason = "an async fn keeps its arguments twice")]
fn tripod(
    node: &Node,
    tree: &impl TreeSums,
    place: &Place<'_, impl TreeSums>,
) -> impl Future<Output = [Corner; 3]> {
    async move {
        let (id, half) = (node.id(), place.total_weight() / 2);
        let other_end = |dart: usize| node.neighbour(tree.ports()[dart]);
        let opening = || place.chords().filter(|&dart| place.position(dart) < place.twin[dart][0]);

        // The innermost chord over more than half the weight opens last. The root offers the whole tour.
        node.phase("heavy chord");
        let heavy = opening().filter(|&dart| place.twin[dart][1] - place.prefix(dart) > half);
        let regions = heavy.map(|dart| {
            ((place.position(dart) + 1, id), (place.twin[dart][0], other_end(dart)), place.prefix(dart))
        });
        let whole = tree.parent().is_none().then(|| ((0, id), (place.length(), id), place.weight));
        let (first, last, start) =
            tree.aggregate(node, regions.max().or(whole), Ord::max).await.expect("the root offers one");

        // Of the steps that pass the half from there, the earliest is the one along the face.
        node.phase("median");
        let offer = {
            let passes = |position: u64, before: u64, after: u64| {
                (first.0..last.0).contains(&position) && before - start <= half && after - start > half
            };
            let chords = opening()
                .filter(|&dart| passes(place.position(dart), place.prefix(dart), place.twin[dart][1]));
            let chords = chords.map(|dart| {
                (place.position(dart), (place.position(dart), id), (place.twin[dart][0] + 1, other_end(dart)))
            });
            let entry = tree.parent().and_then(|_| {
                let (position, prefix) = (place.first_position(), place.prefix(tree.first_corner()));
                passes(position - 1, prefix - place.weight, prefix).then_some((
                    position - 1,
                    (position, id),
                    (position, id),
                ))
            });
            chords.chain(entry).min()
        };
        match tree.aggregate(node, offer, least).await {
            Some((_, before, after)) => [first, before, after],
            None => [first, last, last],
        }
    }
}
