//! METIS: a header `n m [fmt [ncon]]`, then a line for each vertex.

use plansep::{Graph, Repairs, Vertex};

use crate::arcs::{ArcList, Records, Selected};
use crate::decimal::{parse_real, parse_weight};
use crate::error::Fault;
use crate::numbers::Number;
use crate::options::Setting;
use crate::scanner::Scanner;
use crate::{Decimal, EdgeValues, Input, Names, ReadOptions};

const COMMENTS: &[u8] = b"%#";
/// METIS takes only whole weights. Decimals are written scaled, under this comment and their places.
pub(crate) const SCALE_COMMENT: &str = "% vertex weights in units of 1e-";

#[derive(Clone, Copy)]
pub(crate) struct Header {
    line: usize,
    pub(crate) n: usize,
    pub(crate) m: usize,
    has_sizes: bool,
    /// The decimal places that the vertex weights were scaled by.
    weight_places: u32,
    pub(crate) weights_per_vertex: usize,
    pub(crate) has_edge_weights: bool,
}

impl Header {
    pub(crate) fn read(scanner: &mut Scanner) -> Result<Self, Fault> {
        let places = scanner.rest().strip_prefix(SCALE_COMMENT).and_then(|places| places.parse().ok());
        let weight_places = places.filter(|&places| places <= Decimal::MAX_PLACES).unwrap_or(0);
        if !scanner.find_content(COMMENTS) {
            return Err(Fault::new("the file is empty but for comments"));
        }
        let line = scanner.line();
        let n = scanner.count("vertices", Graph::MAX_VERTICES)?;
        let m = scanner.count("edges", Graph::MAX_EDGES)?;
        let fmt = if has_more(scanner) { scanner.word() } else { "" };
        if fmt.len() > 3 || fmt.contains(|digit| digit != '0' && digit != '1') {
            return Err(Fault::expected(line, "a METIS fmt of up to three digits 0 or 1", fmt));
        }
        let flag = |place| fmt.bytes().nth_back(place) == Some(b'1');
        let ncon = if has_more(scanner) { scanner.count("weights of a vertex", 1 << 20)? } else { 0 };
        if ncon > 1 && !flag(1) {
            return Err(Fault::at(
                line,
                format!("ncon is {ncon}, but fmt {fmt} announces no vertex weights"),
            ));
        }
        if has_more(scanner) {
            return Err(scanner.unexpected("the end of the line"));
        }
        scanner.next_line();
        let weights_per_vertex = if flag(1) { ncon.max(1) } else { 0 };
        Ok(Self {
            line,
            n,
            m,
            has_sizes: flag(2),
            weight_places,
            weights_per_vertex,
            has_edge_weights: flag(0),
        })
    }

    /// Which of a vertex's weights counts, from 1.
    pub(crate) fn chosen_weight(&self, options: &ReadOptions) -> Result<usize, Fault> {
        let Self { line, weights_per_vertex, .. } = *self;
        options.weight_attribute.as_deref().map_or(Ok(1), |word| {
            let setting = options.spell(Setting::WeightAttribute);
            let what = format!("{setting} to number one of a vertex's {weights_per_vertex} weights, from 1");
            let number = word.parse().ok().filter(|number| (1..=weights_per_vertex).contains(number));
            number.ok_or_else(|| Fault::expected(line, &what, word))
        })
    }

    /// Appends the neighbours on the line of `tail`, and returns its weight.
    #[inline]
    pub(crate) fn read_row(
        &self,
        scanner: &mut Scanner,
        tail: Vertex,
        chosen: usize,
        neighbours: &mut Vec<Vertex>,
        mut arcs: Option<&mut ArcList>,
    ) -> Result<Option<Number>, Fault> {
        let Self { n, has_sizes, weights_per_vertex, has_edge_weights, .. } = *self;
        let mut own = None;
        if has_sizes {
            number(scanner)?;
        }
        for constraint in 0..weights_per_vertex {
            let weight = number(scanner)?;
            own = own.or((constraint + 1 == chosen).then(|| weight.shifted(self.weight_places)));
        }
        while has_more(scanner) {
            let v = scanner.vertex(n)?;
            neighbours.push(v);
            if let Some(arcs) = &mut arcs {
                arcs.push(scanner.line(), [tail, v], Some(scanner.word()));
            } else if has_edge_weights && scanner.try_integer().is_none() {
                let word = scanner.word();
                if parse_real(word).is_none() {
                    return Err(Fault::expected(scanner.line(), "an edge weight", word));
                }
            }
        }
        Ok(own)
    }
}

/// Whether the line goes on with anything but a remark.
#[inline]
fn has_more(scanner: &mut Scanner) -> bool {
    !matches!(scanner.peek(), None | Some(b'%' | b'#'))
}

/// An edge list can begin like a METIS file, but hardly ever goes on as a symmetric one.
pub(super) fn fits(text: &str) -> bool {
    parse(text, &ReadOptions::default())
        .is_ok_and(|(input, repairs)| repairs == Repairs::default() && input.graph.edge_count() > 0)
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let keep_arcs = options.keep_arcs || options.edge_values == EdgeValues::Weights;
    parse(text, &ReadOptions { keep_arcs, ..options.clone() }).map(|(input, _)| input)
}

