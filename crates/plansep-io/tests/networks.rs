//! Pajek, DOT and TNTP.

mod common;

use common::{cause, edges, pairs, read, survives_damage};
use plansep_io::{EdgeValues, Input, ReadOptions};

fn with_arcs(text: &str, set: impl FnOnce(&mut ReadOptions)) -> Input {
    let mut options = ReadOptions::default();
    options.keep_arcs = true;
    set(&mut options);
    plansep_io::read_bytes("a", text.into(), &options).unwrap().next().unwrap().unwrap()
}

/// The records, such as `a>b:2` or `a-b:2`, in the file's order.
fn records(input: &Input) -> String {
    let arcs = input.arcs.as_ref().unwrap();
    let mark = if arcs.directed { '>' } else { '-' };
    let record = |(at, ends): (usize, &[plansep::Vertex; 2])| {
        let [u, v] = ends.map(|end| input.names.of(end));
        let length = arcs.lengths.as_ref().map_or(1, |lengths| lengths[at]);
        format!("{u}{mark}{v}:{}", length as f64 / 10f64.powi(arcs.places as i32))
    };
    arcs.ends.iter().enumerate().map(record).collect::<Vec<_>>().join(" ")
}

#[test]
fn pajek_sections() {
    for (text, expected) in [
        ("% remark\n*Network roads\n*vertices 3\n*Arcs\n*Edges\n1 2 1.5 c Blue\n2 3\n", "1-2:1.5 2-3:1"),
        ("*Vertices 3\n2 \"inn\"\n*Arcs :1 \"one way\"\n1 2 4\n*Edges\n2 3 5 [1-3]\n", "1>2:4 3>2:5 2>3:5"),
        ("*Vertices 3\n*Arcslist\n1 2 3\n2\n3 1\n", "1>2:1 1>3:1 3>1:1"),
        ("*Vertices 3\n*Edgeslist\n1 2 3\n*Partition sides\n*Vertices 3\n1\n1\n2\n", "1-2:1 1-3:1"),
        ("*Vertices 2\n*Matrix\n0 2.5\n7 0.0\n", "1>2:2.5 2>1:7"),
        ("*Vertices 3 1\n*Matrix\n4 5\n", "1-2:4 1-3:5"),
        ("*vertices 2\n0 a\n7 b\n*edges\n0 7 1.0\n", "0-7:1"),
    ] {
        assert_eq!(records(&with_arcs(text, |_| ())), expected);
        survives_damage("a.paj", text.as_bytes());
    }
}

#[test]
fn pajek_labels_places_and_parameters() {
    let text = "*Vertices 2\n2 \"the &#34;Bell&#34;\" 0.5 1 0.5 pop 4\n1 mill 0 0.25 box pop 3\n\
        *Edges\n1 2 9 l \"a road\" capacity 6\n";
    let input = with_arcs(text, |options| {
        options.name_attribute = Some("label".into());
        options.weight_attribute = Some("pop".into());
        options.edge_values = EdgeValues::Capacities;
    });
    assert_eq!(records(&input), "mill-the \"Bell\":6");
    assert_eq!(input.coordinates.unwrap(), [[0., 0.25], [0.5, 1.]]);
    assert_eq!(input.weights.unwrap().scaled.total(), 7);
    assert!(
        read("a", "*vertices 2\n1 a 0.0 0.0 ellipse\n2 b 0.0 0.0 ellipse\n").unwrap().coordinates.is_none()
    );
}

