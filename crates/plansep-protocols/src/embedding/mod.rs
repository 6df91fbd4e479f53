//! A planar embedding found by the vertices, or the verdict that there is none. docs/embedding.md has the
//! argument.
//!
//! The backbone is absorbed from its leaves, a *twig* at a time, into connected *pieces*. A piece's *targets*
//! are its neighbours that are still *live*. Its leader sums it up in a *stand-in*: a PQ-tree of the orders
//! in which its edges can reach them. When nothing is live, the phases are undone in reverse. Each leader
//! is told one such order, embeds its piece that way, and tells the older pieces within it theirs.

mod drawing;
mod leader;
mod parcels;
mod pieces;
mod preorder;
mod stand_in;
#[cfg(test)]
mod tests;
mod twigs;

use plansep_congest::{Node, Port};

use crate::centre::central_tree;
use crate::shortcuts::Backbone;
use pieces::Pieces;
use preorder::Preorder;
use twigs::Next;

/// A sequential planarity test, which a leader applies to what it was sent: from the neighbour lists of a
/// simple graph to the same lists in clockwise order, if there is one.
pub type Embedder = fn(&[Vec<usize>]) -> Option<Vec<Vec<usize>>>;

/// These decide the rounds, and never the verdict.
#[derive(Clone, Copy, Debug)]
struct Limits {
    /// The most root paths on which a new piece's targets may lie. It doubles when few twigs meet it.
    tips: usize,
    /// The root absorbs all that is live once that is this many vertices for each level of the backbone.
    last_per_level: u64,
}

const LIMITS: Limits = Limits { tips: 4, last_per_level: 16 };

/// The node program, for a connected network. Every vertex returns its ports in clockwise order, or else
/// every vertex returns `None`. In the first case all return in the same round, so another program can follow.
pub async fn embed(node: Node, embedder: Embedder) -> Option<Vec<Port>> {
    embed_within(&node, embedder, LIMITS).await
}

async fn embed_within(node: &Node, embedder: Embedder, mut limits: Limits) -> Option<Vec<Port>> {
    let ports: Vec<Port> = node.ports().collect();
    node.phase("embedding: backbone");
    if ports.is_empty() {
        return Some(ports);
    }
    let backbone = Backbone::new(node, central_tree(node).await.0).await;
    let preorder = Preorder::number(node, backbone.tree(), &ports).await;
    if preorder.is_too_dense() {
        return None;
    }

    let mut pieces = Pieces::new(node, &preorder, embedder).await;
    for phase in 0.. {
        node.phase("embedding: twigs");
        let (next, twig) = twigs::weigh(node, &backbone, &preorder, &pieces, limits).await;
        let core = match next {
            Next::Reject => return None,
            Next::Finish { root } => pieces.is_live().then(|| twigs::last_core(root)),
            Next::Contest { doubles_limit } => {
                if doubles_limit {
                    limits.tips *= 2;
                }
                twigs::contest(node, &pieces, twig, phase).await
            }
        };
        node.phase("embedding: pieces");
        pieces.absorb(node, &backbone, core).await;
        if matches!(next, Next::Finish { .. }) {
            break;
        }
    }

    node.phase("embedding: orders");
    let clockwise = pieces.unfold(node).await;
    let is_rejected = backbone.any(node, clockwise.is_none()).await;
    node.sleep_until(backbone.common_round(node)).await;
    clockwise.filter(|_| !is_rejected)
}
