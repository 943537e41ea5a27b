//! Finds what has moved by itself between two pictures at one zoom, such as clouds and water.
//!
//! The camera may have shifted a little too. So the still part is the largest one that a single shift, turn and scale explain.

use nalgebra::{Matrix4, Vector4};

use super::comparison::Comparison;
use super::linear::median;
use super::patch::{Grid, PatchMatch, PatchResult};
use super::warp::{Mapping, Point};
use crate::vision::mask::Cells;
use crate::vision::plane::Pyramid;

/// Patches are taken from the level that is about this many pixels long.
const SPAN: f64 = 320.0;
/// Roughly how many patches are matched.
const PATCHES: usize = 400;
/// How many random samples, of three patches each, are tried to find the still part.
const TRIALS: usize = 150;
/// The fewest matched patches from which movement is judged.
const MIN_PATCHES: usize = 24;
/// At least this share of the patches must be still.
const MIN_STILL_SHARE: f64 = 0.3;
/// A patch has moved only if its miss is at least this many times the best `Sightings::low_miss`.
const MOVED_MISS_FACTOR: f64 = 8.0;
/// A patch has moved only if its miss is at least this many pixels of its level.
const MIN_MOVED_MISS: f64 = 0.2;
/// A patch shows more than noise if its variance is this many times the typical misfit.
const ABOVE_NOISE: f64 = 4.0;
/// Nothing is masked if less than this share of the patches moved. The robust fit copes with so few.
const MIN_MOVED_SHARE: f64 = 0.1;

impl Mapping for Comparison {
    fn apply(&self, point: Point) -> Point {
        point * self.scale + self.shift
    }

    fn covers(&self, _: Point) -> bool {
        true
    }
}

/// A small shift across and down, growth and turn.
type Correction = Vector4<f64>;

fn slopes(found: &PatchMatch) -> Correction {
    let normal = found.normal;
    Correction::new(
        normal.x,
        normal.y,
        normal.dot(found.from),
        normal.dot(found.from.perpendicular()),
    )
}

/// The patches that show something, each with its matches if it was found near where `expected` puts it.
struct Sightings {
    patches: Vec<(Point, Option<PatchResult>)>,
    expected: Comparison,
}

impl Sightings {
    fn new(first: &Pyramid, second: &Pyramid, level: usize, expected: Comparison) -> Self {
        let (from, to) = (&first.levels[level], &second.levels[level]);
        let grid = Grid::new(from, to, &expected, 1.0, PATCHES);
        let found: Vec<_> = grid
            .patches
            .iter()
            .map(|patch| patch.find(to, &expected))
            .collect();
        let noise =
            median(found.iter().flatten().map(|found| found.misfit).collect()).unwrap_or(f64::MAX);
        let shown = grid
            .patches
            .iter()
            .zip(found)
            .filter(|(patch, found)| found.is_some() || patch.variance > ABOVE_NOISE * noise);
        Self {
            patches: shown.map(|(patch, found)| (patch.at, found)).collect(),
            expected,
        }
    }

    /// How far each patch is from where a correction puts it, in pixels.
    fn misses(&self, correction: &Correction) -> impl Iterator<Item = f64> {
        let miss =
            |found: &PatchMatch| (found.miss(&self.expected) - slopes(found).dot(correction)).abs();
        self.patches.iter().map(move |(_, found)| {
            found.as_ref().map_or(f64::INFINITY, |found| {
                found.matches.iter().map(miss).fold(0.0, f64::max)
            })
        })
    }

    /// The miss that the best `MIN_STILL_SHARE` of the patches stay within.
    fn low_miss(&self, correction: &Correction) -> f64 {
        let mut misses: Vec<f64> = self.misses(correction).collect();
        let place = (MIN_STILL_SHARE * misses.len() as f64) as usize;
        *misses.select_nth_unstable_by(place, f64::total_cmp).1
    }

    /// For each patch, whether it is still. `None` if too few patches were found.
    fn still(&self, pitch: f64) -> Option<Vec<bool>> {
        let found: Vec<&PatchResult> = self
            .patches
            .iter()
            .filter_map(|(_, found)| found.as_ref())
            .collect();
        if found.len() < MIN_PATCHES {
            return None;
        }
        let mut random = fastrand::Rng::with_seed(0);
        let trial = |_| {
            let (mut information, mut pull) = (Matrix4::identity() * 1e-6, Vector4::zeros());
            for found in [(); 3]
                .iter()
                .flat_map(|()| &found[random.usize(..found.len())].matches)
            {
                information += slopes(found) * slopes(found).transpose();
                pull += slopes(found) * found.miss(&self.expected);
            }
            let correction = information.lu().solve(&pull)?;
            Some((self.low_miss(&correction), correction))
        };
        let trials: Vec<(f64, Correction)> = (0..TRIALS).filter_map(trial).collect();
        let least = trials
            .iter()
            .map(|(miss, _)| *miss)
            .fold(f64::INFINITY, f64::min);
        let limit = (MOVED_MISS_FACTOR * least).max(MIN_MOVED_MISS * pitch);
        let agreeing = |(_, correction): &&(f64, Correction)| {
            self.misses(correction)
                .filter(|miss| *miss < limit / 2.0)
                .count()
        };
        let (_, best) = trials.iter().max_by_key(agreeing)?;
        limit
            .is_finite()
            .then(|| self.misses(best).map(|miss| miss < limit).collect())
    }
}

/// The cells of `first` that show something which is elsewhere in `second`. `aligned` is how most of the picture seemed to move.
pub fn moving_cells(first: &Pyramid, second: &Pyramid, aligned: Option<Comparison>) -> Cells<bool> {
    let level = first.nearest(first.size.longer_side() / SPAN);
    let pitch = first.levels[level].pitch;
    // The alignment may have followed the clouds.
    let is_apart = |aligned: &Comparison| {
        aligned.shift.length() + (aligned.scale - 1.0).abs() * first.size.corner() > pitch / 2.0
    };
    let starts = [Comparison::SAME]
        .into_iter()
        .chain(aligned.filter(is_apart));
    let judged = starts.filter_map(|expected| {
        let sightings = Sightings::new(first, second, level, expected);
        Some((sightings.still(pitch)?, sightings))
    });
    let count = |still: &[bool]| still.iter().filter(|is_still| **is_still).count();
    let mut moving = Cells::new(first.size);
    let Some((still, sightings)) = judged.max_by_key(|(still, _)| count(still)) else {
        return moving;
    };
    if count(&still) as f64 > (1.0 - MIN_MOVED_SHARE) * still.len() as f64 {
        return moving;
    }
    // Each patch votes in the cells under it: for movement, or against.
    let mut votes: Cells<i32> = Cells::new(first.size);
    for ((middle, _), is_still) in sightings.patches.iter().zip(still) {
        for cell in votes.under(*middle, 6.0 * pitch) {
            votes.values[cell] += if is_still { -1 } else { 1 };
        }
    }
    // Clouds may later drift into a part of the sky that is blank now, so movement spreads to cells with no votes.
    let mut open: Vec<usize> = (0..votes.values.len())
        .filter(|cell| votes.values[*cell] > 0)
        .collect();
    while let Some(cell) = open.pop() {
        if !std::mem::replace(&mut moving.values[cell], true) {
            open.extend(Cells::<i32>::around(cell).filter(|other| votes.values[*other] == 0));
        }
    }
    moving
}
