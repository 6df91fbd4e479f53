//! The binary, from outside.

mod applications;
mod cluster;
mod embedding;
mod meaning;
mod partition;
mod search;
mod solvers;

use std::fs;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const PATH: &str = "a b\nb c\nc d\nd e\n";

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    fn command(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_plansep"));
        command.args(args.split(' ')).current_dir(&self.0);
        command
    }

    /// Standard output and standard error of a run that must exit with `code`.
    fn run(&self, args: &str, code: i32) -> [String; 2] {
        let done = self.command(args).output().unwrap();
        let texts = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(done.status.code(), Some(code), "{args}: {}", texts[1]);
        texts
    }

    fn json(&self, args: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{args} --json"), 0)[0]).unwrap()
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn every_method_passes_verify_in_every_form() {
    let parts: String = (0..300).map(|v| format!("{}\n", v / 170)).collect();
    let folder = Folder::with(&[("parts", &parts)]);
    folder.run("generate delaunay 300 -o g.gz", 0);
    for parts in ["", " --parts parts"] {
        for (method, check, output) in [
            ("small --balance 0.55", "--balance 11/20", "s"),
            ("path --save-tree t", "--tree t", "s.csv"),
            ("paper --tree dfs --root 7 --save-tree t", "--tree t --balance 0.75", "s.json"),
            ("tripod --save-tree t", "--tree t --tripod --balance 1/2", "s.xz"),
        ] {
            folder.run(&format!("separate g.gz --method {method} -o {output}{parts}"), 0);
            assert_eq!(folder.json(&format!("verify g.gz {output} {check}{parts}"))["valid"], true);
        }
    }
}

#[test]
fn verify_names_what_is_wrong() {
    for (sides, says) in [("00111", "edge b c"), ("21111", "weighs 4 of 5"), ("02021", "2 pieces")] {
        let sides: String = sides.chars().flat_map(|label| [label, '\n']).collect();
        assert!(Folder::with(&[("g", PATH), ("s", &sides)]).run("verify g s --tree g", 1)[1].contains(says));
    }
}

#[test]
fn decimal_weights_are_exact_and_follow_the_largest_component() {
    let weights = "name;weight\ne;0,1\nd;9.25\nc;1e-1\nb;0.1\na;0.10\nx;50\ny;50\n";
    let folder = Folder::with(&[("g", &format!("x y\n{PATH}")), ("w", weights)]);
    let answer = folder.json("separate g --weights w --largest-component");
    assert_eq!((&answer["separator"], answer["total_weight"].to_string()), (&json!(["d"]), "9.65".into()));
}

#[test]
fn a_header_names_the_columns_of_a_side_file() {
    let files = [("g", "1 2\n"), ("w", "weight,note,id\n5,x,2.0\n4,,1\n"), ("bare", "id\n1\n2\n")];
    let folder = Folder::with(&files);
    assert_eq!(folder.json("separate g --weights w")["total_weight"], 9);
    assert!(folder.run("separate g --weights bare", 2)[1].contains("a column called \"weight\""));
}

#[test]
fn embed_writes_faces_and_answers_for_every_graph() {
    let folder = Folder::with(&[("k4.g6", "C~\n"), ("both.g6", "D~{\nC~\n")]);
    assert_eq!(folder.json("embed k4.g6 --faces f --dual d -o e")["faces"], 4);
    assert!(folder.text("f").lines().map(|face| face.split(' ').count()).eq([3; 4]));
    assert_eq!([&folder.json("info d")["edges"], &folder.json("info e")["edges"]], [6, 6]);
    let [lines, _] = folder.run("embed both.g6 --json", 3);
    let answers: Vec<Value> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((answers[0]["witness"].as_array().unwrap().len(), &answers[1]["planar"]), (10, &json!(true)));
}

#[test]
fn a_refused_run_leaves_every_file_alone() {
    let files = [("g", PATH), ("old", "kept"), ("t", "a c\n"), ("w", "1\n2\n"), ("two.g6", "C~\nC~\n")];
    let folder = Folder::with(&files);
    for (args, says) in [
        ("g -o old --tree t", "t: the tree edge a c"),
        ("g -o old --weights w", "expected 5 weights, found 2"),
        ("g -o old --method path --balance 0.6", "--balance applies"),
        ("g -o old --balance 0.4", "at least 1/2"),
        ("g -o old --tree bfs --root z", "no vertex \"z\""),
        ("g -o nowhere/s --tree bfs --save-tree old", "nowhere/s"),
        ("g -o old --tree bfs --save-tree ./old", "two outputs"),
        ("g -o ./g", "overwritten"),
        ("two.g6 -o old", "several graphs"),
    ] {
        assert!(folder.run(&format!("separate {args}"), 2)[1].contains(says), "{args}");
        assert!(files.iter().all(|(name, text)| folder.text(name) == *text));
        assert_eq!(fs::read_dir(&folder.0).unwrap().count(), files.len());
    }
}

#[test]
fn formulas_stay_text_in_csv() {
    let folder = Folder::with(&[("g", "=1+1 b\nb @c\n")]);
    folder.run("separate g -o s.csv", 0);
    assert!(folder.text("s.csv").starts_with("vertex,side\n\"'=1+1\","));
    folder.run("verify g s.csv", 0);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[]);
    let mut command = folder.command("generate grid 100000");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty());
}

