//! Small squares of the wide picture, and how far each is from where a warp puts it in the other.
//!
//! Each square has its own brightness, slope of light, contrast and blur, so exposure, vignetting,
//! flicker and focus drop out. A square reports only what it can tell: an edge says nothing of a
//! shift along itself, and the spokes of a star say nothing of a shift towards its middle.

use super::linear::{Matrix, Solver, dot};
use super::warp::{Mapping, Point};
use crate::vision::plane::Plane;

/// The side of a patch, in pixels of its level.
const SIDE: usize = 16;
const AREA: usize = SIDE * SIDE;
/// The distance from a square's first pixel to its middle, in pixels.
const HALF: f64 = (SIDE as f64 - 1.0) / 2.0;
/// A square whose brightness varies less than this, in grey levels, shows nothing.
const MIN_CONTRAST: f64 = 0.7;
/// The share of a square's variation that the other picture must account for.
const MIN_LIKENESS: f64 = 0.6;
/// Exposure does not change contrast by more than this factor.
const MAX_GAIN: f64 = 6.0;
/// The variance that is added to every misfit for the rounding of grey levels, in grey levels squared.
const MIN_VARIANCE: f64 = 0.02;
/// Noise has slopes too, but other ones in each picture. A direction counts only if the slopes
/// that way have this correlation.
const MIN_SHARED_SLOPE: f64 = 0.55;
/// The steps of a slanted edge's pixels give it up to this share of its slope along itself.
const MIN_SLOPE_ALONG_EDGE: f64 = 0.03;
/// How many neighbouring pixels share one error, because of smoothing.
const PIXELS_ALIKE: f64 = 4.0;

/// How many patterns the other picture's square is fitted with. `Patch::patterns` lists them.
const PATTERNS: usize = 7;
/// How many of the patterns, from the first on, model uneven light.
const LIGHT_PATTERNS: usize = 3;
/// The index of the pattern that is the horizontal gradient.
const ACROSS: usize = 3;
/// The index of the pattern that is the vertical gradient.
const DOWN: usize = 4;
/// The index of the pattern that is the square's own pixels.
const ITSELF: usize = 5;

type Square = [f32; AREA];

/// One direction in which a square can tell a shift.
#[derive(Clone, Copy)]
struct Direction {
    /// The direction, as a unit vector.
    normal: Point,
    /// The sum of the squared gradients along `normal`, minus the part that the other patterns can imitate.
    firmness: f64,
    /// The place whose shift is measured, in the plane's pixels from the square's middle.
    offset: Point,
}

/// One square of the wide picture, ready to be looked for.
pub struct Patch {
    /// The patch's middle, in pixels from the picture's centre.
    pub at: Point,
    /// The size of one patch pixel, in pixels of the full picture.
    pitch: f64,
    /// In order: light that slopes across, slopes down and curves down; the gradients across and down; the square
    /// itself; and its blur. Each pattern has its mean removed.
    patterns: [Square; PATTERNS],
    solver: Solver<PATTERNS>,
    /// The one or two directions in which the patch can measure a shift, the firmer first.
    directions: Vec<Direction>,
    /// The variance of the patch's brightness that uneven light does not explain, in grey levels squared.
    pub variance: f64,
}

/// A point of the wide picture, and a line in the narrow one on which it was found.
#[derive(Clone, Copy, Debug)]
pub struct PatchMatch {
    /// The point in the wide picture.
    pub from: Point,
    /// A point on the line in the narrow picture.
    pub to: Point,
    /// The line's unit normal.
    pub normal: Point,
    /// The variance of the line's position, in the narrow picture's pixels squared.
    pub variance: f64,
}

impl PatchMatch {
    /// How far its line is from where `mapping` puts its point.
    pub fn miss(&self, mapping: &impl Mapping) -> f64 {
        self.normal.dot(self.to - mapping.apply(self.from))
    }
}

/// What was found of one patch.
pub struct PatchResult {
    /// One match for an edge, or two for a corner.
    pub matches: Vec<PatchMatch>,
    /// The variance of the difference between the two squares, in grey levels squared.
    pub misfit: f64,
}

