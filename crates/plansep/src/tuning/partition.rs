//! The numbers of a partition that every effort shares.

// Reductions

/// Trees and chains are folded if over this share of the vertices are leaves.
pub(crate) const LEAST_LEAVES: f64 = 0.02;
/// A folded vertex weighs at most this share of a part's slack, so that it can still move.
pub(crate) const FOLDED_SHARE: f64 = 0.5;
/// An island of under this share of a part hangs on the mainland.
pub(crate) const SMALL_ISLAND: f64 = 0.125;

// The hierarchy

/// Contraction stops at so many vertices a part, and at no fewer than so many in all.
pub(crate) const COARSEST_PER_PART: usize = 12;
pub(crate) const LEAST_COARSEST: usize = 250;
/// A cluster weighs at most so many mean vertices of the coarsest level.
pub(crate) const HEAVIEST_CLUSTER: f32 = 2.5;

// The first parts

/// A bisection contracts to so many vertices, none of them over this share of the load, and grows so many first cuts.
pub(crate) const START_COARSEST: usize = 40;
pub(crate) const START_HEAVIEST_CLUSTER: f32 = 1.0 / 12.0;
pub(crate) const STARTS: usize = 3;
/// A bisection may use this share of one part's slack, and at least so many mean vertices of its level.
pub(crate) const START_SLACK: f64 = 0.8;
pub(crate) const START_PLAY: f64 = 1.1;

// Annealing

/// A hub with more neighbours than this is not moved after the first parts.
pub(crate) const MOVABLE_DEGREE: usize = 1000;
/// The first and the last temperature, in the weight of a border vertex's edges. Hotter borders fray.
pub(crate) const HEAT: [f32; 2] = [0.14, 0.04];
/// The very last sweep only takes moves that lose nothing.
pub(crate) const LAST_HEAT: f32 = 0.001;
/// A tiny border gains nothing from more.
pub(crate) const MOST_SWEEPS: usize = 3000;
/// A vertex moves only if a search of so many vertices joins its neighbours again.
pub(crate) const JOIN_SEARCH: usize = 32;
/// A part pays for being under this share of its target. Nearly empty parts would lower the cut.
pub(crate) const LEAST_SHARE: f64 = 0.8;
/// On coarse levels a part aims to stay this share of its target below its limit, which leaves finer ones room.
pub(crate) const MARGIN: f64 = 0.01;
/// At first, a part that is a tenth of its target outside its bounds pays a hundredth of this times its mean cut.
pub(crate) const GENTLE: f64 = 40.0;
/// In the end, one vertex too many costs this share of its edges, and two cost four times that.
pub(crate) const STRICT: f64 = 0.1;
/// Excess load also costs this share of the edges of the vertices that hold it: on coarse levels, and on the finest.
pub(crate) const EXCESS_PRICE: f64 = 0.4;
pub(crate) const FINEST_EXCESS_PRICE: f64 = 0.6;
/// Between tries, a hundredth of the total load in excess costs at least so many hundredths of the cut.
pub(crate) const RELATIVE_EXCESS_PRICE: f64 = 40.0;

// Flows

/// A band always takes the load of so many mean vertices, or small parts would have no band.
pub(crate) const LEAST_BAND: f64 = 8.0;
/// On a level of over so many vertices, bands are shallower by this factor. Coarser levels have searched further out.
pub(crate) const LARGE_LEVEL: usize = 60_000;
pub(crate) const SHALLOWER: u32 = 4;
/// A band takes at most this share of a part, so that a terminal remains.
pub(crate) const MOST_OF_PART: f64 = 0.7;
/// A cut's excess load costs so many times the edges of the vertices that hold it, and more by this factor for each
/// whole target that it amounts to.
pub(crate) const FLOW_EXCESS_PRICE: f64 = 2.0;
pub(crate) const FLOW_STEEPNESS: f64 = 10.0;
/// On the finest level, breaking a limit costs so many edges.
pub(crate) const WALL: f64 = 1000.0;
/// Stray pieces are handed to the other part so many times before a cut is given up.
pub(crate) const STRAY_ROUNDS: usize = 3;
/// A wave of parallel searches is chosen among so many pairs.
pub(crate) const WAVE: usize = 1024;
/// A pair's search takes about as long as other work on so many vertices, for each one on its border.
pub(crate) const BAND_PER_CONTACT: usize = 32;

// Balancing

/// The offers are listed anew after so many chains from each heavy part, up to so many times.
pub(crate) const CHAINS_PER_ROUND: usize = 8;
pub(crate) const CHAIN_ROUNDS: usize = 40;
/// A move that the balance needs is worth a longer search.
pub(crate) const CHAIN_JOIN_SEARCH: usize = 1024;
/// Before a part is split or left too heavy, the borders are shaken up so many times, some of them by so many sweeps.
pub(crate) const SHAKING_SWEEPS: usize = 20;
pub(crate) const SHAKES: usize = 6;