#[cfg(target_os = "linux")]
#[test]
fn links_permissions_and_a_full_disk() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("g", PATH), ("real", "kept")]);
    let real = folder.0.path().join("real");
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real", folder.0.path().join("link")).unwrap();
    folder.run("separate g --tree bfs --save-tree link -o /dev/full", 4);
    assert_eq!(folder.text("real"), "kept");
    folder.run("separate g -o link", 0);
    assert_eq!(folder.text("real"), folder.run("separate g -o /dev/stdout", 0)[0]);
    assert_eq!(fs::metadata(real).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn congest_repeats_the_local_answer_and_says_what_was_central() {
    let folder = Folder::with(&[]);
    folder.run("generate delaunay 80 -o g", 0);
    folder.run("embed g -o clockwise", 0);
    for method in ["path", "paper", "sampled --seed 4", "tripod"] {
        let job = format!("separate g --method {method} --tree dfs --root 5");
        let mut found = folder.json(&format!("{job} --engine congest --routing shortcuts --trace t.csv"));
        let distributed = found.as_object_mut().unwrap().remove("distributed").unwrap();
        assert_eq!(found, folder.json(&job));
        assert_eq!(distributed["central"], json!(["embedding", "tree"]));
        assert_eq!(distributed["messages"], folder.text("t.csv").lines().count() - 1);
        assert!(distributed["shortcuts"]["dilation"].as_u64() > Some(0));
    }
    let found = folder.json("separate clockwise --engine congest");
    assert_eq!((&found["method"], &found["distributed"]["central"]), (&json!("path"), &json!([])));
    assert!(folder.run("separate g --engine congest", 0)[0].contains("embedding was computed centrally"));
    assert!(!folder.run("separate clockwise --engine congest", 0)[0].contains("centrally"));
}

#[test]
fn a_trace_keeps_names_as_text() {
    let folder = Folder::with(&[("g.edges", "=a b\nb 7\n")]);
    folder.run("separate g.edges --engine congest --root =a --trace t.csv", 0);
    let trace = folder.text("t.csv");
    assert!(trace.starts_with("round,from,to,bits\n1,") && trace.contains(",\"'=a\",\"b\","), "{trace}");
    assert!(trace.contains(",7,\"b\","));
}

#[test]
fn congest_refuses_by_name_and_keeps_the_old_trace() {
    let files = [("g.edges", PATH), ("two.edges", "a b\nc d\n"), ("parts", "7\n1\n1\n7\n7\n"), ("t", "old")];
    let folder = Folder::with(&files);
    for (args, code, cause) in [
        ("two.edges --engine congest", 3, "network is not connected"),
        ("g.edges --engine congest --parts parts", 3, "part 7 is not connected: it has no path from a to d"),
        ("g.edges --engine congest --tree two.edges", 2, "two.edges: the tree does not connect"),
        ("g.edges --engine congest --method small", 2, "needs --engine local"),
        (
            "g.edges --engine congest --method paper --seed 3",
            2,
            "--seed applies to --method sampled, not paper",
        ),
        ("g.edges --method path", 2, "--trace applies to --engine congest"),
    ] {
        let [out, error] = folder.run(&format!("separate {args} --trace t --json"), code);
        assert!(error.contains(cause) && out.contains(cause) == (code == 3), "{args}: {out} {error}");
        assert_eq!(folder.text("t"), "old");
    }
}

/// As `embed -o` wrote it. A release must go on taking it as the embedding.
#[test]
fn a_stored_embedding_is_kept() {
    // The same graph, with its decimal weights as they stand and scaled.
    let versions = [include_str!("embedding.graph"), include_str!("embedding-scaled.graph")];
    for stored in versions {
        let folder = Folder::with(&[("g", stored)]);
        let cut = folder.json("separate g --engine congest");
        assert_eq!((&cut["distributed"]["central"], cut["total_weight"].as_f64()), (&json!([]), Some(22.5)));
        folder.run("embed g -o again", 0);
        assert_eq!(folder.text("again"), versions[1]);
    }
}

#[test]
fn a_picture_that_cannot_be_written_costs_no_other_file() {
    let folder = Folder::with(&[("g.svg", PATH), ("s", "earlier")]);
    for (plot, says) in [("p.png", ".svg or .html"), ("g.svg", "g.svg"), ("missing/p.svg", "missing")] {
        for command in ["separate", "order", "decompose"] {
            let [_, said] = folder.run(&format!("{command} g.svg --format edge-list -o s --plot {plot}"), 2);
            assert!(said.contains(says), "{said}");
            assert_eq!([folder.text("s"), folder.text("g.svg")], ["earlier", PATH]);
        }
    }
}
