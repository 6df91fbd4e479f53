//! Picks the bridges of a cycle through `u` and `v` that rule out a further path from `u` to `v`.
//!
//! The cycle is two *rails* from `u` to `v`. A bridge with feet strictly inside both rails is a
//! *rung*: it overlaps the new path, so all rungs must lie on the other side. By Tutte's overlap
//! theorem that fails in one of two ways. Either two rungs overlap, or bridges along one rail
//! interleave in a chain, and so alternate sides, with rungs under links of either parity.
//!
//! ```text
//!          .-----.
//!     u --+--+--+-+--+--+-- v     the two links interleave, so one of them
//!     |      |  '----|--'   |     shares the rungs' side, and crosses a rung
//!     '------+-------+------'
//! ```

use super::Edge;
use crate::cut::flow::disjoint_paths;
use crate::graph::DisjointSets;
use crate::ids::NONE;
use crate::{Dart, Graph, Vertex};

/// Where a bridge meets the cycle: the dart from the cycle into it, and the place along a rail.
#[derive(Clone, Copy)]
struct Foot {
    place: u32,
    dart: Dart,
}

/// A bridge's feet on each rail, in order. Feet at `u` and `v` count for both.
type Bridge = [Vec<Foot>; 2];

/// A subgraph of `graph` with a bounded number of cycles and no loose ends, that is not planar with
/// a path from `u` to `v` added. The two must share a block, and `graph` must not take that path.
pub(super) fn against(graph: &Graph, u: Vertex, v: Vertex) -> Vec<Edge> {
    let rails = rails(graph, u, v);
    let mut on_cycle = vec![false; graph.vertex_count()];
    rails.iter().flatten().for_each(|&x| on_cycle[x] = true);
    let mut inner = DisjointSets::new(graph.vertex_count());
    let forest: Vec<Edge> =
        graph.edges().filter(|&[x, y]| !on_cycle[x] && !on_cycle[y] && inner.join(x, y)).collect();

    let bridges = bridges(graph, &rails, &on_cycle, &mut inner);
    let within = |rail: usize, foot: &Foot| foot.place > 0 && (foot.place as usize) < rails[rail].len() - 1;
    let inner_feet =
        |bridge: &Bridge, rail: usize| bridge[rail].iter().find(|foot| within(rail, foot)).copied();
    let (mut rungs, others): (Vec<&Bridge>, Vec<&Bridge>) =
        bridges.iter().partition(|bridge| (0..2).all(|rail| inner_feet(bridge, rail).is_some()));

    let mut feet: Vec<Foot> = Vec::new();
    let mut rail_edges = rails.each_ref().map(|rail| vec![true; rail.len() - 1]);
    if let Some(pair) = overlapping(&mut rungs) {
        for (rung, rail) in pair.into_iter().flat_map(|rung| [(rung, 0), (rung, 1)]) {
            feet.extend(span(&rung[rail]).into_iter().chain(inner_feet(rung, rail)));
        }
    } else {
        for rail in 0..2 {
            let along = others
                .iter()
                .filter(|bridge| inner_feet(bridge, 1 - rail).is_none() && bridge[rail].len() > 1);
            let spans = along.map(|bridge| span(&bridge[rail])).collect();
            let Some((links, ends)) = odd_chain(spans, &rungs, rail) else { continue };
            feet.extend(links.iter().flatten());
            for (foot, rung) in ends {
                feet.extend([foot].into_iter().chain(inner_feet(rung, 1 - rail)));
            }
            // Links and rail form a ladder, whose middle steps are not needed.
            for pair in links.windows(2).take(links.len().saturating_sub(2)).skip(1) {
                rail_edges[rail][pair[1][0].place as usize..pair[0][1].place as usize].fill(false);
            }
            break;
        }
    }

    let mut edges = forest;
    edges.extend(feet.iter().map(|foot| [graph.tail(foot.dart), graph.head(foot.dart)]));
    for (rail, kept) in rails.iter().zip(&rail_edges) {
        edges.extend(rail.windows(2).zip(kept).filter(|step| *step.1).map(|(pair, _)| [pair[0], pair[1]]));
    }
    edges.iter_mut().for_each(|edge| edge.sort_unstable());
    edges.sort_unstable();
    edges.dedup();
    without_loose_ends(graph.vertex_count(), edges)
}

/// Two paths from `u` to `v` that share only their ends.
fn rails(graph: &Graph, u: Vertex, v: Vertex) -> [Vec<Vertex>; 2] {
    let rest =
        graph.with_darts(|dart| [graph.tail(dart), graph.head(dart)].iter().all(|&x| x != u && x != v));
    let paths = disjoint_paths(rest.rows(), graph.neighbours(v), graph.neighbours(u), 2);
    let mut paths = paths.into_iter().map(|path| [v].into_iter().chain(path).chain([u]).collect());
    std::array::from_fn(|_| paths.next().expect("two vertices of a block lie on a cycle"))
}

