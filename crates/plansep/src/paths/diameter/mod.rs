//! The diameter, by bounding eccentricities.
//!
//! A vertex is *open* while it may be the start of a longer shortest path than the best so far. A search from a
//! pivot p closes vertices of p's strong component: they reach what p does, so ecc(v) ≤ d(v, p) + ecc(p). Pivots
//! are by turns the most promising open vertex, and a central vertex that may close it with room to spare.

mod sweep;

use std::sync::atomic::{AtomicUsize, Ordering};

use super::Digraph;
use super::search::StrongComponents;
use crate::{Error, Vertex};
use sweep::{Direction, Sweep};

/// The answer of [`diameter`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diameter {
    /// The greatest finite distance.
    pub length: i64,
    /// It is the distance from the first to the second. They may be one vertex if it is 0.
    pub ends: [Vertex; 2],
}

impl Diameter {
    /// A diameter with these fields.
    pub fn new(length: i64, ends: [Vertex; 2]) -> Self {
        Self { length, ends }
    }
}

/// Finds the greatest finite distance, or `None` if there is no vertex. The graph need not be connected.
///
/// Fails with [`Error::NegativeLength`]. Takes O(n) space, and O(n + m log n) time for each search. Roads and
/// grids need some tens of searches. At worst, as on a cycle, it takes O(n) of them.
///
/// ```
/// use plansep::paths::{self, Digraph, Parallel};
/// use plansep::{Graph, Vertex};
///
/// let arcs = [[0, 1], [1, 2], [3, 2]].map(|arc| arc.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(4, &arcs)?;
/// let digraph = Digraph::new(graph, &arcs, Some(&[4, 3, 5]), true, Parallel::Shortest)?;
/// let found = paths::diameter(&digraph)?.unwrap();
/// assert_eq!((found.length, found.ends), (7, [0, 2].map(Vertex::new)));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn diameter(digraph: &Digraph) -> Result<Option<Diameter>, Error> {
    diameter_with_progress(digraph, &AtomicUsize::new(0))
}

/// As [`diameter`]. Meanwhile `progress` rises to the number of vertices: it counts those from which no longer
/// path can start.
pub fn diameter_with_progress(digraph: &Digraph, progress: &AtomicUsize) -> Result<Option<Diameter>, Error> {
    digraph.check_not_negative()?;
    Ok(bound_all(digraph, progress).map(|(found, _)| found))
}

/// With the number of pivots.
fn bound_all(digraph: &Digraph, progress: &AtomicUsize) -> Option<(Diameter, usize)> {
    let components = StrongComponents::of(digraph);
    let mut bounds = Bounds::new(digraph, &components);
    // A long path that is known early closes the small components without a search.
    let largest = components.sources_first().max_by_key(|members| members.len())?;
    bounds.pivot(largest[0], largest);

    let mut closed = 0;
    for members in components.sources_first().rev() {
        if !bounds.is_symmetric {
            bounds.bound_by_exits(members);
        }
        bounds.close(members, |open| progress.store(closed + members.len() - open, Ordering::Relaxed));
        closed += members.len();
    }
    Some((bounds.best, bounds.was_pivot.iter().filter(|&&was| was).count()))
}

struct Bounds<'a> {
    digraph: &'a Digraph,
    components: &'a StrongComponents,
    is_symmetric: bool,
    best: Diameter,
    /// By vertex: a bound on its distance to any vertex at which a longer path than `best` may end.
    upper: Vec<i64>,
    /// By vertex: a lower bound on its eccentricity. It only guides the choice of pivots.
    lower: Vec<i64>,
    was_pivot: Vec<bool>,
    was_target: Vec<bool>,
    forward: Sweep<'a>,
    /// `None` in a symmetric graph.
    backward: Option<Sweep<'a>>,
}

impl<'a> Bounds<'a> {
    fn new(digraph: &'a Digraph, components: &'a StrongComponents) -> Self {
        let (n, is_symmetric) = (digraph.graph().vertex_count(), digraph.is_symmetric());
        Self {
            digraph,
            components,
            is_symmetric,
            best: Diameter::default(),
            upper: vec![i64::MAX; n],
            lower: vec![0; n],
            was_pivot: vec![false; n],
            was_target: vec![false; n],
            forward: Sweep::new(digraph, Direction::Forward),
            backward: (!is_symmetric).then(|| Sweep::new(digraph, Direction::Backward)),
        }
    }

    fn is_open(&self, v: Vertex) -> bool {
        self.upper[v] > self.best.length
    }

