//! Makes an embedded graph biconnected, and keeps it simple and planar.
//!
//! Every new edge *bypasses* a corner at a cut vertex, by joining the two neighbours beside it:
//!
//! ```text
//!      u . . . . w      the corner of v -> w, whose predecessor is v -> u
//!       \       /
//!        \     /        at u, the new edge comes just before u -> v
//!         \   /         at w, just after w -> v
//!           v
//! ```
//!
//! Bypasses of two consecutive corners of a face would cross, so there are two passes, neither of
//! which picks such a pair. The first ties the blocks below a vertex to each other, and the second
//! ties them to the block above it. Each choice is local, as a message-passing run needs.

use crate::{Dart, Faces, Graph, Vertex};

/// A supergraph, on the same vertices, of the graph it was made from.
pub(super) struct Augmented {
    pub(super) graph: Graph,
    /// For each dart, the dart of the original graph whose corner contains its corner.
    pub(super) real_corner: Vec<Dart>,
}

/// `graph` is embedded and connected, with at least three vertices. Takes O(n) time and space.
pub(super) fn biconnect(graph: &Graph, root: Vertex, parent_dart: &[Dart]) -> Augmented {
    let Blocks { is_split, is_child } = Blocks::of(graph, root, parent_dart);
    let odd_level = odd_levels(graph, root, parent_dart, &is_child);

    // Pass A. One corner of the root stays open, or two bridges there would be joined twice.
    let spared = graph.darts(root).min_by_key(|&dart| graph.head(dart));
    let siblings = bypass(graph, |v, corner| {
        is_split[corner]
            && is_child[corner]
            && is_child[graph.previous_at(v, corner)]
            && Some(corner) != spared
    });

    // Pass B. Neighbouring levels take opposite ends of their runs of child darts.
    let between = &siblings.graph;
    let is_child = |dart: Dart| {
        let real = siblings.real_corner[dart];
        is_child[real] && graph.head(real) == between.head(dart)
    };
    let mut tied = bypass(between, |v, corner| {
        let (before, after) = (is_child(between.previous_at(v, corner)), is_child(corner));
        v != root && if odd_level[v] { before && !after } else { !before && after }
    });
    tied.real_corner.iter_mut().for_each(|corner| *corner = siblings.real_corner[*corner]);
    tied
}

/// What the faces round a vertex tell it about its blocks (biconnected components), by dart.
struct Blocks {
    /// The dart's corner lies between two blocks: its face has another corner at this vertex.
    is_split: Vec<bool>,
    /// The dart is not in the block of its tail's parent edge.
    is_child: Vec<bool>,
}

impl Blocks {
    fn of(graph: &Graph, root: Vertex, parent_dart: &[Dart]) -> Self {
        let faces = Faces::of(graph);
        let (mut is_split, mut is_child) = (vec![false; graph.dart_count()], vec![false; graph.dart_count()]);
        // For each face, its corners at the current vertex that the sweep has yet to pass.
        let mut ahead = vec![0u32; faces.count()];
        for v in graph.vertices() {
            graph.darts(v).for_each(|dart| ahead[faces.left_of(dart)] += 1);
            graph.darts(v).for_each(|dart| is_split[dart] = ahead[faces.left_of(dart)] > 1);

            // Sweep clockwise from the parent edge. A face met both before and after a dart cuts
            // it off from that edge, and such faces nest, so the outermost one decides.
            let mut dart = if v == root { Dart(graph.first[v]) } else { parent_dart[v] };
            let mut enclosing = None;
            for _ in 0..graph.degree(v) {
                dart = graph.next_at(v, dart);
                let face = faces.left_of(dart);
                ahead[face] -= 1;
                enclosing = enclosing.or(Some(face)).filter(|&outermost| ahead[outermost] > 0);
                is_child[dart] = v == root || enclosing.is_some();
            }
        }
        Self { is_split, is_child }
    }
}

/// Whether each vertex's level is odd: the number of child darts on the tree path down to it.
fn odd_levels(graph: &Graph, root: Vertex, parent_dart: &[Dart], is_child: &[bool]) -> Vec<bool> {
    let (mut odd, mut stack) = (vec![false; graph.vertex_count()], vec![root]);
    while let Some(v) = stack.pop() {
        crate::cancel::checkpoint();
        for down in graph.darts(v).filter(|&dart| parent_dart[graph.head(dart)] == graph.twin(dart)) {
            odd[graph.head(down)] = odd[v] != is_child[down];
            stack.push(graph.head(down));
        }
    }
    odd
}

