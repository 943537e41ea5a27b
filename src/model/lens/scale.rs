//! The zoom scale: positions as ratios, focal lengths and shares of travel, and back.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::field_of_view::{FieldOfView, MeasuredView, narrowed};
use super::focus::{FocusKind, FocusTable};
use super::pchip::Pchip;
use crate::base::number::{self, decimal, round};
use crate::base::{Error, Result};
use crate::model::{Raw, Unit, motor};

/// Bare numbers up to this could be a ratio or a position.
const AMBIGUOUS_UP_TO: f64 = 40.0;
/// If a lens's end is unknown, its travel must still be at least its position range divided by this.
const MIN_SHARE_OF_RANGE: Raw = 5;
/// How far the tele ratio may differ from the maker's nominal ratio, as a share of the nominal ratio.
const NOMINAL_ERROR: f64 = 0.25;
/// The plausible tele ratios of a lens that has no nominal ratio.
const ANY_ZOOM_LENS: RangeInclusive<f64> = 1.5..=100.0;
/// The tolerance for comparing zoom ratios: larger than any rounding error.
const EPSILON: f64 = 1e-9;

/// Digital zoom crops the picture in steps. The full width is this many steps.
const CROP_STEPS: f64 = 256.0;

/// The digital ratio with so many steps cropped away.
pub fn crop_ratio(steps: f64) -> Option<f64> {
    (steps < CROP_STEPS).then(|| CROP_STEPS / (CROP_STEPS - steps))
}

pub fn crop_steps(ratio: f64) -> f64 {
    CROP_STEPS - CROP_STEPS / ratio
}

pub fn could_be_a_ratio(bare_number: f64) -> bool {
    (1.0..=AMBIGUOUS_UP_TO).contains(&bare_number)
}

/// The number in `12deg` or `12°`.
pub fn degrees_in(text: &str) -> Option<f64> {
    Unit::Degrees
        .parse(text)
        .filter(|_| decimal(text).is_none())
}

/// One row of a zoom table.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub struct ZoomPoint {
    pub ratio: f64,
    pub position: Raw,
}

/// Position against the logarithm of the ratio, through every row of a table.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Curve {
    points: Vec<ZoomPoint>,
    spline: Pchip,
}

impl Curve {
    /// `None` unless there are two rows or more, and both columns rise.
    pub fn new(points: Vec<ZoomPoint>) -> Option<Self> {
        let knots: Vec<_> = points
            .iter()
            .map(|point| (point.ratio.ln(), point.position as f64))
            .collect();
        Pchip::new(&knots).map(|spline| Self { points, spline })
    }

    pub fn points(&self) -> &[ZoomPoint] {
        &self.points
    }

    pub fn first(&self) -> ZoomPoint {
        self.points[0]
    }

    pub fn last(&self) -> ZoomPoint {
        self.points[self.points.len() - 1]
    }

    fn row_at(&self, position: Raw) -> Option<ZoomPoint> {
        self.points
            .binary_search_by_key(&position, |point| point.position)
            .ok()
            .map(|at| self.points[at])
    }

    /// Beyond an end, the end's.
    pub fn position(&self, ratio: f64) -> Raw {
        self.spline.at(ratio.ln()).round() as Raw
    }

    /// Beyond an end, the end's.
    pub fn ratio(&self, position: Raw) -> f64 {
        match self.row_at(position) {
            Some(row) => row.ratio,
            None => self.spline.inverse(position as f64).exp(),
        }
    }
}

