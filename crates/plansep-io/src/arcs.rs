//! The edge records of a file, with their directions and lengths.

use plansep::{Graph, Vertex};

use crate::decimal::parse_number;
use crate::error::Fault;
use crate::{Decimal, Input, Names, ReadOptions};

/// Every edge record of a file as it was given, loops and parallels included.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arcs {
    /// The tail and the head of each record.
    pub ends: Vec<[Vertex; 2]>,
    /// The length or capacity of each record times `10^places`. `None` means 1 each.
    pub lengths: Option<Vec<i64>>,
    /// The most decimal places that a length has.
    pub places: u32,
    /// Whether a record counts from tail to head only.
    pub directed: bool,
}

impl Arcs {
    /// Keeps the records whose ends both have a new number.
    pub(crate) fn renumber(&mut self, new: impl Fn(Vertex) -> Option<Vertex>) {
        let moved = |&[u, v]: &[Vertex; 2]| Some([new(u)?, new(v)?]);
        if let Some(lengths) = &mut self.lengths {
            let mut ends = self.ends.iter();
            lengths.retain(|_| ends.next().and_then(moved).is_some());
        }
        self.ends = self.ends.iter().filter_map(moved).collect();
    }
}

/// Collects edge records. Lengths are looked at only if the options keep the arcs.
pub(crate) struct ArcList {
    ends: Vec<[Vertex; 2]>,
    lengths: Vec<i64>,
    places: u32,
    keep: bool,
    saw_length: bool,
    lengths_required: bool,
    directed: bool,
}

impl ArcList {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        Self {
            ends: Vec::new(),
            lengths: Vec::new(),
            places: 0,
            saw_length: false,
            keep: options.keep_arcs,
            lengths_required: options.length.is_some(),
            directed: options.directed,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Either every record has a length, or none has.
    #[inline]
    pub(crate) fn push(&mut self, line: usize, ends: [Vertex; 2], length: Option<&str>) -> Result<(), Fault> {
        self.saw_length |= length.is_some();
        if self.keep {
            self.push_length(line, length)?;
        }
        self.ends.push(ends);
        Ok(())
    }

    fn push_length(&mut self, line: usize, length: Option<&str>) -> Result<(), Fault> {
        let word = match length {
            None if self.lengths.is_empty() && !self.lengths_required => return Ok(()),
            None => return Err(Fault::expected(line, "a length on every edge", "")),
            Some(word) if self.lengths.len() < self.ends.len() => {
                return Err(Fault::expected(line, "no length, as the edges before have none", word));
            }
            Some(word) => word,
        };
        let (sign, digits) = word.strip_prefix('-').map_or((1, word), |digits| (-1, digits));
        let Decimal { units, places } = parse_number(digits)
            .map_err(|what| Fault::expected(line, &format!("a length ({what})"), word))?;
        let too_long = || {
            let what = "lengths that fit 63 bits when scaled to integers together (round them)";
            Fault::expected(line, what, word)
        };
        let shifted = |units: i64, by: u32| match units {
            0 => Some(0),
            _ => units.checked_mul(10i64.checked_pow(by)?),
        };
        if places > self.places {
            for length in &mut self.lengths {
                *length = shifted(*length, places - self.places).ok_or_else(too_long)?;
            }
            self.places = places;
        }
        let units = i64::try_from(units).ok().and_then(|units| shifted(units, self.places - places));
        self.lengths.push(sign * units.ok_or_else(too_long)?);
        Ok(())
    }

    /// Builds the graph. The arcs are directed if the file or the options say so.
    pub(crate) fn finish(self, names: Names, directed: bool) -> Result<Input, Fault> {
        let directed = directed || self.directed;
        let (graph, mut repairs) = Graph::from_edges(names.count(), &self.ends)?;
        if directed && repairs.duplicates > 0 {
            repairs.duplicates = repeated_arcs(names.count(), &self.ends);
        }
        let mut input = Input::new((graph, repairs), names);
        input.has_lengths = self.saw_length;
        input.arcs = self.into_arcs(directed);
        Ok(input)
    }

    /// One record for each edge of adjacency lists, whose two ends must agree on its length.
    pub(crate) fn into_undirected(self) -> Result<Arcs, Fault> {
        let record = |(&[u, v], length): (&[Vertex; 2], i64)| ([u.min(v), u.max(v)], u > v, length);
        let mut records: Vec<_> = self.ends.iter().zip(self.lengths).map(record).collect();
        records.sort_unstable();
        let mut kept = Vec::new();
        for edge in records.chunk_by(|a, b| a.0 == b.0) {
            let (up, down) = edge.split_at(edge.partition_point(|record| !record.1));
            if !up.is_empty() && !down.is_empty() && !up.iter().map(|r| r.2).eq(down.iter().map(|r| r.2)) {
                let [u, v] = edge[0].0.map(|end| end.number() + 1);
                return Err(Fault::new(format!("vertices {u} and {v} give their edge different lengths")));
            }
            kept.extend(if up.is_empty() { down } else { up }.iter().map(|record| (record.0, record.2)));
        }
        let (ends, lengths) = kept.into_iter().unzip();
        Ok(Arcs { ends, lengths: Some(lengths), places: self.places, directed: false })
    }

    /// The records alone, if they are to be kept.
    pub(crate) fn into_arcs(self, directed: bool) -> Option<Arcs> {
        let lengths = (!self.lengths.is_empty()).then_some(self.lengths);
        self.keep.then_some(Arcs { ends: self.ends, lengths, places: self.places, directed })
    }
}

/// How many arcs, loops aside, have the tail and head of an earlier one.
fn repeated_arcs(n: usize, ends: &[[Vertex; 2]]) -> usize {
    const NONE: u32 = u32::MAX;
    // The arcs of each tail form a linked list.
    let mut last = vec![NONE; n];
    let link = |([tail, _], arc): (&[Vertex; 2], u32)| std::mem::replace(&mut last[tail.index()], arc);
    let earlier: Vec<u32> = ends.iter().zip(0..).map(link).collect();
    let mut reached_from = vec![NONE; n];
    let mut repeats = 0;
    for (mut arc, tail) in last.into_iter().zip(0..) {
        while arc != NONE {
            let head = ends[arc as usize][1];
            let again = std::mem::replace(&mut reached_from[head.index()], tail) == tail;
            repeats += usize::from(again && head.number() != tail);
            arc = earlier[arc as usize];
        }
    }
    repeats
}
