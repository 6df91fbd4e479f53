//! The patterns of finite-element matrices, as graphs on their unknowns.

use anyhow::Result;
use plansep::{Graph, Vertex};

use crate::corpus::is_trial;
use crate::zoo::kinds::Pattern;

const TRIAL_CUBE: u32 = 4;
/// The unknowns at a node of a vector problem.
const COMPONENTS: u32 = 3;
/// A graph is a mesh if at least this share of its faces are elements.
const LEAST_ELEMENT_SHARE: f64 = 0.9;

/// Triangles and quadrilaterals, each by its corners in cyclic order.
pub struct Mesh<'a> {
    graph: &'a Graph,
    elements: Vec<Vec<Vertex>>,
}

impl<'a> Mesh<'a> {
    /// The faces of three or four corners, if the graph is planar and nearly all its faces are such.
    pub fn of(graph: &'a Graph) -> Option<Self> {
        let embedding = plansep::embed(graph).ok()?;
        let faces = embedding.faces();
        let elements: Vec<Vec<Vertex>> = (faces.iter().map(|face| faces.boundary(face)))
            .filter(|boundary| matches!(boundary.len(), 3 | 4))
            .map(|boundary| boundary.iter().map(|&dart| embedding.graph().head(dart)).collect())
            .collect();
        let is_mesh = elements.len() as f64 >= LEAST_ELEMENT_SHARE * faces.count() as f64;
        is_mesh.then_some(Self { graph, elements })
    }

    /// With one unknown at each corner. Of quadrilaterals, that has both diagonals of each.
    pub fn linear(&self) -> Result<Graph> {
        self.assemble(self.graph.vertex_count(), <[Vertex]>::to_vec)
    }

    /// With a node in the middle of each side, numbered after the corners.
    pub fn quadratic(&self) -> Result<Graph> {
        let corner_count = self.graph.vertex_count();
        let mut sides: Vec<[Vertex; 2]> = self.graph.edges().collect();
        sides.sort_unstable();
        let middle = |u: Vertex, v: Vertex| {
            let side = sides.partition_point(|side| *side < [u.min(v), u.max(v)]);
            Vertex::new((corner_count + side) as u32)
        };
        let nodes = |corners: &[Vertex]| {
            let following = corners.iter().cycle().skip(1);
            corners.iter().zip(following).flat_map(|(&u, &v)| [u, middle(u, v)]).collect()
        };
        self.assemble(corner_count + sides.len(), nodes)
    }

    /// With several unknowns at each corner, numbered side by side.
    pub fn vector(&self) -> Result<Graph> {
        let at_corner = |v: &Vertex| v.number() * COMPONENTS..(v.number() + 1) * COMPONENTS;
        let unknowns = |corners: &[Vertex]| corners.iter().flat_map(at_corner).map(Vertex::new).collect();
        self.assemble(self.graph.vertex_count() * COMPONENTS as usize, unknowns)
    }

    /// Couples every two unknowns of an element. Each edge is an element too, as some lie on no other.
    fn assemble(&self, n: usize, unknowns: impl Fn(&[Vertex]) -> Vec<Vertex>) -> Result<Graph> {
        let mut matrix = Pattern::empty(n);
        let mut couple = |corners: &[Vertex]| {
            matrix.couple(&unknowns(corners).iter().map(|v| v.index()).collect::<Vec<_>>());
        };
        self.elements.iter().for_each(|corners| couple(corners));
        self.graph.edges().for_each(|ends| couple(&ends));
        Ok(matrix.into_graph()?)
    }
}

/// With `rows` more unknowns, each coupled to all of the graph's, as a constraint on their mean is.
pub fn with_dense_rows(graph: &Graph, rows: usize) -> Result<Graph> {
    let n = graph.vertex_count();
    let mut edges: Vec<_> = graph.edges().collect();
    for row in n..n + rows {
        edges.extend(graph.vertices().map(|v| [v, Vertex::new(row as u32)]));
    }
    Ok(Graph::from_edges(n + rows, &edges)?.0)
}

/// The seven-point stencil on a cube with `side` points along each edge, or fewer in a trial.
pub fn cube(side: u32) -> Result<Graph> {
    let side = if is_trial() { side.min(TRIAL_CUBE) } else { side };
    Ok(Pattern::grid(&[side as usize; 3]).into_graph()?)
}

#[cfg(test)]
mod tests {
    use plansep::generate::{Family, generate};

    use super::*;

    fn size(graph: Graph) -> (usize, usize) {
        (graph.vertex_count(), graph.edge_count())
    }

    #[test]
    fn the_matrices_have_the_entries_of_their_elements() {
        let grid = generate(Family::Grid, 36, 0).unwrap().graph;
        let (corners, sides, cells, inner_sides) = (36, 60, 25, 40);
        let mesh = Mesh::of(&grid).unwrap();
        // Eight nodes make 28 pairs, and two cells share the three pairs of the side between them.
        assert_eq!(size(mesh.quadratic().unwrap()), (corners + sides, 28 * cells - 3 * inner_sides));
        assert_eq!(size(mesh.vector().unwrap()), (3 * corners, 3 * corners + 9 * (sides + 2 * cells)));
        assert_eq!(size(mesh.linear().unwrap()), (corners, sides + 2 * cells));
        assert_eq!(size(with_dense_rows(&grid, 3).unwrap()), (corners + 3, sides + 3 * corners));
        assert_eq!(size(cube(4).unwrap()), (64, 3 * 16 * 3));
        assert!(Mesh::of(&generate(Family::Cycle, 36, 0).unwrap().graph).is_none());
    }
}
