//! The baselines against the oracle and the local engine, and their rounds against what they should cost.

use plansep::generate::Family;
use plansep::paths;
use plansep::{Method, Vertex, Weights};
use plansep_network::{Engine, Error, ProtocolChoice, Routing};

use crate::applications::{Case, for_cases, graphs};
use crate::inputs::{Random, embedded, options};
use crate::oracle::{check_decomposition, check_dfs};

const BASELINES: [ProtocolChoice; 2] = [ProtocolChoice::Gather, ProtocolChoice::Textbook];

fn gathering() -> Engine<'static> {
    Engine::congest().with_protocol(ProtocolChoice::Gather)
}

#[test]
fn both_find_shortest_paths_or_a_negative_cycle() {
    for_cases(11, |case @ &Case { embedding, ref digraph, ref matrix, source }| {
        let reached = &matrix.reaches()[source];
        let reached: Vec<_> = embedding.graph().vertices().filter(|&v| reached[v]).collect();
        for protocol in BASELINES {
            let (mut engine, net) = (Engine::congest().with_protocol(protocol), (embedding, digraph));
            for tree in case.answers(paths::sssp(digraph, source), engine.sssp(net, source)) {
                case.check_tree(&tree);
            }
            let found = engine.reach(net, source).unwrap();
            assert_eq!((&found.answer, found.protocol), (&reached, protocol));
        }
    });
}

#[test]
fn gathering_gives_labels_components_and_cycles() {
    for_cases(12, |case @ &Case { embedding, ref digraph, ref matrix, .. }| {
        let (net, reaches) = ((embedding, digraph), matrix.reaches());
        for labels in case.answers(paths::distance_labels(digraph), gathering().distance_labels(net)) {
            let known = matrix.distances().unwrap();
            assert!(case.pairs().all(|(u, v)| labels.distance(u, v) == known[u][v]));
        }
        let labels = gathering().reach_labels(net).unwrap().answer;
        assert!(case.pairs().all(|(u, v)| labels.reaches(u, v) == reaches[u][v]));
        assert_eq!(gathering().scc(net).unwrap().answer.of, paths::scc(digraph).of);
        if let [local, found] = &case.answers(paths::girth(digraph), gathering().girth(net))[..] {
            let weight = local.as_ref().map(|cycle| cycle.weight);
            assert_eq!(found.as_ref().map(|cycle| cycle.weight), weight);
            assert_eq!(found.as_ref().map(|cycle| matrix.cycle(&cycle.vertices)), weight);
        }
    });
}

#[test]
fn trees_and_bags_meet_their_definitions() {
    let random = &mut Random::new(13);
    for embedding in graphs(random, 120) {
        let graph = embedding.graph();
        let root = Vertex::new(random.below(graph.vertex_count()) as u32);
        for protocol in BASELINES {
            let found = Engine::congest().with_protocol(protocol).dfs(&embedding, root).unwrap();
            check_dfs(graph, root, &found.answer);
        }
        let bags = gathering().decompose(&embedding).unwrap().answer;
        check_decomposition(graph, &bags);
    }
}

#[test]
fn gathering_gives_the_local_separator() {
    let random = &mut Random::new(14);
    for embedding in graphs(random, 100) {
        let graph = embedding.graph();
        let (weights, parts) = (random.weights(graph.vertex_count()), random.parts(graph));
        for method in [Method::Path, Method::Paper, Method::Tripod] {
            let whole = random.options(graph, None, method);
            let found = gathering().separate(&embedding, &weights, &whole, Routing::Auto).unwrap();
            assert_eq!(found.answer, plansep::separate(&embedding, &weights, &whole).unwrap());

            let each = random.options(graph, Some(&parts), method);
            let found =
                gathering().separate_parts(&embedding, &weights, &parts, &each, Routing::Auto).unwrap();
            assert_eq!(found.answer, plansep::separate_parts(&embedding, &weights, &parts, &each).unwrap());
        }
        let local = plansep::separate(&embedding, &weights, &options(Method::Path, None)).unwrap();
        assert_eq!(
            Engine::congest().separate_by_gathering(&embedding, &weights).unwrap().answer,
            local.sides
        );
    }
}

#[test]
fn the_hub_of_a_wheel_leads() {
    let random = &mut Random::new(15);
    for _ in 0..3 {
        let wheel = random.scrambled(embedded(Family::Wheel, 2000).graph());
        let report = gathering().scc(&wheel).unwrap().report;
        assert!(report.rounds <= 50, "{report:?}");
    }
}

#[test]
fn gathering_fills_the_bandwidth() {
    let path = embedded(Family::Path, 400);
    let report = Engine::congest().separate_by_gathering(&path, &Weights::unit(400)).unwrap().report;
    let gather = report.phases.iter().find(|phase| phase.name == "gather").unwrap();
    assert!(gather.bits >= gather.messages * report.bandwidth_bits * 3 / 4, "{report:?}");
    assert!(report.rounds <= 8 * 400, "{report:?}");
}

#[test]
fn a_job_without_a_textbook_protocol_is_refused() {
    let (grid, mut engine) =
        (embedded(Family::Grid, 9), Engine::congest().with_protocol(ProtocolChoice::Textbook));
    let separated = engine.separate(&grid, &Weights::unit(9), &options(Method::Path, None), Routing::Auto);
    assert!(matches!(separated, Err(Error::NoSuchProtocol(ProtocolChoice::Textbook))));
    assert!(matches!(engine.decompose(&grid), Err(Error::NoSuchProtocol(ProtocolChoice::Textbook))));
}
