//! The applications on arcs. A vertex is told the lengths of the arcs that leave it, and no others.

use plansep::paths::{Cycle, Digraph, Hub, LabelKind, Labels, ShortestPaths};
use plansep::{Components, Embedding, Vertex};
use plansep_congest::Node;
use plansep_protocols::paths::{self, Lengths, Trail};

use crate::error::check_vertex;
use crate::{Engine, Error, Outcome, trail};

/// Each method takes a connected graph's embedding, and a [`Digraph`] built on [`Embedding::graph`].
/// Messages cross every edge both ways, whatever its arcs. Those that add lengths fail with
/// [`Error::NegativeCycle`] if the vertices find one.
impl Engine<'_> {
    /// A label for each vertex, from two of which their distance follows.
    pub fn distance_labels(
        &mut self,
        embedding: &Embedding,
        digraph: &Digraph,
    ) -> Result<Outcome<Labels>, Error> {
        self.run_on_lengths(embedding, digraph, |_, lengths| lengths, paths::distance_labels)?
            .try_map(|held| labels(LabelKind::Distance, held))
    }

    /// A label for each vertex, from two of which it follows whether one reaches the other.
    pub fn reach_labels(
        &mut self,
        embedding: &Embedding,
        digraph: &Digraph,
    ) -> Result<Outcome<Labels>, Error> {
        self.run_on_arcs(embedding, digraph, |_, lengths| lengths, paths::reach_labels)?
            .try_map(|held| labels(LabelKind::Reach, held))
    }

    /// The distances from `source`, and a tree of shortest paths.
    pub fn sssp(
        &mut self,
        embedding: &Embedding,
        digraph: &Digraph,
        source: Vertex,
    ) -> Result<Outcome<ShortestPaths>, Error> {
        let graph = embedding.graph();
        check_vertex(graph, source)?;
        let outcome =
            self.run_on_lengths(embedding, digraph, |v, lengths| (lengths, v == source), paths::sssp)?;
        Ok(outcome.map(|held| {
            let mut tree = ShortestPaths::default();
            let own = |v: Vertex| (held[v].0, held[v].1.map(|port| graph.neighbours(v)[port]));
            (tree.distance, tree.parent) = graph.vertices().map(own).unzip();
            tree
        }))
    }

    /// The vertices that `source` reaches, itself included, in order.
    pub fn reach(
        &mut self,
        embedding: &Embedding,
        digraph: &Digraph,
        source: Vertex,
    ) -> Result<Outcome<Vec<Vertex>>, Error> {
        let graph = embedding.graph();
        check_vertex(graph, source)?;
        let outcome =
            self.run_on_arcs(embedding, digraph, |v, lengths| (lengths, v == source), paths::reach)?;
        Ok(outcome.map(|reached| graph.vertices().filter(|&v| reached[v]).collect()))
    }

    /// The strongly connected components, numbered by their least vertices.
    pub fn scc(&mut self, embedding: &Embedding, digraph: &Digraph) -> Result<Outcome<Components>, Error> {
        let outcome = self.run_on_arcs(embedding, digraph, |_, lengths| lengths, paths::scc)?;
        Ok(outcome.map(|held| Components::from_labels(&held)))
    }

    /// A lightest cycle, if there is any.
    pub fn girth(
        &mut self,
        embedding: &Embedding,
        digraph: &Digraph,
    ) -> Result<Outcome<Option<Cycle>>, Error> {
        let input = |_, lengths| (lengths, digraph.is_directed());
        self.run_on_lengths(embedding, digraph, input, paths::girth)?.try_map(|held| {
            let Some(&Some((weight, _))) = held.first() else {
                let agreed = held.iter().all(Option::is_none);
                return agreed.then_some(None).ok_or(Error::Inconsistent("only some know of a cycle"));
            };
            let trails = held.into_iter().map(|own| own.filter(|own| own.0 == weight).map(|own| own.1));
            let trails: Option<Vec<Trail>> = trails.collect();
            let mut cycle = Cycle::default();
            cycle.weight = weight;
            cycle.vertices = trail::walk(&trails.ok_or(Error::Inconsistent("the cycle's weights differ"))?)?;
            Ok(Some(cycle))
        })
    }

    pub(crate) fn run_on_arcs<I: Send, O: Send, F: Future<Output = O>>(
        &mut self,
        embedding: &Embedding,
        digraph: &Digraph,
        input: impl Fn(Vertex, Lengths) -> I + Sync,
        program: fn(Node, I) -> F,
    ) -> Result<Outcome<Vec<O>>, Error> {
        let graph = embedding.graph();
        if digraph.graph() != graph {
            return Err(Error::OtherGraph);
        }
        let share = |v| input(v, graph.darts(v).map(|dart| digraph.length(dart)).collect());
        self.run_connected(embedding, share, program)
    }

    /// For a program that ends, at every vertex, with an answer or with its piece of a negative cycle.
    fn run_on_lengths<I: Send, O: Send, F: Future<Output = Result<O, Trail>>>(
        &mut self,
        embedding: &Embedding,
        digraph: &Digraph,
        input: impl Fn(Vertex, Lengths) -> I + Sync,
        program: fn(Node, I) -> F,
    ) -> Result<Outcome<Vec<O>>, Error> {
        if let Some(v) = digraph.negative_loop() {
            return Err(plansep::Error::NegativeCycle(vec![v]).into());
        }
        let outcome = self.run_on_arcs(embedding, digraph, input, program)?;
        if outcome.answer.iter().all(Result::is_ok) {
            return Ok(outcome.map(|held| held.into_iter().flatten().collect()));
        }
        Err(Error::NegativeCycle(Box::new(outcome.try_map(|held| {
            let trails: Option<Vec<Trail>> = held.into_iter().map(Result::err).collect();
            let trails = trails.ok_or(Error::Inconsistent("only some know of a negative cycle"))?;
            trail::negative_cycle(digraph, &trail::walk(&trails)?)
        })?)))
    }
}

fn labels(kind: LabelKind, held: Vec<Vec<paths::Hub>>) -> Result<Labels, Error> {
    let hub = |hub: paths::Hub| Hub::new(Vertex::new(hub.id), hub.to, hub.from);
    Ok(Labels::from_hubs(kind, held.into_iter().map(|label| label.into_iter().map(hub).collect()))?)
}
