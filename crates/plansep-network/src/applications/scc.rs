//! Strongly connected components.

use plansep::Components;
use plansep::paths::{self, Digraph};
use plansep_congest::Node;
use plansep_protocols::paths::scc;
use plansep_protocols::unstable::{Answer, Code, Share};

use crate::baseline::{Reads, Task};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

impl Engine<'_> {
    /// The strongly connected components, numbered by their least vertices.
    pub fn scc<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Components>, Error> {
        let net = net.into();
        if self.runs_baseline() {
            return self.by_baseline(net, SccTask);
        }
        let protocol =
            Protocol { parameters: (), input: &|v| net.lengths(v), program: scc, keep: &|_, own| own };
        self.run(net, None, protocol)?.try_map(SccTask::assemble)
    }
}

#[derive(Clone, Copy, Hash)]
struct SccTask;

impl Task for SccTask {
    const READS: Reads = Reads::Directions;
    type Held = u32;
    type Answer = Components;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        let components = paths::scc(digraph);
        let code = Code::fitting(components.of.iter().map(|&component| component.into()));
        answer.common.code(code);
        for (out, &component) in answer.own.iter_mut().zip(&components.of) {
            out.number(code, component.into());
        }
        Ok(())
    }

    async fn read(_: &Node, share: &mut Share) -> u32 {
        share.own.number(share.common.code()) as u32
    }

    fn assemble(held: Vec<u32>) -> Result<Components, Error> {
        Ok(Components::from_labels(&held))
    }
}
