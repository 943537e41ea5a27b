//! The field of view, as it was measured or from a manual's few figures; and the focus for a distance.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::pchip::Pchip;

/// The horizontal field of view as a function of the zoom ratio.
///
/// Through a perfect lens the tangent of half the view falls with the ratio. Makers' angles include
/// distortion and do not quite, so the ratio is raised to the power that meets both of their ends.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct FieldOfView {
    wide_tangent: f64,
    power: f64,
}

fn half_tangent(degrees: f64) -> f64 {
    (degrees / 2.0).to_radians().tan()
}

/// The angle of view that is left when the picture is magnified by a further factor.
pub fn narrowed(degrees: f64, factor: f64) -> f64 {
    2.0 * (half_tangent(degrees) / factor).atan().to_degrees()
}

impl FieldOfView {
    /// `None` unless the view narrows from `wide` to `tele` degrees, over more than 1x.
    pub fn new(wide: f64, tele: f64, tele_ratio: f64) -> Option<Self> {
        let is_sound = 0.0 < tele && tele < wide && wide < 180.0 && tele_ratio > 1.0;
        let wide_tangent = half_tangent(wide);
        let power = (wide_tangent / half_tangent(tele)).ln() / tele_ratio.ln();
        is_sound.then_some(Self {
            wide_tangent,
            power,
        })
    }

    /// Past `optical_end`, a ratio, the picture is only cropped.
    pub fn degrees(self, ratio: f64, optical_end: f64) -> f64 {
        let optical = ratio.min(optical_end);
        let tangent = self.wide_tangent / optical.powf(self.power) / (ratio / optical);
        2.0 * tangent.atan().to_degrees()
    }

    pub fn ratio(self, degrees: f64, optical_end: f64) -> f64 {
        let narrowing = self.wide_tangent / half_tangent(degrees);
        let optical = narrowing.powf(self.power.recip());
        if optical <= optical_end {
            return optical;
        }
        optical_end * narrowing / optical_end.powf(self.power)
    }
}

/// One angle of view as a lens table has it: how far the view has narrowed, against the ratio, both as logarithms.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct MeasuredAngle(Pchip);

impl MeasuredAngle {
    /// From ratios with their angles. `None` unless the view narrows from each to the next.
    pub fn new(rows: impl Iterator<Item = (f64, f64)>) -> Option<Self> {
        let knot = |(ratio, degrees): (f64, f64)| {
            (degrees < 180.0).then(|| (ratio.ln(), -half_tangent(degrees).ln()))
        };
        Pchip::new(&rows.map(knot).collect::<Option<Vec<_>>>()?).map(Self)
    }

    /// Beyond the table's ratios, the picture is only cropped.
    fn degrees(&self, ratio: f64, table: &RangeInclusive<f64>) -> f64 {
        let optical = ratio.clamp(*table.start(), *table.end());
        let tangent = (-self.0.at(optical.ln())).exp() * optical / ratio;
        2.0 * tangent.atan().to_degrees()
    }

    fn ratio(&self, degrees: f64) -> f64 {
        let narrowing = -half_tangent(degrees).ln();
        let optical = self.0.inverse(narrowing);
        (optical + narrowing - self.0.at(optical)).exp()
    }
}

/// The angles of view in a lens table.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct MeasuredView {
    pub horizontal: MeasuredAngle,
    pub vertical: Option<MeasuredAngle>,
    /// The zoom ratios of the lens table's first and last rows.
    pub ratios: RangeInclusive<f64>,
}

impl MeasuredView {
    pub fn degrees(&self, ratio: f64) -> f64 {
        self.horizontal.degrees(ratio, &self.ratios)
    }

    pub fn vertical_degrees(&self, ratio: f64) -> Option<f64> {
        Some(self.vertical.as_ref()?.degrees(ratio, &self.ratios))
    }

    pub fn ratio(&self, degrees: f64) -> f64 {
        self.horizontal.ratio(degrees)
    }
}
