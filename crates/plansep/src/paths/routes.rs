//! Route labels: distance labels whose entries also hold their first steps.

use std::ops::Range;

use super::column::BothWays;
use super::{Digraph, LabelKind, Labels};
use crate::{Error, Vertex};

/// A path between a labelled vertex and one of its hubs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Leg {
    /// Its length.
    pub length: i64,
    /// Its number of arcs.
    pub arcs: u32,
    /// Its first step, as an index into the [`neighbours`](RouteLabel::neighbours) of the vertex where it
    /// starts. It is 0 if there is no arc.
    pub port: u32,
}

impl Leg {
    /// A leg with these fields.
    pub fn new(length: i64, arcs: u32, port: u32) -> Self {
        Self { length, arcs, port }
    }
}

/// An entry in a [`RouteLabel`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RouteHub {
    /// The vertex that paths go through.
    pub hub: Vertex,
    /// From the labelled vertex to the hub.
    pub to: Option<Leg>,
    /// From the hub to the labelled vertex. Its port is the hub's.
    pub from: Option<Leg>,
}

impl RouteHub {
    /// An entry with these fields.
    pub fn new(hub: Vertex, to: Option<Leg>, from: Option<Leg>) -> Self {
        Self { hub, to, from }
    }
}

/// All that one vertex holds in order to forward, and to be sent to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RouteLabel {
    /// By port.
    pub neighbours: Vec<Vertex>,
    /// A vertex is a hub of its own, with legs of no arcs.
    pub hubs: Vec<RouteHub>,
}

impl RouteLabel {
    /// A label with these fields.
    pub fn new(neighbours: Vec<Vertex>, hubs: Vec<RouteHub>) -> Self {
        Self { neighbours, hubs }
    }
}

/// A shortest path, with the fewest arcs among those.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route {
    /// Its length.
    pub length: i64,
    /// From the start to the target, both included.
    pub vertices: Vec<Vertex>,
}

/// What route labels hold beyond distance labels.
#[derive(Clone, Debug, Default)]
pub(super) struct Steps {
    /// Where each vertex's neighbours are.
    spans: Vec<Range<usize>>,
    neighbours: Vec<Vertex>,
    /// By entry.
    arcs: BothWays,
    ports: BothWays,
}

/// The best way on from a vertex.
struct Onward {
    length: i64,
    arcs: i64,
    port: usize,
}

impl Labels {
    /// Collects a route label for each vertex in turn. Entries may come in any order, and of those for one hub
    /// the least legs count.
    ///
    /// Paths are compared by their length, and then by their number of arcs. If u reaches v, then for some common
    /// hub the leg `to` of u and the leg `from` of v must make up a least path; and every leg must be a walk of
    /// the graph. Fails if a length is beyond ±[`Digraph::MAX_TOTAL`], or a vertex has no label.
    pub fn from_routes(labels: impl Iterator<Item = RouteLabel>) -> Result<Self, Error> {
        let mut all = Self::empty(LabelKind::Route, 0);
        for (v, mut label) in (0..).map(Vertex).zip(labels) {
            let mut legs = label.hubs.iter().flat_map(|entry| [entry.to, entry.from]).flatten();
            if legs.any(|leg| leg.length.unsigned_abs() > Digraph::MAX_TOTAL as u64) {
                return Err(Error::Overflow("lengths"));
            }
            all.spans.push(0..0);
            all.set_route(v, &label.neighbours, &mut label.hubs);
        }
        all.check_vertices(&all.hubs)?;
        all.check_vertices(&all.steps.neighbours)?;
        Ok(all)
    }

