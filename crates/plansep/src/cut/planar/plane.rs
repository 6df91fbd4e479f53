//! An embedded graph from which separators are deleted in place.
//!
//! The *corner* of a dart is the angle between it and the next live dart at its tail. A search can cross a
//! face between any two *open* corners for free. Triangles need no crossing, and the crossed cells of a
//! quadrilateral mesh allow none, so their corners are closed. Deleting a vertex opens the corners round it.
//!
//! A search visits every vertex and every open corner of its piece. It leaves a [`Stamp`] on them, and the
//! next search of that piece uses the other one, so nothing is ever cleared.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU8, AtomicU32};

use crate::graph::{Rows, Weighted};
use crate::planarity::embed_rows;
use crate::{Dart, Graph, Vertex};

/// One of two bits.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Stamp(u8);

impl Stamp {
    /// What a new plane bears.
    pub const INITIAL: Self = Self(1);

    #[inline]
    pub fn other(self) -> Self {
        Self(3 - self.0)
    }
}

/// From the high bits to the low: the stamp of the last search that met a vertex, its rank in that search, and
/// whether it has an open corner.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Mark(u32);

impl Mark {
    /// It bears both stamps.
    const DELETED: Self = Self(u32::MAX);
    const STAMP_BITS: u32 = 3 << 30;

    #[inline]
    fn new(rank: usize, stamp: Stamp) -> Self {
        Self(u32::from(stamp.0) << 30 | (rank as u32) << 1)
    }

    /// The mark of the same vertex, met at `rank`.
    #[inline]
    pub fn met(self, rank: usize, stamp: Stamp) -> Self {
        Self(Self::new(rank, stamp).0 | self.0 & 1)
    }

    #[inline]
    pub fn bears(self, stamp: Stamp) -> bool {
        self.0 & u32::from(stamp.0) << 30 != 0
    }

    /// Whether it bears the stamp, and one of `count` ranks from `first` on.
    #[inline]
    pub fn is_among(self, first: usize, count: usize, stamp: Stamp) -> bool {
        self.0.wrapping_sub(Self::new(first, stamp).0) < 2 * count as u32
    }

    #[inline]
    pub fn rank(self) -> u32 {
        (self.0 & !Self::STAMP_BITS) >> 1
    }

    #[inline]
    pub fn has_open_corner(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub fn is_deleted(self) -> bool {
        self == Self::DELETED
    }

    #[inline]
    pub fn load(cell: &AtomicU32) -> Self {
        Self(cell.load(Relaxed))
    }

    #[inline]
    pub fn store(self, cell: &AtomicU32) {
        cell.store(self.0, Relaxed);
    }
}

/// A corner is one of these, or else open and a stamp.
const CLOSED: u8 = 0;
const CROSSED: u8 = 4;

/// Faces from this length on are tried first as roots. Shorter ones are too many to sort, and no better.
const LONG_FACE: usize = 8;

/// Pieces are disjoint, so each thread writes only its own marks and corners. Those of a separator it only reads.
pub(crate) struct Plane {
    pub(crate) graph: Graph,
    /// By vertex, if a large graph was numbered anew.
    pub(crate) names: Option<Vec<Vertex>>,
    pub(crate) marks: Vec<AtomicU32>,
    corners: Vec<AtomicU8>,
    pub(crate) has_crossed_cells: bool,
    /// By vertex. `None` stands for all ones.
    pub(crate) weights: Option<Vec<Weight>>,
    /// The loads of `weights` lack so many low bits.
    pub(crate) load_shift: u32,
}

/// The cost and the load of a vertex or a path, in 32 bits each to keep a search's memory small.
#[derive(Clone, Copy, Default)]
pub(crate) struct Weight {
    pub cost: u32,
    pub load: u32,
}

impl Plane {
    /// `None` unless the graph is planar.
    pub fn of(graph: Rows) -> Option<Self> {
        let (graph, names) = embed_rows(graph)?;
        let before = graph.previous_on_faces();
        // The face before a dart is that of the corner of the dart before it.
        let is_triangle = |dart: Dart| before[before[before[dart]]] == dart;
        let corner = |&twin: &Dart| AtomicU8::new(if is_triangle(twin) { CLOSED } else { Stamp::INITIAL.0 });
        let corners = graph.twin.iter().map(corner).collect();
        let mut plane = Self {
            graph,
            names,
            marks: Vec::new(),
            corners,
            has_crossed_cells: false,
            weights: None,
            load_shift: 0,
        };
        drop(before);
        plane.mark_afresh();
        Some(plane)
    }

    /// What `v` is called in the graph that was embedded.
    #[inline]
    pub fn name(&self, v: Vertex) -> Vertex {
        self.names.as_ref().map_or(v, |names| names[v])
    }

    /// Gives each vertex the load and the cost that it has in `graph`.
    pub fn weigh(&mut self, graph: Weighted) {
        if graph.loads.is_none() && graph.costs.is_none() {
            return;
        }
        let shift = (graph.total_load() >> 31).checked_ilog2().map_or(0, |bits| bits + 1);
        // With a cost of at least 1, a cheap cycle is also quick to walk.
        let weight = |v| Weight { cost: graph.cost(v).max(1), load: (graph.load(v) >> shift) as u32 };
        self.weights = Some(self.graph.vertices().map(|v| weight(self.name(v))).collect());
        self.load_shift = shift;
    }

    pub fn rows(&self) -> Rows<'_> {
        self.graph.rows()
    }

