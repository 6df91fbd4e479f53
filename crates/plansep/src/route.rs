//! Which reductions and searches led to an answer.

use std::fmt;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicU64};

/// A reduction or a search. They are listed in the order of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    LastVertices,
    DenseRows,
    Components,
    LowDegrees,
    Twins,
    Corners,
    Checkerboard,
    Quadrilaterals,
    Clusters,
    PlanarCycles,
    Multilevel,
    Flows,
    LiptonTarjan,
    Leaves,
    MinimumDegree,
}

const NAMES: [(Step, &str); 15] = [
    (Step::LastVertices, "last vertices"),
    (Step::DenseRows, "dense rows"),
    (Step::Components, "components"),
    (Step::LowDegrees, "low degrees"),
    (Step::Twins, "twins"),
    (Step::Corners, "corners"),
    (Step::Checkerboard, "checkerboard"),
    (Step::Quadrilaterals, "quadrilaterals"),
    (Step::Clusters, "clusters"),
    (Step::PlanarCycles, "planar cycles"),
    (Step::Multilevel, "multilevel"),
    (Step::Flows, "flows"),
    (Step::LiptonTarjan, "Lipton-Tarjan"),
    (Step::Leaves, "greedy leaves"),
    (Step::MinimumDegree, "minimum degree"),
];

/// The reductions and searches that ran for a separator or an order. It prints as a list, such as
/// `twins, multilevel, flows`.
///
/// It is for people and logs: a later version may take other steps, under other names.
///
/// ```
/// use plansep::{Graph, OrderOptions, Vertex};
///
/// let path: Vec<_> = (1..10).map(|v| [Vertex::new(v - 1), Vertex::new(v)]).collect();
/// let (graph, _) = Graph::from_edges(10, &path)?;
/// assert_eq!(plansep::order(&graph, &OrderOptions::default()).route.to_string(), "low degrees");
/// # Ok::<(), plansep::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SearchRoute {
    /// A bit for each step.
    steps: u32,
    pub(crate) work: u64,
}

impl SearchRoute {
    /// The name of each step, with the reductions first. The tree methods take none.
    pub fn steps(&self) -> impl Iterator<Item = &'static str> + use<> {
        let steps = self.steps;
        NAMES.into_iter().filter(move |&(step, _)| steps & step.bit() != 0).map(|(_, name)| name)
    }
}

impl fmt::Display for SearchRoute {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.steps().collect::<Vec<_>>().join(", "))
    }
}

impl Step {
    fn bit(self) -> u32 {
        1 << self as u32
    }
}

/// Collects a route from any number of threads. No search reads it, so it cannot change an answer.
#[derive(Default)]
pub(crate) struct Log {
    steps: AtomicU32,
    work: AtomicU64,
}

impl Log {
    /// Notes a step, and its `work`: about how many entries of neighbour lists it read.
    pub fn note(&self, step: Step, work: usize) {
        self.steps.fetch_or(step.bit(), Relaxed);
        self.add_work(work);
    }

    /// Notes the work of a step that came to nothing, or has no name.
    pub fn add_work(&self, work: usize) {
        self.work.fetch_add(work as u64, Relaxed);
    }

    pub fn into_route(self) -> SearchRoute {
        SearchRoute { steps: self.steps.into_inner(), work: self.work.into_inner() }
    }
}
