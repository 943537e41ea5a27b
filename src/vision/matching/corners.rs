//! Corners that can be found again anywhere in another picture, for views that are far apart.

use super::warp::Point;
use crate::vision::plane::{Plane, Pyramid};

/// Corners are looked for on the pyramid level that is about this many pixels long.
const SPAN: f64 = 320.0;
/// The side of a cell, in that level's pixels. Each cell gives at most one corner.
const CELL: usize = 10;
/// The side of the square that describes a corner, in pixels of the next coarser level.
const SIDE: usize = 9;
/// The smallest Shi-Tomasi strength of a corner, in (grey levels per pixel) squared.
const MIN_STRENGTH: f32 = 1.0;
/// Two corners can be paired only if their normalised correlation is above this.
const MIN_LIKENESS: f32 = 0.7;

/// One corner, with its descriptor.
struct Corner {
    /// The corner's position, in pixels from the picture's centre.
    at: Point,
    /// The pixels around the corner, normalised to a mean of 0 and a length of 1.
    surroundings: [f32; SIDE * SIDE],
}

/// The corners of one picture.
pub struct Corners(Vec<Corner>);

impl Corners {
    pub fn of(pyramid: &Pyramid) -> Self {
        let level = pyramid.nearest(pyramid.size.longer_side() / SPAN);
        let Some([plane, coarser]) = pyramid.levels.get(level..level + 2) else {
            return Self(Vec::new());
        };
        let strengths = strengths(plane);
        let mut corners = Vec::new();
        for top in (0..plane.height).step_by(CELL) {
            for left in (0..plane.width).step_by(CELL) {
                let rows = top..plane.height.min(top + CELL);
                let cell = rows.flat_map(|y| {
                    (left..plane.width.min(left + CELL)).map(move |x| y * plane.width + x)
                });
                let strongest = cell.max_by(|a, b| strengths[*a].total_cmp(&strengths[*b]));
                if let Some(at) = strongest.filter(|at| strengths[*at] > MIN_STRENGTH) {
                    let place = Point::new((at % plane.width) as f64, (at / plane.width) as f64);
                    corners.extend(Corner::new(plane.in_picture(place), coarser));
                }
            }
        }
        Self(corners)
    }

    /// The places of the corners that are each other's best likeness. Many of these pairs are wrong.
    pub fn pair_with(&self, other: &Self) -> Vec<[Point; 2]> {
        let mut best_for_ours = vec![(MIN_LIKENESS, None); self.0.len()];
        let mut best_for_theirs = vec![(MIN_LIKENESS, None); other.0.len()];
        for (ours, corner) in self.0.iter().enumerate() {
            for (theirs, candidate) in other.0.iter().enumerate() {
                let likeness = corner.likeness(candidate);
                if likeness > best_for_ours[ours].0 {
                    best_for_ours[ours] = (likeness, Some(theirs));
                }
                if likeness > best_for_theirs[theirs].0 {
                    best_for_theirs[theirs] = (likeness, Some(ours));
                }
            }
        }
        let mutual = |(ours, (_, theirs)): (usize, (f32, Option<usize>))| {
            let theirs = theirs.filter(|theirs| best_for_theirs[*theirs].1 == Some(ours))?;
            Some([self.0[ours].at, other.0[theirs].at])
        };
        best_for_ours
            .into_iter()
            .enumerate()
            .filter_map(mutual)
            .collect()
    }
}

impl Corner {
    fn new(at: Point, plane: &Plane) -> Option<Self> {
        let middle = plane.locate(at);
        let half = (SIDE / 2) as f64;
        if !plane.holds(middle, half + 0.01) {
            return None;
        }
        let mut surroundings = [0.0; SIDE * SIDE];
        for (y, row) in surroundings.chunks_exact_mut(SIDE).enumerate() {
            plane.sample(
                middle + Point::new(-half, y as f64 - half),
                Point::new(1.0, 0.0),
                row,
            );
        }
        let mean = surroundings.iter().sum::<f32>() / surroundings.len() as f32;
        let length = surroundings
            .iter()
            .map(|value| (value - mean).powi(2))
            .sum::<f32>()
            .sqrt();
        let surroundings = surroundings.map(|value| (value - mean) / length.max(1e-3));
        Some(Self { at, surroundings })
    }

    fn likeness(&self, other: &Self) -> f32 {
        let mut columns = [0.0; SIDE];
        for (ours, theirs) in
            (self.surroundings.chunks_exact(SIDE)).zip(other.surroundings.chunks_exact(SIDE))
        {
            for x in 0..SIDE {
                columns[x] += ours[x] * theirs[x];
            }
        }
        columns.iter().sum()
    }
}

/// For each pixel, the mean squared slope around it in the direction in which that is least (Shi and Tomasi).
fn strengths(plane: &Plane) -> Vec<f32> {
    let mut products = [(); 3].map(|()| plane.clone());
    products
        .iter_mut()
        .for_each(|product| product.values.fill(0.0));
    for y in 1..plane.height - 1 {
        for x in 1..plane.width - 1 {
            let across = (plane.row(y)[x + 1] - plane.row(y)[x - 1]) / 2.0;
            let down = (plane.row(y + 1)[x] - plane.row(y - 1)[x]) / 2.0;
            for (product, value) in
                products
                    .iter_mut()
                    .zip([across * across, across * down, down * down])
            {
                product.values[y * plane.width + x] = value;
            }
        }
    }
    for product in &mut products {
        (0..3).for_each(|_| product.smooth());
    }
    let [xx, xy, yy] = products.map(|product| product.values);
    let weaker = |at: usize| xx[at].midpoint(yy[at]) - ((xx[at] - yy[at]) / 2.0).hypot(xy[at]);
    (0..xx.len()).map(weaker).collect()
}
