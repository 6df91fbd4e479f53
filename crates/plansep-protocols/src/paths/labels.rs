//! Labels. Each leader broadcasts what its parts told it, and each vertex searches the unions above it.
//!
//! A vertex's hubs are the inner terminals of the bags to which all its edges belong. Take the innermost bag
//! that has a shortest path and all edges of its two ends: the path passes a terminal of it, and so a common hub.

use plansep_congest::{Id, Node};

use super::{Lengths, Trail, sweep_lengths, sweep_up};
use crate::decomposition::{Bag, Decomposition};
use crate::packing::Bits;
use crate::streams::Parcels;
use crate::sweep::digraph::Digraph;
use crate::sweep::length::{self, Length};
use crate::sweep::{Measure, Sweep, Union};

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

    /// An entry of a route label. Walks are compared by their length, and then by their number of arcs.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct RouteHub {
        /// The hub.
        pub id: Id,
        /// A walk to it.
        pub to: Option<RouteLeg>,
        /// A walk from it.
        pub from: Option<RouteLeg>,
    }

    /// A walk between a vertex and a hub.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct RouteLeg {
        /// Its length.
        pub length: i64,
        /// Its number of arcs.
        pub arcs: u32,
        /// The port by which it leaves its first vertex, or 0 if it has no arc.
        pub port: u32,
    }
}

#[derive(Clone, Copy)]
struct Path {
    length: Length,
    first_step: Option<u32>,
}

/// The shortest paths within a bag between this vertex and a terminal.
#[derive(Clone, Copy)]
struct Entry {
    hub: Id,
    to: Option<Path>,
    from: Option<Path>,
}

/// Each vertex's distance label, sorted by hub; or a negative cycle.
pub async fn distance_labels(node: Node, lengths: Lengths) -> Result<Vec<Hub>, Trail> {
    let decomposition = Decomposition::build(&node).await;
    let sweep = sweep_lengths(&node, &decomposition, Measure::Distances, &lengths, false).await?;
    Ok(label(&node, &sweep).await.iter().map(Entry::hub).collect())
}

/// Each vertex's reachability label, sorted by hub, with 0 for every walk.
pub async fn reach_labels(node: Node, lengths: Lengths) -> Vec<Hub> {
    let decomposition = Decomposition::build(&node).await;
    let sweep = sweep_up(&node, &decomposition, Measure::Reach, &lengths, false).await;
    label(&node, &sweep).await.iter().map(Entry::hub).collect()
}

/// Each vertex's route label, sorted by hub; or a negative cycle.
pub async fn route_labels(node: Node, lengths: Lengths) -> Result<Vec<RouteHub>, Trail> {
    let decomposition = Decomposition::build(&node).await;
    let sweep = sweep_lengths(&node, &decomposition, Measure::Routes, &lengths, false).await?;
    Ok(label(&node, &sweep).await.iter().map(Entry::route_hub).collect())
}

impl Entry {
    fn route_hub(&self) -> RouteHub {
        let leg = |path: Path| RouteLeg {
            length: length::weight(path.length) as i64,
            arcs: length::hops(path.length),
            port: path.first_step.unwrap_or(0),
        };
        RouteHub { id: self.hub, to: self.to.map(leg), from: self.from.map(leg) }
    }

    fn hub(&self) -> Hub {
        let weight = |path: Path| length::weight(path.length) as i64;
        Hub { id: self.hub, to: self.to.map(weight), from: self.from.map(weight) }
    }
}

async fn label(node: &Node, sweep: &Sweep<'_>) -> Vec<Entry> {
    node.phase("labels");
    let empty = Some(Path { length: 0, first_step: None });
    // The entries for the boundary of the latest bag.
    let mut boundary = vec![Entry { hub: node.id(), to: empty, from: empty }];
    if node.degree() == 0 {
        return boundary;
    }
    let (home, mut label) = (sweep.decomposition.home().name, Vec::new());
    for level in sweep.decomposition.levels.iter().rev() {
        let own = |bag: &Bag| sweep.led.get(&bag.name).map_or_else(Bits::default, |led| led.parcels.joined());
        let heard = level.trees.broadcast(node, level.bags.iter().map(own).collect()).await;
        if let Some((bag, bits)) = level.bags.iter().zip(heard).find(|(bag, _)| bag.name.holds(home)) {
            let union = Union::decode(bag, sweep.measure, &Parcels::from_joined(&bits));
            boundary = extend(&union, &boundary);
            let inner = boundary.split_off(union.boundary().len());
            label.extend(inner.into_iter().filter(|entry| entry.to.or(entry.from).is_some()));
        }
    }
    label.sort_unstable_by_key(|entry| entry.hub);
    label
}

/// The entries for all terminals of a union, from those for the terminals of one part.
fn extend(union: &Union, known: &[Entry]) -> Vec<Entry> {
    let paths = |digraph: &Digraph, direction: fn(&Entry) -> Option<Path>| {
        let (mut lengths, mut steps) = (vec![None; digraph.size()], vec![None; digraph.size()]);
        for (hub, path) in known.iter().filter_map(|entry| Some((entry.hub, direction(entry)?))) {
            let at = union.index(hub.into());
            (lengths[at], steps[at]) = (Some(path.length), path.first_step);
        }
        let search = digraph.search(lengths);
        let steps = digraph.first_steps(&search, steps);
        move |at: usize| Some(Path { length: search.distance[at]?, first_step: steps[at] })
    };
    let to = paths(&union.digraph, |entry| entry.to);
    let from = paths(&union.digraph.reversed(), |entry| entry.from);
    let entry = |at: usize| Entry { hub: union.terminals[at].name as Id, to: to(at), from: from(at) };
    (0..union.terminals.len()).map(entry).collect()
}
