//! Pajek: `*Vertices`, then any number of `*Edges`, `*Arcs`, `*Edgeslist`, `*Arcslist` and `*Matrix`.

use plansep::Graph;

use super::{Declared, Kind, Text};
use crate::decimal::parse_real;
use crate::error::Fault;
use crate::formats::check_mentioned;
use crate::scanner::Scanner;
use crate::{Input, ReadOptions};

const COMMENTS: &[u8] = b"%#";
/// What a project file has after its network.
const OTHER_OBJECTS: [&str; 6] =
    ["*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

pub(crate) fn marked(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    scanner.find_content(COMMENTS);
    scanner.peek() == Some(b'*') && matches!(&*scanner.word().to_ascii_lowercase(), "*vertices" | "*network")
}

/// A line of `*Vertices`.
struct Listed<'a> {
    line: usize,
    number: u64,
    rest: &'a str,
}

struct Link<'a> {
    line: usize,
    ends: [u64; 2],
    kind: Kind,
    weight: Option<&'a str>,
    /// Names and values in turn.
    parameters: &'a str,
}

struct Network<'a> {
    scanner: Scanner<'a>,
    n: usize,
    /// The vertices of the first of two modes, or 0.
    first_mode: usize,
    vertices: Vec<Listed<'a>>,
    links: Vec<Link<'a>>,
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let mut scanner = Scanner::new(text);
    while scanner.find_content(COMMENTS) && scanner.clone().word().eq_ignore_ascii_case("*network") {
        scanner.next_line();
    }
    let (line, keyword) = (scanner.line(), scanner.word());
    if !keyword.eq_ignore_ascii_case("*vertices") {
        return Err(Fault::expected(line, "\"*Vertices\"", keyword));
    }
    let n = scanner.count("vertices", Graph::MAX_VERTICES)?;
    let first_mode = scanner.try_integer().map_or(0, |count| count.min(n as u64) as usize);
    scanner.next_line();
    let mut network = Network { scanner, n, first_mode, vertices: Vec::new(), links: Vec::new() };
    network.vertex_lines()?;
    let has_more = network.sections()?;
    check_mentioned(line, n, network.vertices.len() + 2 * network.links.len())?;

    let mut graph = Declared::new(text, options);
    network.declare_vertices(line, &mut graph)?;
    network.declare_links(&mut graph);
    let mut input = graph.finish()?;
    // NetworkX puts every vertex that has no place at the origin.
    input.coordinates.take_if(|points| points.iter().all(|point| *point == points[0]));
    if has_more {
        input.notes.push("only the project's first network was read".to_owned());
    }
    Ok(input)
}

impl<'a> Network<'a> {
    /// Moves to the next line of this section, if it has one.
    fn has_line(&mut self) -> bool {
        self.scanner.find_content(COMMENTS) && self.scanner.peek() != Some(b'*')
    }

    fn number(&mut self) -> Result<u64, Fault> {
        self.scanner.try_integer().ok_or_else(|| self.scanner.unexpected("a vertex's number"))
    }

    fn vertex_lines(&mut self) -> Result<(), Fault> {
        while self.has_line() {
            let number = self.number()?;
            self.vertices.push(Listed { line: self.scanner.line(), number, rest: self.scanner.rest() });
            self.scanner.next_line();
        }
        self.vertices.sort_by_key(|vertex| vertex.number);
        Ok(())
    }

    /// Reads the links, and tells whether another object follows them.
    fn sections(&mut self) -> Result<bool, Fault> {
        while self.scanner.find_content(COMMENTS) {
            let (line, keyword) = (self.scanner.line(), self.scanner.word());
            self.scanner.next_line();
            match &*keyword.to_ascii_lowercase() {
                "*edges" | "*links" => self.pairs(Kind::Edge)?,
                "*arcs" => self.pairs(Kind::Arc)?,
                "*edgeslist" => self.lists(Kind::Edge)?,
                "*arcslist" => self.lists(Kind::Arc)?,
                "*matrix" => self.matrix()?,
                other if OTHER_OBJECTS.contains(&other) => return Ok(true),
                _ => return Err(Fault::expected(line, "a section such as *Edges or *Arcs", keyword)),
            }
        }
        Ok(false)
    }

    fn pairs(&mut self, kind: Kind) -> Result<(), Fault> {
        while self.has_line() {
            // A link may begin with its relation, as in `2: 1 3`.
            if self.scanner.clone().word().ends_with(':') {
                self.scanner.word();
            }
            let ends = [self.number()?, self.number()?];
            // Parameters come in pairs, so a word on its own is a weight too, and refused if it is used.
            let rest = self.scanner.rest();
            let has_weight = parse_real(self.scanner.clone().word()).is_some() || words(rest).count() == 1;
            let weight = (has_weight && !rest.starts_with('[')).then(|| self.scanner.word());
            self.links.push(Link {
                line: self.scanner.line(),
                ends,
                kind,
                weight,
                parameters: self.scanner.rest(),
            });
            self.scanner.next_line();
        }
        Ok(())
    }

