//! First guesses at how two pictures fit, from trying every scale and shift on tiny copies.
//!
//! Each copy is one bit a pixel: brighter than its surroundings, or not. So no caption or passer-by
//! counts for more than its area, and a whole row is compared in one step.

use super::warp::Point;
use crate::vision::plane::{Plane, Pyramid};

/// The narrow picture's copy is this many cells along its longer side.
const CELLS: usize = 64;
/// How many cells the pictures' centres may be apart, each way.
const REACH: usize = 12;
/// How many cells apart the centres may be for the guess that assumes a pure zoom.
const CENTRED: usize = 1;
/// The factor between two neighbouring scales that are tried.
const SCALE_STEP: f64 = 1.05;
/// How many steps are tried in each direction. The largest scale is 3.2.
const SCALE_STEPS: i32 = 24;
/// How often a copy is smoothed to get each pixel's surroundings.
const SMOOTHINGS: usize = 3;

/// One way in which two pictures may fit.
#[derive(Clone, Copy, Debug)]
pub struct Guess {
    /// Whether the second picture is the wider one.
    pub is_reversed: bool,
    /// How much larger things are in the narrow picture. It is at least 1.
    pub scale: f64,
    /// The point of the wide picture that the narrow one is centred on.
    pub origin: Point,
    /// How far the number of agreeing cells is above chance, in standard deviations.
    pub score: f64,
}

/// Whether whole rows that are lighter or darker are taken for the scene, or for mains flicker.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bands {
    /// Lighter and darker rows are part of the scene.
    Kept,
    /// Lighter and darker rows are flicker, so each row's mean is subtracted.
    Removed,
}

/// A picture's levels less their surroundings, for those that are coarse enough to be of use.
struct ContrastPyramid<'a> {
    pyramid: &'a Pyramid,
    bands: Bands,
    levels: Vec<Option<Plane>>,
}

/// Rows of cells, with a bit for each that is brighter than its surroundings and one for each that is in the picture.
struct Cells {
    bright: Vec<u128>,
    inside: Vec<u128>,
}

impl<'a> ContrastPyramid<'a> {
    fn new(pyramid: &'a Pyramid, bands: Bands) -> Self {
        Self {
            pyramid,
            bands,
            levels: vec![None; pyramid.levels.len()],
        }
    }

    fn level_for(&mut self, pitch: f64) -> &Plane {
        let pyramid = self.pyramid;
        let number = pyramid.nearest(pitch);
        self.levels[number].get_or_insert_with(|| {
            let level = &pyramid.levels[number];
            let mut contrast = level.clone();
            (0..SMOOTHINGS).for_each(|_| contrast.smooth());
            contrast
                .values
                .iter_mut()
                .zip(&level.values)
                .for_each(|(around, here)| *around = here - *around);
            if self.bands == Bands::Removed {
                for row in contrast.values.chunks_exact_mut(level.width) {
                    let mean = row.iter().sum::<f32>() / level.width as f32;
                    row.iter_mut().for_each(|value| *value -= mean);
                }
            }
            contrast
        })
    }

    /// So many cells about the centre, `pitch` pixels apart.
    fn cells(&mut self, columns: usize, rows: usize, pitch: f64) -> Cells {
        let plane = self.level_for(pitch);
        let offset = |at: usize, count: usize| (at as f64 - (count - 1) as f64 / 2.0) * pitch;
        let pixel = |place: f64, length: usize| {
            (place > -0.5 && place < length as f64 - 0.5).then_some((place + 0.5) as usize)
        };
        let across = |at| {
            pixel(
                plane
                    .locate(Point {
                        x: offset(at, columns),
                        y: 0.0,
                    })
                    .x,
                plane.width,
            )
        };
        let across: Vec<Option<usize>> = (0..columns).map(across).collect();
        let inside = across
            .iter()
            .fold(0, |bits, x| bits << 1 | u128::from(x.is_some()));
        let mut cells = Cells {
            bright: vec![0; rows],
            inside: vec![0; rows],
        };
        for row in 0..rows {
            let Some(y) = pixel(
                plane
                    .locate(Point {
                        x: 0.0,
                        y: offset(row, rows),
                    })
                    .y,
                plane.height,
            ) else {
                continue;
            };
            let values = plane.row(y);
            cells.bright[row] = across.iter().fold(0, |bits, x| {
                bits << 1 | u128::from(values[x.unwrap_or(0)] > 0.0)
            });
            cells.inside[row] = inside;
        }
        cells
    }
}

