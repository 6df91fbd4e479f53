//! An oblique view of points in space.

use crate::geometry::Point;

/// The view is turned and tilted by these angles, in radians, so that no two layers of a grid coincide.
const TURN: f64 = 0.46;
const TILT: f64 = 0.33;

pub(crate) struct Projection {
    /// With y upwards.
    pub(crate) at: Vec<[f64; 2]>,
    /// Whether each point is in the half that is farther from the eye.
    pub(crate) is_far: Vec<bool>,
}

impl Projection {
    /// Looks nearly along the axis on which the points spread least.
    pub(crate) fn of(points: &[[f64; 3]]) -> Self {
        let spread = |axis: usize| {
            let values = points.iter().map(|point| point[axis]);
            values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
        };
        // Each is the axis towards the eye, and then right and up in a frame that is no mirror image.
        let frames = [[2, 0, 1], [1, 2, 0], [0, 1, 2]];
        let [near, right, up] =
            frames.into_iter().min_by(|a, b| spread(a[0]).total_cmp(&spread(b[0]))).unwrap_or(frames[0]);

        let [turn, tilt] = [TURN, TILT].map(|angle| Point::new(angle.cos(), -angle.sin()));
        let (mut at, mut nearness) = (Vec::new(), Vec::new());
        for point in points {
            let turned = Point::new(point[right], point[near]).along(turn);
            let tilted = Point::new(point[up], turned.y).along(tilt);
            at.push([turned.x, tilted.x]);
            nearness.push(tilted.y);
        }
        let mut sorted = nearness.clone();
        sorted.sort_unstable_by(f64::total_cmp);
        let is_far = nearness.iter().map(|&own| own < sorted[sorted.len() / 2]).collect();
        Self { at, is_far }
    }
}