/// What is known of a zoom lens's travel and magnification.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Lens {
    /// The position at the wide end: 0, unless the model file or a measurement says otherwise.
    pub wide_end: Raw,
    /// The position at the end of optical travel.
    pub optical_end: Raw,
    /// Whether the travel is known to end at `optical_end`, rather than somewhere before.
    pub end_known: bool,
    /// The maker's nominal tele ratio, for a lens that has no table.
    pub tele_ratio: Option<f64>,
    /// Where a calibration found travel to end, on a lens whose manual does not say.
    pub measured_end: Option<Raw>,
    pub optical: Option<Curve>,
    /// Digital ratios, at positions from `optical_end` up.
    pub digital: Option<Curve>,
    /// Counts for each step of `256 - 256 / ratio`, where digital zoom follows that law.
    pub digital_step: Option<Raw>,
    /// The last digital zoom position, for a lens with digital zoom but no digital ratio table.
    pub digital_end: Option<Raw>,
    pub wide_end_mm: Option<f64>,
    pub view: Option<FieldOfView>,
    /// The field of view from a lens table, which replaces the estimate from the manual's angles.
    pub measured_view: Option<MeasuredView>,
    /// The factor of a digital zoom in separate mode, as it was last read. Every angle includes it.
    pub separate_zoom: Option<f64>,
    /// Why a ratio from the optical table may be wrong.
    pub caveat: Option<String>,
    /// What focus positions mean, as the manual suggests. Only the simulator uses this.
    pub focus_kind: Option<FocusKind>,
    /// Whether the camera focuses again after a zoom, even in manual focus.
    pub refocuses: bool,
    /// The focus columns of the lens table in force.
    pub focus: FocusTable,
    /// For a lens with backlash: how many counts a move must travel towards tele before it ends.
    pub run_up: Option<Raw>,
    /// Where the lens table in use came from, or `None` if no table is in use.
    pub measurement: Option<TableOrigin>,
}

/// Where a lens table came from.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct TableOrigin {
    pub file: String,
    /// Whether the table has zoom ratios. False for a table that only tracks the focus.
    pub has_ratios: bool,
    /// The ID of the camera that the table was measured on.
    pub unit: Option<Raw>,
    /// Reasons why the table may not fit this lens, as sentences.
    pub doubts: Vec<String>,
}

impl Lens {
    pub fn last_position(&self) -> Raw {
        match &self.digital {
            Some(curve) => curve.last().position,
            None => self.digital_end.unwrap_or(self.optical_end),
        }
    }

    /// The horizontal view at a ratio, in degrees: as it was measured, or else an estimate.
    pub fn field_of_view(&self, ratio: f64) -> Option<f64> {
        Some(self.cropped(match &self.measured_view {
            Some(measured) => measured.degrees(ratio),
            None => self.view?.degrees(ratio, self.nominal_ratio()?),
        }))
    }

    /// The vertical view at a ratio, in degrees. Only a measured table has it.
    pub fn vertical_view(&self, ratio: f64) -> Option<f64> {
        Some(self.cropped(self.measured_view.as_ref()?.vertical_degrees(ratio)?))
    }

    fn cropped(&self, degrees: f64) -> f64 {
        self.separate_zoom
            .map_or(degrees, |factor| narrowed(degrees, factor))
    }

    /// The inverse of `field_of_view`.
    fn ratio_for_view(&self, degrees: f64) -> Option<f64> {
        let degrees = self
            .separate_zoom
            .map_or(degrees, |factor| narrowed(degrees, factor.recip()));
        match &self.measured_view {
            Some(measured) => Some(measured.ratio(degrees)),
            None => Some(self.view?.ratio(degrees, self.nominal_ratio()?)),
        }
    }

    /// The position of an optical ratio, or of the end that is nearer to it.
    pub fn optical_position(&self, ratio: f64) -> Option<Raw> {
        let optical = self.optical.as_ref()?;
        Some(optical.position(ratio.clamp(optical.first().ratio, optical.last().ratio)))
    }

    /// The least position at which a sound lens ends.
    pub fn least_tele_end(&self) -> Raw {
        if self.end_known {
            return self.optical_end;
        }
        let least = self.optical_end / MIN_SHARE_OF_RANGE;
        // A table that was measured on a jammed lens proves nothing.
        let measured = self.optical.as_ref().map(Curve::last);
        match measured.filter(|last| self.sound_tele_ratios().contains(&last.ratio)) {
            Some(last) if self.measured_end.is_some() => least.min(last.position),
            _ => least,
        }
    }

    /// The furthest from 0 that a lens which no manual describes may start, if it ends at `tele_end`.
    pub fn latest_wide_end(tele_end: Raw) -> Raw {
        tele_end / 4
    }

    /// What a sound lens with no table magnifies by at the tele end.
    pub fn sound_tele_ratios(&self) -> RangeInclusive<f64> {
        match self.tele_ratio {
            Some(nominal) => nominal * (1.0 - NOMINAL_ERROR)..=nominal * (1.0 + NOMINAL_ERROR),
            None => ANY_ZOOM_LENS,
        }
    }

    /// The magnification at the tele end, if anything is known of it.
    pub fn nominal_ratio(&self) -> Option<f64> {
        self.optical
            .as_ref()
            .map(|curve| curve.last().ratio)
            .or(self.tele_ratio)
    }

