//! `--engine timely` with real processes on loopback.

use std::fs;
use std::io::Write;
use std::net::TcpListener;
use std::process::{Child, Stdio};

use crate::Folder;
use crate::embedding::{CROSSING_CHORDS, wheel};

const JOBS: &[&str] = &[
    "separate -o out --trace trace",
    "separate --method tripod --root 3 -o out",
    "separate --method paper --weights weights -o out",
    "separate --method sampled --seed 5 -o out",
    "separate --tree dfs -o out",
    "separate --parts parts -o out",
    "dfs --root 2 -o out",
    "decompose -o out",
    "labels -o out",
    "labels --kind reach -o out",
    "sssp --source 2 -o out",
    "reach --source 2 -o out",
    "scc -o out",
    "girth",
    "diameter",
    "labels --kind route -o out",
    "maxflow --source 1 --sink 9 -o out",
    "mincut",
    "separate --weights weights --protocol gather -o out --trace trace",
    "labels --kind route --protocol gather -o out",
    "diameter --protocol gather",
    "maxflow --source 1 --sink 9 --protocol gather -o out",
    "sssp --source 2 --protocol textbook -o out",
    "reach --source 2 --protocol textbook -o out",
    "dfs --root 2 --protocol textbook -o out",
];

impl Folder {
    /// The JSON and the files of a run, and its notes.
    fn outcome(&self, job: &str, code: i32) -> (impl PartialEq + std::fmt::Debug + use<>, String) {
        let [json, notes] = self.run(&format!("{job} --json"), code);
        let take = |name| {
            let path = self.0.path().join(name);
            fs::read(&path).inspect(|_| fs::remove_file(path).unwrap()).ok()
        };
        ((json, ["out", "trace"].map(take)), notes)
    }

    /// Writes a hosts file with free ports.
    fn hosts(&self, count: usize) -> Vec<String> {
        let held: Vec<_> = (0..count).map(|_| TcpListener::bind("127.0.0.1:0").unwrap()).collect();
        let hosts: Vec<_> = held.iter().map(|listener| listener.local_addr().unwrap().to_string()).collect();
        fs::write(self.0.path().join("hosts"), hosts.join("\r\n")).unwrap();
        hosts
    }

    fn member(&self, job: &str, index: usize) -> Running {
        let mut command =
            self.command(&format!("{job} --engine timely --hosts hosts --process {index} --peer-timeout 3"));
        command.env("PLANSEP_CLUSTER_KEY", "a secret").stdout(Stdio::piped()).stderr(Stdio::piped());
        Running(Some(command.spawn().unwrap()))
    }
}

/// A process that does not outlive a failed test.
struct Running(Option<Child>);

impl Running {
    fn end(mut self) -> (Option<i32>, String, String) {
        let done = self.0.take().unwrap().wait_with_output().unwrap();
        (done.status.code(), String::from_utf8(done.stdout).unwrap(), String::from_utf8(done.stderr).unwrap())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.0.iter_mut().for_each(|child| _ = (child.kill(), child.wait()));
    }
}

fn lines(count: usize, value: impl Fn(usize) -> usize) -> String {
    (0..count).map(|v| format!("{}\n", value(v))).collect()
}

/// A 4 by 4 grid with lengths, of which every third edge is one-way.
fn streets() -> String {
    let edges = (1..=16).flat_map(|v| [(v % 4 > 0).then_some((v, v + 1)), (v <= 12).then_some((v, v + 4))]);
    let arcs = edges.flatten().enumerate().flat_map(|(i, (u, v))| {
        [Some(format!("{u} {v} {}.5\n", i % 7)), (i % 3 > 0).then(|| format!("{v} {u} {}\n", 1 + i % 5))]
    });
    arcs.flatten().collect()
}

