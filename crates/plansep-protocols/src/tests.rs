//! Each protocol of the stack against a sequential oracle.

use std::collections::{BTreeMap, BTreeSet};

use plansep::generate::{Family, generate};
use plansep::{Dart, Embedding, Graph, Vertex};
use plansep_congest::{Id, Network, Node, Options, Port, run};
use proptest::prelude::*;

use crate::boruvka::{Forest, Link};
use crate::dual::Cotree;
use crate::faces::{FaceFolds, Faces};
use crate::plane::Plane;
use crate::shortcuts::{Backbone, PartId, Quality};
use crate::sums::{AlongTree, ByShortcuts, TreeSums};
use crate::tree::Tree;

pub(crate) fn embedded(family: usize, n: usize, seed: u64) -> Embedding {
    plansep::embed(&generate(Family::ALL[family % Family::ALL.len()], n, seed).unwrap().graph).unwrap()
}

pub(crate) fn execute<I: Send, O: Send, F: Future<Output = O>>(
    graph: &Graph,
    input: impl Fn(Vertex) -> I + Sync,
    program: fn(Node, I) -> F,
) -> Vec<O> {
    let lists: Vec<Vec<Id>> =
        graph.vertices().map(|v| graph.neighbours(v).iter().map(|u| u.number()).collect()).collect();
    run(&Network::from_lists(&lists).unwrap(), &Options::default(), |id| input(Vertex::new(id)), program)
        .unwrap()
        .outputs
}

fn all_ports(node: &Node) -> Vec<Port> {
    node.ports().collect()
}

async fn backbone(node: &Node) -> Backbone {
    Backbone::new(node, Tree::elect(node, &all_ports(node)).await).await
}

pub(crate) fn noise(seed: u64, u: Vertex, v: Vertex) -> u64 {
    let key = u64::from(u.min(v).number()) << 32 | u64::from(u.max(v).number());
    (key ^ seed).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(23).wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 40
}

/// Kruskal's algorithm on the edges that have a weight: the forest, and a label for each component.
fn kruskal(
    graph: &Graph,
    weight: impl Fn(Vertex, Vertex) -> Option<u64>,
) -> (BTreeSet<[Vertex; 2]>, Vec<usize>) {
    let mut edges: Vec<_> = graph.edges().filter_map(|[u, v]| Some((weight(u, v)?, [u, v]))).collect();
    edges.sort();
    let (mut forest, mut label): (_, Vec<usize>) = (BTreeSet::new(), (0..graph.vertex_count()).collect());
    for (_, [u, v]) in edges {
        let (keep, drop) = (label[u], label[v]);
        if keep != drop {
            label.iter_mut().filter(|label| **label == drop).for_each(|label| *label = keep);
            forest.insert([u, v]);
        }
    }
    (forest, label)
}

fn ports_in(graph: &Graph, edges: &BTreeSet<[Vertex; 2]>, v: Vertex) -> Vec<Port> {
    (0..graph.degree(v))
        .filter(|&port| {
            edges.contains(&{
                let u = graph.neighbours(v)[port];
                [u.min(v), u.max(v)]
            })
        })
        .collect()
}

/// Each vertex's ancestors, itself first, by breadth-first search over some ports.
fn root_paths(graph: &Graph, root: Vertex, ports: impl Fn(Vertex) -> Vec<Port>) -> Vec<Vec<Vertex>> {
    let mut paths = vec![Vec::new(); graph.vertex_count()];
    paths[root] = vec![root];
    let mut queue = std::collections::VecDeque::from([root]);
    while let Some(u) = queue.pop_front() {
        for v in ports(u).into_iter().map(|port| graph.neighbours(u)[port]) {
            if paths[v].is_empty() {
                paths[v] = [&[v][..], &paths[u]].concat();
                queue.push_back(v);
            }
        }
    }
    paths
}

/// Whether two labellings divide their items alike.
fn same_classes<A: Ord + Copy, B: Ord + Copy>(a: &[A], b: &[B]) -> bool {
    let pairs = a.iter().zip(b).collect::<BTreeSet<_>>().len();
    a.len() == b.len() && pairs == BTreeSet::from_iter(a).len() && pairs == BTreeSet::from_iter(b).len()
}

async fn sum_parts(node: Node, (part, ports): (PartId, Vec<Port>)) -> (Option<u64>, Quality, u32) {
    let backbone = backbone(&node).await;
    let edges: Vec<_> = ports.iter().map(|&port| (part, port)).collect();
    let routes = backbone.route(&node, &[part], &edges).await;
    let sums = routes.aggregate(&node, [(part, u64::from(node.id()))], |a, b| a + b).await;
    (sums.of(part), backbone.quality(), backbone.height())
}

