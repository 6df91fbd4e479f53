//! The writers of graphs, orders, sides and traces.

use std::io::{self, Write};
use std::path::Path;

use plansep::{EliminationOrder, Embedding, Faces, Graph, Side, TreeDecomposition, Vertex};
use serde_json::{Map, Value};

use crate::fields::name_field;
use crate::formats::metis::SCALE_COMMENT;
use crate::{ExactWeights, Name, Names};

/// A METIS file whose lists keep their order, with vertices counted from 1.
///
/// METIS takes only whole weights, so decimals are scaled, and a comment tells [`read`](crate::read) by how much.
///
/// ```
/// use plansep::{Graph, Vertex};
///
/// let (graph, _) = Graph::from_edges(3, &[[0, 1], [1, 2]].map(|edge| edge.map(Vertex::new)))?;
/// let mut out = Vec::new();
/// plansep_io::write::metis(&mut out, &graph, None)?;
/// assert_eq!(out, b"3 2\n2\n1 3\n2\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn metis(out: &mut dyn Write, graph: &Graph, weights: Option<&ExactWeights>) -> io::Result<()> {
    if let Some(weights) = weights.filter(|weights| weights.places > 0) {
        writeln!(out, "{SCALE_COMMENT}{}", weights.places)?;
    }
    let fmt = if weights.is_some() { " 010" } else { "" };
    writeln!(out, "{} {}{fmt}", graph.vertex_count(), graph.edge_count())?;
    let (mut line, mut digits) = (Vec::new(), itoa::Buffer::new());
    for v in graph.vertices() {
        line.clear();
        if let Some(weights) = weights {
            write!(line, "{} ", weights.scaled.of(v))?;
        }
        for neighbour in graph.neighbours(v) {
            line.extend_from_slice(digits.format(neighbour.number() + 1).as_bytes());
            line.push(b' ');
        }
        line.pop();
        line.push(b'\n');
        out.write_all(&line)?;
    }
    Ok(())
}

/// Each vertex's position, from 0: the `.iperm` file of `ndmetis`.
pub fn positions(out: &mut dyn Write, order: &EliminationOrder) -> io::Result<()> {
    numbers(out, order.positions_by_vertex())
}

/// A number a line, as METIS's programs write orders and parts.
pub fn numbers(out: &mut dyn Write, numbers: &[u32]) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    numbers.iter().try_for_each(|&number| {
        out.write_all(digits.format(number).as_bytes()).and_then(|()| out.write_all(b"\n"))
    })
}

/// Whether a file's name asks for CSV.
pub fn is_csv(path: &Path) -> bool {
    SidesForm::for_path(path) == SidesForm::Csv
}

/// CSV with each vertex's name and its number, under the titles `vertex` and `title`.
pub fn named_numbers(out: &mut dyn Write, title: &str, numbers: &[u32], names: &Names) -> io::Result<()> {
    writeln!(out, "vertex,{title}")?;
    (0..).zip(numbers).try_for_each(|(v, number)| {
        name_cell(out, names.of(Vertex::new(v)))?;
        writeln!(out, ",{number}")
    })
}

/// JSON without the control characters that it would allow in a string, and that a terminal obeys.
pub fn json(out: &mut dyn Write, value: &Value) -> io::Result<()> {
    for piece in value.to_string().split_inclusive(char::is_control) {
        match piece.char_indices().next_back() {
            Some((at, last)) if last.is_control() => {
                write!(out, "{}\\u{:04x}", &piece[..at], u32::from(last))?
            }
            _ => out.write_all(piece.as_bytes())?,
        }
    }
    Ok(())
}

/// A PACE `.td` file of a graph on `n` vertices. Bags and vertices count from 1.
pub fn tree_decomposition(out: &mut dyn Write, tree: &TreeDecomposition, n: usize) -> io::Result<()> {
    let bags = 0..tree.bag_count();
    writeln!(
        out,
        "s td {} {} {n}",
        bags.len(),
        bags.clone().map(|bag| tree.bag(bag).len()).max().unwrap_or(0)
    )?;
    for bag in bags.clone() {
        write!(out, "b {}", bag + 1)?;
        tree.bag(bag).iter().try_for_each(|v| write!(out, " {}", v.number() + 1))?;
        writeln!(out)?;
    }
    let mut edges = bags.filter_map(|bag| Some((bag + 1, tree.parent(bag)? + 1)));
    edges.try_for_each(|(a, b)| writeln!(out, "{} {}", a.min(b), a.max(b)))
}