/// Squares spread evenly over what two planes both show.
pub struct Grid {
    pub patches: Vec<Patch>,
    /// How many places were tried, including those that showed nothing.
    pub places: usize,
}

impl Grid {
    /// About `wanted` squares at most. `scale` is roughly how much `mapping` enlarges.
    pub fn new(
        wide: &Plane,
        narrow: &Plane,
        mapping: &impl Mapping,
        scale: f64,
        wanted: usize,
    ) -> Self {
        let shared = (wide.width * wide.height) as f64 / (scale * scale).max(1.0);
        let stride = ((shared / wanted as f64).sqrt() as usize).max(SIDE / 3);
        let margin = (HALF + 1.0) * scale * wide.pitch / narrow.pitch;
        let mut grid = Self {
            patches: Vec::new(),
            places: 0,
        };
        for top in starts(wide.height, stride) {
            for left in starts(wide.width, stride) {
                let at = wide.in_picture(Point::new(left as f64 + HALF, top as f64 + HALF));
                let is_shown = |seen: Point| {
                    narrow.holds(narrow.locate(seen), margin)
                        && !narrow.hides(seen, margin)
                        && !wide.hides(at, HALF + 1.0)
                };
                if mapping.covers(at) && is_shown(mapping.apply(at)) {
                    grid.places += 1;
                    grid.patches.extend(Patch::new(wide, left, top, at));
                }
            }
        }
        grid
    }
}

/// Where squares start along one side, centred, with a pixel to spare at each end.
fn starts(length: usize, stride: usize) -> impl Iterator<Item = usize> {
    let room = length.saturating_sub(SIDE + 1);
    (room.saturating_sub(1) % stride / 2 + 1..=room).step_by(stride)
}

/// A square's patterns, and what growing it and turning it would add to it.
fn patterns_at(plane: &Plane, left: usize, top: usize) -> ([Square; PATTERNS], [Square; 2]) {
    let mut patterns = [[0.0; AREA]; PATTERNS];
    let mut motions = [[0.0; AREA]; 2];
    let [light_x, light_y, light_yy, across, down, itself, blur] = &mut patterns;
    let [growth, turn] = &mut motions;
    for row in 0..SIDE {
        let [above, here, below] = [top + row - 1, top + row, top + row + 1]
            .map(|y| &plane.row(y)[left - 1..][..SIDE + 2]);
        let y = row as f32 - HALF as f32;
        for column in 0..SIDE {
            let at = row * SIDE + column;
            let x = column as f32 - HALF as f32;
            let value = here[column + 1];
            let around = here[column] + here[column + 2] + above[column + 1] + below[column + 1];
            light_x[at] = value * x / SIDE as f32;
            light_y[at] = value * y / SIDE as f32;
            light_yy[at] = value * y * y / AREA as f32;
            across[at] = (here[column + 2] - here[column]) * 0.5;
            down[at] = (below[column + 1] - above[column + 1]) * 0.5;
            itself[at] = value;
            blur[at] = around - 4.0 * value;
            growth[at] = x * across[at] + y * down[at];
            turn[at] = x * down[at] - y * across[at];
        }
    }
    patterns.iter_mut().for_each(remove_mean);
    (patterns, motions)
}

impl Patch {
    fn new(plane: &Plane, left: usize, top: usize, at: Point) -> Option<Self> {
        let (patterns, motions) = patterns_at(plane, left, top);
        let mut products: Matrix<PATTERNS> = Default::default();
        for row in 0..PATTERNS {
            for column in 0..=row {
                products[row][column] = product(&patterns[row], &patterns[column]);
            }
        }
        let whole_variation = products[ITSELF][ITSELF];
        let with_light = products[ITSELF];
        // A straight edge settles only the shift across it, and must not make the equations singular.
        let damping = 1e-4 * (products[ACROSS][ACROSS] + products[DOWN][DOWN]);
        (0..PATTERNS).for_each(|at| products[at][at] += damping);
        let solver = Solver::new(products)?;
        let light = &solver.whiten(with_light)[..LIGHT_PATTERNS];
        let variance = (whole_variation - dot(light, light)) / AREA as f64;
        if variance < MIN_CONTRAST * MIN_CONTRAST {
            return None;
        }
        let [growth, turn] = motions.map(|motion| {
            let amounts = solver.solve(overlaps(&patterns, &motion));
            Point::new(amounts[ACROSS], amounts[DOWN])
        });
        let directions = directions_of(&solver, growth, turn);
        (!directions.is_empty()).then_some(Self {
            at,
            pitch: plane.pitch,
            patterns,
            solver,
            directions,
            variance,
        })
    }

