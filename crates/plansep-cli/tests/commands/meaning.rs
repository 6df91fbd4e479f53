//! What files mean to the commands. plansep-io tests the rules at large.

use serde_json::json;

use crate::Folder;

const ENGINES: [&str; 3] = ["--engine local", "--engine congest", "--engine timely --processes 2"];

#[test]
fn every_engine_takes_capacities_and_knows_unlimited_ones() {
    let folder = Folder::with(&[("g.csv", "u,v,length,capacity\ns,a,900,\na,t,700,5\ns,t,2000,4.5\n")]);
    for engine in ENGINES {
        let flow = folder.json(&format!("maxflow g.csv --source s --sink t {engine}"));
        assert_eq!(
            (flow["value"].to_string(), &flow["capacity_attribute"]),
            ("9.5".into(), &json!("capacity"))
        );
        assert!(
            folder.run(&format!("maxflow g.csv --source s --sink a {engine}"), 3)[1].contains("unlimited")
        );
        assert_eq!(folder.json(&format!("mincut g.csv {engine}"))["value"].to_string(), "9.5");
        assert_eq!(folder.json(&format!("sssp g.csv --source s {engine}"))["max_distance"], 1600);
    }
    assert_eq!(folder.json("maxflow g.csv --source s --sink t --capacity length")["value"], 2700);
}

#[test]
fn every_engine_rounds_alike() {
    let value = |v: u32| f64::from(v).sqrt() * 10f64.powi(v as i32 % 7 - 3);
    let edges: String = (1..=40).map(|v| format!("{v} {} {}\n", v % 40 + 1, value(v))).collect();
    let rows: String =
        (1..=40).map(|v| format!("{} {} {}\n", value(v), (v + 38) % 40 + 1, v % 40 + 1)).collect();
    let folder = Folder::with(&[("g.edges", &edges), ("g.graph", &format!("40 40 010\n{rows}"))]);
    let total: f64 = (1..=40).map(value).sum();
    for (job, key, expected) in [
        ("girth g.edges", "weight", total),
        ("maxflow g.edges --source 1 --sink 2", "value", value(1) + value(7)),
        ("separate g.graph --method path", "total_weight", total),
        ("separate g.graph --method paper", "total_weight", total),
    ] {
        let found = ENGINES.map(|engine| folder.json(&format!("{job} {engine}"))[key].clone());
        assert!(found.iter().all(|one| *one == found[0]), "{job}: {found:?}");
        assert!((found[0].as_f64().unwrap() / expected - 1.0).abs() < 1e-9, "{job}: {}", found[0]);
        for engine in ENGINES {
            assert!(folder.run(&format!("{job} {engine}"), 0)[1].contains("rounded"));
            assert!(folder.run(&format!("{job} {engine} --exact"), 2)[1].contains("--exact"));
        }
    }
    folder.run("dfs g.graph --root 1 --exact", 0);
}

#[test]
fn names_come_from_labels_and_tables() {
    let graph = r#"graph [ node [ id 0 label "mill" ] node [ id 1 label "inn" ] node [ id 2 label "ford" ]
        edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]"#;
    let folder =
        Folder::with(&[("g.gml", graph), ("people.csv", "AREA,PLACE,POP\n7,ford,1\n7,mill,2\n8,inn,4\n")]);
    assert_eq!(folder.json("reach g.gml --source ford")["reached"], 3);
    let cut = folder.json(
        "separate g.gml --name-attribute label --weights people.csv --weight-attribute POP --balance 0.5",
    );
    assert_eq!((&cut["separator"], &cut["total_weight"]), (&json!(["inn"]), &json!(7)));
    folder.run("order g.gml --name-attribute label -o order.csv", 0);
    assert!(folder.text("order.csv").starts_with("vertex,position\n\"mill\","));
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let name = "\"\u{1b}[2J\u{9b}\u{7f}\nb\"";
    let folder = Folder::with(&[("g.csv", &format!("u,v,cost\na,{name},-1\n{name},c,1\n"))]);
    for (job, code) in
        [("separate --balance 0.5", 0), ("separate --balance 0.5 --json", 0), ("girth", 3), ("scc -o -", 0)]
    {
        let printed = folder.run(&format!("{job} g.csv"), code).concat();
        assert!(printed.contains("[2J") && !printed.contains("\nb"), "{printed:?}");
        assert!(!printed.contains(|letter: char| letter.is_control() && letter != '\n'), "{printed:?}");
    }
}
