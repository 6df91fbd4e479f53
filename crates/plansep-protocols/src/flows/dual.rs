//! The dual, edge by edge. Each dart gives it an arc from the face on its left to the face on its right.

use plansep_congest::{Node, Port, wire};

use super::Capacities;
use crate::decomposition::Decomposition;
use crate::exchange::exchange;
use crate::faces::FaceFolds;
use crate::plane::Plane;
use crate::sums::{AlongTree, TreeSums};
use crate::sweep::length;
use crate::sweep::summary::{Summary, Terminal};
use crate::tour_faces::TourFaces;
use crate::tree::Tree;

wire! {
    /// What a vertex tells the other end of an edge: the levels of the corners beside its dart, and its capacity.
    struct End { left: u32, right: u32, capacity: u64 }
}

/// By port: the two faces, the left one first, and the arcs between them.
///
/// A face is on a bag's boundary if just one edge at one of its corners belongs to the bag. So a face may lie in
/// many bags, and none needs to see all of it.
pub(super) async fn edges(
    node: &Node,
    decomposition: &Decomposition,
    capacities: &Capacities,
) -> Vec<Summary> {
    node.phase("faces");
    let names = face_names(node, &decomposition.backbone).await;
    let next = |port: Port| (port + 1) % node.degree();
    let previous = |port: Port| (port + node.degree() - 1) % node.degree();
    let leaf = |port: Port| decomposition.leaf_of[port];
    // The first level on which the corner before `port` lies between two bags.
    let corner = |port: Port| leaf(port).common_ancestor(leaf(previous(port))).level() + 1;
    let end = |port: Port| End { left: corner(port), right: corner(next(port)), capacity: capacities[port] };
    let heard = exchange(node, &Vec::from_iter(node.ports()), end).await;

    let edge = |(port, far): (Port, End)| {
        let near = end(port);
        let left = Terminal { level: near.left.min(far.right), place: 0, name: names[port] };
        let right = Terminal { level: near.right.min(far.left), place: 0, name: names[next(port)] };
        let lengths = [near.capacity, far.capacity].map(|capacity| Some(length::of_arc(capacity)));
        Summary::of_edge([left, right], lengths, None)
    };
    heard.into_iter().enumerate().map(edge).collect()
}

/// By port, a name of the face that holds the corner before it: the tour position of that face's first
/// corner. `tree` spans the network. Takes O(depth) rounds, whenever each vertex begins.
pub(crate) async fn face_names(node: &Node, tree: &Tree) -> Vec<u64> {
    let ports: Vec<Port> = node.ports().collect();
    let counts = AlongTree::new(&ports, tree).prefixes(node, |_| [1]).await.at;
    let positions: Vec<u64> = counts.iter().map(|[count]| count - 1).collect();
    let plane = Plane::real(&ports);
    TourFaces::new(node, tree, &plane, &positions).await.names(node).await
}
