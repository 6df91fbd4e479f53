//! A vertex's place on the tour, from which it can tell how any cycle passes it.

use plansep_congest::{Id, Node, wire};

use super::{End, Output};
use crate::exchange::Owed;
use crate::sums::{Prefixes, TreeSums};

wire! {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub(super) struct Corner {
        /// On the tour. The tour's length stands for the root's first corner, met again at the end.
        pub position: u64,
        pub vertex: Id,
    }

    /// Where the other dart of a chord is on the tour.
    #[derive(Clone, Copy, Default)]
    pub(super) struct Twin {
        pub position: u64,
        /// The weight up to and including its corner.
        pub prefix: u64,
    }
}

pub(crate) const SEPARATOR: u8 = 2;

pub(super) struct Place<'a, T> {
    pub tree: &'a T,
    pub weight: u64,
    /// The corners and the weight up to each own corner; a vertex weighs at its first corner.
    own: Prefixes<2>,
    /// The first and last position below this vertex. They settle most questions without a look at the darts.
    subtree: [u64; 2],
    /// By dart outside the tree.
    pub twin: Box<[Twin]>,
}

impl<'a, T: TreeSums> Place<'a, T> {
    /// One prefix sum, and one round across the edges outside the tree.
    #[expect(clippy::manual_async_fn, reason = "an async fn keeps its arguments twice")]
    pub fn find(node: &Node, tree: &'a T, weight: u64) -> impl Future<Output = Self> {
        async move {
            node.phase("tour");
            let value = {
                let first = tree.first_corner();
                move |corner| [1, if corner == first { weight } else { 0 }]
            };
            let own = tree.prefixes(node, value).await;
            let mut place = Self::new(tree, weight, own);
            let ports = tree.ports();
            for dart in place.chords() {
                node.post(ports[dart], &Twin { position: place.position(dart), prefix: place.prefix(dart) });
            }
            let mut owed = Owed::new(node, place.chords().map(|dart| ports[dart]));
            while let Some((port, theirs)) = owed.next().await {
                place.twin[ports.partition_point(|&other| other < port)] = theirs;
            }
            place
        }
    }

    fn new(tree: &'a T, weight: u64, own: Prefixes<2>) -> Self {
        let subtree = match tree.parent() {
            Some(up) => [tree.first_corner(), up].map(|dart| own.at[dart][0] - 1),
            None => [0, own.total[0]],
        };
        Self { tree, weight, own, subtree, twin: vec![Twin::default(); tree.ports().len()].into() }
    }

    pub fn position(&self, dart: usize) -> u64 {
        self.own.at[dart][0] - 1
    }

    pub fn prefix(&self, dart: usize) -> u64 {
        self.own.at[dart][1]
    }

    pub fn length(&self) -> u64 {
        self.own.total[0]
    }

    pub fn total_weight(&self) -> u64 {
        self.own.total[1]
    }

    /// The own darts outside the tree.
    pub fn chords(&self) -> impl Iterator<Item = usize> + use<'a, T> {
        let tree = self.tree;
        (0..tree.ports().len()).filter(|&dart| !tree.in_tree(dart))
    }

    /// The chords whose twins come later on the tour.
    pub fn opening(&self) -> impl Iterator<Item = usize> {
        self.chords().filter(|&dart| self.position(dart) < self.twin[dart].position)
    }

    pub fn other_end(&self, node: &Node, dart: usize) -> Id {
        node.neighbour(self.tree.ports()[dart])
    }

    /// Where the tour first meets this vertex.
    pub fn first_position(&self) -> u64 {
        self.subtree[0]
    }

    /// The weight up to and including this vertex, which has an edge.
    pub fn first_prefix(&self) -> u64 {
        self.prefix(self.tree.first_corner())
    }

    pub fn is_root(&self) -> bool {
        self.first_position() == 0
    }

    /// The own darts on the tree path between two corners. Most subtrees hold neither.
    fn darts_on_path(&self, ends: [Corner; 2]) -> impl Iterator<Item = usize> {
        let subtree = self.subtree[0]..=self.subtree[1];
        let candidates =
            if ends.iter().any(|end| subtree.contains(&end.position)) { self.twin.len() } else { 0 };
        (0..candidates).filter(move |&dart| self.is_on_path(dart, ends))
    }

    /// Whether `dart` is on the tree path between two corners: just one lies below it.
    fn is_on_path(&self, dart: usize, ends: [Corner; 2]) -> bool {
        let next = (dart + 1) % self.twin.len();
        let below = match self.tree.parent() {
            Some(up) if up == dart => self.position(next)..self.position(dart) + 1,
            None if next == 0 => self.position(dart) + 1..self.length(),
            _ => self.position(dart) + 1..self.position(next),
        };
        self.tree.in_tree(dart) && below.contains(&ends[0].position) != below.contains(&ends[1].position)
    }

    /// This vertex's side of the cycle through two corners: 0 between them, 1 outside, or the separator.
    pub fn side(&self, node: &Node, ends: [Corner; 2]) -> u8 {
        if ends[0].vertex == node.id() || self.darts_on_path(ends).next().is_some() {
            return SEPARATOR;
        }
        u8::from((ends[0].position < self.first_position()) == (ends[1].position < self.first_position()))
    }

    /// The answer, with this vertex's edges on `paths`.
    pub fn output(&self, side: u8, paths: &[[Corner; 2]]) -> Output {
        let ports = self.tree.ports();
        let mut path_ports: Vec<_> =
            paths.iter().flat_map(|&ends| self.darts_on_path(ends)).map(|dart| ports[dart]).collect();
        path_ports.sort_unstable();
        path_ports.dedup();
        Output { side, parent: self.tree.parent().map(|up| ports[up]), path_ports, ..Output::default() }
    }

    /// The answer for the path between two corners of one face.
    pub fn path_output(&self, node: &Node, ends: [Corner; 2]) -> Output {
        let count = self.twin.len();
        let own_end = (0..2).find(|&end| ends[end].vertex == node.id() && ends[1 - end].vertex != node.id());
        let end = own_end.and_then(|end| {
            let [here, there] =
                [ends[end].position, ends[1 - end].position].map(|position| position % self.length());
            let dart = (0..count).find(|&dart| self.position(dart) == here)?;
            let before = (dart + count - 1) % count;
            let leads_there =
                !self.tree.in_tree(dart) && (self.twin[dart].position + 1) % self.length() == there;
            let comes_from_there = !self.tree.in_tree(before) && self.twin[before].position == there;
            let is_virtual = !leads_there && !comes_from_there;
            Some(End {
                is_first: end == 0,
                other: ends[1 - end].vertex,
                after: self.tree.ports()[before],
                is_virtual,
            })
        });
        Output { end, ..self.output(self.side(node, ends), &[ends]) }
    }
}
