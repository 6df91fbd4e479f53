//! Deterministic low-congestion shortcuts, and part-wise aggregation over them.
//!
//! A *part* is a connected subgraph that may be far longer than the network is wide. Its *shortcut* is
//! a set of edges of the [`Backbone`], lent to it so that it gets a tree of depth Õ(D), with Õ(D) parts
//! on any edge. [`Backbone::route`] builds those trees, and [`Routes::aggregate`] folds over them.
//!
//! ```text
//!           o                 o   the backbone
//!         ╱   ╲               ●   one part, and ═ its own edges
//!        o     o
//!      ╱╱ ╲╲   ‖╲             ╱╱ ╲╲ ‖   edges that it has claimed. Each connected set of
//!     ●═●═●═●═●═● o                     them is a *block*, and the part has two here.
//! ```
//!
//! A message crosses a block in H + congestion rounds, however many of the part's own edges lie below it. So a part
//! with few blocks has a shallow tree. `claim` makes the blocks, `flood` the trees, and `routes` uses them.

mod claim;
mod flood;
mod routes;

use std::cell::Cell;

use plansep_congest::{Id, Node, Port, wire};

use crate::exchange::receive;
use crate::tree::Tree;
pub use routes::{Answers, Routes};

/// Names a part by its leader: a vertex, and a number that tells that vertex's parts apart.
pub type PartId = (Id, u32);

/// The worst that one vertex has seen of any set of shortcuts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quality {
    /// The most parts whose trees share one of its edges.
    pub congestion: u32,
    /// Its greatest depth in a part's tree.
    pub dilation: u32,
}

/// A breadth-first tree of the whole network, cut into heavy paths.
#[derive(Debug)]
pub struct Backbone {
    tree: Tree,
    height: u32,
    heavy_child: Option<Port>,
    /// This vertex's number on its heavy path, from 1 at the bottom.
    position: u32,
    /// The number of the path's top.
    top: u32,
    quality: Cell<Quality>,
}

wire! {
    /// What a child reports: its number on its heavy path, and the greatest depth below it.
    struct Subtree { size: u32, position: u32, height: u32 }

    /// `path_top` is for the child that continues the heavy path.
    struct FromAbove { height: u32, path_top: Option<u32> }

    /// How many parts a flood has covered, of all that it tried.
    #[derive(Clone, Copy)]
    struct Coverage { covered: u32, all: u32 }
}

impl Coverage {
    fn merge(self, other: Self) -> Self {
        Self { covered: self.covered + other.covered, all: self.all + other.all }
    }
}

/// One edge of a part or of its shortcut, at one end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct PartEdge {
    part: PartId,
    port: Port,
    /// The depth of the top of its block of shortcut edges; 0 for the part's own edge.
    block_depth: u32,
}

impl PartEdge {
    /// Blocks that reach higher go first. Then no message is overtaken twice by the same part, and a
    /// block is crossed in height + congestion rounds.
    fn rank(&self) -> u128 {
        u128::from(self.block_depth) << 64 | u128::from(self.part.0) << 32 | u128::from(self.part.1)
    }
}

impl Backbone {
    /// `tree` is a breadth-first tree of the whole network. Takes 2 × depth rounds.
    pub async fn new(node: &Node, tree: Tree) -> Self {
        let mut heaviest = None;
        let absorb = |own: &mut Subtree, port, child: Subtree| {
            own.size += child.size;
            own.height = own.height.max(child.height);
            if Some((child.size, port)) > heaviest {
                heaviest = Some((child.size, port));
                own.position = child.position + 1;
            }
        };
        let mut own = Subtree { size: 1, position: 1, height: tree.depth };
        tree.gather(node, &mut own, absorb).await;
        let FromAbove { height, path_top } = match tree.parent {
            Some(parent) => receive(node, parent).await,
            None => FromAbove { height: own.height, path_top: None },
        };
        let heavy_child = heaviest.map(|(_, port)| port);
        let top = path_top.unwrap_or(own.position);
        for &child in &tree.children {
            node.post(child, &FromAbove { height, path_top: (Some(child) == heavy_child).then_some(top) });
        }
        Self { tree, height, heavy_child, position: own.position, top, quality: Cell::default() }
    }

    /// The tree itself.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The depth of the whole tree: at least half the diameter, and at most all of it.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The worst of all that [`route`](Self::route) has built at this vertex.
    pub fn quality(&self) -> Quality {
        self.quality.get()
    }

    /// Whether any vertex says yes. All vertices leave this at a known distance from the root's round.
    pub(crate) async fn any(&self, node: &Node, yes: bool) -> bool {
        self.tree.aggregate(node, yes, |a, b| a | b).await
    }

    /// The round in which the deepest vertex leaves the aggregation that this one has just left.
    pub(crate) fn common_round(&self, node: &Node) -> u64 {
        node.round() + u64::from(self.height - self.tree.depth)
    }

    /// Gives every part a shallow tree, in Õ(D) rounds on a planar network.
    ///
    /// `parts` are those that this vertex belongs to, and `edges` their edges here, as the other ends
    /// list them too. Each part is connected and holds its leader. It is quickest right after an
    /// aggregation on the backbone, when the vertices are in step.
    ///
    /// Parts first try without shortcuts. Those that a flood cannot cover in time claim backbone edges
    /// under a congestion limit, which doubles whenever under half of them succeed.
    pub async fn route(&self, node: &Node, parts: &[PartId], edges: &[(PartId, Port)]) -> Routes {
        let mut waiting = parts.to_vec();
        waiting.sort_unstable();
        waiting.dedup();
        let (mut routes, mut limit) = (Routes::default(), 0);
        loop {
            let own = edges.iter().filter(|(part, _)| waiting.binary_search(part).is_ok());
            let mut part_edges: Vec<PartEdge> =
                own.map(|&(part, port)| PartEdge { part, port, block_depth: 0 }).collect();
            if limit > 0 {
                part_edges.extend(claim::claim(node, self, &waiting, limit).await);
                self.any(node, false).await;
            }
            let deadline = self.common_round(node) + self.flood_rounds(limit);
            let (mut tried, verdicts) = flood::flood(node, &self.tree, &waiting, part_edges, deadline).await;
            let covered = verdicts.iter().filter(|(_, is_covered)| *is_covered).count() as u32;
            let own = Coverage { covered, all: verdicts.len() as u32 };
            // This also keeps the next step's messages from vertices that are still in the flood.
            let Coverage { covered, all } = self.tree.aggregate(node, own, Coverage::merge).await;
            if covered < all {
                let verdicts = tried.aggregate(node, verdicts, |a, b| a & b).await;
                tried.take_where(|part| verdicts.of(part) != Some(true));
                waiting.retain(|&part| verdicts.of(part) != Some(true));
            }
            routes.absorb(tried);
            if covered == all {
                let (seen, new) = (self.quality(), routes.quality(node));
                self.quality.set(Quality {
                    congestion: seen.congestion.max(new.congestion),
                    dilation: seen.dilation.max(new.dilation),
                });
                return routes;
            }
            if limit == 0 || 2 * covered < all {
                limit = (2 * limit).max(4);
            }
        }
    }

    /// The rounds that a flood needs to cross 1 + (log₂ limit)² / 16 blocks. More time would
    /// accept deep trees, which every later aggregation pays for.
    fn flood_rounds(&self, limit: usize) -> u64 {
        let blocks = 1 + u64::from(limit.max(1).ilog2()).pow(2) / 16;
        let congestion = limit as u64 * u64::from(1 + self.height.max(1).ilog2());
        blocks * (2 * u64::from(self.height) + congestion + 2)
    }
}
