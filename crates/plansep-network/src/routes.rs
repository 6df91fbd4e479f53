//! The diameter and route labels.

use plansep::paths::{Diameter, Labels, Leg, RouteHub, RouteLabel};
use plansep::{Vertex, handover};
use plansep_congest::{Id, wire};
use plansep_protocols::paths::{self, Trail};

use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome, baseline};

wire! {
    struct HeldLabel { neighbours: Vec<Id>, hubs: Vec<paths::RouteHub> }
}

impl Engine<'_> {
    /// The greatest finite distance, or `None` if there is no vertex. No length may be negative.
    pub fn diameter<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Option<Diameter>>, Error> {
        let net = net.into();
        net.digraph().map_or(Ok(()), handover::check_not_negative)?;
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::DiameterTask);
        }
        let input = &|v| net.lengths(v);
        let protocol = Protocol { parameters: (), input, program: paths::diameter, keep: &|_, own| own };
        self.run(net, None, protocol)?.try_map(|held| {
            if held.iter().any(|own| *own != held[0]) {
                return Err(Error::Inconsistent("the farthest pairs differ"));
            }
            Ok(held.first().map(|pair| Diameter::new(pair.distance, [pair.from, pair.to].map(Vertex::new))))
        })
    }

    /// A label for each vertex, from two of which their distance and the first step of a shortest path follow.
    pub fn route_labels<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Labels>, Error> {
        let net = net.into();
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::RouteLabelsTask);
        }
        let keep = &|v, own: Result<_, Trail>| {
            let neighbours = net.neighbours(v).iter().map(|u| u.number()).collect();
            own.map(|hubs| HeldLabel { neighbours, hubs })
        };
        let protocol =
            Protocol { parameters: (), input: &|v| net.lengths(v), program: paths::route_labels, keep };
        self.run_on_lengths(net, protocol)?
            .try_map(|held| Ok(Labels::from_routes(held.into_iter().map(label))?))
    }
}

fn label(held: HeldLabel) -> RouteLabel {
    let leg = |leg: paths::RouteLeg| Leg::new(leg.length, leg.arcs, leg.port);
    let hub = |hub: paths::RouteHub| RouteHub::new(Vertex::new(hub.id), hub.to.map(leg), hub.from.map(leg));
    RouteLabel::new(
        held.neighbours.into_iter().map(Vertex::new).collect(),
        held.hubs.into_iter().map(hub).collect(),
    )
}
