//! Compares the results of many units, to find those that should go back.

use std::path::Path;

use serde_json::Value;

use crate::base::files::{self, FileRole};
use crate::base::{CheckResult, Error, Result, Row, row};
use crate::calibration::quantity::{self, LotRecord, Quantity, Worse};
use crate::spreadsheet::numbers;
use crate::spreadsheet::sheet::Sheet;
use crate::vision::median;

/// Pairs of a column name and the script whose output has that column. The first match is used.
const SCRIPTS: [(&str, &str); 6] = [
    ("zone", "inspection"),
    ("corner_light", "flat-field"),
    ("cycle", "burn-in"),
    ("focus", "focus-tracking"),
    ("measured_ratio", "zoom-calibration"),
    ("target", "zoom-calibration"),
];
/// The smallest number of units in which outliers are looked for.
pub const MIN_UNITS: usize = 4;
/// An outlier is at least this many standard deviations from the median of the others.
const MIN_DEVIATIONS: f64 = 5.0;

/// The output of one script for one unit.
pub struct UnitFile {
    /// The file's path, for messages.
    pub name: String,
    pub script: &'static str,
    pub rows: Vec<Row>,
}

impl UnitFile {
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let bytes = files::read(path, FileRole::Data)?;
        let rows = match bytes.trim_ascii_start() {
            [b'[', ..] => serde_json::from_slice(&bytes),
            [b'{', ..] => serde_json::Deserializer::from_slice(&bytes)
                .into_iter()
                .collect(),
            _ => Ok(sheet_rows(&Sheet::read(
                path,
                FileRole::Data,
                &SCRIPTS.map(|(column, _)| column),
            )?)),
        };
        let rows: Vec<Row> =
            rows.map_err(|error| Error::input(format!("{name} is not a list of rows: {error}")))?;
        let found = SCRIPTS
            .into_iter()
            .find(|(column, _)| rows.first().is_some_and(|row| row.contains_key(*column)));
        let Some((_, script)) = found else {
            let error = Error::input(format!(
                "{name} has no rows from a script that measures a lens"
            ));
            return Err(error.hint("Give the --output of inspection, flat-field, zoom-calibration, focus-tracking or burn-in"));
        };
        let is_wrong = |quantity: &&&Quantity| {
            quantity.lot.is_some()
                && rows.iter().any(|row| {
                    row.get(quantity.name)
                        .is_some_and(|cell| !cell.is_null() && !cell.is_number())
                })
        };
        if let Some(quantity) = quantity::ALL.iter().find(is_wrong) {
            return Err(Error::input(format!(
                "{name}: the column `{}` has a cell that is not a number",
                quantity.name
            ))
            .hint("Correct it, or leave it empty"));
        }
        Ok(Self { name, script, rows })
    }

    pub fn label(&self, column: &str) -> Value {
        self.rows[0].get(column).cloned().unwrap_or_default()
    }

    /// The worst of its rows' results. `None` if the rows have none.
    pub fn result(&self) -> Option<CheckResult> {
        let has = |column: &str, value: Value| {
            self.rows.iter().any(|row| row.get(column) == Some(&value))
        };
        let worst = [
            CheckResult::Failed,
            CheckResult::Undecided,
            CheckResult::Passed,
        ]
        .into_iter()
        .find(|result| has("result", result.name().into()));
        worst.max(has("complete", false.into()).then_some(CheckResult::Undecided))
    }
}

fn sheet_rows(sheet: &Sheet) -> Vec<Row> {
    let value = |name: &str, cell: &str| match (name, numbers::measurement(cell)) {
        _ if cell.is_empty() => Value::Null,
        ("model" | "unit", _) => cell.into(),
        (_, Some(number)) => number.into(),
        (_, None) => cell
            .to_lowercase()
            .parse::<bool>()
            .map_or_else(|_| cell.into(), Value::from),
    };
    let columns = || sheet.columns.iter().enumerate();
    sheet
        .rows
        .iter()
        .map(|row| {
            columns()
                .map(|(at, name)| (name.clone(), value(name, row.cell(at))))
                .collect()
        })
        .collect()
}

/// The worst value of a quantity in some rows.
pub fn worst<'a>(quantity: &Quantity, rows: impl IntoIterator<Item = &'a Row>) -> Option<f64> {
    let worse = quantity.lot?.worse;
    let badness = |value: &f64| {
        if worse == Worse::Lower {
            -value
        } else {
            value.abs()
        }
    };
    let values = rows
        .into_iter()
        .filter_map(|row| row.get(quantity.name)?.as_f64());
    values.max_by(|a, b| badness(a).total_cmp(&badness(b)))
}

/// Whether a unit's value is far from those of the others. Medians keep one bad unit from hiding another.
fn is_outlier(record: LotRecord, value: f64, others: Vec<f64>) -> bool {
    let Some(usual) = median(others.clone()) else {
        return false;
    };
    let deviation =
        1.4826 * median(others.iter().map(|other| (other - usual).abs()).collect()).unwrap_or(0.0);
    others.len() + 1 >= MIN_UNITS
        && (value - usual).abs() > (MIN_DEVIATIONS * deviation).max(record.least_difference)
}

/// The quantities that any of the units has.
pub fn quantities(units: &[UnitFile]) -> impl Iterator<Item = &'static Quantity> {
    quantity::ALL.iter().copied().filter(|quantity| {
        units
            .iter()
            .any(|unit| worst(quantity, &unit.rows).is_some())
    })
}

/// A row for each unit. Fails unless all are from one script.
pub fn summarise(units: &[UnitFile]) -> Result<Vec<Row>> {
    if let Some([a, b]) = units.array_windows().find(|[a, b]| a.script != b.script) {
        let error = Error::input(format!(
            "{} is from {}, and {} is from {}",
            a.name, a.script, b.name, b.script
        ));
        return Err(error.hint("Summarise the files of one script at a time"));
    }
    let mut rows: Vec<Row> = units.iter().map(|unit| row! { "file" => unit.name, "unit" => unit.label("unit"), "result" => unit.result().map(CheckResult::name) }).collect();
    let mut outliers: Vec<Vec<&str>> = vec![Vec::new(); units.len()];
    for quantity in quantities(units) {
        let values: Vec<Option<f64>> = units
            .iter()
            .map(|unit| worst(quantity, &unit.rows))
            .collect();
        for (at, value) in values.iter().enumerate() {
            rows[at].insert(
                quantity.name.to_owned(),
                value.map(|value| quantity.cell(value)).into(),
            );
            // The sign of a unit's worst error may be chance.
            let others = values
                .iter()
                .enumerate()
                .filter(|(other, _)| *other != at)
                .filter_map(|(_, value)| value.map(f64::abs));
            if quantity
                .lot
                .zip(*value)
                .is_some_and(|(record, value)| is_outlier(record, value.abs(), others.collect()))
            {
                outliers[at].push(quantity.name);
            }
        }
    }
    for (row, names) in rows.iter_mut().zip(outliers) {
        row.insert("outlier".to_owned(), names.join(" ").into());
    }
    Ok(rows)
}
