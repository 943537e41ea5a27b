//! A lens table with all its columns, which can be read between its rows.

use std::path::Path;

use super::column::{COLUMNS, Column};
use crate::base::number::{self, round};
use crate::base::{Error, Result, Row, row};
use crate::calibration::options::allowance_at;
use crate::model::{Curve, Lens, LensTable, Raw};

/// No protocol has a larger position.
pub const LAST_POSITION: Raw = 0xF_FFFF;
/// A table that ends this near a position counts as reaching it.
pub const NEAR: Raw = 32;
/// Logarithms of one row's ratio differ by no more than this.
const ROUNDING: f64 = 1e-9;

/// The values of one column, each flattened and with the logarithm of its row's ratio. Empty cells are left out.
struct Values {
    column: Column,
    knots: Vec<(f64, f64)>,
}

/// A lens table that has ratios.
pub struct RatioTable {
    file: LensTable,
    pub name: String,
    pub model: Option<String>,
    pub unit: Option<String>,
    pub is_complete: bool,
    pub curve: Curve,
    /// Those that have any.
    values: Vec<Values>,
}

impl RatioTable {
    pub fn read(path: &Path) -> Result<Self> {
        let file = LensTable::read(path)?;
        if file.measured_nothing() {
            return Err(Error::input(format!(
                "{} has no measured ratios; its calibration checked only the positions",
                file.name()
            ))
            .hint(
                "Measure them with `lensctl --video SOURCE run zoom-calibration --output FILE.csv`",
            ));
        }
        let curve = file.curve(LAST_POSITION)?;
        let mut values = Vec::new();
        for column in COLUMNS {
            let cells = file.numbers(column.name)?.into_iter().zip(curve.points());
            let knots = cells.filter_map(|(cell, point)| {
                Some((point.ratio.ln(), column.flattened(cell?, point.ratio)))
            });
            values.push(Values {
                column,
                knots: knots.collect(),
            });
        }
        values.retain(|values| !values.knots.is_empty());
        Ok(Self {
            name: file.name().to_owned(),
            model: file.model()?.map(str::to_lowercase),
            unit: file.label("unit")?.map(str::to_owned),
            is_complete: !file.says_it_is_incomplete(),
            file,
            curve,
            values,
        })
    }

    /// Its rows as they are written.
    pub fn rows(&self) -> Vec<Row> {
        self.file.rows()
    }

    pub fn positions(&self) -> impl Iterator<Item = Raw> {
        self.curve.points().iter().map(|point| point.position)
    }

    /// Positions so many counts apart, and the last.
    pub fn steps(&self, step: usize) -> Vec<Raw> {
        let (first, last) = (self.curve.first().position, self.curve.last().position);
        (first..last).step_by(step.max(1)).chain([last]).collect()
    }

    pub fn reaches(&self, position: Raw) -> bool {
        (self.curve.first().position - NEAR..=self.curve.last().position + NEAR).contains(&position)
    }

    /// The position for a zoom as it is typed, such as `10x`, `12deg` or `0x38B3`.
    pub fn parse_zoom(&self, typed: &str) -> Result<Raw> {
        let (first, last) = (self.curve.first().position, self.curve.last().position);
        let lens = Lens {
            wide_end: first,
            optical_end: last,
            optical: Some(self.curve.clone()),
            measured_view: self.file.measured_view(&self.curve),
            ..Lens::default()
        };
        let text = number::plain(typed);
        if ["deg", "°"].iter().any(|unit| text.ends_with(unit)) {
            self.require("hfov", "an angle")?;
        }
        let position = number::wire_value(&text).map_or_else(|| lens.parse(&text), Ok)?;
        if !self.reaches(position) {
            return Err(
                Error::input(format!("{} has no position {position}", self.name))
                    .hint(format!("It goes from {first} to {last}")),
            );
        }
        Ok(position)
    }

    /// The ratio at a position, which may be a few counts beyond an end.
    pub fn ratio_near(&self, position: Raw) -> f64 {
        let inside = position.clamp(self.curve.first().position, self.curve.last().position);
        let mirrored = self.curve.ratio(2 * inside - position);
        self.curve.ratio(inside).powi(2) / mirrored
    }

    /// A column's value at a position; `None` beyond the rows that have one.
    pub fn value(&self, name: &str, position: Raw) -> Option<f64> {
        let Values { column, knots } = self
            .values
            .iter()
            .find(|values| values.column.name == name)?;
        let inside = position.clamp(self.curve.first().position, self.curve.last().position);
        let filled = knots[0].0 - ROUNDING..=knots[knots.len() - 1].0 + ROUNDING;
        if !filled.contains(&self.curve.ratio(inside).ln()) {
            return None;
        }
        let ratio = self.ratio_near(position);
        let after = knots.partition_point(|(growth, _)| *growth < ratio.ln());
        let (from, to) = (
            knots[after.saturating_sub(1)],
            knots[after.min(knots.len() - 1)],
        );
        let share = if to.0 > from.0 {
            (ratio.ln() - from.0) / (to.0 - from.0)
        } else {
            0.0
        };
        Some(column.restored(from.1 + share * (to.1 - from.1), ratio))
    }

    /// Whether any row has a value in this column.
    pub fn has_any(&self, name: &str) -> bool {
        self.values.iter().any(|values| values.column.name == name)
    }

    /// Whether every row has a value in this column.
    pub fn has(&self, name: &str) -> bool {
        let mut values = self.values.iter();
        values.any(|values| {
            values.column.name == name && values.knots.len() == self.curve.points().len()
        })
    }

    /// Fails unless every row has a value in a column that only turned views give. `what` needs it.
    pub fn require(&self, name: &str, what: &str) -> Result<()> {
        if self.has(name) {
            return Ok(());
        }
        Err(Error::input(format!("{what} needs `{name}` in every row, which {} does not have", self.name)).hint(
            "Measure it with `lensctl --video SOURCE run zoom-calibration turn=hand --output FILE.csv`",
        ))
    }

    /// A row for any position.
    pub fn row_at(&self, position: Raw) -> Row {
        let mut row = row! { "position" => position as i64, self.file.ratio_name() => round(self.ratio_near(position), 4) };
        for Values { column, .. } in &self.values {
            let cell = (self.value(column.name, position)).map(|value| column.cell(value));
            row.insert(column.name.to_owned(), cell.into());
        }
        row
    }

    /// How far the ratio at a position may be from the size that its pictures had, in per cent.
    pub fn uncertainty_of_pictures(&self, position: Raw) -> Option<f64> {
        let distance = self
            .value("distance", position)
            .filter(|distance| *distance > 0.0);
        Some(
            (self.value("uncertainty", position)? - 100.0 * distance.map_or(0.0, allowance_at))
                .max(0.0),
        )
    }

    /// The model and the unit as one plain name.
    pub fn plain_label(&self) -> String {
        let model = self.model.as_deref().unwrap_or("camera");
        super::plain_name(
            &[Some(model), self.unit.as_deref()]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join("_"),
        )
    }
}