/// Checks the sums of the parts that `edges` connect, and returns the worst dilation and the backbone's height.
fn check_parts(graph: &Graph, edges: &BTreeSet<[Vertex; 2]>, label: &[usize]) -> (u32, u32) {
    let outputs = execute(graph, |v| ((label[v] as Id, 0), ports_in(graph, edges, v)), sum_parts);
    for v in graph.vertices() {
        let expected =
            graph.vertices().filter(|&u| label[u] == label[v]).map(|u| u64::from(u.number())).sum();
        assert_eq!(outputs[v].0, Some(expected));
    }
    (outputs.iter().map(|output| output.1.dilation).max().unwrap(), outputs[0].2)
}

#[test]
fn long_parts_get_shallow_trees() {
    // Eight long rows of a grid, under a binary tree that keeps the diameter small.
    let (rows, columns) = (8, 256);
    let cell = |row: u32, column: u32| Vertex::new(columns - 1 + row * columns + column);
    let along: Vec<_> = (0..rows)
        .flat_map(|row| (1..columns).map(move |column| [cell(row, column - 1), cell(row, column)]))
        .collect();
    let across =
        (1..rows).flat_map(|row| (0..columns).map(move |column| [cell(row - 1, column), cell(row, column)]));
    let above = (1..2 * columns - 1).map(|v| [Vertex::new((v - 1) / 2), Vertex::new(v)]);
    let edges: Vec<_> = along.iter().copied().chain(across).chain(above).collect();
    let graph = Graph::from_edges(cell(rows, 0).index(), &edges).unwrap().0;
    let along = BTreeSet::from_iter(along);
    let (dilation, height) =
        check_parts(&graph, &along, &kruskal(&graph, |u, v| along.contains(&[u, v]).then_some(0)).1);
    assert!(dilation <= 3 * height && 3 * height < columns / 2, "dilation {dilation}, height {height}");
}

async fn positions(node: &Node, tree: &impl TreeSums) -> Vec<u64> {
    tree.prefixes(node, |_| [1]).await.at.iter().map(|[count]| count - 1).collect()
}

