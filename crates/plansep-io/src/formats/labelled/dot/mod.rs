//! Graphviz's DOT. Subgraphs are flattened, and ports ignored.
//!
//! Read here because `dot-parser` and `graphviz-rust` recurse as deep as the file nests.

mod tokens;

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::{Attributes, Declared, Kind, MAX_DEPTH, Text};
use crate::error::Fault;
use crate::{Input, ReadOptions, source};
use tokens::{Token, Tokens};

/// Of two attributes with one name, the later counts.
type List<'a> = Vec<(Text<'a>, Text<'a>)>;

/// About what an edge takes in memory, here and in [`Declared`].
const EDGE_BYTES: usize = 200;

pub(crate) fn marked(text: &str) -> bool {
    let Ok(mut tokens) = Tokens::new(text) else { return false };
    if heading(&mut tokens).is_err() || !tokens.is("{") {
        return false;
    }
    // An edge list of NetworkX may begin `graph tree {}` or `graph tree {'weight': 2}`.
    let body = tokens.rest.trim_ascii();
    body == "}" || !body.starts_with(['\'', '}'])
}

struct Heading {
    /// Whether a repeated edge is the same edge.
    is_strict: bool,
    kind: Kind,
}

fn heading(tokens: &mut Tokens) -> Result<Heading, Fault> {
    let is_strict = tokens.accept("strict")?;
    let kind = if tokens.accept("digraph")? { Kind::Arc } else { Kind::Edge };
    if kind == Kind::Edge && !tokens.accept("graph")? {
        return Err(tokens.unexpected("\"graph\" or \"digraph\""));
    }
    if !tokens.is("{") {
        tokens.id("the graph's name or \"{\"")?;
    }
    Ok(Heading { is_strict, kind })
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let mut tokens = Tokens::new(text)?;
    let mut parser = Parser {
        heading: heading(&mut tokens)?,
        tokens,
        nodes: Vec::new(),
        by_name: HashMap::default(),
        edges: Vec::new(),
        by_ends: HashMap::default(),
        mentions: Vec::new(),
        subgraphs: HashMap::default(),
        allowance: source::expansion_limit(text.len() as u64),
    };
    parser.body(Scope::default())?;
    parser.tokens.accept(";")?;
    if parser.tokens.next != Token::End {
        return Err(parser.tokens.unexpected("the end of the file, after its one graph"));
    }
    let mut graph = Declared::new(text, options);
    for node in &mut parser.nodes {
        let mut attributes = std::mem::take(&mut node.attributes);
        // This label stands for the node's name.
        for (_, label) in attributes.iter_mut().filter(|(key, value)| key == "label" && value == "\\N") {
            label.clone_from(&node.name);
        }
        attributes.reverse();
        graph.vertex(node.line, node.name.clone(), &attributes)?;
    }
    complete_numbers(&mut parser.edges);
    for mut edge in parser.edges {
        edge.attributes.reverse();
        let ends = edge.ends.map(|end| parser.nodes[end].name.clone());
        graph.edge(edge.line, ends, parser.heading.kind, &edge.attributes);
    }
    graph.finish()
}

/// Graphviz defines these two as 1 where they are unset, so files set them on a few edges only.
fn complete_numbers(edges: &mut [Edge]) {
    for name in ["weight", "len"] {
        let is_set = |edge: &Edge| {
            edge.attributes.iter().rfind(|(key, _)| key == name).is_some_and(|(_, value)| !value.is_empty())
        };
        if edges.iter().any(is_set) {
            for edge in edges.iter_mut().filter(|edge| !is_set(edge)) {
                edge.attributes.push((name.into(), "1".into()));
            }
        }
    }
}

struct Node<'a> {
    line: usize,
    name: Text<'a>,
    attributes: List<'a>,
}

struct Edge<'a> {
    line: usize,
    ends: [usize; 2],
    attributes: List<'a>,
}

/// What new nodes and edges get within a pair of braces.
#[derive(Clone, Default)]
struct Scope<'a> {
    depth: usize,
    node: List<'a>,
    edge: List<'a>,
}

