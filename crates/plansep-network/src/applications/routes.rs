//! Route labels.

use plansep::Vertex;
use plansep::paths::{self, Digraph, Labels, Leg, RouteHub, RouteLabel};
use plansep_congest::{Id, Node, wire};
use plansep_protocols::paths::{self as programs, Trail};
use plansep_protocols::unstable::{Answer, Code, Share};

use super::labels::{Entry, LABEL_WORDS, read_label, write_labels};
use crate::baseline::{Reads, Task, ports_by_rank};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

wire! {
    /// Ports are places in `neighbours`.
    struct HeldLabel { neighbours: Vec<Id>, hubs: Vec<HeldHub> }

    struct HeldHub { hub: Id, to: Option<HeldLeg>, from: Option<HeldLeg> }

    struct HeldLeg { length: i64, arcs: u32, port: u32 }
}

impl Engine<'_> {
    /// A label for each vertex, from two of which their distance and the first step of a shortest path follow.
    pub fn route_labels<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Labels>, Error> {
        let net = net.into();
        if self.runs_baseline() {
            return self.by_baseline(net, RouteLabelsTask);
        }
        let leg = |leg: programs::RouteLeg| HeldLeg { length: leg.length, arcs: leg.arcs, port: leg.port };
        let hub =
            |hub: programs::RouteHub| HeldHub { hub: hub.id, to: hub.to.map(leg), from: hub.from.map(leg) };
        let keep = &|v, own: Result<Vec<_>, Trail>| {
            let neighbours = net.neighbours(v).iter().map(|u| u.number()).collect();
            Ok(HeldLabel { neighbours, hubs: own?.into_iter().map(hub).collect() })
        };
        let protocol =
            Protocol { parameters: (), input: &|v| net.lengths(v), program: programs::route_labels, keep };
        self.run_on_lengths(net, protocol)?.try_map(RouteLabelsTask::assemble)
    }
}

#[derive(Clone, Copy, Hash)]
struct RouteLabelsTask;

/// A vertex gets its distance label, and then the arcs and the port of each leg.
impl Task for RouteLabelsTask {
    const READS: Reads = Reads::Lengths;
    const ADDS_LENGTHS: bool = true;
    const SHARE_WORDS: u64 = 2 * LABEL_WORDS;
    type Held = HeldLabel;
    type Answer = Labels;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        let labels = paths::route_labels(digraph)?;
        write_labels(answer, &labels);
        let legs = |v| {
            let hubs = labels.route_label(v).unwrap_or_default().hubs;
            hubs.into_iter().flat_map(|entry| [entry.to, entry.from]).flatten()
        };
        let all = || digraph.graph().vertices().flat_map(legs);
        let arcs_code = Code::fitting(all().map(|leg| leg.arcs.into()));
        let port_code = Code::fitting(all().map(|leg| leg.port.into()));
        answer.common.code(arcs_code);
        answer.common.code(port_code);
        for v in digraph.graph().vertices() {
            for leg in legs(v) {
                answer.own[v].number(arcs_code, leg.arcs.into());
                answer.own[v].number(port_code, leg.port.into());
            }
        }
        Ok(())
    }

    async fn read(node: &Node, share: &mut Share) -> HeldLabel {
        let entries = read_label(share);
        let (arcs_code, port_code) = (share.common.code(), share.common.code());
        let mut read_leg = |length: i64| {
            let arcs = share.own.number(arcs_code) as u32;
            HeldLeg { length, arcs, port: share.own.number(port_code) as u32 }
        };
        let mut hubs = Vec::new();
        for Entry { hub, to, from } in entries {
            hubs.push(HeldHub { hub, to: to.map(&mut read_leg), from: from.map(&mut read_leg) });
        }
        let neighbours = ports_by_rank(node).into_iter().map(|port| node.neighbour(port)).collect();
        HeldLabel { neighbours, hubs }
    }

    fn assemble(held: Vec<HeldLabel>) -> Result<Labels, Error> {
        let leg = |leg: HeldLeg| Leg::new(leg.length, leg.arcs, leg.port);
        let hub = |hub: HeldHub| RouteHub::new(Vertex::new(hub.hub), hub.to.map(leg), hub.from.map(leg));
        let label = |own: HeldLabel| {
            let neighbours = own.neighbours.into_iter().map(Vertex::new).collect();
            RouteLabel::new(neighbours, own.hubs.into_iter().map(hub).collect())
        };
        Ok(Labels::from_routes(held.into_iter().map(label))?)
    }
}
