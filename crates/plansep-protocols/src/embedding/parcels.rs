//! What travels to and from a leader, as bit strings. A leader that has failed replies with empty ones.

use plansep_congest::Id;

use super::preorder::Span;
use crate::packing::{Bits, Reader, width};
use crate::streams::Parcels;

/// A place in the clockwise order round a vertex. Keys compare lexicographically.
pub(super) type Key = Vec<u32>;

/// One bundle, and then in preorder the tree that hangs from it.
pub(super) type StandIn = Vec<Item>;

#[derive(Clone, Copy)]
pub(super) enum Item {
    Bundle { target: Id },
    Node { is_rigid: bool, parts: usize },
}

/// What one vertex tells a new leader.
pub(super) enum Parcel {
    /// Its reply has a key for each of its neighbours, which are sorted.
    Core { id: Id, neighbours: Vec<Id> },
    /// Its reply has a key for each vertex of the core that names it, in their order.
    Target { id: Id },
    /// Its reply has each of its bundles, clockwise.
    Child(StandIn),
}

/// A bundle, by its number in its stand-in, and its key at its target.
pub(super) struct Placed {
    pub bundle: usize,
    pub key: Key,
}

/// Spends on an ID or a preorder number just the bits that the network's size needs.
#[derive(Clone, Copy)]
pub(super) struct Code {
    id_bits: usize,
}

impl Code {
    pub fn new(vertices: u64) -> Self {
        Self { id_bits: width(vertices.into()) }
    }

    fn push_id(self, out: &mut Bits, id: Id) {
        out.push_fixed(id.into(), self.id_bits);
    }

    fn id(self, input: &mut Reader) -> Id {
        input.fixed(self.id_bits) as Id
    }

    pub fn write_tips(self, tips: &[Span]) -> Bits {
        let mut out = Bits::default();
        for tip in tips {
            self.push_id(&mut out, tip.start);
            self.push_id(&mut out, tip.end);
        }
        out
    }

    pub fn read_tips(self, bits: &Bits) -> Vec<Span> {
        read_all(bits, |input| Span { start: self.id(input), end: self.id(input) })
    }

    pub fn write(self, parcel: &Parcel) -> Bits {
        let mut out = Bits::default();
        out.push_flag(matches!(parcel, Parcel::Child(_)));
        match parcel {
            Parcel::Core { id, neighbours } => self.push_vertex(&mut out, *id, neighbours),
            Parcel::Target { id } => self.push_vertex(&mut out, *id, &[]),
            Parcel::Child(stand_in) => {
                out.push_count(stand_in.len());
                for &item in stand_in {
                    self.push_item(&mut out, item);
                }
            }
        }
        out
    }

    fn push_vertex(self, out: &mut Bits, id: Id, neighbours: &[Id]) {
        self.push_id(out, id);
        out.push_count(neighbours.len());
        for &neighbour in neighbours {
            self.push_id(out, neighbour);
        }
    }

    fn push_item(self, out: &mut Bits, item: Item) {
        out.push_flag(matches!(item, Item::Bundle { .. }));
        match item {
            Item::Bundle { target } => self.push_id(out, target),
            Item::Node { is_rigid, parts } => {
                out.push_flag(is_rigid);
                out.push_count(parts);
            }
        }
    }

    pub fn read_parcels(self, parcels: &Parcels) -> Vec<Parcel> {
        read_all(&parcels.bits, |input| {
            if input.flag() {
                return Parcel::Child((0..input.count()).map(|_| self.item(input)).collect());
            }
            let id = self.id(input);
            match input.count() {
                0 => Parcel::Target { id },
                count => Parcel::Core { id, neighbours: (0..count).map(|_| self.id(input)).collect() },
            }
        })
    }

    fn item(self, input: &mut Reader) -> Item {
        if input.flag() {
            Item::Bundle { target: self.id(input) }
        } else {
            Item::Node { is_rigid: input.flag(), parts: input.count() }
        }
    }
}

fn read_all<T>(bits: &Bits, read: impl Fn(&mut Reader) -> T) -> Vec<T> {
    let (mut input, mut all) = (bits.reader(), Vec::new());
    while input.remaining() > 0 {
        all.push(read(&mut input));
    }
    all
}

fn push_key(out: &mut Bits, key: &Key) {
    out.push_count(key.len());
    for &place in key {
        out.push_count(place as usize);
    }
}

fn key(input: &mut Reader) -> Key {
    (0..input.count()).map(|_| input.count() as u32).collect()
}

pub(super) fn write_keys(keys: impl Iterator<Item = Key>) -> Bits {
    let mut out = Bits::default();
    for key in keys {
        push_key(&mut out, &key);
    }
    out
}

pub(super) fn read_keys(bits: &Bits) -> Vec<Key> {
    read_all(bits, key)
}

pub(super) fn write_order(order: impl Iterator<Item = Placed>) -> Bits {
    let mut out = Bits::default();
    for placed in order {
        out.push_count(placed.bundle);
        push_key(&mut out, &placed.key);
    }
    out
}

pub(super) fn read_order(bits: &Bits) -> Vec<Placed> {
    read_all(bits, |input| Placed { bundle: input.count(), key: key(input) })
}
