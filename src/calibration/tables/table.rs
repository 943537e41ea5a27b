//! A lens table with all its columns, which can be read between its rows.

use std::path::Path;

use serde_json::Value;

use crate::base::number::{self, round};
use crate::base::{Error, Result, Row, row};
use crate::calibration::options::allowance_at;
use crate::calibration::quantity::{self, Interpolation, MergeRule, Quantity};
use crate::model::{Curve, FocusTable, Lens, LensTable, Raw, ZoomPoint};

/// The largest zoom position of any protocol.
pub const LAST_POSITION: Raw = 0xF_FFFF;
/// A table reaches a position if it ends within this many counts of it.
pub const NEAR: Raw = 32;

/// The filled cells of one column that can be read between rows.
struct Values {
    quantity: &'static Quantity,
    /// Each row's position, and its flattened value.
    knots: Vec<(Raw, f64)>,
}

/// A lens table that has ratios, focus positions, or both.
pub struct Table {
    file: LensTable,
    pub name: String,
    pub model: Option<String>,
    pub unit: Option<String>,
    pub is_complete: bool,
    /// The zoom position of each row. There are two or more, in rising order.
    positions: Vec<Raw>,
    /// The curve of ratio against position. `None` if the table has only focus positions.
    curve: Option<Curve>,
    pub focus: FocusTable,
    /// The rows as they are in the file.
    pub rows: Vec<Row>,
    /// The columns that can be interpolated.
    values: Vec<Values>,
}

impl Table {
    pub fn read(path: &Path) -> Result<Self> {
        let file = LensTable::read(path)?;
        if !file.has_ratios() && !file.has_focus() {
            return Err(no_ratios(
                file.name(),
                "; its calibration checked only the positions",
            ));
        }
        let curve = file
            .has_ratios()
            .then(|| file.curve(LAST_POSITION))
            .transpose()?;
        let positions = file.positions(LAST_POSITION)?;
        let mut values = Vec::new();
        for quantity in quantity::ALL
            .iter()
            .filter(|quantity| quantity.interpolation != Interpolation::OwnRow)
        {
            let ratio = |position: Raw| curve.as_ref().map_or(1.0, |curve| curve.ratio(position));
            let cells = positions.iter().zip(file.numbers(quantity.name)?);
            let knots = cells.filter_map(|(position, cell)| {
                Some((*position, quantity.flattened(cell?, ratio(*position))))
            });
            values.push(Values {
                quantity,
                knots: knots.collect(),
            });
        }
        values.retain(|values| !values.knots.is_empty());
        Ok(Self {
            name: file.name().to_owned(),
            model: file.model()?.map(str::to_lowercase),
            unit: file.label("unit")?.map(str::to_owned),
            is_complete: !file.says_it_is_incomplete(),
            rows: file.rows(),
            focus: file.focus_table(LAST_POSITION)?,
            file,
            positions,
            curve,
            values,
        })
    }

    /// Whether the file at `path` has ratios or focus positions, as `read` needs.
    pub fn has_measurements(path: &Path) -> bool {
        LensTable::read(path).is_ok_and(|file| file.has_ratios() || file.has_focus())
    }

    /// Its ratios. An error for a table that has only focus positions.
    pub fn curve(&self) -> Result<&Curve> {
        self.curve.as_ref().ok_or_else(|| no_ratios(&self.name, ""))
    }

    pub fn positions(&self) -> impl Iterator<Item = Raw> {
        self.positions.iter().copied()
    }

    pub fn first(&self) -> Raw {
        self.positions[0]
    }

    pub fn last(&self) -> Raw {
        self.positions[self.positions.len() - 1]
    }

    /// Positions `step` counts apart, followed by the last position.
    pub fn steps(&self, step: usize) -> Vec<Raw> {
        (self.first()..self.last())
            .step_by(step.max(1))
            .chain([self.last()])
            .collect()
    }

    pub fn reaches(&self, position: Raw) -> bool {
        (self.first() - NEAR..=self.last() + NEAR).contains(&position)
    }

    /// The ratios that a focus table repeats from the table that was in force.
    fn nominal_curve(&self) -> Option<Curve> {
        let point = |(position, row): (Raw, &Row)| {
            Some(ZoomPoint {
                position,
                ratio: row.get("ratio")?.as_f64()?,
            })
        };
        Curve::new(
            self.positions()
                .zip(&self.rows)
                .map(point)
                .collect::<Option<_>>()?,
        )
    }

