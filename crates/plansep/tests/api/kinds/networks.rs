//! Graphs that come from no single mesh: most have hubs, or no small separator.

use super::nearly_planar::mesh;
use super::{Pattern, Random, side};

/// A dense core of √n airports. Every other has one to three routes into it, mostly to its first few.
pub fn airline(n: usize, random: &mut Random) -> Pattern {
    let core = n.isqrt();
    let mut matrix = Pattern::assembled(&[(0..core).collect()]).thinned(0.8, random);
    for _ in core..n {
        let routes = random.between(1, 3);
        matrix.add_vertex((0..routes).map(|_| (random.fraction().powi(2) * core as f64) as usize));
    }
    matrix
}

/// Chung and Lu's model, with 3n edges. The expected degree of the k-th vertex falls as k to the power −0.8.
pub fn power_law(n: usize, random: &mut Random) -> Pattern {
    let mut total = 0.0;
    let mut running_totals = Vec::new();
    for k in 1..=n {
        total += (k as f64).powf(-0.8);
        running_totals.push(total);
    }
    let mut draw = || {
        let target = random.fraction() * total;
        running_totals.partition_point(|&sum| sum < target)
    };
    let mut matrix = Pattern::empty(n);
    for _ in 0..3 * n {
        matrix.join(draw(), draw());
    }
    matrix
}

/// Barabási and Albert's model: each new vertex picks two old ones, in proportion to their degrees.
pub fn preferential(n: usize, random: &mut Random) -> Pattern {
    let mut matrix = Pattern::grid(&[2]);
    // A vertex occurs once for each of its edges.
    let mut ends = vec![0, 1];
    for _ in 2..n {
        let first = random.pick(&ends);
        let mut second = first;
        while second == first {
            second = random.pick(&ends);
        }
        let added = matrix.add_vertex([first, second]);
        ends.extend([first, added, second, added]);
    }
    matrix
}

/// A ring on which each vertex sees the next three, with a shortcut for every fifty vertices.
pub fn small_world(n: usize, random: &mut Random) -> Pattern {
    let mut ring = Pattern::empty(n);
    for v in 0..n {
        (1..=3).for_each(|step| ring.join(v, (v + step) % n));
    }
    ring.with_long_edges(n / 50, random)
}

/// Each new vertex is joined to a random clique of five. Eliminating the newest first makes no fill.
pub fn five_tree(n: usize, random: &mut Random) -> Pattern {
    let mut cliques = vec![[0, 1, 2, 3, 4]];
    let mut matrix = Pattern::assembled(&[cliques[0].to_vec()]);
    for _ in 5..n {
        let base = random.pick(&cliques);
        let added = matrix.add_vertex(base);
        for replaced in 0..5 {
            let mut clique = base;
            clique[replaced] = added;
            cliques.push(clique);
        }
    }
    matrix
}

/// The normal equations of a linear program whose columns each have twelve entries in random rows.
pub fn random_cliques(n: usize, random: &mut Random) -> Pattern {
    let rows = n / 2;
    let mut matrix = Pattern::empty(rows);
    for _ in 0..n / 16 {
        matrix.couple(&[(); 12].map(|()| random.below(rows)));
    }
    // A presolver removes the rows that stay empty.
    let neighbours = matrix.neighbours();
    matrix.restricted(|row| !neighbours[row].is_empty())
}

/// A band in random order, so wide that solvers would take all but its ends for dense rows.
pub fn shuffled_band(n: usize, random: &mut Random) -> Pattern {
    let rows = 20 * n.isqrt();
    // A row then has 11 √rows entries, and counts as dense from 10 √rows.
    let half_width = (5.5 * (rows as f64).sqrt()) as usize;
    let shuffled = random.permutation(rows);
    let mut matrix = Pattern::empty(rows);
    for (place, &u) in shuffled.iter().enumerate() {
        shuffled[place + 1..].iter().take(half_width).for_each(|&v| matrix.join(u, v));
    }
    matrix
}

/// Structure from motion: cameras on a closed track, and `n` points that show in three or more nearby pictures.
pub fn cameras(n: usize, random: &mut Random) -> Pattern {
    const POINTS_A_CAMERA: usize = 80;
    /// The stretch of the track from which a point can be seen.
    const STRETCH: usize = 25;
    let cameras = (n / POINTS_A_CAMERA).max(STRETCH);
    let mut matrix = Pattern::empty(cameras);
    for _ in 0..n {
        let start = random.below(cameras);
        let mut pictures = 3;
        while random.chance(0.65) {
            pictures += 1;
        }
        matrix.add_vertex((0..pictures).map(|_| (start + random.below(STRETCH)) % cameras));
    }
    matrix
}

/// A planar graph with many hubs: double cones over long cycles, strung together tip to tip.
pub fn bipyramids(n: usize, _: &mut Random) -> Pattern {
    // A tip has two cycles for neighbours, and so stays just below the 10 √n of a dense row.
    let length = (4.7 * (n as f64).sqrt()) as usize;
    let cycles = n / length;
    let first_tip = cycles * length;
    let mut matrix = Pattern::empty(0);
    for cycle in 0..cycles {
        let on_cycle = |place: usize| cycle * length + place % length;
        for place in 0..length {
            matrix.join(on_cycle(place), on_cycle(place + 1));
            matrix.join(on_cycle(place), first_tip + cycle);
            matrix.join(on_cycle(place), first_tip + cycle + 1);
        }
    }
    matrix
}

/// A cube, a mesh and a narrow strip. The cube is slightly the largest, but the strip is far cheaper to cut.
pub fn unlike_components(n: usize, random: &mut Random) -> Pattern {
    let cube = Pattern::grid(&[side(n / 3, 3); 3]);
    let smaller = cube.vertex_count() * 19 / 20;
    cube.beside(&mesh(smaller, random)).beside(&Pattern::grid(&[4, smaller / 4]))
}

/// A circuit: a five-point grid, and sixty nets with a hundred pins each.
pub fn grid_with_nets(n: usize, random: &mut Random) -> Pattern {
    Pattern::grid(&[side(n, 2); 2]).with_hubs(60, 100, random)
}
