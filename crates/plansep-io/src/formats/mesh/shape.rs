//! The shapes of elements. Every format here numbers their corners alike, up to a mirror image.

use plansep::Vertex;

use super::Mesh;

/// The edges of a tetrahedron, as positions among its corners.
const TETRAHEDRON: &[[usize; 2]] = &[[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];
const PYRAMID: &[[usize; 2]] = &[[0, 1], [1, 2], [2, 3], [3, 0], [0, 4], [1, 4], [2, 4], [3, 4]];
const PRISM: &[[usize; 2]] = &[[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3], [0, 3], [1, 4], [2, 5]];
const HEXAHEDRON: &[[usize; 2]] =
    &[[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 7], [7, 4], [0, 4], [1, 5], [2, 6], [3, 7]];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// No part of the graph.
    Point,
    Line,
    Triangle,
    Quadrilateral,
    Tetrahedron,
    Pyramid,
    Prism,
    Hexahedron,
}

impl Shape {
    pub(super) fn corners(self) -> usize {
        match self {
            Self::Point => 0,
            Self::Line => 2,
            Self::Triangle => 3,
            Self::Quadrilateral | Self::Tetrahedron => 4,
            Self::Pyramid => 5,
            Self::Prism => 6,
            Self::Hexahedron => 8,
        }
    }
}

impl Mesh {
    /// Adds an element whose `nodes` begin with all its corners.
    #[inline]
    pub(super) fn element(&mut self, shape: Shape, nodes: &[Vertex]) {
        let corners = &nodes[..shape.corners()];
        match shape {
            Shape::Point => self.spot(nodes.first().copied()),
            Shape::Line | Shape::Triangle | Shape::Quadrilateral => self.face(corners),
            Shape::Tetrahedron => self.solid(corners, TETRAHEDRON),
            Shape::Pyramid => self.solid(corners, PYRAMID),
            Shape::Prism => self.solid(corners, PRISM),
            Shape::Hexahedron => self.solid(corners, HEXAHEDRON),
        }
    }
}
