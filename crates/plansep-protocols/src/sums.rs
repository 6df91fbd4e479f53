//! Sums along the tour of a spanning tree: up and down the tree itself, or over shortcuts.
//!
//! The tour walks round the tree clockwise from the corner before the root's first edge, and meets
//! every corner once. Any sum over subtrees or root paths is a difference of its prefix sums.

use plansep_congest::{Node, Port, Wire};

use crate::add;
use crate::exchange::receive;
use crate::faces::{FaceFolds, Faces};
use crate::plane::Plane;
use crate::shortcuts::Backbone;
use crate::tour_faces::TourFaces;
use crate::tree::Tree;

/// Prefix sums along a tour.
#[derive(Clone, Debug)]
pub(crate) struct Prefixes<const K: usize> {
    /// By own corner: the sum up to and including it.
    pub at: Box<[[u64; K]]>,
    /// The sum over the whole tour.
    pub total: [u64; K],
}

/// A rooted spanning tree in each of some disjoint connected subgraphs, as one vertex knows it.
///
/// Darts and corners are numbered by their place in [`ports`](Self::ports).
pub(crate) trait TreeSums {
    /// Folds over faces, by the same means as the sums.
    type Faces<'p>: FaceFolds
    where
        Self: 'p;

    /// This vertex's edges within its subgraph, sorted.
    fn ports(&self) -> &[Port];

    /// The dart to the parent; `None` at the root.
    fn parent(&self) -> Option<usize>;

    /// Whether `dart` is an edge of the tree.
    fn in_tree(&self, dart: usize) -> bool;

    /// Prefix sums of `value(corner)`, whose total must fit.
    async fn prefixes<const K: usize>(&self, node: &Node, value: impl Fn(usize) -> [u64; K]) -> Prefixes<K>;

    /// The fold of the values of the subgraph's vertices, at each of them.
    async fn aggregate<T: Wire + Clone>(&self, node: &Node, value: T, op: impl Fn(T, T) -> T) -> T;

    /// The faces of `plane`, which is the subgraph with any virtual edges. `positions` grow along its tour.
    async fn faces<'p>(&'p self, node: &Node, plane: &'p Plane, positions: &[u64]) -> Self::Faces<'p>;

    /// Whether to repeat a step that this vertex's whole subgraph `wants` repeated or not. Subgraphs that
    /// relay for each other must all go through it.
    async fn must_repeat(&self, node: &Node, wants: bool) -> bool;

    /// The corner at which the tour first meets this vertex.
    fn first_corner(&self) -> usize {
        self.parent().map_or(0, |up| (up + 1) % self.ports().len())
    }

    /// The sum of `value` over this vertex's subtree.
    async fn subtree_sum(&self, node: &Node, value: u64) -> u64 {
        let first = self.first_corner();
        let Prefixes { at, total } = self.prefixes(node, |corner| [value * u64::from(corner == first)]).await;
        self.parent().map_or(total[0].max(value), |up| at[up][0] - at[first][0] + value)
    }

    /// The sum of `length(dart)`, which the upper end gives, over the tree edges from the root down to here.
    async fn root_path_sum(&self, node: &Node, length: impl Fn(usize) -> u64) -> u64 {
        let count = self.ports().len();
        let down =
            |dart: usize| if self.in_tree(dart) && Some(dart) != self.parent() { length(dart) } else { 0 };
        // An edge counts from the corner before it, and is taken back at the corner after it.
        let back = |corner: usize| {
            if corner == self.first_corner() { 0 } else { down((corner + count - 1) % count) }
        };
        let at = self.prefixes(node, |corner| [down(corner), back(corner)]).await.at;
        at.get(self.first_corner()).map_or(0, |[entered, left]| entered - down(self.first_corner()) - left)
    }
}

/// Takes each sum in 2 × depth rounds and two messages a tree edge.
#[derive(Debug)]
pub(crate) struct AlongTree<'a> {
    ports: &'a [Port],
    tree: &'a Tree,
}

impl<'a> AlongTree<'a> {
    /// `tree` spans the subgraph whose edges are `ports`.
    pub fn new(ports: &'a [Port], tree: &'a Tree) -> Self {
        Self { ports, tree }
    }
}

impl TreeSums for AlongTree<'_> {
    type Faces<'p>
        = TourFaces<'p>
    where
        Self: 'p;

    fn ports(&self) -> &[Port] {
        self.ports
    }

    fn parent(&self) -> Option<usize> {
        self.ports.binary_search(&self.tree.parent?).ok()
    }

    fn in_tree(&self, dart: usize) -> bool {
        Some(self.ports[dart]) == self.tree.parent
            || self.tree.children.binary_search(&self.ports[dart]).is_ok()
    }

    #[expect(clippy::manual_async_fn, reason = "an async fn keeps its arguments twice")]
    fn prefixes<const K: usize>(
        &self,
        node: &Node,
        value: impl Fn(usize) -> [u64; K],
    ) -> impl Future<Output = Prefixes<K>> {
        async move {
            // At first, by dart: the sum behind it.
            let mut at = Box::<[_]>::from(vec![[0; K]; self.ports.len()]);
            let absorb = |sum: &mut _, port, theirs| {
                at[self.ports.partition_point(|&other| other < port)] = theirs;
                *sum = add(*sum, theirs);
            };
            let mut total = (0..self.ports.len()).map(&value).fold([0; K], add);
            self.tree.gather(node, &mut total, absorb).await;
            let mut running = [0; K];
            if let Some(parent) = self.tree.parent {
                (running, total) = receive(node, parent).await;
            }
            let first = self.first_corner();
            for dart in (first..self.ports.len()).chain(0..first) {
                running = add(running, value(dart));
                if self.tree.children.binary_search(&self.ports[dart]).is_ok() {
                    node.post(self.ports[dart], &(running, total));
                }
                running = add(running, std::mem::replace(&mut at[dart], running));
            }
            Prefixes { at, total }
        }
    }

    fn aggregate<T: Wire + Clone>(
        &self,
        node: &Node,
        value: T,
        op: impl Fn(T, T) -> T,
    ) -> impl Future<Output = T> {
        self.tree.aggregate(node, value, op)
    }

    async fn faces<'p>(&'p self, node: &Node, plane: &'p Plane, positions: &[u64]) -> TourFaces<'p> {
        TourFaces::new(node, self.tree, plane, positions).await
    }

    async fn must_repeat(&self, _: &Node, wants: bool) -> bool {
        wants
    }
}

