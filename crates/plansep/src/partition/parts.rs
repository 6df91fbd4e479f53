//! The parts of one level, with the sums that moving a vertex changes.

use super::bounds::Bounds;
use crate::Vertex;
use crate::cut::multilevel::{Coarse, Level};
use crate::graph::Joins;
use crate::tuning::partition::{EXCESS_PRICE, MOVABLE_DEGREE, RELATIVE_EXCESS_PRICE};

/// Parts on their way from one level to the next.
#[derive(Clone)]
pub(super) struct Assignment {
    /// Each vertex's part.
    pub of: Vec<u32>,
    /// Holds at least the vertices with a neighbour in another part.
    pub border: Vec<Vertex>,
    /// The cut, and a price for the load beyond the limits.
    pub price: f64,
    pub is_balanced: bool,
}

impl Assignment {
    /// Parts of which nothing else is known.
    pub fn new(of: Vec<u32>) -> Self {
        Self {
            border: (0..of.len() as u32).map(Vertex).collect(),
            of,
            price: f64::INFINITY,
            is_balanced: false,
        }
    }

    /// The same parts of the level below `coarse`.
    pub fn projected(self, coarse: &Coarse) -> Self {
        Self { of: coarse.project(&self.of), border: coarse.members_of(&self.border), ..self }
    }
}

/// The weight of a vertex's edges: of all, and of those to other parts. `all` is zero until it is needed.
#[derive(Clone, Copy, Default)]
pub(super) struct Ties {
    pub all: u32,
    pub outside: u32,
}

pub(super) struct Parts<'a> {
    pub level: Level<'a>,
    pub bounds: &'a Bounds,
    /// By vertex.
    pub of: Vec<u32>,
    pub ties: Vec<Ties>,
    /// Holds at least the vertices with an edge to another part, each once.
    pub border: Vec<Vertex>,
    is_listed: Vec<bool>,
    /// By part: its load, and its number of vertices.
    pub loads: Vec<u64>,
    pub sizes: Vec<u32>,
    pub cut: u64,
    /// The mean weight of the edges that were cut at first.
    pub mean_cut_edge: f64,
    /// About what a unit of load costs to move: a mean vertex's edges over its load.
    pub edges_per_load: f64,
    pub joins: Joins,
    /// A vertex of greater degree stays in its first part.
    movable_degree: usize,
}

impl<'a> Parts<'a> {
    pub fn new(level: Level<'a>, bounds: &'a Bounds, Assignment { of, mut border, .. }: Assignment) -> Self {
        let (rows, n) = (level.graph.rows, of.len());
        let (mut loads, mut sizes) = (vec![0; bounds.count()], vec![0; bounds.count()]);
        // Neighbours in memory are mostly in one part.
        let mut start = 0;
        for run in of.chunk_by(u32::eq) {
            let members = (start..start + run.len() as u32).map(Vertex);
            loads[run[0] as usize] += members.map(|v| level.graph.load(v)).sum::<u64>();
            sizes[run[0] as usize] += run.len() as u32;
            start += run.len() as u32;
        }
        let (mut ties, mut is_listed) = (vec![Ties::default(); n], vec![false; n]);
        let (mut cut, mut cut_darts) = (0, 0);
        border.retain(|&v| {
            let mut own = Ties::default();
            for dart in rows.span(v) {
                let is_cut = u32::from(of[rows.head[dart]] != of[v]);
                own.all += level.edge_weight(dart);
                own.outside += level.edge_weight(dart) * is_cut;
                cut_darts += u64::from(is_cut);
            }
            cut += u64::from(own.outside);
            (ties[v], is_listed[v]) = (own, own.outside > 0);
            own.outside > 0
        });
        Self {
            mean_cut_edge: cut as f64 / cut_darts.max(1) as f64,
            edges_per_load: sampled_edge_weight(level) * rows.head.len() as f64 / bounds.total as f64,
            cut: cut / 2,
            joins: Joins::default(),
            movable_degree: rows.hub_degree().max(MOVABLE_DEGREE),
            level,
            bounds,
            of,
            ties,
            border,
            is_listed,
            loads,
            sizes,
        }
    }

