//! The gathered tasks on paths and cycles.

use plansep::paths::{self, Cycle, Diameter, Digraph, ShortestPaths};
use plansep::{Components, Vertex};
use plansep_congest::{Id, Node, wire};
use plansep_protocols::gather::{Answer, Code, Share};

use super::records::{Reads, read_neighbour, write_neighbour};
use super::task::Task;
use crate::cycle::OnCycle;
use crate::{Engine, Error, Net, Outcome};

/// The vertices whose flag is set.
pub(super) fn flagged(flags: impl IntoIterator<Item = bool>) -> Vec<Vertex> {
    (0..).zip(flags).filter(|&(_, is_set)| is_set).map(|(v, _)| Vertex::new(v)).collect()
}

/// Tells each vertex whether it is among the sorted `members`.
pub(super) fn write_flags(answer: &mut Answer, members: &[Vertex]) {
    for (v, out) in (0..).map(Vertex::new).zip(&mut answer.own) {
        out.flag(members.binary_search(&v).is_ok());
    }
}

wire! {
    pub(crate) struct Reached { pub(super) distance: Option<i64>, pub(super) parent: Option<Id> }

    pub(crate) struct Lightest { weight: i64, place: OnCycle }

    pub(crate) struct Farthest { length: i64, ends: [Id; 2] }
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct SsspTask {
    pub(crate) source: Vertex,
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
        engine.bellman_ford(net, self.source)?.try_map(Self::assemble)
    }
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct ReachTask {
    pub(crate) source: Vertex,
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
        engine.flood(net, self.source)?.try_map(Self::assemble)
    }
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct SccTask;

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

#[derive(Clone, Copy, Hash)]
pub(crate) struct GirthTask;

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
        cycle.vertices = OnCycle::list(held.into_iter().map(|own| Some(own?.place)))?;
        Ok(Some(cycle))
    }
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct DiameterTask;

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
        Ok(held.first().map(|own| Diameter::new(own.length, own.ends.map(Vertex::new))))
    }
}
