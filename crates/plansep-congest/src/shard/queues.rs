//! Posted messages that wait at their sender for bandwidth.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, VecDeque},
    mem::{replace, swap},
};

use crate::{
    NONE,
    message::bits::Payload,
    shard::lists::Lists,
    shard::outbox::{Link, Piece, Wires},
};

/// Items that are used again, by index.
#[derive(Default)]
struct Pool<T> {
    items: Vec<T>,
    free: Vec<u32>,
}

impl<T: Default> Pool<T> {
    #[inline]
    fn lend(&mut self) -> u32 {
        self.free.pop().unwrap_or_else(|| {
            assert!(self.items.len() < NONE as usize, "a shard holds fewer than 2^32 queued messages");
            self.items.push(T::default());
            self.items.len() as u32 - 1
        })
    }
}

/// An encoded message and the phase that pays for it. A free parcel's payload is empty.
#[derive(Default)]
struct Parcel {
    payload: Payload,
    phase: u32,
}

/// A ranked parcel. The least goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Contender {
    rank: u128,
    serial: u64,
    parcel: u32,
}

/// What waits on one link.
#[derive(Default)]
struct Queue {
    link: Link,
    /// Parcels whose order is final. They go before all contenders.
    settled: VecDeque<u32>,
    /// How much of the first settled parcel has gone in fragments.
    sent: usize,
    /// Ranked parcels that a later one may still overtake, and the fence that they were posted after.
    /// The least is kept out of the heap, since it is usually the only one.
    leader: Option<Contender>,
    others: BinaryHeap<Reverse<Contender>>,
    fence: u64,
    /// The vertex's next queue.
    next: u32,
}

impl Queue {
    #[inline]
    fn pop_contender(&mut self) -> Option<u32> {
        let parcel = self.leader?.parcel;
        self.leader = if self.others.is_empty() { None } else { self.others.pop().map(|next| next.0) };
        Some(parcel)
    }

    #[inline]
    fn settle(&mut self) {
        while let Some(parcel) = self.pop_contender() {
            self.settled.push_back(parcel);
        }
    }

    /// Transmits what this round has room for, and says whether that was all.
    #[inline]
    fn drain(&mut self, parcels: &mut Pool<Parcel>, wires: &mut Wires) -> bool {
        while let Some(index) = self.settled.front().copied().or(self.leader.map(|leader| leader.parcel)) {
            let parcel = &mut parcels.items[index as usize];
            let (len, room) = (parcel.payload.len(), wires.room(self.link));
            let whole = len <= wires.rules.bandwidth;
            if room < if whole { len } else { 1 } {
                return false;
            }
            self.settled.pop_front().or_else(|| self.pop_contender());
            if whole {
                swap(wires.draft(self.link, Piece::Whole), &mut parcel.payload);
                wires.commit(self.link, len, parcel.phase);
            } else if !self.send_fragment(parcel, room, wires) {
                self.settled.push_front(index);
                return false;
            }
            parcels.free.push(index);
        }
        true
    }

    /// Says whether the fragment was the last.
    #[cold]
    fn send_fragment(&mut self, parcel: &mut Parcel, room: usize, wires: &mut Wires) -> bool {
        let bits = room.min(parcel.payload.len() - self.sent);
        let last = self.sent + bits == parcel.payload.len();
        let piece = if last { Piece::LastFragment } else { Piece::Fragment };
        wires.draft(self.link, piece).append(&parcel.payload, self.sent, bits);
        wires.commit(self.link, bits, parcel.phase);
        self.sent += bits;
        if last {
            (self.sent, parcel.payload) = (0, Payload::default());
        }
        last
    }
}

/// Queues are lent to links while they have a backlog. A vertex holds the `head` of a list of its own.
pub(crate) struct Queues {
    queues: Pool<Queue>,
    parcels: Pool<Parcel>,
    /// By dart: 1 + the index of its queue, or 0.
    lent: Vec<u32>,
    serial: u64,
}

impl Queues {
    pub(crate) fn new(lists: &Lists) -> Self {
        let lent = vec![0; lists.neighbours.len()];
        Self { queues: Pool::default(), parcels: Pool::default(), lent, serial: 0 }
    }

    #[inline]
    pub(crate) fn is_idle(&self, head: u32, link: Link) -> bool {
        head == NONE || self.lent[link.dart as usize] == 0
    }

    /// Queues an empty message for the caller to write. A ranked one has its fence and its rank as `place`.
    #[inline(always)]
    pub(crate) fn push(
        &mut self,
        head: &mut u32,
        link: Link,
        phase: u32,
        place: Option<(u64, u128)>,
    ) -> &mut Payload {
        let index = if self.is_idle(*head, link) {
            let index = self.queues.lend();
            let queue = &mut self.queues.items[index as usize];
            (queue.link, queue.next) = (link, replace(head, index));
            self.lent[link.dart as usize] = index + 1;
            index
        } else {
            self.lent[link.dart as usize] - 1
        };
        let (queue, parcel) = (&mut self.queues.items[index as usize], self.parcels.lend());
        if let Some((fence, rank)) = place {
            if replace(&mut queue.fence, fence) != fence {
                queue.settle();
            }
            self.serial += 1;
            let contender = Contender { rank, serial: self.serial, parcel };
            match &mut queue.leader {
                None => queue.leader = Some(contender),
                Some(leader) if rank < leader.rank => queue.others.push(Reverse(replace(leader, contender))),
                Some(_) => queue.others.push(Reverse(contender)),
            }
        } else {
            queue.settle();
            queue.settled.push_back(parcel);
        }
        let parcel = &mut self.parcels.items[parcel as usize];
        parcel.phase = phase;
        &mut parcel.payload
    }

    /// Transmits from each of a vertex's queues, and takes back those that run empty.
    pub(crate) fn drain(&mut self, head: &mut u32, wires: &mut Wires) {
        let mut index = replace(head, NONE);
        while let Some(queue) = self.queues.items.get_mut(index as usize) {
            let next = queue.next;
            if queue.drain(&mut self.parcels, wires) {
                self.lent[queue.link.dart as usize] = 0;
                self.queues.free.push(index);
            } else {
                queue.next = replace(head, index);
            }
            index = next;
        }
    }
}
