//! Bit strings up and down the trees. A *parcel* is what one sender has for its root, and gets one reply.

use std::mem::take;

use plansep_congest::{Node, wire};

use super::{Link, Trees};
use crate::Few;
use crate::exchange::Owed;
use crate::packing::{Bits, Reader, ShortBits, width};

/// The model's bandwidth in words, and its least word.
const WORDS: usize = 8;
const LEAST_WORD: usize = 8;

/// The lane and the kind of a message.
const TAGS: usize = 2;

/// The length of a piece that fills an edge for a round, in a network with so many darts.
pub(crate) fn piece_bits(darts: u64) -> usize {
    let bandwidth = WORDS * width(darts.into()).max(LEAST_WORD);
    (bandwidth - TAGS - ShortBits::HEADER).min(ShortBits::LONGEST)
}

wire! {
    enum Upward {
        Piece { bits: ShortBits },
        End { parcels: usize },
    }
}

/// Parcels end to end. Each must show where it ends.
#[derive(Clone, Default)]
pub(crate) struct Parcels {
    pub bits: Bits,
    pub count: usize,
}

impl Parcels {
    pub fn push(&mut self, parcel: &Bits) {
        self.bits.append(parcel);
        self.count += 1;
    }

    /// All of them as one string.
    pub fn joined(&self) -> Bits {
        let mut out = Bits::default();
        out.push_count(self.count);
        out.append(&self.bits);
        out
    }

    pub fn from_joined(joined: &Bits) -> Self {
        let mut input = joined.reader();
        let mut this = Self { count: input.count(), bits: Bits::default() };
        let rest = input.remaining();
        input.copy_to(&mut this.bits, rest);
        this
    }
}

/// Where the parcels that passed a vertex came from, so that the replies need no addresses.
pub(crate) struct Senders {
    own: usize,
    /// In the order of the stream: the children that sent any, and how many.
    children: Few<(Link, usize)>,
}

/// A string on its way out. Without a link it is kept.
struct Outflow {
    link: Option<Link>,
    bits: Bits,
}

impl Outflow {
    /// Appends `count` bits of `source`, and gives `send` each piece that they fill.
    fn write(&mut self, source: &mut Reader, mut count: usize, piece_bits: usize, send: impl Fn(Link, Bits)) {
        while let Some(link) = self.link.filter(|_| self.bits.len() + count >= piece_bits) {
            let room = piece_bits - self.bits.len();
            source.copy_to(&mut self.bits, room);
            count -= room;
            send(link, take(&mut self.bits));
        }
        source.copy_to(&mut self.bits, count);
    }

    fn flush(&mut self, send: impl Fn(Link, Bits)) {
        if let Some(link) = self.link.filter(|_| self.bits.len() > 0) {
            send(link, take(&mut self.bits));
        }
    }
}

/// One tree's gathering at one vertex: its own parcels go first, and then each child's in turn.
struct Gathering {
    out: Outflow,
    /// By child: what has not been passed on, and its number of parcels once all have come.
    waiting: Few<(Bits, Option<usize>)>,
    turn: usize,
    senders: Senders,
}

/// One tree's scattering at one vertex. A reply travels as its length and then its bits.
struct Scattering<'a> {
    senders: &'a Senders,
    input: Bits,
    read: usize,
    own: Vec<Bits>,
    /// The child whose replies are passing, and how many of them have passed.
    turn: usize,
    passed: usize,
    out: Outflow,
    /// What is left of the reply that is passing, its length included.
    left: usize,
}

impl Trees {
    /// Brings all parcels to the roots. Other vertices end with none.
    pub async fn gather(&self, node: &Node, own: Vec<Parcels>) -> (Vec<Parcels>, Vec<Senders>) {
        let send = |link: Link, bits| link.post(node, Upward::Piece { bits: ShortBits(bits) });
        let advance = |index: usize, state: &mut Gathering| {
            while let Some((bits, count)) = state.waiting.get_mut(state.turn) {
                let bits = take(bits);
                state.out.write(&mut bits.reader(), bits.len(), self.piece_bits, send);
                let Some(count) = *count else { return };
                if count > 0 {
                    state.senders.children.push((self.trees[index].children[state.turn], count));
                }
                state.turn += 1;
            }
            state.out.flush(send);
            if let Some(parent) = state.out.link {
                parent.post(node, Upward::End { parcels: state.senders.total() });
            }
        };
        let mut states = Vec::with_capacity(own.len());
        for (index, (tree, own)) in self.trees.iter().zip(own).enumerate() {
            let mut state = Gathering {
                out: Outflow { link: tree.parent, bits: Bits::default() },
                waiting: tree.children.iter().map(|_| Default::default()).collect(),
                turn: 0,
                senders: Senders { own: own.count, children: Few::new() },
            };
            state.out.write(&mut own.bits.reader(), own.bits.len(), self.piece_bits, send);
            advance(index, &mut state);
            states.push(state);
        }
        let children = self.trees.iter().flat_map(|tree| &tree.children);
        let mut owed = Owed::new(node, children.map(|child| child.port));
        while let Some((port, (lane, message))) = owed.next_unsettled().await {
            let link = Link { port, lane };
            let index = self.index(link);
            let child = self.trees[index].children.partition_point(|&other| other < link);
            let (held, count) = &mut states[index].waiting[child];
            match message {
                Upward::Piece { bits } => held.append(&bits.0),
                Upward::End { parcels } => {
                    *count = Some(parcels);
                    owed.settle(port);
                }
            }
            advance(index, &mut states[index]);
        }
        let finish = |state: Gathering| {
            let count = if state.out.link.is_none() { state.senders.total() } else { 0 };
            (Parcels { bits: state.out.bits, count }, state.senders)
        };
        states.into_iter().map(finish).unzip()
    }

