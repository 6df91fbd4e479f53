//! Neighbour lists without twins: all that most of the ordering needs, and what a solver hands over.

use crate::ids::NONE;
use crate::prefetch::prefetch;
use crate::tuning::HUB_DEGREE;
use crate::{Graph, Vertex};

/// A graph of fewer vertices fits the cache, and numbering it anew would only cost time.
const CACHED: usize = 40_000;
/// So many vertices fill a few pages. The size matters little.
const BALL: usize = 256;

/// The borrowed lists of a simple undirected graph.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub first: &'a [u32],
    pub head: &'a [Vertex],
}

/// Owned [`Rows`].
#[derive(Clone)]
pub(crate) struct Lists {
    pub first: Vec<u32>,
    pub head: Vec<Vertex>,
}

impl Graph {
    #[inline]
    pub(crate) fn rows(&self) -> Rows<'_> {
        Rows { first: &self.first, head: &self.head }
    }
}

impl Lists {
    /// For each of `count` groups, its vertices in order. `group_of` holds the group of each.
    pub fn of_groups(group_of: &[Vertex], count: usize) -> Self {
        // Shifted by one, so that filling turns the cursors into the offsets.
        let mut first = vec![0u32; count + 2];
        group_of.iter().for_each(|group| first[group.index() + 2] += 1);
        (2..first.len()).for_each(|at| first[at] += first[at - 1]);
        let mut head = vec![Vertex(0); group_of.len()];
        for (group, v) in group_of.iter().zip(0..) {
            let cursor = &mut first[group.index() + 1];
            head[*cursor as usize] = Vertex(v);
            *cursor += 1;
        }
        first.pop();
        Self { first, head }
    }

    #[inline]
    pub fn rows(&self) -> Rows<'_> {
        Rows { first: &self.first, head: &self.head }
    }
}

impl<'a> Rows<'a> {
    #[inline]
    pub fn vertex_count(self) -> usize {
        self.first.len() - 1
    }

    #[inline]
    pub fn edge_count(self) -> usize {
        self.head.len() / 2
    }

    #[inline]
    pub fn vertices(self) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator + Clone + use<> {
        (0..self.vertex_count() as u32).map(Vertex)
    }

    /// The places of the neighbours of `v` in `head`.
    #[inline]
    pub fn span(self, v: Vertex) -> std::ops::Range<usize> {
        let ends = &self.first[v.index()..v.index() + 2];
        ends[0] as usize..ends[1] as usize
    }

