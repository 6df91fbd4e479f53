//! What the name of an Abaqus element type tells: a family, a number, then options, as in `C3D20RH`.

use crate::formats::mesh::shape::Shape;

/// Families whose number counts the nodes.
const SOLIDS: &[&str] =
    &["C3D", "DC3D", "DCC3D", "AC3D", "EC3D", "EMC3D", "FC3D", "Q3D", "COH3D", "GK3D", "SC", "CSS"];
const SURFACES: &[&str] = &[
    "CPS", "CPE", "CPEG", "CAX", "CGAX", "DC2D", "DCC2D", "DCAX", "DCCAX", "AC2D", "ACAX", "EMC2D", "COH2D",
    "COHAX", "GKPS", "GKPE", "GKAX", "CINPE", "CINPS", "CINAX", "WARP2D", "S", "DS", "STRI", "M3D", "SFM3D",
    "R3D", "F3D",
];
const LINES: &[&str] =
    &["T2D", "T3D", "DC1D", "DCC1D", "AC1D", "R2D", "RB2D", "RB3D", "RAX", "F2D", "FAX", "CONN2D", "CONN3D"];
/// Families whose number ends in the order. Only order 2 has a third node.
const BEAMS: &[&str] = &["B", "PIPE", "ELBOW", "SAX", "DSAX", "MAX", "MGAX", "SFMAX"];

const ONE_NODE: &[&str] =
    &["MASS", "ROTARYI", "HEATCAP", "SPRING1", "DASHPOT1", "DCOUP2D", "DCOUP3D", "PC3D"];
const TWO_NODES: &[&str] = &["SPRING", "DASHPOT", "GAP", "DGAP", "FRAME", "JOINT"];

#[derive(Clone, Copy)]
pub(super) struct ElementType {
    pub(super) shape: Shape,
    pub(super) nodes: usize,
}

impl ElementType {
    /// `name` is in upper case.
    pub(super) fn named(name: &str) -> Option<Self> {
        let (shape, nodes) = if ONE_NODE.contains(&name) {
            (Shape::Point, 1)
        } else if TWO_NODES.iter().any(|family| name.starts_with(family)) {
            (Shape::Line, 2)
        } else if name == "STRI65" {
            (Shape::Triangle, 6)
        } else if let Some(nodes) = number(name, SOLIDS) {
            (solid(nodes)?, nodes)
        } else if let Some(nodes) = number(name, SURFACES) {
            (surface(nodes)?, nodes)
        } else if let Some(nodes @ (2 | 3)) = number(name, LINES) {
            (Shape::Line, nodes)
        } else {
            (Shape::Line, if number(name, BEAMS)? % 10 == 2 { 3 } else { 2 })
        };
        Some(Self { shape, nodes })
    }

    /// Whether the node at `position` is a corner. A line lists its middle node between its ends.
    pub(super) fn is_corner(self, position: usize) -> bool {
        match self.shape {
            Shape::Line => position == 0 || position == self.nodes - 1,
            shape => position < shape.corners(),
        }
    }
}

/// The number that follows one of `families`.
fn number(name: &str, families: &[&str]) -> Option<usize> {
    let digits = |rest: &str| rest.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok();
    families.iter().find_map(|family| digits(name.strip_prefix(family)?))
}

fn solid(nodes: usize) -> Option<Shape> {
    match nodes {
        4 | 10 => Some(Shape::Tetrahedron),
        5 | 13 => Some(Shape::Pyramid),
        6 | 12 | 15 => Some(Shape::Prism),
        8 | 20 | 27 => Some(Shape::Hexahedron),
        _ => None,
    }
}

fn surface(nodes: usize) -> Option<Shape> {
    match nodes {
        3 | 6 => Some(Shape::Triangle),
        4 | 8 | 9 => Some(Shape::Quadrilateral),
        _ => None,
    }
}
