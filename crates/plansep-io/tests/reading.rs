//! The readers, against graphs whose edges are known.

use std::collections::BTreeSet;
use std::io::Write;

use plansep::{Graph, Vertex};
use plansep_io::unstable::{Outputs, write};
use plansep_io::{Decimal, Input, ReadError, read_bytes};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Edges = BTreeSet<[u32; 2]>;

fn all(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Vec<Input>, ReadError> {
    read_bytes(name, bytes.into(), &Default::default())?.collect()
}

/// The edges by name, lesser end first.
fn spelled(input: &Input) -> BTreeSet<String> {
    let spell = |edge: [Vertex; 2]| {
        let mut names = edge.map(|v| input.names.of(v).to_string());
        names.sort_by_key(|name| (name.len(), name.clone()));
        names.join("|")
    };
    input.graph.edges().map(spell).collect()
}

/// One graph on 12 vertices in each format, with the number of its first vertex.
fn files(edges: &Edges) -> [(&'static str, String, u32); 4] {
    let list: Vec<_> = edges.iter().map(|edge| edge.map(Vertex::new)).collect();
    let mut metis = Vec::new();
    write::metis(&mut metis, &Graph::from_edges(12, &list).unwrap().0, None).unwrap();
    let lines: String = edges.iter().map(|[u, v]| format!("{} {}\n", u + 1, v + 1)).collect();
    let bits: Vec<u8> =
        (0..12).flat_map(|v| (0..v).map(move |u| u8::from(edges.contains(&[u, v])))).collect();
    let letters = bits.chunks(6).map(|six| char::from(63 + six.iter().fold(0, |sum, bit| 2 * sum + bit)));
    [
        ("g.GRAPH", String::from_utf8(metis).unwrap(), 1),
        ("pace", format!("c made up\np tw 12 {}\n{lines}", edges.len()), 1),
        ("graph6", format!("K{}\n", letters.collect::<String>()), 0),
        ("g.edges", format!("# made up\n{lines}"), 1),
    ]
}

fn edges() -> impl Strategy<Value = Edges> {
    prop::collection::btree_set((1..12u32).prop_flat_map(|v| (0..v).prop_map(move |u| [u, v])), 1..30)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn every_format_and_encoding_gives_the_edges(edges in edges()) {
        for (name, text, first) in files(&edges) {
            let expected = edges.iter().map(|[u, v]| format!("{}|{}", u + first, v + first)).collect();
            let marked = format!("\u{feff}{text}");
            let forms: [Vec<u8>; 7] = [
                text.replace('\n', "\r\n").into(),
                text.replace('\n', "\r").into(),
                text.replace(' ', "\t").into(),
                text.trim_end().into(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.into(),
            ];
            for form in forms {
                prop_assert_eq!(&spelled(&all(name, form)?[0]), &expected);
            }
        }
    }

    #[test]
    fn damage_gives_a_graph_or_an_error(edges in edges(), at: prop::sample::Index, byte: u8) {
        for (name, text, _) in files(&edges) {
            let at = at.index(text.len());
            let changed = |byte| [&text.as_bytes()[..at], &[byte], &text.as_bytes()[at + 1..]].concat();
            let special = b"\n\"(,;{9 #"[usize::from(byte) % 9];
            for bytes in [text[..at].into(), changed(byte), changed(special)] {
                match all(name, bytes) {
                    Ok(inputs) => prop_assert_eq!(inputs[0].names.count(), inputs[0].graph.vertex_count()),
                    Err(error) => prop_assert!(error.to_string().starts_with(name)),
                }
            }
        }
    }

    #[test]
    fn decimals_survive_printing(units: u64, places in 0..25u32) {
        let read = Decimal::parse(&Decimal { units, places }.to_string()).unwrap();
        prop_assert_eq!(u128::from(read.units) * 10u128.pow(places - read.places), u128::from(units));
        prop_assert_eq!(Decimal::parse(&format!("{units}e-{places}")), Some(read));
    }
}

#[test]
fn edge_lists_as_people_write_them() {
    for (text, expected) in [
        ("a b {'weight': 2, 'x': 1}\nb c {}\n", "a|b b|c"),
        ("(0, 0) (0, 1) {}\n", "(0, 0)|(0, 1)"),
        ("7 007\n0 9000000000000 # far\n", "0|9000000000000 7|007"),
        ("id,target,source\n1,\"x, y\",z\n", "z|x, y"),
        ("Streets\n\nFrom;To;Length\n1;2;1,5\n2;3;2\n", "1|2 2|3"),
        ("town,next,km\na,b,3\n", "a|b"),
        ("from,to,km\na,b,\nb,c,2\n", "a|b b|c"),
        ("New York\tOslo\n", "Oslo|New York"),
        ("1 2 0,5\n2 3 1,5\n", "1|2 2|3"),
    ] {
        assert_eq!(Vec::from_iter(spelled(&all("g", text).unwrap()[0])).join(" "), expected);
    }
}

#[test]
fn metis_takes_the_first_weight_of_each_fmt() {
    for (text, total) in [
        ("2 1 1\n2 9\n1 9\n", None),
        ("2 1 10\n3 2\n0.5 1\n", Some("3.5")),
        ("2 1 111 2\n8 3 7 2 9\n8 4 7 1 9\n", Some("7")),
        ("2 1 100\n8 2\n8 1\n", None),
        ("2 1 10 % n, m, fmt\n3 2 % first\n4 1 # last\n", Some("7")),
    ] {
        let input = all("unnamed", text).unwrap().remove(0);
        assert_eq!(spelled(&input), ["1|2".to_owned()].into());
        assert_eq!(input.weights.map(|w| w.unscale(w.scaled.total()).to_string()).as_deref(), total);
    }
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (name, text, line, says) in [
        ("g.graph", "3 2\n2\n1 77\n2\n", Some(3), "77"),
        ("g.graph", "2 1 10\n-4 2\n1 1\n", Some(2), "-4"),
        ("g.graph", "4 3\n2\n1 3\n", Some(1), "ends after 2"),
        ("g.graph", "2 1\n2\n1\n1\n", Some(4), "end of the file"),
        ("g.graph", "400000000 1\n2\n1\n", Some(1), "400000000"),
        ("g.gr", "p tw 400000000 1\n1 2\n", Some(1), "400000000"),
        ("g.gr", "p tw 3 5\n1 2\n", Some(1), "5 edges"),
        ("g.g6", "C~\n~~~~~~~~\n", Some(2), "letters"),
        ("g.txt", "1 2\n2 3 4 5\n", Some(2), "2 columns"),
        ("g.csv", "a,b\n\n\nc,\n", Some(4), "two ends"),
        ("g.txt", "%%MatrixMarket matrix\n2 2 1\n1 2 1\n", Some(1), "coordinate or array"),
        ("g.txt", " \n", None, "empty"),
    ] {
        let error = all(name, text).unwrap_err();
        assert!(error.line == line && error.cause.contains(says), "{error}");
    }
}

#[test]
fn compressed_streams_may_be_joined_but_not_cut() {
    let folder = tempfile::tempdir().unwrap();
    for end in ["gz", "bz2", "xz", "zst"] {
        let path = folder.path().join(format!("g.{end}"));
        let mut outputs = Outputs::default();
        outputs.stage(&path, |out| out.write_all(b"C~\n")).unwrap();
        outputs.commit().unwrap();
        let twice = std::fs::read(path).unwrap().repeat(2);
        assert!(all("g", &twice[..twice.len() - 3]).unwrap_err().cause.contains("cut short"));
        let sizes: Vec<_> = all("g", twice).unwrap().iter().map(|input| input.graph.edge_count()).collect();
        assert_eq!(sizes, [6, 6]);
    }
}

#[test]
fn a_decompression_bomb_is_refused() {
    let mut encoder = zstd::Encoder::new(Vec::new(), 1).unwrap();
    encoder.write_all(&vec![b'\n'; 1 << 24]).unwrap();
    assert!(all("g", encoder.finish().unwrap().repeat(1000)).unwrap_err().cause.contains("expands beyond"));
}
