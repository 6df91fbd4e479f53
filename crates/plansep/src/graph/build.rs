//! Building a simple graph from edges or neighbour lists, and counting what had to be mended.

use rayon::prelude::*;

use super::Lists;
use crate::ids::NONE;
use crate::prefetch::prefetch;
use crate::{Dart, Error, Graph, Vertex};

/// What was changed to make the input a simple undirected graph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repairs {
    /// Loops dropped.
    pub loops: usize,
    /// Repeated entries merged.
    pub duplicates: usize,
    /// Edges that only one end listed, now known to both.
    pub one_sided: usize,
}

/// Up to this degree, searching a neighbour's list beats sorting.
const SHORT_LIST: usize = 32;

impl Graph {
    /// Builds a graph on `n` vertices. Neighbours keep the order of their first edge.
    ///
    /// Fails on an end that is not below `n`, and beyond the limits. Takes O(n + m) time and space.
    pub fn from_edges(n: usize, edges: &[[Vertex; 2]]) -> Result<(Self, Repairs), Error> {
        check_size(n, edges.len())?;
        check_range(n, edges.as_flattened())?;
        crate::cancel::checkpoint();
        let mut graph = Self::from_multi_edges(n, edges.iter().copied().filter(|[u, v]| u != v));
        let loops = edges.len() - graph.edge_count();
        let duplicates = graph.drop_parallel_edges();
        Ok((graph, Repairs { loops, duplicates, one_sided: 0 }))
    }

    /// Builds a graph from compressed rows: `v` lists `neighbours[offsets[v]..offsets[v + 1]]`.
    ///
    /// Each list keeps its order, so clockwise lists stay an embedding. Takes O(n + m) time, but
    /// for sorting the edges between vertices of high degree.
    ///
    /// ```
    /// use plansep::{Graph, Vertex};
    ///
    /// let (path, _) = Graph::from_adjacency(vec![0, 1, 3, 4], [1, 2, 0, 1].map(Vertex::new).to_vec())?;
    /// assert_eq!(path.neighbours(Vertex::new(1)), [2, 0].map(Vertex::new));
    /// # Ok::<(), plansep::Error>(())
    /// ```
    pub fn from_adjacency(
        mut offsets: Vec<u32>,
        mut neighbours: Vec<Vertex>,
    ) -> Result<(Self, Repairs), Error> {
        check_lists(&offsets, &neighbours)?;
        crate::cancel::checkpoint();
        let mut repairs = drop_repeats(&mut offsets, &mut neighbours);
        let mut graph = Self { first: offsets, head: neighbours, twin: Vec::new() };
        graph.find_twins();
        repairs.one_sided = graph.twin.iter().filter(|&&twin| twin == Dart::NONE).count();
        if repairs.one_sided > 0 {
            check_size(graph.vertex_count(), (graph.dart_count() + repairs.one_sided) / 2)?;
            graph.add_missing_twins();
        }
        Ok((graph, repairs))
    }

    /// Finds the twins of lists that are known to be right.
    pub(crate) fn from_lists(Lists { first, head }: Lists) -> Self {
        let mut graph = Self { first, head, twin: Vec::new() };
        graph.find_twins();
        graph
    }

    /// Builds from loop-free edges in range, and keeps parallel ones.
    pub(crate) fn from_multi_edges(n: usize, edges: impl Iterator<Item = [Vertex; 2]> + Clone) -> Self {
        // Shifted by one, so that filling turns the cursors into the offsets.
        let mut first = vec![0u32; n + 2];
        edges.clone().flatten().for_each(|v| first[v.index() + 2] += 1);
        for i in 2..first.len() {
            first[i] += first[i - 1];
        }
        let darts = first[n + 1] as usize;
        let (mut head, mut twin) = (vec![Vertex(0); darts], vec![Dart(0); darts]);
        edges.for_each(|[u, v]| {
            let (out, back) = (Dart(first[u.index() + 1]), Dart(first[v.index() + 1]));
            first[u.index() + 1] += 1;
            first[v.index() + 1] += 1;
            (head[out], twin[out]) = (v, back);
            (head[back], twin[back]) = (u, out);
        });
        first.pop();
        Self { first, head, twin }
    }

    /// Keeps the first of each bundle, which is the same edge at both ends. Returns how many went.
    pub(crate) fn drop_parallel_edges(&mut self) -> usize {
        let mut seen_from = vec![NONE; self.vertex_count()];
        let mut repeated = Vec::new();
        for u in self.vertices() {
            repeated.extend(
                self.darts(u).filter(|&d| std::mem::replace(&mut seen_from[self.head[d]], u.0) == u.0),
            );
        }
        if !repeated.is_empty() {
            let mut keep = vec![true; self.dart_count()];
            repeated.iter().for_each(|&dart| keep[dart] = false);
            *self = self.with_darts(|dart| keep[dart]);
        }
        repeated.len() / 2
    }

