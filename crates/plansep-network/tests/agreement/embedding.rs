//! The embedding that the vertices find, and a job that follows it.

use plansep::generate::Family;
use plansep::{Graph, Vertex};
use plansep_network::{Engine, Error, Message, ProtocolChoice};

use crate::inputs::{Random, embedded, from_edges};

fn sorted_edges(graph: &Graph) -> Vec<[Vertex; 2]> {
    let mut edges: Vec<_> = graph.edges().collect();
    edges.sort_unstable();
    edges
}

#[test]
fn both_protocols_agree_with_the_sequential_test() {
    let (mut random, mut rejected) = (Random::new(1), 0);
    for (&family, size) in Family::ALL.iter().flat_map(|family| [(family, 4), (family, 400)]) {
        let planar = random.scrambled(embedded(family, size).graph());
        let (vertices, mut edges) = (planar.graph().vertex_count(), sorted_edges(planar.graph()));
        for _ in 0..3 {
            let graph = Graph::from_edges(vertices, &edges).unwrap().0;
            for protocol in [ProtocolChoice::Separator, ProtocolChoice::Gather] {
                match Engine::congest().with_protocol(protocol).embed(&graph) {
                    Ok(found) => assert_eq!(sorted_edges(found.answer.graph()), sorted_edges(&graph)),
                    Err(Error::NotPlanar(run)) => {
                        assert!(!plansep::is_planar(&graph) && run.report.rounds > 0);
                        rejected += 1;
                    }
                    Err(other) => panic!("{family:?}: {other}"),
                }
            }
            edges.push([(); 2].map(|()| Vertex::new(random.below(vertices) as u32)));
        }
    }
    assert!(rejected > Family::ALL.len());
}

#[test]
fn the_least_networks_are_embedded_and_a_split_one_is_refused() {
    for graph in [from_edges(0, &[]), from_edges(1, &[]), from_edges(2, &[[0, 1]])] {
        assert_eq!(Engine::congest().embed(&graph).unwrap().answer.graph(), &graph);
    }
    let refusal = Engine::congest().embed(&from_edges(3, &[[0, 1]]));
    assert!(matches!(refusal, Err(Error::Disconnected { components: 2, .. })));
}

/// The pieces of a wheel are long, and those between two hubs are many.
#[test]
fn rounds_hardly_grow_at_a_fixed_diameter() {
    for family in [Family::Wheel, Family::TwoHubs] {
        let rounds = |size| Engine::congest().embed(embedded(family, size).graph()).unwrap().report.rounds;
        assert!(rounds(3200) < 3 * rounds(200), "{family:?}");
    }
}

#[test]
fn a_run_that_continues_another_counts_both() {
    let first = Engine::congest().embed(embedded(Family::Halin, 100).graph()).unwrap();
    let alone = Engine::congest().scc(&first.answer).unwrap().report;
    let mut rounds = Vec::new();
    let keep = |message: Message| {
        rounds.push(message.round);
        Ok(())
    };
    let both =
        Engine::congest().after(first.report.clone()).with_trace(keep).scc(&first.answer).unwrap().report;
    assert_eq!(both.rounds, first.report.rounds + alone.rounds);
    assert_eq!(both.messages, first.report.messages + alone.messages);
    assert_eq!(both.phases, [first.report.phases, alone.phases].concat());
    assert_eq!(rounds[0], first.report.rounds + 1);
}
