//! Planar graphs of many shapes, for tests, benchmarks and examples.
//!
//! ```
//! use plansep::generate::{Family, generate};
//!
//! let mesh = generate(Family::Delaunay, 1000, 7)?;
//! assert_eq!(mesh.graph.vertex_count(), 1000);
//! assert!(plansep::is_planar(&mesh.graph));
//! # Ok::<(), plansep::Error>(())
//! ```

mod fixed;
mod random;

use rayon::slice::ParallelSliceMut;

use crate::{Error, Graph, Vertex};
use random::Random;

/// The greatest size that [`generate`] accepts.
pub const MAX_SIZE: usize = 100_000_000;

/// A kind of connected planar graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// A grid, as nearly square as the size allows, numbered row by row.
    Grid,
    /// The Delaunay triangulation of random points in the unit square, numbered as they were drawn.
    Delaunay,
    /// A triangulation grown by putting each vertex into a random triangle.
    Apollonian,
    /// A cycle, and a hub joined to all of it.
    Wheel,
    /// A path.
    Path,
    /// A cycle.
    Cycle,
    /// A hub and its leaves.
    Star,
    /// A path, and a hub joined to all of it.
    Fan,
    /// Two paths joined by rungs.
    Ladder,
    /// A tree in which each vertex hangs from a random earlier one.
    Tree,
    /// A triangulated chain of nested triangles: long, and three vertices across.
    Tube,
    /// Short cycles, each attached to a random earlier vertex.
    Cactus,
    /// A balanced binary tree with a cycle through its leaves.
    Halin,
    /// A spanning tree of a Delaunay triangulation and a few of its other edges: large faces,
    /// bridges and cut vertices, as in a road network.
    Streets,
    /// Two hubs joined to all other vertices.
    TwoHubs,
}

impl Family {
    /// Every family.
    pub const ALL: &'static [Self] = &[
        Self::Grid,
        Self::Delaunay,
        Self::Apollonian,
        Self::Wheel,
        Self::Path,
        Self::Cycle,
        Self::Star,
        Self::Fan,
        Self::Ladder,
        Self::Tree,
        Self::Tube,
        Self::Cactus,
        Self::Halin,
        Self::Streets,
        Self::TwoHubs,
    ];

    /// Its name in lower case, such as `two-hubs`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Grid => "grid",
            Self::Delaunay => "delaunay",
            Self::Apollonian => "apollonian",
            Self::Wheel => "wheel",
            Self::Path => "path",
            Self::Cycle => "cycle",
            Self::Star => "star",
            Self::Fan => "fan",
            Self::Ladder => "ladder",
            Self::Tree => "tree",
            Self::Tube => "tube",
            Self::Cactus => "cactus",
            Self::Halin => "halin",
            Self::Streets => "streets",
            Self::TwoHubs => "two-hubs",
        }
    }
}

/// The answer of [`generate`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Generated {
    /// The graph. Its neighbour lists are sorted, so in general they are not an embedding.
    pub graph: Graph,
    /// Each vertex's position in a drawing without crossings, if the family has a natural one.
    pub coordinates: Option<Vec<[f64; 2]>>,
}

/// Makes a connected planar graph of `size` vertices; a grid takes a nearby size that fills its rows.
///
/// The same family, size and seed give the same graph on every platform and in every version.
/// Fails above [`MAX_SIZE`]. Takes O(n log n) time and O(n) space.
///
/// ```
/// use plansep::generate::{Family, generate};
///
/// let grid = generate(Family::Grid, 100, 0)?;
/// assert_eq!(grid.graph.edge_count(), 180);
/// assert_eq!(grid.coordinates.unwrap()[23], [3.0, 2.0]);
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn generate(family: Family, size: usize, seed: u64) -> Result<Generated, Error> {
    Error::check_limit("vertices to generate", size, MAX_SIZE)?;
    let (n, random) = (size as u32, &mut Random::new(seed));
    let sketch = match family {
        Family::Grid => fixed::grid(n),
        Family::Delaunay => random::delaunay(n, random),
        Family::Apollonian => random::apollonian(n, random),
        Family::Wheel => fixed::wheel(n),
        Family::Path => fixed::path(n),
        Family::Cycle => fixed::cycle(n),
        Family::Star => fixed::star(n),
        Family::Fan => fixed::fan(n),
        Family::Ladder => fixed::ladder(n),
        Family::Tree => random::tree(n, random),
        Family::Tube => fixed::tube(n),
        Family::Cactus => random::cactus(n, random),
        Family::Halin => fixed::halin(n),
        Family::Streets => random::streets(n, random),
        Family::TwoHubs => fixed::two_hubs(n),
    };
    let graph = Graph::from_multi_edges(sketch.n as usize, sketch.edges.iter().copied());
    Ok(Generated { graph, coordinates: sketch.coordinates })
}

/// A graph before it has neighbour lists.
struct Sketch {
    n: u32,
    /// Sorted, each with its lesser end first, which sorts the neighbour lists too.
    edges: Vec<[Vertex; 2]>,
    coordinates: Option<Vec<[f64; 2]>>,
}

impl Sketch {
    /// Drops loops and repeats, into which the shapes degenerate at tiny sizes.
    fn new(n: u32, edges: impl IntoIterator<Item = [u32; 2]>) -> Self {
        let proper = edges.into_iter().filter(|[u, v]| u != v);
        let mut edges: Vec<_> = proper.map(|[u, v]| [Vertex(u.min(v)), Vertex(u.max(v))]).collect();
        edges.par_sort_unstable_by_key(|[u, v]| u64::from(u.0) << 32 | u64::from(v.0));
        edges.dedup();
        Self { n, edges, coordinates: None }
    }

    fn drawn(self, position: impl FnMut(u32) -> [f64; 2]) -> Self {
        Self { coordinates: Some((0..self.n).map(position).collect()), ..self }
    }
}
