//! Orders against elimination by the definition; and graphs that are not planar.

use std::collections::BTreeSet;

use plansep::generate::Family;
use plansep::{
    Balance, Dissection, Effort, EliminationOrder, Error, Fill, Graph, Method, OrderOptions, Side,
    TreeDecomposition, Vertex, Weights,
};

use crate::inputs::{Random, edges, for_random, graph, member, method, vertex};

/// A planar graph with up to `extra` random edges more.
fn crossed(random: &mut Random, size: usize, extra: usize) -> Graph {
    let planar = random.planar(size);
    let (n, mut all) = (planar.vertex_count(), edges(&planar));
    all.extend((0..extra.min(n * n)).map(|_| [random.below(n), random.below(n)]));
    graph(n, &all)
}

fn ordered(graph: &Graph, effort: Effort) -> Dissection {
    let mut options = OrderOptions::default();
    options.effort = effort;
    plansep::order(graph, &options)
}

/// By position: the later positions in that column of the factor.
fn columns(graph: &Graph, order: &EliminationOrder) -> Vec<BTreeSet<usize>> {
    let mut columns = vec![BTreeSet::new(); graph.vertex_count()];
    for [i, j] in graph.edges().map(|edge| edge.map(|v| order.position_of(v))) {
        columns[i.min(j)].insert(i.max(j));
    }
    for column in 0..columns.len() {
        let mut rest = columns[column].clone();
        if let Some(parent) = rest.pop_first() {
            columns[parent].extend(rest);
        }
    }
    columns
}

fn check_fill(graph: &Graph, order: &EliminationOrder) {
    check_figures(Fill::of(graph, order).unwrap(), &columns(graph, order));
}

fn check_figures(fill: Fill, columns: &[BTreeSet<usize>]) {
    let counts = || columns.iter().map(BTreeSet::len);
    let path = |start| std::iter::successors(Some(start), |&at: &usize| columns[at].first().copied());
    let climb = |start| path(start).count();
    let searched: usize = (0..columns.len()).flat_map(path).map(|at| columns[at].len()).sum();
    assert_eq!(fill.mean_search_space(), searched as f64 / columns.len().max(1) as f64);
    assert_eq!(fill.nonzeros as usize, counts().sum::<usize>());
    assert_eq!(fill.operations as usize, counts().map(|c| c * c - c).sum::<usize>());
    assert_eq!(
        (fill.height, fill.width),
        ((0..columns.len()).map(climb).max().unwrap_or(0), counts().max().unwrap_or(0))
    );
}

fn check_decomposition(graph: &Graph, order: &EliminationOrder) {
    let tree = TreeDecomposition::of(graph, order).unwrap();
    let bags: Vec<BTreeSet<Vertex>> =
        (0..tree.bag_count()).map(|bag| tree.bag(bag).iter().copied().collect()).collect();
    let climb =
        |start| std::iter::successors(Some(start), |&bag| tree.parent(bag)).take(bags.len() + 1).count();
    assert!((0..bags.len()).all(|bag| climb(bag) <= bags.len() && bags[bag].len() == tree.bag(bag).len()));
    assert_eq!((0..bags.len()).filter(|&bag| tree.parent(bag).is_none()).count(), bags.len().min(1));
    assert!(graph.edges().all(|[u, v]| bags.iter().any(|bag| bag.contains(&u) && bag.contains(&v))));
    let is_top =
        |bag: usize, v| bags[bag].contains(&v) && tree.parent(bag).is_none_or(|up| !bags[up].contains(&v));
    assert!(graph.vertices().all(|v| (0..bags.len()).filter(|&bag| is_top(bag, v)).count() == 1));
    assert_eq!(bags.iter().map(BTreeSet::len).max().unwrap_or(1), Fill::of(graph, order).unwrap().width + 1);
}

#[test]
fn fill_and_bags_match_the_definition_for_any_order() {
    for_random(300, 80, |size, random| {
        let extra = random.pick(&[0, 3, 100]);
        let graph = crossed(random, size, extra);
        let order = EliminationOrder::from_vertices_by_position(random.shuffled(graph.vertices())).unwrap();
        check_fill(&graph, &order);
        check_decomposition(&graph, &order);
    });
}

#[test]
fn weighted_fill_is_that_of_the_expanded_matrix() {
    for_random(200, 30, |size, random| {
        let extra = random.pick(&[0, 3, 40]);
        let merged = crossed(random, size, extra);
        let order = EliminationOrder::from_vertices_by_position(random.shuffled(merged.vertices())).unwrap();
        let weights: Vec<u64> = merged.vertices().map(|_| random.below(6) as u64).collect();

        // The unknowns are numbered in the order of their elimination.
        let mut owners = Vec::new();
        for &v in order.vertices_by_position() {
            owners.extend(std::iter::repeat_n(v, weights[v].max(1) as usize));
        }
        let pairs = (0..owners.len()).flat_map(|i| (0..i).map(move |j| [i, j]));
        let are_coupled = |&[i, j]: &[usize; 2]| {
            owners[i] == owners[j] || merged.neighbours(owners[i]).contains(&owners[j])
        };
        let expanded = graph(owners.len(), &pairs.filter(are_coupled).collect::<Vec<_>>());
        let as_numbered = EliminationOrder::from_vertices_by_position(expanded.vertices().collect()).unwrap();

        let fill = Fill::of_weighted(&merged, &order, &Weights::new(weights).unwrap()).unwrap();
        check_figures(fill, &columns(&expanded, &as_numbered));
    });
}

