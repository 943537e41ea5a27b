//! Judges a lens by what was measured, and blames it only for what that proves.

use super::measurement::{Measured, Measurements};
use super::rows::TableRow;
use super::solver::WideEnd;
use super::sweep::{Method, Stop, Sweep};
use crate::base::number::{round, uncertainty_in_per_cent};
use crate::base::{Check, Error};
use crate::model::{Curve, Lens, Raw, ZoomPoint};

/// A stop in a capture that is this near a row of the table, or an end of the lens, is at it.
const NEAR: Raw = 64;

/// The result of a sweep.
pub struct Calibration {
    pub rows: Vec<TableRow>,
    /// Those that belong to no row.
    pub checks: Vec<Check>,
    pub notes: Vec<String>,
    /// Whether the table covers the lens's whole travel.
    pub is_complete: bool,
    /// Whether the checks are of the whole lens, so that passing them means something.
    pub is_judged: bool,
    /// Why the lens cannot be passed, although that is not its fault.
    pub doubt: Option<Error>,
}

/// What the checks of one stop come to.
#[derive(Default)]
struct Findings {
    checks: Vec<Check>,
    /// A value that is outside its limit by less than its uncertainty.
    undecided: Option<String>,
}

impl Findings {
    /// A value passes within its limit, and fails only if it is outside by more than it may be off.
    fn judge(&mut self, name: String, value: f64, uncertainty: f64, limit: f64) {
        if value.abs() > limit && value.abs() - uncertainty <= limit {
            self.undecided = Some(format!(
                "{name} is {value} ± {uncertainty}, against a limit of {limit}"
            ));
        } else {
            self.checks.push(Check::within(name, value, -limit, limit));
        }
    }

    fn result(&self) -> Option<&'static str> {
        if self.checks.iter().any(|check| !check.passed) {
            Some("FAIL")
        } else if self.undecided.is_some() {
            Some("unknown")
        } else {
            (!self.checks.is_empty()).then_some("pass")
        }
    }
}

impl Sweep {
    /// Solves the sweep and judges the lens.
    pub fn finish(&mut self) -> Calibration {
        let measurements = self.measure();
        let last_ratio = measurements
            .stops
            .iter()
            .flatten()
            .last()
            .map(|last| last.ratio);
        let is_refused = measurements.refusal.is_some();
        let is_partial = !is_refused && !self.covers_the_travel();
        let is_whole = !is_refused && !is_partial;
        let mut calibration = Calibration {
            rows: Vec::new(),
            checks: Vec::new(),
            notes: self.notes(is_partial),
            is_complete: is_whole,
            is_judged: is_whole && self.subject.model.is_some(),
            doubt: (measurements.refusal).map(|refusal| self.explain(refusal, last_ratio)),
        };
        match &measurements.wide_end {
            Some(Ok(wide_end)) => calibration
                .notes
                .extend(notes_on_turns(wide_end, &measurements)),
            Some(Err(refusal)) => drop(calibration.doubt.get_or_insert(refusal.clone())),
            None => {}
        }
        let mut undecided = self.check_uncertainty(&measurements, &mut calibration.checks);
        let mut before = None;
        for (number, mut row) in self.rows(&measurements) {
            let measured = measurements.stops[number].as_ref();
            let is_tele_end = number + 1 == self.stops.len() && calibration.is_complete;
            let findings = self.findings(&self.stops[number], measured, before, is_tele_end);
            row.columns
                .insert("result".to_owned(), findings.result().into());
            row.checks = findings.checks;
            undecided = undecided.or(findings.undecided);
            before = measured.filter(|_| row.is_listed).or(before);
            calibration.rows.push(row);
        }
        calibration.is_complete &= keep_rising(&mut calibration.rows);
        // One check that has clearly failed is a verdict, whatever else is in doubt.
        let mut checks =
            (calibration.rows.iter().flat_map(|row| &row.checks)).chain(&calibration.checks);
        if let Some(reason) = undecided.filter(|_| checks.all(|check| check.passed)) {
            calibration.doubt.get_or_insert(cannot_tell(&reason));
        }
        calibration
    }

