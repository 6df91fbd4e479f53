//! The separator protocols: each vertex's share of the input.

use plansep::{
    Embedding, Graph, Method, PartSeparator, SeparateOptions, Separator, Vertex, Weights, handover,
};
use plansep_protocols::separator::{self, Input, Job, Output};

use crate::assemble::Piece;
use crate::error::check_connected;
use crate::{Engine, Error, Outcome, Routing};

impl Engine<'_> {
    /// Separates a connected graph by a tree method.
    ///
    /// For the same tree and root the answer equals that of [`plansep::separate`]. A breadth-first tree
    /// is built by the vertices, from an elected leader unless a root is given, and may break ties
    /// differently from the local one. A depth-first tree is computed centrally and handed in.
    pub fn separate(
        &mut self,
        embedding: &Embedding,
        weights: &Weights,
        options: &SeparateOptions,
        routing: Routing,
    ) -> Result<Outcome<Separator>, Error> {
        let graph = embedding.graph();
        check_connected(embedding)?;
        let tree = handover::checked_tree(graph, weights, None, options)?;
        let shares = Shares { graph, tree, parts: None, options, routing };
        shares.run(self, weights)?.try_map(|outputs| {
            Piece { graph, outputs: &outputs, members: None }.separator(weights, options.method)
        })
    }

    /// Separates every part at once, as [`plansep::separate_parts`] does. The graph and each part must
    /// be connected. Messages may cross other parts.
    pub fn separate_parts(
        &mut self,
        embedding: &Embedding,
        weights: &Weights,
        parts: &[u64],
        options: &SeparateOptions,
        routing: Routing,
    ) -> Result<Outcome<Vec<PartSeparator>>, Error> {
        let graph = embedding.graph();
        check_connected(embedding)?;
        let tree = handover::checked_tree(graph, weights, Some(parts), options)?;
        let within = handover::within_parts(graph, parts);
        let mut by_part: Vec<Vertex> = graph.vertices().collect();
        by_part.sort_by_key(|&v| parts[v]);
        let groups = || by_part.chunk_by(|&u, &v| parts[u] == parts[v]);
        let component = within.components().of;
        for members in groups() {
            if let Some(&v) = members.iter().find(|&&v| component[v] != component[members[0]]) {
                return Err(Error::PartDisconnected { part: parts[v], apart: [members[0], v] });
            }
        }

        let shares = Shares { graph, tree, parts: Some(parts), options, routing };
        shares.run(self, weights)?.try_map(|outputs| {
            let answer = |members: &[Vertex]| {
                let piece = Piece { graph, outputs: &outputs, members: Some(members) };
                let separator = piece.separator(&handover::weights_of(weights, members), options.method)?;
                let edge_count = members.iter().map(|&v| within.degree(v)).sum::<usize>() / 2;
                Ok(handover::part(parts[members[0]], members.to_vec(), edge_count, separator))
            };
            groups().map(answer).collect()
        })
    }
}

/// The checked input, before it is dealt out.
struct Shares<'a> {
    graph: &'a Graph,
    /// Each vertex's parent. A vertex is told only which of its edges the tree has.
    tree: Option<Vec<Vertex>>,
    parts: Option<&'a [u64]>,
    options: &'a SeparateOptions,
    routing: Routing,
}

impl Shares<'_> {
    fn run(&self, engine: &mut Engine, weights: &Weights) -> Result<Outcome<Vec<Output>>, Error> {
        let method = match self.options.method {
            Method::Path => separator::Method::Path,
            Method::Tripod => separator::Method::Tripod,
            Method::Paper => separator::Method::Paper,
            other => return Err(Error::LocalOnly(other)),
        };
        let mut outcome = engine.run(self.graph, weights, |v| self.of(v, method), separator::separate)?;
        let routed = outcome.answer.iter().filter(|output| output.by_shortcuts);
        outcome.shortcuts = routed.map(|output| output.quality).reduce(|mut worst, seen| {
            worst.congestion = worst.congestion.max(seen.congestion);
            worst.dilation = worst.dilation.max(seen.dilation);
            worst
        });
        Ok(outcome)
    }

    fn of(&self, v: Vertex, method: separator::Method) -> Input {
        let mut job = Job::default();
        job.root_given = self.options.root.is_some();
        job.tree_given = self.tree.is_some();
        job.has_parts = self.parts.is_some();
        let mut input = Input::default();
        (input.method, input.routing, input.job) = (method, self.routing, job);
        input.is_root = self.options.root == Some(v);
        input.part = self.parts.map_or(0, |parts| parts[v]);
        if let Some(parent) = &self.tree {
            let ports = self.graph.neighbours(v).iter().enumerate();
            input.tree_ports =
                ports.filter(|&(_, &u)| parent[u] == v || parent[v] == u).map(|(port, _)| port).collect();
        }
        input
    }
}
