//! `path`, `paper`, `sampled` and `tripod` on a connected graph.

use plansep_sampling::Class;

use super::ancestry::Load;
use super::paper::Sampling;
use super::tour::{Sums, Tour};
use super::tree::Tree;
use super::{ClosingEdge, Method, SeparateOptions, Separator, Side, SpanningTree, forest, paper};
use crate::{Dart, Graph, Vertex, Weights};

/// The tree of `root` in the forest `parents`, or its breadth-first tree.
pub(super) fn tree_of(graph: &Graph, root: Vertex, parents: Option<&[Vertex]>) -> Tree {
    match parents {
        None => Tree::breadth_first(graph, root, |_, _| true),
        Some(parents) => Tree::breadth_first(graph, root, |tail, head| parents[head] == tail),
    }
}

pub(super) fn separate(
    graph: &Graph,
    weights: &Weights,
    options: &SeparateOptions,
    tree: &Tree,
) -> Separator {
    let (method, root) = (options.method, tree.visits()[0].vertex);
    let cut = || {
        if graph.edge_count() == 0 {
            return Separator::from_sides(vec![Side::Separator], weights, method);
        }
        let mut sums = Sums::default();
        let tour = Tour::new(graph, tree, |v| Load { size: 1, weight: weights.of(v) }, &mut sums);
        let corners = match method {
            Method::Tripod => return Separator::from_sides(tour.tripod_sides(), weights, method),
            Method::Paper | Method::Sampled if weights.total() == 0 => {
                [tour.corner(Dart(graph.first[root])); 2]
            }
            Method::Paper | Method::Sampled if graph.vertex_count() == 2 => {
                [Dart(0), Dart(1)].map(|dart| tour.corner(dart))
            }
            Method::Paper | Method::Sampled => {
                let mut parent_dart = vec![Dart::NONE; graph.vertex_count()];
                tree.visits()[1..].iter().for_each(|visit| parent_dart[visit.vertex] = visit.up);
                let is_balanced = |ends: [Dart; 2]| {
                    let sides = tour.sides(&[ends.map(|dart| tour.corner(dart))]);
                    let class = |side| Class::exactly(weights.sum_where(&sides, side), weights.total());
                    class(Side::First) != Class::Heavy && class(Side::Second) != Class::Heavy
                };
                let name = |v: Vertex| {
                    let up = tree.visits()[tree.rank[v] as usize].up;
                    tour.corner(graph.next_at(v, up)).prefix
                };
                let sampling = Sampling { seed: options.seed, name: &name, is_balanced: &is_balanced };
                let sampling = (method == Method::Sampled).then_some(sampling);
                paper::closing_corners(graph, root, &parent_dart, weights, sampling)
                    .map(|dart| tour.corner(dart))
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
