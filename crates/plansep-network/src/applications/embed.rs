//! The embedding, found by the vertices.

use plansep::paths::Digraph;
use plansep::{Embedding, Graph, Vertex};
use plansep_congest::{Id, Node, Port};
use plansep_protocols::embedding;
use plansep_protocols::unstable::{Answer, Share};

use crate::baseline::{Reads, Task, ports_by_rank};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome, Report};

/// What a vertex ends with: its neighbours clockwise, or the verdict that there is no such order.
type Clockwise = Option<Vec<Id>>;

impl Engine<'_> {
    /// Has the vertices of a connected graph find a planar embedding, whatever the order of their lists. It may
    /// differ from that of [`plansep::embed`].
    ///
    /// On a cluster every process gets the embedding, so that it can go on to another protocol. The report
    /// is empty at all but process 0.
    ///
    /// ```
    /// use plansep::{Graph, Vertex};
    /// use plansep_network::Engine;
    ///
    /// let k4 = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]].map(|edge| edge.map(Vertex::new));
    /// let embedded = Engine::congest().embed(&Graph::from_edges(4, &k4)?.0)?;
    /// assert_eq!(embedded.answer.face_count(), 4);
    ///
    /// let both = Engine::congest().after(embedded.report.clone()).dfs(&embedded.answer, Vertex::new(0))?;
    /// assert!(both.report.rounds > embedded.report.rounds);
    /// # Ok::<(), plansep_network::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotPlanar`] if the vertices find that there is none.
    pub fn embed(&mut self, graph: &Graph) -> Result<Outcome<Embedding>, Error> {
        let mut outcome = match self.clockwise_lists(Net::unembedded(graph)) {
            Err(Error::Elsewhere) => Outcome {
                answer: Vec::new(),
                report: Report::default(),
                shortcuts: None,
                protocol: self.protocol(),
            },
            other => other?,
        };
        outcome.answer = self.broadcast("embedding", outcome.answer)?;
        if outcome.answer.iter().any(Option::is_some) || graph.vertex_count() == 0 {
            outcome.try_map(assemble)
        } else if plansep::is_planar(graph) {
            Err(Error::Inconsistent("they reject a planar network"))
        } else {
            Err(Error::NotPlanar(Box::new(outcome.map(drop))))
        }
    }

    fn clockwise_lists(&mut self, net: Net) -> Result<Outcome<Vec<Clockwise>>, Error> {
        if self.runs_baseline() {
            return self.by_baseline(net, EmbedTask);
        }
        let keep = &|v, ports: Option<Vec<Port>>| {
            ports.map(|ports| ports.into_iter().map(|port| net.across(v, port)).collect())
        };
        let input = &|_| left_right_test as embedding::Embedder;
        self.run(net, None, Protocol { parameters: (), input, program: embedding::embed, keep })
    }
}

fn graph_of(lists: impl Iterator<Item = impl Iterator<Item = Id>>) -> Result<Graph, plansep::Error> {
    let (mut offsets, mut neighbours) = (vec![0], Vec::new());
    for list in lists {
        neighbours.extend(list.map(Vertex::new));
        offsets.push(neighbours.len() as u32);
    }
    Ok(Graph::from_adjacency(offsets, neighbours)?.0)
}

/// Runs at a leader, on nothing but what it was sent.
fn left_right_test(lists: &[Vec<usize>]) -> Option<Vec<Vec<usize>>> {
    let graph = graph_of(lists.iter().map(|list| list.iter().map(|&v| v as Id))).ok()?;
    let embedding = plansep::embed(&graph).ok()?;
    let clockwise = |v| embedding.graph().neighbours(v).iter().map(|u| u.index()).collect();
    Some(graph.vertices().map(clockwise).collect())
}

fn assemble(held: Vec<Clockwise>) -> Result<Embedding, Error> {
    let lists: Option<Vec<Vec<Id>>> = held.into_iter().collect();
    let lists = lists.ok_or(Error::Inconsistent("only some take the network for planar"))?;
    let graph = graph_of(lists.into_iter().map(Vec::into_iter))?;
    // `embed` keeps lists that are an embedding, and would replace any others unnoticed.
    if !plansep::is_embedded(&graph) {
        return Err(Error::Inconsistent("their clockwise orders are no planar embedding"));
    }
    Ok(plansep::embed(&graph)?)
}

#[derive(Clone, Copy, Hash)]
struct EmbedTask;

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
