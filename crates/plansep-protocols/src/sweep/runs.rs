//! Reachability between a bag's terminals in Õ(k) bits instead of k².
//!
//! A *group* of terminals lies in order along a closed curve, with the whole bag on one side. Take two
//! disjoint stretches A and C, and drop from C what no point of A reaches. What one point of A reaches
//! is then a cyclic interval: a path into the region between two of its paths must meet one of them.
//! The code is lossless for any matrix; planarity only makes it short.

use std::ops::Range;

use crate::packing::{Bits, Reader, width};

/// A group is halved down to this size.
const SMALL: usize = 8;

struct Block {
    rows: Range<usize>,
    columns: Range<usize>,
}

/// Tiles the matrix. `groups` has each terminal's group, and is sorted.
fn blocks(groups: &[u32]) -> Vec<Block> {
    let mut ranges: Vec<Range<usize>> = Vec::new();
    for group in groups.chunk_by(PartialEq::eq) {
        let start = ranges.last().map_or(0, |last| last.end);
        ranges.push(start..start + group.len());
    }
    let block =
        |rows: &Range<usize>, columns: &Range<usize>| Block { rows: rows.clone(), columns: columns.clone() };
    let mut blocks = Vec::new();
    for rows in &ranges {
        blocks.extend(ranges.iter().filter(|&columns| columns != rows).map(|columns| block(rows, columns)));
    }
    while let Some(range) = ranges.pop() {
        if range.len() <= SMALL {
            blocks.push(block(&range, &range));
        } else {
            let middle = range.start + range.len() / 2;
            let (low, high) = (range.start..middle, middle..range.end);
            blocks.extend([block(&low, &high), block(&high, &low)]);
            ranges.extend([low, high]);
        }
    }
    blocks
}

impl Block {
    fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows.clone().flat_map(|from| self.columns.clone().map(move |to| (from, to)))
    }

    /// The columns that any row reaches, and then the places among those where each row changes.
    fn runs(&self, reaches: impl Fn(usize, usize) -> bool) -> Bits {
        let (mut out, mut reached) = (Bits::default(), Vec::new());
        for to in self.columns.clone() {
            let is_reached = self.rows.clone().any(|from| reaches(from, to));
            out.push_flag(is_reached);
            reached.extend(is_reached.then_some(to));
        }
        for from in self.rows.clone() {
            let mut is_in_run = false;
            for (at, &to) in reached.iter().enumerate() {
                if reaches(from, to) != is_in_run {
                    is_in_run = !is_in_run;
                    out.push_flag(true);
                    out.push_fixed(at as u128, width(reached.len() as u128));
                }
            }
            out.push_flag(false);
        }
        out
    }

    fn read_runs(&self, input: &mut Reader, mut set: impl FnMut(usize, usize)) {
        let reached: Vec<usize> = self.columns.clone().filter(|_| input.flag()).collect();
        for from in self.rows.clone() {
            let mut changes = Vec::new();
            while input.flag() {
                changes.push(input.fixed(width(reached.len() as u128)) as usize);
            }
            changes.push(reached.len());
            for &to in changes.chunks_exact(2).flat_map(|run| &reached[run[0]..run[1]]) {
                set(from, to);
            }
        }
    }
}

/// Each block goes cell by cell or, if that is shorter, by its runs.
pub(super) fn write(out: &mut Bits, groups: &[u32], reaches: impl Fn(usize, usize) -> bool) {
    for block in blocks(groups) {
        let runs = block.runs(&reaches);
        let by_runs = runs.len() < block.rows.len() * block.columns.len();
        out.push_flag(by_runs);
        if by_runs {
            out.append(&runs);
        } else {
            block.cells().for_each(|(from, to)| out.push_flag(reaches(from, to)));
        }
    }
}

pub(super) fn read(input: &mut Reader, groups: &[u32], mut set: impl FnMut(usize, usize)) {
    for block in blocks(groups) {
        if input.flag() {
            block.read_runs(input, &mut set);
        } else {
            block.cells().filter(|_| input.flag()).for_each(|(from, to)| set(from, to));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn round_trip(groups: &[u32], reaches: impl Fn(usize, usize) -> bool) -> usize {
        let mut bits = Bits::default();
        write(&mut bits, groups, &reaches);
        let mut matrix = vec![vec![false; groups.len()]; groups.len()];
        read(&mut bits.reader(), groups, |from, to| matrix[from][to] = true);
        assert!(
            (0..groups.len()).all(|from| (0..groups.len()).all(|to| matrix[from][to] == reaches(from, to)))
        );
        bits.len()
    }

    #[test]
    fn any_matrix_survives_and_intervals_shrink() {
        let groups: Vec<u32> = (0..1000).map(|at| at / 400).collect();
        round_trip(&groups[350..450], |from, to| (from * from * 31 + to * to * to) % 7 < 3);
        assert!(round_trip(&groups, |from, to| (from / 2..from + 90).contains(&to)) < 1000 * 1000 / 8);
    }
}
