//! The mean of several units' lens tables.

use indexmap::IndexSet;
use serde_json::Value;

use super::table::Table;
use crate::base::number::{counted, mean, round};
use crate::base::{CheckResult, Error, Result, Row, row};
use crate::calibration::quantity::{MergeRule, Quantity};
use crate::model::Raw;

/// The mean of a user's own column has this many decimals.
const DECIMALS: i32 = 6;

/// A mean table, and what a user should know of it.
pub struct Merged {
    pub rows: Vec<Row>,
    /// Warnings for the user, such as columns that came out empty.
    pub notes: Vec<String>,
}

/// At each position of the first table that all of them reach. Every column is kept, and a cell is filled if every table has a value for it.
pub fn merge(tables: &[Table]) -> Result<Merged> {
    let [first, _, ..] = tables else {
        return Err(Error::input("merging needs two tables or more"));
    };
    let model = one_model(tables)?;
    check_sizes(tables)?;
    let has_ratios = tables.iter().any(|table| table.curve().is_ok());
    if has_ratios {
        tables
            .iter()
            .try_for_each(|table| table.curve().map(drop))?;
    }
    let mut positions: Vec<Raw> = first.positions().collect();
    positions.retain(|position| tables.iter().all(|table| table.reaches(*position)));
    if positions.len() < 2 {
        return Err(Error::input(
            "the tables have fewer than two positions in common",
        ));
    }
    let is_cut = |table: &&Table| {
        !table.is_complete || !first.positions().all(|position| table.reaches(position))
    };
    let mut notes: Vec<String> = (tables.iter().filter(is_cut))
        .map(|table| {
            format!(
                "{} does not cover the whole lens, so the merged table does not either",
                table.name
            )
        })
        .collect();
    let is_complete = notes.is_empty() && tables.iter().all(|table| first.reaches(table.last()));
    if let Some(lacking) = tables
        .iter()
        .find(|table| !table.has("fx"))
        .filter(|_| tables.iter().any(|table| table.has("fx")))
    {
        let name = &lacking.name;
        notes.push(if lacking.has_any("fx") {
            format!("{name} lacks focal lengths in some rows, so the merged table does too")
        } else {
            format!("{name} has no focal lengths, so the merged table has none")
        });
    }
    notes.extend(tables.iter().filter_map(note_on_failed_rows));
    let columns: IndexSet<&str> = tables.iter().flat_map(Table::other_columns).collect();
    // Focus positions for different distances have no mean.
    let has_one_distance = tables
        .iter()
        .all(|table| table.focus.distance == first.focus.distance);
    let row_at = |position: Raw| {
        let mut row = row! { first.position_name() => position as i64 };
        if has_ratios {
            let ratios: Vec<f64> = tables
                .iter()
                .map(|table| table.ratio_near(position))
                .collect();
            let ends =
                [f64::min, f64::max].map(|pick| ratios.iter().copied().fold(ratios[0], pick));
            row.extend(row! {
                "measured_ratio" => round(mean(&ratios), 4),
                "spread" => round(100.0 * (ends[1] - ends[0]) / mean(&ratios), 2),
            });
        }
        row.extend(row! { "units" => tables.len(), "model" => model, "complete" => is_complete });
        for name in &columns {
            if *name == "focus" && !has_one_distance {
                row.insert("focus".to_owned(), Value::Null);
            }
            let cells = || {
                tables
                    .iter()
                    .map(|table| table.cell(name, position))
                    .collect()
            };
            row.entry(*name)
                .or_insert_with(|| merged_cell(Quantity::named(name), cells()));
        }
        row
    };
    let rows: Vec<Row> = positions.into_iter().map(row_at).collect();
    let is_filled = |rows: &[Row], name: &str| {
        rows.iter()
            .any(|row| row.get(name).is_some_and(|cell| !cell.is_null()))
    };
    let is_emptied = |name: &&str| {
        *name != "unit"
            && !is_filled(&rows, name)
            && tables.iter().any(|table| is_filled(&table.rows, name))
    };
    let emptied: Vec<&str> = columns.into_iter().filter(is_emptied).collect();
    if !emptied.is_empty() {
        notes.push(format!(
            "these columns are empty, since some tables lack them or the tables disagree: {}",
            emptied.join(", ")
        ));
    }
    Ok(Merged { rows, notes })
}

/// `quantity` is `None` for a user's own column.
fn merged_cell(quantity: Option<&Quantity>, cells: Vec<Value>) -> Value {
    let rule = quantity.map_or(MergeRule::Mean, |quantity| quantity.merge);
    let worst = [CheckResult::Failed, CheckResult::Undecided]
        .into_iter()
        .find(|result| cells.iter().any(|cell| cell == result.name()));
    let numbers: Option<Vec<f64>> = cells.iter().map(Value::as_f64).collect();
    match (rule, worst, numbers) {
        _ if cells.iter().all(|cell| *cell == cells[0]) => cells[0].clone(),
        (MergeRule::WorstResult, Some(worst), _) => worst.name().into(),
        (MergeRule::Mean, _, Some(numbers)) => match quantity {
            Some(quantity) => quantity.cell(mean(&numbers)),
            None => round(mean(&numbers), DECIMALS).into(),
        },
        (MergeRule::Greatest, _, Some(numbers)) => quantity
            .map(|quantity| quantity.cell(numbers.into_iter().fold(f64::MIN, f64::max)))
            .into(),
        _ => Value::Null,
    }
}

fn note_on_failed_rows(table: &Table) -> Option<String> {
    let has_failed = |row: &&Row| {
        row.get("result")
            .is_some_and(|result| result == CheckResult::Failed.name())
    };
    let count = table.rows.iter().filter(has_failed).count();
    (count > 0).then(|| format!("{} has {} with the result FAIL, and is part of the mean; leave it out of a golden table", table.name, counted(count, "row")))
}

/// The model that the tables name, of which there must not be two.
fn one_model(tables: &[Table]) -> Result<Option<&str>> {
    let mut named = tables
        .iter()
        .filter_map(|table| Some((&table.name, table.model.as_deref()?)));
    let Some((first, model)) = named.next() else {
        return Ok(None);
    };
    match named.find(|(_, other)| *other != model) {
        Some((second, other)) => Err(Error::input(format!(
            "{first} is of a {model}, and {second} of a {other}"
        ))
        .hint("Merge the tables of one model")),
        None => Ok(Some(model)),
    }
}

/// Fails if the tables have different picture sizes, since their values in pixels cannot be averaged.
fn check_sizes(tables: &[Table]) -> Result<()> {
    let size = |table: &Table| ["width", "height"].map(|name| table.value(name, 0).map(f64::round));
    let mut sized = tables.iter().filter(|table| table.has("width"));
    let first = sized.next();
    match first.zip(sized.find(|table| first.is_some_and(|first| size(first) != size(table)))) {
        Some((first, other)) => Err(Error::input(format!(
            "{} and {} were measured on pictures of different sizes",
            first.name, other.name
        ))
        .hint("Calibrate every unit in the same video mode")),
        None => Ok(()),
    }
}