/// The likeliest fits, best first, no two of them at neighbouring scales. In a scene that repeats,
/// the best may be at any shift, so the second is the best that keeps the centres together.
pub fn guesses(first: &Pyramid, second: &Pyramid, bands: Bands) -> Vec<Guess> {
    let mut contrasts = [first, second].map(|pyramid| ContrastPyramid::new(pyramid, bands));
    let size = first.size;
    let pitch = size.longer_side() / CELLS as f64;
    let [columns, rows] =
        [size.width, size.height].map(|length| ((length as f64 / pitch) as usize).clamp(1, CELLS));
    let narrows = contrasts
        .each_mut()
        .map(|contrast| contrast.cells(columns, rows, pitch));

    let mut by_scale = Vec::new();
    let mut centred = Vec::new();
    for step in -SCALE_STEPS..=SCALE_STEPS {
        let is_reversed = step < 0;
        let scale = SCALE_STEP.powi(step.abs());
        let wide = contrasts[usize::from(is_reversed)].cells(
            columns + 2 * REACH,
            rows + 2 * REACH,
            pitch / scale,
        );
        for (reach, guesses) in [(REACH, &mut by_scale), (CENTRED, &mut centred)] {
            let (score, shift) = best_shift(&wide, &narrows[usize::from(!is_reversed)], reach);
            guesses.push(Guess {
                is_reversed,
                scale,
                origin: shift * (pitch / scale),
                score,
            });
        }
    }
    let is_peak = |at: &usize| {
        let around = &by_scale[at.saturating_sub(1)..by_scale.len().min(at + 2)];
        around
            .iter()
            .all(|other| other.score <= by_scale[*at].score)
    };
    let mut peaks: Vec<Guess> = (0..by_scale.len())
        .filter(is_peak)
        .map(|at| by_scale[at])
        .collect();
    peaks.sort_by(|a, b| b.score.total_cmp(&a.score));
    if let Some(centred) = (centred.into_iter()).max_by(|a, b| a.score.total_cmp(&b.score))
        && peaks.first().is_some_and(|best| best.score > centred.score)
    {
        peaks.insert(1, centred);
    }
    peaks
}

/// The best score, and how many cells from the wide copy's centre the narrow one's then lies.
fn best_shift(wide: &Cells, narrow: &Cells, reach: usize) -> (f64, Point) {
    let narrow_bright: Vec<u64> = narrow.bright.iter().map(|row| *row as u64).collect();
    let narrow_inside = narrow.inside[narrow.inside.len() / 2] as u64;
    let wide_inside = wide.inside[wide.inside.len() / 2];
    let first_row = wide.inside.iter().position(|row| *row != 0).unwrap_or(0);
    let end_row = wide
        .inside
        .iter()
        .rposition(|row| *row != 0)
        .map_or(0, |last| last + 1);
    let mut best = (f64::MIN, Point::default());
    let mut window = Vec::with_capacity(wide.bright.len());
    for left in REACH - reach..=REACH + reach {
        let drop_right = 2 * REACH - left;
        let shared = (wide_inside >> drop_right) as u64 & narrow_inside;
        window.clear();
        window.extend(wide.bright.iter().map(|row| (row >> drop_right) as u64));
        for top in REACH - reach..=REACH + reach {
            let start = first_row.max(top);
            let end = end_row.min(top + narrow_bright.len()).max(start);
            let pairs = window[start..end]
                .iter()
                .zip(narrow_bright.get(start - top..).unwrap_or_default());
            let differing: u64 = pairs
                .map(|(a, b)| u64::from(((a ^ b) & shared).count_ones()))
                .sum();
            let compared = (shared.count_ones() as usize * (end - start)).max(1) as f64;
            let score = (compared - 2.0 * differing as f64) / compared.sqrt();
            if score > best.0 {
                best = (
                    score,
                    Point {
                        x: left as f64 - REACH as f64,
                        y: top as f64 - REACH as f64,
                    },
                );
            }
        }
    }
    best
}
