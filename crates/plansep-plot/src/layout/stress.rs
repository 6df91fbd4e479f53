//! Draws any connected graph so that distances in the plane follow those in the graph: Brandes and
//! Pich's pivot scaling for a start, and then stress majorisation over the edges and the pivots.

use plansep::{Graph, Vertex};

use super::NONE;
use crate::geometry::{Point, scatter};

/// The graph gets this `share` of the time that a whole graph would.
pub(super) fn draw(graph: &Graph, share: f64) -> Vec<Point> {
    let n = graph.vertex_count();
    let pivots = far_apart(graph, ((2e6 * share) as usize / n).clamp(8, 100).min(n));
    let mut at = project(&pivots, n);
    let length: f64 = graph.edges().map(|[u, v]| (at[u] - at[v]).length()).sum();
    let scale = graph.edge_count() as f64 / length.max(1e-9);
    for (p, seed) in at.iter_mut().zip(0..) {
        // Twins would otherwise stay on one point.
        *p = *p * scale + Point::new(scatter(2 * seed), scatter(2 * seed + 1)) * 0.5;
    }
    let weight = (n as f64 / pivots.len() as f64).sqrt();
    let sweeps = (1e8 * share) as usize / (n * pivots.len() + 2 * graph.dart_count());
    for _ in 0..sweeps.clamp(2, 200) {
        plansep::unstable::checkpoint();
        for v in graph.vertices() {
            let (mut sum, mut total) = (Point::default(), 0.0);
            let mut keep = |u: Vertex, distance: f64, weight: f64| {
                if u != v {
                    sum += (at[u] + (at[v] - at[u]).unit() * distance) * weight;
                    total += weight;
                }
            };
            for dart in graph.darts(v) {
                let u = graph.head(dart);
                keep(u, 1.0, 1.0);
                keep(graph.head(crate::closing::next_on_face(graph, dart)), 1.6, 0.2);
            }
            for (pivot, distances) in &pivots {
                let distance = f64::from(distances[v]);
                keep(*pivot, distance, weight / (distance * distance));
            }
            at[v] = sum * (1.0 / total);
        }
    }
    at
}

/// Vertices that are each the farthest from those before, with their distances to all.
fn far_apart(graph: &Graph, count: usize) -> Vec<(Vertex, Vec<u32>)> {
    let mut nearest = vec![NONE; graph.vertex_count()];
    let mut search = plansep::unstable::BreadthFirst::new(graph.vertex_count());
    let next_pivot = |_| {
        let pivot = graph.vertices().max_by_key(|&v| nearest[v]).unwrap_or_default();
        search.run(graph, &[pivot], |_, _| true);
        for v in graph.vertices() {
            nearest[v] = nearest[v].min(search.depth(v));
        }
        (pivot, graph.vertices().map(|v| search.depth(v)).collect())
    };
    (0..count).map(next_pivot).collect()
}

/// The two main axes of the doubly centred squares of the distances.
fn project(pivots: &[(Vertex, Vec<u32>)], n: usize) -> Vec<Point> {
    let k = pivots.len();
    let square = |distance: u32| f64::from(distance) * f64::from(distance);
    let means: Vec<f64> =
        pivots.iter().map(|(_, to)| to.iter().map(|&d| square(d)).sum::<f64>() / n as f64).collect();
    let fill = |row: &mut [f64], v: usize| {
        (0..k).for_each(|i| row[i] = square(pivots[i].1[v]) - means[i]);
        let mean = row.iter().sum::<f64>() / k as f64;
        row.iter_mut().for_each(|entry| *entry -= mean);
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (mut row, mut products) = (vec![0.0; k], vec![0.0; k * k]);
    for v in (0..n).step_by(1 + n / 5000) {
        fill(&mut row, v);
        (0..k * k).for_each(|at| products[at] += row[at / k] * row[at % k]);
    }
    let mut axes = [vec![0.0; k], vec![0.0; k]];
    for which in 0..2 {
        let mut axis: Vec<f64> = (0..k).map(|i| scatter((which * k + i) as u64)).collect();
        for _ in 0..(4 * k).min(100) {
            (0..k).for_each(|i| row[i] = dot(&products[i * k..][..k], &axis));
            let shared = dot(&row, &axes[0]);
            (0..k).for_each(|i| row[i] -= shared * axes[0][i]);
            let length = dot(&row, &row).sqrt().max(1e-100);
            (0..k).for_each(|i| axis[i] = row[i] / length);
        }
        axes[which] = axis;
    }
    let place = |v| {
        fill(&mut row, v);
        Point::new(dot(&row, &axes[0]), dot(&row, &axes[1]))
    };
    (0..n).map(place).collect()
}
