//! Gets the separator its rooted trees.

use plansep_congest::{Id, Node, Port, wire};

use super::{Input, Method};
use crate::Few;
use crate::boruvka::{Forest, Link, PARTS_PER_LEVEL};
use crate::exchange::exchange;
use crate::shortcuts::Backbone;
use crate::tree::Tree;

/// A search runs in stages, each of which doubles its reach. A tree that this many can cover is shallow.
pub(super) const SHALLOW_STAGES: u32 = 3;
/// A breadth-first search gets more, since giving it up costs a spanning forest, and lengthens the separator.
pub(super) const BFS_STAGES: u32 = 5;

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

/// Roots the tree of each part, in rounds linear in its depth.
pub(super) async fn rooted(node: &Node, input: &Input, tree_ports: &[Port]) -> Tree {
    let mut is_root = input.is_root;
    if input.job.has_parts || !input.job.root_given {
        node.phase("election");
        let elected = Tree::elect(node, tree_ports).await;
        let (_, root) = elected.aggregate(node, (!is_root, node.id()), Ord::min).await;
        is_root = root == node.id();
    }
    node.phase("rooting");
    Tree::flood(node, tree_ports, is_root).await
}

/// The edges of `tree` at this vertex, sorted.
pub(super) fn ports_of(tree: &Tree) -> Vec<Port> {
    let mut ports: Vec<Port> = tree.parent().iter().chain(tree.children()).copied().collect();
    ports.sort_unstable();
    ports
}

wire! {
    /// A vertex's distance from a would-be root. The least wins: the given root, or else the least vertex.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Wave { is_not_given: bool, root: Id, depth: u32 }
}

/// What a search with a deadline has found.
pub(super) struct Searched {
    /// In a part that was searched to its end, a breadth-first tree. In any other, one tree of a forest.
    pub tree: Tree,
    /// The stage in which the last part was finished, counted from 1, if all were.
    pub finished_in: Option<u32>,
}

/// Searches each connected subgraph whose edges are `ports` breadth first, in Õ(D) rounds. After each of at
/// most `stages` stages, all vertices pause together to learn whether the search is over.
pub(super) async fn search(
    node: &Node,
    backbone: &Backbone,
    input: &Input,
    ports: &[Port],
    stages: u32,
) -> Searched {
    let is_root = input.is_root;
    let may_be_root = is_root || ports.iter().all(|&port| node.id() < node.neighbour(port));
    let best = may_be_root.then_some(Wave { is_not_given: !is_root, root: node.id(), depth: 0 });
    let mut state = Search { best, parent: None, has_news: may_be_root };

    let vertices = backbone.tree().aggregate(node, 1, |a, b| a + b).await;
    let levels = u64::from(backbone.height() + 1);
    let first_reach = break_even_depth(input.method, vertices, levels) >> (SHALLOW_STAGES - 1);
    let (mut reach, mut finished_in) = (0, None);
    for stage in 1..=stages {
        let (start, length) = (backbone.common_round(node), reach.max(first_reach));
        node.sleep_until(start).await;
        state.run_until(node, ports, start + length).await;
        reach += length;
        if !backbone.any(node, state.has_news).await {
            finished_in = Some(stage);
            break;
        }
    }

    let Search { best, parent, .. } = state;
    let is_child = exchange(node, ports, |index| Some(ports[index]) == parent).await;
    let children = (0..ports.len()).filter(|&index| is_child[index]).map(|index| ports[index]).collect();
    Searched { tree: Tree { parent, children, depth: best.map_or(0, |wave| wave.depth) }, finished_in }
}

/// Roots the trees whose edges are `tree_ports`, if all are shallow enough for the kernel to sum along them.
pub(crate) async fn if_shallow(
    node: &Node,
    backbone: &Backbone,
    tree_ports: &[Port],
    is_root: bool,
) -> Option<Tree> {
    let input = Input { is_root, method: Method::Path, ..Input::default() };
    let Searched { tree, finished_in } = search(node, backbone, &input, tree_ports, SHALLOW_STAGES).await;
    finished_in.map(|_| tree)
}

/// The depth at which sums along a tree cost as much as sums over shortcuts, on a backbone of so many levels.
/// It is fitted to measurements. Shortcuts pay for a phase of merging whenever a dense network doubles.
fn break_even_depth(method: Method, vertices: u64, levels: u64) -> u64 {
    const WITHOUT_MERGING: u64 = 10;
    const PER_PHASE: u64 = 3;
    let phases = (vertices / (PARTS_PER_LEVEL * levels)).max(1).ilog2();
    let for_kernel = levels * (WITHOUT_MERGING + PER_PHASE * u64::from(phases));
    // Algorithm 1 folds over faces, which is far dearer than a sum along a tree, but not over shortcuts.
    if method.is_by_kernel() { for_kernel } else { for_kernel * 2 / 3 }
}

/// One vertex's state in a search.
struct Search {
    best: Option<Wave>,
    parent: Option<Port>,
    /// Whether the neighbours have yet to hear of `best`.
    has_news: bool,
}

impl Search {
    /// Passes on ever better waves. None is under way at the `deadline`, which all vertices share.
    async fn run_until(&mut self, node: &Node, ports: &[Port], deadline: u64) {
        let mut inbox = node.inbox();
        while node.round() < deadline {
            if let Some(wave) = self.best.filter(|_| self.has_news) {
                let onward = Wave { depth: wave.depth + 1, ..wave };
                ports
                    .iter()
                    .filter(|&&port| Some(port) != self.parent)
                    .for_each(|&port| node.post(port, &onward));
                self.has_news = false;
            }
            // Reading all of a round's waves before sending keeps every edge to one message a round.
            let mut until = deadline;
            while let Some((port, wave)) = inbox.next_before::<Wave>(until, |_| true).await {
                if self.best.is_none_or(|best| wave < best) {
                    *self = Self { best: Some(wave), parent: Some(port), has_news: true };
                }
                until = node.round();
            }
        }
    }
}

/// This vertex's edges of a spanning tree of each part that holds all of `forest`, in Õ(D) rounds.
pub(super) async fn completed(node: &Node, backbone: &Backbone, ports: &[Port], forest: &Tree) -> Vec<Port> {
    node.phase("spanning forest");
    let kept = ports_of(forest);
    let links = ports.iter().map(|&port| Link::new(0, port, kept.binary_search(&port).is_err().into()));
    let spanning = Forest::grow(node, backbone, 1, links.collect()).await;
    (0..ports.len()).filter(|&link| spanning.contains(link)).map(|link| ports[link]).collect()
}
