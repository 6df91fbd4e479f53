//! The residual network of a flow in which vertices have capacities, and edges have none. It is never built.
//!
//! ```text
//!   exit of u ──▶ entry of v ──capacity──▶ exit of v ──▶ entry of w        for neighbours u and w of v
//! ```
//!
//! Few edges carry flow, so each node keeps a short list of those at it.

use std::hint::select_unpredictable;

use super::network::{End, Network, Node};
use crate::Vertex;
use crate::graph::Rows;
use crate::ids::NONE;

/// The entry of vertex v is node 2v, and its exit is the next.
impl Node {
    /// Whether a search from `end` meets it first: the entry for the source, and the exit for the sink.
    #[inline]
    fn is_near(self, end: End) -> bool {
        self.0 % 2 == end as u32
    }

    /// The other node of its vertex.
    #[inline]
    fn partner(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The flow along an edge, as one of its two nodes lists it.
#[derive(Clone, Copy)]
struct Link {
    /// An empty link leads to the node that has it.
    other: Node,
    amount: u32,
    next: u32,
}

pub(crate) struct VertexNetwork<'a> {
    rows: Rows<'a>,
    /// By node: that of the arc to its partner.
    rooms: Vec<u32>,
    /// Each node's first link, which is empty if it has none; and then the later links.
    links: Vec<Link>,
}

impl<'a> VertexNetwork<'a> {
    pub fn new(rows: Rows<'a>, capacity: impl Fn(Vertex) -> u32) -> Self {
        let rooms = rows.vertices().map(|v| [capacity(v), 0]).collect::<Vec<_>>().into_flattened();
        let mut links = Vec::with_capacity(rooms.len() + rooms.len() / 2);
        links.extend((0..rooms.len() as u32).map(|node| Link::empty(Node(node))));
        Self { rows, rooms, links }
    }

    #[inline(always)]
    fn links_at(&self, node: Node) -> impl Iterator<Item = &Link> {
        std::iter::successors(Some(&self.links[node.index()]), |link| self.links.get(link.next as usize))
    }

    #[inline]
    fn add(&mut self, node: Node, other: Node, amount: u32) {
        let mut at = node.index();
        while self.links[at].other != other && self.links[at].other != node {
            if self.links[at].next == NONE {
                self.links[at].next = self.links.len() as u32;
                self.links.push(Link::empty(node));
            }
            at = self.links[at].next as usize;
        }
        self.links[at].other = other;
        self.links[at].amount += amount;
    }

    /// Returns whether no flow is left between the two.
    #[inline]
    fn cancel(&mut self, node: Node, other: Node, amount: u32) -> bool {
        let (mut before, mut at) = (None, node.index());
        while self.links[at].other != other {
            (before, at) = (Some(at), self.links[at].next as usize);
        }
        self.links[at].amount -= amount;
        let Link { amount: left, next, .. } = self.links[at];
        match before {
            _ if left > 0 => {}
            Some(before) => self.links[before].next = next,
            None => self.links[at] = self.links.get(next as usize).copied().unwrap_or(Link::empty(node)),
        }
        left == 0
    }

    /// Whether flow passes through `v`.
    pub fn is_used(&self, v: Vertex) -> bool {
        self.rooms[Self::far(v, End::Source).index()] > 0
    }

    /// A neighbour to which `v` sends flow.
    pub fn successor(&self, v: Vertex) -> Option<Vertex> {
        let link = self.links[Self::far(v, End::Source).index()];
        (link.amount > 0).then(|| Self::vertex(link.other))
    }
}

impl Network for VertexNetwork<'_> {
    fn node_count(&self) -> usize {
        self.rooms.len()
    }

    #[inline]
    fn vertex(node: Node) -> Vertex {
        Vertex(node.0 / 2)
    }

    #[inline]
    fn near(v: Vertex, end: End) -> Node {
        Node(2 * v.0 + end as u32)
    }

    #[inline]
    fn far(v: Vertex, end: End) -> Node {
        Self::near(v, end.other())
    }

    #[inline(always)]
    fn for_each_step(&self, node: Node, end: End, mut visit: impl FnMut(Node)) -> usize {
        let tail = Node(node.0 ^ end as u32);
        visit(select_unpredictable(self.rooms[tail.index()] > 0, node.partner(), node));
        if node.is_near(end) {
            self.links_at(node).for_each(|link| visit(link.other));
            return 1;
        }
        let neighbours = self.rows.neighbours(Self::vertex(node));
        neighbours.iter().for_each(|&v| visit(Self::near(v, end)));
        neighbours.len()
    }

    #[inline]
    fn limited_steps(&self, node: Node, end: End) -> impl Iterator<Item = Node> {
        node.is_near(end).then(|| node.partner()).into_iter()
    }

    fn unlimited_steps(&self, node: Node, end: End) -> impl Iterator<Item = Node> {
        let neighbours = if node.is_near(end) { &[] } else { self.rows.neighbours(Self::vertex(node)) };
        neighbours.iter().map(move |&v| Self::near(v, end))
    }

    #[inline]
    fn room(&self, tail: Node, head: Node) -> u32 {
        if head == tail.partner() {
            self.rooms[tail.index()]
        } else if tail.is_near(End::Source) {
            self.links_at(tail).find(|link| link.other == head).map_or(0, |link| link.amount)
        } else {
            u32::MAX
        }
    }

    #[inline]
    fn push(&mut self, tail: Node, head: Node, amount: u32) -> bool {
        if head == tail.partner() {
            self.rooms[tail.index()] -= amount;
            self.rooms[head.index()] += amount;
            self.rooms[tail.index()] == 0
        } else if tail.is_near(End::Source) {
            self.cancel(head, tail, amount);
            self.cancel(tail, head, amount)
        } else {
            self.add(tail, head, amount);
            self.add(head, tail, amount);
            false
        }
    }
}

impl Link {
    #[inline]
    fn empty(node: Node) -> Self {
        Self { other: node, amount: 0, next: NONE }
    }
}
