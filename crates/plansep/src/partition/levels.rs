//! The multilevel search for the parts of a connected graph.

use super::bounds::Bounds;
use super::parts::{Assignment, Parts};
use super::random::Random;
use super::{PartitionOptions, anneal, chains, pairs, start};
use crate::cut::multilevel::{self, Coarse, Level, Rule};
use crate::parallel;
use crate::route::Log;
use crate::tuning::partition::{self as tuning, COARSEST_PER_PART, LEAST_COARSEST};
use crate::tuning::{Partitioning, SHARED_SHRINKAGE};

#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub bounds: &'a Bounds,
    pub tuning: &'a Partitioning,
    pub options: &'a PartitionOptions,
}

/// One way from a coarsest level to the finest.
#[derive(Clone, Copy)]
struct Pass<'a> {
    search: Search<'a>,
    /// The vertices of the finest level.
    finest: usize,
    /// The share of the annealing that it may use.
    share: f64,
    /// Its place among the passes.
    number: usize,
}

impl Search<'_> {
    /// The best of some answers, each then improved with the help of another.
    pub fn best(self, level: Level) -> Assignment {
        let mut random = Random::new(self.options.seed);
        let pass = |number| Pass { search: self, finest: level.graph.vertex_count(), share: 1.0, number };
        let seeds = (0..self.tuning.pool).map(|number| (pass(number), random.fork())).collect();
        let mut pool =
            parallel::map(level.graph.vertex_count(), seeds, |(pass, random)| pass.anew(level, random));
        for combined in 0..self.tuning.combinations {
            pool.sort_by(|one, other| one.rank().partial_cmp(&other.rank()).expect("prices are numbers"));
            let helper = &pool[1 + combined % (pool.len() - 1)];
            let child = pass(pool.len() + combined).within(level, &pool[0], helper, random.fork());
            if child.rank() <= pool[0].rank() {
                pool[0] = child;
            }
        }
        pool.into_iter()
            .reduce(|best, other| if other.rank() < best.rank() { other } else { best })
            .expect("there is one")
    }

    /// Contraction stops at this size.
    fn coarsest(self) -> usize {
        let parts_of_least = self.bounds.total as f64 / self.bounds.least_target();
        ((COARSEST_PER_PART as f64 * parts_of_least) as usize).max(LEAST_COARSEST)
    }

    fn rule(self) -> Rule {
        Rule::connected(tuning::HEAVIEST_CLUSTER / self.coarsest() as f32)
    }

    fn coarsen(self, level: Level, size: usize, random: &mut Random) -> Vec<Coarse> {
        let size = size.max(self.coarsest().saturating_add(self.coarsest() / 2));
        multilevel::coarsen(level, size, self.rule(), &mut random.next(), &Log::default())
    }
}

impl Assignment {
    fn rank(&self) -> (bool, f64) {
        (!self.is_balanced, self.price)
    }
}

impl Pass<'_> {
    /// Contracts the finest level, tries the smallest levels several times, and refines the best try.
    fn anew(self, finest: Level, mut random: Random) -> Assignment {
        let Search { bounds, tuning, .. } = self.search;
        let shared = self.search.coarsen(finest, self.finest / SHARED_SHRINKAGE, &mut random);
        let fork = shared.last().map_or(finest, Coarse::level);
        // Bisecting again and again costs about three times what the coarsest level does.
        let try_size = fork.graph.vertex_count().max(3 * COARSEST_PER_PART * bounds.count());
        let tries = (tuning.tries * self.finest / SHARED_SHRINKAGE / try_size).clamp(1, tuning.tries);
        let trial = Self { share: 1.0 / tries as f64, ..self };
        let seeds = (0..tries).map(|_| random.fork()).collect();
        let found = parallel::map(self.finest, seeds, |mut random| {
            let levels = self.search.coarsen(fork, 0, &mut random);
            let coarsest = levels.last().map_or(fork, Coarse::level);
            let first = Assignment::new(start::first_parts(coarsest, bounds, random.fork()));
            let refined = trial.refine(coarsest, first, &mut random);
            trial.uncoarsen(fork, levels, refined, &mut random)
        });
        let best =
            found.into_iter().min_by(|one, other| one.price.total_cmp(&other.price)).expect("there is a try");
        self.uncoarsen(finest, shared, best, &mut random)
    }

    /// Refines `better` on a new hierarchy, whose clusters lie within one part of it and of `other`. Whole regions on
    /// which the two differ can then move at once.
    fn within(
        self,
        finest: Level,
        better: &Assignment,
        other: &Assignment,
        mut random: Random,
    ) -> Assignment {
        let mut labels: Vec<[u32; 2]> =
            better.of.iter().zip(&other.of).map(|(&one, &other)| [one, other]).collect();
        let mut levels: Vec<Coarse> = Vec::new();
        loop {
            let finer = levels.last().map_or(finest, Coarse::level);
            let coarse = (labels.len() > self.search.coarsest())
                .then(|| multilevel::contract_within(finer, &labels, self.search.rule(), random.next()));
            let Some(coarse) = coarse.flatten() else { break };
            let mut coarse_labels = vec![[0; 2]; coarse.graph.view().vertex_count()];
            coarse.of_finer.iter().zip(labels).for_each(|(&cluster, label)| coarse_labels[cluster] = label);
            labels = coarse_labels;
            levels.push(coarse);
        }
        let first = Assignment::new(labels.into_iter().map(|[part, _]| part).collect());
        let refined = self.refine(levels.last().map_or(finest, Coarse::level), first, &mut random);
        self.uncoarsen(finest, levels, refined, &mut random)
    }

    /// Takes parts from the last of `levels` to `finest`.
    fn uncoarsen(
        self,
        finest: Level,
        mut levels: Vec<Coarse>,
        mut parts: Assignment,
        random: &mut Random,
    ) -> Assignment {
        while let Some(coarse) = levels.pop() {
            parts = parts.projected(&coarse);
            drop(coarse);
            parts = self.refine(levels.last().map_or(finest, Coarse::level), parts, random);
        }
        parts
    }

    fn refine(self, level: Level, assignment: Assignment, random: &mut Random) -> Assignment {
        let Search { bounds, tuning, options } = self.search;
        let is_finest = level.graph.vertex_count() == self.finest;
        let mut parts = Parts::new(level, bounds, assignment);
        // Each level gets about the same work, so short borders get many sweeps.
        let further = self.share * tuning.annealing * self.finest as f64 / (parts.border.len() + 1) as f64;
        anneal::anneal(
            &mut parts,
            (tuning.sweeps + further as usize).min(tuning::MOST_SWEEPS),
            is_finest,
            random,
        );
        if is_finest {
            chains::balance(&mut parts);
        }
        let is_fine = level.graph.vertex_count() / bounds.count() >= tuning.flows_from;
        let is_trial = self.share < 1.0;
        if is_finest || is_fine && (!is_trial || tuning.flows_in_tries) {
            pairs::improve(&mut parts, tuning, is_finest);
        }
        if is_finest {
            chains::balance(&mut parts);
        }
        let done = self.number * self.finest + level.graph.vertex_count();
        options.advance_to(done / (tuning.pool + tuning.combinations));
        parts.into_assignment()
    }
}
