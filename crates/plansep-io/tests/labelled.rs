//! GraphML, GML, JSON and GAL.

use plansep_io::{Input, ReadError, ReadOptions};
use proptest::prelude::*;

fn read(file: &str, text: &str, weight: Option<&str>) -> Result<Input, ReadError> {
    let mut options = ReadOptions::default();
    (options.weight_attribute, options.keep_arcs) = (weight.map(str::to_owned), true);
    plansep_io::read_bytes(file, text.into(), &options)?.next().unwrap()
}

fn each<T>(items: impl IntoIterator<Item = T>, between: &str, text: impl Fn(T) -> String) -> String {
    items.into_iter().map(text).collect::<Vec<_>>().join(between)
}

/// Vertex v is called `a&v` and weighs v + 0.5; the edge u–v has length u − v.
fn written(n: i64, edges: &[(i64, i64)]) -> [String; 5] {
    let around = |v: i64| {
        edges.iter().flat_map(|&(a, b)| [(a, b, a - b), (b, a, a - b)]).filter(move |edge| edge.0 == v)
    };
    let graphml = format!(
        "<?xml version='1.0'?>\n<graphml><key id='k' for='node' attr.name='pop'><default>0.5</default></key><key id='l' attr.name='length'/>\n<graph edgedefault='undirected'>{}{}</graph></graphml>",
        each(edges, "\n", |(u, v)| format!(
            "<edge source='a&amp;{u}' target='a&#38;{v}'><data key='l'>{}</data></edge>",
            u - v
        )),
        each(0..n, "\n", |v| format!(
            "<node id='a&amp;{v}'>{}</node>",
            if v > 0 { format!("<data key='k'><![CDATA[{v}]]>.5</data>") } else { String::new() }
        )),
    );
    let gml = format!(
        "Creator \"[me]\"\ngraph [ # note\n{} {}]",
        each(0..n, "\n", |v| format!("node [ id \"a&#38;{v}\" pop {v}.5 inner [ id 3 ] ]")),
        each(edges, "\n", |(u, v)| format!("edge[source \"a&amp;{u}\" target \"a&{v}\" weight {}]", u - v)),
    );
    let nodes = each(0..n, ",\n", |v| {
        format!(r#"{{"id": "a\u0026{v}", "pop": {v}.5, "odd": NaN, "note": "NaN \" ["}}"#)
    });
    let links = each(edges, ",\n", |(u, v)| {
        format!(r#"{{"source": "a&{u}", "target": "a&{v}", "weight": {}}}"#, u - v)
    });
    let lists = each(0..n, ",", |v| {
        format!(
            "[{}]",
            each(around(v), ",", |(_, u, length)| format!(r#"{{"id": "a&{u}", "length": {length}}}"#))
        )
    });
    let areas = each(0..n, "\n", |v| {
        format!("a&{v} {}\n{}", around(v).count(), each(around(v), " ", |edge| format!("a&{}", edge.1)))
    });
    [
        graphml,
        gml,
        format!(r#"{{"links": [{links}], "nodes": [{nodes}]}}"#),
        format!(r#"{{"nodes": [{nodes}], "adjacency": [{lists}]}}"#),
        format!("0 {n} map key\n{areas}"),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: proptest::test_runner::RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn what_is_written_is_read(n in 2..12i64, pairs in prop::collection::btree_set((0..12i64, 0..12i64), 1..30), cut in any::<prop::sample::Index>()) {
        let edges: Vec<_> = pairs.into_iter().filter(|&(u, v)| u < v && v < n).collect();
        for (format, text) in written(n, &edges).iter().enumerate() {
            let is_gal = format == 4;
            let input = read("no extension", text, (!is_gal).then_some("pop")).unwrap();
            let names: Vec<_> = input.graph.vertices().map(|v| input.names.of(v).to_string()).collect();
            prop_assert_eq!(names, (0..n).map(|v| format!("a&{v}")).collect::<Vec<_>>());
            let arcs = input.arcs.unwrap();
            prop_assert!(arcs.ends.iter().map(|[u, v]| (i64::from(u.number()), i64::from(v.number()))).eq(edges.iter().copied()));
            prop_assert!(input.notes.is_empty() && !arcs.directed);
            if !is_gal {
                prop_assert_eq!(arcs.lengths.unwrap_or_default(), edges.iter().map(|(u, v)| u - v).collect::<Vec<_>>());
                let weights = input.weights.unwrap();
                prop_assert!(input.graph.vertices().all(|v| weights.scaled.of(v) == 10 * u64::from(v.number()) + 5));
                prop_assert!(read(["g.graphml", "g.gml", "g.json", "g.json"][format], &text[..cut.index(text.len())], None).is_err());
            }
        }
    }
}

#[test]
fn directions_tuples_and_coordinates_come_along() {
    let text = r#"{"directed": true, "nodes": [{"id": [0, 1], "pos": [2, 3.5]}, {"id": [0,2], "LON": "+1", "lat": -1}],
        "edges": [{"source": [0,1], "target": [0, 2]}]}"#;
    let input = read("g.json", text, None).unwrap();
    assert_eq!(input.coordinates, Some(vec![[2.0, 3.5], [1.0, -1.0]]));
    assert!(input.arcs.unwrap().directed && input.names.find("[0,2]").is_some());
    let mixed = "<graphml><graph><node id='a'/><node id='b'/><node id='c'/><edge source='a' target='b'/><edge source='b' target='c' directed='true'/></graph></graphml>";
    assert_eq!(read("g.graphml", mixed, None).unwrap().arcs.unwrap().ends.len(), 3);
    assert_eq!(
        read("g.gal", "2\na 1\nb\nb 0\n", None).unwrap().notes,
        ["1 edge listed at one end only, now at both"]
    );
}

#[test]
fn faults_name_their_line_and_cause() {
    let deep = "<graphml>".to_owned() + &"<a>".repeat(9999);
    for (file, text, weight, line, cause) in [
        ("g.gml", "graph [ node [ id 1 ]\nedge [ source 1 target 9 ] ]", None, 2, "\"9\""),
        ("g.gml", "graph [ node [ id 1 ]\n\nnode [ id 1 ] ]", None, 3, "twice"),
        ("g.graphml", "<graphml><graph>\n<hyperedge/></graph></graphml>", None, 2, "hyperedge"),
        (
            "g.graphml",
            "<!DOCTYPE graphml [<!ENTITY a 'b'>]><graphml><graph>\n<node id='&a;'/></graph></graphml>",
            None,
            2,
            "XML",
        ),
        ("g.graphml", &deep, None, 1, "nest"),
        ("g.json", "{\"links\": [], \"nodes\": [\n{\"id\": 1, \"TOTPOP\": 4}]}", Some("pop"), 2, "TOTPOP"),
        ("g.json", "{\"links\": [], \"nodes\": [\n{\"id\": 1, \"pop\": NaN}]}", Some("pop"), 2, "weight"),
        ("g.gal", "2\n1 2\n2\n2 1\n1\n", None, 3, "2 neighbours"),
    ] {
        let error = read(file, text, weight).unwrap_err();
        assert!(error.line == Some(line) && error.cause.contains(cause), "{error}");
    }
}

#[test]
#[ignore = "needs PLANSEP_DATA"]
fn census_populations_add_up() {
    let data = std::env::var_os("PLANSEP_DATA").expect("PLANSEP_DATA names the folder of real graphs");
    for (file, attribute, total) in [
        ("tract17.json.xz", "TOTPOP", 12_830_632),
        ("05_bg_census_consolidated.json", "tot_pop_20", 3_011_524),
    ] {
        let mut options = ReadOptions::default();
        options.weight_attribute = Some(attribute.to_owned());
        let path = std::path::Path::new(&data).join("census").join(file);
        assert_eq!(
            plansep_io::read(&path, &options)
                .unwrap()
                .next()
                .unwrap()
                .unwrap()
                .weights
                .unwrap()
                .scaled
                .total(),
            total
        );
    }
}

#[test]
fn old_links_hold_places() {
    for (graph, ids, expected) in [
        ("{}", ["\"a\"", "\"b\"", "\"c\""], ["b", "c"]),
        ("[]", ["2", "1", "0"], ["1", "0"]),
        ("{}", ["2", "1", "0"], ["1", "2"]),
    ] {
        let nodes = each(ids, ",", |id| format!(r#"{{"id": {id}}}"#));
        let text =
            format!(r#"{{"graph": {graph}, "nodes": [{nodes}], "links": [{{"source": 1, "target": 2}}]}}"#);
        let input = read("g.json", &text, None).unwrap();
        assert_eq!(input.arcs.unwrap().ends[0].map(|v| input.names.of(v).to_string()), expected);
    }
}

#[test]
fn a_label_finds_its_only_vertex_and_can_be_the_name() {
    let text = r#"graph [ node [ id 0 label "1" ] node [ id 1 label "inn" name "A" ] node [ id 2 label "ford" name "A" ]
        edge [ source 1 target 2 ] ]"#;
    let input = read("g.gml", text, None).unwrap();
    let found = ["1", "ford", "A"].map(|name| input.names.find(name).map(|v| v.index()));
    assert_eq!(found, [Some(1), Some(2), None]);
    assert_eq!(input.largest_component().unwrap().names.find("ford").unwrap().index(), 1);
    let named = |attribute: &str| {
        let mut options = ReadOptions::default();
        options.name_attribute = Some(attribute.into());
        plansep_io::read_bytes("g.gml", text.replace("id 0", "id 0 name 5").into(), &options)?.next().unwrap()
    };
    let input = named("label").unwrap();
    assert_eq!(input.graph.edges().next().unwrap().map(|v| input.names.of(v).to_string()), ["inn", "ford"]);
    assert!(named("name").unwrap_err().cause.contains("two vertices"));
}
