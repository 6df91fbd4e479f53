//! Repairs that move whole pieces: parts that are split, empty, or too heavy for any chain to help.

use std::collections::BinaryHeap;

use super::parts::Parts;
use crate::Vertex;
use crate::graph::{Joins, Weighted};

/// Of some `pieces` of one part, all but the heaviest.
pub(super) fn all_but_heaviest(
    graph: Weighted,
    mut pieces: Vec<Vec<Vertex>>,
) -> impl Iterator<Item = Vertex> + use<> {
    let weight = |piece: &Vec<Vertex>| (piece.iter().map(|&v| graph.load(v)).sum::<u64>(), piece.len());
    if let Some(heaviest) = (0..pieces.len()).max_by_key(|&at| weight(&pieces[at])) {
        pieces.swap_remove(heaviest);
    }
    pieces.into_iter().flatten()
}

/// Gives each of the `count` parts that is empty a vertex from the heaviest part that can spare one. Connected parts
/// stay so, as each loses the last vertices of a breadth-first search.
pub(super) fn fill_empty_parts(graph: Weighted, of: &mut [u32], count: usize) {
    let mut is_empty = vec![true; count];
    of.iter().for_each(|&part| is_empty[part as usize] = false);
    if !is_empty.contains(&true) {
        return;
    }
    let all: Vec<Vertex> = graph.rows.vertices().collect();
    let mut pieces = Joins::default().pieces(graph.rows, of, &all);
    let load_of = |piece: &[Vertex]| piece.iter().map(|&v| graph.load(v)).sum::<u64>();
    let mut donors: BinaryHeap<_> = pieces
        .iter()
        .zip(0..)
        .filter(|(piece, _)| piece.len() > 1)
        .map(|(piece, at)| (load_of(piece), at))
        .collect();
    for part in (0..count).filter(|&part| is_empty[part]) {
        let (load, at): (u64, usize) = donors.pop().expect("there are no more parts than vertices");
        let v = pieces[at].pop().expect("a donor has two vertices");
        of[v] = part as u32;
        donors.extend((pieces[at].len() > 1).then(|| (load - graph.load(v), at)));
    }
}

/// Moves what parts have beyond their limits to the parts with the most room, wherever those lie. Vertices leave in
/// the order in which a depth-first search finishes them, so that whole branches go together.
pub(super) fn give_away_excess(parts: &mut Parts) {
    if parts.excess() == 0 {
        return;
    }
    let (graph, limits) = (parts.level.graph, &parts.bounds.limits);
    let room = |parts: &Parts, part: u32| limits[part as usize].saturating_sub(parts.loads[part as usize]);
    let is_heavy = |parts: &Parts, part: u32| parts.loads[part as usize] > limits[part as usize];
    let mut roomiest: BinaryHeap<_> =
        (0..limits.len() as u32).map(|part| (room(parts, part), part)).collect();
    let (mut next_dart, mut is_met) = (graph.rows.first.to_vec(), vec![false; graph.vertex_count()]);
    let (mut stack, mut receiver) = (Vec::new(), roomiest.pop().map_or(0, |(_, part)| part));
    for start in graph.rows.vertices() {
        let part = parts.of[start];
        stack.clear();
        stack.extend((!std::mem::replace(&mut is_met[start], true)).then_some(start));
        while let Some(&u) = stack.last().filter(|_| is_heavy(parts, part) && parts.sizes[part as usize] > 1)
        {
            if (next_dart[u] as usize) < graph.rows.span(u).end {
                let v = graph.rows.head[next_dart[u] as usize];
                next_dart[u] += 1;
                stack.extend((parts.of[v] == part && !std::mem::replace(&mut is_met[v], true)).then_some(v));
                continue;
            }
            stack.pop();
            if room(parts, receiver) < graph.load(u) {
                roomiest.push((room(parts, receiver), receiver));
                receiver = roomiest.pop().map_or(receiver, |(_, part)| part);
            }
            if (1..=room(parts, receiver)).contains(&graph.load(u)) {
                parts.shift(u, receiver);
                roomiest.extend((!is_heavy(parts, part)).then(|| (room(parts, part), part)));
            }
        }
    }
}
