//! Ever smaller graphs, each made by contracting clusters of the one before.

use std::hint::select_unpredictable;

use super::clustering::{self, Rule};
use crate::Vertex;
use crate::cut::{Cut, in_separator};
use crate::graph::{Lists, Weighted, WeightedLists};
use crate::route::Log;
use crate::tuning::LEAST_SHRINKAGE;

/// A graph of the hierarchy.
#[derive(Clone, Copy)]
pub(crate) struct Level<'a> {
    pub graph: Weighted<'a>,
    /// By dart: about what cutting its edge adds to a separator of the finest graph. `None` stands for all ones.
    pub edge_weights: Option<&'a [u32]>,
}

impl Level<'_> {
    #[inline]
    pub fn edge_weight(self, dart: usize) -> u32 {
        self.edge_weights.map_or(1, |weights| weights[dart])
    }
}

/// The edge weights of a finest graph, unless they are all alike. An edge is cut by taking its cheaper end, and a hub
/// shares its cost among all its edges. They sum to less than 2³².
pub(crate) fn edge_weights(graph: Weighted) -> Option<Vec<u32>> {
    /// The weight of an edge between two vertices of the mean cost, unless the sum would not fit.
    const USUAL_WEIGHT: f32 = 256.0;
    const GREATEST_SUM: f32 = (1 << 30) as f32;
    let (rows, n) = (graph.rows, graph.vertex_count());
    let (mean_degree, hub_degree) = (rows.mean_degree(), rows.hub_degree());
    if graph.has_even_costs() && rows.vertices().all(|v| rows.degree(v) <= hub_degree) {
        return None;
    }
    let usual = USUAL_WEIGHT.min(GREATEST_SUM / (n * mean_degree) as f32);
    let per_cost = usual * n as f32 / graph.total_cost().max(1) as f32;
    let share = |v: Vertex| {
        let usual_degree = if rows.degree(v) > hub_degree { 1 } else { mean_degree };
        let crowding = (rows.degree(v) as f32 / usual_degree as f32).max(1.0);
        ((graph.cost(v) as f32 * per_cost / crowding) as u32).max(1)
    };
    let shares: Vec<u32> = rows.vertices().map(share).collect();
    let mut weights = Vec::with_capacity(rows.head.len());
    for u in rows.vertices() {
        weights.extend(rows.neighbours(u).iter().map(|&v| shares[v].min(shares[u])));
    }
    Some(weights)
}

/// The vertices to contract.
pub(crate) struct Clustering {
    /// Each vertex's cluster.
    pub of: Vec<Vertex>,
    pub count: usize,
}

/// A contracted graph. Loads, costs and edge weights are summed, so a cut keeps its figures when it is projected.
pub(crate) struct Coarse {
    pub graph: WeightedLists,
    pub edge_weights: Vec<u32>,
    /// For each finer vertex, the one that it became.
    pub of_finer: Vec<Vertex>,
}

/// Contracts `finest` again and again, until it has at most `size` vertices or hardly shrinks. Each level
/// takes the next `seed`.
pub(crate) fn coarsen(finest: Level, size: usize, rule: Rule, seed: &mut u32, log: &Log) -> Vec<Coarse> {
    let mut levels: Vec<Coarse> = Vec::new();
    loop {
        let finer = levels.last().map_or(finest, Coarse::level);
        if finer.graph.vertex_count() <= size {
            return levels;
        }
        log.add_work(2 * finer.graph.rows.head.len());
        *seed = seed.wrapping_add(1);
        match contracted(finer, clustering::clusters(finer, rule, *seed)) {
            Some(coarse) => levels.push(coarse),
            None => return levels,
        }
    }
}

