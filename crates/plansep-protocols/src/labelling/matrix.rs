//! Dense distance matrices, for a vertex's own computing.

/// No walk.
pub(crate) const INFINITE: i128 = i128::MAX;

pub(crate) fn sum(a: i128, b: i128) -> i128 {
    if a == INFINITE || b == INFINITE { INFINITE } else { a + b }
}

pub(crate) fn finite(length: i128) -> Option<i128> {
    (length != INFINITE).then_some(length)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Matrix {
    size: usize,
    lengths: Vec<i128>,
}

impl Matrix {
    /// No arcs, and 0 on the diagonal.
    pub fn new(size: usize) -> Self {
        let mut matrix = Self { size, lengths: vec![INFINITE; size * size] };
        (0..size).for_each(|at| matrix.lower(at, at, 0));
        matrix
    }

    pub fn get(&self, from: usize, to: usize) -> i128 {
        self.lengths[from * self.size + to]
    }

    pub fn lower(&mut self, from: usize, to: usize, length: i128) {
        self.lengths[from * self.size + to] = self.get(from, to).min(length);
    }

    /// Every cell, row by row.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, i128)> + '_ {
        (0..self.size).flat_map(move |from| (0..self.size).map(move |to| (from, to, self.get(from, to))))
    }

    pub fn restrict(&self, kept: &[usize]) -> Self {
        Self {
            size: kept.len(),
            lengths: kept.iter().flat_map(|&from| kept.iter().map(move |&to| self.get(from, to))).collect(),
        }
    }

    /// Floyd and Warshall's closure through `pivots`. It stops with false at a negative cycle.
    pub fn close(&mut self, pivots: &[usize]) -> bool {
        for &through in pivots {
            if self.get(through, through) < 0 {
                return false;
            }
            for from in 0..self.size {
                let first = self.get(from, through);
                (0..self.size)
                    .filter(|_| first != INFINITE)
                    .for_each(|to| self.lower(from, to, sum(first, self.get(through, to))));
            }
        }
        true
    }

    /// The indices along a negative cycle, if there is one, by Bellman and Ford.
    pub fn negative_cycle(&self) -> Option<Vec<usize>> {
        let (mut distance, mut previous, mut last) = (vec![0; self.size], vec![0; self.size], None);
        for _ in 0..self.size {
            last = None;
            for (from, to, length) in self.entries() {
                if sum(distance[from], length) < distance[to] {
                    (distance[to], previous[to], last) = (distance[from] + length, from, Some(to));
                }
            }
            last?;
        }
        let start = (0..self.size).fold(last?, |at, _| previous[at]);
        let mut cycle: Vec<usize> =
            std::iter::successors(Some(start), |&at| Some(previous[at]).filter(|&at| at != start)).collect();
        cycle.reverse();
        Some(cycle)
    }
}
