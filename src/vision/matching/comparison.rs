//! The scale and the shift between two pictures, and how such steps add up.

use super::warp::Point;

/// How the second of two pictures differs from the first.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    /// How much larger things are at the centre.
    pub scale: f64,
    /// Where the first picture's centre lies in the second, in pixels right and down from its centre.
    pub shift: Point,
    /// The uncertainty of `scale`, as a share.
    pub uncertainty: f64,
}

impl Comparison {
    /// The comparison of a picture with itself.
    pub const SAME: Self = Self {
        scale: 1.0,
        shift: Point::ZERO,
        uncertainty: 0.0,
    };

    /// This step and then the next. Errors of steps often share a sign, so they are added as they are.
    pub fn then(self, next: Self) -> Self {
        Self {
            scale: self.scale * next.scale,
            shift: self.shift * next.scale + next.shift,
            uncertainty: self.uncertainty + next.uncertainty,
        }
    }

    /// How the first picture differs from the second.
    pub fn reversed(self) -> Self {
        Self {
            scale: self.scale.recip(),
            shift: self.shift * -self.scale.recip(),
            ..self
        }
    }

    pub(super) fn contradicts(self, other: Self) -> bool {
        (self.scale / other.scale).ln().abs() > self.uncertainty + other.uncertainty
    }
}
