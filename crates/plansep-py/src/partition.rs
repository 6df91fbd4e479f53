//! `partition`.

use numpy::{PyArrayMethods, PyReadonlyArray1};
use plansep::{PartitionOptions, Prefer, Weights};
use plansep_io::unstable::{NEGATIVE_EDGE_WEIGHT, partition_notes, weights_by_dart};
use pyo3::prelude::*;

use crate::arrays::{Indices, Numbers};
use crate::graph::Graph;
use crate::order::effort_named;
use crate::picture::{Figure, Shown};
use crate::refusal::Refusal;
use crate::worker;

/// Python has checked the names.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Request<'py> {
    parts: usize,
    imbalance: f64,
    targets: Option<Vec<f64>>,
    prefer: String,
    effort: String,
    seed: u64,
    weights: Option<PyReadonlyArray1<'py, u64>>,
    weight_places: u32,
    /// The ends of the caller's edges, and the weight of each.
    edge_weights: Option<(Indices<'py>, PyReadonlyArray1<'py, i64>)>,
}

#[derive(IntoPyObject)]
pub(crate) struct Answer {
    part: Numbers,
    cut: u64,
    part_weights: Vec<u64>,
    imbalance: f64,
    balanced: bool,
    disconnected_parts: usize,
    notes: Vec<String>,
    figure: Figure,
}

#[pyfunction]
pub(crate) fn partition(py: Python, graph: &Graph, request: Request) -> PyResult<Answer> {
    let Request { parts, weight_places, .. } = request;
    let mut options = PartitionOptions::default();
    options.imbalance = request.imbalance;
    options.targets = request.targets;
    options.prefer = if request.prefer == "connected" { Prefer::Connected } else { Prefer::Balanced };
    options.effort = effort_named(&request.effort);
    options.seed = request.seed;
    let weights = request.weights.map(|units| units.to_vec()).transpose()?;
    let records = match request.edge_weights {
        Some((ends, units)) => Some((ends.pairs()?, units.to_vec()?)),
        None => None,
    };
    let graph = graph.clone();
    worker::run(py, move || {
        let adjacency = graph.adjacency();
        let weights = weights.map_or_else(|| Ok(Weights::unit(adjacency.vertex_count())), Weights::new)?;
        if let Some((ends, units)) = records {
            let negative =
                |edge: [_; 2]| Refusal::input(format!("the edge {{}}, {{}} {NEGATIVE_EDGE_WEIGHT}"), &edge);
            options.edge_weights = Some(weights_by_dart(graph.lists(), &ends, &units).map_err(negative)?);
        }
        let found = plansep::partition(&adjacency, &weights, parts, &options)?;
        Ok(Answer {
            part: found.part.iter().map(|&part| part.into()).collect(),
            cut: found.cut,
            part_weights: found.part_weights.clone(),
            imbalance: found.imbalance,
            balanced: found.is_balanced,
            disconnected_parts: found.disconnected_parts,
            notes: partition_notes(&adjacency, &found, &weights, weight_places, options.prefer),
            figure: Figure::new(&graph, Shown::Partition(found), None),
        })
    })
}
