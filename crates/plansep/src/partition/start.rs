//! The first parts of the coarsest level, by recursive bisection into connected sides.

use std::ops::Range;

use super::bounds::Bounds;
use super::random::Random;
use super::strays::{all_but_heaviest, fill_empty_parts};
use crate::cut::multilevel::{self, Bisection, Coarse, Level, Rule, Swaps};
use crate::cut::{Goal, SIDES};
use crate::graph::{Joins, WeightedLists};
use crate::route::Log;
use crate::tuning::partition::{self as tuning, JOIN_SEARCH};
use crate::{Side, Vertex};

/// Each vertex's part. No part is empty, and each is connected.
pub(super) fn first_parts(level: Level, bounds: &Bounds, random: Random) -> Vec<u32> {
    let n = level.graph.vertex_count();
    let (swaps, joins, log) = Default::default();
    let mut start = Start { bounds, random, swaps, joins, log, of: vec![0; n] };
    start.divide(level, &level.graph.rows.vertices().collect::<Vec<_>>(), 0..bounds.count());
    fill_empty_parts(level.graph, &mut start.of, bounds.count());
    start.of
}

struct Start<'a> {
    bounds: &'a Bounds,
    random: Random,
    swaps: Swaps,
    joins: Joins,
    log: Log,
    of: Vec<u32>,
}

impl Start<'_> {
    /// Shares out a connected piece, whose vertices have `names`, among `parts`. The depth is logarithmic in those.
    fn divide(&mut self, piece: Level, names: &[Vertex], parts: Range<usize>) {
        names.iter().for_each(|&v| self.of[v] = parts.start as u32);
        if parts.len() == 1 || names.len() < 2 {
            return;
        }
        crate::cancel::checkpoint();
        let middle = parts.start + parts.len() / 2;
        let halves = [parts.start..middle, middle..parts.end];
        let sides = self.sides(piece, halves.clone());
        for (side, parts) in SIDES.into_iter().zip(halves) {
            let members: Vec<Vertex> = piece.graph.rows.vertices().filter(|&v| sides[v] == side).collect();
            let names: Vec<Vertex> = members.iter().map(|&v| names[v]).collect();
            if parts.len() == 1 {
                names.iter().for_each(|&v| self.of[v] = parts.start as u32);
                continue;
            }
            let (graph, edge_weights) = induced(piece, &sides, &members);
            self.divide(Level { graph: graph.view(), edge_weights: Some(&edge_weights) }, &names, parts);
        }
    }

    /// A bisection, with its first side for the first of the `halves`.
    fn sides(&mut self, piece: Level, halves: [Range<usize>; 2]) -> Vec<Side> {
        let (total, count) = (piece.graph.total_load(), halves[0].len() + halves[1].len());
        let wanted = halves.map(|parts| self.bounds.targets[parts].iter().sum::<f64>());
        let slack = self.bounds.imbalance * total as f64 / count as f64;
        let slack = if self.bounds.count() == 2 { slack } else { tuning::START_SLACK * slack };
        let limits = wanted.map(|own| (own / (wanted[0] + wanted[1]) * total as f64 + slack).ceil() as u64);
        let goal = Goal::cheapest(total, limits);
        let Bisection { mut sides, loads, .. } = self.bisect(piece, goal);
        if (loads[0] <= loads[1]) != (limits[0] <= limits[1]) {
            sides.iter_mut().for_each(|side| *side = SIDES[1 - *side as usize]);
        }
        sides
    }

    fn bisect(&mut self, piece: Level, goal: Goal) -> Bisection {
        let rule = Rule::connected(tuning::START_HEAVIEST_CLUSTER);
        let levels =
            multilevel::coarsen(piece, tuning::START_COARSEST, rule, &mut self.random.next(), &self.log);
        let coarsest = levels.last().map_or(piece, Coarse::level);
        let firsts: Vec<Bisection> =
            (0..tuning::STARTS).map(|start| self.first_cut(coarsest, goal, start)).collect();
        let first = firsts.into_iter().min_by_key(|bisection| bisection.rating(with_play(coarsest, goal)));
        let mut bisection = first.expect("there is a start");
        for (index, coarse) in levels.iter().enumerate().rev() {
            bisection = bisection.projected(coarse);
            self.refine(levels[..index].last().map_or(piece, Coarse::level), goal, &mut bisection);
        }
        bisection
    }

    /// Balls suit meshes. Greedy growth from one vertex follows heavy edges.
    fn first_cut(&mut self, level: Level, goal: Goal, start: usize) -> Bisection {
        let root = Vertex(self.random.below(level.graph.vertex_count() as u32));
        let mut bisection = self.ball(
            level,
            root,
            if start.is_multiple_of(2) { goal.least_side() + goal.spare() / 2 } else { 0 },
        );
        self.refine(level, goal, &mut bisection);
        bisection
    }

    /// A ball of about the `wanted` load, with whatever it cuts off from the rest.
    fn ball(&mut self, level: Level, root: Vertex, wanted: u64) -> Bisection {
        let (graph, n) = (level.graph, level.graph.vertex_count());
        let mut sides = vec![Side::Second; n];
        let ball = self.joins.pieces(graph.rows, &sides, &[root]).swap_remove(0);
        let mut taken = 0;
        for &v in &ball[..n - 1] {
            if v != root && taken + graph.load(v) / 2 >= wanted {
                break;
            }
            sides[v] = Side::First;
            taken += graph.load(v);
        }
        let rest: Vec<Vertex> = graph.rows.vertices().filter(|&v| sides[v] == Side::Second).collect();
        all_but_heaviest(graph, self.joins.pieces(graph.rows, &sides, &rest))
            .for_each(|v| sides[v] = Side::First);
        Bisection::of_sides(level, sides)
    }

    fn refine(&mut self, level: Level, goal: Goal, bisection: &mut Bisection) {
        let may_leave = |sides: &[Side], v| self.joins.may_leave(level.graph.rows, sides, v, JOIN_SEARCH);
        self.swaps.refine(level, with_play(level, goal), bisection, may_leave, &self.log);
    }
}

/// Tight limits give way by part of a vertex of the level.
fn with_play(level: Level, goal: Goal) -> Goal {
    goal.with_play((tuning::START_PLAY * goal.total() as f64 / level.graph.vertex_count() as f64) as u64)
}

/// The subgraph on the `members` of one side, and its edge weights.
fn induced(level: Level, sides: &[Side], members: &[Vertex]) -> (WeightedLists, Vec<u32>) {
    let rows = level.graph.rows;
    let darts =
        members.iter().flat_map(|&v| rows.span(v).filter(move |&dart| sides[rows.head[dart]] == sides[v]));
    (level.graph.induced(members), darts.map(|dart| level.edge_weight(dart)).collect())
}
