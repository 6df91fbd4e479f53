//! The paper's Algorithm 1 over shortcuts (its Theorem 1), with the choices of docs/paper.md.
//!
//! All parts go through every step together, whether they need it or not.

use plansep_congest::Node;

use super::Output;
use super::place::{Corner, Place};
use crate::augment::biconnect;
use crate::dual::{Cotree, Mark, between, cyclic};
use crate::shortcuts::Backbone;
use crate::sums::TreeSums;

/// What a face knows of its place in the cotree: its subtree's weight and its anchor; whether it has a
/// child; and whether it has a heavy one.
type Standing = (Option<(u64, Mark)>, bool, bool);

pub(super) async fn separate(node: &Node, backbone: &Backbone, tree: &impl TreeSums) -> Output {
    let place = Place::find(node, tree, node.weight()).await;
    let (id, total) = (node.id(), u128::from(place.total_weight()));
    let is_light = |weight: u64| 4 * u128::from(weight) < total;
    let is_heavy = |weight: u64| 4 * u128::from(weight) > 3 * total;
    let too_heavy = 12 * u128::from(node.weight()) > total.max(u128::from(node.weight()));
    let own = (too_heavy, tree.parent().is_none().then_some(id));
    let (improper, root) = tree.aggregate(node, own, |a, b| (a.0 | b.0, a.1.or(b.1))).await;

    node.phase("biconnectivity");
    let plane = biconnect(node, backbone, tree).await;
    let darts = 0..plane.darts.len();

    // Step 1.
    node.phase("cotree");
    let cotree = Cotree::new(node, backbone, &plane).await;

    // Step 2.
    node.phase("face weights");
    let receiver = darts.clone().min_by_key(|&dart| cotree.id[dart]);
    let given: Vec<u64> =
        darts.clone().map(|dart| if Some(dart) == receiver { node.weight() } else { 0 }).collect();
    let sums = cotree.subtrees(node, tree, &given).await;

    // Step 3. A balanced face beats the critical one, which is heavy and has no heavy child.
    node.phase("balanced or critical");
    let report = |dart: usize| -> Option<Standing> {
        let child = sums.across[dart];
        Some((
            sums.anchors[dart].map(|weight| (weight, sums.own[dart])),
            child.is_some(),
            child.is_some_and(is_heavy),
        ))
    };
    let standing = cotree.faces.aggregate(node, report, |a, b| (a.0.or(b.0), a.1 | b.1, a.2 | b.2)).await;
    let candidates = darts.clone().filter_map(|dart| {
        let (anchor, has_child, has_heavy_child) = standing[dart]?;
        let (weight, anchor) = anchor?;
        let balanced = !is_light(weight) && !is_heavy(weight);
        (balanced || (is_heavy(weight) && !has_heavy_child)).then_some((
            balanced,
            cotree.id[dart],
            anchor,
            !balanced && has_child,
        ))
    });
    let (_, face, anchor, splits) =
        tree.aggregate(node, candidates.max(), Ord::max).await.unwrap_or_default();

    // Step 4.
    node.phase("mark");
    let corner = |dart: usize| (place.position(cotree.real_corner[dart]), id);
    let own_anchor = darts.clone().find(|&dart| sums.own[dart] == anchor);
    let (u, v): (Option<(u64, Corner)>, _) = if splits {
        // The triangle behind the edge from a corner to the anchor's holds all from the one to the other.
        let weight = |dart: usize| given[dart] + between(sums.own[dart], anchor, sums.total.1);
        let fits = |&dart: &usize| if improper { !is_light(weight(dart)) } else { !is_heavy(weight(dart)) };
        let order = |dart: usize| {
            let (from, to) =
                if improper { (sums.own[dart].0, anchor.0) } else { (anchor.0, sums.own[dart].0) };
            cyclic(from, to, sums.total.0)
        };
        let on_face = darts.filter(|&dart| cotree.id[dart] == face && Some(dart) != own_anchor);
        (on_face.filter(fits).map(|dart| (order(dart), corner(dart))).min(), own_anchor.map(corner))
    } else {
        let head = darts.into_iter().find(|&dart| sums.twin[dart] == anchor);
        (head.map(|dart| (0, corner(dart))), own_anchor.map(|dart| corner(plane.next(dart))))
    };
    let (u, v) = tree.aggregate(node, (u, v), |a, b| (crate::least(a.0, b.0), a.1.or(b.1))).await;

    let ends = match (u, v) {
        (Some((_, u)), Some(v)) if total > 0 && place.length() > 2 => [u, v],
        // One edge, lesser end first.
        (Some((_, u)), Some(v)) if total > 0 => {
            if u.1 < v.1 {
                [u, v]
            } else {
                [v, u]
            }
        }
        _ => [(0, root.unwrap_or(id)); 2],
    };
    Output { too_heavy, ..place.path_output(node, ends) }
}
