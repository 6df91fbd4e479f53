//! Finite elements, stencils and particles in three dimensions.

use super::elements::{self, Cells, Lagrange, tetrahedra, unknowns_at};
use super::{Pattern, Random, side};

/// Irregular tetrahedra in a cube, with about so many corners.
fn mesh(corners: usize, random: &mut Random) -> Cells {
    let side = side(corners, 3);
    let rank = random.permutation(side.pow(3));
    tetrahedra([side; 3], |v| rank[v])
}

pub fn linear(n: usize, random: &mut Random) -> Pattern {
    Pattern::assembled(&mesh(n, random))
}

pub fn quadratic(n: usize, random: &mut Random) -> Pattern {
    Lagrange::new(&mesh(n / 8, random), 2).matrix()
}

pub fn dirichlet(n: usize, random: &mut Random) -> Pattern {
    Lagrange::new(&mesh(n / 7, random), 2).dirichlet_matrix()
}

pub fn cubic(n: usize, random: &mut Random) -> Pattern {
    Lagrange::new(&mesh(n / 25, random), 3).matrix()
}

/// Regular quadratic tetrahedra in a slab that is two cells thick. Three layers of nodes lie inside it.
pub fn thin(n: usize, _: &mut Random) -> Pattern {
    let side = side(n / 12, 2);
    Lagrange::new(&tetrahedra([3, side, side], |v| v), 2).dirichlet_matrix()
}

pub fn stokes(n: usize, random: &mut Random) -> Pattern {
    elements::stokes(&mesh(n / 20, random), 3)
}

pub fn trilinear_bricks(n: usize, _: &mut Random) -> Pattern {
    bricks(n, 1, 1)
}

/// Quadratic bricks, with three displacements at each node.
pub fn elasticity(n: usize, _: &mut Random) -> Pattern {
    bricks(n / 120, 2, 3)
}

pub fn quartic_bricks(n: usize, _: &mut Random) -> Pattern {
    bricks(n / 160, 4, 1)
}

pub fn seven_point(n: usize, random: &mut Random) -> Pattern {
    Pattern::grid(&[side(n, 3); 3]).with_weights(|_| random.between(1, 3) as u64)
}

/// Each particle acts on its eleven nearest.
pub fn particles(n: usize, random: &mut Random) -> Pattern {
    Pattern::nearest::<3>(n, 11, random)
}

/// A cube of about `count` hexahedra of some degree, with so many unknowns at each node.
fn bricks(count: usize, degree: usize, unknowns: usize) -> Pattern {
    let bricks_along = side(count, 3);
    let nodes_along = bricks_along * degree + 1;
    // The nodes of a cube with `length` of them along each edge, at intervals of `step`.
    let block = |length: usize, step: usize| {
        let place = move |i: usize| [i / length / length, i / length % length, i % length];
        (0..length.pow(3)).map(place).map(move |[z, y, x]| step * ((z * nodes_along + y) * nodes_along + x))
    };
    let mut matrix = Pattern::empty(0);
    for origin in block(bricks_along, degree) {
        let nodes: Vec<_> = block(degree + 1, 1).map(|offset| origin + offset).collect();
        matrix.couple(&unknowns_at(&nodes, unknowns));
    }
    matrix
}
