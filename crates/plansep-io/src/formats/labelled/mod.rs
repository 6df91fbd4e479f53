//! Formats that declare their vertices by name, with attributes, and what they share.

pub(super) mod gal;
pub(super) mod gml;
pub(super) mod graphml;
pub(super) mod json;

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use plansep::Vertex;

use crate::arcs::ArcList;
use crate::decimal::parse_weight;
use crate::error::{Fault, quoted};
use crate::names::Namer;
use crate::{Decimal, ExactWeights, Input, ReadOptions};

/// The deepest that lists or elements may nest.
const MAX_DEPTH: usize = 200;
/// Where coordinates are looked for, in any case of letters.
const AXES: [[&str; 2]; 8] = [
    ["x", "y"],
    ["lon", "lat"],
    ["lng", "lat"],
    ["longitude", "latitude"],
    ["c_x", "c_y"],
    ["intptlon", "intptlat"],
    ["intptlon10", "intptlat10"],
    ["intptlon20", "intptlat20"],
];
const LENGTHS: [&str; 3] = ["weight", "length", "capacity"];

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
        let known: Vec<_> = attributes.iter().take(120).map(|(key, _)| quoted(key)).collect();
        let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
        Fault::at(line, format!("expected the attribute {}, found {known}", quoted(name)))
    })
}

fn position(attributes: &Attributes) -> Option<[f64; 2]> {
    let number = |word: &str| word.trim().parse().ok().filter(|number: &f64| number.is_finite());
    let by_axes = |[x, y]: &[&str; 2]| Some([number(value(attributes, x)?)?, number(value(attributes, y)?)?]);
    AXES.iter().find_map(by_axes).or_else(|| {
        let (x, y) = value(attributes, "pos")?.trim_matches(['[', ']', '(', ')', '!']).split_once(',')?;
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
    length: Option<Text<'a>>,
}

/// Collects vertices and edges, in any order.
struct Declared<'a> {
    options: &'a ReadOptions,
    namer: Namer,
    vertices: HashMap<Text<'a>, Vertex>,
    weights: Vec<Decimal>,
    /// `None` once a vertex has no position.
    points: Option<Vec<[f64; 2]>>,
    records: Vec<Record<'a>>,
    /// The first of `LENGTHS` that an edge has had.
    length_name: Option<&'static str>,
}

impl<'a> Declared<'a> {
    fn new(text: &str, options: &'a ReadOptions) -> Self {
        let (vertices, weights, records) = Default::default();
        Self {
            options,
            namer: Namer::for_file_size(text.len()),
            vertices,
            weights,
            points: Some(Vec::new()),
            records,
            length_name: None,
        }
    }

    fn vertex(&mut self, line: usize, name: Text<'a>, attributes: &Attributes) -> Result<(), Fault> {
        if self.vertices.contains_key(&name) {
            return Err(Fault::at(line, format!("the vertex {} is declared twice", quoted(&name))));
        }
        let v = self.namer.vertex(&name);
        self.vertices.insert(name, v);
        if let Some(attribute) = &self.options.weight_attribute {
            self.weights.push(parse_weight(line, required(line, attributes, attribute)?.trim())?);
        }
        match self.points.as_mut().and_then(|points| Some((points, position(attributes)?))) {
            Some((points, point)) => points.push(point),
            None => self.points = None,
        }
        Ok(())
    }

    fn edge(
        &mut self,
        line: usize,
        ends: [Text<'a>; 2],
        kind: Kind,
        attributes: &Attributes<'a>,
    ) -> Result<(), Fault> {
        let length = match &self.options.length {
            Some(name) => Some(required(line, attributes, name)?),
            None => {
                self.length_name = self
                    .length_name
                    .or_else(|| LENGTHS.into_iter().find(|name| value(attributes, name).is_some()));
                self.length_name.and_then(|name| value(attributes, name))
            }
        };
        self.records.push(Record { line, ends, kind, length: length.cloned() });
        Ok(())
    }

    fn finish(self) -> Result<Input, Fault> {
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

        let (mut arcs, mut one_sided) = (ArcList::new(self.options), 0);
        for (record, &[u, v]) in self.records.iter().zip(&ends) {
            let length = record.length.as_deref().map(str::trim);
            match kind(record) {
                Kind::Half if !halves.contains(&[v, u]) => one_sided += 1,
                Kind::Half if u > v => continue,
                Kind::Edge if directed => arcs.push(record.line, [v, u], length)?,
                _ => {}
            }
            arcs.push(record.line, [u, v], length)?;
        }
        let mut input = arcs.finish(self.namer.finish(), directed)?;
        let mut repairs = plansep::Repairs::default();
        repairs.one_sided = one_sided;
        input.note_repairs(repairs);
        input.weights =
            self.options.weight_attribute.as_ref().map(|_| ExactWeights::new(&self.weights)).transpose()?;
        input.coordinates = self.points.filter(|points| !points.is_empty());
        Ok(input)
    }
}
