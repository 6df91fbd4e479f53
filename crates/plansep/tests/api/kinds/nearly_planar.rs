//! Meshes of a surface, each one step away from the planar and unweighted case.

use super::elements::{self, Lagrange, triangles};
use super::{Pattern, Random, side};

/// Linear triangles on a square.
pub fn mesh(n: usize, random: &mut Random) -> Pattern {
    Pattern::assembled(&triangles(n, random))
}

pub fn one_long_edge(n: usize, random: &mut Random) -> Pattern {
    mesh(n, random).with_long_edges(1, random)
}

pub fn many_long_edges(n: usize, random: &mut Random) -> Pattern {
    mesh(n, random).with_long_edges(300, random)
}

/// One vertex in 200 gets an edge that spans four to eight others.
pub fn overpasses(n: usize, random: &mut Random) -> Pattern {
    let mut matrix = mesh(n, random);
    let neighbours = matrix.neighbours();
    let mut last_reached_by = vec![usize::MAX; n];
    for overpass in 0..n.div_ceil(200) {
        let start = random.below(n);
        last_reached_by[start] = overpass;
        let mut level = vec![start];
        for _ in 0..random.between(4, 8) {
            let mut next: Vec<_> = level.iter().flat_map(|&v| neighbours[v].iter().copied()).collect();
            next.retain(|&v| std::mem::replace(&mut last_reached_by[v], overpass) != overpass);
            if next.is_empty() {
                break;
            }
            level = next;
        }
        matrix.join(start, random.pick(&level));
    }
    matrix
}

pub fn one_hub(n: usize, random: &mut Random) -> Pattern {
    mesh(n, random).with_hubs(1, 100, random)
}

/// The hubs stay just below 10 √n neighbours, from which solvers call a row dense.
pub fn five_hubs(n: usize, random: &mut Random) -> Pattern {
    mesh(n, random).with_hubs(5, 9 * n.isqrt(), random)
}

/// A row that touches the whole mesh, and a further vertex that has no other neighbour.
pub fn dense_row(n: usize, random: &mut Random) -> Pattern {
    let mut matrix = mesh(n, random);
    let row = matrix.add_vertex(0..n);
    matrix.add_vertex([row]);
    matrix
}

/// A large mesh and a small one, which fall apart without their common dense row.
pub fn tied_meshes(n: usize, random: &mut Random) -> Pattern {
    let mut matrix = mesh(n - n / 5, random).beside(&mesh(n / 5, random));
    matrix.add_vertex(0..n);
    matrix
}

/// Bilinear quadrilaterals, periodic in both directions.
pub fn torus(n: usize, _: &mut Random) -> Pattern {
    let side = side(n, 2);
    let rows: Vec<Vec<_>> =
        (0..=side).map(|y| (0..=side).map(|x| y % side * side + x % side).collect()).collect();
    Pattern::assembled(&quadrilaterals(&rows))
}

/// A surface of high genus: two copies of a sheet with square holes, sewn together along all their borders.
pub fn handles(n: usize, _: &mut Random) -> Pattern {
    const PERIOD: usize = 30;
    const HOLE: usize = 6;
    const INNER_DEGREE: usize = 6;
    let side = side(n / 2, 2);
    let mut full = Pattern::grid(&[side, side]);
    for corners in quadrilaterals(&numbered_rows(0, side, side)) {
        full.join(corners[0], corners[2]);
    }
    let is_in_hole = |v: usize| [v / side, v % side].iter().all(|place| place % PERIOD >= PERIOD - HOLE);
    let mut sheet = full.restricted(|v| !is_in_hole(v));
    let mut both = sheet.clone().beside(&sheet);
    for (v, neighbours) in sheet.neighbours().iter().enumerate() {
        if neighbours.len() < INNER_DEGREE {
            both.join(v, sheet.vertex_count() + v);
        }
    }
    both
}

/// A plate of quadrilaterals with four upright ribs in each direction, each a tenth as high as the plate is wide.
pub fn ribbed_plate(n: usize, _: &mut Random) -> Pattern {
    // The ribs add 8/10 to the plate's nodes.
    let side = side(n * 10 / 18, 2);
    let plate = numbered_rows(0, side, side);
    let mut matrix = Pattern::assembled(&quadrilaterals(&plate));
    for place in (1..=4).map(|rib| rib * side / 5) {
        let column = plate.iter().map(|row| row[place]).collect();
        for foot in [plate[place].clone(), column] {
            let mut rib = vec![foot];
            rib.extend(numbered_rows(matrix.vertex_count(), (side / 10).max(1), side));
            quadrilaterals(&rib).iter().for_each(|corners| matrix.couple(corners));
        }
    }
    matrix
}

pub fn random_weights(n: usize, random: &mut Random) -> Pattern {
    mesh(n, random).with_weights(|_| random.between(1, 3) as u64)
}

/// The first fiftieth of the vertices, which lie along one border, weigh 8.
pub fn heavy_corner(n: usize, random: &mut Random) -> Pattern {
    mesh(n, random).with_weights(|v| if v < n / 50 { 8 } else { 1 })
}

/// Quadratic triangles, of whose entries one in twenty happens to be zero and is not stored.
pub fn dropped_zeros(n: usize, random: &mut Random) -> Pattern {
    Lagrange::new(&triangles(n / 4, random), 2).matrix().thinned(0.95, random)
}

pub fn stokes(n: usize, random: &mut Random) -> Pattern {
    // A corner brings four nodes with two velocities each, and a pressure.
    elements::stokes(&triangles(n / 9, random), 2)
}

/// Tensor-product B-splines, of which four by four overlap on each cell.
pub fn cubic_splines(n: usize, _: &mut Random) -> Pattern {
    let side = side(n / 2, 2);
    let mut matrix = Pattern::empty(0);
    for rows in numbered_rows(0, side, side).windows(4) {
        for x in 0..=side - 4 {
            matrix.couple(&rows.iter().flat_map(|row| &row[x..x + 4]).copied().collect::<Vec<_>>());
        }
    }
    matrix
}

/// The stencils of a meshless method: twelve points, with the centre.
pub fn nearest(n: usize, random: &mut Random) -> Pattern {
    Pattern::nearest::<2>(n, 11, random)
}

/// `count` rows of `length` nodes, numbered from `first`.
fn numbered_rows(first: usize, count: usize, length: usize) -> Vec<Vec<usize>> {
    (0..count).map(|row| (0..length).map(|column| first + row * length + column).collect()).collect()
}

/// The cells between rows of nodes, each by its corners in cyclic order.
fn quadrilaterals(rows: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut cells = Vec::new();
    for (lower, upper) in rows.iter().zip(&rows[1..]) {
        cells.extend((1..lower.len()).map(|x| vec![lower[x - 1], lower[x], upper[x], upper[x - 1]]));
    }
    cells
}
