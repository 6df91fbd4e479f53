//! Cuts a bag into a run of its darts, as near half of them as the chords allow, and the rest.
//!
//! ```text
//!    ┌──────────── innermost chord over half the darts ────────────┐
//!    │                      ┌─ chord across the middle ─┐          │
//! ───┴──────────────────────┴──────────┬────────────────┴──────────┴───
//!     start                          middle
//!     ├─────── before ─────┤ ├──────── inside ─────────┤
//!     ├──────────────────── through ────────────────────┤
//! ```
//!
//! One of the three runs has about a third to two thirds of the darts. Each begins just inside a chord, or at the
//! bag's first dart, which keeps the rest connected.

use std::ops::Range;

use plansep_congest::{Node, wire};

use super::{Bag, Edge, Level};
use crate::least;

wire! {
    /// The ranks of a chord's darts.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Chord { open: u64, close: u64 }

    /// The run is the first child.
    #[derive(Clone, Copy)]
    struct Cut {
        start: u64,
        end: u64,
        /// By child: whether the bag's leader is in it, and so leads it. If not, its first dart's tail does.
        keeps_leader: [bool; 2],
    }
}

impl Level {
    /// Cuts each bag that is no leaf, and returns the children that this vertex is in.
    pub(super) async fn split(&mut self, node: &Node) -> Vec<Bag> {
        let Self { bags, trees } = self;
        let own_heavy = |bag: &Bag| (!bag.is_leaf).then(|| bag.innermost_heavy_chord());
        let mut heavy: Vec<_> = bags.iter().map(own_heavy).collect();
        trees.convergecast(node, &mut heavy, Ord::max).await;
        trees.downcast(node, &mut heavy).await;

        let halves: Vec<_> = bags.iter().zip(heavy).map(|(bag, heavy)| Some(bag.half(heavy?))).collect();
        let own_across = |(bag, half): (&Bag, &Option<_>)| Some(bag.outermost_chord_leaving(half.as_ref()?));
        let mut across: Vec<_> = bags.iter().zip(&halves).map(own_across).collect();
        trees.convergecast(node, &mut across, least).await;

        // Only the leaders' cuts count, and replace the others.
        let cut = |(index, bag): (usize, &Bag)| Some(bag.choose_cut(halves[index].clone()?, across[index]?));
        let mut cuts: Vec<_> = bags.iter().enumerate().map(cut).collect();
        trees.downcast(node, &mut cuts).await;
        bags.iter_mut().zip(cuts).filter_map(|(bag, cut)| Some(bag.divide(cut?))).flatten().collect()
    }
}

impl Bag {
    /// Those that open at this vertex.
    fn chords(&self) -> impl Iterator<Item = Chord> {
        let chord = |edge: &Edge| Some(Chord { open: edge.outgoing?, close: edge.incoming? });
        self.edges.iter().filter(|edge| edge.is_chord).filter_map(chord).filter(|own| own.open < own.close)
    }

    fn innermost_heavy_chord(&self) -> Option<Chord> {
        self.chords().filter(|chord| 2 * (chord.close + 1 - chord.open) > self.size).max()
    }

    /// The run that would be cut if no chord were in the way.
    fn half(&self, heavy: Option<Chord>) -> Range<u64> {
        let room = heavy.map_or(0..self.size, |chord| chord.open + 1..chord.close);
        room.start..room.end.min(room.start + self.size / 2)
    }

    fn outermost_chord_leaving(&self, run: &Range<u64>) -> Option<Chord> {
        self.chords().filter(|chord| run.contains(&chord.open) && chord.close >= run.end).min()
    }

    fn choose_cut(&self, half: Range<u64>, across: Option<Chord>) -> Cut {
        let runs = |Chord { open, close }| [half.start..open, half.start..close + 1, open + 1..close];
        let imbalance = |run: &Range<u64>| self.size.abs_diff(2 * (run.end - run.start));
        let run = across.into_iter().flat_map(runs).min_by_key(imbalance).unwrap_or(half);
        let mut cut = Cut { start: run.start, end: run.end, keeps_leader: [false; 2] };
        cut.keeps_leader = [0, 1].map(|side| self.edges.iter().any(|edge| cut.edge_in(side, edge).is_some()));
        cut
    }

    /// Returns the children that this vertex is in.
    fn divide(&mut self, cut: Cut) -> Vec<Bag> {
        let sizes = [cut.end - cut.start, self.size - (cut.end - cut.start)];
        let mut children = Vec::new();
        for (side, name) in self.name.children().into_iter().enumerate() {
            let edges: Vec<Edge> = self.edges.iter().filter_map(|edge| cut.edge_in(side, edge)).collect();
            let has_first_dart = edges.iter().any(|edge| edge.outgoing == Some(0));
            let is_leader = if cut.keeps_leader[side] { self.is_leader } else { has_first_dart };
            if !edges.is_empty() {
                children.push(Bag::new(name, sizes[side], is_leader, edges));
            }
        }
        self.separates = children.len() == 2;
        // The run walks along the separator, and never comes back to a vertex of it that it has left.
        let visit =
            |edge: &Edge| edge.outgoing.or(edge.incoming.filter(|_| !edge.is_chord).map(|rank| rank + 1));
        self.place_on_path = children[0].edges.iter().filter_map(visit).min().unwrap_or(0);
        children
    }
}

impl Cut {
    /// The rank in a child of the dart with this rank in the bag, if it goes there.
    fn rank_in(self, side: usize, rank: u64) -> Option<u64> {
        let (goes_to, new_rank) = if rank < self.start {
            (1, rank)
        } else if rank < self.end {
            (0, rank - self.start)
        } else {
            (1, rank - (self.end - self.start))
        };
        (goes_to == side).then_some(new_rank)
    }

    fn edge_in(self, side: usize, edge: &Edge) -> Option<Edge> {
        let outgoing = edge.outgoing.and_then(|rank| self.rank_in(side, rank));
        let incoming = edge.incoming.and_then(|rank| self.rank_in(side, rank));
        outgoing.or(incoming).map(|_| Edge { outgoing, incoming, ..*edge })
    }
}
