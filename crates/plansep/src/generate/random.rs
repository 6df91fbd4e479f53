//! The families that depend on a seed. The order of their draws is part of the output: keep it.

use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::{Rng, SeedableRng};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::Sketch;
use crate::Vertex;
use crate::graph::DisjointSets;

/// The chance that a street outside the spanning tree is kept.
const SIDE_STREETS: f64 = 0.15;
/// The most vertices that one cycle adds to a cactus.
const LONGEST_LOBE: u32 = 6;

/// A named generator and our own conversions, since general-purpose ones change between releases.
pub(super) struct Random(Pcg64Mcg);

impl Random {
    pub(super) fn new(seed: u64) -> Self {
        Self(Pcg64Mcg::seed_from_u64(seed))
    }

    fn below(&mut self, bound: u32) -> u32 {
        ((u128::from(self.0.next_u64()) * u128::from(bound)) >> 64) as u32
    }

    /// A multiple of 2⁻⁵³ in [0, 1).
    fn fraction(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }
}

struct Site {
    position: [f64; 2],
    vertex: u32,
}

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position.into()
    }
}

pub(super) fn delaunay(n: u32, random: &mut Random) -> Sketch {
    let points: Vec<_> = (0..n).map(|_| [random.fraction(), random.fraction()]).collect();
    let sites = points.iter().zip(0..).map(|(&position, vertex)| Site { position, vertex }).collect();
    let mesh =
        DelaunayTriangulation::<Site>::bulk_load(sites).expect("multiples of 2⁻⁵³ are valid coordinates");
    let edges = mesh.undirected_edges().map(|edge| edge.vertices().map(|end| end.data().vertex));
    Sketch { coordinates: Some(points), ..Sketch::new(n, edges) }
}

pub(super) fn streets(n: u32, random: &mut Random) -> Sketch {
    let mut mesh = delaunay(n, random);
    for i in 1..mesh.edges.len() {
        mesh.edges.swap(i, random.below(i as u32 + 1) as usize);
    }
    let mut joined = DisjointSets::new(n as usize);
    let kept = mesh.edges.into_iter().filter(|&[u, v]| joined.join(u, v) || random.fraction() < SIDE_STREETS);
    Sketch { coordinates: mesh.coordinates, ..Sketch::new(n, kept.map(|edge| edge.map(Vertex::number))) }
}

pub(super) fn apollonian(n: u32, random: &mut Random) -> Sketch {
    let mut edges: Vec<_> = [[0, 1], [0, 2], [1, 2]].into_iter().filter(|&[_, v]| v < n).collect();
    let mut triangles = vec![[0, 1, 2]];
    for v in 3..n {
        let [a, b, c] = triangles.swap_remove(random.below(triangles.len() as u32) as usize);
        edges.extend([[a, v], [b, v], [c, v]]);
        triangles.extend([[a, b, v], [b, c, v], [a, c, v]]);
    }
    Sketch::new(n, edges)
}

pub(super) fn tree(n: u32, random: &mut Random) -> Sketch {
    Sketch::new(n, (1..n).map(|v| [random.below(v), v]))
}

pub(super) fn cactus(n: u32, random: &mut Random) -> Sketch {
    let (mut edges, mut start) = (Vec::new(), 1);
    while start < n {
        let stem = random.below(start);
        let end = n.min(start + 2 + random.below(LONGEST_LOBE - 1));
        edges.extend([[stem, start], [stem, end - 1]]);
        edges.extend((start + 1..end).map(|v| [v - 1, v]));
        start = end;
    }
    Sketch::new(n, edges)
}
