//! A cycle as the vertices hold it: each knows its successor.

use plansep::{Graph, Vertex};
use plansep_congest::{Id, Node, wire};
use plansep_protocols::gather::{Answer, Share};

use super::records::{read_neighbour, write_neighbour};
use crate::{Error, Net, Outcome};

wire! {
    /// All vertices know the same `first`.
    #[derive(Clone, Copy)]
    pub(crate) struct OnCycle { pub(super) first: Id, pub(super) successor: Option<Id> }
}

impl OnCycle {
    /// At the leader, for a cycle of at least two vertices.
    pub(super) fn write(answer: &mut Answer, graph: &Graph, cycle: &[Vertex]) {
        answer.common.id(cycle[0].number());
        let mut successor = vec![None; graph.vertex_count()];
        for (index, &v) in cycle.iter().enumerate() {
            successor[v] = Some(cycle[(index + 1) % cycle.len()]);
        }
        for v in graph.vertices() {
            answer.own[v].flag(successor[v].is_some());
            if successor[v].is_some() {
                write_neighbour(&mut answer.own[v], graph, v, successor[v]);
            }
        }
    }

    pub(super) fn read(node: &Node, share: &mut Share) -> Self {
        let successor = if share.own.flag() { read_neighbour(&mut share.own, node) } else { None };
        Self { first: share.common.id(), successor }
    }

    /// Lists the cycle, from what each vertex holds.
    pub(super) fn list(held: impl IntoIterator<Item = Option<Self>>) -> Result<Vec<Vertex>, Error> {
        let broken = || Error::Inconsistent("the successors do not lead round a cycle");
        let held: Vec<Self> = held.into_iter().collect::<Option<_>>().ok_or_else(broken)?;
        let first = held.first().ok_or_else(broken)?.first;
        let (mut cycle, mut at) = (Vec::new(), first);
        while cycle.len() < held.len() {
            cycle.push(Vertex::new(at));
            at = held[at as usize].successor.ok_or_else(broken)?;
            if at == first {
                return Ok(cycle);
            }
        }
        Err(broken())
    }
}

/// A loop is no edge of the network, so it is refused before the run.
pub(super) fn refuse_negative_loop(net: Net) -> Result<(), Error> {
    match net.digraph().and_then(|digraph| digraph.negative_loop()) {
        Some(v) => Err(plansep::Error::NegativeCycle(vec![v]).into()),
        None => Ok(()),
    }
}

/// The vertices' answers, unless they have found a negative cycle.
pub(super) fn unless_negative<T>(
    outcome: Outcome<Vec<Result<T, OnCycle>>>,
) -> Result<Outcome<Vec<T>>, Error> {
    if outcome.answer.iter().all(Result::is_ok) {
        return Ok(outcome.map(|held| held.into_iter().flatten().collect()));
    }
    let found = outcome.try_map(|held| OnCycle::list(held.into_iter().map(Result::err)))?;
    Err(Error::NegativeCycle(Box::new(found)))
}
