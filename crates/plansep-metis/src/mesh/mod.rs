//! A mesh as METIS takes it: elements, each of which lists its nodes.

mod graphs;
mod induced;
mod table;

use table::Table;

use crate::problem::Lists;
use crate::status::Failure;

/// Which nodes are in which elements, both ways round. Each list is sorted and has no repeat.
pub(crate) struct Mesh {
    base: u32,
    nodes_of: Table,
    elements_of: Table,
}

impl Mesh {
    /// A node that an element repeats, as a collapsed hexahedron does, counts once. Takes linear time.
    pub(crate) fn new(elements: &Lists, node_count: usize) -> Result<Self, Failure> {
        if elements.entries.iter().any(|node| node.index() >= node_count) {
            return Err(Failure::Input);
        }
        let memberships = (0..elements.count())
            .flat_map(|element| elements.of(element).iter().map(move |node| [node.number(), element as u32]));
        let mut elements_of = Table::grouped(node_count, memberships)?;
        elements_of.drop_repeats();
        let nodes_of = elements_of.transposed(elements.count())?;
        Ok(Self { base: elements.base, nodes_of, elements_of })
    }

    /// What the caller counts from.
    pub(crate) fn base(&self) -> u32 {
        self.base
    }

    pub(crate) fn element_count(&self) -> usize {
        self.nodes_of.row_count()
    }

    pub(crate) fn node_count(&self) -> usize {
        self.elements_of.row_count()
    }
}
