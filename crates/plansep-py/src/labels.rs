//! Distance, reachability and route labels, and their file.

use std::path::PathBuf;
use std::sync::Arc;

use plansep::Vertex;
use plansep::paths::{self, LabelKind};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::arrays::{Array, Indices, Numbers, numbers};
use crate::files::{Names, save};
use crate::refusal::Refusal;
use crate::worker;

const QUERIES_PER_TASK: usize = 1024;

#[pyclass(frozen, module = "plansep._native")]
pub(crate) struct Labels {
    labels: Arc<paths::Labels>,
    #[pyo3(get)]
    kind: &'static str,
    #[pyo3(get)]
    mean_entries: f64,
    #[pyo3(get)]
    max_entries: usize,
    #[pyo3(get)]
    max_bits: usize,
}

impl From<paths::Labels> for Labels {
    fn from(labels: paths::Labels) -> Self {
        Self {
            kind: match labels.kind() {
                LabelKind::Reach => "reach",
                LabelKind::Route => "route",
                _ => "distance",
            },
            mean_entries: labels.mean_entries(),
            max_entries: labels.max_entries(),
            max_bits: labels.max_bits(),
            labels: Arc::new(labels),
        }
    }
}

#[pymethods]
impl Labels {
    /// With the names and the decimal places.
    #[staticmethod]
    fn load(py: Python, path: PathBuf) -> PyResult<(Self, Names, u32)> {
        worker::run(py, move || {
            let file = plansep_io::labels::read(&path)?;
            Ok((file.labels.into(), Names(Arc::new(file.names)), file.places))
        })
    }

    fn save(&self, py: Python, path: PathBuf, names: &Names, places: u32) -> PyResult<()> {
        let (labels, names) = (self.labels.clone(), names.0.clone());
        worker::run(py, move || save(&path, |out| plansep_io::labels::write(out, &labels, &names, places)))
    }

    /// The distance of each pair, with the greatest `i64` for none.
    fn distances(&self, py: Python, pairs: Indices) -> PyResult<Array<i64>> {
        let (labels, pairs) = (self.labels.clone(), pairs.pairs()?);
        if pairs.as_flattened().iter().any(|v| v.index() >= labels.vertex_count()) {
            return Err(PyIndexError::new_err("no such vertex"));
        }
        let distance = move |&[u, v]: &[Vertex; 2]| {
            plansep::unstable::checkpoint();
            labels.distance(u, v).unwrap_or(i64::MAX)
        };
        worker::run(py, move || {
            Ok(Array(pairs.par_iter().with_min_len(QUERIES_PER_TASK).map(distance).collect()))
        })
    }

    /// The distance, which is 0 for reachability labels, or `None` without a path.
    fn query(&self, u: u32, v: u32) -> PyResult<Option<i64>> {
        let [u, v] = self.pair(u, v)?;
        Ok(match self.labels.kind() {
            LabelKind::Reach => self.labels.reaches(u, v).then_some(0),
            _ => self.labels.distance(u, v),
        })
    }

    /// The vertices of a shortest path, or `None` without one.
    fn route(&self, py: Python, u: u32, v: u32) -> PyResult<Option<Numbers>> {
        let [u, v] = self.pair(u, v)?;
        let route = self.labels.route(u, v).map_err(|error| Refusal::from(error).into_error(py))?;
        Ok(route.map(|route| numbers(&route.vertices)))
    }
}

impl Labels {
    fn pair(&self, u: u32, v: u32) -> PyResult<[Vertex; 2]> {
        if u.max(v) as usize >= self.labels.vertex_count() {
            return Err(PyIndexError::new_err("no such vertex"));
        }
        Ok([u, v].map(Vertex::new))
    }
}
