//! Every name that is written can be read again.

use std::io::Write;

use plansep::{Side, Vertex};
use plansep_io::unstable::pair_parser;
use plansep_io::unstable::write::{self, SidesForm};
use plansep_io::{Names, read_bytes, read_sides, read_tree};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "7", "-", " ", "\t", "\n", "\r", "\0", "\x1a", "\"", "'", "=", ",", ";", "#", "%", "(", ")", "{", "}",
    "\\", "\\u{", "\\u{41}", "é", "\u{a0}", "\u{feff}", "\u{200b}", "source", "target", "weight",
];

/// JSON can hold any name.
fn declared(names: &[String]) -> Names {
    let nodes: Vec<_> = names.iter().map(|name| json!({ "id": name })).collect();
    let letter =
        |letter: char| if letter.is_ascii() { letter.into() } else { format!("\\u{:04x}", letter as u32) };
    let text: String = json!({ "nodes": nodes, "edges": [] }).to_string().chars().map(letter).collect();
    read_bytes("g.json", text.into(), &Default::default()).unwrap().next().unwrap().unwrap().names
}

fn check(texts: &[String]) {
    let (names, n) = (declared(texts), texts.len() as u32);
    assert!((0..n).all(|v| names.of(Vertex::new(v)).to_string() == texts[v as usize]));

    let edges: Vec<_> = (1..n).map(|v| [v - 1, v].map(Vertex::new)).collect();
    let mut file = tempfile::NamedTempFile::new().unwrap();
    write::tree(&mut file, edges.iter().copied(), &names).unwrap();
    assert_eq!(read_tree(file.path(), &names).unwrap(), edges);
    let (text, mut parse) = (std::fs::read_to_string(&file).unwrap(), pair_parser("pairs", &names));
    assert_eq!(Vec::from_iter(text.lines().map(|line| parse(line.as_bytes()).unwrap().unwrap())), edges);

    let sides: Vec<_> =
        [Side::First, Side::Separator, Side::Second].into_iter().cycle().take(texts.len()).collect();
    let mut file = tempfile::NamedTempFile::new().unwrap();
    write::sides(&mut file, SidesForm::Csv, &sides, &names, &Default::default()).unwrap();
    assert_eq!(read_sides(file.path(), &names).unwrap(), sides);
    file.write_all(b"stranger,0\n").unwrap();
    assert!(read_sides(file.path(), &names).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn trees_pairs_and_sides_come_back(
        names in prop::collection::btree_set(
            prop::collection::vec(prop::sample::select(PIECES), 0..5).prop_map(|pieces| pieces.concat()),
            2..6,
        ),
    ) {
        check(&Vec::from_iter(names));
    }
}

#[test]
fn names_that_look_like_a_heading_or_like_each_other() {
    for names in [["source", "target", "a"], ["a", "from", "to"], ["a", "weight", "b"], ["=a", "'=a", "=a "]]
    {
        check(&names.map(String::from));
    }
}

#[test]
fn quotes_are_doubled_and_other_backslashes_stay() {
    for (text, expected) in [
        (r#""the ""Bell"" inn" "C:\new dir""#, [r#"the "Bell" inn"#, r"C:\new dir"]),
        (r#""a\u{a}b" a\u{a}b"#, ["a\nb", r"a\u{a}b"]),
        (r#""""a""", "a""#, [r#""a""#, "a"]),
    ] {
        let input = read_bytes("g.edges", text.into(), &Default::default()).unwrap().next().unwrap().unwrap();
        assert_eq!([0, 1].map(|v| input.names.of(Vertex::new(v)).to_string()), expected);
    }
}
