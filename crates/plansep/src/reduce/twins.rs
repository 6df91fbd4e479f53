//! Twins: neighbours that have the same other neighbours, as the unknowns of one node do. Merging them loses nothing.

use super::Reduction;
use super::sample::often_covered;
use crate::Vertex;
use crate::graph::{Lists, Weighted};
use crate::ids::NONE;
use crate::route::{Log, Step};

/// Unless one vertex in so many can go, the copy costs more than it saves, and makes the costs unequal.
const WORTHWHILE: usize = 16;

/// Keeps the first of each class. Takes O(n + m) time, unless many neighbourhoods have the same sum.
pub(crate) fn of(graph: Weighted, log: &Log) -> Option<Reduction> {
    if !often_covered(graph.rows, 0.0, usize::eq) {
        return None;
    }
    log.add_work(graph.rows.head.len());
    let (rows, n) = (graph.rows, graph.vertex_count());
    // The square keeps the symmetric neighbourhoods of a grid apart.
    let term = |v: &Vertex| v.0.wrapping_mul(v.0 | 1);
    let key = |v: Vertex| rows.neighbours(v).iter().map(term).fold(term(&v), u32::wrapping_add);
    let keys: Vec<u32> = rows.vertices().map(key).collect();
    let (mut kept, mut host, mut near) = (Vec::new(), vec![Vertex::NONE; n], vec![NONE; n]);
    for u in rows.vertices() {
        if host[u] != Vertex::NONE {
            continue;
        }
        crate::cancel::checkpoint();
        for &v in rows.neighbours(u) {
            if keys[v] != keys[u] || v < u || host[v] != Vertex::NONE || rows.degree(v) != rows.degree(u) {
                continue;
            }
            if near[u] != u.0 {
                rows.neighbours(u).iter().chain([&u]).for_each(|&w| near[w] = u.0);
            }
            if rows.neighbours(v).iter().fold(true, |all, &w| all & (near[w] == u.0)) {
                host[v] = Vertex(kept.len() as u32);
            }
        }
        kept.push(u);
    }
    if WORTHWHILE * (n - kept.len()) <= n {
        return None;
    }
    let mut hosts = Lists { first: vec![0], head: Vec::with_capacity(n - kept.len()) };
    for host in host {
        hosts.head.extend(Some(host).filter(|&host| host != Vertex::NONE));
        hosts.first.push(hosts.head.len() as u32);
    }
    Some(Reduction::hosting(Step::Twins, graph, kept, hosts, true))
}
