//! Orders a small piece greedily, on bit sets.
//!
//! Neighbours in the separators around the piece are never eliminated here, but they count: ignoring
//! them would put the piece's rim first, where it costs the most.

use crate::ids::NONE;
use crate::{Graph, Vertex};

/// The most vertices of a leaf.
pub(super) const MAX_SIZE: usize = 128;

#[derive(Default)]
pub(super) struct LeafOrderer {
    /// By vertex of the graph: its column in the bit matrix. All `NONE` between uses.
    column: Vec<u32>,
    /// The piece, and then its outside neighbours.
    vertices: Vec<Vertex>,
    rows: Vec<u64>,
    pivot: Vec<u64>,
    scores: Vec<i32>,
}

impl LeafOrderer {
    /// Rearranges `piece`, by least estimated fill.
    pub fn order(&mut self, graph: &Graph, piece: &mut [Vertex]) {
        if piece.len() == 1 {
            return;
        }
        self.column.resize(graph.vertex_count(), NONE);
        self.vertices.clear();
        for &v in piece.iter().chain(piece.iter().flat_map(|&v| graph.neighbours(v))) {
            if self.column[v] == NONE {
                self.column[v] = self.vertices.len() as u32;
                self.vertices.push(v);
            }
        }
        // A constant width lets the compiler unroll the common cases.
        match self.vertices.len().div_ceil(64) {
            1 | 2 => self.eliminate(graph, piece, 2),
            3 => self.eliminate(graph, piece, 3),
            words => self.eliminate(graph, piece, words),
        }
        self.vertices.iter().for_each(|&v| self.column[v] = NONE);
    }

    /// Each row holds a vertex's neighbours and itself.
    #[inline(always)]
    fn eliminate(&mut self, graph: &Graph, piece: &mut [Vertex], words: usize) {
        let Self { column, vertices, rows, pivot, scores } = self;
        let n = piece.len();
        rows.clear();
        rows.resize(n * words, 0);
        scores.clear();
        for ((row, v), index) in rows.chunks_exact_mut(words).zip(&*piece).zip(0..) {
            graph
                .neighbours(*v)
                .iter()
                .chain([v])
                .for_each(|&u| row[column[u] as usize / 64] |= 1 << (column[u] % 64));
            scores.push(score(graph.degree(*v) as u32, 1, index));
        }
        pivot.resize(words, 0);
        let pivot = &mut pivot[..words];
        let mut placed = 0;
        while placed < n {
            let chosen = scores.iter().min().map_or(0, |&best| best as usize % MAX_SIZE);
            pivot.copy_from_slice(&rows[chosen * words..][..words]);
            let mut live = (u128::from(pivot[1]) << 64 | u128::from(pivot[0])) & u128::MAX >> (MAX_SIZE - n);
            // Neighbours with no other neighbours go with it, at no further fill.
            let mut gone = 0u128;
            for index in [chosen].into_iter().chain(bits(live & !(1 << chosen))) {
                if rows[index * words..][..words]
                    .iter()
                    .zip(&*pivot)
                    .fold(0, |extra, (row, pivot)| extra | row & !pivot)
                    == 0
                {
                    gone |= 1 << index;
                    (piece[placed], scores[index]) = (vertices[index], i32::MAX);
                    placed += 1;
                }
            }
            live &= !gone;
            let gone = [gone as u64, (gone >> 64) as u64];
            pivot.iter_mut().zip(gone).for_each(|(word, gone)| *word &= !gone);
            let clique: u32 = pivot.iter().map(|word| word.count_ones()).sum();
            for index in bits(live) {
                let row = &mut rows[index * words..][..words];
                row.iter_mut().zip(gone).for_each(|(word, gone)| *word &= !gone);
                row.iter_mut().zip(&*pivot).for_each(|(word, pivot)| *word |= pivot);
                scores[index] =
                    score(row.iter().map(|word| word.count_ones()).sum::<u32>() - 1, clique - 1, index);
            }
        }
    }
}

/// The pairs of neighbours that the latest clique has not joined, with the index as a tie-break.
#[inline]
fn score(degree: u32, joined: u32, index: usize) -> i32 {
    let pairs = |count: u32| u64::from(count) * u64::from(count.saturating_sub(1));
    ((pairs(degree) - pairs(joined)).min(1 << 23) as usize * MAX_SIZE + index) as i32
}

fn bits(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}
