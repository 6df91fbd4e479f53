//! The tour kernel: balanced cycles from the walk around a spanning tree. See docs/tour-kernel.md.
//!
//! Each vertex puts its weight on the first of its corners that the walk meets, and a corner's
//! *prefix* is the weight met so far. The walk is never taken: two scans give every subtree its range
//! of prefixes, and only the faces on the way to the balanced cycles are looked at.

use super::ancestry::{Ancestry, Load};
use super::tree::Tree;
use crate::{Balance, Dart, Graph, Side, Vertex};

/// The angle just before a dart, as a place on the tour.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub dart: Dart,
    pub vertex: Vertex,
    pub prefix: u64,
    /// The first corner, met again at the end of the tour.
    closes_tour: bool,
}

/// The tree path between two corners of a face, closed across that face.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cycle {
    pub corners: [Corner; 2],
    /// The number of its vertices that count.
    pub size: u32,
    /// The weights strictly inside and strictly outside.
    pub sides: [u64; 2],
}

/// The inside of a chord, or the whole tour.
#[derive(Clone, Copy)]
struct Region {
    first: Corner,
    /// The dart that ends the region; `Dart::NONE` for the whole tour.
    closing: Dart,
    covered: u64,
}

/// One step along a face.
struct Step {
    before: Corner,
    after: Corner,
    /// What the step skips, if it runs along a chord.
    chord: Option<Region>,
}

/// Memory that one tour hands on to the next.
#[derive(Default)]
pub(super) struct Sums {
    /// By rank: the subtree's weight, and the prefix at which the tour leaves it.
    subtree: Vec<[u64; 2]>,
    ancestry: Ancestry,
}

/// The tour of a spanning tree of a connected embedded graph with at least one edge.
pub(super) struct Tour<'a, L> {
    graph: &'a Graph,
    tree: &'a Tree,
    load: L,
    subtree: &'a [[u64; 2]],
    ancestry: std::cell::RefCell<&'a mut Ancestry>,
}

impl<'a, L: Fn(Vertex) -> Load> Tour<'a, L> {
    /// Takes two scans of the tree.
    pub fn new(graph: &'a Graph, tree: &'a Tree, load: L, sums: &'a mut Sums) -> Self {
        let visits = tree.visits();
        sums.ancestry.reset(visits.len());
        sums.subtree.clear();
        sums.subtree.resize(visits.len(), [0; 2]);
        let subtree = &mut sums.subtree[..];
        // Backwards, a parent has so far collected just the later siblings.
        for (rank, visit) in visits.iter().enumerate().skip(1).rev() {
            let own = subtree[rank][0] + load(visit.vertex).weight;
            let later = subtree[visit.parent as usize][0];
            subtree[visit.parent as usize][0] = later + own;
            subtree[rank] = [own, later];
        }
        subtree[0] = [subtree[0][0] + load(visits[0].vertex).weight; 2];
        for (rank, visit) in visits.iter().enumerate().skip(1) {
            subtree[rank][1] = subtree[visit.parent as usize][1] - subtree[rank][1];
        }
        Self { graph, tree, load, subtree, ancestry: (&mut sums.ancestry).into() }
    }

    fn total(&self) -> u64 {
        self.subtree[0][0]
    }

    /// The rank of the child that `dart` leads down to, if it does.
    #[inline]
    fn child(&self, dart: Dart) -> Option<usize> {
        let rank = self.tree.rank[self.graph.head(dart)] as usize;
        (rank != 0 && self.tree.visits()[rank].up == self.graph.twin(dart)).then_some(rank)
    }

    #[inline]
    fn leads_up(&self, vertex: Vertex, dart: Dart) -> bool {
        let rank = self.tree.rank[vertex] as usize;
        rank != 0 && self.tree.visits()[rank].up == dart
    }

    /// Whether `dart` belongs to the tree.
    pub fn in_tree(&self, dart: Dart) -> bool {
        self.child(dart).is_some() || self.child(self.graph.twin(dart)).is_some()
    }