    fn mark_afresh(&mut self) {
        let is_open = |v: Vertex| self.graph.darts(v).fold(false, |any, corner| any | self.is_open(corner));
        let mark = |v: Vertex| AtomicU32::new(Mark::new(0, Stamp::INITIAL).0 | u32::from(is_open(v)));
        self.marks = self.graph.vertices().map(mark).collect();
    }

    /// Closes the quadrilaterals that have both diagonals in `whole`. False unless those are all its other edges.
    pub fn cross_cells(&mut self, whole: Rows) -> bool {
        let (graph, mut diagonals) = (&self.graph, 0);
        for a in graph.vertices() {
            for dart in graph.darts(a).filter(|&dart| graph.head(dart) > a) {
                let (cell, closes) = self.cell(dart);
                let [b, c, d, _] = cell.map(|side| graph.head(side));
                let is_diagonal = |u: Vertex, v: Vertex| {
                    whole.neighbours(self.name(u)).contains(&self.name(v))
                        && !graph.neighbours(u).contains(&v)
                };
                if closes && a < c.min(d) && is_diagonal(a, c) && is_diagonal(b, d) {
                    cell.iter().for_each(|&side| self.corners[side].store(CROSSED, Relaxed));
                    diagonals += 2;
                }
            }
        }
        self.has_crossed_cells = true;
        self.mark_afresh();
        self.graph.edge_count() + diagonals == whole.edge_count()
    }

    /// Four darts along the face of the corner of `dart`, live or not, and whether they close it.
    fn cell(&self, dart: Dart) -> ([Dart; 4], bool) {
        let step = |dart: Dart| self.graph.previous_at(self.graph.head(dart), self.graph.twin(dart));
        let second = step(dart);
        let third = step(second);
        let fourth = step(third);
        ([dart, second, third, fourth], step(fourth) == dart)
    }

    /// A corner of each long face, the longest first.
    pub(crate) fn long_faces(&self) -> Vec<Dart> {
        let (mut faces, mut is_walked) = (Vec::new(), vec![false; self.graph.dart_count()]);
        for start in (0..self.graph.dart_count() as u32).map(Dart) {
            if is_walked[start] || !self.is_open(start) {
                continue;
            }
            let (mut corner, mut length) = (start, 0);
            while !std::mem::replace(&mut is_walked[corner], true) {
                corner = self.graph.previous_at(self.graph.head(corner), self.graph.twin(corner));
                length += 1;
            }
            if length >= LONG_FACE {
                faces.push((std::cmp::Reverse(length), start));
            }
        }
        faces.sort_unstable();
        faces.into_iter().map(|(_, corner)| corner).collect()
    }

    #[inline]
    pub(crate) fn mark(&self, v: Vertex) -> Mark {
        Mark::load(&self.marks[v])
    }

    #[inline]
    pub(crate) fn is_open(&self, corner: Dart) -> bool {
        self.corners[corner].load(Relaxed) & 3 != 0
    }

    /// Whether the corner is open, and the search with this stamp has not been there.
    #[inline]
    pub(crate) fn awaits(&self, corner: Dart, stamp: Stamp) -> bool {
        self.corners[corner].load(Relaxed) == stamp.other().0
    }

    #[inline]
    pub(crate) fn stamp(&self, corner: Dart, stamp: Stamp) {
        self.corners[corner].store(stamp.0, Relaxed);
    }

    /// The next corner of the same face, and its vertex. It lies at the head of the live dart `corner`.
    #[inline(always)]
    pub(crate) fn next_corner(&self, corner: Dart) -> (Vertex, Dart) {
        let v = self.graph.head(corner);
        let darts = self.graph.rows().span(v);
        let mut next = self.graph.twin(corner).index();
        loop {
            next = std::hint::select_unpredictable(next == darts.start, darts.end, next) - 1;
            if !self.mark(self.graph.head[next]).is_deleted() {
                return (v, Dart(next as u32));
            }
        }
    }

    /// The corner that the dead `dart` of `v` lies in, unless `v` has no neighbour left.
    pub(crate) fn corner_around(&self, v: Vertex, dart: Dart) -> Option<Dart> {
        let earlier = std::iter::successors(Some(dart), |&dart| Some(self.graph.previous_at(v, dart)));
        earlier.take(self.graph.degree(v)).find(|&dart| !self.mark(self.graph.head(dart)).is_deleted())
    }

    /// Deletes `separator` from a piece that bears `stamp`. Where a diagonal would still pass between two
    /// deleted vertices, one of its ends is added.
    pub(crate) fn delete(&self, separator: &mut Vec<Vertex>, stamp: Stamp) {
        let graph = &self.graph;
        let is_deleted = |v: Vertex| self.mark(v).is_deleted();
        separator.iter().for_each(|&v| Mark::DELETED.store(&self.marks[v]));
        let mut checked = 0;
        while self.has_crossed_cells && checked < separator.len() {
            for dart in
                graph.darts(separator[checked]).filter(|&dart| self.corners[dart].load(Relaxed) == CROSSED)
            {
                let [b, c, d, _] = self.cell(dart).0.map(|side| graph.head(side));
                if is_deleted(c) && !is_deleted(b) && !is_deleted(d) {
                    Mark::DELETED.store(&self.marks[b]);
                    separator.push(b);
                }
            }
            checked += 1;
        }
        for dart in separator.iter().flat_map(|&v| graph.darts(v)) {
            let (v, back) = (graph.head(dart), graph.twin(dart));
            if !is_deleted(v) {
                Mark(self.mark(v).0 | 1).store(&self.marks[v]);
                self.corners[back].store(CLOSED, Relaxed);
                let before = graph.previous_at(v, back);
                if !is_deleted(graph.head(before)) {
                    self.stamp(before, stamp);
                }
            }
        }
    }
}
