//! A lens table with all its columns, which can be read between its rows.

use std::path::Path;

use crate::base::Result;
use crate::calibration::options::allowance_at;
use crate::model::{Curve, LensTable, Raw};

/// No protocol has a larger position.
const LAST_POSITION: Raw = 0xF_FFFF;

/// A lens table that has ratios.
pub struct Table {
    pub name: String,
    pub model: Option<String>,
    pub curve: Curve,
    /// By row, in per cent, less any allowance for a near scene.
    uncertainties: Vec<Option<f64>>,
}

impl Table {
    pub fn read(path: &Path) -> Result<Self> {
        let file = LensTable::read(path)?;
        let rows = file
            .numbers("uncertainty")?
            .into_iter()
            .zip(file.numbers("distance")?);
        let measured = |(uncertainty, distance): (Option<f64>, Option<f64>)| {
            Some((uncertainty? - 100.0 * distance.map_or(0.0, allowance_at)).max(0.0))
        };
        Ok(Self {
            name: file.name().to_owned(),
            model: file.model()?.map(str::to_lowercase),
            curve: file.curve(LAST_POSITION)?,
            uncertainties: rows.map(measured).collect(),
        })
    }

    /// The ratio at a position, which may be a few counts beyond an end.
    pub fn ratio_near(&self, position: Raw) -> f64 {
        let inside = position.clamp(self.curve.first().position, self.curve.last().position);
        let mirrored = self.curve.ratio(2 * inside - position);
        self.curve.ratio(inside).powi(2) / mirrored
    }

    /// How far the ratio at a position may be from the size that its pictures had, in per cent.
    pub fn uncertainty_of_pictures(&self, position: Raw) -> Option<f64> {
        let points = self.curve.points();
        let after = points.partition_point(|point| point.position < position);
        self.uncertainties[after.min(points.len() - 1)]
    }
}
