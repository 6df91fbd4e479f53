//! A lightest cycle.

use plansep::paths::{self, Cycle, Digraph};
use plansep_congest::{Node, wire};
use plansep_protocols::paths::{Trail, girth};
use plansep_protocols::unstable::{Answer, Code, Share};

use crate::baseline::{Reads, Task};
use crate::cycle::OnCycle;
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

wire! {
    struct Lightest { weight: i64, place: OnCycle }
}

impl Engine<'_> {
    /// A lightest cycle, if there is any.
    pub fn girth<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Option<Cycle>>, Error> {
        let net = net.into();
        if self.runs_baseline() {
            return self.by_baseline(net, GirthTask);
        }
        let input = &|v| (net.lengths(v), net.digraph().is_some_and(Digraph::is_directed));
        let keep = &|_, own: Result<Option<(i64, Trail)>, Trail>| {
            Ok(own?.and_then(|(weight, trail)| Some(Lightest { weight, place: OnCycle::of(&trail)? })))
        };
        self.run_on_lengths(net, Protocol { parameters: (), input, program: girth, keep })?
            .try_map(GirthTask::assemble)
    }
}

#[derive(Clone, Copy, Hash)]
struct GirthTask;

impl Task for GirthTask {
    const READS: Reads = Reads::Lengths;
    const ADDS_LENGTHS: bool = true;
    const SHARE_WORDS: u64 = 0;
    type Held = Option<Lightest>;
    type Answer = Option<Cycle>;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        let cycle = paths::girth(digraph)?;
        let weight = cycle.as_ref().map(|cycle| cycle.weight);
        let code = Code::fitting(weight.map(i128::from));
        answer.common.code(code);
        answer.common.optional(code, weight);
        if let Some(cycle) = cycle {
            OnCycle::write(answer, digraph.graph(), &cycle.vertices);
        }
        Ok(())
    }

    async fn read(node: &Node, share: &mut Share) -> Option<Lightest> {
        let code = share.common.code();
        Some(Lightest { weight: share.common.optional(code)?, place: OnCycle::read(node, share) })
    }

    fn assemble(held: Vec<Option<Lightest>>) -> Result<Option<Cycle>, Error> {
        let Some(known) = held.iter().flatten().next() else { return Ok(None) };
        let mut cycle = Cycle::default();
        cycle.weight = known.weight;
        let place = |own: Option<Lightest>| Some(own.filter(|own| own.weight == cycle.weight)?.place);
        cycle.vertices = OnCycle::list(held.into_iter().map(place))?;
        Ok(Some(cycle))
    }
}
