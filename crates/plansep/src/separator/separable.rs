//! What can be separated: an embedding, or any graph.

use std::borrow::Cow;

use super::Method;
use crate::{Embedding, Error, Graph};

/// An [`Embedding`] or a [`Graph`].
///
/// A graph is embedded where that is needed. If it is not planar, [`Method::Small`] still finds a balanced separator,
/// with no bound on its size, and the tree methods fail with [`Error::NotPlanar`].
pub trait Separable: sealed::Sealed {}

impl Separable for Embedding {}
impl Separable for Graph {}

pub(super) mod sealed {
    pub trait Sealed {
        fn prepare(&self, method: super::Method) -> Result<super::Prepared<'_>, crate::Error>;
    }
}

/// A graph, and whether its lists are known to be clockwise.
pub struct Prepared<'a> {
    pub(super) graph: Cow<'a, Graph>,
    pub(super) component_count: usize,
    pub(super) embedded: bool,
}

impl Prepared<'_> {
    /// A subgraph of an embedding is one.
    pub(super) fn of_piece(graph: Graph, embedded: bool) -> Self {
        Self { component_count: graph.components().count, graph: Cow::Owned(graph), embedded }
    }
}

impl sealed::Sealed for Embedding {
    fn prepare(&self, _: Method) -> Result<Prepared<'_>, Error> {
        Ok(Prepared {
            graph: Cow::Borrowed(&self.graph),
            component_count: self.component_count,
            embedded: true,
        })
    }
}

impl sealed::Sealed for Graph {
    fn prepare(&self, method: Method) -> Result<Prepared<'_>, Error> {
        if method == Method::Small {
            let component_count = self.components().count;
            return Ok(Prepared { graph: Cow::Borrowed(self), component_count, embedded: false });
        }
        let Embedding { graph, component_count } = crate::embed(self)?;
        Ok(Prepared { graph: Cow::Owned(graph), component_count, embedded: true })
    }
}
