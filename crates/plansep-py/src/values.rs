//! The caller's numbers, handed to the rules that files go by.

use numpy::{PyArrayMethods, PyReadonlyArray1};
use plansep_io::unstable::{Fault, Number, Spelling, checked_weight, rounding_note};
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::arrays::Array;
use crate::worker;

/// A value for each edge or vertex, as Python holds them. The empty word stands for no value.
#[derive(FromPyObject)]
pub(crate) enum Held<'py> {
    Integers(PyReadonlyArray1<'py, i64>),
    Doubles(PyReadonlyArray1<'py, f64>),
    Singles(PyReadonlyArray1<'py, f32>),
    Words(Vec<String>),
}

/// A copy, for the worker.
pub(crate) enum Values {
    Integers(Vec<i64>),
    Doubles(Vec<f64>),
    Singles(Vec<f32>),
    Words(Vec<String>),
}

/// The same with floats as the decimals that they print as.
pub(crate) enum Cells {
    Numbers(Vec<Option<Number>>),
    Words(Vec<String>),
}

impl Held<'_> {
    pub(crate) fn copy(self) -> PyResult<Values> {
        Ok(match self {
            Self::Integers(array) => Values::Integers(array.to_vec()?),
            Self::Doubles(array) => Values::Doubles(array.to_vec()?),
            Self::Singles(array) => Values::Singles(array.to_vec()?),
            Self::Words(words) => Values::Words(words),
        })
    }
}

impl Values {
    pub(crate) fn into_cells(self) -> Cells {
        match self {
            Self::Integers(values) => Cells::converted(&values, |value| Some(value.into())),
            Self::Doubles(values) => Cells::converted(&values, Number::of_double),
            Self::Singles(values) => Cells::converted(&values, Number::of_single),
            Self::Words(words) => Cells::Words(words),
        }
    }
}

impl Cells {
    fn converted<T: Copy + Sync>(values: &[T], convert: impl Fn(T) -> Option<Number> + Sync) -> Self {
        const PER_TASK: usize = 1 << 14;
        let number = |&value: &T| {
            plansep::unstable::checkpoint();
            convert(value)
        };
        Self::Numbers(values.par_iter().with_min_len(PER_TASK).map(number).collect())
    }

    fn weights(&self) -> Result<Vec<Number>, Fault> {
        let blame =
            |at, what| Fault { line: Some(at), cause: format!("expected a non-negative weight ({what})") };
        let weight = |(at, cell)| checked_weight(cell).map_err(|what| blame(at, what));
        match self {
            Self::Numbers(numbers) => {
                numbers.iter().map(|&number| Ok(number)).enumerate().map(weight).collect()
            }
            Self::Words(words) => {
                words.iter().map(|word| Number::of_cell(word)).enumerate().map(weight).collect()
            }
        }
    }
}

/// The units, their decimal places, and a note if they were rounded.
#[pyfunction]
pub(crate) fn weights(py: Python, values: Held, exact: bool) -> PyResult<(Array<u64>, u32, Option<String>)> {
    let (values, mut options) = (values.copy()?, Spelling::Keywords.options());
    options.exact = exact;
    worker::run(py, move || {
        let numbers = values.into_cells().weights()?;
        let weights = plansep_io::unstable::exact_weights(&numbers, &options)?;
        let units = (0..numbers.len() as u32).map(|v| weights.scaled.of(plansep::Vertex::new(v))).collect();
        Ok((units, weights.places, rounding_note(&weights, &options)))
    })
}