#[test]
fn every_command_gives_the_same_on_two_processes() {
    let (weights, parts) = (lines(16, |v| v * v % 7), lines(16, |_| 4));
    let folder = Folder::with(&[("streets", &streets()), ("weights", &weights), ("parts", &parts)]);
    folder.run("embed streets -o plane.graph.gz", 0);
    for job in JOBS {
        for (graph, is_clockwise) in [("plane.graph.gz", true), ("streets --directed", false)] {
            let (expected, _) = folder.outcome(&format!("{job} {graph} --engine congest"), 0);
            let (found, notes) = folder.outcome(&format!("{job} {graph} --engine timely --processes 2"), 0);
            assert_eq!(found, expected, "{job} {graph}");
            let has_shares = is_clockwise && !job.contains("--tree") && !job.contains("--parts");
            assert_eq!(notes.contains("the whole graph"), !has_shares, "{job} {graph}: {notes}");
        }
    }
}

#[test]
fn the_vertices_embed_the_same_on_two_processes() {
    let folder = Folder::with(&[("planar", &wheel("")), ("crossed", &wheel(CROSSING_CHORDS))]);
    for job in ["embed", "embed --protocol gather", "sssp --source hub --embedding distributed"] {
        for (graph, code) in [("planar", 0), ("crossed", 3)] {
            let on = |engine| format!("{job} {graph} -o out --trace trace --engine {engine}");
            let (expected, _) = folder.outcome(&on("congest"), code);
            assert_eq!(folder.outcome(&on("timely --processes 2"), code).0, expected, "{job} {graph}");
        }
    }
}

#[test]
fn unsuitable_input_is_refused_as_in_one_process() {
    let k5 = "5 10\n2 3 4 5\n1 3 4 5\n1 2 4 5\n1 2 3 5\n1 2 3 4\n";
    let files = [
        ("k5.graph", k5),
        ("apart.graph", "4 2\n2\n1\n4\n3\n"),
        ("cut.graph", "3 2\n2\n1 3\n"),
        ("negative", "a b -1\n"),
    ];
    let folder = Folder::with(&files);
    for (graph, code) in
        [("k5.graph", 3), ("apart.graph", 3), ("cut.graph", 2), ("negative", 3), ("absent", 2)]
    {
        let run = |engine| folder.run(&format!("girth {graph} --quiet --json --engine {engine}"), code);
        assert_eq!(run("timely --processes 3"), run("congest"));
    }
    fs::write(folder.0.path().join("hosts"), "# two\n127.0.0.1:7\n127.0.0.1\n").unwrap();
    assert!(folder.member("girth k5.graph", 0).end().2.contains("hosts, line 3"));
    assert!(folder.run("girth k5.graph --processes 2", 2)[1].contains("--engine timely"));
}

#[test]
fn pipes_placements_and_files_of_several_graphs_work() {
    let folder = Folder::with(&[("placed", &lines(400, |v| v * v % 5)), ("many.g6", "C~\nDqK\nBw\n")]);
    folder.run("generate delaunay 400 -o g.graph", 0);
    let expected = folder.run("separate g.graph --engine congest --json", 0);
    let mut command = folder.command("separate - --engine timely --processes 3 --placement placed --json");
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(folder.text("g.graph").as_bytes()).unwrap();
    let (_, found, notes) = Running(Some(child)).end();
    assert!(found == expected[0] && notes.contains("p mod 3"), "{notes}");
    let [alone, spread] = ["congest", "timely --processes 2"]
        .map(|engine| folder.run(&format!("girth many.g6 --json --engine {engine}"), 0));
    assert_eq!((alone[0].lines().count(), &alone[0]), (3, &spread[0]));
}

#[test]
fn members_must_have_the_same_job_and_graph() {
    let folder = Folder::with(&[
        ("a.graph", "3 2\n2\n1 3\n2\n"),
        ("b.graph", "3 2\n3\n3\n1 2\n"),
        ("c", "1 2\n1 3\n"),
    ]);
    for (second, differs) in [
        ("dfs a.graph --root 1", None),
        ("dfs b.graph --root 1", Some("another graph")),
        ("dfs c --root 1", Some("another graph")),
        ("dfs a.graph --root 2", Some("another job")),
        ("dfs a.graph --root 1 --protocol textbook", Some("another job")),
        ("scc a.graph", Some("another command")),
    ] {
        folder.hosts(2);
        let [first, second] =
            [folder.member("dfs a.graph --root 1", 0), folder.member(second, 1)].map(Running::end);
        match differs {
            None => assert!(
                first.0 == Some(0)
                    && first.1.contains("2 processes")
                    && second == (Some(0), "".into(), "".into())
            ),
            Some(what) => {
                assert!([first, second].iter().all(|end| end.0 == Some(2) && end.2.contains(what)), "{what}")
            }
        }
    }
}

