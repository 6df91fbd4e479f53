//! `plansep partition`. Cuts are pinned only where one answer is plainly the best.

use std::collections::BTreeSet;

use serde_json::json;

use super::{Folder, PATH};

/// Two heavy edges, and light ones between their ends.
const SQUARE: &str = "u,v,length\na,b,10\n=w,x,10\na,=w,0.25\nb,x,0.75\nx,b,0.5\n";

fn numbers(text: &str) -> Vec<usize> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

#[test]
fn the_report_is_that_of_the_file_which_placement_takes() {
    let folder = Folder::with(&[]);
    folder.run("generate delaunay 300 -o g.graph", 0);
    let report = folder.json("partition g.graph 3 --imbalance 0 --timings -o parts");
    let part = numbers(&folder.text("parts"));
    let lists: Vec<_> = folder.text("g.graph").lines().skip(1).map(numbers).collect();
    let leaving = |u: usize| lists[u].iter().filter(|&&v| part[v - 1] != part[u]).count();
    assert_eq!(report["cut"], (0..300).map(leaving).sum::<usize>() / 2);
    assert_eq!(report["part_weights"], json!([100, 100, 100]));
    assert!((0..3).all(|own| part.iter().filter(|&&other| other == own).count() == 100));
    assert!(report["timings"]["compute"].is_number());

    folder.run("partition g.graph 3 --imbalance 0 --threads 1 -o parts.csv", 0);
    let rows: String = (1..).zip(&part).map(|(v, own)| format!("{v},{own}\n")).collect();
    assert_eq!(folder.text("parts.csv"), format!("vertex,part\n{rows}"));
    for file in ["parts", "parts.csv"] {
        let command = format!(
            "reach g.graph --source 1 --protocol textbook --engine timely --processes 3 --placement {file}"
        );
        let [summary, notes] = folder.run(&command, 0);
        assert!(summary.contains("300") && !notes.contains("--placement"), "{notes}");
    }
}

#[test]
fn edge_weights_count_when_named_and_parallel_ones_add_up() {
    let folder = Folder::with(&[("g.csv", SQUARE)]);
    assert_eq!(folder.json("partition g.csv 2")["cut"], 2);
    assert_eq!(folder.json("partition g.csv 2 --edge-weights length -o p.csv")["cut"].to_string(), "1.5");
    assert!(folder.text("p.csv").contains("'=w"));
}

#[test]
fn only_a_metis_files_own_numbers_count_unasked() {
    let dimacs = "p sp 4 3\na 1 2 9\na 2 3 7\na 3 4 9\n";
    let folder = Folder::with(&[("g.graph", "4 3 1\n2 9\n1 9 3 7\n2 7 4 9\n3 9\n"), ("g.gr", dimacs)]);
    assert_eq!(folder.json("partition g.graph 2")["cut"], 7);
    assert_eq!(folder.json("partition g.gr 2")["cut"], 1);
    assert_eq!(folder.json("partition g.gr 2 --edge-weights weight")["cut"], 7);
}

#[test]
fn decimal_weights_and_targets() {
    let folder =
        Folder::with(&[("g", PATH), ("w", "0.5\n0.5\n0.5\n0.5\n0.5\n"), ("t", "# shares\n0.2\n0.8\n")]);
    let report = folder.json("partition g 2 --weights w --targets t --imbalance 0");
    assert_eq!(report["part_weights"].to_string(), "[0.5,2]");
    assert_eq!(report["total_weight"].to_string(), "2.5");
}

#[test]
fn notes_say_what_gave_way() {
    let star = "hub a\nhub b\nhub c\nhub d\nhub e\n";
    let folder =
        Folder::with(&[("star", star), ("g", PATH), ("w", "1\n1\n9.5\n1\n1\n"), ("two", "a b\nc d\nd e\n")]);
    for (command, says) in [
        ("star 2", "gave way to the balance: 1 of the 2 parts is not connected, and there are 4 pieces"),
        ("star 2 --prefer connected", "weighs 5 and its limit is 3; the imbalance is 66.67%"),
        ("g 2 --weights w", "the weights allow no balance, as one vertex weighs 9.5"),
        ("two 1", "the graph has 2 components, and some share a part"),
        ("two 1 --largest-component", "3 of 5 vertices"),
    ] {
        let [_, notes] = folder.run(&format!("partition {command}"), 0);
        assert!(notes.contains(says), "{command}: {notes}");
    }
    assert_eq!(folder.run("partition g 2", 0)[1], "");
}

#[test]
fn every_element_of_a_mesh_gets_a_line() {
    // A point, a boundary line, and a row of four triangles.
    let mesh = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n1 0 0 0\n2 0 1 0\n3 1 0 0\n4 1 1 0\n5 2 0 0\n6 2 1 0\n\
                $EndNodes\n$Elements\n6\n1 15 0 1\n2 1 0 5 6\n3 2 0 1 2 3\n4 2 0 2 3 4\n5 2 0 3 4 5\n6 2 0 4 5 6\n$EndElements\n";
    let folder = Folder::with(&[("m.msh", mesh)]);
    let report = folder.json("partition m.msh 2 --cells -o parts --plot parts.svg");
    assert_eq!((&report["vertices"], &report["edges"], &report["cut"]), (&json!(4), &json!(3), &json!(1)));
    let part = numbers(&folder.text("parts"));
    let (left, right) = (part[2], 1 - part[2]);
    assert_eq!(part, [left, right, left, left, right, right]);
}

#[test]
fn no_part_is_empty() {
    let folder = Folder::with(&[("g", PATH)]);
    folder.run("partition g 5 -o parts", 0);
    assert_eq!(BTreeSet::from_iter(numbers(&folder.text("parts"))), (0..5).collect());
}

#[test]
fn refusals_name_the_cause() {
    let folder = Folder::with(&[
        ("g", PATH),
        ("g.graph", "2 1\n2\n1\n"),
        ("negative.csv", "u,v,cost\na,b,1\nb,c,-2\n"),
        ("gap.csv", "u,v,cost\na,b,1\nb,c,\n"),
        ("short", "1\n"),
        ("zero", "1\n0\n"),
    ]);
    for (command, says) in [
        ("g 0", "a number of parts, from 1"),
        ("g 6", "cannot divide 5 vertices into 6 parts"),
        ("g 2 --imbalance -1", "a number from 0"),
        ("g 2 --imbalance nan", "a number from 0"),
        ("g 2 --cells", "--cells needs the elements of a mesh"),
        ("g 2 --targets short", "each of 2 parts, found 1"),
        ("g 2 --targets zero", "one positive number"),
        ("g 2 --targets zero -o zero", "would be overwritten"),
        ("g.graph 2 --edge-weights km", "no edge attributes for --edge-weights"),
        ("g.graph 2 --edge-weights weight", "--edge-weights needs numbers on the edges"),
        ("negative.csv 2 --edge-weights cost", "the edge b c has a negative weight"),
        ("gap.csv 2 --edge-weights cost", "a weight under"),
        ("gap.csv 2 --edge-weights km", "for --edge-weights"),
    ] {
        let [_, error] = folder.run(&format!("partition {command}"), 2);
        assert!(error.contains(says), "{command}: {error}");
    }
}
