//! The search over roots, on the graph itself or on a small model of it.

use rayon::prelude::*;

use super::clusters::Clusters;
use super::cut::{Cut, Goal, UNFIT, is_narrow};
use super::probe::{Probe, Prober};
use super::radial::Radial;
use super::refine::Band;
use crate::{Effort, Graph, Vertex, Weights};

/// How much to try. Nothing here depends on the number of threads.
#[derive(Clone, Copy)]
struct Plan {
    /// Each wave chooses its roots by what the earlier ones found.
    waves: usize,
    roots_per_wave: usize,
}

/// The best cut found of a connected embedded graph with an edge.
pub(super) fn search(graph: &Graph, weights: &Weights, goal: Goal, effort: Effort) -> Cut {
    let n = graph.vertex_count();
    let job = Job { graph, weights, goal };
    // The error of a cut through clusters grows with their width, and the cut's length with √n.
    let cluster_size = (n.isqrt() / if effort == Effort::Fast { 16 } else { 28 }).min(256);
    let (waves, band_width, band_share) = match effort {
        Effort::Fast => (1, 4, 256),
        Effort::Default => (2, 20, 64),
        Effort::Best => (6, 32, 8),
    };
    let roots_per_wave = if effort == Effort::Best || cluster_size >= 8 { 4 } else { 2 };
    let plan = Plan { waves, roots_per_wave };
    let modelled = (cluster_size >= 4).then(|| job.on_clusters(cluster_size, plan)).flatten();
    let direct = (modelled.is_none() || effort == Effort::Best).then(|| job.directly(plan));
    let mut best =
        modelled.into_iter().chain(direct).min_by_key(|cut| goal.cost_of(cut)).expect("one search ran");
    // A flow's cost grows with the cut, so a narrow cut can afford a wider band.
    let band_share = if is_narrow(best.separator.len(), n) { band_share / 4 } else { band_share };
    let reach = (band_width * best.separator.len()).max(n / band_share);
    Band::default().refine(graph, weights, goal, &mut best, reach, waves);
    best
}

#[derive(Clone, Copy)]
struct Job<'a> {
    graph: &'a Graph,
    weights: &'a Weights,
    goal: Goal,
}

impl Job<'_> {
    fn directly(self, plan: Plan) -> Cut {
        self.over_roots(self, plan, |cut| Some(cut.clone())).expect("some frontier fits the limits")
    }

    /// `None` where clusters are too heavy to keep the limits.
    fn on_clusters(self, size: usize, plan: Plan) -> Option<Cut> {
        let clusters = Clusters::grow(self.graph, self.weights, size);
        let embedding = crate::embed(&clusters.graph).ok().filter(|model| model.graph.edge_count() > 0)?;
        let goal = Goal { thick: true, ..self.goal };
        let lift = |cut: &Cut| {
            let sides = clusters.of.iter().map(|&cluster| cut.sides[cluster as usize]);
            (goal.cost_of(cut) != UNFIT).then(|| Cut::new(sides.collect(), self.weights))
        };
        self.over_roots(Job { graph: &embedding.graph, weights: &clusters.weights, goal }, plan, lift)
    }

    /// Probes `model`, and judges its cuts by what they become here once lifted and refined.
    fn over_roots(self, model: Job, plan: Plan, lift: impl Fn(&Cut) -> Option<Cut> + Sync) -> Option<Cut> {
        let radial = Radial::of(model.graph);
        let mut roots = Roots {
            hubs: radial.largest_hubs(2 * plan.waves),
            count: model.graph.vertex_count(),
            tried: Vec::new(),
        };
        let mut workers: Vec<(Prober, Band)> = Vec::new();
        workers.resize_with(rayon::current_num_threads().min(plan.roots_per_wave), Default::default);
        let mut seen: Vec<Vec<Vertex>> = Vec::new();
        let mut best: Option<(Cut, Probe)> = None;
        for wave in 0..plan.waves {
            let roots = roots.next_wave(wave, plan.roots_per_wave, best.as_ref().map(|(_, probe)| probe));
            let mut probes = share_out(&mut workers, roots, |(prober, _), root| {
                prober.probe(&radial, model.weights, model.goal, root)
            });
            probes.sort_by_key(|probe| model.goal.cost_of(&probe.cut));
            probes.dedup_by(|a, b| a.cut.separator == b.cut.separator);
            probes.retain(|probe| !seen.contains(&probe.cut.separator));
            // Where cuts are far shorter than a mesh's, clusters rank them badly, and refining is cheap.
            let narrow = probes
                .first()
                .is_some_and(|probe| is_narrow(probe.cut.separator.len(), model.graph.vertex_count()));
            probes.truncate(if narrow { plan.roots_per_wave } else { plan.roots_per_wave / 2 });
            seen.extend(probes.iter().map(|probe| probe.cut.separator.clone()));
            let refined = share_out(&mut workers, probes, |(_, band), probe| {
                let mut cut = lift(&probe.cut)?;
                let reach = if model.goal.thick { cut.separator.len() / 2 } else { 4 * cut.separator.len() };
                let reach = reach.max(self.graph.vertex_count() / 256);
                band.refine(self.graph, self.weights, self.goal, &mut cut, reach, 1);
                Some((cut, probe))
            });
            best = best
                .into_iter()
                .chain(refined.into_iter().flatten())
                .min_by_key(|(cut, _)| self.goal.cost_of(cut));
            if best.as_ref()?.0.separator.len() <= 1 {
                break;
            }
        }
        best.map(|(cut, _)| cut)
    }
}

/// Maps `items` in parallel and in order, each with some worker's memory.
fn share_out<W: Send, T: Send, R: Send>(
    workers: &mut [W],
    items: Vec<T>,
    map: impl Fn(&mut W, T) -> R + Sync,
) -> Vec<R> {
    let share = items.len().div_ceil(workers.len()).max(1);
    let shares = workers.par_iter_mut().zip(items.into_par_iter().chunks(share));
    shares.flat_map_iter(|(worker, items)| items.into_iter().map(|item| map(worker, item))).collect()
}

/// Chooses roots. A root finds the best cycle through itself, so it should lie on a good one: in a
/// large face, or on the best cut so far. Scattered ones give the search a chance to leave that cut.
struct Roots {
    hubs: Vec<Vertex>,
    count: usize,
    tried: Vec<Vertex>,
}

impl Roots {
    fn next_wave(&mut self, wave: usize, count: usize, best: Option<&Probe>) -> Vec<Vertex> {
        let start = self.tried.len();
        let hub = |rank: usize| self.hubs.get(rank).copied();
        let on_cut = |probe: &Probe, step| {
            probe.cut.separator.get(golden(start + step, probe.cut.separator.len())).copied()
        };
        let wishes = match best {
            None => [hub(0), None, hub(1), None],
            Some(probe) => [on_cut(probe, 0), Some(probe.farthest), on_cut(probe, 1), hub(wave + 1)],
        };
        for wish in wishes.into_iter().take(count) {
            let scattered = Vertex(golden(self.tried.len(), self.count) as u32);
            self.tried.push(wish.filter(|root| !self.tried.contains(root)).unwrap_or(scattered));
        }
        self.tried[start..].to_vec()
    }
}

/// The `step`-th of a sequence that spreads evenly over `0..range`.
fn golden(step: usize, range: usize) -> usize {
    ((u64::from((step as u32).wrapping_mul(0x9E37_79B9)) * range as u64) >> 32) as usize
}
