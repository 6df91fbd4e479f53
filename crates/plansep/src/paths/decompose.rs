//! The bounded diameter decomposition, by cutting the tour of one breadth-first tree again and again.
//!
//! The tour walks round the tree and passes every dart once. An edge outside the tree is a *chord*
//! between its two darts, and chords never cross. A bag is a set of darts that no chord leaves.

use std::collections::VecDeque;

use super::centre::CentralTrees;
use crate::ids::NONE;
use crate::{Embedding, Graph, Vertex};

/// No bag of so few darts is cut, however low the tree is.
const LEAST_LEAF: usize = 8;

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
/// With H the height of a breadth-first tree from near the component's centre, a bag on level ℓ has diameter at most
/// (ℓ + 1)(2H + 1) and a separator of at most 2H + 1 vertices, and a leaf has at most max(8, 2H) edges.
/// There are O(log m) levels, and on each an edge is in at most two bags.
///
/// ```
/// use plansep::{Graph, Vertex, paths};
///
/// let star: Vec<_> = (1..9).map(|leaf| [0, leaf].map(Vertex::new)).collect();
/// let bags = paths::decompose(&plansep::embed(&Graph::from_edges(9, &star)?.0)?).bags;
/// assert_eq!((&bags[0].edges, &bags[0].separator[..]), (&star, &[Vertex::new(0)][..]));
/// assert_eq!(bags[1].edges.len() + bags[2].edges.len(), 8);
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn decompose(embedding: &Embedding) -> Decomposition {
    let graph = embedding.graph();
    let mut cutter = Cutter {
        graph,
        in_tree: vec![false; graph.dart_count()],
        position: vec![NONE; graph.dart_count()],
        rank: vec![NONE; graph.dart_count()],
        is_inside: vec![false; graph.vertex_count()],
    };
    let (mut found, mut waiting) = (Decomposition::default(), VecDeque::new());
    let mut trees = CentralTrees::new(graph);
    for start in graph.vertices() {
        if trees.has_reached(start) {
            continue;
        } else if graph.degree(start) == 0 {
            found.bags.push(Bag { separator: vec![start], ..Bag::default() });
            continue;
        }
        let tree = trees.grow(start);
        for &dart in tree.darts {
            cutter.in_tree[dart] = true;
            cutter.in_tree[graph.twin(dart)] = true;
        }
        let leaf_size = LEAST_LEAF.max(2 * tree.height);
        waiting.push_back((cutter.tour(tree.root), None, 0));
        while let Some((darts, parent, level)) = waiting.pop_front() {
            crate::cancel::checkpoint();
            let mut edges: Vec<_> = darts.by_edge.iter().map(|&(edge, _)| edge).collect();
            edges.dedup();
            edges.shrink_to_fit();
            let mut separator = if darts.spans.len() <= leaf_size {
                edges.concat()
            } else {
                let children = cutter.cut(darts);
                let shared = cutter.shared(&children);
                waiting.extend(children.map(|child| (child, Some(found.bags.len()), level + 1)));
                shared
            };
            separator.sort_unstable();
            separator.dedup();
            separator.shrink_to_fit();
            found.bags.push(Bag { parent, edges, separator });
            found.depth = found.depth.max(level);
        }
    }
    found
}

/// The darts of a bag, by their positions on the tour. Both lists are cut in sequential scans.
struct Darts {
    /// In tour order: each dart, and the later dart of its chord, or itself again in the tree.
    spans: Vec<[u32; 2]>,
    /// Sorted: the edge of each dart, and the dart.
    by_edge: Vec<([Vertex; 2], u32)>,
}

struct Cutter<'a> {
    graph: &'a Graph,
    in_tree: Vec<bool>,
    /// By dart: its position on its component's tour.
    position: Vec<u32>,
    /// By position: its place in the latest bag that held it.
    rank: Vec<u32>,
    /// By vertex: scratch, all false between uses.
    is_inside: Vec<bool>,
}

impl Cutter<'_> {
    fn tour(&mut self, root: Vertex) -> Darts {
        let (graph, start) = (self.graph, self.graph.darts(root).next());
        let (mut darts, mut u) = (Darts { spans: Vec::new(), by_edge: Vec::new() }, root);
        let mut next = start;
        while let Some(mut dart) = next {
            crate::cancel::checkpoint();
            let (at, v, twin) = (darts.spans.len() as u32, graph.head(dart), graph.twin(dart));
            self.position[dart] = at;
            darts.spans.push([at, at]);
            darts.by_edge.push(([u.min(v), u.max(v)], at));
            if self.in_tree[dart] {
                (u, dart) = (v, twin);
            } else if self.position[twin] != NONE {
                darts.spans[self.position[twin] as usize][1] = at;
            }
            next = Some(graph.next_at(u, dart)).filter(|&next| Some(next) != start);
        }
        darts.by_edge.sort_unstable();
        darts
    }

    /// Cuts out a run that no chord leaves, as near half the darts as the chords allow. It begins just within
    /// a chord, or at the first dart, which keeps the rest connected.
    fn cut(&mut self, mut rest: Darts) -> [Darts; 2] {
        let (spans, size) = (&rest.spans, rest.spans.len());
        spans.iter().zip(0..).for_each(|(&[at, _], rank)| self.rank[at as usize] = rank);
        let close = |rank: usize| self.rank[spans[rank][1] as usize] as usize;
        let innermost_heavy = (0..size).rfind(|&open| 2 * (close(open) + 1 - open) > size);
        let room = innermost_heavy.map_or(0..size, |open| open + 1..close(open));
        let half = room.start..room.end.min(room.start + size / 2);
        let across = half.clone().find(|&open| close(open) >= half.end);
        let runs = |open| [half.start..open, half.start..close(open) + 1, open + 1..close(open)];
        let ranks =
            across.into_iter().flat_map(runs).min_by_key(|run| size.abs_diff(2 * run.len())).unwrap_or(half);

        let run = spans[ranks.start][0]..=spans[ranks.end - 1][0];
        let spans = rest.spans.drain(ranks).collect();
        let by_edge = rest.by_edge.extract_if(.., |(_, at)| run.contains(at)).collect();
        [Darts { spans, by_edge }, rest]
    }

    /// The vertices on darts of both, with repeats.
    fn shared(&mut self, children: &[Darts; 2]) -> Vec<Vertex> {
        let ends = |child: usize| children[child].by_edge.iter().flat_map(|&(edge, _)| edge);
        ends(0).for_each(|v| self.is_inside[v] = true);
        let shared = ends(1).filter(|&v| self.is_inside[v]).collect();
        ends(0).for_each(|v| self.is_inside[v] = false);
        shared
    }
}
