//! Every graph of up to 8 vertices, and every labelling of those of up to 6.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use plansep::Method;

use crate::check;
use crate::inputs::{Edges, Random, graph, method};

/// The graphs on 0, 1, 2, … vertices, up to isomorphism (OEIS A000088).
const GRAPHS: [usize; 9] = [1, 1, 2, 4, 11, 34, 156, 1044, 12346];
/// The planar ones among them (OEIS A005470).
const PLANAR: [usize; 9] = [1, 1, 2, 4, 11, 33, 142, 822, 6966];
/// The labelled planar graphs (OEIS A066537).
const LABELLED_PLANAR: [usize; 7] = [1, 1, 2, 8, 64, 1023, 32071];

/// A graph is a mask with a bit for each pair; a vertex's pairs with earlier ones are consecutive.
fn pair_count(n: usize) -> usize {
    n * n.saturating_sub(1) / 2
}

fn decode(n: usize, mask: u32) -> Edges {
    let pairs = (0..n).flat_map(|v| (0..v).map(move |u| [u, v]));
    pairs.filter(|&[u, v]| mask >> (pair_count(v) + u) & 1 == 1).collect()
}

/// The least mask over all orders of the vertices that sort them by an invariant.
fn canonical(n: usize, mask: u32) -> u32 {
    let (edges, mut adjacent, mut colour) = (decode(n, mask), [0u32; 8], [0u32; 8]);
    let darts = || edges.iter().flat_map(|&[u, v]| [[u, v], [v, u]]);
    darts().for_each(|[u, v]| adjacent[u] |= 1 << v);
    darts().for_each(|[u, v]| colour[u] += 1 << (3 * adjacent[v].count_ones()));
    least_completion(&adjacent[..n], &colour, &mut Vec::with_capacity(n))
}

fn least_completion(adjacent: &[u32], colour: &[u32], order: &mut Vec<usize>) -> u32 {
    let free = (0..adjacent.len()).filter(|v| !order.contains(v));
    let Some(next_colour) = free.map(|v| colour[v]).min() else { return 0 };
    let mut least = u32::MAX;
    for v in (0..adjacent.len()).filter(|&v| colour[v] == next_colour) {
        if !order.contains(&v) {
            let row: u32 = order.iter().enumerate().map(|(i, &u)| (adjacent[v] >> u & 1) << i).sum();
            order.push(v);
            least = least.min(row << pair_count(order.len() - 1) | least_completion(adjacent, colour, order));
            order.pop();
        }
    }
    least
}

/// For each size, one graph of each isomorphism class: every way to add a vertex to the size before.
static CLASSES: LazyLock<Vec<BTreeSet<u32>>> = LazyLock::new(|| {
    let mut classes = vec![BTreeSet::from([0])];
    for n in 0..GRAPHS.len() - 1 {
        let grown =
            classes[n].iter().flat_map(|&mask| (0..1 << n).map(move |row| mask | row << pair_count(n)));
        classes.push(grown.map(|mask| canonical(n + 1, mask)).collect());
    }
    assert_eq!(classes.iter().map(BTreeSet::len).collect::<Vec<_>>(), GRAPHS);
    classes
});

#[test]
fn planarity_of_every_labelled_graph() {
    for (n, expected) in LABELLED_PLANAR.into_iter().enumerate() {
        let planar = (0..1 << pair_count(n)).filter(|&mask| check::planarity(&graph(n, &decode(n, mask))));
        assert_eq!(planar.count(), expected);
    }
}

#[test]
fn planarity_of_every_graph() {
    let mut random = Random::new(1);
    for (n, masks) in CLASSES.iter().enumerate() {
        let planar = masks.iter().filter(|&&mask| check::planarity(&random.scrambled(n, &decode(n, mask))));
        assert_eq!(planar.count(), PLANAR[n]);
    }
}

/// Each planar graph once with the defaults, and `draws` times with random weights and options.
fn separates_every_planar_graph(chosen: Method, draws: usize) {
    let (mut random, mut count) = (Random::new(2), 0);
    for (n, masks) in CLASSES.iter().enumerate() {
        for &mask in masks {
            let Ok(embedding) = plansep::embed(&random.scrambled(n, &decode(n, mask))) else { continue };
            check::separator(&embedding, &vec![1; n], &method(chosen));
            for _ in 0..draws {
                check::separator(&embedding, &random.weights(n), &random.options(embedding.graph(), chosen));
            }
            count += 1;
        }
    }
    assert_eq!(count, PLANAR.iter().sum::<usize>());
}

#[test]
fn small_on_every_planar_graph() {
    separates_every_planar_graph(Method::Small, 2);
}

#[test]
fn path_on_every_planar_graph() {
    separates_every_planar_graph(Method::Path, 6);
}

#[test]
fn paper_on_every_planar_graph() {
    separates_every_planar_graph(Method::Paper, 6);
}

#[test]
fn sampled_on_every_planar_graph() {
    separates_every_planar_graph(Method::Sampled, 2);
}

#[test]
fn tripod_on_every_planar_graph() {
    separates_every_planar_graph(Method::Tripod, 6);
}
