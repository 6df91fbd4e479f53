//! Names and exact numbers as JSON.
//!
//! This needs serde_json's `arbitrary_precision`, which changes how every other user of that crate parses. So the
//! libraries do without it.

use plansep::Vertex;
use plansep_io::{Name, Names};
use serde_json::Value;

pub(crate) fn name(names: &Names, v: Vertex) -> Value {
    match names.of(v) {
        Name::Integer(number) => number.into(),
        Name::Text(text) => String::from(text).into(),
    }
}

pub(crate) fn names(names: &Names, vertices: &[Vertex]) -> Value {
    vertices.iter().map(|&v| name(names, v)).collect()
}

/// A weight or a length, with every digit.
pub(crate) fn exact(decimal: impl ToString) -> Value {
    Value::Number(decimal.to_string().parse().expect("a decimal is a JSON number"))
}
