//! A vertex's part in the pieces: as they grow, and as they are undone.
//!
//! An edge belongs to at most one piece, which is named by its leader. A piece's tree runs through its
//! targets too, since the piece alone can be as long as the rim of a wheel.

mod renaming;

use std::rc::Rc;

use plansep_congest::{Id, Node, Port, Wire};

use super::Embedder;
use super::leader::{Leader, Targets};
use super::parcels::{self, Code, Key, Parcel};
use super::preorder::{Preorder, Span};
use crate::packing::Bits;
use crate::shortcuts::Backbone;
use crate::streams::{Link, Parcels, Senders, Subgraph, Trees, piece_bits};
use renaming::Sent;

/// The live vertices that a new piece absorbs, as one of them knows them.
pub(super) struct Core {
    pub leader: Id,
    /// At the leader: the tips of the piece's targets.
    pub tips: Vec<Span>,
}

#[derive(Clone, Copy, PartialEq)]
enum Edge {
    /// Both its ends are.
    Live,
    InPiece(Id),
    /// Its piece has one target, so it fits in any corner there and needs to grow no more.
    Closed,
}

/// One phase's trees at a vertex.
struct Forest {
    /// Sorted; one for each tree.
    leaders: Vec<Id>,
    trees: Trees,
}

impl Forest {
    fn index(&self, leader: Id) -> usize {
        self.leaders.partition_point(|&other| other < leader)
    }
}

/// A phase in which parcels passed this vertex, whose replies will pass it too.
struct Phase {
    forest: Rc<Forest>,
    senders: Vec<Senders>,
    sent: Sent,
    began_to_lead: bool,
}

/// All that one vertex knows of the pieces.
pub(super) struct Pieces {
    is_live: bool,
    /// By port.
    edges: Vec<Edge>,
    /// By port. Sorting by them gives the clockwise order.
    keys: Vec<Key>,
    forest: Rc<Forest>,
    /// Of the pieces that it is a target of.
    tips: Vec<Span>,
    /// A vertex leads at most once, as it is absorbed.
    leader: Option<Box<Leader>>,
    is_rejected: bool,
    phases: Vec<Phase>,
    code: Code,
    piece_bits: usize,
    embedder: Embedder,
}

impl Pieces {
    pub async fn new(node: &Node, preorder: &Preorder, embedder: Embedder) -> Self {
        let piece_bits = piece_bits(preorder.darts);
        Self {
            is_live: true,
            edges: vec![Edge::Live; node.degree()],
            keys: vec![Key::new(); node.degree()],
            forest: Rc::new(Forest { leaders: Vec::new(), trees: Trees::flood(node, &[], piece_bits).await }),
            tips: Vec::new(),
            leader: None,
            is_rejected: false,
            phases: Vec::new(),
            code: Code::new(preorder.vertices),
            piece_bits,
            embedder,
        }
    }

    pub fn is_live(&self) -> bool {
        self.is_live
    }

    /// Whether this vertex has led a piece that cannot be embedded.
    pub fn is_rejected(&self) -> bool {
        self.is_rejected
    }

    pub fn live_ports(&self) -> Vec<Port> {
        (0..self.edges.len()).filter(|&port| self.edges[port] == Edge::Live).collect()
    }

    pub fn tips(&self) -> &[Span] {
        &self.tips
    }

    /// For each of this vertex's pieces, the fold of `value` over its vertices and targets.
    pub async fn aggregate<T: Wire + Copy>(&self, node: &Node, value: T, op: impl Fn(T, T) -> T) -> Vec<T> {
        let mut values = vec![Some(value); self.forest.leaders.len()];
        self.forest.trees.convergecast(node, &mut values, op).await;
        self.forest.trees.downcast(node, &mut values).await;
        values.into_iter().flatten().collect()
    }

    /// Makes a new piece of each core and the pieces next to it. `core` is this vertex's, if it is in one.
    pub async fn absorb(&mut self, node: &Node, backbone: &Backbone, core: Option<Core>) {
        let sent = self.rename(node, core.as_ref().map(|core| core.leader)).await;
        self.is_live &= core.is_none();
        let led_core = core.as_ref().filter(|core| core.leader == node.id());

        // A flood that met a busy target would go the long way round it.
        backbone.any(node, false).await;
        node.sleep_until(backbone.common_round(node)).await;
        self.forest = Rc::new(self.flood(node, led_core.is_some()).await);
        self.spread_tips(node, led_core).await;

        let own = self.parcels(node, &sent, core.is_some());
        let (arrived, senders) = self.forest.trees.gather(node, own).await;
        if let Some(core) = led_core {
            let parcels = self.code.read_parcels(&arrived[self.forest.index(node.id())]);
            self.leader = Leader::new(&parcels, core.tips.clone(), self.embedder).map(Box::new);
            self.is_rejected = self.leader.is_none();
        }
        if !senders.iter().all(Senders::is_empty) {
            let forest = Rc::clone(&self.forest);
            self.phases.push(Phase { forest, senders, sent, began_to_lead: led_core.is_some() });
        }
    }

