//! How one picture of a sweep shows the scene, and what a link between two pictures says of them.

use super::distortion::{DISTORTION_TERMS, Distortion};
use super::least_squares::EquationBlock;
use crate::vision::{PatchMatch, Point};

/// How many numbers place a picture: its growth, its shift across and down, and its roll.
pub const PLACEMENT_TERMS: usize = 4;
/// How many numbers describe a picture: the placement terms, then the distortion terms.
pub const GEOMETRY_TERMS: usize = PLACEMENT_TERMS + DISTORTION_TERMS;

/// The distortion model is valid up to this distance from the middle, in half-diagonals.
const FURTHEST_BEND: f64 = 1.1;

/// Maps points of one picture to scene coordinates, which are those of the undistorted first picture.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    /// The natural logarithm of the picture's magnification.
    pub growth: f64,
    /// The picture's offset from the scene's origin, in its own half-diagonals.
    shift: Point,
    /// How far the camera has turned clockwise, in radians. It is small.
    pub roll: f64,
    pub distortion: Distortion,
}

impl Geometry {
    pub fn from_terms([growth, x, y, roll, distortion @ ..]: [f64; GEOMETRY_TERMS]) -> Self {
        Self {
            growth,
            shift: Point::new(x, y),
            roll,
            distortion: Distortion::from_terms(distortion),
        }
    }

    pub fn to_scene(self, point: Point) -> Point {
        let straight = self.distortion.straighten(point);
        (rotated(straight, self.roll) + self.shift) * (-self.growth).exp()
    }

    pub fn to_picture(self, place: Point) -> Point {
        let straight = rotated(place * self.growth.exp() - self.shift, -self.roll);
        // The distortion is not known outside the picture, where its terms grow without bound.
        if straight.length() > FURTHEST_BEND {
            straight
        } else {
            self.distortion.bend(straight)
        }
    }

    /// What the matches from this picture to `narrow` say of the terms of both, its own first.
    /// `corner` is the distance to the corners in pixels.
    pub fn block(&self, narrow: &Self, matches: &[PatchMatch], corner: f64) -> EquationBlock {
        let scale = (narrow.growth - self.growth).exp();
        let mut rows = Vec::with_capacity(matches.len() * (2 * GEOMETRY_TERMS + 1));
        for found in matches {
            let from = found.from * corner.recip();
            let wide_turned = rotated(self.distortion.straighten(from), self.roll);
            let place = (wide_turned + self.shift) * scale;
            // The slopes are taken where the match should be. Where it was found, they would vary with
            // its error, and the fit would bend every picture to make the errors look smaller.
            let narrow_turned = place - narrow.shift;
            let straight = rotated(narrow_turned, -narrow.roll);
            let expected = narrow
                .distortion
                .nearer(found.to * corner.recip(), straight);
            let weight = found.variance.sqrt().recip();

            // A move of the straightened point along this is one of the match in standard deviations.
            let [across, down] = narrow.distortion.steps(expected);
            let along = across * found.normal.y - down * found.normal.x;
            let area = across.perpendicular().dot(down);
            let normal = rotated(along.perpendicular(), narrow.roll) * (weight * corner / area);
            rows.push(-normal.dot(place));
            self.push_slopes(&mut rows, from, wide_turned, normal * scale);
            rows.push(normal.dot(place));
            narrow.push_slopes(&mut rows, expected, narrow_turned, normal * -1.0);
            rows.push(weight * found.normal.dot(found.to - expected * corner));
        }
        EquationBlock::new(2 * GEOMETRY_TERMS, rows)
    }

    /// How far each term after the growth moves a point along `normal`.
    fn push_slopes(&self, rows: &mut Vec<f64>, point: Point, turned: Point, normal: Point) {
        rows.extend_from_slice(&[normal.x, normal.y, normal.dot(turned.perpendicular())]);
        rows.extend_from_slice(&self.distortion.slopes(point, rotated(normal, -self.roll)));
    }
}

fn rotated(point: Point, angle: f64) -> Point {
    let (sin, cos) = angle.sin_cos();
    point * cos + point.perpendicular() * sin
}
