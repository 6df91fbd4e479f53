//! Makes each subgraph biconnected with virtual edges, each of which runs along at most three real ones.
//!
//! The rules are those of the sequential algorithm; see "Biconnectivity" in docs/paper.md.

use plansep_congest::Node;

use crate::faces::FaceFolds;
use crate::plane::{Lane, Plane};
use crate::sums::TreeSums;

/// The augmented graph, with each virtual dart listed before the real dart in whose corner it lies.
/// `positions` place the corners on the tour. Takes the faces' names and one prefix sum.
pub(crate) async fn biconnect(node: &Node, tree: &impl TreeSums, positions: &[u64]) -> Plane {
    let ports = tree.ports();
    let (count, is_root) = (ports.len(), tree.parent().is_none());
    let real = Plane::real(ports);
    let face = tree.faces(node, &real, positions).await.names(node).await;

    // A face with two corners here cuts the darts between them off from the parent's block.
    let sweep: Vec<usize> = (0..count).map(|step| (tree.first_corner() + step) % count).collect();
    let mut by_face: Vec<usize> = (0..count).collect();
    by_face.sort_by_key(|&step| face[sweep[step]]);
    let (mut is_split, mut last_of_face) = (vec![false; count], vec![0; count]);
    for steps in by_face.chunk_by(|&a, &b| face[sweep[a]] == face[sweep[b]]) {
        for &step in steps {
            (is_split[sweep[step]], last_of_face[step]) = (steps.len() > 1, steps[steps.len() - 1]);
        }
    }
    let (mut is_child, mut enclosed_until) = (vec![false; count], 0);
    for (step, &dart) in sweep.iter().enumerate() {
        enclosed_until = last_of_face[step].max(enclosed_until);
        is_child[dart] = is_root || step < enclosed_until;
    }
    let odd_level = tree.root_path_sum(node, |dart| is_child[dart].into()).await % 2 == 1;

    // Pass A ties the blocks below this vertex to each other.
    let spared = (0..count).min_by_key(|&dart| node.neighbour(ports[dart])).filter(|_| is_root);
    let between_children =
        |dart: usize| is_split[dart] && is_child[dart] && is_child[(dart + count - 1) % count];
    let plane = bypass(node, &real, |dart| between_children(dart) && Some(dart) != spared).await;

    // Pass B ties them to the block above.
    let count = plane.darts.len();
    let is_child = |(port, lane): Lane| lane == 0 && is_child[ports.partition_point(|&other| other < port)];
    let ends_run = |dart: usize| {
        let (before, after) =
            (is_child(plane.darts[(dart + count - 1) % count]), is_child(plane.darts[dart]));
        !is_root && before != after && before == odd_level
    };
    bypass(node, &plane, ends_run).await
}

/// Joins the two neighbours beside each `chosen` corner, by an edge that hugs the two darts.
async fn bypass(node: &Node, plane: &Plane, chosen: impl Fn(usize) -> bool) -> Plane {
    // An old lane becomes five: itself, and a new one on either side for either direction of travel.
    let kept = |(port, lane): Lane| (port, 5 * lane);
    let beside = |(port, lane): Lane, outward: bool, side: u32| {
        (port, 5 * lane + 1 + 2 * u32::from(outward == (node.id() < node.neighbour(port))) + side)
    };
    let (left, right) = (0, 1);
    let mut relays: Vec<[Lane; 2]> = plane.relays.iter().map(|relay| relay.map(kept)).collect();
    for (before, after) in
        (0..plane.darts.len()).map(|dart| (dart, plane.next(dart))).filter(|&(_, after)| chosen(after))
    {
        relays.push([beside(plane.darts[before], true, right), beside(plane.darts[after], true, left)]);
    }
    let pass_on = |[from, to]: [Lane; 2], sides: &[bool; 2]| {
        let new = [left, right].into_iter().filter(|&side| sides[side as usize]);
        relays.extend(new.map(|side| [beside(from, false, side), beside(to, true, side)]));
    };
    let arriving = plane.exchange(node, |dart| [chosen(dart), chosen(plane.next(dart))], pass_on).await;

    let mut darts = Vec::new();
    for (&lane, [on_left, on_right]) in plane.darts.iter().zip(arriving) {
        darts.extend(on_right.then(|| beside(lane, false, right)));
        darts.push(kept(lane));
        darts.extend(on_left.then(|| beside(lane, false, left)));
    }
    let trailing = darts.iter().rev().take_while(|(_, lane)| *lane != 0).count();
    darts.rotate_right(trailing);
    Plane { darts, relays }
}
