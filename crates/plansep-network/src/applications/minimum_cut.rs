//! The global minimum cut.

use plansep::flows::{self, MinimumCut};
use plansep::paths::Digraph;
use plansep::{Vertex, unstable};
use plansep_congest::{Node, wire};
use plansep_protocols::flows::{Cut, global_cut};
use plansep_protocols::unstable::{Answer, Code, Share};

use super::check_equal;
use crate::baseline::{Reads, Task, flagged, write_flags};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

wire! {
    /// What a vertex knows of a cut.
    #[derive(Clone, Copy)]
    pub(super) struct InCut { pub value: i64, pub is_on_side: bool }
}

impl Engine<'_> {
    /// The least capacity that leaves a proper, non-empty set of vertices.
    pub fn minimum_cut<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<MinimumCut>, Error> {
        let net = net.into();
        unstable::check_flow(net.vertex_count(), net.digraph(), None)?;
        if self.runs_baseline() {
            return self.by_baseline(net, MinimumCutTask);
        }
        let keep = &|_, own: Cut| InCut { value: own.value as i64, is_on_side: own.is_inside };
        let protocol = Protocol { parameters: (), input: &|v| net.capacities(v), program: global_cut, keep };
        self.run(net, None, protocol)?.try_map(MinimumCutTask::assemble)
    }
}

impl InCut {
    pub(super) fn write(answer: &mut Answer, value: i64, side: &[Vertex]) {
        let code = Code::fitting([value.into()]);
        answer.common.code(code);
        answer.common.number(code, value.into());
        write_flags(answer, side);
    }

    pub(super) fn read(share: &mut Share) -> Self {
        let code = share.common.code();
        Self { value: share.common.number(code) as i64, is_on_side: share.own.flag() }
    }

    pub(super) fn assemble(held: &[Self]) -> Result<MinimumCut, Error> {
        check_equal(held.iter().map(|own| own.value), "the cut's values differ")?;
        let mut cut = MinimumCut::default();
        cut.value = held[0].value;
        cut.side = flagged(held.iter().map(|own| own.is_on_side));
        Ok(cut)
    }
}

#[derive(Clone, Copy, Hash)]
struct MinimumCutTask;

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
        InCut::assemble(&held)
    }
}
