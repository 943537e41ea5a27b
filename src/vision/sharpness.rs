//! How much fine detail a picture has, which peaks when it is in focus.

use super::matching::linear::median;
use super::picture::Picture;
use super::plane::Pyramid;

/// The picture is measured in this many tiles each way.
const TILES: usize = 6;
/// Slopes are also taken across this many pixels, so that a very blurred picture still shows which way the focus improves.
const WIDE_STEP: usize = 8;
/// The lowest brightness that slopes are divided by, in grey levels. It keeps a black picture's noise from counting as detail.
const DARKEST: f64 = 16.0;

/// Detail is judged on copies about this many pixels long, and half that, where little noise is left.
const DETAIL_SPAN: f64 = 160.0;
/// The lowest usable ratio of the finer copy's slope energy to the coarser copy's. A sharp scene gives about 1, and
/// a blurred one 0.25. Below this ratio, patches agree with any warp.
const MIN_CRISPNESS: f64 = 0.38;
/// With less bend than this, in grey levels squared, a picture shows only the lens's own shading.
const MIN_BEND: f64 = 0.5;

/// The detail in each tile of a picture, row by row.
#[derive(Clone, Debug)]
pub struct Detail(Vec<f64>);

impl Detail {
    pub fn of(picture: &Picture) -> Self {
        Self(
            (0..TILES * TILES)
                .map(|tile| detail_in(picture, tile % TILES, tile / TILES))
                .collect(),
        )
    }

    /// By what factor the typical tile differs from `other`'s, either way. Something that moves
    /// changes only a few tiles, and the focus changes them all.
    pub fn change_from(&self, other: &Self) -> f64 {
        let logarithms = self
            .0
            .iter()
            .zip(&other.0)
            .map(|(a, b)| ((a + 0.05) / (b + 0.05)).ln());
        median(logarithms.collect()).unwrap_or(0.0).abs().exp()
    }
}

/// The detail in the middle of the picture, leaving out the edges where captions go. It is the
/// slope of the brightness from pixel to pixel, in per cent, and so does not depend on the exposure.
pub fn sharpness(picture: &Picture) -> f64 {
    let mut sum = 0.0;
    for row in 1..TILES - 1 {
        for column in 1..TILES - 1 {
            sum += detail_in(picture, column, row);
        }
    }
    sum / ((TILES - 2) * (TILES - 2)) as f64
}

/// The mean grey level, which is at least that of a black picture's noise.
pub fn exposure(picture: &Picture) -> f64 {
    let levels = &picture.pyramid().levels;
    let coarsest = &levels[levels.len() - 1].values;
    (f64::from(coarsest.iter().sum::<f32>()) / coarsest.len() as f64).max(DARKEST)
}

/// Whether a picture is so bare or so blurred that a fit would look better than it is.
pub fn lacks_detail(pyramid: &Pyramid) -> bool {
    let level = pyramid.nearest(pyramid.size.longer_side() / DETAIL_SPAN);
    let Some([fine, coarse]) = pyramid.levels.get(level..level + 2) else {
        return false;
    };
    let (fine_slope, _) = fine.slope_and_bend();
    let (coarse_slope, coarse_bend) = coarse.slope_and_bend();
    fine_slope < MIN_CRISPNESS * coarse_slope || coarse_bend < MIN_BEND
}

fn detail_in(picture: &Picture, column: usize, row: usize) -> f64 {
    let size = picture.size();
    let width = size.width.saturating_sub(WIDE_STEP + 1) / TILES;
    let height = size.height.saturating_sub(WIDE_STEP + 1) / TILES;
    let line = |y: usize, x: usize| {
        &picture.brightness()[(row * height + y) * size.width + column * width + x..][..width]
    };
    if width * height == 0 {
        return 0.0;
    }
    let mut brightness = 0;
    let mut energies = [0; 2];
    for y in 0..height {
        brightness += line(y, 0)
            .iter()
            .map(|pixel| u32::from(*pixel))
            .sum::<u32>() as u64;
        for (energy, step) in energies.iter_mut().zip([1, WIDE_STEP]) {
            *energy +=
                slope_product([line(y, 0), line(y, step), line(y + 1, 0), line(y + 1, step)]);
            *energy +=
                slope_product([line(y, 0), line(y + step, 0), line(y, 1), line(y + step, 1)]);
        }
    }
    let pixels = (width * height) as f64;
    let [fine, wide] = energies.map(|energy| energy.max(0) as f64 / pixels);
    let slope = (fine + wide / (WIDE_STEP * WIDE_STEP) as f64).sqrt();
    100.0 * slope / (brightness as f64 / pixels).max(DARKEST)
}

/// Multiplies each slope by the one beside it, rather than by itself: an edge is in both, and noise in only one.
fn slope_product([from, to, beside_from, beside_to]: [&[u8]; 4]) -> i64 {
    let slopes = from
        .iter()
        .zip(to)
        .map(|(a, b)| i32::from(*b) - i32::from(*a));
    let beside = beside_from
        .iter()
        .zip(beside_to)
        .map(|(a, b)| i32::from(*b) - i32::from(*a));
    slopes.zip(beside).map(|(a, b)| a * b).sum::<i32>().into()
}
