//! How much more blurred one view of a scene is than another, in pixels.
//!
//! Defocus spreads light much as a Gaussian does, and the variances of two blurs add. So we blur the sharper
//! view by known amounts, and find the amount at which it has as little detail as the other view. The result does not
//! depend on the scene, and it is a parabola in the focus position.
//!
//! Detail is the product of the slopes in two frames, since an edge is in both and noise in only one.
//! The median of many tiles leaves out captions and things that pass by.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::Arc;

use super::matching::linear::median;
use super::picture::Picture;
use super::plane::Plane;

/// The picture is measured in this many tiles each way.
const TILES: usize = 9;
/// The test blurs that are added to a level, as variances in that level's pixels squared. `Plane::smooth` adds 0.5.
const ADDED_VARIANCES: [f64; 2] = [0.5, 2.0];
/// The largest blur variance that a level measures, in its own pixels squared. Larger blurs use a coarser level.
const LARGEST_VARIANCE: f64 = 2.5;
/// A tile is used if its detail is at least this share of its noise.
const MIN_SIGNAL_TO_NOISE: f64 = 0.5;
/// A tile shows a small blur if its detail is at least this many times the noise.
const CLEAR_OF_NOISE: f64 = 1.0;
/// Two frames can share this much detail by chance, in units of noise / sqrt(pixels in the tile).
const CHANCE_DETAIL: f64 = 12.0;
/// Frames are noisy if noise alone gives slopes of this share of the brightness.
const NOISY_SLOPE: f64 = 0.025;
/// How many of the finest pyramid levels count as fine detail.
const FINE_LEVELS: usize = 2;
/// The first level above the fine ones measures a blur to within this variance, in its own pixels squared.
const COARSE_PRECISION: f64 = 0.25;
/// A tile shows something else if its brightness changes by more than this share, beyond the exposure.
const MAX_BRIGHTNESS_CHANGE: f64 = 0.03;
/// A tile is used if the larger added blur leaves at most this share of its detail. Shading and smooth slopes keep theirs.
const MAX_LEFT_AFTER_BLUR: f64 = 0.85;
/// A tile is used if its slopes are at least this share of its brightness for each pixel. Rounding to 8 bits gives less.
const MIN_SLOPE: f64 = 0.002;
/// A level is preferred if at least this share of the tiles can be used.
const MIN_USABLE_SHARE: f64 = 0.25;
/// The lowest brightness that slopes are divided by, in grey levels. It keeps a black tile's noise from counting as detail.
const DARKEST: f64 = 16.0;

/// A part of the picture, in ninths of its width and of its height.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Area {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Area {
    /// The middle, without the edges where captions go.
    pub const MIDDLE: Self = Self {
        columns: 2..7,
        rows: 2..7,
    };

    fn enough_tiles(&self) -> usize {
        (MIN_USABLE_SHARE * self.tiles().count() as f64).ceil() as usize
    }

    fn tiles(&self) -> impl Iterator<Item = usize> + '_ {
        self.rows
            .clone()
            .flat_map(|row| self.columns.clone().map(move |column| row * TILES + column))
    }
}

/// The mean squared slope in one tile, relative to its brightness.
#[derive(Clone, Copy, Default)]
struct Energy {
    /// The energy that both frames have in common, which is the real detail.
    shared: f64,
    /// The energy that only one frame has.
    noise: f64,
    /// The mean grey level.
    brightness: f64,
    /// How many pixels the tile has.
    pixels: f64,
}

/// One level of the pyramid, measured when it is first needed.
#[derive(Default)]
struct Level {
    /// The energy of each tile, row by row.
    tiles: OnceCell<Vec<Energy>>,
    /// The tiles' energies after each blur in `ADDED_VARIANCES`.
    blurred: OnceCell<[Vec<Energy>; 2]>,
}

/// Two frames of one view, for comparing with the same view at another focus.
pub struct FocusView {
    frames: [Arc<Picture>; 2],
    levels: Vec<Level>,
}

impl FocusView {
    /// The frames must have one size.
    pub fn new(frames: [Arc<Picture>; 2]) -> Option<Self> {
        let levels = frames[0]
            .pyramid()
            .levels
            .iter()
            .map(|_| Level::default())
            .collect();
        (frames[0].size() == frames[1].size()).then_some(Self { frames, levels })
    }

