//! The accounts of a run, on whichever engine: what shards report, and what that adds up to.

use crate::{
    Error, NEVER, Options, Report, Site, Trace, Transmission, Watch,
    accounts::report::{Clock, PhaseVote, Tally},
    options::Rules,
};

/// What one shard did in one round.
pub struct Summary {
    /// The next round in which it has work, if no other shard writes to it.
    pub due: u64,
    pub(crate) vote: Option<PhaseVote>,
    pub(crate) fault: Option<Error>,
    pub(crate) trace: Vec<Transmission>,
}

impl Summary {
    /// Whether the run ends with this round.
    pub fn is_fatal(&self) -> bool {
        self.fault.is_some()
    }
}

/// What is left of a shard after its last round.
pub struct FinalCounts {
    pub(crate) tally: Tally,
    pub(crate) waiting: usize,
    /// The lowest vertex that is still running or sending, or failing that the lowest, which is idle.
    pub(crate) first_busy: Option<(bool, Site)>,
}

/// The course of a whole run, merged from its shards' summaries.
pub struct Progress<'a, 'b> {
    round: u64,
    limit: u64,
    watch: Watch,
    clock: Clock,
    vote: Option<PhaseVote>,
    fault: Option<Error>,
    transmissions: Vec<Transmission>,
    trace: Option<&'a mut Trace<'b>>,
}

impl<'a, 'b> Progress<'a, 'b> {
    /// Before round 1.
    pub fn new(options: &Options, trace: Option<&'a mut Trace<'b>>) -> Self {
        Self {
            round: 1,
            // The round after the last must not be mistaken for `NEVER`.
            limit: options.max_rounds.unwrap_or(NEVER).min(NEVER - 2),
            watch: options.watch.clone(),
            clock: Clock::default(),
            vote: None,
            fault: None,
            transmissions: Vec::new(),
            trace,
        }
    }

    /// The last round that may be run.
    pub fn limit(&self) -> u64 {
        self.limit
    }

    /// What has ended the run, if anything has.
    pub fn fault(&self) -> Option<&Error> {
        self.fault.as_ref()
    }

    /// The round under way.
    pub fn round(&self) -> u64 {
        self.round
    }

    /// Takes a shard's account of the round under way.
    pub fn add(&mut self, summary: Summary) {
        self.vote = self.vote.into_iter().chain(summary.vote).min();
        self.transmissions.extend(summary.trace);
        if let Some(fault) = summary.fault {
            fault.record(&mut self.fault);
        }
    }

    /// Closes the round once every summary is in, and says whether to run `next`, the first in which any
    /// shard has work.
    pub fn advance(&mut self, next: u64) -> bool {
        if let Some(vote) = self.vote.take() {
            self.clock.count(self.round, vote);
        }
        if let Some(trace) = &mut self.trace {
            self.transmissions.sort_by_key(|transmission| transmission.from);
            if let Err(error) = self.transmissions.drain(..).try_for_each(trace) {
                self.fault.get_or_insert(Error::Trace(error));
            }
        }
        if !self.watch.pass(self.round) {
            self.fault.get_or_insert(Error::Cancelled);
        }
        self.round = next;
        self.fault.is_none() && next <= self.limit
    }

    /// The cost, or why the run failed. `final_counts` are by shard.
    pub fn conclude(self, final_counts: Vec<FinalCounts>, rules: Rules) -> Result<Report, Error> {
        if let Some(fault) = self.fault {
            return Err(fault);
        }
        let waiting = final_counts.iter().map(|shard| shard.waiting).sum();
        match final_counts
            .iter()
            .filter_map(|shard| shard.first_busy)
            .min_by_key(|(idle, at)| (*idle, at.vertex))
        {
            Some((_, at)) if self.round != NEVER => {
                Err(Error::RoundLimit { at: Site { round: self.limit, ..at } })
            }
            Some((false, at)) => Err(Error::Stalled { at: Site { round: self.clock.round, ..at }, waiting }),
            _ => {
                let tallies: Vec<_> = final_counts.into_iter().map(|shard| shard.tally).collect();
                Ok(self.clock.report(&tallies, rules.bandwidth as u64))
            }
        }
    }
}
