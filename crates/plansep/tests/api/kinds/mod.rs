//! One generator for each kind of matrix. It needs only `plansep`, with the feature `generate`, and `rand_pcg`, so
//! that the benchmarks can include it by its path.

mod elements;
mod nearly_planar;
mod networks;
mod pattern;
mod random;
mod solids;

use plansep::Graph;

pub use self::pattern::Pattern;
use self::random::Random;

/// A graph with sorted neighbour lists, and its vertices' weights unless they are all 1.
pub type Matrix = (Graph, Option<Vec<u64>>);

/// A name, a group, and a generator that takes a rough number of vertices and a seed.
///
/// Kinds with long rows have fewer vertices than that, so that no one of them takes most of the time.
pub type Kind = (&'static str, &'static str, fn(usize, u64) -> Matrix);

const NEARLY_PLANAR: &str = "nearly planar";
const SOLIDS: &str = "solids";
const NETWORKS: &str = "networks";
pub const GROUPS: [&str; 3] = [NEARLY_PLANAR, SOLIDS, NETWORKS];

/// A smaller size counts as this one, at which every kind still has its shape.
const LEAST_SIZE: usize = 100;

pub const KINDS: &[Kind] = &[
    ("one long edge", NEARLY_PLANAR, |n, seed| make(nearly_planar::one_long_edge, n, seed)),
    ("300 long edges", NEARLY_PLANAR, |n, seed| make(nearly_planar::many_long_edges, n, seed)),
    ("overpasses", NEARLY_PLANAR, |n, seed| make(nearly_planar::overpasses, n, seed)),
    ("one hub", NEARLY_PLANAR, |n, seed| make(nearly_planar::one_hub, n, seed)),
    ("five hubs", NEARLY_PLANAR, |n, seed| make(nearly_planar::five_hubs, n, seed)),
    ("dense row with a pendant", NEARLY_PLANAR, |n, seed| make(nearly_planar::dense_row, n, seed)),
    ("tied meshes", NEARLY_PLANAR, |n, seed| make(nearly_planar::tied_meshes, n, seed)),
    ("torus", NEARLY_PLANAR, |n, seed| make(nearly_planar::torus, n, seed)),
    ("handles", NEARLY_PLANAR, |n, seed| make(nearly_planar::handles, n, seed)),
    ("ribbed plate", NEARLY_PLANAR, |n, seed| make(nearly_planar::ribbed_plate, n, seed)),
    ("weights 1 to 3", NEARLY_PLANAR, |n, seed| make(nearly_planar::random_weights, n, seed)),
    ("a heavy corner", NEARLY_PLANAR, |n, seed| make(nearly_planar::heavy_corner, n, seed)),
    ("quadratic, zeros dropped", NEARLY_PLANAR, |n, seed| make(nearly_planar::dropped_zeros, n, seed)),
    ("2-D Stokes", NEARLY_PLANAR, |n, seed| make(nearly_planar::stokes, n, seed)),
    ("cubic splines", NEARLY_PLANAR, |n, seed| make(nearly_planar::cubic_splines, n, seed)),
    ("nearest neighbours", NEARLY_PLANAR, |n, seed| make(nearly_planar::nearest, n, seed)),
    ("linear tetrahedra", SOLIDS, |n, seed| make(solids::linear, n, seed)),
    ("quadratic tetrahedra", SOLIDS, |n, seed| make(solids::quadratic, n, seed)),
    ("quadratic, Dirichlet", SOLIDS, |n, seed| make(solids::dirichlet, n, seed)),
    ("cubic tetrahedra", SOLIDS, |n, seed| make(solids::cubic, n, seed)),
    ("thin solid, Dirichlet", SOLIDS, |n, seed| make(solids::thin, n, seed)),
    ("3-D Stokes", SOLIDS, |n, seed| make(solids::stokes, n, seed)),
    ("trilinear bricks", SOLIDS, |n, seed| make(solids::trilinear_bricks, n, seed)),
    ("quadratic bricks, elasticity", SOLIDS, |n, seed| make(solids::elasticity, n, seed)),
    ("quartic bricks", SOLIDS, |n, seed| make(solids::quartic_bricks, n, seed)),
    ("seven-point, weights 1 to 3", SOLIDS, |n, seed| make(solids::seven_point, n, seed)),
    ("particles", SOLIDS, |n, seed| make(solids::particles, n, seed)),
    ("airline", NETWORKS, |n, seed| make(networks::airline, n, seed)),
    ("power law", NETWORKS, |n, seed| make(networks::power_law, n, seed)),
    ("preferential attachment", NETWORKS, |n, seed| make(networks::preferential, n, seed)),
    ("small world", NETWORKS, |n, seed| make(networks::small_world, n, seed)),
    ("five-tree", NETWORKS, |n, seed| make(networks::five_tree, n, seed)),
    ("random cliques", NETWORKS, |n, seed| make(networks::random_cliques, n, seed)),
    ("shuffled band", NETWORKS, |n, seed| make(networks::shuffled_band, n, seed)),
    ("cameras", NETWORKS, |n, seed| make(networks::cameras, n, seed)),
    ("bipyramids", NETWORKS, |n, seed| make(networks::bipyramids, n, seed)),
    ("unlike components", NETWORKS, |n, seed| make(networks::unlike_components, n, seed)),
    ("grid with nets", NETWORKS, |n, seed| make(networks::grid_with_nets, n, seed)),
];

fn make(generator: fn(usize, &mut Random) -> Pattern, size: usize, seed: u64) -> Matrix {
    let mut pattern = generator(size.max(LEAST_SIZE), &mut Random::new(seed));
    let weights = pattern.weights.take();
    (pattern.into_graph().expect("the size is within a graph's limits"), weights)
}

/// The points along an edge of a square or a cube that has about `n` of them.
fn side(n: usize, dimensions: usize) -> usize {
    let side = (n as f64).powf(1.0 / dimensions as f64).round() as usize;
    // With fewer than three, no point lies inside.
    side.max(3)
}
