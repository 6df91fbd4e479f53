//! Subgraphs. Neighbours keep their order, so a subgraph of an embedding is embedded.

use crate::ids::NONE;
use crate::{Dart, Error, Graph, Vertex};

impl Graph {
    /// The subgraph on `vertices`, in which `vertices[i]` becomes vertex `i`.
    ///
    /// Takes O(n + m) time. A vertex that is listed twice is an error.
    pub fn induced(&self, vertices: &[Vertex]) -> Result<Self, Error> {
        let mut listed = vec![false; self.vertex_count()];
        for &v in vertices {
            self.check_vertex(v)?;
            listed[v] = true;
        }
        Error::check_length("distinct vertices", vertices.len(), listed.iter().filter(|&&is| is).count())?;
        Ok(self.split(&[vertices]).swap_remove(0))
    }

    /// The subgraphs on disjoint lists of vertices, in O(n + m) time for all.
    pub(crate) fn split(&self, groups: &[&[Vertex]]) -> Vec<Self> {
        // Numbering runs through all groups, so one subtraction both tests membership and renames.
        let mut rank = vec![NONE; self.vertex_count()];
        groups.iter().copied().flatten().zip(0..).for_each(|(&v, i)| rank[v] = i);
        let mut new_dart = vec![0u32; self.dart_count()];
        let mut base = 0;
        let extract = |group: &&[Vertex]| {
            let room = group.iter().map(|&v| self.degree(v)).sum::<usize>() + 1;
            let (mut head, mut twin) = (vec![Vertex(0); room], vec![Dart(0); room]);
            let mut first = Vec::with_capacity(group.len() + 1);
            let mut kept = 0;
            for &v in *group {
                first.push(kept as u32);
                for dart in self.darts(v) {
                    let local = rank[self.head[dart]].wrapping_sub(base);
                    (head[kept], twin[kept], new_dart[dart]) = (Vertex(local), self.twin[dart], kept as u32);
                    kept += usize::from((local as usize) < group.len());
                }
            }
            first.push(kept as u32);
            head.truncate(kept);
            twin.truncate(kept);
            twin.iter_mut().for_each(|twin| *twin = Dart(new_dart[*twin]));
            base += group.len() as u32;
            Self { first, head, twin }
        };
        groups.iter().map(extract).collect()
    }

    /// All vertices, and the darts to `keep`, which must hold for both darts of an edge or neither.
    pub(crate) fn with_darts(&self, keep: impl Fn(Dart) -> bool) -> Self {
        let darts = || (0..self.dart_count() as u32).map(Dart);
        let mut kept_before = Vec::with_capacity(self.dart_count() + 1);
        kept_before.push(0);
        kept_before.extend(darts().scan(0, |kept, dart| {
            *kept += u32::from(keep(dart));
            Some(*kept)
        }));
        let kept = darts().filter(|&dart| kept_before[dart] != kept_before[dart.index() + 1]);
        let (head, twin) = kept.map(|dart| (self.head[dart], Dart(kept_before[self.twin[dart]]))).unzip();
        Self { first: self.first.iter().map(|&first| kept_before[first as usize]).collect(), head, twin }
    }
}
