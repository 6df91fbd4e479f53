//! The bounded diameter decomposition, all bags of a level at once, in O(D log² n) rounds.
//!
//! Recursing on the components that a separator leaves would destroy the diameter. So the one tour of
//! the backbone is cut recursively instead. A *bag* is a set of darts that holds both or neither of
//! each non-tree edge. On level ℓ it is at most ℓ + 1 stretches of the tour, each of which walks a
//! subtree, so its diameter is O(ℓ D). Its two children meet only on one path of the backbone.

use std::ops::Range;

use plansep_congest::{Id, Node, Port};

use crate::exchange::exchange;
use crate::shortcuts::{Backbone, PartId, Routes};
use crate::sums::{AlongTree, TreeSums};
use crate::tree::Tree;

/// A bag that a vertex belongs to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Membership {
    /// 0 for the bag of the whole network.
    pub level: u32,
    /// Names the bag within its level.
    pub bag: u64,
    /// The bag around it, on the level before.
    pub parent: Option<u64>,
    /// This vertex's edges in the bag.
    pub ports: Vec<Port>,
    /// Whether this vertex is in both children, or the bag has none.
    pub separates: bool,
}

/// The node program. The network is connected, and its ports run clockwise.
pub async fn decompose(node: Node, (): ()) -> Vec<Membership> {
    let levels = Decomposition::build(&node).await.levels;
    let describe = |level: u32, bag: &Bag| Membership {
        level,
        bag: bag.name.1.into(),
        parent: bag.parent.map(|(_, first)| first.into()),
        ports: bag.ports(),
        separates: bag.separates(),
    };
    (0..).zip(&levels).flat_map(|(level, own)| own.bags.iter().map(move |bag| describe(level, bag))).collect()
}

/// What a vertex knows of the decomposition. It has every level, even where it is in no bag.
pub(crate) struct Decomposition {
    pub backbone: Backbone,
    pub levels: Vec<Level>,
}

/// The bags, and their trees in the same order.
pub(crate) struct Level {
    pub bags: Vec<Bag>,
    pub routes: Routes,
}

pub(crate) struct Bag {
    /// The tail and the position of its first dart.
    pub name: PartId,
    parent: Option<PartId>,
    pub edges: Vec<Edge>,
    pub is_leaf: bool,
    pub children: [Option<PartId>; 2],
    /// Sorts the vertices of the separator along its path.
    pub place_on_path: i64,
    stretches: Vec<Range<u64>>,
}

/// An edge of a bag, at one end.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub port: Port,
    /// For the outgoing and the incoming dart: its child, if the bag has it. A leaf says 0.
    pub sides: [Option<usize>; 2],
    /// Whether the outgoing dart begins a stretch of its child.
    pub begins_stretch: bool,
}

impl Bag {
    pub fn ports(&self) -> Vec<Port> {
        self.edges.iter().map(|edge| edge.port).collect()
    }

    /// Whether this vertex is in each child.
    pub fn sides(&self) -> [bool; 2] {
        [0, 1].map(|side| !self.is_leaf && self.edges.iter().any(|edge| edge.sides.contains(&Some(side))))
    }

    /// Whether this vertex is in both children, or there are none.
    pub fn separates(&self) -> bool {
        self.is_leaf || self.sides() == [true; 2]
    }

    fn size(&self) -> u64 {
        self.stretches.iter().map(|stretch| stretch.end - stretch.start).sum()
    }

    /// How many of its darts come before `position`.
    fn rank(&self, position: u64) -> u64 {
        self.stretches.iter().map(|stretch| position.clamp(stretch.start, stretch.end) - stretch.start).sum()
    }

    /// The stretches of the darts with these ranks, and those of the rest.
    fn cut(&self, ranks: Range<u64>) -> [Vec<Range<u64>>; 2] {
        let [mut inside, mut outside] = [Vec::new(), Vec::new()];
        for stretch in &self.stretches {
            let at =
                |rank: u64| stretch.end.min(stretch.start + rank.saturating_sub(self.rank(stretch.start)));
            inside.push(at(ranks.start)..at(ranks.end));
            outside.extend([stretch.start..at(ranks.start), at(ranks.end)..stretch.end]);
        }
        [inside, outside]
            .map(|stretches| stretches.into_iter().filter(|stretch| !stretch.is_empty()).collect())
    }
}

/// A vertex's place on the backbone's tour.
struct Tour {
    /// By port: the positions of the outgoing and the incoming dart.
    positions: Vec<[u64; 2]>,
    is_chord: Vec<bool>,
    /// The corners of its subtree.
    subtree: Range<u64>,
    length: u64,
    depth: i64,
    leaf_size: u64,
}

impl Decomposition {
    /// It must be a program's first step.
    pub async fn build(node: &Node) -> Self {
        node.phase("election");
        let ports: Vec<Port> = node.ports().collect();
        let backbone = Backbone::new(node, Tree::elect(node, &ports).await).await;
        node.phase("decomposition");
        let tree = AlongTree::new(&ports, backbone.tree());
        let counts = tree.prefixes(node, |_| [1]).await;
        let (own, [length]) = (|port: Port| counts.at[port][0] - 1, counts.total);
        let twins = exchange(node, &ports, own).await;
        let tour = Tour {
            positions: node.ports().map(|port| [own(port), twins[port]]).collect(),
            is_chord: node.ports().map(|port| !tree.in_tree(port)).collect(),
            subtree: tree.parent().map_or(0..length, |up| own(tree.first_corner())..own(up) + 1),
            length,
            depth: backbone.tree().depth().into(),
            leaf_size: (2 * u64::from(backbone.height())).max(8),
        };
        let root = tree.aggregate(node, tree.parent().is_none().then_some(node.id()), Ord::max).await;

        let mut bags = vec![tour.bag(
            (root.unwrap_or(0), 0),
            None,
            Vec::from_iter(Some(0..length)),
            ports.iter().copied(),
        )];
        let mut levels = Vec::new();
        loop {
            bags.sort_by_key(|bag| bag.name);
            let names: Vec<PartId> = bags.iter().map(|bag| bag.name).collect();
            let edges: Vec<_> =
                bags.iter().flat_map(|bag| bag.edges.iter().map(|edge| (bag.name, edge.port))).collect();
            let mut level = Level { routes: backbone.route_within(node, &names, &edges).await, bags };
            bags = tour.split(node, &mut level).await;
            levels.push(level);
            if !backbone.any(node, !bags.is_empty()).await {
                return Self { backbone, levels };
            }
        }
    }

