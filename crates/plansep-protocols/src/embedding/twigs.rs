//! Chooses the twigs that a phase absorbs.
//!
//! The live vertices form a subtree of the backbone that holds its root. A *twig* is a path from a leaf of
//! that subtree up to just below a fork or the root. The *tips* of a set are its members without a
//! descendant in it, so a set with c tips lies on c root paths.

use plansep_congest::{Id, Node, wire};

use super::Limits;
use super::pieces::{Core, Pieces};
use super::preorder::{Preorder, Span, tips_of};
use crate::exchange::{Owed, exchange, receive};
use crate::shortcuts::Backbone;
use crate::tree::Tree;
use crate::{Few, least};

wire! {
    /// What a subtree of the backbone reports.
    #[derive(Default)]
    struct Weight {
        live: u64,
        twigs: u64,
        eligible_twigs: u64,
        /// Some leader's graph is not planar.
        is_rejected: bool,
        /// If its live vertices are a path: the tips of all that they would touch as a piece, unless too many.
        tips: Option<Vec<Span>>,
    }

    /// The root's decision.
    #[derive(Clone, Copy)]
    pub(super) enum Next {
        Reject,
        Finish { root: Id },
        Contest { doubles_limit: bool },
    }
}

impl Weight {
    fn add(&mut self, child: Self) {
        self.live += child.live;
        self.twigs += child.twigs;
        self.eligible_twigs += child.eligible_twigs;
        self.is_rejected |= child.is_rejected;
    }

    fn decide(&self, root: Id, most_in_last_core: u64) -> Next {
        if self.is_rejected {
            Next::Reject
        } else if self.live <= most_in_last_core.max(1) {
            Next::Finish { root }
        } else {
            Next::Contest { doubles_limit: 4 * self.eligible_twigs < self.twigs }
        }
    }
}

/// A vertex's place in an eligible twig.
pub(super) struct Twig {
    path: Tree,
    /// Its top leads.
    core: Core,
}

pub(super) fn last_core(root: Id) -> Core {
    Core { leader: root, tips: Vec::new() }
}

/// One pass up the backbone finds the twigs and counts them, and one pass down names them.
pub(super) async fn weigh(
    node: &Node,
    backbone: &Backbone,
    preorder: &Preorder,
    pieces: &Pieces,
    limits: Limits,
) -> (Next, Option<Twig>) {
    let tree = backbone.tree();
    let mut weight =
        Weight { live: pieces.is_live().into(), is_rejected: pieces.is_rejected(), ..Weight::default() };
    let (mut live_children, mut eligible_children) = (Few::new(), Few::new());
    let mut touched = Vec::new();
    let mut owed = Owed::new(node, tree.children().iter().copied());
    while let Some((child, mut theirs)) = owed.next::<Weight>().await {
        if theirs.live > 0 {
            live_children.push(child);
        }
        if let Some(tips) = theirs.tips.take() {
            eligible_children.push(child);
            touched = tips;
        }
        weight.add(theirs);
    }
    eligible_children.sort_unstable();

    let is_in_twig = pieces.is_live() && tree.parent().is_some() && live_children.len() <= 1;
    if is_in_twig && live_children == eligible_children {
        touched.push(preorder.own);
        touched.extend(pieces.live_ports().into_iter().map(|port| preorder.neighbours[port]));
        touched.extend(pieces.tips());
        weight.tips = Some(tips_of(touched)).filter(|tips| tips.len() <= limits.tips);
        (weight.twigs, weight.eligible_twigs) = (1, weight.tips.is_some().into());
    }

    let (next, top): (Next, Option<Id>) = match tree.parent() {
        Some(parent) => {
            node.post(parent, &weight);
            receive(node, parent).await
        }
        None => (weight.decide(node.id(), limits.last_per_level * u64::from(backbone.height() + 1)), None),
    };
    for &child in tree.children() {
        let their_top = if is_in_twig { top } else { Some(node.neighbour(child)) };
        node.post(child, &(next, their_top.filter(|_| eligible_children.binary_search(&child).is_ok())));
    }

    let twig = top.zip(weight.tips).zip(tree.parent()).map(|((leader, mut tips), parent)| {
        tips.retain(|&tip| !preorder.own.holds(tip));
        tips.push(preorder.neighbours[parent]);
        let parent = (leader != node.id()).then_some(parent);
        let path = Tree { parent, children: live_children, ..Tree::default() };
        Twig { path, core: Core { leader, tips: tips_of(tips) } }
    });
    (next, twig)
}

/// Orders the twigs by their tops, afresh in each phase. It is SplitMix64's mixing function, a bijection.
fn rank(top: Id, phase: u32) -> u64 {
    let mixed = u64::from(phase) << 32 | u64::from(top);
    let mixed = (mixed ^ mixed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ mixed >> 31
}

/// An eligible twig wins if it ranks before all others that it touches or shares a piece with.
pub(super) async fn contest(node: &Node, pieces: &Pieces, twig: Option<Twig>, phase: u32) -> Option<Core> {
    let ranked = |bid: Option<Id>| bid.map(|top| (rank(top, phase), top));
    let better = |a, b| least(ranked(a), ranked(b)).map(|(_, top)| top);
    let bid = twig.as_ref().map(|twig| twig.core.leader);
    let mut rivals = exchange(node, &pieces.live_ports(), |_| bid).await;
    rivals.extend(pieces.aggregate(node, bid, better).await);
    let Twig { path, core } = twig?;
    let is_best_here = rivals.into_iter().fold(bid, better) == bid;
    path.aggregate(node, is_best_here, |a, b| a && b).await.then_some(core)
}
