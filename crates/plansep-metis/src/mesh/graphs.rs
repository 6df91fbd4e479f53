//! The graph of a mesh's nodes, and that of its elements. Both come out sorted, which is how plansep borrows them.

use std::cmp::Reverse;

use plansep::{Graph, Vertex};

use super::{Mesh, Table};
use crate::memory::filled;
use crate::problem::Lists;
use crate::status::Failure;

/// A node in more elements than this is a hub. Walking a shorter list is cheaper than searching it.
const MOST_ELEMENTS_TO_WALK: usize = 64;

impl Mesh {
    /// Joins the nodes that share an element. The time is the sum of the squares of the elements' sizes.
    pub(crate) fn nodal(&self) -> Result<Lists<'static>, Failure> {
        let mut edges = Edges::default();
        let mut last_seen_from = filled(u32::MAX, self.node_count())?;
        for node in self.elements_of.rows() {
            for &element in self.elements_of.row(node) {
                for &other in self.nodes_of.row(element).iter().take_while(|&&other| other < node) {
                    if std::mem::replace(&mut last_seen_from[other as usize], node) != node {
                        edges.add(node, other)?;
                    }
                }
            }
        }
        edges.into_lists(self.node_count(), self.base)
    }

    /// Joins the elements that share `common` nodes, or all the nodes but one of either, and at least one node.
    ///
    /// An element that needs t shared nodes meets each neighbour at some node other than its t − 1 busiest. So the
    /// lists of those are never walked, and a fan of triangles, or tetrahedra round an edge, take near-linear time.
    pub(crate) fn dual(&self, common: usize) -> Result<Lists<'static>, Failure> {
        let needed_by = |element: u32| self.nodes_of.row(element).len().saturating_sub(1).clamp(1, common);
        let mut edges = Edges::default();
        let mut shared_with = filled(0u32, self.element_count())?;
        let (mut nodes, mut met) = (Vec::new(), Vec::new());
        for element in self.nodes_of.rows() {
            let needed = needed_by(element);
            self.nodes_of.row(element).clone_into(&mut nodes);
            let (hubs, walked) = self.split_off_hubs(&mut nodes, needed - 1);
            for &other in walked.iter().flat_map(|&node| self.elements_of.row(node)) {
                if shared_with[other as usize] == 0 {
                    met.push(other);
                }
                shared_with[other as usize] += 1;
            }
            for other in met.drain(..) {
                let is_in_other = |hub: &&u32| self.nodes_of.row(other).binary_search(hub).is_ok();
                let walked_nodes = std::mem::take(&mut shared_with[other as usize]) as usize;
                let shared = walked_nodes + hubs.iter().filter(is_in_other).count();
                // Each edge is added once, by the end that needs fewer nodes.
                if shared >= needed && (needed, element) < (needed_by(other), other) {
                    edges.add(element, other)?;
                }
            }
        }
        edges.into_lists(self.element_count(), self.base)
    }

    /// At most `most` of the busiest hubs among `nodes`, and all the other nodes.
    fn split_off_hubs<'a>(&self, nodes: &'a mut [u32], most: usize) -> (&'a [u32], &'a [u32]) {
        let element_count = |node: u32| self.elements_of.row(node).len();
        let hubs = nodes.iter().filter(|&&node| element_count(node) > MOST_ELEMENTS_TO_WALK).count();
        if hubs > 0 {
            nodes.sort_unstable_by_key(|&node| Reverse(element_count(node)));
        }
        nodes.split_at(hubs.min(most))
    }
}

/// Each edge once. There can be far more of them than the mesh has entries, so every step may fail.
#[derive(Default)]
struct Edges(Vec<[u32; 2]>);

impl Edges {
    fn add(&mut self, one: u32, other: u32) -> Result<(), Failure> {
        if self.0.len() == Graph::MAX_EDGES {
            return Err(Failure::TOO_LARGE);
        }
        self.0.try_reserve(1)?;
        self.0.push([one, other]);
        Ok(())
    }

    fn into_lists(self, vertices: usize, base: u32) -> Result<Lists<'static>, Failure> {
        let darts = self.0.iter().flat_map(|&[one, other]| [[one, other], [other, one]]);
        let unsorted = Table::grouped(vertices, darts)?;
        drop(self);
        // The table is symmetric, so transposing it only sorts its rows.
        let Table { offsets, entries } = unsorted.transposed(vertices)?;
        drop(unsorted);
        Ok(Lists { base, offsets: offsets.into(), entries: entries.into_iter().map(Vertex::new).collect() })
    }
}