    /// The prefix at the corner of `dart`: where the next subtree round `vertex` begins.
    fn prefix(&self, vertex: Vertex, dart: Dart) -> u64 {
        let (visits, rank) = (self.tree.visits(), self.tree.rank[vertex]);
        let (visit, degree) = (visits[rank as usize], self.graph.degree(vertex) as u32);
        let turn =
            |dart: Dart| if dart > visit.up { dart.0 - visit.up.0 } else { dart.0 + degree - visit.up.0 };
        let next_child = self
            .child(dart)
            .or_else(|| self.child(self.graph.next_at(vertex, dart)).filter(|_| dart != visit.up));
        let next_child = next_child.or_else(|| {
            let (from, to) =
                (visit.first_child as usize, visits.len().min((visit.first_child + turn(dart)) as usize));
            let passed = visits[from..to]
                .partition_point(|c| c.parent == rank && turn(self.graph.twin(c.up)) < turn(dart));
            Some(from + passed).filter(|&next| visits.get(next).is_some_and(|c| c.parent == rank))
        });
        next_child
            .map_or(self.subtree[rank as usize][1], |next| self.subtree[next][1] - self.subtree[next][0])
    }

    /// The corner before `dart`.
    pub fn corner(&self, dart: Dart) -> Corner {
        let vertex = self.graph.tail(dart);
        Corner { dart, vertex, prefix: self.prefix(vertex, dart), closes_tour: false }
    }

    fn whole(&self) -> Region {
        let first = self.corner(Dart(self.graph.first[self.tree.visits()[0].vertex]));
        Region { first, closing: Dart::NONE, covered: self.total() }
    }

    /// Walks round the face just inside `region`.
    fn steps(&self, region: Region) -> impl Iterator<Item = Step> {
        let mut here = region.first;
        std::iter::from_fn(move || {
            let before = here;
            if before.dart == region.closing || before.closes_tour {
                return None;
            }
            let (vertex, twin) = (self.graph.head(before.dart), self.graph.twin(before.dart));
            let (prefix, chord) = if self.child(before.dart).is_some() {
                (before.prefix + (self.load)(vertex).weight, None)
            } else if self.leads_up(before.vertex, before.dart) {
                (before.prefix, None)
            } else {
                let prefix = self.prefix(vertex, twin);
                let first = Corner { dart: self.graph.next_at(before.vertex, before.dart), ..before };
                (prefix, Some(Region { first, closing: twin, covered: prefix - before.prefix }))
            };
            let dart = self.graph.next_at(vertex, twin);
            here = Corner { dart, vertex, prefix, closes_tour: dart == region.first.dart };
            Some(Step { before, after: here, chord })
        })
    }

    /// Three corners of one face, in tour order, with at most half the weight in each gap.
    pub fn tripod(&self) -> [Corner; 3] {
        self.tripod_within(self.whole())
    }

    fn tripod_within(&self, mut region: Region) -> [Corner; 3] {
        let half = Balance::HALF.limit(self.total());
        loop {
            let first = region.first;
            let mut last = first;
            // A heavy chord would be the step that passes the half.
            match self
                .steps(region)
                .inspect(|step| last = step.after)
                .find(|step| step.after.prefix - first.prefix > half)
            {
                Some(Step { chord: Some(inner), .. }) if inner.covered > half => region = inner,
                Some(Step { before, after, chord: Some(_) }) => return [first, before, after],
                Some(Step { after, .. }) => return [first, after, after],
                None => return [first, last, last],
            }
        }
    }

    /// Scores the cycle through two corners of one face, given in tour order.
    pub fn cycle(&self, corners @ [a, b]: [Corner; 2]) -> Cycle {
        let ends = corners.map(|corner| self.tree.rank[corner.vertex]);
        let path = self.ancestry.borrow_mut().path(self.tree.visits(), ends, &self.load);
        let inside = b.prefix - a.prefix - path.second_leg.weight;
        Cycle { corners, size: path.whole.size, sides: [inside, self.total() - inside - path.whole.weight] }
    }

