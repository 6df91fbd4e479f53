//! Bad input is an error that names the cause.

use plansep::generate::Family;
use plansep::{
    Balance, Effort, Error, Method, SeparateOptions, TreeChoice, Weights, embed, separate, separate_parts,
};

use crate::inputs::{METHODS, member, method, vertex};

const TREE_METHODS: [Method; 4] = [Method::Path, Method::Paper, Method::Sampled, Method::Tripod];

/// The error for a cycle of five vertices, which must be the same with and without parts.
fn refusal(weights: usize, options: &SeparateOptions) -> Error {
    let (embedding, weights) = (embed(&member(Family::Cycle, 5)).unwrap(), Weights::unit(weights));
    let error = separate(&embedding, &weights, options).unwrap_err();
    assert_eq!(separate_parts(&embedding, &weights, &[4; 5], options).unwrap_err(), error);
    error
}

#[test]
fn a_bad_tree_is_refused() {
    for chosen in TREE_METHODS {
        let with_tree = |edges: &[[usize; 2]]| {
            let mut options = method(chosen);
            options.tree = TreeChoice::Edges(edges.iter().map(|edge| edge.map(vertex)).collect());
            refusal(5, &options)
        };
        assert_eq!(
            with_tree(&[[0, 1], [1, 2], [2, 3], [2, 4]]),
            Error::TreeEdgeMissing(vertex(2), vertex(4))
        );
        assert_eq!(with_tree(&[[0, 1], [1, 2], [2, 3], [3, 5]]), Error::NoSuchVertex(vertex(5)));
        assert!(matches!(with_tree(&[[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]]), Error::TreeHasCycle(..)));
        assert!(matches!(with_tree(&[[0, 1], [1, 2], [3, 4]]), Error::TreeNotSpanning(..)));
        assert!(matches!(with_tree(&[]), Error::TreeNotSpanning(..)));
        let looped = with_tree(&[[0, 1], [1, 2], [2, 3], [4, 4]]);
        assert!(matches!(looped, Error::TreeEdgeMissing(..) | Error::TreeHasCycle(..)));
    }
}

#[test]
fn a_root_outside_the_graph_is_refused() {
    for mut options in TREE_METHODS.map(method) {
        options.root = Some(vertex(5));
        assert_eq!(refusal(5, &options), Error::NoSuchVertex(vertex(5)));
    }
}

#[test]
fn arrays_of_the_wrong_length_are_refused() {
    for options in METHODS.map(method) {
        assert!(matches!(refusal(4, &options), Error::WrongLength { expected: 5, found: 4, .. }));
        let embedding = embed(&member(Family::Cycle, 5)).unwrap();
        let error = separate_parts(&embedding, &Weights::unit(5), &[0; 6], &options).unwrap_err();
        assert!(matches!(error, Error::WrongLength { expected: 5, found: 6, .. }));
    }
}

#[test]
fn weights_that_overflow_are_refused() {
    assert!(matches!(Weights::new(vec![u64::MAX, 1]), Err(Error::Overflow(_))));
}

#[test]
fn a_balance_is_exact_and_between_a_half_and_one() {
    for (numerator, denominator) in [(49, 100), (101, 100), (0, 0), (1, 0)] {
        assert_eq!(Balance::new(numerator, denominator).unwrap_err(), Error::BadBalance);
    }
    assert_eq!(Balance::new(3, 5).unwrap().limit(14), 8);
    assert_eq!(Balance::default().limit(u64::MAX), u64::MAX / 3 * 2);
}

#[test]
fn the_check_names_an_option_that_changes_nothing() {
    let embedding = embed(&member(Family::Delaunay, 400)).unwrap();
    let answer = |options: &SeparateOptions| separate(&embedding, &Weights::unit(400), options).unwrap();
    for chosen in METHODS {
        for option in ["balance", "effort", "tree", "root"] {
            let mut options = method(chosen);
            match option {
                "balance" => options.balance = Balance::new(1, 2).unwrap(),
                "effort" => options.effort = Effort::Fast,
                "tree" => options.tree = TreeChoice::Dfs,
                _ => options.root = Some(vertex(7)),
            }
            if TREE_METHODS.contains(&chosen) == ["tree", "root"].contains(&option) {
                assert_eq!(options.check(), Ok(()));
            } else {
                assert_eq!(options.check(), Err(Error::IgnoredOption { option, method: chosen }));
                assert_eq!(answer(&options), answer(&method(chosen)));
            }
        }
        let mut spelt_otherwise = method(chosen);
        spelt_otherwise.balance = Balance::new(4, 6).unwrap();
        assert_eq!(spelt_otherwise.check(), Ok(()));
    }
}