    /// A breadth-first tree for each piece that is not closed.
    async fn flood(&self, node: &Node, begins_to_lead: bool) -> Forest {
        let named = |port: Port| match self.edges[port] {
            Edge::InPiece(leader) => Some((leader, Link { port, lane: false })),
            _ => None,
        };
        let mut links: Vec<(Id, Link)> = node.ports().filter_map(named).collect();
        links.sort_unstable();
        let (mut leaders, mut subgraphs) = (Vec::new(), Vec::new());
        for piece in links.chunk_by(|a, b| a.0 == b.0) {
            let leader = piece[0].0;
            leaders.push(leader);
            let links = piece.iter().map(|&(_, link)| link).collect();
            subgraphs.push(Subgraph { links, is_root: leader == node.id() });
        }
        // All the edges of the last leader may be closed.
        if begins_to_lead && leaders.is_empty() {
            leaders.push(node.id());
            subgraphs.push(Subgraph { links: Default::default(), is_root: true });
        }
        Forest { leaders, trees: Trees::flood(node, &subgraphs, self.piece_bits).await }
    }

    async fn spread_tips(&mut self, node: &Node, led_core: Option<&Core>) {
        let mut strings = vec![Bits::default(); self.forest.leaders.len()];
        let tips = led_core.map(|core| &core.tips).or(self.leader.as_ref().map(|own| &own.tips));
        if let (Ok(index), Some(tips)) = (self.forest.leaders.binary_search(&node.id()), tips) {
            strings[index] = self.code.write_tips(tips);
        }
        let strings = self.forest.trees.broadcast(node, strings).await;
        self.tips.clear();
        if self.is_live {
            self.tips.extend(strings.iter().flat_map(|string| self.code.read_tips(string)));
        }
    }

    /// At most one for each tree.
    fn parcels(&self, node: &Node, sent: &Sent, is_in_core: bool) -> Vec<Parcels> {
        let mut parcels = vec![Parcels::default(); self.forest.leaders.len()];
        let mut send = |leader, parcel| parcels[self.forest.index(leader)].push(&self.code.write(&parcel));
        for attachments in sent.attachments.chunk_by(|a, b| a.leader == b.leader) {
            let mut neighbours: Vec<Id> = attachments.iter().map(|attachment| attachment.far_end).collect();
            neighbours.dedup();
            let id = node.id();
            let parcel = if is_in_core { Parcel::Core { id, neighbours } } else { Parcel::Target { id } };
            send(attachments[0].leader, parcel);
        }
        let targets = self.leader.as_ref().map(|own| own.targets());
        if let (Some(leader), Some(Targets::More(stand_in))) = (sent.stand_in_to, targets) {
            send(leader, Parcel::Child(stand_in.clone()));
        }
        parcels
    }

    /// Replies to every parcel, the last phase first, and returns the ports in clockwise order. That is
    /// `None` at some vertex if any leader has failed, and then means nothing at the others.
    pub async fn unfold(mut self, node: &Node) -> Option<Vec<Port>> {
        while let Some(Phase { forest, senders, sent, began_to_lead }) = self.phases.pop() {
            let mut replies = vec![Vec::new(); senders.len()];
            if let Some(own) = self.leader.take_if(|_| began_to_lead) {
                let failure = vec![Bits::default(); own.parcel_count()];
                let settled = own.settle(self.embedder);
                self.is_rejected |= settled.is_none();
                replies[forest.index(node.id())] = settled.unwrap_or(failure);
            }
            let replies = forest.trees.scatter(node, &senders, replies).await;
            let reply_of = |leader| &replies[forest.index(leader)][0];

            if let (Some(leader), Some(own)) = (sent.stand_in_to, &mut self.leader) {
                own.order = parcels::read_order(reply_of(leader));
            }
            for attachments in sent.attachments.chunk_by(|a, b| a.leader == b.leader) {
                let keys = parcels::read_keys(reply_of(attachments[0].leader));
                for (side_by_side, key) in attachments.chunk_by(|a, b| a.far_end == b.far_end).zip(keys) {
                    for attachment in side_by_side {
                        self.keys[attachment.port].extend(key.iter().chain([&attachment.tie]));
                    }
                }
            }
        }
        let mut ports: Vec<Port> = node.ports().collect();
        ports.sort_by_key(|&port| &self.keys[port]);
        (!self.is_rejected).then_some(ports)
    }
}