/// What stands at one end of an edge.
enum Group<'a> {
    /// Nodes with commas between them, as places in `mentions`.
    Nodes(Range<usize>),
    Anonymous(Range<usize>),
    Named(Text<'a>),
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    heading: Heading,
    nodes: Vec<Node<'a>>,
    by_name: HashMap<Text<'a>, usize>,
    edges: Vec<Edge<'a>>,
    /// Only of a strict graph.
    by_ends: HashMap<[usize; 2], usize>,
    /// Every node each time it is named, so that a subgraph's nodes are a range.
    mentions: Vec<usize>,
    /// A subgraph with a name may be opened again.
    subgraphs: HashMap<Text<'a>, Vec<Range<usize>>>,
    /// How many more bytes copies may take: defaults and edges between subgraphs multiply.
    allowance: u64,
}

fn size(attributes: &Attributes) -> usize {
    size_of_val(attributes) + attributes.iter().map(|(key, value)| key.len() + value.len()).sum::<usize>()
}

impl<'a> Parser<'a> {
    fn spend(&mut self, bytes: usize) -> Result<(), Fault> {
        let cause = "defaults or edges between subgraphs expand beyond the limit";
        let left = self.allowance.checked_sub(bytes as u64);
        self.allowance = left.ok_or_else(|| Fault::at(self.tokens.line, cause))?;
        Ok(())
    }

    fn body(&mut self, mut scope: Scope<'a>) -> Result<(), Fault> {
        self.tokens.expect("{")?;
        while !self.tokens.accept("}")? {
            if self.tokens.accept("node")? {
                self.defaults(&mut scope.node)?;
            } else if self.tokens.accept("edge")? {
                self.defaults(&mut scope.edge)?;
            } else if self.tokens.accept("graph")? {
                self.attributes()?;
            } else if !self.tokens.accept(";")? {
                self.statement(&scope)?;
            }
        }
        Ok(())
    }

    fn defaults(&mut self, defaults: &mut List<'a>) -> Result<(), Fault> {
        for (key, value) in self.attributes()? {
            self.spend(defaults.len())?;
            defaults.retain(|old| old.0 != key);
            defaults.push((key, value));
        }
        Ok(())
    }

