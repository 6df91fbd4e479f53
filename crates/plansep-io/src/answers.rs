//! The writers of the applications' answers.

use std::io::{self, Write};

use plansep::flows::MaximumFlow;
use plansep::paths::{Decomposition, DfsTree, Digraph, Route, ShortestPaths};
use plansep::{Components, Vertex};
use serde_json::Value;

use crate::fields::name_field;
use crate::{Length, Names};

/// `vertex parent` for each vertex, with `-` for a root.
pub fn dfs_tree(out: &mut dyn Write, tree: &DfsTree, names: &Names) -> io::Result<()> {
    per_vertex(out, names, |out, v| parent(out, names, Some(tree.parent[v]).filter(|&u| u != v)))
}

/// `vertex distance parent` for each vertex, with `inf` and `-`. Distances have `places` decimal places.
pub fn shortest_paths(
    out: &mut dyn Write,
    paths: &ShortestPaths,
    names: &Names,
    places: u32,
) -> io::Result<()> {
    per_vertex(out, names, |out, v| {
        distance(out, paths.distance[v], places)?;
        out.write_all(b" ")?;
        parent(out, names, paths.parent[v])
    })
}

/// `tail head flow` for each arc. An undirected edge appears once, in the direction of its flow.
pub fn flows(
    out: &mut dyn Write,
    network: &Digraph,
    flow: &MaximumFlow,
    names: &Names,
    places: u32,
) -> io::Result<()> {
    let graph = network.graph();
    for (tail, dart) in graph.vertices().flat_map(|v| graph.darts(v).map(move |dart| (v, dart))) {
        let (head, amount) = (graph.head(dart), flow.flows[dart]);
        if network.length(dart).is_some()
            && (network.is_directed() || amount > 0 || (amount == 0 && tail < head))
        {
            for end in [tail, head] {
                name_field(out, names.of(end))?;
                out.write_all(b" ")?;
            }
            distance(out, Some(amount.max(0)), places)?;
            out.write_all(b"\n")?;
        }
    }
    Ok(())
}

/// The length of a route and then its vertices, or `inf`, and no line end.
pub fn route(out: &mut dyn Write, route: Option<&Route>, names: &Names, places: u32) -> io::Result<()> {
    distance(out, route.map(|route| route.length), places)?;
    for &v in route.iter().flat_map(|route| &route.vertices) {
        out.write_all(b" ")?;
        name_field(out, names.of(v))?;
    }
    Ok(())
}

/// A scaled distance in the user's units, or `inf`, and no line end.
pub fn distance(out: &mut dyn Write, units: Option<i64>, places: u32) -> io::Result<()> {
    match units {
        None => out.write_all(b"inf"),
        Some(units) if places == 0 => out.write_all(itoa::Buffer::new().format(units).as_bytes()),
        Some(units) => write!(out, "{}", Length { units, places }),
    }
}

/// A vertex a line.
pub fn vertices(out: &mut dyn Write, vertices: &[Vertex], names: &Names) -> io::Result<()> {
    vertices.iter().try_for_each(|&v| name_field(out, names.of(v)).and_then(|()| out.write_all(b"\n")))
}

/// `vertex component` for each vertex, with components counted from 0.
pub fn components(out: &mut dyn Write, components: &Components, names: &Names) -> io::Result<()> {
    per_vertex(out, names, |out, v| write!(out, "{}", components.of[v]))
}

/// One JSON object, whose `bags` each have an `id`, a `parent`, `edges` and a `separator`.
pub fn decomposition(out: &mut dyn Write, decomposition: &Decomposition, names: &Names) -> io::Result<()> {
    let vertices = |out: &mut dyn Write, vertices: &[Vertex]| {
        json_list(out, vertices, |out, &v| match names.of(v) {
            crate::Name::Integer(number) => out.write_all(itoa::Buffer::new().format(number).as_bytes()),
            text => crate::writers::json(out, &Value::from(text.to_string())),
        })
    };
    out.write_all(b"{\"bags\":")?;
    json_list(out, decomposition.bags.iter().enumerate(), |out, (id, bag)| {
        write!(out, "{{\"id\":{id},\"parent\":{},\"edges\":", Value::from(bag.parent))?;
        json_list(out, &bag.edges, |out, ends| vertices(out, ends))?;
        out.write_all(b",\"separator\":")?;
        vertices(out, &bag.separator)?;
        out.write_all(b"}")
    })?;
    out.write_all(b"}\n")
}

fn json_list<T>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        out.write_all(if index == 0 { b"" } else { b"," })?;
        write(out, item)?;
    }
    out.write_all(b"]")
}

/// A line for each vertex: its name, then what `rest` writes.
fn per_vertex(
    out: &mut dyn Write,
    names: &Names,
    rest: impl Fn(&mut dyn Write, Vertex) -> io::Result<()>,
) -> io::Result<()> {
    (0..names.count() as u32).map(Vertex::new).try_for_each(|v| {
        name_field(out, names.of(v))?;
        out.write_all(b" ")?;
        rest(out, v)?;
        out.write_all(b"\n")
    })
}

fn parent(out: &mut dyn Write, names: &Names, parent: Option<Vertex>) -> io::Result<()> {
    match parent {
        Some(v) => name_field(out, names.of(v)),
        None => out.write_all(b"-"),
    }
}
