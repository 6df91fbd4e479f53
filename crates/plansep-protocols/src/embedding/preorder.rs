//! Preorder numbers on the backbone, which tell ancestors from descendants.

use plansep_congest::{Node, Port, wire};

use crate::exchange::exchange;
use crate::sums::{AlongTree, TreeSums};
use crate::tree::Tree;

wire! {
    /// A vertex, as the preorder numbers of its subtree.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub(super) struct Span { pub start: u32, pub end: u32 }
}

impl Span {
    pub fn holds(self, other: Self) -> bool {
        (self.start..self.end).contains(&other.start)
    }
}

pub(super) fn tips_of(mut vertices: Vec<Span>) -> Vec<Span> {
    vertices.sort_unstable();
    let mut tips: Vec<Span> = Vec::new();
    for vertex in vertices {
        tips.pop_if(|last| last.holds(vertex));
        tips.push(vertex);
    }
    tips
}

/// Where a vertex and its neighbours are in the backbone, and the size of the network.
pub(super) struct Preorder {
    pub own: Span,
    /// By port.
    pub neighbours: Vec<Span>,
    pub vertices: u64,
    pub darts: u64,
}

impl Preorder {
    /// `ports` are all of the vertex's, and it has some.
    pub async fn number(node: &Node, tree: &Tree, ports: &[Port]) -> Self {
        let tour = AlongTree::new(ports, tree);
        let first = tour.first_corner();
        let sums = tour.prefixes(node, |corner| [u64::from(corner == first), 1]).await;
        let [vertices, darts] = sums.total;
        let end = tour.parent().map_or(vertices, |last| sums.at[last][0]);
        let own = Span { start: sums.at[first][0] as u32 - 1, end: end as u32 };
        Self { own, neighbours: exchange(node, ports, |_| own).await, vertices, darts }
    }

    /// By Euler's formula.
    pub fn is_too_dense(&self) -> bool {
        self.vertices >= 3 && self.darts / 2 > 3 * self.vertices - 6
    }
}
