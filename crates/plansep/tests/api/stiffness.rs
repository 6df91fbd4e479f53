//! The matrices that solvers bring: finite elements, stencils, dense rows and weighted unknowns.

use std::collections::BTreeMap;

use plansep::{
    Adjacency, Aim, Balance, Effort, Error, Fill, Graph, Minimise, OrderOptions, SeparateOptions, Separator,
    Side, Vertex, Weights, find_order,
};

use crate::inputs::{Random, edges, for_random, graph, vertex};
use crate::order::check_dissection;

pub type Cells = Vec<Vec<usize>>;

/// The squares of a grid with `side` vertices each way.
pub fn squares(side: usize) -> Cells {
    let corners = (0..side * side).filter(|v| v / side + 1 < side && v % side + 1 < side);
    corners.map(|v| vec![v, v + 1, v + side + 1, v + side]).collect()
}

/// The same cells, with a node on each side.
pub fn quadratic(cells: &Cells) -> Cells {
    let (first, mut sides) = (cells.iter().flatten().max().map_or(0, |last| last + 1), BTreeMap::new());
    let mut middle = |u: usize, v: usize| {
        let next = first + sides.len();
        *sides.entry([u.min(v), u.max(v)]).or_insert(next)
    };
    let with_middles = |cell: &Vec<usize>| {
        let middles = (0..cell.len()).map(|at| middle(cell[at], cell[(at + 1) % cell.len()]));
        cell.iter().copied().chain(middles).collect()
    };
    cells.iter().map(with_middles).collect()
}

pub fn vector(cells: &Cells, unknowns: usize) -> Cells {
    cells.iter().map(|cell| cell.iter().flat_map(|v| v * unknowns..(v + 1) * unknowns).collect()).collect()
}

/// Only the sides of the cells: for squares, the five-point stencil.
pub fn sides(cells: &Cells) -> Cells {
    cells
        .iter()
        .flat_map(|cell| (0..cell.len()).map(|at| vec![cell[at], cell[(at + 1) % cell.len()]]))
        .collect()
}

pub fn assembled(cells: &Cells) -> Graph {
    let pairs =
        cells.iter().flat_map(|cell| cell.iter().flat_map(move |&u| cell.iter().map(move |&v| [u, v])));
    graph(cells.iter().flatten().max().map_or(0, |last| last + 1), &pairs.collect::<Vec<_>>())
}

/// A grid with holes, some of its squares split, in one of several discretisations.
fn any_matrix(random: &mut Random, size: usize) -> Graph {
    let (holes, splits) = (random.pick(&[0, 0, 1, 10, 35]), random.pick(&[0, 0, 5, 50, 100]));
    let mut cells = Cells::new();
    for cell in squares(size.isqrt() + 2) {
        match random.below(100) {
            roll if roll < holes => {}
            _ if random.below(100) < splits => {
                cells.extend([cell[..3].to_vec(), vec![cell[0], cell[2], cell[3]]])
            }
            _ => cells.push(cell),
        }
    }
    let n = size.isqrt().pow(2);
    let cells = match random.below(6) {
        0 => sides(&cells),
        1 => quadratic(&cells),
        2 => vector(&cells, 2),
        3 => cells.into_iter().chain((0..n).map(|v| vec![v, 2 * n])).collect(),
        _ => cells,
    };
    let matrix = assembled(&cells);
    if random.below(2) == 0 { matrix } else { random.scrambled(matrix.vertex_count(), &edges(&matrix)) }
}

fn sorted_lists(graph: &Graph) -> (Vec<u32>, Vec<Vertex>) {
    let (mut offsets, mut neighbours) = (vec![0], Vec::new());
    for v in graph.vertices() {
        neighbours.extend(graph.neighbours(v).iter().collect::<std::collections::BTreeSet<_>>());
        offsets.push(neighbours.len() as u32);
    }
    (offsets, neighbours)
}

#[test]
fn every_matrix_and_option_gives_a_true_dissection() {
    for_random(200, 900, |size, random| {
        let (offsets, neighbours) = sorted_lists(&any_matrix(random, size));
        let matrix = Graph::from_adjacency(offsets.clone(), neighbours.clone()).unwrap().0;
        let (n, mut options) = (matrix.vertex_count(), OrderOptions::default());
        options.effort = random.pick(&[Effort::Fast, Effort::Default, Effort::Best]);
        options.aim = random.pick(&[Aim::Fill, Aim::Fill, Aim::Height]);
        options.weights = (random.below(4) == 0).then(|| Weights::new(random.weights(n)).unwrap());
        options.last = random.shuffled(matrix.vertices());
        options.last.truncate(random.pick(&[0, 0, 0, 1, 9, n]));
        let dissection = plansep::order(&matrix, &options);
        check_dissection(&matrix, &dissection);
        assert!(dissection.order.vertices_by_position().ends_with(&options.last));
        assert_eq!(
            find_order(&Adjacency::new(&offsets, &neighbours).unwrap(), &options).unwrap().order,
            dissection.order
        );
    });
}

