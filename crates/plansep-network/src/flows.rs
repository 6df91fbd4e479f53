//! Flows and cuts. A vertex is told the capacities of the arcs that leave it, and no others.

use plansep::flows::{self, MaximumFlow, MinimumCut};
use plansep::paths::Digraph;
use plansep::{Embedding, Vertex};
use plansep_protocols::flows::{Capacities, Output, Role, maximum_flow, minimum_cut};
use plansep_protocols::paths::Lengths;

use crate::{Engine, Error, Outcome};

/// Each method takes a connected graph's embedding, and a [`Digraph`] of capacities built on [`Embedding::graph`].
impl Engine<'_> {
    /// An exact maximum flow, and the minimum cut nearest the source.
    pub fn maximum_flow(
        &mut self,
        embedding: &Embedding,
        network: &Digraph,
        source: Vertex,
        sink: Vertex,
    ) -> Result<Outcome<MaximumFlow>, Error> {
        flows::check(network, Some([source, sink]))?;
        let role = |v| {
            if v == source {
                Role::Source
            } else if v == sink {
                Role::Sink
            } else {
                Role::Inner
            }
        };
        self.run_on_arcs(embedding, network, |v, lengths| (capacities(lengths), role(v)), maximum_flow)?
            .try_map(gathered)
    }

    /// The least capacity that leaves a proper, non-empty set of vertices.
    pub fn minimum_cut(
        &mut self,
        embedding: &Embedding,
        network: &Digraph,
    ) -> Result<Outcome<MinimumCut>, Error> {
        flows::check(network, None)?;
        let outcome = self.run_on_arcs(embedding, network, |_, lengths| capacities(lengths), minimum_cut)?;
        Ok(outcome.try_map(gathered)?.map(|flow| {
            let mut cut = MinimumCut::default();
            (cut.value, cut.side) = (flow.value, flow.source_side);
            cut
        }))
    }
}

fn capacities(lengths: Lengths) -> Capacities {
    lengths.into_iter().map(|capacity| capacity.unwrap_or(0).unsigned_abs()).collect()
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
