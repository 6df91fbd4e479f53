//! The sending side: the bandwidth of edges, and the counting of what crosses them.

use crate::{
    Id, Port, Transmission,
    accounts::report::{PhaseVote, Tally},
    message::bits::Payload,
    options::Rules,
    shard::lists::Lists,
    shard::placement::Placement,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Piece {
    Whole,
    Fragment,
    LastFragment,
}

/// A transmission on its way. It names no port, because a sender does not know the receiver's.
pub(crate) struct Envelope {
    pub(crate) from: Id,
    pub(crate) to: Id,
    pub(crate) piece: Piece,
    pub(crate) payload: Payload,
}

/// One direction of an edge, as its sender sees it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Link {
    pub(crate) from: Id,
    pub(crate) to: Id,
    pub(crate) port: u32,
    pub(crate) dart: u32,
}

/// The one place where bits cross edges and are counted.
pub(crate) struct Wires {
    pub(crate) rules: Rules,
    pub(crate) placement: Placement,
    pub(crate) round: u64,
    /// A vertex does all of a round's sending in one visit, so loads are kept by port, each with the
    /// number of the visit that it belongs to.
    loads: Vec<(u64, usize)>,
    visit: u64,
    /// This round's envelopes by receiving shard, in order of sender.
    pub(crate) outgoing: Vec<Vec<Envelope>>,
    pub(crate) trace: Vec<Transmission>,
    pub(crate) vote: Option<PhaseVote>,
    pub(crate) tally: Tally,
}

impl Wires {
    pub(crate) fn new(rules: Rules, placement: Placement, lists: &Lists) -> Self {
        Self {
            rules,
            round: 0,
            loads: vec![(0, 0); lists.max_degree],
            visit: 0,
            outgoing: (0..placement.shards).map(|_| Vec::new()).collect(),
            placement,
            trace: Vec::new(),
            vote: None,
            tally: Tally::new(),
        }
    }

    #[inline]
    pub(crate) fn begin_visit(&mut self) {
        self.visit += 1;
    }

    #[inline]
    pub(crate) fn load(&self, link: Link) -> usize {
        let (visit, load) = self.loads[link.port as Port];
        if visit == self.visit { load } else { 0 }
    }

    #[inline]
    pub(crate) fn room(&self, link: Link) -> usize {
        self.rules.bandwidth - self.load(link)
    }

    /// Addresses an empty envelope. Once its payload is written, it is either committed or withdrawn.
    #[inline]
    pub(crate) fn draft(&mut self, Link { from, to, .. }: Link, piece: Piece) -> &mut Payload {
        let batch = &mut self.outgoing[self.placement.home(to).shard as usize];
        &mut batch.push_mut(Envelope { from, to, piece, payload: Payload::default() }).payload
    }

    pub(crate) fn withdraw(&mut self, link: Link) -> Payload {
        let draft = self.outgoing[self.placement.home(link.to).shard as usize].pop();
        draft.map(|envelope| envelope.payload).unwrap_or_default()
    }

    /// Counts the draft, which has `bits` bits. The caller has seen that there is room.
    #[inline(always)]
    pub(crate) fn commit(&mut self, link: Link, bits: usize, phase: u32) {
        let Link { from, to, .. } = link;
        let load = self.load(link) + bits;
        debug_assert!(load <= self.rules.bandwidth);
        self.loads[link.port as Port] = (self.visit, load);
        self.tally.max_edge_bits = self.tally.max_edge_bits.max(load);
        let phase = &mut self.tally.phases[phase as usize];
        phase.messages += 1;
        phase.bits += bits as u64;
        if self.vote.is_none_or(|vote| vote.silent) {
            self.vote = Some(PhaseVote { silent: false, vertex: from, phase: phase.name });
        }
        if self.rules.traced {
            self.trace.push(Transmission {
                round: self.round,
                from,
                to,
                bits: bits as u64,
                phase: phase.name,
            });
        }
    }
}
