//! Small squares of the wide picture, and how far each is from where a warp puts it in the other.
//!
//! Each square has its own brightness, contrast and blur, so exposure, vignetting and focus drop out.

use super::linear::{Cholesky, Matrix, dot};
use super::plane::Plane;
use super::warp::{Point, Warp};

const SIDE: usize = 16;
const AREA: usize = SIDE * SIDE;
/// From a square's first pixel to its middle.
const HALF: f64 = (SIDE as f64 - 1.0) / 2.0;
/// A square whose brightness varies less than this, in grey levels, shows nothing.
const LEAST_CONTRAST: f64 = 0.7;
/// The share of a square's variation that the other picture must account for.
const LEAST_LIKENESS: f64 = 0.6;
/// Exposure does not change contrast by more than this factor.
const MOST_GAIN: f64 = 6.0;
/// No match is better than the rounding of grey levels allows.
const LEAST_VARIANCE: f64 = 0.02;

/// The patterns that the other picture's square is made up of.
const PATTERNS: usize = 4;
const ACROSS: usize = 0;
const DOWN: usize = 1;
const ITSELF: usize = 2;

type Square = [f32; AREA];

/// One square of the wide picture, ready to be looked for.
pub struct Patch {
    /// Its middle, in the picture.
    pub at: Point,
    /// The slopes across and down, the square itself and its blur, each less its mean.
    patterns: [Square; PATTERNS],
    solver: Cholesky<PATTERNS>,
    /// The inverse of the shift's covariance, for a misfit of one grey level: xx, xy, yy.
    firmness: [f64; 3],
}

/// A point of the wide picture, and where it was found in the narrow one.
#[derive(Clone, Copy, Debug)]
pub struct Sighting {
    pub from: Point,
    pub to: Point,
    /// The inverse of `to`'s covariance, up to a factor that all sightings share: xx, xy, yy.
    pub weight: [f64; 3],
}

/// Squares spread evenly over what both planes show, about `wanted` of them at most.
pub struct Grid {
    pub patches: Vec<Patch>,
    /// How many places were tried, with those that showed nothing.
    pub places: usize,
}

impl Grid {
    pub fn new(wide: &Plane, narrow: &Plane, warp: &Warp, wanted: usize) -> Self {
        let scale = warp.scale_at(warp.origin);
        let shared = (wide.width * wide.height) as f64 / (scale * scale).max(1.0);
        let stride = ((shared / wanted as f64).sqrt() as usize).max(SIDE / 3);
        let margin = (HALF + 1.0) * scale * wide.pitch / narrow.pitch;
        let mut grid = Self {
            patches: Vec::new(),
            places: 0,
        };
        for top in starts(wide.height, stride) {
            for left in starts(wide.width, stride) {
                let at = wide.in_picture(Point {
                    x: left as f64 + HALF,
                    y: top as f64 + HALF,
                });
                // Far outside the shared part, a warp's higher terms could fold back into the picture.
                if (at - warp.origin).length() < 1.2 * warp.reach
                    && narrow.holds(narrow.locate(warp.apply(at)), margin)
                {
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

impl Patch {
    fn new(plane: &Plane, left: usize, top: usize, at: Point) -> Option<Self> {
        let mut patterns = [[0.0; AREA]; PATTERNS];
        for y in 0..SIDE {
            let [above, here, below] =
                [top + y - 1, top + y, top + y + 1].map(|y| &plane.row(y)[left - 1..][..SIDE + 2]);
            let [across, down, itself, blur] = patterns
                .each_mut()
                .map(|pattern| &mut pattern[y * SIDE..][..SIDE]);
            for x in 0..SIDE {
                across[x] = (here[x + 2] - here[x]) * 0.5;
                down[x] = (below[x + 1] - above[x + 1]) * 0.5;
                itself[x] = here[x + 1];
                blur[x] = here[x] + here[x + 2] + above[x + 1] + below[x + 1] - 4.0 * here[x + 1];
            }
        }
        patterns.iter_mut().for_each(remove_mean);
        let mut products: Matrix<PATTERNS> = Default::default();
        for row in 0..PATTERNS {
            for column in 0..=row {
                products[row][column] = product(&patterns[row], &patterns[column]);
            }
        }
        if products[ITSELF][ITSELF] < AREA as f64 * LEAST_CONTRAST * LEAST_CONTRAST {
            return None;
        }
        // A straight edge settles only the shift across it, and must not make the equations singular.
        let slack = 1e-4 * (products[ACROSS][ACROSS] + products[DOWN][DOWN]);
        (0..PATTERNS).for_each(|at| products[at][at] += slack);
        let solver = Cholesky::new(products)?;
        let [xx, xy, ..] = solver.inverse_column(ACROSS);
        let yy = solver.inverse_column(DOWN)[DOWN];
        let determinant = xx * yy - xy * xy;
        Some(Self {
            at,
            patterns,
            solver,
            firmness: [yy, -xy, xx].map(|entry| entry / determinant),
        })
    }

    /// Looks within about a pixel of where `warp` puts it. `None` if something else is there.
    pub fn find(&self, wide_pitch: f64, narrow: &Plane, warp: &Warp) -> Option<Sighting> {
        let expected = warp.apply(self.at);
        let steps = warp.steps(self.at).map(|step| step * wide_pitch);
        let mut seen = cut_out(
            narrow,
            narrow.locate(expected),
            steps.map(|step| step * (1.0 / narrow.pitch)),
        )?;
        remove_mean(&mut seen);
        let overlaps = self
            .patterns
            .each_ref()
            .map(|pattern| product(pattern, &seen));
        let amounts = self.solver.solve(overlaps);
        let variation = product(&seen, &seen);
        let explained = dot(&amounts, &overlaps);
        let gain = amounts[ITSELF];
        if explained < LEAST_LIKENESS * variation || !(1.0 / MOST_GAIN..MOST_GAIN).contains(&gain) {
            return None;
        }
        // Showing the wide picture's content from further on means that ours lies further back.
        let shift = (steps[0] * amounts[ACROSS] + steps[1] * amounts[DOWN]) * (-1.0 / gain);
        let misfit = (variation - explained) / (AREA as f64 * gain * gain) + LEAST_VARIANCE;
        Some(Sighting {
            from: self.at,
            to: expected + shift,
            weight: self.firmness.map(|entry| entry / misfit),
        })
    }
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
        for (x, value) in row.iter_mut().enumerate() {
            let along = x as f32;
            *value = plane.between(
                start.x as f32 + along * across.x as f32,
                start.y as f32 + along * across.y as f32,
            );
        }
    }
    Some(square)
}

/// Column by column, so that the processor can do several at once.
fn product(a: &Square, b: &Square) -> f64 {
    let mut columns = [0.0; SIDE];
    for (a, b) in a.chunks_exact(SIDE).zip(b.chunks_exact(SIDE)) {
        for x in 0..SIDE {
            columns[x] += a[x] * b[x];
        }
    }
    columns.iter().sum::<f32>().into()
}

fn remove_mean(square: &mut Square) {
    let mean = product(square, &[1.0; AREA]) as f32 / AREA as f32;
    square.iter_mut().for_each(|value| *value -= mean);
}
