//! The messages of a distributed run, in bounded memory.

use plansep::Vertex;

const MAX_MESSAGES: usize = 250_000;
const MAX_MESSAGES_IN_ROUND: usize = 8192;
const MAX_ROUNDS: usize = 20_000;
const MAX_BARS: u64 = 1024;
const MAX_PHASES: usize = 48;

/// The rounds of a run, for [`Picture::replay`](crate::Picture::replay).
///
/// It counts every message, and keeps up to 250,000 of them. Beyond that, or beyond 20,000 rounds, it keeps
/// every second round, then every fourth, and so on. Of a round it keeps an even sample of up to 8,192.
#[derive(Clone, Debug, Default)]
pub struct Replay {
    /// In order of first use.
    pub(crate) phases: Vec<Phase>,
    /// The rounds that were kept, of those with messages.
    pub(crate) frames: Vec<Frame>,
    /// Messages by phase, for each run of [`bar_width`](Self::bar_width) rounds from round 1.
    pub(crate) bars: Vec<[u64; MAX_PHASES]>,
    pub(crate) last_round: u64,
    /// One more than the greatest vertex.
    pub(crate) vertex_count: usize,
    kept: usize,
    frame_halvings: u32,
    bar_halvings: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Phase {
    pub(crate) name: &'static str,
    pub(crate) first_round: u64,
    pub(crate) messages: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    pub(crate) round: u64,
    /// All of the round's messages, kept or not.
    pub(crate) count: u64,
    /// The ends and the phase.
    pub(crate) messages: Vec<([Vertex; 2], u8)>,
    halvings: u32,
}

impl Replay {
    /// Adds a message from `ends[0]` to `ends[1]`, in constant amortised time. Rounds count from 1, and
    /// come in order; an earlier one counts as the latest.
    pub fn record(&mut self, round: u64, ends: [Vertex; 2], phase: &'static str) {
        let round = round.max(self.last_round).max(1);
        self.last_round = round;
        self.vertex_count = self.vertex_count.max(ends[0].max(ends[1]).index() + 1);
        let phase = self.phase(phase, round);
        self.phases[phase].messages += 1;
        self.bar(round)[phase] += 1;
        if !(round - 1).is_multiple_of(self.stride()) {
            return;
        }
        if self.frames.last().is_none_or(|frame| frame.round != round) {
            self.frames.push(Frame { round, ..Frame::default() });
        }
        let Some(frame) = self.frames.last_mut() else { return };
        if frame.count.is_multiple_of(1 << frame.halvings) {
            frame.messages.push((ends, phase as u8));
            self.kept += 1;
        }
        frame.count += 1;
        if frame.messages.len() > MAX_MESSAGES_IN_ROUND {
            self.kept -= frame.messages.len() / 2;
            frame.messages = frame.messages.iter().copied().step_by(2).collect();
            frame.halvings += 1;
        }
        while self.kept > MAX_MESSAGES || self.frames.len() > MAX_ROUNDS {
            self.halve();
        }
    }

    /// The distance between the rounds that are kept.
    pub(crate) fn stride(&self) -> u64 {
        1 << self.frame_halvings
    }

    pub(crate) fn bar_width(&self) -> u64 {
        1 << self.bar_halvings
    }

    /// Drops every second one of the rounds that are kept.
    pub(crate) fn halve(&mut self) {
        self.frame_halvings += 1;
        let stride = self.stride();
        self.frames.retain(|frame| (frame.round - 1).is_multiple_of(stride));
        self.kept = self.frames.iter().map(|frame| frame.messages.len()).sum();
    }

    fn phase(&mut self, name: &'static str, round: u64) -> usize {
        let known = self.phases.iter().rposition(|phase| phase.name == name);
        known.unwrap_or_else(|| {
            if self.phases.len() < MAX_PHASES {
                let name = if self.phases.len() + 1 == MAX_PHASES { "other phases" } else { name };
                self.phases.push(Phase { name, first_round: round, messages: 0 });
            }
            self.phases.len() - 1
        })
    }

    fn bar(&mut self, round: u64) -> &mut [u64; MAX_PHASES] {
        while (round - 1) >> self.bar_halvings >= MAX_BARS {
            let sum =
                |pair: &[[u64; MAX_PHASES]]| std::array::from_fn(|at| pair.iter().map(|bar| bar[at]).sum());
            self.bars = self.bars.chunks(2).map(sum).collect();
            self.bar_halvings += 1;
        }
        let index = ((round - 1) >> self.bar_halvings) as usize;
        self.bars.resize(index + 1, [0; MAX_PHASES]);
        &mut self.bars[index]
    }
}
