//! A contraction hierarchy on a nested dissection, after Dibbelt, Strasser and Wagner.
//!
//! Eliminating a vertex joins its later neighbours by shortcuts. They are all its ancestors in the
//! elimination tree. Vertices go by their positions in the order here.

use super::cost::Cost;
use super::potential::Potential;
use super::{Digraph, Labels};
use crate::ids::NONE;
use crate::order::EliminationTree;
use crate::{Dart, EliminationOrder, Error, Vertex};

/// A shortcut between a vertex and one of its ancestors.
#[derive(Clone, Copy)]
pub(super) struct Shortcut<C> {
    pub ancestor: u32,
    /// The least costs through earlier vertices, up to the ancestor and down from it, or `FAR`.
    pub costs: [C; 2],
}

pub(super) struct Hierarchy<C> {
    pub order: EliminationOrder,
    /// The number of proper ancestors.
    pub depth: Vec<u32>,
    /// The most vertices on a root path.
    pub height: usize,
    /// The last child of each vertex and, at the end, the last root.
    last_child: Vec<u32>,
    earlier_sibling: Vec<u32>,
    first: Vec<usize>,
    shortcuts: Vec<Shortcut<C>>,
}

impl<C: Cost> Hierarchy<C> {
    /// Refuses, before any work on shortcuts, a tree whose labels could pass the limits.
    pub fn of(digraph: &Digraph, potential: &Potential) -> Result<Self, Error> {
        let order = crate::order::shallow(digraph.graph());
        let parent = EliminationTree::of(digraph.graph().rows(), &order).parent;
        let n = parent.len();
        let mut depth = vec![0u32; n];
        (0..n).rev().for_each(|v| depth[v] = depth.get(parent[v] as usize).map_or(0, |above| above + 1));
        let hubs = || depth.iter().map(|&depth| depth as usize + 1);
        let height = hubs().max().unwrap_or(0);
        Error::check_limit("possible hubs in one label", height, Labels::MAX_HUBS)?;
        let entries = hubs().fold(0, usize::saturating_add);
        Error::check_limit("possible hubs in all labels", entries, Labels::MAX_ENTRIES)?;

        let mut last_child = vec![NONE; n + 1];
        let adopt = |(&parent, v): (&u32, u32)| std::mem::replace(&mut last_child[n.min(parent as usize)], v);
        let earlier_sibling = parent.iter().zip(0..).map(adopt).collect();
        let (first, shortcuts) = (vec![0], Vec::new());
        let mut hierarchy = Self { order, depth, height, last_child, earlier_sibling, first, shortcuts };
        hierarchy.add_shortcuts(digraph, potential);
        hierarchy.shorten();
        Ok(hierarchy)
    }

    /// The shortcuts from `v`, nearest ancestor first.
    pub fn above(&self, v: usize) -> &[Shortcut<C>] {
        &self.shortcuts[self.first[v]..self.first[v + 1]]
    }

    /// All vertices, each directly before its descendants.
    pub fn preorder(&self) -> impl Iterator<Item = usize> + '_ {
        let mut stack: Vec<usize> = self.children(self.depth.len()).collect();
        std::iter::from_fn(move || stack.pop().inspect(|&v| stack.extend(self.children(v))))
    }

    fn children(&self, v: usize) -> impl Iterator<Item = usize> + '_ {
        let some = |child: u32| (child != NONE).then_some(child as usize);
        std::iter::successors(some(self.last_child[v]), move |&child| some(self.earlier_sibling[child]))
    }

    /// A vertex has its own later neighbours, with their lengths, and those of its children.
    fn add_shortcuts(&mut self, digraph: &Digraph, potential: &Potential) {
        let graph = digraph.graph();
        let cost = |dart: Dart, u: Vertex, v: Vertex| {
            let port = dart.index() - graph.first[u.index()] as usize;
            digraph
                .length(dart)
                .map_or(C::FAR, |length| C::of_arc((length - potential.rise(u, v)) as u64, port))
        };
        let (mut row, mut listed_by) = (Vec::new(), vec![usize::MAX; graph.vertex_count()]);
        for (at, &u) in self.order.vertices_by_position().iter().enumerate() {
            crate::cancel::checkpoint();
            let own = graph.darts(u).map(|dart| {
                let v = graph.head(dart);
                let costs = [cost(dart, u, v), cost(graph.twin(dart), v, u)];
                Shortcut { ancestor: self.order.position_of(v) as u32, costs }
            });
            let inherited = self.children(at).flat_map(|child| self.above(child));
            let all = own.chain(inherited.map(|&below| Shortcut { costs: [C::FAR; 2], ..below }));
            row.extend(all.filter(|shortcut| {
                let ancestor = shortcut.ancestor as usize;
                ancestor > at && std::mem::replace(&mut listed_by[ancestor], at) != at
            }));
            row.sort_unstable_by_key(|shortcut| shortcut.ancestor);
            self.shortcuts.append(&mut row);
            self.first.push(self.shortcuts.len());
        }
    }

    /// Offers the way through each vertex to every pair of its later neighbours.
    fn shorten(&mut self) {
        for v in 0..self.depth.len() {
            crate::cancel::checkpoint();
            let end = self.first[v + 1];
            let (done, later) = self.shortcuts.split_at_mut(end);
            let mut rest = &done[self.first[v]..];
            while let Some(near) = rest.split_off_first() {
                let mut at = self.first[near.ancestor as usize] - end;
                for far in rest {
                    while later[at].ancestor != far.ancestor {
                        at += 1;
                    }
                    let [up, down] = &mut later[at].costs;
                    *up = (*up).min(near.costs[1].then(far.costs[0]));
                    *down = (*down).min(far.costs[1].then(near.costs[0]));
                }
            }
        }
    }
}