    /// Takes pivots until no member of a strong component is open. `report` hears how many still are.
    fn close(&mut self, members: &[Vertex], report: impl Fn(usize)) {
        let (mut open, mut centre) = (members.to_vec(), None);
        loop {
            open.retain(|&v| self.is_open(v));
            report(open.len());
            let Some(&far) = open.iter().max_by_key(|&&v| (self.upper[v], self.lower[v])) else { return };
            if let Some(centre) = centre.take() {
                self.pivot(centre, members);
            } else {
                self.pivot(far, members);
                centre = self.centre_for_latest_pivot(members);
            }
        }
    }

    /// The most central member whose search may yet close the latest pivot, and so the vertices near that.
    fn centre_for_latest_pivot(&self, members: &[Vertex]) -> Option<Vertex> {
        let may_close = |&v: &Vertex| self.forward.distance(v) + self.lower[v] <= self.best.length;
        members
            .iter()
            .copied()
            .filter(|&v| !self.was_pivot[v])
            .filter(may_close)
            .min_by_key(|&v| self.lower[v])
    }

    /// Searches from a `pivot`, which closes it, and bounds the `members` of its strong component.
    fn pivot(&mut self, pivot: Vertex, members: &[Vertex]) {
        self.was_pivot[pivot] = true;
        self.forward.run(pivot, |_| true);
        let farthest = self.forward.farthest();
        let eccentricity = self.forward.distance(farthest);
        self.offer(Diameter::new(eccentricity, [pivot, farthest]));

        let mut reach = eccentricity;
        if self.is_symmetric {
            // Where no longer path starts, none ends.
            let farthest_open = self.forward.reached().iter().rfind(|&&v| self.is_open(v));
            reach = farthest_open.map_or(0, |&v| self.forward.distance(v));
        } else if !std::mem::replace(&mut self.was_target[farthest], true) {
            self.search_back_from(farthest);
        }
        if let Some(backward) = &mut self.backward {
            backward.run(pivot, |v| self.components.are_together(v, pivot));
        }
        let to_pivot = self.backward.as_ref().unwrap_or(&self.forward);
        for &v in members {
            self.upper[v] = self.upper[v].min(to_pivot.distance(v) + reach);
            self.lower[v] =
                self.lower[v].max(to_pivot.distance(v)).max(eccentricity - self.forward.distance(v));
        }
    }

    /// The end of one long path is likely to be that of others.
    fn search_back_from(&mut self, target: Vertex) {
        let Some(backward) = &mut self.backward else { return };
        backward.run(target, |_| true);
        for &v in backward.reached() {
            self.lower[v] = self.lower[v].max(backward.distance(v));
        }
        let start = backward.farthest();
        let found = Diameter::new(backward.distance(start), [start, target]);
        self.offer(found);
    }

    /// Bounds a strong component by searches that stay inside it. All that it leads to is closed already.
    fn bound_by_exits(&mut self, members: &[Vertex]) {
        let Some(backward) = &mut self.backward else { return };
        let is_member = |v| self.components.are_together(v, members[0]);
        self.forward.run(members[0], is_member);
        backward.run(members[0], is_member);
        let mut reach = 0;
        for &v in members {
            let exits = self.digraph.leaving(v).filter(|&(head, _)| !is_member(head));
            let beyond = exits.map(|(head, length)| length + self.upper[head]).max();
            reach = reach.max(self.forward.distance(v) + beyond.unwrap_or(0));
        }
        for &v in members {
            self.upper[v] = self.upper[v].min(backward.distance(v) + reach);
        }
    }

    fn offer(&mut self, found: Diameter) {
        if found.length > self.best.length {
            self.best = found;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Graph;
    use crate::paths::Parallel;

    #[test]
    fn a_grid_needs_few_pivots_even_with_one_way_streets_into_it() {
        const SIDE: u32 = 60;
        let cells = SIDE * SIDE;
        let across = (0..cells).filter(|v| (v + 1) % SIDE > 0).map(|v| [v, v + 1]);
        let streets = across.chain((SIDE..cells).map(|v| [v - SIDE, v])).flat_map(|[u, v]| [[u, v], [v, u]]);
        for feeders in [0, cells] {
            let feeding = (0..feeders).map(|v| [cells + v, v]);
            let arcs: Vec<_> = streets.clone().chain(feeding).map(|arc| arc.map(Vertex::new)).collect();
            let (graph, _) = Graph::from_edges((cells + feeders) as usize, &arcs).unwrap();
            let digraph = Digraph::new(graph, &arcs, None, true, Parallel::Shortest).unwrap();
            let progress = AtomicUsize::new(0);
            let (found, pivots) = bound_all(&digraph, &progress).unwrap();
            assert_eq!(found.length, i64::from(2 * (SIDE - 1) + feeders.min(1)));
            assert!(pivots <= 30, "{pivots}");
            assert_eq!(progress.into_inner(), digraph.graph().vertex_count());
        }
    }
}
