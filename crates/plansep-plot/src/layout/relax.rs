//! Spreads a drawing of a triangulation, one vertex at a time, and never turns a triangle over.
//!
//! Edges pull as springs do, and each corner of a triangle is pushed from the opposite side by the
//! inverse square of its height. The push is what keeps nested parts from shrinking to a point.

use super::mesh::Mesh;
use crate::geometry::Point;

/// How hard the hub's triangles push, against the others.
const HUB_PUSH: f64 = 0.05;

/// A triangle is a sliver if it is this many times as stiff as a spring.
const SLIVER: f64 = 1e4;

#[derive(Clone, Copy)]
struct Node {
    at: Point,
    mass: f32,
    /// The strength of its springs: less at a high degree, whose edges must be long. The hub's is 0.
    pull: f32,
}

/// The vertices of one level, packed together. The memory serves all levels.
pub(super) struct Level {
    number: Vec<u32>,
    nodes: Vec<Node>,
    first: Vec<u32>,
    rings: Vec<u32>,
}

/// Whether a triangle is the hub's, and how hard it pushes.
#[inline]
fn push_of([p, q, r]: [&Node; 3]) -> (bool, f64) {
    let (is_outer, mass) = (p.pull * q.pull * r.pull == 0.0, f64::from(p.mass + q.mass + r.mass) / 3.0);
    (is_outer, mass * mass * if is_outer { HUB_PUSH } else { 1.0 })
}

impl Level {
    pub(super) fn new(n: usize) -> Self {
        let (first, rings) = (Vec::with_capacity(n + 1), Vec::with_capacity(6 * n));
        Self { number: vec![0; n], nodes: Vec::with_capacity(n), first, rings }
    }

    pub(super) fn relax(
        &mut self,
        mesh: &Mesh,
        alive: &[u32],
        mass: &[u32],
        at: &mut [Point],
        sweeps: usize,
    ) {
        alive.iter().zip(0..).for_each(|(&v, number)| self.number[v as usize] = number);
        self.nodes.clear();
        self.rings.clear();
        self.first.clear();
        self.first.push(0);
        for &v in alive {
            let start = self.rings.len();
            self.rings.extend(mesh.neighbours(v).map(|u| self.number[u as usize]));
            self.first.push(self.rings.len() as u32);
            let slack = (8.0 / (self.rings.len() - start) as f32).min(1.0);
            let pull = if v == mesh.hub { 0.0 } else { slack * slack.sqrt() };
            self.nodes.push(Node { at: at[v as usize], mass: mass[v as usize] as f32, pull });
        }
        for sweep in 0..sweeps {
            plansep::unstable::checkpoint();
            // Overshooting carries a change across the drawing sooner. The last sweeps settle it.
            let stride = if sweep < 2 || sweep + 4 > sweeps { 1.3 } else { 1.9 };
            let pressed = (0..alive.len() as u32).filter(|&v| self.shift(v, stride)).collect();
            if sweep < 2 {
                self.open_slivers(pressed);
            }
            if sweep % 16 == 2 && sweep + 8 < sweeps {
                self.rescale();
            }
        }
        alive.iter().zip(&self.nodes).for_each(|(&v, node)| at[v as usize] = node.at);
    }

    /// Moves the vertices at slivers until those are gone, for at most the work of a sweep. A large level gets
    /// few sweeps, and a sliver that it leaves is split into thinner ones on the next.
    fn open_slivers(&mut self, mut pressed: Vec<u32>) {
        let mut budget = self.rings.len();
        while !pressed.is_empty() {
            for v in std::mem::take(&mut pressed) {
                let ring = self.first[v as usize] as usize..self.first[v as usize + 1] as usize;
                let Some(left) = budget.checked_sub(ring.len()) else { return };
                budget = left;
                if self.shift(v, 1.5) {
                    pressed.push(v);
                    pressed.extend(self.rings[ring].iter().take(12));
                }
            }
            pressed.sort_unstable();
            pressed.dedup();
        }
    }

    #[inline]
    fn for_each_triangle(&self, v: usize, mut visit: impl FnMut(&Node, &Node)) {
        let ring = &self.rings[self.first[v] as usize..self.first[v + 1] as usize];
        let mut q = &self.nodes[ring[ring.len() - 1] as usize];
        for &next in ring {
            let r = &self.nodes[next as usize];
            visit(q, r);
            q = r;
        }
    }

    /// Takes Newton's step times `stride`, cut short so that every triangle keeps a part of its area. Says
    /// whether the vertex was at a sliver.
    fn shift(&mut self, v: u32, stride: f64) -> bool {
        let (v, p) = (v as usize, &self.nodes[v as usize]);
        let (mut slope, mut xx, mut xy, mut yy) = (Point::default(), 0.0, 0.0, 0.0);
        self.for_each_triangle(v, |q, r| {
            let (a, b, (is_outer, push)) = (q.at - p.at, r.at - p.at, push_of([p, q, r]));
            let [to_q, to_r] = [q, r].map(|end| if is_outer { 0.0 } else { f64::from(p.pull.min(end.pull)) });
            let inverse = 1.0 / a.cross(b);
            let (growth, soft) = ((b - a).left() * inverse, push * inverse * inverse);
            let hard = soft * (a.square() + b.square() + (b - a).square());
            slope += a * (to_q + soft) + b * (to_r + soft) + growth * hard;
            let even = to_q + to_r + 2.0 * soft;
            xx += even + 3.0 * hard * growth.x * growth.x;
            xy += 3.0 * hard * growth.x * growth.y;
            yy += even + 3.0 * hard * growth.y * growth.y;
        });
        let step = Point::new(yy * slope.x - xy * slope.y, xx * slope.y - xy * slope.x)
            * (stride / (xx * yy - xy * xy));
        let mut loss: f64 = 0.6;
        self.for_each_triangle(v, |q, r| {
            loss = loss.max(step.cross(r.at - q.at) / (q.at - p.at).cross(r.at - p.at));
        });
        if step.square().is_finite() {
            self.nodes[v].at += step * (0.6 / loss);
        }
        xx + yy > SLIVER * f64::from(self.first[v + 1] - self.first[v])
    }

    /// Gives the whole drawing the size at which pull and push balance.
    fn rescale(&mut self) {
        let (mut pulled, mut pushed) = (0.0, 0.0);
        for (v, p) in self.nodes.iter().enumerate() {
            self.for_each_triangle(v, |q, r| {
                let (a, b, (is_outer, push)) = (q.at - p.at, r.at - p.at, push_of([p, q, r]));
                pulled += if is_outer { 0.0 } else { f64::from(p.pull.min(q.pull)) * a.square() };
                pushed += push * a.square() / (a.cross(b) * a.cross(b));
            });
        }
        let factor = (pushed / pulled).sqrt().sqrt().clamp(0.5, 2.0);
        self.nodes.iter_mut().for_each(|node| node.at = node.at * factor);
    }
}
