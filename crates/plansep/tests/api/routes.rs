//! Route labels and the diameter against Floyd-Warshall.

use plansep::paths::{self, Digraph, LabelKind, Labels, Leg, RouteHub, RouteLabel};
use plansep::{Error, Vertex};

use crate::inputs::{for_random, graph, vertex};
use crate::paths::{Case, Matrix, digraph, floyd_warshall};

/// More than the arcs of any path.
const ARCS_BOUND: i128 = 1 << 16;

fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |u| (0..n).map(move |v| (u, v)))
}

#[test]
fn routes_are_shortest_and_then_have_the_fewest_arcs() {
    for_random(250, 60, |size, random| {
        let negative_cycles = random.below(8) == 0;
        let case = Case::new(random, size, negative_cycles);
        if floyd_warshall(&case.arcs).is_none() {
            return assert!(matches!(paths::route_labels(&case.digraph), Err(Error::NegativeCycle(_))));
        }
        let counting =
            |row: &Vec<Option<i128>>| row.iter().map(|arc| Some((*arc)? * ARCS_BOUND + 1)).collect();
        let counted: Matrix = case.arcs.iter().map(counting).collect();
        let (known, _) = floyd_warshall(&counted).unwrap();

        let labels = paths::route_labels(&case.digraph).unwrap();
        for (u, v) in pairs(known.len()) {
            let route = labels.route(vertex(u), vertex(v)).unwrap();
            assert_eq!(route.as_ref().map(|route| route.length), labels.distance(vertex(u), vertex(v)));
            assert_eq!(route.is_some(), known[u][v].is_some());
            let Some(route) = route else { continue };
            let path = &route.vertices;
            assert_eq!((path[0], path[path.len() - 1]), (vertex(u), vertex(v)));
            assert_eq!(path.windows(2).map(|arc| counted[arc[0]][arc[1]]).sum::<Option<i128>>(), known[u][v]);
            assert_eq!(Some(i128::from(route.length) * ARCS_BOUND + path.len() as i128 - 1), known[u][v]);
        }
        let copies = case.digraph.graph().vertices().map(|v| labels.route_label(v).unwrap());
        assert_eq!(Labels::from_routes(copies).unwrap(), labels);
    });
}

#[test]
fn labels_without_routes_or_with_circling_ones_give_an_error() {
    let [a, b, c] = [0, 1, 2].map(vertex);
    let distances = paths::distance_labels(&Digraph::unit(graph(2, &[[0, 1]]))).unwrap();
    assert_eq!((distances.route(a, b), distances.route_label(a)), (Err(Error::NoRoutes), None));
    assert_eq!(Labels::from_hubs(LabelKind::Route, std::iter::empty()), Err(Error::NoRoutes));

    // Each of a and b takes the other for its way to c.
    let towards_c = |neighbour: Vertex, port| {
        RouteLabel::new(vec![neighbour], vec![RouteHub::new(c, Some(Leg::new(0, 2, port)), None)])
    };
    let of_c = RouteLabel::new(Vec::new(), vec![RouteHub::new(c, None, Some(Leg::new(0, 0, 0)))]);
    for port in [0, 7] {
        let labels = Labels::from_routes([towards_c(b, port), towards_c(a, port), of_c.clone()].into_iter());
        assert_eq!(labels.unwrap().route(a, c), Err(Error::BrokenRoute));
    }
    assert_eq!(Labels::from_routes([towards_c(b, 0)].into_iter()), Err(Error::NoSuchVertex(c)));
}

#[test]
fn the_diameter_is_the_greatest_finite_distance() {
    for_random(900, 70, |size, random| {
        let case = Case::new(random, size, false);
        let found = paths::diameter(&case.digraph);
        if case.arcs.iter().flatten().flatten().any(|&length| length < 0) {
            return assert!(matches!(found, Err(Error::NegativeLength(..))));
        }
        let (known, _) = floyd_warshall(&case.arcs).unwrap();
        let Some(found) = found.unwrap() else { return assert!(known.is_empty()) };
        assert_eq!(Some(found.length.into()), known.iter().flatten().copied().max().unwrap());
        assert_eq!(Some(found.length.into()), known[found.ends[0]][found.ends[1]]);
    });
    assert_eq!(paths::diameter(&digraph(0, &[], true)), Ok(None));
}
