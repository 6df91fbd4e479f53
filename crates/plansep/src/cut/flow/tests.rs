//! The flows against a search through all sets of vertices.

use proptest::prelude::*;

use super::network::Network;
use super::*;
use crate::Graph;

const MOST_VERTICES: usize = 11;

/// A graph, and for each vertex a cost and a role: 0 for a source, 1 for a sink, and more for neither.
fn instances() -> impl Strategy<Value = (Graph, Vec<u32>, Vec<usize>)> {
    let cost = prop_oneof![Just(1u32), 0..4u32, 0..1000u32];
    (2..=MOST_VERTICES).prop_flat_map(move |n| {
        let edges = prop::collection::vec([0..n as u32, 0..n as u32], 0..3 * n);
        let graph = edges.prop_map(move |edges| {
            let edges: Vec<_> = edges.into_iter().map(|ends| ends.map(Vertex)).collect();
            Graph::from_edges(n, &edges).unwrap().0
        });
        (graph, prop::collection::vec(cost.clone(), n), prop::collection::vec(0..5usize, n))
    })
}

fn terminals(graph: &Graph, roles: &[usize]) -> [Vec<Vertex>; 2] {
    [0, 1].map(|role| graph.vertices().filter(|&v| roles[v] == role).collect())
}

/// The least cost of a set that meets every path from a source to a sink.
fn cheapest_cut(graph: &Graph, costs: &[u32], [sources, sinks]: &[Vec<Vertex>; 2]) -> u32 {
    let has = |set: u32, v: Vertex| set >> v.0 & 1 == 1;
    let separates = |&set: &u32| {
        let starts = sources.iter().filter(|&&v| !has(set, v));
        let mut reached = starts.flat_map(|&v| graph.reachable(v, |dart| !has(set, graph.head(dart))));
        !reached.any(|v| sinks.contains(&v))
    };
    let cost = |set: u32| graph.vertices().filter(|&v| has(set, v)).map(|v| costs[v]).sum();
    (0..1 << graph.vertex_count()).filter(separates).map(cost).min().unwrap()
}

