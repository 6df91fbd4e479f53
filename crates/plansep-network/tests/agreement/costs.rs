//! Traces against the model, and rounds and messages against their bounds.

use std::collections::BTreeMap;

use plansep::generate::Family;
use plansep::{Embedding, Method, SeparateOptions, Separator, TreeChoice, Weights};
use plansep_network::{Engine, Message, Outcome, Routing};

use crate::inputs::{PROTOCOLS, Random, embedded, options};

fn run(
    engine: &mut Engine,
    embedding: &Embedding,
    options: &SeparateOptions,
    routing: Routing,
) -> Outcome<Separator> {
    engine.separate(embedding, &Weights::unit(embedding.graph().vertex_count()), options, routing).unwrap()
}

fn traced(
    embedding: &Embedding,
    options: &SeparateOptions,
    routing: Routing,
) -> (Outcome<Separator>, Vec<Message>) {
    let mut trace = Vec::new();
    let keep = |message| {
        trace.push(message);
        Ok(())
    };
    let outcome = run(&mut Engine::congest().with_trace(keep), embedding, options, routing);
    (outcome, trace)
}

#[test]
fn traces_obey_the_model_and_match_the_report() {
    let random = &mut Random::new(3);
    for &family in Family::ALL {
        let embedding = random.scrambled(embedded(family, 50).graph());
        let graph = embedding.graph();
        for (method, routing) in PROTOCOLS {
            let (Outcome { answer, report, .. }, trace) =
                traced(&embedding, &random.options(graph, None, method), routing);
            let mut load = BTreeMap::new();
            for message in &trace {
                assert!(graph.dart_between(message.from, message.to).is_some());
                assert!(message.bits > 0 && (1..=report.rounds).contains(&message.round));
                *load.entry((message.round, message.from, message.to)).or_insert(0) += message.bits;
            }
            let word = u64::from(graph.dart_count().ilog2() + 1).max(8);
            assert_eq!(load.values().max(), Some(&report.max_edge_bits));
            assert!(report.max_edge_bits <= report.bandwidth_bits && report.bandwidth_bits <= 8 * word);
            assert_eq!((trace.len() as u64, load.values().sum()), (report.messages, report.bits));
            let sums =
                report.phases.iter().fold([0; 3], |[r, m, b], p| [r + p.rounds, m + p.messages, b + p.bits]);
            assert_eq!(sums, [report.rounds, report.messages, report.bits]);

            // Backwards in time: the last round in which each vertex can still reach the separator.
            let mut deadline = vec![0; graph.vertex_count()];
            answer.vertices.iter().for_each(|&v| deadline[v] = u64::MAX);
            for &(round, from, to) in load.keys().rev() {
                if round < deadline[to] {
                    deadline[from] = deadline[from].max(round);
                }
            }
            assert!(!deadline.contains(&0), "{family:?}: the separator never heard from some vertex");
        }
    }
}

#[test]
fn a_breadth_first_path_costs_its_depth() {
    for &family in Family::ALL {
        let embedding = embedded(family, 1500);
        let found = run(&mut Engine::congest(), &embedding, &options(Method::Path, Some(700)), Routing::Auto);
        let (depth, report) = (found.answer.tree.unwrap().depth as u64, found.report);
        assert!(
            (depth..=12 * depth + 40).contains(&report.rounds),
            "{family:?} of depth {depth}: {report:?}"
        );
        assert!(report.messages <= 25 * embedding.graph().edge_count() as u64, "{family:?}: {report:?}");
        assert!(found.shortcuts.is_none());
    }
}

#[test]
fn the_papers_algorithm_costs_its_depth() {
    for &family in Family::ALL {
        let embedding = embedded(family, 600);
        let found =
            run(&mut Engine::congest(), &embedding, &options(Method::Paper, Some(300)), Routing::Auto);
        let depth = found.answer.tree.unwrap().depth as u64;
        assert!(found.report.rounds <= 40 * depth + 100, "{family:?} of depth {depth}: {:?}", found.report);
        assert!(found.shortcuts.is_none());
    }
}

