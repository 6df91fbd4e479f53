//! The applications' flags, files and messages. plansep-network tests their answers at large.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::Folder;

const TOWNS: &str = "\"New York\" b 0.1\nb - 0.2\n- \"New York\" 1.25\nb d -0.75\ne d 1\n";
const ENGINES: [&str; 2] = ["--directed --engine local", "--directed --engine congest"];

#[test]
fn decimal_lengths_and_odd_names_print_back() {
    let folder = Folder::with(&[("g", TOWNS)]);
    for engine in ENGINES {
        let printed = |job: &str| folder.run(&format!("{job} {engine} -o -"), 0)[0].clone();
        let distances = "\"New York\" 1.45 \"-\"\nb 0 -\n\"-\" 0.2 b\nd -0.75 b\ne inf -\n";
        assert_eq!(printed("sssp g --source b"), distances);
        assert_eq!(printed("reach g --source e"), "d\ne\n");
        assert_eq!(printed("scc g"), "\"New York\" 0\nb 0\n\"-\" 0\nd 1\ne 2\n");
        assert!(printed("dfs g --root e").ends_with("d e\ne -\n"));
        let bags: Value = serde_json::from_str(&printed("decompose g")).unwrap();
        assert_eq!(bags["bags"][0]["edges"].as_array().unwrap().len(), 5);
        assert_eq!(folder.json(&format!("girth g {engine}"))["weight"].to_string(), "1.55");
        assert!(folder.run(&format!("sssp g --source Oslo {engine}"), 2)[1].contains("\"Oslo\""));
    }
}

#[test]
fn a_negative_cycle_is_shown_and_nothing_is_written() {
    let files = [("arcs", "a b 1\nb c 1\nc b -2\n"), ("loop", "a b 1\nb b -1\n"), ("out", "kept")];
    let folder = Folder::with(&files);
    for engine in ENGINES {
        for (file, cycle) in [("arcs", json!(["b", "c"])), ("loop", json!(["b"]))] {
            for job in ["sssp --source a -o out", "labels -o out", "girth"] {
                let [printed, _] = folder.run(&format!("{job} {file} {engine} --json"), 3);
                let mut shown = serde_json::from_str::<Value>(&printed).unwrap()["negative_cycle"].take();
                shown.as_array_mut().unwrap().sort_by_key(Value::to_string);
                assert_eq!((shown, folder.text("out")), (cycle.clone(), "kept".to_owned()));
            }
        }
    }
}

#[test]
fn only_the_engine_and_decompose_need_a_planar_graph() {
    let folder = Folder::with(&[("k5.g6", "D~{\n"), ("apart", "a b\nc d\n")]);
    assert_eq!(folder.json("girth k5.g6")["weight"], 3);
    assert!(folder.run("girth k5.g6 --engine congest", 3)[1].contains("K5"));
    assert!(folder.run("decompose k5.g6", 3)[1].contains("K5"));
    assert_eq!(folder.json("girth apart")["cycle"], Value::Null);
    assert!(folder.run("scc apart --engine congest", 3)[1].contains("not connected"));
}

#[test]
fn query_answers_each_line_before_it_reads_the_next() {
    let folder = Folder::with(&[("g", TOWNS)]);
    folder.run("labels g --directed -o labels.gz", 0);
    let mut command = folder.command("query labels.gz");
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut questions, mut answers) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (question, answer) in [("\"New York\" d\n", "-0.65"), ("\n# none\nd\te\r\n", "inf")] {
        questions.write_all(question.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    questions.write_all(b"b Oslo\n").unwrap();
    let done = child.wait_with_output().unwrap();
    let complaint = String::from_utf8(done.stderr).unwrap();
    assert!(done.status.code() == Some(2) && complaint.contains("line 5") && complaint.contains("Oslo"));
}

#[test]
fn a_baseline_runs_only_where_it_is_asked_for_and_exists() {
    let folder = Folder::with(&[("g", TOWNS)]);
    for (flag, name) in
        [("", "separator"), ("--protocol gather", "gather"), ("--protocol textbook", "textbook")]
    {
        let found = folder.json(format!("sssp g --source b --directed --engine congest {flag}").trim_end());
        assert_eq!((&found["reached"], &found["distributed"]["protocol"]), (&json!(4), &json!(name)));
    }
    for (job, cause) in [
        ("scc g --engine congest --protocol textbook", "scc has no --protocol textbook"),
        ("separate g --engine congest --protocol textbook", "separate has no --protocol textbook"),
        ("separate g --engine congest --protocol gather --routing tree", "--routing applies"),
        ("scc g --protocol gather", "--protocol applies to --engine congest"),
    ] {
        assert!(folder.run(job, 2)[1].contains(cause), "{job}");
    }
}

#[test]
fn routes_and_the_diameter_print_names_and_decimals() {
    let folder = Folder::with(&[
        ("g", TOWNS),
        ("level", &TOWNS.replace("-0.75", "0")),
        ("pairs", "\"-\" d\nd e\nb b\n"),
    ]);
    folder.run("labels g --directed --kind route -o routes", 0);
    let ask = |flags: &str| {
        let pairs = std::fs::File::open(folder.0.path().join("pairs")).unwrap();
        String::from_utf8(
            folder.command(format!("query routes {flags}").trim_end()).stdin(pairs).output().unwrap().stdout,
        )
        .unwrap()
    };
    assert_eq!(ask(""), "0.6 \"-\" \"New York\" b d\ninf\n0 b\n");
    let routes: Vec<Value> = ask("--json").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(
        (&routes[0]["route"], &routes[1]["route"]),
        (&json!(["-", "New York", "b", "d"]), &Value::Null)
    );

    let found = folder.json("diameter level --directed");
    assert_eq!(
        (found["diameter"].to_string(), &found["ends"]),
        ("1.45".to_owned(), &json!(["b", "New York"]))
    );
    for engine in ENGINES {
        assert!(
            folder.run(&format!("diameter g {engine}"), 2)[1].contains("the arc b d has a negative length")
        );
    }
}
