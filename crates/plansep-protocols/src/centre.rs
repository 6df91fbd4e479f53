//! A breadth-first tree from a vertex near the centre of the network, in O(D) rounds.
//!
//! Its height is as little as half that of a tree from an elected leader, and so are its paths.

use plansep_congest::{Id, Node, Port, wire};

use crate::tree::Tree;

/// One pair of far vertices finds the centre of a tree, and a second that of a grid.
const PAIRS: usize = 2;

wire! {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Candidate { distance: u32, id: Id }
}

/// The tree and its height. It must be a program's first step.
pub(crate) async fn central_tree(node: &Node) -> (Tree, u32) {
    let ports: Vec<Port> = node.ports().collect();
    let own = |distance| Candidate { distance, id: node.id() };
    let mut tree = Tree::elect(node, &ports).await;
    let mut deepest = tree.aggregate(node, own(tree.depth), Ord::max).await;
    // The distance to the farthest root so far, which this vertex's eccentricity cannot be below.
    let mut bound = tree.depth;
    for _ in 0..PAIRS {
        tree = Tree::flood(node, &ports, deepest.id == node.id()).await;
        bound = bound.max(tree.depth);
        deepest = tree.aggregate(node, own(tree.depth), Ord::max).await;

        tree = Tree::flood(node, &ports, deepest.id == node.id()).await;
        bound = bound.max(tree.depth);
        let centre = tree.aggregate(node, own(bound), Ord::min).await;

        tree = Tree::flood(node, &ports, centre.id == node.id()).await;
        bound = bound.max(tree.depth);
        deepest = tree.aggregate(node, own(tree.depth), Ord::max).await;
        // No root could give a tree that is a fifth lower.
        if 4 * u64::from(deepest.distance) <= 5 * u64::from(centre.distance) {
            break;
        }
    }
    (tree, deepest.distance)
}
