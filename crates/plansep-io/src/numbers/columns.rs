//! Which of the edges' attributes holds the lengths or the capacities.

use foldhash::HashMap;

use super::{Number, Quantity};
use crate::ReadOptions;
use crate::error::{Fault, listed, quoted};
use crate::options::Setting;

/// What a table calls a length, the likeliest first. Attributes prefer `weight`.
const LENGTHS: [&str; 6] = ["length", "weight", "distance", "cost", "len", "dist"];
/// Words that make a length of a longer name, such as `Shape_Length` or `dist_km`.
const LENGTH_WORDS: [&str; 5] = ["length", "leng", "len", "distance", "dist"];
/// NetworkX counts an edge without this attribute as 1.
const WEIGHT: &str = "weight";
const CAPACITY: &str = "capacity";
/// pgRouting's column, whose sign and that of its reverse tell which arcs exist.
const COST: &str = "cost";
const REVERSE: &str = "reverse_";
/// Numbers that nobody takes for lengths.
const IDENTIFIERS: [&str; 9] = ["", "id", "key", "index", "fid", "gid", "osmid", "objectid", "unnamed: 0"];
/// So many columns are kept for the mere look of their names. Each takes memory for every edge.
const MAX_CANDIDATES: usize = 16;

/// Whether a column of that name would be taken for the lengths or the capacities.
pub fn is_length_name(name: &str) -> bool {
    LENGTHS.iter().chain([&CAPACITY]).any(|known| name.eq_ignore_ascii_case(known))
}

/// One of the attributes in [`EdgeColumns`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column(usize);

/// How well a name suits: less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Asked,
    AskedInOtherCase,
    /// `capacity`, for a flow.
    Capacity,
    /// `cost` beside `reverse_cost`.
    Routing,
    Length(usize),
    LikeLength,
    /// `capacity` for a path, or a column without a title.
    LastResort,
}

struct Attribute {
    /// Empty for the one value that a format or a headless table has.
    name: String,
    rank: Option<Rank>,
    has_numbers: bool,
    has_decimal_comma: bool,
    has_thousands_point: bool,
    /// By edge, as far as the last that has one. `None` unless the attribute may be used.
    values: Option<Vec<Option<Number>>>,
    /// What the first value that is no number has earned, should the attribute be used.
    fault: Option<Fault>,
    /// The line of the first edge without a value.
    gap: Option<usize>,
    /// Whether such an edge has the length 1. A cell that is empty, or says NaN, has none.
    defaults_to_one: bool,
}

/// The attributes of a graph's edges, gathered edge by edge. A value is an error only if it is used.
pub struct EdgeColumns<'a> {
    options: &'a ReadOptions,
    is_table: bool,
    attributes: Vec<Attribute>,
    by_name: HashMap<String, Column>,
    /// The attributes whose values are kept.
    kept: Vec<Column>,
    edges: usize,
    first_line: usize,
    line: usize,
}

/// The numbers that count, an entry an edge.
#[derive(Default)]
pub struct Chosen {
    /// The attribute, unless it has no name.
    pub name: Option<String>,
    /// `None` means 1 each. A missing capacity is infinite.
    pub values: Option<Vec<Number>>,
    /// If each edge is two arcs: the value along it and the value against it, or `None` for no arc.
    pub both_ways: Option<Vec<[Option<Number>; 2]>>,
    /// Whether the edges have lengths, wanted or not.
    pub exists: bool,
    /// What was left unused.
    pub notes: Vec<String>,
}

impl<'a> EdgeColumns<'a> {
    /// For the attributes of a graph, among which `weight` comes before `length`.
    pub fn of_graph(options: &'a ReadOptions) -> Self {
        let (attributes, by_name, kept) = Default::default();
        Self { options, is_table: false, attributes, by_name, kept, edges: 0, first_line: 0, line: 0 }
    }

    /// For the columns of a table, among which `length` comes before `weight`.
    pub fn of_table(options: &'a ReadOptions) -> Self {
        Self { is_table: true, ..Self::of_graph(options) }
    }

    /// The attribute called `name`, which is added if it is new.
    pub fn column(&mut self, name: &str) -> Column {
        match self.by_name.get(name) {
            Some(&column) => column,
            None => self.add(name, self.rank(name)),
        }
    }