    pub fn frames(&self) -> &[Arc<Picture>; 2] {
        &self.frames
    }

    pub fn picture(&self) -> &Arc<Picture> {
        &self.frames[0]
    }

    fn planes(&self, level: usize) -> [&Plane; 2] {
        [0, 1].map(|frame| &self.frames[frame].pyramid().levels[level])
    }

    fn tiles(&self, level: usize) -> &[Energy] {
        self.levels[level]
            .tiles
            .get_or_init(|| energies(self.planes(level)))
    }

    fn blurred(&self, level: usize) -> &[Vec<Energy>; 2] {
        self.levels[level].blurred.get_or_init(|| {
            let mut planes = self.planes(level).map(Plane::clone);
            let mut variance = 0.0;
            ADDED_VARIANCES.map(|wanted| {
                while variance < wanted {
                    planes.iter_mut().for_each(Plane::smooth);
                    variance += 0.5;
                }
                energies(planes.each_ref())
            })
        })
    }

    /// The noise of the typical tile.
    fn noise(&self, level: usize) -> f64 {
        median(self.tiles(level).iter().map(|tile| tile.noise).collect()).unwrap_or(0.0)
    }

    /// Whether the frames are so noisy that means of several would show the blur much better.
    pub fn is_noisy(&self) -> bool {
        self.noise(1.min(self.levels.len() - 1)) > NOISY_SLOPE.powi(2)
    }

    /// Whether an area has detail that is not noise, on one of so many of the finest levels.
    pub fn has_detail(&self, area: &Area, levels: usize) -> bool {
        (0..self.levels.len().min(levels)).any(|level| {
            area.tiles()
                .filter_map(|tile| self.ladder(level, tile))
                .count()
                > 1
        })
    }

    /// Whether most of the tiles that have coarse detail have fine detail too. A caption or a passer-by is sharp in only a few.
    pub fn is_mostly_crisp(&self, area: &Area) -> bool {
        let count = |level: usize| {
            area.tiles()
                .filter(|tile| self.ladder(level, *tile).is_some())
                .count()
        };
        let levels = |range: Range<usize>| {
            range
                .filter(|level| *level < self.levels.len())
                .map(count)
                .max()
                .unwrap_or(0)
        };
        // The very finest level is left out, since a video codec draws blocks there on a blurred picture.
        let fine = count((FINE_LEVELS - 1).min(self.levels.len() - 1));
        fine > 1 && 2 * fine > levels(FINE_LEVELS..2 * FINE_LEVELS)
    }

    /// The pitch of the finest level at which noise does not hide a blur, in pixels.
    pub fn resolution(&self, area: &Area) -> f64 {
        let is_clear = |level: &usize| {
            let clear = |tile: &usize| {
                self.tiles(*level)[*tile].shared > CLEAR_OF_NOISE * self.noise(*level)
            };
            area.tiles().filter(clear).count() >= area.enough_tiles()
        };
        let coarsest = FINE_LEVELS.min(self.levels.len() - 1);
        self.planes((0..coarsest).find(is_clear).unwrap_or(coarsest))[0].pitch
    }

    /// The tiles of an area that show the same thing in both views. Something that passes by changes a tile's brightness.
    fn unchanged_tiles(&self, other: &Self, level: usize, area: &Area) -> Vec<usize> {
        let gain = |tile: usize| {
            (self.tiles(level)[tile].brightness / other.tiles(level)[tile].brightness).ln()
        };
        // Flicker lies in level bands, so each row of tiles has an exposure of its own.
        let exposure = |row: usize| {
            median(
                (row * TILES..(row + 1) * TILES)
                    .map(gain)
                    .filter(|gain| gain.is_finite())
                    .collect(),
            )
            .unwrap_or(0.0)
        };
        // A large blur carries light from tile to tile, so the coarse levels keep all.
        area.tiles()
            .filter(|tile| {
                level >= FINE_LEVELS
                    || (gain(*tile) - exposure(tile / TILES)).abs() < MAX_BRIGHTNESS_CHANGE
            })
            .collect()
    }

