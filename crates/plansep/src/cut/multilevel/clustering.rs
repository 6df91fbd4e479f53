//! Chooses the vertices to contract.
//!
//! Each free vertex in turn takes the free neighbour with the heaviest edge for its size. On a dense level, their
//! common neighbours follow. A vertex that finds none joins a neighbour's cluster; or, next to a hub, other vertices
//! that were left over there. So hubs do not stall the hierarchy.

use super::hierarchy::{Clustering, Level};
use crate::Vertex;
use crate::graph::{Rows, Weighted};
use crate::tuning::{
    self, HEAVIEST_CLUSTER, HUB_DEGREE, LARGER_CLUSTERS, ONLY_PAIRS, OVERFILL, SIZE_OFFSET, WEAK_EDGE,
};

/// Edges are tested for lying in a triangle while a credit lasts. It begins at this, and each hit adds 1.
const FIRST_CREDIT: i64 = 100;
/// What a miss costs. A graph with few triangles soon stops the tests.
const MISS: i64 = 4;

/// What a cluster may be.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    /// None gets over this share of the load.
    heaviest: f32,
    /// Whether each is connected. If not, hubs stay alone, and their neighbours are grouped without them.
    is_connected: bool,
}

impl Rule {
    pub const FOR_SEPARATORS: Self = Self { heaviest: HEAVIEST_CLUSTER, is_connected: false };

    /// Connected clusters, of at most this share of the load.
    pub fn connected(heaviest: f32) -> Self {
        Self { heaviest, is_connected: true }
    }
}

/// The same `seed` gives the same clusters. No edge of weight 0 is contracted.
pub(super) fn clusters(level: Level, rule: Rule, seed: u32) -> Clustering {
    match level.edge_weights {
        Some(weights) => Builder::new(level.graph, rule, |dart| weights[dart]).run(seed),
        None => Builder::new(level.graph, rule, |_| 1).run(seed),
    }
}

/// Sizes are in mean loads.
struct Builder<'a, W> {
    graph: Weighted<'a>,
    rows: Rows<'a>,
    edge_weight: W,
    rule: Rule,
    per_load: f32,
    /// The vertices in a new cluster, and the greatest size of any.
    members: usize,
    largest: f32,
    /// What each vertex multiplies the weight of an edge by. It is zero once the vertex is taken.
    appeals: Vec<f32>,
    /// For each neighbour of the cluster's first vertex: that vertex, and the weight of its edges to the cluster.
    ties: Vec<(Vertex, u32)>,
    triangle_credit: i64,
    /// By hub: the latest cluster of its left-over neighbours.
    left_over_at: Vec<Vertex>,
    /// By vertex, and by cluster.
    of: Vec<Vertex>,
    sizes: Vec<f32>,
    /// Breaks ties, differently for each vertex and seed.
    salt: u32,
}

impl<'a, W: Fn(usize) -> u32> Builder<'a, W> {
    fn new(graph: Weighted<'a>, rule: Rule, edge_weight: W) -> Self {
        let (rows, n) = (graph.rows, graph.vertex_count());
        let is_small = n <= ONLY_PAIRS;
        let is_hasty = rule.is_connected && n > LARGER_CLUSTERS;
        let mut builder = Self {
            graph,
            rows,
            edge_weight,
            rule,
            per_load: n as f32 / graph.total_load().max(1) as f32,
            members: if is_small {
                2
            } else {
                tuning::cluster_size(rows.head.len() / n) + usize::from(is_hasty)
            },
            largest: (n as f32 * rule.heaviest).max(2.0 * (1.0 + SIZE_OFFSET)),
            appeals: Vec::new(),
            ties: vec![(Vertex::NONE, 0); if is_small { 0 } else { n }],
            triangle_credit: if is_small || rule.is_connected { 0 } else { FIRST_CREDIT },
            left_over_at: Vec::new(),
            of: vec![Vertex::NONE; n],
            sizes: Vec::with_capacity(n / 2 + 1),
            salt: 0,
        };
        let appeal = |size: f32| if 2.0 * size > builder.largest { 0.0 } else { 1.0 / size };
        builder.appeals = rows.vertices().map(|v| appeal(builder.size(v))).collect();
        builder
    }

    #[inline]
    fn size(&self, v: Vertex) -> f32 {
        self.graph.load(v) as f32 * self.per_load + SIZE_OFFSET
    }

    fn run(mut self, seed: u32) -> Clustering {
        if !self.rule.is_connected {
            self.set_hubs_apart();
        }
        for u in self.rows.vertices() {
            if self.of[u] != Vertex::NONE {
                continue;
            }
            crate::cancel::checkpoint();
            self.salt = u.0.wrapping_add(seed).wrapping_mul(0x9E37_79B9);
            let may_start = std::mem::take(&mut self.appeals[u]) > 0.0;
            match may_start.then(|| self.partner(u)).flatten() {
                Some(v) => self.start_cluster(u, v),
                None => self.place_left_over(u),
            }
        }
        Clustering { of: self.of, count: self.sizes.len() }
    }

