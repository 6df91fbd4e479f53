//! From a sparse matrix's arrays to a permutation's.

use std::collections::BTreeSet;

use plansep::{Dart, EliminationOrder, Error, Face, Graph, Vertex};

use crate::inputs::{edges, for_random, vertex};

/// The column starts and row indices of these `[row, column]` entries.
fn compressed(n: usize, entries: &[[usize; 2]]) -> (Vec<usize>, Vec<usize>) {
    let (mut starts, mut rows) = (vec![0], Vec::new());
    for column in 0..n {
        rows.extend(entries.iter().filter(|entry| entry[1] == column).map(|entry| entry[0]));
        starts.push(rows.len());
    }
    (starts, rows)
}

fn cast<I: TryFrom<usize, Error: std::fmt::Debug>>(values: &[usize]) -> Vec<I> {
    values.iter().map(|&value| value.try_into().unwrap()).collect()
}

#[test]
fn either_triangle_or_both_give_the_graph_of_the_matrix() {
    for_random(60, 60, |n, random| {
        let count = if n == 0 { 0 } else { random.below(n * n) };
        let mixed: Vec<_> = (0..count).map(|_| [random.below(n), random.below(n)]).collect();
        let upper: Vec<_> = mixed.iter().map(|&[i, j]| [i.min(j), i.max(j)]).collect();
        let lower: Vec<_> = upper.iter().map(|&[i, j]| [j, i]).collect();
        let both = random.shuffled(upper.iter().chain(&lower).copied());
        let expected: BTreeSet<_> = upper.iter().copied().filter(|[i, j]| i != j).collect();

        let (starts, rows) = compressed(n, &mixed);
        let graph = Graph::from_pattern(&starts, &rows).unwrap();
        assert_eq!((graph.vertex_count(), edges(&graph)), (n, Vec::from_iter(expected)));
        for v in graph.vertices() {
            assert!(graph.darts(v).all(|dart| graph.tail(dart) == v && graph.twin(graph.twin(dart)) == dart));
        }
        for entries in [upper, lower, both] {
            let (starts, rows) = compressed(n, &entries);
            assert_eq!(Graph::from_pattern(&cast::<i64>(&starts), &cast::<i32>(&rows)).unwrap(), graph);
            assert_eq!(Graph::from_pattern(&cast::<u32>(&starts), &cast::<u16>(&rows)).unwrap(), graph);
        }
    });
}

#[test]
fn a_bad_pattern_is_refused() {
    let refusal = |starts: &[i64], rows: &[i64]| Graph::from_pattern(starts, rows).unwrap_err();
    assert_eq!(refusal(&[0, 1, 2], &[1, -1]), Error::BadIndex { what: "row indices", at: 1 });
    assert_eq!(refusal(&[0, 1, 2], &[1 << 32, 0]), Error::BadIndex { what: "row indices", at: 0 });
    assert_eq!(refusal(&[0, -1, 2], &[1, 0]), Error::BadIndex { what: "column starts", at: 1 });
    assert_eq!(refusal(&[0, 1, 2], &[1, 2]), Error::NoSuchVertex(vertex(2)));
    for starts in [&[][..], &[1, 2, 3], &[0, 3, 2], &[0, 1, 1], &[0, 1, 3]] {
        assert_eq!(refusal(starts, &[1, 0]), Error::BadOffsets);
    }
}

#[test]
fn a_permutation_comes_in_any_integer_type_that_holds_it() {
    let order = EliminationOrder::from_vertices_by_position([2, 0, 1].map(Vertex::from).to_vec()).unwrap();
    assert_eq!(order.permutation::<usize>().unwrap(), [2, 0, 1]);
    assert_eq!(order.inverse_permutation::<i32>().unwrap(), [1, 2, 0]);

    let reversed =
        |n| EliminationOrder::from_vertices_by_position((0..n).rev().map(vertex).collect()).unwrap();
    assert_eq!(reversed(256).permutation::<u8>().unwrap()[0], 255);
    assert_eq!(reversed(257).permutation::<u8>(), Err(Error::NarrowType { name: "u8", number: 256 }));
    assert_eq!(reversed(129).inverse_permutation::<i8>(), Err(Error::NarrowType { name: "i8", number: 128 }));
}

#[test]
fn indices_convert_and_print_as_their_numbers() {
    assert_eq!((u32::from(Vertex::from(7)), usize::from(Dart::from(8)), u64::from(Face::from(9))), (7, 8, 9));
    assert_eq!(Vertex::try_from(5usize), Ok(Vertex::new(5)));
    assert!(usize::BITS == 32 || Vertex::try_from(usize::MAX).is_err());
    assert_eq!(format!("{} {:>3} {:02}", Vertex::new(1), Dart::new(2), Face::new(3)), "1   2 03");
}