    /// A script may leave stops of its plan out, and a capture may hold any part of the travel.
    fn covers_the_travel(&self) -> bool {
        let is_measured = |stop: &&Stop| match self.method {
            Method::Positions => true,
            Method::Pictures => stop.up_shot.is_some(),
            Method::Instrument | Method::Operator => !stop.sizes.is_empty(),
        };
        let stops: Vec<&Stop> = self.stops.iter().filter(is_measured).collect();
        let [first, .., last] = stops[..] else {
            return false;
        };
        let manual = &self.subject.manual;
        if !self.planned.is_empty() {
            let was_visited =
                |position: Raw| stops.iter().any(|stop| stop.target == Some(position));
            self.planned.iter().all(|stop| was_visited(stop.position))
        } else if manual.end_known {
            first.position() <= NEAR && last.position() >= manual.optical_end - NEAR
        } else {
            first.position() <= Lens::latest_wide_end(last.position())
        }
    }

    fn notes(&self, is_partial: bool) -> Vec<String> {
        let mut notes = Vec::new();
        if self.method == Method::Positions {
            let lack = if self.subject.lens.has_table() {
                "only the positions were checked"
            } else {
                "this lens has no ratio table"
            };
            notes.push(format!("{lack}; add --video SOURCE, --measure COMMAND or ask=true to measure the true ratios"));
            return notes;
        }
        let readings = self.readings();
        if let Some(noise) = readings.noise().filter(|noise| *noise > 0.0) {
            notes.push(format!(
                "the instrument's readings spread by {}% (one standard deviation), so each stop was read up to {} times",
                round(100.0 * noise, 2),
                readings.0.iter().map(|sizes| sizes.len()).max().unwrap_or(0)
            ));
        }
        notes.push(self.options.assumption());
        if self.is_too_coarse {
            notes.push("the magnification is too uneven to be sure of between the rows, with as many stops as a run may add".to_owned());
        }
        if self.left_out > 0 {
            notes.push(format!(
                "{} stops were left out, since a run has room for the pictures of {}",
                self.left_out,
                self.planned.len()
            ));
        }
        if is_partial {
            notes.push("the stops do not cover the lens's whole travel, so it is not passed, and the ratios are against the first of them".to_owned());
        }
        if self.subject.model.is_none() {
            notes.push(
                "the capture names no model, so the ratios are not judged; add --model".to_owned(),
            );
        }
        notes
    }

    /// No lens passes on a measurement that is less certain than the tolerance. Returns the reason, unless that is a check.
    fn check_uncertainty(
        &self,
        measurements: &Measurements,
        checks: &mut Vec<Check>,
    ) -> Option<String> {
        let uncertainties = measurements
            .stops
            .iter()
            .flatten()
            .filter_map(|measured| measured.uncertainty);
        let worst = uncertainty_in_per_cent(uncertainties.fold(0.0, f64::max));
        let tolerance = self.options.ratio_tolerance;
        if worst <= tolerance || self.subject.model.is_none() {
            return None;
        }
        if self.method == Method::Pictures || self.options.nearness_allowance() > 0.0 {
            return Some(format!(
                "the uncertainty is {worst}%, and ratio_tolerance only {tolerance}%"
            ));
        }
        let name = "the instrument is too noisy to judge the lens: uncertainty";
        checks.push(Check::within(name, worst, 0.0, tolerance));
        None
    }

