//! The naive way to solve anything, for comparison: send the whole graph to one vertex.

use plansep::{Embedding, Graph, Method, SeparateOptions, Side, Vertex, Weights};
use plansep_congest::Node;
use plansep_protocols::gather::{Record, gather};

use crate::engine::Protocol;
use crate::{Engine, Error, Outcome, assemble};

impl Engine<'_> {
    /// Gathers a connected graph at an elected leader, which runs the local [`Method::Path`] and sends
    /// every vertex its side. Takes O(D + n) rounds, with a small constant, and O(nD) messages.
    pub fn separate_by_gathering(
        &mut self,
        embedding: &Embedding,
        weights: &Weights,
    ) -> Result<Outcome<Vec<Side>>, Error> {
        let side = |answer: &Vec<u64>| match answer[..] {
            [label] => assemble::side(label),
            _ => Err(Error::Inconsistent("the leader did not receive a planar graph")),
        };
        self.run(
            embedding.into(),
            Some(weights),
            Protocol { parameters: (), input: &|_| (), program, keep: &|_, answer| answer },
        )?
        .try_map(|answers| answers.iter().map(side).collect())
    }
}

async fn program(node: Node, (): ()) -> Vec<u64> {
    let neighbours = node.ports().map(|port| u64::from(node.neighbour(port)));
    let record: Vec<u64> = std::iter::once(node.weight()).chain(neighbours).collect();
    gather(&node, &record, solve).await
}

/// Runs at the leader, on nothing but what it was sent.
fn solve(records: &[Record]) -> Vec<Vec<u64>> {
    sides(records).unwrap_or_default().into_iter().map(|side| vec![side as u64]).collect()
}

fn sides(records: &[Record]) -> Result<Vec<Side>, plansep::Error> {
    let (mut offsets, mut neighbours) = (vec![0], Vec::new());
    for record in records {
        neighbours.extend(record.words[1..].iter().map(|&id| Vertex::new(id as u32)));
        offsets.push(neighbours.len() as u32);
    }
    let embedding = plansep::embed(&Graph::from_adjacency(offsets, neighbours)?.0)?;
    let weights = Weights::new(records.iter().map(|record| record.words[0]).collect())?;
    let mut options = SeparateOptions::default();
    options.method = Method::Path;
    Ok(plansep::separate(&embedding, &weights, &options)?.sides)
}
