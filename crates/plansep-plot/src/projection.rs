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
        let thinnest = [2, 1, 0].into_iter().min_by(|&a, &b| spread(a).total_cmp(&spread(b)));
        // Right, up and towards the eye. These are turns and no mirror images, and keep y upwards where they can.
        let frame = |&[x, y, z]: &[f64; 3]| match thinnest {
            Some(0) => [-z, y, x],
            Some(1) => [-x, z, y],
            _ => [x, y, z],
        };

        let [turn, tilt] = [TURN, TILT].map(|angle| Point::new(angle.cos(), -angle.sin()));
        let (mut at, mut nearness) = (Vec::new(), Vec::new());
        for [right, up, near] in points.iter().map(frame) {
            let turned = Point::new(right, near).along(turn);
            let tilted = Point::new(up, turned.y).along(tilt);
            at.push([turned.x, tilted.x]);
            nearness.push(tilted.y);
        }
        let mut sorted = nearness.clone();
        sorted.sort_unstable_by(f64::total_cmp);
        let is_far = nearness.iter().map(|&own| own < sorted[sorted.len() / 2]).collect();
        Self { at, is_far }
    }
}