#[cfg(target_os = "linux")]
mod faults {
    use std::time::Duration;

    use rustix::process::{Pid, Signal, kill_process};

    use super::*;

    /// Nearly every one of its 900,000 rounds crosses between processes.
    const LONG_JOB: &str = "separate path.graph --root 1 --placement placed -o out --trace trace";

    fn long_path() -> Folder {
        const N: usize = 100_000;
        let rows: String = (2..N).map(|v| format!("{} {}\n", v - 1, v + 1)).collect();
        let graph = format!("{N} {}\n2\n{rows}{}\n", N - 1, N - 1);
        Folder::with(&[("path.graph", &graph), ("placed", &lines(N, |v| v % 3)), ("out", "earlier")])
    }

    fn temporaries(folder: &Folder) -> Vec<fs::Metadata> {
        let entries = fs::read_dir(&folder.0).unwrap().flatten();
        let staged = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(".plansep"));
        staged.filter_map(|entry| entry.metadata().ok()).collect()
    }

    fn wait_until(condition: impl Fn() -> bool) {
        assert!((0..6000).any(|_| condition() || (std::thread::sleep(Duration::from_millis(10)), false).1));
    }

    fn wait_for_rounds(folder: &Folder) {
        wait_until(|| temporaries(folder).iter().any(|trace| trace.len() > 0));
    }

    fn signal(process: u32, signal: Signal) {
        kill_process(Pid::from_raw(process as i32).unwrap(), signal).unwrap();
    }

    #[test]
    fn a_killed_or_frozen_peer_is_named_and_nothing_is_lost() {
        for (victim, fate) in [(1, Signal::KILL), (2, Signal::STOP), (0, Signal::STOP)] {
            let folder = long_path();
            let hosts = folder.hosts(3);
            let mut members: Vec<_> = (0..3).map(|index| folder.member(LONG_JOB, index)).collect();
            wait_for_rounds(&folder);
            let lost = members.remove(victim);
            signal(lost.0.as_ref().unwrap().id(), fate);
            for (code, _, error) in members.into_iter().map(Running::end) {
                assert!(
                    code == Some(4) && error.lines().count() == 1 && error.contains(&hosts[victim]),
                    "{error}"
                );
            }
            assert!(folder.text("out") == "earlier" && (victim == 0 || temporaries(&folder).is_empty()));
        }
    }

    #[test]
    fn no_child_outlives_its_parent() {
        let stat = |process: &u32| fs::read_to_string(format!("/proc/{process}/stat")).unwrap_or_default();
        for fate in [Some(Signal::INT), Some(Signal::KILL), None] {
            let folder = long_path();
            let mut command =
                folder.command(&format!("{LONG_JOB} --engine timely --processes 3 --peer-timeout 3"));
            let parent = Running(Some(command.stderr(Stdio::piped()).spawn().unwrap()));
            let id = parent.0.as_ref().unwrap().id();
            wait_for_rounds(&folder);
            let all = fs::read_dir("/proc")
                .unwrap()
                .filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok());
            let children: Vec<u32> =
                all.filter(|process| stat(process).split(' ').nth(3) == Some(&id.to_string())).collect();
            assert_eq!(children.len(), 2);
            signal(children[0], Signal::STOP);
            fate.into_iter().for_each(|fate| signal(id, fate));
            assert_eq!(parent.end().0, fate.is_none().then_some(4));
            wait_until(|| {
                children.iter().all(|child| matches!(stat(child).split(' ').nth(2), None | Some("Z")))
            });
            assert!(
                folder.text("out") == "earlier"
                    && (fate == Some(Signal::KILL) || temporaries(&folder).is_empty())
            );
        }
    }
}
