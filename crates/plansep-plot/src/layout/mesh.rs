//! A simple triangulation of the sphere, whose edges can be contracted and restored.

use crate::geometry::Point;

/// Triangle `t` has the half-edges `3t`, `3t + 1` and `3t + 2`, anticlockwise.
pub(super) struct Mesh {
    pub(super) tail: Vec<u32>,
    pub(super) twin: Vec<u32>,
    /// By vertex: a half-edge that leaves it.
    pub(super) out: Vec<u32>,
    /// The added vertex in the outer face.
    pub(super) hub: u32,
}

pub(super) fn next(half: u32) -> u32 {
    if half % 3 == 2 { half - 2 } else { half + 1 }
}

pub(super) fn previous(half: u32) -> u32 {
    if half.is_multiple_of(3) { half + 2 } else { half - 1 }
}

impl Mesh {
    pub(super) fn tail(&self, half: u32) -> u32 {
        self.tail[half as usize]
    }

    pub(super) fn head(&self, half: u32) -> u32 {
        self.tail(next(half))
    }

    pub(super) fn twin(&self, half: u32) -> u32 {
        self.twin[half as usize]
    }

    /// The half-edges that share the tail of `start`, anticlockwise from it.
    pub(super) fn around(&self, start: u32) -> impl Iterator<Item = u32> + '_ {
        std::iter::successors(Some(start), move |&half| {
            Some(self.twin(previous(half))).filter(|&h| h != start)
        })
    }

    /// Anticlockwise.
    pub(super) fn neighbours(&self, v: u32) -> impl Iterator<Item = u32> + '_ {
        self.around(self.out[v as usize]).map(|half| self.head(half))
    }

    /// The third corners of the triangles to the left and the right of `half`.
    pub(super) fn wings(&self, half: u32) -> [u32; 2] {
        [half, self.twin(half)].map(|side| self.tail(previous(side)))
    }

    /// Merges the tail of `half` into its head. The two must have no common neighbour but the wings.
    /// The two triangles that go keep their entries, from which [`split`](Self::split) restores them.
    pub(super) fn contract(&mut self, half: u32) {
        self.rename(half, self.head(half));
        for side in [self.twin(half), half] {
            let [a, b] = [next(side), previous(side)].map(|inner| self.twin(inner));
            (self.twin[a as usize], self.twin[b as usize]) = (b, a);
            [a, b].into_iter().for_each(|outer| self.out[self.tail[outer as usize] as usize] = outer);
        }
    }

    /// Undoes the latest contraction, which was that of `half`.
    pub(super) fn split(&mut self, half: u32) {
        for side in [half, self.twin(half)] {
            for inner in [next(side), previous(side)] {
                let outer = self.twin(inner);
                self.twin[outer as usize] = inner;
            }
            self.out[self.tail[side as usize] as usize] = side;
        }
        self.rename(half, self.tail(half));
    }

    /// Renames the tail of `half` in all triangles but the two at `half`.
    fn rename(&mut self, half: u32, name: u32) {
        let (mut at, last) = (self.twin(previous(half)), next(self.twin(half)));
        while at != last {
            self.tail[at as usize] = name;
            at = self.twin(previous(at));
        }
    }

    /// The least height of a triangle. It is negative if one is clockwise, or if one at the hub is not
    /// although the hub is `folded` into the drawing.
    pub(super) fn clearance(&self, at: &[Point], folded: bool) -> f64 {
        let height = |corners: &[u32]| {
            let [p, q, r] = [0, 1, 2].map(|corner| at[corners[corner] as usize]);
            let longest = (q - p).square().max((r - q).square()).max((p - r).square()).sqrt();
            let height = (q - p).cross(r - p) / longest;
            match (corners.contains(&self.hub), folded) {
                _ if height.is_nan() => -1.0,
                (false, _) => height,
                (true, true) => -height,
                (true, false) => height.abs(),
            }
        };
        self.tail.chunks(3).map(height).fold(f64::INFINITY, f64::min)
    }
}
