//! A part of the scene as pixels, and the means to paint on it.
//!
//! Scene coordinates are on a wall at a distance of 1: x is right and y is down from straight ahead. At the wide end, the view
//! is a little more than 1 unit wide.

use std::ops::Range;

/// The grey level of a blank canvas.
const BACKGROUND: f32 = 128.0;

/// A rectangle in the scene.
#[derive(Clone, Copy, Debug)]
pub struct Rectangle {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rectangle {
    pub const EVERYTHING: Self = Self::about(0.0, 0.0, 1e3, 1e3);

    pub const fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self {
            left,
            top,
            right: left + width,
            bottom: top + height,
        }
    }

    pub const fn about(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self::new(x - width / 2.0, y - height / 2.0, width, height)
    }

    /// The part that is in both.
    pub fn within(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    pub fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }
}

/// A grey level, and how much of what is behind it is hidden.
#[derive(Clone, Copy)]
pub struct Paint {
    /// The grey level, from 0 to 255.
    pub shade: f32,
    /// From 0 (transparent) to 1 (solid).
    pub opacity: f32,
}

impl Paint {
    pub const fn solid(shade: f32) -> Self {
        Self {
            shade,
            opacity: 1.0,
        }
    }
}

/// Pixels, row by row, in grey levels.
pub struct Canvas {
    pub width: usize,
    pub values: Vec<f32>,
    /// The part of the scene that the canvas shows.
    pub area: Rectangle,
    /// Pixels per scene unit.
    pub scale: f64,
}

impl Canvas {
    pub fn blank(left: f64, top: f64, [width, height]: [usize; 2], scale: f64) -> Self {
        Self {
            width,
            values: vec![BACKGROUND; width * height],
            area: Rectangle::new(left, top, width as f64 / scale, height as f64 / scale),
            scale,
        }
    }

    fn height(&self) -> usize {
        self.values.len() / self.width
    }

    /// The part of a rectangle that is on the canvas, in pixels from its corner.
    fn in_pixels(&self, rectangle: Rectangle) -> Rectangle {
        let shown = rectangle.within(self.area);
        Rectangle {
            left: (shown.left - self.area.left) * self.scale,
            top: (shown.top - self.area.top) * self.scale,
            right: (shown.right - self.area.left) * self.scale,
            bottom: (shown.bottom - self.area.top) * self.scale,
        }
    }

    /// A pixel that the rectangle covers in part gets that part of its paint.
    pub fn fill(&mut self, rectangle: Rectangle, paint: Paint) {
        let shown = self.in_pixels(rectangle);
        let columns = touched(shown.left, shown.right, self.width);
        if shown.is_empty() || columns.is_empty() {
            return;
        }
        let first = covered(shown.left, shown.right, columns.start);
        let last = covered(shown.left, shown.right, columns.end - 1);
        for y in touched(shown.top, shown.bottom, self.height()) {
            let strength = paint.opacity * covered(shown.top, shown.bottom, y);
            let row = &mut self.values[y * self.width..][columns.clone()];
            row[0] += (paint.shade - row[0]) * strength * first;
            if let [_, middle @ .., end] = row {
                *end += (paint.shade - *end) * strength * last;
                for value in middle {
                    *value += (paint.shade - *value) * strength;
                }
            }
        }
    }

    /// Fills a rectangle with the paint that `paint_at` gives for the middle of each pixel.
    pub fn fill_with(&mut self, rectangle: Rectangle, paint_at: impl Fn(f64, f64) -> Paint) {
        let shown = self.in_pixels(rectangle);
        if shown.is_empty() {
            return;
        }
        for row in touched(shown.top, shown.bottom, self.height()) {
            let share = covered(shown.top, shown.bottom, row);
            let y = self.area.top + (row as f64 + 0.5) / self.scale;
            for column in touched(shown.left, shown.right, self.width) {
                let paint = paint_at(self.area.left + (column as f64 + 0.5) / self.scale, y);
                let strength = paint.opacity * share * covered(shown.left, shown.right, column);
                let value = &mut self.values[row * self.width + column];
                *value += (paint.shade - *value) * strength;
            }
        }
    }

