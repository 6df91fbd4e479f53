//! What the input calls its vertices.

use std::cell::OnceCell;
use std::fmt;

use foldhash::HashMap;
use plansep::Vertex;

use crate::decimal::whole_number;

/// The name of one vertex.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    /// An integer in its plain spelling: `7`, but not `007`.
    Integer(i64),
    /// Anything else.
    Text(Box<str>),
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(out),
            Self::Text(text) => text.fmt(out),
        }
    }
}

/// The integer that prints as exactly `word`.
#[inline]
pub(crate) fn plain_integer(word: &str) -> Option<i64> {
    matches!(word.as_bytes(), [b'0'] | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..])
        .then(|| word.parse().ok())?
}

/// The integer that a spreadsheet or a data frame has turned into `7.0`, `7.00e+00` or `1E+05`.
fn integer_as_float(word: &str) -> Option<i64> {
    if !word.contains(['.', '+']) || word.contains(['d', 'D']) {
        return None;
    }
    let (sign, digits) = word.strip_prefix('-').map_or((1, word), |digits| (-1, digits));
    let is_padded = digits.starts_with('0') && !digits.starts_with("0.");
    let number = whole_number(digits).filter(|_| !is_padded && !digits.starts_with('+'))?;
    Some(sign * i64::try_from(number).ok()?)
}

/// The names of a graph's vertices, in vertex order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Names {
    kind: Kind,
    /// For a subgraph: the names of the whole input, and the vertices that were kept.
    whole: Option<Box<(Names, Vec<Vertex>)>>,
    labels: Labels,
}

/// What else the vertices are called. A vertex may have several labels, and share them with others.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Labels {
    text: String,
    /// Each label's vertex, and where it ends in `text`.
    ends: Vec<(Vertex, usize)>,
}

impl Labels {
    /// Longer text is a description, and as a default it would be stored for every vertex.
    const LONGEST: usize = 256;

    pub(crate) fn add(&mut self, v: Vertex, label: &str) {
        if label.len() <= Self::LONGEST {
            self.text.push_str(label);
            self.ends.push((v, self.text.len()));
        }
    }

    fn iter(&self) -> impl Iterator<Item = (Vertex, &str)> {
        let starts = std::iter::once(0).chain(self.ends.iter().map(|&(_, end)| end));
        self.ends.iter().zip(starts).map(|(&(v, end), start)| (v, &self.text[start..end]))
    }

    /// The vertex of each label, or `None` if several have it.
    fn owners(&self) -> HashMap<&str, Option<Vertex>> {
        let mut owners = HashMap::default();
        for (v, label) in self.iter() {
            let owner = owners.entry(label).or_insert(Some(v));
            *owner = owner.filter(|&owner| owner == v);
        }
        owners
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Numbered { first: i64, count: usize },
    Table(Vec<Name>),
}

impl Names {
    /// `count` consecutive numbers from `first`.
    pub fn numbered(first: u32, count: usize) -> Self {
        Self::of_kind(Kind::Numbered { first: first.into(), count })
    }

    /// These names, which should be distinct. Consecutive numbers need no table.
    pub fn listed(names: Vec<Name>) -> Self {
        let kind = match names.first() {
            Some(&Name::Integer(first @ (0 | 1)))
                if names.iter().zip(first..).all(|(name, number)| *name == Name::Integer(number)) =>
            {
                Kind::Numbered { first, count: names.len() }
            }
            _ => Kind::Table(names),
        };
        Self::of_kind(kind)
    }

    fn of_kind(kind: Kind) -> Self {
        Self { kind, whole: None, labels: Labels::default() }
    }

    pub(crate) fn with_labels(self, labels: Labels) -> Self {
        Self { labels, ..self }
    }

    /// The number of vertices.
    pub fn count(&self) -> usize {
        match &self.kind {
            Kind::Numbered { count, .. } => *count,
            Kind::Table(names) => names.len(),
        }
    }

    /// The name of `v`, which must be a vertex of the graph.
    pub fn of(&self, v: Vertex) -> Name {
        match &self.kind {
            Kind::Numbered { first, .. } => Name::Integer(first + i64::from(v.number())),
            Kind::Table(names) => names[v.index()].clone(),
        }
    }

    /// The vertex of that name, or else the only one with that `label` or `name` attribute, in O(n) time.
    pub fn find(&self, name: &str) -> Option<Vertex> {
        self.finder()(name)
    }

    /// The vertices whose `label` or `name` attribute is `label`, in O(n) time.
    pub fn labelled(&self, label: &str) -> Vec<Vertex> {
        let mut found: Vec<_> =
            self.labels.iter().filter(|entry| entry.1 == label).map(|entry| entry.0).collect();
        found.dedup();
        found
    }