    /// A tile's detail as it is, and after each added blur. `None` if the tile cannot show a blur.
    fn ladder(&self, level: usize, tile: usize) -> Option<[f64; 3]> {
        let Energy {
            shared,
            noise,
            pixels,
            ..
        } = self.tiles(level)[tile];
        let least =
            MIN_SIGNAL_TO_NOISE.max(CHANCE_DETAIL / pixels.sqrt()) * noise.max(self.noise(level));
        if shared < least || shared < MIN_SLOPE.powi(2) {
            return None;
        }
        let [less, least] = self
            .blurred(level)
            .each_ref()
            .map(|tiles| tiles[tile].shared);
        (0.0 < least && least < less && less < shared && least < MAX_LEFT_AFTER_BLUR * shared)
            .then_some([shared, less, least])
    }

    /// The variance of the blur that `sharper` needs to look like this view, in pixels squared.
    /// It is below 0 if this view is the sharper one, and `None` if `sharper` has no detail in that area.
    pub fn variance_from(&self, sharper: &Self, area: &Area) -> Option<f64> {
        if self.picture().size() != sharper.picture().size() {
            return None;
        }
        let finest = self.finest_variance_from(sharper, area)?;
        // In two very blurred pictures, the only fine detail is what the focus does not change, such as a caption.
        if FINE_LEVELS < self.levels.len()
            && let Some((coarse, count)) = self.variance_on_level(sharper, area, FINE_LEVELS)
            && count >= area.enough_tiles()
        {
            let pixel_area = self.planes(FINE_LEVELS)[0].pitch.powi(2);
            if (coarse.abs() - COARSE_PRECISION) * pixel_area > 2.0 * finest.abs() {
                return Some(coarse * pixel_area);
            }
        }
        Some(finest)
    }

    /// The median variance on one level, in that level's pixels squared, and the number of tiles that gave it.
    fn variance_on_level(&self, sharper: &Self, area: &Area, level: usize) -> Option<(f64, usize)> {
        let variance = |tile: usize| {
            Some(variance_for(
                sharper.ladder(level, tile)?,
                self.tiles(level)[tile].shared,
            ))
        };
        let variances: Vec<f64> = self
            .unchanged_tiles(sharper, level, area)
            .into_iter()
            .filter_map(variance)
            .collect();
        let count = variances.len();
        Some((median(variances)?, count))
    }

    /// The variance from the finest level that can measure it, in pixels squared.
    fn finest_variance_from(&self, sharper: &Self, area: &Area) -> Option<f64> {
        let enough = area.enough_tiles();
        let (mut too_large, mut from_few_tiles) = (None, None);
        for level in 0..self.levels.len() {
            let Some((variance, count)) = self.variance_on_level(sharper, area, level) else {
                continue;
            };
            let in_pixels = variance * self.planes(level)[0].pitch.powi(2);
            match (count >= enough, variance <= LARGEST_VARIANCE) {
                (true, true) => return Some(in_pixels),
                (true, false) => too_large = Some(in_pixels),
                (false, true) if count > 1 => from_few_tiles = from_few_tiles.or(Some(in_pixels)),
                (false, _) => {}
            }
        }
        too_large.or(from_few_tiles)
    }

    /// The share of its fine detail that an area would lose to a blur of this radius, in pixels.
    pub fn loss_to_blur(&self, radius: f64, area: &Area) -> Option<f64> {
        (0..self.levels.len()).find_map(|level| {
            let variance = (radius / 2.0 / self.planes(level)[0].pitch).powi(2);
            let loss = |ladder: [f64; 3]| 1.0 - detail_after(ladder, variance) / ladder[0];
            median(
                area.tiles()
                    .filter_map(|tile| self.ladder(level, tile))
                    .map(loss)
                    .collect(),
            )
        })
    }
}

/// Where a ladder's three values lie on its logarithmic scale of variance.
fn rungs() -> [f64; 3] {
    [0.0, ADDED_VARIANCES[0].ln_1p(), ADDED_VARIANCES[1].ln_1p()]
}

