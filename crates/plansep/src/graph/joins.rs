//! Tests that keep the vertices of one label connected.

use super::Rows;
use crate::Vertex;

/// The memory of such tests. A test costs only what its search reaches.
#[derive(Default)]
pub(crate) struct Joins {
    /// By vertex: `wanted` if the search is to find it, and one more once it has been met.
    marks: Vec<u32>,
    wanted: u32,
    /// The wanted vertices that have been met. They go first, as the others are probably next to them.
    urgent: Vec<Vertex>,
    queue: Vec<Vertex>,
}

impl Joins {
    fn begin(&mut self, graph: Rows) {
        if self.marks.len() < graph.vertex_count() || self.wanted > u32::MAX - 4 {
            (self.marks, self.wanted) = (vec![0; graph.vertex_count().max(self.marks.len())], 0);
        }
        self.wanted += 2;
    }

    /// Whether `v` has neighbours with its label, and a search of about `most` vertices joins them without it.
    #[inline]
    pub fn may_leave<T: Copy + PartialEq>(
        &mut self,
        graph: Rows,
        labels: &[T],
        v: Vertex,
        most: usize,
    ) -> bool {
        self.begin(graph);
        let (label, mut count, mut start) = (labels[v], 0, v);
        for &u in graph.neighbours(v) {
            let is_alike = labels[u] == label;
            self.marks[u] = if is_alike { self.wanted } else { 0 };
            count += usize::from(is_alike);
            start = if is_alike { u } else { start };
        }
        self.marks[v] = self.wanted + 1;
        count > 0 && self.finds(graph, labels, start, count - 1, most)
    }

    /// Whether the `vertices`, which have one label, are joined within it.
    pub fn are_joined<T: Copy + PartialEq>(
        &mut self,
        graph: Rows,
        labels: &[T],
        vertices: &[Vertex],
    ) -> bool {
        self.begin(graph);
        let is_new = |v: &&Vertex| std::mem::replace(&mut self.marks[**v], self.wanted) != self.wanted;
        let count = vertices.iter().filter(is_new).count();
        count < 2 || self.finds(graph, labels, vertices[0], count - 1, usize::MAX)
    }

    /// The connected pieces of one label that hold `vertices`.
    pub fn pieces<T: Copy + PartialEq>(
        &mut self,
        graph: Rows,
        labels: &[T],
        vertices: &[Vertex],
    ) -> Vec<Vec<Vertex>> {
        self.begin(graph);
        let mut is_new = |v: Vertex| std::mem::replace(&mut self.marks[v], self.wanted) != self.wanted;
        let mut pieces = Vec::new();
        for &start in vertices {
            let (mut piece, mut next) = (Vec::from_iter(is_new(start).then_some(start)), 0);
            while let Some(&u) = piece.get(next) {
                piece
                    .extend(graph.neighbours(u).iter().filter(|&&v| labels[v] == labels[start] && is_new(v)));
                next += 1;
            }
            pieces.extend((next > 0).then_some(piece));
        }
        pieces
    }

    /// Whether a search from `start` meets the `missing` wanted vertices before `most` others.
    #[inline]
    fn finds<T: Copy + PartialEq>(
        &mut self,
        graph: Rows,
        labels: &[T],
        start: Vertex,
        mut missing: usize,
        most: usize,
    ) -> bool {
        let Self { marks, wanted, urgent, queue } = self;
        let (label, wanted, met) = (labels[start], *wanted, *wanted + 1);
        urgent.clear();
        queue.clear();
        marks[start] = met;
        let (mut u, mut next) = (start, 0);
        while missing > 0 {
            // Reading a hub's list for each of its neighbours would take quadratic time.
            if graph.degree(u) / 16 > most {
                return false;
            }
            for &v in graph.neighbours(u) {
                if marks[v] == wanted {
                    missing -= 1;
                    urgent.push(v);
                } else if marks[v] != met && labels[v] == label {
                    queue.push(v);
                }
                marks[v] = met;
            }
            u = match urgent.pop() {
                Some(found) => found,
                None if next < queue.len() && queue.len() < most => {
                    next += 1;
                    queue[next - 1]
                }
                None => return missing == 0,
            };
        }
        true
    }
}
