//! Formats that declare their vertices by name, with attributes, and what they share.

pub(super) mod dot;
pub(super) mod gal;
pub(super) mod gml;
pub(super) mod graphml;
pub(super) mod json;
pub(super) mod pajek;

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use plansep::Vertex;

use crate::arcs::{Records, Selected};
use crate::decimal::parse_weight;
use crate::error::{Fault, listed, quoted};
use crate::names::{Labels, Namer};
use crate::numbers::{EdgeColumns, Number};
use crate::options::Setting;
use crate::table::titles::AXES;
use crate::{Input, ReadOptions};

/// The deepest that lists or elements may nest.
const MAX_DEPTH: usize = 200;
/// The attributes by which a vertex can be found, beside its name.
const LABELS: [&str; 2] = ["label", "name"];
/// The attributes of an edge that are no values of it.
const ENDS: [&str; 2] = ["source", "target"];

type Text<'a> = Cow<'a, str>;
/// Names and values.
type Attributes<'a> = [(Text<'a>, Text<'a>)];

fn value<'a, 'b>(attributes: &'b Attributes<'a>, name: &str) -> Option<&'b Text<'a>> {
    let found = attributes.iter().find(|(key, _)| key == name);
    found
        .or_else(|| attributes.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)))
        .map(|(_, value)| value)
}

fn required<'a, 'b>(line: usize, attributes: &'b Attributes<'a>, name: &str) -> Result<&'b Text<'a>, Fault> {
    value(attributes, name).ok_or_else(|| {
        let known = listed(attributes.iter().map(|(key, _)| &**key));
        Fault::at(line, format!("expected the attribute {}, found {known}", quoted(name)))
    })
}

fn position(attributes: &Attributes) -> Option<[f64; 2]> {
    // A long default would be read again for every vertex.
    const LONGEST: usize = 1000;
    let value = |name: &str| value(attributes, name).filter(|word| word.len() <= LONGEST);
    let number = |word: &str| word.trim().parse().ok().filter(|number: &f64| number.is_finite());
    let by_axes = |[x, y]: &[&str; 2]| Some([number(value(x)?)?, number(value(y)?)?]);
    AXES.iter().find_map(by_axes).or_else(|| {
        let (x, y) = value("pos")?.trim_matches(['[', ']', '(', ')', '!']).split_once(',')?;
        Some([number(x)?, number(y)?])
    })
}

/// Counts lines up to offsets that mostly rise.
struct Lines<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
}

impl<'a> Lines<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    fn at(&mut self, offset: usize) -> usize {
        let offset = offset.min(self.text.len());
        let passed = memchr::memchr_iter(
            b'\n',
            &self.text.as_bytes()[offset.min(self.offset)..offset.max(self.offset)],
        )
        .count();
        self.line = if offset < self.offset { self.line - passed } else { self.line + passed };
        self.offset = offset;
        self.line
    }
}

/// How an edge record counts.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Arc,
    Edge,
    /// An entry of a neighbour list: an edge that its other end should list too.
    Half,
}

struct Record<'a> {
    line: usize,
    ends: [Text<'a>; 2],
    kind: Kind,
}

/// Collects vertices and edges, in any order.
struct Declared<'a> {
    options: &'a ReadOptions,
    namer: Namer,
    labels: Labels,
    /// By the file's own identifiers.
    vertices: HashMap<Text<'a>, Vertex>,
    weights: Vec<Number>,
    /// `None` once a vertex has no position.
    points: Option<Vec<[f64; 2]>>,
    records: Vec<Record<'a>>,
    columns: EdgeColumns<'a>,
}

impl<'a> Declared<'a> {
    fn new(text: &str, options: &'a ReadOptions) -> Self {
        let (labels, vertices, weights, records) = Default::default();
        Self {
            options,
            namer: Namer::for_file_size(text.len()),
            labels,
            vertices,
            weights,
            points: Some(Vec::new()),
            records,
            columns: EdgeColumns::of_graph(options),
        }
    }

    fn weight_attribute(&self) -> Option<&'a str> {
        self.options.weight_attribute.as_deref()
    }

    fn vertex(&mut self, line: usize, id: Text<'a>, attributes: &Attributes) -> Result<(), Fault> {
        if self.vertices.contains_key(&id) {
            return Err(Fault::at(line, format!("the vertex {} is declared twice", quoted(&id))));
        }
        let name = match &self.options.name_attribute {
            Some(attribute) => required(line, attributes, attribute)?,
            None => &id,
        };
        let v = self.namer.vertex(name);
        if v.index() < self.vertices.len() {
            let setting = self.options.spell(Setting::NameAttribute);
            return Err(Fault::at(line, format!("{setting} gives two vertices the name {}", quoted(name))));
        }
        for label in LABELS.iter().filter_map(|key| value(attributes, key)).filter(|&label| label != name) {
            self.labels.add(v, label);
        }
        self.vertices.insert(id, v);
        if let Some(attribute) = self.weight_attribute() {
            let word = required(line, attributes, attribute)?;
            if !self.options.skip_weights {
                self.weights.push(parse_weight(line, word.trim())?);
            }
        }
        match self.points.as_mut().and_then(|points| Some((points, position(attributes)?))) {
            Some((points, point)) => points.push(point),
            None => self.points = None,
        }
        Ok(())
    }

    /// `attributes` may include those that hold the ends.
    fn edge(&mut self, line: usize, ends: [Text<'a>; 2], kind: Kind, attributes: &Attributes) {
        self.columns.next_edge(line);
        for (key, word) in attributes.iter().filter(|(key, _)| !ENDS.contains(&&**key)) {
            let column = self.columns.column(key);
            self.columns.set(column, word.trim());
        }
        self.records.push(Record { line, ends, kind });
    }

    fn finish(self) -> Result<Input, Fault> {
        let has_weights = self.weight_attribute().is_some() && !self.options.skip_weights;
        let find = |record: &Record, end: usize| {
            let name = &record.ends[end];
            self.vertices
                .get(name)
                .copied()
                .ok_or_else(|| Fault::expected(record.line, "a vertex that the file declares", name))
        };
        let ends = self
            .records
            .iter()
            .map(|record| Ok([find(record, 0)?, find(record, 1)?]))
            .collect::<Result<Vec<_>, Fault>>()?;
        let kind = |record: &Record| if self.options.directed { Kind::Arc } else { record.kind };
        let directed = self.records.iter().any(|record| kind(record) == Kind::Arc);
        let halves = self.records.iter().zip(&ends).filter(|(record, _)| kind(record) == Kind::Half);
        let halves: HashSet<[Vertex; 2]> = halves.map(|(_, &ends)| ends).collect();

        let (mut kept, mut repairs) = (Vec::with_capacity(ends.len()), plansep::Repairs::default());
        for (at, (record, &[u, v])) in self.records.iter().zip(&ends).enumerate() {
            match kind(record) {
                Kind::Half if !halves.contains(&[v, u]) => repairs.one_sided += 1,
                Kind::Half if u > v => continue,
                Kind::Edge if directed => kept.push(Selected { at, is_reversed: true }),
                _ => {}
            }
            kept.push(Selected { at, is_reversed: false });
        }
        let mut records = Records { ends, chosen: self.columns.finish()?, directed };
        records.select(&kept);
        let mut input = records.into_input(self.namer.finish().with_labels(self.labels), self.options)?;
        input.note_repairs(repairs);
        if has_weights {
            input.set_weights(&self.weights, self.options)?;
        }
        input.coordinates = self.points.filter(|points| !points.is_empty());
        Ok(input)
    }
}
