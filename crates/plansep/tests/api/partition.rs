//! Partitions against their definition, on any graph, weights and options.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use plansep::generate::Family;
use plansep::{Effort, Error, Graph, Partition, PartitionOptions, Prefer, Vertex, Weights};

use crate::inputs::{Random, edges, for_random, graph, member};
use crate::kinds::KINDS;

/// Finds a partition, and recounts all that it says.
fn checked(graph: &Graph, weights: &[u64], count: usize, options: &PartitionOptions) -> Partition {
    let found =
        plansep::partition(&graph.into(), &Weights::new(weights.to_vec()).unwrap(), count, options).unwrap();
    let mut members = vec![Vec::new(); count];
    graph.vertices().for_each(|v| members[found.part[v] as usize].push(v));
    assert!(members.iter().all(|part| !part.is_empty()));
    let weight = |part: &Vec<Vertex>| part.iter().map(|&v| weights[v]).sum::<u64>();
    assert_eq!(found.part_weights, members.iter().map(weight).collect::<Vec<_>>());
    let is_split = |part: &&Vec<Vertex>| graph.induced(part).unwrap().components().count > 1;
    assert_eq!(found.disconnected_parts, members.iter().filter(is_split).count());
    let cut_weight = |[u, v]: [Vertex; 2]| {
        let dart = graph.dart_between(u, v).unwrap();
        u64::from(found.part[u] != found.part[v])
            * options.edge_weights.as_ref().map_or(1, |weights| weights[dart])
    };
    assert_eq!(found.cut, graph.edges().map(cut_weight).sum::<u64>());
    assert_eq!(
        found.is_balanced,
        found.part_weights.iter().zip(&found.limits).all(|(weight, limit)| weight <= limit)
    );
    found
}

fn of_unit(graph: &Graph, count: usize, options: &PartitionOptions) -> Partition {
    checked(graph, &vec![1; graph.vertex_count()], count, options)
}

fn by_dart(graph: &Graph, weight: impl Fn(usize, usize) -> u64) -> Option<Vec<u64>> {
    let ends = graph.vertices().flat_map(|u| graph.neighbours(u).iter().map(move |&v| (u.min(v), u.max(v))));
    Some(ends.map(|(u, v)| weight(u.index(), v.index())).collect())
}

fn any_request(random: &mut Random, size: usize) -> (Graph, usize, PartitionOptions) {
    let planar = random.planar(size);
    let (n, mut all) = (planar.vertex_count().max(1), edges(&planar));
    all.extend((0..random.pick(&[0, 0, 3, 200])).map(|_| [random.below(n), random.below(n)]));
    let (graph, mut options) = (graph(n, &all), PartitionOptions::default());
    let most = random.pick(&[3, 12, n]).min(n);
    let count = 1 + random.below(most);
    options.imbalance = random.pick(&[0.0, 0.03, 0.03, 0.5, 1e9]);
    options.effort = random.pick(&[Effort::Fast, Effort::Default, Effort::Default, Effort::Best]);
    options.seed = random.below(5) as u64;
    if random.below(3) == 0 {
        options.targets = Some((0..count).map(|_| random.pick(&[1e-3, 1.0, 1.0, 2.5])).collect());
    }
    if random.below(3) == 0 {
        let scale = random.pick(&[1, 1 << 40]);
        options.edge_weights = by_dart(&graph, |u, v| ((u + 3 * v) % 5) as u64 * scale);
    }
    (graph, count, options)
}

#[test]
fn vertices_of_equal_weight_are_always_balanced() {
    for_random(300, 600, |size, random| {
        let (graph, count, options) = any_request(random, size);
        let found = of_unit(&graph, count, &options);
        assert!(found.is_balanced && found.imbalance <= options.imbalance + 1e-9);
        if options.targets.is_none() {
            let share = graph.vertex_count().div_ceil(count) as f64;
            assert!(
                found
                    .part_weights
                    .iter()
                    .all(|&weight| weight as f64 <= (1.0 + options.imbalance) * share + 1e-6)
            );
        }
    });
}

#[test]
fn parts_are_connected_on_request_whatever_the_weights() {
    for_random(300, 600, |size, random| {
        let (graph, count, mut options) = any_request(random, size);
        options.prefer = random.pick(&[Prefer::Connected, Prefer::Connected, Prefer::Balanced]);
        let found = checked(&graph, &random.weights(graph.vertex_count()), count, &options);
        let must_be_connected = options.prefer == Prefer::Connected && graph.components().count == 1;
        assert!(!must_be_connected || found.disconnected_parts == 0);
    });
}

