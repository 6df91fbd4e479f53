//! NetworkX's node-link and adjacency JSON. Values stay text until they are asked for.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{Declared, Kind, Lines, Text, required};
use crate::error::Fault;
use crate::names::plain_integer;
use crate::{Input, ReadOptions};

type Object<'a> = BTreeMap<String, &'a RawValue>;

pub(crate) fn marked(text: &str) -> bool {
    text.trim_ascii_start()
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_ascii_start().starts_with(['"', '}']))
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Input, Fault> {
    let text = &*without_non_numbers(text);
    let top: Object = serde_json::from_str(text)
        .map_err(|error| Fault::at(error.line(), format!("expected a JSON object: {error}")))?;
    let (mut reader, mut graph) = (Reader(Lines::new(text)), Declared::new(text, options));
    let directed = top.get("directed").map_or(Ok(false), |raw| reader.parse(raw, "true or false"))?;
    let layout = || Fault::new("expected NetworkX's \"nodes\", with \"edges\", \"links\" or \"adjacency\"");

    let mut names = Vec::new();
    for raw in reader.list(top.get("nodes").ok_or_else(layout)?)? {
        let (line, attributes) = reader.record(raw)?;
        // Without ids, the edges refer to places in the list.
        let by_place = super::value(&attributes, "id").is_none().then(|| names.len().to_string().into());
        let name: Text = by_place.map_or_else(|| required(line, &attributes, "id").cloned(), Ok)?;
        graph.vertex(line, name.clone(), &attributes)?;
        names.push(name);
    }
    if let Some(raw) = top.get("adjacency") {
        let (line, lists) = (reader.line(raw), reader.list(raw)?);
        if lists.len() != names.len() {
            return Err(Fault::at(
                line,
                format!("expected {} adjacency lists, found {}", names.len(), lists.len()),
            ));
        }
        for (name, list) in names.iter().zip(lists) {
            for raw in reader.list(list)? {
                let (line, attributes) = reader.record(raw)?;
                let ends = [name.clone(), required(line, &attributes, "id")?.clone()];
                graph.edge(line, ends, if directed { Kind::Arc } else { Kind::Half }, &attributes);
            }
        }
    } else {
        for raw in reader.list(top.get("edges").or(top.get("links")).ok_or_else(layout)?)? {
            let (line, attributes) = reader.record(raw)?;
            let [tail, head] = ["source", "target"].map(|end| required(line, &attributes, end).cloned());
            graph.edge(line, [tail?, head?], if directed { Kind::Arc } else { Kind::Edge }, &attributes);
        }
    }
    let by_place = !top.contains_key("adjacency") && links_hold_places(&graph, &names, &top);
    if by_place {
        for end in graph.records.iter_mut().flat_map(|record| &mut record.ends) {
            *end = names[place(end).unwrap_or_default()].clone();
        }
    }
    let mut input = graph.finish()?;
    if by_place {
        input
            .notes
            .push("the links hold places in the list of nodes, as NetworkX 1.x and D3 write them".to_owned());
    }
    Ok(input)
}

fn place(end: &str) -> Option<usize> {
    usize::try_from(plain_integer(end)?).ok()
}

/// Whether the ends are places rather than ids. Where they could be either, NetworkX 1.x gives itself away by
/// writing the graph's attributes as a list.
fn links_hold_places(graph: &Declared, names: &[Text], top: &Object) -> bool {
    let ends = || graph.records.iter().flat_map(|record| &record.ends);
    let ids_are_places = names.iter().enumerate().all(|(at, name)| place(name) == Some(at));
    let is_old = top.contains_key("links") && top.get("graph").is_some_and(|raw| raw.get().starts_with('['));
    !ids_are_places
        && ends().next().is_some()
        && ends().all(|end| place(end).is_some_and(|at| at < names.len()))
        && (is_old || ends().any(|end| !graph.vertices.contains_key(end)))
}

struct Reader<'a>(Lines<'a>);

impl<'a> Reader<'a> {
    fn line(&mut self, raw: &RawValue) -> usize {
        self.0.at(raw.get().as_ptr().addr() - self.0.text.as_ptr().addr())
    }

    fn parse<T: Deserialize<'a>>(&mut self, raw: &'a RawValue, what: &str) -> Result<T, Fault> {
        serde_json::from_str(raw.get()).map_err(|_| Fault::expected(self.line(raw), what, raw.get()))
    }

    fn list(&mut self, raw: &'a RawValue) -> Result<Vec<&'a RawValue>, Fault> {
        self.parse(raw, "a list")
    }

    /// An object's line and attributes. A list, such as a tuple that names a vertex, loses its blanks.
    fn record(&mut self, raw: &'a RawValue) -> Result<(usize, Vec<(Text<'a>, Text<'a>)>), Fault> {
        let object: Object = self.parse(raw, "an object")?;
        let attribute = |(key, raw): (String, &'a RawValue)| {
            let value = match raw.get().as_bytes() {
                [b'"', ..] if !raw.get().contains('\\') => raw.get()[1..raw.get().len() - 1].into(),
                [b'"', ..] => self.parse::<String>(raw, "a valid string")?.into(),
                [b'[', ..] => {
                    outside_strings(raw.get(), |part| part.split_ascii_whitespace().collect()).into()
                }
                _ => raw.get().into(),
            };
            Ok((key.into(), value))
        };
        let attributes = object.into_iter().map(attribute).collect::<Result<_, Fault>>()?;
        Ok((self.line(raw), attributes))
    }
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. They become `null` and a number beyond all floats.
fn without_non_numbers(text: &str) -> Text<'_> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text.into();
    }
    outside_strings(text, |part| part.replace("Infinity", "1e999").replace("NaN", "null")).into()
}

/// Rewrites what lies between the strings of a JSON text.
fn outside_strings(mut text: &str, rewrite: impl Fn(&str) -> String) -> String {
    let mut out = String::with_capacity(text.len());
    while let Some((before, rest)) = text.split_once('"') {
        let mut escaped = false;
        let end = rest.bytes().position(|byte| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        });
        let (string, after) = rest.split_at(end.map_or(rest.len(), |end| end + 1));
        out.extend([&rewrite(before), "\"", string]);
        text = after;
    }
    out + &rewrite(text)
}
