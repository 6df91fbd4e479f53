//! Builds hub labels from the top of a separator hierarchy down.
//!
//! A path's highest vertex is a common ancestor of its ends, so ancestors suffice as hubs. A hub is left
//! out where a shortest path to it passes a higher vertex, which then serves in its place.

use super::cost::{Cost, LengthCost, RouteCost};
use super::hierarchy::Hierarchy;
use super::potential::Potential;
use super::{Digraph, Hub, LabelKind, Labels, Leg, Parallel, RouteHub, scc};
use crate::{Error, Graph, Vertex};

/// Labels from which the exact distance between any two vertices follows.
///
/// With separators of O(√n) vertices a label has O(√n) hubs, and on paths, trees and strips O(log n). After
/// the order, the time is the factor's nonzeros times the elimination tree's height. Beside the labels, the
/// space is those nonzeros plus the square of that height. The errors are [`Error::NegativeCycle`], and
/// [`Error::TooLarge`] beyond [`Labels::MAX_ENTRIES`] or [`Labels::MAX_HUBS`].
///
/// ```
/// use plansep::paths::{self, Digraph, Parallel};
/// use plansep::{Graph, Vertex};
///
/// let arcs = [[0, 1], [1, 2]].map(|arc| arc.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(3, &arcs)?;
/// let digraph = Digraph::new(graph, &arcs, Some(&[4, 3]), true, Parallel::Shortest)?;
/// let labels = paths::distance_labels(&digraph)?;
/// let [first, last] = [0, 2].map(Vertex::new);
/// assert_eq!((labels.distance(first, last), labels.distance(last, first)), (Some(7), None));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn distance_labels(digraph: &Digraph) -> Result<Labels, Error> {
    let mut labels = Labels::empty(LabelKind::Distance, digraph.graph().vertex_count());
    fill(&mut labels, digraph, |v| v)?;
    Ok(labels)
}

/// Labels that tell whether one vertex reaches another. Lengths play no part.
///
/// They are the [`distance_labels`] of the graph of strong components with all lengths 0, and have the same
/// time, space and limits on that graph.
///
/// ```
/// use plansep::paths::{self, Digraph, Parallel};
/// use plansep::{Graph, Vertex};
///
/// let arcs = [[0, 1], [1, 2]].map(|arc| arc.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(3, &arcs)?;
/// let digraph = Digraph::new(graph, &arcs, None, true, Parallel::Shortest)?;
/// let labels = paths::reach_labels(&digraph)?;
/// let [first, last] = [0, 2].map(Vertex::new);
/// assert!(labels.reaches(first, last) && !labels.reaches(last, first));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn reach_labels(digraph: &Digraph) -> Result<Labels, Error> {
    let (graph, components) = (digraph.graph(), scc(digraph));
    let component = |v: Vertex| Vertex(components.of[v]);
    let mut least = vec![Vertex::NONE; components.count];
    graph.vertices().rev().for_each(|v| least[component(v)] = v);
    let between = |u| digraph.leaving(u).map(move |(v, _)| [component(u), component(v)]);
    let arcs: Vec<_> = graph.vertices().flat_map(between).filter(|[a, b]| a != b).collect();
    let (contracted, _) = Graph::from_edges(components.count, &arcs)?;
    let contracted = Digraph::new(contracted, &arcs, Some(&vec![0; arcs.len()]), true, Parallel::Shortest)?;

    let mut labels = Labels::empty(LabelKind::Reach, graph.vertex_count());
    fill(&mut labels, &contracted, |component| least[component])?;
    graph.vertices().for_each(|v| labels.share(v, least[component(v)]));
    Ok(labels)
}

/// Labels from which [`Labels::route`] finds a shortest path between any two vertices, a step at a time.
///
/// They are [`distance_labels`] in which the number of arcs breaks ties between paths, and every entry has its
/// first step. The bounds and the errors are the same.
///
/// ```
/// use plansep::paths::{self, Digraph, Parallel};
/// use plansep::{Graph, Vertex};
///
/// let arcs = [[0, 1], [1, 2], [0, 2]].map(|arc| arc.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(3, &arcs)?;
/// let digraph = Digraph::new(graph, &arcs, Some(&[4, 3, 9]), true, Parallel::Shortest)?;
/// let route = paths::route_labels(&digraph)?.route(Vertex::new(0), Vertex::new(2))?.unwrap();
/// assert_eq!((route.length, route.vertices), (7, [0, 1, 2].map(Vertex::new).to_vec()));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn route_labels(digraph: &Digraph) -> Result<Labels, Error> {
    let graph = digraph.graph();
    let mut labels = Labels::empty(LabelKind::Route, graph.vertex_count());
    let entry = |hub, ways: [Option<(i64, RouteCost)>; 2]| {
        let [to, from] = ways.map(|way| way.map(|(length, cost)| Leg::new(length, cost.arcs(), cost.port())));
        RouteHub::new(hub, to, from)
    };
    for_each_label(digraph, entry, |v, label| labels.set_route(v, graph.neighbours(v), label))?;
    Ok(labels)
}

