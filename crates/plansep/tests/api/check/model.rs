//! Algorithm 1 with the rules of docs/paper.md, on plain lists and in polynomial time.

use std::collections::BTreeMap;

use super::{Lists, components};

/// A tail and a head.
type Dart = (usize, usize);

/// The neighbour `steps` places clockwise from `w` at `v`.
fn turn(rotation: &Lists, (v, w): Dart, steps: isize) -> usize {
    let at = rotation[v].iter().position(|&x| x == w).unwrap() as isize;
    rotation[v][(at + steps).rem_euclid(rotation[v].len() as isize) as usize]
}

fn darts(rotation: &Lists) -> Vec<Dart> {
    (0..rotation.len()).flat_map(|v| rotation[v].iter().map(move |&w| (v, w))).collect()
}

fn walk(rotation: &Lists, start: Dart) -> Vec<Dart> {
    let next = |&(v, w): &Dart| Some((w, turn(rotation, (w, v), 1))).filter(|&dart| dart != start);
    std::iter::successors(Some(start), next).collect()
}

/// Joins the neighbours beside each corner that `chosen` accepts, given its vertex and those two.
fn bypass(rotation: &Lists, chosen: impl Fn(usize, usize, usize) -> bool) -> Lists {
    let mut larger = rotation.clone();
    for (v, w) in darts(rotation) {
        let u = turn(rotation, (v, w), -1);
        if chosen(v, u, w) {
            for (at, new, offset) in [(u, w, 0), (w, u, 1)] {
                let slot = larger[at].iter().position(|&x| x == v).unwrap();
                larger[at].insert(slot + offset, new);
            }
        }
    }
    larger
}

/// Finds blocks by deleting vertices, where the real code looks at faces.
fn biconnect(rotation: &Lists, parent: &[usize]) -> Lists {
    let without = |v: usize| {
        let keep = |(u, around): (usize, &Vec<usize>)| {
            around.iter().copied().filter(|&w| u != v && w != v).collect()
        };
        components(&rotation.iter().enumerate().map(keep).collect())
    };
    let block: Lists = (0..rotation.len()).map(without).collect();
    let is_child = |v: usize, w: usize| rotation[v].contains(&w) && block[v][w] != block[v][parent[v]];
    let level = |v: usize| {
        let upwards = std::iter::successors(Some(v), |&v| Some(parent[v]).filter(|&up| up != v));
        upwards.filter(|&v| is_child(parent[v], v)).count()
    };
    let siblings = bypass(rotation, |v, u, w| {
        let spared = parent[v] == v && rotation[v].iter().all(|&x| w <= x);
        is_child(v, u) && is_child(v, w) && block[v][u] != block[v][w] && !spared
    });
    bypass(&siblings, |v, u, w| {
        let (outside, inside) = if level(v) % 2 == 0 { (u, w) } else { (w, u) };
        parent[v] != v && is_child(v, inside) && !is_child(v, outside)
    })
}

/// The ends u and v of the path, for a connected graph of at least three vertices and some weight.
pub fn paper_ends(rotation: &Lists, parent: &[usize], weights: &[u64]) -> [usize; 2] {
    let rotation = &biconnect(rotation, parent);
    let face: BTreeMap<Dart, Dart> = darts(rotation)
        .into_iter()
        .map(|dart| (dart, walk(rotation, dart).into_iter().min().unwrap()))
        .collect();
    let root = *face.values().max().unwrap();
    let given = |v: usize, to: Dart| {
        u128::from(weights[v]) * u128::from(rotation[v].iter().map(|&w| face[&(v, w)]).min() == Some(to))
    };

    // Each face is listed, after its parent, by its dart on the parent edge.
    let (mut anchors, mut next) = (vec![root], 0);
    while let Some(&anchor) = anchors.get(next) {
        let boundary = walk(rotation, anchor).into_iter().skip(usize::from(next > 0));
        anchors.extend(boundary.filter(|&(v, w)| parent[v] != w && parent[w] != v).map(|(v, w)| (w, v)));
        next += 1;
    }
    let mut below = BTreeMap::new();
    for &anchor in anchors[1..].iter().rev() {
        let share = |(v, w)| given(v, face[&anchor]) + below.get(&(w, v)).unwrap_or(&0);
        below.insert(anchor, walk(rotation, anchor).into_iter().map(share).sum::<u128>());
    }

    let total: u128 = weights.iter().map(|&weight| u128::from(weight)).sum();
    let balanced = anchors[1..].iter().filter(|anchor| (total..=3 * total).contains(&(4 * below[anchor])));
    if let Some(&(v, u)) = balanced.max_by_key(|anchor| face[anchor]) {
        return [u, v];
    }
    let anchor = anchors[1..].iter().copied().rfind(|anchor| 4 * below[anchor] > 3 * total).unwrap_or(root);
    let boundary = walk(rotation, anchor);
    if boundary.iter().all(|&(v, w)| !below.contains_key(&(w, v))) {
        return [anchor.1, anchor.0];
    }
    let rest = |i: usize| {
        let shares =
            boundary[i..].iter().map(|&(v, w)| given(v, face[&anchor]) + below.get(&(w, v)).unwrap_or(&0));
        shares.sum::<u128>() + given(anchor.0, face[&anchor])
    };
    let i = if weights.iter().all(|&weight| 12 * u128::from(weight) <= total) {
        (1..boundary.len()).find(|&i| 4 * rest(i) <= 3 * total)
    } else {
        (1..boundary.len()).rfind(|&i| 4 * rest(i) >= total)
    };
    [boundary[i.unwrap()].0, anchor.0]
}