    /// Whether the table has rows between its ends, and so says something about the curve.
    pub fn has_table(&self) -> bool {
        self.optical
            .as_ref()
            .is_some_and(|curve| curve.points.len() > 2)
    }

    /// The total magnification at `position`, if a table covers it.
    pub fn ratio(&self, position: Raw) -> Option<f64> {
        let optical = self.optical.as_ref()?;
        if position <= self.optical_end {
            // A measured table may start or end a few counts inside the lens's travel.
            let covered =
                optical.first().position - self.slack()..=optical.last().position + self.slack();
            return covered.contains(&position).then(|| optical.ratio(position));
        }
        let digital = self
            .digital_curve()
            .filter(|curve| position <= curve.last().position)?;
        let factor = match (digital.row_at(position), self.digital_step) {
            (None, Some(step)) => crop_ratio((position - self.optical_end) as f64 / step as f64)?,
            _ => digital.ratio(position),
        };
        Some(optical.last().ratio * factor)
    }

    /// How far from an end of travel a table may stop, and still count as reaching it.
    fn slack(&self) -> Raw {
        motor::usual_tolerance(self.optical_end)
    }

    /// Digital ratios multiply the tele end's, so they need a table that reaches it.
    fn digital_curve(&self) -> Option<&Curve> {
        let reaches = self.optical.as_ref()?.last().position + self.slack() >= self.optical_end;
        self.digital.as_ref().filter(|_| reaches)
    }

    /// `show` gives a ratio in the unit that was typed.
    fn position(&self, ratio: f64, typed: &str, show: impl Fn(f64) -> String) -> Result<Raw> {
        let Some(optical) = &self.optical else {
            return Err(Error::input(format!("this lens has no ratio table, so `{typed}` has no position")).hint(
                format!(
                    "Give a position (0x0000 to 0x{:04X}) or a share such as 50%, or measure a table with \
                 `lensctl run zoom-calibration` and pass it as --lens-table",
                    self.last_position()
                ),
            ));
        };
        let wide = optical.first().ratio;
        let tele = optical.last().ratio;
        let digital = self.digital_curve();
        let most = digital.map_or(tele, |curve| tele * curve.last().ratio);
        if is_below(ratio, wide) || is_above(ratio, most) {
            let mut range = format!("This lens goes from {} to {}", show(wide), show(tele));
            if most > tele {
                range += &format!(", and to {} with digital zoom", show(most));
            }
            return Err(Error::input(format!("`{typed}` is out of range")).hint(range));
        }
        Ok(match digital {
            Some(digital) if is_above(ratio, tele) => {
                self.digital_position(digital, ratio.min(most) / tele)
            }
            _ => optical.position(ratio),
        })
    }

    fn digital_position(&self, digital: &Curve, factor: f64) -> Raw {
        let is_row = digital
            .points
            .iter()
            .any(|row| (row.ratio - factor).abs() < EPSILON);
        match self.digital_step {
            Some(step) if !is_row => {
                self.optical_end + step * (crop_steps(factor) + EPSILON) as Raw
            }
            _ => digital.position(factor),
        }
    }

    fn position_for_view(&self, degrees: f64, typed: &str) -> Result<Raw> {
        let Some(ratio) = self.ratio_for_view(degrees) else {
            return Err(Error::input("this lens's manual gives no field of view").hint(
                "Give a ratio, a position or a share such as 50%, or measure the angles with `lensctl run zoom-calibration turn=hand`",
            ));
        };
        // Outside these the tangent turns round, and names a ratio that the lens has.
        let ratio = if 0.0 < degrees && degrees < 180.0 {
            ratio
        } else {
            0.0
        };
        let show =
            |ratio| Unit::Degrees.show(printed(self.field_of_view(ratio).unwrap_or_default()));
        // An end as it is printed still names that end.
        let ends = self
            .optical
            .iter()
            .flat_map(|curve| [curve.first().ratio, curve.last().ratio]);
        let mut named_ends =
            ends.filter(|end| self.field_of_view(*end).map(printed) == Some(degrees));
        let position = self.position(round(ratio, 9), typed, show);
        position.or_else(|error| {
            named_ends
                .next()
                .and_then(|end| self.optical_position(end))
                .ok_or(error)
        })
    }

