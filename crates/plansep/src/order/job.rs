//! What the two kinds of dissection share: the order being written, its pieces, and the leaves.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::leaf::{self, LeafOrderer};
use super::{Aim, Piece};
use crate::Vertex;
use crate::cut::planar::SearchMemory;
use crate::graph::Weighted;
use crate::parallel::Spares;
use crate::route::{Log, Step};
use crate::tuning::{DENSE_LEAF, Dissecting, LARGE, NARROW_LEAF, NARROW_PIECE};

/// What an order is made under.
#[derive(Clone, Copy)]
pub(super) struct Settings<'a> {
    pub aim: Aim,
    pub tuning: &'a Dissecting,
    pub progress: Option<&'a AtomicUsize>,
    pub log: &'a Log,
}

impl Settings<'_> {
    /// Tells a watcher that so many more vertices have their places.
    pub fn advance(self, vertices: usize) {
        self.progress.iter().for_each(|done| _ = done.fetch_add(vertices, Ordering::Relaxed));
    }
}

/// The dissection of one graph.
pub(super) struct Job<'a> {
    pub graph: Weighted<'a>,
    pub settings: Settings<'a>,
    pub memory: Spares<Memory>,
}

/// What a thread keeps from piece to piece.
#[derive(Default)]
pub(super) struct Memory {
    pub cuts: SearchMemory,
    leaves: LeafOrderer,
    pieces: Vec<Piece>,
}

/// The positions that a piece is to fill.
pub(super) struct Slots<'a> {
    pub vertices: &'a mut [Vertex],
    pub start: usize,
}

impl<'a> Slots<'a> {
    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    fn positions(&self) -> Range<usize> {
        self.start..self.start + self.len()
    }

    pub fn take_front(&mut self, count: usize) -> Self {
        let (front, rest) = std::mem::take(&mut self.vertices).split_at_mut(count);
        let front = Self { vertices: front, start: self.start };
        (self.vertices, self.start) = (rest, self.start + count);
        front
    }
}

impl Job<'_> {
    /// The index of a setting that differs in a large graph.
    pub fn size_class(&self) -> usize {
        usize::from(self.graph.vertex_count() > LARGE)
    }

    /// The part of the graph that a piece of `size` vertices is.
    pub fn share(&self, size: usize) -> f32 {
        size as f32 / self.graph.vertex_count() as f32
    }

    /// Whether a plane piece is a leaf although it is large, as its best cut has so small a `cut_size`.
    pub fn is_narrow_leaf(&self, size: usize, cut_size: u32) -> bool {
        let most = if 2 * size > self.graph.vertex_count() { leaf::MAX_SIZE } else { NARROW_LEAF };
        self.settings.aim == Aim::Fill
            && size <= most
            && NARROW_PIECE * (cut_size as f32).powi(2) < size as f32
    }

    /// Whether a piece that is not known to be planar is a leaf. Its vertices have so many `darts`.
    pub fn is_general_leaf(&self, size: usize, darts: usize) -> bool {
        let is_dense =
            self.settings.aim == Aim::Fill && size <= leaf::MAX_SIZE && size * size <= DENSE_LEAF * darts;
        is_dense || size <= self.settings.tuning.general_leaf
    }

    /// Rearranges the vertices that `slots` holds.
    pub fn order_leaf(&self, memory: &mut Memory, slots: Slots) {
        crate::cancel::checkpoint();
        let positions = slots.positions();
        memory.leaves.order(self.graph.rows, self.graph.costs, slots.vertices);
        self.settings.log.note(Step::Leaves, positions.len() * self.graph.rows.mean_degree());
        self.settings.advance(positions.len());
        memory.pieces.push(Piece { own: positions.clone(), positions, parent: None });
    }

    /// Puts a piece's separator at the end of its slots, and leaves the rest of that.
    pub fn place_separator(
        &self,
        memory: &mut Memory,
        slots: &mut Slots,
        separator: impl ExactSizeIterator<Item = Vertex>,
    ) {
        let positions = slots.positions();
        let rest = slots.take_front(slots.len() - separator.len());
        let own = std::mem::replace(slots, rest);
        self.settings.advance(own.len());
        memory.pieces.push(Piece { own: own.positions(), positions, parent: None });
        own.vertices.iter_mut().zip(separator).for_each(|(slot, v)| *slot = v);
    }

    /// All pieces, in no order and without their parents.
    pub fn into_pieces(self) -> Vec<Piece> {
        self.memory.into_all().into_iter().flat_map(|memory| memory.pieces).collect()
    }
}