    /// The position for a zoom as it is typed, such as `10x`, `12deg` or `0x38B3`.
    pub fn parse_zoom(&self, typed: &str) -> Result<Raw> {
        let (first, last) = (self.first(), self.last());
        let lens = Lens {
            wide_end: first,
            optical_end: last,
            optical: self.curve.clone().or_else(|| self.nominal_curve()),
            measured_view: self
                .curve
                .as_ref()
                .and_then(|curve| self.file.measured_view(curve)),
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

    /// The ratio at a position, which may be a few counts beyond an end. It is 1 in a table with no ratios.
    pub fn ratio_near(&self, position: Raw) -> f64 {
        let Some(curve) = &self.curve else {
            return 1.0;
        };
        let inside = position.clamp(self.first(), self.last());
        curve.ratio(inside).powi(2) / curve.ratio(2 * inside - position)
    }

    /// An interpolated column's value at a position; `None` beyond the rows that have one.
    pub fn value(&self, name: &str, position: Raw) -> Option<f64> {
        let Values { quantity, knots } = self
            .values
            .iter()
            .find(|values| values.quantity.name == name)?;
        let inside = position.clamp(self.first(), self.last());
        if !(knots[0].0..=knots[knots.len() - 1].0).contains(&inside) {
            return None;
        }
        let after = knots.partition_point(|(knot, _)| *knot < inside);
        let (from, to) = (knots[after.saturating_sub(1)], knots[after]);
        let axis = |position: Raw| match (&self.curve, quantity.interpolation) {
            (None, _) | (_, Interpolation::Linear) => position as f64,
            (Some(curve), _) => curve.ratio(position).ln(),
        };
        let share = if to.0 > from.0 {
            (axis(inside) - axis(from.0)) / (axis(to.0) - axis(from.0))
        } else {
            0.0
        };
        Some(quantity.restored(from.1 + share * (to.1 - from.1), self.ratio_near(position)))
    }

    /// Every column but the position and the ratio: first the interpolated ones, and then the others as they are written.
    pub fn other_columns(&self) -> Vec<&str> {
        let mut columns: Vec<&str> = self
            .values
            .iter()
            .map(|values| values.quantity.name)
            .collect();
        let is_own = |name: &str| {
            name == self.position_name() || self.curve.is_some() && name == self.file.ratio_name()
        };
        let written = self.rows[0].keys().map(String::as_str);
        columns.extend(written.filter(|name| !self.has_any(name) && !is_own(name)));
        columns
    }

    /// What the position is called in this table's rows. A table with no ratios keeps `zoom`, which marks its `ratio` as nominal.
    pub fn position_name(&self) -> &str {
        if self.curve.is_some() {
            "position"
        } else {
            self.file.position_name()
        }
    }

    /// Any column's cell at any position.
    ///
    /// A column that cannot be interpolated has a value only near its own rows, unless it is a label that all rows share.
    pub fn cell(&self, name: &str, position: Raw) -> Value {
        let quantity = Quantity::named(name);
        if name == self.file.position_name() {
            return (position as i64).into();
        }
        if let Some(quantity) = quantity
            && self.has_any(name)
        {
            return self
                .value(name, position)
                .map(|value| quantity.cell(value))
                .into();
        }
        let first = self.rows[0].get(name);
        let is_label = quantity.is_none_or(|quantity| quantity.merge == MergeRule::Same);
        if is_label && self.rows.iter().all(|row| row.get(name) == first) {
            return first.cloned().unwrap_or_default();
        }
        let distances = self
            .positions()
            .map(|own| (own - position).abs())
            .zip(&self.rows);
        let nearest = distances
            .min_by_key(|(distance, _)| *distance)
            .filter(|(distance, _)| *distance <= NEAR);
        nearest
            .and_then(|(_, row)| row.get(name))
            .cloned()
            .unwrap_or_default()
    }

    /// Whether any row has a value in this interpolated column.
    pub fn has_any(&self, name: &str) -> bool {
        self.values
            .iter()
            .any(|values| values.quantity.name == name)
    }

    /// Whether every row has a value in this column.
    pub fn has(&self, name: &str) -> bool {
        let mut values = self.values.iter();
        values.any(|values| {
            values.quantity.name == name && values.knots.len() == self.positions.len()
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

    /// A row for any position, with every column.
    pub fn row_at(&self, position: Raw) -> Row {
        let mut row = row! { self.position_name() => position as i64 };
        if self.curve.is_some() {
            row.extend(row! { self.file.ratio_name() => round(self.ratio_near(position), 4) });
        }
        row.extend(
            self.other_columns()
                .into_iter()
                .map(|name| (name.to_owned(), self.cell(name, position))),
        );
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

fn no_ratios(name: &str, why: &str) -> Error {
    Error::input(format!("{name} has no measured ratios{why}"))
        .hint("Measure them with `lensctl --video SOURCE run zoom-calibration --output FILE.csv`")
}
