//! A small model of a graph, in which breadth-first balls are contracted. It is a minor, and so planar if the graph is.

use std::collections::VecDeque;
use std::hint::select_unpredictable;

use crate::Vertex;
use crate::cut::multilevel::{Clustering, Coarse, Level};
use crate::graph::{Lists, Rows, Weighted, WeightedLists};
use crate::prefetch::prefetch;

/// A ball of under this part of the wanted size is a scrap, and joins a neighbour of under so many times that size.
const SCRAP: usize = 3;

/// Grows balls of `size` vertices in one pass, each from the rim of an earlier one. `None` unless the graph is
/// connected. Every edge counts 1 in the model's edge weights.
pub(in crate::cut) fn contract(graph: Weighted, size: usize) -> Option<Coarse> {
    let mut balls = Balls::new(graph.rows, size);
    let (mut seeds, mut reached) = (VecDeque::from([Vertex(0)]), 0);
    let (mut loads, mut costs, mut contacts) = (Vec::new(), Vec::new(), Vec::new());
    while let Some(seed) = seeds.pop_front() {
        if balls.of[seed] != FREE {
            continue;
        }
        crate::cancel::checkpoint();
        let (len, outside) = balls.grow(seed);
        let touched = balls.look_beyond(outside, &mut seeds);
        let own = balls.settle(len, touched);
        loads.resize(balls.sizes.len() - 1, 0);
        costs.resize(loads.len(), 0);
        loads[own as usize - 1] += balls.ball[..len].iter().map(|&v| graph.load(v)).sum::<u64>();
        costs[own as usize - 1] += balls.ball[..len].iter().map(|&v| graph.cost(v)).sum::<u32>();
        for &other in &balls.touching[..touched] {
            let edges = std::mem::take(&mut balls.edges_to[other as usize]);
            if other != own && other != FREE {
                contacts.extend(
                    [[own, other], [other, own]].map(|ends| (ends.map(|end| Vertex(end - 1)), edges)),
                );
            }
        }
        reached += len;
    }
    if reached < graph.vertex_count() {
        return None;
    }
    // Scraps make parallel edges, which a contraction of nothing merges.
    let count = loads.len();
    let tails: Vec<Vertex> = contacts.iter().map(|&([tail, _], _)| tail).collect();
    let Lists { first, head: order } = Lists::of_groups(&tails, count);
    let (head, edge_weights): (_, Vec<u32>) =
        order.iter().map(|&at| (contacts[at].0[1], contacts[at].1)).unzip();
    let multiple = WeightedLists { lists: Lists { first, head }, loads: Some(loads), costs: Some(costs) };
    let level = Level { graph: multiple.view(), edge_weights: Some(&edge_weights) };
    let simple = Coarse::of(level, Clustering { of: level.graph.rows.vertices().collect(), count });
    Some(Coarse { of_finer: balls.of.into_iter().map(|cluster| Vertex(cluster - 1)).collect(), ..simple })
}

/// Clusters count from 1, and this stands for none.
const FREE: u32 = 0;

/// No branch depends on a neighbour: each is written down, and counted or not. So the lists have spare slots.
struct Balls<'a> {
    rows: Rows<'a>,
    is_scattered: bool,
    /// By vertex: its cluster.
    of: Vec<u32>,
    /// By cluster: its vertices, and its edges to the latest ball.
    sizes: Vec<u32>,
    edges_to: Vec<u32>,
    /// The latest ball, the other ends of the edges that leave it, and their clusters.
    ball: Vec<Vertex>,
    beyond: Vec<Vertex>,
    touching: Vec<u32>,
}

impl<'a> Balls<'a> {
    fn new(rows: Rows<'a>, size: usize) -> Self {
        Self {
            rows,
            is_scattered: rows.is_scattered(),
            of: vec![FREE; rows.vertex_count()],
            sizes: vec![u32::MAX],
            edges_to: vec![0],
            ball: vec![Vertex(0); size + 1],
            beyond: Vec::new(),
            touching: Vec::new(),
        }
    }

    /// Returns the lengths of `ball` and `beyond`.
    #[inline]
    fn grow(&mut self, seed: Vertex) -> (usize, usize) {
        let (rows, of, ball) = (self.rows, &mut self.of[..], &mut self.ball[..]);
        let (own, size) = (self.sizes.len() as u32, ball.len() - 1);
        (ball[0], of[seed]) = (seed, own);
        let (mut next, mut len, mut outside) = (0, 1, 0);
        while next < len {
            if self.is_scattered {
                let ahead = |steps: usize| ball[(next + steps).min(len - 1)];
                prefetch(rows.first, ahead(6).index());
                prefetch(rows.head, rows.first[ahead(4)] as usize);
                rows.neighbours(ahead(2)).iter().for_each(|v| prefetch(of, v.index()));
            }
            let neighbours = rows.neighbours(ball[next]);
            if self.beyond.len() <= outside + neighbours.len() {
                self.beyond.resize(2 * (outside + neighbours.len()) + 1, Vertex(0));
                self.touching.resize(self.beyond.len(), 0);
            }
            let beyond = &mut self.beyond[..];
            for &v in neighbours {
                let other = of[v];
                let joins = (other == FREE) & (len < size);
                (ball[len], beyond[outside]) = (v, v);
                of[v] = select_unpredictable(joins, own, other);
                len += usize::from(joins);
                outside += usize::from(!joins & (other != own));
            }
            next += 1;
        }
        (len, outside)
    }

    /// Adds the free vertices beyond the ball to `seeds`, and counts its edges. Returns the length of `touching`.
    #[inline]
    fn look_beyond(&mut self, outside: usize, seeds: &mut VecDeque<Vertex>) -> usize {
        let (mut free, mut touched) = (0, 0);
        for at in 0..outside {
            let v = self.beyond[at];
            let other = self.of[v];
            (self.beyond[free], self.touching[touched]) = (v, other);
            free += usize::from(other == FREE);
            touched += usize::from(self.edges_to[other as usize] == 0);
            self.edges_to[other as usize] += 1;
        }
        seeds.extend(&self.beyond[..free]);
        touched
    }

    /// Makes a cluster of the ball, or adds a scrap to its smallest neighbour. Returns the cluster.
    #[inline]
    fn settle(&mut self, len: usize, touched: usize) -> u32 {
        let size = self.ball.len() - 1;
        let smallest =
            || self.touching[..touched].iter().copied().min_by_key(|&other| self.sizes[other as usize]);
        let host = (SCRAP * len < size).then(smallest).flatten();
        match host.filter(|&host| (self.sizes[host as usize] as usize) < SCRAP * size) {
            Some(host) => {
                self.ball[..len].iter().for_each(|&v| self.of[v] = host);
                self.sizes[host as usize] += len as u32;
                host
            }
            None => {
                self.sizes.push(len as u32);
                self.edges_to.push(0);
                self.sizes.len() as u32 - 1
            }
        }
    }
}
