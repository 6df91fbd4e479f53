//! Which numbers are meant, and how they are scaled.

use plansep::Vertex;
use plansep::paths::Digraph;
use plansep_io::{Arcs, EdgeValues, Input, MetisRows, ReadError, ReadOptions, read_bytes};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn read_with(text: &str, set: impl FnOnce(&mut ReadOptions)) -> Result<Input, ReadError> {
    let mut options = ReadOptions::default();
    options.keep_arcs = true;
    set(&mut options);
    read_bytes("file", text.into(), &options)?.next().unwrap()
}

fn arcs(text: &str, values: EdgeValues) -> Arcs {
    read_with(text, |options| options.edge_values = values)
        .unwrap_or_else(|error| panic!("{text}: {error}"))
        .arcs
        .unwrap()
}

/// A path of two edges with these attributes: as CSV, with dicts, and as JSON.
fn forms(titles: &[&str], rows: [&[&str]; 2]) -> [String; 3] {
    let pairs = |row: &[&str]| {
        let given = titles.iter().zip(row).filter(|(_, value)| !value.is_empty());
        given.map(|(title, value)| format!("\"{title}\": \"{value}\"")).collect::<Vec<_>>()
    };
    let link = |u: usize| {
        [vec![format!("\"source\": {u}, \"target\": {}", u + 1)], pairs(rows[u])].concat().join(", ")
    };
    [
        format!("u,v,{}\n0,1,{}\n1,2,{}\n", titles.join(","), rows[0].join(","), rows[1].join(",")),
        format!("0 1 {{{}}}\n1 2 {{{}}}\n", pairs(rows[0]).join(", "), pairs(rows[1]).join(", ")),
        format!("{{\"nodes\": [{{}}, {{}}, {{}}], \"edges\": [{{{}}}, {{{}}}]}}", link(0), link(1)),
    ]
}

#[test]
fn paths_take_lengths_and_flows_capacities() {
    for length in ["length", "Weight", "distance", "cost", "Shape_Length"] {
        for text in forms(&["capacity", length, "remark"], [&["3", "900", "n/a"], &["5", "700", "x"]]) {
            let (path, flow) = (arcs(&text, EdgeValues::Lengths), arcs(&text, EdgeValues::Capacities));
            assert_eq!((path.attribute.unwrap(), path.lengths.unwrap()), (length.to_owned(), vec![900, 700]));
            assert_eq!((flow.attribute.unwrap(), flow.lengths.unwrap()), ("capacity".to_owned(), vec![3, 5]));
        }
    }
    for (text, used) in
        forms(&["weight", "length"], [&["1", "2"], &["1", "2"]]).iter().zip(["length", "length", "weight"])
    {
        let input = read_with(text, |_| ()).unwrap();
        assert_eq!(input.arcs.unwrap().attribute.unwrap(), used);
        assert!(input.notes.iter().any(|note| note.contains("\"weight\"") && note.contains("\"length\"")));
    }
    for text in forms(&["minutes", "lanes"], [&["7", "1"], &["2", "4"]]) {
        let input = read_with(&text, |_| ()).unwrap();
        assert!(
            input.arcs.unwrap().lengths.is_none() && input.notes.iter().any(|note| note.contains("minutes"))
        );
        let asked = read_with(&text, |options| {
            options.edge_values = EdgeValues::Capacities;
            (options.length, options.capacity) = (Some("minutes".into()), Some("lanes".into()));
        });
        assert_eq!(asked.unwrap().arcs.unwrap().lengths.unwrap(), [1, 4]);
        assert!(
            read_with(&text, |options| options.length = Some("km".into()))
                .unwrap_err()
                .cause
                .contains("lanes")
        );
    }
}

#[test]
fn a_bad_value_is_an_error_only_where_it_is_used() {
    for bad in ["heavy", "NaN", "inf"] {
        for text in forms(&["weight", "capacity"], [&["1", "3"], &[bad, "5"]]) {
            assert!(read_with(&text, |_| ()).unwrap_err().cause.contains("\"weight\""), "{text}");
            assert_eq!(arcs(&text, EdgeValues::Capacities).lengths.unwrap(), [3, 5]);
            assert_eq!(arcs(&text, EdgeValues::Unused).lengths, None);
        }
    }
}

#[test]
fn an_absent_weight_counts_one_but_an_empty_cell_is_an_error() {
    let [table, others @ ..] = forms(&["weight"], [&["4"], &[""]]);
    assert!(read_with(&table, |_| ()).unwrap_err().cause.contains("every edge"));
    for text in others {
        let input = read_with(&text, |_| ()).unwrap();
        assert!(input.arcs.unwrap().lengths.unwrap() == [4, 1] && input.notes[0].contains("count 1"));
    }
    for text in forms(&["length"], [&["4"], &[""]]) {
        assert!(read_with(&text, |_| ()).unwrap_err().cause.contains("every edge"));
    }
}

