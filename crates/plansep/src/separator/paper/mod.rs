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
mod weighing;

use std::cmp::Reverse;

use plansep_sampling::{Class, Trials};

use crate::{Dart, Face, Graph, Vertex, Weights};
use augment::Augmented;
use cotree::Cotree;
use weighing::{Sampled, Transferred, Weighing};

/// What it takes to estimate the weights as Ghaffari and Parter do, instead of transferring them.
pub(super) struct Sampling<'a> {
    pub(super) seed: u64,
    /// What a vertex draws its coins by: the weight that the tour has met on reaching it. Unlike its number,
    /// that is the same in a part and in the whole graph.
    pub(super) name: &'a dyn Fn(Vertex) -> u64,
    /// The exact check of a closing edge.
    pub(super) is_balanced: &'a dyn Fn([Dart; 2]) -> bool,
}

/// The corners, at u and then at v, of an edge that closes the tree path u–v into a cycle with at
/// most 3/4 of the weight strictly on each side. Both lie on one face of `graph`.
///
/// `graph` is embedded and connected, with at least three vertices and some weight. `parent_dart`
/// leads from each vertex to its parent. Takes O(n) time and space, for each draw if it samples.
pub(super) fn closing_corners(
    graph: &Graph,
    root: Vertex,
    parent_dart: &[Dart],
    weights: &Weights,
    sampling: Option<Sampling>,
) -> [Dart; 2] {
    let Augmented { graph: biconnected, real_corner } = augment::biconnect(graph, root, parent_dart);
    let hangs_from = |child, parent| child != root && graph.head(parent_dart[child]) == parent;

    // Step 1.
    let cotree = Cotree::new(&biconnected, |u, v| hangs_from(u, v) || hangs_from(v, u));
    let in_graph = |corners: [Dart; 2]| corners.map(|corner| real_corner[corner]);
    let Some(Sampling { seed, name, is_balanced }) = sampling else {
        let corners = closing_edge(&cotree, &Transferred::new(&cotree, weights));
        return in_graph(corners.expect("exact weights always give one"));
    };
    let draws = (0..).filter_map(|draw| {
        let trials = Trials::new(seed, draw, weights.total());
        closing_edge(&cotree, &Sampled::new(&biconnected, weights, trials, name))
    });
    draws.map(in_graph).find(|&corners| is_balanced(corners)).expect("the draws never run out")
}

/// Steps 2 to 4. Only wrong estimates can make them fail.
fn closing_edge<W: Weighing>(cotree: &Cotree, weighing: &W) -> Option<[Dart; 2]> {
    // Step 2.
    let subtree = cotree.fold_subtrees(|corner| weighing.given(corner), W::join);
    let class = |face: Face| if face == cotree.root() { Class::Heavy } else { weighing.class(subtree[face]) };
    // Steps 3 and 4.
    match balanced_node(cotree, class) {
        Some(face) => Some(cotree.parent_edge_corners(face)),
        None => split_critical_node(cotree, weighing, &subtree, critical_node(cotree, class)),
    }
}

/// The heaviest vertex (the least of several), if the weights are not 1/12-proper.
pub(super) fn too_heavy(weights: &Weights) -> Option<Vertex> {
    let heaviest = (0..weights.count() as u32).map(Vertex).min_by_key(|&v| Reverse(weights.of(v)))?;
    (12 * u128::from(weights.of(heaviest)) > u128::from(weights.total())).then_some(heaviest)
}

/// Step 3: a face whose subtree is neither light nor heavy. The root never is one.
fn balanced_node(cotree: &Cotree, class: impl Fn(Face) -> Class) -> Option<Face> {
    cotree.faces.iter().filter(|&face| class(face) == Class::Balanced).max_by_key(|&face| cotree.id(face))
}

/// Step 3, without a balanced node: a heavy face with only light children. Exact weights leave just one.
fn critical_node(cotree: &Cotree, class: impl Fn(Face) -> Class) -> Face {
    let is_heavy = |face: Face| class(face) == Class::Heavy;
    let critical = cotree.faces.iter().filter(|&face| is_heavy(face) && !cotree.children(face).any(is_heavy));
    critical.max_by_key(|&face| cotree.id(face)).expect("the root is heavy")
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
fn split_critical_node<W: Weighing>(
    cotree: &Cotree,
    weighing: &W,
    subtree: &[u64],
    face: Face,
) -> Option<[Dart; 2]> {
    if cotree.children(face).next().is_none() {
        return Some(cotree.parent_edge_corners(face));
    }
    let anchor = cotree.anchor(face);
    let hanging = |dart| cotree.child_across(dart).map_or(0, |child| subtree[child]);

    // The corner at vᵢ with the class of Rᵢ, for i from k − 1 down to 1. Only the root has a child behind its
    // anchor, and that child lies outside every triangle.
    let boundary: Vec<Dart> = cotree.graph.face_walk(anchor).skip(1).collect();
    let mut triangles = boundary.into_iter().rev().scan(weighing.given(anchor), |behind, dart| {
        *behind = W::join(*behind, W::join(weighing.given(dart), hanging(dart)));
        Some((dart, weighing.class(*behind)))
    });
    let (corner, _) = if weighing.is_proper() {
        // Rᵢ grows by less than 1/12 + 1/4 of the total at a time, so it cannot skip the balanced range.
        triangles.take_while(|&(_, class)| class != Class::Heavy).last()?
    } else {
        // One vertex may outweigh the whole range. Stopping on it puts it on the path.
        triangles.find(|&(_, class)| class != Class::Light)?
    };
    Some([corner, anchor])
}
