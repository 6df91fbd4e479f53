//! What can be separated: an embedding, or any graph.

use std::borrow::Cow;

use crate::{Adjacency, Embedding, Error, Graph};

/// An [`Embedding`], a [`Graph`] or an [`Adjacency`].
///
/// The tree methods embed a graph first, and fail with [`Error::NotPlanar`] if they cannot.
/// [`Method::Small`](super::Method::Small) needs no embedding. It finds a balanced separator of any graph, with a
/// bound on its size if that is planar.
pub trait Separable: sealed::Sealed {}

impl Separable for Embedding {}
impl Separable for Graph {}
impl Separable for Adjacency<'_> {}

pub(super) mod sealed {
    use super::{Adjacency, Cow, Embedding, Error, Graph};

    pub trait Sealed {
        fn as_adjacency(&self) -> Cow<'_, Adjacency<'_>>;
        fn as_graph(&self) -> Cow<'_, Graph>;
        fn as_embedding(&self) -> Result<Cow<'_, Embedding>, Error> {
            crate::embed(&self.as_graph()).map(Cow::Owned)
        }
    }
}

impl sealed::Sealed for Embedding {
    fn as_adjacency(&self) -> Cow<'_, Adjacency<'_>> {
        self.graph.as_adjacency()
    }

    fn as_graph(&self) -> Cow<'_, Graph> {
        Cow::Borrowed(&self.graph)
    }

    fn as_embedding(&self) -> Result<Cow<'_, Embedding>, Error> {
        Ok(Cow::Borrowed(self))
    }
}

impl sealed::Sealed for Graph {
    fn as_adjacency(&self) -> Cow<'_, Adjacency<'_>> {
        Cow::Owned(self.into())
    }

    fn as_graph(&self) -> Cow<'_, Graph> {
        Cow::Borrowed(self)
    }
}

impl sealed::Sealed for Adjacency<'_> {
    fn as_adjacency(&self) -> Cow<'_, Adjacency<'_>> {
        Cow::Borrowed(self)
    }

    fn as_graph(&self) -> Cow<'_, Graph> {
        Cow::Owned(self.to_graph())
    }
}
