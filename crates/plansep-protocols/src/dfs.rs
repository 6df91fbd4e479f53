//! A depth-first tree by recursive path separators, after Ghaffari and Parter, in Õ(D) rounds.
//!
//! A partial tree grows from the root. Every component of the rest hangs from one of its root paths, so
//! a path that enters a component from its deepest tree neighbour keeps the tree depth-first. Each
//! component takes in its separator that way, at least half of what is left of it at a time, and so
//! falls into components of at most 2/3 its size: O(log² n) iterations for all components at once.

use plansep_congest::{Node, Port};

use crate::boruvka::{Forest, Link};
use crate::exchange::exchange;
use crate::separator::{Method, SEPARATOR, tour_kernel};
use crate::shortcuts::Backbone;
use crate::sums::{ByShortcuts, TreeSums};
use crate::tree::Tree;

/// A vertex's place in the tree.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// `None` at the root.
    pub parent: Option<Port>,
    /// The number of edges up to the root.
    pub depth: u64,
}

/// The node program. The network is connected, its ports run clockwise, and it has one root.
pub async fn dfs(node: Node, is_root: bool) -> Output {
    let node = &node;
    node.phase("bfs");
    let mut ports: Vec<Port> = node.ports().collect();
    let backbone = Backbone::new(node, Tree::flood(node, &ports, is_root).await).await;
    let mut placed = is_root.then(Output::default);
    // The deepest neighbour in the tree, and this vertex's edges on its component's separator, if it is on one.
    let (mut anchor, mut separator): (Option<(u64, Port)>, Option<Vec<Port>>) = (None, None);
    loop {
        node.phase("components");
        let depths = exchange(node, &ports, |_| placed.map(|place| place.depth)).await;
        anchor =
            anchor.max(ports.iter().zip(&depths).filter_map(|(&port, &depth)| Some((depth?, port))).max());
        ports = ports
            .iter()
            .zip(depths)
            .filter(|(_, depth)| placed.is_none() && depth.is_none())
            .map(|(&port, _)| port)
            .collect();
        if !backbone.any(node, placed.is_none()).await {
            return placed.unwrap_or_default();
        }

        // A spanning tree that holds what is left of the separator, rooted where the path must enter.
        let off_separator = |port: &Port| !separator.as_ref().is_some_and(|path| path.contains(port));
        let links = ports.iter().map(|port| Link::new(0, *port, off_separator(port).into())).collect();
        let forest = Forest::grow(node, &backbone, 1, links).await;
        let tree_ports: Vec<Port> =
            (0..ports.len()).filter(|&link| forest.contains(link)).map(|link| ports[link]).collect();
        let own = (anchor.map_or((0, 0), |(depth, _)| (depth + 1, node.id())), separator.is_some());
        let best = forest
            .routes()
            .aggregate(node, [(forest.leader(0), own)], |a, b| (a.0.max(b.0), a.1 | b.1))
            .await;
        let ((entry_depth, entry), has_separator) = best.of(forest.leader(0)).unwrap_or(own);
        node.phase("rooting");
        let tree = ByShortcuts::new(node, &backbone, &ports, &tree_ports, entry == node.id()).await;

        if backbone.any(node, placed.is_none() && !has_separator).await {
            let found = tour_kernel(node, &tree, Method::Path, 1).await;
            if !has_separator && found.side == SEPARATOR {
                separator = Some(found.path_ports);
            }
        }

        // The separator's deepest vertex is one of its ends.
        node.phase("joining");
        let depth = tree.root_path_sum(node, |_| 1).await;
        let end = tree.aggregate(node, separator.as_ref().map(|_| (depth, node.id())), Ord::max).await;
        let on_way = tree.subtree_sum(node, u64::from(end == Some((depth, node.id())))).await == 1;
        if on_way && placed.is_none() {
            let parent = tree.parent().map(|up| ports[up]).or(anchor.map(|(_, port)| port));
            placed = Some(Output { parent, depth: entry_depth + depth });
        }
    }
}
