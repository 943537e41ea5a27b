//! What was measured at each stop, whether by pictures or by an instrument.

use super::boresight;
use super::intrinsics::Intrinsics;
use super::quantity::{self, Quantity};
use super::solver::{self, Geometry, Refusal, Solution, WideEnd};
use super::sweep::{Method, Sweep};
use crate::base::Result;
use crate::base::number::{round, uncertainty_in_per_cent};
use crate::model::{self, Curve, Raw};
use crate::vision::Point;

/// An aim that is less certain than this share of the picture's width is not reported.
const LOOSEST_AIM: f64 = 0.01;
/// A picture coming down counts for a stop that is within the travel divided by this.
const NEAR_A_STOP: Raw = 64;

/// The magnification at one stop. Uncertainties are shares.
#[derive(Clone, Debug, Default)]
pub struct Measured {
    pub ratio: f64,
    /// `None` for a single reading of an instrument.
    pub uncertainty: Option<f64>,
    /// Where the middle of the first picture has gone, in pixels.
    pub drift: Option<Point>,
    /// The magnification when the zoom arrives from the tele side.
    pub ratio_down: Option<f64>,
    /// Every other quantity that the sweep tried to measure here, in that quantity's own units.
    values: Vec<(&'static Quantity, Option<Estimate>)>,
}

/// A value, and how far it may be off.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub value: f64,
    pub uncertainty: f64,
}

impl From<f64> for Estimate {
    fn from(value: f64) -> Self {
        Self {
            value,
            uncertainty: 0.0,
        }
    }
}

impl Measured {
    /// `None` gives the quantity an empty cell.
    fn set(&mut self, quantity: &'static Quantity, value: Option<impl Into<Estimate>>) {
        self.values.retain(|(other, _)| other.name != quantity.name);
        self.values.push((quantity, value.map(Into::into)));
    }

    /// In the order of the quantities' records.
    pub fn values(&self) -> impl Iterator<Item = (&'static Quantity, Option<Estimate>)> {
        let find = |wanted: &&Quantity| {
            self.values
                .iter()
                .find(|(quantity, _)| quantity.name == wanted.name)
        };
        quantity::ALL.iter().filter_map(find).copied()
    }
}

/// The measurements of a whole sweep.
pub struct Measurements {
    /// By stop.
    pub stops: Vec<Option<Measured>>,
    pub refusal: Option<Refusal>,
    /// What the turned views came to, if there were any.
    pub wide_end: Option<Result<WideEnd>>,
}

impl Sweep {
    /// Quickly, for a table that stands in until the sweep is solved. Each step is measured only once.
    pub(super) fn estimate(&mut self) -> Measurements {
        let mut measurements = self.measure_by_instrument();
        if self.method == Method::Pictures {
            let chain = self.chain();
            for (stop, measured) in self.stops.iter().zip(&mut measurements.stops) {
                let linked = chain
                    .stops
                    .iter()
                    .find(|linked| Some(linked.shot) == stop.up_shot);
                *measured = linked.map(|linked| Measured {
                    ratio: linked.estimate.scale,
                    uncertainty: Some(linked.estimate.uncertainty),
                    drift: Some(linked.estimate.shift),
                    ..Measured::default()
                });
            }
            measurements.refusal = chain.refusal;
        }
        self.allow_for_distance(measurements)
    }

    /// With all the pictures solved together.
    pub(super) fn measure(&mut self) -> Measurements {
        if self.method != Method::Pictures {
            return self.estimate();
        }
        let chain = self.chain();
        let wide_end = self.wide_end();
        let known = wide_end.clone().and_then(Result::ok);
        let solution = solver::solve(
            &mut self.shots,
            chain,
            known.map(|known| known.camera.distortion),
        );
        let mut stops: Vec<Option<Measured>> = (0..self.stops.len())
            .map(|number| self.solved(number, &solution))
            .collect();
        self.add_aim(&mut stops, &solution, known.map(|known| known.camera.focal));
        self.add_slack(&mut stops);
        let refusal = solution.chain.refusal;
        let mut measurements = self.allow_for_distance(Measurements {
            stops,
            refusal,
            wide_end,
        });
        for measured in measurements.stops.iter_mut().flatten() {
            let size = self.shots.size();
            measured.set(&quantity::RATIO_DOWN, measured.ratio_down);
            measured.set(&quantity::WIDTH, size.map(|size| size.width as f64));
            measured.set(&quantity::HEIGHT, size.map(|size| size.height as f64));
        }
        if let Some(known) = known {
            self.add_intrinsics(&mut measurements.stops, &solution, &known);
        }
        measurements
    }