#[test]
fn every_kind_of_matrix_is_balanced() {
    for (name, _, make) in KINDS {
        let (graph, weights) = make(1500, 1);
        let weights = weights.unwrap_or_else(|| vec![1; graph.vertex_count()]);
        assert!(checked(&graph, &weights, 6, &PartitionOptions::default()).is_balanced, "{name}");
    }
}

/// A grid in k squares has a cut of 2 (√k − 1) times its side, and no partition has much less.
#[test]
fn a_grid_is_cut_nearly_as_into_squares() {
    let (side, mut options) = (96, PartitionOptions::default());
    let grid = member(Family::Grid, side * side);
    for (effort, percent) in [(Effort::Fast, 125), (Effort::Default, 115), (Effort::Best, 110)] {
        options.effort = effort;
        for root in [2, 4, 8] {
            let found = of_unit(&grid, root * root, &options);
            let squares = (2 * (root - 1) * side) as u64;
            assert!(found.is_balanced && found.disconnected_parts == 0);
            assert!(100 * found.cut <= percent * squares, "{effort:?}: {} for {squares}", found.cut);
        }
    }
}

#[test]
fn light_edges_are_cut() {
    let (grid, mut options) = (member(Family::Grid, 40 * 40), PartitionOptions::default());
    let is_light = |u: usize, v: usize| [9, 19, 29].contains(&(u % 40)) && v == u + 1;
    options.edge_weights = by_dart(&grid, |u, v| if is_light(u, v) { 1 } else { 10 });
    assert_eq!(of_unit(&grid, 4, &options).cut, 120);
}

#[test]
fn a_star_cannot_have_both() {
    let (star, mut options) = (member(Family::Star, 100), PartitionOptions::default());
    let balanced = of_unit(&star, 4, &options);
    assert!(balanced.is_balanced && balanced.disconnected_parts == 3);
    options.prefer = Prefer::Connected;
    let connected = of_unit(&star, 4, &options);
    assert!(!connected.is_balanced && connected.disconnected_parts == 0 && connected.cut == 3);
}

#[test]
fn the_seed_matters_and_the_threads_do_not() {
    let mesh = member(Family::Delaunay, 45_000);
    let scattered = Random::new(1).scrambled(mesh.vertex_count(), &edges(&mesh));
    let run = |threads, seed| {
        let (mut options, progress) = (PartitionOptions::default(), Arc::new(AtomicUsize::new(0)));
        (options.seed, options.progress) = (seed, Some(progress.clone()));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let found = pool.install(|| of_unit(&scattered, 24, &options));
        assert_eq!((progress.load(Ordering::Relaxed), found.disconnected_parts), (45_000, 0));
        found
    };
    let one = run(1, 0);
    assert!(one == run(4, 0) && one != run(4, 1));
}

#[test]
fn impossible_requests_are_refused() {
    let path = graph(3, &[[0, 1], [1, 2]]);
    let refusal = |count, change: fn(&mut PartitionOptions)| {
        let mut options = PartitionOptions::default();
        change(&mut options);
        plansep::partition(&(&path).into(), &Weights::unit(3), count, &options).unwrap_err()
    };
    assert_eq!(refusal(0, |_| {}), Error::BadPartCount { parts: 0, vertices: 3 });
    assert_eq!(refusal(4, |_| {}), Error::BadPartCount { parts: 4, vertices: 3 });
    assert_eq!(refusal(2, |options| options.imbalance = f64::NAN), Error::BadImbalance);
    assert_eq!(refusal(2, |options| options.targets = Some(vec![1.0, 0.0])), Error::BadTarget(1));
    assert!(matches!(refusal(2, |options| options.targets = Some(vec![1.0])), Error::WrongLength { .. }));
    assert!(matches!(
        refusal(2, |options| options.edge_weights = Some(vec![1; 2])),
        Error::WrongLength { .. }
    ));
    assert!(matches!(
        refusal(2, |options| options.edge_weights = Some(vec![1, 1, 2, 3])),
        Error::UnequalEdgeWeights(_)
    ));
}

/// The parts in town have a few dozen vertices, each heavier than all their slack.
#[test]
fn towns_are_balanced_against_the_country() {
    let (side, mut options) = (40, PartitionOptions::default());
    let grid = member(Family::Grid, side * side);
    let people = |v: usize| {
        let distance = ((v % side) as f64 - 12.0).hypot((v / side) as f64 - 25.0);
        (100.0 + 6000.0 / (1.0 + distance * distance / 12.0).powi(2)) as u64
    };
    options.imbalance = 0.01;
    for seed in 0..8 {
        options.seed = seed;
        let found = checked(&grid, &(0..side * side).map(people).collect::<Vec<_>>(), 10, &options);
        assert!(found.is_balanced && found.disconnected_parts == 0, "{seed}: {}", found.imbalance);
    }
}