    /// Fills `twin`, with `Dart::NONE` where the other end does not list the edge.
    pub(crate) fn find_twins(&mut self) {
        const CHUNK: usize = 1 << 16;
        let mut twin = vec![Dart::NONE; self.dart_count()];
        let search = |(chunk, twins): (usize, &mut [Dart])| {
            let start = (chunk * CHUNK) as u32;
            let mut u = Vertex(self.first.partition_point(|&first| first <= start) as u32 - 1);
            for (dart, twin) in (start..).map(Dart).zip(twins) {
                while self.first[u.index() + 1] <= dart.0 {
                    u.0 += 1;
                }
                if let Some([near, .., far]) = self.head.get(dart.index() + 16..dart.index() + 32) {
                    prefetch(&self.first, far.index());
                    prefetch(&self.head, self.first[*near] as usize);
                }
                let v = self.head[dart];
                if self.degree(v) <= SHORT_LIST {
                    // No early exit: without a branch on the loaded value, the cache misses overlap.
                    *twin =
                        self.darts(v).fold(Dart::NONE, |found, d| if self.head[d] == u { d } else { found });
                }
            }
        };
        if self.vertex_count() < crate::parallel::LEAST_SHARED || twin.len() <= CHUNK {
            search((0, &mut twin));
        } else {
            twin.par_chunks_mut(CHUNK).enumerate().for_each(search);
        }

        let mut between_hubs = Vec::new();
        for u in self.vertices().filter(|&u| self.degree(u) > SHORT_LIST) {
            for dart in self.darts(u) {
                let (v, back) = (self.head[dart], twin[dart]);
                if self.degree(v) > SHORT_LIST {
                    between_hubs.push(([u.min(v), u.max(v)], dart));
                } else if back != Dart::NONE {
                    twin[back] = dart;
                }
            }
        }
        between_hubs.sort_unstable();
        for pair in between_hubs.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            (twin[pair[0].1], twin[pair[1].1]) = (pair[1].1, pair[0].1);
        }
        self.twin = twin;
    }

    /// Appends each missing direction to the list that lacks it.
    fn add_missing_twins(&mut self) {
        let mut missing: Vec<[Vertex; 2]> = Vec::new();
        for u in self.vertices() {
            missing.extend(self.darts(u).filter(|&d| self.twin[d] == Dart::NONE).map(|d| [self.head[d], u]));
        }
        missing.sort_unstable();
        let mut missing = missing.into_iter().peekable();
        let (mut first, mut head) = (vec![0], Vec::new());
        for v in self.vertices() {
            head.extend_from_slice(self.neighbours(v));
            head.extend(std::iter::from_fn(|| missing.next_if(|pair| pair[0] == v)).map(|pair| pair[1]));
            first.push(head.len() as u32);
        }
        (self.first, self.head) = (first, head);
        self.find_twins();
    }
}

/// Fails unless the offsets rise through all the neighbours, and those are vertices.
pub(crate) fn check_lists(offsets: &[u32], neighbours: &[Vertex]) -> Result<(), Error> {
    let ends = (offsets.first().copied(), offsets.last().map(|&end| end as usize));
    if ends != (Some(0), Some(neighbours.len())) || !offsets.is_sorted() {
        return Err(Error::BadOffsets);
    }
    check_size(offsets.len() - 1, neighbours.len() / 2)?;
    check_range(offsets.len() - 1, neighbours)
}

fn check_size(vertices: usize, edges: usize) -> Result<(), Error> {
    Error::check_limit("vertices", vertices, Graph::MAX_VERTICES)?;
    Error::check_limit("edges", edges, Graph::MAX_EDGES)
}

fn check_range(n: usize, vertices: &[Vertex]) -> Result<(), Error> {
    match vertices.iter().map(|v| v.0).max().map(Vertex) {
        Some(v) if v.index() >= n => Err(Error::NoSuchVertex(v)),
        _ => Ok(()),
    }
}

/// Removes loops and repeated neighbours from every list, in place.
fn drop_repeats(offsets: &mut [u32], neighbours: &mut Vec<Vertex>) -> Repairs {
    let mut repairs = Repairs::default();
    let mut seen_from = vec![NONE; offsets.len() - 1];
    let (mut start, mut kept) = (0, 0);
    for (u, end) in (0..).zip(&mut offsets[1..]) {
        for slot in start..*end as usize {
            let v = neighbours[slot];
            if v.0 == u {
                repairs.loops += 1;
            } else if std::mem::replace(&mut seen_from[v], u) == u {
                repairs.duplicates += 1;
            } else {
                neighbours[kept] = v;
                kept += 1;
            }
        }
        start = std::mem::replace(end, kept as u32) as usize;
    }
    neighbours.truncate(kept);
    repairs
}
