//! A picture as video carries it: brightness at every pixel, and colour at half the resolution.

use std::fmt;
use std::sync::OnceLock;

use super::plane::Pyramid;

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

/// One picture, in full-range Y'CbCr.
pub struct Picture {
    size: Size,
    /// Row by row: the brightness, and then the blue and red differences unless it is grey.
    samples: Vec<u8>,
    /// Made when it is first compared, and kept for the next comparison.
    pyramid: OnceLock<Pyramid>,
}

impl Picture {
    /// `None` unless `samples` are one grey plane, or three with colour at half the size.
    pub fn new(size: Size, samples: Vec<u8>) -> Option<Self> {
        let with_colour = size.pixels() + 2 * size.halved().pixels();
        let is_whole = size.pixels() > 0 && [size.pixels(), with_colour].contains(&samples.len());
        is_whole.then(|| Self {
            size,
            samples,
            pyramid: OnceLock::new(),
        })
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn brightness(&self) -> &[u8] {
        &self.samples[..self.size.pixels()]
    }

    /// The blue and the red difference, unless it is grey.
    pub fn colour(&self) -> Option<(&[u8], &[u8])> {
        let planes = &self.samples[self.size.pixels()..];
        (!planes.is_empty()).then(|| planes.split_at(planes.len() / 2))
    }

    pub(super) fn pyramid(&self) -> &Pyramid {
        self.pyramid
            .get_or_init(|| Pyramid::new(self.brightness(), self.size.width, self.size.height))
    }
}
