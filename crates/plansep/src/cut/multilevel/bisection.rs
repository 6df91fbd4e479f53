//! Two sides with no separator between them, judged by the weight of the edges that join them.
//!
//! On a coarse level that is often the better guess at the separator of the finest graph. A separator made of
//! clusters costs their whole volume, where the true one only grazes them.

use super::gains::Gains;
use super::hierarchy::{Coarse, Level};
use crate::cut::{Cut, Goal, Rating, SIDES};
use crate::graph::Weighted;
use crate::route::Log;
use crate::tuning::{self, MOST_PASSES};
use crate::{Side, Vertex};

pub(crate) struct Bisection {
    pub sides: Vec<Side>,
    pub loads: [u64; 2],
    /// Of the edges between the sides.
    weight: u32,
    /// Holds at least the ends of those edges.
    pub border: Vec<Vertex>,
}

impl Bisection {
    /// One vertex against all others. Refining it grows that side greedily.
    pub fn of_root(level: Level, root: Vertex) -> Self {
        let mut sides = vec![Side::Second; level.graph.vertex_count()];
        sides[root] = Side::First;
        Self::of_sides(level, sides)
    }

    /// No vertex is in a separator.
    pub fn of_sides(level: Level, sides: Vec<Side>) -> Self {
        let (graph, rows) = (level.graph, level.graph.rows);
        let (mut first_load, mut weight, mut border) = (0, 0, Vec::new());
        for u in rows.vertices().filter(|&u| sides[u] == Side::First) {
            first_load += graph.load(u);
            for dart in rows.span(u).filter(|&dart| sides[rows.head[dart]] == Side::Second) {
                weight += level.edge_weight(dart);
                border.extend([u, rows.head[dart]]);
            }
        }
        border.sort_unstable();
        border.dedup();
        Self { sides, loads: [first_load, graph.total_load() - first_load], weight, border }
    }

    pub fn rating(&self, goal: Goal) -> Rating {
        goal.rate(self.weight, self.loads)
    }

    /// The same bisection of the level below `coarse`.
    pub fn projected(self, coarse: &Coarse) -> Self {
        Self { sides: coarse.project(&self.sides), border: coarse.members_of(&self.border), ..self }
    }

    /// The cut whose separator is the whole border. Single moves thin it from either side.
    pub fn into_cut(self, graph: Weighted) -> Cut {
        let mut cut = Cut { sides: self.sides, separator: self.border, loads: self.loads, cost: 0 };
        for at in 0..cut.separator.len() {
            cut.shift(graph, cut.separator[at], Side::Separator);
        }
        cut
    }
}

/// What is known of a vertex near the border.
#[derive(Clone, Copy, Default)]
struct Ties {
    /// The weight of its edges to its own side and to the other. Both are zero until they are needed.
    inside: u32,
    outside: u32,
    has_moved: bool,
    is_listed: bool,
}

impl Ties {
    #[inline]
    fn of(level: Level, sides: &[Side], v: Vertex) -> Self {
        let (mut all, mut outside) = (0, 0);
        for dart in level.graph.rows.span(v) {
            all += level.edge_weight(dart);
            outside += level.edge_weight(dart) * u32::from(sides[level.graph.rows.head[dart]] != sides[v]);
        }
        Self { inside: all - outside, outside, has_moved: false, is_listed: true }
    }

    /// One vertex has at most half the weight of all darts, so this fits.
    #[inline]
    fn gain(self) -> i32 {
        self.outside as i32 - self.inside as i32
    }
}

/// Improves bisections by moving single vertices, after Fiduccia and Mattheyses. Keeps its memory from level to level.
#[derive(Default)]
pub(crate) struct Swaps {
    /// All default between uses.
    ties: Vec<Ties>,
    /// By the side that a vertex would leave.
    queues: [Gains; 2],
    moved: Vec<Vertex>,
    refused: Vec<Vertex>,
    work: usize,
}

