//! Measures one slanted edge: finds where it runs, and projects its pixels onto its normal.

use std::f64::consts::PI;

use nalgebra::{Matrix3, Matrix4, Vector3, Vector4};

use super::profile::{Profile, Sample};
use crate::base::{Row, number::round, row};
use crate::vision::Point;
use crate::vision::matching::linear::median;

/// The fewest pixel rows that an edge must cross.
const MIN_ROWS: usize = 9;
/// An edge with fewer rows is fitted as a straight line, because noise would bend it more than a lens does.
const MIN_ROWS_FOR_A_BOW: usize = 24;
/// How many times the edge's path is refined.
const REFINEMENTS: usize = 5;
/// Pixels are used up to this many pixels from the edge, or six edge widths if that is more. The limit cuts off flare.
const REACH: f64 = 28.0;
/// An edge must move sideways by this many pixels along its length, so that its pixels sample every phase.
const MIN_SHIFT: f64 = 1.15;
/// The largest angle between an edge and the nearer axis, in degrees.
const MAX_ANGLE: f64 = 43.0;
/// An edge is clipped if more than this share of the pixels on one side is at an end of the range.
const MAX_CLIPPED_SHARE: f64 = 0.05;
/// With less room on a side than this many times its width, an edge's tails are cut off.
const ROOM_FOR_TAILS: f64 = 2.0;
/// With less room than this many times its width, an edge's tails cannot be told from uneven light.
const ROOM_FOR_LIGHT: f64 = 5.0;
/// The pixels may scatter about the edge's profile by this share of its step.
const MAX_SCATTER: f64 = 0.13;

/// Linear light, row by row, with one edge that runs down the rows. A pixel that is NaN is left out.
pub struct Patch {
    pub width: usize,
    pub values: Vec<f32>,
    /// The lower and upper clipping levels. A value at or beyond either is clipped.
    pub range: [f32; 2],
}

/// One measured edge.
#[derive(Clone, Debug)]
pub struct Edge {
    pub centre: Point,
    /// The edge's angle from the nearer axis, in degrees.
    pub angle: f64,
    /// The frequency at which half of the contrast is left, in cycles per pixel.
    pub mtf50: f64,
    /// The MTF at every `Edge::CURVE_STEP`, from 0 on.
    pub curve: Vec<f64>,
    /// Whether the edge's tails were cut off. The true `mtf50` is then lower.
    pub is_cramped: bool,
}

impl Edge {
    /// The frequency step between the values of `curve`, in cycles per pixel.
    pub const CURVE_STEP: f64 = 0.02;

    pub fn row(&self) -> Row {
        row! { "x" => round(self.centre.x, 1), "y" => round(self.centre.y, 1), "angle" => round(self.angle, 2), "mtf50" => round(self.mtf50, 4) }
    }
}

/// Why an edge cannot be measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeFault {
    NoEdge,
    /// The edge's light or dark side is clipped, which makes the edge look sharper.
    Clipped,
    /// The edge is too blurred for the room on each side.
    Cramped,
    /// The edge is too close to vertical or horizontal.
    Upright,
    /// The edge is too close to 45 degrees.
    Diagonal,
    /// The edge is sharper than any lens can give, so it was drawn or heavily sharpened.
    TooSharp,
}

/// The column of the edge in each row, as a parabola.
#[derive(Clone, Copy)]
struct Path {
    middle_row: f64,
    /// The constant, linear and quadratic coefficients, in rows from `middle_row`.
    terms: Vector3<f64>,
}

impl Path {
    fn column(self, row: f64) -> f64 {
        let t = row - self.middle_row;
        self.terms.x + t * (self.terms.y + t * self.terms.z)
    }

    fn slope(self, row: f64) -> f64 {
        self.terms.y + 2.0 * self.terms.z * (row - self.middle_row)
    }
}

impl Patch {
    fn rows(&self) -> impl Iterator<Item = (f64, &[f32])> {
        self.values
            .chunks_exact(self.width)
            .enumerate()
            .map(|(y, row)| (y as f64, row))
    }

