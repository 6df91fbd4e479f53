//! The label file: all that a query needs, without the graph. docs/formats.md gives the layout.

mod body;

use std::io::{self, Write};
use std::path::Path;

use leb128::write::{signed, unsigned};
use plansep::Vertex;
use plansep::paths::{Hub, LabelKind, Labels, RouteHub, RouteLabel};

use crate::error::Fault;
use crate::{Decimal, Name, Names, ReadError, source};
use body::Body;

/// The high byte and the line ends show a transfer that took the file for text.
const MAGIC: &[u8; 8] = b"\x89PSLB\r\n\x1a";
const NEWEST_VERSION: u32 = 2;
/// By their numbers in the file.
const KINDS: [LabelKind; 3] = [LabelKind::Distance, LabelKind::Reach, LabelKind::Route];
/// Bytes are checksummed and written in blocks of about this size.
const BLOCK: usize = 1 << 16;

// The two low bits of an entry's first number tell which lengths it has.
const BOTH_EQUAL: u64 = 0;
const TO: u64 = 1;
const FROM: u64 = 2;

/// The oldest version that has this kind, so that older programs read all that they can.
fn version_for(kind: LabelKind) -> u32 {
    if kind == LabelKind::Route { 2 } else { 1 }
}

/// What a label file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LabelFile {
    /// The labels, with lengths times `10^places`.
    pub labels: Labels,
    /// The names of their vertices.
    pub names: Names,
    /// The decimal places of the lengths.
    pub places: u32,
}

/// Writes `labels`, whose lengths are the user's times `10^places`, with a name for each vertex.
///
/// Fails if the names are not as many as the labels. Takes time linear in the labels, and holds one at a
/// time.
///
/// ```
/// use plansep::paths::{Digraph, distance_labels};
/// use plansep::{Graph, Vertex};
/// use plansep_io::{Names, labels};
///
/// let (graph, _) = Graph::from_edges(3, &[[0, 1], [1, 2]].map(|edge| edge.map(Vertex::new)))?;
/// let distances = distance_labels(&Digraph::unit(graph))?;
/// let mut bytes = Vec::new();
/// labels::write(&mut bytes, &distances, &Names::numbered(1, 3), 0)?;
/// assert!(bytes.starts_with(b"\x89PSLB"));
/// assert!(labels::write(&mut bytes, &distances, &Names::numbered(1, 2), 0).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write(out: &mut dyn Write, labels: &Labels, names: &Names, places: u32) -> io::Result<()> {
    if names.count() != labels.vertex_count() || places > Decimal::MAX_PLACES {
        let cause = format!("labels need one name each, and at most {} decimal places", Decimal::MAX_PLACES);
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    let mut checksum = crc32fast::Hasher::new();
    let mut pass_on = |block: &mut Vec<u8>, least: usize| -> io::Result<()> {
        if block.len() >= least {
            checksum.update(block);
            out.write_all(block)?;
            block.clear();
        }
        Ok(())
    };
    let kind = KINDS.iter().position(|&kind| kind == labels.kind()).ok_or(io::ErrorKind::Unsupported)?;
    let block = &mut [&MAGIC[..], &version_for(labels.kind()).to_le_bytes()].concat();
    for number in [kind as u64, places.into(), names.count() as u64] {
        unsigned(block, number)?;
    }
    let vertices = (0..names.count() as u32).map(Vertex::new);
    for v in vertices.clone() {
        match names.of(v) {
            Name::Integer(number) => _ = (unsigned(block, 0)?, signed(block, number)?),
            Name::Text(text) => {
                unsigned(block, text.len() as u64 + 1)?;
                block.extend(text.bytes());
            }
        }
        pass_on(block, BLOCK)?;
    }
    for v in vertices {
        match labels.route_label(v) {
            Some(label) => write_route_label(block, v, &label)?,
            None => write_label(block, labels, v)?,
        }
        pass_on(block, BLOCK)?;
    }
    pass_on(block, 0)?;
    out.write_all(&checksum.finalize().to_le_bytes())
}

fn write_label(out: &mut Vec<u8>, labels: &Labels, v: Vertex) -> io::Result<()> {
    unsigned(out, labels.hubs(v).len() as u64)?;
    let mut previous = Vertex::new(0);
    for Hub { hub, to, from, .. } in labels.hubs(v) {
        for length in write_head(out, &mut previous, hub, [to, from])? {
            if labels.kind() != LabelKind::Reach {
                signed(out, length)?;
            }
        }
    }
    Ok(())
}

