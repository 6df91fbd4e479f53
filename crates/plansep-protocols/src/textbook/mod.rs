//! The textbook protocols, to compare with: Bellman-Ford, a flood and a depth-first token.
//!
//! They need a connected network, but no embedding. Their rounds follow the number of arcs on a path, or the
//! number of vertices, and not the diameter.

mod bellman_ford;
mod diffusion;

use plansep_congest::{Node, Port};

use crate::tree::Tree;
use crate::{dfs, token};
pub use bellman_ford::{Distance, NegativeCycle, bellman_ford};
use diffusion::Diffusion;

/// Whether the one source reaches this vertex. `is_arc` tells, by port, whether an arc leaves there.
///
/// If h arcs lead to every reached vertex, it takes at most 2h + 3D + O(1) rounds, and O(1) messages an edge.
pub async fn flood(node: Node, (is_arc, is_source): (Vec<bool>, bool)) -> bool {
    node.phase("flood");
    let ports: Vec<Port> = node.ports().collect();
    let tree = Tree::flood(&node, &ports, is_source).await;
    let mut diffusion = Diffusion::new(&node, &tree);
    let (mut is_reached, mut has_told) = (is_source, false);
    loop {
        if is_reached && !has_told {
            for port in node.ports().filter(|&port| is_arc[port]) {
                diffusion.post(port, ());
            }
            has_told = true;
        }
        if diffusion.next_mail::<()>().await.is_none() {
            return is_reached;
        }
        is_reached = true;
    }
}

/// A depth-first tree from the one root, by Awerbuch's token: 2n + O(1) rounds, and O(1) messages an edge.
pub async fn depth_first(node: Node, is_root: bool) -> dfs::Output {
    node.phase("token");
    token::search(&node, &Vec::from_iter(node.ports()), is_root).await
}
