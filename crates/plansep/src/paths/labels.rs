//! Hub labels, whoever built them, and their queries.

use std::ops::Range;

use super::Digraph;
use crate::{Error, Vertex};

/// What labels can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LabelKind {
    /// Exact distances.
    Distance,
    /// Only whether there is a path. Every length in them is 0.
    Reach,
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
    spans: Vec<Range<usize>>,
    hubs: Vec<Vertex>,
    to: Column,
    /// `None` while it would equal `to`.
    from: Option<Column>,
    /// The greatest absolute length.
    longest: u64,
}

impl Labels {
    /// The most hubs that the labels of a graph may have in all, counted before pruning.
    pub const MAX_ENTRIES: usize = 1_000_000_000;
    /// The most hubs that the label of one vertex may have, counted before pruning.
    pub const MAX_HUBS: usize = 10_000;

    /// Collects a label for each vertex in turn. Entries may come in any order, and of those for one hub
    /// the least lengths count. Lengths must be within ±[`Digraph::MAX_TOTAL`].
    pub fn from_hubs(kind: LabelKind, labels: impl Iterator<Item = Vec<Hub>>) -> Result<Self, Error> {
        let mut all = Self::empty(kind, 0);
        for mut label in labels {
            let mut lengths = label.iter().flat_map(|entry| [entry.to, entry.from]).flatten();
            if lengths.any(|length| length.unsigned_abs() > Digraph::MAX_TOTAL as u64) {
                return Err(Error::Overflow("lengths"));
            }
            let span = all.append(&mut label);
            all.spans.push(span);
        }
        match all.hubs.iter().find(|hub| hub.index() >= all.spans.len()) {
            Some(&stranger) => Err(Error::NoSuchVertex(stranger)),
            None => Ok(all),
        }
    }

    pub(super) fn empty(kind: LabelKind, n: usize) -> Self {
        let to = Column::Tiny(Vec::new());
        Self { kind, spans: vec![0..0; n], hubs: Vec::new(), to, from: None, longest: 0 }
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
            let [to, from] = [to, from].map(|way| way.map(|length| if has_lengths { length } else { 0 }));
            if to != from || self.from.is_some() {
                self.from.get_or_insert_with(|| self.to.clone()).push(from);
            }
            self.to.push(to);
            self.hubs.push(same[0].hub);
            self.longest =
                [to, from].into_iter().flatten().map(i64::unsigned_abs).fold(self.longest, u64::max);
        }
        start..self.hubs.len()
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
        let from = self.from.as_ref().unwrap_or(&self.to);
        self.spans[v].clone().map(move |at| Hub::new(self.hubs[at], self.to.get(at), from.get(at)))
    }

    /// The length of a shortest path from `u` to `v`, if there is one. Reach labels give 0 for any path.
    ///
    /// Takes time linear in the two labels.
    pub fn distance(&self, u: Vertex, v: Vertex) -> Option<i64> {
        self.routes(u, v).min()
    }

    /// Whether there is a path from `u` to `v`.
    pub fn reaches(&self, u: Vertex, v: Vertex) -> bool {
        self.routes(u, v).next().is_some()
    }

    /// The lengths of the paths through common hubs, and of the empty path.
    fn routes(&self, u: Vertex, v: Vertex) -> impl Iterator<Item = i64> + '_ {
        let (mut left, mut right) = (self.spans[u].clone(), self.spans[v].clone());
        let from = self.from.as_ref().unwrap_or(&self.to);
        (u == v).then_some(0).into_iter().chain(std::iter::from_fn(move || {
            while !left.is_empty() && !right.is_empty() {
                let (i, j) = (left.start, right.start);
                let (a, b) = (self.hubs[i], self.hubs[j]);
                left.start += usize::from(a <= b);
                right.start += usize::from(b <= a);
                if a == b
                    && let (Some(up), Some(down)) = (self.to.get(i), from.get(j))
                {
                    return Some(up + down);
                }
            }
            None
        }))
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
    pub fn max_bits(&self) -> usize {
        let width = |most: u64| (u64::BITS - most.leading_zeros()) as usize;
        let length = if self.kind == LabelKind::Distance { 1 + width(self.longest) } else { 0 };
        let directions = 1 + usize::from(self.from.is_some());
        self.max_entries() * (width(self.spans.len().saturating_sub(1) as u64) + directions * (1 + length))
    }
}

impl PartialEq for Labels {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.spans.len()) == (other.kind, other.spans.len())
            && (0..self.spans.len() as u32).map(Vertex).all(|v| self.hubs(v).eq(other.hubs(v)))
    }
}

impl Eq for Labels {}

/// Optional lengths in the narrowest type that holds them all. The type's least value is `None`.
#[derive(Clone, Debug)]
enum Column {
    Tiny(Vec<i8>),
    Narrow(Vec<i32>),
    Wide(Vec<i64>),
}

impl Column {
    #[inline]
    fn get(&self, at: usize) -> Option<i64> {
        match self {
            Self::Tiny(cells) => decode(cells[at], i8::MIN),
            Self::Narrow(cells) => decode(cells[at], i32::MIN),
            Self::Wide(cells) => decode(cells[at], i64::MIN),
        }
    }

    fn push(&mut self, length: Option<i64>) {
        match self {
            Self::Tiny(cells) => match encode(length, i8::MIN) {
                Some(cell) => return cells.push(cell),
                None => *self = Self::Narrow(widen(cells, i8::MIN, i32::MIN)),
            },
            Self::Narrow(cells) => match encode(length, i32::MIN) {
                Some(cell) => return cells.push(cell),
                None => *self = Self::Wide(widen(cells, i32::MIN, i64::MIN)),
            },
            Self::Wide(cells) => return cells.push(length.unwrap_or(i64::MIN)),
        }
        self.push(length);
    }
}

fn decode<T: PartialEq + Into<i64>>(cell: T, none: T) -> Option<i64> {
    (cell != none).then(|| cell.into())
}

/// The cell for `length`, if the type has one.
fn encode<T: Copy + PartialEq + TryFrom<i64>>(length: Option<i64>, none: T) -> Option<T> {
    length.map_or(Some(none), |length| T::try_from(length).ok().filter(|&cell| cell != none))
}

fn widen<T: Copy + PartialEq, U: Copy + From<T>>(cells: &[T], none: T, wider_none: U) -> Vec<U> {
    cells.iter().map(|&cell| if cell == none { wider_none } else { cell.into() }).collect()
}
