//! Orders a small piece greedily, on bit sets.
//!
//! Neighbours in the separators around the piece are never eliminated here, but they count: ignoring
//! them would put the piece's rim first, where it costs the most.

use crate::Vertex;
use crate::graph::Rows;
use crate::ids::NONE;

/// The most vertices of a leaf.
pub(super) const MAX_SIZE: usize = 4096;
/// A leaf tells so many bits of a weight apart.
const WEIGHT_BITS: usize = 3;
/// A vertex looks for a twin among so many of its clique, which keeps a pivot linear in a large one.
const TWIN_WINDOW: usize = 64;
/// The score of a vertex that has its place.
const PLACED: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct LeafOrderer {
    columns: Columns,
    /// The columns of each row's neighbours, row after row.
    entries: Vec<u32>,
    /// Each holds a vertex's neighbours and itself.
    rows: Vec<u64>,
    /// For each bit of the weights, the columns that have it.
    planes: Vec<u64>,
    pivot: Vec<u64>,
    scores: Vec<u32>,
    groups: Vec<Group>,
    /// The vertices that lead a group of twins, and have no place yet.
    leaders: Vec<u64>,
    /// Those that the present pivot takes with it.
    left: Vec<u64>,
    /// The pivot's neighbours that stay, each with a hash of its other neighbours.
    clique: Vec<(u64, usize)>,
}

/// Vertices that have become twins, and so go together.
#[derive(Clone, Copy)]
struct Group {
    /// At the leader: that of all.
    weight: u32,
    /// The members form a ring.
    next: u32,
}

/// Numbers the piece, and then its outside neighbours. An array by vertex would cost each thread a copy.
#[derive(Default)]
struct Columns {
    /// A hash table with linear probing.
    table: Vec<(Vertex, u32)>,
    vertices: Vec<Vertex>,
}

impl Columns {
    fn reset(&mut self, most: usize) {
        self.table.clear();
        self.table.resize((most + 1).next_power_of_two(), (Vertex::NONE, NONE));
        self.vertices.clear();
    }

    #[inline]
    fn of(&mut self, v: Vertex) -> u32 {
        let mask = self.table.len() - 1;
        let mut slot = (u64::from(v.0).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 36) as usize;
        loop {
            let entry = &mut self.table[slot & mask];
            if entry.0 == v {
                return entry.1;
            } else if entry.0 == Vertex::NONE {
                *entry = (v, self.vertices.len() as u32);
                self.vertices.push(v);
                return entry.1;
            }
            slot += 1;
        }
    }
}

impl LeafOrderer {
    /// Rearranges `piece`, by least estimated fill.
    pub fn order(&mut self, graph: Rows, weights: Option<&[u32]>, piece: &mut [Vertex]) {
        if piece.len() == 1 {
            return;
        }
        let darts: usize = piece.iter().map(|&v| graph.degree(v)).sum();
        self.columns.reset((piece.len() + darts).min(2 * graph.vertex_count()));
        piece.iter().for_each(|&v| _ = self.columns.of(v));
        self.entries.clear();
        for &v in &*piece {
            self.entries.extend(graph.neighbours(v).iter().map(|&u| self.columns.of(u)));
        }
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("popcnt")
            && is_x86_feature_detected!("bmi1")
        {
            #[allow(unsafe_code)]
            // SAFETY: the processor has the features that the function is compiled for.
            return unsafe { self.order_with_avx2(graph, weights, piece) };
        }
        self.order_by_width(graph, weights, piece);
    }

    /// The same code, so the same order.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,popcnt,bmi1")]
    fn order_with_avx2(&mut self, graph: Rows, weights: Option<&[u32]>, piece: &mut [Vertex]) {
        self.order_by_width(graph, weights, piece);
    }

