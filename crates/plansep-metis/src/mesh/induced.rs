//! Carrying a partition from the elements to the nodes, or the other way.

use plansep::Partition;

use super::{Mesh, Table};
use crate::memory::filled;
use crate::status::Failure;

impl Mesh {
    pub(crate) fn parts_of_nodes(&self, of_elements: &Partition) -> Result<Vec<u32>, Failure> {
        by_majority(&self.elements_of, of_elements)
    }

    pub(crate) fn parts_of_elements(&self, of_nodes: &Partition) -> Result<Vec<u32>, Failure> {
        by_majority(&self.nodes_of, of_nodes)
    }
}

/// Gives each row the part that most of its entries are in, and an empty row the first part.
///
/// A tie goes to the part that has won the fewest ties, so that neighbouring parts share their border evenly.
fn by_majority(table: &Table, of_entries: &Partition) -> Result<Vec<u32>, Failure> {
    let mut votes = filled(0u32, of_entries.part_weights.len())?;
    let mut ties_won = filled(0u32, votes.len())?;
    let mut part_of = filled(0, table.row_count())?;
    for row in table.rows() {
        let parts = table.row(row).iter().map(|&entry| of_entries.part[entry as usize] as usize);
        parts.clone().for_each(|part| votes[part] += 1);
        let most_votes = parts.clone().map(|part| votes[part]).max();
        let mut leaders = parts.clone().filter(|&part| Some(votes[part]) == most_votes);
        if let Some(winner) = leaders.clone().min_by_key(|&part| ties_won[part]) {
            part_of[row as usize] = winner as u32;
            ties_won[winner] += u32::from(leaders.any(|part| part != winner));
        }
        parts.for_each(|part| votes[part] = 0);
    }
    Ok(part_of)
}
