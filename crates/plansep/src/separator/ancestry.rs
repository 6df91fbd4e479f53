//! Sums along tree paths, worked out only for the root paths that are asked about.

use super::tree::Visit;
use crate::Vertex;

/// Totals over a set of vertices.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Load {
    pub size: u32,
    pub weight: u64,
}

impl Load {
    fn minus(self, other: Self) -> Self {
        Self { size: self.size - other.size, weight: self.weight - other.weight }
    }

    pub fn plus(self, other: Self) -> Self {
        Self { size: self.size + other.size, weight: self.weight + other.weight }
    }
}

#[derive(Clone, Copy, Default)]
struct Known {
    /// From the root down to here.
    above: Load,
    depth: u32,
    parent: u32,
    /// A skew-binary jump pointer, which makes a climb logarithmic.
    jump: u32,
}

/// The root paths met so far. Entry 0 stands for the root's imagined parent.
#[derive(Default)]
pub(super) struct Ancestry {
    entry_of_rank: Vec<u32>,
    known: Vec<Known>,
    pending: Vec<u32>,
}

/// A tree path, cut at its highest vertex.
pub(super) struct PathLoad {
    pub whole: Load,
    /// The part below the highest vertex, on the way to the second end.
    pub second_leg: Load,
}

impl Ancestry {
    pub fn reset(&mut self, visits: usize) {
        self.entry_of_rank.clear();
        self.entry_of_rank.resize(visits, 0);
        self.known.clear();
        self.known.push(Known::default());
    }

    /// Measures the path between two ranks, in amortised logarithmic time.
    pub fn path(&mut self, visits: &[Visit], ends: [u32; 2], load: impl Fn(Vertex) -> Load) -> PathLoad {
        let [a, b] = ends.map(|rank| self.learn(visits, rank, &load));
        let top = self.at(self.common_ancestor(a, b));
        let second_leg = self.at(b).above.minus(top.above);
        PathLoad { whole: self.at(a).above.minus(self.at(top.parent).above).plus(second_leg), second_leg }
    }

    #[inline]
    fn at(&self, entry: u32) -> &Known {
        &self.known[entry as usize]
    }

    fn learn(&mut self, visits: &[Visit], mut rank: u32, load: impl Fn(Vertex) -> Load) -> u32 {
        while self.entry_of_rank[rank as usize] == 0 {
            self.pending.push(rank);
            if rank == 0 {
                break;
            }
            rank = visits[rank as usize].parent;
        }
        let mut parent = self.entry_of_rank[rank as usize];
        while let Some(rank) = self.pending.pop() {
            let (up, far) = (self.at(parent), self.at(self.at(parent).jump));
            let doubles = up.depth - far.depth == far.depth - self.at(far.jump).depth;
            let above = up.above.plus(load(visits[rank as usize].vertex));
            self.known.push(Known {
                above,
                depth: up.depth + 1,
                parent,
                jump: if doubles { far.jump } else { parent },
            });
            parent = self.known.len() as u32 - 1;
            self.entry_of_rank[rank as usize] = parent;
        }
        parent
    }

    fn common_ancestor(&self, a: u32, b: u32) -> u32 {
        let (mut a, mut b) = if self.at(a).depth >= self.at(b).depth { (a, b) } else { (b, a) };
        let depth = self.at(b).depth;
        while self.at(a).depth > depth {
            let Known { jump, parent, .. } = *self.at(a);
            a = if self.at(jump).depth >= depth { jump } else { parent };
        }
        while a != b {
            let (x, y) = (self.at(a), self.at(b));
            (a, b) = if x.jump == y.jump { (x.parent, y.parent) } else { (x.jump, y.jump) };
        }
        a
    }
}
