//! Shortest paths from one source.

use plansep::Vertex;
use plansep::paths::{self, Digraph, ShortestPaths};
use plansep_congest::{Id, Node, Port, wire};
use plansep_protocols::paths::{Trail, sssp};
use plansep_protocols::textbook::{self, Distance, NegativeCycle};
use plansep_protocols::unstable::{Answer, Code, Share};

use crate::baseline::{Reads, Task, read_neighbour, write_neighbour};
use crate::cycle::{OnCycle, refuse_negative_loop, unless_negative};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome, ProtocolChoice};

wire! {
    struct Reached { distance: Option<i64>, parent: Option<Id> }
}

impl Engine<'_> {
    /// The distances from `source`, and a tree of shortest paths.
    pub fn sssp<'n>(
        &mut self,
        net: impl Into<Net<'n>>,
        source: Vertex,
    ) -> Result<Outcome<ShortestPaths>, Error> {
        let net = net.into();
        net.check_vertex(source)?;
        if self.runs_baseline() {
            return self.by_baseline(net, SsspTask { source });
        }
        let keep = &|v, own: Result<(Option<i64>, Option<Port>), Trail>| {
            own.map(|(distance, parent)| Reached { distance, parent: parent.map(|port| net.across(v, port)) })
        };
        let input = &|v| (net.lengths(v), v == source);
        self.run_on_lengths(net, Protocol { parameters: source, input, program: sssp, keep })?
            .try_map(SsspTask::assemble)
    }
}

#[derive(Clone, Copy, Hash)]
struct SsspTask {
    source: Vertex,
}

impl Task for SsspTask {
    const READS: Reads = Reads::Lengths;
    const ADDS_LENGTHS: bool = true;
    type Held = Reached;
    type Answer = ShortestPaths;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        let tree = paths::sssp(digraph, self.source)?;
        let code = Code::fitting(tree.distance.iter().flatten().map(|&distance| distance.into()));
        answer.common.code(code);
        for v in digraph.graph().vertices() {
            answer.own[v].optional(code, tree.distance[v]);
            if tree.distance[v].is_some() {
                write_neighbour(&mut answer.own[v], digraph.graph(), v, tree.parent[v]);
            }
        }
        Ok(())
    }

    async fn read(node: &Node, share: &mut Share) -> Reached {
        let distance = share.own.optional(share.common.code());
        Reached { distance, parent: distance.and_then(|_| read_neighbour(&mut share.own, node)) }
    }

    fn assemble(held: Vec<Reached>) -> Result<ShortestPaths, Error> {
        let mut tree = ShortestPaths::default();
        tree.distance = held.iter().map(|own| own.distance).collect();
        tree.parent = held.iter().map(|own| own.parent.map(Vertex::new)).collect();
        Ok(tree)
    }

    fn by_textbook(self, engine: &mut Engine, net: Net) -> Result<Outcome<ShortestPaths>, Error> {
        refuse_negative_loop(net)?;
        let keep = &|v, own: Result<Distance, NegativeCycle>| {
            let across = |port| net.across(v, port);
            match own {
                Ok(own) => Ok(Reached { distance: own.length, parent: own.parent.map(across) }),
                Err(cycle) => Err(OnCycle { first: cycle.first, successor: cycle.successor.map(across) }),
            }
        };
        let input = &|v| (net.lengths(v), v == self.source);
        let protocol = Protocol { parameters: self.source, input, program: textbook::bellman_ford, keep };
        unless_negative(engine.run_as(ProtocolChoice::Textbook, net, None, protocol)?)?
            .try_map(Self::assemble)
    }
}
