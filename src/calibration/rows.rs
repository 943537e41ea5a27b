//! The rows of a lens table, from a sweep's stops and what was measured there.

use super::measurement::{Measured, Measurements};
use super::quantity::Shown;
use super::sweep::{Method, Stop, Sweep, mean};
use crate::base::number::{round, uncertainty_in_per_cent};
use crate::base::{Check, Row, row};
use crate::model::{Raw, ZoomPoint};

/// One stop's part in the result.
pub struct TableRow {
    /// Whether the row is shown to the user.
    pub is_listed: bool,
    /// Whether the row is written to the lens table.
    pub is_saved: bool,
    /// The stop's position and measured ratio, rounded as in the file.
    pub point: Option<ZoomPoint>,
    /// The columns that come before the model and the unit in a file.
    pub columns: Row,
    /// The columns that come after the model and the unit in a file.
    pub later_columns: Row,
    pub checks: Vec<Check>,
    /// The values that appear only in the report's plots.
    pub plotted: Row,
}

impl TableRow {
    /// All its values, also those that only plots show.
    pub fn all_values(&self) -> Row {
        [&self.columns, &self.later_columns, &self.plotted]
            .into_iter()
            .flat_map(Row::clone)
            .collect()
    }
}

impl Sweep {
    /// The rows that are known so far, in case the run is cut short.
    pub fn draft(&mut self) -> Vec<Row> {
        let measurements = self.estimate();
        let rows = self.rows(&measurements);
        (rows
            .into_iter()
            .filter(|(_, row)| row.is_listed)
            .map(|(_, row)| row.columns))
        .collect()
    }

    /// The `model`, `unit` and `complete` columns, which are the same in every row.
    pub fn labels(&self, is_complete: bool) -> Row {
        if self.method == Method::Positions {
            return Row::new();
        }
        row! { "model" => self.subject.model, "unit" => self.subject.unit, "complete" => is_complete }
    }

    /// The rows, each with its stop's index. Unmeasured stops get no row unless only positions are tested. One picture
    /// alone gives no rows.
    pub(super) fn rows(&self, measurements: &Measurements) -> Vec<(usize, TableRow)> {
        let mut rows = Vec::new();
        for (number, (stop, measured)) in self.stops.iter().zip(&measurements.stops).enumerate() {
            if measured.is_some() || self.method == Method::Positions {
                rows.push((number, self.row(number, stop, measured.as_ref())));
            }
        }
        if self.method == Method::Pictures && rows.len() < 2 {
            rows.clear();
        }
        rows
    }

    /// How far a ratio is from that of the table in force, in per cent.
    pub(super) fn ratio_error(&self, stop: &Stop, measured: &Measured) -> Option<f64> {
        let expected = self.expected_ratio(stop.position()).or(stop.table_ratio)?;
        let wide_end = self
            .expected_ratio(self.stops.first()?.position())
            .unwrap_or(1.0);
        Some(round(
            100.0 * (measured.ratio * wide_end / expected - 1.0),
            2,
        ))
    }

    fn row(&self, number: usize, stop: &Stop, measured: Option<&Measured>) -> TableRow {
        let mut columns = match stop.target {
            Some(target) => mechanism(stop, target, number + 1 == self.stops.len()),
            None => row! { "position" => stop.position() as i64 },
        };
        columns.extend(row! { "measured_ratio" => measured.map(|measured| round(measured.ratio, 4)), "result" => () });
        let mut later_columns = Row::new();
        let mut plotted = Row::new();
        if let Some(measured) = measured {
            columns.extend(row! {
                "ratio_error" => self.ratio_error(stop, measured),
                "uncertainty" => measured.uncertainty.map(uncertainty_in_per_cent),
            });
            if self.shots.size().is_some() {
                columns.extend(row! {
                    "drift_x" => measured.drift.map(|drift| round(drift.x, 1)),
                    "drift_y" => measured.drift.map(|drift| round(drift.y, 1)),
                });
            }
            for (quantity, estimate) in measured.values() {
                let row = if quantity.shown == Shown::InPlots {
                    &mut plotted
                } else {
                    &mut later_columns
                };
                let cell = estimate.map(|estimate| quantity.cell(estimate.value));
                row.insert(quantity.name.to_owned(), cell.into());
            }
        }
        TableRow {
            is_listed: stop.is_listed,
            is_saved: true,
            point: measured.map(|measured| ZoomPoint {
                position: stop.position(),
                ratio: round(measured.ratio, 4),
            }),
            columns,
            later_columns,
            checks: Vec::new(),
            plotted,
        }
    }
}

/// What the position counter says of a stop. The last cannot be reached from above, and so has no backlash.
fn mechanism(stop: &Stop, target: Raw, is_last: bool) -> Row {
    let backlash = match stop.down[..] {
        [] => is_last.then_some(0),
        _ => Some((mean(&stop.down) - mean(&stop.up)).round() as i64),
    };
    let ends = stop.up.iter().max().zip(stop.up.iter().min());
    let travel_ms = stop.travel_ms.iter().sum::<f64>() / stop.travel_ms.len().max(1) as f64;
    row! {
        "ratio" => stop.table_ratio.map(|ratio| round(ratio, 4)),
        "target" => target as i64,
        "position" => stop.position() as i64,
        "error" => (stop.position() - target) as i64,
        "backlash" => backlash,
        "repeatability" => ends.filter(|_| stop.up.len() > 1).map(|(most, least)| (most - least) as i64),
        "travel_ms" => travel_ms.round() as i64,
    }
}