    /// A constant width lets the compiler unroll the common cases.
    #[inline(always)]
    fn order_by_width(&mut self, graph: Rows, weights: Option<&[u32]>, piece: &mut [Vertex]) {
        match (weights, self.columns.vertices.len().div_ceil(64)) {
            (None, 1 | 2) => self.eliminate(graph, None, piece, 2),
            (None, 3) => self.eliminate(graph, None, piece, 3),
            (None, 4) => self.eliminate(graph, None, piece, 4),
            (None, 5 | 6) => self.eliminate(graph, None, piece, 6),
            (None, 7 | 8) => self.eliminate(graph, None, piece, 8),
            (_, words) => self.eliminate(graph, weights, piece, words),
        }
    }

    #[inline(always)]
    fn eliminate(&mut self, graph: Rows, weights: Option<&[u32]>, piece: &mut [Vertex], words: usize) {
        let Self {
            columns: Columns { vertices, .. },
            entries,
            rows,
            planes,
            pivot,
            scores,
            groups,
            clique,
            leaders,
            left,
        } = self;
        let n = piece.len();
        if let Some(weights) = weights {
            fill_planes(planes, vertices, weights, words);
        }
        let planes = weights.map(|_| &planes[..]);
        rows.clear();
        rows.resize(n * words, 0);
        scores.clear();
        groups.clear();
        leaders.clear();
        leaders.resize(words, 0);
        left.resize(words, 0);
        let (leaders, left) = (&mut leaders[..words], &mut left[..words]);
        let mut entries = &entries[..];
        for ((row, &v), index) in rows.chunks_exact_mut(words).zip(&*piece).zip(0..) {
            let own;
            (own, entries) = entries.split_at(graph.degree(v));
            row[index / 64] |= 1 << (index % 64);
            leaders[index / 64] |= 1 << (index % 64);
            let weight = if planes.is_some() { weigh(row, planes) } else { 1 };
            own.iter().for_each(|&column| row[column as usize / 64] |= 1 << (column % 64));
            scores.push(score(weigh(row, planes) - weight, 1, weight, index));
            groups.push(Group { weight, next: index as u32 });
        }
        scores.resize(n.next_multiple_of(LANES), PLACED);
        pivot.resize(words, 0);
        let pivot = &mut pivot[..words];
        let mut placed = 0;
        while placed < n {
            let chosen = least(scores) as usize % MAX_SIZE;
            pivot.copy_from_slice(&rows[chosen * words..][..words]);
            left.fill(0);
            let mut place = |leader: usize| {
                let mut member = leader;
                loop {
                    piece[placed] = vertices[member];
                    placed += 1;
                    left[member / 64] |= 1 << (member % 64);
                    member = groups[member].next as usize;
                    if member == leader {
                        break;
                    }
                }
                scores[leader] = PLACED;
            };
            place(chosen);
            leaders[chosen / 64] &= !(1 << (chosen % 64));
            clique.clear();
            for word in 0..words {
                let mut set = pivot[word] & leaders[word];
                while set != 0 {
                    let index = 64 * word + set.trailing_zeros() as usize;
                    set &= set - 1;
                    let row = &rows[index * words..][..words];
                    let beyond =
                        |hash: u64, (row, pivot): (&u64, &u64)| hash.rotate_left(23) ^ (row & !pivot);
                    let hash = row.iter().zip(&*pivot).fold(0, beyond);
                    // A neighbour with no other neighbours goes with it, at no further fill.
                    if hash == 0 && row.iter().zip(&*pivot).all(|(row, pivot)| row & !pivot == 0) {
                        place(index);
                        leaders[word] &= !(1 << (index % 64));
                    } else {
                        clique.push((hash, index));
                    }
                }
            }
            pivot.iter_mut().zip(&*left).for_each(|(word, left)| *word &= !left);
            let joined = weigh(pivot, planes);
            for (at, &(hash, index)) in clique.iter().enumerate() {
                let row = &mut rows[index * words..][..words];
                row.iter_mut().zip(&*left).for_each(|(word, left)| *word &= !left);
                row.iter_mut().zip(&*pivot).for_each(|(word, pivot)| *word |= pivot);
                let (row, mut leader) = (&rows[index * words..][..words], index);
                let is_twin = |&&(other_hash, other): &&(u64, usize)| {
                    other_hash == hash && rows[other * words..][..words] == *row
                };
                if let Some(&(_, twin)) = clique[at.saturating_sub(TWIN_WINDOW)..at].iter().find(is_twin) {
                    let (own, other) = (groups[index], groups[twin]);
                    groups[twin] = Group { weight: own.weight + other.weight, next: own.next };
                    groups[index].next = other.next;
                    leaders[index / 64] &= !(1 << (index % 64));
                    (scores[index], leader) = (PLACED, twin);
                }
                let weight = groups[leader].weight;
                scores[leader] = score(weigh(row, planes) - weight, joined - weight, weight, leader);
            }
        }
    }
}