    fn cycles_of(&self, [a, b, c]: [Corner; 3]) -> [Cycle; 3] {
        [[a, b], [a, c], [b, c]].map(|corners| self.cycle(corners))
    }

    /// The shortest of the tripod's three cycles that is 2/3-balanced. Only the side that joins two
    /// regions can be too heavy; of equals, the least such side wins, and then the first cycle. The
    /// distributed protocol follows the same rule.
    pub fn balanced_cycle(&self) -> Cycle {
        let limit = Balance::TWO_THIRDS.limit(self.total());
        let cycles = self.cycles_of(self.tripod());
        let key = |which: usize| {
            let joined = cycles[which].sides[usize::from(which != 1)];
            (joined > limit, cycles[which].size, joined, which)
        };
        cycles[key(0).min(key(1)).min(key(2)).3]
    }

    /// The vertices of the tree path from `u` to `v`.
    pub fn path(&self, u: Vertex, v: Vertex) -> Vec<Vertex> {
        let visits = self.tree.visits();
        let mut ends = [u, v].map(|end| self.tree.rank[end] as usize);
        let mut legs = [Vec::new(), Vec::new()];
        while ends[0] != ends[1] {
            let later = usize::from(ends[1] > ends[0]);
            legs[later].push(visits[ends[later]].vertex);
            ends[later] = visits[ends[later]].parent as usize;
        }
        let [mut path, second] = legs;
        path.push(visits[ends[0]].vertex);
        path.extend(second.into_iter().rev());
        path
    }

    /// Each vertex's side of some cycles that do not cross: the first within an odd number of them.
    pub fn sides(&self, cycles: &[[Corner; 2]]) -> Vec<Side> {
        self.label(cycles.as_flattened(), cycles, &[Side::Second, Side::First])
    }

    /// Each vertex's side of the tripod.
    pub fn tripod_sides(&self) -> Vec<Side> {
        let corners @ [a, b, c] = self.tripod();
        self.label(&corners, &[[a, b], [a, c]], &[Side::Second, Side::First, Side::Third])
    }

    /// Labels `paths` as the separator, and the rest by how many `corners` the tour has passed.
    fn label(&self, corners: &[Corner], paths: &[[Corner; 2]], labels: &[Side]) -> Vec<Side> {
        let visits = self.tree.visits();
        let mut by_rank: Vec<Option<Side>> = vec![None; visits.len()];
        for corner in corners {
            self.tree
                .ancestors(self.tree.rank[corner.vertex])
                .for_each(|up| by_rank[up as usize] = Some(Side::Second));
        }
        // Tour only those root paths, and label the subtrees that hang from them.
        let Corner { dart: start, mut vertex, .. } = self.whole().first;
        let (mut dart, mut passed) = (start, 0);
        loop {
            passed += corners.iter().filter(|corner| corner.dart == dart && !corner.closes_tour).count();
            let mut crosses = self.leads_up(vertex, dart);
            if let Some(child) = self.child(dart) {
                crosses = by_rank[child].is_some();
                by_rank[child] = Some(labels[passed % labels.len()]);
            }
            if crosses {
                (vertex, dart) = (self.graph.head(dart), self.graph.twin(dart));
            }
            dart = self.graph.next_at(vertex, dart);
            if dart == start {
                break;
            }
        }
        let mut sides = vec![Side::Second; visits.len()];
        for (rank, visit) in visits.iter().enumerate() {
            by_rank[rank] = by_rank[rank].or(by_rank[visit.parent as usize]);
            sides[visit.vertex] = by_rank[rank].unwrap_or(Side::Second);
        }
        for [a, b] in paths {
            self.path(a.vertex, b.vertex).into_iter().for_each(|v| sides[v] = Side::Separator);
        }
        sides
    }
}
