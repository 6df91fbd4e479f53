//! A graph on its way to the leader. Each edge is sent once, by its lesser end, with no more than the task reads.
//!
//! The leader's neighbour lists come out sorted. So it can name a neighbour to a vertex by its rank.

use plansep::paths::{Digraph, Parallel};
use plansep::{Graph, Vertex};
use plansep_congest::{Id, Node, Port};
use plansep_protocols::exchange;
use plansep_protocols::paths::Lengths;
use plansep_protocols::unstable::{Answer, Code, Reader, Writer};

/// What a task reads of the arcs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reads {
    Edges,
    Directions,
    Lengths,
}

/// What the records of a run hold.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    has_directions: bool,
    has_lengths: bool,
}

/// An edge, at its lesser end.
pub(super) struct Edge {
    other: Id,
    /// The lengths of the arcs away from this end and towards it. An undirected edge has only the first.
    arcs: [Option<i64>; 2],
}

impl Layout {
    pub(super) fn new(reads: Reads, is_directed: bool) -> Self {
        Self { has_directions: is_directed && reads != Reads::Edges, has_lengths: reads == Reads::Lengths }
    }

    /// The edges that this vertex sends. It has to ask for the arcs that enter it.
    pub(super) async fn edges(self, node: &Node, mut leaving: Lengths) -> Vec<Edge> {
        if !self.has_lengths {
            leaving = leaving.into_iter().map(|length| length.map(|_| 1)).collect();
        }
        let mut entering = vec![None; node.degree()];
        if self.has_directions {
            node.phase("arcs");
            entering = exchange(node, &Vec::from_iter(node.ports()), |port| leaving[port]).await;
        }
        let edge = |port: Port| Edge { other: node.neighbour(port), arcs: [leaving[port], entering[port]] };
        let mut edges: Vec<Edge> = node.ports().map(edge).filter(|edge| edge.other > node.id()).collect();
        edges.sort_unstable_by_key(|edge| edge.other);
        edges
    }

    /// The numbers that [`write`](Self::write) needs a code for.
    pub(super) fn numbers(self, edges: &[Edge]) -> Vec<i128> {
        let lengths = edges.iter().flat_map(|edge| edge.arcs).flatten();
        if self.has_lengths { lengths.map(i128::from).collect() } else { Vec::new() }
    }

    pub(super) fn write(self, out: &mut Writer, code: Code, edges: &[Edge]) {
        out.count(edges.len());
        for edge in edges {
            out.id(edge.other);
            for &length in &edge.arcs[..self.arcs_an_edge()] {
                if self.has_directions {
                    out.flag(length.is_some());
                }
                if self.has_lengths
                    && let Some(length) = length
                {
                    out.number(code, length.into());
                }
            }
        }
    }

    pub(super) fn read(self, input: &mut Reader, code: Code) -> Vec<Edge> {
        let mut edges = Vec::new();
        for _ in 0..input.count() {
            let mut edge = Edge { other: input.id(), arcs: [None; 2] };
            for length in &mut edge.arcs[..self.arcs_an_edge()] {
                if !self.has_directions || input.flag() {
                    *length = Some(if self.has_lengths { input.number(code) as i64 } else { 1 });
                }
            }
            edges.push(edge);
        }
        edges
    }

    fn arcs_an_edge(self) -> usize {
        if self.has_directions { 2 } else { 1 }
    }

    /// At the leader, from every vertex's edges.
    pub(super) fn digraph<'a>(
        self,
        records: impl ExactSizeIterator<Item = &'a [Edge]>,
    ) -> Result<Digraph, plansep::Error> {
        let vertices = records.len();
        let (mut edges, mut arcs, mut lengths) = (Vec::new(), Vec::new(), Vec::new());
        for (u, record) in (0..).map(Vertex::new).zip(records) {
            for edge in record {
                let v = Vertex::new(edge.other);
                edges.push([u, v]);
                for (arc, length) in [[u, v], [v, u]].into_iter().zip(edge.arcs) {
                    if let Some(length) = length {
                        arcs.push(arc);
                        lengths.push(length);
                    }
                }
            }
        }
        let (graph, _) = Graph::from_edges(vertices, &edges)?;
        Digraph::new(graph, &arcs, Some(&lengths), self.has_directions, Parallel::Shortest)
    }
}

/// A vertex's ports, in the order in which the leader lists them.
pub(crate) fn ports_by_rank(node: &Node) -> Vec<Port> {
    let mut ports: Vec<Port> = node.ports().collect();
    ports.sort_unstable_by_key(|&port| node.neighbour(port));
    ports
}

/// Names to `v` one of its neighbours in the leader's `graph`, or none.
pub(crate) fn write_neighbour(out: &mut Writer, graph: &Graph, v: Vertex, neighbour: Option<Vertex>) {
    let list = graph.neighbours(v);
    let rank = neighbour.map_or(list.len(), |u| list.partition_point(|&other| other < u));
    out.index(rank, list.len() + 1);
}

pub(super) fn read_port(input: &mut Reader, node: &Node) -> Option<Port> {
    ports_by_rank(node).get(input.index(node.degree() + 1)).copied()
}

pub(crate) fn read_neighbour(input: &mut Reader, node: &Node) -> Option<Id> {
    read_port(input, node).map(|port| node.neighbour(port))
}

/// The vertices whose flag is set.
pub(crate) fn flagged(flags: impl IntoIterator<Item = bool>) -> Vec<Vertex> {
    (0..).zip(flags).filter(|&(_, is_set)| is_set).map(|(v, _)| Vertex::new(v)).collect()
}

/// Tells each vertex whether it is among the sorted `members`.
pub(crate) fn write_flags(answer: &mut Answer, members: &[Vertex]) {
    for (v, out) in (0..).map(Vertex::new).zip(&mut answer.own) {
        out.flag(members.binary_search(&v).is_ok());
    }
}
