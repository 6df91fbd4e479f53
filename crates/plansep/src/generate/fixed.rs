//! The families that have one graph of each size.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use super::Sketch;

/// The edges of a path through `vertices`.
fn chain(vertices: Range<u32>) -> impl Iterator<Item = [u32; 2]> {
    vertices.skip(1).map(|v| [v - 1, v])
}

/// The edges of a cycle through `vertices`.
fn ring(vertices: Range<u32>) -> impl Iterator<Item = [u32; 2]> {
    chain(vertices.clone()).chain(vertices.clone().next_back().map(|last| [vertices.start, last]))
}

fn spokes(hub: u32, rim: Range<u32>) -> impl Iterator<Item = [u32; 2]> {
    rim.map(move |v| [hub, v])
}

/// The position of step `i` out of `steps` along an arc of the unit circle.
fn on_arc(i: u32, steps: u32, angle: f64) -> [f64; 2] {
    let (sin, cos) = (angle * f64::from(i) / f64::from(steps)).sin_cos();
    [cos, sin]
}

/// Puts vertex 0 at the centre of an arc through the others.
fn round_hub(n: u32, angle: f64) -> impl Fn(u32) -> [f64; 2] {
    move |v| if v == 0 { [0.0; 2] } else { on_arc(v - 1, n - 1, angle) }
}

/// A grid numbered row by row, whose last row may be short.
fn lattice(n: u32, columns: u32) -> Sketch {
    let across = chain(0..n).filter(|[_, v]| v % columns != 0);
    let down = (columns..n).map(|v| [v - columns, v]);
    Sketch::new(n, across.chain(down)).drawn(|v| [v % columns, v / columns].map(f64::from))
}

pub(super) fn grid(n: u32) -> Sketch {
    let rows = n.isqrt();
    let columns = (n + rows / 2) / rows.max(1);
    lattice(rows * columns, columns)
}

pub(super) fn ladder(n: u32) -> Sketch {
    lattice(n, 2)
}

pub(super) fn path(n: u32) -> Sketch {
    lattice(n, n)
}

pub(super) fn cycle(n: u32) -> Sketch {
    Sketch::new(n, ring(0..n)).drawn(|v| on_arc(v, n, TAU))
}

pub(super) fn star(n: u32) -> Sketch {
    Sketch::new(n, spokes(0, 1..n)).drawn(round_hub(n, TAU))
}

pub(super) fn wheel(n: u32) -> Sketch {
    // A rim of two vertices must not run through the hub.
    Sketch::new(n, spokes(0, 1..n).chain(ring(1..n))).drawn(round_hub(n, if n > 3 { TAU } else { PI }))
}

pub(super) fn fan(n: u32) -> Sketch {
    Sketch::new(n, spokes(0, 1..n).chain(chain(1..n))).drawn(round_hub(n, PI))
}

pub(super) fn two_hubs(n: u32) -> Sketch {
    if n <= 2 {
        return path(n);
    }
    let middle = f64::from(n + 1) / 2.0;
    Sketch::new(n, spokes(0, 2..n).chain(spokes(1, 2..n))).drawn(|v| match v {
        0 => [middle, middle],
        1 => [middle, -middle],
        _ => [f64::from(v), 0.0],
    })
}

pub(super) fn tube(n: u32) -> Sketch {
    Sketch::new(n, (0..n).flat_map(|u| spokes(u, u + 1..n.min(u + 4))))
}

pub(super) fn halin(n: u32) -> Sketch {
    // The root has three or four children, so that every other inner vertex can have two.
    let top = 3 + n % 2;
    let parent = |v: u32| if v <= top { 0 } else { (v - top).div_ceil(2) };
    // Numbered breadth first, the leaves come last and in their cyclic order.
    let first_leaf = parent(n.saturating_sub(1)) + 1;
    Sketch::new(n, (1..n).map(|v| [parent(v), v]).chain(ring(first_leaf..n)))
}
