//! A permutation of the vertices, kept with its inverse.

use crate::ids::NONE;
use crate::{Error, Vertex};

/// The order in which vertices are eliminated. Positions count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EliminationOrder {
    vertex_at: Vec<Vertex>,
    position_of: Vec<u32>,
}

impl EliminationOrder {
    /// The order that eliminates `vertices` one after the other. They must be 0 to n − 1, each once.
    pub fn from_vertices_by_position(vertices: Vec<Vertex>) -> Result<Self, Error> {
        if let Some(&stranger) = vertices.iter().find(|v| v.index() >= vertices.len()) {
            return Err(Error::NoSuchVertex(stranger));
        }
        let order = Self::trusted(vertices);
        let distinct = order.position_of.iter().filter(|&&position| position != NONE).count();
        Error::check_length("distinct vertices", order.vertex_at.len(), distinct).map(|()| order)
    }

    pub(super) fn trusted(vertex_at: Vec<Vertex>) -> Self {
        let mut position_of = vec![NONE; vertex_at.len()];
        vertex_at.iter().zip(0..).for_each(|(&v, position)| position_of[v] = position);
        Self { vertex_at, position_of }
    }

    /// The vertex that is eliminated at `position`.
    #[inline]
    pub fn vertex_at(&self, position: usize) -> Vertex {
        self.vertex_at[position]
    }

    /// The position at which `v` is eliminated.
    #[inline]
    pub fn position_of(&self, v: Vertex) -> usize {
        self.position_of[v] as usize
    }

    /// All vertices, first to last: METIS's `perm`, and the `p` of `A[p][:, p]`.
    pub fn vertices_by_position(&self) -> &[Vertex] {
        &self.vertex_at
    }

    /// Each vertex's position: METIS's `iperm`.
    pub fn positions_by_vertex(&self) -> &[u32] {
        &self.position_of
    }
}