    /// Reads `10x`, `47mm`, `12deg`, `50%` or a count, in lower case.
    pub fn parse(&self, text: &str) -> Result<Raw> {
        let text = match text {
            "min" => "0%",
            "max" => "100%",
            other => other,
        };
        if let Some(count) = decimal(text) {
            if could_be_a_ratio(count) {
                return Err(Error::input(format!("`{text}` is ambiguous")).hint(format!(
                    "Write {text}x for a ratio, or 0x{:04X} for a position",
                    count as Raw
                )));
            }
            return number::whole(text);
        }
        if let Some(share) = Unit::Percent.parse(text) {
            if !(0.0..=100.0).contains(&share) {
                return Err(Error::input(format!("`{text}` is out of range"))
                    .hint("Use 0% to 100% of optical travel"));
            }
            let end = self.measured_end.unwrap_or(self.optical_end);
            let travel = (end - self.wide_end) as f64;
            return Ok(self.wide_end + (travel * share / 100.0).round() as Raw);
        }
        if let Some(digits) = text.strip_suffix("mm")
            && let Some(length) = decimal(digits.trim_end())
        {
            let Some(wide) = self.wide_end_mm else {
                return Err(Error::input("this lens's manual gives no focal length")
                    .hint("Give a ratio, a position or a share such as 50%"));
            };
            let show = |ratio| format!("{}mm", round(ratio * wide, 1));
            return self.position(round(length / wide, 9), text, show);
        }
        if let Some(degrees) = degrees_in(text) {
            return self.position_for_view(degrees, text);
        }
        let Some(ratio) = Unit::Ratio.parse(text) else {
            let forms = "a ratio (10x), a focal length (47mm), a field of view (12deg), a share (50%) or a position (0x38B3)";
            return Err(
                Error::input(format!("`{text}` is not a zoom")).hint(format!("Give {forms}"))
            );
        };
        self.position(ratio, text, |ratio| Unit::Ratio.show(printed(ratio)))
    }

    /// What a user should know before trusting the ratio at `position`.
    pub fn doubt(&self, position: Raw) -> Option<Cow<'static, str>> {
        let curve = if position > self.optical_end {
            &self.digital
        } else {
            &self.optical
        };
        let follows_a_law = position > self.optical_end && self.digital_step.is_some();
        if self.optical.is_some()
            && let Some(curve) = curve
            && curve.points.len() == 2
            && curve.row_at(position).is_none()
            && !follows_a_law
        {
            return Some(
                "this ratio is an estimate, since the lens's table has only its end points".into(),
            );
        }
        let caveat = self.caveat.as_ref().filter(|_| position > 0)?;
        Some(caveat.clone().into())
    }
}

/// An end as it is printed, to three figures, still names that end.
fn is_below(ratio: f64, end: f64) -> bool {
    ratio < end.min(printed(end)) - EPSILON
}

fn is_above(ratio: f64, end: f64) -> bool {
    ratio > end.max(printed(end)) + EPSILON
}

/// A ratio to three figures, which is about what a lens repeats to.
pub fn printed(ratio: f64) -> f64 {
    let decimals = match ratio {
        ..10.0 => 2,
        10.0..100.0 => 1,
        _ => 0,
    };
    round(ratio, decimals)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::catalog;

    #[test]
    fn a_row_that_is_left_out_is_predicted_within_two_and_a_half_per_cent() {
        for model in ["mlc220", "eh4300-x12", "eh4300-x10", "fcb-ex20d"] {
            let points = catalog::load(model).unwrap().lens.optical.unwrap().points;
            for at in 1..points.len() - 1 {
                let mut others = points.clone();
                let row = others.remove(at);
                let predicted = Curve::new(others).unwrap().ratio(row.position);
                assert!(
                    (predicted / row.ratio - 1.0).abs() < 0.025,
                    "{model} {row:?}: {predicted}"
                );
            }
        }
    }

    #[test]
    fn ratios_rise_with_position_and_lead_back_to_it() {
        let lens = catalog::load("mlc220").unwrap().lens;
        let ratios: Vec<f64> = (0..=0x4000)
            .map(|position| lens.ratio(position).unwrap())
            .collect();
        assert!(ratios.is_sorted_by(|a, b| a < b));
        assert!(
            ratios.iter().zip(0..).all(|(ratio, position)| lens
                .position(*ratio, "", |_| String::new())
                == Ok(position))
        );
    }
}