    pub fn into_assignment(mut self) -> Assignment {
        self.tidy();
        let excess = self.excess();
        // By the cut alone, a coarse level would pay any price to mend an excess that a finer one mends for free.
        let relative = RELATIVE_EXCESS_PRICE * self.cut as f64 / self.bounds.total as f64;
        let price = self.cut as f64 + excess as f64 * relative.max(EXCESS_PRICE * self.edges_per_load);
        Assignment { of: self.of, border: self.border, price, is_balanced: excess == 0 }
    }

    /// The load beyond the limits.
    pub fn excess(&self) -> u64 {
        self.loads.iter().zip(&self.bounds.limits).map(|(load, &limit)| load.saturating_sub(limit)).sum()
    }

    /// Drops from the border what no longer belongs there.
    pub fn tidy(&mut self) {
        let mut len = 0;
        for at in 0..self.border.len() {
            let v = self.border[at];
            let stays = self.ties[v].outside > 0;
            (self.is_listed[v], self.border[len]) = (stays, v);
            len += usize::from(stays);
        }
        self.border.truncate(len);
    }

    /// A hub is next to most parts, and every search among them would read its list.
    #[inline]
    pub fn is_movable(&self, v: Vertex) -> bool {
        self.level.graph.rows.degree(v) <= self.movable_degree
    }

    /// The weight of the edges from `v` to `part`.
    #[inline]
    pub fn ties_to(&self, v: Vertex, part: u32) -> u32 {
        let rows = self.level.graph.rows;
        rows.span(v)
            .map(|dart| self.level.edge_weight(dart) * u32::from(self.of[rows.head[dart]] == part))
            .sum()
    }

    /// By how much the cut grows if `v`, which is on the border, moves to `part`.
    #[inline]
    pub fn loss(&self, v: Vertex, part: u32) -> i64 {
        i64::from(self.ties[v].all - self.ties[v].outside) - i64::from(self.ties_to(v, part))
    }

    /// Whether a search of `most` vertices shows that the part of `v` stays connected without it.
    #[inline]
    pub fn may_leave(&mut self, v: Vertex, most: usize) -> bool {
        self.joins.may_leave(self.level.graph.rows, &self.of, v, most)
    }

    /// Moves `v` to another part.
    #[inline]
    pub fn shift(&mut self, v: Vertex, to: u32) {
        let (level, rows) = (self.level, self.level.graph.rows);
        let from = std::mem::replace(&mut self.of[v], to);
        debug_assert_ne!(from, to);
        self.loads[from as usize] -= level.graph.load(v);
        self.loads[to as usize] += level.graph.load(v);
        self.sizes[from as usize] -= 1;
        self.sizes[to as usize] += 1;
        let mut own = Ties::default();
        for dart in rows.span(v) {
            let (u, weight) = (rows.head[dart], level.edge_weight(dart));
            let part = self.of[u];
            own.all += weight;
            own.outside += weight * u32::from(part != to);
            let outside = &mut self.ties[u].outside;
            *outside = *outside + weight * u32::from(part == from) - weight * u32::from(part == to);
            if (part == from) & !self.is_listed[u] {
                self.ties[u].all = rows.span(u).map(|dart| level.edge_weight(dart)).sum();
                self.list(u);
            }
        }
        self.cut = self.cut + u64::from(own.outside) - u64::from(self.ties[v].outside);
        self.ties[v] = own;
        if !self.is_listed[v] {
            self.list(v);
        }
    }

    #[inline]
    fn list(&mut self, v: Vertex) {
        self.is_listed[v] = true;
        self.border.push(v);
    }

    /// Takes back moves, each given as a vertex and the part that it left.
    pub fn undo(&mut self, moves: &mut Vec<(Vertex, u32)>) {
        moves.drain(..).rev().for_each(|(v, part)| self.shift(v, part));
    }
}

fn sampled_edge_weight(level: Level) -> f64 {
    const SAMPLES: usize = 500;
    let darts = level.graph.rows.head.len();
    let sampled = (0..darts).step_by(darts / SAMPLES + 1);
    sampled.clone().map(|dart| f64::from(level.edge_weight(dart))).sum::<f64>() / sampled.len().max(1) as f64
}
