//! Graph files, the names in them, and output that appears whole or not at all.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use plansep::Vertex;
use plansep::unstable::checkpoint;
use plansep_io::unstable::{Outputs, delimiter_named};
use plansep_io::{Format, Name};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::arcs::{self, Use};
use crate::arrays::{Array, Numbers, numbers};
use crate::graph::Graph;
use crate::refusal::Refusal;
use crate::{mirror, worker};

const MATRIX_FORMATS: &[&str] = &["matrix-market", "harwell-boeing", "npz"];

#[pyclass(frozen, module = "plansep._native")]
pub(crate) struct Names(pub(crate) Arc<plansep_io::Names>);

#[pymethods]
impl Names {
    #[staticmethod]
    fn numbered(first: u32, count: usize) -> Self {
        Self(Arc::new(plansep_io::Names::numbered(first, count)))
    }

    /// The names that a file with these words would have.
    #[staticmethod]
    fn spelled(words: Vec<String>) -> Self {
        let name = |word: String| match word.parse::<i64>() {
            Ok(number) if number.to_string() == word => Name::Integer(number),
            _ => Name::Text(word.into()),
        };
        Self(Arc::new(plansep_io::Names::listed(words.into_iter().map(name).collect())))
    }

    /// What else the vertices are called: as many lists, with an entry a vertex, as one has labels.
    fn aliases(&self) -> Vec<Vec<Option<&str>>> {
        let mut lists: Vec<Vec<Option<&str>>> = Vec::new();
        for (v, label) in plansep_io::unstable::all_labels(&self.0) {
            let free = lists.iter().position(|list| list[v.index()].is_none()).unwrap_or(lists.len());
            if free == lists.len() {
                lists.push(vec![None; self.0.count()]);
            }
            lists[free][v.index()] = Some(label);
        }
        lists
    }

    /// A `range` where they count from 0 or 1, and else a list.
    fn labels(&self, py: Python) -> PyResult<Py<PyAny>> {
        let count = self.0.count();
        let names = || (0..count as u32).map(|v| self.0.of(Vertex::new(v)));
        let counts_from = |&first: &i64| names().zip(first..).all(|(name, i)| name == Name::Integer(i));
        if let Some(first) = [0, 1].into_iter().find(counts_from) {
            return pyo3::types::PyRange::new(py, first as isize, first as isize + count as isize)?
                .into_py_any(py);
        }
        let label = |name| match name {
            Name::Integer(number) => number.into_py_any(py),
            text => text.to_string().into_py_any(py),
        };
        names().map(label).collect::<PyResult<Vec<_>>>()?.into_py_any(py)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Request {
    path: PathBuf,
    format: Option<String>,
    columns: Option<[String; 2]>,
    coordinates: Option<PathBuf>,
    largest_component: bool,
    index: Option<usize>,
    weight_attribute: Option<String>,
    own_weights: bool,
    stiffness: bool,
    cells: bool,
    delimiter: Option<String>,
    header: Option<bool>,
    name_attribute: Option<String>,
}

#[derive(IntoPyObject)]
pub(crate) struct Contents {
    graph: Graph,
    stiffness: Option<Graph>,
    cell_of_element: Option<Numbers>,
    names: Names,
    /// With their decimal places.
    weights: Option<(Array<u64>, u32)>,
    /// Two numbers for each vertex, or three.
    coordinates: Option<Array<f64>>,
    arcs: Option<arcs::Answer>,
    terminals: Option<Numbers>,
    notes: Vec<String>,
}

impl Request {
    fn input(self, wanted: &Use) -> Result<plansep_io::Input, Refusal> {
        let format = |name: String| {
            let known: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
            let unknown = || format!("format must be one of {}, not {name:?}", known.join(", "));
            Format::named(&name).ok_or_else(|| Refusal::input(unknown(), &[]))
        };
        let mut options = wanted.options();
        options.format = self.format.map(format).transpose()?;
        options.columns = self.columns;
        let delimiter = self.delimiter.as_deref().map(delimiter_named).transpose();
        options.delimiter = delimiter.map_err(|cause| Refusal::input(format!("delimiter: {cause}"), &[]))?;
        options.header = self.header;
        options.name_attribute = self.name_attribute;
        options.weight_attribute = self.weight_attribute;
        options.skip_weights = !self.own_weights;
        options.keep_stiffness = self.stiffness;
        options.cells = self.cells;

        let refuse = |cause: &str| Refusal::input(format!("{} {cause}", self.path.display()), &[]);
        let mut graphs = plansep_io::read(&self.path, &options)?;
        for skipped in graphs.by_ref().take(self.index.unwrap_or(0)) {
            checkpoint();
            skipped?;
        }
        let mut input = graphs.next().ok_or_else(|| refuse("has no graph at that index"))??;
        if self.index.is_none() && graphs.has_more() {
            return Err(refuse("holds several graphs; choose one with plansep.File(path, index=...)"));
        }
        checkpoint();
        if let Some(arcs) = input.arcs.as_mut().filter(|_| wanted.directed == Some(false)) {
            // A matrix has an edge on both sides of its diagonal. Where those differ, they are parallel edges.
            if MATRIX_FORMATS.contains(&graphs.format().name()) {
                _ = mirror::undirect(arcs);
            }
            arcs.directed = false;
        }
        if self.largest_component {
            input = input.largest_component()?;
        }
        if let Some(path) = &self.coordinates {
            input.set_coordinates(plansep_io::read_coordinates(path, &input.names)?);
        }
        Ok(input)
    }
}

#[pyfunction]
pub(crate) fn read(py: Python, request: Request, wanted: Use) -> PyResult<Contents> {
    worker::run(py, move || {
        let input = request.input(&wanted)?;
        let vertices = input.graph.vertices();
        Ok(Contents {
            graph: input.graph.into(),
            stiffness: input.stiffness.map(Into::into),
            cell_of_element: input.cell_of_element.map(|cells| numbers(&cells)),
            names: Names(Arc::new(input.names)),
            weights: input.weights.map(|own| (vertices.map(|v| own.scaled.of(v)).collect(), own.places)),
            coordinates: input
                .coordinates
                .map(Vec::into_flattened)
                .or(input.points.map(Vec::into_flattened))
                .map(Array),
            arcs: input.arcs.map(Into::into),
            terminals: input.terminals.map(|ends| numbers(&ends)),
            notes: input.notes,
        })
    })
}

pub(crate) fn save(
    path: &Path,
    write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> Result<(), Refusal> {
    let mut outputs = Outputs::default();
    outputs.stage(path, write)?;
    Ok(outputs.commit()?)
}