impl Swaps {
    /// Only a vertex that `may_leave` its side is moved.
    pub fn refine(
        &mut self,
        level: Level,
        goal: Goal,
        bisection: &mut Bisection,
        mut may_leave: impl FnMut(&[Side], Vertex) -> bool,
        log: &Log,
    ) {
        self.ties.resize(self.ties.len().max(level.graph.vertex_count()), Ties::default());
        for &v in &bisection.border {
            self.ties[v] = Ties::of(level, &bisection.sides, v);
            self.work += level.graph.rows.degree(v);
        }
        for _ in 0..MOST_PASSES {
            crate::cancel::checkpoint();
            if !self.pass(level, goal, bisection, &mut may_leave) {
                break;
            }
        }
        bisection.border.retain(|&v| std::mem::take(&mut self.ties[v]).outside > 0);
        log.add_work(std::mem::take(&mut self.work));
    }

    /// Moves each vertex at most once, and returns to the best bisection on the way. Returns whether that is lighter,
    /// or nearer the limits.
    fn pass(
        &mut self,
        level: Level,
        goal: Goal,
        bisection: &mut Bisection,
        mut may_leave: impl FnMut(&[Side], Vertex) -> bool,
    ) -> bool {
        for (queue, side) in self.queues.iter_mut().zip(SIDES) {
            let movable =
                bisection.border.iter().filter(|&&v| bisection.sides[v] == side && self.ties[v].outside > 0);
            queue.refill(movable.map(|&v| (v, self.ties[v].gain())));
        }
        let patience = tuning::bisection_patience(bisection.border.len());
        let (before, weight_before) = (bisection.rating(goal), bisection.weight);
        let (mut best, mut kept) = (before, 0);
        while self.moved.len() - kept <= patience
            && let Some(v) = self.next_move(level.graph, goal, bisection)
        {
            self.ties[v].has_moved = true;
            if !may_leave(&bisection.sides, v) {
                self.refused.push(v);
                continue;
            }
            self.moved.push(v);
            self.flip::<true>(level, bisection, v);
            if bisection.rating(goal) < best {
                (best, kept) = (bisection.rating(goal), self.moved.len());
            }
        }
        self.refused.drain(..).for_each(|v| self.ties[v].has_moved = false);
        while let Some(v) = self.moved.pop() {
            self.ties[v].has_moved = false;
            if self.moved.len() >= kept {
                self.flip::<false>(level, bisection, v);
            }
        }
        kept > 0 && (bisection.weight < weight_before || !before.keeps_limits())
    }

    /// The best vertex that the other side has room for; or else the best of the side with less room.
    fn next_move(&mut self, graph: Weighted, goal: Goal, bisection: &Bisection) -> Option<Vertex> {
        let limits = goal.limits_for(bisection.loads);
        let rooms = [0, 1].map(|side| i128::from(limits[side]) - i128::from(bisection.loads[side]));
        let fuller = usize::from(rooms[1] < rooms[0]);
        let ties = &self.ties;
        let mut best_of =
            |side: usize| self.queues[side].best(|v, gain| !ties[v].has_moved && ties[v].gain() == gain);
        let balancing = best_of(fuller);
        let other = best_of(1 - fuller).filter(|&(v, _)| i128::from(graph.load(v)) <= rooms[fuller]);
        other.into_iter().chain(balancing).max_by_key(|&(_, gain)| gain).map(|(v, _)| v)
    }

    /// Takes `v` to the other side.
    #[inline]
    fn flip<const ENQUEUE: bool>(&mut self, level: Level, bisection: &mut Bisection, v: Vertex) {
        let (from, rows) = (bisection.sides[v] as usize, level.graph.rows);
        bisection.sides[v] = SIDES[1 - from];
        bisection.loads[from] -= level.graph.load(v);
        bisection.loads[1 - from] += level.graph.load(v);
        let own = &mut self.ties[v];
        bisection.weight = bisection.weight - own.outside + own.inside;
        (own.inside, own.outside) = (own.outside, own.inside);
        self.work += rows.degree(v);
        for dart in rows.span(v) {
            let u = rows.head[dart];
            let (ties, side) = (&mut self.ties[u], bisection.sides[u] as usize);
            if ties.is_listed {
                let change = level.edge_weight(dart) as i32 * if side == from { 1 } else { -1 };
                ties.outside = ties.outside.wrapping_add_signed(change);
                ties.inside = ties.inside.wrapping_add_signed(-change);
            } else {
                *ties = Ties::of(level, &bisection.sides, u);
                bisection.border.push(u);
                self.work += rows.degree(u);
            }
            if ENQUEUE && !ties.has_moved && ties.outside > 0 {
                self.queues[side].push(u, ties.gain());
            }
        }
    }
}
