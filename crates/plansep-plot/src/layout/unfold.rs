//! Draws a triangulation by contracting it to one triangle, and undoing that level by level.
//!
//! Every triangle stays anticlockwise throughout. The hub of the outer face is folded into the drawing,
//! so its triangles stay clockwise: the outline is free to move, but the hub sees all of it. An outline
//! that goes once round the hub is simple, and anticlockwise triangles within it cannot overlap.

use super::mesh::Mesh;
use super::relax::Level;
use crate::geometry::{Point, bounds, scatter};

/// About how many single moves a level gets.
const MOVES: f64 = 1.5e6;

/// The positions and their clearance. `None` if floating point was too coarse, or contraction too slow.
pub(super) fn draw(mut mesh: Mesh, share: f64) -> Option<(Vec<Point>, f64)> {
    let n = mesh.out.len();
    let degree = (0..n as u32).map(|v| mesh.neighbours(v).count() as u32).collect();
    let mut shrinker =
        Shrinker { degree, mass: vec![1; n], alive: (0..n as u32).collect(), busy: vec![false; n] };
    let (mut levels, mut work) = (Vec::new(), 0);
    while shrinker.alive.len() > 4 {
        work += shrinker.alive.len();
        if work > 40 * n + 1000 {
            return None;
        }
        levels.push(shrinker.halve(&mut mesh));
    }

    let Shrinker { mut mass, mut alive, .. } = shrinker;
    let mut at = vec![Point::default(); n];
    let corners = [Point::new(0.0, 1.0), Point::new(0.87, -0.5), Point::new(-0.87, -0.5)];
    mesh.neighbours(mesh.hub).zip(corners).for_each(|(v, corner)| at[v as usize] = corner);
    // The last levels of a huge graph take long enough.
    let (mut level, moves) = (Level::new(n), MOVES * share * (4e5 / n as f64).clamp(0.35, 1.0));
    for contracted in levels.iter().rev() {
        for &half in contracted.iter().rev() {
            plansep::unstable::checkpoint();
            let (v, u) = (mesh.tail(half), mesh.head(half));
            mesh.split(half);
            mass[u as usize] -= mass[v as usize];
            at[v as usize] = beside_head(&mesh, half, &at);
            alive.push(v);
        }
        alive.sort();
        let sweeps = (moves / alive.len() as f64) as usize;
        level.relax(&mesh, &alive, &mass, &mut at, sweeps.clamp(2, 400.min(20 * alive.len())));
    }

    // The margin is far above the rounding errors of this test, and of turning and shelving the drawing.
    let (clearance, size) = (mesh.clearance(&at, true), bounds(at.iter().copied()).1);
    (clearance > 1e-11 * size.length() && turns_round_hub(&mesh, &at) == 1).then_some((at, clearance))
}

fn turns_round_hub(mesh: &Mesh, at: &[Point]) -> usize {
    let is_above = |v: u32| at[v as usize].y > at[mesh.hub as usize].y;
    let spokes = mesh.around(mesh.out[mesh.hub as usize]);
    spokes.filter(|&half| is_above(mesh.head(half)) && !is_above(mesh.wings(half)[0])).count()
}

/// A place for the tail of `half`, which has just been split from its head. It leaves in the direction
/// that opens both new triangles, and goes part of the way to where another would close.
fn beside_head(mesh: &Mesh, half: u32, at: &[Point]) -> Point {
    let (u, [a, b]) = (mesh.head(half), mesh.wings(half));
    let from = at[u as usize];
    let inwards = |q: u32, r: u32| {
        (at[r as usize] - at[q as usize]).left() * if q == mesh.hub || r == mesh.hub { -1.0 } else { 1.0 }
    };
    let direction = (inwards(u, a).unit() + inwards(b, u).unit()).unit();
    let mut reach = (at[a as usize] - from).length().max((at[b as usize] - from).length());
    for spoke in mesh.around(half) {
        let (q, r) = (mesh.head(spoke), mesh.wings(spoke)[0]);
        let closing = -inwards(q, r).dot(direction);
        if q != u && r != u && closing > 0.0 {
            reach = reach.min(inwards(q, r).dot(from - at[q as usize]) / closing);
        }
    }
    from + direction * (0.45 * reach)
}

struct Shrinker {
    degree: Vec<u32>,
    /// How many vertices each stands for.
    mass: Vec<u32>,
    alive: Vec<u32>,
    /// Whether it has been merged on this level.
    busy: Vec<bool>,
}

impl Shrinker {
    /// Contracts a matching that keeps masses and degrees even, and returns its half-edges.
    fn halve(&mut self, mesh: &mut Mesh) -> Vec<u32> {
        let mean = self.mass.len() as f64 / self.alive.len() as f64;
        let (mut contracted, mut choices, mut kept) = (Vec::new(), Vec::new(), Vec::new());
        self.alive.iter().for_each(|&v| self.busy[v as usize] = v == mesh.hub);
        for &v in &self.alive {
            plansep::unstable::checkpoint();
            choices.clear();
            let may_go = !self.busy[v as usize] && self.degree[v as usize] <= 12;
            if may_go && self.alive.len() - contracted.len() > 4 {
                let free =
                    mesh.around(mesh.out[v as usize]).filter(|&half| !self.busy[mesh.head(half) as usize]);
                choices.extend(free.map(|half| (self.cost(mesh, half, mean), half)));
                choices.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            }
            let Some(&(_, half)) = choices.iter().find(|&&(_, half)| self.is_contractible(mesh, half)) else {
                kept.push(v);
                continue;
            };
            let u = mesh.head(half) as usize;
            self.degree[u] = self.degree[u] + self.degree[v as usize] - 4;
            mesh.wings(half).into_iter().for_each(|wing| self.degree[wing as usize] -= 1);
            self.mass[u] += self.mass[v as usize];
            self.busy[u] = true;
            mesh.contract(half);
            contracted.push(half);
        }
        self.alive = kept;
        contracted
    }

    fn cost(&self, mesh: &Mesh, half: u32, mean: f64) -> f64 {
        let u = mesh.head(half) as usize;
        let [a, b] = mesh.wings(half).map(|wing| self.degree[wing as usize].min(9));
        // The noise keeps a regular mesh from shrinking in one direction only.
        f64::from(self.degree[u]) - 0.7 * f64::from(a + b)
            + 3.0 * f64::from(self.mass[u]) / mean
            + 2.0 * scatter(half.into())
    }

    /// Two vertices of high degree are taken for neighbours, as it would be slow to tell.
    fn is_contractible(&self, mesh: &Mesh, half: u32) -> bool {
        let (u, [a, b]) = (mesh.head(half), mesh.wings(half));
        mesh.neighbours(mesh.tail(half)).filter(|&w| w != u && w != a && w != b).all(|w| {
            let (low, high) = if self.degree[w as usize] < self.degree[u as usize] { (w, u) } else { (u, w) };
            self.degree[low as usize] <= 64 && mesh.neighbours(low).all(|other| other != high)
        })
    }
}
