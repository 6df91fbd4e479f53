//! What a protocol runs on: a whole embedded graph, or this process's share of one.

use std::hash::{Hash, Hasher};

use plansep::paths::Digraph;
use plansep::{Embedding, Graph, Vertex, Weights};
use plansep_congest::unstable::Rows;
use plansep_congest::{Id, Port};
use plansep_protocols::flows::Capacities;
use plansep_protocols::paths::Lengths;

use crate::{Error, Share};

/// The network of a run. It converts from
///
/// - an `&Embedding`, whose edges then have length 1 both ways;
/// - an `(&Embedding, &Digraph)`, where the digraph is built on [`Embedding::graph`];
/// - a `&Share`, on a cluster, whose edges have length 1 both ways.
#[derive(Clone, Copy)]
pub struct Net<'a>(Held<'a>);

#[derive(Clone, Copy)]
enum Held<'a> {
    Whole { graph: &'a Graph, components: usize, digraph: Option<&'a Digraph> },
    Share(&'a Share),
}

impl<'a> From<&'a Embedding> for Net<'a> {
    fn from(embedding: &'a Embedding) -> Self {
        Self::embedded(embedding, None)
    }
}

impl<'a> From<(&'a Embedding, &'a Digraph)> for Net<'a> {
    fn from((embedding, digraph): (&'a Embedding, &'a Digraph)) -> Self {
        Self::embedded(embedding, Some(digraph))
    }
}

impl<'a> From<&'a Share> for Net<'a> {
    fn from(share: &'a Share) -> Self {
        Self(Held::Share(share))
    }
}

impl<'a> Net<'a> {
    fn embedded(embedding: &'a Embedding, digraph: Option<&'a Digraph>) -> Self {
        Self(Held::Whole { graph: embedding.graph(), components: embedding.component_count(), digraph })
    }

    /// For a protocol that does not take the ports to be clockwise.
    pub(crate) fn unembedded(graph: &'a Graph) -> Self {
        Self(Held::Whole { graph, components: graph.components().count, digraph: None })
    }

    pub(crate) fn vertex_count(self) -> usize {
        match self.0 {
            Held::Whole { graph, .. } => graph.vertex_count(),
            Held::Share(share) => share.placement.vertex_count(),
        }
    }

    /// The graph, for an input that must be checked against all of it.
    pub(crate) fn whole(self, input: &'static str) -> Result<&'a Graph, Error> {
        match self.0 {
            Held::Whole { graph, .. } => Ok(graph),
            Held::Share(_) => Err(Error::NeedsWholeGraph(input)),
        }
    }

    pub(crate) fn share(self) -> Option<&'a Share> {
        if let Held::Share(share) = self.0 { Some(share) } else { None }
    }

    pub(crate) fn digraph(self) -> Option<&'a Digraph> {
        if let Held::Whole { digraph, .. } = self.0 { digraph } else { None }
    }

    /// Of a vertex that runs in this process.
    #[inline]
    pub(crate) fn neighbours(self, v: Vertex) -> &'a [Vertex] {
        match self.0 {
            Held::Whole { graph, .. } => graph.neighbours(v),
            Held::Share(share) => share.neighbours(v),
        }
    }

    /// The ID at the other end of a port of such a vertex.
    pub(crate) fn across(self, v: Vertex, port: Port) -> Id {
        self.neighbours(v)[port].number()
    }

    /// The lengths of the arcs that leave such a vertex.
    pub(crate) fn lengths(self, v: Vertex) -> Lengths {
        match self.digraph() {
            Some(digraph) => digraph.graph().darts(v).map(|dart| digraph.length(dart)).collect(),
            None => vec![Some(1); self.neighbours(v).len()],
        }
    }

    /// The same as capacities, which are not negative.
    pub(crate) fn capacities(self, v: Vertex) -> Capacities {
        self.lengths(v).into_iter().map(|capacity| capacity.unwrap_or(0).unsigned_abs()).collect()
    }

    pub(crate) fn check_vertex(self, v: Vertex) -> Result<(), Error> {
        if v.index() < self.vertex_count() { Ok(()) } else { Err(plansep::Error::NoSuchVertex(v).into()) }
    }

    /// A share was checked when it was made.
    pub(crate) fn check(self) -> Result<(), Error> {
        let Held::Whole { graph, components, digraph } = self.0 else { return Ok(()) };
        if digraph.is_some_and(|digraph| digraph.graph() != graph) {
            return Err(Error::OtherGraph);
        }
        match components {
            0 | 1 => Ok(()),
            components => {
                let second = graph.components().members(1)[0];
                Err(Error::Disconnected { components, apart: [Vertex::new(0), second] })
            }
        }
    }
}

/// A network with its weights, as an engine takes it.
pub(crate) struct Weighted<'a> {
    pub(crate) net: Net<'a>,
    pub(crate) weights: &'a Weights,
}

impl Weighted<'_> {
    /// Feeds all that processes must have in common. Those with shares have compared the lists already.
    pub(crate) fn feed(&self, mut hasher: &mut dyn Hasher) {
        let vertices = (0..self.vertex_count() as Id).map(Vertex::new);
        if plansep::unstable::has_values(self.weights) {
            vertices.clone().for_each(|v| hasher.write_u64(self.weights.of(v)));
        }
        let Held::Whole { graph, digraph, .. } = self.net.0 else { return };
        vertices.for_each(|v| graph.neighbours(v).hash(&mut hasher));
        if let Some(digraph) = digraph {
            digraph.is_directed().hash(&mut hasher);
            let graph = digraph.graph();
            graph
                .vertices()
                .flat_map(|v| graph.darts(v))
                .for_each(|dart| digraph.length(dart).hash(&mut hasher));
        }
    }
}

impl Rows for Weighted<'_> {
    fn vertex_count(&self) -> usize {
        self.net.vertex_count()
    }

    fn dart_count(&self) -> usize {
        match self.net.0 {
            Held::Whole { graph, .. } => 2 * graph.edge_count(),
            Held::Share(share) => share.dart_count,
        }
    }

    fn total_weight(&self) -> u128 {
        self.weights.total().into()
    }

    fn row(&self, v: Id) -> (u64, impl Iterator<Item = Id>) {
        let v = Vertex::new(v);
        (self.weights.of(v), self.net.neighbours(v).iter().map(|u| u.number()))
    }
}
