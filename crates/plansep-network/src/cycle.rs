//! A cycle as the vertices hold it: each knows its successor.

use std::hash::Hash;

use plansep::Vertex;
use plansep_congest::{Id, Wire, wire};
use plansep_protocols::paths::Trail;

use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

wire! {
    /// All vertices know the same `first`.
    #[derive(Clone, Copy)]
    pub(crate) struct OnCycle { pub(crate) first: Id, pub(crate) successor: Option<Id> }
}

impl OnCycle {
    /// `None` if the trail is empty.
    pub(crate) fn of(trail: &Trail) -> Option<Self> {
        trail.first().map(|leg| Self { first: leg.from, successor: leg.next })
    }

    /// Lists the cycle, from what each vertex holds.
    pub(crate) fn list(held: impl IntoIterator<Item = Option<Self>>) -> Result<Vec<Vertex>, Error> {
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
pub(crate) fn refuse_negative_loop(net: Net) -> Result<(), Error> {
    match net.digraph().and_then(|digraph| digraph.negative_loop()) {
        Some(v) => Err(plansep::Error::NegativeCycle(vec![v]).into()),
        None => Ok(()),
    }
}

/// The vertices' answers, unless they have found a negative cycle.
pub(crate) fn unless_negative<T>(
    outcome: Outcome<Vec<Result<T, OnCycle>>>,
) -> Result<Outcome<Vec<T>>, Error> {
    if outcome.answer.iter().all(Result::is_ok) {
        return Ok(outcome.map(|held| held.into_iter().flatten().collect()));
    }
    let found = outcome.try_map(|held| OnCycle::list(held.into_iter().map(Result::err)))?;
    Err(Error::NegativeCycle(Box::new(found)))
}

impl Engine<'_> {
    /// For a program that ends, at every vertex, with an answer or with its piece of a negative cycle.
    pub(crate) fn run_on_lengths<I, F: Future, R: Wire + Send>(
        &mut self,
        net: Net,
        protocol: Protocol<impl Hash, I, F, Result<R, Trail>>,
    ) -> Result<Outcome<Vec<R>>, Error> {
        refuse_negative_loop(net)?;
        let outcome = self.run(net, None, protocol)?;
        let place = |own: Result<R, Trail>| match own {
            Ok(answer) => Some(Ok(answer)),
            Err(trail) => OnCycle::of(&trail).map(Err),
        };
        let lost = Error::Inconsistent("a negative cycle has no arc");
        unless_negative(
            outcome.try_map(|held| held.into_iter().map(place).collect::<Option<_>>().ok_or(lost))?,
        )
    }
}
