//! The applications on arcs. A vertex is told the lengths of the arcs that leave it, and no others.

use std::hash::Hash;

use plansep::paths::{Cycle, Digraph, Hub, LabelKind, Labels, ShortestPaths};
use plansep::{Components, Vertex};
use plansep_congest::{Port, Wire};
use plansep_protocols::paths::{self, Trail};

use crate::cycle::{OnCycle, refuse_negative_loop, unless_negative};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome, baseline};

/// Each method takes a connected network. Messages cross every edge both ways, whatever its arcs. Those
/// that add lengths fail with [`Error::NegativeCycle`] if the vertices find one.
impl Engine<'_> {
    /// A label for each vertex, from two of which their distance follows.
    pub fn distance_labels<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Labels>, Error> {
        let (net, program) = (net.into(), paths::distance_labels);
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::DistanceLabelsTask);
        }
        self.run_on_lengths(
            net,
            Protocol { parameters: (), input: &|v| net.lengths(v), program, keep: &|_, own| own },
        )?
        .try_map(|held| labels(LabelKind::Distance, held))
    }

    /// A label for each vertex, from two of which it follows whether one reaches the other.
    pub fn reach_labels<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Labels>, Error> {
        let (net, program) = (net.into(), paths::reach_labels);
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::ReachLabelsTask);
        }
        self.run(
            net,
            None,
            Protocol { parameters: (), input: &|v| net.lengths(v), program, keep: &|_, own| own },
        )?
        .try_map(|held| labels(LabelKind::Reach, held))
    }

    /// The distances from `source`, and a tree of shortest paths.
    pub fn sssp<'n>(
        &mut self,
        net: impl Into<Net<'n>>,
        source: Vertex,
    ) -> Result<Outcome<ShortestPaths>, Error> {
        let net = net.into();
        net.check_vertex(source)?;
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::SsspTask { source });
        }
        let keep = &|v, own: Result<(Option<i64>, Option<Port>), Trail>| {
            own.map(|(distance, parent)| (distance, parent.map(|port| net.across(v, port))))
        };
        let input = &|v| (net.lengths(v), v == source);
        let outcome =
            self.run_on_lengths(net, Protocol { parameters: source, input, program: paths::sssp, keep })?;
        Ok(outcome.map(|held| {
            let mut tree = ShortestPaths::default();
            (tree.distance, tree.parent) =
                held.into_iter().map(|own| (own.0, own.1.map(Vertex::new))).unzip();
            tree
        }))
    }

    /// The vertices that `source` reaches, itself included, in order.
    pub fn reach<'n>(
        &mut self,
        net: impl Into<Net<'n>>,
        source: Vertex,
    ) -> Result<Outcome<Vec<Vertex>>, Error> {
        let net = net.into();
        net.check_vertex(source)?;
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::ReachTask { source });
        }
        let input = &|v| (net.lengths(v), v == source);
        let protocol = Protocol { parameters: source, input, program: paths::reach, keep: &|_, own| own };
        let outcome = self.run(net, None, protocol)?;
        Ok(outcome.map(|held| (0..).zip(held).filter(|own| own.1).map(|own| Vertex::new(own.0)).collect()))
    }

    /// The strongly connected components, numbered by their least vertices.
    pub fn scc<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Components>, Error> {
        let net = net.into();
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::SccTask);
        }
        let protocol =
            Protocol { parameters: (), input: &|v| net.lengths(v), program: paths::scc, keep: &|_, own| own };
        Ok(self.run(net, None, protocol)?.map(|held| Components::from_labels(&held)))
    }

    /// A lightest cycle, if there is any.
    pub fn girth<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Option<Cycle>>, Error> {
        let net = net.into();
        if self.runs_baseline() {
            return self.by_baseline(net, baseline::GirthTask);
        }
        let input = &|v| (net.lengths(v), net.digraph().is_some_and(Digraph::is_directed));
        let protocol = Protocol { parameters: (), input, program: paths::girth, keep: &|_, own| own };
        self.run_on_lengths(net, protocol)?.try_map(|held| {
            let Some(&Some((weight, _))) = held.first() else {
                let agreed = held.iter().all(Option::is_none);
                return agreed.then_some(None).ok_or(Error::Inconsistent("only some know of a cycle"));
            };
            let place = |own: Option<(i64, Trail)>| OnCycle::of(&own.filter(|own| own.0 == weight)?.1);
            let mut cycle = Cycle::default();
            cycle.weight = weight;
            cycle.vertices = OnCycle::list(held.into_iter().map(place))?;
            Ok(Some(cycle))
        })
    }

    /// For a program that ends, at every vertex, with an answer or with its piece of a negative cycle.
    pub(crate) fn run_on_lengths<I, F: Future, R: Wire + Send>(
        &mut self,
        net: Net,
        protocol: Protocol<impl Hash, I, F, Result<R, Trail>>,
    ) -> Result<Outcome<Vec<R>>, Error> {
        refuse_negative_loop(net)?;
        let outcome = self.run(net, None, protocol)?;
        let place = |own: Result<R, Trail>| match own {
            Ok(answer) => Some(Ok(answer)),
            Err(trail) => OnCycle::of(&trail).map(Err),
        };
        let lost = Error::Inconsistent("a negative cycle has no arc");
        unless_negative(
            outcome.try_map(|held| held.into_iter().map(place).collect::<Option<_>>().ok_or(lost))?,
        )
    }
}

fn labels(kind: LabelKind, held: Vec<Vec<paths::Hub>>) -> Result<Labels, Error> {
    let hub = |hub: paths::Hub| Hub::new(Vertex::new(hub.id), hub.to, hub.from);
    Ok(Labels::from_hubs(kind, held.into_iter().map(|label| label.into_iter().map(hub).collect()))?)
}
