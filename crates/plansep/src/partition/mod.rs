//! Balanced, connected parts with few edges between them. docs/partitions.md explains the method.
//!
//! ```text
//! graph ──islands, fold──▶ connected core ──contract──▶ coarsest ──start──▶ k parts
//!                                                                              │ on each level: anneal, then flows
//! partition ◀──rebalance── parts of the graph ◀────────────────────────────────┘ between pairs of parts
//! ```

mod anneal;
mod bounds;
mod chains;
mod fold;
mod islands;
mod levels;
mod pairs;
mod parts;
mod random;
mod start;
mod strays;
mod types;

pub use types::{Partition, PartitionOptions, Prefer};

use crate::cut::multilevel::Level;
use crate::graph::{Joins, Rows, Weighted};
use crate::tuning::Preset;
use crate::tuning::partition::{SHAKES, SHAKING_SWEEPS};
use crate::{Adjacency, Error, Weights};
use bounds::Bounds;
use levels::Search;
use parts::{Assignment, Parts};
use random::Random;

/// Divides any graph into `count` parts that are not empty, weigh about the same, and have a small cut.
///
/// The parts are connected wherever the search can also balance them; [`Prefer`] says which gives way otherwise.
/// Separate components may share a part. Where the weights allow no balance, the best answer found is returned, and
/// [`Partition::is_balanced`] is false. The method is multilevel, with annealing and flows on each level. It takes
/// O(n + m) space, and about as much time in practice. The same seed gives the same parts on any number of threads.
///
/// Fails if `count` is 0 or above the number of vertices, or if the weights or the options do not fit.
///
/// ```
/// use plansep::{Graph, PartitionOptions, Vertex, Weights};
///
/// let ring: Vec<_> = (0..12).map(|i| [Vertex::new(i), Vertex::new((i + 1) % 12)]).collect();
/// let (graph, _) = Graph::from_edges(12, &ring)?;
/// let parts = plansep::partition(&(&graph).into(), &Weights::unit(12), 3, &PartitionOptions::default())?;
/// assert_eq!((parts.cut, parts.part_weights, parts.disconnected_parts), (3, vec![4, 4, 4], 0));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn partition(
    graph: &Adjacency,
    weights: &Weights,
    count: usize,
    options: &PartitionOptions,
) -> Result<Partition, Error> {
    let (rows, n) = (graph.rows(), graph.vertex_count());
    Error::check_length("weights", n, weights.count())?;
    if !(1..=n).contains(&count) {
        return Err(Error::BadPartCount { parts: count, vertices: n });
    }
    let bounds = Bounds::new(weights.total(), count, options)?;
    let edge_weights =
        options.edge_weights.as_deref().map(|given| small_edge_weights(rows, given)).transpose()?;
    let found = if count == 1 {
        Found { part: vec![0; n], is_connected: false }
    } else if weights.total() == 0 {
        // Any parts are balanced then, and those of equal size are the most useful.
        let level = Level { graph: Weighted::unit(rows), edge_weights: edge_weights.as_deref() };
        divide(level, &Bounds::new(n as u64, count, options)?, options)
    } else {
        let graph = Weighted { rows, loads: weights.values.as_deref(), costs: None };
        divide(Level { graph, edge_weights: edge_weights.as_deref() }, &bounds, options)
    };
    options.advance_to(n);
    Ok(described(rows, weights, options.edge_weights.as_deref(), &bounds, found))
}

struct Found {
    /// By vertex.
    part: Vec<u32>,
    /// Whether every part is known to be connected.
    is_connected: bool,
}

/// A graph whose neighbours lie far apart in memory is numbered anew first.
fn divide(level: Level, bounds: &Bounds, options: &PartitionOptions) -> Found {
    let rows = level.graph.rows;
    if !rows.is_scattered() {
        return divide_in_place(level, bounds, options);
    }
    let (lists, names) = rows.in_search_order();
    let graph = level.graph.carried_to(lists, &names);
    let carried =
        |weights: &[u32]| names.iter().flat_map(|&v| &weights[rows.span(v)]).copied().collect::<Vec<u32>>();
    let edge_weights = level.edge_weights.map(carried);
    let found = divide_in_place(
        Level { graph: graph.view(), edge_weights: edge_weights.as_deref() },
        bounds,
        options,
    );
    let mut part = vec![0; names.len()];
    names.into_iter().zip(found.part).for_each(|(v, own)| part[v] = own);
    Found { part, ..found }
}

