//! What is counted: each shard's tally, the common clock, and the report that they add up to.

use std::io;

use crate::Id;

/// The cost of a run. The phases sum to its rounds, messages and bits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The last round in which a program ran or anything was transmitted.
    pub rounds: u64,
    /// Transmissions. Each fragment of a long message is one.
    pub messages: u64,
    /// The bits of all transmissions.
    pub bits: u64,
    /// What an edge may carry in one round and one direction.
    pub bandwidth_bits: u64,
    /// The most that an edge did carry in one round and one direction.
    pub max_edge_bits: u64,
    /// The phases, in order of first use.
    pub phases: Vec<Phase>,
}

/// The cost of everything under one name given to [`Node::phase`](crate::Node::phase).
///
/// A message belongs to the phase that its sender was in when it sent or posted it. Vertices may be in
/// different phases at once, so a round goes to the phase of its first transmission, which is from the
/// lowest sender. A round without one goes to the phase that the lowest vertex to run was left in, and a
/// round in which nothing happens goes with the round before.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Phase {
    /// The name. Until a program gives one, it is in the phase `"start"`.
    pub name: &'static str,
    /// Its share of the rounds.
    pub rounds: u64,
    /// Its transmissions.
    pub messages: u64,
    /// Their bits.
    pub bits: u64,
}

/// One message, or one fragment, crossing an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transmission {
    /// The round in which it was transmitted.
    pub round: u64,
    /// The sender.
    pub from: Id,
    /// The receiver.
    pub to: Id,
    /// Its length.
    pub bits: u64,
    /// The phase that it is counted under.
    pub phase: &'static str,
}

/// A hook that is given every transmission: by round, then by sender, then as transmitted.
pub type Trace<'a> = dyn FnMut(Transmission) -> io::Result<()> + Send + 'a;

const FIRST_PHASE: &str = "start";

/// A shard's counts. A phase is known by its index here.
#[derive(Clone)]
pub(crate) struct Tally {
    pub(crate) phases: Vec<Phase>,
    /// For each phase, the round, vertex and serial number of its first use. It is `None` while only implied.
    pub(crate) first_uses: Vec<Option<(u64, Id, u32)>>,
    /// Names by address, which spares comparing their text.
    known: Vec<(&'static str, u32)>,
    /// How many of those were first used before the round in which they were learnt.
    settled: usize,
    learnt: u32,

    pub(crate) max_edge_bits: usize,
}

impl Tally {
    pub(crate) fn new() -> Self {
        let phases = vec![Phase { name: FIRST_PHASE, ..Phase::default() }];
        Self { phases, first_uses: vec![None], known: Vec::new(), settled: 0, learnt: 0, max_edge_bits: 0 }
    }

    /// Forgets the names that are new in this round, since a later stretch of visits may have a lower
    /// vertex that gives them.
    #[inline]
    pub(crate) fn end_stretch(&mut self) {
        self.known.truncate(self.settled);
    }

    #[inline]
    pub(crate) fn enter(&mut self, name: &'static str, round: u64, vertex: Id) -> u32 {
        match self.known.iter().rfind(|known| std::ptr::eq(known.0, name)) {
            Some(known) => known.1,
            None => self.learn(name, round, vertex),
        }
    }

    #[cold]
    fn learn(&mut self, name: &'static str, round: u64, vertex: Id) -> u32 {
        let index = index_of(&mut self.phases, name);
        self.learnt += 1;
        let this_use = Some((round, vertex, self.learnt));
        self.first_uses.resize(self.phases.len(), this_use);
        self.first_uses[index] = self.first_uses[index].min(this_use);
        self.known.push((name, index as u32));
        if self.first_uses[index].is_none_or(|first| first.0 < round) {
            let last = self.known.len() - 1;
            self.known.swap(self.settled, last);
            self.settled += 1;
        }
        index as u32
    }
}

/// Finds a phase, or appends it.
fn index_of(phases: &mut Vec<Phase>, name: &'static str) -> usize {
    phases.iter().position(|phase| phase.name == name).unwrap_or_else(|| {
        phases.push(Phase { name, ..Phase::default() });
        phases.len() - 1
    })
}

/// A shard's choice of a round's phase. The least wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PhaseVote {
    pub(crate) silent: bool,
    pub(crate) vertex: Id,
    pub(crate) phase: &'static str,
}

/// Counts rounds, which belong to no one shard.
#[derive(Default)]
pub(crate) struct Clock {
    /// The last round in which anything happened.
    pub(crate) round: u64,
    phases: Vec<Phase>,
    current: usize,
}

impl Clock {
    pub(crate) fn count(&mut self, round: u64, winner: PhaseVote) {
        let current = self.phases.get_mut(self.current).map(|phase| {
            phase.rounds += round - self.round - 1;
            phase.name
        });
        if current != Some(winner.phase) {
            self.current = index_of(&mut self.phases, winner.phase);
        }
        self.phases[self.current].rounds += 1;
        self.round = round;
    }

    pub(crate) fn report(&self, tallies: &[Tally], bandwidth_bits: u64) -> Report {
        let mut uses: Vec<_> = tallies.iter().flat_map(|t| t.first_uses.iter().zip(&t.phases)).collect();

        uses.sort_by_key(|(first, _)| **first);
        let mut phases = Vec::new();
        for part in uses.into_iter().map(|(_, part)| part).chain(&self.phases) {
            let index = index_of(&mut phases, part.name);
            phases[index].rounds += part.rounds;
            phases[index].messages += part.messages;
            phases[index].bits += part.bits;
        }
        phases.retain(|phase| phase.name != FIRST_PHASE || phase.rounds + phase.messages > 0);
        Report {
            rounds: self.round,
            messages: phases.iter().map(|phase| phase.messages).sum(),
            bits: phases.iter().map(|phase| phase.bits).sum(),
            bandwidth_bits,
            max_edge_bits: tallies.iter().map(|tally| tally.max_edge_bits as u64).max().unwrap_or(0),
            phases,
        }
    }
}

/// What a run computed, and what it cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome<O> {
    /// What each vertex's program returned, by ID.
    pub outputs: Vec<O>,
    /// The rounds, messages and bits.
    pub report: Report,
}

/// An [`Outcome`] of these fields.
pub fn outcome<O>(outputs: Vec<O>, report: Report) -> Outcome<O> {
    Outcome { outputs, report }
}
