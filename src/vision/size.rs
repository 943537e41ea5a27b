//! The size of a picture.

use std::fmt;

/// A picture's width and height, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

impl Size {
    pub fn pixels(self) -> usize {
        self.width * self.height
    }

    /// The distance from the centre to the corners.
    pub fn corner(self) -> f64 {
        (self.width as f64).hypot(self.height as f64) / 2.0
    }

    pub fn longer_side(self) -> f64 {
        self.width.max(self.height) as f64
    }

    /// The size of a colour plane.
    pub fn halved(self) -> Self {
        Self {
            width: self.width.div_ceil(2),
            height: self.height.div_ceil(2),
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}
