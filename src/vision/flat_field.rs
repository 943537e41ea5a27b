//! Shading and dust, from a picture of an evenly lit diffuser.
//!
//! A polynomial is fitted to the logarithm of the light. It gives the shading, and whatever is darker than it is a blemish.

use nalgebra::{SMatrix, SVector};

use super::matching::linear::median;
use super::matching::warp::Point;
use super::mtf::USUAL_GAMMA;
use super::picture::Picture;
use super::size::Size;

/// The light is averaged in squares of this many pixels each way.
const BLOCK: usize = 8;
/// The fewest blocks that a picture must have along each side.
const MIN_BLOCKS: usize = 8;
/// The degree of the shading polynomial.
const DEGREE: usize = 6;
/// How many coefficients the shading polynomial has.
const TERMS: usize = (DEGREE + 1) * (DEGREE + 2) / 2;
/// How many times the polynomial is fitted. Each fit leaves out the outliers of the previous fit.
const FITS: usize = 4;
/// A corner's light is read at this share of the distance from the centre to the corner.
const CORNER_SAMPLE_SHARE: f64 = 0.9;
/// A blemish is at least this share darker than the fit.
const MIN_DEPTH: f64 = 0.01;
/// A blemish is at least this many standard deviations darker than the fit.
const MIN_DEVIATIONS: f64 = 5.0;
/// The darkest corner is taken to be at most this many times as noisy as a typical block.
const MAX_CORNER_NOISE: f64 = 1.5;
/// A picture is not flat if its blocks scatter about the fit by more than this share.
const MAX_SCATTER: f64 = 0.02;
/// A picture is not flat if blemishes cover more than this share of it.
const MAX_BLEMISHED: f64 = 0.12;
/// The middle of the picture must have at least this grey level.
const DARKEST: f64 = 40.0;
/// At most this share of the pixels may be white.
const MAX_CLIPPED: f64 = 0.005;

/// Why a picture cannot be used as a flat field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FlatFault {
    TooSmall,
    TooDark,
    Clipped,
    NotFlat,
    /// Every pixel is the same, as in the picture of a capture card with no signal.
    Uniform,
}

/// A connected dark area.
#[derive(Clone, Copy, Debug)]
pub struct Blemish {
    /// The blemish's centre, in pixels from the top left corner.
    pub centre: Point,
    /// The radius of a disc with the same area, in pixels.
    pub radius: f64,
    /// The share of the light that is missing in the blemish's darkest block.
    pub depth: f64,
}

/// What a flat field shows.
pub struct FlatField {
    /// The light in each corner, as a share of that in the centre.
    pub corners: [f64; 4],
    pub blemishes: Vec<Blemish>,
    /// The smallest `Blemish::depth` that can be detected in this picture.
    pub threshold: f64,
}

/// `x` and `y` run from -1 to 1.
fn powers(x: f64, y: f64) -> SVector<f64, TERMS> {
    SVector::from_iterator((0..=DEGREE as i32).flat_map(|across| {
        (0..=DEGREE as i32 - across).map(move |down| x.powi(across) * y.powi(down))
    }))
}

/// The logarithm of each block's light, row by row.
fn blocks(picture: &Picture, [columns, rows]: [usize; 2]) -> Vec<f64> {
    let linear: [f64; 256] =
        std::array::from_fn(|level| ((level as f64).max(0.5) / 255.0).powf(USUAL_GAMMA));
    let mut sums = vec![0.0; columns * rows];
    for (y, row) in picture
        .brightness()
        .chunks_exact(picture.size().width)
        .take(rows * BLOCK)
        .enumerate()
    {
        for (sum, run) in sums[y / BLOCK * columns..]
            .iter_mut()
            .zip(row.chunks_exact(BLOCK))
        {
            *sum += run
                .iter()
                .map(|pixel| linear[usize::from(*pixel)])
                .sum::<f64>();
        }
    }
    sums.into_iter()
        .map(|sum| (sum / (BLOCK * BLOCK) as f64).ln())
        .collect()
}

