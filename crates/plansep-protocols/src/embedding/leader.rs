//! What a leader computes alone: a summary of its piece, and later its embedding.

use std::collections::BTreeMap;

use plansep_congest::Id;

use super::Embedder;
use super::drawing::{Asked, Drawing, End, Rotations};
use super::parcels::{self, Key, Parcel, Placed, StandIn};
use super::preorder::Span;
use super::stand_in;
use crate::packing::Bits;

/// How a piece looks from outside.
pub(super) enum Targets {
    AtMostOne,
    Two([Id; 2]),
    More(StandIn),
}

pub(super) struct Leader {
    drawing: Drawing,
    targets: Targets,
    /// The leaving midpoints of each bundle.
    bundles: Vec<Vec<usize>>,
    /// The tips of the targets.
    pub tips: Vec<Span>,
    /// The bundles, clockwise round the piece. Two have only one order, and keys that their targets complete.
    pub order: Vec<Placed>,
}

impl Leader {
    /// `None` if the piece has no embedding in which all its edges leave in one face.
    pub fn new(parcels: &[Parcel], tips: Vec<Span>, embedder: Embedder) -> Option<Self> {
        let drawing = Drawing::new(parcels);
        let mut by_target: BTreeMap<Id, Vec<usize>> = BTreeMap::new();
        for leaving in &drawing.leaving {
            by_target.entry(leaving.target).or_default().push(leaving.midpoint);
        }
        let targets = match by_target.keys().copied().collect::<Vec<_>>()[..] {
            [] | [_] => Targets::AtMostOne,
            [a, b] => Targets::Two([a, b]),
            _ => {
                let (stand_in, bundles) = stand_in::summarise(&drawing, embedder)?;
                return Some(Self {
                    drawing,
                    targets: Targets::More(stand_in),
                    bundles,
                    tips,
                    order: Vec::new(),
                });
            }
        };
        let order = (0..by_target.len()).map(|bundle| Placed { bundle, key: Key::new() }).collect();
        Some(Self { drawing, targets, bundles: by_target.into_values().collect(), tips, order })
    }

    pub fn targets(&self) -> &Targets {
        &self.targets
    }

    pub fn parcel_count(&self) -> usize {
        self.drawing.asked.len()
    }

    /// Embeds the piece with its bundles in their order, and replies to each parcel. `None` if that cannot
    /// be done, or if a later leader has failed and sent no order.
    ///
    /// The rest of the network is drawn as a wheel, with a rim vertex for each bundle:
    ///
    /// ```text
    ///            .---- rim 0 ----.
    ///           /       | |       \
    ///       rim 2 ---- piece ---- rim 1       Each rim vertex is also joined to an apex, outside.
    ///           \_________________/
    /// ```
    pub fn settle(self, embedder: Embedder) -> Option<Vec<Bits>> {
        let Self { mut drawing, bundles, order, .. } = self;
        if order.len() != bundles.len() {
            return None;
        }
        let apex = drawing.add_vertex();
        let rim: Vec<usize> = order.iter().map(|_| drawing.add_neighbour(apex)).collect();
        for (placed, &vertex) in order.iter().zip(&rim) {
            for &midpoint in &bundles[placed.bundle] {
                drawing.join(midpoint, vertex);
            }
        }
        if rim.len() > 2 {
            drawing.join_in_cycle(&rim);
        }
        let mut lists = embedder(&drawing.lists)?;
        // What runs clockwise round the piece runs anticlockwise round the apex.
        if rim.len() > 2 && lists[apex].iter().cycle().skip_while(|&&v| v != rim[0]).nth(1) == Some(&rim[1]) {
            lists.iter_mut().for_each(|list| list.reverse());
        }
        let rotations = Rotations::new(lists);

        let mut leaving_keys: BTreeMap<usize, Key> = BTreeMap::new();
        for (placed, &vertex) in order.iter().zip(&rim) {
            let bundle = &bundles[placed.bundle];
            for &midpoint in bundle {
                let mut key = placed.key.clone();
                if bundle.len() > 1 {
                    key.push(rotations.steps(vertex, apex, midpoint) as u32);
                }
                leaving_keys.insert(midpoint, key);
            }
        }
        let key = |end: &End| match end.core {
            Some(vertex) => vec![1 + rotations.place(vertex, end.midpoint) as u32],
            None => leaving_keys[&end.midpoint].clone(),
        };
        let reply = |asked: &Asked| match asked {
            Asked::Edges(ends) => parcels::write_keys(ends.iter().map(key)),
            Asked::Bundles(ends) => {
                let bundle_at = |vertex| ends.binary_search_by_key(&vertex, |end| end.midpoint).ok();
                let start = ends[0].midpoint;
                let walk = rotations.walk_round(start, drawing.lists[start][0], |v| bundle_at(v).is_some());
                let clockwise = walk.into_iter().filter_map(bundle_at);
                parcels::write_order(clockwise.map(|bundle| Placed { bundle, key: key(&ends[bundle]) }))
            }
        };
        Some(drawing.asked.iter().map(reply).collect())
    }
}
