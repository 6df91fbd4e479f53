//! The search over roots, on the graph itself or on a small model of it.

use super::by_flows::{self, Relaxation};
use super::clusters::Clusters;
use super::cut::{Cut, Goal, UNFIT, is_narrow};
use super::one_root::{Candidate, RootSearch, golden};
use super::radial::Radial;
use super::refine::Band;
use crate::graph::Rows;
use crate::{Effort, Graph, Vertex, Weights, parallel};

/// Below so many vertices a cluster, the model is no cheaper than the graph.
const LEAST_CLUSTER: usize = 4;
/// Clusters grow to this size while the model keeps `LEAST_MODEL` of them. Smaller ones only cost time: it is the
/// flows that find the last vertices.
const USUAL_CLUSTER: usize = 24;
const LEAST_MODEL: usize = 160;
const LARGEST_CLUSTER: usize = 256;
/// A cut of the model may pass the limits by this part of a row of clusters, as the best cut often lies at them.
const SLACK: f64 = 0.6;
/// Under relaxed limits the lighter side may fall to one such part of the total. Less finds necks that are of no use.
const RELAXED_SHARE: u64 = 4;
/// Clusters hide cut vertices. So after a cut this small, a small graph is searched as well as its model.
const TINY: usize = 4;
/// Below this size a search of the graph is affordable, and each further flow is a large part of the whole run.
const SMALL: usize = 20_000;

/// How much to try. Nothing here depends on the number of threads.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// A cluster has this part of √n vertices. The error of a cut through clusters grows with their width, and
    /// the cut's length with √n.
    cluster_share: usize,
    /// Whether the graph itself is searched as well as its model.
    both_ways: bool,
    /// Each wave chooses its roots by what the earlier ones found.
    waves: usize,
    roots_per_wave: usize,
    /// So many of a wave's cuts are lifted and refined, which costs far more than finding them.
    refined_per_wave: usize,
    /// The last band holds, of each side, this many times the separator or this share of the graph.
    band_width: usize,
    band_share: usize,
    /// How often the last band may move.
    band_rounds: usize,
    /// Whether a cut from the model is also refined under relaxed limits.
    is_thorough: bool,
}

impl Plan {
    const FAST: Self = Self {
        cluster_share: 16,
        both_ways: false,
        waves: 1,
        roots_per_wave: 4,
        refined_per_wave: 2,
        band_width: 6,
        band_share: 256,
        band_rounds: 1,
        is_thorough: false,
    };
    const DEFAULT: Self = Self {
        cluster_share: 28,
        waves: 2,
        roots_per_wave: 6,
        band_width: 11,
        band_rounds: 2,
        band_share: 64,
        is_thorough: true,
        ..Self::FAST
    };
    const BEST: Self = Self {
        both_ways: true,
        waves: 6,
        refined_per_wave: 3,
        band_width: 32,
        band_share: 8,
        band_rounds: 6,
        ..Self::DEFAULT
    };

    pub fn new(effort: Effort) -> Self {
        match effort {
            Effort::Fast => Self::FAST,
            Effort::Default => Self::DEFAULT,
            Effort::Best => Self::BEST,
        }
    }

    fn cluster_size(self, graph: Rows) -> usize {
        let n = graph.vertex_count();
        // Without an embedding, a root costs several flows through the whole model.
        let share = if graph.is_too_dense() { self.cluster_share / 3 } else { self.cluster_share };
        let least = if self.both_ways { 0 } else { USUAL_CLUSTER.min(n / LEAST_MODEL) };
        (n.isqrt() / share).clamp(least, LARGEST_CLUSTER)
    }
}

