//! Gets the separator its rooted trees.

use plansep_congest::{Node, Port};

use super::Input;
use crate::Few;
use crate::exchange::Owed;
use crate::shortcuts::Backbone;
use crate::tree::Tree;

/// A breadth-first tree of the whole network. It must be a program's first step.
///
/// `is_root` is `None` if no root is given.
pub(super) async fn of_network(node: &Node, is_root: Option<bool>) -> Tree {
    let ports: Few<Port> = node.ports().collect();
    if let Some(is_root) = is_root {
        node.phase("bfs");
        Tree::flood(node, &ports, is_root).await
    } else {
        node.phase("election");
        Tree::elect(node, &ports).await
    }
}

/// A breadth-first tree over `ports` in each part, in rounds linear in its depth.
pub(super) async fn of_part(node: &Node, input: &Input, ports: &[Port]) -> Tree {
    let mut is_root = input.is_root;
    if input.job.has_parts || !input.job.root_given {
        node.phase("election");
        let elected = Tree::elect(node, ports).await;
        let best = |a: ((bool, _), u32), b: ((bool, _), u32)| (a.0.min(b.0), a.1.max(b.1));
        let ((_, root), height) = elected.aggregate(node, ((!is_root, node.id()), elected.depth), best).await;
        is_root = root == node.id();
        // The flood must not meet a vertex that is still in the aggregation.
        if is_root {
            node.sleep_until(node.round() + u64::from(height - elected.depth)).await;
        }
    }
    node.phase(if input.job.tree_given { "rooting" } else { "bfs" });
    Tree::flood(node, ports, is_root).await
}

/// Whether sums along the trees beat shortcuts, which cost several hundred times the backbone's height
/// against ten times a tree's depth. The trees peel their leaves for a time that grows to 32 heights.
pub(super) async fn are_shallow(node: &Node, backbone: &Backbone, tree_ports: &[Port]) -> bool {
    node.phase("depth probe");
    for heights in [2, 8, 32] {
        let deadline = backbone.common_round(node) + heights * u64::from(backbone.height() + 1);
        let mut owed = Owed::new(node, tree_ports.iter().copied());
        // Each edge carries one message each way: true from a vertex that peels off along it.
        let mut only_peeled = true;
        while owed.total() > 1
            && let Some((_, peeled)) = owed.next_before::<bool>(deadline).await
        {
            only_peeled &= peeled;
        }
        let peeled = only_peeled && owed.total() <= 1;
        tree_ports.iter().for_each(|&port| node.post(port, &(peeled && owed.on(port) > 0)));
        while owed.next::<bool>().await.is_some() {}
        if !backbone.any(node, !peeled).await {
            return true;
        }
    }
    false
}
