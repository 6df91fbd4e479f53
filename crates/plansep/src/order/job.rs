//! What the two kinds of dissection share: the order being written, its pieces, and the leaves.

use std::ops::Range;

use super::leaf::{self, LeafOrderer};
use super::plane_cuts::CutMemory;
use super::{Aim, OrderOptions, Piece};
use crate::Vertex;
use crate::graph::Rows;
use crate::parallel::Spares;

/// Larger leaves save a level of searches, and cost a mesh up to 1% of fill for each doubling.
const PLANE_LEAF: usize = 64;
/// The same for multilevel cuts, which cost more and gain less.
const GENERAL_LEAF: usize = 128;
/// From this size on a graph no longer fits the cache.
const LARGE: usize = 200_000;
/// A leaf can be as tall as it is large.
const SHALLOW_LEAF: usize = 12;
/// Where a cut's size squared is below this part of the piece, as in roads, a greedy order beats cutting.
const NARROW: f32 = 10.0;
/// The size of such a leaf, unless it is most of the graph. Its time grows with the square.
const NARROW_LEAF: usize = 512;

/// The dissection of one graph.
pub(super) struct Job<'a> {
    pub graph: Rows<'a>,
    /// `None` if they are all alike.
    pub weights: Option<&'a [u32]>,
    pub options: &'a OrderOptions,
    pub memory: Spares<Memory>,
}

/// What a thread keeps from piece to piece.
#[derive(Default)]
pub(super) struct Memory {
    pub cuts: CutMemory,
    leaves: LeafOrderer,
    pieces: Vec<Piece>,
}

/// The positions that a piece is to fill.
pub(super) struct Stretch<'a> {
    pub slots: &'a mut [Vertex],
    pub start: usize,
}

impl<'a> Stretch<'a> {
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    fn positions(&self) -> Range<usize> {
        self.start..self.start + self.len()
    }

    pub fn take_front(&mut self, count: usize) -> Self {
        let (front, rest) = std::mem::take(&mut self.slots).split_at_mut(count);
        let front = Self { slots: front, start: self.start };
        (self.slots, self.start) = (rest, self.start + count);
        front
    }
}

impl Job<'_> {
    /// Pieces up to this size are not cut.
    pub fn leaf_size(&self) -> usize {
        match self.options.aim {
            Aim::Height => SHALLOW_LEAF,
            Aim::Fill if self.is_large() => 2 * PLANE_LEAF,
            Aim::Fill => PLANE_LEAF,
        }
    }

    /// Whether the leaves hold so little of the fill, and a search is so dear, that a coarser job pays.
    pub fn is_large(&self) -> bool {
        self.graph.vertex_count() > LARGE
    }

    /// The same where cuts are dearer and longer.
    pub fn general_leaf_size(&self) -> usize {
        if self.options.aim == Aim::Height { SHALLOW_LEAF } else { GENERAL_LEAF }
    }

    /// Whether a larger piece is a leaf all the same, as its best cut has so small a `square_size`.
    pub fn is_narrow_leaf(&self, size: usize, square_size: f32) -> bool {
        let most = if 2 * size > self.graph.vertex_count() { leaf::MAX_SIZE } else { NARROW_LEAF };
        self.options.aim == Aim::Fill && size <= most && NARROW * square_size < size as f32
    }

    /// Rearranges the vertices that `stretch` holds.
    pub fn order_leaf(&self, memory: &mut Memory, stretch: Stretch) {
        crate::cancel::checkpoint();
        let positions = stretch.positions();
        memory.leaves.order(self.graph, self.weights, stretch.slots);
        self.options.advance(positions.len());
        memory.pieces.push(Piece { own: positions.clone(), positions, parent: None });
    }

    /// Puts a piece's separator at the end of its stretch, and leaves the rest of that.
    pub fn place_separator(
        &self,
        memory: &mut Memory,
        stretch: &mut Stretch,
        separator: impl ExactSizeIterator<Item = Vertex>,
    ) {
        let positions = stretch.positions();
        let rest = stretch.take_front(stretch.len() - separator.len());
        let own = std::mem::replace(stretch, rest);
        self.options.advance(own.len());
        memory.pieces.push(Piece { own: own.positions(), positions, parent: None });
        own.slots.iter_mut().zip(separator).for_each(|(slot, v)| *slot = v);
    }

    /// All pieces, in no order and without their parents.
    pub fn into_pieces(self) -> Vec<Piece> {
        self.memory.into_all().into_iter().flat_map(|memory| memory.pieces).collect()
    }
}