    /// Gives everyone the entries of all vertices.
    pub async fn share<T: plansep_congest::Wire>(&self, node: &Node, entries: Vec<T>) -> Vec<T> {
        let routes = &self.levels[0].routes;
        routes.broadcast(node, routes.upcast(node, vec![entries], |_, _| true).await).await.swap_remove(0)
    }
}

impl Level {
    pub fn find(&self, name: PartId) -> Option<usize> {
        self.bags.binary_search_by_key(&name, |bag| bag.name).ok()
    }
}

impl Tour {
    /// The bag of `stretches`, with those of `ports` that have a dart in it.
    fn bag(
        &self,
        name: PartId,
        parent: Option<PartId>,
        stretches: Vec<Range<u64>>,
        ports: impl Iterator<Item = Port>,
    ) -> Bag {
        let side = |position| stretches.iter().any(|stretch| stretch.contains(&position)).then_some(0);
        let edges =
            ports.map(|port| Edge { port, sides: self.positions[port].map(side), begins_stretch: false });
        let edges = edges.filter(|edge| edge.sides != [None; 2]).collect();
        let mut bag =
            Bag { name, parent, edges, is_leaf: false, children: [None; 2], place_on_path: 0, stretches };
        bag.is_leaf = bag.size() <= self.leaf_size;
        bag
    }

    /// The ranks in `bag` of the chords that open at this vertex.
    fn chords<'a>(&'a self, bag: &'a Bag) -> impl Iterator<Item = [u64; 2]> + 'a {
        let chords =
            bag.edges.iter().filter(|edge| self.is_chord[edge.port]).map(|edge| self.positions[edge.port]);
        chords.filter(|[own, twin]| own < twin).map(|ends| ends.map(|position| bag.rank(position)))
    }

    /// Cuts each bag into two of at most 3/4 its size, and returns those that this vertex is in.
    async fn split(&self, node: &Node, Level { bags, routes }: &mut Level) -> Vec<Bag> {
        // The first child begins just inside the innermost chord over half the darts, which keeps both connected.
        let inside_heavy = |bag: &Bag| {
            self.chords(bag).filter(|[a, b]| 2 * (b - a + 1) > bag.size()).map(|[a, _]| a + 1).max()
        };
        let starts = routes
            .aggregate(node, bags.iter().filter_map(|bag| Some((bag.name, inside_heavy(bag)?))), Ord::max)
            .await;
        let start = |bag: &Bag| starts.of(bag.name).unwrap_or(0);
        // It takes a quarter, and then all of any chord that this would cut.
        let quarter = |bag: &Bag| start(bag) + bag.size().div_ceil(4);
        let beyond = |bag: &Bag| {
            self.chords(bag)
                .filter(|&[a, b]| (start(bag)..quarter(bag)).contains(&a) && b >= quarter(bag))
                .map(|[_, b]| b + 1)
                .max()
        };
        let ends = routes
            .aggregate(node, bags.iter().filter_map(|bag| Some((bag.name, beyond(bag)?))), Ord::max)
            .await;
        let cut = |bag: &Bag| {
            (!bag.is_leaf).then(|| bag.cut(start(bag)..ends.of(bag.name).unwrap_or(quarter(bag))))
        };
        let halves: Vec<_> = bags.iter().map(cut).collect();

        let leads = |bag: &Bag, half: &Vec<Range<u64>>| {
            bag.edges.iter().any(|edge| self.positions[edge.port][0] == half[0].start).then_some(node.id())
        };
        let own = bags.iter().zip(&halves).filter_map(|(bag, halves)| {
            Some((bag.name, halves.as_ref()?.each_ref().map(|half| leads(bag, half))))
        });
        let leaders =
            routes.aggregate(node, own, |a: [Option<Id>; 2], b| [a[0].or(b[0]), a[1].or(b[1])]).await;

        let mut children = Vec::new();
        for (bag, halves) in bags.iter_mut().zip(halves) {
            let (Some(halves), Some(leaders)) = (halves, leaders.of(bag.name)) else { continue };
            let corners = [halves[0][0].start, halves[0][halves[0].len() - 1].end % self.length];
            bag.place_on_path = self.depth
                * (i64::from(self.subtree.contains(&corners[1]))
                    - i64::from(self.subtree.contains(&corners[0])));
            for edge in &mut bag.edges {
                let positions = self.positions[edge.port];
                edge.sides = positions.map(|position| {
                    halves.iter().position(|half| half.iter().any(|stretch| stretch.contains(&position)))
                });
                edge.begins_stretch = halves.iter().flatten().any(|stretch| stretch.start == positions[0]);
            }
            for (side, half) in
                halves.into_iter().enumerate().filter(|&(side, _)| bag.sides()[side]).collect::<Vec<_>>()
            {
                let name = (leaders[side].unwrap_or(0), half[0].start as u32);
                bag.children[side] = Some(name);
                children.push(self.bag(name, Some(bag.name), half, bag.edges.iter().map(|edge| edge.port)));
            }
        }
        children
    }
}