    #[inline]
    pub fn neighbours(self, v: Vertex) -> &'a [Vertex] {
        &self.head[self.span(v)]
    }

    #[inline]
    pub fn degree(self, v: Vertex) -> usize {
        (self.first[v.index() + 1] - self.first[v]) as usize
    }

    /// Rounded up, and at least 1.
    pub fn mean_degree(self) -> usize {
        self.head.len().div_ceil(self.vertex_count().max(1)).max(1)
    }

    /// A *hub* has more neighbours than this.
    pub fn hub_degree(self) -> usize {
        HUB_DEGREE * self.mean_degree()
    }

    /// Whether it has more edges than any planar graph of its size.
    pub fn is_too_dense(self) -> bool {
        self.vertex_count() >= 3 && self.edge_count() > 3 * self.vertex_count() - 6
    }

    pub fn to_graph(self) -> Graph {
        Graph::from_lists(Lists { first: self.first.to_vec(), head: self.head.to_vec() })
    }

    /// Whether neighbours lie so far apart in the numbering that most steps miss the cache.
    pub fn is_scattered(self) -> bool {
        const NEAR: u32 = 1 << 13;
        const SAMPLES: usize = 256;
        if self.vertex_count() <= 2 * NEAR as usize {
            return false;
        }
        let (mut far, mut all) = (0, 0);
        for u in self.vertices().step_by(self.vertex_count() / SAMPLES + 1) {
            for v in self.neighbours(u).iter().take(4) {
                far += usize::from(u.0.abs_diff(v.0) > NEAR);
                all += 1;
            }
        }
        2 * far > all
    }

    /// Prefetches for a scan over `vertices` that has come to `at`. Each stage uses what the one before has
    /// loaded: the offsets, the lists, and `by_vertex` at their heads.
    #[inline(always)]
    pub fn prefetch_ahead<T>(self, vertices: &[Vertex], at: usize, by_vertex: &[T]) {
        if let Some(&[near, _, _, _, _, _, middle, .., far]) = vertices.get(at + 4..at + 22) {
            prefetch(self.first, far.index());
            prefetch(self.head, self.first[middle] as usize);
            prefetch(self.head, self.first[middle] as usize + 6);
            // A fixed number, whatever the degree: a wasted hint costs less than a branch.
            let heads = self.head.get(self.first[near] as usize..).and_then(<[_]>::first_chunk::<7>);
            heads.into_iter().flatten().for_each(|head| prefetch(by_vertex, head.index()));
        }
    }

    /// Searches breadth first from `queue[start]`, which is met already, and returns the new length of the queue.
    /// That needs a spare slot, as each neighbour is written down before it is counted or not.
    pub fn flood(self, queue: &mut [Vertex], start: usize, is_met: &mut [bool]) -> usize {
        let (mut next, mut len) = (start, start + 1);
        while next < len {
            crate::cancel::checkpoint();
            for &v in self.neighbours(queue[next]) {
                queue[len] = v;
                len += usize::from(!std::mem::replace(&mut is_met[v], true));
            }
            next += 1;
        }
        len
    }

    /// The subgraph on distinct `vertices`, in which `vertices[i]` becomes vertex `i`.
    pub fn induced(self, vertices: &[Vertex]) -> Lists {
        let mut number = vec![NONE; self.vertex_count()];
        vertices.iter().zip(0..).for_each(|(&v, i)| number[v] = i);
        self.renamed(vertices, &number)
    }

    /// The lists of `vertices`, with each neighbour under its `number`, or left out if that is `NONE`.
    pub fn renamed(self, vertices: &[Vertex], number: &[u32]) -> Lists {
        let room = vertices.iter().map(|&v| self.degree(v)).sum::<usize>() + 1;
        let (mut first, mut head) = (Vec::with_capacity(vertices.len() + 1), vec![Vertex(0); room]);
        let mut len = 0;
        for &v in vertices {
            first.push(len as u32);
            for &u in self.neighbours(v) {
                head[len] = Vertex(number[u]);
                len += usize::from(number[u] != NONE);
            }
        }
        first.push(len as u32);
        head.truncate(len);
        Lists { first, head }
    }

    /// The same graph with neighbours near each other in memory, and the old name of each vertex. `None` if
    /// it fits the cache as it is.
    pub fn localised(self) -> Option<(Lists, Vec<Vertex>)> {
        if self.vertex_count() < CACHED {
            return None;
        } else if !self.is_scattered() {
            return Some(self.in_balls());
        }
        // A ball's short queue gives no time to fetch ahead.
        let (searched, old_names) = self.in_search_order();
        let (lists, mut names) = searched.rows().in_balls();
        names.iter_mut().for_each(|v| *v = old_names[*v]);
        Some((lists, names))
    }

    /// Numbers the vertices ball by ball, each grown from the rim of an earlier one.
    fn in_balls(self) -> (Lists, Vec<Vertex>) {
        let n = self.vertex_count();
        let (mut number, mut names) = (vec![NONE; n], vec![Vertex(0); n + 1]);
        let (mut rim, mut starts, mut len) = (std::collections::VecDeque::new(), self.vertices(), 0);
        while let Some(seed) = rim.pop_front().or_else(|| starts.next()) {
            if number[seed] != NONE {
                continue;
            }
            crate::cancel::checkpoint();
            let (mut next, full) = (len, len + BALL);
            (names[len], number[seed]) = (seed, len as u32);
            len += 1;
            while next < len && len < full {
                for &v in self.neighbours(names[next]) {
                    let known = number[v];
                    (names[len], number[v]) = (v, known.min(len as u32));
                    len += usize::from(known == NONE);
                }
                next += 1;
            }
            rim.extend(
                names[next..len].iter().flat_map(|&v| self.neighbours(v)).filter(|&&v| number[v] == NONE),
            );
        }
        names.pop();
        (self.renamed(&names, &number), names)
    }

    /// Numbers the vertices breadth first.
    pub fn in_search_order(self) -> (Lists, Vec<Vertex>) {
        let n = self.vertex_count();
        let (mut number, mut names) = (vec![NONE; n], vec![Vertex(0); n + 1]);
        let mut lists = Lists { first: Vec::with_capacity(n + 1), head: Vec::with_capacity(self.head.len()) };
        let (mut starts, mut len) = (self.vertices(), 0);
        for at in 0..n {
            crate::cancel::checkpoint();
            if at == len
                && let Some(start) = starts.find(|&v| number[v] == NONE)
            {
                (names[len], number[start]) = (start, len as u32);
                len += 1;
            }
            self.prefetch_ahead(&names[..len], at, &number);
            lists.first.push(lists.head.len() as u32);
            lists.head.extend(self.neighbours(names[at]).iter().map(|&v| {
                let known = number[v];
                names[len] = v;
                number[v] = known.min(len as u32);
                len += usize::from(known == NONE);
                Vertex(number[v])
            }));
        }
        lists.first.push(lists.head.len() as u32);
        names.pop();
        (lists, names)
    }

    /// Whether unchecked lists, with their heads in range, are sorted and simple and have each edge from both ends.
    pub fn is_sorted_and_simple(self) -> bool {
        // Taken in order, the earlier neighbours of each vertex must turn up as they stand in its list.
        let mut next = self.first[..self.vertex_count()].to_vec();
        let is_scattered = self.is_scattered();
        self.vertices().all(|u| {
            if is_scattered && let Some(ahead) = self.head[self.first[u] as usize..].first_chunk::<72>() {
                ahead[64..].iter().for_each(|v| prefetch(&next, v.index()));
                ahead[32..40].iter().for_each(|&v| prefetch(self.head, next[v] as usize));
            }
            let later = self.head.get(next[u] as usize..self.first[u.index() + 1] as usize);
            let (mut previous, mut fits) = (u, later.is_some());
            for &v in later.unwrap_or_default() {
                fits &= (v > previous) & (self.head.get(next[v] as usize) == Some(&u));
                next[v] += 1;
                previous = v;
            }
            fits
        })
    }
}
