//! Hub labels, whoever built them, and their queries.

use std::ops::Range;

use super::Digraph;
use super::column::BothWays;
use super::routes::Steps;
use crate::{Error, Vertex};

/// What labels can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LabelKind {
    /// Exact distances.
    Distance,
    /// Only whether there is a path. Every length in them is 0.
    Reach,
    /// Exact distances, and a shortest path: see [`Labels::route`].
    Route,
}

/// An entry in the label of a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hub {
    /// The vertex that paths go through.
    pub hub: Vertex,
    /// The length of a path from the labelled vertex to the hub.
    pub to: Option<i64>,
    /// The length of a path from the hub to the labelled vertex.
    pub from: Option<i64>,
}

impl Hub {
    /// An entry with these fields.
    pub fn new(hub: Vertex, to: Option<i64>, from: Option<i64>) -> Self {
        Self { hub, to, from }
    }
}

/// A list of hubs for each vertex. The distance from u to v is the least `to` of u plus `from` of v over
/// their common hubs.
///
/// Methods that take a vertex panic if it is not below [`vertex_count`](Self::vertex_count).
#[derive(Clone, Debug)]
pub struct Labels {
    kind: LabelKind,
    /// Where each vertex's entries are, sorted by hub. Vertices may share them.
    pub(super) spans: Vec<Range<usize>>,
    pub(super) hubs: Vec<Vertex>,
    pub(super) lengths: BothWays,
    /// Empty but in route labels.
    pub(super) steps: Steps,
    /// The greatest absolute length.
    longest: u64,
}

impl Labels {
    /// The most hubs that the labels of a graph may have in all, counted before pruning.
    pub const MAX_ENTRIES: usize = 1_000_000_000;
    /// The most hubs that the label of one vertex may have, counted before pruning.
    pub const MAX_HUBS: usize = 10_000;

    /// Collects a label for each vertex in turn. Entries may come in any order, and of those for one hub
    /// the least lengths count. Lengths must be within ±[`Digraph::MAX_TOTAL`]. Route labels come from
    /// [`from_routes`](Self::from_routes) instead.
    pub fn from_hubs(kind: LabelKind, labels: impl Iterator<Item = Vec<Hub>>) -> Result<Self, Error> {
        if kind == LabelKind::Route {
            return Err(Error::NoRoutes);
        }
        let mut all = Self::empty(kind, 0);
        for mut label in labels {
            let mut lengths = label.iter().flat_map(|entry| [entry.to, entry.from]).flatten();
            if lengths.any(|length| length.unsigned_abs() > Digraph::MAX_TOTAL as u64) {
                return Err(Error::Overflow("lengths"));
            }
            let span = all.append(&mut label);
            all.spans.push(span);
        }
        all.check_vertices(&all.hubs)?;
        Ok(all)
    }

    pub(super) fn check_vertices(&self, vertices: &[Vertex]) -> Result<(), Error> {
        let stranger = vertices.iter().find(|v| v.index() >= self.spans.len());
        stranger.map_or(Ok(()), |&v| Err(Error::NoSuchVertex(v)))
    }

    pub(super) fn empty(kind: LabelKind, n: usize) -> Self {
        let (lengths, steps) = (BothWays::default(), Steps::default());
        Self { kind, spans: vec![0..0; n], hubs: Vec::new(), lengths, steps, longest: 0 }
    }

    pub(super) fn set(&mut self, v: Vertex, label: &mut [Hub]) {
        self.spans[v] = self.append(label);
    }

    /// Gives `v` the label of `model`, without a copy.
    pub(super) fn share(&mut self, v: Vertex, model: Vertex) {
        self.spans[v] = self.spans[model].clone();
    }

    fn append(&mut self, label: &mut [Hub]) -> Range<usize> {
        let (start, has_lengths) = (self.hubs.len(), self.kind == LabelKind::Distance);
        label.sort_unstable_by_key(|entry| entry.hub);
        for same in label.chunk_by(|a, b| a.hub == b.hub) {
            let to = same.iter().filter_map(|entry| entry.to).min();
            let from = same.iter().filter_map(|entry| entry.from).min();
            if to.is_none() && from.is_none() {
                continue;
            }
            let lengths = [to, from].map(|way| way.map(|length| if has_lengths { length } else { 0 }));
            self.push_entry(same[0].hub, lengths);
        }
        start..self.hubs.len()
    }

