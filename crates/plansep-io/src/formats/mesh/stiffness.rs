//! The pattern of a mesh's stiffness matrix, in which every two corners of an element are coupled.

use plansep::{Graph, Vertex};

use super::elements::{Element, Elements};
use super::incidence::CornerSets;
use crate::error::Fault;

/// What the user is told when the matrix has more entries than the mesh has sides.
pub const STIFFNESS_NOTE: &str =
    "the order and its fill are for the stiffness matrix, which couples every two corners of an element";

/// Elements of up to so many corners have no pair that is not a side.
const TRIANGLE_CORNERS: usize = 3;
const TETRAHEDRON_CORNERS: usize = 4;
/// The pairs that each corner of an element pays for, which keeps the matrix linear in the size of the file.
const PAIRS_PER_CORNER: usize = 32;
/// The pairs allowed beyond those, for a few large polygons such as the lids of a cylinder.
const SPARE_PAIRS: usize = 5_000_000;

impl Elements {
    /// The pattern, unless it is that of the `sides`.
    pub(crate) fn stiffness(self, sides: &Graph) -> Result<Option<Graph>, Fault> {
        let mut cliques = Cliques::default();
        for element in self.iter() {
            match element {
                Element::Solid { corners, .. } if corners <= TETRAHEDRON_CORNERS => {}
                _ => cliques.add(element.corners()),
            }
        }
        drop(self);
        cliques.joined_with(sides)
    }
}

/// The pattern for the `faces` that [`graph_of_faces`](super::faces::graph_of_faces) made `sides` of, unless it is
/// the same.
pub fn stiffness_of_faces<'a>(
    sides: &Graph,
    faces: impl IntoIterator<Item = &'a [Vertex]>,
) -> Result<Option<Graph>, Fault> {
    let mut cliques = Cliques::default();
    faces.into_iter().for_each(|corners| cliques.add(corners));
    cliques.joined_with(sides)
}

/// The distinct corners of each element that is more than its sides.
#[derive(Default)]
struct Cliques(CornerSets);

impl Cliques {
    fn add(&mut self, corners: &[Vertex]) {
        if corners.len() > TRIANGLE_CORNERS {
            self.0.add(corners);
        }
    }

    fn check_size(&self, sides: &Graph) -> Result<(), Fault> {
        let sizes = || (0..self.0.count()).map(|clique| self.0.get(clique).len());
        let pairs = sizes().fold(0usize, |sum, size| sum.saturating_add(size.saturating_mul(size - 1) / 2));
        let in_proportion = SPARE_PAIRS.saturating_add(PAIRS_PER_CORNER.saturating_mul(sizes().sum()));
        let limit = in_proportion.min(Graph::MAX_EDGES - sides.edge_count());
        if pairs <= limit {
            return Ok(());
        }
        let largest = sizes().max().unwrap_or(0);
        Err(Fault::new(format!(
            "the stiffness matrix would couple {pairs} pairs of corners, and the limit for this mesh is {limit}; \
            its largest element has {largest} corners, so split such elements, or order the graph of the sides"
        )))
    }

    /// The graph of the cliques and the `sides`, with sorted lists, unless the cliques add nothing.
    fn joined_with(self, sides: &Graph) -> Result<Option<Graph>, Fault> {
        if self.0.count() == 0 {
            return Ok(None);
        }
        self.check_size(sides)?;
        let incidence = self.0.by_vertex(sides.vertex_count());
        let (mut offsets, mut neighbours) = (vec![0], Vec::new());
        let mut last_listed_by: Vec<Vertex> = sides.vertices().collect();
        for v in sides.vertices() {
            plansep::unstable::checkpoint();
            let start = neighbours.len();
            last_listed_by[v] = v;
            let own = incidence.at(v);
            for &u in own.iter().flat_map(|&clique| self.0.get(clique as usize)).chain(sides.neighbours(v)) {
                if std::mem::replace(&mut last_listed_by[u], v) != v {
                    neighbours.push(u);
                }
            }
            neighbours[start..].sort_unstable();
            offsets.push(neighbours.len() as u32);
        }
        if neighbours.len() == sides.dart_count() {
            return Ok(None);
        }
        drop((self, incidence));
        Ok(Some(Graph::from_adjacency(offsets, neighbours)?.0))
    }
}
