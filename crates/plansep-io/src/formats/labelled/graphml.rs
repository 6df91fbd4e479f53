//! GraphML. Only XML's own five entities and character references are expanded.

use foldhash::HashMap;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::{Attributes, Declared, Kind, Lines, MAX_DEPTH, Text, required, value};
use crate::error::Fault;
use crate::{Input, ReadOptions};

/// More keys with defaults would make every record slow.
const MAX_DEFAULTS: usize = 200;
/// So would longer names.
const MAX_KEY_NAME: usize = 4096;

pub(crate) fn marked(text: &str) -> bool {
    text.trim_ascii_start().starts_with('<')
        && memchr::memmem::find(&text.as_bytes()[..text.len().min(1 << 14)], b"graphml").is_some()
}

/// An element that is still open.
struct Element {
    name: String,
    line: usize,
    attributes: Vec<(Text<'static>, Text<'static>)>,
    /// The values of its `data` children, by their keys' names.
    data: Vec<(Text<'static>, Text<'static>)>,
    text: String,
}

/// The value that a key has where no `data` gives one.
struct KeyDefault {
    /// The kind of element that the key is for.
    owner: String,
    name: String,
    value: String,
}

/// An element's own values, then the defaults that it lacks, which are only borrowed.
fn with_defaults<'a>(
    mut data: Vec<(Text<'a>, Text<'a>)>,
    owner: &str,
    defaults: &'a [KeyDefault],
) -> Vec<(Text<'a>, Text<'a>)> {
    let own = data.len();
    for default in defaults.iter().filter(|default| default.owner == owner || default.owner == "all") {
        if data[..own].iter().all(|(key, _)| *key != default.name) {
            data.push((Text::Borrowed(&default.name), Text::Borrowed(&default.value)));
        }
    }
    data
}

struct Document<'a> {
    graph: Declared<'a>,
    open: Vec<Element>,
    key_names: HashMap<String, String>,
    defaults: Vec<KeyDefault>,
    graphs: usize,
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let (mut reader, mut lines) = (Reader::from_str(text), Lines::new(text));
    reader.config_mut().expand_empty_elements = true;
    let (open, key_names, defaults) = Default::default();
    let mut document = Document { graph: Declared::new(text, options), open, key_names, defaults, graphs: 0 };
    loop {
        let (start, event) = (reader.buffer_position() as usize, reader.read_event());
        let line = lines.at(start);
        let source = text.get(start..reader.buffer_position() as usize).unwrap_or_default();
        let malformed = |error: &dyn std::fmt::Display| {
            Fault::at(line, format!("expected well-formed XML: {}", crate::error::quoted(&error.to_string())))
        };
        let content = match event.map_err(|error| malformed(&error))? {
            Event::Start(tag) => {
                document.enter(element(line, &tag).map_err(|error| malformed(&error))?)?;
                continue;
            }
            Event::End(_) => {
                document.leave()?;
                continue;
            }
            Event::Text(_) | Event::GeneralRef(_) => {
                quick_xml::escape::unescape(source).map_err(|error| malformed(&error))?
            }
            Event::CData(_) => source.trim_start_matches("<![CDATA[").trim_end_matches("]]>").into(),
            Event::Eof => break,
            _ => continue,
        };
        if let Some(element) =
            document.open.last_mut().filter(|element| matches!(&*element.name, "data" | "default"))
        {
            element.text.push_str(&content);
        }
    }
    match document.open.last() {
        Some(element) => Err(Fault::at(
            element.line,
            format!("the file ends before the element {} does", crate::error::quoted(&element.name)),
        )),
        None if document.graphs == 0 => Err(Fault::new("expected a GraphML element <graph>, found none")),
        None => document.graph.finish(),
    }
}

fn element(line: usize, tag: &BytesStart) -> Result<Element, quick_xml::Error> {
    let mut attributes = Vec::new();
    for attribute in tag.attributes() {
        let attribute = attribute?;
        attributes.push((
            attribute.key.as_ref().to_owned().into(),
            attribute.normalized_value(XmlVersion::Implicit1_0)?.into_owned().into(),
        ));
    }
    Ok(Element {
        name: tag.local_name().as_ref().to_owned(),
        line,
        attributes,
        data: Vec::new(),
        text: String::new(),
    })
}

/// A key goes by its `attr.name`, or else its `id`.
fn key_name(line: usize, key: &Attributes) -> Result<String, Fault> {
    let name = value(key, "attr.name").map_or_else(|| required(line, key, "id"), Ok)?;
    if name.len() > MAX_KEY_NAME {
        return Err(Fault::expected(line, &format!("a key's name of at most {MAX_KEY_NAME} bytes"), name));
    }
    Ok(name.to_string())
}

impl Document<'_> {
    fn enter(&mut self, element: Element) -> Result<(), Fault> {
        self.graphs += usize::from(element.name == "graph" && self.open.len() <= 1);
        let refusal = match &*element.name {
            _ if self.open.len() == MAX_DEPTH => {
                format!("elements nest deeper than the limit of {MAX_DEPTH}")
            }
            "hyperedge" => "expected edges with two ends, found a hyperedge".to_owned(),
            "graph" if self.graphs > 1 => "expected one graph, found a second".to_owned(),
            "default" if self.defaults.len() == MAX_DEFAULTS => {
                format!("more keys have defaults than the limit of {MAX_DEFAULTS}")
            }
            _ => {
                self.open.push(element);
                return Ok(());
            }
        };
        Err(Fault::at(element.line, refusal))
    }

    fn leave(&mut self) -> Result<(), Fault> {
        let Some(Element { name, line, attributes, data, text }) = self.open.pop() else { return Ok(()) };
        let field = |name| required(line, &attributes, name).cloned();
        let Some(outer) = self.open.last_mut() else { return Ok(()) };
        match (&*outer.name, &*name) {
            (_, "key") => _ = self.key_names.insert(field("id")?.into_owned(), key_name(line, &attributes)?),
            ("key", "default") => {
                let owner = value(&outer.attributes, "for").map_or("all", |owner| owner).to_owned();
                let name = key_name(line, &outer.attributes)?;
                self.defaults.push(KeyDefault { owner, name, value: text.trim().to_owned() });
            }
            (_, "data") => {
                let key = field("key")?;
                outer
                    .data
                    .push((self.key_names.get(&*key).map_or(key, |name| name.clone().into()), text.into()));
            }
            ("graph", "node") => {
                self.graph.vertex(line, field("id")?, &with_defaults(data, "node", &self.defaults))?
            }
            ("graph", "edge") => {
                let by_default =
                    || value(&outer.attributes, "edgedefault").is_some_and(|kind| kind == "directed");
                let directed = value(&attributes, "directed")
                    .map_or_else(by_default, |flag| flag == "true" || flag == "1");
                self.graph.edge(
                    line,
                    [field("source")?, field("target")?],
                    if directed { Kind::Arc } else { Kind::Edge },
                    &with_defaults(data, "edge", &self.defaults),
                );
            }
            _ => {}
        }
        Ok(())
    }
}
