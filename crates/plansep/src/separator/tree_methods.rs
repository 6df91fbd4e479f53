//! `path`, `paper` and `tripod` on a connected graph.

use super::ancestry::Load;
use super::tour::{Sums, Tour};
use super::tree::Tree;
use super::{ClosingEdge, Method, Separator, Side, SpanningTree, forest, paper};
use crate::{Dart, Graph, Vertex, Weights};

/// The tree of `root` in the forest `parents`, or its breadth-first tree.
pub(super) fn tree_of(graph: &Graph, root: Vertex, parents: Option<&[Vertex]>) -> Tree {
    match parents {
        None => Tree::breadth_first(graph, root, |_, _| true),
        Some(parents) => Tree::breadth_first(graph, root, |tail, head| parents[head] == tail),
    }
}

pub(super) fn separate(graph: &Graph, weights: &Weights, method: Method, tree: &Tree) -> Separator {
    let root = tree.visits()[0].vertex;
    let cut = || {
        if graph.edge_count() == 0 {
            return Separator::from_sides(vec![Side::Separator], weights, method);
        }
        let mut sums = Sums::default();
        let tour = Tour::new(graph, tree, |v| Load { size: 1, weight: weights.of(v) }, &mut sums);
        let corners = match method {
            Method::Tripod => return Separator::from_sides(tour.tripod_sides(), weights, method),
            Method::Paper if weights.total() == 0 => [tour.corner(Dart(graph.first[root])); 2],
            Method::Paper if graph.vertex_count() == 2 => [Dart(0), Dart(1)].map(|dart| tour.corner(dart)),
            Method::Paper => {
                let mut parent_dart = vec![Dart::NONE; graph.vertex_count()];
                tree.visits()[1..].iter().for_each(|visit| parent_dart[visit.vertex] = visit.up);
                paper::closing_corners(graph, root, &parent_dart, weights).map(|dart| tour.corner(dart))
            }
            _ => tour.balanced_cycle().corners,
        };
        let [a, b] = corners;
        let along_edge = |from: Dart, to: Dart| graph.next_on_face(from) == to && !tour.in_tree(from);
        let closing_edge = (a.vertex != b.vertex).then(|| ClosingEdge {
            ends: [a.vertex, b.vertex],
            is_virtual: !along_edge(a.dart, b.dart) && !along_edge(b.dart, a.dart),
            after: corners.map(|corner| graph.head(graph.previous_at(corner.vertex, corner.dart))),
        });
        let vertices = tour.path(a.vertex, b.vertex);
        Separator { vertices, closing_edge, ..Separator::from_sides(tour.sides(&[corners]), weights, method) }
    };
    let describe = || SpanningTree { root, depth: forest::depth(tree), parent: tree.parents() };
    let (separator, tree) = rayon::join(cut, describe);
    let too_heavy = if method == Method::Paper { paper::too_heavy(weights) } else { None };
    Separator { tree: Some(tree), too_heavy, ..separator }
}
