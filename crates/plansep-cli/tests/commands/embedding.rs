//! `embed --engine` and `--embedding distributed`.

use serde_json::{Value, json};

use crate::Folder;

/// A wheel whose lists are in no useful order, and long enough to take several phases.
pub(crate) fn wheel(chords: &str) -> String {
    const RIM: usize = 90;
    let spokes = (0..RIM).map(|i| format!("hub {}\n", 7 * i % RIM));
    let rim = (0..RIM).map(|i| format!("{i} {}\n", (i + 1) % RIM));
    spokes.chain(rim).chain([chords.to_owned()]).collect()
}

pub(crate) const CROSSING_CHORDS: &str = "0 40\n20 60\n";

fn check_trace(folder: &Folder, run: &Value) {
    let round = |row: &str| row.split(',').next().unwrap().parse::<u64>().unwrap();
    let rounds: Vec<u64> = folder.text("trace").lines().skip(1).map(round).collect();
    assert_eq!(json!(rounds.len()), run["messages"]);
    assert!(rounds.is_sorted() && rounds.last().copied() <= run["rounds"].as_u64());
}

#[test]
fn a_job_counts_the_embedding_that_precedes_it() {
    let folder = Folder::with(&[("g", &wheel(""))]);
    let embedding = &folder.json("embed g --engine congest -o plane.graph")["distributed"];
    assert_eq!(folder.json("scc g --engine congest")["distributed"]["central"], json!(["embedding"]));
    for job in ["scc", "separate --method paper"] {
        let alone = &folder.json(&format!("{job} plane.graph --engine congest"))["distributed"];
        let both = folder.json(&format!("{job} g --engine congest --embedding distributed --trace trace"));
        let rounds = [embedding, alone].map(|run| run["rounds"].as_u64().unwrap());
        assert_eq!(both["distributed"]["rounds"], rounds[0] + rounds[1]);
        assert_eq!([&alone["central"], &both["distributed"]["central"]], [&json!([]); 2]);
        check_trace(&folder, &both["distributed"]);
    }
}

#[test]
fn a_network_that_is_not_planar_is_refused_by_its_vertices() {
    let folder = Folder::with(&[("g", &wheel(CROSSING_CHORDS))]);
    for job in ["embed", "embed --protocol gather", "girth --embedding distributed"] {
        let [out, complaint] = folder.run(&format!("{job} g --engine congest --trace trace --json"), 3);
        let found: Value = serde_json::from_str(&out).unwrap();
        assert!(complaint.contains("not planar") && found["planar"] == false && found["witness"].is_array());
        assert_eq!(found["distributed"]["central"], json!(["witness"]));
        check_trace(&folder, &found["distributed"]);
    }
}

#[test]
fn flags_and_networks_that_do_not_suit_are_named() {
    let folder = Folder::with(&[("g", "a b\nc d\n")]);
    for (job, code, cause) in [
        ("scc g --embedding distributed", 2, "--embedding applies to --engine congest"),
        ("embed g --engine congest --embedding central", 2, "--embedding applies to the other commands"),
        ("embed g --engine congest --protocol textbook", 2, "embed has no --protocol textbook"),
        ("embed g --engine congest", 3, "not connected"),
        ("scc g --engine congest --embedding distributed", 3, "not connected"),
    ] {
        assert!(folder.run(job, code)[1].contains(cause), "{job}");
    }
}
