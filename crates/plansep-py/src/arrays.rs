//! Between NumPy arrays and vectors. Input is copied, as the caller may change it while the work goes on.

use std::convert::Infallible;

use numpy::{Element, PyArray1, PyReadonlyArray1};
use plansep::Vertex;
use pyo3::prelude::*;

/// A vector that reaches Python as an array, without a copy.
pub(crate) struct Array<T>(pub(crate) Vec<T>);

impl<'py, T: Element> IntoPyObject<'py> for Array<T> {
    type Target = PyArray1<T>;
    type Output = Bound<'py, PyArray1<T>>;
    type Error = Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Infallible> {
        Ok(PyArray1::from_vec(py, self.0))
    }
}

impl<T> FromIterator<T> for Array<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(Vec::from_iter(items))
    }
}

/// Vertex numbers, in the type that NumPy indexes with.
pub(crate) type Numbers = Array<i64>;

pub(crate) fn numbers<'a>(vertices: impl IntoIterator<Item = &'a Vertex>) -> Numbers {
    vertices.into_iter().map(|v| v.number().into()).collect()
}

/// Each vertex's parent, or -1.
pub(crate) fn parents(parents: impl Iterator<Item = Option<Vertex>>) -> Numbers {
    parents.map(|parent| parent.map_or(-1, |v| v.number().into())).collect()
}

/// Indices in either of SciPy's types.
#[derive(FromPyObject)]
pub(crate) enum Indices<'py> {
    Narrow(PyReadonlyArray1<'py, i32>),
    Wide(PyReadonlyArray1<'py, i64>),
}

impl Indices<'_> {
    /// An index that does not fit becomes one that no graph has, for the library to refuse.
    pub(crate) fn copy<T>(&self, wrap: impl Fn(u32) -> T) -> PyResult<Vec<T>> {
        let narrow = |index: i64| wrap(u32::try_from(index).unwrap_or(u32::MAX));
        Ok(match self {
            Self::Narrow(array) => array.as_slice()?.iter().map(|&index| narrow(index.into())).collect(),
            Self::Wide(array) => array.as_slice()?.iter().map(|&index| narrow(index)).collect(),
        })
    }

    /// The ends of edges, two by two.
    pub(crate) fn pairs(&self) -> PyResult<Vec<[Vertex; 2]>> {
        Ok(self.copy(Vertex::new)?.as_chunks().0.to_vec())
    }
}
