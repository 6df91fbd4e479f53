//! Algorithm 1 of *A Simple Distributed Deterministic Planar Separator* (Abd-Elhaleem, Dory and
//! Weimann), a function to a step. `docs/paper.md` maps the two in prose.
//!
//! The paper leaves several choices open. They are made by IDs alone, so that the answer does not
//! depend on where a cyclic neighbour list starts, and a message-passing run can reproduce it:
//!
//! - A vertex's ID is its number, a dart's is (tail, head), and a face's is that of its least dart.
//! - A vertex gives its weight to its face of least ID.
//! - The cotree is rooted at the face of greatest ID, and the balanced node of greatest ID wins.
//! - The closing edge u–v is reported as two corners. Where it is a face's parent edge, u is the
//!   head and v the tail of that face's dart, and the corners are those in the *parent* face.
//! - A corner of the augmented graph is reported as the corner of the input graph that contains it.

mod augment;
mod cotree;

use std::cmp::Reverse;

use crate::{Dart, Face, Graph, Vertex, Weights};
use augment::Augmented;
use cotree::Cotree;

/// The corners, at u and then at v, of an edge that closes the tree path u–v into a cycle with at
/// most 3/4 of the weight strictly on each side. Both lie on one face of `graph`.
///
/// `graph` is embedded and connected, with at least three vertices and some weight. `parent_dart`
/// leads from each vertex to its parent. Takes O(n) time and space.
pub(super) fn closing_corners(
    graph: &Graph,
    root: Vertex,
    parent_dart: &[Dart],
    weights: &Weights,
) -> [Dart; 2] {
    let Augmented { graph: biconnected, real_corner } = augment::biconnect(graph, root, parent_dart);
    let hangs_from = |child, parent| child != root && graph.head(parent_dart[child]) == parent;

    // Step 1.
    let cotree = Cotree::new(&biconnected, |u, v| hangs_from(u, v) || hangs_from(v, u));
    // Step 2.
    let load = Load::transfer(&cotree, weights);
    // Steps 3 and 4.
    let corners = match balanced_node(&cotree, &load) {
        Some(face) => cotree.parent_edge_corners(face),
        None => split_critical_node(&cotree, &load, critical_node(&cotree, &load)),
    };
    corners.map(|corner| real_corner[corner])
}

/// The heaviest vertex (the least of several), if the weights are not 1/12-proper.
pub(super) fn too_heavy(weights: &Weights) -> Option<Vertex> {
    let heaviest = (0..weights.count() as u32).map(Vertex).min_by_key(|&v| Reverse(weights.of(v)))?;
    (12 * u128::from(weights.of(heaviest)) > u128::from(weights.total())).then_some(heaviest)
}

/// The vertex weights, as the cotree carries them.
struct Load<'a> {
    weights: &'a Weights,
    /// The face that each vertex gave its weight to.
    receiver: Vec<Face>,
    /// The weight of each face's subtree.
    subtree: Vec<u64>,
}

impl<'a> Load<'a> {
    /// Step 2: every vertex gives its weight to one of its faces.
    fn transfer(cotree: &Cotree, weights: &'a Weights) -> Self {
        let least_face = |v| {
            let around = cotree.graph.darts(v).map(|dart| cotree.faces.left_of(dart));
            around.min_by_key(|&face| cotree.id(face)).expect("a connected graph has no isolated vertex")
        };
        let receiver: Vec<Face> = cotree.graph.vertices().map(least_face).collect();
        let mut own = vec![0; cotree.faces.count()];
        cotree.graph.vertices().for_each(|v| own[receiver[v]] += weights.of(v));
        Self { weights, receiver, subtree: cotree.subtree_sums(own) }
    }

    /// Whether `weight` is below a quarter of the total.
    fn is_light(&self, weight: u64) -> bool {
        4 * u128::from(weight) < u128::from(self.weights.total())
    }

    /// Whether `weight` is above three quarters of the total.
    fn is_heavy(&self, weight: u64) -> bool {
        4 * u128::from(weight) > 3 * u128::from(self.weights.total())
    }
}

/// Step 3: a face whose subtree is neither light nor heavy. The root never is one.
fn balanced_node(cotree: &Cotree, load: &Load) -> Option<Face> {
    let is_balanced = |&face: &Face| !load.is_light(load.subtree[face]) && !load.is_heavy(load.subtree[face]);
    cotree.faces.iter().filter(is_balanced).max_by_key(|&face| cotree.id(face))
}

/// Step 3, without a balanced node: the heavy faces form a path from the root, and the last of
/// them has only light children.
fn critical_node(cotree: &Cotree, load: &Load) -> Face {
    cotree.top_down().rfind(|&face| load.is_heavy(load.subtree[face])).expect("the root is heavy")
}

/// Step 4b: draws an edge across the critical `face` that cuts off a balanced share of its subtree.
///
/// With the boundary v₁ … vₖ starting after the anchor vₖ → v₁, the paper triangulates the face from
/// vₖ. The triangle behind the edge vᵢ–vₖ has the subtree weight Rᵢ: all that vᵢ … vₖ gave to the
/// face, and all that hangs from the boundary between them.
///
/// ```text
///            parent
///      v1 <----------- vk
///       |  face     .´ ^
///       v        .´    |
///      v2 --> vi --> ...      R_i lies below the dotted edge
/// ```
fn split_critical_node(cotree: &Cotree, load: &Load, face: Face) -> [Dart; 2] {
    let (graph, anchor) = (cotree.graph, cotree.anchor(face));
    if graph.face_walk(anchor).all(|dart| cotree.child_across(dart).is_none()) {
        return cotree.parent_edge_corners(face);
    }
    let given = |v: Vertex| if load.receiver[v] == face { load.weights.of(v) } else { 0 };
    let hanging = |dart| cotree.child_across(dart).map_or(0, |child| load.subtree[child]);

    // Only the root has a child behind its anchor, and that child lies outside every triangle.
    let whole = load.subtree[face] - hanging(anchor);
    // The corner at vᵢ with Rᵢ, for 1 ≤ i < k.
    let mut triangles = graph.face_walk(anchor).skip(1).scan(whole, |rest, dart| {
        let weight = *rest;
        *rest -= given(graph.tail(dart)) + hanging(dart);
        Some((dart, weight))
    });
    let chosen = match too_heavy(load.weights) {
        // Rᵢ falls by less than 1/12 + 1/4 of the total at a time, so it cannot skip the balanced range.
        None => triangles.find(|&(_, weight)| !load.is_heavy(weight)),
        // One vertex may outweigh the whole range. Stopping on it puts it on the path.
        Some(_) => triangles.take_while(|&(_, weight)| !load.is_light(weight)).last(),
    };
    [chosen.expect("R falls from heavy, past the balanced range").0, anchor]
}