    /// Undoes a gathering. Each root has a reply for each parcel, in their order, and other vertices have
    /// none. Returns the replies to this vertex's own parcels.
    pub async fn scatter(&self, node: &Node, senders: &[Senders], replies: Vec<Vec<Bits>>) -> Vec<Vec<Bits>> {
        let (mut states, mut parents) = (Vec::with_capacity(senders.len()), Few::new());
        for ((tree, senders), replies) in self.trees.iter().zip(senders).zip(replies) {
            let mut state = Scattering::new(senders);
            for reply in &replies {
                state.input.push_count(reply.len());
                state.input.append(reply);
            }
            if !state.advance(node, self.piece_bits) {
                parents.extend(tree.parent.map(|parent| parent.port));
            }
            states.push(state);
        }
        let mut owed = Owed::new(node, parents);
        while let Some((port, (lane, ShortBits(bits)))) = owed.next_unsettled().await {
            let state = &mut states[self.index(Link { port, lane })];
            state.input.append(&bits);
            if state.advance(node, self.piece_bits) {
                owed.settle(port);
            }
        }
        states.into_iter().map(|state| state.own).collect()
    }

    /// Gives every vertex the strings of its trees' roots. The others' strings are empty at first.
    pub async fn broadcast(&self, node: &Node, mut strings: Vec<Bits>) -> Vec<Bits> {
        let pass_on = |index: usize, piece: Bits, is_last: bool| {
            for child in &self.trees[index].children {
                child.post(node, (is_last, ShortBits(piece.clone())));
            }
        };
        for index in (0..strings.len()).filter(|&index| self.is_root(index)) {
            let (mut reader, mut is_last) = (strings[index].reader(), false);
            while !is_last {
                let (mut piece, count) = (Bits::default(), reader.remaining().min(self.piece_bits));
                reader.copy_to(&mut piece, count);
                is_last = reader.remaining() == 0;
                pass_on(index, piece, is_last);
            }
        }
        let mut owed = Owed::new(node, self.trees.iter().filter_map(|tree| Some(tree.parent?.port)));
        while let Some((port, (lane, (is_last, ShortBits(piece))))) = owed.next_unsettled().await {
            let index = self.index(Link { port, lane });
            strings[index].append(&piece);
            pass_on(index, piece, is_last);
            if is_last {
                owed.settle(port);
            }
        }
        strings
    }
}

impl Senders {
    /// Whether no parcel passed, so that a scattering has nothing for this vertex to do.
    pub fn is_empty(&self) -> bool {
        self.total() == 0
    }

    fn total(&self) -> usize {
        self.own + self.children.iter().map(|&(_, count)| count).sum::<usize>()
    }
}

impl<'a> Scattering<'a> {
    fn new(senders: &'a Senders) -> Self {
        let out = Outflow { link: None, bits: Bits::default() };
        Self { senders, input: Bits::default(), read: 0, own: Vec::new(), turn: 0, passed: 0, out, left: 0 }
    }

    /// Deals out what has come, and says whether that was all.
    fn advance(&mut self, node: &Node, piece_bits: usize) -> bool {
        let send = |link: Link, bits| link.post(node, ShortBits(bits));
        let mut reader = self.input.reader_at(self.read);
        while self.own.len() < self.senders.own {
            if !reader.has_count() {
                return false;
            }
            let (len, mut reply) = (reader.count(), Bits::default());
            if reader.remaining() < len {
                return false;
            }
            reader.copy_to(&mut reply, len);
            self.own.push(reply);
            self.read = reader.position();
        }
        while let Some(&(link, count)) = self.senders.children.get(self.turn) {
            if self.left == 0 {
                if !reader.has_count() {
                    break;
                }
                let mut ahead = reader.clone();
                self.left = ahead.count() + ahead.position() - reader.position();
            }
            let step = self.left.min(reader.remaining());
            self.out.link = Some(link);
            self.out.write(&mut reader, step, piece_bits, send);
            self.left -= step;
            if self.left > 0 {
                break;
            }
            self.passed += 1;
            if self.passed == count {
                self.out.flush(send);
                (self.turn, self.passed) = (self.turn + 1, 0);
            }
        }
        // What has passed is dropped, or every vertex would hold all its subtree's replies.
        let (mut rest, count) = (Bits::default(), reader.remaining());
        reader.copy_to(&mut rest, count);
        (self.input, self.read) = (rest, 0);
        self.turn == self.senders.children.len()
    }
}
