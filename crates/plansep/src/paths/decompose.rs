//! The bounded diameter decomposition, by cutting the tour of one breadth-first tree again and again.
//!
//! The tour walks round the tree and passes every dart once. An edge outside the tree is a *chord*
//! between its two darts, and chords never cross. A bag is a set of darts that no chord leaves.

use std::collections::VecDeque;
use std::ops::Range;

use crate::ids::NONE;
use crate::{Dart, Embedding, Graph, Vertex};

/// A connected subgraph in a [`Decomposition`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bag {
    /// The index of the bag that it was cut from.
    pub parent: Option<usize>,
    /// Its edges in order, lesser end first. They are the union of its children's.
    pub edges: Vec<[Vertex; 2]>,
    /// The vertices that its two children share, or all those of a leaf, in order.
    pub separator: Vec<Vertex>,
}

/// The answer of [`decompose`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decomposition {
    /// Parents first, with a root for each component.
    pub bags: Vec<Bag>,
    /// The greatest level of a bag. Roots are on level 0.
    pub depth: usize,
}

/// Splits each component into a binary tree of connected bags, in O(m log m) time and space.
///
/// With H the height of the component's breadth-first tree, a bag on level ℓ has diameter at most
/// (ℓ + 1)(2H + 1) and a separator of at most 2H + 1 vertices, and a leaf has at most max(8, 2H) edges.
/// There are O(log m) levels, and on each an edge is in at most two bags.
pub fn decompose(embedding: &Embedding) -> Decomposition {
    let graph = embedding.graph();
    let mut cutter = Cutter {
        graph,
        in_tree: vec![false; graph.dart_count()],
        rank: vec![NONE; graph.dart_count()],
        seen: vec![false; graph.vertex_count()],
        is_inside: vec![false; graph.vertex_count()],
    };
    let (mut found, mut waiting) = (Decomposition::default(), VecDeque::new());
    for root in graph.vertices() {
        if cutter.seen[root] {
            continue;
        } else if graph.degree(root) == 0 {
            found.bags.push(Bag { separator: vec![root], ..Bag::default() });
            continue;
        }
        let leaf_size = 8.max(2 * cutter.grow_tree(root));
        waiting.push_back((cutter.tour(root), None, 0));
        while let Some((mut darts, parent, level)) = waiting.pop_front() {
            let (edges, mut separator) = (cutter.edges(&darts), Vec::new());
            if darts.len() <= leaf_size {
                separator.extend(edges.as_flattened());
            } else {
                let inside = cutter.inside(&darts);
                let inside: Vec<Dart> = darts.drain(inside).collect();
                separator = cutter.shared(&inside, &darts);
                waiting.extend([inside, darts].map(|child| (child, Some(found.bags.len()), level + 1)));
            }
            separator.sort_unstable();
            separator.dedup();
            found.bags.push(Bag { parent, edges, separator });
            found.depth = found.depth.max(level);
        }
    }
    found
}

struct Cutter<'a> {
    graph: &'a Graph,
    in_tree: Vec<bool>,
    /// By dart: its place in the latest bag that held it.
    rank: Vec<u32>,
    seen: Vec<bool>,
    /// By vertex: scratch, all false between uses.
    is_inside: Vec<bool>,
}

impl Cutter<'_> {
    /// Marks the darts of a breadth-first tree, and returns its height.
    fn grow_tree(&mut self, root: Vertex) -> usize {
        let (mut queue, mut height) = (VecDeque::from([(root, 0)]), 0);
        self.seen[root] = true;
        while let Some((u, depth)) = queue.pop_front() {
            height = depth;
            for dart in self.graph.darts(u) {
                let v = self.graph.head(dart);
                if !std::mem::replace(&mut self.seen[v], true) {
                    (self.in_tree[dart], self.in_tree[self.graph.twin(dart)]) = (true, true);
                    queue.push_back((v, depth + 1));
                }
            }
        }
        height
    }

    fn tour(&self, root: Vertex) -> Vec<Dart> {
        let (graph, start) = (self.graph, self.graph.darts(root).next());
        let next = |&dart: &Dart| {
            let turn = if self.in_tree[dart] { graph.twin(dart) } else { dart };
            Some(graph.next_at(graph.tail(turn), turn)).filter(|&next| Some(next) != start)
        };
        std::iter::successors(start, next).collect()
    }

    fn ends(&self, dart: Dart) -> [Vertex; 2] {
        let (u, v) = (self.graph.tail(dart), self.graph.head(dart));
        [u.min(v), u.max(v)]
    }

    fn edges(&self, darts: &[Dart]) -> Vec<[Vertex; 2]> {
        let mut edges: Vec<_> = darts.iter().map(|&dart| self.ends(dart)).collect();
        edges.sort_unstable();
        edges.dedup();
        edges.shrink_to_fit();
        edges
    }

    /// A run of a quarter to three quarters of the darts that no chord leaves. It begins just within the
    /// innermost chord that spans over half of them, so that this chord keeps the rest connected.
    fn inside(&mut self, darts: &[Dart]) -> Range<usize> {
        darts.iter().zip(0..).for_each(|(&dart, rank)| self.rank[dart] = rank);
        let end_of_span = |at: usize| match darts[at] {
            dart if self.in_tree[dart] => at + 1,
            dart => at.max(self.rank[self.graph.twin(dart)] as usize) + 1,
        };
        let size = darts.len();
        let start = (0..size).rfind(|&at| 2 * (end_of_span(at) - at) > size).map_or(0, |at| at + 1);
        start..(start..start + size.div_ceil(4)).map(end_of_span).fold(start, usize::max)
    }

    /// The vertices on darts of both lists.
    fn shared(&mut self, inside: &[Dart], outside: &[Dart]) -> Vec<Vertex> {
        let graph = self.graph;
        let ends = |&dart: &Dart| [graph.tail(dart), graph.head(dart)];
        inside.iter().flat_map(ends).for_each(|v| self.is_inside[v] = true);
        let shared = outside.iter().flat_map(ends).filter(|&v| self.is_inside[v]).collect();
        inside.iter().flat_map(ends).for_each(|v| self.is_inside[v] = false);
        shared
    }
}
