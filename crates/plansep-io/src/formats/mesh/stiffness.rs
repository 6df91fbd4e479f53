//! The pattern of a mesh's stiffness matrix, in which every two corners of an element are coupled.

use plansep::{Graph, Vertex};

use crate::error::Fault;

/// What the user is told when the matrix has more entries than the mesh has sides.
pub const STIFFNESS_NOTE: &str =
    "the order and its fill are for the stiffness matrix, which couples every two corners of an element";

/// Elements of up to so many corners have no pair that is not a side.
const TRIANGLE_CORNERS: usize = 3;
const TETRAHEDRON_CORNERS: usize = 4;
/// The pairs that each corner of an element pays for, which keeps the matrix linear in the size of the file.
const PAIRS_PER_CORNER: usize = 32;
/// The pairs allowed beyond those, for a few large polygons such as the lids of a cylinder.
const SPARE_PAIRS: usize = 5_000_000;

/// Which of a mesh's lines are the edges of which solid. Like solids in a row take one entry, so that a command
/// which has no use for them does not pay for them.
#[derive(Clone, Debug, Default)]
pub(super) struct Solids(Vec<Run>);

#[derive(Clone, Debug)]
struct Run {
    first_line: usize,
    lines_each: usize,
    count: usize,
}

impl Solids {
    /// Records a solid of so many `corners`, whose edges are these `lines`.
    pub(super) fn add(&mut self, corners: usize, lines: std::ops::Range<usize>) {
        if corners <= TETRAHEDRON_CORNERS || lines.is_empty() {
            return;
        }
        let continues = |run: &Run| {
            run.lines_each == lines.len() && run.first_line + run.count * run.lines_each == lines.start
        };
        match self.0.last_mut() {
            Some(run) if continues(run) => run.count += 1,
            _ => self.0.push(Run { first_line: lines.start, lines_each: lines.len(), count: 1 }),
        }
    }
}

/// A mesh's elements in the arrays that its reader filled, moved and not copied.
#[derive(Clone, Debug)]
pub(crate) struct Elements {
    pub(super) corners: Vec<Vertex>,
    pub(super) ends: Vec<usize>,
    pub(super) lines: Vec<[Vertex; 2]>,
    pub(super) solids: Solids,
}

impl Elements {
    /// The pattern, unless it is that of the `sides`.
    pub(crate) fn stiffness(self, sides: &Graph) -> Result<Option<Graph>, Fault> {
        let mut cliques = Cliques::default();
        let mut start = 0;
        for &end in &self.ends {
            cliques.add(&self.corners[start..end]);
            start = end;
        }
        for run in &self.solids.0 {
            for edges in self.lines[run.first_line..].chunks(run.lines_each).take(run.count) {
                cliques.add(edges.as_flattened());
            }
        }
        drop(self);
        cliques.joined_with(sides)
    }
}

/// The pattern for the `faces` that [`graph_of_faces`](super::faces::graph_of_faces) made `sides` of, unless it is
/// the same.
pub fn stiffness_of_faces<'a>(
    sides: &Graph,
    faces: impl IntoIterator<Item = &'a [Vertex]>,
) -> Result<Option<Graph>, Fault> {
    let mut cliques = Cliques::default();
    faces.into_iter().for_each(|corners| cliques.add(corners));
    cliques.joined_with(sides)
}

/// The distinct corners of each element that is more than its sides.
#[derive(Default)]
struct Cliques {
    corners: Vec<Vertex>,
    /// Where each clique ends in `corners`.
    ends: Vec<usize>,
    scratch: Vec<Vertex>,
}

impl Cliques {
    fn add(&mut self, corners: &[Vertex]) {
        if corners.len() <= TRIANGLE_CORNERS {
            return;
        }
        corners.clone_into(&mut self.scratch);
        self.scratch.sort_unstable();
        self.scratch.dedup();
        self.corners.extend(&self.scratch);
        self.ends.push(self.corners.len());
    }

    fn get(&self, clique: usize) -> &[Vertex] {
        let start = clique.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.corners[start..self.ends[clique]]
    }

    fn check_size(&self, sides: &Graph) -> Result<(), Fault> {
        let sizes = || (0..self.ends.len()).map(|clique| self.get(clique).len());
        let pairs = sizes().fold(0usize, |sum, size| sum.saturating_add(size.saturating_mul(size - 1) / 2));
        let in_proportion = SPARE_PAIRS.saturating_add(PAIRS_PER_CORNER.saturating_mul(self.corners.len()));
        let limit = in_proportion.min(Graph::MAX_EDGES - sides.edge_count());
        if pairs <= limit {
            return Ok(());
        }
        let largest = sizes().max().unwrap_or(0);
        Err(Fault::new(format!(
            "the stiffness matrix would couple {pairs} pairs of corners, and the limit for this mesh is {limit}; \
            its largest element has {largest} corners, so split such elements, or order the graph of the sides"
        )))
    }

    /// The cliques at each of `n` vertices: where each vertex's begin, and all of them in a row.
    fn by_vertex(&self, n: usize) -> (Vec<usize>, Vec<u32>) {
        let mut first = vec![0; n + 1];
        self.corners.iter().for_each(|v| first[v.index()] += 1);
        for v in 1..=n {
            first[v] += first[v - 1];
        }
        // Filling each list from its end moves `first` from the ends to the starts.
        let mut cliques = vec![0; self.corners.len()];
        for clique in 0..self.ends.len() {
            for v in self.get(clique) {
                first[v.index()] -= 1;
                cliques[first[v.index()]] = clique as u32;
            }
        }
        (first, cliques)
    }

    /// The graph of the cliques and the `sides`, with sorted lists, unless the cliques add nothing.
    fn joined_with(self, sides: &Graph) -> Result<Option<Graph>, Fault> {
        if self.ends.is_empty() {
            return Ok(None);
        }
        self.check_size(sides)?;
        let (first, cliques) = self.by_vertex(sides.vertex_count());
        let (mut offsets, mut neighbours) = (vec![0], Vec::new());
        let mut last_listed_by: Vec<Vertex> = sides.vertices().collect();
        for v in sides.vertices() {
            plansep::unstable::checkpoint();
            let start = neighbours.len();
            last_listed_by[v] = v;
            let own = &cliques[first[v.index()]..first[v.index() + 1]];
            for &u in own.iter().flat_map(|&clique| self.get(clique as usize)).chain(sides.neighbours(v)) {
                if std::mem::replace(&mut last_listed_by[u], v) != v {
                    neighbours.push(u);
                }
            }
            neighbours[start..].sort_unstable();
            offsets.push(neighbours.len() as u32);
        }
        if neighbours.len() == sides.dart_count() {
            return Ok(None);
        }
        drop((self, first, cliques));
        Ok(Some(Graph::from_adjacency(offsets, neighbours)?.0))
    }
}
