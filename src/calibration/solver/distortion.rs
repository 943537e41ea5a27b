//! How a lens bends its picture at one zoom.
//!
//! Coordinates start at the picture's middle. Their unit is the half-diagonal: the distance from the middle to a corner.

use crate::vision::Point;

/// How many numbers describe a distortion.
pub const DISTORTION_TERMS: usize = 10;
/// How many iterations of Newton's method `bend` runs.
const NEWTON_STEPS: usize = 6;

/// The terms that undistort a picture. The scale at `centre` does not change.
#[derive(Clone, Copy, Debug, Default)]
pub struct Distortion {
    /// The radial terms: a point's radius r is multiplied by 1 + k1 r² + k2 r⁴ + k3 r⁶.
    pub radial: [f64; 3],
    /// Where the lens's axis meets the picture.
    pub centre: Point,
    /// How much larger things are towards one side, as from a tilted lens or a slanting wall.
    pub tilt: Point,
    /// How far the corners are all pushed one way, as by a lens that is off centre.
    pub prism: Point,
    /// By what share a pixel is taller than it is wide.
    pub tallness: f64,
}

impl Distortion {
    pub fn from_terms(
        [k1, k2, k3, x, y, tilt_x, tilt_y, prism_x, prism_y, tallness]: [f64; DISTORTION_TERMS],
    ) -> Self {
        Self {
            radial: [k1, k2, k3],
            centre: Point::new(x, y),
            tilt: Point::new(tilt_x, tilt_y),
            prism: Point::new(prism_x, prism_y),
            tallness,
        }
    }

    pub fn terms(self) -> [f64; DISTORTION_TERMS] {
        let [k1, k2, k3] = self.radial;
        [
            k1,
            k2,
            k3,
            self.centre.x,
            self.centre.y,
            self.tilt.x,
            self.tilt.y,
            self.prism.x,
            self.prism.y,
            self.tallness,
        ]
    }

    fn squared_radius(&self, offset: Point) -> f64 {
        let height = offset.y * (1.0 + self.tallness);
        offset.x * offset.x + height * height
    }

    /// The factor by which a point moves out, and how that changes with the squared radius.
    fn stretch(&self, offset: Point) -> (f64, f64) {
        let [k1, k2, k3] = self.radial;
        let r2 = self.squared_radius(offset);
        let factor = 1.0 + r2 * (k1 + r2 * (k2 + r2 * k3)) + self.tilt.dot(offset);
        (factor, k1 + r2 * (2.0 * k2 + 3.0 * r2 * k3))
    }

    /// Where a perfect lens would have put a point.
    pub fn straighten(&self, point: Point) -> Point {
        let offset = point - self.centre;
        self.centre + offset * self.stretch(offset).0 + self.prism * self.squared_radius(offset)
    }

    /// The inverse of `straighten`.
    pub fn bend(&self, straight: Point) -> Point {
        (0..NEWTON_STEPS).fold(straight, |point, _| self.nearer(point, straight))
    }

    /// One step of Newton's method, from `point` towards the one that is straightened to `straight`.
    pub fn nearer(&self, point: Point, straight: Point) -> Point {
        let miss = straight - self.straighten(point);
        let [across, down] = self.steps(point);
        let area = across.perpendicular().dot(down);
        let step = Point::new(
            miss.perpendicular().dot(down),
            across.perpendicular().dot(miss),
        );
        point + step * area.recip()
    }

    /// Where a small step across, and one down, lead from a point once it is straightened.
    pub fn steps(&self, point: Point) -> [Point; 2] {
        let offset = point - self.centre;
        let (factor, slope) = self.stretch(offset);
        let tall = (1.0 + self.tallness) * (1.0 + self.tallness);
        [
            Point::new(factor, 0.0)
                + offset * (2.0 * slope * offset.x + self.tilt.x)
                + self.prism * (2.0 * offset.x),
            Point::new(0.0, factor)
                + offset * (2.0 * slope * offset.y * tall + self.tilt.y)
                + self.prism * (2.0 * offset.y * tall),
        ]
    }

    /// How far each term moves a straightened point along `direction`.
    pub fn slopes(&self, point: Point, direction: Point) -> [f64; DISTORTION_TERMS] {
        let offset = point - self.centre;
        let outwards = direction.dot(offset);
        let r2 = self.squared_radius(offset);
        let (_, slope) = self.stretch(offset);
        let [across, down] = self.steps(point);
        [
            outwards * r2,
            outwards * r2 * r2,
            outwards * r2 * r2 * r2,
            direction.x - direction.dot(across),
            direction.y - direction.dot(down),
            outwards * offset.x,
            outwards * offset.y,
            direction.x * r2,
            direction.y * r2,
            (outwards * slope + direction.dot(self.prism))
                * 2.0
                * (1.0 + self.tallness)
                * offset.y
                * offset.y,
        ]
    }
}
