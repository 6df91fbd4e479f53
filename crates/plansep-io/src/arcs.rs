//! The edge records of a file, with their directions and lengths.

use plansep::{Graph, Vertex};

use crate::error::Fault;
use crate::numbers::{Chosen, Column, EdgeColumns, Number, scale};
use crate::options::Setting;
use crate::{EdgeValues, Input, Names, ReadOptions};

/// Every edge record of a file as it was given, loops and parallels included.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arcs {
    /// The tail and the head of each record.
    pub ends: Vec<[Vertex; 2]>,
    /// The length or capacity of each record times `10^places`. `None` means 1 each.
    pub lengths: Option<Vec<i64>>,
    /// The most decimal places that a length has, after any rounding.
    pub places: u32,
    /// Whether a record counts from tail to head only.
    pub directed: bool,
    /// The attribute or column that the lengths came from, if it has a name.
    pub attribute: Option<String>,
    /// What stands in `lengths` for an unlimited capacity. A flow or a cut that reaches it is unlimited.
    pub unlimited: Option<i64>,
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

/// Edge records with the numbers that count, before those are scaled.
pub struct Records {
    /// The tail and the head of each.
    pub ends: Vec<[Vertex; 2]>,
    /// Their numbers.
    pub chosen: Chosen,
    /// Whether a record counts from tail to head only.
    pub directed: bool,
}

impl Records {
    /// Keeps the records at these places, each turned round if it says so.
    pub(crate) fn select(&mut self, places: &[Selected]) {
        fn turned<T>([along, against]: [T; 2], is_reversed: bool) -> [T; 2] {
            if is_reversed { [against, along] } else { [along, against] }
        }
        self.ends = places.iter().map(|place| turned(self.ends[place.at], place.is_reversed)).collect();
        if let Some(values) = &mut self.chosen.values {
            *values = places.iter().map(|place| values[place.at]).collect();
        }
        if let Some(pairs) = &mut self.chosen.both_ways {
            *pairs = places.iter().map(|place| turned(pairs[place.at], place.is_reversed)).collect();
        }
    }

