//! The separator protocols: each vertex's share of the input.

use plansep::{Method, PartSeparator, SeparateOptions, Separator, TreeChoice, Vertex, Weights, unstable};
use plansep_protocols::separator::{self, Input, Job};

use crate::assemble::{Learnt, Piece};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome, ProtocolChoice, Quality, Routing};

impl Engine<'_> {
    /// Separates a connected graph by a tree method.
    ///
    /// For the same tree and root the answer equals that of [`plansep::separate`]. A breadth-first tree
    /// is built by the vertices, from an elected leader unless a root is given, and may break ties
    /// differently from the local one. A depth-first tree is computed centrally and handed in.
    /// Any tree but a breadth-first one needs the whole graph.
    pub fn separate<'n>(
        &mut self,
        net: impl Into<Net<'n>>,
        weights: &Weights,
        options: &SeparateOptions,
        routing: Routing,
    ) -> Result<Outcome<Separator>, Error> {
        let net = net.into();
        net.check()?;
        options.root.map_or(Ok(()), |root| net.check_vertex(root))?;
        let tree = match options.tree {
            TreeChoice::Bfs => None,
            _ => unstable::checked_tree(net.whole("a tree")?, weights, None, options)?,
        };
        let inputs = Inputs { net, tree, parts: None, options, routing };
        inputs
            .run(self, weights)?
            .try_map(|outputs| Piece { outputs: &outputs, members: None }.separator(weights, options.method))
    }

    /// Separates every part at once, as [`plansep::separate_parts`] does. The graph and each part must
    /// be connected. Messages may cross other parts. It needs the whole graph.
    ///
    /// The search for a breadth-first tree stops in a part that is far longer than the network is wide, and
    /// other edges complete its tree.
    pub fn separate_parts<'n>(
        &mut self,
        net: impl Into<Net<'n>>,
        weights: &Weights,
        parts: &[u64],
        options: &SeparateOptions,
        routing: Routing,
    ) -> Result<Outcome<Vec<PartSeparator>>, Error> {
        let net = net.into();
        net.check()?;
        let graph = net.whole("parts")?;
        let tree = unstable::checked_tree(graph, weights, Some(parts), options)?;
        let within = unstable::within_parts(graph, parts);
        let mut by_part: Vec<Vertex> = graph.vertices().collect();
        by_part.sort_by_key(|&v| parts[v]);
        let groups = || by_part.chunk_by(|&u, &v| parts[u] == parts[v]);
        let component = within.components().of;
        for members in groups() {
            if let Some(&v) = members.iter().find(|&&v| component[v] != component[members[0]]) {
                return Err(Error::PartDisconnected { part: parts[v], apart: [members[0], v] });
            }
        }

        let inputs = Inputs { net, tree, parts: Some(parts), options, routing };
        inputs.run(self, weights)?.try_map(|outputs| {
            let answer = |members: &[Vertex]| {
                let piece = Piece { outputs: &outputs, members: Some(members) };
                let separator = piece.separator(&unstable::weights_of(weights, members), options.method)?;
                let edge_count = members.iter().map(|&v| within.degree(v)).sum::<usize>() / 2;
                Ok(unstable::part(parts[members[0]], members.to_vec(), edge_count, separator))
            };
            groups().map(answer).collect()
        })
    }
}

/// The checked input, before it is dealt out.
struct Inputs<'a> {
    net: Net<'a>,
    /// Each vertex's parent. A vertex is told only which of its edges the tree has.
    tree: Option<Vec<Vertex>>,
    parts: Option<&'a [u64]>,
    options: &'a SeparateOptions,
    routing: Routing,
}

impl Inputs<'_> {
    fn run(&self, engine: &mut Engine, weights: &Weights) -> Result<Outcome<Vec<Learnt>>, Error> {
        let method = match self.options.method {
            Method::Path => separator::Method::Path,
            Method::Tripod => separator::Method::Tripod,
            Method::Paper => separator::Method::Paper,
            Method::Sampled => separator::Method::Sampled,
            other => return Err(Error::LocalOnly(other)),
        };
        if engine.protocol() == ProtocolChoice::Gather {
            return engine.separate_at_leader(
                self.net,
                weights,
                self.options,
                self.tree.as_deref(),
                self.parts,
            );
        }
        let protocol = Protocol {
            parameters: (method, self.options.seed, self.routing, self.options.root, &self.tree, self.parts),
            input: &|v| self.of(v, method),
            program: separator::separate,
            keep: &|v, output| Learnt::new(self.net, v, output),
        };
        let mut outcome = engine.run(self.net, Some(weights), protocol)?;
        let seen = outcome.answer.iter().filter_map(|learnt| learnt.shortcuts);
        outcome.shortcuts = seen.reduce(|a, b| [a[0].max(b[0]), a[1].max(b[1])]).map(|worst| {
            let mut quality = Quality::default();
            [quality.congestion, quality.dilation] = worst;
            quality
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
        input.seed = self.options.seed;
        input.is_root = self.options.root == Some(v);
        input.part = self.parts.map_or(0, |parts| parts[v]);
        if let Some(parent) = &self.tree {
            let ports = self.net.neighbours(v).iter().enumerate();
            input.tree_ports =
                ports.filter(|&(_, &u)| parent[u] == v || parent[v] == u).map(|(port, _)| port).collect();
        }
        input
    }
}
