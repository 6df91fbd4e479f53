//! An answer that is kept so that it can be drawn later.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use numpy::{PyArrayMethods, PyReadonlyArray1};
use plansep::paths::Decomposition;
use plansep::{EliminationOrder, OrderOptions, PartSeparator, Partition, Separator};
use plansep_plot::{FactorPattern, Picture, Replay, Subject};
use pyo3::prelude::*;

use crate::files::{Names, save};
use crate::graph::Graph;
use crate::refusal::Refusal;
use crate::worker;

pub(crate) enum Shown {
    Separator(Separator),
    Parts(Vec<PartSeparator>),
    /// With the graph that was ordered, and how.
    Order {
        matrix: Graph,
        options: OrderOptions,
        order: EliminationOrder,
    },
    Decomposition(Decomposition),
    Partition(Partition),
}

#[pyclass(frozen, module = "plansep._native")]
pub(crate) struct Figure(Arc<(Graph, Shown, Option<Replay>)>);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Style<'py> {
    names: Bound<'py, Names>,
    coordinates: Option<PyReadonlyArray1<'py, f64>>,
    title: Option<String>,
    weight_places: u32,
    legend: Vec<(String, String)>,
    html: bool,
}

impl Figure {
    pub(crate) fn new(graph: &Graph, shown: Shown, replay: Option<Replay>) -> Self {
        Self(Arc::new((graph.clone(), shown, replay)))
    }

    /// What writes the picture, on any thread.
    fn writer(&self, style: Style) -> PyResult<impl FnOnce(&mut dyn Write) -> io::Result<()> + use<>> {
        let Style { names, coordinates, title, weight_places, legend, html } = style;
        let (held, names) = (self.0.clone(), names.get().0.clone());
        let coordinates = coordinates.map(|flat| flat.to_vec()).transpose()?;
        Ok(move |out: &mut dyn Write| {
            let (graph, shown, replay) = &*held;
            let dissection;
            let subject = match shown {
                Shown::Separator(separator) => Subject::Separator(separator),
                Shown::Parts(parts) => Subject::Parts(parts),
                Shown::Order { matrix, options, .. } => {
                    // Only the picture needs the separator tree. The same options give the same order again.
                    dissection = plansep::try_order(matrix.lists(), options).map_err(io::Error::other)?;
                    Subject::Order(&dissection)
                }
                Shown::Decomposition(decomposition) => Subject::Decomposition(decomposition),
                Shown::Partition(partition) => Subject::Partition(partition),
            };
            let mut picture = Picture::new(graph.lists(), subject)
                .names(|v| names.of(v).to_string())
                .weight_places(weight_places);
            if let Some(flat) = &coordinates {
                let is_in_space = flat.len() > 2 * graph.lists().vertex_count();
                picture = if is_in_space {
                    picture.points(flat.as_chunks().0)
                } else {
                    picture.coordinates(flat.as_chunks().0)
                };
            }
            if let Some(title) = title {
                picture = picture.title(title);
            }
            if let Some(replay) = replay {
                picture = picture.replay(replay);
            }
            let picture =
                legend.into_iter().fold(picture, |picture, (label, value)| picture.figure(label, value));
            if html { picture.write_html(out) } else { picture.write_svg(out) }
        })
    }
}

#[pymethods]
impl Figure {
    fn text(&self, py: Python, style: Style) -> PyResult<String> {
        let write = self.writer(style)?;
        worker::run(py, move || {
            let mut bytes = Vec::new();
            write(&mut bytes).map_err(|error| Refusal::input(error, &[]))?;
            Ok(String::from_utf8_lossy(&bytes).into_owned())
        })
    }

    fn save(&self, py: Python, style: Style, path: PathBuf) -> PyResult<()> {
        let write = self.writer(style)?;
        worker::run(py, move || save(&path, |out| write(out)))
    }

    fn save_pattern(&self, py: Python, title: String, path: PathBuf) -> PyResult<()> {
        let held = self.0.clone();
        worker::run(py, move || {
            let Shown::Order { matrix, order, .. } = &held.1 else {
                return Err(Refusal::input("only an order has a pattern", &[]));
            };
            save(&path, |out| FactorPattern::new(matrix.lists(), order).title(title).write_svg(out))
        })
    }
}
