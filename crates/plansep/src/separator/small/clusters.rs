//! A small model of a graph, in which connected clusters of vertices are contracted.

use std::collections::VecDeque;
use std::hint::select_unpredictable;

use crate::graph::Rows;
use crate::prefetch::prefetch;
use crate::{Graph, Vertex, Weights};

/// A minor of a graph, and so planar if that is. Any separator of it lifts to one of the graph.
pub(super) struct Clusters {
    /// Each vertex's cluster.
    pub of: Vec<u32>,
    /// Simple, but in no particular neighbour order.
    pub graph: Graph,
    pub weights: Weights,
}

impl Clusters {
    /// Grows breadth-first balls of `size` vertices, each from the rim of an earlier one, in one
    /// pass. Scraps between the balls join a neighbour. `None` unless the graph is connected.
    pub fn grow(graph: Rows, weights: &Weights, size: usize) -> Option<Self> {
        let n = graph.vertex_count();
        // A vertex's cluster counts from 1 here. Cluster 0 stands for none, and every ball has met it.
        let mut of = vec![0u32; n];
        let mut clusters = vec![Cluster { size: 0, weight: 0, met_by: 0 }];
        let (mut edges, mut ball) = (Vec::new(), vec![Vertex(0); size + 1]);
        let (mut beyond, mut touching, mut seeds) = (Vec::new(), Vec::new(), VecDeque::from([Vertex(0)]));
        let (mut ball_number, mut reached, scattered) = (0, 0, graph.is_scattered());
        while let Some(seed) = seeds.pop_front() {
            if of[seed] != 0 {
                continue;
            }
            crate::cancel::checkpoint();
            let own = clusters.len() as u32;
            ball_number += 1;
            (ball[0], of[seed]) = (seed, own);
            // No branch depends on a neighbour: each is written down, and counted or not.
            let (mut next, mut len, mut outside) = (0, 1, 0);
            while next < len {
                if scattered {
                    let ahead = |steps: usize| ball[(next + steps).min(len - 1)];
                    prefetch(graph.first, ahead(6).index());
                    prefetch(graph.head, graph.first[ahead(4)] as usize);
                    graph.neighbours(ahead(2)).iter().for_each(|v| prefetch(&of, v.index()));
                }
                let neighbours = graph.neighbours(ball[next]);
                if beyond.len() <= outside + neighbours.len() {
                    beyond.resize(2 * (outside + neighbours.len()) + 1, Vertex(0));
                    touching.resize(beyond.len(), 0);
                }
                for &v in neighbours {
                    let other = of[v];
                    let joins = (other == 0) & (len < size);
                    (ball[len], beyond[outside]) = (v, v);
                    of[v] = select_unpredictable(joins, own, other);
                    len += usize::from(joins);
                    outside += usize::from(!joins & (other != own));
                }
                next += 1;
            }
            let (mut free, mut met) = (0, 0);
            clusters[0].met_by = ball_number;
            for at in 0..outside {
                let v = beyond[at];
                (beyond[free], touching[met]) = (v, of[v]);
                free += usize::from(of[v] == 0);
                met += usize::from(
                    std::mem::replace(&mut clusters[of[v] as usize].met_by, ball_number) != ball_number,
                );
            }
            seeds.extend(&beyond[..free]);
            let (ball, touching) = (&ball[..len], &touching[..met]);
            let smallest = || touching.iter().copied().min_by_key(|&other| clusters[other as usize].size);
            let host = (3 * len < size)
                .then(smallest)
                .flatten()
                .filter(|&host| clusters[host as usize].size < 3 * size as u32);
            match host {
                Some(host) => ball.iter().for_each(|&v| of[v] = host),
                None => clusters.push(Cluster { size: 0, weight: 0, met_by: 0 }),
            }
            let own = host.unwrap_or(own);
            clusters[own as usize].size += len as u32;
            clusters[own as usize].weight += ball.iter().map(|&v| weights.of(v)).sum::<u64>();
            edges.extend(
                touching
                    .iter()
                    .filter(|&&other| other != own)
                    .map(|&other| [Vertex(own - 1), Vertex(other - 1)]),
            );
            reached += len;
        }
        if reached < n {
            return None;
        }
        of.iter_mut().for_each(|cluster| *cluster -= 1);
        let clusters = &clusters[1..];
        let weights = Weights::part_of_a_total(clusters.iter().map(|cluster| cluster.weight).collect());
        let mut graph = Graph::from_multi_edges(clusters.len(), edges.into_iter());
        graph.drop_parallel_edges();
        Some(Self { of, graph, weights })
    }
}

struct Cluster {
    size: u32,
    weight: u64,
    /// The last ball that touched it.
    met_by: u32,
}