/// Bypasses, all at once, the corners that `chosen` accepts. It is given a vertex and a dart there.
fn bypass(graph: &Graph, chosen: impl Fn(Vertex, Dart) -> bool) -> Augmented {
    let mut bypassed = vec![false; graph.dart_count()];
    graph.vertices().for_each(|v| graph.darts(v).for_each(|dart| bypassed[dart] = chosen(v, dart)));
    let gains_before = |dart| bypassed[graph.next_on_face(dart)];
    let gains_after = |dart| bypassed[graph.twin(dart)];

    let (mut first, mut moved, mut count) = (vec![0], Vec::with_capacity(graph.dart_count()), 0);
    for v in graph.vertices() {
        for dart in graph.darts(v) {
            count += u32::from(gains_before(dart));
            moved.push(Dart(count));
            count += 1 + u32::from(gains_after(dart));
        }
        first.push(count);
    }

    let count = count as usize;
    let mut larger = Graph { first, head: vec![Vertex::NONE; count], twin: vec![Dart::NONE; count] };
    let mut real_corner = vec![Dart::NONE; count];
    let mut place = |dart: Dart, head, twin, corner| {
        (larger.head[dart], larger.twin[dart], real_corner[dart]) = (head, twin, corner);
    };
    for v in graph.vertices() {
        for dart in graph.darts(v) {
            place(moved[dart], graph.head(dart), moved[graph.twin(dart)], dart);
            if bypassed[dart] {
                let from_u = graph.twin(graph.previous_at(v, dart));
                let (at_u, at_w) = (Dart(moved[from_u].0 - 1), Dart(moved[graph.twin(dart)].0 + 1));
                place(at_u, graph.head(dart), at_w, from_u);
                place(at_w, graph.tail(from_u), at_u, graph.next_on_face(dart));
            }
        }
    }
    Augmented { graph: larger, real_corner }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::*;

    /// Grows a random tree, and adds those of `extra` that keep it planar.
    fn embedded(parents: &[Index], extra: &[[Index; 2]]) -> Graph {
        let n = parents.len() + 1;
        let pair = |u: usize, v: usize| [Vertex(u as u32), Vertex(v as u32)];
        let mut edges: Vec<_> = (1..n).map(|v| pair(parents[v - 1].index(v), v)).collect();
        let build = |edges: &[[Vertex; 2]]| Graph::from_edges(n, edges).unwrap().0;
        for [u, v] in extra {
            edges.push(pair(u.index(n), v.index(n)));
            if !crate::is_planar(&build(&edges)) {
                edges.pop();
            }
        }
        edges.sort_by_key(|[u, v]| (u.0 * 31 + v.0 * 17) % 13);
        crate::embed(&build(&edges)).unwrap().graph
    }

    /// A spanning tree of the component of `root` without the vertex `avoid`.
    fn parent_darts(graph: &Graph, root: Vertex, avoid: Vertex) -> Vec<Dart> {
        let (mut parent_dart, mut stack) = (vec![Dart::NONE; graph.vertex_count()], vec![root]);
        while let Some(v) = stack.pop() {
            for dart in graph.darts(v) {
                let w = graph.head(dart);
                if w != root && w != avoid && parent_dart[w] == Dart::NONE {
                    parent_dart[w] = graph.twin(dart);
                    stack.push(w);
                }
            }
        }
        parent_dart
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 2000,
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_result_is_a_simple_planar_biconnected_supergraph(
            parents in prop::collection::vec(any::<Index>(), 2..30),
            extra in prop::collection::vec(any::<[Index; 2]>(), 0..10),
            root: Index,
        ) {
            let graph = embedded(&parents, &extra);
            let n = graph.vertex_count();
            let root = Vertex(root.index(n) as u32);
            let Augmented { graph: larger, real_corner } =
                biconnect(&graph, root, &parent_darts(&graph, root, Vertex::NONE));

            prop_assert_eq!(n + Faces::of(&larger).count(), larger.edge_count() + 2);
            let real_faces = Faces::of(&graph);
            for v in graph.vertices() {
                let mut distinct = larger.neighbours(v).to_vec();
                distinct.push(v);
                distinct.sort();
                distinct.dedup();
                prop_assert_eq!(distinct.len(), larger.degree(v) + 1);

                let real = larger.neighbours(v).iter().filter(|w| graph.neighbours(v).contains(w));
                prop_assert!(real.eq(graph.neighbours(v)));
                for dart in larger.darts(v) {
                    prop_assert_eq!((larger.tail(dart), graph.tail(real_corner[dart])), (v, v));
                    let faces = [dart, larger.next_on_face(dart)].map(|d| real_faces.left_of(real_corner[d]));
                    prop_assert_eq!(faces[0], faces[1]);
                }

                let without_v = parent_darts(&larger, Vertex((v.0 + 1) % n as u32), v);
                prop_assert_eq!(without_v.iter().filter(|&&dart| dart != Dart::NONE).count(), n - 2);
            }
        }
    }
}