    pub(super) fn set_route(&mut self, v: Vertex, neighbours: &[Vertex], label: &mut [RouteHub]) {
        let first_neighbour = self.steps.neighbours.len();
        self.steps.neighbours.extend_from_slice(neighbours);
        self.steps.spans.resize(self.spans.len(), 0..0);
        self.steps.spans[v] = first_neighbour..self.steps.neighbours.len();

        let first_entry = self.hubs.len();
        label.sort_unstable_by_key(|entry| entry.hub);
        for same in label.chunk_by(|a, b| a.hub == b.hub) {
            let to = same.iter().filter_map(|entry| entry.to).min();
            let from = same.iter().filter_map(|entry| entry.from).min();
            if to.is_some() || from.is_some() {
                self.push_entry(same[0].hub, [to, from].map(|leg| Some(leg?.length)));
                self.steps.arcs.push([to, from].map(|leg| Some(leg?.arcs.into())));
                self.steps.ports.push([to, from].map(|leg| Some(leg?.port.into())));
            }
        }
        self.spans[v] = first_entry..self.hubs.len();
    }

    /// The whole label of `v`, sorted by hub, if these are route labels.
    pub fn route_label(&self, v: Vertex) -> Option<RouteLabel> {
        let Steps { spans, neighbours, arcs, ports } = &self.steps;
        let leg =
            |[length, arcs, port]: [Option<i64>; 3]| Some(Leg::new(length?, arcs? as u32, port? as u32));
        let entry = |at: usize| {
            let columns = [&self.lengths, arcs, ports];
            RouteHub::new(self.hubs[at], leg(columns.map(|of| of.to(at))), leg(columns.map(|of| of.from(at))))
        };
        (self.kind() == LabelKind::Route).then(|| RouteLabel {
            neighbours: neighbours[spans[v].clone()].to_vec(),
            hubs: self.spans[v].clone().map(entry).collect(),
        })
    }

    /// A shortest path from `u` to `v`, if there is one. Each step is decided from the label of the vertex that
    /// takes it and the label of `v`, in time linear in the two.
    ///
    /// Fails with [`Error::NoRoutes`] for another kind of labels, and with [`Error::BrokenRoute`] if labels from
    /// [`from_routes`](Self::from_routes) contradict each other.
    pub fn route(&self, u: Vertex, v: Vertex) -> Result<Option<Route>, Error> {
        if self.kind() != LabelKind::Route {
            return Err(Error::NoRoutes);
        }
        let mut route = Route { length: 0, vertices: vec![u] };
        if u == v {
            return Ok(Some(route));
        }
        let Some(mut onward) = self.onward(u, v) else { return Ok(None) };
        route.length = onward.length;
        let mut at = u;
        // Each step leaves exactly one arc less, so the route cannot circle.
        while onward.arcs < self.vertex_count() as i64 {
            let neighbours = &self.steps.neighbours[self.steps.spans[at].clone()];
            let Some(&next) = neighbours.get(onward.port) else { break };
            route.vertices.push(next);
            if next == v {
                return Ok(Some(route));
            }
            let Some(rest) = self.onward(next, v).filter(|rest| rest.arcs + 1 == onward.arcs) else { break };
            (at, onward) = (next, rest);
        }
        Err(Error::BrokenRoute)
    }

    /// `u` heads for the best common hub. If it is that hub, the target's entry tells it the way.
    fn onward(&self, u: Vertex, v: Vertex) -> Option<Onward> {
        let Steps { arcs, ports, .. } = &self.steps;
        let mut best: Option<Onward> = None;
        for ([own, theirs], length) in self.through_common_hubs(u, v) {
            if best.as_ref().is_some_and(|best| best.length < length) {
                continue;
            }
            let arcs = arcs.to(own)? + arcs.from(theirs)?;
            if best.as_ref().is_none_or(|best| (length, arcs) < (best.length, best.arcs)) {
                let port = if self.hubs[own] == u { ports.from(theirs)? } else { ports.to(own)? };
                best = Some(Onward { length, arcs, port: port as usize });
            }
        }
        best
    }

    /// The size of the largest label beyond its distances: its neighbours, and each leg's arcs and port.
    pub(super) fn step_bits(&self, vertex_bits: usize) -> usize {
        let degree = self.steps.spans.iter().map(Range::len).max().unwrap_or(0);
        let port_bits = (usize::BITS - degree.saturating_sub(1).leading_zeros()) as usize;
        let entry_bits = self.steps.arcs.directions() * vertex_bits + 2 * port_bits;
        degree * vertex_bits + self.max_entries() * entry_bits
    }
}