    /// A line through the steepest place of each row, which noise in a few rows does not move.
    fn first_path(&self) -> Option<Path> {
        let rise = |run: &[f32; 6]| f64::from(run[3] + run[4] + run[5] - run[0] - run[1] - run[2]);
        let sign = self
            .rows()
            .flat_map(|(_, row)| row.array_windows().map(rise))
            .filter(|rise| rise.is_finite())
            .sum::<f64>()
            .signum();
        let steepest = |(y, row): (f64, &[f32])| {
            let rises = row
                .array_windows()
                .map(|run| sign * rise(run))
                .enumerate()
                .filter(|(_, rise)| rise.is_finite());
            Some((y, rises.max_by(|a, b| a.1.total_cmp(&b.1))?))
        };
        let places: Vec<(f64, (usize, f64))> = self.rows().filter_map(steepest).collect();
        // Some rows of a slanted patch do not cross the edge at all.
        let strong = places
            .iter()
            .map(|(_, (_, rise))| *rise)
            .fold(0.0, f64::max)
            / 3.0;
        let places: Vec<(f64, f64)> = places
            .into_iter()
            .filter(|(_, (_, rise))| *rise > strong)
            .map(|(y, (x, _))| (y, x as f64 + 2.5))
            .collect();
        if places.len() < MIN_ROWS {
            return None;
        }
        let pairs = places.iter().zip(&places[places.len() / 2..]);
        let slope = median(pairs.map(|(a, b)| (b.1 - a.1) / (b.0 - a.0)).collect())?;
        let middle_row = places[places.len() / 2].0;
        let column = median(
            places
                .iter()
                .map(|(y, x)| x - slope * (y - middle_row))
                .collect(),
        )?;
        Some(Path {
            middle_row,
            terms: Vector3::new(column, slope, 0.0),
        })
    }

    /// Fits the centroid of each row's slope, under a window about `path`. Returns the number of rows too.
    fn refined(&self, path: Path, half_window: f64) -> Option<(Path, usize)> {
        let centroid = |(y, row): (f64, &[f32])| {
            let middle = path.column(y);
            let first = (middle - half_window - 0.5).ceil().max(0.0) as usize;
            let (mut sum, mut moment) = (0.0, 0.0);
            for x in first..=((middle + half_window - 0.5).floor().max(0.0) as usize) {
                let offset = x as f64 + 0.5 - middle;
                let weight = (0.5 * PI * offset / half_window).cos().powi(2);
                let rise = f64::from(row.get(x + 1)? - row[x]) * weight;
                sum += rise;
                moment += rise * offset;
            }
            let shift = moment / sum;
            (shift.abs() < half_window).then_some((y, middle + shift))
        };
        let places: Vec<(f64, f64)> = self.rows().filter_map(centroid).collect();
        if places.len() < MIN_ROWS {
            return None;
        }
        let middle_row = places.iter().map(|(y, _)| y).sum::<f64>() / places.len() as f64;
        let may_bow = places.len() >= MIN_ROWS_FOR_A_BOW;
        let mut information = Matrix3::from_diagonal(&Vector3::new(0.0, 0.0, f64::from(!may_bow)));
        let mut pull = Vector3::zeros();
        for (y, x) in &places {
            let t = y - middle_row;
            let powers = Vector3::new(1.0, t, if may_bow { t * t } else { 0.0 });
            information += powers * powers.transpose();
            pull += powers * *x;
        }
        Some((
            Path {
                middle_row,
                terms: information.lu().solve(&pull)?,
            },
            places.len(),
        ))
    }

    /// Every pixel within `reach` of the edge.
    fn samples(&self, path: Path, reach: f64) -> Vec<Sample> {
        let mut samples = Vec::new();
        for (y, row) in self.rows() {
            let (column, slope) = (path.column(y), path.slope(y));
            let cos = slope.hypot(1.0).recip();
            for (x, value) in row
                .iter()
                .enumerate()
                .filter(|(_, value)| value.is_finite())
            {
                let across = (x as f64 - column) * cos;
                // On a bowed edge, the nearest place is in another row, where the edge has turned a little.
                let distance = across - path.terms.z * (across * slope * cos).powi(2) * cos;
                if distance.abs() <= reach {
                    samples.push(Sample {
                        distance,
                        row: y - path.middle_row,
                        value: f64::from(*value),
                    });
                }
            }
        }
        samples
    }
}

