//! Light separators of any graph: [`coarsen`] it by matchings, cut the coarsest graph, and [`refine`] the cut
//! on the way back.

mod coarsen;
mod refine;

use super::golden;
use crate::graph::Rows;
use crate::{Side, Vertex};
use coarsen::Coarse;
use refine::Refiner;

/// The size of the graph that is cut first. A larger one hides the good cuts from a breadth-first search.
const COARSEST: usize = 60;
/// The tries share the levels down to this part of the graph, which cost the most.
const SHARED_SHRINKAGE: usize = 16;
/// A frontier of the whole graph is refined if it costs at most so many times the multilevel cut.
const PROMISING: f64 = 3.0;
/// The most that a side may hold in a dissection. More finds natural cuts, but takes only corners off a solid.
const DISSECTION_LIMIT: f32 = 0.7;

/// A graph with vertex weights, whose sum fits 31 bits.
#[derive(Clone, Copy)]
struct Level<'a> {
    rows: Rows<'a>,
    weights: &'a [u32],
}

/// What makes one cut better than another.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// The most that each side may weigh.
    pub limits: [u32; 2],
    /// Whether to minimise weight / √(one side × the other), as nested dissection wants, and not the weight.
    pub by_ratio: bool,
}

impl Goal {
    pub fn for_dissection(total: u32) -> Self {
        Self { limits: [(total as f32 * DISSECTION_LIMIT) as u32; 2], by_ratio: true }
    }

    /// Less is better. Any cut within the limits beats any beyond them.
    #[inline]
    fn cost(self, [a, b, separator]: [u32; 3]) -> (u32, f64) {
        let excess = a.saturating_sub(self.limits[0]) + b.saturating_sub(self.limits[1]);
        let (a, b, separator) = (f64::from(a), f64::from(b), f64::from(separator));
        let cost = match self.by_ratio {
            true => separator * separator / ((a + 1.0) * (b + 1.0)),
            false => separator + a.max(b) / f64::from(u32::MAX),
        };
        (excess, cost)
    }
}

/// Each vertex's side, and the weights of the two sides and of the separator.
#[derive(Clone)]
struct Cut {
    sides: Vec<Side>,
    weights: [u32; 3],
}

/// A separator of a connected graph that keeps the limits. More `tries` find a lighter one.
pub(crate) fn separate(rows: Rows, weights: &[u32], goal: Goal, tries: usize) -> Vec<Side> {
    let mut search = Search { goal, refiner: Refiner::new(rows.vertex_count()), seed: 0 };
    let level = Level { rows, weights };
    let shared = (rows.vertex_count() / SHARED_SHRINKAGE).max(COARSEST);
    let mut best = search.through(level, None, shared, |search, level, edge_weights| {
        let first_cut = |search: &mut Search, level: Level, _: Option<&[u32]>| search.first_cut(level);
        best_of(goal, (0..tries).map(|_| search.through(level, edge_weights, COARSEST, first_cut)))
    });
    // Matchings blur the diagonal cuts of a regular grid, which a search finds.
    let (mut frontier, _) = grow(level, Vertex(rows.vertex_count() as u32 - 1), goal);
    let (excess, cost) = goal.cost(best.weights);
    if goal.cost(frontier.weights) < (excess, cost * PROMISING) {
        search.refiner.refine(level, goal, &mut frontier);
        best = best_of(goal, [best, frontier].into_iter());
    }
    best.sides
}

fn best_of(goal: Goal, cuts: impl Iterator<Item = Cut>) -> Cut {
    let best =
        cuts.reduce(|best, cut| if goal.cost(cut.weights) < goal.cost(best.weights) { cut } else { best });
    best.expect("there is a cut")
}

struct Search {
    goal: Goal,
    refiner: Refiner,
    /// Counts the matchings and roots so far, so that each try differs.
    seed: usize,
}

impl Search {
    /// Coarsens to about `size` vertices, has `cut` cut that, and refines the result level by level.
    fn through(
        &mut self,
        level: Level,
        edge_weights: Option<&[u32]>,
        size: usize,
        cut: impl FnOnce(&mut Self, Level, Option<&[u32]>) -> Cut,
    ) -> Cut {
        let mut levels: Vec<Coarse> = Vec::new();
        loop {
            let (finer, edge_weights) =
                levels.last().map_or((level, edge_weights), |last| (last.level(), Some(&*last.edge_weights)));
            self.seed += 1;
            match (finer.rows.vertex_count() > size)
                .then(|| Coarse::of(finer, edge_weights, self.seed))
                .flatten()
            {
                Some(coarse) => levels.push(coarse),
                None => break,
            }
        }
        let mut cut = match levels.last() {
            Some(last) => cut(self, last.level(), Some(&last.edge_weights)),
            None => cut(self, level, edge_weights),
        };
        while let Some(coarse) = levels.pop() {
            cut.sides = coarse.of_finer.iter().map(|&v| cut.sides[v]).collect();
            self.refiner.refine(levels.last().map_or(level, Coarse::level), self.goal, &mut cut);
        }
        cut
    }

    /// The better of two refined frontiers: from some vertex, and from where that search ended.
    fn first_cut(&mut self, level: Level) -> Cut {
        self.seed += 1;
        let (near, far_root) =
            grow(level, Vertex(golden(self.seed, level.rows.vertex_count()) as u32), self.goal);
        let mut cuts = [near, grow(level, far_root, self.goal).0];
        cuts.iter_mut().for_each(|cut| self.refiner.refine(level, self.goal, cut));
        best_of(self.goal, cuts.into_iter())
    }
}

/// The best cut that the queue of a search from `root` makes, and the last vertex that it met.
fn grow(level: Level, root: Vertex, goal: Goal) -> (Cut, Vertex) {
    let (n, total) = (level.rows.vertex_count(), level.weights.iter().sum::<u32>());
    let (mut queue, mut is_met) = (vec![root; n + 1], vec![false; n]);
    is_met[root] = true;
    let (mut done, mut met, mut len) = (0, level.weights[root], 1);
    let mut best = ([0, total - met, met], 0..1);
    let mut least = goal.cost(best.0);
    let mut next = 0;
    while next < len && done <= goal.limits[0] {
        let before = len;
        for &v in level.rows.neighbours(queue[next]) {
            queue[len] = v;
            len += usize::from(!std::mem::replace(&mut is_met[v], true));
        }
        met += queue[before..len].iter().map(|&v| level.weights[v]).sum::<u32>();
        done += level.weights[queue[next]];
        next += 1;
        let weights = [done, total - met, met - done];
        if (total - met <= goal.limits[1] || least.0 > 0) && goal.cost(weights) < least {
            (least, best) = (goal.cost(weights), (weights, next..len));
        }
    }
    let (weights, separator) = best;
    let mut sides = vec![Side::Second; n];
    queue[..separator.start].iter().for_each(|&v| sides[v] = Side::First);
    queue[separator].iter().for_each(|&v| sides[v] = Side::Separator);
    (Cut { sides, weights }, queue[len - 1])
}