#[test]
fn weighted_fill_is_exact_up_to_its_limit() {
    let edge = graph(2, &[[0, 1]]);
    let order = EliminationOrder::from_vertices_by_position(edge.vertices().collect()).unwrap();
    let fill = |weights: [u64; 2]| Fill::of_weighted(&edge, &order, &Weights::new(weights.to_vec()).unwrap());
    let n = u64::from(u32::MAX);
    let dense = fill([n - 7, 7]).unwrap();
    assert_eq!((dense.nonzeros, dense.height as u64), (n * (n - 1) / 2, n));
    assert!((dense.mean_search_space() / ((n * n - 1) as f64 / 6.0) - 1.0).abs() < 1e-12);
    assert!(matches!(fill([n, 1]), Err(Error::TooLarge { what: "unknowns", .. })));
}

pub fn check_dissection(graph: &Graph, Dissection { order, pieces, is_planar, .. }: &Dissection) {
    assert_eq!(*is_planar, plansep::is_planar(graph));
    assert!(graph.vertices().all(|v| order.vertex_at(order.position_of(v)) == v));
    let mut owner = vec![None; graph.vertex_count()];
    for (index, piece) in pieces.iter().enumerate() {
        piece.own.clone().for_each(|position| assert_eq!(owner[position].replace(index), None));
        let outer =
            piece.parent.map_or(0..owner.len(), |up| pieces[up].positions.start..pieces[up].own.start);
        assert!(
            outer.start <= piece.positions.start
                && piece.positions.end <= outer.end
                && piece.own.end == piece.positions.end
        );
    }
    assert!(owner.iter().map(Option::is_some).is_sorted());
    // No fill joins two pieces unless one lies within the other.
    for (column, rows) in
        columns(graph, order).iter().enumerate().filter(|&(column, _)| owner[column].is_some())
    {
        assert!(rows.iter().all(|&row| pieces[owner[row].unwrap()].positions.contains(&column)));
    }
}

#[test]
fn orders_are_permutations_that_follow_their_separator_tree() {
    for_random(120, 4000, |size, random| {
        let extra = random.pick(&[0, 0, 5, 300]);
        let graph = crossed(random, size, extra);
        check_dissection(
            &graph,
            &ordered(&graph, random.pick(&[Effort::Fast, Effort::Default, Effort::Best])),
        );
    });
}

#[test]
fn chordal_families_get_no_fill() {
    for family in [Family::Path, Family::Tree, Family::Star, Family::Fan] {
        let graph = member(family, 5000);
        assert_eq!(
            Fill::of(&graph, &ordered(&graph, Effort::Default).order).unwrap().nonzeros as usize,
            graph.edge_count()
        );
    }
}

#[test]
fn a_grid_stays_within_the_classical_bound_on_any_threads() {
    let graph = member(Family::Grid, 250 * 250);
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| ordered(&graph, Effort::Default))
    };
    let dissection = on(1);
    assert_eq!(dissection, on(5));
    // George's dissection has about 31/4 k² log₂ k; diagonal cuts do much better.
    assert!((Fill::of(&graph, &dissection.order).unwrap().nonzeros as f64) < 4.0 * 62_500.0 * 250f64.log2());
}

#[test]
fn only_permutations_are_orders() {
    assert!(matches!(
        EliminationOrder::from_vertices_by_position([0, 0].map(vertex).into()),
        Err(Error::WrongLength { .. })
    ));
    assert_eq!(
        EliminationOrder::from_vertices_by_position([0, 2].map(vertex).into()),
        Err(Error::NoSuchVertex(vertex(2)))
    );
}

#[test]
fn any_graph_gets_a_balanced_separator() {
    for_random(250, 1500, |size, random| {
        let extra = random.pick(&[1, 20, 2000]);
        let graph = crossed(random, size, extra);
        let values = random.weights(graph.vertex_count());
        let weights = Weights::new(values.clone()).unwrap();
        let (percent, mut options) = (random.pick(&[50, 55, 60, 67, 90]), method(Method::Small));
        options.balance = Balance::new(percent, 100).unwrap();
        let sides = plansep::separate(&graph, &weights, &options).unwrap().sides;
        assert!(
            graph.edges().all(|[u, v]| sides[u] == sides[v] || sides[u].max(sides[v]) == Side::Separator)
        );
        for side in [Side::First, Side::Second] {
            let weight: u128 =
                graph.vertices().filter(|&v| sides[v] == side).map(|v| u128::from(values[v])).sum();
            assert!(100 * weight <= u128::from(percent) * u128::from(weights.total()));
        }
        let refusal = plansep::separate(&graph, &weights, &method(Method::Path)).err();
        assert_eq!(refusal, (!plansep::is_planar(&graph)).then_some(Error::NotPlanar));
    });
}