/// The best cut found of a graph with several vertices, unless that is not connected. `embedded` is the same
/// graph with clockwise lists, if that is at hand: the model needs none.
pub(super) fn search(
    graph: Rows,
    embedded: Option<&Graph>,
    weights: &Weights,
    goal: Goal,
    plan: Plan,
) -> Option<Cut> {
    let n = graph.vertex_count();
    let instance = Instance { graph, weights, goal };
    let cluster_size = plan.cluster_size(graph);
    let modelled =
        (cluster_size >= LEAST_CLUSTER).then(|| instance.on_clusters(cluster_size, plan)).flatten();
    let relaxes = plan.is_thorough && modelled.is_some();
    let is_tiny = |cut: &Cut| plan.is_thorough && n < SMALL && (2..=TINY).contains(&cut.separator.len());
    let searches_directly = plan.both_ways || modelled.as_ref().is_none_or(is_tiny);
    let direct = searches_directly.then(|| instance.directly(embedded, plan)).flatten();
    let found = modelled.into_iter().chain(direct);
    let mut best = found.min_by_key(|cut| goal.cost_of(cut))?;

    // A flow's cost grows with the cut, so a narrow cut can afford a wider band.
    let band_share = if is_narrow(best.separator.len(), n) { plan.band_share / 4 } else { plan.band_share };
    let reach = (plan.band_width * best.separator.len()).max(n / band_share);
    let refine = |cut: &mut Cut| Band::default().refine(graph, weights, goal, cut, reach, plan.band_rounds);
    if !relaxes {
        refine(&mut best);
        return Some(best);
    }
    // Clusters blur the few bridges of a narrow cut, and relaxed limits often find them.
    let mut loose = best.clone();
    let relaxation = Relaxation { goal, share: RELAXED_SHARE, reach, rounds: plan.band_rounds };
    let was_pushed_back = by_flows::relax(&mut Band::default(), graph, weights, relaxation, &mut loose);
    // Otherwise its band held the one that keeps the limits.
    if was_pushed_back {
        parallel::join(n, || refine(&mut best), || refine(&mut loose));
    }
    Some(std::cmp::min_by_key(best, loose, |cut| goal.cost_of(cut)))
}

#[derive(Clone, Copy)]
struct Instance<'a> {
    graph: Rows<'a>,
    weights: &'a Weights,
    goal: Goal,
}

impl Instance<'_> {
    /// `None` if the graph is not connected. Otherwise some frontier fits the limits.
    fn directly(self, embedded: Option<&Graph>, plan: Plan) -> Option<Cut> {
        let radial = match embedded {
            Some(graph) => Radial::of(graph),
            None if self.graph.components().count > 1 => return None,
            None => Radial::of_any(self.graph.to_graph()),
        };
        self.over_roots(self, &radial, plan, |cut| Some(cut.clone()))
    }

    /// `None` where clusters are too heavy to keep the limits.
    fn on_clusters(self, cluster_size: usize, plan: Plan) -> Option<Cut> {
        let clusters = Clusters::grow(self.graph, self.weights, cluster_size)?;
        if clusters.graph.edge_count() == 0 {
            return None;
        }
        // Contraction swallows short crossings, so the model of a graph that is not planar may be.
        let radial = Radial::of_any(clusters.graph.clone());
        let row = (cluster_size as f64 / self.graph.vertex_count() as f64).sqrt() * self.goal.total as f64;
        // Only a wide band mends a cut that was pushed back.
        let slack = if plan.is_thorough { (SLACK * row) as u64 } else { 0 };
        let goal = Goal {
            counts_separator: true,
            limits: self.goal.limits.map(|limit| limit.saturating_add(slack)),
            ..self.goal
        };
        let lift = |cut: &Cut| {
            let sides = clusters.of.iter().map(|&cluster| cut.sides[cluster as usize]);
            let mut lifted = (goal.cost_of(cut) != UNFIT).then(|| Cut::new(sides.collect(), self.weights))?;
            by_flows::rebalance(self.graph, self.weights, self.goal, &mut lifted);
            (self.goal.cost_of(&lifted) != UNFIT).then_some(lifted)
        };
        self.over_roots(
            Instance { graph: clusters.graph.rows(), weights: &clusters.weights, goal },
            &radial,
            plan,
            lift,
        )
    }

    /// Searches `model`, and judges its cuts by what they become here once lifted and refined.
    fn over_roots(
        self,
        model: Instance,
        radial: &Radial,
        plan: Plan,
        lift: impl Fn(&Cut) -> Option<Cut> + Sync,
    ) -> Option<Cut> {
        let n = self.graph.vertex_count();
        let mut roots = Roots {
            hubs: radial.largest_hubs(2 * plan.waves + 2),
            count: model.graph.vertex_count(),
            tried: Vec::new(),
        };
        let mut workers: Vec<(RootSearch, Band)> = Vec::new();
        workers.resize_with(parallel::threads(n).min(plan.roots_per_wave), Default::default);
        let mut seen: Vec<Vec<Vertex>> = Vec::new();
        let mut best: Option<(Cut, Candidate)> = None;
        let mut shortest = n;
        for wave in 0..plan.waves {
            let roots =
                roots.next_wave(wave, plan.roots_per_wave, best.as_ref().map(|(_, candidate)| candidate));
            let mut candidates = share_out(n, &mut workers, roots, |(search, band), root| {
                crate::cancel::checkpoint();
                let candidate = search.run(radial, model.weights, model.goal, root);
                if radial.is_embedded {
                    return candidate;
                }
                // Frontiers from the rim are straighter.
                let mut candidate = search.run(radial, model.weights, model.goal, candidate.farthest);
                by_flows::improve(band, model.graph, model.weights, model.goal, &mut candidate.cut);
                candidate
            });
            candidates.sort_by_key(|candidate| model.goal.cost_of(&candidate.cut));
            candidates.dedup_by(|a, b| a.cut.separator == b.cut.separator);
            candidates.retain(|candidate| !seen.contains(&candidate.cut.separator));
            // Where cuts are far shorter than a mesh's, clusters rank them badly, and refining is cheap.
            let narrow = candidates.first().is_some_and(|candidate| {
                is_narrow(candidate.cut.separator.len(), model.graph.vertex_count())
            });
            // Refining seldom makes up for a cut that is clearly longer in the model.
            shortest =
                candidates.first().map_or(shortest, |candidate| shortest.min(candidate.cut.separator.len()));
            let tolerance = shortest / 8 + if n >= SMALL || plan.both_ways { 2 } else { 1 };
            candidates.retain(|candidate| candidate.cut.separator.len() <= shortest + tolerance);
            candidates.truncate(plan.refined_per_wave * if narrow && n >= SMALL { 2 } else { 1 });
            seen.extend(candidates.iter().map(|candidate| candidate.cut.separator.clone()));
            let refined = share_out(n, &mut workers, candidates, |(_, band), candidate| {
                let mut cut = lift(&candidate.cut)?;
                let reach = if model.goal.counts_separator {
                    cut.separator.len() / 2
                } else {
                    4 * cut.separator.len()
                };
                let reach = reach.max(self.graph.vertex_count() / 256);
                band.refine(self.graph, self.weights, self.goal, &mut cut, reach, 1);
                Some((cut, candidate))
            });
            best = best
                .into_iter()
                .chain(refined.into_iter().flatten())
                .min_by_key(|(cut, _)| self.goal.cost_of(cut));
            // A very narrow cut lies at a neck, which one wave finds.
            let size = best.as_ref()?.0.separator.len();
            if size <= 1 || model.goal.counts_separator && !plan.both_ways && is_narrow(4 * size, n) {
                break;
            }
        }
        best.map(|(cut, _)| cut)
    }
}