/// The weight of a set of columns.
#[inline(always)]
fn weigh(set: &[u64], planes: Option<&[u64]>) -> u32 {
    let within = |plane: &[u64]| set.iter().zip(plane).map(|(a, b)| (a & b).count_ones()).sum::<u32>();
    match planes {
        None => set.iter().map(|word| word.count_ones()).sum(),
        Some(planes) => (0..WEIGHT_BITS).map(|bit| within(&planes[bit * set.len()..]) << bit).sum(),
    }
}

const LANES: usize = 32;

#[inline(always)]
fn least(scores: &[u32]) -> u32 {
    let mut lanes = [PLACED; LANES];
    for chunk in scores.as_chunks::<LANES>().0 {
        lanes.iter_mut().zip(chunk).for_each(|(least, &score)| *least = score.min(*least));
    }
    lanes.into_iter().fold(PLACED, u32::min)
}

/// Scales the weights of `vertices` to what the planes can hold, and at least 1.
fn fill_planes(planes: &mut Vec<u64>, vertices: &[Vertex], weights: &[u32], words: usize) {
    const MOST: u32 = (1 << WEIGHT_BITS) - 1;
    let unit = vertices.iter().map(|&v| weights[v]).max().unwrap_or(1).div_ceil(MOST).max(1);
    planes.clear();
    planes.resize(WEIGHT_BITS * words, 0);
    for (column, &v) in vertices.iter().enumerate() {
        let weight = weights[v].div_ceil(unit).max(1);
        for bit in 0..WEIGHT_BITS {
            planes[bit * words + column / 64] |= u64::from(weight >> bit & 1) << (column % 64);
        }
    }
}

/// The pairs of neighbours that the latest clique has not joined, with the index as a tie-break.
#[inline(always)]
fn score(degree: u32, joined: u32, weight: u32, index: usize) -> u32 {
    let (degree, joined, weight) = (degree as f32, joined as f32, weight as f32);
    let fill = (degree * (degree - 1.0) - joined * (joined - 1.0)) / weight.sqrt();
    // The bits of positive floats are ordered as the numbers are.
    (fill.max(0.0) + 1.0).to_bits() & !(MAX_SIZE as u32 - 1) | index as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Graph;

    #[test]
    fn the_portable_code_gives_the_same_order() {
        for n in [20u32, 60, 130, 250, 700] {
            let ends = |v: u32| [1, 7, v * v % 31 + 1].map(|step| [Vertex(v), Vertex((v + step) % n)]);
            let graph = Graph::from_edges(n as usize, &(0..n).flat_map(ends).collect::<Vec<_>>()).unwrap().0;
            let unequal: Vec<u32> = (0..n).map(|v| 1 + v % 9).collect();
            for weights in [None, Some(&unequal[..])] {
                let piece: Vec<Vertex> = graph.vertices().take(4 * n as usize / 5).collect();
                let (mut chosen, mut portable, mut orderer) =
                    (piece.clone(), piece.clone(), LeafOrderer::default());
                orderer.order(graph.rows(), weights, &mut chosen);
                orderer.order_by_width(graph.rows(), weights, &mut portable);
                assert!(chosen == portable && chosen != piece);
            }
        }
    }
}
