//! What an order costs, without forming the factor.

use super::EliminationOrder;
use crate::graph::Rows;
use crate::ids::NONE;
use crate::{Error, Graph, Vertex, Weights};

/// The size of the Cholesky factor under an order. With c the entries below the diagonal in a column:
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fill {
    /// Σ c, which includes the graph's own edges.
    pub nonzeros: u64,
    /// Σ c (c − 1), as `ndmetis` counts.
    pub operations: u128,
    /// The most vertices on a root path of the elimination tree.
    pub height: usize,
    /// The greatest c: the width of the order's tree decomposition.
    pub width: usize,
    /// The search spaces of all columns together: a whole number, unlike their mean.
    search_spaces: u128,
    columns: usize,
}

impl Fill {
    /// Measures any order of the graph's vertices exactly, and fails if it has another length. Takes
    /// near-linear time and O(n + m) space, however large the factor is.
    ///
    /// ```
    /// use plansep::{EliminationOrder, Fill, Graph, Vertex};
    ///
    /// let edges = [[0, 1], [1, 2], [2, 3], [3, 0]].map(|edge| edge.map(Vertex::new));
    /// let (graph, _) = Graph::from_edges(4, &edges)?;
    /// let as_numbered = EliminationOrder::from_vertices_by_position(graph.vertices().collect())?;
    /// assert_eq!(Fill::of(&graph, &as_numbered)?.nonzeros, 5);
    /// # Ok::<(), plansep::Error>(())
    /// ```
    pub fn of(graph: &Graph, order: &EliminationOrder) -> Result<Self, Error> {
        Error::check_length("positions", graph.vertex_count(), order.positions_by_vertex().len())?;
        Ok(Self::measure(graph.rows(), order, |_| 1))
    }

    /// The same for the matrix in which each vertex is as many unknowns as its weight, all coupled with each
    /// other and with those of its neighbours. A weight of 0 counts as 1. Also fails beyond 2³² − 1 unknowns.
    pub fn of_weighted(graph: &Graph, order: &EliminationOrder, weights: &Weights) -> Result<Self, Error> {
        Error::check_length("positions", graph.vertex_count(), order.positions_by_vertex().len())?;
        Error::check_length("weights", graph.vertex_count(), weights.count())?;
        let unknowns = graph.vertices().fold(0u64, |sum, v| sum.saturating_add(weights.of(v).max(1)));
        Error::check_limit("unknowns", unknowns as usize, u32::MAX as usize)?;
        Ok(Self::measure(graph.rows(), order, |v| weights.of(v).max(1) as u32))
    }

    /// The mean, over the columns, of Σ c on the path from the column to its root in the elimination tree: the arcs
    /// that a contraction hierarchy with this order scans from one end of a query. It is 0 for an empty graph.
    pub fn mean_search_space(&self) -> f64 {
        self.search_spaces as f64 / self.columns.max(1) as f64
    }

    /// Each `weight` is at least 1.
    pub(super) fn measure(graph: Rows, order: &EliminationOrder, weight: impl Fn(Vertex) -> u32) -> Self {
        let tree = EliminationTree::of(graph, order);
        let weight = |column: usize| weight(order.vertex_at(column));
        let mut fill = Self { nonzeros: 0, operations: 0, height: 0, width: 0, search_spaces: 0, columns: 0 };
        let counts = tree.weighted_counts(weight);
        // Both are those of a vertex's first column, from which the path runs through all its others.
        let mut depth = vec![0u32; counts.len()];
        let mut search_space = vec![0u64; counts.len()];
        for (column, count) in counts.into_iter().enumerate().rev() {
            let parent = tree.parent[column] as usize;
            depth[column] = weight(column) + depth.get(parent).copied().unwrap_or(0);
            // The vertex's own columns have the counts c, c + 1, ..., c + w - 1.
            let (c, w) = (u128::from(count), u128::from(weight(column)));
            let within = (w * (w - 1)) >> 1;
            let own = (w * c + within) as u64;
            let above = search_space.get(parent).copied().unwrap_or(0);
            search_space[column] = own + above;
            fill.nonzeros += own;
            fill.columns += w as usize;
            fill.search_spaces += w * u128::from(above) + c * (within + w);
            if w > 1 {
                fill.search_spaces += within * (w + 1) / 3;
            }
            fill.operations += w * c * c.saturating_sub(1) + 2 * c * within;
            if w > 2 {
                fill.operations += w * (w - 1) * (w - 2) / 3;
            }
            fill.height = fill.height.max(depth[column] as usize);
            fill.width = fill.width.max((c + w - 1) as usize);
        }
        fill
    }
}

