//! The bounded diameter decomposition, in O(D log² n) rounds.
//!
//! Recursing on the components that a separator leaves would destroy the diameter. So the one tour of a
//! central breadth-first tree, the *backbone*, is cut recursively instead. A *bag* is a set of darts that holds
//! both or neither of each chord. On level ℓ it is at most ℓ + 1 stretches of the tour, each of which walks a
//! subtree, so its diameter is O(ℓ D). Its two children meet only on one path of the backbone.
//!
//! A bag talks only over its own edges, and begins as soon as its parent is cut.

mod cut;
mod passes;

use plansep_congest::{Node, Port};

use crate::centre::central_tree;
use crate::exchange::exchange;
use crate::streams::{Link, Subgraph, Trees, piece_bits};
use crate::sums::{AlongTree, TreeSums};
use crate::tree::Tree;
pub(crate) use passes::{Ascent, share_pairs};

/// No bag of so few darts is cut, however low the backbone is.
const LEAST_LEAF: u64 = 8;

/// A bag that a vertex belongs to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Membership {
    /// 0 for the bag of the whole network.
    pub level: u32,
    /// Names the bag within its level.
    pub bag: u64,
    /// The bag around it, on the level before.
    pub parent: Option<u64>,
    /// This vertex's edges in the bag.
    pub ports: Vec<Port>,
    /// Whether this vertex is in both children, or the bag has none.
    pub separates: bool,
}

/// The node program. The network is connected, and its ports run clockwise.
pub async fn decompose(node: Node, (): ()) -> Vec<Membership> {
    let describe = |bag: &Bag| Membership {
        level: bag.name.level(),
        bag: bag.name.0,
        parent: bag.name.parent().map(|parent| parent.0),
        ports: bag.edges.iter().map(|edge| edge.port).collect(),
        separates: bag.separates,
    };
    let levels = Decomposition::build(&node).await.levels;
    levels.iter().flat_map(|level| &level.bags).map(describe).collect()
}

/// The way from the root to a bag: a 1, and then a bit for each choice of a child.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct BagName(pub u64);

impl BagName {
    pub const ROOT: Self = Self(1);

    pub fn level(self) -> u32 {
        self.0.ilog2()
    }

    fn parent(self) -> Option<Self> {
        (self != Self::ROOT).then_some(Self(self.0 / 2))
    }

    fn children(self) -> [Self; 2] {
        [Self(2 * self.0), Self(2 * self.0 + 1)]
    }

    /// The innermost bag that holds both.
    pub fn common_ancestor(self, other: Self) -> Self {
        let (mut a, mut b) = (self.0, other.0);
        while a != b {
            if a > b { a /= 2 } else { b /= 2 }
        }
        Self(a)
    }

    pub fn holds(self, other: Self) -> bool {
        self.common_ancestor(other) == self
    }
}

/// What a vertex knows of the decomposition.
///
/// A tree edge may lie in two bags of a level. It *belongs* to the one with its earlier dart, and that dart's
/// tail *owns* it.
pub(crate) struct Decomposition {
    /// Its root leads the root bag.
    pub backbone: Tree,
    /// Down to the last on which this vertex is in a bag.
    pub levels: Vec<Level>,
    /// By port: whether this vertex owns the edge.
    pub owns: Vec<bool>,
    /// By port: the leaf that the edge belongs to.
    pub leaf_of: Vec<BagName>,
}

/// A vertex's bags on one level, sorted by name, and their trees in the same order.
pub(crate) struct Level {
    pub bags: Vec<Bag>,
    pub trees: Trees,
}

/// A bag, at one of its vertices.
pub(crate) struct Bag {
    pub name: BagName,
    pub is_leaf: bool,
    /// Sorts the vertices of the separator along its path.
    pub place_on_path: u64,
    /// Its number of darts.
    size: u64,
    is_leader: bool,
    separates: bool,
    edges: Vec<Edge>,
}

/// An edge of a bag, at one end. A dart's *rank* is the number of the bag's darts before it on the tour.
#[derive(Clone, Copy)]
struct Edge {
    port: Port,
    is_chord: bool,
    /// The rank of the outgoing dart, if the bag has it.
    outgoing: Option<u64>,
    incoming: Option<u64>,
}

impl Decomposition {
    /// It must be a program's first step.
    pub async fn build(node: &Node) -> Self {
        node.phase("election");
        let (backbone, height) = central_tree(node).await;
        node.phase("decomposition");
        let root = Bag::root(node, &backbone).await;
        let piece_bits = piece_bits(root.size);
        let leaf_size = LEAST_LEAF.max(2 * u64::from(height));
        let mut this = Self {
            backbone,
            levels: Vec::new(),
            owns: root.edges.iter().map(|edge| edge.outgoing < edge.incoming).collect(),
            leaf_of: vec![BagName::ROOT; node.degree()],
        };
        let mut bags = vec![root];
        while !bags.is_empty() {
            for bag in &mut bags {
                bag.is_leaf = bag.size <= leaf_size;
                for edge in bag.edges.iter().filter(|edge| edge.belongs(&this.owns)) {
                    this.leaf_of[edge.port] = bag.name;
                }
            }
            let subgraphs: Vec<Subgraph> = bags.iter().map(|bag| bag.subgraph(&this.owns)).collect();
            let mut level = Level { bags, trees: Trees::flood(node, &subgraphs, piece_bits).await };
            bags = level.split(node).await;
            this.levels.push(level);
        }
        this
    }

    /// The innermost bag to which all this vertex's edges belong.
    pub fn home(&self) -> &Bag {
        let name = self.leaf_of.iter().copied().reduce(BagName::common_ancestor).unwrap_or(BagName::ROOT);
        let bags = &self.levels[name.level() as usize].bags;
        &bags[bags.partition_point(|bag| bag.name < name)]
    }

    /// The tree of the root bag, which spans the network.
    pub fn root_tree(&self) -> &Trees {
        &self.levels[0].trees
    }
}

impl Edge {
    /// Whether it belongs to the bag that lists it.
    fn belongs(&self, owns: &[bool]) -> bool {
        if owns[self.port] { self.outgoing.is_some() } else { self.incoming.is_some() }
    }
}

impl Bag {
    /// The bag of all darts, whose ranks are their positions on the tour.
    async fn root(node: &Node, backbone: &Tree) -> Self {
        let ports: Vec<Port> = node.ports().collect();
        let tour = AlongTree::new(&ports, backbone);
        let counts = tour.prefixes(node, |_| [1]).await;
        let position = |port: Port| counts.at[port][0] - 1;
        let twins = exchange(node, &ports, position).await;
        let edge = |port| Edge {
            port,
            is_chord: !tour.in_tree(port),
            outgoing: Some(position(port)),
            incoming: Some(twins[port]),
        };
        Self::new(BagName::ROOT, counts.total[0], backbone.parent.is_none(), node.ports().map(edge).collect())
    }

    fn new(name: BagName, size: u64, is_leader: bool, edges: Vec<Edge>) -> Self {
        Self { name, is_leaf: true, place_on_path: 0, size, is_leader, separates: true, edges }
    }

    fn subgraph(&self, owns: &[bool]) -> Subgraph {
        let link = |edge: &Edge| Link { port: edge.port, lane: edge.belongs(owns) };
        Subgraph { links: self.edges.iter().map(link).collect(), is_root: self.is_leader }
    }
}
