//! Harwell-Boeing and SciPy's `.npz`, against the same matrix in Matrix Market.

mod common;
#[path = "samples/numpy.rs"]
mod numpy;

use common::{cause, edges, pairs, read, survives_damage};
use numpy::{npy, npy_integers, npz};
use plansep_io::{ReadError, ReadOptions};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const N: usize = 4;

/// The sorted arcs with their lengths, the decimal places, and whether the arcs are directed.
type Meaning = (Vec<([usize; 2], i64)>, u32, bool);

fn meaning(bytes: impl AsRef<[u8]>) -> Result<Meaning, ReadError> {
    let mut options = ReadOptions::default();
    options.keep_arcs = true;
    let input = plansep_io::read_bytes("a", bytes.as_ref().to_vec(), &options)?.next().unwrap()?;
    let arcs = input.arcs.unwrap();
    let lengths = arcs.lengths.unwrap_or(vec![1; arcs.ends.len()]);
    let mut list: Vec<_> = arcs.ends.iter().map(|ends| ends.map(|v| v.index())).zip(lengths).collect();
    list.sort_unstable();
    Ok((list, arcs.places, arcs.directed))
}

fn floats(shape: &str, values: impl IntoIterator<Item = f32>) -> Vec<u8> {
    npy(">f4", shape, &values.into_iter().flat_map(f32::to_be_bytes).collect::<Vec<_>>())
}

fn indices(values: impl IntoIterator<Item = usize>) -> Vec<u8> {
    npy_integers(values.into_iter().map(|value| value as i32))
}

/// The matrix in each of SciPy's formats. `at` gives the entry of a row and a column.
fn scipy_files(at: impl Fn(usize, usize) -> f32) -> Vec<Vec<u8>> {
    let cells = || (0..N * N).map(|cell| (cell / N, cell % N));
    let by_rows: Vec<_> = cells().map(|(i, j)| (i, j, at(i, j))).filter(|entry| entry.2 != 0.).collect();
    let by_columns: Vec<_> = cells().map(|(j, i)| (j, i, at(i, j))).filter(|entry| entry.2 != 0.).collect();
    let data =
        |list: &[(usize, usize, f32)]| ("data", floats(&list.len().to_string(), list.iter().map(|e| e.2)));
    let inner = |list: &[(usize, usize, f32)]| indices(list.iter().map(|entry| entry.1));
    let compressed = |format, list: &[(usize, usize, f32)]| {
        let starts = indices((0..=N).map(|outer| list.partition_point(|entry| entry.0 < outer)));
        npz(format, N, &[("indices", inner(list)), ("indptr", starts), data(list)])
    };
    let rows = indices(by_rows.iter().map(|entry| entry.0));
    let blocks = cells().map(|(block, cell)| at(block / 2 * 2 + cell / 2, block % 2 * 2 + cell % 2));
    // Diagonal `k` has the offset `k - 3`. What lies outside the matrix is rubbish.
    let on_diagonal = |k, j: usize| (j + 3).checked_sub(k).filter(|&i| i < N).map_or(9., |i| at(i, j));
    let diagonals = (0..7 * N).map(|place| on_diagonal(place / N, place % N));
    vec![
        compressed("csr", &by_rows),
        compressed("csc", &by_columns),
        npz("coo", N, &[("row", rows), ("col", inner(&by_rows)), data(&by_rows)]),
        npz(
            "bsr",
            N,
            &[
                ("indices", indices([0, 1, 0, 1])),
                ("indptr", indices([0, 2, 4])),
                ("data", floats("4, 2, 2", blocks)),
            ],
        ),
        npz("dia", N, &[("offsets", npy_integers(-3..=3)), ("data", floats("7, 4", diagonals))]),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(4), ..Default::default() })]

    #[test]
    fn scipy_agrees_with_matrix_market(tenths in prop::array::uniform16(-2..3i8), is_symmetric: bool) {
        let at = |i: usize, j: usize| f32::from(tenths[if is_symmetric { i.min(j) * N + i.max(j) } else { i * N + j }]) / 10.;
        let dense: String = (0..N * N).map(|cell| format!("{}\n", at(cell % N, cell / N))).collect();
        let expected = meaning(format!("%%MatrixMarket matrix array real general\n{N} {N}\n{dense}")).unwrap();
        for file in scipy_files(at) {
            prop_assert_eq!(&meaning(file).unwrap(), &expected);
        }
    }
}