#[test]
fn lists_that_need_mending_are_mended() {
    for_random(300, 40, |size, random| {
        let (mut offsets, mut neighbours) = sorted_lists(&any_matrix(random, size));
        let n = offsets.len() - 1;
        if let Some(last) = neighbours.len().checked_sub(1) {
            match random.below(3) {
                0 => neighbours[random.below(last + 1)] = vertex(random.below(n)),
                1 => neighbours.swap(random.below(last + 1), last),
                _ => {
                    let at = random.below(last + 1);
                    neighbours.remove(at);
                    offsets
                        .iter_mut()
                        .filter(|offset| **offset as usize > at)
                        .for_each(|offset| *offset -= 1);
                }
            }
        }
        let mended = Graph::from_adjacency(offsets.clone(), neighbours.clone()).unwrap().0;
        let options = OrderOptions::default();
        assert_eq!(
            find_order(&Adjacency::new(&offsets, &neighbours).unwrap(), &options).unwrap().order,
            plansep::order(&mended, &options).order
        );
    });
}

#[test]
fn options_that_do_not_fit_are_refused() {
    let (path, mut options) = (graph(3, &[[0, 1], [1, 2]]), OrderOptions::default());
    options.last = vec![vertex(3)];
    assert_eq!(plansep::try_order(&path, &options), Err(Error::NoSuchVertex(vertex(3))));
    options.last = vec![vertex(1), vertex(1)];
    assert!(matches!(plansep::try_order(&path, &options), Err(Error::WrongLength { .. })));
    (options.last, options.weights) = (Vec::new(), Some(Weights::unit(2)));
    assert!(matches!(plansep::try_order(&path, &options), Err(Error::WrongLength { what: "weights", .. })));
}

pub fn check_sides(matrix: &Graph, weights: &Weights, balance: Balance, cut: &Separator) {
    assert!(matrix.edges().all(|[u, v]| cut.sides[u] as u8 + cut.sides[v] as u8 != 1));
    for side in [Side::First, Side::Second] {
        let weight: u64 = matrix.vertices().filter(|&v| cut.sides[v] == side).map(|v| weights.of(v)).sum();
        assert!(weight <= balance.limit(weights.total()));
    }
}

#[test]
fn every_matrix_gets_a_balanced_separator() {
    for_random(300, 2500, |size, random| {
        let matrix = any_matrix(random, size);
        let (offsets, neighbours) = sorted_lists(&matrix);
        let weights = Weights::new(random.weights(matrix.vertex_count())).unwrap();
        let mut options = random.options(&matrix, plansep::Method::Small);
        options.minimise = random.pick(&[Minimise::Vertices, Minimise::Weight]);
        check_sides(
            &matrix,
            &weights,
            options.balance,
            &plansep::separate(&matrix, &weights, &options).unwrap(),
        );
        let from_lists =
            plansep::separate(&Adjacency::new(&offsets, &neighbours).unwrap(), &weights, &options).unwrap();
        check_sides(&matrix, &weights, options.balance, &from_lists);
    });
}

/// A grid in which every tenth column is light.
fn stripes(side: usize) -> (Graph, Weights) {
    let weights = (0..side * side).map(|v| if v % side % 10 == 7 { 1 } else { 6 });
    (assembled(&sides(&squares(side))), Weights::new(weights.collect()).unwrap())
}

#[test]
fn the_lightest_separator_follows_a_light_column() {
    let (matrix, weights) = stripes(90);
    let mut options = SeparateOptions::default();
    options.minimise = Minimise::Weight;
    let cut = plansep::separate(&matrix, &weights, &options).unwrap();
    assert_eq!(cut.vertices.iter().map(|&v| weights.of(v)).sum::<u64>(), 90);
}

#[test]
fn one_heavy_vertex_stays_out_of_the_separator() {
    let rungs = (0..2000).flat_map(|v| [[2 * v, 2 * v + 1], [2 * v, 2 * v + 2], [2 * v + 1, 2 * v + 3]]);
    let ladder = graph(
        4002,
        &rungs.filter(|edge| !edge.contains(&2001)).chain([[1999, 2000], [2000, 2003]]).collect::<Vec<_>>(),
    );
    let weights = Weights::new((0..4002).map(|v| if v == 2000 { 5 } else { 1 }).collect()).unwrap();
    let mut options = SeparateOptions::default();
    options.minimise = Minimise::Weight;
    let cut = plansep::separate(&ladder, &weights, &options).unwrap();
    assert_eq!(cut.vertices.iter().map(|&v| weights.of(v)).sum::<u64>(), 2);
}

#[test]
fn an_order_gains_by_knowing_the_unknowns() {
    let (matrix, weights) = stripes(80);
    let mut options = OrderOptions::default();
    let nonzeros = |options: &OrderOptions| {
        Fill::of_weighted(&matrix, &plansep::order(&matrix, options).order, &weights).unwrap().nonzeros
    };
    let blind = nonzeros(&options);
    options.weights = Some(weights.clone());
    assert!(10 * nonzeros(&options) < 9 * blind, "{} against {blind}", nonzeros(&options));
}
