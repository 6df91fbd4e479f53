//! How a bag's matrices travel to its leader and back.

use plansep_congest::wire;

use super::census::Census;
use super::matrix::finite;
use super::{Arc, INFINITE, Matrix, Summary, runs};
use crate::shortcuts::PartId;

/// About two messages' worth, so that the name of the bag is a small share.
const NUMBERS: usize = 12;
const BITS: usize = 96;

wire! {
    pub(super) enum Record {
        Numbers { side: bool, numbers: Vec<Option<i128>> },
        Bits { side: bool, bits: Vec<bool> },
        Arc { arc: Arc },
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Coding {
    /// Every entry is sent. The leader answers with the closure.
    Distances,
    /// All lengths are 0, and the matrices shrink to Õ(D) bits. Their closure would not, so the leader
    /// passes on what it got, and each vertex searches that.
    Reachability,
}

fn numbers(side: usize, lengths: impl Iterator<Item = i128>) -> Vec<Record> {
    let lengths: Vec<_> = lengths.map(finite).collect();
    lengths
        .chunks(NUMBERS)
        .map(|chunk| Record::Numbers { side: side == 1, numbers: chunk.to_vec() })
        .collect()
}

fn read_numbers(records: &[Record], wanted: usize) -> impl Iterator<Item = i128> + '_ {
    let chunks = records.iter().filter_map(move |record| match record {
        Record::Numbers { side, numbers } if usize::from(*side) == wanted => Some(numbers),
        _ => None,
    });
    chunks.flatten().map(|number| number.unwrap_or(INFINITE))
}

fn read_bits(records: &[Record], wanted: usize) -> impl Iterator<Item = bool> + '_ {
    let chunks = records.iter().filter_map(move |record| match record {
        Record::Bits { side, bits } if usize::from(*side) == wanted => Some(bits),
        _ => None,
    });
    chunks.flatten().copied()
}

fn groups(census: &Census, side: usize) -> Vec<usize> {
    census.of_child(side).map(|at| census.terminals[at].group.0).collect()
}

/// The cells in the rows and columns of the separating points, which come last.
fn separating_cells(census: &Census) -> impl Iterator<Item = (usize, usize)> + use<> {
    let (size, first) = (census.terminals.len(), census.terminals.len() - census.separating.len());
    (0..size).flat_map(move |from| (if from < first { first } else { 0 }..size).map(move |to| (from, to)))
}

impl Coding {
    /// A child's matrix, as its leader reports it.
    pub(super) fn pack(self, side: usize, matrix: &Matrix, census: &Census) -> Vec<Record> {
        match self {
            Self::Distances => numbers(side, matrix.entries().map(|entry| entry.2)),
            Self::Reachability => {
                let bits = runs::encode(&groups(census, side), |from, to| matrix.get(from, to) != INFINITE);
                bits.chunks(BITS)
                    .map(|chunk| Record::Bits { side: side == 1, bits: chunk.to_vec() })
                    .collect()
            }
        }
    }

    pub(super) fn summary(self, level: usize, bag: PartId, records: &[Record], census: &Census) -> Summary {
        let children = [0, 1].map(|side| {
            let (mut matrix, own): (_, Vec<usize>) =
                (Matrix::new(census.terminals.len()), census.of_child(side).collect());
            match self {
                Self::Distances => {
                    let cells = own.iter().flat_map(|&from| own.iter().map(move |&to| (from, to)));
                    cells
                        .zip(read_numbers(records, side))
                        .for_each(|((from, to), length)| matrix.lower(from, to, length));
                }
                Self::Reachability => {
                    runs::decode(&groups(census, side), read_bits(records, side), |from, to| {
                        matrix.lower(own[from], own[to], 0)
                    })
                }
            }
            matrix
        });
        let arcs = records.iter().filter_map(|record| match *record {
            Record::Arc { arc } => Some(([census.index(arc.ends[0])?, census.index(arc.ends[1])?], arc)),
            _ => None,
        });
        let terminals = census.terminals.iter().map(|terminal| terminal.point).collect();
        Summary { level, bag, terminals, children, arcs: arcs.collect() }
    }

    /// Turns what the leader has heard into what it broadcasts.
    pub(super) fn answer(self, records: &mut Vec<Record>, closure: &Matrix, census: &Census) {
        if self == Self::Distances {
            *records = numbers(0, separating_cells(census).map(|(from, to)| closure.get(from, to)));
        }
    }

    /// The matrix that a broadcast stands for.
    pub(super) fn understand(self, records: &[Record], census: &Census) -> Matrix {
        if self == Self::Reachability {
            return self.summary(0, (0, 0), records, census).union();
        }
        let mut matrix = Matrix::new(census.terminals.len());
        separating_cells(census)
            .zip(read_numbers(records, 0))
            .for_each(|((from, to), length)| matrix.lower(from, to, length));
        matrix
    }
}
