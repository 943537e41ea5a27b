//! What a simulated camera looks at: tiles of every size, so that there is detail at any zoom.
//!
//! The scene is one unit wide at the wide end. Each octave has a tile in some of the cells of a grid,
//! half the size of the octave before, and lies half transparent over it.

/// The side of the largest cells.
const LARGEST_CELL: f64 = 0.4;
/// An octave fades in while its cells grow from the first of these, in pixels, to the second.
const FADE_IN: (f64, f64) = (3.0, 6.0);
const OPACITY: f32 = 0.42;
const BACKGROUND: f32 = 128.0;

/// Pixels, row by row, in grey levels.
pub struct Canvas {
    pub width: usize,
    pub height: usize,
    pub values: Vec<f32>,
}

/// A rectangle on a canvas, in pixels from its corner.
#[derive(Clone, Copy)]
pub struct Tile {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Canvas {
    pub fn blank(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            values: vec![BACKGROUND; width * height],
        }
    }

    /// Paints the scene about its centre, with `scale` pixels to its unit.
    pub fn paint_scene(&mut self, scale: f64, seed: u64) {
        let mut cell = LARGEST_CELL * scale;
        for octave in 0.. {
            let fade = ((cell - FADE_IN.0) / (FADE_IN.1 - FADE_IN.0)).min(1.0);
            if fade <= 0.0 {
                break;
            }
            self.paint_octave(
                cell,
                OPACITY * fade as f32,
                seed.wrapping_mul(64).wrapping_add(octave),
            );
            cell /= 2.0;
        }
    }

    fn paint_octave(&mut self, cell: f64, opacity: f32, seed: u64) {
        // Each grid starts somewhere else, or all would have a corner at the centre.
        let mut random = fastrand::Rng::with_seed(seed);
        let grid_seed = random.u64(..);
        let [origin_x, origin_y] =
            [self.width, self.height].map(|length| length as f64 / 2.0 + cell * random.f64());
        let cells = |origin: f64, length: usize| {
            (-origin / cell).floor() as i64 - 1..((length as f64 - origin) / cell).ceil() as i64
        };
        for row in cells(origin_y, self.height) {
            for column in cells(origin_x, self.width) {
                let place = (row as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15)
                    ^ (column as u64).wrapping_mul(0xC2B2_AE3D_27D4_EB4F);
                let mut random = fastrand::Rng::with_seed(grid_seed ^ place);
                let tile = Tile {
                    left: origin_x + cell * (column as f64 + random.f64()),
                    top: origin_y + cell * (row as f64 + random.f64()),
                    width: cell * (0.2 + 0.6 * random.f64()),
                    height: cell * (0.2 + 0.6 * random.f64()),
                };
                self.paint(tile, 255.0 * random.f32(), opacity);
            }
        }
    }

    /// A pixel that the tile covers in part gets that part of its shade.
    pub fn paint(&mut self, tile: Tile, shade: f32, opacity: f32) {
        let covered = |start: f64, length: f64, pixel: usize| {
            ((start + length).min(pixel as f64 + 1.0) - start.max(pixel as f64)) as f32
        };
        let touched = |start: f64, length: f64, most: usize| {
            start as usize..((start + length).ceil() as usize).min(most)
        };
        for y in touched(tile.top, tile.height, self.height) {
            let strength = opacity * covered(tile.top, tile.height, y);
            for x in touched(tile.left, tile.width, self.width) {
                let value = &mut self.values[y * self.width + x];
                *value += (shade - *value) * strength * covered(tile.left, tile.width, x);
            }
        }
    }

    /// A Gaussian blur of `sigma` pixels.
    pub fn blur(&mut self, sigma: f64) {
        let radius = (3.0 * sigma).ceil() as usize;
        let weights: Vec<f32> = (0..=2 * radius)
            .map(|at| (-0.5 * ((at as f64 - radius as f64) / sigma).powi(2)).exp() as f32)
            .collect();
        let total: f32 = weights.iter().sum();
        // Across, the ends of the rows run into one another, which the margin about the picture hides.
        for stride in [1, self.width] {
            let mut blurred = vec![0.0; self.values.len()];
            let start = (radius * stride).min(blurred.len());
            for (at, weight) in weights.iter().enumerate() {
                let source = self.values.get(at * stride..).unwrap_or_default();
                for (out, value) in blurred[start..].iter_mut().zip(source) {
                    *out += value * weight / total;
                }
            }
            self.values = blurred;
        }
    }

    /// The value at a place in pixels from the centre.
    pub fn at(&self, x: f32, y: f32) -> f32 {
        let x = (x + (self.width - 1) as f32 / 2.0).clamp(0.0, self.width as f32 - 1.01);
        let y = (y + (self.height - 1) as f32 / 2.0).clamp(0.0, self.height as f32 - 1.01);
        let [column, row] = [x as usize, y as usize];
        let along = |row: usize| {
            let pair = &self.values[row * self.width + column..];
            pair[0] + (x - column as f32) * (pair[1] - pair[0])
        };
        let upper = along(row);
        upper + (y - row as f32) * (along(row + 1) - upper)
    }
}
