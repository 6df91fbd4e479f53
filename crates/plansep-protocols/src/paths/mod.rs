//! Shortest paths, reachability and lightest cycles, from labels over the decomposition.
//!
//! For every program here the network is connected and its ports run clockwise. Lengths may be negative,
//! and their absolute values must sum within 63 bits. Distances take Õ(D²) rounds, reachability Õ(D).

mod cycles;

use plansep_congest::{Id, Node, Port};

use crate::decomposition::{Bag, Decomposition};
use crate::exchange::exchange;
use crate::labelling::{Arc, Coding, Hierarchy, INFINITE, Label, Member, Tables, decode, finite, sum};
pub use cycles::{Leg, Trail, girth};

/// By port: the length of the arc that leaves this vertex, if there is one.
pub type Lengths = Vec<Option<i64>>;

plansep_congest::wire! {
    /// An entry of a label. The distance from u to v is the least `to` of u plus `from` of v at a common hub.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct Hub {
        /// The hub.
        pub id: Id,
        /// The length of a walk to it.
        pub to: Option<i64>,
        /// The length of a walk from it.
        pub from: Option<i64>,
    }
}

/// The labelled network at one vertex.
struct Labelled {
    hierarchy: Hierarchy,
    tables: Tables,
    label: Label,
    /// By port: `scale` × the length + 1, so that ties go to fewer arcs and no cycle has length 0.
    lengths: Vec<i128>,
    /// One more than the number of vertices.
    scale: i128,
}

async fn hierarchy(node: &Node, decomposition: Decomposition) -> Hierarchy {
    let member = |bag: &Bag| {
        let separates = bag.separates().then_some(bag.place_on_path);
        vec![Member { point: (node.id(), 0), sides: bag.sides(), separates }]
    };
    Hierarchy::new(node, decomposition, member).await
}

/// Only a leaf has arcs that are in no child.
fn arcs(node: &Node, bag: &Bag, lengths: &[i128]) -> Vec<Arc> {
    let ports =
        bag.edges.iter().map(|edge| edge.port).filter(|&port| bag.is_leaf && lengths[port] != INFINITE);
    ports
        .map(|port| Arc {
            ends: [(node.id(), 0), (node.neighbour(port), 0)],
            length: lengths[port],
            dart: None,
        })
        .collect()
}

fn zeros(lengths: &Lengths) -> Vec<i128> {
    lengths.iter().map(|length| length.map_or(INFINITE, |_| 0)).collect()
}

impl Labelled {
    async fn by_distance(node: &Node, lengths: &Lengths) -> Result<Self, Trail> {
        let hierarchy = hierarchy(node, Decomposition::build(node).await).await;
        let scale = 1 + hierarchy.decomposition.backbone.tree().aggregate(node, 1i128, |a, b| a + b).await;
        let lengths: Vec<i128> = lengths
            .iter()
            .map(|length| length.map_or(INFINITE, |length| scale * i128::from(length) + 1))
            .collect();
        let mut evidence = cycles::Evidence::default();
        match hierarchy
            .sweep(node, Coding::Distances, |bag| arcs(node, bag, &lengths), |summary| evidence.keep(summary))
            .await
        {
            Ok(tables) => Ok(Self { label: tables.label((node.id(), 0)), hierarchy, tables, lengths, scale }),
            Err(negative) => Err(evidence.trail(node, &hierarchy.decomposition, &negative, &lengths).await),
        }
    }

    async fn by_reach(node: &Node, lengths: &Lengths) -> Self {
        Self::by_reach_over(node, Decomposition::build(node).await, zeros(lengths)).await
    }

    async fn by_reach_over(node: &Node, decomposition: Decomposition, lengths: Vec<i128>) -> Self {
        let hierarchy = hierarchy(node, decomposition).await;
        let swept =
            hierarchy.sweep(node, Coding::Reachability, |bag| arcs(node, bag, &lengths), |_| ()).await;
        let tables = swept.unwrap_or_else(|negative| negative.tables);
        Self { label: tables.label((node.id(), 0)), hierarchy, tables, lengths, scale: 1 }
    }

    fn unscale(&self, length: i128) -> Option<i64> {
        (length != INFINITE).then(|| length.div_euclid(self.scale) as i64)
    }

    fn hubs(&self) -> Vec<Hub> {
        self.label
            .iter()
            .map(|entry| Hub { id: entry.hub.0, to: self.unscale(entry.to), from: self.unscale(entry.from) })
            .collect()
    }

    /// The label of the one vertex that is `chosen`.
    async fn label_of(&self, node: &Node, chosen: bool) -> Label {
        node.phase("broadcast");
        self.hierarchy.decomposition.share(node, if chosen { self.label.clone() } else { Vec::new() }).await
    }
}

/// Each vertex's distance label, sorted by hub; or a negative cycle.
pub async fn distance_labels(node: Node, lengths: Lengths) -> Result<Vec<Hub>, Trail> {
    Ok(Labelled::by_distance(&node, &lengths).await?.hubs())
}

/// Each vertex's reachability label, sorted by hub, with 0 for every walk.
pub async fn reach_labels(node: Node, lengths: Lengths) -> Vec<Hub> {
    Labelled::by_reach(&node, &lengths).await.hubs()
}

/// Each vertex's distance from the one source, and its parent in a shortest-path tree; or a negative cycle.
pub async fn sssp(
    node: Node,
    (lengths, is_source): (Lengths, bool),
) -> Result<(Option<i64>, Option<Port>), Trail> {
    let labelled = Labelled::by_distance(&node, &lengths).await?;
    let distance = decode(&labelled.label_of(&node, is_source).await, &labelled.label);
    let offer = |port: Port| finite(sum(distance, labelled.lengths[port]));
    let offers = exchange(&node, &Vec::from_iter(node.ports()), offer).await;
    Ok((labelled.unscale(distance), offers.iter().position(|&offer| offer == Some(distance))))
}

/// Whether the one source reaches this vertex.
pub async fn reach(node: Node, (lengths, is_source): (Lengths, bool)) -> bool {
    is_reached(&node, Decomposition::build(&node).await, zeros(&lengths), is_source).await
}

/// As [`reach`], where an arc has length 0.
pub(crate) async fn is_reached(
    node: &Node,
    decomposition: Decomposition,
    lengths: Vec<i128>,
    is_source: bool,
) -> bool {
    let labelled = Labelled::by_reach_over(node, decomposition, lengths).await;
    decode(&labelled.label_of(node, is_source).await, &labelled.label) != INFINITE
}

/// A name of this vertex's strongly connected component: its least vertex in the outermost separator that has one.
pub async fn scc(node: Node, lengths: Lengths) -> Id {
    let Tables(levels) = Labelled::by_reach(&node, &lengths).await.tables;
    let least_mutual = |(_, label): &(_, Label)| {
        label.iter().filter(|entry| entry.to == 0 && entry.from == 0).map(|entry| entry.hub.0).min()
    };
    levels.iter().flatten().flatten().find_map(least_mutual).unwrap_or(node.id())
}