fn divide_in_place(level: Level, bounds: &Bounds, options: &PartitionOptions) -> Found {
    let linked = islands::linked(level, bounds);
    let level = linked.as_ref().map_or(level, |linked| linked.level(level.graph));
    let preset = Preset::of(options.effort);
    let assignment = match fold::folded(level, bounds) {
        Some(core) => {
            Search { bounds, tuning: &preset.folded_partition, options }.best(core.level()).projected(&core)
        }
        None => Search { bounds, tuning: &preset.partition, options }.best(level),
    };
    if assignment.is_balanced {
        return Found { part: assignment.of, is_connected: linked.is_none() };
    }
    Found { part: rebalanced(level, bounds, options.prefer, assignment), is_connected: false }
}

/// Shifts single vertices while that keeps the parts connected, and then at any price if the balance is preferred.
fn rebalanced(level: Level, bounds: &Bounds, prefer: Prefer, assignment: Assignment) -> Vec<u32> {
    let mut parts = Parts::new(level, bounds, assignment);
    let (mut random, mut best) = (Random::new(0), (u64::MAX, Vec::new()));
    for shake in 0..SHAKES {
        chains::balance(&mut parts);
        if parts.excess() == 0 {
            return parts.of;
        } else if parts.excess() < best.0 {
            best = (parts.excess(), parts.of.clone());
        }
        if shake % 3 == 2 {
            anneal::anneal(&mut parts, SHAKING_SWEEPS, true, &mut random);
        } else {
            chains::push_to_lighter_vertices(&mut parts);
        }
    }
    if prefer == Prefer::Connected {
        return best.1;
    }
    let mut parts = Parts::new(level, bounds, Assignment::new(best.1));
    strays::give_away_excess(&mut parts);
    parts.of
}

/// Weights of at least 1 in about the same ratios, whose sum fits 32 bits. Fails unless there is one for each dart, the
/// same at both darts of an edge, and their sum fits 64 bits.
fn small_edge_weights(rows: Rows, weights: &[u64]) -> Result<Vec<u32>, Error> {
    /// Where some edges are free, the others count up to so many times, to stay apart from them.
    const MOST_SCALE: u64 = 16;
    const GREATEST_SUM: u64 = 1 << 30;
    Error::check_length("edge weights, one for each dart", rows.head.len(), weights.len())?;
    let total = weights.iter().try_fold(0u64, |sum, &weight| sum.checked_add(weight));
    let total = total.ok_or(Error::Overflow("edge weights"))?;
    // What a vertex's lists say of its edges must cancel what its neighbours' lists say.
    let mut difference = vec![0u64; rows.vertex_count()];
    for u in rows.vertices() {
        for (&v, &weight) in rows.neighbours(u).iter().zip(&weights[rows.span(u)]) {
            difference[u] = difference[u].wrapping_add(weight.wrapping_mul(random::mixed(v.0.into()) | 1));
            difference[v] = difference[v].wrapping_sub(weight.wrapping_mul(random::mixed(u.0.into()) | 1));
        }
    }
    if let Some(v) = rows.vertices().find(|&v| difference[v] != 0) {
        return Err(Error::UnequalEdgeWeights(v));
    }
    let scale = if weights.contains(&0) { (GREATEST_SUM / total.max(1)).clamp(1, MOST_SCALE) } else { 1 };
    let unit = total / GREATEST_SUM + 1;
    Ok(weights.iter().map(|weight| (weight * scale / unit).max(1) as u32).collect())
}

fn described(
    rows: Rows,
    weights: &Weights,
    edge_weights: Option<&[u64]>,
    bounds: &Bounds,
    Found { part, is_connected }: Found,
) -> Partition {
    let (mut part_weights, mut cut_darts) = (vec![0; bounds.count()], 0);
    for u in rows.vertices() {
        part_weights[part[u] as usize] += weights.of(u);
        let weight = |dart: usize| edge_weights.map_or(1, |weights| weights[dart]);
        cut_darts +=
            rows.span(u).map(|dart| weight(dart) * u64::from(part[rows.head[dart]] != part[u])).sum::<u64>();
    }
    debug_assert!(!is_connected || split_parts(rows, &part, bounds.count()) == 0);
    Partition {
        cut: cut_darts / 2,
        imbalance: bounds.imbalance(&part_weights),
        is_balanced: part_weights.iter().zip(&bounds.limits).all(|(weight, limit)| weight <= limit),
        disconnected_parts: if is_connected { 0 } else { split_parts(rows, &part, bounds.count()) },
        part,
        part_weights,
        limits: bounds.limits.clone(),
    }
}

/// How many parts are in several pieces.
fn split_parts(rows: Rows, part: &[u32], count: usize) -> usize {
    let mut pieces = vec![0u32; count];
    for piece in Joins::default().pieces(rows, part, &rows.vertices().collect::<Vec<_>>()) {
        pieces[part[piece[0]] as usize] += 1;
    }
    pieces.into_iter().filter(|&count| count > 1).count()
}
