//! The numbers that every effort shares.

use super::Flows;

// Kinds of graph

/// A hub has over so many times the mean degree. The degrees of a mesh stay well within that.
pub(crate) const HUB_DEGREE: usize = 8;
/// A mesh of quadrilaterals with their diagonals has up to so many edges a vertex. Denser graphs have no planar model.
pub(crate) const SURFACE_EDGES: usize = 4;
/// From this size on a graph no longer fits the cache, and its leaves hold so little fill that coarser work pays.
pub(crate) const LARGE: usize = 200_000;
/// Costs whose standard deviation is within this share of their mean count as alike: a short cut is then cheap.
pub(crate) const ALIKE: f64 = 0.2;

// Reductions

/// A reduction that is not exact is given up if its cut costs this much more than after refinement on the true graph.
/// Surfaces stay within a few percent, and thin solids that only look like one are at about 1.5.
pub(crate) const TOLERATED_LOSS: f32 = 1.12;
/// Of a graph's components, so many of the heaviest are each tried as the one to cut.
pub(crate) const COMPONENTS_TRIED: usize = 4;
/// A component of under one such part of the load fills whichever side has room once the cut is known.
pub(crate) const SMALL_COMPONENT: u64 = 128;

// The planar model

/// Balls shrink until the model keeps so many. Fewer blur the shape of the graph.
pub(crate) const LEAST_MODEL: usize = 160;
/// With smaller balls the model is no cheaper than the graph, and larger ones need too wide a band.
pub(crate) const BALL_SIZES: [usize; 2] = [4, 256];
/// A cycle may miss even sides by so many vertices of the model, as flows restore the balance. Under tight limits only
/// a few long cycles would fit.
pub(crate) const CYCLE_PLAY: u64 = 6;

// The hierarchy

/// All tries share the levels down to one such part of the graph, which cost the most.
pub(crate) const SHARED_SHRINKAGE: usize = 16;
/// The shared levels end at no fewer vertices, so that the tries still differ.
pub(crate) const LEAST_SHARED_LEVEL: usize = 120;
/// Each try needs so many vertices where the shared levels end. With fewer, tries repeat each other.
pub(crate) const VERTICES_PER_TRY: usize = 120;
/// The first cuts of a try read no more darts than the finest level has, or than this if that is more.
pub(crate) const FREE_STARTS: usize = 12_000;
/// Contraction stops when a level shrinks by less than this factor.
pub(crate) const LEAST_SHRINKAGE: f32 = 1.1;
/// No cluster gets over this share of the load, or the coarsest graph could not be balanced.
pub(crate) const HEAVIEST_CLUSTER: f32 = 1.0 / 24.0;
/// Every vertex counts as so many mean loads heavier, so that one of no load is not infinitely attractive.
pub(crate) const SIZE_OFFSET: f32 = 0.25;
/// A vertex starts no cluster along an edge of up to this share of its heaviest. That keeps the bridges of a road
/// network visible, and cuts the search space of its orders by a quarter.
pub(crate) const WEAK_EDGE: f32 = 0.5;
/// A left-over vertex may join a cluster of up to so many times the intended size.
pub(crate) const OVERFILL: f32 = 3.5;
/// Levels of up to so many vertices are only paired, as each of them gives single moves a chance.
pub(crate) const ONLY_PAIRS: usize = 500;
/// For a partition, the clusters of a level above this size get one more vertex. Each level costs a round of flows.
pub(crate) const LARGER_CLUSTERS: usize = 6000;

/// The vertices in a new cluster. Pairs would hardly reduce the edges of a dense level.
pub(crate) fn cluster_size(mean_degree: usize) -> usize {
    (2 + mean_degree / 10).min(8)
}

// Single moves

/// Passes seldom gain after so many.
pub(crate) const MOST_PASSES: usize = 16;
/// A pass over a separator gives up after reading, without a gain, so many times the separator's own lists.
pub(crate) const IDLE_WORK: f32 = 1.5;
/// A bisection may miss even sides by so many vertices of its level, or it could not move under tight limits.
pub(crate) const BISECTION_PLAY: u64 = 3;
/// A cut that costs so many times the best one of its level seldom catches up.
pub(crate) const HOPELESS: f32 = 1.5;
/// Two cuts that put under this share of the vertices on opposite sides end as the same cut.
pub(crate) const SAME_CUT: f32 = 0.05;
/// Single moves may bring a breadth-first frontier down to this share of its cost.
pub(crate) const FRONTIER_HOPE: f32 = 0.58;

/// The moves that a pass over a separator of `size` makes without a gain. More climbs out of deeper dips.
pub(crate) fn separator_patience(size: usize) -> usize {
    (2 * size).clamp(8, 300)
}

/// The same for a bisection, whose `border` has both ends of each cut edge.
pub(crate) fn bisection_patience(border: usize) -> usize {
    (border / 2).clamp(6, 100)
}

// Flows

/// A separator under √n by this factor is narrow. Its flows are quick, so its least band is wider by the same factor.
pub(crate) const NARROW: usize = 4;
/// A band may always take so many vertices of a side, which cost next to nothing.
pub(crate) const FREE_REACH: usize = 64;
/// A band keeps out of this share of the load that a side needs, so its cuts are never far from balanced.
pub(crate) const CORE: f32 = 0.7;
/// The flows of a band stop after reading it so many times. A maximum flow takes 7 in a mesh, and 16 in a solid.
pub(crate) const FLOW_BUDGET: usize = 40;
/// The flows that follow a reduction that is not exact.
pub(crate) const AFTER_REDUCTION: Flows = Flows { width: 2.0, shares: [0.0, 0.08], moves: 1, ..Flows::NONE };

/// The longest augmenting path that a phase takes where the shortest has `length`. Longer ones block many others.
pub(crate) fn longest_detour(length: u32) -> u32 {
    length.saturating_mul(2).saturating_add(4)
}

// Orders

/// Where a cut's size squared is under one such part of the piece, as in roads, a greedy order beats cutting.
pub(crate) const NARROW_PIECE: f32 = 10.0;
/// The size of such a leaf, unless it is most of the graph. Its time grows with the square.
pub(crate) const NARROW_LEAF: usize = 512;
/// A piece of up to so many times its mean degree is nearly a clique, and no cut of it pays.
pub(crate) const DENSE_LEAF: usize = 3;
/// The share of the rim from which a later search of a plane piece starts. From less, its cuts fan out from one point.
pub(crate) const ARC: f32 = 0.15;
/// Up to this size of separator a graph is a strip, which minimum degree orders better.
pub(crate) const THIN: usize = 16;
/// Minimum degree may also win where hubs hold over this share of the darts.
pub(crate) const HUB_DARTS: f32 = 0.1;
/// It may read each dart so many times more than a graph of equal degrees needs.
pub(crate) const MINIMUM_DEGREE_BUDGET: usize = 64;
