//! What solvers ask of `order` and `separate`: last vertices, unknowns, meshes and light separators.

use std::collections::BTreeSet;

use serde_json::json;

use super::{Folder, PATH};

/// The names in a file of `order -o FILE.csv`, first to last.
fn sequence(csv: &str) -> Vec<&str> {
    let mut rows: Vec<_> = csv.lines().skip(1).map(|row| row.rsplit_once(',').unwrap()).collect();
    rows.sort_by_key(|(_, position)| position.parse::<usize>().unwrap());
    rows.into_iter().map(|(name, _)| name.trim_matches('"')).collect()
}

#[test]
fn the_last_vertices_come_last_in_their_order() {
    let graph = "from,to\nOld Mill,inn\ninn,ford\nford,New Quay\nNew Quay,id\nx,y\n";
    for (list, flags, last) in [
        ("New Quay\nOld Mill\n", "", &["New Quay", "Old Mill"][..]),
        ("# the interface\nvertex\n\n\"Old Mill\"\r\nford\n", "", &["Old Mill", "ford"]),
        ("id\nx\ninn\n", " --largest-component", &["id", "inn"]),
    ] {
        let folder = Folder::with(&[("g.csv", graph), ("last", list)]);
        folder.run(&format!("order g.csv --last last -o o.csv{flags}"), 0);
        assert!(sequence(&folder.text("o.csv")).ends_with(last), "{list}");
    }
}

#[test]
fn bad_side_files_are_refused_with_their_cause() {
    for (flags, text, says) in [
        ("--last f", "a\nb\na\n", "f, line 3: vertex \"a\" is listed twice"),
        ("--last f", "z\n", "f, line 1: expected a vertex of the graph, found \"z\""),
        ("--last f", "a b\n", "found \"a b\""),
        ("--last f -o f", "a\n", "would be overwritten"),
        ("--weights f", "1\n2.0\n1.5\n1\n1\n", "f: vertex c has a weight that is no whole number"),
        ("--weights f", "1\n1\n1\n1\n4294967295\n", "unknowns are more than the limit"),
    ] {
        let [_, error] = Folder::with(&[("g", PATH), ("f", text)]).run(&format!("order g {flags}"), 2);
        assert!(error.contains(says), "{error}");
    }
}

#[test]
fn weights_count_as_unknowns_only_on_request() {
    let folder = Folder::with(&[("g.graph", "3 3 10\n2 2 3\n3 1 3\n4 1 2\n"), ("w", "0\n2.0\n2\n")]);
    for (flags, n) in [("", 3), (" --weight-attribute 1", 9), (" --weights w", 5)] {
        // The matrix is dense, whatever the order.
        let report = folder.json(&format!("order g.graph{flags}"));
        assert_eq!([&report["nonzeros"], &report["height"]], [n * (n - 1) / 2, n]);
        assert_eq!(report["mean_search_space"], f64::from(n * n - 1) / 6.0);
        assert_eq!(report["unknowns"], json!((n > 3).then_some(n)));
    }
    assert!(folder.run("order g.graph --weights w", 0)[1].contains("0 counts as one unknown"));
}

#[test]
fn the_aim_height_cuts_a_path() {
    let folder = Folder::with(&[]);
    folder.run("generate path 2000 -o g", 0);
    assert_eq!(folder.json("order g")["nonzeros"], 1999);
    assert!(folder.json("order g --aim height")["height"].as_u64().unwrap() <= 22);
}

#[test]
fn a_mesh_is_ordered_for_its_matrix_and_described_by_its_sides() {
    let points: String = (0..6).map(|v| format!("v {v} {} 0\n", v * v)).collect();
    let folder = Folder::with(&[("m.obj", &format!("{points}f 1 2 3 4 5 6\n"))]);
    let report = folder.json("order m.obj --strict --td t --plot p.svg");
    assert_eq!(
        [&report["edges"], &report["nonzeros"], &report["planar"]],
        [&json!(6), &json!(15), &json!(true)]
    );
    assert!(folder.text("t").contains("s td 1 6 6"));
    let [_, notes] = folder.run("order m.obj", 0);
    assert!(notes.contains("stiffness matrix") && !notes.contains("not planar"));
    assert!(!folder.run("separate m.obj", 0)[1].contains("stiffness"));
}

#[test]
fn a_light_separator_avoids_the_heavy_waist() {
    // Two paths of 20 vertices, tied by rungs, but for a single heavy vertex in the middle.
    let name = |row: usize, column: usize| {
        if column == 10 { "waist".to_owned() } else { format!("v{row}_{column}") }
    };
    let (mut edges, mut names) = (String::new(), BTreeSet::new());
    for column in 0..20 {
        edges.extend((0..2).map(|row| format!("{} {}\n", name(row, column), name(row, column + 1))));
        edges += &format!("{} {}\n", name(0, column), name(1, column));
        names.extend([0, 1].into_iter().flat_map(|row| [name(row, column), name(row, column + 1)]));
    }
    let weight = |name: &String| format!("{name} {}\n", if name == "waist" { "12.5" } else { "1" });
    let folder = Folder::with(&[("g", &edges), ("w", &names.iter().map(weight).collect::<String>())]);
    let short = folder.json("separate g --weights w");
    assert_eq!([&short["separator"], &short["separator_weight"]], [&json!(["waist"]), &json!(12.5)]);
    assert_eq!(folder.json("separate g --weights w --minimise weight")["separator_weight"], 2);
    let [_, error] = folder.run("separate g --method path --minimise weight", 2);
    assert!(error.contains("--minimise applies to --method small, not path"));
}
