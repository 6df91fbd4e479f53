//! Neighbour lists in the order in which the faces go round each vertex.
//!
//! A side is named by the corner where it begins. Edge `e` has the darts `2e`, from its lesser end,
//! and `2e + 1`. Any mesh gives complete lists; a surface of genus 0 gives an embedding.

use std::ops::Range;

use plansep::Vertex;

use super::Mesh;

const NONE: u32 = u32::MAX;

pub(super) struct Lists {
    pub(super) offsets: Vec<u32>,
    pub(super) neighbours: Vec<Vertex>,
    /// The number of groups of faces that hang together by their sides.
    pub(super) patches: usize,
}

/// The mesh's simple graph, in linear time.
pub(super) fn lists(mesh: &Mesh, flat: Option<&[[f64; 2]]>) -> Lists {
    let (darts, tails) = number_darts(mesh);
    let (flipped, patches) = orient(mesh, &darts, tails.len() / 2, flat);

    let mut next = vec![NONE; tails.len()];
    let mut follows = vec![false; tails.len()];
    for (face, &flipped) in flipped.iter().enumerate() {
        let sides = &darts[sides_of(mesh, face)];
        let mut back = sides[sides.len() - 1] ^ 1;
        for &out in sides {
            let (from, to) = if flipped { (out, back) } else { (back, out) };
            // Where more than two faces share an edge, the first ones win.
            if next[from as usize] == NONE && !follows[to as usize] {
                (next[from as usize], follows[to as usize]) = (to, true);
            }
            back = out ^ 1;
        }
    }

    let mut offsets = cursors(mesh.points.len(), tails.iter().copied());
    let mut neighbours = vec![Vertex::new(0); tails.len()];
    let mut placed = vec![false; tails.len()];
    // Open fans are walked from their first dart. What is left then are closed fans.
    for start in (0..tails.len()).filter(|&dart| !follows[dart]).chain(0..tails.len()) {
        let mut dart = start;
        while dart != NONE as usize && !std::mem::replace(&mut placed[dart], true) {
            neighbours[take_slot(&mut offsets, tails[dart])] = tails[dart ^ 1];
            dart = next[dart] as usize;
        }
    }
    offsets.pop();
    Lists { offsets, neighbours, patches }
}

fn sides_of(mesh: &Mesh, face: usize) -> Range<usize> {
    face.checked_sub(1).map_or(0, |before| mesh.ends[before])..mesh.ends[face]
}

/// The start of each key's bucket, shifted by one so that filling turns them into the offsets.
fn cursors(n: usize, keys: impl Iterator<Item = Vertex>) -> Vec<u32> {
    let mut cursors = vec![0; n + 2];
    keys.for_each(|v| cursors[v.index() + 2] += 1);
    (2..n + 2).for_each(|i| cursors[i] += cursors[i - 1]);
    cursors
}

fn take_slot(cursors: &mut [u32], key: Vertex) -> usize {
    cursors[key.index() + 1] += 1;
    cursors[key.index() + 1] as usize - 1
}

/// The dart of each side, then of each line; and the tail of each dart.
fn number_darts(mesh: &Mesh) -> (Vec<u32>, Vec<Vertex>) {
    let of_face = |face| {
        let corners = &mesh.corners[sides_of(mesh, face)];
        corners.iter().zip(corners[1..].iter().chain(corners)).map(|(&u, &v)| [u, v])
    };
    let sides: Vec<_> = (0..mesh.ends.len()).flat_map(of_face).chain(mesh.lines.iter().copied()).collect();
    let mut cursors = cursors(mesh.points.len(), sides.iter().map(|&[u, v]| u.min(v)));
    let mut by_lesser_end = vec![0u32; sides.len()];
    for (&[u, v], side) in sides.iter().zip(0..) {
        by_lesser_end[take_slot(&mut cursors, u.min(v))] = side;
    }
    let (mut darts, mut tails) = (vec![0; sides.len()], Vec::new());
    let mut latest_to = vec![NONE; mesh.points.len()];
    for side in by_lesser_end {
        let [u, v] = sides[side as usize];
        let latest = &mut latest_to[u.max(v).index()];
        if tails.get(*latest as usize) != Some(&u.min(v)) {
            *latest = tails.len() as u32;
            tails.extend([u.min(v), u.max(v)]);
        }
        darts[side as usize] = *latest + u32::from(u > v);
    }
    (darts, tails)
}

/// Which faces to reverse, so that neighbours pass their common edge in opposite directions; and the
/// number of patches.
fn orient(mesh: &Mesh, darts: &[u32], edges: usize, flat: Option<&[[f64; 2]]>) -> (Vec<bool>, usize) {
    let faces = 0..mesh.ends.len();
    // The first two faces at each edge, with the dart that each takes.
    let mut users = vec![[(NONE, NONE); 2]; edges];
    for face in faces.clone() {
        for &dart in &darts[sides_of(mesh, face)] {
            if let Some(free) = users[dart as usize / 2].iter_mut().find(|user| user.0 == NONE) {
                *free = (face as u32, dart);
            }
        }
    }
    let (mut flipped, mut seen) = (vec![false; faces.len()], vec![false; faces.len()]);
    let mut stack = Vec::new();
    let mut patches = 0;
    for seed in faces {
        if !std::mem::replace(&mut seen[seed], true) {
            flipped[seed] = flat.is_some_and(|at| is_clockwise(&mesh.corners[sides_of(mesh, seed)], at));
            stack.push(seed);
            patches += 1;
        }
        while let Some(face) = stack.pop() {
            for &dart in &darts[sides_of(mesh, face)] {
                for (other, its_dart) in users[dart as usize / 2] {
                    if other != NONE && !std::mem::replace(&mut seen[other as usize], true) {
                        flipped[other as usize] = flipped[face] ^ (its_dart == dart);
                        stack.push(other as usize);
                    }
                }
            }
        }
    }
    (flipped, patches)
}

/// By the sign of the area. A rounding error can at worst cost a planarity test.
fn is_clockwise(corners: &[Vertex], at: &[[f64; 2]]) -> bool {
    let [x, y] = at[corners[0].index()];
    let area = |side: &[Vertex]| {
        let (p, q) = (at[side[0].index()], at[side[1].index()]);
        (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x)
    };
    corners.windows(2).map(area).sum::<f64>() < 0.0
}
