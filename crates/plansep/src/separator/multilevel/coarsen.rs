//! Contracts a matching that prefers heavy edges between light vertices.

use super::Level;
use crate::Vertex;
use crate::graph::Lists;

/// No coarse vertex gets over this share of the weight, or the coarsest graph could not be balanced.
const HEAVIEST_SHARE: u32 = 24;

/// A graph with about half the vertices of a finer one.
pub(super) struct Coarse {
    lists: Lists,
    weights: Vec<u32>,
    /// How many edges of the finest graph each dart stands for.
    pub edge_weights: Vec<u32>,
    /// For each finer vertex, the one that it became.
    pub of_finer: Vec<Vertex>,
}

impl Coarse {
    pub fn level(&self) -> Level<'_> {
        Level { rows: self.lists.rows(), weights: &self.weights }
    }

    /// `None` if few vertices find a partner. Without `edge_weights`, each is 1.
    pub fn of(finer: Level, edge_weights: Option<&[u32]>, seed: usize) -> Option<Self> {
        match edge_weights {
            Some(weights) => Self::contract(finer, |dart| weights[dart], seed),
            None => Self::contract(finer, |_| 1, seed),
        }
    }

    fn contract(finer: Level, edge_weight: impl Fn(usize) -> u32, seed: usize) -> Option<Self> {
        let (rows, n) = (finer.rows, finer.rows.vertex_count());
        let (pairs, of_finer) = matching(finer, &edge_weight, seed);
        if 10 * pairs.len() > 9 * n {
            return None;
        }
        let room = rows.head.len() + 2;
        let (mut head, mut edge_weights) = (vec![Vertex(0); room], vec![0u32; room]);
        let (mut first, mut weights) = (Vec::with_capacity(pairs.len() + 1), Vec::with_capacity(pairs.len()));
        // Where each coarse vertex last stood in a list, plus one.
        let mut place = vec![0u32; pairs.len()];
        let mut len = 0;
        for (&[u, v], own) in pairs.iter().zip(0..) {
            let start = len;
            first.push(start as u32);
            // A loop goes to the spare slot at the end.
            place[own] = room as u32;
            let darts = if u == v { [rows.span(u), 0..0] } else { [rows.span(u), rows.span(v)] };
            for span in darts {
                for dart in span {
                    let other = of_finer[rows.head[dart]];
                    let known = place[other] as usize;
                    let is_new = known <= start;
                    let slot = std::hint::select_unpredictable(is_new, len + 1, known);
                    place[other] = slot as u32;
                    head[slot - 1] = other;
                    edge_weights[slot - 1] = edge_weights[slot - 1].wrapping_add(edge_weight(dart));
                    len += usize::from(is_new);
                }
            }
            place[own] = 0;
            weights.push(finer.weights[u] + if u == v { 0 } else { finer.weights[v] });
        }
        first.push(len as u32);
        head.truncate(len);
        edge_weights.truncate(len);
        Some(Self { lists: Lists { first, head }, weights, edge_weights, of_finer })
    }
}

/// The pairs, in which a vertex without a partner stands twice; and each vertex's pair.
fn matching(
    level: Level,
    edge_weight: impl Fn(usize) -> u32,
    seed: usize,
) -> (Vec<[Vertex; 2]>, Vec<Vertex>) {
    let (rows, n) = (level.rows, level.rows.vertex_count());
    let heaviest = (level.weights.iter().sum::<u32>() / HEAVIEST_SHARE).max(2);
    // What each vertex adds to the rating of an edge. It is zero once the vertex is taken.
    let appeal = |&weight: &u32| if 2 * weight > heaviest { 0.0 } else { 1.0 / (weight + 1) as f32 };
    let mut appeals: Vec<f32> = level.weights.iter().map(appeal).collect();
    let (mut pairs, mut pair_of) = (Vec::with_capacity(n / 2 + n / 8), vec![Vertex::NONE; n]);
    for u in rows.vertices() {
        if pair_of[u] != Vertex::NONE {
            continue;
        }
        crate::cancel::checkpoint();
        // It breaks ties, differently for each vertex and seed. Ties are between the low bits of near numbers.
        let salt = u.0.wrapping_add(seed as u32).wrapping_mul(0x9E37_79B9);
        // The bits of positive floats are ordered as the numbers are.
        let key = |dart: usize| {
            let v = rows.head[dart];
            u64::from((edge_weight(dart) as f32 * appeals[v]).to_bits()) << 32 | u64::from(!v.0 ^ salt)
        };
        let best = rows.span(u).map(key).max().unwrap_or(0);
        let v = if best >> 32 == 0 || appeals[u] == 0.0 { u } else { Vertex(!(best as u32 ^ salt)) };
        let pair = Vertex(pairs.len() as u32);
        (pair_of[u], pair_of[v], appeals[u], appeals[v]) = (pair, pair, 0.0, 0.0);
        pairs.push([u, v]);
    }
    (pairs, pair_of)
}