    /// Carries the wide end's focal length to every stop whose aim is known.
    fn add_intrinsics(
        &self,
        stops: &mut [Option<Measured>],
        solution: &Solution,
        wide_end: &WideEnd,
    ) {
        for (stop, measured) in self.stops.iter().zip(stops) {
            let fitted = stop.up_shot.and_then(|shot| solution.pictures.get(&shot));
            let aimed = measured
                .as_mut()
                .filter(|measured| measured.drift.is_some());
            if let (Some(measured), Some(fitted), Some(size)) = (aimed, fitted, self.shots.size()) {
                let uncertainty = wide_end
                    .uncertainty
                    .hypot(measured.uncertainty.unwrap_or(0.0));
                let intrinsics = Intrinsics::new(
                    &wide_end.camera,
                    &fitted.geometry,
                    measured.ratio,
                    size,
                    uncertainty,
                );
                for (quantity, value) in intrinsics.values(size) {
                    measured.set(quantity, Some(value));
                }
            }
        }
    }

    fn measure_by_instrument(&self) -> Measurements {
        let readings = self.readings();
        let measured = |number: usize| {
            let (ratio, uncertainty) = readings.ratio(number)?;
            Some(Measured {
                ratio,
                uncertainty,
                ..Measured::default()
            })
        };
        Measurements {
            stops: (0..self.stops.len()).map(measured).collect(),
            refusal: None,
            wide_end: None,
        }
    }

    fn solved(&self, number: usize, solution: &Solution) -> Option<Measured> {
        let stop = &self.stops[number];
        let shot = stop.up_shot?;
        let up = solution.pictures.get(&shot)?;
        let is_near = |shot: &usize| {
            (self.shots[*shot].position - stop.position()).abs() <= self.travel() / NEAR_A_STOP
        };
        let down = stop
            .down_shot
            .filter(is_near)
            .and_then(|shot| solution.pictures.get(&shot));
        let linked = solution
            .chain
            .stops
            .iter()
            .find(|linked| linked.shot == shot)?;
        // The first picture is what all are measured against.
        let uncertainty = match linked.step {
            Some(_) => up
                .uncertainty
                .max(down.map_or(0.0, |down| down.uncertainty)),
            None => 0.0,
        };
        let mut measured = Measured {
            ratio: up.geometry.growth.exp(),
            uncertainty: Some(uncertainty),
            ratio_down: down.map(|down| down.geometry.growth.exp()),
            ..Measured::default()
        };
        measured.set(
            &quantity::MATCHED,
            linked.step.as_ref().map(|step| 100.0 * step.agreement),
        );
        for later in [
            &quantity::SLACK,
            &quantity::BORESIGHT,
            &quantity::ROLL,
            &quantity::AIM_SHIFT,
        ] {
            measured.set(later, None::<f64>);
        }
        Some(measured)
    }

