//! Abaqus and CalculiX input decks: `*NODE` and `*ELEMENT`, alone or in parts and instances.

mod assembly;
mod types;

use super::Point;
use crate::Input;
use crate::decimal::parse_real;
use crate::error::{Fault, quoted};
use crate::scanner::Scanner;
use assembly::{Assembly, Block, Element, Node};
use types::ElementType;

/// Keywords that make nodes or elements which the file does not list.
const GENERATORS: &[&str] = &["NGEN", "NFILL", "NCOPY", "ELGEN", "ELCOPY"];

/// The most fields that Abaqus takes on a line.
const FULL_LINE: usize = 16;

/// Whether a line has a keyword that only a deck would have.
pub(crate) fn fits(text: &str) -> bool {
    let is_known = |at: usize| {
        let name = text[at + 1..].split([',', '\n', '*']).next().unwrap_or_default().trim_ascii();
        ["HEADING", "NODE", "INCLUDE"].iter().any(|known| known.eq_ignore_ascii_case(name))
    };
    let begins_line =
        |at: usize| matches!(text[..at].trim_end_matches(' ').bytes().next_back(), None | Some(b'\n'));
    memchr::memchr_iter(b'*', text.as_bytes()).any(|at| begins_line(at) && is_known(at))
}

pub(crate) fn marked(text: &str) -> bool {
    text.trim_ascii_start().starts_with('*') && fits(text)
}

/// A line such as `*Element, type=CPS3`.
struct Keyword<'a> {
    line: usize,
    /// In upper case.
    name: String,
    parameters: Vec<(&'a str, &'a str)>,
}

impl<'a> Keyword<'a> {
    fn get(&self, key: &str) -> Option<&'a str> {
        self.parameters.iter().find(|parameter| parameter.0.eq_ignore_ascii_case(key)).map(|found| found.1)
    }

    fn required(&self, key: &str) -> Result<&'a str, Fault> {
        self.get(key).ok_or_else(|| Fault::at(self.line, format!("*{} needs {key}=", self.name)))
    }
}

struct Deck<'a>(Scanner<'a>);

impl<'a> Deck<'a> {
    /// The next line that is neither blank nor a comment, without taking it.
    fn peek(&mut self) -> Option<&'a str> {
        while self.0.find_content(b"") {
            let line = self.0.rest();
            if !line.starts_with("**") {
                return Some(line);
            }
            self.0.next_line();
        }
        None
    }

    /// Takes a line of data, with its number. `None` at a keyword.
    fn data(&mut self) -> Option<(usize, &'a str)> {
        let text = self.peek().filter(|text| !text.starts_with('*'))?;
        let line = self.0.line();
        self.0.next_line();
        Some((line, text))
    }

    /// Skips data, and takes the next keyword with the lines that continue it.
    fn keyword(&mut self) -> Option<Keyword<'a>> {
        while self.data().is_some() {}
        let mut text = &self.peek()?[1..];
        let name = text.split(',').next()?.replace([' ', '\t'], "").to_ascii_uppercase();
        let mut keyword = Keyword { line: self.0.line(), name, parameters: Vec::new() };
        self.0.next_line();
        loop {
            let pairs = text.split(',').filter_map(|field| field.split_once('='));
            keyword.parameters.extend(pairs.map(|(key, value)| (key.trim(), value.trim().trim_matches('"'))));
            if !text.ends_with(',') || !self.peek().is_some_and(|next| next.contains('=')) {
                return Some(keyword);
            }
            let Some((_, next)) = self.data() else { return Some(keyword) };
            text = next;
        }
    }

    fn nodes(&mut self, block: &mut Block<'a>) -> Result<(), Fault> {
        while let Some((line, text)) = self.data() {
            let mut fields = text.split(',').map(str::trim_ascii);
            let label = fields.next().unwrap_or_default();
            let label = label.parse().map_err(|_| Fault::expected(line, "a node's number", label))?;
            let mut point: Point = [0.0; 3];
            // An empty field is zero.
            for (value, field) in point.iter_mut().zip(fields).filter(|(_, field)| !field.is_empty()) {
                let real = parse_real(field).or_else(|| parse_real(&field.replace(['d', 'D'], "e")));
                *value = real.ok_or_else(|| Fault::expected(line, "a coordinate", field))?;
            }
            block.nodes.push(Node { line, label, point });
        }
        Ok(())
    }

    fn elements(&mut self, keyword: &Keyword, block: &mut Block<'a>) -> Result<(), Fault> {
        let name = keyword.required("TYPE")?;
        let kind = ElementType::named(&name.to_ascii_uppercase()).ok_or_else(|| {
            Fault::expected(keyword.line, "an element type such as CPS3, S4R or C3D8", name)
        })?;
        let mut fields = Vec::new();
        while let Some((line, mut text)) = self.data() {
            fields.clear();
            // The element's own number comes first. A comma at the end continues the line.
            loop {
                fields.extend(text.split_terminator(',').map(str::trim_ascii));
                // Gmsh calls a prism of 18 nodes C3D6, so a line that is full and has too many goes on.
                let is_overfull = fields.len() >= FULL_LINE && fields.len() > kind.nodes + 1;
                if !text.ends_with(',') || (fields.len() > kind.nodes && !is_overfull) {
                    break;
                }
                let Some((_, next)) = self.data() else { break };
                text = next;
            }
            if fields.len() <= kind.nodes {
                let (name, found) = (quoted(name), fields.len() - 1);
                return Err(Fault::at(
                    line,
                    format!("an element {name} has {} nodes, found {found}", kind.nodes),
                ));
            }
            let corners = (0..kind.nodes).filter(|&position| kind.is_corner(position));
            block.corners.extend(corners.map(|position| fields[1 + position]));
            block.elements.push(Element { line, shape: kind.shape });
        }
        Ok(())
    }
}

pub(crate) fn read(text: &str) -> Result<Input, Fault> {
    let mut deck = Deck(Scanner::new(text));
    let mut assembly = Assembly::new();
    let mut included = None;
    while let Some(keyword) = deck.keyword() {
        match &*keyword.name {
            "NODE" | "ELEMENT" | "INCLUDE" if keyword.get("INPUT").is_some() => {
                included.get_or_insert(keyword);
            }
            "NODE" => deck.nodes(assembly.current())?,
            "ELEMENT" => deck.elements(&keyword, assembly.current())?,
            "PART" => assembly.begin_part(keyword.required("NAME")?),
            "INSTANCE" => {
                assembly.begin_instance(
                    keyword.line,
                    keyword.required("NAME")?,
                    keyword.required("PART")?,
                )?;
            }
            "ENDPART" | "ENDINSTANCE" => assembly.end_block(),
            name if GENERATORS.contains(&name) => {
                let cause = format!("*{name} is not supported; export the mesh with every node and element");
                return Err(Fault::at(keyword.line, cause));
            }
            _ => {}
        }
    }
    let result = assembly.finish(text.len());
    let Some(keyword) = included else { return result };
    let unread = format!("the included file {} is not read", quoted(keyword.required("INPUT")?));
    let mut input = result.map_err(|fault| {
        Fault::at(
            keyword.line,
            fault.in_file(&format!("{unread}; paste it in, or name it instead. Without it")),
        )
    })?;
    input.notes.push(unread);
    Ok(input)
}