/// The rim of a wheel is one part, and the hub another.
#[test]
fn a_long_part_costs_far_less_than_its_length() {
    let [small, large] = [300, 2400].map(|size| {
        let wheel = embedded(Family::Wheel, size);
        let (graph, weights) = (wheel.graph(), Weights::unit(wheel.graph().vertex_count()));
        let parts: Vec<u64> = graph.vertices().map(|v| u64::from(graph.degree(v) > 3)).collect();
        let mut options = options(Method::Path, None);
        let [auto, by_tree] = [Routing::Auto, Routing::Tree].map(|routing| {
            Engine::congest().separate_parts(&wheel, &weights, &parts, &options, routing).unwrap()
        });
        assert_eq!(auto.answer, by_tree.answer);

        let rim = &auto.answer[0];
        let parents = rim.members.iter().zip(&rim.separator.tree.as_ref().unwrap().parent);
        let edges = parents.map(|(&v, &up)| [v, rim.members[up]]).filter(|[v, up]| v != up);
        options.tree = TreeChoice::Edges(edges.collect());
        assert_eq!(auto.answer, plansep::separate_parts(&wheel, &weights, &parts, &options).unwrap());
        auto.report.rounds
    });
    assert!(large <= 3 * small, "{small} and {large} rounds");
}

#[test]
fn automatic_routing_takes_the_cheaper_route() {
    for (family, is_deep) in
        [(Family::Path, false), (Family::Apollonian, false), (Family::Delaunay, true), (Family::Wheel, true)]
    {
        let (embedding, mut options) = (embedded(family, 400), options(Method::Path, Some(0)));
        options.tree = TreeChoice::Dfs;
        let [auto, by_tree, by_shortcuts] = [Routing::Auto, Routing::Tree, Routing::Shortcuts]
            .map(|routing| run(&mut Engine::congest(), &embedding, &options, routing));
        assert_eq!(by_shortcuts.report.rounds < by_tree.report.rounds, is_deep, "{family:?}");
        assert_eq!(auto.shortcuts.is_some(), is_deep, "{family:?}");
    }
}

#[test]
fn election_is_cheap_on_a_numbered_grid() {
    let grid = embedded(Family::Grid, 80 * 80);
    let report = run(&mut Engine::congest(), &grid, &options(Method::Path, None), Routing::Auto).report;
    assert!(
        report.rounds <= 16 * 158 && report.messages <= 100 * grid.graph().edge_count() as u64,
        "{report:?}"
    );
}

#[test]
fn shortcuts_cost_far_less_than_the_depth() {
    for method in [Method::Path, Method::Paper] {
        let mut options = options(method, Some(0));
        options.tree = TreeChoice::Dfs;
        let [small, large] = [100, 1600].map(|size| {
            run(&mut Engine::congest(), &embedded(Family::Wheel, size), &options, Routing::Shortcuts)
        });
        assert!(large.answer.tree.unwrap().depth >= 15 * small.answer.tree.unwrap().depth);
        assert!(large.report.rounds <= 6 * small.report.rounds, "{:?} {:?}", small.report, large.report);
        assert!(large.shortcuts.is_some_and(|quality| quality.congestion > 0 && quality.dilation > 0));
    }
}

#[test]
fn runs_are_the_same_on_any_number_of_threads() {
    for (method, routing, size) in
        [(Method::Path, Routing::Tree, 20_000), (Method::Paper, Routing::Auto, 200)]
    {
        let embedding = embedded(Family::Delaunay, size);
        let [one, others @ ..] = [1, 2, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let (outcome, trace) = pool.install(|| traced(&embedding, &options(method, None), routing));
            (outcome.answer, outcome.report, trace)
        });
        assert!(others.iter().all(|other| *other == one));
    }
}
