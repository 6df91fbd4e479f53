//! What `scipy.sparse.save_npz` writes: a zip archive of arrays. Vertices count from 0, as SciPy's rows do.

use std::io::{Cursor, Read};

use plansep::{Graph, Vertex};
use zip::ZipArchive;

use super::npy::{Array, Kind};
use crate::arcs::ArcList;
use crate::error::{Fault, quoted};
use crate::formats::check_mentioned;
use crate::{Input, Names, ReadOptions, source};

/// Where a zip archive has the length of its first member's name, and the name.
const NAME_LENGTH: usize = 26;
const NAME: usize = 30;
/// The collector wants a line to blame. It never reaches a message.
const NO_LINE: usize = 0;

pub(crate) fn marked(bytes: &[u8]) -> bool {
    let name = bytes.get(NAME_LENGTH).and_then(|&length| bytes.get(NAME..NAME + usize::from(length)));
    bytes.starts_with(b"PK\x03\x04") && name.is_some_and(|name| name.ends_with(b".npy"))
}

pub(crate) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Input, Fault> {
    matrix(bytes, options).map_err(|fault| Fault::new(fault.cause))
}

struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// How many more bytes may be unpacked.
    allowance: u64,
}

fn damaged(error: impl ToString) -> Fault {
    Fault::new(format!("the zip archive is damaged or cut short: {}", quoted(&error.to_string())))
}

fn wrong(name: &str, flaw: impl std::fmt::Display) -> Fault {
    Fault::new(format!("the array {name:?} {flaw}"))
}

impl Archive<'_> {
    fn find(&self, name: &str) -> Option<usize> {
        self.zip.index_for_name(&format!("{name}.npy"))
    }

    fn array(&mut self, name: &str) -> Result<Array, Fault> {
        let index =
            self.find(name).ok_or_else(|| wrong(name, "is missing; save with scipy.sparse.save_npz"))?;
        let member = self.zip.by_index(index).map_err(damaged)?;
        let size = member.size();
        self.allowance = self.allowance.checked_sub(size).ok_or_else(|| {
            wrong(name, "expands beyond the limit; if that is right, save it with compressed=False")
        })?;
        let mut bytes = Vec::new();
        // The checksum is tested on reading past the end.
        member.take(size + 1).read_to_end(&mut bytes).map_err(damaged)?;
        Array::parse(bytes).map_err(|flaw| wrong(name, flaw))
    }

    /// An array of integers, and of `count` if that is known.
    fn integers(&mut self, name: &'static str, count: Option<usize>) -> Result<Integers, Fault> {
        let array = self.array(name)?;
        if !matches!(array.kind, Kind::Signed | Kind::Unsigned) {
            return Err(wrong(name, "does not hold integers"));
        }
        match count {
            Some(count) if count != array.len() => {
                Err(wrong(name, format_args!("should have {count} items, but has {}", array.len())))
            }
            _ => Ok(Integers { name, array }),
        }
    }
}

struct Integers {
    name: &'static str,
    array: Array,
}

impl Integers {
    /// The item at `at`, which must lie in `range`.
    fn within(&self, at: usize, range: std::ops::Range<usize>) -> Result<usize, Fault> {
        let found = self.array.integer(at);
        usize::try_from(found).ok().filter(|item| range.contains(item)).ok_or_else(|| {
            let (least, beyond) = (range.start, range.end);
            wrong(
                self.name,
                format_args!("should have at least {least} and less than {beyond} at {at}, but has {found}"),
            )
        })
    }
}

/// Collects the entries of a matrix of `n` rows, whose values are in `data`.
struct Entries<'a> {
    n: usize,
    data: &'a Array,
    arcs: ArcList<'a>,
    wants_values: bool,
}

