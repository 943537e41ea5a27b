//! Where each point of a wide picture lies in a narrower one of the same scene.
//!
//! A lens bends the two pictures differently, so things grow more at the edge than at the centre, or
//! less. Only the growth at the centre is the ratio of the focal lengths.

use std::ops::{Add, Mul, Sub};

use super::linear::dot;

/// A place or a shift. In a picture, it is in pixels from the centre, right and down.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const ZERO: Self = Self::new(0.0, 0.0);

    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// A quarter turn, from right to down.
    pub fn perpendicular(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            x: self.x + other.x,
            y: self.y + other.y,
        }
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            x: self.x - other.x,
            y: self.y - other.y,
        }
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self {
            x: self.x * factor,
            y: self.y * factor,
        }
    }
}

/// Where the points of one picture lie in another.
pub trait Mapping {
    fn apply(&self, point: Point) -> Point;

    /// Whether `apply` means anything at this point.
    fn covers(&self, point: Point) -> bool;

    /// Where a step of one pixel across, and one down, lead from a point.
    fn steps(&self, point: Point) -> [Point; 2] {
        [Point::new(0.5, 0.0), Point::new(0.0, 0.5)]
            .map(|half| self.apply(point + half) - self.apply(point - half))
    }
}

/// How many terms a warp has.
pub const TERMS: usize = 12;
/// The index of the scale term.
pub const SCALE: usize = 2;
/// The index of the first term for an off-centre lens. This and all later terms are lens distortion.
pub const OFF_CENTRE: usize = 8;
/// The index of the barrel distortion term, in r³.
pub const BARREL: usize = 10;
/// The index of the moustache distortion term, in r⁵.
pub const MOUSTACHE: usize = 11;

/// A sum of terms in the distance from `origin`.
#[derive(Clone, Copy, Debug)]
pub struct Warp {
    /// A point of the wide picture at or near the one that the narrow picture is centred on.
    pub origin: Point,
    /// The distance from `origin` to the narrow picture's corners, in pixels of the wide picture.
    pub reach: f64,
    /// Each term's size at the corners, in pixels of the narrow picture.
    pub weights: [f64; TERMS],
}

impl Warp {
    /// A plain enlargement about `origin`, for pictures whose corners are `corner` from their centre.
    pub fn enlargement(scale: f64, origin: Point, corner: f64) -> Self {
        let mut weights = [0.0; TERMS];
        weights[SCALE] = corner;
        Self {
            origin,
            reach: corner / scale,
            weights,
        }
    }

    /// What each term adds across, and down.
    pub fn terms(&self, point: Point) -> [[f64; TERMS]; 2] {
        let Point { x, y } = (point - self.origin) * (1.0 / self.reach);
        let r2 = x * x + y * y;
        // Shift (2), scale, roll, stretch (2), tilt (2), an off-centre lens (2), barrel, moustache.
        [
            [
                1.0,
                0.0,
                x,
                -y,
                x,
                y,
                x * x,
                x * y,
                r2,
                0.0,
                x * r2,
                x * r2 * r2,
            ],
            [
                0.0,
                1.0,
                y,
                x,
                -y,
                x,
                x * y,
                y * y,
                0.0,
                r2,
                y * r2,
                y * r2 * r2,
            ],
        ]
    }

    /// The distance to the narrow picture's corners, in its pixels.
    pub fn corner(&self) -> f64 {
        self.weights[SCALE].abs()
    }

    /// How much larger things at a point become.
    pub fn scale_at(&self, point: Point) -> f64 {
        let [across, down] = self.steps(point);
        (across.x * down.y - across.y * down.x).max(0.0).sqrt()
    }

    /// The point of the wide picture that the narrow one is centred on.
    pub fn centre(&self) -> Point {
        let scale = self.scale_at(self.origin);
        let mut point = self.origin;
        for _ in 0..8 {
            point = point - self.apply(point) * (1.0 / scale);
        }
        point
    }
}

impl Mapping for Warp {
    fn apply(&self, point: Point) -> Point {
        let [across, down] = self.terms(point);
        Point::new(dot(&across, &self.weights), dot(&down, &self.weights))
    }

    /// Far outside the shared part, the higher terms could fold back into the picture.
    fn covers(&self, point: Point) -> bool {
        (point - self.origin).length() < 1.2 * self.reach
    }
}