    /// What it would match if it were just where `mapping` puts it.
    pub fn expected(&self, mapping: &impl Mapping) -> impl Iterator<Item = PatchMatch> {
        let steps = self.steps(mapping);
        let matched = move |direction| self.matched(direction, mapping, steps, Point::ZERO, 1.0);
        self.directions.iter().map(matched)
    }

    /// Looks within about a pixel of where `mapping` puts it. `None` if something else is there.
    pub fn find(&self, narrow: &Plane, mapping: &impl Mapping) -> Option<PatchResult> {
        let steps = self.steps(mapping);
        let middle = narrow.locate(mapping.apply(self.at));
        let mut seen = cut_out(
            narrow,
            middle,
            steps.map(|step| step * narrow.pitch.recip()),
        )?;
        remove_mean(&mut seen);
        let overlaps = overlaps(&self.patterns, &seen);
        let parts = self.solver.whiten(overlaps);
        let (light, content) = parts.split_at(LIGHT_PATTERNS);
        let variation = product(&seen, &seen) - dot(light, light);
        let explained = dot(content, content);
        let amounts = self.solver.solve(overlaps);
        let gain = amounts[ITSELF];
        if explained < MIN_LIKENESS * variation || !(1.0 / MAX_GAIN..MAX_GAIN).contains(&gain) {
            return None;
        }
        // Showing the wide picture's content from further on means that ours lies further back.
        let shift = Point::new(amounts[ACROSS], amounts[DOWN]) * (-1.0 / gain);
        let unexplained = (variation - explained).max(0.0);
        let misfit = unexplained / (AREA as f64 * gain * gain) + MIN_VARIANCE;
        let matches: Vec<PatchMatch> = (self.directions.iter())
            .filter(|direction| {
                shared_slope(&self.patterns[ITSELF], &seen, direction.normal) > MIN_SHARED_SLOPE
            })
            .map(|direction| self.matched(direction, mapping, steps, shift, misfit))
            .collect();
        (!matches.is_empty()).then_some(PatchResult { matches, misfit })
    }

    /// Where a step of one of its pixels across, and one down, lead in the other picture.
    fn steps(&self, mapping: &impl Mapping) -> [Point; 2] {
        mapping.steps(self.at).map(|step| step * self.pitch)
    }

    /// `shift` is in its own pixels.
    fn matched(
        &self,
        direction: &Direction,
        mapping: &impl Mapping,
        [across, down]: [Point; 2],
        shift: Point,
        misfit: f64,
    ) -> PatchMatch {
        let mapped = |step: Point| across * step.x + down * step.y;
        let along = mapped(direction.normal.perpendicular());
        let normal = along.perpendicular() * (-1.0 / along.length());
        let pixel = mapped(direction.normal).dot(normal);
        let from = self.at + direction.offset * self.pitch;
        PatchMatch {
            from,
            to: mapping.apply(from) + normal * (pixel * shift.dot(direction.normal)),
            normal,
            variance: PIXELS_ALIKE * misfit / direction.firmness * pixel * pixel,
        }
    }
}

