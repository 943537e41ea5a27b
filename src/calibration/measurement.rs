//! What was measured at each stop, whether by pictures or by an instrument.

use super::intrinsics::Intrinsics;
use super::quantity::{self, Quantity};
use super::solver::{self, Refusal, Solution, WideEnd};
use super::sweep::{Method, NEAR_A_STOP, Sweep};
use crate::base::Result;
use crate::model::{self, Curve, Raw};
use crate::vision::Point;

/// The magnification at one stop. Uncertainties are shares.
#[derive(Clone, Debug, Default)]
pub struct Measured {
    /// The magnification, with the wide end as 1.
    pub ratio: f64,
    /// The uncertainty of `ratio`, as a share. `None` for a single reading of an instrument.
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
    pub(super) fn set(&mut self, quantity: &'static Quantity, value: Option<impl Into<Estimate>>) {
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
#[derive(Default)]
pub struct Measurements {
    /// One entry for each stop of the sweep. `None` where nothing was measured.
    pub stops: Vec<Option<Measured>>,
    /// Why the later stops could not be measured, if any could not.
    pub refusal: Option<Refusal>,
    /// The positions of pictures that fit no others, and so have no row.
    pub left_out: Vec<Raw>,
    /// How far the camera's aim differed between going up and coming down, in pixels at the last stop.
    pub mount_shift: f64,
    /// The focal length and distortion solved from the turned views. `None` if no turned view was taken or asked for.
    pub wide_end: Option<Result<WideEnd>>,
}

impl Sweep {
    /// Measures quickly, for a draft table until the sweep is solved. Each step is measured only once.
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

    /// Measures accurately, by solving all the pictures together.
    pub(super) fn measure(&mut self) -> Measurements {
        if self.method != Method::Pictures {
            return self.estimate();
        }
        // The turned views need the masks of the black bars.
        self.shots.find_masks(self.travel() / NEAR_A_STOP);
        let wide_end = self.wide_end();
        let known = wide_end.clone().and_then(Result::ok);
        let distortion = known.map(|known| known.camera.distortion);
        let solution = self.solve_masked(
            |shots, chain| solver::solve(shots, chain, distortion),
            |solution| &solution.chain,
        );
        let mut stops: Vec<Option<Measured>> = (0..self.stops.len())
            .map(|number| self.solved(number, &solution))
            .collect();
        let mount_shift =
            self.add_aim(&mut stops, &solution, known.map(|known| known.camera.focal));
        self.add_slack(&mut stops);
        let refusal = solution.chain.refusal;
        let mut measurements = self.allow_for_distance(Measurements {
            stops,
            refusal,
            left_out: solution.chain.left_out.clone(),
            mount_shift,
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
            if let (Some(measured), Some(fitted), Some((size, lit))) =
                (aimed, fitted, self.shots.size().zip(self.shots.lit()))
            {
                let uncertainty = wide_end
                    .uncertainty
                    .hypot(measured.uncertainty.unwrap_or(0.0));
                let intrinsics = Intrinsics::new(
                    &wide_end.camera,
                    &fitted.geometry,
                    measured.ratio,
                    size,
                    lit,
                    uncertainty,
                );
                for (quantity, value) in intrinsics.values(lit.size()) {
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
            ..Measurements::default()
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

    /// Adds the slack: the counts from the position coming down to the position that gives the same magnification going up.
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
