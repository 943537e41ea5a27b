//! A camera that has a focal length, and so sees directions.

use nalgebra::Vector3;

use crate::calibration::solver::distortion::Distortion;
use crate::vision::Point;

/// The camera at the wide end. Points are in half-diagonals. The axes of a direction are right, down and ahead.
#[derive(Clone, Copy, Debug)]
pub struct WideCamera {
    /// The horizontal focal length, in half-diagonals. The vertical one is shorter if the pixels are tall.
    pub focal: f64,
    pub distortion: Distortion,
}

impl WideCamera {
    pub fn ideal(focal: f64) -> Self {
        Self {
            focal,
            distortion: Distortion::default(),
        }
    }

    /// The largest share by which its focal lengths, across or down, differ from another's.
    pub fn focal_change(&self, other: &Self) -> f64 {
        let across = (self.focal / other.focal).ln();
        let down =
            across - ((1.0 + self.distortion.tallness) / (1.0 + other.distortion.tallness)).ln();
        across.abs().max(down.abs())
    }

    /// The direction of a place that has been straightened, at a depth of 1.
    pub fn direction_of(&self, straight: Point) -> Vector3<f64> {
        let offset = (straight - self.distortion.centre) * self.focal.recip();
        Vector3::new(offset.x, offset.y * (1.0 + self.distortion.tallness), 1.0)
    }

    /// The inverse of `direction_of`.
    pub fn place_of(&self, direction: Vector3<f64>) -> Point {
        let offset = Point::new(direction.x, direction.y / (1.0 + self.distortion.tallness));
        self.distortion.centre + offset * (self.focal / direction.z.max(1e-3))
    }
}
