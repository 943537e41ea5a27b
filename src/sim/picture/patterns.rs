//! Things that fill a wall: a texture with detail at every zoom, and patterns that mislead a calibration.

use std::f64::consts::TAU;

use super::canvas::{Canvas, Paint, Rectangle};

/// An octave of the texture is invisible while its cells are smaller than this, in pixels.
const FADE_IN_START: f64 = 3.0;
/// An octave has its full opacity once its cells are this large, in pixels.
const FADE_IN_END: f64 = 6.0;
/// The dark grey level of a printed pattern.
const INK: f64 = 35.0;
/// The light grey level of a printed pattern.
const PAPER: f64 = 205.0;

/// What is on one part of a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    Texture,
    Checkerboard,
    Blinds,
    Bricks,
    /// A Siemens star, which looks the same at any size.
    Star,
    /// Concentric rings, which look the same again after each zoom by a fixed factor.
    Rings,
    /// A few marks on a bare wall.
    Sparse,
    Plain,
}

/// A pattern's area, and the seed of its random variation.
#[derive(Clone, Copy)]
pub struct Placement {
    pub area: Rectangle,
    pub seed: u64,
}

impl Pattern {
    pub fn paint(self, canvas: &mut Canvas, Placement { area, seed }: Placement) {
        let mut random = fastrand::Rng::with_seed(seed);
        let size = (area.right - area.left).min(1.0);
        let pixel = canvas.scale.recip();
        let (sin, cos) = (0.1 * (random.f64() - 0.5)).sin_cos();
        let [x0, y0] = [(); 2].map(|()| 0.04 * size * (random.f64() - 0.5));
        let placed = move |x: f64, y: f64| {
            [
                (x - x0) * cos + (y - y0) * sin,
                (y - y0) * cos - (x - x0) * sin,
            ]
        };
        let printed = |share: f64| Paint::solid((INK + (PAPER - INK) * share) as f32);
        // From a few periods across, to so many that the wide end cannot resolve them.
        let period = size / (4.0 * 8f64.powf(random.f64()));
        match self {
            Self::Texture => texture(canvas, area, 0.4, 0.42, seed),
            Self::Plain => canvas.fill(area, Paint::solid(150.0)),
            Self::Sparse => {
                canvas.fill(area, Paint::solid(150.0));
                scatter(canvas, area, 0.4, 0.8, 0.012, seed);
            }
            Self::Checkerboard => canvas.fill_with(area, |x, y| {
                let [a, b] = placed(x, y).map(|place| stripe(place / period, pixel / period, 0.5));
                printed(a * b + (1.0 - a) * (1.0 - b))
            }),
            Self::Blinds => {
                let axis = usize::from(random.u8(0..4) > 0);
                let gap = 0.15 + 0.35 * random.f64();
                canvas.fill_with(area, |x, y| {
                    printed(stripe(
                        2.0 * placed(x, y)[axis] / period,
                        2.0 * pixel / period,
                        1.0 - gap,
                    ))
                });
            }
            Self::Bricks => bricks(canvas, area, period / 3.0, seed),
            Self::Star => {
                let spokes = f64::from(random.u8(12..=72));
                canvas.fill_with(area, |x, y| {
                    let [x, y] = placed(x, y);
                    let width = pixel * spokes / (TAU * x.hypot(y).max(pixel));
                    printed(stripe(y.atan2(x) * spokes / TAU, width, 0.5))
                });
            }
            Self::Rings => {
                let step = 0.1 + 0.3 * random.f64();
                canvas.fill_with(area, |x, y| {
                    let [x, y] = placed(x, y);
                    let radius = x.hypot(y).max(pixel);
                    printed(stripe(radius.ln() / step, pixel / radius / step, 0.5))
                });
            }
        }
    }
}

/// The mean, over `width` about `phase`, of a wave that is 1 for the first `duty` of each period and then 0.
fn stripe(phase: f64, width: f64, duty: f64) -> f64 {
    let total = |phase: f64| phase.floor() * duty + (phase - phase.floor()).min(duty);
    (total(phase + width / 2.0) - total(phase - width / 2.0)) / width
}

/// Calls `paint` with the corner of each cell of a grid that may show in `area`, and that cell's own random numbers.
pub fn each_cell(
    canvas: &mut Canvas,
    area: Rectangle,
    [width, height]: [f64; 2],
    seed: u64,
    mut paint: impl FnMut(&mut Canvas, [f64; 2], &mut fastrand::Rng),
) {
    let shown = area.within(canvas.area);
    if shown.is_empty() {
        return;
    }
    // Each grid starts somewhere else, or all would have a corner at the centre.
    let mut random = fastrand::Rng::with_seed(seed);
    let grid_seed = random.u64(..);
    let [origin_x, origin_y] = [width * random.f64(), height * random.f64()];
    let cells = |start: f64, end: f64, size: f64| {
        (start / size).floor() as i64 - 1..(end / size).ceil() as i64
    };
    for row in cells(shown.top - origin_y, shown.bottom - origin_y, height) {
        for column in cells(shown.left - origin_x, shown.right - origin_x, width) {
            let place = (row as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15)
                ^ (column as u64).wrapping_mul(0xC2B2_AE3D_27D4_EB4F);
            let corner = [
                origin_x + width * column as f64,
                origin_y + height * row as f64,
            ];
            paint(
                canvas,
                corner,
                &mut fastrand::Rng::with_seed(grid_seed ^ place),
            );
        }
    }
}

/// Half-transparent tiles of every size from `largest` down, so that there is detail at any zoom.
pub fn texture(canvas: &mut Canvas, area: Rectangle, largest: f64, opacity: f32, seed: u64) {
    scatter(canvas, area, largest, opacity, 1.0, seed);
}

/// Paints tiles in octaves. Each octave's grid cells are half the size of the previous octave's, and `share` of the cells get a
/// tile.
fn scatter(
    canvas: &mut Canvas,
    area: Rectangle,
    largest: f64,
    opacity: f32,
    share: f64,
    seed: u64,
) {
    let mut cell = largest;
    for octave in 0.. {
        let fade = ((cell * canvas.scale - FADE_IN_START) / (FADE_IN_END - FADE_IN_START)).min(1.0);
        if fade <= 0.0 {
            break;
        }
        let seed = seed.wrapping_mul(64).wrapping_add(octave);
        each_cell(
            canvas,
            area,
            [cell; 2],
            seed,
            |canvas, [left, top], random| {
                if random.f64() >= share {
                    return;
                }
                let tile = Rectangle::new(
                    left + cell * random.f64(),
                    top + cell * random.f64(),
                    cell * (0.2 + 0.6 * random.f64()),
                    cell * (0.2 + 0.6 * random.f64()),
                );
                let paint = Paint {
                    shade: 255.0 * random.f32(),
                    opacity: opacity * fade as f32,
                };
                canvas.fill(tile.within(area), paint);
            },
        );
        cell /= 2.0;
    }
}

/// Courses of bricks, each `length` long and a shade of its own.
pub fn bricks(canvas: &mut Canvas, area: Rectangle, length: f64, seed: u64) {
    canvas.fill(area, Paint::solid(185.0));
    let height = length / 3.0;
    each_cell(
        canvas,
        area,
        [length, 2.0 * height],
        seed,
        |canvas, [left, top], random| {
            for (left, top) in [(left, top), (left + length / 2.0, top + height)] {
                let brick = Rectangle::new(left, top, 0.94 * length, 0.82 * height);
                canvas.fill(brick.within(area), Paint::solid(85.0 + 50.0 * random.f32()));
            }
        },
    );
}
