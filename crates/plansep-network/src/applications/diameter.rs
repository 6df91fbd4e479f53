//! The diameter.

use plansep::paths::{self, Diameter, Digraph};
use plansep::{Vertex, unstable};
use plansep_congest::{Id, Node, wire};
use plansep_protocols::paths::{FarthestPair, diameter};
use plansep_protocols::unstable::{Answer, Code, Share};

use super::check_equal;
use crate::baseline::{Reads, Task};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

wire! {
    #[derive(PartialEq)]
    struct Farthest { length: i64, ends: [Id; 2] }
}

impl Engine<'_> {
    /// The greatest finite distance, or `None` if there is no vertex. No length may be negative.
    pub fn diameter<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Option<Diameter>>, Error> {
        let net = net.into();
        net.digraph().map_or(Ok(()), unstable::check_not_negative)?;
        if self.runs_baseline() {
            return self.by_baseline(net, DiameterTask);
        }
        let keep = &|_, pair: FarthestPair| Farthest { length: pair.distance, ends: [pair.from, pair.to] };
        let protocol = Protocol { parameters: (), input: &|v| net.lengths(v), program: diameter, keep };
        self.run(net, None, protocol)?.try_map(DiameterTask::assemble)
    }
}

#[derive(Clone, Copy, Hash)]
struct DiameterTask;

impl Task for DiameterTask {
    const READS: Reads = Reads::Lengths;
    const SHARE_WORDS: u64 = 0;
    type Held = Farthest;
    type Answer = Option<Diameter>;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        // The leader is a vertex, so there is a diameter.
        let found = paths::diameter(digraph)?.unwrap_or_default();
        let code = Code::fitting([found.length.into()]);
        answer.common.code(code);
        answer.common.number(code, found.length.into());
        for end in found.ends {
            answer.common.id(end.number());
        }
        Ok(())
    }

    async fn read(_: &Node, share: &mut Share) -> Farthest {
        let code = share.common.code();
        Farthest { length: share.common.number(code) as i64, ends: [share.common.id(), share.common.id()] }
    }

    fn assemble(held: Vec<Farthest>) -> Result<Option<Diameter>, Error> {
        check_equal(&held, "the farthest pairs differ")?;
        Ok(held.first().map(|own| Diameter::new(own.length, own.ends.map(Vertex::new))))
    }
}
