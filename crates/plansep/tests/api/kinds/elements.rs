//! Meshes of triangles and tetrahedra, and Lagrange elements on them.

use std::collections::BTreeMap;

use plansep::generate::{Family, generate};

use super::{Pattern, Random};

/// Each cell by its corners, or each element by its nodes or its unknowns.
pub type Cells = Vec<Vec<usize>>;

/// The Delaunay triangles of `n` random points in a square, which are numbered in rows, as by a mesher.
pub fn triangles(n: usize, random: &mut Random) -> Cells {
    let mesh =
        generate(Family::Delaunay, n, random.seed()).expect("the size is within the generator's limit");
    let points = mesh.coordinates.expect("a Delaunay mesh has its points");
    let rows = n.isqrt() as f64;
    let mut by_row: Vec<_> = (0..n).collect();
    by_row.sort_by_key(|&v| ((points[v][1] * rows) as usize, (points[v][0] * n as f64) as usize));
    let mut number_of = vec![0; n];
    by_row.iter().enumerate().for_each(|(number, &v)| number_of[v] = number);

    let embedding = plansep::embed(&mesh.graph).expect("a Delaunay mesh is planar");
    let faces = embedding.faces();
    (faces.iter().map(|face| faces.boundary(face)))
        .filter(|boundary| boundary.len() == 3)
        .map(|boundary| {
            boundary.iter().map(|&dart| number_of[embedding.graph().head(dart).index()]).collect()
        })
        .collect()
}

/// Cuts each cube of a box of points into six tetrahedra.
///
/// Each cube and each square is coned from its corner of least `rank`, so two cubes agree on the square between them.
/// Random ranks make the mesh irregular.
pub fn tetrahedra(shape: [usize; 3], rank: impl Fn(usize) -> usize) -> Cells {
    let strides = [1, shape[0], shape[0] * shape[1]];
    let starts_cube = |v: &usize| (0..3).all(|axis| v / strides[axis] % shape[axis] + 1 < shape[axis]);
    let mut cells = Vec::new();
    for origin in (0..shape.iter().product()).filter(starts_cube) {
        // A corner of the cube has a bit for each axis.
        let point =
            |corner: usize| origin + (0..3).map(|axis| (corner >> axis & 1) * strides[axis]).sum::<usize>();
        let least = |corners: &[usize]| {
            corners.iter().copied().min_by_key(|&corner| rank(point(corner))).unwrap_or(0)
        };
        let apex = least(&[0, 1, 2, 3, 4, 5, 6, 7]);
        for [across, a, b] in [[1, 2, 4], [2, 4, 1], [4, 1, 2]] {
            // The square lies opposite the apex, and spans the axes `a` and `b`.
            let start = apex ^ across;
            let first = least(&[start, start ^ a, start ^ b, start ^ a ^ b]);
            let opposite = first ^ a ^ b;
            for third in [first ^ a, first ^ b] {
                cells.push([apex, first, third, opposite].map(point).to_vec());
            }
        }
    }
    cells
}

/// The nodes of Lagrange elements of some degree.
///
/// A node is the mean of so many corners of a cell, which need not differ. Cells that share those share the node.
pub struct Lagrange {
    /// Each cell's nodes.
    elements: Cells,
    is_on_boundary: Vec<bool>,
}

impl Lagrange {
    pub fn new(cells: &Cells, degree: usize) -> Self {
        let mut nodes: Vec<_> = cells.iter().flat_map(|corners| multisets(corners, degree)).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let nodes_on = |corners: &Vec<usize>| -> Vec<usize> {
            multisets(corners, degree)
                .iter()
                .map(|node| nodes.partition_point(|other| other < node))
                .collect()
        };
        let mut is_on_boundary = vec![false; nodes.len()];
        outer_facets(cells).iter().flat_map(nodes_on).for_each(|node| is_on_boundary[node] = true);
        Self { elements: cells.iter().map(nodes_on).collect(), is_on_boundary }
    }

    pub fn matrix(&self) -> Pattern {
        Pattern::assembled(&self.elements)
    }

    /// A Dirichlet condition fixes the values on the boundary, so their rows are gone.
    pub fn dirichlet_matrix(&self) -> Pattern {
        self.matrix().restricted(|node| !self.is_on_boundary[node])
    }
}

/// Taylor-Hood elements: quadratic velocities, and after them a pressure at each corner. The walls fix the velocity.
pub fn stokes(cells: &Cells, dimensions: usize) -> Pattern {
    let Lagrange { elements, is_on_boundary } = Lagrange::new(cells, 2);
    let velocities = dimensions * is_on_boundary.len();
    let mut matrix = Pattern::empty(0);
    for (nodes, corners) in elements.iter().zip(cells) {
        let mut unknowns = unknowns_at(nodes, dimensions);
        unknowns.extend(corners.iter().map(|corner| velocities + corner));
        matrix.couple(&unknowns);
    }
    matrix.restricted(|unknown| unknown >= velocities || !is_on_boundary[unknown / dimensions])
}

/// Each node has `count` unknowns, which are numbered side by side.
pub fn unknowns_at(nodes: &[usize], count: usize) -> Vec<usize> {
    nodes.iter().flat_map(|node| node * count..(node + 1) * count).collect()
}

/// Every way to take `size` of the corners, with repeats. Each is sorted.
fn multisets(corners: &[usize], size: usize) -> Vec<Vec<usize>> {
    let mut sets = vec![Vec::new()];
    for _ in 0..size {
        let mut longer = Vec::new();
        for set in &sets {
            let allowed = corners.iter().filter(|&corner| set.last().is_none_or(|last| last <= corner));
            longer.extend(allowed.map(|&corner| [set.as_slice(), &[corner]].concat()));
        }
        sets = longer;
    }
    sets
}

/// The sides of triangles, or the faces of tetrahedra, that belong to one cell only.
fn outer_facets(cells: &Cells) -> Cells {
    let mut uses = BTreeMap::<Vec<usize>, usize>::new();
    for corners in cells {
        for left_out in corners {
            let mut facet: Vec<_> = corners.iter().copied().filter(|corner| corner != left_out).collect();
            facet.sort_unstable();
            *uses.entry(facet).or_default() += 1;
        }
    }
    uses.into_iter().filter(|&(_, count)| count == 1).map(|(facet, _)| facet).collect()
}
