//! Where the leader should be. A graph drains no faster than the heaviest subtree below the leader, and an
//! elected leader may have nearly all of it behind one edge.
//!
//! So two others are tried: the centroid of the elected leader's tree, and a vertex of the greatest degree.
//! Each builds its own breadth-first tree, and the one with the lightest heaviest subtree leads.

use plansep_congest::{Id, Node, Port, Wire, wire};

use super::coding::{Code, Sample};
use crate::exchange::receive;
use crate::tree::Tree;

/// The model's bandwidth.
const WORDS_A_ROUND: u64 = 8;
/// Trying a leader takes a flood, a pass up and a pass down.
const PASSES_A_TRIAL: u64 = 3;

wire! {
    /// What every vertex learns of the whole network.
    pub(super) struct Totals { pub vertices: usize, pub darts: u64, pub code: Code }

    struct Counts { vertices: usize, darts: u64, sample: Sample }

    /// A subtree.
    #[derive(Clone, Copy)]
    struct Load {
        words: u64,
        /// The words in the heaviest subtree below its root.
        heaviest: u64,
        /// The greatest depth in the whole tree.
        depth: u32,
        hub: Hub,
    }

    /// A vertex of the greatest degree.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Hub { degree: u64, id: Id }
}

impl Load {
    /// Whether the best conceivable leader would save more rounds than it takes to try one.
    fn is_worth_a_trial(self) -> bool {
        let saving = self.heaviest.saturating_sub(self.words / self.hub.degree.max(1));
        saving / WORDS_A_ROUND > PASSES_A_TRIAL * u64::from(self.depth)
    }
}

/// The leader's tree. This vertex expects to send and get so many `words`, beside its ID.
pub(super) async fn place(node: &Node, words: u64, sample: Sample) -> (Tree, Totals) {
    node.phase("election");
    let ports: Vec<Port> = node.ports().collect();
    let mut tree = Tree::elect(node, &ports).await;

    // Both passes up go before both passes down, so that they overlap.
    node.phase("placing the leader");
    let mut counts = Counts { vertices: 1, darts: node.degree() as u64, sample };
    let add = |own: &mut Counts, _, theirs: Counts| {
        own.vertices += theirs.vertices;
        own.darts += theirs.darts;
        own.sample.merge(theirs.sample);
    };
    tree.gather(node, &mut counts, add).await;
    let below = weigh(node, &tree, words).await;
    let totals = Totals { vertices: counts.vertices, darts: counts.darts, code: counts.sample.code() };
    let totals = from_root(node, &tree, totals).await;
    let mut load = from_root(node, &tree, below).await;

    let is_centroid = 2 * below.words > load.words && 2 * below.heaviest <= load.words;
    for is_candidate in [is_centroid, load.hub.id == node.id()] {
        if !load.is_worth_a_trial() {
            break;
        }
        let other = Tree::flood(node, &ports, is_candidate).await;
        let other_load = from_root(node, &other, weigh(node, &other, words).await).await;
        if other_load.heaviest < load.heaviest {
            (tree, load) = (other, other_load);
        }
    }
    (tree, totals)
}

/// The load of this vertex's subtree.
async fn weigh(node: &Node, tree: &Tree, words: u64) -> Load {
    let hub = Hub { degree: node.degree() as u64, id: node.id() };
    let mut load = Load { words: 1 + words, heaviest: 0, depth: tree.depth(), hub };
    let add = |own: &mut Load, _, theirs: Load| {
        own.words += theirs.words;
        own.heaviest = own.heaviest.max(theirs.words);
        own.depth = own.depth.max(theirs.depth);
        own.hub = own.hub.max(theirs.hub);
    };
    tree.gather(node, &mut load, add).await;
    load
}

/// The root's `value`.
async fn from_root<T: Wire>(node: &Node, tree: &Tree, mut value: T) -> T {
    if let Some(parent) = tree.parent() {
        value = receive(node, parent).await;
    }
    for &child in tree.children() {
        node.post(child, &value);
    }
    value
}