    /// A hub is in most separators, and would drag a cluster into them. So it stays alone, and counts as full.
    fn set_hubs_apart(&mut self) {
        let (rows, hub_degree) = (self.rows, self.rows.hub_degree());
        for hub in rows.vertices().filter(|&v| rows.degree(v) > hub_degree) {
            let cluster = Vertex(self.sizes.len() as u32);
            self.add(hub, cluster);
            self.sizes[cluster] = self.largest;
        }
    }

    #[inline]
    fn add(&mut self, v: Vertex, cluster: Vertex) {
        if cluster.index() == self.sizes.len() {
            self.sizes.push(0.0);
        }
        self.sizes[cluster] += self.size(v);
        (self.of[v], self.appeals[v]) = (cluster, 0.0);
    }

    /// In a mesh, an edge that lies in no triangle joins far places. Contracting it would tie them together for good.
    #[inline]
    fn partner(&mut self, u: Vertex) -> Option<Vertex> {
        let weak = self.weak_weight(u);
        let v = self.best_neighbour(u, weak, Vertex::NONE)?;
        if self.triangle_credit > 0 || self.members > 2 {
            self.rows
                .span(u)
                .for_each(|dart| self.ties[self.rows.head[dart]] = (u, (self.edge_weight)(dart)));
        }
        if self.triangle_credit <= 0 {
            return Some(v);
        }
        let is_in_triangle =
            self.rows.neighbours(v).iter().fold(false, |any, &w| any | (self.ties[w].0 == u));
        self.triangle_credit += if is_in_triangle { 1 } else { -MISS };
        Some(if is_in_triangle { v } else { self.best_neighbour(u, weak, v).unwrap_or(v) })
    }

    /// An edge of `u` must be heavier than this to be contracted.
    #[inline]
    fn weak_weight(&self, u: Vertex) -> u32 {
        (self.rows.span(u).map(&self.edge_weight).max().unwrap_or(0) as f32 * WEAK_EDGE) as u32
    }

    #[inline]
    fn best_neighbour(&self, u: Vertex, weak: u32, skipped: Vertex) -> Option<Vertex> {
        let rated = self.rows.span(u).map(|dart| {
            let (v, weight) = (self.rows.head[dart], (self.edge_weight)(dart));
            (weight as f32 * self.appeals[v] * f32::from((v != skipped) & (weight > weak)), v)
        });
        best(rated, self.salt)
    }

    #[inline]
    fn start_cluster(&mut self, first: Vertex, mut latest: Vertex) {
        let cluster = Vertex(self.sizes.len() as u32);
        self.add(first, cluster);
        self.add(latest, cluster);
        // Without triangles, the third vertex is a neighbour of the second alone.
        let takes_any = self.rows.head.len() <= 4 * self.rows.vertex_count();
        for _ in 2..self.members {
            let weak = if takes_any { self.weak_weight(latest) } else { u32::MAX };
            let rated = self.rows.span(latest).map(|dart| {
                let v = self.rows.head[dart];
                let (neighbour_of, weight) = &mut self.ties[v];
                *weight =
                    (*weight * u32::from(*neighbour_of == first)).wrapping_add((self.edge_weight)(dart));
                (*weight as f32 * self.appeals[v] * f32::from((*neighbour_of == first) | (*weight > weak)), v)
            });
            match best(rated, self.salt) {
                Some(v) if self.sizes[cluster] + self.size(v) <= self.largest => latest = v,
                _ => return,
            }
            self.add(latest, cluster);
        }
    }

    fn place_left_over(&mut self, u: Vertex) {
        let size_of = |cluster: Vertex| self.sizes.get(cluster.index()).copied().unwrap_or(f32::INFINITY);
        let room = (OVERFILL * self.members as f32).min(self.largest) - self.size(u);
        let rated = self.rows.span(u).map(|dart| {
            let v = self.rows.head[dart];
            ((self.edge_weight)(dart) as f32 / size_of(self.of[v]), v)
        });
        let alone = Vertex(self.sizes.len() as u32);
        let cluster = match best(rated, self.salt) {
            Some(favourite) if size_of(self.of[favourite]) <= room => self.of[favourite],
            Some(hub)
                if !self.rule.is_connected && self.rows.degree(hub) > HUB_DEGREE * self.rows.degree(u) =>
            {
                self.left_over_at.resize(self.of.len(), Vertex::NONE);
                if size_of(self.left_over_at[hub]) > room {
                    self.left_over_at[hub] = alone;
                }
                self.left_over_at[hub]
            }
            _ => alone,
        };
        self.add(u, cluster);
    }
}

/// The vertex with the highest rating above zero.
#[inline(always)]
fn best(rated: impl Iterator<Item = (f32, Vertex)>, salt: u32) -> Option<Vertex> {
    // One comparison of integers, as the bits of positive floats are ordered as the numbers are.
    let key = |(rating, v): (f32, Vertex)| u64::from(rating.to_bits()) << 32 | u64::from(v.0 ^ salt);
    let best = rated.map(key).max()?;
    let (rating_bits, salted) = (best >> 32, best as u32);
    (rating_bits > 0).then_some(Vertex(salted ^ salt))
}