    pub(super) fn push_entry(&mut self, hub: Vertex, lengths: [Option<i64>; 2]) {
        self.hubs.push(hub);
        self.lengths.push(lengths);
        self.longest = lengths.into_iter().flatten().map(i64::unsigned_abs).fold(self.longest, u64::max);
    }

    /// What they can tell.
    pub fn kind(&self) -> LabelKind {
        self.kind
    }

    /// The number of labels.
    pub fn vertex_count(&self) -> usize {
        self.spans.len()
    }

    /// The label of `v`, sorted by hub. Each entry has at least one length.
    pub fn hubs(&self, v: Vertex) -> impl ExactSizeIterator<Item = Hub> + '_ {
        self.spans[v]
            .clone()
            .map(move |at| Hub::new(self.hubs[at], self.lengths.to(at), self.lengths.from(at)))
    }

    /// The length of a shortest path from `u` to `v`, if there is one. Reach labels give 0 for any path.
    ///
    /// Takes time linear in the two labels.
    pub fn distance(&self, u: Vertex, v: Vertex) -> Option<i64> {
        self.through_common_hubs(u, v).map(|(_, length)| length).chain((u == v).then_some(0)).min()
    }

    /// Whether there is a path from `u` to `v`.
    pub fn reaches(&self, u: Vertex, v: Vertex) -> bool {
        u == v || self.through_common_hubs(u, v).next().is_some()
    }

    /// The paths from `u` to `v` through a common hub: the two entries for it, and the length.
    #[inline]
    pub(super) fn through_common_hubs(
        &self,
        u: Vertex,
        v: Vertex,
    ) -> impl Iterator<Item = ([usize; 2], i64)> + '_ {
        let (mut left, mut right) = (self.spans[u].clone(), self.spans[v].clone());
        std::iter::from_fn(move || {
            while !left.is_empty() && !right.is_empty() {
                let (i, j) = (left.start, right.start);
                let (a, b) = (self.hubs[i], self.hubs[j]);
                left.start += usize::from(a <= b);
                right.start += usize::from(b <= a);
                if a == b
                    && let (Some(up), Some(down)) = (self.lengths.to(i), self.lengths.from(j))
                {
                    return Some(([i, j], up + down));
                }
            }
            None
        })
    }

    /// The mean number of hubs in a label.
    pub fn mean_entries(&self) -> f64 {
        self.spans.iter().map(Range::len).sum::<usize>() as f64 / self.spans.len().max(1) as f64
    }

    /// The most hubs in a label.
    pub fn max_entries(&self) -> usize {
        self.spans.iter().map(Range::len).max().unwrap_or(0)
    }

    /// The size of the largest label, with fields of fixed width. An entry has a vertex number and, for
    /// each direction (one, if they always agree), a bit for presence and a signed length if it is kept.
    /// A route label adds the numbers of arcs, the ports, and the vertex's neighbours.
    pub fn max_bits(&self) -> usize {
        let width = |most: u64| (u64::BITS - most.leading_zeros()) as usize;
        let length = if self.kind == LabelKind::Reach { 0 } else { 1 + width(self.longest) };
        let vertex = width(self.spans.len().saturating_sub(1) as u64);
        let steps = if self.kind == LabelKind::Route { self.step_bits(vertex) } else { 0 };
        self.max_entries() * (vertex + self.lengths.directions() * (1 + length)) + steps
    }
}

impl PartialEq for Labels {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |v| self.hubs(v).eq(other.hubs(v)) && self.route_label(v) == other.route_label(v);
        (self.kind, self.spans.len()) == (other.kind, other.spans.len())
            && (0..self.spans.len() as u32).map(Vertex).all(is_same)
    }
}

impl Eq for Labels {}
