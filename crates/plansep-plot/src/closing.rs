//! Leads a virtual closing edge through its face, which need not be convex.

use plansep::{ClosingEdge, Dart, Graph, Vertex};

use crate::geometry::Point;

/// The search for a route takes time up to cubic in the corners that it may bend at.
const MAX_BENDS: usize = 200;

/// The dart after `dart` on its face, with the neighbour lists read as clockwise.
pub(crate) fn next_on_face(graph: &Graph, dart: Dart) -> Dart {
    let (back, mut darts) = (graph.twin(dart), graph.darts(graph.head(dart)));
    let first = darts.clone().next().unwrap_or(back);
    if darts.next_back() == Some(back) { first } else { Dart::new(back.number() + 1) }
}

/// A line from end to end. It is straight if the graph's lists are not the embedding that `edge` is in.
pub(crate) fn route(graph: &Graph, at: &[Point], edge: &ClosingEdge) -> Vec<Point> {
    through_face(graph, at, edge).unwrap_or_else(|| edge.ends.map(|v| at[v]).to_vec())
}

fn through_face(graph: &Graph, at: &[Point], edge: &ClosingEdge) -> Option<Vec<Point>> {
    let [start, goal] = [0, 1].map(|end| graph.dart_between(edge.after[end], edge.ends[end]));
    let (start, goal) = (start?, goal?);
    let walk =
        std::iter::successors(Some(start), |&dart| Some(next_on_face(graph, dart)).filter(|&d| d != start));
    let darts: Vec<Dart> = walk.collect();
    let (k, goal) = (darts.len(), darts.iter().position(|&dart| dart == goal)?);
    let corner = |index: usize| at[graph.head(darts[index % k])];
    let hand = handedness(graph, at);
    // Just inside the face, on the line that halves the corner.
    let inside = |index: usize, depth: f64| {
        let (back, ahead) = (corner(index + k - 1) - corner(index), corner(index + 1) - corner(index));
        let normal = (ahead.unit() - back.unit()).left() * hand;
        let direction = if normal.square() < 1e-9 { back * -1.0 } else { normal };
        corner(index) + direction.unit() * (depth * back.length().min(ahead.length()).min(40.0))
    };
    let is_clear = |p: Point, q: Point| {
        let parts =
            |a: Point, b: Point, c: Point, d: Point| (b - a).cross(c - a) * (b - a).cross(d - a) <= 0.0;
        !(0..k).any(|index| {
            parts(p, q, corner(index), corner(index + 1)) && parts(corner(index), corner(index + 1), p, q)
        })
    };

    let way: Vec<usize> = if 2 * goal <= k { (1..goal).collect() } else { (goal + 1..k).rev().collect() };
    let bends = way.iter().step_by(1 + way.len() / MAX_BENDS).map(|&index| inside(index, 0.4));
    let mut stops = vec![inside(0, 0.01), inside(0, 0.4)];
    stops.extend(bends.chain([inside(goal, 0.4), inside(goal, 0.01)]));
    let (mut line, mut here) = (vec![corner(0)], 0);
    while here + 1 < stops.len() {
        let mut farther = (here + 2..stops.len()).filter(|_| k <= 50 * MAX_BENDS);
        here = farther.rfind(|&stop| is_clear(stops[here], stops[stop])).unwrap_or(here + 1);
        line.push(if here + 1 == stops.len() { corner(goal) } else { stops[here] });
    }
    Some(line)
}

/// 1 if faces lie towards [`Point::left`] of their darts, and -1 in the mirror image.
fn handedness(graph: &Graph, at: &[Point]) -> f64 {
    let turn = |v: Vertex| {
        let &[a, b, c, ..] = graph.neighbours(v) else { return None };
        let [a, b, c] = [a, b, c].map(|u| (at[u] - at[v]).unit());
        Some((b - a).cross(c - a).signum())
    };
    if graph.vertices().filter_map(turn).take(1000).sum::<f64>() > 0.0 { -1.0 } else { 1.0 }
}
