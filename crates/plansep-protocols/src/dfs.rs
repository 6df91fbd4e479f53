//! A depth-first tree by recursive path separators, after Ghaffari and Parter, in Õ(D) rounds.
//!
//! A partial tree grows from the root. Every component of the rest hangs from one of its root paths, so
//! a path that enters a component from its deepest tree neighbour keeps the tree depth-first. Each
//! component takes in its separator that way, at least half of what is left of it at a time, and so
//! falls into components of at most 2/3 its size: O(log² n) iterations for all components at once.
//!
//! A component of O(D) vertices is split no further. At the end a token searches each of those.

use std::mem::take;

use plansep_congest::{Id, Node, Port, wire};

use crate::boruvka::{Forest, Link};
use crate::exchange::exchange;
use crate::separator::{Method, SEPARATOR, if_shallow, tour_kernel};
use crate::shortcuts::Backbone;
use crate::sums::{AlongTree, ByShortcuts, TreeSums};
use crate::token;
pub use crate::token::Output;
use crate::tree::Tree;

/// A component is left to a token at this many vertices for each level of the backbone. The token spends
/// two rounds on a vertex, and an iteration with separators some dozens on a level.
const SMALL_PER_LEVEL: u64 = 48;

wire! {
    /// A vertex at which the tree can enter a component, and the depth that it would get.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Entry { depth: u64, vertex: Id }

    /// A component of the vertices that are not in the tree yet.
    #[derive(Clone, Copy)]
    struct Component {
        size: u64,
        /// The deepest.
        entry: Entry,
        /// Whether some of a separator is still to be taken in.
        has_separator: bool,
    }

    /// What the components need of an iteration, the most demanding last.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum Need { Nothing, Joining, Separator }
}

impl Component {
    fn merge(self, other: Self) -> Self {
        Self {
            size: self.size + other.size,
            entry: self.entry.max(other.entry),
            has_separator: self.has_separator || other.has_separator,
        }
    }
}

/// An edge to a vertex of the tree.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Anchor {
    depth: u64,
    port: Port,
}

/// What one vertex knows between iterations.
#[derive(Default)]
struct Search {
    placed: Option<Output>,
    /// The edges within its component, while that is large.
    ports: Vec<Port>,
    /// The deepest.
    anchor: Option<Anchor>,
    /// Its edges on its component's separator, if it is on one.
    separator: Option<Vec<Port>>,
    small: Option<SmallComponent>,
}

struct SmallComponent {
    ports: Vec<Port>,
    entry: Entry,
}

/// The node program. The network is connected, its ports run clockwise, and it has one root.
pub async fn dfs(node: Node, is_root: bool) -> Output {
    search(&node, is_root, SMALL_PER_LEVEL).await
}

async fn search(node: &Node, is_root: bool, small_per_level: u64) -> Output {
    node.phase("bfs");
    let ports: Vec<Port> = node.ports().collect();
    let backbone = Backbone::new(node, Tree::flood(node, &ports, is_root).await).await;
    let small_size = small_per_level * u64::from(backbone.height() + 1);
    let mut search = Search { placed: is_root.then(Output::default), ports, ..Search::default() };
    loop {
        node.phase("components");
        search.drop_edges_to_tree(node).await;
        let (component, mut tree_ports) = search.span_component(node, &backbone).await;
        if search.is_in_large_component() && component.size <= small_size {
            search.small = Some(SmallComponent { ports: take(&mut search.ports), entry: component.entry });
            tree_ports.clear();
        }
        let own_need = match search.is_in_large_component() {
            false => Need::Nothing,
            true if component.has_separator => Need::Joining,
            true => Need::Separator,
        };
        let need = backbone.tree().aggregate(node, own_need, Ord::max).await;
        if need == Need::Nothing {
            return search.finish(node).await;
        }

        node.phase("rooting");
        let is_entry = component.entry.vertex == node.id();
        let ports = search.ports.clone();
        if let Some(tree) = if_shallow(node, &backbone, &tree_ports, is_entry).await {
            search.grow(node, &AlongTree::new(&ports, &tree), component, need).await;
        } else {
            let tree = ByShortcuts::new(node, &backbone, &ports, &tree_ports, is_entry).await;
            search.grow(node, &tree, component, need).await;
        }
    }
}

impl Search {
    fn is_in_large_component(&self) -> bool {
        self.placed.is_none() && self.small.is_none()
    }

    /// From a place in a tree that is rooted at the entry of a component, to one in the whole tree.
    fn place_below(&self, entry: Entry, within: Output) -> Output {
        let parent = within.parent.or(self.anchor.map(|anchor| anchor.port));
        Output { parent, depth: entry.depth + within.depth }
    }

