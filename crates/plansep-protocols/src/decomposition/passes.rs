//! Passes of bit strings through the whole decomposition, from leader to leader.
//!
//! The *parts* of a bag are its two children, or in a leaf the edges that belong to it. Their strings reach
//! its leader in the same order on every pass. Nothing waits for another bag of its level, unless the two
//! share a vertex.

use std::collections::BTreeMap;

use plansep_congest::{Node, Port, Wire};

use super::{Bag, BagName, Decomposition};
use crate::exchange::exchange;
use crate::packing::Bits;
use crate::streams::{Parcels, Senders};

/// The way that a pass up took, by level and bag. A pass down retraces it.
pub(crate) struct Ascent(Vec<Vec<Senders>>);

/// A part for which a vertex speaks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Speaker {
    Edge(Port),
    Child(BagName),
}

impl Decomposition {
    /// The parts of `bag` that this vertex owns or leads.
    fn speakers(&self, bag: &Bag) -> Vec<Speaker> {
        if bag.is_leaf {
            let owned = bag.edges.iter().filter(|edge| self.owns[edge.port] && edge.belongs(&self.owns));
            return owned.map(|edge| Speaker::Edge(edge.port)).collect();
        }
        let below = &self.levels[bag.name.level() as usize + 1].bags;
        let leads = |name: &BagName| {
            below.binary_search_by_key(name, |child| child.name).is_ok_and(|index| below[index].is_leader)
        };
        bag.name.children().into_iter().filter(leads).map(Speaker::Child).collect()
    }

    /// Each owner sends the string of its `edge`. Each leader `merge`s its parts' strings into the bag's.
    pub async fn ascend(
        &self,
        node: &Node,
        edge: &dyn Fn(Port) -> Bits,
        merge: &mut dyn FnMut(&Bag, Parcels) -> Bits,
    ) -> Ascent {
        let mut merged: BTreeMap<BagName, Bits> = BTreeMap::new();
        let mut ascent = Vec::with_capacity(self.levels.len());
        for level in self.levels.iter().rev() {
            let own = |bag: &Bag| {
                let mut parcels = Parcels::default();
                for speaker in self.speakers(bag) {
                    match speaker {
                        Speaker::Edge(port) => parcels.push(&edge(port)),
                        Speaker::Child(name) => parcels.push(&merged[&name]),
                    }
                }
                parcels
            };
            let (gathered, senders) = level.trees.gather(node, level.bags.iter().map(own).collect()).await;
            let led = level.bags.iter().zip(gathered).filter(|(bag, _)| bag.is_leader);
            merged = led.map(|(bag, parcels)| (bag.name, merge(bag, parcels))).collect();
            ascent.push(senders);
        }
        ascent.reverse();
        Ascent(ascent)
    }

    /// Each leader `split`s its bag's string, which is empty at the root, into one for each part. Returns by
    /// port the strings of the edges that this vertex owns.
    pub async fn descend(
        &self,
        node: &Node,
        ascent: &Ascent,
        split: &mut dyn FnMut(&Bag, &Bits) -> Vec<Bits>,
    ) -> Vec<Option<Bits>> {
        let mut received = BTreeMap::from([(Speaker::Child(BagName::ROOT), Bits::default())]);
        for (level, senders) in self.levels.iter().zip(&ascent.0) {
            let replies = |bag: &Bag| {
                if bag.is_leader { split(bag, &received[&Speaker::Child(bag.name)]) } else { Vec::new() }
            };
            let replies = level.bags.iter().map(replies).collect();
            let own = level.trees.scatter(node, senders, replies).await;
            for (bag, strings) in level.bags.iter().zip(own) {
                received.extend(self.speakers(bag).into_iter().zip(strings));
            }
        }
        node.ports().map(|port| received.remove(&Speaker::Edge(port))).collect()
    }
}

/// Tells the other end of each edge the pair that its owner holds. Each end sees the pair from its own side.
pub(crate) async fn share_pairs<T: Wire + Copy>(node: &Node, owned: Vec<Option<[T; 2]>>) -> Vec<[T; 2]> {
    let ports: Vec<Port> = node.ports().collect();
    let turned = |port: Port| owned[port].map(|[near, far]| [far, near]);
    let heard = exchange(node, &ports, turned).await;
    owned.into_iter().zip(heard).filter_map(|(own, theirs)| own.or(theirs)).collect()
}
