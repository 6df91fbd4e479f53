//! Colours for the pieces between separators, such that neighbours differ.

use std::collections::BTreeSet;

use plansep::unstable::BreadthFirst;
use plansep::{Graph, Vertex};

/// Gives each vertex without a piece the nearest one that it reaches through `open` vertices.
pub(crate) fn spread(graph: &Graph, piece_of: &mut [Option<usize>], open: impl Fn(Vertex) -> bool) {
    let members: Vec<Vertex> = graph.vertices().filter(|&v| piece_of[v].is_some()).collect();
    BreadthFirst::new(graph.vertex_count()).run(graph, &members, |tail, dart| {
        let head = graph.head(dart);
        if open(head) {
            piece_of[head] = piece_of[tail];
        }
        open(head)
    });
}

/// A colour from 0 up for each of `count` pieces. Two are neighbours if they touch once the separators are shared
/// out among them. Connected pieces of a planar graph then form a planar map, for which this takes at most six.
pub(crate) fn colours(graph: &Graph, piece_of: &[Option<usize>], count: usize) -> Vec<usize> {
    let mut region_of = piece_of.to_vec();
    spread(graph, &mut region_of, |_| true);
    let mut neighbours = vec![BTreeSet::new(); count];
    for [u, v] in graph.edges() {
        if let (Some(a), Some(b)) = (region_of[u], region_of[v])
            && a != b
        {
            neighbours[a].insert(b);
            neighbours[b].insert(a);
        }
    }
    let mut colour_of = vec![usize::MAX; count];
    for piece in smallest_first(&neighbours).into_iter().rev() {
        let taken: BTreeSet<usize> = neighbours[piece].iter().map(|&other| colour_of[other]).collect();
        colour_of[piece] = (0..).find(|colour| !taken.contains(colour)).unwrap_or(0);
    }
    colour_of
}

/// Removes a piece with the fewest neighbours left, again and again.
fn smallest_first(neighbours: &[BTreeSet<usize>]) -> Vec<usize> {
    let mut degree: Vec<usize> = neighbours.iter().map(BTreeSet::len).collect();
    let mut left: BTreeSet<(usize, usize)> = degree.iter().copied().zip(0..).collect();
    let mut order = Vec::new();
    while let Some((_, piece)) = left.pop_first() {
        order.push(piece);
        for &other in &neighbours[piece] {
            if left.remove(&(degree[other], other)) {
                degree[other] -= 1;
                left.insert((degree[other], other));
            }
        }
    }
    order
}
