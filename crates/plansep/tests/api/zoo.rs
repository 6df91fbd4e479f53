//! One matrix of each kind, at every effort and aim. `zoo.tsv` pins the route, the quality and the work of each run, so
//! that a new cliff fails a test. Where a change is meant, `PLANSEP_PIN=1` writes the file anew.

use std::collections::BTreeMap;

use plansep::generate::Family;
use plansep::{
    Aim, Balance, Effort, Fill, Graph, Minimise, OrderOptions, SearchRoute, SeparateOptions, Weights,
    unstable,
};
use rayon::prelude::*;

use crate::inputs::member;
use crate::kinds::{KINDS, Matrix};
use crate::stiffness::check_sides;

const SIZE: usize = 2500;
/// Beyond 200,000 vertices, the leaves and the roots of an order change.
const LARGE: usize = 205_000;
const EFFORTS: [Effort; 3] = [Effort::Fast, Effort::Default, Effort::Best];
/// By what factor a pinned figure may be missed. One vertex more is always allowed.
const QUALITY_MARGIN: f64 = 1.04;
const WORK_MARGIN: f64 = 1.25;

struct Run {
    /// A separator's weight, the operations, or the search space.
    quality: u64,
    work: u64,
    route: String,
}

impl Run {
    fn new(quality: u64, route: SearchRoute) -> Self {
        Self { quality, work: unstable::work(&route), route: route.to_string() }
    }
}

fn weights_of((graph, weights): &Matrix) -> Weights {
    weights.clone().map_or(Weights::unit(graph.vertex_count()), |values| Weights::new(values).unwrap())
}

fn separator(matrix: &Matrix, effort: Effort, percent: u64) -> Run {
    let (weights, mut options) = (weights_of(matrix), SeparateOptions::default());
    (options.effort, options.minimise) = (effort, Minimise::Weight);
    options.balance = Balance::new(percent, 100).unwrap();
    let cut = plansep::separate(&matrix.0, &weights, &options).unwrap();
    check_sides(&matrix.0, &weights, options.balance, &cut);
    Run::new(cut.vertices.iter().map(|&v| weights.of(v)).sum(), cut.route)
}

fn order(matrix: &Matrix, effort: Effort, aim: Aim) -> Run {
    let (weights, mut options) = (weights_of(matrix), OrderOptions::default());
    (options.effort, options.aim, options.weights) = (effort, aim, Some(weights.clone()));
    let found = plansep::find_order(&(&matrix.0).into(), &options).unwrap();
    let fill = Fill::of_weighted(&matrix.0, &found.order, &weights).unwrap();
    Run::new(
        if aim == Aim::Fill { fill.operations as u64 } else { fill.mean_search_space() as u64 },
        found.route,
    )
}

/// The three jobs at each of `efforts`, by name.
fn runs(name: &str, matrix: &Matrix, efforts: &[Effort]) -> Vec<(String, Run)> {
    let at = |&effort: &Effort| {
        let jobs = [
            ("separator", separator(matrix, effort, 60)),
            ("fill", order(matrix, effort, Aim::Fill)),
            ("height", order(matrix, effort, Aim::Height)),
        ];
        jobs.map(|(job, run)| (format!("{name}\t{job}\t{effort:?}"), run))
    };
    efforts.iter().flat_map(at).collect()
}

