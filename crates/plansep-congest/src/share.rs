//! Which shard holds which vertex, and the lists that one shard holds.

use crate::{Id, Port};

/// A vertex's shard, and its index there.
#[derive(Clone, Copy)]
pub(crate) struct Home {
    pub(crate) shard: u32,
    pub(crate) slot: u32,
}

/// Gives blocks of 2^`shift` consecutive vertices to shards. Within a shard, slots rise with IDs.
#[derive(Clone)]
pub(crate) struct Placement {
    shift: u32,
    blocks: Vec<Home>,
    vertices: usize,
    pub(crate) shards: usize,
}

impl Placement {
    /// Deals out 16 to 32 blocks each, so that a moving front keeps every shard busy and few edges cross.
    pub(crate) fn dealt(vertices: usize, shards: usize) -> Self {
        let shift = (vertices / (16 * shards)).max(1).ilog2();
        let home = |block| Home { shard: (block % shards) as u32, slot: ((block / shards) << shift) as u32 };
        Self { shift, blocks: (0..vertices.div_ceil(1 << shift)).map(home).collect(), vertices, shards }
    }

    #[inline]
    pub(crate) fn home(&self, v: Id) -> Home {
        let block = self.blocks[(v >> self.shift) as usize];
        Home { shard: block.shard, slot: block.slot + (v & ((1 << self.shift) - 1)) }
    }

    pub(crate) fn vertices_of(&self, shard: usize) -> impl Iterator<Item = Id> {
        let own = self.blocks.iter().enumerate().filter(move |(_, home)| home.shard as usize == shard);
        own.flat_map(|(block, _)| block << self.shift..self.vertices.min((block + 1) << self.shift))
            .map(|v| v as Id)
    }
}

/// Above this degree, a sender's port is found by binary search.
const HUB_DEGREE: usize = 16;

/// One shard's vertices by slot, with nothing about any other vertex but its ID.
pub(crate) struct Share {
    pub(crate) ids: Vec<Id>,
    pub(crate) weights: Vec<u64>,
    pub(crate) offsets: Vec<u32>,
    pub(crate) neighbours: Vec<Id>,
    pub(crate) max_degree: usize,
    /// At a hub's darts: its ports in order of the neighbour's ID.
    sorted_ports: Vec<u32>,
}

impl Share {
    /// Takes each vertex's ID, weight and neighbours, in rising order of ID.
    pub(crate) fn new<'a>(vertices: impl Iterator<Item = (Id, u64, &'a [Id])>) -> Self {
        let (mut ids, mut weights, mut offsets, mut neighbours) = (vec![], vec![], vec![0], vec![]);
        for (id, weight, list) in vertices {
            ids.push(id);
            weights.push(weight);
            neighbours.extend_from_slice(list);
            offsets.push(neighbours.len() as u32);
        }
        let (mut sorted_ports, mut max_degree) = (vec![0; neighbours.len()], 0);
        for darts in offsets.windows(2).map(|ends| ends[0] as usize..ends[1] as usize) {
            max_degree = max_degree.max(darts.len());
            if darts.len() > HUB_DEGREE {
                let ports = &mut sorted_ports[darts.clone()];
                ports.iter_mut().zip(0..).for_each(|(entry, port)| *entry = port);
                ports.sort_unstable_by_key(|&port| neighbours[darts.start + port as usize]);
            }
        }
        Self { ids, weights, offsets, neighbours, max_degree, sorted_ports }
    }

    #[inline]
    pub(crate) fn list(&self, slot: usize) -> &[Id] {
        &self.neighbours[self.offsets[slot] as usize..self.offsets[slot + 1] as usize]
    }

    /// The port at `slot` that leads to `neighbour`, which must be one.
    #[inline]
    pub(crate) fn port_to(&self, slot: usize, neighbour: Id) -> Port {
        let list = self.list(slot);
        if list.len() <= HUB_DEGREE {
            // No early exit: where the match lies cannot be predicted.
            return list
                .iter()
                .enumerate()
                .fold(0, |found, (port, &u)| if u == neighbour { port } else { found });
        }
        let ports = &self.sorted_ports[self.offsets[slot] as usize..][..list.len()];
        ports[ports.partition_point(|&port| list[port as usize] < neighbour)] as Port
    }
}