    /// Scales the numbers, and says in `notes` what was assumed.
    pub fn into_arcs(self, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Arcs, Fault> {
        let Self { mut ends, mut chosen, mut directed } = self;
        notes.append(&mut chosen.notes);
        if let Some(pairs) = chosen.both_ways {
            let arcs = ends.iter().zip(pairs).flat_map(|(&[u, v], [along, against])| {
                [along.map(|value| ([u, v], value)), against.map(|value| ([v, u], value))]
            });
            let values;
            (ends, values) = arcs.flatten().unzip();
            chosen.values = chosen.values.and(Some(values));
            directed = true;
        }
        let mut arcs = Arcs { ends, directed, attribute: chosen.name, ..Arcs::default() };
        let numbers = chosen.values.filter(|numbers| !numbers.is_empty());
        let Some((numbers, quantity)) = numbers.zip(options.quantity()) else { return Ok(arcs) };
        let scaled = scale(&numbers, quantity, options)?;
        if scaled.rounded {
            notes.push(quantity.rounding_note(scaled.places, options));
        }
        if let Some(unlimited) = scaled.unlimited {
            let count = scaled.units.iter().filter(|&&units| units == unlimited).count();
            let reason = "being missing, infinite or too large to hold";
            notes.push(format!("{count} of {} capacities count as unlimited, {reason}", numbers.len()));
        }
        let signed = |(units, number): (u64, &Number)| {
            if number.is_negative() { -(units as i64) } else { units as i64 }
        };
        arcs.lengths = Some(scaled.units.into_iter().zip(&numbers).map(signed).collect());
        arcs.places = scaled.places;
        arcs.unlimited = scaled.unlimited.map(|units| units as i64);
        Ok(arcs)
    }

    /// As [`into_arcs`](Self::into_arcs), for the entries of a matrix that is stored whole. Repeated entries
    /// add up. A symmetric matrix is an undirected graph, unless the options say that it is directed.
    pub fn into_matrix_arcs(self, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Arcs, Fault> {
        let mut arcs = self.into_arcs(options, notes)?;
        let length_of = |at: usize| arcs.lengths.as_ref().map_or(1, |lengths| lengths[at]);
        let mut entries: Vec<_> =
            arcs.ends.iter().enumerate().map(|(at, &ends)| (ends, length_of(at))).collect();
        let edge_first = |&([u, v], _): &([Vertex; 2], i64)| (u.min(v), u.max(v), u);
        entries.sort_unstable_by_key(edge_first);
        let has_values = arcs.lengths.is_some();
        entries.dedup_by(|next, first| {
            let is_repeat = next.0 == first.0;
            if is_repeat && has_values {
                first.1 += next.1;
            }
            is_repeat
        });
        let is_mirrored = |pair: &[([Vertex; 2], i64)]| matches!(*pair, [([u, v], above), (ends, below)] if ends == [v, u] && above == below);
        if arcs.directed && !options.directed && entries.chunks(2).all(is_mirrored) {
            entries.retain(|&([u, v], _)| u < v);
            arcs.directed = false;
            // A partition has no use for directions.
            if options.edge_values != EdgeValues::Weights {
                let setting = options.spell(Setting::Directed);
                notes.push(format!(
                    "the matrix is symmetric, so its graph is undirected; {setting} keeps both arcs"
                ));
            }
        } else if entries.len() == arcs.ends.len() {
            return Ok(arcs);
        }
        let lengths;
        (arcs.ends, lengths) = entries.into_iter().unzip();
        arcs.lengths = has_values.then_some(lengths);
        Ok(arcs)
    }

    /// Builds the graph of these records. The arcs are directed if they or the options say so.
    pub(crate) fn into_input(self, names: Names, options: &ReadOptions) -> Result<Input, Fault> {
        self.build(names, options, Self::into_arcs)
    }

    fn build(
        mut self,
        names: Names,
        options: &ReadOptions,
        into_arcs: fn(Self, &ReadOptions, &mut Vec<String>) -> Result<Arcs, Fault>,
    ) -> Result<Input, Fault> {
        self.directed |= options.directed;
        let (graph, mut repairs) = Graph::from_edges(names.count(), &self.ends)?;
        if self.directed && repairs.duplicates > 0 {
            repairs.duplicates = repeated_arcs(names.count(), &self.ends);
        }
        let mut input = Input::new((graph, repairs), names);
        input.has_lengths = self.chosen.exists;
        if options.keep_arcs {
            input.arcs = Some(into_arcs(self, options, &mut input.notes)?);
        }
        Ok(input)
    }
}

/// A record that [`Records::select`] keeps.
#[derive(Clone, Copy)]
pub(crate) struct Selected {
    pub(crate) at: usize,
    pub(crate) is_reversed: bool,
}

/// Collects edge records. Their numbers are looked at only if the options want them.
pub(crate) struct ArcList<'a> {
    pub(crate) ends: Vec<[Vertex; 2]>,
    /// Takes the named attributes of the record that was pushed last.
    pub(crate) columns: EdgeColumns<'a>,
    untitled: Option<Column>,
    options: &'a ReadOptions,
}

impl<'a> ArcList<'a> {
    pub(crate) fn new(options: &'a ReadOptions) -> Self {
        Self { ends: Vec::new(), columns: EdgeColumns::of_table(options), untitled: None, options }
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Adds a record, with the one value that its format has.
    #[inline]
    pub(crate) fn push(&mut self, line: usize, ends: [Vertex; 2], value: Option<&str>) {
        self.ends.push(ends);
        self.columns.next_edge(line);
        if let Some(word) = value {
            let column = self.untitled();
            self.columns.set(column, word);
        }
    }

    /// Adds a record of a binary format. `None` is a value that is missing, such as NaN.
    pub(crate) fn push_number(&mut self, line: usize, ends: [Vertex; 2], value: Option<Number>) {
        self.push(line, ends, None);
        let column = self.untitled();
        if let Some(number) = value {
            self.columns.set_number(column, number);
        }
    }

    #[inline]
    fn untitled(&mut self) -> Column {
        *self.untitled.get_or_insert_with(|| self.columns.untitled_column())
    }

    pub(crate) fn into_records(self, directed: bool) -> Result<Records, Fault> {
        Ok(Records { ends: self.ends, chosen: self.columns.finish()?, directed })
    }

    /// Builds the graph. The arcs are directed if the file or the options say so.
    pub(crate) fn finish(self, names: Names, directed: bool) -> Result<Input, Fault> {
        let options = self.options;
        self.into_records(directed)?.into_input(names, options)
    }

    /// Builds the graph of a matrix from its entries off the diagonal: all, or else those of one triangle.
    pub(crate) fn finish_matrix(self, names: Names, is_stored_whole: bool) -> Result<Input, Fault> {
        let options = self.options;
        let mut records = self.into_records(is_stored_whole)?;
        if options.directed && !is_stored_whole {
            let both = |at| [false, true].map(|is_reversed| Selected { at, is_reversed });
            records.select(&(0..records.ends.len()).flat_map(both).collect::<Vec<_>>());
        }
        records.build(names, options, Records::into_matrix_arcs)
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