#[test]
fn damaged_arrays_are_survived_and_named() {
    let file = |changed: usize, array: &[u8]| {
        let mut arrays =
            [("indices", indices([1, 0])), ("indptr", indices([0, 1, 2])), ("data", indices([5, 6]))];
        arrays[changed].1 = array.to_vec();
        npz("csr", 2, &arrays)
    };
    assert_eq!(edges(&read("a", file(0, &indices([1, 0]))).unwrap()), pairs("0-1"));
    // The checksum would hide damage to a packed array.
    let whole = indices([0, 1, 2]);
    for at in 0..whole.len() {
        assert!(cause("a", file(1, &whole[..at])).contains("indptr"));
    }
    for (file, says) in [
        (file(0, &indices([1, 2])), "less than 2 at 1, but has 2"),
        (file(1, &indices([0, 2, 1])), "at least 2"),
        (file(2, &npy("<f8", "4000000000,", &[0; 16])), "the size that its header claims"),
        (file(2, &npy("|O", "2,", &[0; 16])), "neither integers nor floats"),
        (npz("csr", 2, &[]), "save_npz"),
        (npz("coo", 400_000_000, &[("data", indices([]))]), "claims 400000000 vertices"),
    ] {
        assert!(cause("a", &file).contains(says), "{}", cause("a", &file));
    }
}

/// The lower triangle of a path on three vertices, with the diagonal entry of the first.
fn boeing(kind: &str, format: &str, values: &str) -> String {
    let lines = values.lines().count();
    format!("\n {} 1 1 {lines} 0\n{kind}  3 3 3 0\n(4I1)   (3I1)   {format}\n1344\n123\n{values}", 2 + lines)
}

#[test]
fn fortran_fields_in_every_spelling() {
    let market = "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n1 1 9\n2 1 -1.5\n3 2 0.25\n";
    for (format, values) in [
        ("(3D9.2)", " 0.90D+01-0.15D+01 0.25D+00\n"),
        ("(1P,2E9.2)", " 9.00E+00-1.50E 00\n 2.50E-01\n"),
        ("(1p3e9.2)", " 9.00+000-1.50+000 2.50-001\n"),
        ("(1P3F6.1)", "  90.0 -15.0   2.5\n"),
        ("(3F4.2)", " 900-150  25\n"),
        ("(3(1X,ES8.1E2))", "  9.0E+00 -1.5E+00  2.5E-01\n"),
        ("(3E25.16)", " 9.0E+00 -1.5E+00 2.5E-01\n"),
    ] {
        assert_eq!(meaning(boeing("rsa", format, values)), meaning(market), "{format}");
    }
    survives_damage("a.rb", boeing("RSA", "(1P3F6.1)", "  90.0 -15.0   2.5\n").as_bytes());
}

#[test]
fn boeing_types() {
    let with_right_side = boeing("IUA", "(3I2) (3F4.1)\nF  1 0", " 1 2 3\n").replace("1 0\nIUA", "1 1\nIUA");
    assert_eq!(
        meaning(with_right_side + " 1.0 1.0 1.0\n").unwrap(),
        (vec![([1, 0], 2), ([2, 1], 3)], 0, true)
    );
    assert_eq!(meaning(boeing("PSA", "", "")).unwrap(), (vec![([1, 0], 1), ([2, 1], 1)], 0, false));
    let complex = boeing("CHA", "(6F3.1)", "1.00.01.02.03.04.0\n");
    assert_eq!(edges(&read("a", &complex).unwrap()), pairs("1-2 2-3"));
    assert!(meaning(complex).unwrap_err().cause.contains("no lengths"));
    let pattern = boeing("PSA", "", "");
    for (file, says) in [
        (boeing("PSE", "", ""), "finite elements"),
        (boeing("RSA", "(3F4.2)", " 900-150\n"), "1 more of the 3 values"),
        (pattern.replace("3 3 3", "3 4 3"), "square"),
        (pattern.replace("3 3 3", "400000000 400000000 9"), "column pointer"),
        (pattern.replace("1344", "1324"), "column pointer from 3 to 4"),
        (pattern.replace("123", "124"), "a vertex from 1 to 3"),
    ] {
        assert!(cause("a", &file).contains(says), "{}", cause("a", &file));
    }
}
