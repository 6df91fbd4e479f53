//! The best cut that one search shows: a cycle that a chord closes, or a whole level.
//!
//! ```text
//!        root                      root
//!        ╱  ╲                     ╱ │ ╲
//!       o    o                   ●──●──●
//!      ╱inside╲                 ╱ ╲   ╱ ╲
//!     o╌╌╌╌╌╌╌╌o               o   o o   o
//!   a chord's cycle              a level
//! ```
//!
//! As in the tour kernel, a clockwise walk round the tree counts each vertex's load when it first meets it. What a
//! chord encloses is then the difference of two counts, less the vertices of the cycle among them.

use std::ops::Range;

use super::plane::{Plane, Weight};
use super::search::{Chord, Search, Visit};
use crate::Vertex;
use crate::cut::{Goal, Rating};

/// What the walk knows of one visit.
#[derive(Clone, Copy, Default)]
struct Subtree {
    load: u32,
    /// The load that the walk meets before it.
    before: u32,
    /// Of the tree path from the root to it.
    path: Weight,
    first_child: u32,
    /// The rank of its ancestor next to the root.
    branch: u32,
}

/// The vertices of a cycle or a level. They separate a piece, but the sides have not been worked out.
pub(crate) struct Curve {
    pub rating: Rating,
    pub vertices: Vec<Vertex>,
}

/// Where the two legs of a cycle meet.
struct Legs {
    /// Of the whole cycle.
    weight: Weight,
    top: u32,
    /// Whether the cycle needs the vertex at the top. It does not if both legs reach it through one face.
    has_top: bool,
}

/// Keeps its memory from search to search.
#[derive(Default)]
pub(crate) struct Cycles {
    subtrees: Vec<Subtree>,
}

impl Cycles {
    /// The best curve, if it beats `to_beat`. Some level keeps any limits that sum to the piece's load.
    pub fn best(&mut self, plane: &Plane, search: &Search, goal: Goal, to_beat: Rating) -> Option<Curve> {
        match &plane.weights {
            Some(weights) => self.best_by(|v| weights[v], plane, search, goal, to_beat),
            None => self.best_by(|_| Weight { cost: 1, load: 1 }, plane, search, goal, to_beat),
        }
    }

    fn best_by(
        &mut self,
        weight: impl Fn(Vertex) -> Weight + Copy,
        plane: &Plane,
        search: &Search,
        goal: Goal,
        mut to_beat: Rating,
    ) -> Option<Curve> {
        let visits = search.visits();
        let total = self.sum_subtrees(visits, weight);
        let rate = |cost: u32, inside: u32, own: u32| {
            let outside = total.saturating_sub(inside + own);
            goal.rate(cost, [inside, outside].map(|load| u64::from(load) << plane.load_shift))
        };
        // Diagonals pass between the vertices of a level, which may need as many again.
        let thickness = 1 + u32::from(plane.has_crossed_cells);
        let (mut level, mut above) = (None, 0);
        self.sum_paths(visits, weight, |ranks, own| {
            let offered = rate(own.cost.saturating_mul(thickness), above, own.load);
            if offered < to_beat {
                (to_beat, level) = (offered, Some(ranks));
            }
            above += own.load;
        });
        let (subtrees, mut best) = (&self.subtrees[..visits.len()], None);
        let mut dearest = goal.dearest(to_beat);
        let least_side = (goal.least_side() >> plane.load_shift) as u32;
        for chord in search.chords() {
            let (from, to) = (&subtrees[chord.from as usize], &subtrees[chord.to as usize]);
            let reach = (from.before + from.load).max(to.before + to.load) - from.before.min(to.before);
            if reach + from.path.load.min(to.path.load) < least_side {
                continue;
            }
            let Some(legs) = legs(visits, subtrees, chord, dearest, weight) else { continue };
            let start = count_before(visits, subtrees, chord.from, chord.next_child);
            let end = count_before(visits, subtrees, chord.to, child_after(visits, subtrees, chord));
            let later = if start < end { to } else { from };
            let second_leg = later.path.load - subtrees[legs.top as usize].path.load;
            let inside = start.abs_diff(end).saturating_sub(second_leg);
            let offered = rate(legs.weight.cost, inside, legs.weight.load);
            if offered < to_beat {
                (to_beat, best, dearest) = (offered, Some((chord, legs)), goal.dearest(offered));
            }
        }
        let vertices = match best {
            Some((chord, legs)) => cycle_vertices(visits, chord, &legs),
            None => visits[level?].iter().map(|visit| visit.vertex).collect(),
        };
        Some(Curve { rating: to_beat, vertices })
    }

