//! Smoothed copies of a picture, each half the size of the one before.

use std::sync::Arc;

use super::mask::Mask;
use super::matching::warp::Point;
use super::size::Size;

/// A larger picture is first shrunk to about this many pixels, which also averages its noise.
const MAX_PIXELS: usize = 600_000;
/// A level is not halved if that would make a side shorter than this many pixels.
const SHORTEST_SIDE: usize = 16;

/// One copy of a picture's brightness.
#[derive(Clone)]
pub struct Plane {
    pub width: usize,
    pub height: usize,
    pub values: Vec<f32>,
    /// The size of one pixel of this plane, in pixels of the full picture.
    pub pitch: f64,
    /// Where the picture's centre is, in this plane's pixels.
    centre: Point,
    mask: Option<Arc<Mask>>,
}

impl Plane {
    /// The largest copy that is worked on: the mean of each square of a few pixels.
    pub fn finest(pixels: &[u8], Size { width, height }: Size) -> Self {
        let factor = ((width * height) as f64 / MAX_PIXELS as f64).sqrt().ceil() as usize;
        let factor = factor.clamp(1, width.min(height));
        let columns = width / factor;
        let mut values = Vec::with_capacity(columns * (height / factor));
        if factor == 1 {
            values.extend(pixels.iter().map(|pixel| f32::from(*pixel)));
        } else {
            let share = 1.0 / (factor * factor) as f32;
            let mut sums = vec![0u16; width];
            for band in pixels.chunks_exact(width * factor) {
                sums.fill(0);
                for row in band.chunks_exact(width) {
                    sums.iter_mut()
                        .zip(row)
                        .for_each(|(sum, pixel)| *sum += u16::from(*pixel));
                }
                let squares = sums.chunks_exact(factor);
                values.extend(squares.map(|square| {
                    square.iter().copied().map(u32::from).sum::<u32>() as f32 * share
                }));
            }
        }
        let pitch = factor as f64;
        let centre = Point {
            x: width as f64 / 2.0 / pitch - 0.5,
            y: height as f64 / 2.0 / pitch - 0.5,
        };
        Self {
            width: columns,
            height: height / factor,
            values,
            pitch,
            centre,
            mask: None,
        }
    }

    fn halved(&self) -> Self {
        let width = self.width / 2;
        let height = self.height / 2;
        let mut values = Vec::with_capacity(width * height);
        for y in 0..height {
            let upper = self.row(2 * y).chunks_exact(2);
            let lower = self.row(2 * y + 1).chunks_exact(2);
            values.extend(
                upper
                    .zip(lower)
                    .map(|(a, b)| (a[0] + a[1] + b[0] + b[1]) * 0.25),
            );
        }
        let centre = Point {
            x: (self.centre.x - 0.5) / 2.0,
            y: (self.centre.y - 0.5) / 2.0,
        };
        Self {
            width,
            height,
            values,
            pitch: self.pitch * 2.0,
            centre,
            mask: self.mask.clone(),
        }
    }

    /// Blurs with the weights 1 2 1 both ways, which is a standard deviation of 0.7 pixels.
    pub fn smooth(&mut self) {
        let width = self.width;
        if width < 3 {
            return;
        }
        let mut above = self.row(0).to_vec();
        let mut blended = vec![0.0; width];
        for y in 0..self.height {
            let below = self.row((y + 1).min(self.height - 1));
            for (((out, above), here), below) in
                blended.iter_mut().zip(&above).zip(self.row(y)).zip(below)
            {
                *out = (above + here + here + below) * (1.0 / 16.0);
            }
            let row = &mut self.values[y * width..][..width];
            above.copy_from_slice(row);
            for (out, [left, here, right]) in row[1..].iter_mut().zip(blended.array_windows()) {
                *out = left + here + here + right;
            }
            row[0] = 3.0 * blended[0] + blended[1];
            row[width - 1] = 3.0 * blended[width - 1] + blended[width - 2];
        }
    }

