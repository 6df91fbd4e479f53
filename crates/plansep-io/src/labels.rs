//! The label file: all that a query needs, without the graph. docs/formats.md gives the layout.

use std::io::{self, Write};
use std::path::Path;

use plansep::paths::{Hub, LabelKind, Labels};
use plansep::{Graph, Vertex};

use crate::error::Fault;
use crate::{Decimal, Name, Names, ReadError, source};

/// The high byte and the line ends show a transfer that took the file for text.
const MAGIC: &[u8; 8] = b"\x89PSLB\r\n\x1a";
const VERSION: u32 = 1;
/// Bytes are checksummed and written in blocks of about this size.
const BLOCK: usize = 1 << 16;

// The two low bits of an entry's first number tell which lengths it has.
const BOTH_EQUAL: u64 = 0;
const TO: u64 = 1;
const FROM: u64 = 2;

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
    use leb128::write::{signed, unsigned};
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
    let has_lengths = labels.kind() == LabelKind::Distance;
    let block = &mut [&MAGIC[..], &VERSION.to_le_bytes()].concat();
    for number in [u64::from(!has_lengths), places.into(), names.count() as u64] {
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
        unsigned(block, labels.hubs(v).len() as u64)?;
        let mut previous = 0;
        for Hub { hub, to, from, .. } in labels.hubs(v) {
            let (form, from) = match to == from {
                true => (BOTH_EQUAL, None),
                false => (to.map_or(0, |_| TO) | from.map_or(0, |_| FROM), from),
            };
            unsigned(block, u64::from(hub.number() - previous) << 2 | form)?;
            previous = hub.number();
            for length in [to, from].into_iter().flatten().filter(|_| has_lengths) {
                signed(block, length)?;
            }
        }
        pass_on(block, BLOCK)?;
    }
    pass_on(block, 0)?;
    out.write_all(&checksum.finalize().to_le_bytes())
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
    let parsed = source::load_unpacked(path).and_then(|bytes| Body(checked_body(&bytes)?).parse());
    parsed.map_err(|fault| fault.in_file(&source::label(path)))
}

#[cold]
fn damaged(cause: impl std::fmt::Display) -> Fault {
    Fault::new(format!("the label file is damaged: {cause}; build it again with `plansep labels`"))
}

/// What lies between the version and the checksum, if both are right.
fn checked_body(bytes: &[u8]) -> Result<&[u8], Fault> {
    let cut = || damaged("it is cut short");
    let Some(rest) = bytes.strip_prefix(MAGIC) else {
        return Err(Fault::new("this is not a label file; `plansep labels` makes one"));
    };
    let (&version, rest) = rest.split_first_chunk().ok_or_else(cut)?;
    match u32::from_le_bytes(version) {
        VERSION => {}
        0 => return Err(damaged("its format version is 0")),
        newer => {
            return Err(Fault::new(format!(
                "the label file has format version {newer}, which is newer than this program's {VERSION}; \
                 update plansep, or build the labels again"
            )));
        }
    }
    let (body, &checksum) = rest.split_last_chunk().ok_or_else(cut)?;
    if crc32fast::hash(&bytes[..bytes.len() - checksum.len()]) != u32::from_le_bytes(checksum) {
        return Err(damaged("its checksum is wrong, so it was changed or cut short"));
    }
    Ok(body)
}

/// The bytes that are left to read.
struct Body<'a>(&'a [u8]);

impl Body<'_> {
    fn parse(mut self) -> Result<LabelFile, Fault> {
        let kind = [LabelKind::Distance, LabelKind::Reach][self.at_most(1, "the kind")?];
        let places = self.at_most(Decimal::MAX_PLACES as usize, "the number of places")? as u32;
        let n = self.at_most(Graph::MAX_VERTICES.min(self.0.len()), "the number of vertices")?;
        let names = Names::listed((0..n).map(|_| self.name()).collect::<Result<_, _>>()?);
        let mut fault = None;
        let each = (0..n).map_while(|_| self.label(kind, n).map_err(|found| fault = Some(found)).ok());
        let labels = Labels::from_hubs(kind, each);
        match fault {
            Some(fault) => Err(fault),
            None if labels.is_ok() && !self.0.is_empty() => Err(damaged("bytes follow the last label")),
            None => Ok(LabelFile { labels: labels.map_err(damaged)?, names, places }),
        }
    }

    #[inline]
    fn unsigned(&mut self) -> Result<u64, Fault> {
        leb128::read::unsigned(&mut self.0).map_err(|_| damaged("a number is cut short or too long"))
    }

    #[inline]
    fn signed(&mut self) -> Result<i64, Fault> {
        leb128::read::signed(&mut self.0).map_err(|_| damaged("a number is cut short or too long"))
    }

    fn at_most(&mut self, most: usize, what: &str) -> Result<usize, Fault> {
        let number = usize::try_from(self.unsigned()?).ok().filter(|&number| number <= most);
        number.ok_or_else(|| damaged(format!("{what} is out of range")))
    }

    fn name(&mut self) -> Result<Name, Fault> {
        let Some(size) = self.at_most(self.0.len(), "the size of a name")?.checked_sub(1) else {
            return self.signed().map(Name::Integer);
        };
        let text = self.0.split_off(..size).and_then(|bytes| str::from_utf8(bytes).ok());
        Ok(Name::Text(text.ok_or_else(|| damaged("a name is not UTF-8"))?.into()))
    }

    fn label(&mut self, kind: LabelKind, n: usize) -> Result<Vec<Hub>, Fault> {
        let count = self.at_most(n.min(self.0.len()), "the size of a label")?;
        let (mut label, mut hub) = (Vec::with_capacity(count), 0);
        for _ in 0..count {
            let head = self.unsigned()?;
            hub += head >> 2;
            if hub >= n as u64 {
                return Err(damaged("a hub is out of range"));
            }
            let mut length = |is_there: bool| {
                is_there.then(|| if kind == LabelKind::Distance { self.signed() } else { Ok(0) }).transpose()
            };
            let (to, from) = match head & (TO | FROM) {
                BOTH_EQUAL => length(true).map(|both| (both, both))?,
                form => (length(form & TO != 0)?, length(form & FROM != 0)?),
            };
            label.push(Hub::new(Vertex::new(hub as u32), to, from));
        }
        Ok(label)
    }
}
