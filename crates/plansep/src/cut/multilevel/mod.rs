//! Cheap cuts of any connected graph.
//!
//! ```text
//!  finest ──▶ ... ──▶ fork ──▶ ... ──▶ coarsest     clusters are contracted; from the fork on, anew for each try
//!                                         │ first cuts grow from scattered vertices
//!  finest ◀── ... ◀── fork ◀── ... ◀──────┘         single moves refine a beam of cuts on each level
//! ```

mod beam;
mod bisection;
mod clustering;
mod frontier;
mod gains;
mod hierarchy;
mod moves;

use super::{Cut, Disconnected, Goal, golden};
use crate::Vertex;
use crate::graph::Weighted;
use crate::route::{Log, Step};
use crate::tuning::{
    Descent, FREE_STARTS, FRONTIER_HOPE, Guide, LEAST_SHARED_LEVEL, SHARED_SHRINKAGE, VERTICES_PER_TRY,
};
use beam::{Candidate, bisection_goal};
pub(crate) use bisection::{Bisection, Swaps};
pub(crate) use clustering::Rule;
pub(crate) use hierarchy::{Clustering, Coarse, Level, coarsen, contract_within, edge_weights};
pub(crate) use moves::Moves;

/// The levels down to the fork, and what the searches on them share.
pub(super) struct Multilevel<'a> {
    finest: Level<'a>,
    shared: Vec<Coarse>,
    goal: Goal,
    memory: Memory,
    log: &'a Log,
}

#[derive(Default)]
struct Memory {
    moves: Moves,
    swaps: Swaps,
    /// Counts the levels and the roots so far, so that each try differs.
    seed: u32,
}

/// One search from the coarsest level to the finest.
struct Search<'a> {
    descent: Descent,
    goal: Goal,
    /// Of the finest level.
    darts: usize,
    /// The darts that the borders of the beam may have.
    beam: usize,
    memory: &'a mut Memory,
    log: &'a Log,
}

impl<'a> Multilevel<'a> {
    pub fn new(finest: Level<'a>, goal: Goal, log: &'a Log) -> Result<Self, Disconnected> {
        let size = (finest.graph.vertex_count() / SHARED_SHRINKAGE).max(LEAST_SHARED_LEVEL);
        let mut memory = Memory::default();
        let shared = coarsen(finest, size, Rule::FOR_SEPARATORS, &mut memory.seed, log);
        if !shared.last().map_or(finest, Coarse::level).graph.rows.is_connected() {
            return Err(Disconnected);
        }
        log.note(Step::Multilevel, 0);
        Ok(Self { finest, shared, goal, memory, log })
    }

    /// The cuts that reach the finest level, the best first. They may break the limits a little.
    pub fn descend(&mut self, descent: Descent) -> Vec<Cut> {
        let (finest, goal) = (self.finest, self.goal.tightened(descent.slack));
        let darts = finest.graph.rows.head.len();
        let beam = (descent.beam * darts as f32) as usize;
        let mut search = Search { descent, goal, darts, beam, memory: &mut self.memory, log: self.log };
        let fork = self.shared.last().map_or(finest, Coarse::level);
        let tries = descent.tries.min(fork.graph.vertex_count().div_ceil(VERTICES_PER_TRY));
        let at_fork = (0..tries).flat_map(|_| search.try_once(fork)).collect();
        let at_finest = search.uncoarsen(finest, &self.shared, at_fork);
        let selected = beam::select(finest.graph, goal, beam, at_finest);
        let cuts = selected.into_iter().map(|candidate| match candidate {
            Candidate::Vertices(cut) => cut,
            Candidate::Edges(bisection) => search.thin(finest.graph, bisection),
        });
        let mut cuts: Vec<Cut> = cuts.collect();
        cuts.sort_by_key(|cut| cut.rating(self.goal));
        cuts.truncate(descent.kept);
        cuts
    }

    /// A refined frontier of the finest graph, if that has a chance against `rival`. Clusters blur the diagonal cuts
    /// of a regular grid, which a breadth-first search finds.
    pub fn frontier(&mut self, rival: &Cut) -> Option<Cut> {
        let (graph, goal) = (self.finest.graph, self.goal);
        let mut cut = frontier::best(graph, Vertex(graph.vertex_count() as u32 - 1), goal);
        self.log.add_work(graph.rows.head.len());
        let hoped = (cut.cost as f32 * FRONTIER_HOPE) as u32;
        (goal.rate(hoped, cut.loads) < rival.rating(goal)).then(|| {
            self.memory.moves.refine(graph, goal, &mut cut, self.log);
            cut
        })
    }
}

impl Search<'_> {
    fn try_once(&mut self, fork: Level) -> Vec<Candidate> {
        let levels =
            coarsen(fork, self.descent.coarsest, Rule::FOR_SEPARATORS, &mut self.memory.seed, self.log);
        let coarsest = levels.last().map_or(fork, Coarse::level);
        let affordable = self.darts.max(FREE_STARTS) / (2 * coarsest.graph.rows.head.len()).max(1);
        let first_cuts =
            (0..affordable.clamp(1, self.descent.starts)).map(|_| self.first_cut(coarsest)).collect();
        self.uncoarsen(fork, &levels, first_cuts)
    }

    fn first_cut(&mut self, level: Level) -> Candidate {
        self.memory.seed += 1;
        let root = Vertex(golden(self.memory.seed as usize, level.graph.vertex_count()) as u32);
        let bisection = self.swap(level, Bisection::of_root(level, root));
        match self.descent.guide {
            Guide::Edges => Candidate::Edges(bisection),
            Guide::Vertices => Candidate::Vertices(self.thin(level.graph, bisection)),
        }
    }

    /// Takes candidates from the last of `levels` to `finest`.
    fn uncoarsen(
        &mut self,
        finest: Level,
        levels: &[Coarse],
        mut candidates: Vec<Candidate>,
    ) -> Vec<Candidate> {
        for (index, coarse) in levels.iter().enumerate().rev() {
            let finer = levels[..index].last().map_or(finest, Coarse::level);
            let selected = beam::select(coarse.graph.view(), self.goal, self.beam, candidates);
            let refined = selected.into_iter().map(|candidate| match candidate {
                Candidate::Edges(bisection) => {
                    Candidate::Edges(self.swap(finer, bisection.projected(coarse)))
                }
                Candidate::Vertices(cut) => {
                    Candidate::Vertices(self.refine(finer.graph, coarse.project_cut(cut)))
                }
            });
            candidates = refined.collect();
        }
        candidates
    }

    fn swap(&mut self, level: Level, mut bisection: Bisection) -> Bisection {
        self.memory.swaps.refine(
            level,
            bisection_goal(level.graph, self.goal),
            &mut bisection,
            |_, _| true,
            self.log,
        );
        bisection
    }

    fn refine(&mut self, graph: Weighted, mut cut: Cut) -> Cut {
        self.memory.moves.refine(graph, self.goal, &mut cut, self.log);
        cut
    }

    /// The cut that single moves leave of a bisection's whole border.
    fn thin(&mut self, graph: Weighted, bisection: Bisection) -> Cut {
        self.refine(graph, bisection.into_cut(graph))
    }
}
