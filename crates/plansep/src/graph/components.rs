//! Connected components, and the union-find that finds them.

use super::Rows;
use crate::{Graph, Vertex};

/// The connected components of a graph, numbered by their least vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Components {
    /// How many there are. An isolated vertex is one.
    pub count: usize,
    /// The number of each vertex's component.
    pub of: Vec<u32>,
}

impl Components {
    /// The classes of vertices with equal labels, whatever the labels are. Takes O(n log n) time.
    pub fn from_labels(labels: &[u32]) -> Self {
        let mut sorted: Vec<_> = labels.iter().copied().zip((0..).map(Vertex)).collect();
        sorted.sort_unstable();
        let mut sets = DisjointSets::new(labels.len());
        for class in sorted.chunk_by(|a, b| a.0 == b.0) {
            class.iter().for_each(|&(_, v)| _ = sets.join(class[0].1, v));
        }
        sets.into_components()
    }

    /// The vertices of one component, in order.
    pub fn members(&self, component: u32) -> Vec<Vertex> {
        (0..).zip(&self.of).filter(|&(_, &of)| of == component).map(|(v, _)| Vertex(v)).collect()
    }

    /// The sum of `weight` over each component.
    pub(crate) fn weights(&self, weight: impl Fn(Vertex) -> u64) -> Vec<u64> {
        let mut sums = vec![0; self.count];
        self.of.iter().zip(0..).for_each(|(&component, v)| sums[component as usize] += weight(Vertex(v)));
        sums
    }

    /// The vertices of the first component that has the most, in order.
    pub fn largest(&self) -> Vec<Vertex> {
        let mut sizes = vec![0u32; self.count];
        self.of.iter().for_each(|&component| sizes[component as usize] += 1);
        let largest = (0..self.count).rev().max_by_key(|&component| sizes[component]);
        largest.map_or_else(Vec::new, |component| self.members(component as u32))
    }
}

impl Graph {
    /// Finds the connected components in near-linear time.
    pub fn components(&self) -> Components {
        self.rows().components()
    }
}

impl Rows<'_> {
    /// It has a vertex.
    pub(crate) fn is_connected(self) -> bool {
        // That settles most meshes, and any graph that is numbered by a search.
        let has_earlier = |v: Vertex| self.neighbours(v).iter().any(|&u| u < v);
        let n = self.vertex_count();
        self.vertices().skip(1).all(has_earlier) || {
            let mut is_met = vec![false; n];
            is_met[0] = true;
            self.flood(&mut vec![Vertex(0); n + 1], 0, &mut is_met) == n
        }
    }

    pub(crate) fn components(self) -> Components {
        let mut sets = DisjointSets::new(self.vertex_count());
        for u in self.vertices() {
            self.neighbours(u).iter().filter(|&&v| v < u).for_each(|&v| _ = sets.join(u, v));
        }
        sets.into_components()
    }
}

/// Union-find in which a set's leader is its least vertex.
pub(crate) struct DisjointSets(Vec<Vertex>);

impl DisjointSets {
    pub(crate) fn new(n: usize) -> Self {
        Self((0..n as u32).map(Vertex).collect())
    }

    #[inline]
    pub(crate) fn leader(&mut self, mut v: Vertex) -> Vertex {
        while self.0[v] != v {
            self.0[v] = self.0[self.0[v]];
            v = self.0[v];
        }
        v
    }

    /// Returns whether the two were apart.
    #[inline]
    pub(crate) fn join(&mut self, u: Vertex, v: Vertex) -> bool {
        let (u, v) = (self.leader(u), self.leader(v));
        self.0[u.max(v)] = u.min(v);
        u != v
    }

    pub(crate) fn into_components(self) -> Components {
        let mut of: Vec<u32> = self.0.into_iter().map(|v| v.0).collect();
        let mut count = 0;
        for v in 0..of.len() {
            let towards_leader = of[v] as usize;
            of[v] = if towards_leader == v { count as u32 } else { of[towards_leader] };
            count += usize::from(towards_leader == v);
        }
        Components { count, of }
    }
}