/// Sets the label of each vertex of `digraph`, under the name that `rename` gives it and its hubs.
fn fill(labels: &mut Labels, digraph: &Digraph, rename: impl Fn(Vertex) -> Vertex) -> Result<(), Error> {
    let entry = |hub, ways: [Option<(i64, LengthCost)>; 2]| {
        let [to, from] = ways.map(|way| way.map(|(length, _)| length));
        Hub::new(rename(hub), to, from)
    };
    for_each_label(digraph, entry, |v, label| labels.set(rename(v), label))
}

/// Gives `keep` each vertex's label. `entry` makes an entry from a hub, and from the length and the cost of
/// the paths to it and from it, where those are needed.
fn for_each_label<C: Cost, E>(
    digraph: &Digraph,
    entry: impl Fn(Vertex, [Option<(i64, C)>; 2]) -> E,
    mut keep: impl FnMut(Vertex, &mut [E]),
) -> Result<(), Error> {
    let potential = Potential::of(digraph)?;
    let hierarchy = Hierarchy::<C>::of(digraph, &potential)?;
    let mut path = RootPath::new(hierarchy.height, C::IS_REVERSIBLE && digraph.is_symmetric());
    let (mut ancestors, mut label) = (Vec::new(), Vec::new());
    for position in hierarchy.preorder() {
        crate::cancel::checkpoint();
        let (v, depth) = (hierarchy.order.vertex_at(position), hierarchy.depth[position] as usize);
        ancestors.truncate(depth);
        ancestors.push(v);
        let [to, from] = path.descend(&hierarchy, position);
        label.clear();
        for ((&hub, &to), &from) in ancestors.iter().zip(to).zip(from) {
            if to.is_marked() || from.is_marked() {
                let way = |cost: C, rise| cost.is_marked().then(|| (cost.length() + rise, cost));
                let rise = potential.rise(v, hub);
                label.push(entry(hub, [way(to, rise), way(from, -rise)]));
            }
        }
        keep(v, &mut label);
    }
    Ok(())
}

/// The costs between all vertices on the current root path, which go by their depths.
struct RootPath<C> {
    height: usize,
    /// Row a has the costs from a to each hub; in the second matrix, from each hub to a. If they are the same,
    /// there is only the first.
    matrices: Vec<Vec<C>>,
}

impl<C: Cost> RootPath<C> {
    fn new(height: usize, is_symmetric: bool) -> Self {
        let directions = if is_symmetric { 1 } else { 2 };
        Self { height, matrices: (0..directions).map(|_| vec![C::FAR; height * height]).collect() }
    }

    /// Ends the path at `position`, whose ancestors are on it. Returns its costs to and from each hub.
    fn descend(&mut self, hierarchy: &Hierarchy<C>, position: usize) -> [&[C]; 2] {
        let (height, depth) = (self.height, hierarchy.depth[position] as usize);
        // Every path to an ancestor leaves the subtree along one of the shortcuts.
        for (direction, matrix) in self.matrices.iter_mut().enumerate() {
            let (above, row) = matrix.split_at_mut(depth * height);
            row[..depth].fill(C::FAR);
            row[depth] = C::EMPTY;
            for shortcut in hierarchy.above(position).iter().filter(|s| s.costs[direction] < C::FAR) {
                let step = shortcut.costs[direction];
                let beyond = &above[hierarchy.depth[shortcut.ancestor as usize] as usize * height..][..depth];
                let pairs = row.iter_mut().zip(beyond);
                if direction == 0 {
                    pairs.for_each(|(cost, &after)| *cost = (*cost).min(step.then(after)));
                } else {
                    pairs.for_each(|(cost, &before)| *cost = (*cost).min(before.then(step)));
                }
            }
        }
        // A path between an ancestor and this vertex passes above this vertex, by its very end.
        let last = self.matrices.len() - 1;
        for direction in 0..=last {
            for ancestor in 0..depth {
                let opposite = self.matrices[last - direction][depth * height + ancestor];
                self.matrices[direction][ancestor * height + depth] = opposite.unmarked();
            }
        }
        [0, last].map(|direction| &self.matrices[direction][depth * height..][..=depth])
    }
}