    /// `before` is the last listed stop.
    fn findings(
        &self,
        stop: &Stop,
        measured: Option<&Measured>,
        before: Option<&Measured>,
        is_tele_end: bool,
    ) -> Findings {
        let mut findings = Findings::default();
        let place = self.place_of(stop);
        if let Some(target) = stop.target.filter(|_| stop.is_listed) {
            let errors = stop
                .up
                .iter()
                .chain(&stop.down)
                .map(|position| position - target);
            let worst = errors
                .max_by_key(|error| (error.abs(), *error))
                .unwrap_or(0);
            findings.judge(
                format!("error at {place}"),
                worst as f64,
                0.0,
                self.options.tolerance as f64,
            );
        }
        let (Some(measured), Some(before)) = (measured, before) else {
            return findings;
        };
        if let Some(limit) = self.options.boresight_tolerance {
            match measured.boresight {
                Some((wander, uncertainty)) => {
                    let name = format!("boresight at {place}");
                    findings.judge(
                        name,
                        round(100.0 * wander, 2),
                        uncertainty_in_per_cent(uncertainty),
                        limit,
                    );
                }
                None => {
                    findings.undecided = Some(format!(
                        "the scene does not show where the lens points at {place}"
                    ))
                }
            }
        }
        if !stop.is_listed || self.subject.model.is_none() {
            return findings;
        }
        let uncertainty = measured.uncertainty.unwrap_or(0.0);
        let own_doubt = (uncertainty - self.options.nearness_allowance()).max(0.0);
        let rises = measured.ratio * (1.0 + 2.0 * own_doubt) > before.ratio;
        findings.checks.push(Check::that(
            format!("magnification rises at {place}"),
            rises,
        ));
        match self.ratio_error(stop, measured) {
            Some(error) if self.is_at_a_row(stop) => {
                let name = format!("ratio_error at {place}");
                findings.judge(
                    name,
                    error,
                    uncertainty_in_per_cent(uncertainty),
                    self.options.ratio_tolerance,
                );
            }
            // With no table to go by, a maker's round figure still shows a lens that hardly zooms.
            None if is_tele_end => {
                let sound = self.subject.manual.sound_tele_ratios();
                let name = "magnification at the tele end";
                findings.checks.push(Check::within(
                    name,
                    round(measured.ratio, 2),
                    *sound.start(),
                    *sound.end(),
                ));
            }
            _ => {}
        }
        findings
    }

    /// Between its rows a table promises nothing, so a capture is judged there only if it has no others.
    fn is_at_a_row(&self, stop: &Stop) -> bool {
        let rows = self
            .subject
            .lens
            .optical
            .as_ref()
            .map_or(&[][..], Curve::points);
        let is_near = |stop: &Stop| {
            rows.iter()
                .any(|row| (row.position - stop.position()).abs() <= NEAR / 4)
        };
        let on_rows = || self.stops.iter().filter(|stop| is_near(stop)).count();
        stop.target.is_some() || is_near(stop) || 2 * on_rows() < rows.len()
    }

    fn place_of(&self, stop: &Stop) -> String {
        match stop
            .table_ratio
            .or_else(|| self.expected_ratio(stop.position()))
        {
            Some(ratio) => format!("{}x", round(ratio, 2)),
            None => format!(
                "position {}",
                stop.target.unwrap_or_else(|| stop.position())
            ),
        }
    }
}

/// Leaves out of the lens table the rows that only noise keeps from rising. Says whether the rest rises, as a table must.
fn keep_rising(rows: &mut [TableRow]) -> bool {
    let has_failed = (rows.iter().flat_map(|row| &row.checks)).any(|check| !check.passed);
    let mut before: Option<ZoomPoint> = None;
    for row in rows {
        let Some(point) = row.point else { continue };
        if before
            .is_none_or(|before| point.position > before.position && point.ratio > before.ratio)
        {
            before = Some(point);
        } else if has_failed {
            return false;
        } else {
            row.is_saved = false;
        }
    }
    true
}

fn notes_on_turns(wide_end: &WideEnd, measurements: &Measurements) -> Vec<String> {
    let mut notes = Vec::new();
    if wide_end.assumes_square_pixels {
        notes.push(
            "the pixels are assumed to be square, since the turns do not show their shape"
                .to_owned(),
        );
    }
    if wide_end.unused > 0 {
        notes.push(format!(
            "{} of the turned views were left out, since they match no other or repeat one",
            wide_end.unused
        ));
    }
    if measurements
        .stops
        .iter()
        .flatten()
        .any(|measured| measured.intrinsics.is_none())
    {
        notes.push("some rows have no camera matrix, since the scene does not show where the lens points there".to_owned());
    }
    notes
}

fn cannot_tell(reason: &str) -> Error {
    Error::check(format!(
        "the measurement cannot tell whether the lens is good: {reason}"
    ))
    .hint("Measure again on a scene that is further away or has more detail, or with a correction")
}
