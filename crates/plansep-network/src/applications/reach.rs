//! What one source reaches.

use plansep::Vertex;
use plansep::paths::{self, Digraph};
use plansep_congest::Node;
use plansep_protocols::paths::reach;
use plansep_protocols::textbook;
use plansep_protocols::unstable::{Answer, Share};

use crate::baseline::{Reads, Task, flagged, write_flags};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome, ProtocolChoice};

impl Engine<'_> {
    /// The vertices that `source` reaches, itself included, in order.
    pub fn reach<'n>(
        &mut self,
        net: impl Into<Net<'n>>,
        source: Vertex,
    ) -> Result<Outcome<Vec<Vertex>>, Error> {
        let net = net.into();
        net.check_vertex(source)?;
        if self.runs_baseline() {
            return self.by_baseline(net, ReachTask { source });
        }
        let input = &|v| (net.lengths(v), v == source);
        let protocol = Protocol { parameters: source, input, program: reach, keep: &|_, own| own };
        self.run(net, None, protocol)?.try_map(ReachTask::assemble)
    }
}

#[derive(Clone, Copy, Hash)]
struct ReachTask {
    source: Vertex,
}

impl Task for ReachTask {
    const READS: Reads = Reads::Directions;
    const SHARE_WORDS: u64 = 0;
    type Held = bool;
    type Answer = Vec<Vertex>;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        write_flags(answer, &paths::reach(digraph, self.source)?);
        Ok(())
    }

    async fn read(_: &Node, share: &mut Share) -> bool {
        share.own.flag()
    }

    fn assemble(held: Vec<bool>) -> Result<Vec<Vertex>, Error> {
        Ok(flagged(held))
    }

    fn by_textbook(self, engine: &mut Engine, net: Net) -> Result<Outcome<Vec<Vertex>>, Error> {
        let input = &|v| (net.lengths(v).iter().map(Option::is_some).collect(), v == self.source);
        let protocol =
            Protocol { parameters: self.source, input, program: textbook::flood, keep: &|_, own| own };
        engine.run_as(ProtocolChoice::Textbook, net, None, protocol)?.try_map(Self::assemble)
    }
}
