//! The shift method of de Fraysseix, Pach and Pollack, in Chrobak and Payne's linear time. Its drawings
//! are hard to read, but it works in integers and cannot fail.

use super::NONE;
use super::mesh::Mesh;
use crate::geometry::Point;

/// The positions and their clearance.
pub(super) fn draw(mesh: &Mesh) -> (Vec<Point>, f64) {
    let (n, top) = (mesh.out.len(), mesh.out[mesh.hub as usize]);
    let (first, last) = (mesh.wings(top)[0] as usize, mesh.head(top) as usize);
    // Each x counts from the vertex before on the outline, or from the vertex that covered it.
    let (mut x, mut y) = (vec![0i64; n], vec![0i64; n]);
    let (mut after, mut below) = (vec![NONE as usize; n], vec![NONE as usize; n]);
    after[first] = last;
    for [left, v, right] in peel(mesh, first, last).into_iter().rev() {
        let covered = after[left];
        x[covered] += 1;
        x[right] += 1;
        let (mut width, mut end) = (x[right], left);
        while after[end] != right {
            end = after[end];
            width += x[end];
        }
        (x[v], y[v]) = ((width + y[right] - y[left]) / 2, (width + y[right] + y[left]) / 2);
        x[right] = width - x[v];
        if covered != right {
            x[covered] -= x[v];
            (below[v], after[end]) = (covered, NONE as usize);
        }
        (after[left], after[v]) = (v, right);
    }
    let mut waiting = vec![first];
    while let Some(v) = waiting.pop() {
        for child in [after[v], below[v]].into_iter().filter(|&child| child != NONE as usize) {
            x[child] += x[v];
            waiting.push(child);
        }
    }
    let scale = 1.0 / (n as f64).sqrt();
    let at: Vec<_> = x.iter().zip(y).map(|(&x, y)| Point::new(x as f64, y as f64) * scale).collect();
    let clearance = mesh.clearance(&at, false);
    (at, clearance)
}

/// Removes vertices without a chord from the outline, from the hub down to the edge from `first` to
/// `last`. Lists each between its two neighbours on the outline.
fn peel(mesh: &Mesh, first: usize, last: usize) -> Vec<[usize; 3]> {
    let (n, hub) = (mesh.out.len(), mesh.hub as usize);
    let neighbours = |v: usize| mesh.neighbours(v as u32).map(|u| u as usize);
    let (mut is_outer, mut outer_neighbours, mut beside) =
        (vec![false; n], vec![0u32; n], vec![[first, last]; n]);
    for v in [first, hub, last] {
        is_outer[v] = true;
        neighbours(v).for_each(|u| outer_neighbours[u] += 1);
    }
    let (mut peeled, mut waiting) = (Vec::with_capacity(n), vec![hub]);
    while let Some(v) = waiting.pop() {
        if !is_outer[v] || outer_neighbours[v] != 2 || v == first || v == last {
            continue;
        }
        let ([left, right], mut before) = (beside[v], beside[v][0]);
        peeled.push([left, v, right]);
        is_outer[v] = false;
        neighbours(v).for_each(|u| outer_neighbours[u] -= 1);
        waiting.push(left);
        for u in neighbours(v).chain(neighbours(v)).skip_while(|&u| u != left).skip(1) {
            (beside[before][1], beside[u][0]) = (u, before);
            before = u;
            waiting.push(u);
            if u == right {
                break;
            }
            is_outer[u] = true;
            neighbours(u).for_each(|w| outer_neighbours[w] += 1);
        }
    }
    peeled
}
