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

    /// [`vertices_by_position`](Self::vertices_by_position) as plain integers, for a solver.
    ///
    /// Fails only if the type is too narrow, which none of 32 bits or more is.
    ///
    /// ```
    /// let graph = plansep::Graph::from_pattern(&[0, 2, 2, 2], &[1, 2])?;
    /// let order = plansep::order(&graph, &Default::default()).order;
    /// let (forward, inverse) = (order.permutation::<usize>()?, order.inverse_permutation::<usize>()?);
    /// assert!((0..3).all(|v| forward[inverse[v]] == v));
    /// # Ok::<(), plansep::Error>(())
    /// ```
    pub fn permutation<I: TryFrom<u32>>(&self) -> Result<Vec<I>, Error> {
        self.vertex_at.iter().map(|v| converted(v.number())).collect()
    }

    /// [`positions_by_vertex`](Self::positions_by_vertex) as plain integers. Fails as
    /// [`permutation`](Self::permutation) does.
    pub fn inverse_permutation<I: TryFrom<u32>>(&self) -> Result<Vec<I>, Error> {
        self.position_of.iter().map(|&position| converted(position)).collect()
    }
}

fn converted<I: TryFrom<u32>>(number: u32) -> Result<I, Error> {
    I::try_from(number).map_err(|_| Error::NarrowType { name: std::any::type_name::<I>(), number })
}
