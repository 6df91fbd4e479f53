//! Edge lists: two names a row, and perhaps further columns or a Python dict.
//!
//! The reader finds the dialect, then the header, then the columns. Each guess that could go either way
//! leaves a note with the option that settles it.

mod dict;
mod hash_names;
mod header;
mod layout;
mod lookalikes;

use crate::arcs::ArcList;
use crate::error::{Fault, quoted};
use crate::fields::Fields;
use crate::names::Namer;
use crate::numbers::Column;
use crate::options::Setting;
use crate::scanner::Scanner;
use crate::table::{Dialect, Row, Table};
use crate::{Input, Name, ReadOptions};
pub(crate) use layout::Layout;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let mut notes = Vec::new();
    let mut table = Table::judged(text, options, layout::merit, &mut notes);
    hash_names::settle(&mut table, options, &mut notes)?;
    let sample = table.sample()?;
    if options.columns.is_none() {
        lookalikes::refuse(&table, &sample, options)?;
    }
    let layout = Layout::of(&sample, options, &mut notes)?;
    let mut edges = Edges::new(&layout, text, options);
    if table.dialect == Dialect::Blanks {
        edges.add_blank_separated(&table)?;
    } else {
        table.rows(layout.first_line, |row| edges.add(row))?;
    }
    edges.finish(options, notes)
}

/// The rows that were read so far.
struct Edges<'a> {
    layout: &'a Layout,
    namer: Namer,
    arcs: ArcList<'a>,
    /// The other columns, each with its place in a row.
    values: Vec<(usize, Column)>,
    /// Whether numbers are wanted from every row.
    needs_values: bool,
}

impl<'a> Edges<'a> {
    fn new(layout: &'a Layout, text: &str, options: &'a ReadOptions) -> Self {
        let mut arcs = ArcList::new(options);
        let values = layout.value_columns(&mut arcs.columns, options);
        let namer = Namer::for_file_size(text.len());
        let needs_values = options.keep_arcs || options.edge_attribute().is_some();
        Self { layout, namer, arcs, values, needs_values }
    }

    #[inline]
    fn add(&mut self, row: Row) -> Result<(), Fault> {
        let names = self.layout.pick(row)?;
        if self.layout.is_header_again(names) {
            return Ok(());
        }
        self.arcs.push(row.line, names.map(|name| self.namer.vertex(name)), None);
        if !self.needs_values && self.arcs.len() > 1 {
            return Ok(());
        }
        for &(at, column) in self.values.iter().take_while(|(at, _)| *at < row.fields.len()) {
            self.arcs.columns.set(column, row.fields[at]);
        }
        for (key, value) in row.dict.into_iter().flat_map(dict::entries) {
            let column = self.arcs.columns.dict_column(key);
            self.arcs.columns.set(column, value);
        }
        Ok(())
    }

    /// The rows of the table, with a short cut for those after the first that begin with two plain numbers.
    fn add_blank_separated(&mut self, table: &Table) -> Result<(), Fault> {
        let (mut scanner, mut fields) = (table.scanner_at(self.layout.first_line), Fields::default());
        let is_plain = self.layout.ends == [0, 1] && !self.needs_values && !table.has_hash_names;
        while table.find_row(&mut scanner) {
            let mut ahead = scanner.clone();
            if is_plain
                && self.arcs.len() > 0
                && let (Some(u), Some(v)) = (plain_number(&mut ahead), plain_number(&mut ahead))
                && let Ok(others) = fields.split(&mut ahead)
                && self.layout.has_width(others + 2, others + 2)
            {
                self.arcs.ends.push([self.namer.integer(u), self.namer.integer(v)]);
                scanner = ahead;
            } else {
                table.blank_separated_row(&mut scanner, &mut fields, |row| self.add(row))?;
            }
            scanner.next_line();
        }
        Ok(())
    }

    fn finish(mut self, options: &ReadOptions, mut notes: Vec<String>) -> Result<Input, Fault> {
        if self.arcs.len() == 0 {
            return Err(Fault::new("the file is empty but for comments and headings"));
        }
        if let Some(new) = self.namer.merge_floats() {
            self.arcs.ends.as_flattened_mut().iter_mut().for_each(|v| *v = new[v.index()]);
            notes.push("names such as 2.0 are taken as integers".to_owned());
        }
        if let Some(name) = self.namer.stray_text() {
            notes.push(format!("most names are integers, but {} is not", quoted(&name.to_string())));
        }
        let (first, rows) = (self.arcs.ends[0], self.arcs.len());
        let mut input = self.arcs.finish(self.namer.finish(), false)?;
        let is_lone_word =
            |&v: &plansep::Vertex| input.graph.degree(v) <= 1 && matches!(input.names.of(v), Name::Text(_));
        if self.layout.first_line == 1
            && options.header.is_none()
            && rows > 1
            && first.iter().all(is_lone_word)
        {
            let setting = options.spell(Setting::Header);
            notes.push(format!(
                "the first row is taken as an edge, though no other has its names; {setting} settles it"
            ));
        }
        input.notes.append(&mut notes);
        Ok(input)
    }
}

/// A number that is spelled as it would be printed.
#[inline]
fn plain_number(scanner: &mut Scanner) -> Option<i64> {
    let leading_zero = scanner.peek()? == b'0';
    let start = scanner.place().0;
    let number = i64::try_from(scanner.try_integer()?).ok()?;
    (!leading_zero || scanner.place().0 == start + 1).then_some(number)
}
