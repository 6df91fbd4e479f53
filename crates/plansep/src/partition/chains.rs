//! Balances parts by shifting one vertex along each step of a chain, from a part that is too heavy to one with room.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::parts::Parts;
use super::strays::all_but_heaviest;
use crate::Vertex;
use crate::tuning::partition::{CHAIN_JOIN_SEARCH, CHAIN_ROUNDS, CHAINS_PER_ROUND};

/// A vertex that could move to a neighbouring part.
#[derive(Clone, Copy)]
struct Offer {
    vertex: Vertex,
    to: u32,
    /// By how much the cut would grow, and at least 0.
    loss: u32,
}

/// The end of a chain: an offer, and the link before it.
#[derive(Clone, Copy)]
struct Link {
    offer: Offer,
    /// Of the vertex, and once it `is_weighed`, of all that must go with it.
    load: u64,
    is_weighed: bool,
    before: Option<usize>,
}

/// No move splits a part.
pub(super) fn balance(parts: &mut Parts) {
    for _ in 0..CHAIN_ROUNDS {
        let excess = parts.excess();
        if excess == 0 {
            return;
        }
        parts.tidy();
        let count = parts.bounds.count();
        let mut chains =
            Chains { offers: offers(parts), received: vec![u64::MAX; count], reached: Vec::new() };
        for heavy in 0..count {
            for _ in 0..CHAINS_PER_ROUND {
                if parts.loads[heavy] <= parts.bounds.limits[heavy] || !chains.relieve(parts, heavy as u32) {
                    break;
                }
            }
        }
        if parts.excess() >= excess {
            return;
        }
    }
}

/// Each part that is too heavy gives a vertex to a neighbour whose vertices are lighter on average, even if that has no
/// room. A chain could not pass on so heavy a vertex, but several chains can then make up for it.
pub(super) fn push_to_lighter_vertices(parts: &mut Parts) {
    parts.tidy();
    let mean = |parts: &Parts, part: usize| parts.loads[part] / u64::from(parts.sizes[part]);
    for (own, mut offers) in offers(parts).into_iter().enumerate() {
        offers.retain(|offer| mean(parts, offer.to as usize) < mean(parts, own));
        offers.sort_by_key(|offer| (mean(parts, offer.to as usize), offer.loss));
        for Offer { vertex, to, .. } in offers {
            if parts.loads[own] <= parts.bounds.limits[own] {
                break;
            }
            let is_there = parts.of[vertex] as usize == own && parts.ties_to(vertex, to) > 0;
            if is_there && parts.may_leave(vertex, CHAIN_JOIN_SEARCH) {
                parts.shift(vertex, to);
            }
        }
    }
}

/// By the part that makes them.
fn offers(parts: &Parts) -> Vec<Vec<Offer>> {
    let (mut offers, mut others) = (vec![Vec::new(); parts.bounds.count()], Vec::new());
    let mut ties = vec![0; parts.bounds.count()];
    let rows = parts.level.graph.rows;
    for &vertex in parts.border.iter().filter(|&&v| parts.level.graph.load(v) > 0 && parts.is_movable(v)) {
        for dart in rows.span(vertex) {
            let part = parts.of[rows.head[dart]];
            others.extend((ties[part as usize] == 0).then_some(part));
            ties[part as usize] += parts.level.edge_weight(dart);
        }
        let (own, inside) = (parts.of[vertex], parts.ties[vertex].all - parts.ties[vertex].outside);
        for to in others.drain(..) {
            let loss = inside.saturating_sub(std::mem::take(&mut ties[to as usize]));
            offers[own as usize].extend((to != own).then_some(Offer { vertex, to, loss }));
        }
    }
    offers
}

struct Chains {
    offers: Vec<Vec<Offer>>,
    /// By part: the least load with which a chain of this search has come there.
    received: Vec<u64>,
    reached: Vec<u32>,
}

