//! Parts claim backbone edges on their way up, until too many want the same ones.
//!
//! On a heavy path, position p ships one list of parts to p + lowbit(p), as in a Fenwick tree. A list
//! so waits for only logarithmically many others in turn, and an edge carries as few.

use plansep_congest::{Node, Port};

use super::{Backbone, PartId, Strand};
use crate::exchange::Owed;

/// The position that a list goes to (0 for the parent of a path's top), and an entry or its end.
type Shipment = (u32, Option<PartId>);

/// The shortcut edges at this vertex. A list of over `limit` parts is dropped whole: keeping its
/// least entries would starve the others for ever.
pub(super) async fn claim(node: &Node, backbone: &Backbone, own: &[PartId], limit: usize) -> Vec<Strand> {
    let &Backbone { ref tree, heavy_child, position, top, .. } = backbone;
    let light = tree.children.iter().copied().filter(|&port| Some(port) != heavy_child);
    let crossing = (position - 1).count_ones() as usize;
    let ending = if position == top { crossing } else { position.trailing_zeros() as usize };
    let mut awaited = light.clone().count() + ending;
    let mut owed = Owed::new(node, light.chain(heavy_child.into_iter().cycle().take(crossing)));

    let (mut union, mut above, mut below) = (Some(own.to_vec()), Vec::new(), Vec::new());
    let mut ship = |shipment: Shipment| {
        if let Some(parent) = tree.parent {
            above.extend(shipment.1);
            node.post_ranked(parent, shipment.0.into(), &shipment);
        }
    };
    node.fence();
    loop {
        if awaited == 0
            && let Some(mut list) = union.take()
        {
            list.sort_unstable();
            list.dedup();
            let to = if position == top { 0 } else { top.min(position + (1 << position.trailing_zeros())) };
            list.iter().filter(|_| list.len() <= limit).for_each(|&part| ship((to, Some(part))));
            ship((to, None));
        }
        let Some((port, (to, entry))) = owed.next_unsettled::<Shipment>().await else { break };
        match entry {
            Some(part) => below.push((part, port)),
            None => owed.settle(port),
        }
        match &mut union {
            _ if to > position => ship((to, entry)),
            Some(list) if entry.is_some() => list.extend(entry),
            _ => awaited -= 1,
        }
    }
    above.sort_unstable();
    above.dedup();
    below.sort_unstable();
    below.dedup();
    blocks(node, backbone, &above, &below).await
}

/// Sends the depth of each block's top down the block.
async fn blocks(node: &Node, backbone: &Backbone, above: &[PartId], below: &[(PartId, Port)]) -> Vec<Strand> {
    let mut strands = Vec::new();
    let pass_down = |edges: &[(PartId, Port)], block_depth: u32, strands: &mut Vec<Strand>| {
        for &(part, port) in edges {
            let strand = Strand { part, port, block_depth };
            node.post_ranked(port, strand.rank(), &(part, block_depth));
            strands.push(strand);
        }
    };
    node.fence();
    for edges in below.chunk_by(|a, b| a.0 == b.0).filter(|edges| above.binary_search(&edges[0].0).is_err()) {
        pass_down(edges, backbone.tree.depth, &mut strands);
    }
    let mut owed = Owed::new(node, backbone.tree.parent.into_iter().cycle().take(above.len()));
    while let Some((port, (part, block_depth))) = owed.next().await {
        strands.push(Strand { part, port, block_depth });
        let edges = below.partition_point(|edge| edge.0 < part)..below.partition_point(|edge| edge.0 <= part);
        pass_down(&below[edges], block_depth, &mut strands);
    }
    strands
}
