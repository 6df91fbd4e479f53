//! Tables as pandas, R, NetworkX and GIS programs save them.

use std::collections::BTreeSet;

use plansep_io::{Input, Names, ReadError, ReadOptions, read_bytes, read_coordinates};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn read_with(text: &str, set: impl FnOnce(&mut ReadOptions)) -> Result<Input, ReadError> {
    let mut options = ReadOptions::default();
    options.keep_arcs = true;
    set(&mut options);
    read_bytes("table.csv", text.into(), &options)?.next().unwrap()
}

fn read(text: &str) -> Input {
    read_with(text, |_| ()).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// The records in the file's order.
fn spelled(input: &Input) -> String {
    let name = |v| input.names.of(v);
    let arcs = &input.arcs.as_ref().unwrap().ends;
    arcs.iter().map(|&[u, v]| format!("{}>{}", name(u), name(v))).collect::<Vec<_>>().join(" | ")
}

fn mentions(input: &Input, flag: &str) -> bool {
    input.notes.iter().any(|note| note.contains(flag))
}

#[test]
fn the_ends_go_by_their_usual_titles() {
    for titles in [
        "u,v",
        "U,V",
        "from_node_id,to_node_id",
        "Start_Node,End_Node",
        "node1,node2",
        "Node A,Node B",
        "FNODE_,TNODE_",
        "i,j",
        "src,dest",
        "sourceId,targetId",
        "ID_FROM,ID_TO",
        "from_stop_id,to_stop_id",
        "bus0,bus1",
        "init_node,term_node",
    ] {
        let input = read(&format!("start_time,end_time,{titles},km\n8,9,mill,inn,2\n9,11,inn,ford,3\n"));
        assert_eq!(spelled(&input), "mill>inn | inn>ford", "{titles}");
    }
    assert_eq!(spelled(&read("target,source\na,b\n")), "b>a");
}

#[test]
fn every_table_gives_its_edges() {
    for (text, expected) in [
        ("1,2,Mill Lane\n2,3,\n3,4,Ford\n", "1>2 | 2>3 | 3>4"),
        ("1\t2\t\n2\t3\t7 days\n", "1>2 | 2>3"),
        (",0,1\n0,10,20\n1,20,30\n", "10>20 | 20>30"),
        (",Quelle,Ziel\n0,a,b\n1,b,c\n", "a>b | b>c"),
        ("edge_id,von,nach\n7,1,2\n9,2,3\n", "1>2 | 2>3"),
        ("id,neighbour,weight\n1,2,3\n2,3,2\n", "1>2 | 2>3"),
        ("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a>b | b>c"),
        ("0 10 20 0.5\n1 20 30 0.25\n2 30 40 2\n", "10>20 | 20>30 | 30>40"),
        ("0 1 2\n1 2 3\n2 3 4\n", "0>1 | 1>2 | 2>3"),
        ("source,target\n1,2.0\n2,3.0\n", "1>2 | 2>3"),
        ("1.000000000000000000e+00 2.000000000000000000e+00\n", "1>2"),
        ("1.0 1.1\n1.1 1.10\n", "1.0>1.1 | 1.1>1.10"),
        ("1E5 2D3\n2D3 7\n", "1E5>2D3 | 2D3>7"),
        ("source,target\n#1,#2\n# shut\n#2,#3\n", "#1>#2 | #2>#3"),
        ("#a #b\n#b #c\n", "#a>#b | #b>#c"),
        ("ann #rust\n#rust bob # joined\n", "ann>#rust | #rust>bob"),
        ("from,to\n#general,ann\nann,bob\n", "#general>ann | ann>bob"),
        ("#from #to\n1 2\n#2 3\n3 4\n", "1>2 | 3>4"),
        ("from,to\na,b\n#b,c\nb,d\n", "a>b | b>d"),
        ("# 12\" pipes, \"main\nsource,target\n1,2\n% and,\"more\n  \n2,3\n", "1>2 | 2>3"),
        ("Doe, J\tRoe, K\nRoe, K\tPoe, E\n", "Doe, J>Roe, K | Roe, K>Poe, E"),
        ("a;1,b;2\nb;2,c;3\n", "a;1>b;2 | b;2>c;3"),
        ("source,target\na;b,c\nd;e,f\n", "a;b>c | d;e>f"),
        ("0,0 0,1\n0,1 1,1\n", "0,0>0,1 | 0,1>1,1"),
        ("a,x b,y\nb,y c,z\n", "a,x>b,y | b,y>c,z"),
        ("a|b\nb|c\n", "a>b | b>c"),
        ("a|x b\nb c|y\n", "a|x>b | b>c|y"),
        ("1, 2\n2, 3\n", "1>2 | 2>3"),
        ("(0, 0),(0, 1),{}\n(0, 1),(1, 1),{'a': [1, 2]}\n", "(0, 0)>(0, 1) | (0, 1)>(1, 1)"),
        ("u,v,remark\r\n1,2,\"shut,\r\n# in \"\"winter\"\"\"\r\n2,3,open\r\n", "1>2 | 2>3"),
        ("v1 v2\nv3 v4\n", "v1>v2 | v3>v4"),
        ("source target 4\nsource a 3\n", "source>target | source>a"),
        ("u,v\n1,2\nu,v\n2,3\n", "1>2 | 2>3"),
        ("1 2 5\n2 3 4\n3 1 7\n", "1>2 | 2>3 | 3>1"),
        ("# roads\n1 2\n# rails\n2 3\n", "1>2 | 2>3"),
    ] {
        let input = read_with(text, |options| options.edge_values = plansep_io::EdgeValues::Unused);
        assert_eq!(spelled(&input.unwrap_or_else(|error| panic!("{text:?}: {error}"))), expected, "{text:?}");
    }
}

#[test]
fn a_dict_follows_any_delimiter() {
    for mark in [" ", ",", "\t", ";"] {
        let text = format!(
            "1{mark}2{mark}{{'name': \"O'Neil, 'weight': 9\", 'weight': 2}}\n2{mark}3{mark}{{'ids': [1, 2], 'weight': 5}}\n"
        );
        assert_eq!(read(&text).arcs.unwrap().lengths.unwrap(), [2, 5], "{text}");
    }
}

#[test]
fn a_doubtful_guess_names_its_flag_and_yields_to_it() {
    let text = "Quelle,Ziel\nmill,inn\ninn,ford\n";
    assert!(mentions(&read(text), "--header"));
    assert_eq!(
        spelled(&read_with(text, |options| options.header = Some(true)).unwrap()),
        "mill>inn | inn>ford"
    );
    assert_eq!(
        spelled(&read_with("u,v\na,b\n", |options| options.header = Some(false)).unwrap()),
        "u>v | a>b"
    );
    let text = "a;b,c\nd;e,f\n";
    assert!(mentions(&read(text), "--delimiter"));
    assert_eq!(spelled(&read_with(text, |options| options.delimiter = Some(b',')).unwrap()), "a;b>c | d;e>f");
    assert!(read("a,b\nb,c\nc,a\n").notes.is_empty());
}

#[test]
fn other_files_never_pass_for_edge_lists() {
    let band = |n: usize| {
        (0..n)
            .map(|u| {
                (0..n).map(|v| if u.abs_diff(v) == 1 { "1.5 " } else { "0 " }).collect::<String>() + "\n"
            })
            .collect::<String>()
    };
    for (text, says) in [
        (&*band(3), "adjacency matrix"),
        (&*band(100), "adjacency matrix"),
        (",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,7\n", "adjacency matrix"),
        (",0,1,2\n0,0.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0\n", "adjacency matrix"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "adjacency matrix"),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "adjacency matrix"),
        ("# a\nb 2\nc 3\n", "LGL"),
        ("# 0\n1 2\n# 1\n2 5\n", "LGL"),
        ("# a\nb\n# b\nc\n", "LGL"),
        ("EDGE2 0 1 1 0 0\nEDGE2 1 2 1 0 0\n", "pose graph"),
        ("VERTEX_SE3:QUAT 0 0 0 0 0 0 0 1\n", "pose graph"),
        ("u,v,size\n1,2,\"12 inch\n2,3,\"wide\"\n3,4,x\n", "closing quote"),
        ("u,v,size\n1,2,\"12 inch\n2,3,x\n", "closing quote"),
    ] {
        let error = read_with(text, |_| ()).map(|input| spelled(&input)).expect_err(text);
        assert!(error.cause.contains(says), "{text}: {error}");
    }
}

