//! The lists that one shard holds.

use crate::{Id, Port, network::Rows, shard::prefetch::prefetch};

/// Above this degree, a sender's port is found by binary search.
const HUB_DEGREE: usize = 16;

/// One shard's vertices by slot, with nothing about any other vertex but its ID.
pub(crate) struct Lists {
    pub(crate) ids: Vec<Id>,
    pub(crate) weights: Vec<u64>,
    pub(crate) offsets: Vec<u32>,
    pub(crate) neighbours: Vec<Id>,
    pub(crate) max_degree: usize,
    /// At a hub's darts: its ports in order of the neighbour's ID.
    sorted_ports: Vec<u32>,
}

impl Lists {
    /// `vertices` rise.
    pub(crate) fn new(rows: &impl Rows, vertices: impl Iterator<Item = Id>) -> Self {
        let ids: Vec<Id> = vertices.collect();
        let (mut weights, mut offsets) = (Vec::with_capacity(ids.len()), Vec::with_capacity(ids.len() + 1));
        let mut neighbours = Vec::with_capacity(ids.iter().map(|&v| rows.row(v).1.count()).sum());
        offsets.push(0);
        for (weight, list) in ids.iter().map(|&v| rows.row(v)) {
            weights.push(weight);
            neighbours.extend(list);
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

    #[inline]
    pub(crate) fn prefetch_list(&self, slot: usize) {
        self.neighbours.get(self.offsets[slot] as usize).into_iter().for_each(prefetch);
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