    /// The same for a key of the dicts that NetworkX writes in a table.
    pub(crate) fn dict_column(&mut self, key: &str) -> Column {
        let known = self.attributes.len();
        let column = self.column(key);
        if column.0 == known {
            self.attributes[known].defaults_to_one = key == WEIGHT;
        }
        column
    }

    /// A column that the options choose by its number.
    pub(crate) fn asked_column(&mut self, name: &str) -> Column {
        self.add(name, Some(Rank::Asked))
    }

    /// The value that has no name.
    pub fn untitled_column(&mut self) -> Column {
        self.add("", Some(Rank::LastResort))
    }

    fn add(&mut self, name: &str, rank: Option<Rank>) -> Column {
        let column = Column(self.attributes.len());
        let lower = name.to_ascii_lowercase();
        let forward = lower.strip_prefix(REVERSE);
        let may_count = rank.is_some() || forward.is_some_and(|forward| self.rank(forward).is_some());
        let has_room =
            self.kept.len() < MAX_CANDIDATES || rank == Some(Rank::Asked) || LENGTHS.contains(&name);
        let tells_directions = self.options.keep_arcs && forward.unwrap_or(&lower) == COST;
        let keeps = has_room && (tells_directions || may_count && self.options.quantity().is_some());
        if keeps {
            self.kept.push(column);
        }
        self.attributes.push(Attribute {
            name: name.to_owned(),
            rank,
            has_numbers: false,
            has_decimal_comma: false,
            has_thousands_point: false,
            values: keeps.then(Vec::new),
            fault: None,
            gap: (self.edges > 1).then_some(self.first_line),
            defaults_to_one: !self.is_table && name == WEIGHT,
        });
        self.by_name.entry(name.to_owned()).or_insert(column);
        column
    }

    fn rank(&self, name: &str) -> Option<Rank> {
        if let Some((_, asked)) = self.options.edge_attribute() {
            let rank = if name == asked { Rank::Asked } else { Rank::AskedInOtherCase };
            return name.eq_ignore_ascii_case(asked).then_some(rank);
        }
        let name = name.to_ascii_lowercase();
        let mut words = name.split(|letter: char| !letter.is_ascii_alphanumeric());
        match LENGTHS.iter().position(|&known| known == name) {
            Some(place @ (0 | 1)) if !self.is_table => Some(Rank::Length(1 - place)),
            Some(place) => Some(Rank::Length(place)),
            None if name == CAPACITY && self.wants_capacities() => Some(Rank::Capacity),
            None if name == CAPACITY => Some(Rank::LastResort),
            None if name.starts_with(REVERSE) => None,
            None => words.any(|word| LENGTH_WORDS.contains(&word)).then_some(Rank::LikeLength),
        }
    }

    fn wants_capacities(&self) -> bool {
        self.options.quantity() == Some(Quantity::Capacities)
    }

    /// Whether all of the attribute's values are needed. Of the others, one that is a number will do.
    #[inline]
    pub fn is_kept(&self, column: Column) -> bool {
        self.attributes[column.0].values.is_some()
    }

    /// Begins the next edge. Messages blame `line`.
    #[inline]
    pub fn next_edge(&mut self, line: usize) {
        self.end_edge();
        if self.edges == 0 {
            self.first_line = line;
        }
        self.edges += 1;
        self.line = line;
    }

    #[inline]
    fn end_edge(&mut self) {
        for column in &self.kept {
            let attribute = &mut self.attributes[column.0];
            if attribute.values.as_ref().is_some_and(|values| values.len() < self.edges) {
                attribute.gap.get_or_insert(self.line);
            }
        }
    }

    /// Gives the present edge a value as text. Its first value counts.
    #[inline]
    pub fn set(&mut self, column: Column, word: &str) {
        let attribute = &self.attributes[column.0];
        if attribute.values.is_none() && (attribute.has_numbers || self.options.quantity().is_none()) {
            return;
        }
        match Number::of_cell(word) {
            Ok(Some(number)) => {
                self.check_point(column, word);
                self.set_number(column, number);
            }
            Ok(None) => self.attributes[column.0].defaults_to_one &= word.is_empty(),
            Err(what) => self.refuse(column, what, word),
        }
    }