/// The elimination tree, and the graph directed from early to late. All numbers are positions.
pub(crate) struct EliminationTree {
    /// `NONE` at a root.
    pub parent: Vec<u32>,
    first: Vec<u32>,
    earlier: Vec<u32>,
}

impl EliminationTree {
    /// Liu's algorithm: each column adopts the roots above its earlier neighbours.
    pub fn of(graph: Rows, order: &EliminationOrder) -> Self {
        let (n, position_of) = (graph.vertex_count(), order.positions_by_vertex());
        let (mut first, mut earlier) = (Vec::with_capacity(n + 1), vec![0; graph.edge_count() + 1]);
        let mut len = 0;
        for (column, &v) in order.vertices_by_position().iter().enumerate() {
            graph.prefetch_ahead(order.vertices_by_position(), column, position_of);
            first.push(len as u32);
            for &u in graph.neighbours(v) {
                earlier[len] = position_of[u];
                len += usize::from((position_of[u] as usize) < column);
            }
        }
        first.push(len as u32);
        let mut tree = Self { parent: Vec::new(), first, earlier };
        let (mut parent, mut towards_root) = (vec![NONE; n], vec![NONE; n]);
        for column in 0..n as u32 {
            crate::cancel::checkpoint();
            for &start in tree.earlier(column as usize) {
                let mut at = start;
                while at < column {
                    let next = std::mem::replace(&mut towards_root[at as usize], column);
                    if next == NONE {
                        parent[at as usize] = column;
                    }
                    at = next;
                }
            }
        }
        tree.parent = parent;
        tree
    }

    /// The neighbours of `column` that are eliminated before it.
    pub fn earlier(&self, column: usize) -> &[u32] {
        &self.earlier[self.first[column] as usize..self.first[column + 1] as usize]
    }

    /// The entries below the diagonal in each column, after Gilbert, Ng and Peyton.
    ///
    /// A row's entries are the union of the tree paths from its earlier neighbours up to it. Count +1 at
    /// each neighbour, −1 where neighbours adjacent in preorder meet, and −1 at the row; then sum subtrees.
    pub fn column_counts(&self) -> Vec<u32> {
        self.weighted_counts(|_| 1)
    }

    /// The same, where each row counts as often as its `weight`. Their sum fits 32 bits.
    fn weighted_counts(&self, weight: impl Fn(usize) -> u32) -> Vec<u32> {
        let n = self.parent.len();
        let children = || {
            (0..n)
                .filter(|&column| self.parent[column] != NONE)
                .map(|column| (column, self.parent[column] as usize))
        };
        let mut size = vec![1u32; n];
        children().for_each(|(column, parent)| size[parent] += size[column]);
        // Heavy paths give common ancestors in a few steps each. `free` is a subtree's next preorder number.
        let (mut preorder, mut free, mut top) = (vec![0u32; n], vec![0u32; n], vec![0u32; n]);
        for column in (0..n).rev() {
            let parent = self.parent[column] as usize;
            top[column] = column as u32;
            if parent < n {
                preorder[column] = free[parent];
                free[parent] += size[column];
                if 2 * size[column] > size[parent] {
                    top[column] = top[parent];
                }
            }
            free[column] = preorder[column] + 1;
        }
        let meet = |mut a: u32, mut b: u32| {
            while top[a as usize] != top[b as usize] {
                let lower = if top[a as usize] < top[b as usize] { &mut a } else { &mut b };
                *lower = self.parent[top[*lower as usize] as usize];
            }
            a.max(b)
        };

        let (mut counts, mut sorted) = (vec![0u32; n], Vec::new());
        let mut add =
            |column: u32, change: u32| counts[column as usize] = counts[column as usize].wrapping_add(change);
        for row in (0..n).filter(|&row| !self.earlier(row).is_empty()) {
            let (up, down) = (weight(row), weight(row).wrapping_neg());
            sorted.clear();
            sorted.extend(self.earlier(row).iter().map(|&column| (preorder[column as usize], column)));
            sorted.sort_unstable();
            sorted.iter().for_each(|&(_, column)| add(column, up));
            sorted.windows(2).for_each(|pair| add(meet(pair[0].1, pair[1].1), down));
            add(row as u32, down);
        }
        children().for_each(|(column, parent)| counts[parent] = counts[parent].wrapping_add(counts[column]));
        counts
    }
}

/// By position: the parent in the elimination tree, or `u32::MAX` at a root. `order` is one of the graph's vertices.
pub fn elimination_parents(graph: &Graph, order: &EliminationOrder) -> Vec<u32> {
    EliminationTree::of(graph.rows(), order).parent
}
