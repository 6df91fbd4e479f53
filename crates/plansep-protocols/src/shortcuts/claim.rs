//! Parts claim backbone edges on their way up, until too many want the same ones.
//!
//! On a heavy path, position p sends one list of parts to p + lowbit(p), as in a Fenwick tree. A list
//! so waits for only logarithmically many others in turn, and an edge carries as few.
//!
//! ```text
//! position  1 ─▶ 2 ──────▶ 4 ────────────────▶ 8
//!                     3 ─▶ 4    5 ─▶ 6 ──────▶ 8
//!                                         7 ─▶ 8
//! ```

use plansep_congest::{Node, Port, wire};

use super::{Backbone, PartEdge, PartId};
use crate::exchange::Owed;

wire! {
    /// One entry of a list on its way up.
    struct Entry {
        /// The position that the list goes to, or 0 for the parent of a path's top.
        to: u32,
        /// `None` ends the list.
        part: Option<PartId>,
    }
}

/// The shortcut edges at this vertex. A list of over `limit` parts is dropped whole: keeping its
/// least entries would starve the others for ever.
pub(super) async fn claim(node: &Node, backbone: &Backbone, own: &[PartId], limit: usize) -> Vec<PartEdge> {
    let &Backbone { ref tree, heavy_child, position, top, .. } = backbone;
    let light = tree.children.iter().copied().filter(|&port| Some(port) != heavy_child);
    // Of the lists that come up the heavy path, some end here and the others pass.
    let crossing = (position - 1).count_ones() as usize;
    let ending = if position == top { crossing } else { position.trailing_zeros() as usize };
    let mut awaited = light.clone().count() + ending;
    let mut owed = Owed::new(node, light.chain(heavy_child.into_iter().cycle().take(crossing)));

    let (mut union, mut above, mut below) = (Some(own.to_vec()), Vec::new(), Vec::new());
    let mut send_up = |entry: Entry| {
        if let Some(parent) = tree.parent {
            above.extend(entry.part);
            node.post_ranked(parent, entry.to.into(), &entry);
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
            if list.len() <= limit {
                list.iter().for_each(|&part| send_up(Entry { to, part: Some(part) }));
            }
            send_up(Entry { to, part: None });
        }
        let Some((port, entry)) = owed.next_unsettled::<Entry>().await else { break };
        match entry.part {
            Some(part) => below.push((part, port)),
            None => owed.settle(port),
        }
        match &mut union {
            _ if entry.to > position => send_up(entry),
            Some(list) if entry.part.is_some() => list.extend(entry.part),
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
async fn blocks(
    node: &Node,
    backbone: &Backbone,
    above: &[PartId],
    below: &[(PartId, Port)],
) -> Vec<PartEdge> {
    let mut part_edges = Vec::new();
    let pass_down = |edges: &[(PartId, Port)], block_depth: u32, part_edges: &mut Vec<PartEdge>| {
        for &(part, port) in edges {
            let edge = PartEdge { part, port, block_depth };
            node.post_ranked(port, edge.rank(), &(part, block_depth));
            part_edges.push(edge);
        }
    };
    node.fence();
    for edges in below.chunk_by(|a, b| a.0 == b.0).filter(|edges| above.binary_search(&edges[0].0).is_err()) {
        pass_down(edges, backbone.tree.depth, &mut part_edges);
    }
    let mut owed = Owed::new(node, backbone.tree.parent.into_iter().cycle().take(above.len()));
    while let Some((port, (part, block_depth))) = owed.next().await {
        part_edges.push(PartEdge { part, port, block_depth });
        let edges = below.partition_point(|edge| edge.0 < part)..below.partition_point(|edge| edge.0 <= part);
        pass_down(&below[edges], block_depth, &mut part_edges);
    }
    part_edges
}
