//! OpenCV's camera model at one stop, from the wide end's focal length and the sweep that carries it there.

use nalgebra::{Matrix3, Vector3};

use super::quantity::{self, Quantity};
use super::solver::{Geometry, WideCamera};
use crate::base::number::{round, uncertainty_in_per_cent};
use crate::vision::{Point, Region, Size};

/// The radial terms are fitted to a grid with this many points on each side.
const GRID: usize = 17;
/// How many significant digits the radial terms are written with.
const DIGITS: i32 = 6;

/// OpenCV's camera model at one stop. The centre of the first pixel is at (0, 0).
#[derive(Clone, Copy, Debug)]
pub struct Intrinsics {
    /// The focal lengths `fx` and `fy`, in pixels.
    focal: [f64; 2],
    /// The principal point, in pixels.
    centre: Point,
    /// The terms `k1` to `k3`, which map ideal to distorted coordinates. Coordinates are divided by the focal length.
    radial: [f64; 3],
    /// The horizontal and vertical field of view of the lit area, in degrees.
    angles: [f64; 2],
    /// The share by which the focal lengths may be off.
    uncertainty: f64,
}

impl Intrinsics {
    /// `ratio` is the stop's magnification, which differs from that of its picture if a correction was applied.
    ///
    /// The camera's axes are those of the wide end at every stop. So where the aim wanders, the centre does.
    pub fn new(
        wide: &WideCamera,
        picture: &Geometry,
        ratio: f64,
        size: Size,
        lit: Region,
        uncertainty: f64,
    ) -> Self {
        let corner = size.corner();
        let bias = picture.growth.exp() / ratio;
        let ray = |pixel: Point| {
            let direction = wide.direction_of(picture.to_scene(pixel * corner.recip()));
            Vector3::new(direction.x * bias, direction.y * bias, 1.0)
        };
        let across = wide.focal * corner * ratio;
        let focal = [across, across / (1.0 + wide.distortion.tallness)];
        let centre = picture.to_picture(wide.distortion.centre) * corner;
        let half = Point::new(size.width as f64, size.height as f64) * 0.5;
        let lit_half = Point::new(lit.width as f64, lit.height as f64) * 0.5;
        let lit_middle = Point::new(lit.x as f64, lit.y as f64) + lit_half - half;
        let angle = |edge: Point| {
            ray(lit_middle + edge)
                .angle(&ray(lit_middle - edge))
                .to_degrees()
        };

        // Each point of the grid gives its distance from the axis: as it is, and through a perfect lens.
        let radii = (0..GRID * GRID).map(|at| {
            let [x, y] =
                [at % GRID, at / GRID].map(|step| 2.0 * step as f64 / (GRID - 1) as f64 - 1.0);
            let pixel = lit_middle + Point::new(x * lit_half.x, y * lit_half.y);
            let offset = pixel - centre;
            (
                (offset.x / focal[0]).hypot(offset.y / focal[1]),
                ray(pixel).xy().norm(),
            )
        });
        let radial = fit_radial(radii.clone(), corner / across);
        // The exported model has no tangential terms, so it may not fit the lens that was measured.
        let squared_miss =
            |(distorted, ideal): (f64, f64)| (ideal * stretch(radial, ideal) - distorted).powi(2);
        let misfit =
            (radii.map(squared_miss).sum::<f64>() / (GRID * GRID) as f64).sqrt() * across / corner;
        Self {
            focal,
            centre: centre + half - Point::new(0.5, 0.5),
            radial,
            angles: [
                angle(Point::new(lit_half.x, 0.0)),
                angle(Point::new(0.0, lit_half.y)),
            ],
            uncertainty: uncertainty.hypot(misfit),
        }
    }

    /// Its columns of a lens table.
    pub fn values(&self, size: Size) -> [(&'static Quantity, f64); 11] {
        let [k1, k2, k3] = self.radial.map(significant);
        [
            (&quantity::FX, self.focal[0]),
            (&quantity::FY, self.focal[1]),
            (&quantity::CX, self.centre.x),
            (&quantity::CY, self.centre.y),
            (&quantity::K1, k1),
            (&quantity::K2, k2),
            (&quantity::K3, k3),
            (&quantity::HFOV, self.angles[0]),
            (&quantity::VFOV, self.angles[1]),
            (
                &quantity::FOCAL_UNCERTAINTY,
                uncertainty_in_per_cent(self.uncertainty),
            ),
            (&quantity::DISTORTION, 100.0 * self.corner_distortion(size)),
        ]
    }

    /// By what share the corners are drawn out; below 0 for barrel distortion.
    fn corner_distortion(&self, size: Size) -> f64 {
        let distorted =
            (size.width as f64 / self.focal[0]).hypot(size.height as f64 / self.focal[1]) / 2.0;
        let factor = |r: f64| stretch(self.radial, r);
        let ideal = (0..30).fold(distorted, |ideal, _| distorted / factor(ideal));
        factor(ideal) - 1.0
    }
}

/// The factor by which OpenCV's radial terms move a point at this ideal radius outwards.
fn stretch([k1, k2, k3]: [f64; 3], r: f64) -> f64 {
    1.0 + r * r * (k1 + r * r * (k2 + r * r * k3))
}

/// Least squares, in radii that are divided by `reach` so that the powers stay near 1 at any zoom.
fn fit_radial(radii: impl Iterator<Item = (f64, f64)>, reach: f64) -> [f64; 3] {
    let mut information = Matrix3::identity() * 1e-9;
    let mut pull = Vector3::zeros();
    for (distorted, ideal) in radii {
        let r = ideal / reach;
        let powers = Vector3::new(r.powi(3), r.powi(5), r.powi(7));
        information += powers * powers.transpose();
        pull += powers * (distorted - ideal) / reach;
    }
    let terms = information.try_inverse().unwrap_or_default() * pull;
    [
        terms.x / reach.powi(2),
        terms.y / reach.powi(4),
        terms.z / reach.powi(6),
    ]
}

fn significant(value: f64) -> f64 {
    let whole_digits = value.abs().max(0.1).log10().floor() as i32 + 1;
    round(value, (DIGITS - whole_digits).max(0))
}
