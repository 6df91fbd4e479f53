//! Rows of numbers in two flat arrays.

use crate::memory::filled;
use crate::status::Failure;

pub(super) struct Table {
    pub(super) offsets: Vec<u32>,
    pub(super) entries: Vec<u32>,
}

impl Table {
    /// From fewer than 2³² pairs of a row and an entry. Each row keeps the order of its pairs.
    pub(super) fn grouped(
        rows: usize,
        pairs: impl Iterator<Item = [u32; 2]> + Clone,
    ) -> Result<Self, Failure> {
        // Shifted by one, so that filling turns the cursors into the offsets.
        let mut offsets = filled(0u32, rows + 2)?;
        pairs.clone().for_each(|[row, _]| offsets[row as usize + 2] += 1);
        for row in 2..offsets.len() {
            offsets[row] += offsets[row - 1];
        }
        let mut entries = filled(0, offsets[rows + 1] as usize)?;
        pairs.for_each(|[row, entry]| {
            let cursor = &mut offsets[row as usize + 1];
            entries[*cursor as usize] = entry;
            *cursor += 1;
        });
        offsets.pop();
        Ok(Self { offsets, entries })
    }

    /// For each number below `columns`, the rows that hold it, in rising order.
    pub(super) fn transposed(&self, columns: usize) -> Result<Self, Failure> {
        let pairs = self.rows().flat_map(|row| self.row(row).iter().map(move |&column| [column, row]));
        Self::grouped(columns, pairs)
    }

    /// Keeps one of each run of equal entries in a row.
    pub(super) fn drop_repeats(&mut self) {
        let (mut start, mut kept) = (0, 0);
        for end in &mut self.offsets[1..] {
            let mut previous = None;
            for slot in start..*end as usize {
                let entry = self.entries[slot];
                self.entries[kept] = entry;
                kept += usize::from(previous != Some(entry));
                previous = Some(entry);
            }
            start = *end as usize;
            *end = kept as u32;
        }
        self.entries.truncate(kept);
    }

    pub(super) fn row_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(super) fn rows(&self) -> std::ops::Range<u32> {
        0..self.row_count() as u32
    }

    pub(super) fn row(&self, row: u32) -> &[u32] {
        &self.entries[self.offsets[row as usize] as usize..self.offsets[row as usize + 1] as usize]
    }
}
