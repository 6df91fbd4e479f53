//! Searches a whole plane graph from one root after another.
//!
//! A search finds the best cycle through its root, so that should lie on a good one: in a long face, or on the best
//! cycle so far. Scattered and far roots give it a chance to leave that cycle.

use super::{Curve, Plane, Root, SearchMemory, Stamp};
use crate::cut::{Goal, Rating, golden};
use crate::graph::Weighted;
use crate::route::{Log, Step};
use crate::{Dart, Vertex};

#[derive(Clone, Copy)]
enum Choice {
    LongFace,
    Scattered,
    OnBestCycle,
    FarthestFromBest,
}

/// The roots are chosen in this order, over and over.
const CHOICES: [Choice; 6] = {
    use Choice::*;
    [LongFace, Scattered, OnBestCycle, FarthestFromBest, LongFace, OnBestCycle]
};

pub(in crate::cut) struct Roots {
    plane: Plane,
    memory: SearchMemory,
    stamp: Stamp,
    /// A corner of each long face that has not been a root, the longest last.
    faces: Vec<Dart>,
    searches: usize,
    /// The best curve so far, and the last vertex that its search met.
    best: Option<(Curve, Vertex)>,
    /// The curves that have been handed out, each sorted.
    given: Vec<Vec<Vertex>>,
}

impl Roots {
    /// `None` unless the graph is planar. It is connected, and has an edge.
    pub fn new(graph: Weighted) -> Option<Self> {
        let mut plane = Plane::of(graph.rows)?;
        plane.weigh(graph);
        let faces = plane.long_faces().into_iter().rev().collect();
        let (memory, given) = Default::default();
        Some(Self { plane, memory, stamp: Stamp::INITIAL, faces, searches: 0, best: None, given })
    }

    /// The best new curve from `count` more roots, unless an earlier one was cheaper.
    pub fn next_cycle(&mut self, count: usize, goal: Goal, log: &Log) -> Option<Vec<Vertex>> {
        log.note(Step::PlanarCycles, count * self.plane.graph.dart_count());
        let curves: Vec<Curve> = (0..count).map(|_| self.search(goal)).collect();
        let dearest = goal.dearest(self.best.as_ref()?.0.rating);
        let is_wanted =
            |curve: &Curve| goal.dearest(curve.rating) <= dearest && !self.given.contains(&curve.vertices);
        let chosen = curves.into_iter().filter(is_wanted).min_by_key(|curve| curve.rating)?;
        self.given.push(chosen.vertices.clone());
        Some(chosen.vertices)
    }

    /// The best curve from the next root, in the graph's names and sorted.
    fn search(&mut self, goal: Goal) -> Curve {
        let root = self.next_root();
        let SearchMemory { search, cycles } = &mut self.memory;
        self.stamp = self.stamp.other();
        search.run(&self.plane, root, self.stamp, self.plane.graph.vertex_count());
        let curve = cycles.best(&self.plane, search, goal, Rating::WORST).expect("there is a level");
        let mut named =
            Curve { vertices: curve.vertices.iter().map(|&v| self.plane.name(v)).collect(), ..curve };
        named.vertices.sort_unstable();
        if self.best.as_ref().is_none_or(|(best, _)| curve.rating < best.rating) {
            self.best = Some((curve, search.farthest()));
        }
        named
    }

    fn next_root(&mut self) -> Root {
        let step = self.searches;
        self.searches += 1;
        let chosen = match (CHOICES[step % CHOICES.len()], &self.best) {
            (Choice::LongFace, _) => self.faces.pop().map(Root::Face),
            (Choice::OnBestCycle, Some((best, _))) => {
                best.vertices.get(golden(step, best.vertices.len())).copied().map(Root::Vertex)
            }
            (Choice::FarthestFromBest, Some((_, farthest))) => Some(Root::Vertex(*farthest)),
            _ => None,
        };
        chosen.unwrap_or_else(|| Root::Vertex(Vertex(golden(step, self.plane.graph.vertex_count()) as u32)))
    }
}