async fn tree_facts(node: &Node, tree: &impl TreeSums) -> (Option<Id>, u64, u64) {
    let parent = tree.parent().map(|dart| node.neighbour(tree.ports()[dart]));
    let length = |dart: usize| u64::from(node.neighbour(tree.ports()[dart]));
    (parent, tree.subtree_sum(node, node.id().into()).await, tree.root_path_sum(node, length).await)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: proptest::test_runner::RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn election_leaves_one_breadth_first_tree(family in 0..99usize, n in 1..200usize, seed in 0..999u64) {
        let embedding = embedded(family, n, seed);
        let graph = embedding.graph();
        let trees = execute(graph, |_| (), |node: Node, ()| async move { Tree::elect(&node, &all_ports(&node)).await });
        let roots: Vec<Vertex> = graph.vertices().filter(|&v| trees[v].parent().is_none()).collect();
        prop_assert_eq!(roots.len(), 1);
        let flooded = execute(graph, |v| v == roots[0], |node: Node, is_root| async move { Tree::flood(&node, &all_ports(&node), is_root).await });
        let paths = root_paths(graph, roots[0], |v| (0..graph.degree(v)).collect());
        for (trees, v) in [&trees, &flooded].into_iter().flat_map(|trees| graph.vertices().map(move |v| (trees, v))) {
            prop_assert_eq!(trees[v].depth() as usize + 1, paths[v].len());
            for (port, &u) in graph.neighbours(v).iter().enumerate() {
                let is_child = trees[u].parent().is_some_and(|up| graph.neighbours(u)[up] == v);
                prop_assert_eq!(trees[v].children().contains(&port), is_child);
                prop_assert!(!is_child || trees[u].depth() == trees[v].depth() + 1);
            }
        }
    }

    #[test]
    fn aggregation_folds_each_part(family in 0..99usize, n in 1..200usize, seed in 0..999u64, cut in 2..30u64) {
        let embedding = embedded(family, n, seed);
        let weight = |u, v| Some(noise(seed, u, v)).filter(|noise| noise % cut != 0);
        let (forest, label) = kruskal(embedding.graph(), weight);
        check_parts(embedding.graph(), &forest, &label);
    }

    #[test]
    fn boruvka_finds_a_minimum_forest(family in 0..99usize, n in 1..120usize, seed in 0..999u64, spread in 1..9u64) {
        let embedding = embedded(family, n, seed);
        let graph = embedding.graph();
        let weight = |u, v| Some(noise(seed, u, v)).filter(|noise| noise % 5 != 0).map(|noise| noise / 5 % spread);
        let links = |v| graph.neighbours(v).iter().enumerate().filter_map(|(port, &u)| Some(Link::new(0, port, weight(u, v)?))).collect::<Vec<_>>();
        let outputs = execute(graph, links, |node: Node, links: Vec<Link>| async move {
            let forest = Forest::grow(&node, &backbone(&node).await, 1, links.clone()).await;
            (forest.leader(0), (0..links.len()).filter(|&link| forest.contains(link)).map(|link| node.neighbour(links[link].port)).collect::<Vec<_>>())
        });
        let (expected, label) = kruskal(graph, weight);
        prop_assert!(same_classes(&label, &outputs.iter().map(|output| output.0).collect::<Vec<_>>()));
        let chosen = |u: Vertex, v: Vertex| outputs[u].1.contains(&v.number());
        prop_assert!(graph.edges().all(|[u, v]| chosen(u, v) == chosen(v, u)));
        prop_assert!(same_classes(&label, &kruskal(graph, |u, v| chosen(u, v).then_some(0)).1));
        let measure = |edges: Vec<[Vertex; 2]>| (edges.len(), edges.iter().map(|&[u, v]| weight(u, v).unwrap()).sum::<u64>());
        prop_assert_eq!(measure(graph.edges().filter(|&[u, v]| chosen(u, v)).collect()), measure(expected.into_iter().collect()));
    }

    #[test]
    fn both_routings_root_and_sum_any_tree(family in 0..99usize, n in 1..120usize, seed in 0..999u64) {
        let embedding = embedded(family, n, seed);
        let graph = embedding.graph();
        let (tree, root) = (kruskal(graph, |u, v| Some(noise(seed, u, v))).0, Vertex::new(seed as u32 % graph.vertex_count() as u32));
        let outputs = execute(graph, |v| (ports_in(graph, &tree, v), v == root), |node: Node, (tree_ports, is_root): (Vec<Port>, bool)| async move {
            let (node, ports) = (&node, all_ports(&node));
            let backbone = backbone(node).await;
            let by_shortcuts = ByShortcuts::new(node, &backbone, &ports, &tree_ports, is_root).await;
            let flooded = Tree::flood(node, &tree_ports, is_root).await;
            [tree_facts(node, &by_shortcuts).await, tree_facts(node, &AlongTree::new(&ports, &flooded)).await]
        });
        let paths = root_paths(graph, root, |v| ports_in(graph, &tree, v));
        let sum = |vertices: &mut dyn Iterator<Item = Vertex>| vertices.map(|v| u64::from(v.number())).sum::<u64>();
        for v in graph.vertices() {
            let below = sum(&mut graph.vertices().filter(|&u| paths[u].contains(&v)));
            let above = sum(&mut paths[v].iter().copied().filter(|&u| u != root));
            prop_assert_eq!(outputs[v], [(paths[v].get(1).map(|up| up.number()), below, above); 2]);
        }
    }

    #[test]
    fn faces_know_their_corners(family in 0..99usize, n in 1..120usize, seed in 0..999u64) {
        let embedding = embedded(family, n, seed);
        let corners = execute(embedding.graph(), |_| (), |node: Node, ()| async move {
            let faces = Faces::find(&node, &backbone(&node).await, &all_ports(&node)).await;
            let lengths = faces.aggregate(&node, |_| Some(1usize), |a, b| a + b).await;
            node.ports().map(|corner| (faces.name(corner), lengths[corner])).collect::<Vec<_>>()
        }).concat();
        let faces = embedding.faces();
        let expected: Vec<_> = (0..corners.len() as u32).map(|dart| faces.left_of(Dart::new(dart))).collect();
        prop_assert!(same_classes(&expected, &corners.iter().map(|corner| corner.0).collect::<Vec<_>>()));
        prop_assert!(corners.iter().zip(expected).all(|(corner, face)| corner.1 == Some(faces.boundary(face).len())));
    }

    #[test]
    fn any_tree_names_the_faces_whenever_vertices_begin(family in 0..99usize, n in 1..200usize, seed in 0..999u64) {
        let embedding = embedded(family, n, seed);
        let graph = embedding.graph();
        let tree = kruskal(graph, |u, v| Some(noise(seed, u, v))).0;
        let input = |v| (ports_in(graph, &tree, v), noise(seed, v, v) % 50);
        let names = execute(graph, input, |node: Node, (tree_ports, delay): (Vec<Port>, u64)| async move {
            let tree = Tree::flood(&node, &tree_ports, node.id() == 0).await;
            node.sleep_until(node.round() + delay).await;
            let names = crate::flows::dual::face_names(&node, &tree).await;
            let heads = crate::exchange(&node, &all_ports(&node), |_| node.id()).await;
            assert!(node.ports().all(|port| heads[port] == node.neighbour(port)));
            names
        }).concat();
        let faces = embedding.faces();
        let expected: Vec<_> = (0..graph.dart_count() as u32).map(|dart| faces.left_of(Dart::new(dart))).collect();
        prop_assert!(same_classes(&expected, &names));
    }

    #[test]
    fn dual_subtrees_match_an_explicit_cotree(family in 0..99usize, n in 2..100usize, seed in 0..999u64) {
        let embedding = embedded(family, n, seed);
        let graph = embedding.graph();
        let tree = kruskal(graph, |u, v| Some(noise(seed, u, v))).0;
        let input = |v| (ports_in(graph, &tree, v), graph.dart_count() as u64);
        let anchors = execute(graph, input, |node: Node, (tree_ports, length): (Vec<Port>, u64)| async move {
            let (node, ports) = (&node, all_ports(&node));
            let (backbone, plane) = (backbone(node).await, Plane::real(&ports));
            let tree = ByShortcuts::new(node, &backbone, &ports, &tree_ports, false).await;
            let cotree = Cotree::new(node, &tree, &plane, &positions(node, &tree).await, length).await;
            cotree.sums(node, |_| [1]).await.subtree
        }).concat();

        let faces = embedding.faces();
        let ends = |dart| [graph.tail(dart), graph.head(dart)];
        let least = |face| faces.boundary(face).iter().copied().min_by_key(|&dart| ends(dart)).unwrap();
        let mut order = vec![(faces.iter().map(least).max_by_key(|&dart| ends(dart)).unwrap(), 0)];
        for next in 0..faces.count() {
            let anchor = order[next].0;
            let chords = embedding.face(anchor).filter(|&dart| !tree.contains(&ends(dart)) && !tree.contains(&ends(graph.twin(dart))));
            order.extend(chords.filter(|&dart| next == 0 || dart != anchor).map(|dart| (graph.twin(dart), next)));
        }
        let (mut sums, mut expected) = (vec![0; order.len()], vec![None; anchors.len()]);
        for (at, &(anchor, parent)) in order.iter().enumerate().rev() {
            let sum = sums[at] + embedding.face(anchor).count() as u64;
            (expected[anchor], sums[parent]) = (Some([sum]), sums[parent] + sum);
        }
        prop_assert_eq!(anchors, expected);
    }

    #[test]
    fn augmentation_is_simple_planar_and_biconnected(family in 0..99usize, n in 4..100usize, seed in 0..999u64, kept in 1..6u64) {
        let embedding = embedded(family, n, seed);
        let graph = embedding.graph();
        let tree = kruskal(graph, |u, v| Some(noise(seed, u, v))).0;
        let sparse: BTreeSet<_> = graph.edges().filter(|&[u, v]| tree.contains(&[u, v]) || noise(seed, u, v) % kept == 1).collect();
        let input = |v| (ports_in(graph, &sparse, v), ports_in(graph, &tree, v));
        let outputs = execute(graph, input, |node: Node, (ports, tree_ports): (Vec<Port>, Vec<Port>)| async move {
            let backbone = backbone(&node).await;
            let tree = ByShortcuts::new(&node, &backbone, &ports, &tree_ports, false).await;
            let plane = crate::augment::biconnect(&node, &tree, &positions(&node, &tree).await).await;
            let mut load = BTreeMap::new();
            plane.ends().for_each(|(port, _)| *load.entry(port).or_insert(0) += 1);
            (plane.exchange(&node, |_| node.id(), |_, _| ()).await, load.into_values().max())
        });
        prop_assert!(outputs.iter().all(|output| output.1 <= Some(9)));
        let offsets = (0..=outputs.len()).map(|v| outputs[..v].iter().map(|output| output.0.len() as u32).sum()).collect();
        let heads = outputs.iter().flat_map(|output| output.0.iter().copied().map(Vertex::new)).collect();
        let (augmented, repairs) = Graph::from_adjacency(offsets, heads).unwrap();
        prop_assert_eq!(repairs, plansep::Repairs::default());
        let embedded = plansep::embed(&augmented).unwrap();
        prop_assert_eq!(embedded.graph(), &augmented, "the lists are not clockwise");
        for cut in augmented.vertices() {
            let rest: Vec<Vertex> = augmented.vertices().filter(|&v| v != cut).collect();
            prop_assert_eq!(augmented.induced(&rest).unwrap().components().count, 1);
        }
    }
}
