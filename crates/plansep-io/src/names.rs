//! What the input calls its vertices.

use std::fmt;

use foldhash::HashMap;
use plansep::Vertex;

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

/// The names of a graph's vertices, in vertex order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Names {
    kind: Kind,
    /// For a subgraph: the names of the whole input, and the vertices that were kept.
    whole: Option<Box<(Names, Vec<Vertex>)>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Numbered { first: i64, count: usize },
    Table(Vec<Name>),
}

impl Names {
    /// `count` consecutive numbers from `first`.
    pub fn numbered(first: u32, count: usize) -> Self {
        Self { kind: Kind::Numbered { first: first.into(), count }, whole: None }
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
        Self { kind, whole: None }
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

    /// The vertex of that name, in O(n) time.
    pub fn find(&self, name: &str) -> Option<Vertex> {
        self.finder()(name)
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
        // The apostrophe is the one that keeps a name text in a CSV file.
        move |word| exact(word).or_else(|| exact(word.strip_prefix('\'')?)).map(Vertex::new)
    }

    pub(crate) fn select(self, kept: Vec<Vertex>) -> Self {
        let kind = Kind::Table(kept.iter().map(|&v| self.of(v)).collect());
        Self { kind, whole: Some(Box::new((self, kept))) }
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

    /// The first name that is no integer, if there are only a few such among many integers.
    pub(crate) fn stray_text(&self) -> Option<&Name> {
        let rare = !self.text.is_empty() && 10 * self.text.len() < self.names.len();
        rare.then(|| self.names.iter().find(|name| matches!(name, Name::Text(_))))?
    }

    pub(crate) fn finish(self) -> Names {
        Names { kind: Kind::Table(self.names), whole: None }
    }
}
