//! The arrays that every contestant starts from.

use std::fs::File;
use std::io::{BufReader, BufWriter, Read, Write};
use std::path::Path;

use anyhow::{Context, Result};
use plansep::{Adjacency, Graph, Vertex};

/// Compressed rows, as a solver hands them over. Each is sorted, so that none gives the embedding away.
pub struct Csr<Offset = u32, Index = Vertex> {
    pub offsets: Vec<Offset>,
    pub neighbours: Vec<Index>,
}

impl Csr {
    pub fn of(graph: &Graph) -> Result<Self> {
        i32::try_from(graph.dart_count()).context("too many edges for METIS")?;
        let (mut offsets, mut neighbours) = (vec![0], Vec::with_capacity(graph.dart_count()));
        for v in graph.vertices() {
            let start = neighbours.len();
            neighbours.extend(graph.neighbours(v));
            neighbours[start..].sort_unstable();
            offsets.push(neighbours.len() as u32);
        }
        Ok(Self { offsets, neighbours })
    }

    /// Checks the lists, which belongs to plansep's time.
    pub fn adjacency(&self) -> Result<Adjacency<'_>, plansep::Error> {
        Adjacency::new(&self.offsets, &self.neighbours)
    }

    /// For another process: the lengths of both arrays, and then their entries.
    pub fn save(&self, path: &Path) -> Result<()> {
        let lengths = [self.offsets.len() as u32, self.neighbours.len() as u32];
        let entries = self.offsets.iter().copied().chain(self.neighbours.iter().map(|v| v.number()));
        let mut out = BufWriter::new(File::create(path)?);
        for number in lengths.into_iter().chain(entries) {
            out.write_all(&number.to_ne_bytes())?;
        }
        Ok(out.flush()?)
    }
}

impl<Offset, Index> Csr<Offset, Index> {
    /// Reads straight into a contestant's own types, so that no second copy adds to its peak memory.
    pub fn load(path: &Path, offset: fn(u32) -> Offset, index: fn(u32) -> Index) -> Result<Self> {
        let mut file = BufReader::new(File::open(path)?);
        let lengths = read_array(&mut file, 2, |length| length as usize)?;
        let offsets = read_array(&mut file, lengths[0], offset)?;
        let neighbours = read_array(&mut file, lengths[1], index)?;
        Ok(Self { offsets, neighbours })
    }
}

fn read_array<T>(file: &mut impl Read, length: usize, convert: fn(u32) -> T) -> Result<Vec<T>> {
    let (mut array, mut bytes) = (Vec::with_capacity(length), [0; 4]);
    for _ in 0..length {
        file.read_exact(&mut bytes)?;
        array.push(convert(u32::from_ne_bytes(bytes)));
    }
    Ok(array)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rows_are_sorted_and_survive_a_file() {
        let edges = [[0, 2], [1, 2], [0, 1], [3, 0]].map(|edge| edge.map(Vertex::new));
        let file = tempfile::NamedTempFile::new().unwrap();
        Csr::of(&Graph::from_edges(4, &edges).unwrap().0).unwrap().save(file.path()).unwrap();
        let loaded = Csr::load(file.path(), u64::from, i64::from).unwrap();
        assert_eq!(loaded.offsets, [0, 3, 5, 7, 8]);
        assert_eq!(loaded.neighbours, [1, 2, 3, 0, 2, 0, 1, 0]);
    }
}