pub(crate) const SIDES_HEADER: &[u8] = b"vertex,side\n";

/// The shapes of a sides file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SidesForm {
    /// A label a line.
    Lines,
    /// `vertex,side` rows.
    Csv,
    /// The report, with the labels under `sides`.
    Json,
}

impl SidesForm {
    /// The form that a file's name asks for.
    pub fn for_path(path: &Path) -> Self {
        match &*crate::source::extension(&path.to_string_lossy()) {
            "csv" => Self::Csv,
            "json" => Self::Json,
            _ => Self::Lines,
        }
    }
}

/// Each vertex's side. Only the JSON form includes `report`.
pub fn sides(
    out: &mut dyn Write,
    form: SidesForm,
    sides: &[Side],
    names: &Names,
    report: &Map<String, Value>,
) -> io::Result<()> {
    let labels = sides.iter().map(|&side| b'0' + side as u8);
    match form {
        SidesForm::Lines => out.write_all(&labels.flat_map(|label| [label, b'\n']).collect::<Vec<_>>()),
        SidesForm::Csv => {
            out.write_all(SIDES_HEADER)?;
            (0..).zip(labels).try_for_each(|(v, label)| {
                name_cell(out, names.of(Vertex::new(v)))?;
                out.write_all(&[b',', label, b'\n'])
            })
        }
        SidesForm::Json => {
            out.write_all(b"{")?;
            report.iter().try_for_each(|(key, value)| write!(out, "{}:{value},", Value::from(&**key)))?;
            let list: Vec<u8> = labels.flat_map(|label| [b',', label]).skip(1).collect();
            [b"\"sides\":[", &list[..], b"]}\n"].iter().try_for_each(|piece| out.write_all(piece))
        }
    }
}

/// The first line of a message trace.
pub fn trace_header(out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b"round,from,to,bits\n")
}

/// One message of a trace, between `ends`.
pub fn trace_row(
    out: &mut dyn Write,
    round: u64,
    ends: [Vertex; 2],
    bits: u64,
    names: &Names,
) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    out.write_all(digits.format(round).as_bytes())?;
    for v in ends {
        out.write_all(b",")?;
        name_cell(out, names.of(v))?;
    }
    [b",", digits.format(bits).as_bytes(), b"\n"].iter().try_for_each(|piece| out.write_all(piece))
}

pub(crate) fn name_cell(out: &mut dyn Write, name: Name) -> io::Result<()> {
    match name {
        Name::Integer(number) => out.write_all(itoa::Buffer::new().format(number).as_bytes()),
        Name::Text(text) => write!(out, "\"{}\"", spreadsheet_text(&text)),
    }
}

/// The inside of a quoted cell. An apostrophe stops a spreadsheet from running it as a formula.
fn spreadsheet_text(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("{guard}{}", text.replace('"', "\"\""))
}

fn name_line(out: &mut dyn Write, names: &Names, vertices: impl Iterator<Item = Vertex>) -> io::Result<()> {
    for (index, v) in vertices.enumerate() {
        out.write_all(if index == 0 { b"" } else { b" " })?;
        name_field(out, names.of(v))?;
    }
    writeln!(out)
}

/// A line for each face boundary: its vertices in walking order.
pub fn faces(out: &mut dyn Write, embedding: &Embedding, faces: &Faces, names: &Names) -> io::Result<()> {
    let graph = embedding.graph();
    faces
        .iter()
        .try_for_each(|face| name_line(out, names, faces.boundary(face).iter().map(|&d| graph.tail(d))))
}

/// The dual as an edge list: `left right u v`, with faces counted from 1 as in [`faces`].
pub fn dual(out: &mut dyn Write, embedding: &Embedding, faces: &Faces, names: &Names) -> io::Result<()> {
    faces.dual_edges(embedding).try_for_each(|(ends, [left, right])| {
        write!(out, "{} {} ", left.number() + 1, right.number() + 1)?;
        name_line(out, names, ends.into_iter())
    })
}

/// An edge a line, as [`read_tree`](crate::read_tree) takes it.
pub fn tree(
    out: &mut dyn Write,
    mut edges: impl Iterator<Item = [Vertex; 2]>,
    names: &Names,
) -> io::Result<()> {
    edges.try_for_each(|ends| name_line(out, names, ends.into_iter()))
}

/// `x y` for each vertex, with digits enough to read back the same numbers.
pub fn coordinates(out: &mut dyn Write, points: &[[f64; 2]]) -> io::Result<()> {
    points.iter().try_for_each(|[x, y]| writeln!(out, "{x} {y}"))
}