#[test]
fn dot_statements() {
    for (text, expected) in [
        ("/* c */ Graph \"g\" { rankdir=LR; a -- b -- c [len=2] }", "a-b:2 b-c:2"),
        ("# 1\ndigraph{a:p:n->{b c b}// c\n-1.5->a,b}", "a>b:1 a>c:1 -1.5>a:1 -1.5>b:1"),
        (
            "graph { edge [len=3] a--b subgraph s { edge [len=4] b--c } c--d [len=5][len=6] d--e }",
            "a-b:3 b-c:4 c-d:6 d-e:3",
        ),
        ("graph { a--b [weight=5]; b--c; c--d [weight=\"\"] }", "a-b:5 b-c:1 c-d:1"),
        ("strict graph { a--b [len=1]; b--a [len=2e-1]; a--b }", "a-b:0.2"),
        ("graph { subgraph s {a} x -- subgraph s {b} }", "x-a:1 x-b:1"),
        (
            "graph { \"no\" + \"de\" -- \"a\\\"\\\nb\\\\\" -- <<i>é</i>> }",
            "node-a\"b\\\\:1 a\"b\\\\-<i>é</i>:1",
        ),
    ] {
        assert_eq!(records(&with_arcs(text, |_| ())), expected);
        survives_damage("a.dot", text.as_bytes());
    }
}

#[test]
fn dot_defaults_reach_only_later_nodes() {
    let text = r#"graph { a [pop=1, pos="0,1!"]; node [pop=5, label="\N"]; a -- b; b [pos="2,3"] }"#;
    let input = with_arcs(text, |options| options.weight_attribute = Some("pop".into()));
    assert_eq!(input.weights.unwrap().scaled.total(), 6);
    assert_eq!(input.coordinates.unwrap(), [[0., 1.], [2., 3.]]);
}

const METADATA: &str = "<NUMBER OF ZONES> 1\t\n<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 2\n\
    <ORIGINAL HEADER>~ From To\n<END OF METADATA>\n\n";

#[test]
fn tntp_columns_by_name_or_by_the_standard() {
    for body in [
        "~\tinit_node\tterm_node\tcapacity\tlength\tb\t;\n\t1\t2\t900\t6\t0\t;\n\t3\t2\t400\t0.5\t0\t;\n",
        "~ \tInit node \tTerm node \tLength (ft)\tFree Flow Time\tCapacity (veh/h)\t;\n1 2 6 0 900;\n3 2 .5 0 400;\n",
        "~ made for a test\n1 2 900 6 0 ;\n~ remark\n3 2 400 0.5 0\n",
    ] {
        let text = format!("{METADATA}{body}");
        let paths = with_arcs(&text, |_| ());
        assert_eq!(records(&paths), "1>2:6 3>2:0.5");
        assert!(paths.notes.iter().any(|note| note.contains("FIRST THRU NODE")));
        let flows = with_arcs(&text, |options| options.edge_values = EdgeValues::Capacities);
        assert_eq!(records(&flows), "1>2:900 3>2:400");
        survives_damage("a.tntp", text.as_bytes());
    }
    assert_eq!(edges(&read("a", format!("{METADATA}75 0;\n0 9;\n")).unwrap()), pairs("75-0 0-9"));
}

#[test]
fn broken_networks_name_the_cause() {
    let many: String = (0..3000).map(|v| format!("{v} ")).collect();
    for (text, says) in [
        ("*Vertices 400000000\n*Edges\n1 2\n".to_owned(), "claims 400000000 vertices"),
        ("*Vertices 400000000\n*Matrix\n0 1\n".to_owned(), "an entry of the matrix"),
        ("*Vertices 2\n*Edges\n1 3\n".to_owned(), "\"3\""),
        ("*Vertices 2\n*Events\n".to_owned(), "*Events"),
        ("graph { a -> b }".to_owned(), "undirected"),
        ("graph { a -- \"b }".to_owned(), "string"),
        ("graph { a } graph { b }".to_owned(), "one graph"),
        (format!("graph {}", "{".repeat(100_000)), "nest deeper"),
        (format!("graph {{ {{{many}}} -- {{{many}}} }}"), "expand beyond"),
        (format!("{METADATA}1 2 3;\n"), "claims 2 links"),
        (format!("{METADATA}1 2 3;\n2 3;\n"), "3 fields"),
        ("<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n".to_owned(), "_net.tntp"),
    ] {
        assert!(cause("a", &text).contains(says), "{}", cause("a", &text));
    }
}
