//! Judges a lens by what was measured, and blames it only for what that proves.

use super::measurement::{Estimate, Measured, Measurements};
use super::quantity;
use super::rows::TableRow;
use super::solver::WideEnd;
use super::sweep::{Method, Stop, Sweep};
use crate::base::number::{round, uncertainty_in_per_cent};
use crate::base::{Check, CheckResult, Error, Limits};
use crate::model::{Curve, Lens, Raw, ZoomPoint};

/// A capture's stop is at an end of the lens if it is within this many counts. For a row of the table, a quarter of this applies.
const NEAR: Raw = 64;
/// The user gets a note if more than this share of the picture moves.
const NOTABLE_MOVEMENT: f64 = 0.3;
/// The user gets a note if the mount shifts by more than this many pixels.
const NOTABLE_SHIFT: f64 = 3.0;

/// The result of a sweep.
pub struct Calibration {
    pub rows: Vec<TableRow>,
    pub notes: Vec<String>,
    /// Whether the table covers the lens's whole travel.
    pub is_complete: bool,
    /// What was not judged. If set, the lens does not pass even when every check passes.
    pub gap: Option<&'static str>,
    /// A problem with the measurement, not the lens, that prevents a pass.
    pub doubt: Option<Error>,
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
        let is_whole = !is_refused && !is_partial && measurements.left_out.is_empty();
        let mut calibration = Calibration {
            rows: Vec::new(),
            notes: self.notes(is_partial),
            is_complete: is_whole,
            gap: match (is_whole, &self.subject.model) {
                (false, _) => Some("the lens was not judged as a whole"),
                (true, None) => Some("the lens was not judged, since its model is unknown"),
                (true, Some(_)) => None,
            },
            doubt: (measurements.refusal).map(|refusal| self.explain(refusal, last_ratio)),
        };
        calibration
            .notes
            .extend(self.notes_on_pictures(&measurements));
        if let Some(position) = measurements.left_out.first() {
            let error = Error::scene(format!(
                "the picture at position {position} fits none of the others, so its row is left out"
            ));
            calibration.doubt.get_or_insert(
                error.hint("Something may have passed in front of the camera. Measure again"),
            );
        }
        match &measurements.wide_end {
            Some(Ok(wide_end)) => calibration
                .notes
                .extend(notes_on_turns(wide_end, &measurements)),
            Some(Err(refusal)) => drop(calibration.doubt.get_or_insert(refusal.clone())),
            None => {}
        }
        let too_uncertain = self.check_uncertainty(&measurements);
        let mut before = None;
        for (number, mut row) in self.rows(&measurements) {
            let measured = measurements.stops[number].as_ref();
            let is_tele_end = number + 1 == self.stops.len() && calibration.is_complete;
            row.checks = self.checks_at(&self.stops[number], measured, before, is_tele_end);
            let worst = row.checks.iter().map(|check| check.result).max();
            row.columns
                .insert("result".to_owned(), worst.map(CheckResult::name).into());
            before = measured.filter(|_| row.is_listed).or(before);
            calibration.rows.push(row);
        }
        calibration.is_complete &= keep_rising(&mut calibration.rows);
        // One check that has clearly failed is a verdict, whatever else is in doubt.
        let checks = || calibration.rows.iter().flat_map(|row| &row.checks);
        if calibration.doubt.is_none() && !checks().any(Check::has_failed) {
            // A limit that no stop could be compared with must not pass unseen.
            let has_slack = calibration.rows.iter().any(|row| {
                row.later_columns
                    .get(quantity::SLACK.name)
                    .is_some_and(|cell| !cell.is_null())
            });
            let no_slack =
                Check::unmeasured("no picture was taken coming down, so the slack is unknown");
            let lacks_slack = self.options.limit(&quantity::SLACK).is_some() && !has_slack;
            let undecided = checks()
                .find(|check| !check.has_passed())
                .or(lacks_slack.then_some(&no_slack));
            calibration.doubt = too_uncertain.or_else(|| Some(cannot_tell(&undecided?.describe())));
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
            first.position() <= manual.wide_end + NEAR
                && last.position() >= manual.optical_end - NEAR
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
            notes.push("the magnification is uneven, and the run cannot add more stops, so ratios between the rows may be inaccurate".to_owned());
        }
        if self.left_out > 0 {
            notes.push(format!(
                "{} stops were left out, since a run can take pictures at only {} stops",
                self.left_out,
                self.planned.len()
            ));
        }
        if is_partial {
            notes.push("the stops do not cover the lens's whole travel, so it is not passed, and the ratios are relative to the first stop".to_owned());
        }
        if self.subject.model.is_none() {
            notes.push(
                "the capture names no model, so the ratios are not judged; add --model".to_owned(),
            );
        }
        notes
    }

    fn notes_on_pictures(&self, measurements: &Measurements) -> Vec<String> {
        let mut notes = Vec::new();
        if let Some((size, lit)) = self
            .shots
            .size()
            .zip(self.shots.lit())
            .filter(|(size, lit)| lit.size() != *size)
        {
            notes.push(format!("the {size} picture has black bars; any angles are those of its lit area, which is {}", lit.size()));
        }
        if self.shots.moving_share() > NOTABLE_MOVEMENT {
            notes.push(format!(
                "up to {:.0}% of the picture moves by itself, and was left out",
                100.0 * self.shots.moving_share()
            ));
        }
        if measurements.mount_shift > NOTABLE_SHIFT {
            notes.push(format!(
                "the aim differs between going up and coming down, as it does when the mount sags or sways; at the tele end, the drift, the boresight, cx and cy may be {:.0} px off",
                measurements.mount_shift
            ));
        }
        notes
    }

    /// No lens passes on a measurement that is less certain than the tolerance.
    fn check_uncertainty(&self, measurements: &Measurements) -> Option<Error> {
        let uncertainties = measurements
            .stops
            .iter()
            .flatten()
            .filter_map(|measured| measured.uncertainty);
        let worst = uncertainty_in_per_cent(uncertainties.fold(0.0, f64::max));
        let tolerance = self.options.ratio_tolerance();
        if worst <= tolerance || self.subject.model.is_none() {
            return None;
        }
        let reason =
            format!("the uncertainty is {worst}%, and ratio_tolerance is only {tolerance}%");
        if self.method == Method::Pictures || self.options.nearness_allowance() > 0.0 {
            return Some(cannot_tell(&reason));
        }
        let error = Error::instrument(format!(
            "the instrument is too noisy to judge the lens: {reason}"
        ));
        Some(error.hint("Use a larger target or a steadier instrument"))
    }

    /// `before` is the last listed stop.
    fn checks_at(
        &self,
        stop: &Stop,
        measured: Option<&Measured>,
        before: Option<&Measured>,
        is_tele_end: bool,
    ) -> Vec<Check> {
        let mut checks = Vec::new();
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
            let limits = Limits::either_way(self.options.tolerance() as f64);
            checks.push(Check::within(
                format!("error at {place}"),
                worst as f64,
                limits,
            ));
        }
        let (Some(measured), Some(before)) = (measured, before) else {
            return checks;
        };
        for (quantity, estimate) in measured.values() {
            let (Some(limit), Some(option)) = (self.options.limit(quantity), quantity.limit) else {
                continue;
            };
            checks.extend(match estimate {
                Some(Estimate { value, uncertainty }) => {
                    let (name, value) = (
                        format!("{} at {place}", quantity.name),
                        round(value, quantity.decimals),
                    );
                    Some(Check::uncertain(
                        name,
                        value,
                        uncertainty,
                        Limits::either_way(limit),
                    ))
                }
                None => option
                    .if_unmeasured
                    .map(|why| Check::unmeasured(format!("{why} at {place}"))),
            });
        }
        if !stop.is_listed || self.subject.model.is_none() {
            return checks;
        }
        let uncertainty = measured.uncertainty.unwrap_or(0.0);
        let own_doubt = (uncertainty - self.options.nearness_allowance()).max(0.0);
        let rises = measured.ratio * (1.0 + 2.0 * own_doubt) > before.ratio;
        checks.push(Check::that(
            format!("magnification rises at {place}"),
            rises,
        ));
        match self.ratio_error(stop, measured) {
            Some(error) if self.is_at_a_row(stop) => {
                let name = format!("ratio_error at {place}");
                let limits = Limits::either_way(self.options.ratio_tolerance());
                checks.push(Check::uncertain(
                    name,
                    error,
                    uncertainty_in_per_cent(uncertainty),
                    limits,
                ));
            }
            // With no table to go by, a maker's round figure still shows a lens that hardly zooms.
            None if is_tele_end => {
                let sound = self.subject.manual.sound_tele_ratios();
                let name = "magnification at the tele end";
                checks.push(Check::within(
                    name,
                    round(measured.ratio, 2),
                    Limits::between(*sound.start(), *sound.end()),
                ));
            }
            _ => {}
        }
        checks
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
    let has_failed = (rows.iter().flat_map(|row| &row.checks)).any(Check::has_failed);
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
    if measurements.stops.iter().flatten().any(|measured| {
        measured
            .values()
            .all(|(quantity, _)| quantity.name != quantity::FX.name)
    }) {
        notes.push("some rows have no camera matrix, since the scene does not show where the lens points there".to_owned());
    }
    notes
}

fn cannot_tell(reason: &str) -> Error {
    Error::scene(format!(
        "the measurement cannot tell whether the lens is good: {reason}"
    ))
    .hint("Measure again on a scene that is further away or has more detail, or with a correction")
}
