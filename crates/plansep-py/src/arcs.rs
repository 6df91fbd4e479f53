//! The caller's edges with their attributes, made into arcs by the rules that files go by.

use plansep::Vertex;
use plansep_io::unstable::{EdgeColumns, Fault, Records, Spelling};
use plansep_io::{Arcs, EdgeValues, ReadOptions};
use pyo3::prelude::*;

use crate::arrays::{Array, Indices, Numbers, numbers};
use crate::mirror;
use crate::refusal::Refusal;
use crate::values::{Cells, Held};
use crate::worker;

/// What a call wants of the edges. Python has checked the names.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Use {
    /// "directions", "lengths", "capacities" or "edge_weights"; or `None` if the edges alone are used.
    arcs: Option<String>,
    attribute: Option<String>,
    pub(crate) directed: Option<bool>,
    exact: bool,
}

impl Use {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = Spelling::Keywords.options();
        options.keep_arcs = self.arcs.is_some();
        options.directed = self.directed == Some(true);
        options.exact = self.exact;
        match self.arcs.as_deref() {
            Some("lengths") => options.length = self.attribute.clone(),
            Some("capacities") => {
                options.edge_values = EdgeValues::Capacities;
                options.capacity = self.attribute.clone();
            }
            Some("edge_weights") => options.want_edge_weights(self.attribute.clone()),
            _ => options.edge_values = EdgeValues::Unused,
        }
        options
    }
}

/// [`Arcs`] for Python.
#[derive(IntoPyObject)]
pub(crate) struct Answer {
    ends: Numbers,
    lengths: Option<Array<i64>>,
    places: u32,
    directed: bool,
    attribute: Option<String>,
    unlimited: Option<i64>,
}

impl From<Arcs> for Answer {
    fn from(arcs: Arcs) -> Self {
        let Arcs { ends, lengths, places, directed, attribute, unlimited, .. } = arcs;
        let (ends, lengths) = (numbers(ends.as_flattened()), lengths.map(Array));
        Self { ends, lengths, places, directed, attribute, unlimited }
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Edges<'py> {
    ends: Indices<'py>,
    /// "edges" or "arcs"; or "matrix" or "lists", which have an undirected edge from both ends.
    form: String,
    is_table: bool,
    /// Of an attribute that [`needed_whole`] does not ask for, one value will do.
    attributes: Vec<(String, Held<'py>)>,
}

fn columns(options: &ReadOptions, is_table: bool) -> EdgeColumns<'_> {
    if is_table { EdgeColumns::of_table(options) } else { EdgeColumns::of_graph(options) }
}

/// The columns of a table's two ends, if their titles tell.
#[pyfunction]
pub(crate) fn end_columns(titles: Vec<String>) -> Option<(usize, usize)> {
    plansep_io::unstable::end_columns(&titles).map(Into::into)
}

/// Else those that their places suggest, unless that is unsafe.
#[pyfunction]
pub(crate) fn likely_end_columns(titles: Vec<String>) -> Option<(usize, usize)> {
    plansep_io::unstable::likely_end_columns(&titles).map(Into::into)
}

/// Which of these attributes may be used.
#[pyfunction]
pub(crate) fn needed_whole(names: Vec<String>, is_table: bool, wanted: Use) -> Vec<bool> {
    let options = wanted.options();
    let mut columns = columns(&options, is_table);
    let all: Vec<_> = names.iter().map(|name| columns.column(name)).collect();
    all.into_iter().map(|column| columns.is_kept(column)).collect()
}

/// The arcs, and notes on what was assumed.
#[pyfunction]
pub(crate) fn arcs(py: Python, edges: Edges, wanted: Use) -> PyResult<(Answer, Vec<String>)> {
    let Edges { ends, form, is_table, attributes } = edges;
    let ends = ends.pairs()?;
    let attributes = attributes.into_iter().map(|(name, held)| Ok((name, held.copy()?)));
    let attributes = attributes.collect::<PyResult<Vec<_>>>()?;
    worker::run(py, move || {
        let (options, mut notes) = (wanted.options(), Vec::new());
        let attributes: Vec<_> =
            attributes.into_iter().map(|(name, values)| (name, values.into_cells())).collect();
        let records = records(ends, &attributes, columns(&options, is_table), form != "edges")?;
        drop(attributes);
        let mut arcs = match &*form {
            "matrix" => records.into_matrix_arcs(&options, &mut notes)?,
            _ => records.into_arcs(&options, &mut notes)?,
        };
        match (&*form, wanted.directed) {
            ("matrix" | "lists", Some(false)) => mirror::undirect(&mut arcs).map_err(|edge| {
                Refusal::input("the undirected edge {}, {} has a different value in each direction", &edge)
            })?,
            ("lists", None) => notes.extend(mirror::undirect_if_symmetric(&mut arcs)),
            (_, Some(directed)) => arcs.directed = directed,
            (_, None) => {}
        }
        Ok((arcs.into(), notes))
    })
}

/// A fault's line is the place of the edge, from 0.
fn records(
    ends: Vec<[Vertex; 2]>,
    attributes: &[(String, Cells)],
    mut columns: EdgeColumns,
    directed: bool,
) -> Result<Records, Fault> {
    let attributes: Vec<_> = attributes.iter().map(|(name, cells)| (columns.column(name), cells)).collect();
    for edge in 0..ends.len() {
        plansep::unstable::checkpoint();
        columns.next_edge(edge);
        for &(column, cells) in &attributes {
            match cells {
                Cells::Numbers(numbers) => match numbers.get(edge) {
                    Some(&Some(number)) => columns.set_number(column, number),
                    Some(None) => columns.set(column, "NaN"),
                    None => {}
                },
                Cells::Words(words) => {
                    if let Some(word) = words.get(edge) {
                        columns.set(column, word);
                    }
                }
            }
        }
    }
    Ok(Records { ends, chosen: columns.finish()?, directed })
}
