//! A graph that Python holds, with or without its embedding.

use std::borrow::Cow;
use std::sync::Arc;

use plansep::{Adjacency, Embedding, Error, Vertex};
use plansep_io::unstable::{STIFFNESS_NOTE, cells_of_faces, graph_of_faces, stiffness_of_faces};
use plansep_network::Report;
use pyo3::prelude::*;

use crate::arrays::{Indices, Numbers, numbers};
use crate::engine::{Earlier, EngineChoice, Solved};
use crate::matrix::Matrix;
use crate::refusal::Refusal;
use crate::worker;

enum Held {
    Matrix(Matrix),
    Bare(plansep::Graph),
    Embedded(Embedding),
}

#[pyclass(frozen, module = "plansep._native")]
#[derive(Clone)]
pub(crate) struct Graph(Arc<Held>);

impl From<plansep::Graph> for Graph {
    fn from(graph: plansep::Graph) -> Self {
        Self(Arc::new(Held::Bare(graph)))
    }
}

impl Graph {
    pub(crate) fn lists(&self) -> &plansep::Graph {
        match &*self.0 {
            Held::Matrix(matrix) => matrix.graph(),
            Held::Bare(graph) => graph,
            Held::Embedded(embedding) => embedding.graph(),
        }
    }

    /// Takes no time, whereas [`lists`](Self::lists) may have to pair the darts of a matrix.
    pub(crate) fn adjacency(&self) -> Cow<'_, Adjacency<'_>> {
        match &*self.0 {
            Held::Matrix(matrix) => Cow::Borrowed(matrix.adjacency()),
            _ => Cow::Owned(self.lists().into()),
        }
    }

    pub(crate) fn embedding(&self) -> Result<&Embedding, Error> {
        if let Held::Embedded(embedding) = &*self.0 { Ok(embedding) } else { Err(Error::NotPlanar) }
    }

    fn ask<T: Send + 'static>(&self, py: Python, question: fn(&Self) -> Result<T, Error>) -> PyResult<T> {
        let graph = self.clone();
        worker::run(py, move || Ok(question(&graph)?))
    }
}

/// [`plansep_io::unstable::Cells`] for Python.
#[derive(IntoPyObject)]
struct Cells {
    graph: Graph,
    element_of: Numbers,
    cell_of: Numbers,
    note: Option<String>,
}

/// Lists of vertices: where each starts, then all of them in a row.
pub(crate) type Rows = (Numbers, Numbers);

pub(crate) fn rows<R: IntoIterator<Item = Vertex>>(lists: impl Iterator<Item = R>) -> Rows {
    let (mut offsets, mut all) = (vec![0], Vec::new());
    for list in lists {
        plansep::unstable::checkpoint();
        all.extend(list);
        offsets.push(all.len() as i64);
    }
    (offsets.into_iter().collect(), numbers(&all))
}

#[pymethods]
impl Graph {
    /// With `lists_only`, the darts are not paired until something needs that.
    #[staticmethod]
    #[pyo3(signature = (offsets, neighbours, lists_only = false))]
    fn from_rows(py: Python, offsets: Indices, neighbours: Indices, lists_only: bool) -> PyResult<Self> {
        let (offsets, neighbours) = (offsets.copy(|offset| offset)?, neighbours.copy(Vertex::new)?);
        worker::run(py, move || {
            let held = if lists_only {
                Matrix::new(offsets, neighbours).map(Held::Matrix)
            } else {
                plansep::Graph::from_adjacency(offsets, neighbours).map(|(graph, _)| Held::Bare(graph))
            };
            match held {
                Err(Error::NoSuchVertex(_) | Error::BadOffsets) => {
                    Err(Refusal::input("the matrix is damaged: its indices do not fit its shape", &[]))
                }
                held => Ok(Self(Arc::new(held?))),
            }
        })
    }

    #[staticmethod]
    fn from_edges(py: Python, vertices: usize, ends: Indices) -> PyResult<Self> {
        let edges = ends.pairs()?;
        worker::run(py, move || Ok(plansep::Graph::from_edges(vertices, &edges)?.0.into()))
    }

