//! A vertex *dominates* a neighbour all of whose other neighbours are its own too. In a mesh of higher order the
//! corners dominate all other nodes, and are the linear mesh.
//!
//! This step is not exact, as a cut of the corners does not see what the other nodes cost. It is taken only where the
//! corners can be a surface. There a cut passes as many other nodes for each corner wherever it runs.

use super::Reduction;
use super::sample::often_covered;
use crate::Vertex;
use crate::graph::{Lists, Rows, Weighted};
use crate::ids::NONE;
use crate::route::{Log, Step};
use crate::tuning::SURFACE_EDGES;

/// A vertex of greater degree is never tested for being dominated, which bounds the work by so much an edge.
const MAX_DEGREE: usize = 128;
/// Elements of higher order have over half their nodes dominated. Fewer are the rim of a linear mesh, or
/// chance, and are better eliminated early than with their dominators.
const LEAST_SHARE: f32 = 0.45;

/// Keeps the corners. Twins do not dominate each other, so they should be merged first.
pub(crate) fn of(graph: Weighted, log: &Log) -> Option<Reduction> {
    let may_have_corners = graph.rows.mean_degree() < MAX_DEGREE;
    if !may_have_corners || !often_covered(graph.rows, LEAST_SHARE / 2.0, usize::gt) {
        return None;
    }
    log.add_work(graph.rows.head.len());
    let n = graph.vertex_count();
    let mut pairs = dominated_pairs(graph.rows);
    let mut number = vec![Vertex(0); n];
    pairs.iter().for_each(|&[v, _]| number[v] = Vertex::NONE);
    let corners: Vec<Vertex> = graph.rows.vertices().filter(|&v| number[v] != Vertex::NONE).collect();
    if ((n - corners.len()) as f32) <= LEAST_SHARE * n as f32 {
        return None;
    }
    corners.iter().zip(0..).for_each(|(&v, own)| number[v] = Vertex(own));
    // Domination is transitive, so each of the others has a corner among its dominators.
    pairs.retain(|&[_, dominator]| number[dominator] != Vertex::NONE);
    let dominated: Vec<Vertex> = pairs.iter().map(|&[v, _]| v).collect();
    let mut hosts = Lists::of_groups(&dominated, n);
    hosts.head.iter_mut().for_each(|pair| *pair = number[pairs[*pair][1]]);
    let reduction = Reduction::hosting(Step::Corners, graph, corners, hosts, false);
    let mesh = reduction.smaller.lists.rows();
    (1..=SURFACE_EDGES * mesh.vertex_count()).contains(&mesh.edge_count()).then_some(reduction)
}

/// Each dominated vertex with each of its dominators.
fn dominated_pairs(graph: Rows) -> Vec<[Vertex; 2]> {
    // One bit of 64 for each vertex of a neighbourhood rules out most pairs at once.
    let bit = |v: &Vertex| 1u64 << (v.0.wrapping_mul(0x9E37_79B9) >> 26);
    let signature = |v: Vertex| graph.neighbours(v).iter().fold(bit(&v), |all, u| all | bit(u));
    let signatures: Vec<u64> = graph.vertices().map(signature).collect();
    let (mut pairs, mut near) = (Vec::new(), vec![NONE; graph.vertex_count()]);
    for u in graph.vertices() {
        crate::cancel::checkpoint();
        for &v in graph.neighbours(u) {
            if signatures[v] & !signatures[u] != 0 || graph.degree(v) >= graph.degree(u).min(MAX_DEGREE) {
                continue;
            }
            if near[u] != u.0 {
                graph.neighbours(u).iter().chain([&u]).for_each(|&w| near[w] = u.0);
            }
            if graph.neighbours(v).iter().fold(true, |all, &w| all & (near[w] == u.0)) {
                pairs.push([v, u]);
            }
        }
    }
    pairs
}
