//! Step 2: the two ways to weigh a subtree of the cotree. They are the paper's, and Ghaffari and Parter's.

use plansep_sampling::{Class, Trials};

use super::cotree::Cotree;
use crate::{Dart, Graph, Vertex, Weights};

/// What the vertices give to their faces, and how a subtree's load is made of that.
pub(super) trait Weighing {
    /// What the corner's vertex gives to the corner's face.
    fn given(&self, corner: Dart) -> u64;

    /// The load of two sets of corners together.
    fn join(a: u64, b: u64) -> u64;

    fn class(&self, load: u64) -> Class;

    /// Whether a load is sure not to jump from light to heavy in one step along a critical face.
    fn is_proper(&self) -> bool;
}

/// Every vertex gives its weight to one of its faces.
pub(super) struct Transferred<'a> {
    graph: &'a Graph,
    weights: &'a Weights,
    /// Each vertex's corner in that face.
    receiver: Vec<Dart>,
}

impl<'a> Transferred<'a> {
    pub(super) fn new(cotree: &Cotree<'a>, weights: &'a Weights) -> Self {
        let graph = cotree.graph;
        let in_least_face = |v| {
            let corner = graph.darts(v).min_by_key(|&dart| cotree.id(cotree.faces.left_of(dart)));
            corner.expect("a connected graph has no isolated vertex")
        };
        Self { graph, weights, receiver: graph.vertices().map(in_least_face).collect() }
    }
}

impl Weighing for Transferred<'_> {
    fn given(&self, corner: Dart) -> u64 {
        let v = self.graph.tail(corner);
        if self.receiver[v] == corner { self.weights.of(v) } else { 0 }
    }

    fn join(a: u64, b: u64) -> u64 {
        a + b
    }

    fn class(&self, weight: u64) -> Class {
        Class::exactly(weight, self.weights.total())
    }

    fn is_proper(&self) -> bool {
        super::too_heavy(self.weights).is_none()
    }
}

/// Every vertex marks all its faces in the trials that sample it. A load has a bit for each trial.
pub(super) struct Sampled<'a> {
    graph: &'a Graph,
    trials: Trials,
    /// By vertex.
    marks: Vec<u64>,
}

impl<'a> Sampled<'a> {
    pub(super) fn new(
        graph: &'a Graph,
        weights: &Weights,
        trials: Trials,
        name: impl Fn(Vertex) -> u64,
    ) -> Self {
        let marks = graph.vertices().map(|v| {
            crate::cancel::checkpoint();
            trials.marks(name(v), weights.of(v))
        });
        Self { graph, trials, marks: marks.collect() }
    }
}

impl Weighing for Sampled<'_> {
    fn given(&self, corner: Dart) -> u64 {
        self.marks[self.graph.tail(corner)]
    }

    fn join(a: u64, b: u64) -> u64 {
        a | b
    }

    fn class(&self, marks: u64) -> Class {
        self.trials.class(marks.count_ones())
    }

    fn is_proper(&self) -> bool {
        false
    }
}
