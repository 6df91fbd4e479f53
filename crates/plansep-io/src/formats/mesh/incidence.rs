//! The corners of each element, and the elements at each corner.

use plansep::Vertex;

/// The distinct corners of some elements, each sorted.
#[derive(Default)]
pub(super) struct CornerSets {
    corners: Vec<Vertex>,
    /// Where each set ends in `corners`.
    ends: Vec<usize>,
    scratch: Vec<Vertex>,
}

/// The sets that hold each vertex.
pub(super) struct Incidence {
    /// Where each vertex's begin in `sets`.
    first: Vec<usize>,
    sets: Vec<u32>,
}

impl CornerSets {
    pub(super) fn add(&mut self, corners: &[Vertex]) {
        corners.clone_into(&mut self.scratch);
        self.scratch.sort_unstable();
        self.scratch.dedup();
        self.corners.extend(&self.scratch);
        self.ends.push(self.corners.len());
    }

    pub(super) fn count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, set: usize) -> &[Vertex] {
        let start = set.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.corners[start..self.ends[set]]
    }

    /// For `n` vertices.
    pub(super) fn by_vertex(&self, n: usize) -> Incidence {
        let mut first = vec![0; n + 1];
        self.corners.iter().for_each(|v| first[v.index()] += 1);
        for v in 1..=n {
            first[v] += first[v - 1];
        }
        // Filling each list from its end moves `first` from the ends to the starts.
        let mut sets = vec![0; self.corners.len()];
        for set in 0..self.count() {
            for v in self.get(set) {
                first[v.index()] -= 1;
                sets[first[v.index()]] = set as u32;
            }
        }
        Incidence { first, sets }
    }
}

impl Incidence {
    pub(super) fn at(&self, v: Vertex) -> &[u32] {
        &self.sets[self.first[v.index()]..self.first[v.index() + 1]]
    }
}