    /// Gives the present edge a value.
    #[inline]
    pub fn set_number(&mut self, column: Column, number: Number) {
        if number.is_infinite() && (number.is_negative() || !self.wants_capacities()) {
            return self.refuse(column, "a finite number", if number.is_negative() { "-inf" } else { "inf" });
        }
        let attribute = &mut self.attributes[column.0];
        attribute.has_numbers = true;
        if let Some(values) = attribute.values.as_mut().filter(|values| values.len() < self.edges) {
            values.resize(self.edges - 1, None);
            values.push(Some(number));
        }
    }

    /// Beside decimal commas, `1.300` is likelier to be a thousand than a little over one.
    #[inline]
    fn check_point(&mut self, column: Column, word: &str) {
        let attribute = &mut self.attributes[column.0];
        attribute.has_decimal_comma |= word.bytes().any(|byte| byte == b',');
        attribute.has_thousands_point |= matches!(word.as_bytes(), [.., b'.', _, _, _]);
        if attribute.has_decimal_comma && attribute.has_thousands_point {
            self.refuse(column, "in a column that has no point for thousands beside decimal commas", word);
        }
    }

    /// What messages call an edge's number.
    fn noun(&self) -> &'static str {
        self.options.quantity().unwrap_or(Quantity::Lengths).singular()
    }

    fn refuse(&mut self, column: Column, what: &str, word: &str) {
        let noun = self.noun();
        let Attribute { name, fault, values, .. } = &mut self.attributes[column.0];
        if fault.is_none() && values.is_some() {
            *fault = Some(Fault::expected(self.line, &format!("a {noun} ({what}){}", within(name)), word));
        }
    }

    /// Chooses among the attributes, as the options ask.
    pub fn finish(mut self) -> Result<Chosen, Fault> {
        self.end_edge();
        let routing = self.find(COST).and_then(|cost| Some([cost, self.reverse_of(cost)?]));
        if let Some(rank @ Rank::Length(_)) =
            routing.and_then(|[cost, _]| self.attributes[cost.0].rank.as_mut())
        {
            *rank = Rank::Routing;
        }
        let best = self.best()?;
        let mut chosen = Chosen { exists: best.is_some(), ..Chosen::default() };
        let used = best.filter(|_| self.options.quantity().is_some());
        let reverse = used.and_then(|column| self.reverse_of(column));
        if self.options.quantity().is_some() {
            let read: Vec<_> = used.into_iter().chain(reverse).chain(routing.into_iter().flatten()).collect();
            chosen.notes.extend(self.unused_note(used, &read));
        }
        chosen.name =
            used.map(|column| self.attributes[column.0].name.clone()).filter(|name| !name.is_empty());
        match (used.zip(reverse), routing) {
            (Some((forward, reverse)), _) => chosen.both_ways = Some(self.arcs_of([forward, reverse])?),
            (None, Some(costs)) => chosen.both_ways = Some(self.arcs_of(costs)?),
            (None, None) => {}
        }
        chosen.values =
            used.map(|column| self.complete(column, reverse.is_some(), &mut chosen.notes)).transpose()?;
        if let (None, Some(values), Some(arcs)) = (reverse, &chosen.values, &mut chosen.both_ways) {
            for (pair, &value) in arcs.iter_mut().zip(values) {
                *pair = pair.map(|arc| arc.and(Some(value)));
            }
        }
        if let Some([forward, reverse]) = used.zip(reverse).map(<[Column; 2]>::from).or(routing) {
            let [forward, reverse] = [forward, reverse].map(|column| quoted(&self.attributes[column.0].name));
            chosen
                .notes
                .push(format!("each row is two arcs, by {forward} and {reverse}; a negative one is no arc"));
        }
        Ok(chosen)
    }

    fn find(&self, name: &str) -> Option<Column> {
        self.kept.iter().copied().find(|column| self.attributes[column.0].name.eq_ignore_ascii_case(name))
    }

    fn reverse_of(&self, column: Column) -> Option<Column> {
        self.find(&format!("{REVERSE}{}", self.attributes[column.0].name))
    }

    fn best(&self) -> Result<Option<Column>, Fault> {
        // A flawless column of lengths beats a likelier one with gaps. A gap in `capacity` has a meaning.
        let merit = |attribute: &Attribute| {
            let rank = attribute.rank?;
            let is_empty = attribute.values.is_some() && !attribute.has_numbers && attribute.fault.is_none();
            let is_guess = matches!(rank, Rank::LikeLength | Rank::LastResort) && !attribute.name.is_empty();
            let is_wordy = attribute.values.is_some() && !attribute.has_numbers;
            let is_asked = rank <= Rank::AskedInOtherCase;
            if !is_asked && (is_empty || is_wordy && is_guess) {
                return None;
            }
            let is_flawed = rank > Rank::Routing && attribute.gap.is_some();
            Some((rank >= Rank::LikeLength, rank == Rank::LastResort, is_flawed, rank))
        };
        let ranked = self.attributes.iter().enumerate().filter_map(|(at, one)| Some((merit(one)?, at)));
        let best = ranked.min().map(|(_, at)| Column(at));
        match self.options.edge_attribute() {
            Some((setting, asked)) if best.is_none() && self.edges > 0 => {
                let known =
                    listed(self.attributes.iter().map(|one| &*one.name).filter(|name| !name.is_empty()));
                let kind = if self.is_table { "a column" } else { "the attribute" };
                let (asked, setting) = (quoted(asked), self.options.spell(setting));
                Err(Fault::at(
                    self.first_line,
                    format!("expected {kind} {asked} for {setting}, found {known}"),
                ))
            }
            _ => Ok(best),
        }
    }

    fn unused_note(&self, used: Option<Column>, read: &[Column]) -> Option<String> {
        let is_unused = |&(at, attribute): &(usize, &Attribute)| {
            let is_identifier = IDENTIFIERS.contains(&&*attribute.name.to_ascii_lowercase());
            attribute.has_numbers && !is_identifier && !read.contains(&Column(at))
        };
        let unused = self.attributes.iter().enumerate().filter(is_unused);
        let mut unused: Vec<_> = unused.map(|(_, attribute)| attribute).collect();
        if unused.is_empty() || self.options.edge_attribute().is_some() {
            return None;
        }
        unused.sort_by_key(|attribute| (attribute.rank.is_none(), attribute.rank));
        let unused = listed(unused.iter().map(|attribute| &*attribute.name));
        let what = self.options.quantity()?.plural();
        let setting =
            self.options.spell(if self.wants_capacities() { Setting::Capacity } else { Setting::Length });
        Some(match used.map(|column| &self.attributes[column.0].name) {
            None => {
                format!("no {what} were found, so each edge counts 1; {setting} can choose among {unused}")
            }
            Some(name) => {
                let name =
                    if name.is_empty() { "the column after the ends".to_owned() } else { quoted(name) };
                format!("the {what} are {name}; left unused, unless {setting} names one: {unused}")
            }
        })
    }

    /// The values of an attribute, with `None` in the gaps.
    fn values(&self, column: Column) -> Result<impl Iterator<Item = Option<Number>>, Fault> {
        let attribute = &self.attributes[column.0];
        let given = attribute.values.iter().flatten().copied();
        attribute.fault.clone().map_or_else(|| Ok(given.chain(std::iter::repeat(None)).take(self.edges)), Err)
    }

    /// The values of an attribute, with its gaps filled.
    fn complete(
        &self,
        column: Column,
        gap_is_no_arc: bool,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Number>, Fault> {
        let values = self.values(column)?;
        let Attribute { name, gap, defaults_to_one, .. } = &self.attributes[column.0];
        let filler = match gap.filter(|_| !self.wants_capacities() && !gap_is_no_arc) {
            None => Number::INFINITY,
            Some(_) if *defaults_to_one => {
                notes.push(format!("some edges have no {}, and count 1 as in NetworkX", quoted(name)));
                Number::whole(1)
            }
            Some(line) => {
                return Err(Fault::expected(
                    line,
                    &format!("a {}{} on every edge", self.noun(), within(name)),
                    "",
                ));
            }
        };
        Ok(values.map(|value| value.unwrap_or(filler)).collect())
    }

    /// As pgRouting has it: a negative or missing value is no arc.
    fn arcs_of(&self, [forward, reverse]: [Column; 2]) -> Result<Vec<[Option<Number>; 2]>, Fault> {
        let arc = |value: Option<Number>| value.filter(|number| !number.is_negative());
        Ok(self
            .values(forward)?
            .zip(self.values(reverse)?)
            .map(|(along, against)| [arc(along), arc(against)])
            .collect())
    }
}

fn within(name: &str) -> String {
    if name.is_empty() { String::new() } else { format!(" under {}", quoted(name)) }
}
