//! The library's errors, as data from which Python builds its exceptions.

use plansep::{Error, Vertex};
use plansep_io::ReadError;
use plansep_io::unstable::{Fault, WriteError};
use plansep_network::{Error as NetworkError, ProtocolChoice};
use pyo3::exceptions::{PyException, PyOSError, PyRuntimeError};
use pyo3::prelude::*;

use crate::arrays::{Numbers, numbers};
use crate::cost::Cost;

pyo3::create_exception!(plansep._native, Refused, PyException, "Its one argument is the evidence.");

pub(crate) enum Refusal {
    Input(Box<Evidence>),
    Write(WriteError),
    Other(String),
}

#[derive(IntoPyObject)]
pub(crate) struct Evidence {
    kind: &'static str,
    /// If there are `vertices`, each `{}` stands for the next one's label.
    message: String,
    vertices: Numbers,
    /// The count of components, the part, the line, or the place of a value.
    number: Option<u64>,
    cost: Option<Cost>,
}

impl Evidence {
    fn new(kind: &'static str, message: impl ToString, vertices: &[Vertex]) -> Self {
        Self { kind, message: message.to_string(), vertices: numbers(vertices), number: None, cost: None }
    }
}

impl Refusal {
    pub(crate) fn input(message: impl ToString, vertices: &[Vertex]) -> Self {
        Evidence::new("input", message, vertices).into()
    }

    pub(crate) fn into_error(self, py: Python) -> PyErr {
        match self {
            Self::Input(evidence) => evidence
                .into_pyobject(py)
                .map_or_else(|error| error, |evidence| Refused::new_err((evidence.unbind(),))),
            // With a number, Python picks the subclass, such as FileNotFoundError.
            Self::Write(error) => match error.cause.raw_os_error() {
                Some(code) => PyOSError::new_err((code, error.to_string())),
                None => std::io::Error::new(error.cause.kind(), error.to_string()).into(),
            },
            Self::Other(message) => PyRuntimeError::new_err(message),
        }
    }
}

impl From<Evidence> for Refusal {
    fn from(evidence: Evidence) -> Self {
        Self::Input(Box::new(evidence))
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error {
            Error::NegativeCycle(cycle) => Evidence::new("negative_cycle", "", &cycle).into(),
            Error::TreeEdgeMissing(u, v) => Self::input("the tree edge {}, {} is not in the graph", &[u, v]),
            Error::TreeHasCycle(u, v) => Self::input("the tree edge {}, {} closes a cycle", &[u, v]),
            Error::TreeNotSpanning(u, v) => {
                Self::input("the tree does not connect {} to its neighbour {}", &[u, v])
            }
            Error::NegativeCapacity(u, v) => Self::input("the arc {}, {} has a negative capacity", &[u, v]),
            Error::NegativeLength(u, v) => Self::input("the arc {}, {} has a negative length", &[u, v]),
            Error::SourceIsSink(v) => Self::input("the source and the sink are both {}", &[v]),
            other => Self::input(other, &[]),
        }
    }
}

impl From<NetworkError> for Refusal {
    fn from(error: NetworkError) -> Self {
        match error {
            NetworkError::Input(error) => error.into(),
            NetworkError::Disconnected { components, apart, .. } => {
                Evidence { number: Some(components as u64), ..Evidence::new("disconnected", "", &apart) }
                    .into()
            }
            NetworkError::PartDisconnected { part, apart, .. } => {
                Evidence { number: Some(part), ..Evidence::new("part_disconnected", "", &apart) }.into()
            }
            NetworkError::NegativeCycle(found) => {
                let evidence = Evidence::new("negative_cycle", "", &found.answer);
                Evidence { cost: Some(Cost::of(&found)), ..evidence }.into()
            }
            NetworkError::NotPlanar(found) => {
                Evidence { cost: Some(Cost::of(&found)), ..Evidence::new("not_planar", "", &[]) }.into()
            }
            NetworkError::NoSuchProtocol(ProtocolChoice::Textbook) => {
                Self::input("protocol='textbook' applies to sssp, reach and dfs", &[])
            }
            other @ NetworkError::NoSuchProtocol(_) => Self::input(other, &[]),
            other => Self::Other(other.to_string()),
        }
    }
}

impl From<ReadError> for Refusal {
    fn from(error: ReadError) -> Self {
        Evidence { number: error.line.map(|line| line as u64), ..Evidence::new("read", error, &[]) }.into()
    }
}

/// A fault in the caller's own values, whose place stands for the line.
impl From<Fault> for Refusal {
    fn from(Fault { line, cause }: Fault) -> Self {
        Evidence { number: line.map(|place| place as u64), ..Evidence::new("value", cause, &[]) }.into()
    }
}

impl From<WriteError> for Refusal {
    fn from(error: WriteError) -> Self {
        Self::Write(error)
    }
}