    #[staticmethod]
    fn from_faces(py: Python, vertices: usize, offsets: Indices, corners: Indices) -> PyResult<Self> {
        let (offsets, corners) = (offsets.copy(|offset| offset as usize)?, corners.copy(Vertex::new)?);
        worker::run(py, move || {
            let faces = offsets.windows(2).map(|face| &corners[face[0]..face[1]]);
            Ok(graph_of_faces(vertices, faces)?.into())
        })
    }

    #[staticmethod]
    fn cells_of_faces(py: Python, vertices: usize, offsets: Indices, corners: Indices) -> PyResult<Cells> {
        let (offsets, corners) = (offsets.copy(|offset| offset as usize)?, corners.copy(Vertex::new)?);
        worker::run(py, move || {
            let faces = offsets.windows(2).map(|face| &corners[face[0]..face[1]]);
            let cells = cells_of_faces(vertices, faces)?;
            Ok(Cells {
                element_of: numbers(&cells.element_of),
                cell_of: numbers(&cells.cell_of),
                note: cells.note(),
                graph: cells.graph.into(),
            })
        })
    }

    /// Of the faces that this graph was made from, with a note for the user. `None` if that is this graph.
    fn stiffness(
        &self,
        py: Python,
        offsets: Indices,
        corners: Indices,
    ) -> PyResult<Option<(Self, &'static str)>> {
        let (offsets, corners) = (offsets.copy(|offset| offset as usize)?, corners.copy(Vertex::new)?);
        let sides = self.clone();
        worker::run(py, move || {
            let faces = offsets.windows(2).map(|face| &corners[face[0]..face[1]]);
            Ok(stiffness_of_faces(sides.lists(), faces)?.map(|matrix| (matrix.into(), STIFFNESS_NOTE)))
        })
    }

    #[getter]
    fn edge_count(&self) -> usize {
        self.adjacency().edge_count()
    }

    fn is_planar(&self, py: Python) -> PyResult<bool> {
        self.ask(py, |graph| Ok(graph.embedding().is_ok() || plansep::is_planar(graph.lists())))
    }

    /// `None` if the graph is not planar.
    fn embedded(&self, py: Python) -> PyResult<Option<Self>> {
        self.ask(py, |graph| {
            Ok(match &*graph.0 {
                Held::Embedded(_) => Some(graph.clone()),
                _ => plansep::embed(graph.lists()).ok().map(|found| Self(Arc::new(Held::Embedded(found)))),
            })
        })
    }

    /// The embedding that the vertices find, and their run, for another to continue.
    fn embedded_by(&self, py: Python, engine: EngineChoice) -> Solved<(Self, Earlier)> {
        engine.solve(
            py,
            self.clone(),
            |graph| Ok((plansep::embed(graph.lists())?, Report::default())),
            |engine, graph| {
                let outcome = engine.embed(graph.lists())?;
                let report = outcome.report.clone();
                Ok(outcome.map(|embedding| (embedding, report)))
            },
            |(embedding, report), _, replay| {
                let earlier = Earlier { report, replay: Arc::new(replay.unwrap_or_default()) };
                (Self(Arc::new(Held::Embedded(embedding))), earlier)
            },
        )
    }

    fn has_lists_of(&self, other: &Self) -> bool {
        self.lists() == other.lists()
    }

    fn witness(&self, py: Python) -> PyResult<Numbers> {
        self.ask(py, |graph| {
            Ok(numbers(plansep::kuratowski(graph.lists()).unwrap_or_default().as_flattened()))
        })
    }

    fn neighbours(&self, py: Python) -> PyResult<Rows> {
        self.ask(py, |graph| {
            let graph = graph.lists();
            Ok(rows(graph.vertices().map(|v| graph.neighbours(v).iter().copied())))
        })
    }

    fn face_count(&self, py: Python) -> PyResult<usize> {
        self.ask(py, |graph| Ok(graph.embedding()?.face_count()))
    }

    fn boundaries(&self, py: Python) -> PyResult<Rows> {
        self.ask(py, |graph| {
            let (faces, graph) = (graph.embedding()?.faces(), graph.lists());
            Ok(rows(faces.iter().map(|face| faces.boundary(face).iter().map(|&dart| graph.tail(dart)))))
        })
    }
}
