//! A maximum flow.

use plansep::flows::{self, MaximumFlow};
use plansep::paths::Digraph;
use plansep::{Vertex, unstable};
use plansep_congest::{Node, wire};
use plansep_protocols::exchange;
use plansep_protocols::flows::{Output, Role, maximum_flow};
use plansep_protocols::unstable::{Answer, Code, Share};

use super::minimum_cut::InCut;
use crate::baseline::{Reads, Task, ports_by_rank};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

wire! {
    /// `flows` are by port: the flow out, less the flow in.
    struct InFlow { cut: InCut, flows: Vec<i64> }
}

impl Engine<'_> {
    /// An exact maximum flow, and the minimum cut nearest the source.
    pub fn maximum_flow<'n>(
        &mut self,
        net: impl Into<Net<'n>>,
        source: Vertex,
        sink: Vertex,
    ) -> Result<Outcome<MaximumFlow>, Error> {
        let net = net.into();
        unstable::check_flow(net.vertex_count(), net.digraph(), Some([source, sink]))?;
        if self.runs_baseline() {
            return self.by_baseline(net, MaximumFlowTask { source, sink });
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
        let input = &|v| (net.capacities(v), role(v));
        let keep = &|_, own: Output| {
            let cut = InCut { value: own.value as i64, is_on_side: own.on_source_side };
            InFlow { cut, flows: own.flows }
        };
        let protocol = Protocol { parameters: (source, sink), input, program: maximum_flow, keep };
        self.run(net, None, protocol)?.try_map(MaximumFlowTask::assemble)
    }
}

#[derive(Clone, Copy, Hash)]
struct MaximumFlowTask {
    source: Vertex,
    sink: Vertex,
}

/// An edge's flow goes to its lesser end, which tells the other.
impl Task for MaximumFlowTask {
    const READS: Reads = Reads::Lengths;
    type Held = InFlow;
    type Answer = MaximumFlow;

    fn solve(self, network: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        let (graph, flow) = (network.graph(), flows::maximum_flow(network, self.source, self.sink)?);
        InCut::write(answer, flow.value, &flow.source_side);
        let code =
            Code::fitting(flow.flows.iter().filter(|&&amount| amount != 0).map(|&amount| amount.into()));
        answer.common.code(code);
        for v in graph.vertices() {
            for dart in graph.darts(v).filter(|&dart| graph.head(dart) > v) {
                let amount = flow.flows[dart];
                answer.own[v].optional(code, (amount != 0).then_some(amount));
            }
        }
        Ok(())
    }

    async fn read(node: &Node, share: &mut Share) -> InFlow {
        let cut = InCut::read(share);
        let code = share.common.code();
        let mut told = vec![0; node.degree()];
        for port in ports_by_rank(node) {
            if node.neighbour(port) > node.id() {
                told[port] = share.own.optional(code).unwrap_or(0);
            }
        }
        let theirs = exchange(node, &Vec::from_iter(node.ports()), |port| told[port]).await;
        InFlow { cut, flows: node.ports().map(|port| told[port] - theirs[port]).collect() }
    }

    fn assemble(held: Vec<InFlow>) -> Result<MaximumFlow, Error> {
        let cut = InCut::assemble(&Vec::from_iter(held.iter().map(|own| own.cut)))?;
        let mut flow = MaximumFlow::default();
        flow.value = cut.value;
        flow.source_side = cut.side;
        flow.flows = held.into_iter().flat_map(|own| own.flows).collect();
        Ok(flow)
    }
}
