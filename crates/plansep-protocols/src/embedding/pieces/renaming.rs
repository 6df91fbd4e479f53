//! Joins each core and the pieces next to it under one name.

use plansep_congest::{Id, Node, Port, wire};

use super::{Edge, Forest, Pieces};
use crate::embedding::leader::Targets;
use crate::exchange::exchange;

/// Begins the keys at the one target of a closed piece. The keys that leaders give begin higher.
const FIRST_CORNER: u32 = 0;

wire! {
    /// What a phase does with an older piece.
    #[derive(Clone, Copy)]
    enum Fate {
        Stays,
        Closes,
        /// It has two targets, which report it to the new leader as an edge. So any number of such
        /// pieces side by side cost no more than one.
        JoinsAsEdge { leader: Id, ends: [Id; 2] },
        /// Its own leader sends the new one its stand-in.
        JoinsAsChild { leader: Id },
    }
}

/// A port that runs along an edge which a new leader hears of: that edge itself, or a piece with two targets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Attachment {
    pub leader: Id,
    pub far_end: Id,
    /// Orders what runs side by side, the other way round at the other end.
    pub tie: u32,
    pub port: Port,
}

impl Attachment {
    fn new(node: &Node, port: Port, leader: Id, far_end: Id, piece: Option<Id>) -> Self {
        let place = piece.map_or(0, |name| name + 1);
        Self { leader, far_end, tie: if node.id() < far_end { place } else { u32::MAX - place }, port }
    }
}

/// What a vertex told new leaders in one phase.
#[derive(Default)]
pub(super) struct Sent {
    /// Sorted.
    pub attachments: Vec<Attachment>,
    pub stand_in_to: Option<Id>,
}

impl Pieces {
    /// Gives the edges of each core, and of the pieces next to it, the name of its leader.
    pub(super) async fn rename(&mut self, node: &Node, new_leader: Option<Id>) -> Sent {
        let live_ports = self.live_ports();
        let theirs = exchange(node, &live_ports, |_| new_leader).await;
        let fates = self.fates(node, new_leader).await;
        let mut sent = Sent::default();
        for port in node.ports() {
            let Edge::InPiece(name) = self.edges[port] else { continue };
            match fates[self.forest.index(name)] {
                Fate::Stays => {}
                Fate::Closes => {
                    self.edges[port] = Edge::Closed;
                    if self.is_live {
                        self.keys[port] = vec![FIRST_CORNER, name];
                    }
                }
                Fate::JoinsAsEdge { leader, ends: [a, b] } => {
                    self.edges[port] = Edge::InPiece(leader);
                    if self.is_live {
                        let far_end = if a == node.id() { b } else { a };
                        sent.attachments.push(Attachment::new(node, port, leader, far_end, Some(name)));
                    }
                }
                Fate::JoinsAsChild { leader } => {
                    self.edges[port] = Edge::InPiece(leader);
                    if name == node.id() {
                        sent.stand_in_to = Some(leader);
                    }
                }
            }
        }
        for (port, theirs) in live_ports.into_iter().zip(theirs) {
            if let Some(leader) = new_leader.or(theirs) {
                self.edges[port] = Edge::InPiece(leader);
                sent.attachments.push(Attachment::new(node, port, leader, node.neighbour(port), None));
            }
        }
        sent.attachments.sort_unstable();
        sent
    }

    /// Each leader hears whether a target is in a core, and tells its piece what follows.
    async fn fates(&self, node: &Node, new_leader: Option<Id>) -> Vec<Fate> {
        let Forest { leaders, trees } = &*self.forest;
        let mut offers = vec![Some(new_leader); leaders.len()];
        trees.convergecast(node, &mut offers, Option::or).await;
        let mut fates = vec![Some(Fate::Stays); leaders.len()];
        if let (Ok(index), Some(own)) = (leaders.binary_search(&node.id()), &self.leader) {
            fates[index] = Some(match (own.targets(), offers[index].flatten()) {
                (Targets::AtMostOne, _) => Fate::Closes,
                (_, None) => Fate::Stays,
                (&Targets::Two(ends), Some(leader)) => Fate::JoinsAsEdge { leader, ends },
                (Targets::More(_), Some(leader)) => Fate::JoinsAsChild { leader },
            });
        }
        trees.downcast(node, &mut fates).await;
        fates.into_iter().flatten().collect()
    }
}