fn bridges(
    graph: &Graph,
    rails: &[Vec<Vertex>; 2],
    on_cycle: &[bool],
    inner: &mut DisjointSets,
) -> Vec<Bridge> {
    let mut is_rail = vec![false; graph.dart_count()];
    for dart in
        rails.iter().flat_map(|rail| rail.windows(2)).filter_map(|step| graph.dart_between(step[0], step[1]))
    {
        (is_rail[dart], is_rail[graph.twin(dart)]) = (true, true);
    }
    // A chord is known by its lesser dart, any other bridge by the leader of its inner vertices.
    let mut number = vec![NONE; graph.vertex_count() + graph.dart_count()];
    let mut bridges: Vec<Bridge> = Vec::new();
    for (rail, vertices) in rails.iter().enumerate() {
        for (place, &x) in (0..).zip(vertices) {
            for dart in graph.darts(x).filter(|&dart| !is_rail[dart]) {
                let chord = graph.vertex_count() + dart.min(graph.twin(dart)).index();
                let key =
                    if on_cycle[graph.head(dart)] { chord } else { inner.leader(graph.head(dart)).index() };
                if number[key] == NONE {
                    number[key] = bridges.len() as u32;
                    bridges.push(Bridge::default());
                }
                bridges[number[key] as usize][rail].push(Foot { place, dart });
            }
        }
    }
    bridges
}

fn span(feet: &[Foot]) -> [Foot; 2] {
    [feet[0], feet[feet.len() - 1]]
}

/// Rungs that do not overlap are ordered along both rails, so it is enough to compare neighbours.
fn overlapping<'a>(rungs: &mut [&'a Bridge]) -> Option<[&'a Bridge; 2]> {
    let place = |rung: &Bridge, rail: usize, end: usize| span(&rung[rail])[end].place;
    rungs.sort_by_key(|rung| [0, 1].map(|end| place(rung, 0, end) + place(rung, 1, end)));
    let mut neighbours = rungs.windows(2).map(|pair| [pair[0], pair[1]]);
    neighbours.find(|&[a, b]| (0..2).any(|rail| place(a, rail, 1) > place(b, rail, 0)))
}

type Chain<'a> = (Vec<[Foot; 2]>, [(Foot, &'a Bridge); 2]);

/// An even number of interleaving spans, with a rung's foot under the first and one under the last.
/// Only consecutive links overlap.
fn odd_chain<'a>(mut spans: Vec<[Foot; 2]>, rungs: &[&'a Bridge], rail: usize) -> Option<Chain<'a>> {
    // Keep the spans that no other contains: both their ends then rise.
    spans.sort_by_key(|[from, to]| (from.place, std::cmp::Reverse(to.place)));
    spans.dedup_by(|later, earlier| later[1].place <= earlier[1].place);
    let mut feet: Vec<_> =
        rungs.iter().flat_map(|&rung| rung[rail].iter().map(move |&foot| (foot, rung))).collect();
    feet.sort_by_key(|(foot, _)| foot.place);
    let over = |place: u32| {
        let last = spans.partition_point(|[from, _]| from.place < place).checked_sub(1)?;
        (spans[last][1].place > place).then_some(last)
    };
    let covered: Vec<_> = feet.into_iter().filter_map(|foot| Some((over(foot.0.place)?, foot))).collect();
    covered.windows(2).find_map(|pair| {
        let (first, last) = (pair[0].0, pair[1].0);
        // In a planar graph no three spans interleave pairwise, so the chain is the whole run.
        let links = &spans[first..=last];
        let odd =
            links.len().is_multiple_of(2) && links.windows(2).all(|link| link[1][0].place < link[0][1].place);
        odd.then(|| (links.to_vec(), [pair[0].1, pair[1].1]))
    })
}

/// Removes vertices of degree 1 until there are none.
fn without_loose_ends(n: usize, mut edges: Vec<Edge>) -> Vec<Edge> {
    let (mut degree, mut neighbour_xor) = (vec![0u32; n], vec![0u32; n]);
    for [x, y] in edges.iter().flat_map(|&[x, y]| [[x, y], [y, x]]) {
        degree[x] += 1;
        neighbour_xor[x] ^= y.0;
    }
    for start in 0..n {
        let mut x = start;
        while degree[x] == 1 {
            let next = neighbour_xor[x] as usize;
            (degree[x], degree[next]) = (0, degree[next] - 1);
            neighbour_xor[next] ^= x as u32;
            x = next;
        }
    }
    edges.retain(|edge| edge.iter().all(|&x| degree[x] > 0));
    edges
}