    fn lists(&mut self, kind: Kind) -> Result<(), Fault> {
        while self.has_line() {
            let (line, tail) = (self.scanner.line(), self.number()?);
            while self.scanner.peek().is_some() {
                let ends = [tail, self.number()?];
                self.links.push(Link { line, ends, kind, weight: None, parameters: "" });
            }
        }
        Ok(())
    }

    /// With two modes, the rows are the first and the columns the second.
    fn matrix(&mut self) -> Result<(), Fault> {
        let (rows, kind) =
            if self.first_mode > 0 { (self.first_mode, Kind::Edge) } else { (self.n, Kind::Arc) };
        for row in 1..=rows as u64 {
            for column in self.first_mode as u64 + 1..=self.n as u64 {
                let word = if self.has_line() { self.scanner.word() } else { "" };
                let line = self.scanner.line();
                if parse_real(word).ok_or_else(|| Fault::expected(line, "an entry of the matrix", word))?
                    != 0.0
                {
                    self.links.push(Link {
                        line,
                        ends: [row, column],
                        kind,
                        weight: Some(word),
                        parameters: "",
                    });
                }
            }
        }
        Ok(())
    }

    /// A complete list may use any numbers. Otherwise they run from 1, and the missing ones are bare.
    fn declare_vertices(&self, header_line: usize, graph: &mut Declared<'a>) -> Result<(), Fault> {
        let is_complete = self.vertices.len() == self.n;
        let bare = |graph: &mut Declared, mut numbers: std::ops::Range<u64>| {
            numbers.try_for_each(|number| graph.vertex(header_line, number.to_string().into(), &[]))
        };
        let mut next = 1;
        for &Listed { line, number, rest } in &self.vertices {
            if !is_complete {
                if !(1..=self.n as u64).contains(&number) {
                    return Err(Fault::expected(
                        line,
                        &format!("a vertex from 1 to {}", self.n),
                        &number.to_string(),
                    ));
                }
                bare(graph, next..number)?;
                next = number + 1;
            }
            graph.vertex(line, number.to_string().into(), &vertex_attributes(rest))?;
        }
        if is_complete { Ok(()) } else { bare(graph, next..self.n as u64 + 1) }
    }

    fn declare_links(&self, graph: &mut Declared<'a>) {
        // Beside links with a weight, one without has the weight 1.
        let default = self.links.iter().any(|link| link.weight.is_some()).then_some("1");
        let mut attributes = Vec::new();
        for link in &self.links {
            attributes.clear();
            attributes.extend(link.weight.or(default).map(|weight| ("weight".into(), weight.into())));
            attributes.extend(parameters(words(link.parameters)));
            graph.edge(link.line, link.ends.map(|end| end.to_string().into()), link.kind, &attributes);
        }
    }
}

/// Words, or what stands between double quotes.
fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = Some(rest.trim_ascii_start()).filter(|rest| !rest.is_empty())?;
        let word;
        (word, rest) = match rest.strip_prefix('"') {
            Some(inside) => inside.split_once('"').unwrap_or((inside, "")),
            None => rest.split_once([' ', '\t']).unwrap_or((rest, "")),
        };
        Some(word)
    })
}

fn parameters<'a>(mut words: impl Iterator<Item = &'a str>) -> impl Iterator<Item = (Text<'a>, Text<'a>)> {
    std::iter::from_fn(move || Some((words.next()?.into(), words.next()?.into())))
}

/// A label, up to three coordinates, perhaps a shape, then parameters.
fn vertex_attributes(rest: &str) -> Vec<(Text<'_>, Text<'_>)> {
    let mut words = words(rest).peekable();
    let mut attributes = Vec::new();
    if let Some(label) = words.next() {
        // igraph writes a quote as `&#34;`.
        attributes.push(("label".into(), quick_xml::escape::unescape(label).unwrap_or(label.into())));
    }
    for axis in ["x", "y", "z"] {
        attributes
            .extend(words.next_if(|word| parse_real(word).is_some()).map(|word| (axis.into(), word.into())));
    }
    // Times, such as `[1-5]`, come last.
    let others: Vec<_> = words.take_while(|word| !word.starts_with('[')).collect();
    let shapes = others.len() % 2;
    attributes.extend(parameters(others.into_iter().skip(shapes)));
    attributes
}