fn large_matrices() -> [(&'static str, Matrix); 2] {
    let (_, _, five_hubs) = KINDS.iter().find(|kind| kind.0 == "five hubs").unwrap();
    [("large mesh", (member(Family::Delaunay, LARGE), None)), ("large, five hubs", five_hubs(LARGE, 1))]
}

#[test]
fn routes_quality_and_work_are_as_pinned() {
    let small = KINDS.par_iter().flat_map(|(name, _, make)| runs(name, &make(SIZE, 1), &EFFORTS));
    let large =
        large_matrices().into_par_iter().flat_map(|(name, matrix)| runs(name, &matrix, &[Effort::Default]));
    let found: BTreeMap<String, Run> = small.chain(large).collect();
    more_effort_is_never_worse(&found);

    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/api/zoo.tsv");
    if std::env::var_os("PLANSEP_PIN").is_some() {
        let line =
            |(case, run): (&String, &Run)| format!("{case}\t{}\t{}\t{}\n", run.quality, run.work, run.route);
        std::fs::write(file, found.iter().map(line).collect::<String>()).unwrap();
    }
    let pinned = std::fs::read_to_string(file).unwrap();
    assert_eq!(pinned.lines().count(), found.len());
    for line in pinned.lines() {
        let [route, work, quality, case] = line.rsplitn(4, '\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let is_within =
            |found: u64, pinned: &str, margin| found as f64 <= pinned.parse::<f64>().unwrap() * margin + 1.0;
        let run = &found[case];
        assert!(
            run.route == route
                && is_within(run.quality, quality, QUALITY_MARGIN)
                && is_within(run.work, work, WORK_MARGIN),
            "{line}\nis now\t{}\t{}\t{}",
            run.quality,
            run.work,
            run.route
        );
    }
}

/// `best` includes the default. Orders for the fill are chosen by their nonzeros too, so the operations may be a
/// little more.
fn more_effort_is_never_worse(found: &BTreeMap<String, Run>) {
    for (name, ..) in KINDS {
        let qualities =
            |job: &str| EFFORTS.map(|effort| found[&format!("{name}\t{job}\t{effort:?}")].quality);
        let (separators, fills, heights) = (qualities("separator"), qualities("fill"), qualities("height"));
        assert!(separators[0] >= separators[1] && separators[1] >= separators[2], "{name}: {separators:?}");
        assert!(
            101 * fills[1] >= 100 * fills[2] && heights[1] >= heights[2],
            "{name}: {fills:?}, {heights:?}"
        );
    }
}

#[test]
fn a_looser_balance_is_never_much_worse() {
    KINDS.par_iter().for_each(|(name, _, make)| {
        let matrix = make(SIZE, 2);
        let sizes = [50, 51, 55, 67].map(|percent| separator(&matrix, Effort::Default, percent).quality);
        assert!(sizes.windows(2).all(|pair| pair[1] <= pair[0] + pair[0] / 5 + 1), "{name}: {sizes:?}");
    });
}

#[test]
fn work_grows_about_linearly() {
    let kinds = ["five hubs", "300 long edges", "seven-point, weights 1 to 3", "power law"];
    for (name, _, make) in KINDS.iter().filter(|kind| kinds.contains(&kind.0)) {
        let per_dart = |matrix: Matrix| {
            let runs = [separator(&matrix, Effort::Default, 60), order(&matrix, Effort::Default, Aim::Fill)];
            runs.map(|run| run.work as f64 / Graph::dart_count(&matrix.0) as f64)
        };
        let (small, large) = (per_dart(make(4000, 3)), per_dart(make(40_000, 3)));
        assert!((0..2).all(|job| large[job] <= 2.0 * small[job]), "{name}: {small:?}, {large:?}");
    }
}

/// Without its budget, minimum degree reads each dart of this graph hundreds of times.
#[test]
fn hubs_do_not_slow_minimum_degree() {
    let (_, _, bipyramids) = KINDS.iter().find(|kind| kind.0 == "bipyramids").unwrap();
    let matrix = bipyramids(100_000, 1);
    let run = order(&matrix, Effort::Default, Aim::Fill);
    assert!(run.route.contains("minimum degree") && run.work < 100 * matrix.0.dart_count() as u64);
}

#[test]
fn vertices_of_no_weight_are_free() {
    let side = 60;
    let free_column = (0..side * side).map(|v| u64::from(v % side != 27)).collect();
    let matrix = (member(Family::Grid, side * side), Some(free_column));
    assert_eq!(separator(&matrix, Effort::Default, 60).quality, 0);
}