fn write_route_label(out: &mut Vec<u8>, v: Vertex, label: &RouteLabel) -> io::Result<()> {
    unsigned(out, label.neighbours.len() as u64)?;
    for u in &label.neighbours {
        signed(out, i64::from(u.number()) - i64::from(v.number()))?;
    }
    unsigned(out, label.hubs.len() as u64)?;
    let (mut previous, port_count) = (Vertex::new(0), label.neighbours.len().max(1) as u64);
    for &RouteHub { hub, to, from, .. } in &label.hubs {
        let ways = [to, from].map(|leg| leg.map(|leg| (leg.length, leg.arcs)));
        for (length, arcs) in write_head(out, &mut previous, hub, ways)? {
            signed(out, length)?;
            unsigned(out, arcs.into())?;
        }
        let [own_port, hub_port] = [to, from].map(|leg| leg.map_or(0, |leg| u64::from(leg.port)));
        if own_port >= port_count {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "a route label has a port without a neighbour",
            ));
        }
        unsigned(out, hub_port * port_count + own_port)?;
    }
    Ok(())
}

/// Begins an entry, and returns the ways that must follow.
fn write_head<T: PartialEq + Copy>(
    out: &mut Vec<u8>,
    previous: &mut Vertex,
    hub: Vertex,
    [to, from]: [Option<T>; 2],
) -> io::Result<impl Iterator<Item = T> + use<T>> {
    let (form, from) = match to == from {
        true => (BOTH_EQUAL, None),
        false => (to.map_or(0, |_| TO) | from.map_or(0, |_| FROM), from),
    };
    unsigned(out, u64::from(hub.number() - previous.number()) << 2 | form)?;
    *previous = hub;
    Ok(to.into_iter().chain(from))
}

/// Reads a label file, perhaps compressed. One that is damaged, cut short or of another version is refused.
///
/// Memory grows with the bytes that are there, never with a count that the file claims.
///
/// ```
/// use plansep::paths::{Digraph, distance_labels};
/// use plansep::{Graph, Vertex};
/// use plansep_io::{Names, labels};
///
/// let (graph, _) = Graph::from_edges(3, &[[0, 1], [1, 2]].map(|edge| edge.map(Vertex::new)))?;
/// let distances = distance_labels(&Digraph::unit(graph))?;
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("path.labels");
/// labels::write(&mut std::fs::File::create(&path)?, &distances, &Names::numbered(1, 3), 0)?;
///
/// let file = labels::read(&path)?;
/// let [from, to] = ["1", "3"].map(|name| file.names.find(name).unwrap());
/// assert_eq!(file.labels.distance(from, to), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(path: &Path) -> Result<LabelFile, ReadError> {
    let parsed = source::load_unpacked(path).and_then(|bytes| {
        let (version, body) = checked_body(&bytes)?;
        Body(body).parse(version)
    });
    parsed.map_err(|fault| fault.in_file(&source::label(path)))
}

#[cold]
fn damaged(cause: impl std::fmt::Display) -> Fault {
    Fault::new(format!("the label file is damaged: {cause}; build it again with `plansep labels`"))
}

/// The version, and what lies between it and the checksum, if both are right.
fn checked_body(bytes: &[u8]) -> Result<(u32, &[u8]), Fault> {
    let cut = || damaged("it is cut short");
    let Some(rest) = bytes.strip_prefix(MAGIC) else {
        return Err(Fault::new("this is not a label file; `plansep labels` makes one"));
    };
    let (&version, rest) = rest.split_first_chunk().ok_or_else(cut)?;
    let version = u32::from_le_bytes(version);
    match version {
        1..=NEWEST_VERSION => {}
        0 => return Err(damaged("its format version is 0")),
        newer => {
            return Err(Fault::new(format!(
                "the label file has format version {newer}, which is newer than this program's {NEWEST_VERSION}; \
                 update plansep, or build the labels again"
            )));
        }
    }
    let (body, &checksum) = rest.split_last_chunk().ok_or_else(cut)?;
    if crc32fast::hash(&bytes[..bytes.len() - checksum.len()]) != u32::from_le_bytes(checksum) {
        return Err(damaged("its checksum is wrong, so it was changed or cut short"));
    }
    Ok((version, body))
}