impl Chains {
    /// Finds the cheapest chain from `heavy`, and shifts along it. Returns whether all of it could be shifted.
    fn relieve(&mut self, parts: &mut Parts, heavy: u32) -> bool {
        crate::cancel::checkpoint();
        let chain = self.cheapest(parts, heavy);
        self.reached.drain(..).for_each(|part| self.received[part as usize] = u64::MAX);
        // From the far end, so that each part has made room before it receives.
        !chain.is_empty()
            && chain.into_iter().all(|offer| {
                let bundle = bundle(parts, offer);
                bundle.iter().for_each(|&v| parts.shift(v, offer.to));
                !bundle.is_empty()
            })
    }

    /// The offers of the chain from its far end, by Dijkstra's algorithm. It is empty if there is none.
    fn cheapest(&mut self, parts: &mut Parts, heavy: u32) -> Vec<Offer> {
        /// A unit of loss counts as much as so many steps.
        const STEPS_PER_LOSS: u64 = 5;
        let graph = parts.level.graph;
        let (mut links, mut queue) = (Vec::<Link>::new(), BinaryHeap::new());
        // The chain so far, its cost, and the part at its end.
        let (mut last, mut cost, mut part) = (None, 0, heavy);
        self.receive(heavy, 0);
        loop {
            for &offer in self.offers[part as usize].iter().filter(|offer| parts.of[offer.vertex] == part) {
                let load = graph.load(offer.vertex);
                if load < self.received[offer.to as usize] {
                    queue.push(Reverse((cost + STEPS_PER_LOSS * u64::from(offer.loss) + 1, links.len())));
                    links.push(Link { offer, load, is_weighed: false, before: last });
                }
            }
            let Link { offer, load, .. } = loop {
                let Some(Reverse((reached_at, at))) = queue.pop() else { return Vec::new() };
                let link = links[at];
                if link.load >= self.received[link.offer.to as usize]
                    || chain(&links, link.before).any(|earlier| earlier.offer.to == link.offer.to)
                {
                    continue;
                }
                if link.is_weighed {
                    (last, cost) = (Some(at), reached_at);
                    break link;
                }
                let load = bundle(parts, link.offer).iter().map(|&v| graph.load(v)).sum();
                if load >= link.before.map_or(1, |before| excess_after(parts, links[before]).max(1)) {
                    links[at] = Link { load, is_weighed: true, ..link };
                    // A heavy bundle is harder to pass on.
                    queue.push(Reverse((reached_at + load / link.load - 1, at)));
                }
            };
            if parts.loads[offer.to as usize] + load <= parts.bounds.limits[offer.to as usize] {
                return chain(&links, last).map(|link| link.offer).collect();
            }
            self.receive(offer.to, load);
            part = offer.to;
        }
    }

    fn receive(&mut self, part: u32, load: u64) {
        self.received[part as usize] = load;
        self.reached.push(part);
    }
}

/// The vertex, with the branches of its part that hang on it alone. It is empty if the offer cannot be taken.
fn bundle(parts: &mut Parts, Offer { vertex, to, .. }: Offer) -> Vec<Vertex> {
    let (graph, own) = (parts.level.graph, parts.of[vertex]);
    if parts.sizes[own as usize] == 1 || parts.ties_to(vertex, to) == 0 {
        return Vec::new();
    } else if parts.may_leave(vertex, CHAIN_JOIN_SEARCH) {
        return vec![vertex];
    } else if parts.sizes[own as usize] as usize > CHAIN_JOIN_SEARCH {
        return Vec::new();
    }
    let around: Vec<Vertex> =
        graph.rows.neighbours(vertex).iter().copied().filter(|&u| parts.of[u] == own).collect();
    parts.of[vertex] = to;
    let pieces = parts.joins.pieces(graph.rows, &parts.of, &around);
    parts.of[vertex] = own;
    all_but_heaviest(graph, pieces).chain([vertex]).collect()
}

/// The links from `end` back to the heavy part.
fn chain(links: &[Link], end: Option<usize>) -> impl Iterator<Item = Link> {
    std::iter::successors(end, |&at| links[at].before).map(|at| links[at])
}

/// The load that the part at the end of `link` must pass on.
fn excess_after(parts: &Parts, Link { offer, load, .. }: Link) -> u64 {
    let (own, limit) = (parts.loads[offer.to as usize], parts.bounds.limits[offer.to as usize]);
    (own + load).saturating_sub(limit.max(own))
}