#[test]
fn side_tables_have_other_columns() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let names = read("17001,17003\n").names;
    std::fs::write(&file, ",GEOID,NAME,TOTPOP\n0,17003,\"Alexander, IL\",8\n1,17001,Adams,67\n").unwrap();
    assert!(plansep_io::read_weights(file.path(), &names).unwrap_err().cause.contains("--weight-attribute"));
    let mut options = ReadOptions::default();
    options.weight_attribute = Some("totpop".into());
    let weights =
        plansep_io::unstable::read_weights_with(file.path(), &names, &options, &mut Vec::new()).unwrap();
    assert_eq!([0, 1].map(|v| weights.scaled.of(plansep::Vertex::new(v))), [67, 8]);
    for text in
        ["lat,lng\n2,1\n4,3\n", "x,y,z\n1,2,2\n3,4,1\n", "Z;Y;X;site\n0;4;3;2\n0;2;1;1\n", "1 2\n3 4\n"]
    {
        std::fs::write(&file, text).unwrap();
        assert_eq!(
            read_coordinates(file.path(), &Names::numbered(1, 2)).unwrap(),
            [[1., 2.], [3., 4.]],
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn what_the_csv_writer_wrote_is_read(
        rows in prop::collection::vec(("[a#;,|\"(){%][ a-c,;\"#\n)]{0,3}[a-c]", "[a-c#][a,;\t]{0,2}[a-c]", "[ a,\"\n]{0,3}"), 1..9),
        delimiter in prop::sample::select(&b",;\t"[..]),
    ) {
        let mut writer = csv::WriterBuilder::new().delimiter(delimiter).quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
        writer.write_record(["", "u", "v", "remark"]).unwrap();
        for (index, (u, v, remark)) in rows.iter().enumerate() {
            writer.write_record([&index.to_string(), u, v, remark]).unwrap();
        }
        let input = read(&String::from_utf8(writer.into_inner().unwrap()).unwrap());
        prop_assert_eq!(spelled(&input), rows.iter().map(|(u, v, _)| format!("{u}>{v}")).collect::<Vec<_>>().join(" | "));
        prop_assert_eq!(input.names.count(), rows.iter().flat_map(|row| [&row.0, &row.1]).collect::<BTreeSet<_>>().len());
    }

    #[test]
    fn any_text_gives_a_graph_or_an_error(text in "[01a#%,;\t \"(){}'\n\r.é]{0,40}") {
        match read_with(&text, |_| ()) {
            Ok(input) => prop_assert_eq!(input.names.count(), input.graph.vertex_count()),
            Err(error) => prop_assert!(!error.cause.is_empty()),
        }
    }
}
