//! Reachability between a bag's terminals in Õ(k) bits instead of k².
//!
//! A *group* of terminals lies in order along a closed curve, with the whole bag on one side. Take two
//! disjoint stretches A and C, and drop from C what no point of A reaches. What one point of A reaches
//! is then a cyclic interval: a path into the region between two of its paths must meet one of them.
//! The code is lossless for any matrix; planarity only makes it short.

use std::ops::Range;

/// A group is halved down to this size.
const SMALL: usize = 8;

/// Rows and columns of blocks that tile the matrix.
fn blocks(groups: &[usize]) -> Vec<(Range<usize>, Range<usize>)> {
    let lengths = groups.chunk_by(PartialEq::eq).map(<[usize]>::len);
    let mut ranges: Vec<_> =
        lengths.scan(0, |start, length| Some(std::mem::replace(start, *start + length)..*start)).collect();
    let pairs =
        ranges.iter().flat_map(|rows| ranges.iter().map(move |columns| (rows.clone(), columns.clone())));
    let mut blocks: Vec<_> = pairs.filter(|(rows, columns)| rows != columns).collect();
    while let Some(range) = ranges.pop() {
        if range.len() <= SMALL {
            blocks.push((range.clone(), range));
        } else {
            let middle = range.start + range.len() / 2;
            blocks
                .extend([(range.start..middle, middle..range.end), (middle..range.end, range.start..middle)]);
            ranges.extend([range.start..middle, middle..range.end]);
        }
    }
    blocks
}

fn width(count: usize) -> u32 {
    usize::BITS - count.leading_zeros()
}

/// Each block goes as it is or, if that is shorter, as its reached columns and the places where each row changes.
pub(super) fn encode(groups: &[usize], reaches: impl Fn(usize, usize) -> bool) -> Vec<bool> {
    let mut bits = Vec::new();
    for (rows, columns) in blocks(groups) {
        let mut runs: Vec<bool> =
            columns.clone().map(|to| rows.clone().any(|from| reaches(from, to))).collect();
        let reached: Vec<usize> = columns.clone().filter(|to| runs[to - columns.start]).collect();
        for from in rows.clone() {
            let mut state = false;
            for at in (0..reached.len())
                .filter(|&at| std::mem::replace(&mut state, reaches(from, reached[at])) != state)
            {
                runs.extend(
                    [true].into_iter().chain((0..width(reached.len())).map(|bit| at >> bit & 1 == 1)),
                );
            }
            runs.push(false);
        }
        let by_runs = runs.len() < rows.len() * columns.len();
        bits.push(by_runs);
        if by_runs {
            bits.extend(runs);
        } else {
            rows.for_each(|from| bits.extend(columns.clone().map(|to| reaches(from, to))));
        }
    }
    bits
}

pub(super) fn decode(
    groups: &[usize],
    mut bits: impl Iterator<Item = bool>,
    mut set: impl FnMut(usize, usize),
) {
    let mut bit = || bits.next().unwrap_or(false);
    for (rows, columns) in blocks(groups) {
        if !bit() {
            rows.for_each(|from| columns.clone().filter(|_| bit()).for_each(|to| set(from, to)));
            continue;
        }
        let reached: Vec<usize> = columns.filter(|_| bit()).collect();
        for from in rows {
            let mut changes: Vec<usize> = std::iter::from_fn(|| {
                bit().then(|| (0..width(reached.len())).map(|place| usize::from(bit()) << place).sum())
            })
            .collect();
            changes.push(reached.len());
            changes.chunks_exact(2).flat_map(|run| &reached[run[0]..run[1]]).for_each(|&to| set(from, to));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn round_trip(groups: &[usize], reaches: impl Fn(usize, usize) -> bool) -> usize {
        let bits = encode(groups, &reaches);
        let mut matrix = vec![vec![false; groups.len()]; groups.len()];
        decode(groups, bits.iter().copied(), |from, to| matrix[from][to] = true);
        assert!(
            (0..groups.len()).all(|from| (0..groups.len()).all(|to| matrix[from][to] == reaches(from, to)))
        );
        bits.len()
    }

    #[test]
    fn any_matrix_survives_and_intervals_shrink() {
        let groups: Vec<usize> = (0..1000).map(|at| at / 400).collect();
        round_trip(&groups[350..450], |from, to| (from * from * 31 + to * to * to) % 7 < 3);
        assert!(round_trip(&groups, |from, to| (from / 2..from + 90).contains(&to)) < 1000 * 1000 / 8);
    }
}