    /// The mean square of the differences from pixel to pixel, and that of the differences between those.
    pub fn slope_and_bend(&self) -> (f64, f64) {
        let (mut slope, mut bend) = (0.0, 0.0);
        for y in 1..self.height.saturating_sub(1) {
            let [above, here, below] = [y - 1, y, y + 1].map(|y| self.row(y));
            for x in 1..self.width.saturating_sub(1) {
                slope += f64::from((here[x + 1] - here[x]).powi(2) + (below[x] - here[x]).powi(2));
                bend += f64::from(
                    (here[x - 1] + here[x + 1] + above[x] + below[x] - 4.0 * here[x]).powi(2),
                );
            }
        }
        let pixels = self.values.len() as f64;
        (slope / pixels, bend / pixels)
    }

    pub fn row(&self, y: usize) -> &[f32] {
        &self.values[y * self.width..][..self.width]
    }

    /// From the picture's pixels about its centre, to this plane's from its corner.
    pub fn locate(&self, point: Point) -> Point {
        point * (1.0 / self.pitch) + self.centre
    }

    /// The inverse of `locate`.
    pub fn in_picture(&self, point: Point) -> Point {
        (point - self.centre) * self.pitch
    }

    /// Whether a place in this plane is at least `margin` from every edge.
    pub fn holds(&self, point: Point, margin: f64) -> bool {
        let across = margin..self.width as f64 - 1.0 - margin;
        let down = margin..self.height as f64 - 1.0 - margin;
        across.contains(&point.x) && down.contains(&point.y)
    }

    /// Whether the mask leaves out a square about a place in the picture. `half_side` is in this plane's pixels.
    pub fn hides(&self, middle: Point, half_side: f64) -> bool {
        self.mask
            .as_ref()
            .is_some_and(|mask| mask.hides(middle, half_side * self.pitch))
    }

    /// Fills `values` from places `step` apart, all of which the plane `holds`.
    pub fn sample(&self, start: Point, step: Point, values: &mut [f32]) {
        let (pixels, width) = (self.values.as_slice(), self.width);
        for (count, value) in values.iter_mut().enumerate() {
            let x = start.x as f32 + count as f32 * step.x as f32;
            let y = start.y as f32 + count as f32 * step.y as f32;
            let (column, row) = (x as i32, y as i32);
            let (across, down) = (x - column as f32, y - row as f32);
            let at = row as usize * width + column as usize;
            let upper = pixels[at] + across * (pixels[at + 1] - pixels[at]);
            let lower = pixels[at + width] + across * (pixels[at + width + 1] - pixels[at + width]);
            *value = upper + down * (lower - upper);
        }
    }
}

/// A plane in whole grey levels, which takes a quarter of the room.
pub struct PackedPlane {
    /// The plane's size and geometry, with `values` left empty.
    layout: Plane,
    /// The grey level of each pixel, row by row.
    levels: Vec<u8>,
}

impl PackedPlane {
    pub fn new(mut plane: Plane) -> Self {
        let values = std::mem::take(&mut plane.values);
        Self {
            layout: plane,
            levels: values.iter().map(|value| (value + 0.5) as u8).collect(),
        }
    }

    pub fn unpacked(&self, mask: Option<Arc<Mask>>) -> Plane {
        Plane {
            mask,
            values: self.levels.iter().copied().map(f32::from).collect(),
            ..self.layout
        }
    }
}

/// A picture at every resolution, finest first.
pub struct Pyramid {
    /// The size of the full picture.
    pub size: Size,
    pub levels: Vec<Plane>,
}

impl Pyramid {
    pub fn new(size: Size, mut plane: Plane) -> Self {
        plane.smooth();
        let mut levels = Vec::new();
        while plane.width.min(plane.height) >= 2 * SHORTEST_SIDE {
            let mut next = plane.halved();
            next.smooth();
            levels.push(std::mem::replace(&mut plane, next));
        }
        levels.push(plane);
        Self { size, levels }
    }

    /// The number of the level whose pitch is nearest to this one.
    pub fn nearest(&self, pitch: f64) -> usize {
        let octaves = (pitch / self.levels[0].pitch).log2().round();
        (octaves.max(0.0) as usize).min(self.levels.len() - 1)
    }
}