/// How far the samples reach on the side that has less room.
fn room(samples: &[Sample]) -> f64 {
    let [low, high] = [f64::min, f64::max]
        .map(|pick| samples.iter().map(|sample| sample.distance).fold(0.0, pick));
    high.min(-low)
}

/// Divides out light that changes across the patch. It is fitted to the outer halves, with a level for each side.
fn even_out(samples: &mut [Sample], reach: f64, [low, high]: [f64; 2]) -> Option<()> {
    let mut information = Matrix4::zeros();
    let mut pull = Vector4::zeros();
    for sample in samples
        .iter()
        .filter(|sample| sample.distance.abs() > reach / 2.0)
    {
        let is_high = sample.distance > 0.0;
        let level = if is_high { high } else { low };
        let terms = Vector4::new(
            f64::from(is_high),
            f64::from(!is_high),
            sample.distance,
            sample.row,
        ) * level;
        information += terms * terms.transpose();
        pull += terms * (sample.value - level);
    }
    let fit = information.lu().solve(&pull)?;
    for sample in samples {
        sample.value *= (-fit.z * sample.distance - fit.w * sample.row).exp();
    }
    Some(())
}

pub fn measure(patch: &Patch) -> Result<Edge, EdgeFault> {
    let (path, rows, width) = trace(patch).ok_or(EdgeFault::NoEdge)?;
    let slope = path.slope(path.middle_row).abs();
    let angle = slope.atan().to_degrees();
    let mut samples = patch.samples(path, REACH.max(6.0 * width));
    let reach = room(&samples);
    samples.retain(|sample| sample.distance.abs() <= reach);
    let rough = Profile::new(&samples, reach).ok_or(EdgeFault::NoEdge)?;
    let is_clipped = |sign: f64| {
        let side = || {
            samples
                .iter()
                .filter(|sample| sign * sample.distance > reach / 2.0)
        };
        let [least, most] = patch.range.map(f64::from);
        side()
            .filter(|sample| sample.value <= least || sample.value >= most)
            .count() as f64
            > MAX_CLIPPED_SHARE * side().count() as f64
    };
    if reach < width || rough.scatter(&samples) > MAX_SCATTER {
        return Err(EdgeFault::NoEdge);
    }
    if is_clipped(1.0) || is_clipped(-1.0) {
        return Err(EdgeFault::Clipped);
    }
    if slope * (rows as f64) < MIN_SHIFT {
        return Err(EdgeFault::Upright);
    }
    if angle > MAX_ANGLE {
        return Err(EdgeFault::Diagonal);
    }
    if reach >= (ROOM_FOR_LIGHT * width).max(REACH / 2.0) {
        even_out(&mut samples, reach, rough.levels());
    }
    let mtf = Profile::new(&samples, reach)
        .ok_or(EdgeFault::NoEdge)?
        .mtf(width);
    Ok(Edge {
        centre: Point::new(path.column(path.middle_row), path.middle_row),
        angle,
        mtf50: mtf.half_contrast().ok_or(EdgeFault::TooSharp)?,
        curve: (0..=25)
            .map(|step| mtf.at(f64::from(step) * Edge::CURVE_STEP))
            .collect(),
        is_cramped: reach < ROOM_FOR_TAILS * width,
    })
}

/// The edge's path, the number of rows that it crosses, and its width from 20% to 80% in pixels.
fn trace(patch: &Patch) -> Option<(Path, usize, f64)> {
    let (mut path, mut rows, mut width) = (patch.first_path()?, 0, 1.0);
    for round in 0..REFINEMENTS {
        let mut room_left = f64::MAX;
        // The width hardly changes once the path is near.
        if round < 3 {
            let samples = patch.samples(path, REACH.max(6.0 * width));
            room_left = room(&samples);
            width = Profile::new(&samples, room_left)?.width().max(1.0);
        }
        let stretch = path.slope(path.middle_row).hypot(1.0);
        let mut half_window = ((2.0 * width + 2.0) * stretch).min(room_left - 1.0);
        // A narrow patch needs a narrower window.
        (path, rows) = loop {
            match patch.refined(path, half_window) {
                Some(found) => break found,
                None if half_window > 2.0 => half_window *= 0.8,
                None => return None,
            }
        };
    }
    Some((path, rows, width))
}
