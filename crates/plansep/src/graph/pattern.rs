//! The graph of a sparse matrix.

use crate::{Dart, Error, Graph, Vertex};

impl Graph {
    /// Builds the graph of a square sparse matrix, whose column `j` has entries in the rows
    /// `row_indices[column_starts[j]..column_starts[j + 1]]`. Compressed rows do as well.
    ///
    /// Vertices i and j are joined if the matrix has either entry, so the lower triangle, the upper one and
    /// both give the same graph, and the same order. The diagonal, repeats and the sequence within a column
    /// make no difference. The arrays may have any integer types, and count from 0.
    ///
    /// Fails on a negative entry, a row outside the matrix, and starts that do not rise from 0 to the number of
    /// entries. Takes O(n + m) space and O(n + m log m) time.
    ///
    /// ```
    /// use plansep::Graph;
    ///
    /// let lower = Graph::from_pattern(&[0usize, 2, 4, 5], &[0usize, 1, 1, 2, 2])?;
    /// let upper = Graph::from_pattern(&[0i64, 1, 3, 5], &[0i32, 0, 1, 1, 2])?;
    /// assert_eq!(lower, upper);
    /// assert_eq!(lower.edge_count(), 2);
    /// # Ok::<(), plansep::Error>(())
    /// ```
    pub fn from_pattern<S, R>(column_starts: &[S], row_indices: &[R]) -> Result<Self, Error>
    where
        S: Copy + TryInto<u32>,
        R: Copy + TryInto<u32>,
    {
        let offsets = narrowed("column starts", column_starts)?;
        let rows = narrowed("row indices", row_indices)?;
        let (graph, _) = Self::from_adjacency(offsets, rows.into_iter().map(Vertex).collect())?;
        Ok(graph.with_sorted_lists())
    }

    /// The same graph, with rising neighbour lists.
    fn with_sorted_lists(self) -> Self {
        // Each vertex in turn takes the next free place in the list of each of its neighbours.
        let mut next_free = self.first.clone();
        let mut moved_to = vec![Dart::NONE; self.dart_count()];
        for (&neighbour, &back) in self.head.iter().zip(&self.twin) {
            moved_to[back] = Dart(next_free[neighbour]);
            next_free[neighbour] += 1;
        }
        let mut head = vec![Vertex::NONE; self.dart_count()];
        let mut twin = vec![Dart::NONE; self.dart_count()];
        for (old, &new) in moved_to.iter().enumerate() {
            head[new] = self.head[old];
            twin[new] = moved_to[self.twin[old]];
        }
        Self { first: self.first, head, twin }
    }
}

fn narrowed<I: Copy + TryInto<u32>>(what: &'static str, indices: &[I]) -> Result<Vec<u32>, Error> {
    let mut narrow = Vec::with_capacity(indices.len());
    for (at, &index) in indices.iter().enumerate() {
        narrow.push(index.try_into().map_err(|_| Error::BadIndex { what, at })?);
    }
    Ok(narrow)
}
