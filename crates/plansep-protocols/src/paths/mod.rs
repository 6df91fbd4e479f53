//! Shortest paths, reachability and lightest cycles, by sweeps over the decomposition.
//!
//! For every program here the network is connected and its ports run clockwise. Lengths may be negative,
//! and their absolute values must sum within 63 bits. Distances take Õ(D²) rounds, reachability Õ(D).

mod cycles;
mod diameter;
mod labels;

use std::collections::BTreeMap;

use plansep_congest::{Id, Node, Port, wire};

use crate::decomposition::Decomposition;
use crate::exchange::exchange;
use crate::sweep::digraph::{Row, only};
use crate::sweep::length::{self, Length};
use crate::sweep::summary::{Summary, Terminal};
use crate::sweep::{Measure, PINNED, Sweep, Union};
pub use cycles::{Leg, Trail, girth};
pub use diameter::{FarthestPair, diameter};
pub use labels::{Hub, RouteHub, RouteLeg, distance_labels, reach_labels, route_labels};

/// By port: the length of the arc that leaves this vertex, if there is one.
pub type Lengths = Vec<Option<i64>>;

wire! {
    /// What a vertex tells the other end of an edge.
    struct End { level: u32, place: u64, length: Option<i64>, port: u32 }
}

/// Sweeps the network's own arcs up. A source is the first terminal of the root's union.
async fn sweep_up<'a>(
    node: &Node,
    decomposition: &'a Decomposition,
    measure: Measure,
    lengths: &Lengths,
    is_source: bool,
) -> Sweep<'a> {
    let home = decomposition.home();
    let level = if is_source { PINNED } else { home.name.level() + 1 };
    let place = if measure == Measure::Reach { home.place_on_path } else { 0 };
    let is_measured = |weight: i64| if measure == Measure::Reach { 0 } else { weight };
    let ports: Vec<Port> = node.ports().collect();
    let heard = exchange(node, &ports, |port| End {
        level,
        place,
        length: lengths[port].map(is_measured),
        port: port as u32,
    })
    .await;

    let length = |weight: i64| if measure == Measure::Reach { 0 } else { length::of_arc(weight) };
    let edge = |(port, far): (Port, End)| {
        let own = Terminal { level, place, name: node.id().into() };
        let other = Terminal { level: far.level, place: far.place, name: node.neighbour(port).into() };
        let lengths = [lengths[port].map(length), far.length.map(length)];
        let ports = (measure == Measure::Routes).then_some([port as u32, far.port]);
        Summary::of_edge([own, other], lengths, ports)
    };
    Sweep::up(node, decomposition, measure, heard.into_iter().enumerate().map(edge).collect()).await
}

/// As [`sweep_up`], unless there is a negative cycle.
async fn sweep_lengths<'a>(
    node: &Node,
    decomposition: &'a Decomposition,
    measure: Measure,
    lengths: &Lengths,
    is_source: bool,
) -> Result<Sweep<'a>, Trail> {
    let sweep = sweep_up(node, decomposition, measure, lengths, is_source).await;
    match sweep.negative_cycle(node).await {
        None => Ok(sweep),
        Some(darts) => Err(cycles::trail(node, &decomposition.backbone, &darts).await),
    }
}

fn from_source(root: &Union) -> Row {
    root.digraph.search(only(0)).distance
}

/// Each vertex's distance from the one source, and its parent in a shortest-path tree; or a negative cycle.
pub async fn sssp(
    node: Node,
    (lengths, is_source): (Lengths, bool),
) -> Result<(Option<i64>, Option<Port>), Trail> {
    let decomposition = Decomposition::build(&node).await;
    let sweep = sweep_lengths(&node, &decomposition, Measure::Distances, &lengths, is_source).await?;
    let distances = sweep.distances(&node, &from_source).await;
    let own = if is_source { Some(0) } else { distances[0][0] };
    let offer = |port: Port| {
        let entering = sweep.edges[port].arcs.iter().find(|arc| arc.to == 0)?;
        Some(distances[port][1]? + entering.length)
    };
    let parent = node.ports().find(|&port| own.is_some() && offer(port) == own);
    Ok((own.map(|distance| length::weight(distance) as i64), parent))
}

/// Whether the one source reaches this vertex.
pub async fn reach(node: Node, (lengths, is_source): (Lengths, bool)) -> bool {
    is_reached(&node, &Decomposition::build(&node).await, &lengths, is_source).await
}

pub(crate) async fn is_reached(
    node: &Node,
    decomposition: &Decomposition,
    lengths: &Lengths,
    is_source: bool,
) -> bool {
    let sweep = sweep_up(node, decomposition, Measure::Reach, lengths, is_source).await;
    let distances = sweep.distances(node, &from_source).await;
    is_source || distances[0][0].is_some()
}

/// A name of this vertex's strongly connected component: one of its vertices.
pub async fn scc(node: Node, lengths: Lengths) -> Id {
    let decomposition = Decomposition::build(&node).await;
    let sweep = sweep_up(&node, &decomposition, Measure::Reach, &lengths, false).await;
    let names = sweep.down(&node, &|root| name_components(root, Vec::new()), &name_components).await;
    names.first().and_then(|ends| ends[0]).map_or(node.id(), |name| name as Id)
}

/// A cycle that leaves the bag comes back in the same component. So it is enough to join the terminals of the
/// `boundary` that have one name.
fn name_components(union: &Union, boundary: Row) -> Row {
    let (mut first_with_name, mut links) = (BTreeMap::new(), Vec::new());
    for (at, name) in boundary.iter().enumerate() {
        let first = *first_with_name.entry(name).or_insert(at);
        links.extend([(at, first), (first, at)]);
    }
    let name = |first: usize| {
        boundary.get(first).copied().unwrap_or(Some(Length::from(union.terminals[first].name)))
    };
    union.digraph.strong_components(&links).into_iter().map(name).collect()
}
