//! Finds the mesh in a stiffness matrix, in which every two unknowns of an element are coupled.
//!
//! The unknowns of one node are [`twins`]. A node inside a side or an element is [`dominated`] by the corners.
//! What is left is the linear mesh, in which a quadrilateral has both its [`diagonals`].

mod diagonals;
mod dominated;
mod twins;

use crate::graph::{Lists, Rows};
use crate::ids::NONE;
use crate::{Side, Vertex, Weights};
pub(crate) use diagonals::without_diagonals;
use dominated::Dominated;
use twins::Twins;

/// The graph of the corner nodes.
pub(crate) struct Skeleton {
    pub lists: Lists,
    /// The unknowns of each corner.
    pub weights: Vec<u32>,
    /// The node of each corner.
    corners: Vec<Vertex>,
    twins: Twins,
    dominated: Dominated,
}

impl Skeleton {
    /// `None` if it would be the graph itself.
    pub fn of(graph: Rows, weights: Option<&[u32]>) -> Option<Self> {
        let twins = Twins::of(graph);
        let merged = twins.merged(graph);
        let nodes = merged.as_ref().map_or(graph, Lists::rows);
        let dominated = Dominated::of(nodes);
        let corners: Vec<_> =
            nodes.vertices().filter(|&node| dominated.dominators(node).is_empty()).collect();
        if corners.len() == graph.vertex_count() {
            return None;
        }
        let weight = |&node: &Vertex| {
            twins.members(node).iter().map(|&v| weights.map_or(1, |weights| weights[v])).sum()
        };
        let weights = corners.iter().map(weight).collect();
        let lists = match merged {
            Some(merged) if corners.len() == merged.rows().vertex_count() => merged,
            _ => nodes.induced(&corners),
        };
        Some(Self { lists, weights, corners, twins, dominated })
    }

    /// The weight of each corner, with that of some of the nodes that it dominates.
    pub fn loads(&self, weights: &Weights) -> Weights {
        let corners: Vec<_> = self.lists.rows().vertices().collect();
        let mut loads = vec![0; corners.len()];
        for (node, host) in (0..).map(Vertex).zip(self.hosts(&corners)) {
            loads[host as usize] += self.twins.members(node).iter().map(|&v| weights.of(v)).sum::<u64>();
        }
        Weights::part_of_a_total(loads)
    }

    /// The sides of all vertices, from those of the corners. A dominated node is in the separator only if all its
    /// dominators are, and else on the one side that has the others.
    pub fn lift(&self, sides: &[Side]) -> Vec<Side> {
        let mut corners: Vec<_> = self.lists.rows().vertices().collect();
        corners.sort_by_key(|&corner| sides[corner]);
        let mut lifted = vec![Side::First; self.twins.vertex_count()];
        for (node, host) in (0..).map(Vertex).zip(self.hosts(&corners)) {
            self.twins.members(node).iter().for_each(|&v| lifted[v] = sides[corners[host as usize]]);
        }
        lifted
    }

    /// For each node, the place in `order` of the earliest corner that is or dominates it.
    fn hosts(&self, order: &[Vertex]) -> Vec<u32> {
        let mut own = vec![NONE; self.twins.node_count()];
        order.iter().zip(0..).for_each(|(&corner, place)| own[self.corners[corner]] = place);
        let host = |node: Vertex| {
            self.dominated.dominators(node).iter().fold(own[node], |host, &above| host.min(own[above]))
        };
        (0..own.len() as u32).map(Vertex).map(host).collect()
    }

    /// The order of the graph for an `order` of the corners, and where the group of each of those starts.
    ///
    /// A dominated node comes just before its earliest dominator, where it adds no fill that that would not.
    pub fn expand(&self, order: &[Vertex]) -> (Vec<Vertex>, Vec<u32>) {
        let hosts = self.hosts(order);
        let mut ends = vec![0u32; order.len() + 1];
        for (node, &host) in (0..).map(Vertex).zip(&hosts) {
            ends[host as usize] += self.twins.members(node).len() as u32;
        }
        (1..ends.len()).for_each(|place| ends[place] += ends[place - 1]);
        let mut vertex_at = vec![Vertex(0); ends[order.len()] as usize];
        // Filled from the back: the corner, and then the nodes with ever more dominators, which lie ever further inside.
        let mut nodes: [Vec<Vertex>; 4] = Default::default();
        for node in (0..hosts.len() as u32).map(Vertex) {
            nodes[self.dominated.dominators(node).len().min(3)].push(node);
        }
        for &node in nodes.iter().flatten() {
            let (members, end) = (self.twins.members(node), &mut ends[hosts[node] as usize]);
            for &v in members.iter().rev() {
                *end -= 1;
                vertex_at[*end as usize] = v;
            }
        }
        (vertex_at, ends)
    }
}

/// Whether a row is dense, as minimum degree codes have it: a constraint, say, that couples most unknowns.
pub(crate) fn is_dense(graph: Rows, v: Vertex) -> bool {
    graph.degree(v).pow(2) > 100 * graph.vertex_count()
}
