//! The sending side: the bandwidth of edges, and the queues that wait for it.

use std::{
    cmp::Ordering,
    collections::{BinaryHeap, VecDeque},
};

use crate::{
    Encoder, Id, NONE, Port, Transmission,
    bits::Payload,
    report::{Claim, Tally},
    share::{Placement, Share},
};

/// The sizes and switches that all shards of a run agree on.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) word: u32,
    pub(crate) bandwidth: usize,
    pub(crate) traced: bool,
}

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

/// An encoded message and the phase that pays for it.
pub(crate) struct Parcel {
    pub(crate) payload: Payload,
    pub(crate) phase: u32,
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
    pub(crate) claim: Option<Claim>,
    pub(crate) tally: Tally,
}

impl Wires {
    pub(crate) fn new(rules: Rules, placement: Placement, share: &Share) -> Self {
        Self {
            rules,
            round: 0,
            loads: vec![(0, 0); share.max_degree],
            visit: 0,
            outgoing: (0..placement.shards).map(|_| Vec::new()).collect(),
            placement,
            trace: Vec::new(),
            claim: None,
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

    /// The caller has seen that there is room.
    #[inline]
    pub(crate) fn transmit(&mut self, link: Link, piece: Piece, Parcel { payload, phase }: Parcel) {
        let (Link { from, to, .. }, bits) = (link, payload.len());
        let load = self.load(link) + bits;
        debug_assert!(load <= self.rules.bandwidth);
        self.loads[link.port as Port] = (self.visit, load);
        self.tally.max_edge_bits = self.tally.max_edge_bits.max(load);
        let phase = &mut self.tally.phases[phase as usize];
        phase.messages += 1;
        phase.bits += bits as u64;
        if self.claim.is_none_or(|claim| claim.silent) {
            self.claim = Some(Claim { silent: false, vertex: from, phase: phase.name });
        }
        if self.rules.traced {
            self.trace.push(Transmission { round: self.round, from, to, bits: bits as u64 });
        }
        self.outgoing[self.placement.home(to).shard as usize].push(Envelope { from, to, piece, payload });
    }
}

/// A ranked message. The greatest goes first.
struct Contender {
    rank: u128,
    serial: u64,
    parcel: Parcel,
}

impl Ord for Contender {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (other.rank, other.serial).cmp(&(self.rank, self.serial))
    }
}

impl PartialOrd for Contender {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Contender {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Contender {}

/// What waits on one link.
#[derive(Default)]
struct Queue {
    link: Link,
    /// Messages whose order is final. They go before all contenders.
    settled: VecDeque<Parcel>,
    /// How much of the first settled message has gone in fragments.
    sent: usize,
    /// Ranked messages that a later one may still overtake, and the fence that they were posted after.
    contenders: BinaryHeap<Contender>,
    fence: u64,
    /// The vertex's next queue.
    next: u32,
}

impl Queue {
    fn settle(&mut self) {
        while let Some(contender) = self.contenders.pop() {
            self.settled.push_back(contender.parcel);
        }
    }

    /// Transmits what this round has room for, and says whether that was all.
    fn drain(&mut self, wires: &mut Wires) -> bool {
        loop {
            let Some(first) = self.settled.front().or(self.contenders.peek().map(|first| &first.parcel))
            else {
                return true;
            };
            let (len, room) = (first.payload.len(), wires.room(self.link));
            let whole = len <= wires.rules.bandwidth;
            if room < if whole { len } else { 1 } {
                return false;
            }
            let first = self.settled.pop_front().or_else(|| self.contenders.pop().map(|first| first.parcel));
            let Some(parcel) = first else { return true };
            if whole {
                wires.transmit(self.link, Piece::Whole, parcel);
            } else {
                self.send_fragment(parcel, room, wires);
            }
        }
    }

    #[cold]
    fn send_fragment(&mut self, parcel: Parcel, room: usize, wires: &mut Wires) {
        let left = parcel.payload.len() - self.sent;
        let mut out = Encoder::new(wires.rules.word);
        out.copy(&parcel.payload, self.sent, left.min(room));
        let fragment = Parcel { payload: out.finish(), phase: parcel.phase };
        if left <= room {
            self.sent = 0;
            wires.transmit(self.link, Piece::LastFragment, fragment);
        } else {
            self.sent += room;
            self.settled.push_front(parcel);
            wires.transmit(self.link, Piece::Fragment, fragment);
        }
    }
}

/// A pool of queues, lent to links while they have a backlog. A vertex holds the `head` of a list of its own.
pub(crate) struct Queues {
    pool: Vec<Queue>,
    free: Vec<u32>,
    /// By dart: 1 + the index of its queue, or 0.
    lent: Vec<u32>,
    serial: u64,
}

impl Queues {
    pub(crate) fn new(share: &Share) -> Self {
        Self { pool: Vec::new(), free: Vec::new(), lent: vec![0; share.neighbours.len()], serial: 0 }
    }

    #[inline]
    pub(crate) fn is_idle(&self, head: u32, link: Link) -> bool {
        head == NONE || self.lent[link.dart as usize] == 0
    }

    #[inline]
    fn queue(&mut self, head: &mut u32, link: Link) -> &mut Queue {
        let lent = &mut self.lent[link.dart as usize];
        if *lent == 0 {
            let index = self.free.pop().unwrap_or_else(|| {
                self.pool.push(Queue::default());
                self.pool.len() as u32 - 1
            });
            let queue = &mut self.pool[index as usize];
            (queue.link, queue.next) = (link, *head);
            (*head, *lent) = (index, index + 1);
        }
        &mut self.pool[*lent as usize - 1]
    }

    pub(crate) fn push(&mut self, head: &mut u32, link: Link, parcel: Parcel) {
        let queue = self.queue(head, link);
        queue.settle();
        queue.settled.push_back(parcel);
    }

    #[inline]
    pub(crate) fn push_ranked(&mut self, head: &mut u32, link: Link, fence: u64, rank: u128, parcel: Parcel) {
        self.serial += 1;
        let contender = Contender { rank, serial: self.serial, parcel };
        let queue = self.queue(head, link);
        if std::mem::replace(&mut queue.fence, fence) != fence {
            queue.settle();
        }
        queue.contenders.push(contender);
    }

    /// Transmits from each of a vertex's queues, and takes back those that run empty.
    pub(crate) fn drain(&mut self, head: &mut u32, wires: &mut Wires) {
        let mut index = std::mem::replace(head, NONE);
        while let Some(queue) = self.pool.get_mut(index as usize) {
            let next = queue.next;
            if queue.drain(wires) {
                self.lent[queue.link.dart as usize] = 0;
                self.free.push(index);
            } else {
                queue.next = std::mem::replace(head, index);
            }
            index = next;
        }
    }
}
