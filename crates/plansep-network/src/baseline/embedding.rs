//! The embedding, by gathering.

use plansep::paths::Digraph;
use plansep_congest::Node;
use plansep_protocols::gather::{Answer, Share};

use super::records::{Reads, ports_by_rank};
use super::task::Task;
use crate::Error;
use crate::embedding::Clockwise;

#[derive(Clone, Copy, Hash)]
pub(crate) struct EmbedTask;

/// All are told whether the graph is planar. If so, each vertex gets the ranks of its neighbours, clockwise.
impl Task for EmbedTask {
    const READS: Reads = Reads::Edges;
    type Held = Clockwise;
    type Answer = Vec<Clockwise>;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        let (graph, embedding) = (digraph.graph(), plansep::embed(digraph.graph()));
        answer.common.flag(embedding.is_ok());
        let Ok(embedding) = embedding else { return Ok(()) };
        for v in graph.vertices() {
            let sorted = graph.neighbours(v);
            for neighbour in embedding.graph().neighbours(v) {
                answer.own[v].index(sorted.partition_point(|other| other < neighbour), sorted.len());
            }
        }
        Ok(())
    }

    async fn read(node: &Node, share: &mut Share) -> Clockwise {
        let ports = ports_by_rank(node);
        let next = |_| node.neighbour(ports[share.own.index(ports.len())]);
        share.common.flag().then(|| node.ports().map(next).collect())
    }

    fn assemble(held: Vec<Clockwise>) -> Result<Vec<Clockwise>, Error> {
        Ok(held)
    }
}
