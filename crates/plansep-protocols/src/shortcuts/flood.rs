//! Every leader floods its part and shortcut at once, and learns by echo whether that finished in time.

use std::ops::Range;

use plansep_congest::{Node, wire};

use super::routes::{Branch, Route, Routes};
use super::{PartEdge, PartId};
use crate::Few;
use crate::tree::Tree;

wire! {
    enum Wave {
        Flood { part: PartId, depth: u32 },
        /// `slack` is `None` if no member of the part lies behind the sender.
        Echo { part: PartId, covered: bool, slack: Option<u64> },
        /// Up the backbone: all leaders below have their echoes.
        Quiet,
        Done,
    }
}

/// One part's flood at this vertex.
struct Visit {
    route: Route,
    part_edges: Range<usize>,
    is_member: bool,
    reached: bool,
    unanswered: usize,
    covered: bool,
}

/// The trees that the floods leave, less their branches without members, and each own leader's verdict.
///
/// Ports stay open to the end, so an aggregation on the backbone must come next.
pub(super) async fn flood(
    node: &Node,
    backbone: &Tree,
    own: &[PartId],
    mut part_edges: Vec<PartEdge>,
    deadline: u64,
) -> (Routes, Vec<(PartId, bool)>) {
    part_edges.sort_unstable();
    part_edges.dedup_by_key(|edge| (edge.part, edge.port));
    let mut parts: Vec<PartId> = part_edges.iter().map(|edge| edge.part).chain(own.iter().copied()).collect();
    parts.sort_unstable();
    parts.dedup();
    let visit = |&part: &PartId| {
        let part_edges =
            part_edges.partition_point(|s| s.part < part)..part_edges.partition_point(|s| s.part <= part);
        let route = Route { part, parent: None, children: Few::new(), depth: 0 };
        Visit {
            route,
            unanswered: part_edges.len(),
            part_edges,
            is_member: own.binary_search(&part).is_ok(),
            reached: false,
            covered: true,
        }
    };
    let mut visits: Vec<Visit> = parts.iter().map(visit).collect();
    let spread = |visit: &mut Visit| {
        visit.reached = true;
        let Route { part, parent, depth, .. } = visit.route;
        let onward = part_edges[visit.part_edges.clone()]
            .iter()
            .filter(|edge| parent.is_none_or(|up| up.port != edge.port));
        onward.for_each(|edge| {
            node.post_ranked(edge.port, edge.rank(), &Wave::Flood { part, depth: depth + 1 })
        });
    };

    node.fence();
    let mut busy = backbone.children.len();
    for visit in visits.iter_mut().filter(|visit| visit.route.part.0 == node.id()) {
        spread(visit);
        busy += usize::from(visit.unanswered > 0);
    }
    let (mut inbox, mut reported) = (node.inbox(), false);
    loop {
        if busy == 0 && !std::mem::replace(&mut reported, true) {
            let Some(parent) = backbone.parent else { break };
            node.post_ranked(parent, u128::MAX, &Wave::Quiet);
        }
        let (port, wave) = inbox.next(|_| true).await;
        let part = match wave {
            Wave::Flood { part, .. } | Wave::Echo { part, .. } => part,
            Wave::Quiet => {
                busy -= 1;
                continue;
            }
            Wave::Done => break,
        };
        let visit = &mut visits[parts.partition_point(|&other| other < part)];
        match wave {
            Wave::Flood { .. } if !visit.reached && node.round() > deadline => {
                node.post_ranked(port, u128::MAX, &Wave::Echo { part, covered: false, slack: None });
                continue;
            }
            Wave::Flood { depth, .. } if !visit.reached => {
                (visit.route.parent, visit.route.depth) =
                    (Some(Branch { port, slack: deadline - node.round() }), depth);
                spread(visit);
            }
            Wave::Echo { covered, slack, .. } => {
                visit.covered &= covered;
                visit.route.children.extend(slack.map(|slack| Branch { port, slack }));
            }
            _ => {}
        }
        visit.unanswered -= 1;
        match visit.route.parent {
            _ if visit.unanswered > 0 => {}
            None => busy -= 1,
            Some(Branch { port, slack }) => {
                let echo =
                    Wave::Echo { part, covered: visit.covered, slack: visit.is_needed().then_some(slack) };
                // After all floods, and in the reverse of their order.
                node.post_ranked(port, 1 << 127 | u128::from(slack), &echo);
            }
        }
    }
    backbone.children.iter().for_each(|&child| node.post(child, &Wave::Done));
    let led = visits.iter().filter(|visit| visit.route.part.0 == node.id());
    let verdicts = led.map(|visit| (visit.route.part, visit.covered)).collect();
    (Routes(visits.into_iter().filter(Visit::is_needed).map(|visit| visit.route).collect()), verdicts)
}

impl Visit {
    fn is_needed(&self) -> bool {
        self.reached && (self.is_member || !self.route.children.is_empty())
    }
}
