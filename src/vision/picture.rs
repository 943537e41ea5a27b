//! A picture as video carries it: brightness at every pixel, and colour at half the resolution.

use std::sync::{Arc, OnceLock};

use super::mask::Mask;
use super::plane::{PackedPlane, Plane, Pyramid};
use super::size::{Region, Size};

/// A black bar is darker than this grey level.
const BRIGHTEST_BAR: usize = 32;

/// One picture, in full-range Y'CbCr.
pub struct Picture {
    size: Size,
    /// Row by row: the brightness, and then the blue and red differences unless it is grey.
    samples: Vec<u8>,
    /// The pyramid for comparisons, which is built on first use.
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

    /// What its samples take in memory.
    pub fn byte_count(&self) -> usize {
        self.samples.len()
    }

    pub fn brightness(&self) -> &[u8] {
        &self.samples[..self.size.pixels()]
    }

    /// The blue and the red difference, unless it is grey.
    pub fn colour(&self) -> Option<(&[u8], &[u8])> {
        let planes = &self.samples[self.size.pixels()..];
        (!planes.is_empty()).then(|| planes.split_at(planes.len() / 2))
    }

    /// Without its colour, so that a PNG of it reads back as exactly the same brightness.
    pub fn grey(&self) -> Self {
        Self {
            size: self.size,
            samples: self.brightness().to_vec(),
            pyramid: OnceLock::new(),
        }
    }

    /// A grey copy of a part. `None` unless the part has pixels, and lies inside the picture.
    pub fn cropped(&self, region: Region) -> Option<Self> {
        if !region.fits(self.size) {
            return None;
        }
        let rows = self
            .brightness()
            .chunks_exact(self.size.width)
            .skip(region.y)
            .take(region.height);
        let size = Size {
            width: region.width,
            height: region.height,
        };
        Self::new(
            size,
            rows.flat_map(|row| &row[region.x..][..region.width])
                .copied()
                .collect(),
        )
    }

    /// The mean brightness of this picture and those of the others that have its size.
    pub fn mean_with(&self, others: &[Arc<Self>]) -> Self {
        let mut sums: Vec<u32> = self.brightness().iter().copied().map(u32::from).collect();
        let mut count = 1;
        for other in others.iter().filter(|other| other.size == self.size) {
            count += 1;
            for (sum, value) in sums.iter_mut().zip(other.brightness()) {
                *sum += u32::from(*value);
            }
        }
        Self {
            size: self.size,
            samples: sums
                .iter()
                .map(|sum| ((sum + count / 2) / count) as u8)
                .collect(),
            pyramid: OnceLock::new(),
        }
    }

    /// The part that is left without the dark rows and columns at its edges.
    fn lit_part(&self) -> Region {
        let (Size { width, height }, pixels) = (self.size, self.brightness());
        let mean = |start: usize, step: usize, count: usize| {
            (0..count)
                .map(|at| usize::from(pixels[start + at * step]))
                .sum::<usize>()
                / count
        };
        let darkest = BRIGHTEST_BAR.min(mean(height / 2 * width, 1, width) / 3);
        let lit = |length: usize, line: &dyn Fn(usize) -> usize| {
            let is_dark = |at: &usize| line(*at) < darkest;
            let first = (0..length / 3).take_while(is_dark).count();
            (
                first,
                length
                    - first
                    - (0..length)
                        .rev()
                        .take(length / 3)
                        .take_while(is_dark)
                        .count(),
            )
        };
        let (x, lit_width) = lit(width, &|x| mean(x, width, height));
        let (y, lit_height) = lit(height, &|y| mean(y * width, 1, width));
        Region {
            x,
            y,
            width: lit_width,
            height: lit_height,
        }
    }

    /// The form in which it is compared.
    pub fn pyramid(&self) -> &Pyramid {
        self.pyramid
            .get_or_init(|| Pyramid::new(self.size, Plane::finest(self.brightness(), self.size)))
    }
}

/// All of a picture that comparing needs, in at most 600 kB, so that a whole sweep can be kept.
pub struct StoredPicture {
    size: Size,
    finest: PackedPlane,
    /// The picture's area without any black bars at its edges.
    pub lit: Region,
}

impl StoredPicture {
    pub fn new(picture: &Picture) -> Self {
        Self {
            size: picture.size,
            finest: PackedPlane::new(Plane::finest(picture.brightness(), picture.size)),
            lit: picture.lit_part(),
        }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    /// The form in which it is compared, made anew.
    pub fn pyramid(&self, mask: Option<Arc<Mask>>) -> Pyramid {
        Pyramid::new(self.size, self.finest.unpacked(mask))
    }
}