impl FlatField {
    pub fn of(picture: &Picture) -> Result<Self, FlatFault> {
        let Size { width, height } = picture.size();
        let (pixels, columns, rows) = (picture.brightness(), width / BLOCK, height / BLOCK);
        if columns.min(rows) < MIN_BLOCKS {
            return Err(FlatFault::TooSmall);
        }
        if pixels.iter().filter(|pixel| **pixel >= 254).count() as f64
            > MAX_CLIPPED * pixels.len() as f64
        {
            return Err(FlatFault::Clipped);
        }
        let light = blocks(picture, [columns, rows]);
        let place = |at: usize| {
            let middle = |block: usize, length: usize| {
                (2 * block + 1) as f64 * BLOCK as f64 / length as f64 - 1.0
            };
            powers(middle(at % columns, width), middle(at / columns, height))
        };
        let (mut misses, mut scatter, mut fit) = (vec![0.0f64; light.len()], 0.0, SVector::zeros());
        for _ in 0..FITS {
            let mut information = SMatrix::<f64, TERMS, TERMS>::zeros();
            let mut pull = SVector::zeros();
            for at in
                (0..light.len()).filter(|at| misses[*at].abs() <= 2.5 * scatter + MIN_DEPTH / 4.0)
            {
                let powers = place(at);
                information.syger(1.0, &powers, &powers, 1.0);
                pull += powers * light[at];
            }
            fit = information
                .cholesky()
                .ok_or(FlatFault::NotFlat)?
                .solve(&pull);
            misses = (0..light.len())
                .map(|at| light[at] - fit.dot(&place(at)))
                .collect();
            scatter =
                1.4826 * median(misses.iter().map(|miss| miss.abs()).collect()).unwrap_or(0.0);
        }
        let centre = fit.dot(&powers(0.0, 0.0));
        // The same noise is a larger share of the light in a dark corner.
        let fitted: Vec<f64> = (0..light.len()).map(|at| light[at] - misses[at]).collect();
        let darkest = fitted.iter().copied().fold(centre, f64::min);
        let corner_noise = ((median(fitted).unwrap_or(centre) - darkest) / USUAL_GAMMA).exp();
        let threshold =
            MIN_DEPTH.max(MIN_DEVIATIONS * scatter * corner_noise.min(MAX_CORNER_NOISE));
        let off_the_fit = misses.iter().filter(|miss| miss.abs() > threshold).count();
        if 255.0 * (centre / USUAL_GAMMA).exp() < DARKEST {
            return Err(FlatFault::TooDark);
        }
        if scatter > MAX_SCATTER || off_the_fit as f64 > MAX_BLEMISHED * misses.len() as f64 {
            return Err(FlatFault::NotFlat);
        }
        if pixels.iter().all(|pixel| *pixel == pixels[0]) {
            return Err(FlatFault::Uniform);
        }
        let corner = |(x, y): (f64, f64)| {
            (fit.dot(&powers(CORNER_SAMPLE_SHARE * x, CORNER_SAMPLE_SHARE * y)) - centre).exp()
        };
        Ok(Self {
            corners: [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)].map(corner),
            blemishes: blemishes(
                misses.into_iter().map(|miss| -miss.exp_m1()).collect(),
                columns,
                threshold,
            ),
            threshold,
        })
    }

    /// The picture in grey, with a ring round each blemish.
    pub fn marked(&self, picture: &Picture) -> Option<Picture> {
        let size = picture.size();
        let mut pixels = picture.brightness().to_vec();
        let thickness = size.longer_side() / 250.0;
        for Blemish { centre, radius, .. } in &self.blemishes {
            let inner = radius + 3.0 * thickness;
            let span = |middle: f64, length: usize| {
                (middle - inner - thickness).max(0.0) as usize
                    ..((middle + inner + thickness) as usize + 1).min(length)
            };
            for y in span(centre.y, size.height) {
                for x in span(centre.x, size.width) {
                    if (inner..inner + thickness)
                        .contains(&(Point::new(x as f64, y as f64) - *centre).length())
                    {
                        pixels[y * size.width + x] = 255;
                    }
                }
            }
        }
        Picture::new(size, pixels)
    }
}

/// The connected areas that have a block deeper than `threshold`. Each goes on to half that depth, so that noise does not split it.
fn blemishes(mut depths: Vec<f64>, columns: usize, threshold: f64) -> Vec<Blemish> {
    let rows = depths.len() / columns;
    let mut found = Vec::new();
    for start in 0..depths.len() {
        if depths[start] <= threshold {
            continue;
        }
        let mut blocks = vec![(start, std::mem::take(&mut depths[start]))];
        let mut next = 0;
        while let Some(&(at, _)) = blocks.get(next) {
            let near = |place: usize, count: usize| place.saturating_sub(1)..(place + 2).min(count);
            for neighbour in near(at / columns, rows).flat_map(|row| {
                near(at % columns, columns).map(move |column| row * columns + column)
            }) {
                if depths[neighbour] > threshold / 2.0 {
                    blocks.push((neighbour, std::mem::take(&mut depths[neighbour])));
                }
            }
            next += 1;
        }
        let count = blocks.len() as f64;
        let sum = blocks.iter().fold(Point::ZERO, |sum, (at, _)| {
            sum + Point::new((at % columns) as f64 + 0.5, (at / columns) as f64 + 0.5)
        });
        found.push(Blemish {
            centre: sum * (BLOCK as f64 / count),
            radius: BLOCK as f64 * (count / std::f64::consts::PI).sqrt(),
            depth: blocks.iter().map(|(_, depth)| *depth).fold(0.0, f64::max),
        });
    }
    found
}
