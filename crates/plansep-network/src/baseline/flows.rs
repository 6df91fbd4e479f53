//! The gathered tasks on capacities.

use plansep::Vertex;
use plansep::flows::{self, MaximumFlow, MinimumCut};
use plansep::paths::Digraph;
use plansep_congest::{Node, wire};
use plansep_protocols::exchange;
use plansep_protocols::gather::{Answer, Code, Share};

use super::paths::{flagged, write_flags};
use super::records::{Reads, ports_by_rank};
use super::task::Task;
use crate::Error;

wire! {
    pub(crate) struct InCut { value: i64, is_on_side: bool }

    /// `flows` are by port: the flow out, less the flow in.
    pub(crate) struct InFlow { cut: InCut, flows: Vec<i64> }
}

impl InCut {
    fn write(answer: &mut Answer, value: i64, side: &[Vertex]) {
        let code = Code::fitting([value.into()]);
        answer.common.code(code);
        answer.common.number(code, value.into());
        write_flags(answer, side);
    }

    fn read(share: &mut Share) -> Self {
        let code = share.common.code();
        Self { value: share.common.number(code) as i64, is_on_side: share.own.flag() }
    }
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct MaximumFlowTask {
    pub(crate) source: Vertex,
    pub(crate) sink: Vertex,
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
        let mut flow = MaximumFlow::default();
        flow.value = held[0].cut.value;
        flow.source_side = flagged(held.iter().map(|own| own.cut.is_on_side));
        flow.flows = held.into_iter().flat_map(|own| own.flows).collect();
        Ok(flow)
    }
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct MinimumCutTask;

impl Task for MinimumCutTask {
    const READS: Reads = Reads::Lengths;
    const SHARE_WORDS: u64 = 0;
    type Held = InCut;
    type Answer = MinimumCut;

    fn solve(self, network: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        let cut = flows::minimum_cut(network)?;
        InCut::write(answer, cut.value, &cut.side);
        Ok(())
    }

    async fn read(_: &Node, share: &mut Share) -> InCut {
        InCut::read(share)
    }

    fn assemble(held: Vec<InCut>) -> Result<MinimumCut, Error> {
        let mut cut = MinimumCut::default();
        cut.value = held[0].value;
        cut.side = flagged(held.iter().map(|own| own.is_on_side));
        Ok(cut)
    }
}
