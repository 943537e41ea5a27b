//! Where a lens points as it zooms: the drift, the boresight, the roll and the aim's shift.
//!
//! A lens whose axis is merely off the picture's middle zooms about one fixed point, and is sound.
//! So the point that stays most nearly fixed is found first, and only its movement counts as boresight.

use super::measurement::{Estimate, Measured};
use super::quantity;
use super::solver::{Fitted, Solution};
use super::sweep::{Stop, Sweep};
use crate::base::number::{round, uncertainty_in_per_cent};
use crate::vision::Point;

/// How many iterations `fixed_point` runs.
const ITERATIONS: usize = 4;
/// An aim that is less certain than this share of the picture's width is not reported.
const MAX_AIM_UNCERTAINTY: f64 = 0.01;

impl Sweep {
    /// Measures the aim for as far as the scene shows it, and returns how many pixels the mount moved at the last such stop.
    /// `focal` is the wide end's focal length from turned views, in distances to the picture's corners.
    pub(super) fn add_aim(
        &self,
        stops: &mut [Option<Measured>],
        solution: &Solution,
        focal: Option<f64>,
    ) -> f64 {
        let Some(size) = self.shots.size() else {
            return 0.0;
        };
        let in_widths = size.corner() / size.width as f64;
        let view = self.subject.lens.measured_view.as_ref();
        let focal = focal
            .or(view.map(|view| 0.5 / in_widths / (view.degrees(1.0) / 2.0).to_radians().tan()));
        let (shots, pictures): (Vec<usize>, Vec<&Fitted>) =
            aimed(solution, MAX_AIM_UNCERTAINTY / in_widths).unzip();
        let Some(first) = pictures.first() else {
            return 0.0;
        };
        let fixed = fixed_point(first, &pictures);
        let mount = self
            .stops
            .iter()
            .filter_map(|stop| mount_shift(stop, solution, fixed))
            .fold(0.0, f64::max);
        let middle = first.geometry.to_scene(Point::ZERO);
        let mut last_ratio = 1.0;
        for (shot, fitted) in shots.into_iter().zip(&pictures) {
            let number = self
                .stops
                .iter()
                .position(|stop| stop.up_shot == Some(shot));
            let Some(measured) = number.and_then(|number| stops[number].as_mut()) else {
                continue;
            };
            last_ratio = measured.ratio;
            let uncertainty = fitted.aim_uncertainty + mount * last_ratio;
            measured.drift = Some(fitted.geometry.to_picture(middle) * size.corner());
            let boresight = Estimate {
                value: 100.0 * moved(first, fitted, fixed).length() * in_widths,
                uncertainty: uncertainty_in_per_cent(uncertainty * in_widths),
            };
            let roll = Estimate {
                value: (first.geometry.roll - fitted.geometry.roll).to_degrees(),
                uncertainty: round(fitted.aim_uncertainty.to_degrees(), 2),
            };
            let shift = (fitted.geometry.to_scene(Point::ZERO) - middle).length();
            let in_mrad = |focal: f64| Estimate {
                value: 1000.0 * (shift / focal).atan(),
                uncertainty: round(1000.0 * uncertainty / last_ratio / focal, 2),
            };
            measured.set(&quantity::BORESIGHT, Some(boresight));
            measured.set(&quantity::ROLL, Some(roll));
            measured.set(&quantity::AIM_SHIFT, focal.map(in_mrad));
        }
        mount * last_ratio * size.corner()
    }
}

/// The stops from the wide end on, for as long as their aim is known to within `loosest`.
fn aimed(solution: &Solution, loosest: f64) -> impl Iterator<Item = (usize, &Fitted)> {
    solution.chain.stops.iter().map_while(move |linked| {
        let runs_one_way = linked.step.as_ref().is_some_and(|step| step.runs_one_way);
        let fitted = solution.pictures.get(&linked.shot)?;
        (!runs_one_way && fitted.aim_uncertainty <= loosest).then_some((linked.shot, fitted))
    })
}

/// How far the camera turned between a stop's two pictures, in half-diagonals of the wide picture. `None` if noise
/// explains the shift.
fn mount_shift(stop: &Stop, solution: &Solution, fixed: Point) -> Option<f64> {
    let [up, down] = [stop.up_shot?, stop.down_shot?].map(|shot| solution.pictures.get(&shot));
    let (up, down) = (up?, down?);
    let shift = (down.geometry.to_scene(fixed) - up.geometry.to_scene(fixed)).length();
    let chance = up.aim_uncertainty.max(down.aim_uncertainty) / up.geometry.growth.exp();
    (shift > chance).then_some(shift)
}

/// How far a point of the first picture has moved in another.
fn moved(first: &Fitted, other: &Fitted, point: Point) -> Point {
    other.geometry.to_picture(first.geometry.to_scene(point)) - point
}

/// The point that moves least over all the pictures.
fn fixed_point(first: &Fitted, pictures: &[&Fitted]) -> Point {
    let mut fixed = Point::ZERO;
    for _ in 0..ITERATIONS {
        let mut pull = Point::ZERO;
        let mut weight = 1e-9;
        for picture in pictures {
            let gain = picture.geometry.growth.exp() - 1.0;
            pull = pull + moved(first, picture, fixed) * gain;
            weight += gain * gain;
        }
        fixed = fixed - pull * weight.recip();
    }
    fixed
}