    /// Any number of lists in square brackets.
    fn attributes(&mut self) -> Result<List<'a>, Fault> {
        let mut list = List::new();
        while self.tokens.accept("[")? {
            while !self.tokens.accept("]")? {
                let key = self.tokens.id("an attribute or \"]\"")?;
                let value = if self.tokens.accept("=")? { self.tokens.id("a value")? } else { "true".into() };
                list.push((key, value));
                if !self.tokens.accept(",")? {
                    self.tokens.accept(";")?;
                }
            }
        }
        Ok(list)
    }

    /// Nodes, a subgraph, a chain of edges, or an attribute of the graph.
    fn statement(&mut self, scope: &Scope<'a>) -> Result<(), Fault> {
        let line = self.tokens.line;
        let first = if self.at_subgraph() {
            self.subgraph(scope)?
        } else {
            let name = self.tokens.id("a statement or \"}\"")?;
            if self.tokens.accept("=")? {
                return self.tokens.id("a value").map(drop);
            }
            self.node_list(line, name, scope)?
        };
        let mut chain = Vec::new();
        while self.edge_operator()? {
            chain.push(if self.at_subgraph() {
                self.subgraph(scope)?
            } else {
                let name = self.tokens.id("a node")?;
                self.node_list(line, name, scope)?
            });
        }
        let attributes = self.attributes()?;
        if !chain.is_empty() {
            return self.join(line, &first, &chain, scope, &attributes);
        }
        if let Group::Nodes(places) = first {
            self.spend(places.len().saturating_mul(size(&attributes)))?;
            for &node in &self.mentions[places] {
                self.nodes[node].attributes.extend_from_slice(&attributes);
            }
        }
        Ok(())
    }

    fn edge_operator(&mut self) -> Result<bool, Fault> {
        let (right, wrong, what) = match self.heading.kind {
            Kind::Arc => ("->", "--", "\"->\" in a digraph"),
            _ => ("--", "->", "\"--\" in an undirected graph"),
        };
        if self.tokens.is(wrong) { Err(self.tokens.unexpected(what)) } else { self.tokens.accept(right) }
    }

    fn at_subgraph(&self) -> bool {
        self.tokens.is("{") || self.tokens.is("subgraph")
    }

    fn subgraph(&mut self, scope: &Scope<'a>) -> Result<Group<'a>, Fault> {
        if scope.depth == MAX_DEPTH {
            return Err(Fault::at(self.tokens.line, format!("subgraphs nest deeper than {MAX_DEPTH}")));
        }
        let has_name = self.tokens.accept("subgraph")? && !self.tokens.is("{");
        let name = has_name.then(|| self.tokens.id("a subgraph's name")).transpose()?;
        let start = self.mentions.len();
        self.spend(size(&scope.node) + size(&scope.edge))?;
        self.body(Scope { depth: scope.depth + 1, ..scope.clone() })?;
        let places = start..self.mentions.len();
        let Some(name) = name else { return Ok(Group::Anonymous(places)) };
        self.subgraphs.entry(name.clone()).or_default().push(places);
        Ok(Group::Named(name))
    }

    fn node_list(&mut self, line: usize, mut name: Text<'a>, scope: &Scope<'a>) -> Result<Group<'a>, Fault> {
        let start = self.mentions.len();
        loop {
            let node = match self.by_name.get(&name) {
                Some(&known) => known,
                None => {
                    self.spend(size(&scope.node))?;
                    self.by_name.insert(name.clone(), self.nodes.len());
                    self.nodes.push(Node { line, name, attributes: scope.node.clone() });
                    self.nodes.len() - 1
                }
            };
            self.mentions.push(node);
            while self.tokens.accept(":")? {
                self.tokens.id("a port")?;
            }
            if !self.tokens.accept(",")? {
                return Ok(Group::Nodes(start..self.mentions.len()));
            }
            name = self.tokens.id("a node")?;
        }
    }

    /// A subgraph has each of its nodes once.
    fn members(&mut self, group: &Group) -> Result<Vec<usize>, Fault> {
        let ranges = match group {
            Group::Nodes(places) => return Ok(self.mentions[places.clone()].to_vec()),
            Group::Anonymous(places) => vec![places.clone()],
            Group::Named(name) => self.subgraphs.get(&**name).cloned().unwrap_or_default(),
        };
        self.spend(ranges.iter().map(|places| size_of_val(places) * (1 + places.len())).sum())?;
        let mut seen = HashSet::default();
        Ok(ranges
            .into_iter()
            .flatten()
            .map(|at| self.mentions[at])
            .filter(|&node| seen.insert(node))
            .collect())
    }

    /// Joins every node of each group to every node of the next.
    fn join(
        &mut self,
        line: usize,
        first: &Group,
        chain: &[Group],
        scope: &Scope<'a>,
        attributes: &Attributes<'a>,
    ) -> Result<(), Fault> {
        let each = EDGE_BYTES + size(&scope.edge) + size(attributes);
        let mut tails = self.members(first)?;
        for group in chain {
            let heads = self.members(group)?;
            self.spend(each.saturating_mul(tails.len() * heads.len()))?;
            for &tail in &tails {
                for &head in &heads {
                    self.spend(self.nodes[tail].name.len() + self.nodes[head].name.len())?;
                    let edge = self.edge(line, [tail, head], scope);
                    self.edges[edge].attributes.extend_from_slice(attributes);
                }
            }
            tails = heads;
        }
        Ok(())
    }

    /// The place of a new edge, or in a strict graph that of the same one.
    fn edge(&mut self, line: usize, ends: [usize; 2], scope: &Scope<'a>) -> usize {
        let new = self.edges.len();
        let [u, v] = ends;
        let key = if self.heading.kind == Kind::Arc { ends } else { [u.min(v), u.max(v)] };
        let place = if self.heading.is_strict { *self.by_ends.entry(key).or_insert(new) } else { new };
        if place == new {
            self.edges.push(Edge { line, ends, attributes: scope.edge.clone() });
        }
        place
    }
}
