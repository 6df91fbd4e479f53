//! Every row of the format table, and what files bring besides their graph.

mod samples;

use plansep_io::{Format, Input, ReadError, ReadOptions, read, read_bytes, read_coordinates};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn first(bytes: impl Into<Vec<u8>>, set: impl FnOnce(&mut ReadOptions)) -> Result<Input, ReadError> {
    let mut options = ReadOptions::default();
    options.keep_arcs = true;
    set(&mut options);
    read_bytes("file", bytes.into(), &options)?.next().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(4), ..Default::default() })]

    #[test]
    fn every_format_reads_back_and_survives_damage(picks in prop::collection::vec(0..99usize, 3..9), byte: u8) {
        // Each face brings one new vertex, so first appearance is vertex order.
        let faces: Vec<_> = picks.iter().zip(2..).map(|(pick, v)| [pick % (v - 1), v - 1, v]).collect();
        // Triangle needs two files.
        for &format in Format::ALL.iter().filter(|format| format.name() != "triangle") {
            let bytes = samples::sample(format.name(), faces.len() + 2, &faces).unwrap_or_else(|| panic!("no sample of {format:?}"));
            let graph = first(bytes.clone(), |_| ()).unwrap_or_else(|error| panic!("{format:?}: {error}")).graph;
            let mut edges: Vec<_> = graph.edges().map(|[u, v]| [u.max(v).index(), u.min(v).index()]).collect();
            edges.sort_unstable();
            prop_assert_eq!(edges, samples::sides(&faces), "{:?}", format);
            for at in 0..bytes.len() {
                let changed = |byte| [&bytes[..at], &[byte], &bytes[at + 1..]].concat();
                for damaged in [bytes[..at].to_vec(), changed(byte), changed(b"09- \n"[at % 5])] {
                    if let Err(error) = first(damaged, |options| options.format = (at % 2 == 0).then_some(format)) {
                        prop_assert!(!error.cause.is_empty());
                    }
                }
            }
        }
    }
}

#[test]
fn lengths_are_exact_in_every_spelling() {
    for text in [
        "p sp 3 2\na 1 2 1.5\na 2 3 -2\n",
        "3 2 1\n2 1.5\n1 1.5 3 -2\n2 -2\n",
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 15e-1\n2 3 -2\n",
        "a b 1.5\nb c -2\n",
        "a b {'weight': 1.5}\nb c {'k': 1, 'weight': np.int64(-2)}\n",
        "Roads\nid;Length;From;To\n7;1,5;a;b\n8;-2;b;c\n",
    ] {
        let arcs = first(text, |_| ()).unwrap().arcs.unwrap();
        assert_eq!((arcs.lengths, arcs.places), (Some(vec![15, -20]), 1), "{text}");
    }
}

#[test]
fn columns_are_chosen_and_never_guessed_from_half_a_header() {
    assert!(first("source,len\n1,5\n2,7\n", |_| ()).unwrap_err().cause.contains("--columns"));
    for columns in [["a", "b"], ["2", "3"]] {
        let input = first("km,a,b\n4,1,2\n5,2,3\n", |options| {
            (options.columns, options.length) = (Some(columns.map(String::from)), Some("km".into()));
        });
        let input = input.unwrap();
        assert_eq!((input.graph.vertex_count(), input.arcs.unwrap().lengths), (3, Some(vec![4, 5])));
    }
}

#[test]
fn the_largest_component_keeps_arcs_terminals_and_coordinates() {
    let input = first("p max 5 4\nn 3 s\nn 5 t\na 1 2 9\na 3 4 1\na 4 3 2\na 4 5 3\n", |_| ()).unwrap();
    assert!(input.notes.is_empty());
    let input = input.largest_component().unwrap();
    assert_eq!(input.terminals.unwrap().map(|v| v.index()), [0, 2]);
    assert_eq!(input.arcs.unwrap().lengths.unwrap(), [1, 2, 3]);
    let file = tempfile::NamedTempFile::new().unwrap();
    for text in [
        "c x\np aux sp co 3\nv 5 3 0\nv 3 1 -1.5\nv 4 2 0\n",
        "y,k,x,id\n-1.5,9,1,3\n0,9,2,4\n0,9,3,5\n",
        "x;y\n0;0\n0;0\n1;-1,5\n2;0\n3;0\n",
    ] {
        std::fs::write(&file, text).unwrap();
        assert_eq!(read_coordinates(file.path(), &input.names).unwrap(), [[1., -1.5], [2., 0.], [3., 0.]]);
    }
}

#[test]
#[ignore = "needs PLANSEP_DATA"]
fn published_files_match_their_index() {
    let data = std::env::var_os("PLANSEP_DATA").expect("PLANSEP_DATA names the folder of real graphs");
    let folder = std::path::Path::new(&data);
    for row in std::fs::read_to_string(folder.join("index.tsv")).unwrap().lines().skip(1) {
        let fields: Vec<_> = row.split('\t').collect();
        let graph =
            read(&folder.join(fields[0]), &Default::default()).unwrap().next().unwrap().unwrap().graph;
        let found = [graph.vertex_count(), graph.edge_count(), graph.components().count];
        assert_eq!(found.map(|count| count.to_string()), fields[2..5], "{row}");
    }
}