/// One level in which only vertices with equal `labels` are merged. `None` if it would hardly shrink.
pub(crate) fn contract_within<T: PartialEq>(
    finer: Level,
    labels: &[T],
    rule: Rule,
    seed: u32,
) -> Option<Coarse> {
    let rows = finer.graph.rows;
    let within = |u: Vertex| {
        rows.span(u)
            .map(move |dart| finer.edge_weight(dart) * u32::from(labels[rows.head[dart]] == labels[u]))
    };
    let weights: Vec<u32> = rows.vertices().flat_map(within).collect();
    contracted(finer, clustering::clusters(Level { edge_weights: Some(&weights), ..finer }, rule, seed))
}

fn contracted(finer: Level, clustering: Clustering) -> Option<Coarse> {
    let shrinks = clustering.count as f32 * LEAST_SHRINKAGE <= finer.graph.vertex_count() as f32;
    shrinks.then(|| Coarse::of(finer, clustering))
}

impl Coarse {
    pub fn level(&self) -> Level<'_> {
        Level { graph: self.graph.view(), edge_weights: Some(&self.edge_weights) }
    }

    /// For each finer vertex, the label of its cluster.
    pub fn project<T: Copy>(&self, labels: &[T]) -> Vec<T> {
        self.of_finer.iter().map(|&v| labels[v]).collect()
    }

    /// The finer vertices of some `clusters`, in order.
    pub fn members_of(&self, clusters: &[Vertex]) -> Vec<Vertex> {
        let mut is_wanted = vec![false; self.graph.view().vertex_count()];
        clusters.iter().for_each(|&cluster| is_wanted[cluster] = true);
        let (mut members, mut len) = (vec![Vertex(0); self.of_finer.len() + 1], 0);
        for (v, &cluster) in (0..).zip(&self.of_finer) {
            members[len] = Vertex(v);
            len += usize::from(is_wanted[cluster]);
        }
        members.truncate(len);
        members
    }

    /// The same cut of the finer graph.
    pub fn project_cut(&self, cut: Cut) -> Cut {
        let sides = self.project(&cut.sides);
        Cut { separator: in_separator(&sides), sides, ..cut }
    }

    /// Parallel edges of `finer` are merged too.
    pub fn of(finer: Level, clustering: Clustering) -> Self {
        match finer.edge_weights {
            Some(weights) => Self::contract(finer.graph, |dart| weights[dart], clustering),
            None => Self::contract(finer.graph, |_| 1, clustering),
        }
    }

    fn contract(finer: Weighted, edge_weight: impl Fn(usize) -> u32, clustering: Clustering) -> Self {
        let Clustering { of, count } = clustering;
        let (rows, members) = (finer.rows, Lists::of_groups(&of, count));
        let room = rows.head.len() + 2;
        let (mut head, mut edge_weights) = (vec![Vertex(0); room], vec![0u32; room]);
        let mut first = Vec::with_capacity(count + 1);
        let (mut loads, mut costs) = (vec![0; count], vec![0; count]);
        // Where each coarse vertex last stood in a list, plus one.
        let mut place = vec![0u32; count];
        let mut len = 0;
        for own in members.rows().vertices() {
            let start = len;
            first.push(start as u32);
            // A loop goes to the spare slot at the end.
            place[own] = room as u32;
            for &v in members.rows().neighbours(own) {
                loads[own] += finer.load(v);
                costs[own] += finer.cost(v);
                for dart in rows.span(v) {
                    let other = of[rows.head[dart]];
                    let known = place[other] as usize;
                    let is_new = known <= start;
                    let slot = select_unpredictable(is_new, len + 1, known);
                    place[other] = slot as u32;
                    head[slot - 1] = other;
                    edge_weights[slot - 1] = edge_weights[slot - 1].wrapping_add(edge_weight(dart));
                    len += usize::from(is_new);
                }
            }
            place[own] = 0;
        }
        first.push(len as u32);
        head.truncate(len);
        edge_weights.truncate(len);
        let graph = WeightedLists { lists: Lists { first, head }, loads: Some(loads), costs: Some(costs) };
        Self { graph, edge_weights, of_finer: of }
    }
}
