//! The residual network of a flow in which edges have capacities, either way. Each vertex is one node.

use std::hint::select_unpredictable;

use super::network::{End, Network, Node};
use crate::Vertex;
use crate::graph::Rows;

pub(crate) struct EdgeNetwork<'a> {
    rows: Rows<'a>,
    /// By dart: the room along it, and against it.
    rooms: Vec<[u32; 2]>,
}

impl<'a> EdgeNetwork<'a> {
    /// `capacities` are by dart, and each is under 2³¹.
    pub fn new(rows: Rows<'a>, capacities: &[u32]) -> Self {
        Self { rows, rooms: capacities.iter().map(|&capacity| [capacity; 2]).collect() }
    }

    #[inline]
    fn dart(&self, tail: Node, head: Node) -> usize {
        self.rows
            .span(Self::vertex(tail))
            .find(|&dart| self.rows.head[dart].0 == head.0)
            .expect("they are neighbours")
    }
}

impl Network for EdgeNetwork<'_> {
    fn node_count(&self) -> usize {
        self.rows.vertex_count()
    }

    #[inline]
    fn vertex(node: Node) -> Vertex {
        Vertex(node.0)
    }

    #[inline]
    fn near(v: Vertex, _: End) -> Node {
        Node(v.0)
    }

    #[inline]
    fn far(v: Vertex, _: End) -> Node {
        Node(v.0)
    }

    #[inline(always)]
    fn for_each_step(&self, node: Node, end: End, mut visit: impl FnMut(Node)) -> usize {
        let darts = self.rows.span(Self::vertex(node));
        for (head, rooms) in self.rows.head[darts.clone()].iter().zip(&self.rooms[darts.clone()]) {
            visit(select_unpredictable(rooms[end as usize] > 0, Node(head.0), node));
        }
        darts.len()
    }

    #[inline]
    fn limited_steps(&self, node: Node, _: End) -> impl Iterator<Item = Node> {
        self.rows.neighbours(Self::vertex(node)).iter().map(|v| Node(v.0))
    }

    fn unlimited_steps(&self, _: Node, _: End) -> impl Iterator<Item = Node> {
        std::iter::empty()
    }

    #[inline]
    fn room(&self, tail: Node, head: Node) -> u32 {
        self.rooms[self.dart(tail, head)][0]
    }

    #[inline]
    fn push(&mut self, tail: Node, head: Node, amount: u32) -> bool {
        let (forth, back) = (self.dart(tail, head), self.dart(head, tail));
        let [along, against] = self.rooms[forth];
        self.rooms[forth] = [along - amount, against + amount];
        self.rooms[back] = [against + amount, along - amount];
        along == amount
    }
}