fn seeded() -> ProptestConfig {
    let rng_seed = prop::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases: 400, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn both_ends_show_a_cheapest_cut((graph, costs, roles) in instances()) {
        let ends = terminals(&graph, &roles);
        let mut flow = Flow::between(VertexNetwork::new(graph.rows(), |v| costs[v]), [&ends[0], &ends[1]]);
        prop_assert!(flow.maximise(End::Source, u32::MAX, usize::MAX));
        prop_assert_eq!(flow.value, cheapest_cut(&graph, &costs, &ends));
        for end in End::BOTH {
            let holds = |node| flow.reaches[end as usize].holds(node);
            let cut = graph.vertices().filter(|&v| holds(VertexNetwork::near(v, end)) && !holds(VertexNetwork::far(v, end)));
            prop_assert_eq!(cut.map(|v| costs[v]).sum::<u32>(), flow.value);
        }
    }

    #[test]
    fn a_flow_through_edges_is_as_great_as_the_lightest_edge_cut((graph, costs, roles) in instances()) {
        let ends = terminals(&graph, &roles);
        let weight = |[u, v]: [Vertex; 2]| costs[u] ^ costs[v];
        let capacities: Vec<u32> = graph.vertices().flat_map(|u| graph.neighbours(u).iter().map(move |&v| [u, v])).map(weight).collect();
        let mut flow = Flow::between(EdgeNetwork::new(graph.rows(), &capacities), [&ends[0], &ends[1]]);
        prop_assert!(flow.maximise(End::Source, u32::MAX, usize::MAX));
        let side = |set: u32, v: Vertex| (set >> v.0 & 1) as usize;
        let separates = |&set: &u32| graph.vertices().all(|v| roles[v] > 1 || roles[v] == side(set, v));
        let cut = |set| graph.edges().filter(|&[u, v]| side(set, u) != side(set, v)).map(weight).sum::<u32>();
        prop_assert_eq!(Some(flow.value), (0..1 << graph.vertex_count()).filter(separates).map(cut).min());
    }

    #[test]
    fn a_new_terminal_leaves_a_maximum_flow((graph, costs, roles) in instances(), end in 0..2usize) {
        let (end, mut ends) = (End::BOTH[end], terminals(&graph, &roles));
        let mut flow = Flow::between(VertexNetwork::new(graph.rows(), |v| costs[v]), [&ends[0], &ends[1]]);
        flow.maximise(End::Source, u32::MAX, usize::MAX);
        for v in graph.vertices().filter(|&v| roles[v] > 1) {
            let (reach, node) = (&mut flow.reaches[end as usize], VertexNetwork::near(v, end));
            ends[end as usize].push(v);
            if !reach.holds(node) {
                reach.close();
                reach.add_terminal(node);
                flow.maximise(end, u32::MAX, usize::MAX);
            }
            prop_assert_eq!(flow.value, cheapest_cut(&graph, &costs, &ends));
        }
    }

    #[test]
    fn there_are_as_many_disjoint_paths_as_a_cut_has_vertices((graph, _, roles) in instances()) {
        let ends = terminals(&graph, &roles);
        let paths = disjoint_paths(graph.rows(), &ends[0], &ends[1], u32::MAX);
        prop_assert_eq!(paths.len() as u32, cheapest_cut(&graph, &[1; MOST_VERTICES], &ends));
        for path in &paths {
            prop_assert!(ends[0].contains(&path[0]) && ends[1].contains(&path[path.len() - 1]));
            prop_assert!(path.windows(2).all(|step| graph.neighbours(step[0]).contains(&step[1])));
        }
        let all = paths.concat();
        prop_assert!(graph.vertices().all(|v| all.iter().filter(|&&u| u == v).count() <= 1));
    }

    #[test]
    fn refining_keeps_a_cut_sound_and_never_makes_it_worse((graph, costs, roles) in instances(), percent in 50..90u64) {
        let loads: Vec<u64> = roles.iter().map(|&role| role as u64).collect();
        let graph = Weighted { rows: graph.rows(), loads: Some(&loads), costs: Some(&costs) };
        let goal = Goal::cheapest(graph.total_load(), [graph.total_load() * percent / 100; 2]);
        let mut cut = Cut::new(graph, vec![Side::First; loads.len()]);
        cut.enforce_limits(graph, goal);
        let before = cut.rating(goal);
        refine(graph, goal, &mut cut, WHOLE, Rating::WORST, &Log::default());
        prop_assert!(cut.is_sound(graph) && cut.rating(goal) <= before);
    }
}

const WHOLE: Flows = Flows { width: 0.0, shares: [1.0; 2], moves: 1, ..Flows::NONE };

/// A strip of height 5, with a neck of 1 vertex at column 7 and one of 3 at column 10. The first is the minimum cut.
#[test]
fn a_cut_grows_to_the_cheapest_neck_that_keeps_the_limits() {
    let height =
        |column: u32| [(7, 1), (10, 3)].into_iter().find(|neck| neck.0 == column).map_or(5, |neck| neck.1);
    let cells: Vec<_> =
        (0..20).flat_map(|column| (0..height(column)).map(move |row| (column, row))).collect();
    let touch = |a: (u32, u32), b: (u32, u32)| a.0.abs_diff(b.0) == 1 || a.0 == b.0 && a.1.abs_diff(b.1) == 1;
    let pairs = (0..cells.len()).flat_map(|u| (0..u).map(move |v| [u, v]));
    let edges: Vec<_> = pairs
        .filter(|&[u, v]| touch(cells[u], cells[v]))
        .map(|ends| ends.map(|v| Vertex(v as u32)))
        .collect();
    let strip = Graph::from_edges(cells.len(), &edges).unwrap().0;
    let graph = Weighted::unit(strip.rows());
    for (percent, cheapest) in [(50, 3), (65, 1)] {
        let goal = Goal::cheapest(94, [94 * percent / 100; 2]);
        let column: Vec<_> = strip.vertices().filter(|&v| cells[v].0 == 9).collect();
        let mut cut = Cut::around(graph, &column, goal);
        refine(graph, goal, &mut cut, WHOLE, Rating::WORST, &Log::default());
        assert!(cut.cost == cheapest && cut.rating(goal).keeps_limits(), "{percent}: {}", cut.cost);
    }
}
