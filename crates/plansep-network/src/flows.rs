//! Flows and cuts. A vertex is told the capacities of the arcs that leave it, and no others.

use plansep::flows::{MaximumFlow, MinimumCut};
use plansep::{Vertex, handover};
use plansep_protocols::flows::{Capacities, Output, Role, global_cut, maximum_flow};

use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome, baseline};

/// Each method takes a connected network, whose lengths are the capacities.
impl Engine<'_> {
    /// An exact maximum flow, and the minimum cut nearest the source.
    pub fn maximum_flow<'n>(
        &mut self,
        net: impl Into<Net<'n>>,
        source: Vertex,
        sink: Vertex,
    ) -> Result<Outcome<MaximumFlow>, Error> {
        let net = net.into();
        handover::check_flow(net.vertex_count(), net.digraph(), Some([source, sink]))?;
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::MaximumFlowTask { source, sink });
        }
        let role = |v| {
            if v == source {
                Role::Source
            } else if v == sink {
                Role::Sink
            } else {
                Role::Inner
            }
        };
        let input = &|v| (capacities(net, v), role(v));
        let protocol =
            Protocol { parameters: (source, sink), input, program: maximum_flow, keep: &|_, own| own };
        self.run(net, None, protocol)?.try_map(gathered)
    }

    /// The least capacity that leaves a proper, non-empty set of vertices.
    pub fn minimum_cut<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<MinimumCut>, Error> {
        let net = net.into();
        handover::check_flow(net.vertex_count(), net.digraph(), None)?;
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::MinimumCutTask);
        }
        let input = &|v| capacities(net, v);
        let outcome = self.run(
            net,
            None,
            Protocol { parameters: (), input, program: global_cut, keep: &|_, own| own },
        )?;
        outcome.try_map(|held| {
            if held.iter().any(|own| own.value != held[0].value) {
                return Err(Error::Inconsistent("the cut's values differ"));
            }
            let mut cut = MinimumCut::default();
            cut.value = held[0].value as i64;
            cut.side =
                (0..).map(Vertex::new).zip(&held).filter(|(_, own)| own.is_inside).map(|(v, _)| v).collect();
            Ok(cut)
        })
    }
}

fn capacities(net: Net, v: Vertex) -> Capacities {
    net.lengths(v).into_iter().map(|capacity| capacity.unwrap_or(0).unsigned_abs()).collect()
}

fn gathered(held: Vec<Output>) -> Result<MaximumFlow, Error> {
    if held.iter().any(|own| own.value != held[0].value) {
        return Err(Error::Inconsistent("the flow's values differ"));
    }
    let mut flow = MaximumFlow::default();
    flow.value = held[0].value as i64;
    flow.source_side =
        (0..).map(Vertex::new).zip(&held).filter(|(_, own)| own.on_source_side).map(|(v, _)| v).collect();
    flow.flows = held.into_iter().flat_map(|own| own.flows).collect();
    Ok(flow)
}
