//! `order`.

use numpy::{PyArrayMethods, PyReadonlyArray1};
use plansep::{Aim, Effort, Fill, OrderOptions, Vertex, Weights};
use plansep_io::unstable::{NOT_WHOLE, Unknowns};
use pyo3::prelude::*;

use crate::arrays::{Indices, Numbers, numbers};
use crate::graph::Graph;
use crate::picture::{Figure, Shown};
use crate::refusal::Refusal;
use crate::worker;

/// Python has checked the name.
pub(crate) fn effort_named(name: &str) -> Effort {
    match name {
        "fast" => Effort::Fast,
        "best" => Effort::Best,
        _ => Effort::Default,
    }
}

/// Python has checked the names, and that no vertex is last twice.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Request<'py> {
    effort: String,
    aim: String,
    last: Indices<'py>,
    /// With their decimal places.
    weights: Option<(PyReadonlyArray1<'py, u64>, u32)>,
    /// What to order in place of the graph.
    stiffness: Option<PyRef<'py, Graph>>,
}

#[derive(IntoPyObject)]
pub(crate) struct Answer {
    permutation: Numbers,
    nonzeros: u64,
    operations: u128,
    height: usize,
    width: usize,
    mean_search_space: f64,
    route: Vec<&'static str>,
    note: Option<String>,
    figure: Figure,
}

fn unknowns(units: Vec<u64>, places: u32) -> Result<Unknowns, Refusal> {
    Unknowns::new(&Weights::new(units)?, places)
        .map_err(|v| Refusal::input(format!("the vertex {{}} {NOT_WHOLE}"), &[v]))
}

#[pyfunction]
pub(crate) fn order(py: Python, graph: &Graph, request: Request) -> PyResult<Answer> {
    let mut options = OrderOptions::default();
    options.effort = effort_named(&request.effort);
    options.aim = if request.aim == "height" { Aim::Height } else { Aim::Fill };
    options.last = request.last.copy(Vertex::new)?;
    let weights = match request.weights {
        Some((units, places)) => Some((units.to_vec()?, places)),
        None => None,
    };
    let (graph, stiffness) = (graph.clone(), request.stiffness.as_deref().cloned());
    worker::run(py, move || {
        let mut note = None;
        if let Some((units, places)) = weights {
            let unknowns = unknowns(units, places)?;
            options.weights = Some(unknowns.weights);
            note = unknowns.note;
        }
        let matrix = stiffness.unwrap_or_else(|| graph.clone());
        let found = plansep::find_order(&matrix.adjacency(), &options)?;
        let fill = match &options.weights {
            Some(weights) => Fill::of_weighted(matrix.lists(), &found.order, weights)?,
            None => Fill::of(matrix.lists(), &found.order)?,
        };
        Ok(Answer {
            permutation: numbers(found.order.vertices_by_position()),
            nonzeros: fill.nonzeros,
            operations: fill.operations,
            height: fill.height,
            width: fill.width,
            mean_search_space: fill.mean_search_space(),
            route: found.route.steps().collect(),
            note,
            figure: Figure::new(&graph, Shown::Order { matrix, options, order: found.order }, None),
        })
    })
}
