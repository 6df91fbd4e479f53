//! The tree decomposition of an elimination order.

use super::EliminationOrder;
use super::fill::EliminationTree;
use crate::ids::NONE;
use crate::{Error, Graph, Vertex};

/// A tree of bags, in which every edge lies in a bag and each vertex's bags are connected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeDecomposition {
    first: Vec<usize>,
    vertices: Vec<Vertex>,
    parent: Vec<u32>,
}

impl TreeDecomposition {
    /// The most vertices that all bags together may hold.
    pub const MAX_ENTRIES: usize = 1 << 30;

    /// The maximal cliques of the filled graph, in time and space linear in their total size. Fails if
    /// `order` has another length than the graph, or beyond [`MAX_ENTRIES`](Self::MAX_ENTRIES).
    ///
    /// ```
    /// use plansep::{Graph, OrderOptions, TreeDecomposition, Vertex};
    ///
    /// let edges = [[0, 1], [1, 2], [2, 3], [3, 0]].map(|edge| edge.map(Vertex::new));
    /// let (graph, _) = Graph::from_edges(4, &edges)?;
    /// let tree = TreeDecomposition::of(&graph, &plansep::order(&graph, &OrderOptions::default()).order)?;
    /// assert_eq!((tree.bag_count(), tree.bag(0).len()), (2, 3));
    /// # Ok::<(), plansep::Error>(())
    /// ```
    pub fn of(graph: &Graph, order: &EliminationOrder) -> Result<Self, Error> {
        let n = graph.vertex_count();
        Error::check_length("positions", n, order.positions_by_vertex().len())?;
        let tree = EliminationTree::of(graph.rows(), order);
        let counts = tree.column_counts();
        // A column with one entry fewer than a child lies within that child's bag.
        let (mut bag_of, mut first, mut last_column) = (vec![NONE; n], vec![0], Vec::new());
        for (column, &parent) in tree.parent.iter().enumerate() {
            if bag_of[column] == NONE {
                bag_of[column] = last_column.len() as u32;
                first.push(first[last_column.len()] + counts[column] as usize + 1);
                last_column.push(column);
            }
            last_column[bag_of[column] as usize] = column;
            if counts.get(parent as usize).is_some_and(|&count| count + 1 == counts[column]) {
                bag_of[parent as usize] = bag_of[column];
            }
        }
        let count = first[last_column.len()];
        Error::check_limit("entries of the bags", count, Self::MAX_ENTRIES)?;
        // Other components hang from the last one's root, to make one tree.
        let above = |column: usize| bag_of[(tree.parent[column] as usize).min(n - 1)];
        let parent: Vec<u32> =
            last_column.iter().map(|&last| if last == n - 1 { NONE } else { above(last) }).collect();

        let (mut vertices, mut free, mut last_row) =
            (vec![Vertex(0); count], first.clone(), vec![usize::MAX; parent.len()]);
        for row in 0..n {
            for &column in [row as u32].iter().chain(tree.earlier(row)) {
                let mut bag = bag_of[column as usize] as usize;
                while std::mem::replace(&mut last_row[bag], row) != row {
                    vertices[free[bag]] = order.vertex_at(row);
                    free[bag] += 1;
                    bag = if column as usize == row { bag } else { parent[bag] as usize };
                }
            }
        }
        Ok(Self { first, vertices, parent })
    }

    /// The number of bags.
    pub fn bag_count(&self) -> usize {
        self.parent.len()
    }

    /// The vertices of a bag, in the order of their elimination.
    pub fn bag(&self, bag: usize) -> &[Vertex] {
        &self.vertices[self.first[bag]..self.first[bag + 1]]
    }

    /// A bag's neighbour towards the root.
    pub fn parent(&self, bag: usize) -> Option<usize> {
        Some(self.parent[bag]).filter(|&parent| parent != NONE).map(|parent| parent as usize)
    }
}
