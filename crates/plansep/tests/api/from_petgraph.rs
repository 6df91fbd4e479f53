//! Converted graphs against petgraph's own algorithms.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hash::Hash;

use petgraph::algo::{dijkstra, ford_fulkerson, has_path_connecting, tarjan_scc};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::graphmap::GraphMap;
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{
    EdgeRef, GraphProp, IntoEdges, IntoNodeIdentifiers, NodeFiltered, NodeIndexable, Reversed, Visitable,
};
use petgraph::{Directed, EdgeType, Undirected};
use plansep::paths::{self, Parallel};
use plansep::{Error, SeparateOptions, Side, Weights, flows, from_petgraph};

use crate::inputs::{Random, edges, for_random};

/// With loops and parallel edges.
fn multigraph<D: EdgeType>(n: usize, random: &mut Random) -> petgraph::Graph<(), i64, D> {
    let mut graph = petgraph::Graph::default();
    let nodes: Vec<_> = (0..n).map(|_| graph.add_node(())).collect();
    for _ in 0..2 * n {
        graph.add_edge(random.pick(&nodes), random.pick(&nodes), random.below(20) as i64);
    }
    graph
}

fn check<G>(source: G)
where
    G: IntoNodeIdentifiers + IntoEdges<EdgeWeight = i64> + NodeIndexable + GraphProp + Visitable,
    G::NodeId: Ord + Hash + Debug,
{
    let (graph, nodes) = from_petgraph::graph(source).unwrap();
    let sorted = |[u, v]: [G::NodeId; 2]| [u.min(v), u.max(v)];
    let proper = source.edge_references().filter(|edge| edge.source() != edge.target());
    assert_eq!(nodes.as_slice(), Vec::from_iter(BTreeSet::from_iter(source.node_identifiers())));
    assert_eq!(
        BTreeSet::from_iter(graph.edges().map(|edge| edge.map(|v| nodes.node(v)))),
        proper.map(|edge| sorted([edge.source(), edge.target()])).collect()
    );

    let (digraph, same) = from_petgraph::digraph(source, Parallel::Shortest, |edge| *edge.weight()).unwrap();
    assert_eq!((digraph.graph(), &same), (&graph, &nodes));
    for start in source.node_identifiers() {
        let ours = paths::sssp(&digraph, nodes.vertex(start).unwrap()).unwrap().distance;
        let theirs = dijkstra(source, start, None, |edge| *edge.weight());
        assert_eq!(ours, Vec::from_iter(nodes.as_slice().iter().map(|node| theirs.get(node).copied())));
    }
    let (ours, theirs) = (paths::scc(&digraph), tarjan_scc(source));
    assert_eq!(ours.count, theirs.len());
    for component in theirs {
        let number = ours.of[nodes.vertex(component[0]).unwrap()];
        let members = ours.members(number).into_iter().map(|v| nodes.node(v));
        assert_eq!(BTreeSet::from_iter(members), BTreeSet::from_iter(component));
    }
}

fn check_every_container<D: EdgeType>(n: usize, random: &mut Random) {
    let plain = multigraph::<D>(n, random);
    check(&plain);
    check(&NodeFiltered::from_fn(&plain, |node| node.index() % 4 != 1));

    let key = |node: NodeIndex| 1000 - 7 * node.index() as i32;
    let keyed = plain.edge_references().map(|edge| (key(edge.source()), key(edge.target()), *edge.weight()));
    let map = GraphMap::<_, _, D>::from_edges(keyed);
    check(&map);
    assert_eq!(from_petgraph::graph(&map).unwrap().1.vertex(1001), None);

    let mut stable = StableGraph::from(plain);
    stable.retain_nodes(|_, node| node.index() % 3 != 0);
    check(&stable);
    assert_eq!(from_petgraph::graph(&stable).unwrap().1.vertex(NodeIndex::new(0)), None);
}

#[test]
fn every_container_gives_petgraphs_distances_and_components() {
    for_random(100, 30, |n, random| {
        check_every_container::<Directed>(n, random);
        check_every_container::<Undirected>(n, random);
        check(Reversed(&multigraph::<Directed>(n, random)));
    });
}

#[test]
fn capacities_give_petgraphs_maximum_flow() {
    for_random(100, 20, |n, random| {
        let source = multigraph::<Directed>(n + 2, random).map(|_, _| (), |_, &capacity| capacity as u32);
        let (network, nodes) =
            from_petgraph::digraph(&source, Parallel::Sum, |edge| (*edge.weight()).into()).unwrap();
        let ends = [0, n + 1].map(NodeIndex::new);
        let [from, to] = ends.map(|node| nodes.vertex(node).unwrap());
        let expected = ford_fulkerson(&source, ends[0], ends[1]).0;
        assert_eq!(flows::maximum_flow(&network, from, to).unwrap().value, expected.into());
    });
}

#[test]
fn a_separator_parts_the_original_graph() {
    for_random(40, 60, |size, random| {
        let planar = edges(&random.planar(size));
        let mut source = StableGraph::<(), (), Undirected>::from_edges(
            planar.iter().map(|&[u, v]| (2 * u as u32, 2 * v as u32)),
        );
        source.retain_nodes(|_, node| node.index() % 2 == 0);
        let (graph, nodes) = from_petgraph::graph(&source).unwrap();
        let weights = Weights::unit(source.node_count());
        let sides = plansep::separate(&graph, &weights, &SeparateOptions::default()).unwrap().sides;
        let side = |node| sides[nodes.vertex(node).unwrap()];
        source.retain_nodes(|_, node| side(node) != Side::Separator);
        for u in source.node_indices() {
            let reached = source.node_indices().filter(|&v| has_path_connecting(&source, u, v, None));
            let reached: Vec<_> = reached.map(side).collect();
            assert!(reached.iter().all(|&other| other == side(u)) && 3 * reached.len() <= 2 * sides.len());
        }
    });
}

#[test]
fn lengths_that_overflow_are_refused() {
    let source = DiGraph::<(), i64>::from_edges([(0, 1, i64::MAX)]);
    let converted = from_petgraph::digraph(&source, Parallel::Shortest, |edge| *edge.weight());
    assert_eq!(converted, Err(Error::Overflow("lengths")));
}
