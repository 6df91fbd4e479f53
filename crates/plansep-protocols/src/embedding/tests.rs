//! The protocol against the sequential test, with limits so low that small graphs take many phases.

use plansep::{Graph, Vertex};
use proptest::prelude::*;
use proptest::sample::Index;

use super::*;
use crate::tests::{embedded, execute, noise};

fn from_lists(lists: &[Vec<usize>]) -> Graph {
    let mut offsets = vec![0];
    for list in lists {
        offsets.push(offsets[offsets.len() - 1] + list.len() as u32);
    }
    Graph::from_adjacency(offsets, lists.iter().flatten().map(|&v| Vertex::new(v as u32)).collect())
        .unwrap()
        .0
}

fn left_right_test(lists: &[Vec<usize>]) -> Option<Vec<Vec<usize>>> {
    let graph = from_lists(lists);
    assert_eq!(graph.dart_count(), lists.iter().map(Vec::len).sum::<usize>(), "a leader's graph is simple");
    let graph = plansep::embed(&graph).ok()?.graph().clone();
    Some(graph.vertices().map(|v| graph.neighbours(v).iter().map(|u| u.index()).collect()).collect())
}

/// The largest component of these edges, numbered at random.
fn network(vertices: usize, edges: &[[usize; 2]], seed: u64) -> Graph {
    let mut name: Vec<Vertex> = (0..vertices as u32).map(Vertex::new).collect();
    name.sort_by_key(|&v| noise(seed, v, v));
    let edges: Vec<_> = edges.iter().map(|edge| edge.map(|v| name[v])).collect();
    let graph = Graph::from_edges(vertices, &edges).unwrap().0;
    graph.induced(&graph.components().largest()).unwrap()
}

fn check(graph: &Graph, limits: Limits) -> Result<(), TestCaseError> {
    let program = |node: Node, limits| async move {
        let ports = embed_within(&node, left_right_test, limits).await?;
        let neighbours: Vec<usize> = ports.iter().map(|&port| node.neighbour(port) as usize).collect();
        Some((neighbours, node.round()))
    };
    let outputs = execute(graph, |_| limits, program);
    let is_planar = plansep::is_planar(graph);
    prop_assert!(outputs.iter().all(|output| output.is_some() == is_planar));
    if is_planar {
        let (lists, last_rounds): (Vec<_>, Vec<_>) = outputs.into_iter().flatten().unzip();
        let drawn = from_lists(&lists);
        prop_assert!(plansep::is_embedded(&drawn));
        prop_assert!(graph.edges().all(|[u, v]| drawn.dart_between(u, v).is_some()));
        prop_assert!(last_rounds.iter().all(|&round| round == last_rounds[0]));
    }
    Ok(())
}

fn limits() -> impl Strategy<Value = Limits> {
    (1..5usize, 0..2u64).prop_map(|(tips, last_per_level)| Limits { tips, last_per_level })
}

/// Up to two edges more, between any vertices.
fn extra_edges() -> impl Strategy<Value = Vec<[Index; 2]>> {
    prop::collection::vec(any::<[Index; 2]>(), 0..3)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn families_with_edges_taken_and_added(family in 0..99usize, n in 1..120usize, seed: u64, lost in 0..4u64, extra in extra_edges(), limits in limits()) {
        let embedding = embedded(family, n, seed);
        let vertices = embedding.graph().vertex_count();
        let kept = embedding.graph().edges().filter(|&[u, v]| noise(seed, u, v) % 8 >= lost);
        let mut edges: Vec<_> = kept.map(|edge| edge.map(Vertex::index)).collect();
        edges.extend(extra.iter().map(|edge| edge.map(|end| end.index(vertices))));
        check(&network(vertices, &edges, seed), limits)?;
    }

    /// Chains of triangles and single edges between two hubs give long stand-ins with few targets.
    #[test]
    fn chains_between_two_hubs(links in prop::collection::vec((0..12u8, 0..4u8), 1..80), seed: u64, extra in extra_edges(), limits in limits()) {
        let (mut edges, mut vertices) = (Vec::new(), 3);
        for (shape, hubs) in links {
            let (last, next) = (vertices - 1, vertices);
            vertices += 1;
            match shape {
                0 => {}
                1..=3 => {
                    edges.extend([[last, next], [last, next + 1], [next, next + 1]]);
                    vertices += 1;
                }
                _ => edges.push([last, next]),
            }
            edges.extend((0..2).filter(|hub| hubs >> hub & 1 == 1).map(|hub| [hub, next]));
        }
        edges.extend(extra.iter().map(|edge| edge.map(|end| end.index(vertices))));
        check(&network(vertices, &edges, seed), limits)?;
    }

    #[test]
    fn small_random_graphs(edges in prop::collection::vec([0..12usize, 0..12usize], 8..30), seed: u64, limits in limits()) {
        check(&network(12, &edges, seed), limits)?;
    }
}