/// The directions in which a square's shifts are independent, less those that it cannot tell.
///
/// `growth` and `turn` are the shifts that it would report if it were only enlarged, or only
/// turned, about its middle. They show which place it really measures: a corner reports the shift
/// of the corner, wherever in the square that is. The spokes of a star report the shift of the
/// star's middle, which is far outside the square, and that direction is dropped.
fn directions_of(solver: &Solver<PATTERNS>, growth: Point, turn: Point) -> Vec<Direction> {
    let across = solver.inverse_column(ACROSS);
    let [xx, xy] = [across[ACROSS], across[DOWN]];
    let yy = solver.inverse_column(DOWN)[DOWN];
    let mean = xx.midpoint(yy);
    let spread = ((xx - yy) / 2.0).hypot(xy);
    let angle = (2.0 * xy).atan2(xx - yy) / 2.0;
    let loosest = Point::new(angle.cos(), angle.sin());
    let firmest = (mean - spread).recip();
    let mut directions = Vec::with_capacity(2);
    for (normal, firmness) in [
        (loosest.perpendicular(), firmest),
        (loosest, (mean + spread).recip()),
    ] {
        let offset = normal * normal.dot(growth) - normal.perpendicular() * normal.dot(turn);
        if firmness > MIN_SLOPE_ALONG_EDGE * firmest && offset.length() < SIDE as f64 {
            directions.push(Direction {
                normal,
                firmness,
                offset,
            });
        }
    }
    directions
}

/// The square about `middle` whose pixels are `steps` apart, if it is all inside the plane.
fn cut_out(plane: &Plane, middle: Point, [across, down]: [Point; 2]) -> Option<Square> {
    let corners = [across + down, across - down]
        .into_iter()
        .flat_map(|way| [middle + way * HALF, middle - way * HALF]);
    if !corners.into_iter().all(|corner| plane.holds(corner, 0.01)) {
        return None;
    }
    let mut square = [0.0; AREA];
    for (y, row) in square.chunks_exact_mut(SIDE).enumerate() {
        let start = middle + down * (y as f64 - HALF) - across * HALF;
        plane.sample(start, across, row);
    }
    Some(square)
}

/// The correlation of two squares' slopes along `normal`, less their means.
fn shared_slope(first: &Square, second: &Square, normal: Point) -> f64 {
    let (across, down) = (normal.x as f32, normal.y as f32);
    let [first, second] = [first, second].map(|square| {
        let mut slopes = [0.0; AREA];
        let mut sum = 0.0;
        for row in 1..SIDE - 1 {
            let mut at = row * SIDE + 1;
            while at < (row + 1) * SIDE - 1 {
                slopes[at] = across * (square[at + 1] - square[at - 1])
                    + down * (square[at + SIDE] - square[at - SIDE]);
                sum += slopes[at];
                at += 1;
            }
        }
        (slopes, f64::from(sum))
    });
    let count = ((SIDE - 2) * (SIDE - 2)) as f64;
    let covariance = |a: &(Square, f64), b: &(Square, f64)| product(&a.0, &b.0) - a.1 * b.1 / count;
    covariance(&first, &second) / (covariance(&first, &first) * covariance(&second, &second)).sqrt()
}

fn overlaps(patterns: &[Square; PATTERNS], square: &Square) -> [f64; PATTERNS] {
    patterns.each_ref().map(|pattern| product(pattern, square))
}

/// In eight sums, so that the processor can do several at once. Unoptimised, as in a first
/// `cargo run`, this loop is five times as fast as iterators.
fn product(a: &Square, b: &Square) -> f64 {
    let mut sums = [0.0; 8];
    let mut at = 0;
    while at < AREA {
        sums[0] += a[at] * b[at];
        sums[1] += a[at + 1] * b[at + 1];
        sums[2] += a[at + 2] * b[at + 2];
        sums[3] += a[at + 3] * b[at + 3];
        sums[4] += a[at + 4] * b[at + 4];
        sums[5] += a[at + 5] * b[at + 5];
        sums[6] += a[at + 6] * b[at + 6];
        sums[7] += a[at + 7] * b[at + 7];
        at += 8;
    }
    sums.iter().sum::<f32>().into()
}

fn remove_mean(square: &mut Square) {
    const ONES: &Square = &[1.0; AREA];
    let mean = product(square, ONES) as f32 / AREA as f32;
    let mut at = 0;
    while at < AREA {
        square[at] -= mean;
        at += 1;
    }
}