fn number(scanner: &mut Scanner) -> Result<Number, Fault> {
    match scanner.try_integer() {
        Some(units) => Ok(Number::whole(units)),
        None => parse_weight(scanner.line(), scanner.word()),
    }
}

fn parse(text: &str, options: &ReadOptions) -> Result<(Input, Repairs), Fault> {
    let mut scanner = Scanner::new(text);
    let header @ Header { line, n, m, weights_per_vertex, has_edge_weights, .. } =
        Header::read(&mut scanner)?;
    let chosen = header.chosen_weight(options)?;
    let mut arcs = (has_edge_weights && options.quantity().is_some()).then(|| ArcList::new(options));
    let mut offsets = Vec::with_capacity(n.min(text.len()) + 1);
    let mut neighbours = Vec::with_capacity((2 * m).min(text.len() / 2));
    let mut weights = Vec::new();
    offsets.push(0);
    while offsets.len() <= n && !scanner.at_end() {
        if !matches!(scanner.peek(), Some(b'%' | b'#')) {
            let tail = Vertex::new(offsets.len() as u32 - 1);
            weights.extend(header.read_row(&mut scanner, tail, chosen, &mut neighbours, arcs.as_mut())?);
            offsets.push(u32::try_from(neighbours.len()).map_err(|_| Fault::new("too many edges"))?);
        }
        scanner.next_line();
    }
    if scanner.find_content(COMMENTS) {
        let setting = options.spell(Setting::Format);
        let what =
            format!("the end of the file after the header's {n} vertices (for an edge list, use {setting})");
        return Err(Fault::expected(scanner.line(), &what, scanner.rest()));
    }

    // Editors trim the blank lines of isolated last vertices. Anything else that is missing was cut off.
    let (listed, entries) = (offsets.len() - 1, neighbours.len());
    let cut_short =
        || Fault::at(line, format!("the header claims {n} vertices, but the file ends after {listed}"));
    if listed < n && (weights_per_vertex > 0 || neighbours.iter().any(|v| v.index() >= listed)) {
        return Err(cut_short());
    }
    super::check_mentioned(line, n, listed)?;
    offsets.resize(n + 1, entries as u32);
    let (graph, repairs) = Graph::from_adjacency(offsets, neighbours)?;
    let edges = graph.edge_count();
    if ![edges, edges + repairs.loops, entries, entries / 2, (entries + repairs.loops) / 2].contains(&m) {
        let miscounted = Fault::at(line, format!("the header claims {m} edges, but the file lists {edges}"));
        return Err(if listed < n { cut_short() } else { miscounted });
    }

    let mut input = Input::new((graph, repairs), Names::numbered(1, n));
    input.has_lengths = has_edge_weights;
    if let Some(arcs) = arcs {
        input.arcs = Some(each_edge_once(arcs, options)?.into_arcs(options, &mut input.notes)?);
    }
    if m == 2 * edges && m > 0 {
        input.notes.push(format!("the header counts each of the {edges} edges twice"));
    }
    if listed < n {
        input.notes.push(format!("the file ends after vertex {listed} of {n}; the rest are isolated"));
    }
    if weights_per_vertex > 0 && !options.skip_weights {
        if weights_per_vertex > 1 && options.weight_attribute.is_none() {
            input.notes.push(format!("each vertex has {weights_per_vertex} weights; the first is used"));
        }
        input.set_weights(&weights, options)?;
    }
    Ok((input, repairs))
}

/// One record for each edge of the lists, whose two ends must agree on its length.
fn each_edge_once(arcs: ArcList, options: &ReadOptions) -> Result<Records, Fault> {
    let mut records = arcs.into_records(false)?;
    let value = |at: usize| records.chosen.values.as_ref().map(|values| values[at]);
    let edge = |place: &Selected| {
        let [u, v] = records.ends[place.at];
        [u.min(v), u.max(v)]
    };
    let upwards = |(at, [u, v]): (usize, &[Vertex; 2])| Selected { at, is_reversed: u > v };
    let mut places: Vec<_> = records.ends.iter().enumerate().map(upwards).collect();
    places.sort_unstable_by_key(|place| (edge(place), place.is_reversed, value(place.at)));
    let mut kept = Vec::new();
    for parallels in places.chunk_by(|a, b| edge(a) == edge(b)) {
        let (up, down) = parallels.split_at(parallels.partition_point(|place| !place.is_reversed));
        let agree = up.iter().map(|place| value(place.at)).eq(down.iter().map(|place| value(place.at)));
        if !up.is_empty() && !down.is_empty() && !agree {
            let [u, v] = edge(&parallels[0]).map(|end| end.number() + 1);
            let what = if options.edge_values == EdgeValues::Weights { "weights" } else { "lengths" };
            return Err(Fault::new(format!("vertices {u} and {v} give their edge different {what}")));
        }
        kept.extend_from_slice(if up.is_empty() { down } else { up });
    }
    records.select(&kept);
    Ok(records)
}