/// Maps `items` in parallel and in order, each with some worker's memory.
fn share_out<W: Send, T: Send, R: Send>(
    vertices: usize,
    workers: &mut [W],
    items: Vec<T>,
    map: impl Fn(&mut W, T) -> R + Sync,
) -> Vec<R> {
    let share = items.len().div_ceil(workers.len()).max(1);
    let mut items = items.into_iter();
    let shares =
        workers.iter_mut().map(|worker| (worker, items.by_ref().take(share).collect::<Vec<_>>())).collect();
    let results = parallel::map(vertices, shares, |(worker, items)| {
        items.into_iter().map(|item| map(worker, item)).collect::<Vec<_>>()
    });
    results.into_iter().flatten().collect()
}

/// Chooses roots. A root finds the best cycle through itself, so it should lie on a good one: in a
/// large face, or on the best cut so far. Scattered ones give the search a chance to leave that cut.
struct Roots {
    hubs: Vec<Vertex>,
    count: usize,
    tried: Vec<Vertex>,
}

impl Roots {
    fn next_wave(&mut self, wave: usize, count: usize, best: Option<&Candidate>) -> Vec<Vertex> {
        let start = self.tried.len();
        let hub = |rank: usize| self.hubs.get(rank).copied();
        let preferred = match best {
            None => [hub(0), None, hub(1), None],
            Some(candidate) => [
                candidate.root_on_cut(start),
                Some(candidate.farthest),
                candidate.root_on_cut(start + 1),
                None,
            ],
        };
        for root_wanted in preferred.into_iter().chain([hub(2 * wave + 2), hub(2 * wave + 3)]).take(count) {
            let scattered = Vertex(golden(self.tried.len(), self.count) as u32);
            self.tried.push(root_wanted.filter(|root| !self.tried.contains(root)).unwrap_or(scattered));
        }
        self.tried[start..].to_vec()
    }
}