    /// Fills in each subtree's load and first child, and returns the whole load. `before` gets the load of the
    /// subtree and its later siblings.
    fn sum_subtrees(&mut self, visits: &[Visit], weight: impl Fn(Vertex) -> Weight) -> u32 {
        self.subtrees.clear();
        self.subtrees.resize(visits.len(), Subtree::default());
        let subtrees = &mut self.subtrees[..];
        for (rank, visit) in visits.iter().enumerate().skip(1).rev() {
            let own = subtrees[rank].load + weight(visit.vertex).load;
            let parent = &mut subtrees[visit.parent as usize];
            parent.load += own;
            parent.first_child = rank as u32;
            let with_later_siblings = parent.load;
            (subtrees[rank].load, subtrees[rank].before) = (own, with_later_siblings);
        }
        subtrees[0].load
    }

    /// Fills in the rest, and shows `offer` the ranks and the weight of each level.
    fn sum_paths(
        &mut self,
        visits: &[Visit],
        weight: impl Fn(Vertex) -> Weight,
        mut offer: impl FnMut(Range<usize>, Weight),
    ) {
        let subtrees = &mut self.subtrees[..];
        let (mut level_start, mut level) = (1, Weight::default());
        for (rank, visit) in visits.iter().enumerate().skip(1) {
            let parent = subtrees[visit.parent as usize];
            let own = &mut subtrees[rank];
            own.before = parent.before + parent.load - own.before;
            own.path = parent.path.plus(weight(visit.vertex));
            own.branch = if visit.parent == 0 { rank as u32 } else { parent.branch };
            if visit.parent as usize >= level_start {
                offer(level_start..rank, std::mem::take(&mut level));
                level_start = rank;
            }
            level = level.plus(weight(visit.vertex));
        }
        offer(level_start..visits.len(), level);
    }
}

impl Weight {
    #[inline]
    fn plus(self, other: Self) -> Self {
        Self { cost: self.cost + other.cost, load: self.load + other.load }
    }
}

/// `None` if the cycle costs more than `dearest`.
#[inline]
fn legs(
    visits: &[Visit],
    subtrees: &[Subtree],
    chord: &Chord,
    dearest: u32,
    weight: impl Fn(Vertex) -> Weight,
) -> Option<Legs> {
    let (from, to) = (&subtrees[chord.from as usize], &subtrees[chord.to as usize]);
    if from.branch != to.branch {
        let weight = from.path.plus(to.path);
        return (weight.cost <= dearest).then_some(Legs { weight, top: 0, has_top: false });
    }
    let (mut ends, mut below, mut sum) = ([chord.from, chord.to], [None; 2], Weight::default());
    while ends[0] != ends[1] {
        let deeper = usize::from(ends[1] > ends[0]);
        let visit = &visits[ends[deeper] as usize];
        (ends[deeper], below[deeper]) = (visit.parent, Some(visit.down));
        sum = sum.plus(weight(visit.vertex));
        if sum.cost > dearest {
            return None;
        }
    }
    let top = ends[0];
    let has_top =
        top != 0 && !matches!(below, [Some(one), Some(other)] if one == other && one.crosses_face());
    let weight = if has_top { sum.plus(weight(visits[top as usize].vertex)) } else { sum };
    Some(Legs { weight, top, has_top })
}

/// The count of the walk at `rank`, just before it goes down to `child`; or when it leaves, if that is no child.
#[inline]
fn count_before(visits: &[Visit], subtrees: &[Subtree], rank: u32, child: u32) -> u32 {
    match visits.get(child as usize) {
        Some(visit) if child > 0 && visit.parent == rank => subtrees[child as usize].before,
        _ => subtrees[rank as usize].before + subtrees[rank as usize].load,
    }
}

/// The first child of the chord's far end that lies clockwise after the chord.
#[inline]
fn child_after(visits: &[Visit], subtrees: &[Subtree], chord: &Chord) -> u32 {
    let (visit, first) = (&visits[chord.to as usize], subtrees[chord.to as usize].first_child as usize);
    if first == 0 {
        return 0;
    }
    // Exits count from the one after the way up, and wrap round.
    let turn = |exit: u32| (exit <= visit.up.0, exit);
    let is_before = |child: &Visit| child.parent == chord.to && turn(child.down.0) < turn(chord.back.0);
    // Most visits have few children, so the search first doubles its range.
    let (later, mut most) = (&visits[first..], 2);
    while later.get(most).is_some_and(is_before) {
        most *= 2;
    }
    (first + later[..most.min(later.len())].partition_point(is_before)) as u32
}

fn cycle_vertices(visits: &[Visit], chord: &Chord, legs: &Legs) -> Vec<Vertex> {
    let leg = |end: u32| {
        let ranks = std::iter::successors(Some(end), |&rank| Some(visits[rank as usize].parent));
        ranks.take_while(|&rank| rank != legs.top).map(|rank| visits[rank as usize].vertex)
    };
    let mut vertices = leg(chord.from).collect::<Vec<_>>();
    vertices.reverse();
    vertices.extend(leg(chord.to));
    if legs.has_top {
        vertices.push(visits[legs.top as usize].vertex);
    }
    vertices
}
