//! Every number that trades time for quality in a cut, an order or a partition. None depends on the number of threads.
//!
//! [`presets`] has those that differ by effort, and [`common`] and [`partition`] the others. This file says what they mean.

mod common;
pub(crate) mod partition;
mod presets;

pub(crate) use common::*;

use crate::{Aim, Effort};

/// All that one effort does. Each list is run whole, and the best answer wins.
pub(crate) struct Preset {
    pub separator: &'static [Plan],
    fill: &'static [Dissecting],
    height: &'static [Dissecting],
    pub partition: Partitioning,
    /// For a graph that folding has made much smaller, as it does roads. Their cheap cuts are few and far apart.
    pub folded_partition: Partitioning,
}

impl Preset {
    pub fn of(effort: Effort) -> &'static Self {
        match effort {
            Effort::Fast => &presets::FAST,
            Effort::Default => &presets::DEFAULT,
            Effort::Best => &presets::BEST,
        }
    }

    pub fn orders(&self, aim: Aim) -> &'static [Dissecting] {
        match aim {
            Aim::Fill => self.fill,
            Aim::Height => self.height,
        }
    }
}

/// How to search for one cut. The rounds of one list run in turn, and the best cut so far is kept.
pub(crate) struct Plan {
    pub model: Model,
    /// For a graph whose model is planar, by the graph's mean degree. They search the model.
    pub planar: Tiers<&'static [Round]>,
    /// For any other graph, likewise.
    pub general: Tiers<&'static [Round]>,
}

/// The graph that is tested for planarity.
#[derive(Clone, Copy)]
pub(crate) enum Model {
    /// Balls of at least `usual` vertices, or of √n over `share` if that is more. A cut's length grows with √n, and
    /// its error with the balls' width.
    Balls {
        usual: usize,
        share: usize,
    },
    /// The graph itself.
    Whole,
    None,
}

#[derive(Clone, Copy)]
pub(crate) struct Round {
    /// So many more searches for planar cycles. Their best is a candidate if no earlier one was shorter.
    pub roots: usize,
    /// Each gives a candidate.
    pub descents: &'static [Descent],
    /// Whether a breadth-first frontier is a candidate too.
    pub frontier: bool,
    /// These refine each candidate.
    pub each: Flows,
    /// These then refine the best cut so far.
    pub best: Flows,
}

/// One multilevel search.
#[derive(Clone, Copy)]
pub(crate) struct Descent {
    pub guide: Guide,
    /// How often the smallest levels are built anew.
    pub tries: usize,
    /// Each try contracts to about so many vertices.
    pub coarsest: usize,
    /// First cuts in each try.
    pub starts: usize,
    /// Unlike cuts go down a level together while their borders hold at most this share of the finest graph's darts.
    pub beam: f32,
    /// So many of the cuts that reach the finest level are candidates.
    pub kept: usize,
    /// The share of the limits' spare load that it uses. Under loose limits, coarse cuts drift to those limits and
    /// miss a cheap cut in the middle.
    pub slack: f32,
}

/// What judges a cut on the coarse levels.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Guide {
    /// The edges between its sides: the better guess in meshes and roads.
    Edges,
    /// The clusters between its sides: the better guess where cliques or hubs make many edges share a vertex.
    Vertices,
}

/// Minimum cuts in a band round a separator.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Flows {
    /// The band takes, of each side, so many times the separator's vertices.
    pub width: f32,
    /// It takes at least and at most these shares of the graph.
    pub shares: [f32; 2],
    /// It never takes more vertices of a side.
    pub most: usize,
    /// How often the band may move.
    pub moves: usize,
}

impl Flows {
    pub const NONE: Self = Self { width: 0.0, shares: [0.0; 2], most: usize::MAX, moves: 0 };

    /// The most vertices that the band takes of a side, where the separator has `size` of `n`.
    pub fn reach(self, size: usize, n: usize) -> usize {
        let [least, most] = self.shares.map(|share| (share * n as f32) as usize);
        let is_narrow = NARROW * size < n.isqrt();
        let least = if is_narrow { NARROW * least } else { least };
        ((self.width * size as f32) as usize).max(least).min(most + FREE_REACH).min(self.most)
    }
}

/// How to dissect a graph.
pub(crate) struct Dissecting {
    /// Plane pieces up to this size are not cut: in a graph up to [`LARGE`], and in a larger one.
    pub plane_leaf: [usize; 2],
    /// Other pieces up to this size are not cut.
    pub general_leaf: usize,
    /// The most of a piece that a side may hold: after a planar cycle, and after any other cut. More finds natural
    /// cuts, but makes a taller tree, and takes only corners off a solid.
    pub plane_limit: f32,
    pub general_limit: f32,
    /// A plane piece is searched from so many more roots, by its share of the graph: up to [`LARGE`], and beyond.
    /// The first cuts decide most of the operations, and there are few of them.
    pub further_roots: [Tiers<usize>; 2],
    /// A planar piece of over this share of the graph is cut like any other, with flows.
    pub plane_share: f32,
    /// How any other piece is cut, by its share of the graph.
    pub plans: Tiers<Plan>,
    /// Whether minimum degree is tried even where it seldom wins.
    pub always_compares: bool,
}

/// How to search for parts.
pub(crate) struct Partitioning {
    /// So many answers are found from scratch, and the best is then refined so many times with the help of
    /// another, which needs at least two.
    pub pool: usize,
    pub combinations: usize,
    /// The smallest levels are built and divided up to so many times.
    pub tries: usize,
    /// The least sweeps over the border on each level.
    pub sweeps: usize,
    /// Further sweeps look at so many vertices, for each one of the finest level.
    pub annealing: f64,
    /// Flows run on the finest level, and on those with at least so many vertices a part.
    pub flows_from: usize,
    /// Whether they also run while there are several tries.
    pub flows_in_tries: bool,
    /// A band takes what the other part has room for, and this share of its target.
    pub band: f64,
    /// It reaches at most so many steps into a part.
    pub depth: u32,
}

/// Choices by some measure, each with the value that the measure must exceed. Those fall, and the last is 0.
pub(crate) struct Tiers<T: 'static>(&'static [(f32, T)]);

impl<T> Tiers<T> {
    pub fn of(&self, measure: f32) -> &'static T {
        &self.0.iter().find(|&&(least, _)| measure > least).expect("the measure is positive").1
    }
}