/// The inverse of `variance_for`.
fn detail_after(ladder: [f64; 3], variance: f64) -> f64 {
    let (rungs, at) = (rungs(), usize::from(variance > ADDED_VARIANCES[0]));
    let share = (variance.ln_1p() - rungs[at]) / (rungs[at + 1] - rungs[at]);
    ladder[at] * (ladder[at + 1] / ladder[at]).powf(share)
}

/// The added variance at which a tile has this much detail. The ladder is nearly straight on logarithmic scales.
fn variance_for(ladder: [f64; 3], detail: f64) -> f64 {
    let rungs = rungs();
    let at = usize::from(detail < ladder[1]);
    let share =
        (detail.max(1e-3 * ladder[2]) / ladder[at]).ln() / (ladder[at + 1] / ladder[at]).ln();
    (rungs[at] + share * (rungs[at + 1] - rungs[at]))
        .min(3.0)
        .exp_m1()
}

/// The energy of each tile of two frames, row by row.
fn energies([first, second]: [&Plane; 2]) -> Vec<Energy> {
    let span = |tile: usize, length: usize| {
        tile * length.saturating_sub(1) / TILES..(tile + 1) * length.saturating_sub(1) / TILES
    };
    let tile = |tile: usize| {
        let (columns, rows) = (
            span(tile % TILES, first.width),
            span(tile / TILES, first.height),
        );
        let pixels = (columns.len() * rows.len()) as f64;
        let [mut product, mut square, mut sum_a, mut sum_b] = [0.0f64; 4];
        for y in rows {
            let [a, a_below, b, b_below] = [
                first.row(y),
                first.row(y + 1),
                second.row(y),
                second.row(y + 1),
            ];
            for x in columns.clone() {
                let [across, down] = [a[x + 1] - a[x], a_below[x] - a[x]];
                product += f64::from(across * (b[x + 1] - b[x]) + down * (b_below[x] - b[x]));
                square += f64::from(across * across + down * down);
                sum_a += f64::from(a[x]);
                sum_b += f64::from(b[x]);
            }
        }
        if pixels == 0.0 {
            return Energy::default();
        }
        let [mean_a, mean_b] = [sum_a, sum_b].map(|sum| (sum / pixels).max(DARKEST));
        let shared = product / (pixels * mean_a * mean_b);
        Energy {
            shared,
            noise: square / (pixels * mean_a * mean_a) - shared,
            brightness: mean_a,
            pixels,
        }
    };
    (0..TILES * TILES).map(tile).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vision::Size;

    /// Waves under a blur of this variance, with a sharp caption across two of the middle's five rows of tiles.
    fn view(variance: f64) -> FocusView {
        let mut random = fastrand::Rng::with_seed(1);
        let waves: Vec<[f64; 4]> = (0..60)
            .map(|_| {
                let (frequency, turn) = (0.02 * 50f64.powf(random.f64()), 6.3 * random.f64());
                let left = (-variance * frequency.powi(2) / 2.0).exp();
                [
                    frequency * turn.cos(),
                    frequency * turn.sin(),
                    6.3 * random.f64(),
                    left,
                ]
            })
            .collect();
        let pixel = |at: usize| {
            let (x, y) = (at % 450, at / 450);
            let wave =
                |[u, v, phase, left]: &[f64; 4]| left * (u * x as f64 + v * y as f64 + phase).sin();
            let is_caption = (70..110).contains(&y) && x % 4 == 0;
            (128.0
                + 5.0 * waves.iter().map(wave).sum::<f64>()
                + if is_caption { 30.0 } else { 0.0 }) as u8
        };
        let size = Size {
            width: 450,
            height: 270,
        };
        let picture = Arc::new(Picture::new(size, (0..450 * 270).map(pixel).collect()).unwrap());
        FocusView::new([Arc::clone(&picture), picture]).unwrap()
    }

    #[test]
    fn a_sharp_caption_does_not_hide_the_difference_between_two_large_blurs() {
        let (less, more) = (view(100.0), view(140.0));
        let variance = more.variance_from(&less, &Area::MIDDLE).unwrap();
        assert!((15.0..60.0).contains(&variance), "{variance}");
        assert!(less.variance_from(&more, &Area::MIDDLE).unwrap() < -5.0);
    }
}
