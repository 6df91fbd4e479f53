//! `order`.

use plansep::{Effort, Fill, OrderOptions};
use pyo3::prelude::*;

use crate::arrays::{Numbers, numbers};
use crate::graph::Graph;
use crate::picture::{Figure, Shown};
use crate::worker;

/// Python has checked the name.
pub(crate) fn effort_named(name: &str) -> Effort {
    match name {
        "fast" => Effort::Fast,
        "best" => Effort::Best,
        _ => Effort::Default,
    }
}

#[derive(IntoPyObject)]
pub(crate) struct Answer {
    permutation: Numbers,
    planar: bool,
    nonzeros: u64,
    operations: u128,
    height: usize,
    width: usize,
    figure: Figure,
}

#[pyfunction]
pub(crate) fn order(py: Python, graph: &Graph, effort: &str) -> PyResult<Answer> {
    let (graph, mut options) = (graph.clone(), OrderOptions::default());
    options.effort = effort_named(effort);
    worker::run(py, move || {
        let found = plansep::order(graph.lists(), &options);
        let Fill { nonzeros, operations, height, width, .. } = Fill::of(graph.lists(), &found.order)?;
        let (permutation, planar) = (numbers(found.order.vertices_by_position()), found.is_planar);
        let figure = Figure::new(&graph, Shown::Order(found), None);
        Ok(Answer { permutation, planar, nonzeros, operations, height, width, figure })
    })
}
