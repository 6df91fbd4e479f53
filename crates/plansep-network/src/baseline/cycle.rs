//! How a leader hands out a cycle.

use plansep::{Graph, Vertex};
use plansep_congest::Node;
use plansep_protocols::unstable::{Answer, Share};

use super::records::{read_neighbour, write_neighbour};
use crate::cycle::OnCycle;

impl OnCycle {
    /// At the leader, for a cycle of at least two vertices.
    pub(crate) fn write(answer: &mut Answer, graph: &Graph, cycle: &[Vertex]) {
        answer.common.id(cycle[0].number());
        let mut successor = vec![None; graph.vertex_count()];
        for (index, &v) in cycle.iter().enumerate() {
            successor[v] = Some(cycle[(index + 1) % cycle.len()]);
        }
        for v in graph.vertices() {
            answer.own[v].flag(successor[v].is_some());
            if successor[v].is_some() {
                write_neighbour(&mut answer.own[v], graph, v, successor[v]);
            }
        }
    }

    pub(crate) fn read(node: &Node, share: &mut Share) -> Self {
        let successor = if share.own.flag() { read_neighbour(&mut share.own, node) } else { None };
        Self { first: share.common.id(), successor }
    }
}
