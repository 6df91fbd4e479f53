//! Maximum flows and minimum cuts, as shortest paths in the dual, in Õ(D²) rounds.
//!
//! Each dart gives the dual an arc from the face on its left to the face on its right. The faces are
//! labelled over the decomposition of the network itself: a face may lie in several bags, and each of
//! its darts in a bag keeps a copy of its entries there.
//!
//! The network is connected and its ports run clockwise. The capacities must sum within 63 bits.

mod global;

use plansep_congest::{Node, Port};

use crate::decomposition::{Bag, Decomposition, Edge};
use crate::exchange::exchange;
use crate::faces::Faces;
use crate::labelling::{Arc, Coding, Hierarchy, INFINITE, Label, Member, Point, Tables, decode};
pub use global::minimum_cut;

/// By port: the capacity of the arc that leaves this vertex, 0 if there is none.
pub type Capacities = Vec<u64>;

/// What a vertex is to the flow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Flow passes through it.
    #[default]
    Inner,
    /// The one source.
    Source,
    /// The one sink.
    Sink,
}

plansep_congest::wire! {
    /// What a vertex has learnt.
    #[derive(Clone, Debug, Default)]
    #[non_exhaustive]
    pub struct Output {
        /// The value of the flow, and the capacity that leaves the source's side.
        pub value: u64,
        /// By port: the flow out, less the flow in.
        pub flows: Vec<i64>,
        /// Whether the source can still send more here.
        pub on_source_side: bool,
    }
}

/// The dual, at one vertex.
struct Dual {
    hierarchy: Hierarchy,
    /// By port: the faces left and right of the outgoing dart.
    faces: Vec<[Point; 2]>,
}

/// Whether a bag has both darts of `edge`, and no child of it does.
fn crosses(bag: &Bag, edge: &Edge) -> bool {
    matches!(edge.sides, [Some(own), Some(twin)] if bag.is_leaf || own != twin)
}

impl Dual {
    async fn new(node: &Node) -> Self {
        let decomposition = Decomposition::build(node).await;
        node.phase("faces");
        let ports: Vec<Port> = node.ports().collect();
        let left = Faces::find(node, &decomposition.backbone, &ports).await;
        let right = exchange(node, &ports, |port| left.name(port)).await;
        let faces: Vec<[Point; 2]> = node.ports().map(|port| [left.name(port), right[port]]).collect();
        // A face enters a child only where a stretch of the tour begins, so few faces are in both.
        let member = |bag: &Bag, edge: &Edge| {
            let sides = [0, 1].map(|side| !bag.is_leaf && edge.sides[0] == Some(side));
            let separates = (bag.is_leaf || crosses(bag, edge) || edge.begins_stretch).then_some(0);
            edge.sides[0].map(|_| Member { point: faces[edge.port][0], sides, separates })
        };
        let members = |bag: &Bag| bag.edges.iter().filter_map(|edge| member(bag, edge)).collect();
        Self { hierarchy: Hierarchy::new(node, decomposition, members).await, faces }
    }

    fn arcs(&self, node: &Node, bag: &Bag, length: impl Fn(Port) -> i128) -> Vec<Arc> {
        let arc = |port: Port| Arc {
            ends: self.faces[port],
            length: length(port),
            dart: Some((node.id(), node.neighbour(port))),
        };
        bag.edges.iter().filter(|edge| crosses(bag, edge)).map(|edge| arc(edge.port)).collect()
    }

    /// The faces' entries, unless these lengths give a negative cycle.
    async fn label(&self, node: &Node, length: impl Fn(Port) -> i128) -> Option<Tables> {
        let tables =
            self.hierarchy.sweep(node, Coding::Distances, |bag| self.arcs(node, bag, &length), |_| ()).await;
        tables.ok()
    }

    /// Sends `value` along one path regardless of capacity. The flow can then be mended by a circulation
    /// exactly if the residual dual has no negative cycle, and the distances there give that circulation.
    /// `bounds` are a value that is known to be possible, and one that cannot be beaten.
    async fn flow(self, node: &Node, capacities: &Capacities, role: Role, bounds: [u64; 2]) -> Output {
        node.phase("path");
        let (tree, mut path) = (self.hierarchy.decomposition.backbone.tree(), vec![0i128; node.degree()]);
        let mut surplus = i128::from(role == Role::Source) - i128::from(role == Role::Sink);
        tree.gather(node, &mut surplus, |sum, port, below| (*sum, path[port]) = (*sum + below, -below)).await;
        tree.parent().into_iter().for_each(|up| path[up] = surplus);
        let path = &path;
        let residual =
            |value: u64| move |port: Port| i128::from(capacities[port]) - i128::from(value) * path[port];

        // The bound at the terminals is often tight, so it is tried first.
        let ([mut value, mut most], mut tried, mut best) = (bounds, bounds[1], None);
        let tables = loop {
            match self.label(node, residual(tried)).await {
                Some(tables) => (value, best) = (tried, Some(tables)),
                None => most = tried - 1,
            }
            if let Some(tables) = best.take_if(|_| value == most) {
                break tables;
            }
            tried = value + (most - value).div_ceil(2);
        };

        node.phase("flow");
        let own: Label = if tree.parent().is_none() { tables.label(self.faces[0][0]) } else { Vec::new() };
        let origin = self.hierarchy.decomposition.share(node, own).await;
        let mut distinct: Vec<Point> = self.faces.iter().map(|faces| faces[0]).collect();
        distinct.sort_unstable();
        distinct.dedup();
        let distances: Vec<i128> =
            distinct.iter().map(|&face| decode(&origin, &tables.label(face))).collect();
        let left = |port: Port| distances[distinct.partition_point(|&face| face < self.faces[port][0])];
        let right = exchange(node, &Vec::from_iter(node.ports()), left).await;
        let flow = |port: Port| right[port] - left(port) + i128::from(value) * path[port];

        let open: Vec<i128> = node
            .ports()
            .map(|port| if flow(port) < capacities[port].into() { 0 } else { INFINITE })
            .collect();
        let on_source_side =
            crate::paths::is_reached(node, self.hierarchy.decomposition, open, role == Role::Source).await;
        Output { value, flows: node.ports().map(|port| flow(port) as i64).collect(), on_source_side }
    }
}

/// A maximum flow between the network's one source and one sink, and the minimum cut nearest the source.
/// It takes one labelling for each bit of the capacity at the terminals.
pub async fn maximum_flow(node: Node, (capacities, role): (Capacities, Role)) -> Output {
    let node = &node;
    let dual = Dual::new(node).await;
    let incoming = exchange(node, &Vec::from_iter(node.ports()), |port| capacities[port]).await;
    let own = match role {
        Role::Inner => None,
        Role::Source => Some(capacities.iter().sum::<u64>()),
        Role::Sink => Some(incoming.iter().sum()),
    };
    let most = dual.hierarchy.decomposition.backbone.tree().aggregate(node, own, crate::least).await;
    dual.flow(node, &capacities, role, [0, most.unwrap_or(0)]).await
}