    /// Adds the drift, the boresight, the roll and the aim's shift, for as far as the scene shows where the lens points.
    /// `focal` is the wide end's focal length from turned views, in distances to the picture's corners.
    fn add_aim(&self, stops: &mut [Option<Measured>], solution: &Solution, focal: Option<f64>) {
        let Some(size) = self.shots.size() else {
            return;
        };
        let in_widths = size.corner() / size.width as f64;
        let from_table = self
            .subject
            .lens
            .measured_view
            .as_ref()
            .map(|view| 0.5 / in_widths / (view.degrees(1.0) / 2.0).to_radians().tan());
        let focal = focal.or(from_table);
        let mut aimed = Vec::new();
        for linked in &solution.chain.stops {
            let runs_one_way = linked.step.as_ref().is_some_and(|step| step.runs_one_way);
            match solution.pictures.get(&linked.shot) {
                Some(fitted)
                    if !runs_one_way && fitted.aim_uncertainty * in_widths <= LOOSEST_AIM =>
                {
                    aimed.push((linked.shot, fitted));
                }
                _ => break,
            }
        }
        let pictures: Vec<Geometry> = aimed.iter().map(|(_, fitted)| fitted.geometry).collect();
        for ((shot, fitted), wander) in aimed.into_iter().zip(boresight::wander(&pictures)) {
            let number = self
                .stops
                .iter()
                .position(|stop| stop.up_shot == Some(shot));
            if let Some(measured) = number.and_then(|number| stops[number].as_mut()) {
                let middle = pictures[0].to_scene(Point::ZERO);
                measured.drift = Some(fitted.geometry.to_picture(middle) * size.corner());
                let boresight = Estimate {
                    value: 100.0 * wander * in_widths,
                    uncertainty: uncertainty_in_per_cent(fitted.aim_uncertainty * in_widths),
                };
                measured.set(&quantity::BORESIGHT, Some(boresight));
                let roll = Estimate {
                    value: (pictures[0].roll - fitted.geometry.roll).to_degrees(),
                    uncertainty: round(fitted.aim_uncertainty.to_degrees(), 2),
                };
                measured.set(&quantity::ROLL, Some(roll));
                let shift = (fitted.geometry.to_scene(Point::ZERO) - middle).length();
                let in_mrad = |focal: f64| Estimate {
                    value: 1000.0 * (shift / focal).atan(),
                    uncertainty: round(1000.0 * fitted.aim_uncertainty / measured.ratio / focal, 2),
                };
                measured.set(&quantity::AIM_SHIFT, focal.map(in_mrad));
            }
        }
    }

    /// The slack is from where the zoom stood, to where going up would give that magnification.
    fn add_slack(&self, stops: &mut [Option<Measured>]) {
        let point = |(stop, measured): (&super::sweep::Stop, &Option<Measured>)| {
            Some(model::ZoomPoint {
                ratio: measured.as_ref()?.ratio,
                position: stop.position(),
            })
        };
        let Some(curve) = Curve::new(self.stops.iter().zip(&*stops).filter_map(point).collect())
        else {
            return;
        };
        for (stop, measured) in self.stops.iter().zip(stops) {
            if let (Some(measured), Some(shot)) = (measured, stop.down_shot)
                && let Some(ratio) = measured
                    .ratio_down
                    .filter(|ratio| *ratio <= curve.last().ratio)
            {
                let slack = curve.position(ratio) - self.shots[shot].position;
                let lowest = curve.position(ratio / (1.0 + measured.uncertainty.unwrap_or(0.0)));
                let uncertainty = (curve.position(ratio) - lowest) as f64;
                measured.set(
                    &quantity::SLACK,
                    Some(Estimate {
                        value: slack as f64,
                        uncertainty,
                    }),
                );
            }
        }
    }

    /// Takes a fixture's bias out, or else adds what the scene's nearness may do to the uncertainty.
    fn allow_for_distance(&self, mut measurements: Measurements) -> Measurements {
        let wide_end = self.stops.first().map_or(0, |stop| stop.position());
        for (stop, measured) in self.stops.iter().zip(&mut measurements.stops) {
            let Some(measured) = measured else { continue };
            let mut more = self.options.nearness_allowance();
            if more > 0.0 {
                measured.set(&quantity::DISTANCE, self.options.distance);
            }
            if stop.position() == wide_end {
                continue;
            }
            if let Some(correction) = &self.options.correction {
                let (bias, uncertainty) = correction.at(stop.position());
                let bias = bias / correction.at(wide_end).0;
                measured.ratio /= bias;
                measured.ratio_down = measured.ratio_down.map(|ratio| ratio / bias);
                more += uncertainty;
            }
            if more > 0.0 {
                measured.uncertainty = Some(measured.uncertainty.unwrap_or(0.0) + more);
            }
        }
        measurements
    }
}
