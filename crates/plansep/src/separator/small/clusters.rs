//! A small model of a graph, in which connected clusters of vertices are contracted.

use crate::graph::Rows;
use crate::ids::NONE;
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
        let mut of = vec![NONE; graph.vertex_count()];
        let mut clusters: Vec<Cluster> = Vec::new();
        let (mut edges, mut ball, mut touching) = (Vec::new(), Vec::new(), Vec::<u32>::new());
        let mut seeds = std::collections::VecDeque::from([Vertex(0)]);
        let (mut ball_number, scattered) = (0, graph.is_scattered());
        while let Some(seed) = seeds.pop_front() {
            crate::cancel::checkpoint();
            if of[seed] != NONE {
                continue;
            }
            let own = clusters.len() as u32;
            ball_number += 1;
            clusters.push(Cluster { size: 0, weight: 0, met_by: ball_number });
            of[seed] = own;
            ball.clear();
            ball.push(seed);
            touching.clear();
            let mut next = 0;
            while let Some(&u) = ball.get(next) {
                next += 1;
                if scattered {
                    let ahead = |steps: usize| ball.get(next + steps).copied().unwrap_or(u);
                    prefetch(graph.first, ahead(5).index());
                    prefetch(graph.head, graph.first[ahead(3)] as usize);
                    graph.neighbours(ahead(1)).iter().for_each(|v| prefetch(&of, v.index()));
                }
                for &v in graph.neighbours(u) {
                    let other = of[v];
                    if other == NONE && ball.len() < size {
                        of[v] = own;
                        ball.push(v);
                    } else if other == NONE {
                        seeds.push_back(v);
                    } else if std::mem::replace(&mut clusters[other as usize].met_by, ball_number)
                        != ball_number
                    {
                        touching.push(other);
                    }
                }
            }
            let smallest = touching.iter().copied().min_by_key(|&other| clusters[other as usize].size);
            let host = smallest
                .filter(|&host| 3 * ball.len() < size && clusters[host as usize].size < 3 * size as u32);
            if let Some(host) = host {
                clusters.pop();
                ball.iter().for_each(|&v| of[v] = host);
            }
            let own = host.unwrap_or(own);
            clusters[own as usize].size += ball.len() as u32;
            clusters[own as usize].weight += ball.iter().map(|&v| weights.of(v)).sum::<u64>();
            edges.extend(
                touching.iter().filter(|&&other| other != own).map(|&other| [Vertex(own), Vertex(other)]),
            );
        }
        if clusters.iter().map(|cluster| cluster.size as usize).sum::<usize>() < of.len() {
            return None;
        }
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
