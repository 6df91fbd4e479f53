//! `plansep._native`: the library on NumPy arrays of vertex numbers.
//!
//! Labels, units and result types belong to python/plansep, where `_native.pyi` describes this module.

mod applications;
mod arcs;
mod arrays;
mod cost;
mod engine;
mod files;
mod graph;
mod labels;
mod matrix;
mod mirror;
mod order;
mod partition;
mod picture;
mod refusal;
mod separate;
mod settings;
mod values;
mod worker;

#[pyo3::pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use crate::{
        applications::Problem,
        arcs::{arcs, end_columns, likely_end_columns, needed_whole},
        engine::Earlier,
        files::{Names, read},
        graph::Graph,
        labels::Labels,
        order::order,
        partition::partition,
        picture::Figure,
        refusal::Refused,
        separate::separate,
        settings::choose_method,
        values::weights,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_VERTICES: usize = plansep::Graph::MAX_VERTICES;
}