    async fn drop_edges_to_tree(&mut self, node: &Node) {
        let depths = exchange(node, &self.ports, |_| self.placed.map(|place| place.depth)).await;
        for (port, depth) in take(&mut self.ports).into_iter().zip(depths) {
            match depth {
                Some(depth) => self.anchor = self.anchor.max(Some(Anchor { depth, port })),
                None if self.placed.is_none() => self.ports.push(port),
                None => {}
            }
        }
    }

    /// This vertex's component, and its edges in a spanning tree that holds what is left of the separator.
    /// It prefers the backbone's edges next, which tend to keep it shallow.
    async fn span_component(&self, node: &Node, backbone: &Backbone) -> (Component, Vec<Port>) {
        let is_on_separator = |port| self.separator.as_ref().is_some_and(|path| path.contains(&port));
        let bfs = backbone.tree();
        let is_on_backbone = |port| bfs.parent() == Some(port) || bfs.children().binary_search(&port).is_ok();
        let link = |&port: &Port| {
            let preference = if is_on_separator(port) {
                0
            } else if is_on_backbone(port) {
                1
            } else {
                2
            };
            Link::new(0, port, preference)
        };
        let links = self.ports.iter().map(link).collect();
        let forest = Forest::grow(node, backbone, 1, links).await;
        let in_tree = (0..self.ports.len()).filter(|&link| forest.contains(link));
        let tree_ports = in_tree.map(|link| self.ports[link]).collect();

        let entry = Entry { depth: self.anchor.map_or(0, |anchor| anchor.depth + 1), vertex: node.id() };
        let own = Component { size: 1, entry, has_separator: self.separator.is_some() };
        let components = forest.routes().aggregate(node, [(forest.leader(0), own)], Component::merge).await;
        (components.of(forest.leader(0)).unwrap_or(own), tree_ports)
    }

    /// Takes in the path of `tree` from the entry to the far end of the separator, after finding one if need be.
    async fn grow(&mut self, node: &Node, tree: &impl TreeSums, component: Component, need: Need) {
        if need == Need::Separator {
            let found = tour_kernel(node, tree, Method::Path, 1).await;
            if !component.has_separator && found.side == SEPARATOR {
                self.separator = Some(found.path_ports);
            }
        }

        // The separator's deepest vertex is one of its ends.
        node.phase("joining");
        let depth = tree.root_path_sum(node, |_| 1).await;
        let on_separator = self.separator.as_ref().map(|_| (depth, node.id()));
        let end = tree.aggregate(node, on_separator, Ord::max).await;
        let on_way = tree.subtree_sum(node, u64::from(end == Some((depth, node.id())))).await == 1;
        if on_way && self.is_in_large_component() {
            let parent = tree.parent().map(|up| self.ports[up]);
            self.placed = Some(self.place_below(component.entry, Output { parent, depth }));
        }
    }

    /// No edge joins two small components, so their tokens run side by side.
    async fn finish(self, node: &Node) -> Output {
        let Some(small) = &self.small else { return self.placed.unwrap_or_default() };
        node.phase("token");
        let within = token::search(node, &small.ports, small.entry.vertex == node.id()).await;
        self.place_below(small.entry, within)
    }
}

#[cfg(test)]
mod tests {
    use plansep::Vertex;
    use proptest::prelude::*;

    use super::*;
    use crate::tests::{embedded, execute};

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 60,
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        /// At 0 the separators place every vertex, and otherwise they share the work with the tokens.
        #[test]
        fn every_edge_joins_a_vertex_to_an_ancestor(family in 0..99usize, n in 1..120usize, seed in 0..999u64, small in 0..3u64) {
            let embedding = embedded(family, n, seed);
            let graph = embedding.graph();
            let root = Vertex::new(seed as u32 % graph.vertex_count() as u32);
            let program = |node: Node, (is_root, small)| async move { search(&node, is_root, small).await };
            let places = execute(graph, |v| (v == root, small), program);
            let parent = |&v: &Vertex| places[v].parent.map(|port| graph.neighbours(v)[port]);
            let line = |v| std::iter::successors(Some(v), parent).take(places.len()).collect::<Vec<_>>();
            for v in graph.vertices() {
                prop_assert_eq!(line(v).last().copied(), Some(root));
                prop_assert_eq!(line(v).len() as u64, places[v].depth + 1);
            }
            prop_assert!(graph.edges().all(|[u, v]| line(u).contains(&v) || line(v).contains(&u)));
        }
    }
}