impl Entries<'_> {
    fn add(&mut self, row: usize, column: usize, at: usize) {
        if row == column {
            return;
        }
        let ends = [row, column].map(|v| Vertex::new(v as u32));
        match self.data.kind {
            Kind::Boolean => self.arcs.push(NO_LINE, ends, None),
            _ if !self.wants_values => self.arcs.push_number(NO_LINE, ends, None),
            _ => self.arcs.push_number(NO_LINE, ends, self.data.number(at)),
        }
    }

    /// Blocks and diagonals are filled up with zeros, which are no entries.
    fn add_unless_zero(&mut self, row: usize, column: usize, at: usize) {
        if !self.data.is_zero(at) {
            self.add(row, column, at);
        }
    }

    fn coordinates(&mut self, archive: &mut Archive) -> Result<(), Fault> {
        let count = self.data.len();
        if archive.find("coords").is_some() {
            let coords = archive.integers("coords", Some(2 * count))?;
            if coords.array.shape != [2, count] {
                return Err(wrong("coords", "should have two rows"));
            }
            for at in 0..count {
                let index = |axis| coords.within(coords.array.place(&[axis, at]), 0..self.n);
                self.add(index(0)?, index(1)?, at);
            }
            return Ok(());
        }
        let (rows, columns) = (archive.integers("row", Some(count))?, archive.integers("col", Some(count))?);
        for at in 0..count {
            self.add(rows.within(at, 0..self.n)?, columns.within(at, 0..self.n)?, at);
        }
        Ok(())
    }

    fn blocks(&mut self, archive: &mut Archive) -> Result<(), Fault> {
        let (n, data) = (self.n, self.data);
        let tiles = |side: usize| side > 0 && n.is_multiple_of(side);
        let (count, height, width) = match data.shape[..] {
            [count, height, width] if tiles(height) && tiles(width) => (count, height, width),
            _ => return Err(wrong("data", "should hold blocks that tile the matrix")),
        };
        compressed(archive, [n / height, n / width], count, |row, column, block| {
            for (down, across) in (0..height).flat_map(|down| (0..width).map(move |across| (down, across))) {
                let at = data.place(&[block, down, across]);
                self.add_unless_zero(row * height + down, column * width + across, at);
            }
        })
    }

    fn diagonals(&mut self, archive: &mut Archive) -> Result<(), Fault> {
        let [count, length] = self.data.shape[..] else { return Err(wrong("data", "should have two axes")) };
        let offsets = archive.integers("offsets", Some(count))?;
        for diagonal in 0..count {
            let offset = offsets.array.integer(diagonal);
            for column in 0..length.min(self.n) {
                let row = usize::try_from((column as i64).saturating_sub(offset));
                if let Some(row) = row.ok().filter(|&row| row < self.n) {
                    self.add_unless_zero(row, column, self.data.place(&[diagonal, column]));
                }
            }
        }
        Ok(())
    }
}

/// Gives `add` the outer index, the inner index and the place of each of `count` entries.
fn compressed(
    archive: &mut Archive,
    [outer, inner]: [usize; 2],
    count: usize,
    mut add: impl FnMut(usize, usize, usize),
) -> Result<(), Fault> {
    let starts = archive.integers("indptr", Some(outer + 1))?;
    let indices = archive.integers("indices", Some(count))?;
    let mut start = starts.within(0, 0..1)?;
    for list in 0..outer {
        let end = starts.within(list + 1, start..count + 1)?;
        for at in start..end {
            add(list, indices.within(at, 0..inner)?, at);
        }
        start = end;
    }
    Ok(())
}

fn order(archive: &mut Archive) -> Result<usize, Fault> {
    let shape = archive.integers("shape", Some(2))?;
    let side = |axis| shape.within(axis, 0..Graph::MAX_VERTICES + 1);
    let (n, columns) = (side(0)?, side(1)?);
    if n != columns {
        return Err(Fault::new(format!("expected a square matrix, found {n} by {columns}")));
    }
    Ok(n)
}

fn matrix(bytes: &[u8], options: &ReadOptions) -> Result<Input, Fault> {
    let zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let archive = &mut Archive { zip, allowance: source::expansion_limit(bytes.len() as u64) };
    let format = archive.array("format")?.text();
    let n = order(archive)?;
    let data = archive.array("data")?;
    let wants_values = options.quantity().is_some();
    if wants_values && matches!(data.kind, Kind::Complex | Kind::Text) {
        return Err(Fault::new("a matrix of complex numbers or text gives no lengths"));
    }
    check_mentioned(NO_LINE, n, 2 * data.len())?;
    let mut entries = Entries { n, data: &data, arcs: ArcList::new(options), wants_values };
    match &*format {
        "csr" => compressed(archive, [n, n], data.len(), |row, column, at| entries.add(row, column, at))?,
        "csc" => compressed(archive, [n, n], data.len(), |column, row, at| entries.add(row, column, at))?,
        "coo" => entries.coordinates(archive)?,
        "bsr" => entries.blocks(archive)?,
        "dia" => entries.diagonals(archive)?,
        _ => return Err(Fault::expected(NO_LINE, "the format csr, csc, coo, bsr or dia", &format)),
    }
    entries.arcs.finish_matrix(Names::numbered(0, n), true)
}