    /// A function that finds vertices by name in O(1) time each.
    pub(crate) fn finder(&self) -> impl Fn(&str) -> Option<Vertex> + '_ {
        let table: HashMap<&Name, u32> = match &self.kind {
            Kind::Numbered { .. } => HashMap::default(),
            Kind::Table(names) => names.iter().zip(0..).collect(),
        };
        let exact = move |word: &str| match (&self.kind, plain_integer(word)) {
            (&Kind::Numbered { first, count }, number) => {
                u32::try_from(number?.checked_sub(first)?).ok().filter(|&v| (v as usize) < count)
            }
            (_, Some(number)) => table.get(&Name::Integer(number)).copied(),
            (_, None) => table.get(&Name::Text(word.into())).copied(),
        };
        let owners = OnceCell::new();
        move |word| {
            exact(word)
                // The apostrophe is the one that keeps a name text in a CSV file.
                .or_else(|| exact(word.strip_prefix('\'')?))
                .map(Vertex::new)
                .or_else(|| *owners.get_or_init(|| self.labels.owners()).get(word)?)
                .or_else(|| exact(&integer_as_float(word)?.to_string()).map(Vertex::new))
        }
    }

    pub(crate) fn select(self, kept: Vec<Vertex>) -> Self {
        let kind = Kind::Table(kept.iter().map(|&v| self.of(v)).collect());
        let mut labels = Labels::default();
        if !self.labels.ends.is_empty() {
            let new: HashMap<Vertex, u32> = kept.iter().copied().zip(0..).collect();
            for (v, label) in self.labels.iter().filter_map(|(v, label)| Some((*new.get(&v)?, label))) {
                labels.add(Vertex::new(v), label);
            }
        }
        Self { kind, whole: Some(Box::new((self, kept))), labels }
    }

    pub(crate) fn whole(&self) -> Option<&(Self, Vec<Vertex>)> {
        self.whole.as_deref()
    }
}

/// Numbers names by first appearance.
pub(crate) struct Namer {
    names: Vec<Name>,
    /// One more than the vertex of each small integer, or 0.
    small: Vec<u32>,
    small_limit: usize,
    large: HashMap<i64, Vertex>,
    text: HashMap<Box<str>, Vertex>,
}

impl Namer {
    /// The direct table stays within twice the size of the file, whatever the names are.
    pub(crate) fn for_file_size(bytes: usize) -> Self {
        let (large, text) = Default::default();
        Self { names: Vec::new(), small: Vec::new(), small_limit: bytes / 2, large, text }
    }

    #[inline]
    pub(crate) fn integer(&mut self, number: i64) -> Vertex {
        let mut add = || {
            self.names.push(Name::Integer(number));
            self.names.len() as u32
        };
        let Some(slot) = usize::try_from(number).ok().filter(|&slot| slot < self.small_limit) else {
            return *self.large.entry(number).or_insert_with(|| Vertex::new(add() - 1));
        };
        if slot >= self.small.len() {
            self.small.resize((2 * slot + 1).min(self.small_limit), 0);
        }
        if self.small[slot] == 0 {
            self.small[slot] = add();
        }
        Vertex::new(self.small[slot] - 1)
    }

    pub(crate) fn vertex(&mut self, word: &str) -> Vertex {
        if let Some(number) = plain_integer(word) {
            return self.integer(number);
        }
        self.text.get(word).copied().unwrap_or_else(|| {
            let v = Vertex::new(self.names.len() as u32);
            self.names.push(Name::Text(word.into()));
            self.text.insert(word.into(), v);
            v
        })
    }

    /// If every name is an integer, but some are spelled as floats: makes integers of them, and returns each
    /// vertex's new number.
    pub(crate) fn merge_floats(&mut self) -> Option<Vec<Vertex>> {
        if self.text.is_empty() {
            return None;
        }
        let integer = |name: &Name| match name {
            Name::Integer(number) => Some(*number),
            Name::Text(word) => integer_as_float(word),
        };
        let integers: Vec<i64> = self.names.iter().map(integer).collect::<Option<_>>()?;
        *self = Self::for_file_size(2 * self.small_limit);
        Some(integers.into_iter().map(|number| self.integer(number)).collect())
    }

    /// The first name that is no integer, if there are only a few such among many integers.
    pub(crate) fn stray_text(&self) -> Option<&Name> {
        let rare = !self.text.is_empty() && 10 * self.text.len() < self.names.len();
        rare.then(|| self.names.iter().find(|name| matches!(name, Name::Text(_))))?
    }

    pub(crate) fn finish(self) -> Names {
        Names::of_kind(Kind::Table(self.names))
    }
}

/// Every `label` and `name` attribute, with its vertex.
pub fn all_labels(names: &Names) -> impl Iterator<Item = (Vertex, &str)> {
    names.labels.iter()
}
