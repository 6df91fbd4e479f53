//! One phase of Borůvka's merging. Each part points to a *target* across its lightest exit. Cole and
//! Vishkin's colouring breaks the symmetry, so that the parts merge in stars without coin flips.

use plansep_congest::{Id, Node, Wire, wire};

use super::{Exit, Forest, Link, Parts, subtract, swap};
use crate::add;
use crate::shortcuts::{Answers, PartId};

/// Names of 64 bits give 128 colours without a message, and then 14, 8 and 6.
const COLOURING_STEPS: usize = 3;
const COLOURS: u8 = 6;

wire! {
    /// An exit, as its part compares it with the others.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub(super) struct Choice {
        weight: u64,
        target: PartId,
        vertex: Id,
        link: usize,
    }

    /// What a part has heard of the moves next to it.
    #[derive(Clone, Copy, Default)]
    struct News {
        /// The part that its target joins.
        target_joins: Option<PartId>,
        /// Whether some part joins it.
        is_joined: bool,
    }
}

impl Choice {
    fn new(node: &Node, links: &[Link], exit: &Exit) -> Self {
        Self { weight: links[exit.link].weight, target: exit.to, vertex: node.id(), link: exit.link }
    }
}

impl News {
    fn merge(self, other: Self) -> Self {
        Self {
            target_joins: self.target_joins.or(other.target_joins),
            is_joined: self.is_joined || other.is_joined,
        }
    }
}

/// Each part's lightest exit, if it has any.
pub(super) async fn choose(node: &Node, links: &[Link], parts: &Parts, exits: &[Exit]) -> Answers<Choice> {
    let offers = exits.iter().map(|exit| (exit.from, Choice::new(node, links, exit)));
    parts.routes.aggregate(node, offers, Ord::min).await
}

/// A link that one of its two parts has chosen.
#[derive(Clone, Copy, Debug)]
struct Chosen {
    link: usize,
    item: usize,
    by_us: bool,
    by_them: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Move {
    Stay,
    /// Its target stays.
    Join,
    /// Its target joins another part.
    Follow,
}

/// A phase that is done.
#[derive(Debug)]
pub(super) struct Stars {
    parts: Parts,
    chosen: Vec<Chosen>,
    /// By item.
    moves: Vec<Move>,
}

impl Stars {
    /// Merges every part that has a choice with at least one other.
    pub async fn merge(
        node: &Node,
        forest: &mut Forest,
        parts: Parts,
        exits: &[Exit],
        choices: &Answers<Choice>,
    ) -> Self {
        let links = &forest.links;
        let by_us = |at: usize| choices.of(exits[at].from) == Some(Choice::new(node, links, &exits[at]));
        let by_them = swap(node, links, exits.iter().map(|exit| exit.link), by_us).await;
        let mut chosen = Vec::new();
        for (at, &Exit { link, .. }) in exits.iter().enumerate() {
            if by_us(at) || by_them[at] {
                chosen.push(Chosen { link, item: links[link].item, by_us: by_us(at), by_them: by_them[at] });
            }
        }
        let target: Vec<_> = parts.leader.iter().map(|&part| Some(choices.of(part)?.target)).collect();
        let mut phase = Self { parts, chosen, moves: vec![Move::Stay; target.len()] };
        let colour = phase.colour(node, links, &target).await;

        // Colour by colour, a part joins its target unless either of them is in a move already.
        let mut joins: Vec<Option<PartId>> = vec![None; target.len()];
        let mut news = vec![News::default(); target.len()];
        for turn in 0..COLOURS {
            for item in 0..target.len() {
                if colour[item] == turn && news[item].target_joins.is_none() && !news[item].is_joined {
                    joins[item] = target[item];
                }
            }
            let hear = |link: Chosen, joins: Option<PartId>| {
                joins.map(|part| News { target_joins: link.by_us.then_some(part), is_joined: link.by_them })
            };
            let answers = phase.ask(node, links, |item| joins[item], hear, News::merge).await;
            news = phase.parts.leader.iter().map(|&part| answers.of(part).unwrap_or_default()).collect();
        }
        for item in 0..target.len() {
            if let Some(leader) = joins[item] {
                forest.leader[item] = leader;
                phase.moves[item] = Move::Join;
            } else if let News { target_joins: Some(leader), is_joined: false } = news[item] {
                forest.leader[item] = leader;
                phase.moves[item] = Move::Follow;
            }
        }

        let we_cross = |link: Chosen| link.by_us && phase.moves[link.item] != Move::Stay;
        let they_cross = phase.swap(node, links, we_cross).await;
        for (&link, they_cross) in phase.chosen.iter().zip(they_cross) {
            forest.in_forest[link.link] = we_cross(link) || they_cross;
        }
        phase
    }

    /// By item: its part's colour, which differs from its target's.
    async fn colour(&self, node: &Node, links: &[Link], target: &[Option<PartId>]) -> Vec<u8> {
        let number = |(id, item): PartId| u64::from(id) << 32 | u64::from(item);
        let mut colour = Vec::with_capacity(target.len());
        for (&part, target) in self.parts.leader.iter().zip(target) {
            colour.push(recolour(number(part), target.map(number)));
        }
        for _ in 0..COLOURING_STEPS {
            let hear = |link: Chosen, theirs: u8| link.by_us.then_some(theirs);
            let of_target = self.ask(node, links, |item| colour[item], hear, Ord::min).await;
            for (own, &part) in colour.iter_mut().zip(&self.parts.leader) {
                *own = recolour((*own).into(), of_target.of(part).map(u64::from));
            }
        }
        colour
    }

    /// Shifts the potentials of the parts that moved, so that they agree across the links that they crossed.
    pub async fn align<const K: usize>(
        &self,
        node: &Node,
        links: &[Link],
        offset: impl Fn(usize) -> [i128; K],
        potential: &mut [[i128; K]],
    ) {
        for stage in [Move::Join, Move::Follow] {
            let at_end = |link: Chosen| add(potential[link.item], offset(link.link));
            let theirs = self.swap(node, links, at_end).await;
            let mut shifts = Vec::new();
            for (&link, theirs) in self.chosen.iter().zip(theirs) {
                if link.by_us && self.moves[link.item] == stage {
                    shifts.push((self.parts.leader[link.item], subtract(theirs, at_end(link))));
                }
            }
            self.parts.shift(node, shifts, potential).await;
        }
    }

    async fn swap<M: Wire>(&self, node: &Node, links: &[Link], message: impl Fn(Chosen) -> M) -> Vec<M> {
        swap(node, links, self.chosen.iter().map(|link| link.link), |at| message(self.chosen[at])).await
    }

    /// Sends `say(item)` over every chosen link, and folds what each part hears.
    async fn ask<M: Wire, T: Wire + Clone>(
        &self,
        node: &Node,
        links: &[Link],
        say: impl Fn(usize) -> M,
        hear: impl Fn(Chosen, M) -> Option<T>,
        op: impl Fn(T, T) -> T,
    ) -> Answers<T> {
        let replies = self.swap(node, links, |link| say(link.item)).await;
        let value = |(&link, reply): (&Chosen, M)| Some((self.parts.leader[link.item], hear(link, reply)?));
        self.parts.routes.aggregate(node, self.chosen.iter().zip(replies).filter_map(value), op).await
    }
}

/// One step of Cole and Vishkin: the lowest bit in which a colour differs from its target's, and its value.
fn recolour(own: u64, target: Option<u64>) -> u8 {
    let bit = target.map_or(0, |target| (own ^ target).trailing_zeros());
    2 * bit as u8 + (own >> bit & 1) as u8
}
