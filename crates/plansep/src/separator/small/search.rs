//! The search over roots, on the graph itself or on a small model of it.

use super::by_flows::{self, Detour};
use super::clusters::Clusters;
use super::cut::{Cut, Goal, UNFIT, is_narrow};
use super::probe::{Probe, Prober, golden};
use super::radial::Radial;
use super::refine::Band;
use crate::graph::Rows;
use crate::{Effort, Graph, Vertex, Weights, parallel};

/// How much to try. Nothing here depends on the number of threads.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    cluster_size: usize,
    /// Whether the graph itself is searched as well as its model.
    both_ways: bool,
    /// Each wave chooses its roots by what the earlier ones found.
    waves: usize,
    roots_per_wave: usize,
    /// The last band holds, of each side, this many times the separator or this share of the graph.
    band_width: usize,
    band_share: usize,
    /// How often the last band may move.
    band_rounds: usize,
    /// Whether a cut from the model also takes a detour through looser limits.
    is_thorough: bool,
}

impl Plan {
    pub fn new(graph: Rows, effort: Effort) -> Self {
        let (n, embedded) = (graph.vertex_count(), !graph.is_too_dense());
        let (divisor, waves, band_width, band_share) = match effort {
            Effort::Fast => (16, 1, 4, 256),
            Effort::Default => (
                crate::tune!("DIV", 28.0) as usize,
                crate::tune!("WAVES", 2.0) as usize,
                crate::tune!("BW", 20.0) as usize,
                crate::tune!("BS", 64.0) as usize,
            ),
            Effort::Best => (28, 6, 32, 8),
        };
        // The error of a cut through clusters grows with their width, and the cut's length with √n.
        // Without an embedding, a root costs several flows through the whole model.
        let cluster_size = (n.isqrt() / if embedded { divisor } else { divisor / 3 })
            .clamp(if n > 1000 { crate::tune!("CMIN", 0.0) as usize } else { 0 }, 256);
        let roots_per_wave =
            if effort == Effort::Best || cluster_size >= 8 || (!embedded && effort == Effort::Default) {
                4
            } else {
                2
            };
        Self {
            cluster_size,
            both_ways: effort == Effort::Best,
            waves,
            roots_per_wave: if crate::tune!("RPW", 0.0) > 0.0 {
                crate::tune!("RPW", 0.0) as usize
            } else {
                roots_per_wave
            },
            band_width,
            band_share,
            band_rounds: crate::tune!("BR", 2.0) as usize,
            is_thorough: effort != Effort::Fast && crate::tune!("TH", 1.0) > 0.0,
        }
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
    let job = Job { graph, weights, goal };
    let modelled = (plan.cluster_size >= 4).then(|| job.on_clusters(plan)).flatten();
    let takes_detour = plan.is_thorough && !goal.by_ratio && modelled.is_some();
    let direct = (modelled.is_none() || plan.both_ways).then(|| job.directly(embedded, plan)).flatten();
    let found = modelled.into_iter().chain(direct);
    let mut best = found.min_by_key(|cut| goal.cost_of(cut))?;

    // A flow's cost grows with the cut, so a narrow cut can afford a wider band.
    let band_share = if is_narrow(best.separator.len(), n) { plan.band_share / 4 } else { plan.band_share };
    let reach = (plan.band_width * best.separator.len()).max(n / band_share);
    // Clusters blur the few bridges of a narrow cut, and a detour often finds them.
    let mut loose = takes_detour.then(|| best.clone());
    let loosely = |cut: &mut Cut| {
        let band = &mut Band::default();
        by_flows::detour(band, graph, weights, Detour { goal, share: 3, reach, rounds: 1 }, cut);
        band.refine(graph, weights, goal, cut, reach, 1);
    };
    parallel::join(
        n,
        || Band::default().refine(graph, weights, goal, &mut best, reach, plan.band_rounds),
        || loose.as_mut().map(loosely),
    );
    Some(loose.filter(|loose| goal.cost_of(loose) < goal.cost_of(&best)).unwrap_or(best))
}

#[derive(Clone, Copy)]
struct Job<'a> {
    graph: Rows<'a>,
    weights: &'a Weights,
    goal: Goal,
}

impl Job<'_> {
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
    fn on_clusters(self, plan: Plan) -> Option<Cut> {
        let clusters = Clusters::grow(self.graph, self.weights, plan.cluster_size)?;
        if clusters.graph.edge_count() == 0 {
            return None;
        }
        // Contraction swallows short crossings, so the model of a graph that is not planar may be.
        let radial = Radial::of_any(clusters.graph.clone());
        let goal = Goal { thick: true, ..self.goal };
        let lift = |cut: &Cut| {
            let sides = clusters.of.iter().map(|&cluster| cut.sides[cluster as usize]);
            (goal.cost_of(cut) != UNFIT).then(|| Cut::new(sides.collect(), self.weights))
        };
        self.over_roots(
            Job { graph: clusters.graph.rows(), weights: &clusters.weights, goal },
            &radial,
            plan,
            lift,
        )
    }

    /// Probes `model`, and judges its cuts by what they become here once lifted and refined.
    fn over_roots(
        self,
        model: Job,
        radial: &Radial,
        plan: Plan,
        lift: impl Fn(&Cut) -> Option<Cut> + Sync,
    ) -> Option<Cut> {
        let n = self.graph.vertex_count();
        let mut roots = Roots {
            hubs: radial.largest_hubs(2 * plan.waves),
            count: model.graph.vertex_count(),
            tried: Vec::new(),
        };
        let mut workers: Vec<(Prober, Band)> = Vec::new();
        workers.resize_with(parallel::threads(n).min(plan.roots_per_wave), Default::default);
        let mut seen: Vec<Vec<Vertex>> = Vec::new();
        let mut best: Option<(Cut, Probe)> = None;
        for wave in 0..plan.waves {
            let roots = roots.next_wave(wave, plan.roots_per_wave, best.as_ref().map(|(_, probe)| probe));
            let mut probes = share_out(n, &mut workers, roots, |(prober, band), root| {
                crate::cancel::checkpoint();
                let probe = prober.probe(radial, model.weights, model.goal, root);
                if radial.is_embedded {
                    return probe;
                }
                // Frontiers from the rim are straighter.
                let mut probe = prober.probe(radial, model.weights, model.goal, probe.farthest);
                by_flows::improve(band, model.graph, model.weights, model.goal, &mut probe.cut);
                probe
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
            let refined = share_out(n, &mut workers, probes, |(_, band), probe| {
                let mut cut = lift(&probe.cut)?;
                let reach = if model.goal.thick {
                    (cut.separator.len() as f32 * crate::tune!("LR", 0.5)) as usize
                } else {
                    4 * cut.separator.len()
                };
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
    fn next_wave(&mut self, wave: usize, count: usize, best: Option<&Probe>) -> Vec<Vertex> {
        let start = self.tried.len();
        let hub = |rank: usize| self.hubs.get(rank).copied();
        let wishes = match best {
            None => [hub(0), None, hub(1), None],
            Some(probe) => {
                [probe.root_on_cut(start), Some(probe.farthest), probe.root_on_cut(start + 1), hub(wave + 1)]
            }
        };
        for wish in wishes.into_iter().take(count) {
            let scattered = Vertex(golden(self.tried.len(), self.count) as u32);
            self.tried.push(wish.filter(|root| !self.tried.contains(root)).unwrap_or(scattered));
        }
        self.tried[start..].to_vec()
    }
}