/// Takes each sum in Õ(D) rounds, however deep the tree is. The tour is the one face of the tree.
#[derive(Debug)]
pub(crate) struct ByShortcuts<'a> {
    backbone: &'a Backbone,
    ports: &'a [Port],
    /// The tree's darts. The corners after one, up to the next one's, make one corner of the tree.
    tree_darts: Vec<usize>,
    tour: Faces,
    is_root: bool,
    parent: Option<usize>,
    /// By corner: whether it lies between the place where the merging left the tour open and the root.
    wraps: Vec<bool>,
}

impl<'a> ByShortcuts<'a> {
    /// Roots the tree whose edges are `tree_ports` in Õ(D) rounds: at the vertex that asks for it, or else
    /// at the least. Both lists are sorted.
    pub async fn new(
        node: &Node,
        backbone: &'a Backbone,
        ports: &'a [Port],
        tree_ports: &[Port],
        wants_root: bool,
    ) -> Self {
        let tree_darts =
            (0..ports.len()).filter(|&dart| tree_ports.binary_search(&ports[dart]).is_ok()).collect();
        let tour = Faces::find(node, backbone, tree_ports).await;
        let mut this =
            Self { backbone, ports, tree_darts, tour, is_root: false, parent: None, wraps: Vec::new() };
        this.is_root = this.aggregate(node, (!wants_root, node.id()), Ord::min).await.1 == node.id();
        let (steps, [length]) = this.sums_from_root(node, |_| [1]).await;
        this.wraps = steps.iter().map(|&[step]| step <= 0).collect();
        let position = |&dart: &usize| steps[dart][0] + length * i128::from(this.wraps[dart]);
        this.parent = this.tree_darts.iter().copied().max_by_key(position).filter(|_| !this.is_root);
        this
    }

    /// Prefix sums that are too low by the total where the tour wraps; and that total.
    async fn sums_from_root<const K: usize>(
        &self,
        node: &Node,
        value: impl Fn(usize) -> [u64; K],
    ) -> (Vec<[i128; K]>, [i128; K]) {
        let value = |corner| value(corner).map(i128::from);
        let (count, after_last) = (self.ports.len(), self.tree_darts.last().map_or(0, |last| last + 1));
        let group =
            |corner: usize| self.tree_darts.partition_point(|&dart| dart < corner) % self.tree_darts.len();
        let (mut at, mut groups) = (vec![[0; K]; count], vec![[0; K]; self.tree_darts.len()]);
        for corner in (after_last..count).chain(0..after_last) {
            groups[group(corner)] = add(groups[group(corner)], value(corner));
            at[corner] = groups[group(corner)];
        }
        let before = self.tour.running_sums(node, &groups).await;
        at.iter_mut().enumerate().for_each(|(corner, sum)| *sum = add(*sum, before[group(corner)]));

        let shift = if self.is_root && count > 0 { add(value(0), at[0].map(|sum| -sum)) } else { [0; K] };
        let own = (groups.into_iter().fold([0; K], add), shift);
        let (total, shift) = self.aggregate(node, own, |a, b| (add(a.0, b.0), add(a.1, b.1))).await;
        (at.into_iter().map(|sum| add(sum, shift)).collect(), total)
    }
}

impl TreeSums for ByShortcuts<'_> {
    type Faces<'p>
        = Faces
    where
        Self: 'p;

    fn ports(&self) -> &[Port] {
        self.ports
    }

    fn parent(&self) -> Option<usize> {
        self.parent
    }

    fn in_tree(&self, dart: usize) -> bool {
        self.tree_darts.binary_search(&dart).is_ok()
    }

    async fn prefixes<const K: usize>(&self, node: &Node, value: impl Fn(usize) -> [u64; K]) -> Prefixes<K> {
        let (at, total) = self.sums_from_root(node, value).await;
        let unwrapped =
            at.into_iter().zip(&self.wraps).map(|(sum, &wraps)| if wraps { add(sum, total) } else { sum });
        Prefixes {
            at: unwrapped.map(|sum| sum.map(|lane| lane as u64)).collect(),
            total: total.map(|lane| lane as u64),
        }
    }

    async fn aggregate<T: Wire + Clone>(&self, node: &Node, value: T, op: impl Fn(T, T) -> T) -> T {
        let answers = self.tour.aggregate(node, |corner| (corner == 0).then(|| value.clone()), op).await;
        answers.into_iter().next().flatten().unwrap_or(value)
    }

    async fn faces<'p>(&'p self, node: &Node, plane: &'p Plane, _: &[u64]) -> Faces {
        Faces::of(node, self.backbone, plane).await
    }

    async fn must_repeat(&self, node: &Node, wants: bool) -> bool {
        self.backbone.any(node, wants).await
    }
}