#[test]
fn a_capacity_may_be_unlimited() {
    for unlimited in
        ["", "inf", "+INF", "NaN", "1e30", "1.7976931348623157e308", "9223372036854775807", "1e18"]
    {
        for text in forms(&["capacity", "length"], [&[unlimited, "1"], &["2.5", "1"]]) {
            let Arcs { lengths, places, unlimited, .. } = arcs(&text, EdgeValues::Capacities);
            assert_eq!((lengths.unwrap(), places, unlimited), (vec![26, 25], 1, Some(26)), "{text}");
        }
    }
    assert_eq!(arcs("a b 1e18\nb c 2\n", EdgeValues::Capacities).unlimited, None);
}

#[test]
fn a_reverse_cost_makes_two_arcs() {
    let text = "source,target,length,cost,reverse_cost\n0,1,7,4,-1\n1,2,8,2,6\n0,2,9,-1,1\n";
    for (values, asked, expected) in [
        (EdgeValues::Lengths, None, Some(vec![4, 2, 6, 1])),
        (EdgeValues::Lengths, Some("length"), Some(vec![7, 8, 8, 9])),
        (EdgeValues::Unused, None, None),
    ] {
        let input = read_with(text, |options| {
            (options.edge_values, options.length) = (values, asked.map(Into::into))
        });
        let arcs = input.unwrap().arcs.unwrap();
        assert_eq!(arcs.ends, [[0, 1], [1, 2], [2, 1], [2, 0]].map(|ends| ends.map(Vertex::new)));
        assert_eq!((arcs.lengths, arcs.directed), (expected, true));
    }
}

#[test]
fn a_matrix_adds_repeated_entries_and_is_undirected_if_symmetric() {
    let text = "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 2 1.0D+00\n2 1 3\n1 2 20d-1\n";
    let found = arcs(text, EdgeValues::Lengths);
    assert_eq!((found.lengths.unwrap(), found.directed), (vec![3], false));
    let found = read_with(text, |options| options.directed = true).unwrap().arcs.unwrap();
    assert_eq!((found.lengths.unwrap(), found.directed), (vec![3, 3], true));
}

#[test]
fn a_point_beside_decimal_commas_is_not_guessed() {
    assert!(read_with("a;b;1.300\nb;c;2,5\n", |_| ()).unwrap_err().cause.contains("thousands"));
}

#[test]
fn whole_numbers_are_never_rounded() {
    assert!(
        read_with("a b 2000000000000000001\nb c 2000000000000000001\n", |_| ())
            .unwrap_err()
            .cause
            .contains("too large")
    );
    assert!(read_with("a b 1e30\nb c 1\n", |_| ()).unwrap_err().cause.contains("too large"));
}

#[test]
fn decimal_weights_are_written_whole_and_read_back() {
    let input = read_with("3 2 010\n0.5 2\n1.25 1 3\n0 2\n", |_| ()).unwrap();
    let mut file = tempfile::NamedTempFile::new().unwrap();
    plansep_io::write::metis(&mut file, &input.graph, input.weights.as_ref()).unwrap();
    let text = std::fs::read_to_string(&file).unwrap();
    assert!(text.ends_with("\n3 2 010\n50 2\n125 1 3\n0 2\n"));
    assert_eq!(read_with(&text, |_| ()).unwrap().weights, input.weights);
    assert_eq!(
        MetisRows::open(file.path(), &Default::default()).unwrap().for_each(|_, _| ()).unwrap(),
        input.weights
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Default::default() })]

    /// The oracle holds each number exactly, in units of 10^-24.
    #[test]
    fn lengths_get_the_finest_scale_that_fits(numbers in prop::collection::vec((1..10i128.pow(24), 0..24u32, 0..11u32, any::<bool>()), 1..9)) {
        let exact: Vec<i128> = numbers.iter().map(|&(digits, cut, shift, _)| (digits / 10i128.pow(cut) + 1) * 10i128.pow(cut + shift)).collect();
        let sign = |at: usize| if numbers[at].3 { -1 } else { 1 };
        let text: String = (0..exact.len()).map(|at| format!("a b{at} {}e-24\n", sign(at) * exact[at])).collect();
        let at_places = |places: u32| {
            let unit = 10i128.pow(24 - places);
            exact.iter().map(|number| (number + unit / 2) / unit).collect::<Vec<_>>()
        };
        let wanted = (0..=24).find(|&places| exact.iter().all(|number| number % 10i128.pow(24 - places) == 0)).unwrap();
        let places = (0..=wanted).rfind(|&places| at_places(places).iter().sum::<i128>() <= Digraph::MAX_TOTAL.into()).unwrap();
        let expected: Vec<_> = at_places(places).iter().enumerate().map(|(at, units)| (sign(at) * units) as i64).collect();
        let input = read_with(&text, |_| ()).unwrap();
        prop_assert_eq!(input.notes.iter().any(|note| note.contains(&format!("rounded to {places} "))), places < wanted);
        let arcs = input.arcs.unwrap();
        prop_assert_eq!((arcs.places, arcs.lengths.unwrap()), (places, expected));
        prop_assert_eq!(read_with(&text, |options| options.exact = true).is_err(), places < wanted);
    }
}