    /// A line with round ends; a disc, if its ends are the same.
    pub fn stroke(&mut self, from: [f64; 2], to: [f64; 2], radius: f64, paint: Paint) {
        let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
        let scale = self.scale;
        let room = 2.0 * (radius + 1.0 / scale);
        let [x, y] = [from[0].midpoint(to[0]), from[1].midpoint(to[1])];
        let bounds = Rectangle::about(x, y, dx.abs() + room, dy.abs() + room);
        self.fill_with(bounds, |x, y| {
            let [x, y] = [x - from[0], y - from[1]];
            let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(1e-18)).clamp(0.0, 1.0);
            let distance = (x - along * dx).hypot(y - along * dy);
            let covered =
                ((radius - distance) * scale + 0.5).clamp(0.0, (2.0 * radius * scale).min(1.0));
            Paint {
                opacity: paint.opacity * covered as f32,
                ..paint
            }
        });
    }

    /// A Gaussian blur of `sigma` pixels. A lens blurs light, which is about the square of the grey
    /// level, so blur moves every edge towards its dark side.
    pub fn blur(&mut self, sigma: f64) {
        let radius = (3.0 * sigma).ceil() as usize;
        let weights: Vec<f32> = (0..=2 * radius)
            .map(|at| (-0.5 * ((at as f64 - radius as f64) / sigma).powi(2)).exp() as f32)
            .collect();
        let total: f32 = weights.iter().sum();
        self.values.iter_mut().for_each(|value| *value *= *value);
        // The horizontal pass blurs each row's end into the next row. The margin around the picture hides this.
        for stride in [1, self.width] {
            let mut blurred = vec![0.0; self.values.len()];
            let start = (radius * stride).min(blurred.len());
            for (at, weight) in weights.iter().enumerate() {
                let source = self.values.get(at * stride..).unwrap_or_default();
                add_scaled(&mut blurred[start..], source, weight / total);
            }
            self.values = blurred;
        }
        self.values
            .iter_mut()
            .for_each(|value| *value = value.sqrt());
    }

    /// Converts scene coordinates to pixels, measured from the centre of the top left pixel.
    pub fn locate(&self, [x, y]: [f64; 2]) -> [f32; 2] {
        [
            ((x - self.area.left) * self.scale - 0.5) as f32,
            ((y - self.area.top) * self.scale - 0.5) as f32,
        ]
    }

    /// Interpolates between four pixels. The position comes from `locate`, and must be on the canvas.
    pub fn at(&self, x: f32, y: f32) -> f32 {
        let (column, row) = (x as usize, y as usize);
        let (across, down) = (x - column as f32, y - row as f32);
        let at = row * self.width + column;
        let (pixels, below) = (self.values.as_slice(), at + self.width);
        let upper = pixels[at] + across * (pixels[at + 1] - pixels[at]);
        let lower = pixels[below] + across * (pixels[below + 1] - pixels[below]);
        upper + down * (lower - upper)
    }
}

/// Unoptimised, as in a first `cargo run`, this loop is five times as fast as iterators.
fn add_scaled(sums: &mut [f32], values: &[f32], factor: f32) {
    let length = sums.len().min(values.len());
    let mut at = 0;
    while at < length {
        sums[at] += values[at] * factor;
        at += 1;
    }
}

/// The pixels that a span overlaps, in a row or column of `count` pixels.
fn touched(start: f64, end: f64, count: usize) -> Range<usize> {
    start as usize..(end.ceil() as usize).min(count)
}

/// The share of a pixel that a span covers.
fn covered(start: f64, end: f64, pixel: usize) -> f32 {
    (end.min(pixel as f64 + 1.0) - start.max(pixel as f64)) as f32
}
