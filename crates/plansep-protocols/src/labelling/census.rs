//! Tells the vertices of every bag which terminals it has, from the root down.

use std::collections::BTreeSet;

use plansep_congest::{Node, wire};

use super::{Entry, INFINITE, Label, Matrix, Point, sum};
use crate::decomposition::{Bag, Decomposition};

wire! {
    /// A point of a bag, as one vertex sees it.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub(crate) struct Member {
        pub point: Point,
        /// Whether it is in each child.
        pub sides: [bool; 2],
        /// If it separates the bag: its place along the separator's path.
        pub separates: Option<i64>,
    }
}

/// A bag's terminals, sorted by the innermost bag that they separate and their place on its path.
pub(super) struct Census {
    pub terminals: Vec<Terminal>,
    /// The indices of those that separate this bag.
    pub separating: Vec<usize>,
    /// The indices of those that the parent has too, in the parent's order.
    pub inherited: Vec<usize>,
    /// This vertex's own points, sorted.
    pub members: Vec<Member>,
    by_point: Vec<(Point, usize)>,
}

#[derive(Clone, Copy)]
pub(super) struct Terminal {
    /// The level of the innermost bag that it separates, and its place there.
    pub group: (usize, i64),
    pub point: Point,
    pub sides: [bool; 2],
}

/// Takes Õ(D) rounds.
pub(super) async fn take(
    node: &Node,
    decomposition: &Decomposition,
    members: impl Fn(&Bag) -> Vec<Member>,
) -> Vec<Vec<Census>> {
    let mut censuses: Vec<Vec<Census>> = Vec::new();
    for (depth, level) in decomposition.levels.iter().enumerate() {
        let mut handed: Vec<Vec<Terminal>> = vec![Vec::new(); level.bags.len()];
        for (bag, census) in decomposition.levels[depth.saturating_sub(1)]
            .bags
            .iter()
            .zip(censuses.last().into_iter().flatten())
        {
            for (side, child) in (0..2).filter_map(|side| Some((side, level.find(bag.children[side]?)?))) {
                handed[child] = census.of_child(side).map(|at| census.terminals[at]).collect();
            }
        }
        let own: Vec<Vec<Member>> = level.bags.iter().map(|bag| merged(members(bag))).collect();
        let terminals = own.iter().zip(&handed).map(|(members, handed)| {
            let is_terminal = |member: &Member| {
                member.separates.is_some() || handed.iter().any(|old| old.point == member.point)
            };
            members.iter().copied().filter(is_terminal).collect()
        });
        // A long face is reported by many vertices.
        let mut seen = BTreeSet::new();
        let heard = level
            .routes
            .upcast(node, terminals.collect(), |bag, member: &Member| seen.insert((bag, *member)))
            .await;
        let heard = level.routes.broadcast(node, heard.into_iter().map(merged).collect()).await;
        censuses.push(
            heard
                .into_iter()
                .zip(handed)
                .zip(own)
                .map(|((heard, handed), own)| Census::new(depth, &heard, &handed, own))
                .collect(),
        );
    }
    censuses
}

/// One entry a point, sorted.
fn merged(mut members: Vec<Member>) -> Vec<Member> {
    members.sort_unstable();
    members.dedup_by(|later, kept| {
        if later.point == kept.point {
            kept.sides = [0, 1].map(|side| kept.sides[side] | later.sides[side]);
            kept.separates = kept.separates.max(later.separates);
        }
        later.point == kept.point
    });
    members
}

impl Census {
    fn new(depth: usize, heard: &[Member], handed: &[Terminal], members: Vec<Member>) -> Self {
        let terminal = |&Member { point, sides, separates }: &Member| {
            let old = || Some(handed.iter().find(|old| old.point == point)?.group);
            Terminal {
                group: separates.map(|place| (depth, place)).or_else(old).unwrap_or_default(),
                point,
                sides,
            }
        };
        let mut terminals: Vec<Terminal> = heard.iter().map(terminal).collect();
        terminals.sort_by_key(|terminal| (terminal.group, terminal.point));
        let mut by_point: Vec<_> =
            terminals.iter().enumerate().map(|(at, terminal)| (terminal.point, at)).collect();
        by_point.sort_unstable();
        let separating = (0..terminals.len()).filter(|&at| terminals[at].group.0 == depth).collect();
        let mut census = Self { terminals, separating, inherited: Vec::new(), members, by_point };
        census.inherited = handed.iter().filter_map(|old| census.index(old.point)).collect();
        census
    }

    pub fn index(&self, point: Point) -> Option<usize> {
        self.by_point.binary_search_by_key(&point, |pair| pair.0).ok().map(|at| self.by_point[at].1)
    }

    /// The indices of the terminals in one child.
    pub fn of_child(&self, side: usize) -> impl Iterator<Item = usize> + '_ {
        (0..self.terminals.len()).filter(move |&at| self.terminals[at].sides[side])
    }

    /// A point's entry for every terminal, from those that it had in its child.
    pub fn extend(&self, point: Point, below: &[Entry], matrix: &Matrix, is_closed: bool) -> Label {
        let mut label: Label = self
            .terminals
            .iter()
            .map(|terminal| Entry { hub: terminal.point, to: INFINITE, from: INFINITE })
            .collect();
        for entry in below.iter().copied().chain([Entry { hub: point, to: 0, from: 0 }]) {
            self.index(entry.hub).into_iter().for_each(|at| label[at] = entry);
        }
        let mut agenda = self.separating.clone();
        while let Some(through) = agenda.pop() {
            let Entry { to, from, .. } = label[through];
            for (at, entry) in label.iter_mut().enumerate() {
                let (to, from) = (sum(to, matrix.get(through, at)), sum(matrix.get(at, through), from));
                if !is_closed
                    && (to < entry.to || from < entry.from)
                    && self.separating.binary_search(&at).is_ok()
                {
                    agenda.push(at);
                }
                (entry.to, entry.from) = (entry.to.min(to), entry.from.min(from));
            }
        }
        label
    }
}
