//! Simulated annealing of the border. A vertex moves to a neighbour's part if that costs less than a random allowance,
//! which shrinks from sweep to sweep. So borders straighten out where greedy moves would stop.

use super::parts::Parts;
use super::random::Random;
use crate::Vertex;
use crate::tuning::partition::{self as tuning, HEAT, JOIN_SEARCH, LEAST_SHARE};

/// What it costs that a part is too heavy or too light. It grows with the square, and in late sweeps also with the
/// excess itself.
#[derive(Clone, Copy)]
struct Penalty {
    light: f32,
    heavy: f32,
    per_excess: f32,
}

/// The loads between which a part pays nothing.
#[derive(Clone, Copy)]
struct Range {
    low: f32,
    high: f32,
}

impl Penalty {
    #[inline]
    fn of(self, range: Range, load: f32) -> f32 {
        let (over, under) = ((load - range.high).max(0.0), (range.low - load).max(0.0));
        (self.heavy * over + self.per_excess) * over + self.light * under * under
    }

    /// The most that a part saves for each unit of load that it loses.
    fn slope(self, range: Range, load: f32) -> f32 {
        if load > range.high { 2.0 * self.heavy * (load - range.high) + self.per_excess } else { 0.0 }
    }

    /// On the way to `last`, at a `progress` from 0 to 1. It stays gentle for long, so that load can flow.
    fn towards(last: Self, progress: f32) -> Self {
        let late = progress.powi(2).powi(2).powi(2);
        Self {
            heavy: last.light + (last.heavy - last.light) * late,
            per_excess: last.per_excess * late,
            ..last
        }
    }
}

/// Makes so many `sweeps`, and returns to the best state after any. A level that `is_finest` must keep the limits.
pub(super) fn anneal(parts: &mut Parts, sweeps: usize, is_finest: bool, random: &mut Random) {
    let (bounds, graph) = (parts.bounds, parts.level.graph);
    // What a vertex's edges weigh near the cut.
    let unit = parts.mean_cut_edge * graph.rows.head.len() as f64 / graph.vertex_count() as f64;
    let (total, mean_load) = (bounds.total as f64, bounds.total as f64 / graph.vertex_count() as f64);
    let by_cut = tuning::GENTLE * parts.cut as f64 * bounds.count() as f64 / (total * total);
    let strict = tuning::STRICT * unit / (mean_load * mean_load);
    let price = if is_finest { tuning::FINEST_EXCESS_PRICE } else { tuning::EXCESS_PRICE };
    let last = Penalty {
        light: by_cut.min(strict / 2.0) as f32,
        heavy: strict as f32,
        per_excess: (price * parts.edges_per_load) as f32,
    };
    let range = |(&target, &limit): (&f64, &u64)| {
        let margin =
            if is_finest { 0.0 } else { (tuning::MARGIN * target).min((limit as f64 - target) / 2.0) };
        Range { low: (LEAST_SHARE * target) as f32, high: (limit as f64 - margin) as f32 }
    };
    let ranges: Vec<Range> = bounds.targets.iter().zip(&bounds.limits).map(range).collect();
    let energy = |parts: &Parts| {
        let penalties = ranges.iter().zip(&parts.loads).map(|(&range, &load)| last.of(range, load as f32));
        parts.cut as f64 + penalties.map(f64::from).sum::<f64>()
    };
    let (mut least, mut since_best) = (energy(parts), Vec::new());
    for done in 1..=sweeps {
        crate::cancel::checkpoint();
        let progress = done as f32 / sweeps as f32;
        let heat = if done == sweeps { tuning::LAST_HEAT } else { HEAT[0] + (HEAT[1] - HEAT[0]) * progress };
        let sweep = Sweep {
            temperature: heat * unit as f32,
            penalty: Penalty::towards(last, progress),
            ranges: &ranges,
        };
        sweep.run(parts, random, &mut since_best);
        parts.tidy();
        let now = energy(parts);
        if now <= least {
            least = now;
            since_best.clear();
        }
    }
    parts.undo(&mut since_best);
}

struct Sweep<'a> {
    temperature: f32,
    penalty: Penalty,
    ranges: &'a [Range],
}

impl Sweep<'_> {
    fn run(&self, parts: &mut Parts, random: &mut Random, moves: &mut Vec<(Vertex, u32)>) {
        for (v, heat) in self.hopeful(parts, random) {
            let (ties, from, load) = (parts.ties[v], parts.of[v], float(parts.level.graph.load(v)));
            if (ties.outside == 0) | !parts.is_movable(v) {
                continue;
            }
            let allowance = heat - self.change(parts, from, -load);
            let to = part_across(parts, v, random.below(ties.outside));
            if parts.loss(v, to) as f32 + self.change(parts, to, load) <= allowance
                && parts.may_leave(v, JOIN_SEARCH)
            {
                moves.push((v, from));
                parts.shift(v, to);
            }
        }
    }

    /// The vertices of the border that may afford a move, each with what the temperature allows it. Most cannot, and no
    /// branch depends on which.
    fn hopeful(&self, parts: &Parts, random: &mut Random) -> Vec<(Vertex, f32)> {
        let slope = |(&range, &load): (&Range, &u64)| self.penalty.slope(range, float(load));
        let slopes: Vec<f32> = self.ranges.iter().zip(&parts.loads).map(slope).collect();
        let (mut hopeful, mut len) = (vec![(Vertex(0), 0.0); parts.border.len() + 1], 0);
        for &v in &parts.border {
            let (ties, heat) = (parts.ties[v], self.temperature * random.exponential());
            // At best, all its outside edges lead to one part.
            let least_loss = (i64::from(ties.all) - 2 * i64::from(ties.outside)) as f32;
            let relief = slopes[parts.of[v] as usize] * float(parts.level.graph.load(v));
            hopeful[len] = (v, heat);
            len += usize::from(least_loss <= heat + relief);
        }
        hopeful.truncate(len);
        hopeful
    }

    /// By how much the penalty of `part` grows if it gets `more` load.
    #[inline]
    fn change(&self, parts: &Parts, part: u32, more: f32) -> f32 {
        let (range, load) = (self.ranges[part as usize], float(parts.loads[part as usize]));
        if (load.max(load + more) <= range.high) & (load.min(load + more) >= range.low) {
            return 0.0;
        }
        self.penalty.of(range, load + more) - self.penalty.of(range, load)
    }
}

/// The part at the end of the outside edge of `v` that covers `point`, if their weights are laid end to end.
#[inline]
fn part_across(parts: &Parts, v: Vertex, point: u32) -> u32 {
    let (rows, own) = (parts.level.graph.rows, parts.of[v]);
    let (mut chosen, mut passed) = (own, 0);
    for dart in rows.span(v) {
        let part = parts.of[rows.head[dart]];
        chosen = std::hint::select_unpredictable((part != own) & (passed <= point), part, chosen);
        passed += parts.level.edge_weight(dart) * u32::from(part != own);
    }
    chosen
}

/// Processors convert a signed integer in one step.
#[inline]
fn float(load: u64) -> f32 {
    load.min(i64::MAX as u64) as i64 as f32
}
