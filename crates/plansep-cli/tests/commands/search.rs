//! The method `small` and the order: their routes, and the planarity test beside the search.

use std::collections::BTreeSet;

use plansep::generate::{Family, generate};
use plansep::{SeparateOptions, Weights};
use serde_json::{Value, json};

use super::{Folder, PATH};

/// The complete graph on five vertices, in graph6.
const K5: &str = "D~{\n";

fn route(answer: &Value) -> Vec<&str> {
    answer["route"].as_array().unwrap().iter().map(|step| step.as_str().unwrap()).collect()
}

#[test]
fn the_answer_is_that_of_the_library() {
    let folder = Folder::with(&[]);
    folder.run("generate delaunay 3000 --seed 1 -o g", 0);
    let graph = generate(Family::Delaunay, 3000, 1).unwrap().graph;
    let expected = plansep::separate(&graph, &Weights::unit(3000), &SeparateOptions::default()).unwrap();
    let names: Vec<_> = expected.vertices.iter().map(|v| v.number() + 1).collect();
    for flags in ["--threads 1", "--threads 2", "--strict"] {
        let found = folder.json(&format!("separate g {flags}"));
        assert_eq!(found["separator"], json!(names), "{flags}");
        assert_eq!(route(&found), expected.route.steps().collect::<Vec<_>>());
        assert!(found.get("planar").is_none());
    }
    let [summary, _] = folder.run("separate g --plot p.svg", 0);
    assert!(summary.contains(&format!("\nroute: {}\n", expected.route)), "{summary}");
    assert!(folder.text("p.svg").contains("Drawn from the embedding"));
}

#[test]
fn a_graph_that_is_not_planar_gets_a_note_or_a_refusal() {
    let folder = Folder::with(&[("k5.g6", K5)]);
    assert_eq!(folder.json("separate k5.g6")["planar"], false);
    assert!(folder.run("separate k5.g6", 0)[1].contains("not planar"));
    let refusal: Value = serde_json::from_str(&folder.run("separate k5.g6 --strict --json", 3)[0]).unwrap();
    assert_eq!(refusal["witness"].as_array().unwrap().len(), 10);
    assert!(refusal.get("separator").is_none());
}

#[test]
fn the_timings_have_the_search_and_the_planarity_test() {
    let timings = &Folder::with(&[("g", PATH)]).json("separate g --timings --threads 1")["timings"];
    let timings = timings.as_object().unwrap();
    assert!(timings.keys().eq(["read", "embed", "compute", "write"]));
    assert!(timings.values().all(|seconds| seconds.as_f64().unwrap() > 0.0));
}

#[test]
fn the_route_of_parts_has_the_steps_of_each() {
    let parts: String = (0..400).map(|v| format!("{}\n", v / 390)).collect();
    let folder = Folder::with(&[("parts", &parts)]);
    folder.run("generate grid 400 -o g", 0);
    let found = folder.json("separate g --parts parts");
    let of_parts: BTreeSet<_> = found["parts"].as_array().unwrap().iter().flat_map(route).collect();
    let mut of_all = route(&found);
    of_all.sort_unstable();
    assert!(!of_all.is_empty() && of_all.into_iter().eq(of_parts));
}

#[test]
fn an_order_has_a_route_and_a_tree_method_has_none() {
    let folder = Folder::with(&[("g", PATH)]);
    assert_eq!(route(&folder.json("order g")), ["low degrees"]);
    assert!(folder.run("order g", 0)[0].ends_with("\nroute: low degrees\n"));
    assert!(folder.json("separate g --method path").get("route").is_none());
}
