//! All that `separate` promises.

use std::collections::BTreeSet;
use std::panic::{catch_unwind, resume_unwind};

use plansep::{ClosingEdge, Embedding, Method, SeparateOptions, Separator, Side, Vertex, Weights};

use super::{Lists, component_count, lists, sorted, tree};

/// Separates, checks the answer and returns it. A failure on a small graph prints the input.
pub fn separator(embedding: &Embedding, weights: &[u64], options: &SeparateOptions) -> Separator {
    catch_unwind(|| checked(embedding, weights, options)).unwrap_or_else(|failure| {
        if weights.len() <= 50 {
            println!("input: {:?}, weights {weights:?}, {options:?}", lists(embedding.graph()));
        }
        resume_unwind(failure)
    })
}

fn checked(embedding: &Embedding, weights: &[u64], options: &SeparateOptions) -> Separator {
    let found = plansep::separate(embedding, &Weights::new(weights.to_vec()).unwrap(), options).unwrap();
    let rotation = lists(embedding.graph());
    sides(&rotation, weights, options, &found);

    let members: Vec<usize> = found.vertices.iter().map(|v| v.index()).collect();
    if options.method == Method::Small {
        assert!(members.is_sorted() && found.closing_edge.is_none());
        if options.balance.limit(3 << 40) >= 2 << 40 {
            assert!(members.len().pow(2) <= 8 * rotation.len(), "{} vertices exceed √(8n)", members.len());
        }
    } else if let Some(spanning) = &found.tree {
        let parent = tree::spanning(&rotation, weights, options, spanning);
        if options.method == Method::Tripod {
            tripod(&parent, &members);
        } else {
            path(&rotation, &parent, &members, &found);
        }
    } else {
        assert!(rotation.is_empty(), "a tree method names its tree");
    }
    found
}

/// The sides are separated, balanced and rightly reported.
fn sides(rotation: &Lists, weights: &[u64], options: &SeparateOptions, found: &Separator) {
    let side = &found.sides;
    assert_eq!(side.len(), rotation.len());
    let labelled = |label| (0..side.len()).filter(move |&v| side[v] == label);
    assert_eq!(sorted(found.vertices.iter().map(|v| v.index())), sorted(labelled(Side::Separator)));
    for (u, around) in rotation.iter().enumerate().filter(|&(u, _)| side[u] != Side::Separator) {
        assert!(
            around.iter().all(|&v| [side[u], Side::Separator].contains(&side[v])),
            "an edge at {u} crosses"
        );
    }

    let total: u64 = weights.iter().sum();
    let share = |numerator: u128, denominator: u128| (u128::from(total) * numerator / denominator) as u64;
    let (count, limit) = match options.method {
        Method::Small => (2, options.balance.limit(total)),
        Method::Path => (2, share(2, 3)),
        Method::Paper | Method::Sampled => (2, share(3, 4)),
        Method::Tripod => (3, share(1, 2)),
        other => panic!("no check for {other:?}"),
    };
    let sums = [Side::First, Side::Second, Side::Third]
        .map(|label| labelled(label).map(|v| weights[v]).sum::<u64>());
    assert!(count == 3 || labelled(Side::Third).count() == 0);
    assert_eq!((found.total_weight, &found.side_weights[..]), (total, &sums[..count]));
    assert!(sums.iter().all(|&sum| sum <= limit), "sides of {sums:?} exceed {limit}");
}

/// The members form a subtree with at most three leaves.
fn tripod(parent: &[usize], members: &[usize]) {
    assert!(members.is_sorted());
    let mut degree = vec![0; parent.len()];
    for &v in members.iter().filter(|&&v| parent[v] != v && members.binary_search(&parent[v]).is_ok()) {
        degree[v] += 1;
        degree[parent[v]] += 1;
    }
    assert_eq!(degree.iter().sum::<usize>(), 2 * members.len().saturating_sub(1), "the legs do not meet");
    assert!(degree.iter().filter(|&&degree| degree == 1).count() <= 3, "more than three legs");
}

/// The members run along the tree, and the closing edge makes a cycle between the two sides.
fn path(rotation: &Lists, parent: &[usize], members: &[usize], found: &Separator) {
    assert!(members.windows(2).all(|step| parent[step[0]] == step[1] || parent[step[1]] == step[0]));
    assert_eq!(found.closing_edge.is_some(), members.len() >= 2);
    let Some(ClosingEdge { ends, is_virtual, after, .. }) = found.closing_edge else { return };
    let ([u, v], after) = (ends.map(Vertex::index), after.map(Vertex::index));
    assert_eq!([u, v], [members[0], members[members.len() - 1]]);
    assert!(is_virtual || rotation[u].contains(&v), "the closing edge is not in the graph");

    let slot = |at: usize, of: usize| rotation[at].iter().position(|&w| w == of).expect("not a neighbour");
    let (mut corner, start) = ((u, after[0]), (u, after[0]));
    while corner != (v, after[1]) {
        let (at, from) = corner;
        corner = (rotation[at][(slot(at, from) + 1) % rotation[at].len()], at);
        assert_ne!(corner, start, "the two corners are not on one face");
    }

    // Positions round a vertex are doubled, so that the closing edge fits between two neighbours.
    let mut seen = [BTreeSet::new(), BTreeSet::new()];
    for (i, &at) in members.iter().enumerate() {
        let back = if at == u { 2 * slot(u, after[0]) + 1 } else { 2 * slot(at, members[i - 1]) };
        let on = if at == v { 2 * slot(v, after[1]) + 1 } else { 2 * slot(at, members[i + 1]) };
        let turn = |position: usize| (position + 2 * rotation[at].len() - back) % (2 * rotation[at].len());
        for (j, &w) in rotation[at].iter().enumerate().filter(|&(_, &w)| found.sides[w] != Side::Separator) {
            seen[usize::from(turn(2 * j) < turn(on))].insert(found.sides[w]);
        }
    }
    let [right, left] = &seen;
    assert!(left.len() <= 1 && right.len() <= 1, "the cycle does not follow the sides");
    // Other components may outweigh both sides of the cycle together.
    assert!(left.is_disjoint(right) || component_count(rotation) > 1, "the cycle has one side twice");
}
