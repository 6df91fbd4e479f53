//! Which shard holds which vertex.

use std::sync::Arc;

use crate::Id;

/// A vertex's shard, and its index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Home {
    /// The shard.
    pub shard: u32,
    /// The index.
    pub slot: u32,
}

/// Gives blocks of 2^`shift` consecutive vertices to shards. Within a shard, slots rise with IDs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Placement {
    shift: u32,
    blocks: Arc<[Home]>,
    vertices: usize,
    pub(crate) shards: usize,
}

/// The runs of vertices that a shard gets, so that a moving front keeps every shard busy.
const TURNS: usize = 16;

impl Placement {
    fn new(vertices: usize, shift: u32, shards: usize, shard_of: impl Fn(usize) -> usize) -> Self {
        let mut filled = vec![0u64; shards];
        let home = |block| {
            let shard = shard_of(block);
            filled[shard] += 1 << shift;
            Home { shard: shard as u32, slot: (filled[shard] - (1 << shift)) as u32 }
        };
        Self { shift, blocks: (0..vertices.div_ceil(1 << shift)).map(home).collect(), vertices, shards }
    }

    fn in_turns(vertices: usize, shards: usize, turns: usize) -> Self {
        let shift = (vertices / (TURNS * TURNS * shards)).max(1).ilog2();
        let blocks = vertices.div_ceil(1 << shift);
        Self::new(vertices, shift, shards, |block| block * shards * turns / blocks % shards)
    }

    /// For threads, between which an envelope costs little.
    pub(crate) fn dealt(vertices: usize, shards: usize) -> Self {
        Self::in_turns(vertices, shards, TURNS.min(vertices / shards).max(1))
    }

    /// For processes. A run is at least 32 rows of a square mesh, so that few edges leave it.
    pub fn striped(vertices: usize, shards: usize) -> Self {
        Self::in_turns(vertices, shards, (vertices.isqrt() / (32 * shards)).clamp(1, TURNS))
    }

    /// Vertex `v` goes to shard `parts[v] % shards`.
    pub fn listed(parts: &[u64], shards: usize) -> Self {
        Self::new(parts.len(), 0, shards, |v| (parts[v] % shards as u64) as usize)
    }

    /// Deals each shard `s` out to the shards from `s * ways` on.
    #[must_use]
    pub fn split(&self, ways: usize) -> Self {
        if ways == 1 {
            return self.clone();
        }
        let mut sizes = vec![0u64; self.shards];
        self.blocks.iter().for_each(|home| sizes[home.shard as usize] += 1 << self.shift);
        Self::new(self.vertices, self.shift, self.shards * ways, |block| {
            let (shard, slot) = (self.blocks[block].shard as usize, u64::from(self.blocks[block].slot));
            shard * ways + (slot * (ways * TURNS) as u64 / sizes[shard]) as usize % ways
        })
    }

    /// Where `v` lives.
    #[inline]
    pub fn home(&self, v: Id) -> Home {
        let block = self.blocks[(v >> self.shift) as usize];
        Home { shard: block.shard, slot: block.slot + (v & ((1 << self.shift) - 1)) }
    }

    /// The vertices of a shard, by slot.
    pub fn vertices_of(&self, shard: usize) -> impl Iterator<Item = Id> {
        let own = self.blocks.iter().enumerate().filter(move |(_, home)| home.shard as usize == shard);
        own.flat_map(|(block, _)| block << self.shift..self.vertices.min((block + 1) << self.shift))
            .map(|v| v as Id)
    }

    /// The vertices that are placed.
    pub fn vertex_count(&self) -> usize {
        self.vertices
    }

    /// From items by shard and slot to items by vertex. `None` if one is missing.
    pub fn by_vertex<T>(
        &self,
        by_shard: impl IntoIterator<Item = impl Iterator<Item = T>>,
    ) -> Option<Vec<T>> {
        let mut by_shard: Vec<_> = by_shard.into_iter().collect();
        let mut items = Vec::with_capacity(self.vertices);
        for v in 0..self.vertices as Id {
            items.push(by_shard.get_mut(self.home(v).shard as usize)?.next()?);
        }
        Some(items)
    }
}
